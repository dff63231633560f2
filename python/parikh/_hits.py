"""The hits in some files, which are searched as the hits are read."""

import importlib
import io
import os
import stat
import threading
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import ExitStack
from typing import Any, Protocol, TypeAlias, final

from . import _errors
from ._native import Batch, FileSearch, Problem, walk

_READ_BYTES = 1 << 20


class _Readable(Protocol):
    def read(self, size: int, /) -> bytes: ...


File: TypeAlias = str | os.PathLike[str] | _Readable
Files: TypeAlias = File | Iterable[File]


class Source:
    """A path or a file object, with the name that its hits carry."""

    def __init__(self, file: Any, name: str | None = None, is_from_folder: bool = False) -> None:
        self.is_from_folder = is_from_folder
        self.path: str | None = None
        self.size: int | None = None
        self._file = file
        self._is_single_use = True
        self._unused = threading.Lock()
        if hasattr(file, "read"):
            if isinstance(file, io.TextIOBase):
                raise TypeError('a file object must be binary: open it with "rb"')
            own = getattr(file, "name", None)
            self.name = name or (os.fsdecode(own) if own and not isinstance(own, int) else "-")
        elif isinstance(file, str | os.PathLike):
            self.name = name or os.fsdecode(file)
            # A later change of directory must not change the file.
            self.path = os.path.join(os.getcwd(), os.fsdecode(file))
            status = os.stat(file)
            self._is_single_use = stat.S_ISFIFO(status.st_mode)
            self.size = status.st_size if stat.S_ISREG(status.st_mode) else None
        else:
            advice = ": wrap data in io.BytesIO" if isinstance(file, bytes | bytearray) else ""
            kind = type(file).__name__
            raise TypeError(f"a file must be a path or a binary file object, not {kind}{advice}")

    def claim(self) -> None:
        if self._is_single_use and not self._unused.acquire(blocking=False):
            raise ValueError(
                f"{self.name}: the hits of a file object or a pipe can be read only once; "
                "keep them in a table, or pass a path"
            )

    def read(self) -> bytes:
        # `read1` gives what a pipe has, without waiting for more.
        is_buffered = isinstance(self._file, io.BufferedReader)
        data = (self._file.read1 if is_buffered else self._file.read)(_READ_BYTES)
        if not isinstance(data, bytes | bytearray | memoryview):
            raise TypeError(f"{self.name}: read() gave {type(data).__name__}, not bytes")
        return bytes(data)


def files_in(folder: str) -> list[str]:
    """The files in a folder and below it, with a warning for each folder that cannot be listed."""
    paths, problems = walk(folder)
    for problem in problems:
        _errors.warn(_errors.warning(problem, folder))
    return paths


def sources(files: Any, recursive: bool) -> list[Source]:
    is_one = hasattr(files, "read") or isinstance(files, str | bytes | bytearray)
    found: list[Source] = []
    for file in [files] if is_one or not isinstance(files, Iterable) else files:
        if recursive and isinstance(file, str | os.PathLike) and os.path.isdir(file):
            found += (Source(path, is_from_folder=True) for path in files_in(os.fsdecode(file)))
        else:
            found.append(Source(file))
    return found


