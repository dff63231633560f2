"""Columns of every library and layout."""

import random

import duckdb
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pyarrow.compute as pc
import pytest
from hypothesis import given
from hypothesis import strategies as st

import naive
from parikh import Finder, MultiFinder, Windows

JOBS = ["is_match", "find", "count", "find_all", "spans", "regions", "pack", "longest", "cover"]


def texts(alphabet):
    return st.lists(st.none() | st.text(alphabet, max_size=16), max_size=12)


def struct(span):
    return span and {"start": span[0], "end": span[1]}


def defined(text, pattern):
    starts = naive.find_all(text, pattern)
    return {
        "is_match": bool(starts),
        "find": next(iter(starts), None),
        "count": len(starts),
        "find_all": starts,
        "spans": [struct((start, start + len(pattern))) for start in starts],
        "regions": [struct(span) for span in naive.regions(starts, len(pattern))],
        "pack": naive.pack(text, pattern),
        "longest": struct(naive.longest(text, pattern)),
        "cover": struct(naive.cover(text, pattern)),
    }


def listed(answers):
    if isinstance(answers, pd.Series):
        return pa.array(answers).to_pylist()
    if isinstance(answers, pa.Array | pa.ChunkedArray):
        answers.validate(full=True)
        return answers.to_pylist()
    return answers.to_list() if isinstance(answers, pl.Series) else list(answers)


def assert_rows(finder, column, rows, pattern):
    wanted = [None if text is None else defined(text, pattern) for text in rows]
    for job in JOBS:
        answers = getattr(finder.rows, job)(column)
        assert type(answers) is type(column) or isinstance(column, pa.Array)
        assert listed(answers) == [row and row[job] for row in wanted], job


def arrow(layout):
    return lambda rows: pa.array(["abab" * 4, *rows, "ab"], layout)[1:-1]


def with_text_under_nulls(rows):
    whole = pa.array([row if row is not None else "abab" for row in rows], pa.string())
    validity = pa.array([row is not None for row in rows], pa.bool_()).buffers()[1]
    return pa.Array.from_buffers(pa.string(), len(rows), [validity, *whole.buffers()[1:]])


STRINGS = {
    "string": arrow(pa.string()),
    "large_string": arrow(pa.large_string()),
    "string_view": arrow(pa.string_view()),
    "dictionary": arrow(pa.dictionary(pa.int8(), pa.string())),
    "null in dictionary": lambda rows: arrow(pa.string())(rows).dictionary_encode("encode"),
    "run ends": lambda rows: pc.run_end_encode(pa.array(["x", *rows], pa.string()))[1:],
    "text under nulls": with_text_under_nulls,
    "chunks": lambda rows: pa.chunked_array([rows[:3], [], rows[3:]], pa.string()),
    "polars": lambda rows: pl.Series(rows, dtype=pl.String),
    "polars reversed": lambda rows: pl.Series(rows[::-1], dtype=pl.String).reverse(),
    "polars categories": lambda rows: pl.Series(rows, dtype=pl.Categorical),
    "pandas": lambda rows: pd.Series(rows, dtype="string[pyarrow]"),
    "pandas objects": lambda rows: pd.Series(rows, dtype=object),
    "pandas categories": lambda rows: pd.Series(rows, dtype="category"),
    "list": list,
    "tuple": tuple,
}


@pytest.mark.parametrize("make", STRINGS.values(), ids=STRINGS)
@given(rows=texts("abx") | texts("abé😀"), pattern=st.text("abé", max_size=3))
def test_strings(make, rows, pattern):
    assert_rows(Finder(pattern), make(rows), rows, pattern)


@pytest.mark.parametrize("layout", [pa.binary(), pa.large_binary(), pa.binary_view()], ids=str)
@given(rows=texts("ab\xff"), pattern=st.text("a\xff", max_size=3))
def test_binary(layout, rows, pattern):
    column = arrow(layout)([row if row is None else row.encode("latin-1") for row in rows])
    assert_rows(Finder(pattern.encode("latin-1")), column, rows, pattern)


TOKENS = {
    "words": (lambda s: s * 14, pa.list_(pa.string())),
    "views": (lambda s: s * 14, pa.large_list(pa.string_view())),
    "characters": (str, pa.list_view(pa.large_string())),
    "categories": (lambda s: s * 2, pa.list_(pa.dictionary(pa.int32(), pa.string()))),
    "blobs": (str.encode, pa.large_list_view(pa.binary())),
    "bytes": (ord, pa.list_(pa.uint8())),
    "integers": (lambda s: -ord(s) << 40, pa.list_(pa.int64())),
    "null tokens": (lambda s: None if s == "x" else s * 2, pa.list_(pa.string())),
}


