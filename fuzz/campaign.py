#!/usr/bin/env python3
"""Run the fuzz targets on stable Rust, and look after their corpora.

Exit status: 0 if clean, 1 if there is a finding, 2 if the campaign could not run.
"""

import argparse
import os
import random
import re
import shutil
import subprocess
import sys
import tempfile
import threading
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from typing import NoReturn

FUZZ = Path(__file__).resolve().parent
CORPUS = FUZZ / "corpus"
SEEDS = FUZZ / "seeds"
ARTIFACTS = FUZZ / "artifacts"
LOGS = FUZZ / "target" / "logs"
FUZZED_SOURCES = ["src/files", "src/finder", "src/kernel", "src/linear", "src/query", "src/search"]

# What cargo-fuzz passes, less the tracing of comparisons: there are no magic numbers to find,
# and the searches do little but compare.
RUSTFLAGS = [
    "--cfg=fuzzing",
    "-Cpasses=sancov-module",
    "-Cllvm-args=-sanitizer-coverage-level=3",
    "-Cllvm-args=-sanitizer-coverage-inline-8bit-counters",
    "-Cllvm-args=-sanitizer-coverage-pc-table",
]
# The Cargo profile and further flags of each kind of build.
BUILDS: dict[str, tuple[str, list[str]]] = {
    "optimised": ("release", []),
    "sanitized": ("release", ["-Zsanitizer=address"]),
    "quick": ("quick", []),
    "coverage": ("quick", ["-Cinstrument-coverage"]),
}
# Three threads on any machine, so that texts are cut the same way everywhere.
ENVIRONMENT = {"RAYON_NUM_THREADS": "3", "ASAN_OPTIONS": "detect_odr_violation=0", **os.environ}
LIMITS = ["-max_len=512", "-timeout=60", "-rss_limit_mb=4096"]
# Long enough that reloading the corpus is cheap, short enough that the cores stay evenly used.
LONGEST_TURN = 300


@dataclass
class Tally:
    executions: int = 0
    edges: int = 0
    findings: set[str] = field(default_factory=set)


def fail(message: str) -> NoReturn:
    print(f"campaign: {message}", file=sys.stderr)
    sys.exit(2)


def all_targets() -> list[str]:
    return sorted(path.stem for path in (FUZZ / "fuzz_targets").glob("*.rs"))


def rustc(argument: str) -> str:
    return subprocess.run(["rustc", argument], capture_output=True, text=True, check=True).stdout


def rustc_fact(name: str) -> str:
    return rustc("-vV").split(f"{name}: ")[1].split()[0]


def build(targets: list[str], kind: str = "optimised") -> dict[str, Path]:
    """Build the targets, and give each one's executable."""
    profile, extra_flags = BUILDS[kind]
    host = rustc_fact("host")
    # Each set of flags has its own folder. Naming the host keeps them from build scripts.
    folder = FUZZ / "target" / kind
    command = ["cargo", "build", "--locked", "--all-features", f"--profile={profile}"]
    command += [f"--target={host}", f"--target-dir={folder}"]
    command += [f"--bin={target}" for target in targets]
    flags = {"RUSTC_BOOTSTRAP": "1", "RUSTFLAGS": " ".join(RUSTFLAGS + extra_flags)}
    if subprocess.run(command, cwd=FUZZ, env={**os.environ, **flags}).returncode != 0:
        fail("the targets do not build")
    return {target: folder / host / profile / target for target in targets}


def corpora(target: str) -> list[Path]:
    """The target's folders of inputs. New inputs go to the first."""
    (CORPUS / target).mkdir(parents=True, exist_ok=True)
    return [folder for folder in (CORPUS / target, SEEDS / target) if folder.is_dir()]


def libfuzzer(program: Path, log: str, *arguments: str | Path) -> tuple[int, str]:
    """Run a target, and give its exit status and what it printed."""
    artifacts = ARTIFACTS / program.name
    for folder in (artifacts, LOGS):
        folder.mkdir(parents=True, exist_ok=True)
    command = [program, *LIMITS, f"-artifact_prefix={artifacts}/", *arguments]
    path = LOGS / f"{program.name}-{log}.log"
    with path.open("w") as output:
        status = subprocess.run(command, stdout=output, stderr=output, env=ENVIRONMENT).returncode
    return status, path.read_text(errors="replace")


def last_number(pattern: str, log: str) -> int:
    return int([0, *re.findall(pattern, log)][-1])