@final
class Hits:
    """The hits in some files, in order, with the fields of the command's JSON.

    It is an Arrow stream, for `polars.DataFrame`, `pyarrow.table` or DuckDB, and an iterable of
    dicts. Nothing is read until the hits are, and dropping the stream or the iterator stops the
    search. Each reading searches the files anew.

    >>> import io
    >>> hits = parikh.files.find("ACG", io.BytesIO(b">r\\nTGCA\\n"))
    >>> list(hits)
    [{'file': '-', 'record': 'r', 'start': 1, 'end': 4, 'matched': 'GCA'}]
    """

    __module__ = "parikh.files"

    def __init__(
        self,
        search: FileSearch,
        files: list[Source],
        progress: bool,
        warn: Callable[[Warning], None] | None = None,
    ) -> None:
        self._search, self._files, self._warn = search, files, warn or _errors.warn
        self._make_bar = _bar_maker() if progress else None

    def __iter__(self) -> Iterator[dict[str, Any]]:
        for batch in self._batches():
            yield from batch.hits()

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self._search.export(self._batches(), requested_schema)

    def __arrow_c_schema__(self) -> object:
        return self._search.schema()

    def count(self) -> int:
        """The number of hits, which is quicker to get than the hits.

        >>> import io
        >>> parikh.files.find("bac", io.BytesIO(b"abcabdcb")).count()
        3
        """
        batches = self._batches(only_counts=True)
        try:
            while True:
                next(batches)
        except StopIteration as end:
            return int(end.value)

    def to_arrow(self) -> Any:
        """All the hits, as a PyArrow table.

        >>> import io
        >>> parikh.files.find("ab", io.BytesIO(b"aba")).to_arrow()["matched"].to_pylist()
        ['ab', 'ba']
        """
        return _needed("pyarrow", "pyarrow").table(self._loaded())

    def to_pandas(self) -> Any:
        """All the hits, as a pandas DataFrame whose integers may be null.

        >>> import io
        >>> parikh.files.find("ab", io.BytesIO(b"aba")).to_pandas()["start"].tolist()
        [0, 1]
        """
        pandas, pyarrow = _needed("pandas", "pandas"), _needed("pyarrow", "pandas")
        return self.to_arrow().to_pandas(types_mapper={pyarrow.int64(): pandas.Int64Dtype()}.get)

    def to_polars(self) -> Any:
        """All the hits, as a Polars DataFrame.

        >>> import io
        >>> parikh.files.find("ab", io.BytesIO(b"aba")).to_polars().height
        2
        """
        return _needed("polars", "polars").DataFrame(self._loaded())

    def _loaded(self) -> "_Loaded":
        """All the hits, read here so that an exception keeps its type."""
        return _Loaded(self._search, [batch for batch in self._batches() if len(batch)])

    def _batches(self, only_counts: bool = False) -> Generator[Batch, None, int]:
        """Some batches are empty: they let the reader look for Ctrl-C."""
        count = bytes_before = 0
        with ExitStack() as stack:
            sizes = [file.size for file in self._files]
            total = None if None in sizes else sum(size or 0 for size in sizes)
            bar = self._make_bar and stack.enter_context(self._make_bar(total))
            for file in self._files:
                file.claim()
                run = self._search.start(file.name, file.path, only_counts)
                try:
                    while not isinstance(event := run.wait(), int):
                        if bar is not None:
                            bar.update(bytes_before + run.bytes_read() - bar.n)
                        if event is None:
                            run.feed(file.read())
                        elif isinstance(event, Problem):
                            self._warn(_errors.warning(event, file.name))
                        else:
                            yield event
                    count += event
                except (_errors.InputError, OSError) as error:
                    if not file.is_from_folder:
                        raise
                    self._warn(_errors.passed_over(error, file.name))
                finally:
                    bytes_before += run.bytes_read() if file.size is None else file.size
                    # A traceback would keep it, and so its threads, alive.
                    del run
            if bar is not None:
                bar.update(bytes_before - bar.n)
        return count

    def __repr__(self) -> str:
        files = repr(self._files[0].name) if len(self._files) == 1 else f"{len(self._files)} files"
        return f"<parikh.files.Hits in {files}: {', '.join(self._search.field_names())}>"


class _Loaded:
    def __init__(self, search: FileSearch, batches: list[Batch]) -> None:
        self._search, self._batches = search, batches

    def __arrow_c_stream__(self, requested_schema: object = None) -> object:
        return self._search.export(iter(self._batches), requested_schema)


def _needed(module: str, extra: str) -> Any:
    try:
        return importlib.import_module(module)
    except ImportError as error:
        raise ImportError(f"this needs {module}: pip install 'parikh[{extra}]'") from error


def _bar_maker() -> Callable[[int | None], Any]:
    try:
        from tqdm.auto import tqdm
    except ImportError as error:
        raise ImportError("progress needs tqdm: pip install 'parikh[progress]'") from error
    return lambda total: tqdm(total=total, unit="B", unit_scale=True, desc="parikh")
