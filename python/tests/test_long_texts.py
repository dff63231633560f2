"""Long texts are searched piece by piece. No answer may depend on where they are cut."""

import numpy as np
import pyarrow as pa
import pytest

from parikh import Finder, MultiFinder, Windows

# A multiple of the length of a piece.
PIECE = 1 << 20
SHORT = "xbaxcabacxabxxcab"
JOBS = ["is_match", "find", "count", "find_all", "spans", "regions", "pack", "longest", "cover"]


def finders(spell, **options):
    weights = {spell(symbol)[0]: points for symbol, points in zip("abc", (1, 2, 5), strict=True)}
    return [
        Finder(spell("abc"), **options),
        Finder(spell("aabbc"), weights=weights, **options),
        Windows(3, at_least={spell("ab"): 2}, **options),
        MultiFinder([spell("abc"), spell("b"), spell("ac"), spell("aacb")], **options),
    ]


def shifted(job, answer, offset):
    if job in ("is_match", "count") or answer is None:
        return answer
    if job in ("find_all", "pack") and isinstance(answer, tuple):
        return [(answer[0] + offset).tolist(), answer[1].tolist()]
    return (np.asarray(answer) + offset).tolist()


def assert_only_shifted(finder, short, long, offset):
    for job in JOBS:
        if method := getattr(finder, job, None):
            assert shifted(job, method(long), 0) == shifted(job, method(short), offset), job


def encoded(text):
    return text.encode()


@pytest.mark.parametrize(
    ("spell", "make"),
    [
        (str, lambda text: text + "é"),
        (encoded, lambda text: bytearray(text.encode())),
        (encoded, lambda text: np.frombuffer(text.encode(), np.uint8).astype(np.int16)),
    ],
    ids=["str", "bytearray", "int16"],
)
def test_a_hit_across_two_pieces(spell, make):
    offset = PIECE - 6
    for finder in finders(spell):
        assert_only_shifted(finder, make(SHORT), make("x" * offset + SHORT), offset)


def test_a_long_list():
    offset = PIECE - 6
    assert Finder("abc").find_all(list("x" * offset + SHORT)).tolist()[:2] == [
        offset + 4,
        offset + 6,
    ]


def test_more_bytes_than_one_call_takes():
    offset = 33 * PIECE - 6
    long = b"x" * offset + SHORT.encode()
    for finder in finders(encoded)[::2]:
        assert_only_shifted(finder, SHORT.encode(), long, offset)


def test_pieces_in_which_all_is_skipped():
    offset, short = 2 * PIECE - 6, "x, B-a x.c a b  a; C xab"
    for finder in [*finders(str, letters=True), Finder("", letters=True)]:
        assert (
            finder.spans(" " * offset + short).tolist() == (finder.spans(short) + offset).tolist()
        )
    assert Finder("", letters=True).find(" " * offset + short) == offset
    assert Finder("", letters=True).find_all(" " * offset).tolist() == [offset]


def test_the_last_hit_of_many_patterns():
    assert MultiFinder(["b", "ccc"]).is_match("é" * PIECE + "b")
    assert not MultiFinder(["b", "ccc"]).is_match("é" * PIECE + "cc")


@pytest.mark.parametrize("filler", ["x", "中"])
def test_a_long_row_among_short_ones(filler):
    long = filler * (PIECE // 2) + SHORT
    starts = Finder("abc").find_all(SHORT)
    wanted = [starts.tolist(), (starts + PIECE // 2).tolist(), None, starts.tolist()]
    column = [SHORT, long, None, SHORT]
    assert Finder("abc").rows.find_all(pa.array(column)).to_pylist() == wanted
    lists = pa.array([row and list(row) for row in column])
    assert Finder("abc").rows.find_all(lists).to_pylist() == wanted
