"""Random mixtures of every keyword: strings and columns against the definition and the command."""

import pickle
import random
from itertools import product

import polars as pl
import pyarrow as pa
import pytest

import naive
import parikh
from parikh import Finder, MassFinder, MultiFinder, Windows

FLAGS = ["degenerate", "both_strands", "ignore_gaps", "circular", "whole"]


def draw(dice, symbols, least, most):
    return "".join(dice.choices(symbols, k=dice.randint(least, most)))


def mixture(seed):
    dice = random.Random(seed)
    flags = {flag: True for flag in FLAGS if dice.random() < 0.4}
    rows = [draw(dice, "ACGTACGTacguN-", 0, dice.choice([4, 20])) for _ in range(12)]
    symbols = "ACGTRYN" if "degenerate" in flags else "ACGT"
    return dice, flags, rows, [draw(dice, symbols, 1, 4) for _ in range(3)]


def pairs(structs, second="end"):
    return [[(hit["start"], hit[second]) for hit in row] for row in structs]


def assert_spans(finder, rows, wanted):
    finder = pickle.loads(pickle.dumps(finder))
    assert [list(map(tuple, finder.spans(row).tolist())) for row in rows] == wanted, finder
    assert [finder.count(row.encode()) for row in rows] == list(map(len, wanted)), finder
    assert [finder.is_match(list(row)) for row in rows] == list(map(bool, wanted)), finder
    assert pairs(finder.rows.spans(rows)) == wanted, finder
    assert pairs(finder.rows.spans(pl.Series(rows)).to_list()) == wanted, finder
    assert finder.rows.count(pa.array(rows)).to_pylist() == list(map(len, wanted)), finder


@pytest.mark.parametrize("seed", range(60))
def test_patterns_and_lists_meet_the_definition(seed):
    dice, flags, rows, patterns = mixture(seed)
    k, is_degenerate = dice.choice([0, 0, 1]), "degenerate" in flags
    reading = {flag: True for flag in flags if flag != "degenerate"}

    def spans(row, pattern):
        def is_hit(window):
            return naive.unpaired(window, pattern, is_degenerate) <= k

        return naive.in_dna(row, len(pattern), is_hit, **reading)

    finder = Finder(patterns[0], within=k, alphabet="dna", **flags)
    assert_spans(finder, rows, [spans(row, patterns[0]) for row in rows])
    each = [[span for pattern in patterns for span in spans(row, pattern)] for row in rows]
    many = MultiFinder(patterns, within=k, alphabet="dna", **flags)
    assert_spans(many, rows, [sorted(row, key=lambda span: span[0]) for row in each])


@pytest.mark.parametrize("seed", range(30))
def test_windows_meet_the_definition(seed):
    dice, flags, rows, _ = mixture(seed)
    width = None if "whole" in flags and dice.random() < 0.7 else dice.randint(1, 5)
    rich = "R" if flags.get("degenerate") else "AG"
    reading = {flag: True for flag in flags if flag != "degenerate"}

    def is_hit(window):
        return 2 * sum(base in "AG" for base in window) >= len(window)

    finder = Windows(width, at_least={rich: "50%"}, alphabet="dna", **flags)
    assert_spans(finder, rows, [naive.in_dna(row, width, is_hit, **reading) for row in rows])


@pytest.mark.filterwarnings("ignore::parikh.InputWarning")
@pytest.mark.parametrize("seed", range(40))
def test_the_other_jobs_are_the_commands(seed, folder):
    dice, flags, rows, patterns = mixture(seed)
    (folder / "rows.fa").write_text("".join(f">{at}\n{row}\n" for at, row in enumerate(rows)))
    options = {"alphabet": "dna", **flags}
    weights = dice.choice([None, {"A": 3, "C": -1, "T": 1}])

    def outcome(search):
        try:
            return search()
        except ValueError as error:
            return str(error)

    def in_file(command, *first, **keywords):
        hits = list(getattr(parikh.files, command)(*first, "rows.fa", **options, **keywords))
        return [[hit for hit in hits if hit["record"] == str(at)] for at in range(len(rows))]

    def starts(structs):
        return [[hit["start"] for hit in row] for row in structs]

    def listed(spans):
        return pairs([span] if span and span["end"] else [] for span in spans)

    pattern, column = patterns[0], pa.array(rows)
    finder = Finder(pattern, weights=weights, **options).rows
    many = MultiFinder(patterns, weights=weights, **options).rows
    jobs = [
        (
            lambda: finder.pack(column).to_pylist(),
            lambda: starts(in_file("pack", pattern, weights=weights)),
        ),
        (
            lambda: starts(many.pack(rows)),
            lambda: starts(in_file("pack", patterns=patterns, weights=weights)),
        ),
        (
            lambda: pairs(finder.regions(column).to_pylist()),
            lambda: pairs(in_file("find", pattern, merge="whole" not in flags)),
        ),
        (
            lambda: listed(finder.longest(rows)),
            lambda: pairs(in_file("longest", pattern, weights=weights)),
        ),
        (lambda: listed(finder.cover(rows)), lambda: pairs(in_file("cover", pattern))),
    ]
    # The last two take no degenerate codes.
    for ours, theirs in jobs[:-2] if "degenerate" in flags else jobs:
        assert outcome(ours) == outcome(theirs), (pattern, options, weights)


@pytest.mark.parametrize(("enzyme", "whole"), list(product([None, "trypsin"], [False, True])))
def test_masses_are_the_commands(folder, enzyme, whole):
    rows = ["MKSAMPLERGG", "sampler", "", "GNKGGRSAMPLERK"]
    (folder / "p.fa").write_text("".join(f">{at}\n{row}\n" for at, row in enumerate(rows)))
    masses, options = [802.40072, 132.0535], {"enzyme": enzyme, "whole": whole, "da": 0.01}
    hits = list(parikh.files.mass(masses, "p.fa", alphabet="protein", **options))
    wanted = pairs([hit for hit in hits if hit["record"] == str(at)] for at in range(len(rows)))
    assert any(wanted)
    assert_spans(MassFinder(masses, **options), rows, wanted)


def test_a_mass_finder_keeps_its_zeros_and_packs():
    finder = pickle.loads(pickle.dumps(MassFinder("1043.580", da=0.01, enzyme="trypsin", missed=0)))
    assert repr(finder) == "parikh.MassFinder('1043.580', da=0.01, enzyme='trypsin', missed=0)"
    glycines = MassFinder([132.0535, 75.032], da=0.01)
    assert [part.tolist() for part in glycines.find_all("GGW")] == [[0, 0, 1], [1, 0, 1]]
    assert pairs(glycines.rows.pack(["GGW"]), "pattern") == [[(0, 1), (1, 1)]]


def test_any_text_may_be_whole_or_a_circle():
    words = ["silent", " tinsel\n", "enlisted", "", None]
    assert Finder("listen", whole=True).rows.is_match(words) == [True, True, False, False, None]
    assert Finder(["in", "out"], whole=True).rows.count([["out", "in"], ["out", "in", 1]]) == [1, 0]
    assert Finder(["in", "out"], circular=True).spans(["out", 7, "in"]).tolist() == [[2, 4]]
    assert Finder(b"ab", ignore_gaps=True).spans(b"\xffa-b").tolist() == [[1, 4]]


def test_a_doubt_about_a_sequences_pattern_is_a_warning():
    with pytest.warns(parikh.InputWarning, match="`degenerate` lets it stand"):
        Finder("ACN", alphabet="dna")
