"""The searches of `parikh.files` on a Dask cluster, with one task for each file.

`files` is a path, a glob or an fsspec URL, or a list of them; `storage_options` goes to fsspec.
Each function gives a Dask DataFrame with one partition for each file, in the order given, and the
files of a glob in the order of their names. A task runs on one thread, unless `threads` is given.
"""

from __future__ import annotations

import os
import tempfile
import uuid
import warnings
from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from typing import Any, TypeAlias, Unpack

from . import _keywords
from ._hits import Hits, Source, files_in
from ._native import FileSearch

try:
    import dask.dataframe as dd
    import fsspec
    import pandas as pd
    import pyarrow as pa
    from fsspec.implementations.local import LocalFileSystem
except ImportError as error:
    raise ImportError("parikh.dask needs Dask: pip install 'parikh[dask]'") from error

__all__ = ["cover", "find", "longest", "mass", "pack", "windows"]

_Files: TypeAlias = _keywords.Path | Iterable[_keywords.Path]


def find(
    pattern: _keywords.Pattern | _Files | None = None,
    files: _Files | None = None,
    *,
    storage_options: Mapping[str, Any] | None = None,
    **options: Unpack[_keywords.Find],
) -> dd.DataFrame:
    """Every match: every window with exactly the pattern's symbols."""
    return _frame("find", pattern, files, storage_options, options)


def pack(
    pattern: _keywords.Pattern | _Files | None = None,
    files: _Files | None = None,
    *,
    storage_options: Mapping[str, Any] | None = None,
    **options: Unpack[_keywords.Pack],
) -> dd.DataFrame:
    """A largest set of matches that don't overlap, or with `weights` the heaviest."""
    return _frame("pack", pattern, files, storage_options, options)


def longest(
    pattern: _keywords.Pattern | _Files | None = None,
    files: _Files | None = None,
    *,
    storage_options: Mapping[str, Any] | None = None,
    **options: Unpack[_keywords.Longest],
) -> dd.DataFrame:
    """Each record's longest stretch that can be made from the pattern's symbols."""
    return _frame("longest", pattern, files, storage_options, options)


def cover(
    pattern: _keywords.Pattern | _Files | None = None,
    files: _Files | None = None,
    *,
    storage_options: Mapping[str, Any] | None = None,
    **options: Unpack[_keywords.Cover],
) -> dd.DataFrame:
    """Each record's shortest stretch that holds all of the pattern's symbols."""
    return _frame("cover", pattern, files, storage_options, options)


def windows(
    files: _Files,
    *,
    width: int | None = None,
    storage_options: Mapping[str, Any] | None = None,
    **options: Unpack[_keywords.Windows],
) -> dd.DataFrame:
    """The windows of `width` symbols that meet every rule of `min` and `max`."""
    return _frame("windows", width, files, storage_options, options)


def mass(
    masses: _keywords.Masses | _Files | None = None,
    files: _Files | None = None,
    *,
    storage_options: Mapping[str, Any] | None = None,
    **options: Unpack[_keywords.Mass],
) -> dd.DataFrame:
    """The stretches of protein with these masses, or those in the peak list `patterns`."""
    return _frame("mass", masses, files, storage_options, options)


def _frame(
    command: str,
    first: Any,
    files: Any,
    storage_options: Mapping[str, Any] | None,
    options: Mapping[str, object],
) -> dd.DataFrame:
    first, files = _keywords.shifted(first, files, options)
    keywords = {"threads": 1, **_keywords.plain(command, first, options)}
    # Making the search here refuses a bad option before any task is sent.
    meta = _to_pandas(Hits(FileSearch(command, keywords), [], progress=False))
    urls = [files] if isinstance(files, str | bytes) or not isinstance(files, Iterable) else files
    recursive = bool(keywords.get("recursive"))
    located = [file for url in urls for file in _expand(url, storage_options or {}, recursive)]
    if not located:
        raise ValueError("the list of files is empty")
    frame: dd.DataFrame = dd.from_map(  # type: ignore[no-untyped-call]
        _Task(command, keywords), located, meta=meta, label=f"parikh-{command}"
    )
    return frame


