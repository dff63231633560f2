"""`parikh.audit` passes right functions, and explains wrong ones."""

import pickle
import sys

import numpy as np
import pytest

import naive
import parikh
from parikh import Finder, audit


def find(text, pattern):
    return Finder(pattern).find_all(text)


def test_the_package_passes_its_own_audit():
    report = audit(
        is_match=lambda text, pattern: Finder(pattern).is_match(text),
        find=find,
        pack=lambda text, pattern: Finder(pattern).pack(text),
        longest=lambda text, pattern: Finder(pattern).longest(text),
        cover=lambda text, pattern: Finder(pattern).cover(text),
        find_within=lambda text, pattern, k: Finder(pattern, within=k).find_all(text),
        pack_within=lambda text, pattern, k: Finder(pattern, within=k).pack(text),
        longest_within=lambda text, pattern, k: Finder(pattern, within=k).longest(text),
        cases=150,
        timeout=0.5,
    )
    report.assert_passed()
    assert (bool(report), report.cases, str(report)) == (True, 150, "150 cases pass")
    assert report.counterexample is report.passes_with is None


def test_other_forms_and_other_ties_pass():
    def rightmost(text, pattern):
        start, end = Finder(pattern).longest(text[::-1])
        return range(len(text) - end, len(text) - start)

    assert audit(
        is_match=lambda text, pattern: np.bool_(len(find(text, pattern))),
        find=lambda text, pattern: (start for start in find(text, pattern)),
        pack=lambda text, pattern: set(Finder(pattern).pack(text).tolist()),
        longest=rightmost,
        cases=40,
        timeout=0.2,
    )


def test_a_wrong_answer_is_shrunk_and_explained():
    report = audit(find=lambda text, pattern: find(text[:-1], pattern), no_empty=True)
    fault = report.counterexample
    assert not report
    assert (fault.op, fault.text, fault.pattern, fault.k) == ("find", "a", "a", None)
    assert (fault.expected, fault.actual, report.passes_with) == ([0], [], None)
    assert pickle.loads(pickle.dumps(report)) == report
    with pytest.raises(AssertionError, match="find fails: it misses the match"):
        report.assert_passed()


def test_k_is_part_of_a_counterexample():
    fault = audit(find_within=lambda text, pattern, k: find(text, pattern)).counterexample
    assert fault.k == 1
    assert fault.expected == naive.find_all(fault.text, fault.pattern, 1) != fault.actual


def test_no_cover_is_none():
    fault = audit(cover=lambda text, pattern: (0, 0)).counterexample
    assert (fault.expected, fault.actual) == (None, (0, 0))


def test_the_scope_that_passes_is_given_as_keywords():
    def for_lower_case(text, pattern):
        assert text[0] + pattern[0]
        assert all("a" <= symbol <= "z" for symbol in set(text + pattern))
        return find(text, pattern)

    report = audit(find=for_lower_case, cases=60, timeout=0.2)
    assert report.passes_with == {"no_empty": True, "symbols": "lowercase"}
    assert "no_empty=True, symbols='lowercase'" in str(report)
    assert audit(find=for_lower_case, cases=60, timeout=0.2, **report.passes_with).passed


def failing_generator(text, pattern):
    yield 1 // 0


@pytest.mark.parametrize(
    ("op", "function", "problem"),
    [
        ("find", lambda text, pattern: [][0], "raises IndexError"),
        ("find", failing_generator, "raises ZeroDivisionError"),
        ("find", lambda text, pattern: sys.exit("\ud800"), "raises SystemExit"),
        ("find", lambda text: [], "raises TypeError"),
        ("find", lambda text, pattern: None, "returns None, not a list of starts"),
        ("find", lambda text, pattern: [-1], "returns [-1]"),
        ("find", lambda text, pattern: [0.0], "returns [0.0]"),
        ("pack", lambda text, pattern: [2**70], "not a list of starts"),
        ("is_match", lambda text, pattern: 1, "returns 1, not a bool"),
        ("longest", lambda text, pattern: "ab", "not (start, end)"),
        ("cover", lambda text, pattern: (0, 0, 0), "not (start, end)"),
    ],
)
def test_an_exception_or_an_unreadable_answer_is_a_fault(op, function, problem):
    fault = audit(**{op: function}).counterexample
    assert problem in fault.problem
    assert fault.actual is None


def test_ctrl_c_is_no_fault_and_ends_the_audit():
    calls = []

    def interrupted(text, pattern):
        calls.append(text)
        if len(calls) == 20:
            raise KeyboardInterrupt
        return find(text, pattern)

    with pytest.raises(KeyboardInterrupt):
        audit(find=interrupted, seconds=1000)
    assert len(calls) == 20


def test_a_seed_chooses_the_cases():
    def asked(seed):
        texts = []
        audit(find=lambda t, p: texts.append(t[:50]) or find(t, p), seed=seed, cases=100)
        return texts[:100]

    assert asked(1) == asked(1) != asked(2)


@pytest.mark.parametrize(
    ("keywords", "error", "words"),
    [
        ({"find": None}, TypeError, "needs a function"),
        ({"find": [0]}, TypeError, "find must be a function"),
        ({"symbols": "greek"}, ValueError, "'lowercase', 'ascii' or 'unicode'"),
        ({"cases": 0}, ValueError, "cases must be at least 1"),
        ({"cases": 1, "seconds": 1}, ValueError, "not both"),
        ({"timeout": float("nan")}, ValueError, "timeout must be above 0"),
        ({"seconds": -1}, ValueError, "seconds must be above 0"),
    ],
)
def test_refusal(keywords, error, words):
    with pytest.raises(error, match=words):
        parikh.audit(**{"find": find, **keywords})
