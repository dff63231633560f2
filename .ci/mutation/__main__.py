"""Tests the tests: runs them on each mutant that cargo-mutants lists. See docs/mutation.md."""

import argparse
import json
import math
import os
import random
import re
import signal
import subprocess
import sys
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from weave import SWITCH, Mutant, list_mutants, weave

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
MEMORY_LIMIT = 4 << 30
# By exit status. 124 is that of `timeout`.
VERDICTS = {0: "missed", -signal.SIGXCPU: "timeout", 124: "timeout"}


@dataclass(frozen=True)
class Stage:
    program: str  # a test target, or "parikh" for the library's unit tests
    filters: tuple[str, ...] = ()
    percent: int = 100


@dataclass(frozen=True)
class Scope:
    selection: list[str]
    stages: list[Stage]  # the cheapest first
    features: str = "std"


# What puts a query and its options together, and chooses among the hits.
SEARCH = ["src/search/{query,scan,select}/**", "src/search/{plan,refusals}.rs", "src/memory/**"]
SCOPES = {
    "reference": Scope(
        ["-f", "**/spec/*.rs", "-f", "src/linear/**"],
        [
            Stage("parikh", ("spec", "linear")),
            Stage("vectors"),
            Stage("queries", ("--skip", "standalone")),
            Stage("differential", ("properties",), 20),
        ],
    ),
    "kernels": Scope(
        ["-f", "src/kernel/**"],
        [
            Stage("differential", ("long_texts", "after_a_long", "classes"), 5),
            Stage("parikh", ("kernel", "window")),
            Stage("differential", ("sweeps", "streams", "counts", "distinct", "prop"), 1),
            Stage("queries", ("windows",)),
        ],
    ),
    "finders": Scope(
        ["-f", "src/finder/**", "-f", "src/query/**", "-f", "src/verified.rs"],
        [
            Stage("parikh", ("finder", "query")),
            Stage("queries", ("--skip", "standalone")),
            Stage("differential", ("streams", "symbols", "threads", "prop", "classes"), 5),
        ],
        "parallel",
    ),
    "search": Scope(
        [word for part in SEARCH for word in ("-f", part)],
        [
            Stage("parikh", ("search", "memory")),
            Stage("files"),
            Stage("fuzz_corpus", ("engine",)),
            Stage("command", ("model::",)),
            Stage("command", ("--skip", "model::", "--skip", "limits::", "--skip", "pipes::")),
            Stage("command", ("limits::", "--skip", "streamed")),
        ],
        "cli",
    ),
    "readers": Scope(
        ["-f", "src/files/**", "-f", "src/search/**", "-f", "src/chemistry/**"]
        + [word for part in SEARCH for word in ("-e", part)],
        [
            Stage("parikh", ("search", "files", "chemistry")),
            Stage("files"),
            Stage("command", ("--skip", "limits::")),
            Stage("reader_corpus"),
            Stage("fuzz_corpus", ("engine", "tables", "peaks")),
            Stage("command", ("limits::", "--skip", "streamed")),
        ],
        "cli",
    ),
}


class Tree:
    """A copy of the checkout to mutate."""

    def __init__(self, path: Path, programs: set[str], features: str) -> None:
        self.path, self.features = path, features
        self.targets = [word for name in programs for word in (["--lib"] if name == "parikh" else ["--test", name])]
        subprocess.run(["rm", "-rf", path], check=True)
        path.mkdir(parents=True)
        subprocess.run(f"git ls-files -z | xargs -0 cp --parents -t '{path}'", shell=True, check=True, cwd=ROOT)

    def cargo(self, *command: str) -> Iterator[dict[str, Any]]:
        options = ["--no-default-features", "--features", self.features, "--message-format", "json"]
        options += ["--target-dir", str(TARGET), "--config", "profile.dev.package.parikh.debug=false"]
        run = subprocess.run(["cargo", *command, *options], cwd=self.path, capture_output=True, text=True)
        if not run.stdout:
            sys.exit(run.stderr)
        return map(json.loads, run.stdout.splitlines())

    def errors(self) -> list[dict[str, Any]]:
        messages = [entry["message"] for entry in self.cargo("check", "--lib") if "message" in entry]
        return [message for message in messages if message["level"] == "error" and message["spans"]]

    def build(self) -> dict[str, str] | None:
        """The test programs by name, if they compile."""
        entries = list(self.cargo("test", "--no-run", *self.targets))
        tests = [entry for entry in entries if entry.get("executable") and entry["profile"]["test"]]
        programs = {entry["target"]["name"]: entry["executable"] for entry in tests}
        return programs if entries[-1]["success"] else None

    def weave_viable(self, sources: dict[str, str], mutants: list[Mutant]) -> list[Mutant]:
        """Weaves in the mutants that compile, and returns them."""
        while True:
            lines: dict[Mutant, range] = {}
            for file, source in sources.items():
                woven, placed = weave(source, [mutant for mutant in mutants if mutant.file == file])
                (self.path / file).write_text(woven)
                lines |= placed
            errors = self.errors()
            if not errors:
                return mutants
            places = {place for error in errors for span in error["spans"] for place in origins(span)}
            broken = {m for m in mutants for file, line in places if file == m.file and line in lines[m]}
            if not broken:
                sys.exit("".join(error["rendered"] for error in errors))
            mutants = [mutant for mutant in mutants if mutant not in broken]


def origins(span: dict[str, Any]) -> Iterator[tuple[str, int]]:
    if span["is_primary"]:
        yield os.path.normpath(span["file_name"]), span["line_start"]
        if span["expansion"]:
            yield from origins(span["expansion"]["span"] | {"is_primary": True})


