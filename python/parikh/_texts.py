"""What can be searched, and how it reaches the native module."""

import mmap
import sys
from collections.abc import Hashable, Iterator, Sequence
from itertools import islice
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray


class _Sliceable(Protocol):
    def __len__(self) -> int: ...
    def __getitem__(self, index: slice, /) -> Any: ...


Text: TypeAlias = str | bytes | mmap.mmap | Sequence[Hashable] | NDArray[Any] | _Sliceable


def is_bio_sequence(value: object) -> bool:
    module = sys.modules.get("Bio.Seq")
    return module is not None and isinstance(value, module.Seq | module.MutableSeq)


def as_array(value: Any) -> NDArray[Any] | None:
    """A buffer, an array or a Series as an array, with no copy where none is needed."""
    if isinstance(value, np.ndarray):
        array = value
    elif hasattr(value, "__array__"):
        array = np.asarray(value)
    else:
        try:
            array = np.asarray(memoryview(value))
        except TypeError:
            return None
    if array.ndim != 1:
        raise ValueError(f"an array of symbols must have 1 dimension, not {array.ndim}")
    return array.view(np.uint8) if array.dtype == "S1" else array


def _code_points(text: str, size: int) -> Iterator[NDArray[np.uint32]]:
    """Each piece overwrites the last. NumPy widens a string faster than `encode` does."""
    # Larger steps can make the allocator return its memory to the system each time.
    step = min(size, len(text), 1 << 14) or 1
    room = np.empty(min(size, len(text)) // step + 1, f"U{step}")
    for start in range(0, len(text), size):
        end = min(start + size, len(text))
        for slot, at in enumerate(range(start, end, step)):
            room[slot] = text[at : min(at + step, end)]
        yield room.view(np.uint32)[: end - start]


def cut(text: Any, size: int) -> tuple[str, int, Iterator[object]]:
    """The form of a text's pieces, its length, and copies of its pieces of this size.

    The native module calls this for all but `bytes`, and strings that are ASCII or short.
    """

    def pieces(whole: Any) -> Iterator[Any]:
        return (whole[start : start + size] for start in range(0, len(whole), size))

    if isinstance(text, str):
        return "points", len(text), _code_points(text, size)
    if isinstance(text, list | tuple):
        return "tokens", len(text), pieces(text)
    if is_bio_sequence(text):
        return "residues", len(text), map(bytes, pieces(text))
    if (array := as_array(text)) is not None:
        if array.dtype.kind not in "iu" or np.ma.is_masked(array):
            return "tokens", len(array), (piece.tolist() for piece in pieces(array))
        form, dtype = ("int64", "i8") if array.dtype.kind == "i" else ("uint64", "u8")
        if array.dtype == np.uint8:
            form, dtype = "bytes", "u1"
        return form, len(array), (p.astype(dtype, copy=False).tobytes() for p in pieces(array))
    if isinstance(text, Sequence):
        tokens = iter(text)
        return "tokens", len(text), iter(lambda: list(islice(tokens, size)), [])
    advice = ": search its .seq" if hasattr(text, "seq") else ""
    raise TypeError(
        "a text must be a str, bytes, a buffer, an array or a list of tokens, "
        f"not {type(text).__name__}{advice}"
    )
