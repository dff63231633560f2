"""Every method, on every kind of text, against its definition."""

import array
import mmap
from collections import Counter, deque
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
from Bio.Seq import MutableSeq, Seq
from hypothesis import given
from hypothesis import strategies as st

import naive
from parikh import Finder, MultiFinder, Windows

ALPHABETS = ["ab", "ACGT", "a\x00\xff", "aé中", "a😀\u0301", "a\ud83d\ude00"]


def codes(text):
    return [ord(symbol) for symbol in text]


# Each makes a pattern or a text of a string.
KINDS = {
    "str": str,
    "characters": list,
    "words": lambda text: [symbol * 2 for symbol in text],
    "mixed tokens": lambda text: tuple(None if s == "a" else (ord(s), s) for s in text),
    "deque": lambda text: deque(codes(text)),
    "int32": lambda text: np.array(codes(text), np.int32),
    "negative": lambda text: -np.array(codes(text), ">i8"),
    "uint64": lambda text: np.array([2**64 - 1 - code for code in codes(text)], np.uint64),
    "array": lambda text: array.array("L", codes(text)),
    "floats": lambda text: np.array(codes(text)) / 4,
    "series": lambda text: pd.Series([f"t{c}" for c in codes(text)], range(len(text), 0, -1)),
}
BYTE_KINDS = {
    "bytes": bytes,
    "bytearray": bytearray,
    "strided": lambda data: memoryview(bytes(b for byte in data for b in (byte, 0)))[::2],
    "uint8": lambda data: np.frombuffer(data, np.uint8),
    "S1": lambda data: np.frombuffer(data, "S1"),
    "int16": lambda data: np.array(list(data), np.int16),
    "list": list,
}


def words(alphabet, most):
    return st.lists(st.sampled_from(alphabet), max_size=most).map("".join)


@st.composite
def cases(draw):
    alphabet = draw(st.sampled_from(ALPHABETS))
    return draw(words(alphabet + "x", 24)), draw(words(alphabet, 5)), draw(st.integers(0, 2))


def pairs(spans):
    assert spans.dtype == np.int64
    assert spans.shape == (len(spans), 2)
    return [tuple(span) for span in spans.tolist()]


def assert_windows(finder, given, starts, width):
    assert finder.find_all(given).dtype == np.int64
    assert finder.find_all(given).tolist() == starts
    assert finder.is_match(given) is bool(starts)
    assert finder.find(given) == next(iter(starts), None)
    assert finder.count(given) == len(starts)
    assert pairs(finder.spans(given)) == [(start, start + width) for start in starts]
    assert pairs(finder.regions(given)) == naive.regions(starts, width)


def assert_jobs(finder, given, text, pattern, k):
    assert_windows(finder, given, naive.find_all(text, pattern, k), len(pattern))
    assert finder.pack(given).tolist() == naive.pack(text, pattern, k)
    assert finder.longest(given) == naive.longest(text, pattern, k)
    assert k or finder.cover(given) == naive.cover(text, pattern)


@pytest.mark.parametrize("kind", KINDS.values(), ids=KINDS)
@given(case=cases())
def test_finder(kind, case):
    text, pattern, k = case
    assert_jobs(Finder(kind(pattern), within=k), kind(text), text, pattern, k)


@given(
    text=words("a\x00\xffx", 24),
    pattern=words("a\x00\xff", 4),
    kinds=st.tuples(*[st.sampled_from(list(BYTE_KINDS))] * 2),
)
def test_any_bytes_are_searched_for_any_other(text, pattern, kinds):
    as_pattern, as_text = (BYTE_KINDS[name] for name in kinds)
    finder = Finder(as_pattern(pattern.encode("latin-1")))
    assert_jobs(finder, as_text(text.encode("latin-1")), text, pattern, 0)


@given(case=cases())
def test_counts_and_lists_of_characters_go_with_str(case):
    text, pattern, k = case
    assert_jobs(Finder(Counter(pattern), within=k), text, text, pattern, k)
    assert_jobs(Finder(pattern, within=k), list(text), text, pattern, k)


