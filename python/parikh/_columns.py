"""Takes a column of any library, and gives the answers in that library's container."""

import sys
from collections.abc import Sequence
from importlib.util import find_spec
from typing import Any, Protocol, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._native import Job, Search, answer_rows


class _ArrowStream(Protocol):
    def __arrow_c_stream__(self, requested_schema: Any = None) -> object: ...


class _ArrowArray(Protocol):
    def __arrow_c_array__(self, requested_schema: Any = None) -> tuple[object, object]: ...


Column: TypeAlias = _ArrowStream | _ArrowArray | NDArray[Any] | Sequence[Any]

_SPAN = np.dtype([("start", np.int64), ("end", np.int64)])
_HIT = np.dtype([("start", np.int64), ("pattern", np.int64)])


def answer(search: Search, job: Job, column: Any) -> Any:
    if _is_a(column, "polars", "Series"):
        return _for_polars(search, job, column)
    if _is_a(column, "pandas", "Series") or _is_a(column, "pandas", "Index"):
        return _for_pandas(search, job, column)
    if hasattr(column, "__arrow_c_array__") or hasattr(column, "__arrow_c_stream__"):
        return _for_arrow(search, job, column)
    if isinstance(column, np.ndarray):
        return _for_numpy(search, job, column)
    if isinstance(column, list | tuple):
        answers = search.answer_each(job, column, False)
        return answers if isinstance(column, list) else tuple(answers)
    advice = ""
    if _is_a(column, "polars", "Expr"):
        advice = ": use expression.map_batches(finder.rows.count)"
    elif isinstance(column, str | bytes):
        advice = ": for one text, leave out .rows"
    raise TypeError(
        "a column must be a Series, an Arrow or NumPy array, or a list, "
        f"not {type(column).__name__}{advice}"
    )


def _is_a(value: object, module: str, name: str) -> bool:
    """Imports nothing: no object can come from a module that is not loaded."""
    return isinstance(value, getattr(sys.modules.get(module), name, ()))


def _for_polars(search: Search, job: Job, column: Any) -> Any:
    import polars as pl

    if column.dtype == pl.Object:
        raise TypeError("a Polars column of Python objects is no Arrow data: pass its to_list()")
    # Polars exports its null type with a buffer that Arrow's specification doesn't give it.
    if column.dtype == pl.Null:
        column = column.cast(pl.String)
    elif getattr(column.dtype, "inner", None) == pl.Null:
        column = column.cast(pl.List(pl.String))
    # Up to 1.39 at least, it exports a slice of such arrays with a wrong offset.
    elif isinstance(column.dtype, pl.Array):
        column = column.arr.to_list()
    return pl.Series(column.name, answer_rows(search, job, column))


def _for_arrow(search: Search, job: Job, column: Any) -> Any:
    answers = answer_rows(search, job, column)
    if _is_a(column, "pyarrow", "Array") or _is_a(column, "pyarrow", "ChunkedArray"):
        import pyarrow as pa

        chunked = pa.chunked_array(answers)
        return chunked.chunk(0) if isinstance(column, pa.Array) else chunked
    from_arrow = getattr(type(column), "from_arrow", None)
    return from_arrow(answers) if from_arrow else answers


def _for_pandas(search: Search, job: Job, column: Any) -> Any:
    """Flags and integers have pandas' nullable types, whatever the column is made of."""
    import pandas as pd

    index = column if isinstance(column, pd.Index) else column.index
    is_nested = not any(job is flat for flat in (Job.IS_MATCH, Job.FIND, Job.COUNT))
    dtype: Any = object if is_nested else "boolean" if job is Job.IS_MATCH else "Int64"
    is_arrow = isinstance(column.array, pd.arrays.ArrowExtensionArray)
    if is_arrow:
        import pyarrow as pa

        answers = pa.chunked_array(answer_rows(search, job, pa.array(column.array)))
        if is_nested:
            return pd.Series(pd.arrays.ArrowExtensionArray(answers), index, name=column.name)
        values = pd.api.types.pandas_dtype(dtype).__from_arrow__(answers)
        return pd.Series(values, index, name=column.name)
    nulls = np.asarray(column.isna()).tolist()
    rows = (None if null else row for row, null in zip(column.tolist(), nulls, strict=True))
    plain = search.answer_each(job, rows, False)
    if is_nested and find_spec("pyarrow"):
        import pyarrow as pa

        dtype = pd.ArrowDtype(pa.chunked_array(answer_rows(search, job, pa.nulls(0))).type)
        return pd.Series(pa.array(plain, dtype.pyarrow_dtype), index, dtype, name=column.name)
    return pd.Series(plain, index, dtype, name=column.name)


def _for_numpy(search: Search, job: Job, column: NDArray[Any]) -> NDArray[Any]:
    """Lists are arrays within an array of objects, and nulls are masked."""
    if column.ndim not in (1, 2):
        raise ValueError(f"a column must have 1 dimension, or 2 for tokens, not {column.ndim}")
    answers = search.answer_each(job, column.tolist() if column.ndim == 1 else column, True)
    nulls = [found is None for found in answers]
    if job is Job.LONGEST or job is Job.COVER:
        values = np.array([found or (0, 0) for found in answers], _SPAN)
    elif job is Job.IS_MATCH or job is Job.FIND or job is Job.COUNT:
        values = np.array([found or 0 for found in answers], bool if job is Job.IS_MATCH else "i8")
    else:
        values = np.empty(len(answers), object)
        for row, found in enumerate(answers):
            values[row] = None if found is None else _as_records(job, found)
        return values
    is_nullable = job is Job.FIND or job is Job.COVER or any(nulls)
    return np.ma.MaskedArray(values, nulls) if is_nullable else values


def _as_records(job: Job, found: Any) -> Any:
    if job is Job.SPANS or job is Job.REGIONS:
        return found.view(_SPAN).ravel()
    return np.column_stack(found).view(_HIT).ravel() if isinstance(found, tuple) else found
