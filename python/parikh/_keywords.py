"""The keywords of the searches of files, which are the command's long options."""

import os
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from decimal import Decimal
from functools import partial
from typing import Any, Literal, TypeAlias, TypedDict

import numpy as np

from . import _arguments as check
from ._arguments import Amount
from ._texts import is_bio_sequence

Path: TypeAlias = str | os.PathLike[str]
Symbols: TypeAlias = str | bytes
Pattern: TypeAlias = Symbols | Mapping[Any, int] | Iterable[str]
Masses: TypeAlias = float | str | Iterable[float | str]


class _Reading(TypedDict, total=False):
    format: Literal["auto", "text", "tokens", "bytes", "fasta", "fastq", "genes", "genbank"]
    recursive: bool
    column: str | int | None
    group_by: str | int | None
    encoding: str | None
    separator: str | None
    ignore_case: bool
    ignore_accents: bool
    letters: bool
    equate: Symbols | Iterable[Symbols]
    lines: bool
    whole: bool
    alphabet: Literal["dna", "protein"] | None
    case_sensitive: bool
    both_strands: bool
    circular: bool
    ignore_gaps: bool
    records: bool
    invert: bool
    max_count: int | None
    verify: bool
    backend: str | None
    threads: int | None


class _Listed(TypedDict, total=False):
    patterns: Path | Iterable[Symbols] | None
    pattern_column: str | int | None


class Cover(_Reading, total=False):
    counts: Mapping[Any, int] | None


class Longest(Cover, total=False):
    within: int | None
    weights: Mapping[Any, int] | None


class Pack(Longest, _Listed, total=False):
    degenerate: bool


class Find(Cover, _Listed, total=False):
    within: int | None
    degenerate: bool
    merge: bool


class Windows(_Reading, total=False):
    min: Mapping[Any, Amount] | None
    max: Mapping[Any, Amount] | None
    step: int | None
    tally: Symbols | Iterable[Symbols]
    merge: bool
    trim: bool
    degenerate: bool


class Mass(_Reading, total=False):
    patterns: Path | None
    pattern_column: str | int | None
    ppm: float | None
    da: float | None
    charge: int | Iterable[int] | None
    average: bool
    fixed: Mapping[str, float] | None
    variable: Mapping[str, float | Iterable[float]] | None
    max_variable: int | None
    enzyme: str | None
    semi: bool
    missed: int | None
    clip_met: bool
    residue: Mapping[str, float] | None
    ends: float | None


_KNOWN = {
    keywords.__name__.lower(): list(keywords.__annotations__)
    for keywords in (Find, Pack, Longest, Cover, Windows, Mass)
}


def plain(command: str, first: object, keywords: Mapping[str, object]) -> dict[str, Any]:
    """The arguments of a search, as the native module takes them and as they go to a worker.

    `first` is the pattern, the width or the masses.
    """
    check.known(command, keywords, _KNOWN[command])
    given = {name: value for name, value in keywords.items() if value is not None}
    listed = given.pop("patterns", None)
    result = {name: _READERS.get(name, check.flag)(name, value) for name, value in given.items()}
    if result.get("format") == "auto":
        del result["format"]
    if command == "windows":
        return result if first is None else {**result, "width": check.integer("width", first, 1)}
    if [first is None, listed is None, "counts" not in result].count(False) != 1:
        ways = [name for name in ("counts", "patterns") if name in _KNOWN[command]]
        subject = "masses" if command == "mass" else "pattern"
        raise TypeError(f"{command}() needs exactly one of: {', '.join([subject, *ways])}")
    if isinstance(listed, str | os.PathLike):
        return {**result, "pattern_file": os.fsdecode(listed)}
    if "pattern_column" in result:
        raise ValueError("pattern_column needs a file as `patterns`")
    if command == "mass":
        if listed is not None:
            raise check.wrong_type("patterns", "the path of a peak list", listed)
        return {**result, **_masses(first)}
    if listed is not None:
        return {**result, "pattern_list": _several(_symbols, "patterns", listed)}
    return result if first is None else {**result, **_pattern(first)}