@given(case=cases(), points=st.lists(st.integers(-3, 5), min_size=4, max_size=4))
def test_weights(case, points):
    text, pattern, k = case
    weights = dict(zip(sorted(set(text + pattern)), points, strict=False))
    finder = Finder(pattern, within=k, weights=weights)
    assert finder.longest(text) == naive.heaviest(text, pattern, k, weights)
    starts = finder.pack(text).tolist()
    assert set(starts) <= set(naive.find_all(text, pattern, k))
    assert all(np.diff(starts) >= len(pattern))
    total = sum(naive.weight(text[at : at + len(pattern)], weights) for at in starts)
    assert total == naive.heaviest_packing_weight(text, pattern, k, weights)
    assert finder.find_all(text).tolist() == naive.find_all(text, pattern, k)


AMOUNTS = st.integers(0, 5) | st.sampled_from(["0%", "12.5%", "50%", "100%", Fraction(2, 3)])
RULES = st.dictionaries(st.sampled_from(["a", "ab", "bé", "é"]), AMOUNTS, max_size=2)


@pytest.mark.parametrize("kind", ["str", "words", "negative"])
@given(text=words("abéx", 24), width=st.integers(1, 6), at_least=RULES, at_most=RULES)
def test_windows(kind, text, width, at_least, at_most):
    def spelled(rules):
        spell = str if kind == "str" else lambda symbols: tuple(KINDS[kind](symbols))
        return {spell(symbols): amount for symbols, amount in rules.items()}

    finder = Windows(width, at_least=spelled(at_least), at_most=spelled(at_most))
    starts = naive.rich(text, width, at_least.items(), at_most.items())
    assert_windows(finder, KINDS[kind](text), starts, width)


@pytest.mark.parametrize("kind", ["str", "words", "uint64"])
@given(text=words("abé", 24), patterns=st.lists(words("abé", 4), max_size=6), k=st.integers(0, 1))
def test_many(kind, text, patterns, k):
    finder, given = MultiFinder(map(KINDS[kind], patterns), within=k), KINDS[kind](text)
    hits = naive.many(text, patterns, k)
    assert list(zip(*(part.tolist() for part in finder.find_all(given)), strict=True)) == hits
    assert (finder.count(given), finder.is_match(given)) == (len(hits), bool(hits))
    assert pairs(finder.spans(given)) == [(at, at + len(patterns[i])) for at, i in hits]


@st.composite
def foldings(draw, alphabet, accents):
    flags = ["ignore_case", "letters", *["ignore_accents"] * accents]
    equate = draw(st.lists(words(alphabet, 3), max_size=3))
    return {flag: draw(st.booleans()) for flag in flags} | {"equate": equate}


def assert_folded(finder, given, text, pattern, folding):
    (symbols, positions), (wanted, _) = naive.fold(text, **folding), naive.fold(pattern, **folding)
    positions.append(len(text))

    def located(start, end):
        return positions[start], positions[end - 1] + 1 if end > start else positions[start]

    starts = naive.find_all(symbols, wanted)
    assert finder.find_all(given).tolist() == [positions[at] for at in starts]
    assert finder.find(given) == next((positions[at] for at in starts), None)
    assert finder.pack(given).tolist() == [positions[at] for at in naive.pack(symbols, wanted)]
    assert pairs(finder.spans(given)) == [located(at, at + len(wanted)) for at in starts]
    regions = naive.regions(starts, len(wanted))
    assert pairs(finder.regions(given)) == [located(*region) for region in regions]
    for job, define in (finder.longest, naive.longest), (finder.cover, naive.cover):
        span = define(symbols, wanted)
        assert job(given) == (span if span in (None, (0, 0)) else located(*span))


FOLDED = "aAbeéÉяЯ 1,\ud800"


@given(text=words(FOLDED, 20), pattern=words(FOLDED, 3), folding=foldings(FOLDED, True))
def test_folding_of_characters(text, pattern, folding):
    assert_folded(Finder(pattern, **folding), text, text, pattern, folding)
    assert_folded(Finder(Counter(pattern), **folding), list(text), text, pattern, folding)


