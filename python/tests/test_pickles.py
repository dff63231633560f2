"""Pickles and reprs."""

import copy
import pickle
from collections import Counter
from fractions import Fraction
from pathlib import Path

import numpy as np
import pytest
from Bio.Seq import Seq

import parikh
from parikh import Finder, MassFinder, MultiFinder, Windows

STORED = Path(__file__).with_name("pickles")

# The name of a stored pickle, what it was made of, and a call with its answer.
CASES = {
    "finder": (
        Finder("VLké", within=1, ignore_case=True, ignore_accents=True, equate=["IL"]),
        lambda finder: finder.find_all("MMMEKIMM").tolist() == [2, 3],
    ),
    "bytes": (
        Finder(b"quite", weights={b"q": 10, b"u": 1, b"t": -1}, letters=True),
        lambda finder: finder.longest(b"tie the Q-uiz") == (8, 11),
    ),
    "counts": (Finder(Counter(a=2, b=1)), lambda finder: finder.pack("aabaab").tolist() == [0, 3]),
    "tokens": (Finder(["get", 7, None]), lambda finder: finder.find([0, None, 7, "get"]) == 1),
    "windows": (
        Windows(4, at_least={"QN": "50%", "A": Fraction(1, 4)}, at_most={"P": 0}),
        lambda finder: finder.regions("MKAQNAQLKM").tolist() == [[1, 8]],
    ),
    "many": (
        MultiFinder(["silent", "den"], ignore_case=True),
        lambda finder: finder.spans("LISTENED").tolist() == [[0, 6], [5, 8]],
    ),
    "sequence": (
        Finder("ARC", within=1, degenerate=True, both_strands=True, circular=True),
        lambda finder: finder.spans("cNNNg").tolist() == [[3, 6], [4, 7]],
    ),
    "records": (
        Windows(None, at_least={"GC": "60%"}, whole=True),
        lambda finder: finder.rows.count(["GCA", "GCAT"]) == [1, 0],
    ),
    "mass": (
        MassFinder([802.40072], enzyme="trypsin", missed=0),
        lambda finder: finder.spans("MKSAMPLERGG").tolist() == [[2, 9]],
    ),
    "rows-method": (Finder("ab").rows.count, lambda count: count(["abab", None]) == [3, None]),
}


@pytest.mark.parametrize("name", CASES)
def test_stored_pickles_of_version_1_open(name):
    original, is_right = CASES[name]
    restored = pickle.loads((STORED / f"v1-{name}.pickle").read_bytes())
    assert is_right(restored)
    assert repr(restored) == repr(original)


@pytest.mark.parametrize("name", CASES)
def test_round_trip(name):
    original, is_right = CASES[name]
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert is_right(pickle.loads(pickle.dumps(original, protocol)))
    assert is_right(copy.deepcopy(original))


def test_a_pickle_needs_no_other_package():
    for pattern in Seq("AC"), np.array([1, 2]), [np.int64(1)], np.str_("AC"):
        pickled = pickle.dumps(Finder(pattern))
        assert b"numpy" not in pickled
        assert b"Bio" not in pickled


def test_a_later_version_is_refused_in_words():
    restore, (version, *rest) = Finder("ab").__reduce__()
    with pytest.raises(pickle.UnpicklingError, match="upgrade parikh"):
        restore(version + 1, *rest)


def test_errors_keep_their_place():
    error = pickle.loads(pickle.dumps(parikh.InputError("a cause", "a.fa", 3)))
    assert (str(error), error.file, error.line) == ("a.fa:3: a cause", "a.fa", 3)


@pytest.mark.parametrize("name", CASES.keys() - {"rows-method"})
def test_a_repr_makes_the_same_finder(name):
    original, is_right = CASES[name]
    assert is_right(eval(repr(original), {"parikh": parikh, "Fraction": Fraction}))


def test_a_repr_is_short():
    assert len(repr(MultiFinder(["ab" * 1000] * 1000))) < 500
    assert repr(Finder("ab").rows) == "parikh.Finder('ab').rows"