def shifted(first: Any, files: Any, keywords: Mapping[str, object]) -> tuple[Any, Any]:
    """As in the command, the files come first where a keyword takes the pattern's place."""
    is_replaced = any(keywords.get(name) is not None for name in ("counts", "patterns"))
    if files is None and is_replaced:
        first, files = None, first
    if files is None:
        raise TypeError("the files to search are missing")
    return first, files


def _pattern(given: object) -> dict[str, object]:
    if _is_one(given):
        return {"pattern": _symbols("pattern", given)}
    if not isinstance(given, Iterable):
        raise check.wrong_type("pattern", "a str, bytes, a list of tokens or a mapping", given)
    return {"counts": _READERS["counts"]("pattern", Counter(given))}


def _masses(given: object) -> dict[str, object]:
    def written(name: str, value: object) -> str:
        if not isinstance(value, str | Decimal):
            check.real(name, value)
        return str(value).strip()

    if isinstance(given, str):
        return {"typed_masses": given}
    return {"masses": _several(written, "masses", given)}


def _is_one(value: object) -> bool:
    return isinstance(value, str | bytes | bytearray) or is_bio_sequence(value)


def _symbols(name: str, value: Any) -> bytes:
    if not _is_one(value):
        raise check.wrong_type(name, "a str or bytes", value)
    return value.encode() if isinstance(value, str) else bytes(value)


def _symbol(name: str, value: Any) -> bytes:
    """A `Counter` of bytes has integers as its keys."""
    is_byte = isinstance(value, int | np.integer)
    return bytes([check.integer(name, value, most=255)]) if is_byte else _symbols(name, value)


def _character(name: str, value: object) -> str:
    if len(text := check.string(name, value)) != 1:
        raise ValueError(f"{name} must be one character, not {text!r}")
    return text


def _several(read: Callable[[str, Any], Any], name: str, given: object) -> list[Any]:
    """For an option that may be repeated: one value, or a list."""
    values = given if isinstance(given, Iterable) and not _is_one(given) else [given]
    return [read(name, value) for value in values]


def _pairs(
    read_key: Callable[[str, Any], Any],
    read_value: Callable[[str, Any], Any],
    example: str,
    name: str,
    given: object,
) -> list[tuple[Any, Any]]:
    return [
        (read_key(f"each key of {name}", key), read_value(f"{name}[{key!r}]", value))
        for key, value in check.mapping(name, given, example).items()
    ]


def _variable(name: str, given: object) -> list[tuple[str, float]]:
    pairs = _pairs(check.string, partial(_several, check.real), '{"M": 15.994915}', name, given)
    return [(site, mass) for site, masses in pairs for mass in masses]


def _column(name: str, given: object) -> str:
    return given if isinstance(given, str) else str(check.integer(name, given, least=1))


_small = partial(check.integer, most=2**31 - 1)

# Every other keyword is a flag.
_READERS: dict[str, Callable[[str, Any], Any]] = {
    **dict.fromkeys(["format", "encoding", "alphabet", "backend", "enzyme"], check.string),
    **dict.fromkeys(["equate", "tally"], partial(_several, _symbols)),
    **dict.fromkeys(["min", "max"], partial(_pairs, _symbols, check.amount, '{"QN": "40%"}')),
    **dict.fromkeys(["ppm", "da", "ends"], check.real),
    **dict.fromkeys(["max_variable", "missed"], _small),
    "fixed": partial(_pairs, check.string, check.real, '{"C": 57.02, "N-term": 229.16}'),
    "residue": partial(_pairs, _character, check.real, '{"X": 111.0}'),
    **dict.fromkeys(["within", "max_count"], check.integer),
    **dict.fromkeys(["pattern_column", "column", "group_by"], _column),
    "separator": _character,
    "threads": partial(_small, least=1),
    "counts": partial(_pairs, _symbol, check.integer, '{"A": 3, "C": 2}'),
    "weights": partial(_pairs, _symbol, check.weight, '{"q": 10}'),
    "step": partial(check.integer, least=1),
    "charge": partial(_several, partial(_small, least=-(2**31))),
    "variable": _variable,
}