def run_stage(programs: dict[str, str], stage: Stage, mutant: int, cpu_seconds: int) -> tuple[str, float]:
    """The verdict and the CPU time. The limit is on CPU time, so a busy machine changes no verdict."""
    limits = ["prlimit", f"--cpu={cpu_seconds}:{cpu_seconds + 1}", f"--as={MEMORY_LIMIT}", "--core=0"]
    # Threads that wait for each other use no CPU time.
    limits += ["timeout", str(60 + 20 * cpu_seconds)]
    options = ["-Zunstable-options", "--fail-fast", "--test-threads=1", *stage.filters]
    if stage.percent < 100:
        options += ["--skip", "megabytes", "--skip", "counts_past_two_bytes", "--skip", "laws"]
    variables = {"PARIKH_MUTANT": str(mutant), "PARIKH_TEST_PERCENT": str(stage.percent)}
    variables |= {"RUSTC_BOOTSTRAP": "1", "RUST_BACKTRACE": "0", "PROPTEST_MAX_SHRINK_ITERS": "0"}
    child = subprocess.Popen(
        [*limits, programs[stage.program], *options],
        env=os.environ | variables,
        cwd=ROOT,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
    )
    _, status, usage = os.wait4(child.pid, 0)
    verdict = VERDICTS.get(os.waitstatus_to_exitcode(status), "caught")
    return verdict, usage.ru_utime + usage.ru_stime


def time_limits(programs: dict[str, str], stages: list[Stage]) -> dict[Stage, int]:
    limits = {}
    for stage in stages:
        if (baseline := run_stage(programs, stage, 0, 3600))[0] != "missed":
            sys.exit(f"{stage} fails with no mutant")
        print(f"{stage} takes {baseline[1]:.1f} s", flush=True)
        limits[stage] = math.ceil(1 + 3 * baseline[1])
    return limits


def judge(programs: dict[str, str] | None, limits: dict[Stage, int], mutant: int) -> str:
    if not programs:
        return "unviable"
    verdicts = (run_stage(programs, stage, mutant, limit)[0] for stage, limit in limits.items())
    return next((verdict for verdict in verdicts if verdict != "missed"), "missed")


def outcomes(tree: Tree, mutants: list[Mutant], stages: list[Stage], jobs: int) -> Iterator[tuple[Mutant, str]]:
    sources = {mutant.file: (tree.path / mutant.file).read_text() for mutant in mutants}
    library = tree.path / "src/lib.rs"
    # Many mutants use `vec!`, which a `no_std` crate has only where it imports it.
    root = library.read_text().replace("extern crate alloc;", "#[macro_use] extern crate alloc;")
    # These two lints fire only in a full build, where one mutant would fail them all.
    library.write_text("#![allow(warnings, unconditional_panic, arithmetic_overflow)]\n" + root + SWITCH)
    weavable = [mutant for mutant in mutants if mutant.body]
    viable = tree.weave_viable(sources, weavable)
    programs = tree.build() or sys.exit(f"the woven tree in {tree.path} does not compile")
    limits = time_limits(programs, stages)
    with ThreadPoolExecutor(jobs) as pool:
        verdicts = pool.map(lambda it: judge(programs if it in viable else None, limits, it.number), weavable)
        yield from zip(weavable, verdicts, strict=True)

    for mutant in (mutant for mutant in mutants if not mutant.body):
        for file, source in sources.items():
            wanted = mutant.applied(source, range(len(source))) if file == mutant.file else source
            if (tree.path / file).read_text() != wanted:
                (tree.path / file).write_text(wanted)
        yield mutant, "unviable" if tree.errors() else judge(tree.build(), limits, 0)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 .ci/mutation", description=__doc__)
    parser.add_argument("scope", choices=SCOPES)
    parser.add_argument("--resume", action="store_true", help="keep the verdicts of the last run")
    parser.add_argument("--retry", metavar="REGEX", help="rerun only the missed whose names match")
    parser.add_argument("--percent", type=int, help="end with this share of the differential cases")
    parser.add_argument("--sample", type=int, help="run a seeded sample of those that can share a build")
    parser.add_argument("--seed", type=int, default=0, help="of the sample")
    parser.add_argument("--jobs", type=int, default=1, help="mutants to test at once")
    arguments = parser.parse_args()
    scope = SCOPES[arguments.scope]
    stages = scope.stages + ([Stage("differential", percent=arguments.percent)] if arguments.percent else [])

    tree = Tree(TARGET / "mutation/tree", {stage.program for stage in stages}, scope.features)
    mutants = list_mutants(tree.path, scope.selection)
    if arguments.sample:
        mutants = [mutant for mutant in mutants if mutant.body]
        random.Random(arguments.seed).shuffle(mutants)
        del mutants[arguments.sample :]
    drawn = f"-seed-{arguments.seed}" if arguments.sample else ""
    record = tree.path.with_name(f"{arguments.scope}{drawn}.json")
    resumed = arguments.resume or arguments.retry is not None
    known: dict[str, str] = json.loads(record.read_text()) if resumed else {}
    verdicts = {mutant.name: known[mutant.name] for mutant in mutants if mutant.name in known}

    def is_due(name: str) -> bool:
        if arguments.retry is None:
            return name not in verdicts
        return verdicts.get(name) == "missed" and bool(re.search(arguments.retry, name))

    due = [mutant for mutant in mutants if is_due(mutant.name)]
    for mutant, verdict in outcomes(tree, due, stages, arguments.jobs):
        verdicts[mutant.name] = verdict
        record.write_text(json.dumps(verdicts, indent=0))
        print(f"{verdict:8} {mutant.name}", flush=True)
    print(f"{len(verdicts)} mutants: {dict(Counter(verdicts.values()))}; each is in {record}")


main()
