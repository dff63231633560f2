"""Tests the tests: runs them on each mutant that cargo-mutants lists. See docs/mutation.md."""

import argparse
import json
import os
import random
import re
import subprocess
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import astuple
from threading import Lock

import hunt
import tree
import trial
from trial import PASSED, Test, Trial

# By the start of a mutant's file. Each is in the first scope that it fits.
SCOPES = {
    "reference": r"spec/|src/linear",
    "search": r"src/search/(query|scan|select|plan|refusals)|src/memory",
    "kernels": r"src/kernel|src/backend",
    "finders": r"src/(finder|query|verified)",
    "readers": r"src/(files|search|chemistry)",
    "command": r"",
}
# These tests can run a share of their seeded cases, and most mutants fail among the first.
SCALED = re.compile(r"differential |command model::|parikh kernel::tests::slab")
SHARES = (2, 20, 100)
SURVIVED = "survived"
RECORD = tree.WORK / "verdicts.json"


def scope_of(mutant: str) -> str:
    return next(scope for scope, start in SCOPES.items() if re.match(start, mutant))


def list_tests() -> Iterator[Test]:
    for program, executable in tree.build().items():
        listing = subprocess.check_output([executable, "--list"], text=True)
        for name in re.findall(r"^(.*): test$", listing, re.MULTILINE):
            for percent in SHARES if SCALED.match(f"{program} {name}") else [100]:
                yield Test(program, executable, name, percent)


def usual_trial(test: Test, cpu_limit: float) -> Trial:
    """With no mutant. It is kept until the test's program is built again."""
    kept = tree.WORK / "usual" / f"{test}.json"
    if kept.exists() and kept.stat().st_mtime > os.path.getmtime(test.executable):
        usual = Trial(*json.loads(kept.read_text()))
        if usual.verdict == PASSED or usual.cpu_seconds >= cpu_limit:
            return usual
    usual = trial.run(test, [], cpu_limit, idle_limit=60)
    kept.parent.mkdir(exist_ok=True)
    kept.write_text(json.dumps(astuple(usual)))
    return usual


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 .ci/mutation", description=__doc__)
    parser.add_argument("scopes", nargs="+", choices=SCOPES)
    parser.add_argument("--sample", type=int, help="draw this many of those that compile")
    parser.add_argument("--seed", type=int, default=0, help="of the sample")
    parser.add_argument("--mutants", metavar="REGEX", default="", help="only those so named")
    parser.add_argument("--tests", metavar="REGEX", default="", help="only those so named")
    parser.add_argument("--quickest", type=float, default=0, help="test to use, in CPU seconds")
    parser.add_argument("--slowest", type=float, default=10, help="test to use, in CPU seconds")
    parser.add_argument("--resume", action="store_true", help="try only what is not yet caught")
    parser.add_argument("--alone", action="store_true", help="try no two mutants in one run")
    parser.add_argument("--jobs", type=int, default=1, help="tests to run at once")
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    weaving = tree.update()

    def is_chosen(name: str) -> bool:
        return scope_of(name) in arguments.scopes and bool(re.search(arguments.mutants, name))

    names = sorted(filter(is_chosen, weaving.arms))
    left_out = {name: why for name, why in weaving.left_out.items() if is_chosen(name)}
    if arguments.sample:
        names, left_out = random.Random(arguments.seed).sample(names, arguments.sample), {}
    arms = {name: weaving.arms[name] for name in names}
    # For each mutant that is caught: how, and by which test.
    caught: dict[str, list[str]] = json.loads(RECORD.read_text()) if RECORD.exists() else {}
    if not arguments.resume:
        caught = {name: how for name, how in caught.items() if name not in arms}
    saving = Lock()

    def try_mutants(test: Test) -> None:
        largest_group = 1 if arguments.alone else len(arms)
        found = 0
        for name, verdict in hunt.catches(test, usual[test], arms, caught, largest_group):
            caught[name] = [verdict, str(test)]
            found += 1
        with saving:
            RECORD.write_text(json.dumps(dict(caught), indent=0))
            left, seconds = len(arms.keys() - dict(caught)), usual[test].cpu_seconds
            print(f"{left:6} left, {found:4} caught by {test} ({seconds:.2f} s)", flush=True)

    tests = [test for test in list_tests() if re.search(arguments.tests, str(test))]
    with ThreadPoolExecutor(arguments.jobs) as pool:
        trials = pool.map(lambda test: usual_trial(test, arguments.slowest), tests)
        usual = dict(zip(tests, trials, strict=True))
        fit = []
        for test in sorted(tests, key=lambda test: usual[test].cpu_seconds):
            if usual[test].verdict == trial.CAUGHT:
                print(f"fails with no mutant, so not used: {test}")
            elif arguments.quickest <= usual[test].cpu_seconds < arguments.slowest:
                fit.append(test)
        print(f"{len(fit)} of {len(tests)} tests are used", flush=True)
        list(pool.map(try_mutants, fit))

    verdicts = left_out | {name: caught.get(name, [SURVIVED])[0] for name in sorted(arms)}
    for name, verdict in verdicts.items():
        if verdict in (SURVIVED, tree.UNWOVEN):
            print(verdict, name)
    for scope in arguments.scopes:
        print(scope, dict(Counter(verdicts[name] for name in verdicts if scope_of(name) == scope)))


main()