class _File:
    """A file that any worker can open, with the name that its hits carry."""

    def __init__(self, system: Any, path: str, name: str, is_from_folder: bool = False) -> None:
        self.system, self.path, self.name = system, path, name
        self.is_from_folder = is_from_folder


def _expand(given: object, storage_options: Mapping[str, Any], recursive: bool) -> list[_File]:
    if not isinstance(given, str | os.PathLike):
        raise TypeError(f"a file must be a path, a glob or a URL, not {type(given).__name__}")
    url = os.fsdecode(given)
    system, path = fsspec.core.url_to_fs(url, **storage_options)
    is_local = isinstance(system, LocalFileSystem) and "://" not in url
    # fsspec remembers listings, so the files that came since the last search would be missed.
    system.invalidate_cache()
    # A file's own name may have the characters of a glob.
    if system.isfile(path):
        return [_File(system, path, url if is_local else system.unstrip_protocol(path))]

    def name(path: str) -> str:
        if not is_local:
            return str(system.unstrip_protocol(path))
        return path if os.path.isabs(os.path.expanduser(url)) else os.path.relpath(path)

    is_walked = recursive and system.isdir(path)
    matches = {path: {"type": "directory"}} if is_walked else system.glob(path, detail=True)
    found = []
    for match, about in sorted(matches.items()):
        if about["type"] != "directory":
            found.append(_File(system, match, name(match)))
        elif recursive:
            found += [_File(system, path, name(path), True) for path in _below(system, match)]
    # Nor may a task go by the size that its file has now.
    system.invalidate_cache()
    if not found:
        is_folder = system.isdir(path) and not recursive
        advice = "; name the files in it, or pass recursive=True" if is_folder else ""
        raise FileNotFoundError(f"no file matches {url!r}{advice}")
    return found


def _below(system: Any, folder: str) -> list[str]:
    if isinstance(system, LocalFileSystem):
        return files_in(folder)
    return sorted(system.find(folder), key=lambda path: path.split("/"))


class _Task:
    """Searches one file. It has no effect but its result, so Dask can safely run it again."""

    def __init__(self, command: str, keywords: dict[str, Any]) -> None:
        self.command, self.keywords = command, keywords
        # Files may change between two calls, so Dask must not take one for the other.
        self.token = uuid.uuid4().hex
        # The workers need not see the file of patterns.
        self.patterns: bytes | None = None
        if "pattern_file" in keywords:
            with open(keywords["pattern_file"], "rb") as file:
                self.patterns = file.read()

    def __dask_tokenize__(self) -> str:
        return self.token

    def __call__(self, file: _File) -> pd.DataFrame:
        with ExitStack() as stack:
            keywords = dict(self.keywords)
            if self.patterns is not None:
                folder = stack.enter_context(tempfile.TemporaryDirectory())
                copy = os.path.join(folder, os.path.basename(keywords["pattern_file"]))
                with open(copy, "wb") as patterns:
                    patterns.write(self.patterns)
                keywords["pattern_file"] = copy
            is_local = isinstance(file.system, LocalFileSystem)
            opened = file.path if is_local else stack.enter_context(file.system.open(file.path))
            search = FileSearch(self.command, keywords)
            source = Source(opened, file.name, file.is_from_folder)
            return _to_pandas(Hits(search, [source], progress=False, warn=_warn))


def _warn(warning: Warning) -> None:
    """From a cluster's worker, a warning goes to the client."""
    try:
        from distributed import get_worker, warn

        get_worker()
    except (ImportError, ValueError):
        warnings.warn(warning, stacklevel=1)
    else:
        warn(warning)


def _to_pandas(hits: Hits) -> pd.DataFrame:
    """With nullable types, so that every partition has the same."""
    types = {pa.int64(): pd.Int64Dtype(), pa.string(): pd.StringDtype("pyarrow")}
    # Dask would turn a column of `bytes` objects into strings.
    types[pa.binary()] = pd.ArrowDtype(pa.binary())
    return pa.table(hits._loaded()).to_pandas(types_mapper=types.get)