def write_random_inputs(folder: Path, seed: int, count: int) -> None:
    """Random bytes make varied recipes at once, where mutation would take long to grow them."""
    rng = random.Random(seed)
    for number in range(count):
        (folder / str(number)).write_bytes(rng.randbytes(rng.randrange(16, 160)))


def run(targets: list[str], options: argparse.Namespace) -> int:
    """Give each target an equal share of the cores' time, in turns."""
    programs = build(targets, options.build)
    share = options.seconds * options.jobs / len(programs)
    # As many rounds as there are jobs, or a multiple, fill every core to the end.
    rounds = options.jobs * max(1, round(share / options.jobs / LONGEST_TURN))
    if len(programs) % options.jobs == 0:
        rounds = max(1, round(share / LONGEST_TURN))
    seconds = max(1, round(share / rounds))
    tallies = {target: Tally() for target in programs}
    interrupted = threading.Event()
    lock = threading.Lock()

    def take_turn(number: int, target: str) -> None:
        tally = tallies[target]
        if interrupted.is_set() or tally.findings:
            return
        # To libFuzzer, 0 means a random seed.
        seed = (options.seed * 1_000_003 + number) % (2**31 - 1) + 1
        flags = [f"-seed={seed}", f"-max_total_time={seconds}", "-print_final_stats=1"]
        flags += ["-entropic_scale_per_exec_time=1", "-len_control=0", "-print_funcs=0"]
        with tempfile.TemporaryDirectory() as fresh:
            write_random_inputs(Path(fresh), seed, 4 * seconds)
            status, log = libfuzzer(programs[target], str(number), *flags, *corpora(target), fresh)
        executions = last_number(r"number_of_executed_units: (\d+)", log)
        with lock:
            tally.executions += executions
            tally.edges = max(tally.edges, last_number(r" cov: (\d+)", log))
            if status != 0 and "run interrupted" not in log:
                written = re.findall(r"Test unit written to (.+)", log)
                tally.findings.add(written[-1] if written else f"exit status {status}")
                print(*log.splitlines()[-40:], sep="\n", file=sys.stderr)
            print(f"{target}: {executions:,} executions", file=sys.stderr, flush=True)

    turns = [target for _ in range(rounds) for target in programs]
    print(f"{len(turns)} turns of {seconds} s, {options.jobs} at a time", file=sys.stderr)
    with ThreadPoolExecutor(options.jobs) as pool:
        try:
            list(pool.map(take_turn, range(len(turns)), turns))
        except KeyboardInterrupt:
            interrupted.set()
    return summarise(programs, tallies)


def summarise(programs: dict[str, Path], tallies: dict[str, Tally]) -> int:
    row = "{:<12} {:>12} {:>8} {:>8} {:>9}".format
    print(row("target", "executions", "edges", "inputs", "findings"))
    for target, tally in tallies.items():
        inputs = {path.name for folder in corpora(target) for path in folder.iterdir()}
        figures = (tally.executions, tally.edges, len(inputs), len(tally.findings))
        print(row(target, *(f"{figure:,}" for figure in figures)))
    findings = [(target, found) for target in tallies for found in tallies[target].findings]
    executions = sum(tally.executions for tally in tallies.values())
    print(row("all", f"{executions:,}", "", "", len(findings)))
    for target, found in findings:
        print(f"\n{target}: {found}")
        if Path(found).is_file():
            print(f"  replay: RAYON_NUM_THREADS=3 {programs[target]} {found}")
    return 1 if findings else 0


def merge_into(program: Path, folder: Path, sources: list[Path], *flags: str) -> None:
    """Add to the folder those inputs of the sources that reach something new."""
    before = set((ARTIFACTS / program.name).glob("*"))
    status, log = libfuzzer(program, "merge", *flags, folder, *sources)
    # libFuzzer steps over an input that fails, and still exits with 0.
    if status != 0 or "MERGE-OUTER: attempt 2" in log:
        print(f"{program.name}: an input fails; see {LOGS / program.name}-merge.log")
        print(*set((ARTIFACTS / program.name).glob("*")) - before, sep="\n")
        sys.exit(1)
    print(f"{program.name}: {len(list(folder.iterdir()))} inputs")


def merge(targets: list[str], options: argparse.Namespace) -> int:
    for target, program in build(targets).items():
        sources = [other / target for other in options.folders if (other / target).is_dir()]
        if sources:
            merge_into(program, corpora(target)[0], sources, "-merge=1")
    return 0


