"""A bad argument raises the usual exception, with its cause."""

from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from Bio.Seq import Seq
from Bio.SeqRecord import SeqRecord

from parikh import Finder, MassFinder, MultiFinder, Windows

TYPE_ERRORS = [
    (lambda: Finder(None), "pattern must be a str"),
    (lambda: Finder(3), "pattern must be a str"),
    (lambda: Finder([["a"]]), "must be hashable"),
    (lambda: Finder({"a": 1.5}), "count of 'a' must be an integer"),
    (lambda: Finder("a", within=1.0), "within must be an integer"),
    (lambda: Finder("a", within=True), "within must be an integer"),
    (lambda: Finder("a", letters="no"), "letters must be True or False"),
    (lambda: Finder("a", equate="IL"), r'list such as \["IL"\]'),
    (lambda: Finder("a", equate=[b"IL"]), "mix str with bytes"),
    (lambda: Finder(["get"], equate=["IL"]), "class of tokens is a tuple"),
    (lambda: Finder("a", weights=[1]), "weights must be a mapping"),
    (lambda: Finder("a", weights={"a": 0.5}), "weight of 'a' must be an integer"),
    (lambda: Finder(b"a", weights={"a": 1}), "mix bytes"),
    (lambda: Finder("a").find(b"a"), "decode the text"),
    (lambda: Finder("a").find(bytearray(b"a")), "decode the text"),
    (lambda: Finder("a").find(np.array([97])), "decode the text"),
    (lambda: Finder("").find(b""), "decode the text"),
    (lambda: Finder(Counter("a")).find(b"a"), "decode the text"),
    (lambda: Finder(b"a").find("a"), "encode the text"),
    (lambda: Finder(b"a").find("é" * 5000), "encode the text"),
    (lambda: Finder(b"a").find(["a"]), "'a' is not one"),
    (lambda: Finder("ab").find(["ab", "ba"]), "use .rows"),
    (lambda: Finder(["get", "put"]).find("get put"), r"text.split\(\)"),
    (lambda: Finder(["get"]).find([["get"]]), "unhashable"),
    (lambda: Finder("a").find(None), "not NoneType"),
    (lambda: Finder("a").find({"a"}), "not set"),
    (lambda: Finder("a").find(iter("a")), "a text must be"),
    (lambda: Finder("a").find(SeqRecord(Seq("a"))), "search its .seq"),
    (lambda: Windows("3"), "width must be an integer"),
    (lambda: Windows(3, at_least=["a"]), "at_least must be a mapping"),
    (lambda: Windows(3, at_most={"a": 0.4}), r"at_most\['a'\] must be a count"),
    (lambda: Windows(3, at_most={7: 1}), "each class of at_most"),
    (lambda: Windows(3, at_most={"error": 0}).find(["error"]), "class as a tuple"),
    (lambda: Finder("a", both_strand=True), "did you mean 'both_strands'"),
    (lambda: MassFinder(), "exactly one of"),
    (lambda: MultiFinder("abc"), "patterns must be a list"),
    (lambda: MultiFinder(["a", b"a"]), "mix str with bytes"),
    (lambda: MultiFinder(["a", None]), "each item of patterns"),
]
VALUE_ERRORS = [
    (lambda: Finder("a", within=-1), "within must be at least 0"),
    (lambda: Finder("a", within=2**64), "within must be at most"),
    (lambda: Finder({"a": -1}), "count of 'a' must be at least 0"),
    (lambda: Finder("a", weights={"a": 2**63}), "must be at most"),
    (lambda: Finder("a", weights={"a": 1, "A": 2}, ignore_case=True), "count as one"),
    (lambda: Finder(["get"], letters=True), "letters applies to characters"),
    (lambda: Finder(b"a", ignore_accents=True), "not to bytes"),
    (lambda: Finder("a", within=1).cover("a"), "without `within`"),
    (lambda: Finder("a", within=1).rows.cover(["a"]), "without `within`"),
    (lambda: Finder([1]).find(np.zeros((2, 2), int)), "1 dimension"),
    (lambda: Finder("A", alphabet="rock"), "dna or protein"),
    (lambda: Finder("A", alphabet="protein", both_strands=True), "no other strand"),
    (lambda: Finder("A", case_sensitive=True), "`case_sensitive` is for"),
    (lambda: Finder(["get"], degenerate=True), "not to other tokens"),
    (lambda: Finder("A", alphabet="dna").count(">s\nA"), "offset 0: '>' cannot occur"),
    (lambda: Finder("A", alphabet="dna").rows.count(["A", "Aé"]), "row 1, offset 1: 'é'"),
    (lambda: Finder("R", degenerate=True).longest("A"), "does not apply to longest"),
    (lambda: MultiFinder(["A"], circular=True).pack("A"), "not both"),
    (lambda: MassFinder(500, lines=True), "is for files"),
    (lambda: Windows(None, at_least={"a": 1}), "needs `width`"),
    (lambda: Windows(-1), "width must be at least"),
    (lambda: Windows(3, at_least={"a": -1}), "at least 0"),
    (lambda: Windows(3, at_least={"a": "140%"}), "cannot be over 100"),
    (lambda: Windows(3, at_least={"a": "most"}), "expected a count"),
    (lambda: Windows(3, at_least={"a": Fraction(3, 2)}), "from 0 to 1"),
]


@pytest.mark.parametrize(
    ("error", "call", "words"),
    [(TypeError, *case) for case in TYPE_ERRORS] + [(ValueError, *case) for case in VALUE_ERRORS],
)
def test_refusal(error, call, words):
    with pytest.raises(error, match=words):
        call()


def test_numpy_scalars_serve_as_numbers():
    finder = Finder({np.str_("a"): np.int8(2)}, within=np.int64(1), letters=np.True_)
    assert repr(finder) == "parikh.Finder({'a': 2}, within=1, letters=True)"


def test_the_weights_of_bytes_are_keyed_by_integers_or_bytes():
    assert Finder(b"ab", weights={b"a": -1, ord("b"): 2}).longest(b"ab") == (1, 2)