@given(text=words("aAbB 1", 90), pattern=words("aAbB 1", 3), folding=foldings("aAbB 1", False))
def test_folding_of_ascii(text, pattern, folding):
    text = text[:20] + " " * 60 + text[20:30]
    assert_folded(Finder(pattern, **folding), text, text, pattern, folding)
    encoded = {**folding, "equate": [symbols.encode() for symbols in folding["equate"]]}
    assert_folded(Finder(pattern.encode(), **encoded), text.encode(), text, pattern, folding)


def test_folding_is_the_commands():
    assert Finder("ток", ignore_case=True).find("İ КОТ") == 2
    assert Finder("ss", ignore_case=True).find("ß") is None
    assert Finder("ς", ignore_case=True).find_all("Σσ").tolist() == [0, 1]
    assert Finder("oe", ignore_accents=True).spans("-e\u0301ø").tolist() == [[1, 4]]
    assert Finder("é").find("e\u0301") is None
    assert Finder(b"\xe9", ignore_case=True).find(b"\xc9\xe9") == 1


def test_folding_of_tokens():
    finder = Finder(["get", "Café"], ignore_case=True, ignore_accents=True, equate=[["GET", 7]])
    assert finder.find_all(["CAFE", "Get", "x", 7, "cafe"]).tolist() == [0, 3]
    assert Finder([b"get", 1], ignore_case=True).find([0, True, b"GET"]) == 1


def test_folding_in_the_other_finders():
    rich = Windows(3, at_least={"gc": 3}, letters=True)
    assert rich.regions("aG-c g.Ca").tolist() == [[1, 8]]
    words = MultiFinder(["den", "Tin"], letters=True)
    assert [part.tolist() for part in words.find_all("I, N. T. end")] == [[0, 9], [1, 0]]
    assert words.spans("I, N. T. end").tolist() == [[0, 7], [9, 12]]


def test_biopython_sequences_go_with_str_and_bytes():
    for pattern in "VLK", b"VLK", Seq("VLK"):
        assert Finder(pattern).find(Seq("MKLVE")) == Finder(pattern).find(MutableSeq("MKLV")) == 1
    assert Finder(Seq("AC")).find("GCA") == 1


def test_a_mapped_file_can_be_closed_after_a_search(tmp_path):
    (tmp_path / "text").write_bytes(b"abcabdcb")
    with open(tmp_path / "text", "rb") as file:
        mapped = mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ)
    assert Finder(b"bac").count(mapped) == 3
    mapped.close()


def test_a_masked_element_is_no_symbol():
    assert Finder([1, 2]).find(np.ma.array([1, 2, 1, 2], mask=[0, 1, 0, 0])) == 2


def test_integers_are_compared_by_value():
    assert Finder([-1]).find(np.array([255, 2**64 - 1], np.uint64)) is None
    assert Finder(b"a").find(np.array([97 + 256, 97 + 2**32, 97])) == 2
    assert Finder([2**70, 1]).find([1.0, 2**70]) == 0


def test_more_distinct_symbols_than_a_byte_has():
    pattern = "".join(map(chr, range(0x4E00, 0x4E00 + 300)))
    assert Finder(pattern).find("ab" + pattern[::-1]) == 2
    assert Finder(range(300)).find(np.arange(400)[::-1]) == 100


def test_counts_too_great_to_spell():
    finder = Finder({"A": 2**63 - 1, "C": 1})
    assert finder.longest("GAACAAACA") == (1, 7)
    assert (finder.count("AC"), finder.cover("AC"), finder.spans("AC").shape) == (0, None, (0, 2))
    assert Finder("ab", within=2**63 - 1).count("xyz") == 2
    assert Windows(2**63 - 1, at_least={"a": "1%"}).regions("aaa").shape == (0, 2)


def test_a_finder_keeps_its_own_copy_of_the_pattern():
    pattern = ["a", "b"]
    finder = Finder(pattern)
    pattern.append("c")
    assert finder.cover("ba") == (0, 2)
    with pytest.raises(AttributeError):
        finder.within = 1