@pytest.mark.parametrize(("token", "layout"), TOKENS.values(), ids=TOKENS)
@given(rows=texts("abx"), pattern=st.text("ab", max_size=3))
def test_lists_of_tokens(token, layout, rows, pattern):
    lists = [row if row is None else list(map(token, row)) for row in ["ab", *rows]]
    assert_rows(Finder(list(map(token, pattern))), pa.array(lists, layout)[1:], rows, pattern)


def test_layouts_of_fixed_size():
    rows = ["ab", "xba", None, "aab", "aba"]
    binary = pa.array([b"xxx", *(row and row.encode() for row in rows[1:])], pa.binary(3))[1:]
    assert_rows(Finder(b"ab"), binary, rows[1:], "ab")
    lists = pa.array(
        [list("xxx"), *(row and list(row) for row in rows[1:])], pa.list_(pa.utf8(), 3)
    )
    assert_rows(Finder("ab"), lists[1:], rows[1:], "ab")
    assert_rows(Finder("ab"), pl.from_arrow(lists)[1:], rows[1:], "ab")


@pytest.mark.parametrize("pattern", ["ab", b"ab", ["ab", "cd"]], ids=repr)
@pytest.mark.parametrize(
    "column",
    [pa.nulls(2), pl.Series([None, None]), pd.Series([None, np.nan]), [None, np.nan]],
    ids=["pyarrow", "polars", "pandas", "list"],
)
def test_a_column_of_nulls_has_no_type_to_be_wrong(pattern, column):
    assert_rows(Finder(pattern), column, [None, None], pattern)


def test_empty_columns():
    for column in pa.chunked_array([], pa.string()), pl.Series([]), pd.Series([]), pa.array([]):
        assert_rows(Finder("ab"), column, [], "ab")
    assert Finder("ab").rows.count(np.array([], str)).dtype == np.int64
    assert Finder("ab").rows.count(pl.Series([[], []])).to_list() == [0, 0]


OTHERS = [
    Finder("ab", within=1),
    Finder("aab", within=1, weights={"a": 2, "é": 3, "b": -1}),
    Finder("aB", letters=True),
    Finder("É", ignore_case=True, equate=["éa"]),
    Finder("ea", ignore_accents=True),
    Windows(3, at_least={"aé": 2}, at_most={"b": 0}),
    Windows(2, at_least={"a": 2}, letters=True),
    MultiFinder(["ab", "a", "ba", "éa", "bbb", "aa"]),
    MultiFinder(["ab", "aé"], letters=True, within=1),
]


@pytest.mark.parametrize("finder", OTHERS, ids=repr)
@given(rows=texts("abA ") | texts("abé,"))
def test_arrow_rows_agree_with_single_texts(finder, rows):
    for job in JOBS:
        method = getattr(finder.rows, job, None)
        if method and not (job == "cover" and "within" in repr(finder)):
            assert listed(method(pa.array(rows, pa.string()))) == method(rows), job


def test_more_rows_than_a_block_holds():
    dice = random.Random(1)
    rows = ["".join(dice.choices("abc", k=dice.choice([0, 3, 13, 90]))) for _ in range(20_000)]
    rows[9_000] += "é"
    finder = Finder("aabc")
    wanted = [finder.find_all(row).tolist() for row in rows]
    for column in pl.Series(rows), pa.array(rows), pa.array(map(list, rows)):
        assert listed(finder.rows.find_all(column)) == wanted


def test_arrow_types():
    rows, column = Finder("ab").rows, pa.array(["ab"])
    span = pa.struct({"start": pa.int64(), "end": pa.int64()})
    assert rows.is_match(column).type == pa.bool_()
    assert rows.count(column).type == rows.find(column).type == pa.int64()
    assert rows.find_all(column).type == rows.pack(column).type == pa.large_list(pa.int64())
    assert rows.longest(column).type == rows.cover(column).type == span
    assert rows.regions(column).type == pa.large_list(span)
    assert isinstance(rows.count(column), pa.Array)


