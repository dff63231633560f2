"""Searches files as the `parikh` command does: text, tables or sequences, plain or compressed.

`files` is a path, a binary file object, or a list of them. The keywords are the command's long
options, with underscores: a flag is a bool, a list such as `--min QN=40%` is a dict, and an option
that may be repeated takes a list. A pattern may also be a mapping of counts, or a list of tokens.
`patterns` is the path of a pattern file, or a list of patterns. As in the command, `counts` or
`patterns` takes the pattern's place, and the files then come first.

With `records=True`, each record that has a hit is one hit, whose field `entry` has its bytes. With
`recursive=True` a folder stands for its files, of which a bad one gives a warning, not an error.

`progress=True` shows a bar, and needs tqdm. Each function gives `Hits`.
"""

from collections.abc import Mapping
from typing import Any, Unpack

from . import _arguments, _keywords
from ._hits import Files, Hits, sources
from ._native import FileSearch

__all__ = ["Hits", "cover", "find", "longest", "mass", "pack", "windows"]


def find(
    pattern: _keywords.Pattern | Files | None = None,
    files: Files | None = None,
    *,
    progress: bool = False,
    **options: Unpack[_keywords.Find],
) -> Hits:
    """Every match: every window with exactly the pattern's symbols.

    >>> import io
    >>> [hit["start"] for hit in find("bac", io.BytesIO(b"abcabdcb"))]
    [0, 1, 2]
    """
    return _search("find", pattern, files, progress, options)


def pack(
    pattern: _keywords.Pattern | Files | None = None,
    files: Files | None = None,
    *,
    progress: bool = False,
    **options: Unpack[_keywords.Pack],
) -> Hits:
    """A largest set of matches that don't overlap, or with `weights` the heaviest.

    >>> import io
    >>> [hit["start"] for hit in pack("ab", io.BytesIO(b"ababa"))]
    [0, 2]
    """
    return _search("pack", pattern, files, progress, options)


def longest(
    pattern: _keywords.Pattern | Files | None = None,
    files: Files | None = None,
    *,
    progress: bool = False,
    **options: Unpack[_keywords.Longest],
) -> Hits:
    """Each record's longest stretch that can be made from the pattern's symbols.

    >>> import io
    >>> [hit["matched"] for hit in longest("aabbc", io.BytesIO(b"abacbbadc"))]
    ['abacb']
    """
    return _search("longest", pattern, files, progress, options)


def cover(
    pattern: _keywords.Pattern | Files | None = None,
    files: Files | None = None,
    *,
    progress: bool = False,
    **options: Unpack[_keywords.Cover],
) -> Hits:
    """Each record's shortest stretch that holds all of the pattern's symbols.

    >>> import io
    >>> [hit["matched"] for hit in cover("abc", io.BytesIO(b"adobecodebanc"))]
    ['banc']
    """
    return _search("cover", pattern, files, progress, options)


def windows(
    files: Files,
    *,
    width: int | None = None,
    progress: bool = False,
    **options: Unpack[_keywords.Windows],
) -> Hits:
    """The windows of `width` symbols that meet every rule of `min` and `max`.

    With `whole` and no `width`, each record is one window.

    >>> import io
    >>> text = io.BytesIO(b"MKAQNAQLKM")
    >>> [hit["matched"] for hit in windows(text, width=4, min={"QN": "50%"}, merge=True)]
    ['KAQNAQL']
    """
    return _search("windows", width, files, progress, options)


def mass(
    masses: _keywords.Masses | Files | None = None,
    files: Files | None = None,
    *,
    progress: bool = False,
    **options: Unpack[_keywords.Mass],
) -> Hits:
    """The stretches of protein with these masses, or those in the peak list `patterns`.

    >>> import io
    >>> protein = io.BytesIO(b">p\\nMKLVNELTEFAKTC\\n")
    >>> [hit["matched"] for hit in mass(1162.6234, protein, enzyme="trypsin")]
    ['LVNELTEFAK']
    """
    return _search("mass", masses, files, progress, options)


def _search(
    command: str, first: Any, files: Any, progress: bool, options: Mapping[str, object]
) -> Hits:
    first, files = _keywords.shifted(first, files, options)
    keywords = _keywords.plain(command, first, options)
    search = FileSearch(command, keywords)
    found = sources(files, keywords.get("recursive", False))
    return Hits(search, found, _arguments.flag("progress", progress))
