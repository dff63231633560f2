"""The answers of the proved model."""

import json
from fractions import Fraction

import pytest

from parikh import Finder, MultiFinder, Windows


@pytest.fixture(scope="module")
def vectors(root):
    lines = (root / "spec/vectors/cases.jsonl").read_text(encoding="utf-8").split("\n")
    cases = [json.loads(line) for line in lines if line]

    def of_kind(*kinds):
        chosen = [case for case in cases if case["kind"] in kinds]
        assert len(chosen) >= 20
        return chosen

    return of_kind


def test_exact_and_within(vectors):
    for case in vectors("exact", "within"):
        finder, text = Finder(case["pattern"], within=case.get("k", 0)), case["text"]
        assert finder.find_all(text).tolist() == case["find"], case
        assert finder.pack(text).tolist() == case["pack"], case
        assert list(finder.longest(text)) == case["longest"], case


def test_weighted(vectors):
    for case in vectors("weighted"):
        finder = Finder(case["pattern"], within=case["k"], weights=case["weights"])
        assert list(finder.longest(case["text"])) == (case["heaviest"] or [0, 0]), case
        assert finder.pack(case["text"]).tolist() == case["pack"], case


def test_windows(vectors):
    for case in vectors("windows"):
        rules = {"min": {}, "max": {}}
        for index, rule in enumerate(case["rules"]):
            side = "min" if "min" in rule else "max"
            amount = Fraction(*rule[side]) if isinstance(rule[side], list) else rule[side]
            # Repeating a class changes nothing, and keeps two rules on it apart in a dict.
            rules[side][rule["class"] * (index + 1)] = amount
        finder = Windows(case["width"], at_least=rules["min"], at_most=rules["max"])
        assert finder.find_all(case["text"]).tolist() == case["find"], case
        assert finder.regions(case["text"]).tolist() == case["regions"], case


def test_cover(vectors):
    for case in vectors("cover"):
        wanted = case["cover"] and tuple(case["cover"])
        assert Finder(case["pattern"]).cover(case["text"]) == wanted, case


def test_many(vectors):
    for case in vectors("many"):
        starts, indices = MultiFinder(case["patterns"], within=case["k"]).find_all(case["text"])
        assert [list(hit) for hit in zip(starts, indices, strict=True)] == case["hits"], case