def minimise(targets: list[str], _: argparse.Namespace) -> int:
    for target, program in build(targets).items():
        with tempfile.TemporaryDirectory() as fewest:
            flags = ["-set_cover_merge=1", "-use_counters=0"]
            merge_into(program, Path(fewest), corpora(target), *flags)
            # Inputs that once failed have names of their own, and stay.
            for old in (SEEDS / target).glob("[0-9a-f]" * 40):
                old.unlink()
            shutil.copytree(fewest, SEEDS / target, dirs_exist_ok=True)
    return 0


def llvm_tool(name: str) -> str:
    """Find the tool of rustc's own LLVM version, as rustup or a distribution installs it."""
    rustup = rustc("--print=sysroot").strip() + f"/lib/rustlib/{rustc_fact('host')}/bin/{name}"
    versioned = f"{name}-{rustc_fact('LLVM version').split('.')[0]}"
    found = shutil.which(rustup) or shutil.which(versioned)
    return found or fail(f"coverage needs {versioned}, or `rustup component add llvm-tools`")


def coverage(targets: list[str], _: argparse.Namespace) -> int:
    """Print how much of each source file the corpora reach, and write the lines to a file."""
    profdata, cov = llvm_tool("llvm-profdata"), llvm_tool("llvm-cov")
    programs = build(targets, "coverage")
    with tempfile.TemporaryDirectory() as profiles:
        ENVIRONMENT["LLVM_PROFILE_FILE"] = f"{profiles}/%p.profraw"
        for target, program in programs.items():
            if libfuzzer(program, "coverage", "-runs=0", *corpora(target))[0] != 0:
                fail(f"an input fails; see {LOGS / target}-coverage.log")
        merged = f"{profiles}/merged"
        subprocess.run([profdata, "merge", "-o", merged, *Path(profiles).iterdir()], check=True)
        scope = [f"--instr-profile={merged}", *(f"--object={path}" for path in programs.values())]
        scope += ["--sources", *(str(FUZZ.parent / folder) for folder in FUZZED_SOURCES)]
        subprocess.run([cov, "report", "--show-branch-summary=false", *scope], check=True)
        with (LOGS / "coverage.txt").open("w") as lines:
            subprocess.run([cov, "show", "--show-instantiations=false", *scope], stdout=lines, check=True)
    print(f"Counts for each line: {LOGS / 'coverage.txt'}")
    return 0


def positive(value: str) -> int:
    if not value.isdecimal() or int(value) == 0:
        raise argparse.ArgumentTypeError("expected a whole number above 0")
    return int(value)


def corpus_folder(value: str) -> Path:
    if not any((Path(value) / target).is_dir() for target in all_targets()):
        raise argparse.ArgumentTypeError(f"{value} has no folder named after a target")
    return Path(value)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    common = argparse.ArgumentParser(add_help=False)
    common.add_argument(
        "--target", action="append", choices=all_targets(), help="only this one; may be repeated"
    )
    commands = parser.add_subparsers(required=True)

    command = commands.add_parser("run", parents=[common], help="fuzz, going on from the corpus")
    command.add_argument("--seconds", type=positive, default=1200, help="in all (default: 1200)")
    command.add_argument("--jobs", type=positive, default=1, help="cores to use (default: 1)")
    command.add_argument("--seed", type=int, default=0, help="give each machine its own")
    builds = command.add_mutually_exclusive_group()
    for flag, kind, meaning in [
        ("--quick", "quick", "build fast, with no optimisation"),
        ("--asan", "sanitized", "build with AddressSanitizer, which is several times slower"),
    ]:
        builds.add_argument(flag, dest="build", action="store_const", const=kind, help=meaning)
    command.set_defaults(action=run, build="optimised")

    command = commands.add_parser("merge", parents=[common], help="take in other machines' corpora")
    command.add_argument("folders", nargs="+", type=corpus_folder, help="copies of fuzz/corpus")
    command.set_defaults(action=merge)

    command = commands.add_parser("minimise", parents=[common], help="rewrite fuzz/seeds")
    command.set_defaults(action=minimise)

    command = commands.add_parser("coverage", parents=[common], help="show what the corpus reaches")
    command.set_defaults(action=coverage)
    return parser.parse_args()


if __name__ == "__main__":
    arguments = parse_arguments()
    try:
        sys.exit(arguments.action(arguments.target or all_targets(), arguments))
    except (OSError, subprocess.CalledProcessError) as error:
        fail(str(error))