@pytest.mark.parametrize("dtype", [object, "string[pyarrow]", "string[python]", "category"])
def test_pandas_keeps_index_and_name_and_its_integers(dtype):
    column = pd.Series(["abab", None], ["x", "y"], dtype, name="reads")
    wanted = pd.Series([3, None], ["x", "y"], "Int64", name="reads")
    pd.testing.assert_series_equal(Finder("ab").rows.count(column), wanted)
    assert Finder("ab").rows.is_match(column).dtype == "boolean"
    assert Finder("ab").rows.longest(column).struct.field("end").loc["x"] == 2


def test_polars_expressions():
    frame = pl.LazyFrame({"read": ["abab", None, "b"]})
    hits = pl.col("read").map_batches(Finder("ab").rows.count, pl.Int64, is_elementwise=True)
    assert frame.select(hits).collect().to_dict(as_series=False) == {"read": [3, None, 0]}
    assert Finder("ab").rows.count(pl.Series("read", ["ab"])).name == "read"


def test_duckdb_functions():
    with duckdb.connect() as database:
        rows = Finder("ab").rows
        database.create_function("hits", rows.count, ["VARCHAR"], "BIGINT", type="arrow")
        database.create_function("starts", rows.find_all, ["VARCHAR"], "BIGINT[]", type="arrow")
        query = "select hits(t), starts(t) from (values ('abab'), (null), ('b')) as v(t)"
        assert database.sql(query).fetchall() == [(3, [0, 1, 2]), (None, None), (0, [])]


def test_numpy():
    rows, column = Finder("ab").rows, np.array(["abab", "b"])
    assert (rows.count(column).dtype, type(rows.count(column))) == (np.int64, np.ndarray)
    assert rows.count(column).tolist() == [3, 0]
    assert rows.is_match(column).tolist() == [True, False]
    assert rows.find(column).tolist() == [0, None]
    assert rows.longest(column)["end"].tolist() == [2, 1]
    assert rows.cover(column)["end"].tolist() == [2, None]
    assert [starts.tolist() for starts in rows.find_all(column)] == [[0, 1, 2], []]
    assert [spans["end"].tolist() for spans in rows.regions(column)] == [[4], []]
    assert rows.count(np.array(["ab", None], object)).tolist() == [1, None]
    assert Finder(b"ab").rows.count(column.astype(bytes)).tolist() == [3, 0]
    assert Finder([1, 2]).rows.count(np.array([[1, 2, 1], [2, 2, 2]])).tolist() == [2, 0]
    assert MultiFinder(["x", "b"]).rows.find_all(column)[1].tolist() == [(0, 1)]


def test_any_other_arrow_column_gets_an_arrow_stream():
    class Foreign:
        def __arrow_c_stream__(self, requested_schema=None):
            return pa.chunked_array([["abab"], [None]]).__arrow_c_stream__(requested_schema)

    assert pa.chunked_array(Finder("ab").rows.count(Foreign())).to_pylist() == [3, None]


def not_utf8(*values):
    return pa.array(values, pa.binary()).view(pa.string())


@pytest.mark.parametrize(
    ("pattern", "column", "error", "words"),
    [
        ("ab", pa.array([b"ab"]), TypeError, "decode the text"),
        (b"ab", pa.array(["ab"]), TypeError, "encode the text"),
        (["ab"], pa.array(["ab"]), TypeError, "must be a list"),
        (["ab"], pa.array([[b"ab"]]), TypeError, "lists of binary values"),
        ([1], pa.array([["1"]]), TypeError, "lists of strings"),
        ("ab", pa.array([["ab"]]), TypeError, '"ab" is not one'),
        ("ab", pa.array([1]), TypeError, "not Int64"),
        ([1], pa.array([[1.0]]), TypeError, "not Float64"),
        ("ab", pa.table({"t": ["ab"]}), TypeError, "not Struct"),
        ("ab", pl.DataFrame({"t": ["ab"]}), TypeError, "not Struct"),
        ("ab", pl.Series([object()]), TypeError, "to_list"),
        ("ab", pl.col("t"), TypeError, "map_batches"),
        ("ab", "abab", TypeError, "leave out .rows"),
        ("ab", ["ab", b"ab"], TypeError, "row 1"),
        ("ab", pd.Series(["ab", 3]), TypeError, "row 1"),
        ("ab", np.array("ab"), ValueError, "dimension"),
        ("ab", not_utf8(b"a\xff"), ValueError, "not UTF-8"),
        ("ab", not_utf8(b"\xc3", b"\xa9"), ValueError, "not UTF-8"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_column_that_cannot_be_searched(pattern, column, error, words):
    with pytest.raises(error, match=words):
        Finder(pattern).rows.count(column)
