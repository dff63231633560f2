#!/usr/bin/env python3
"""Times `--group-by` and `--column` beside Polars, and `--output records` beside `seqkit grep`.

Usage: benches/records.py DATA_DIR    (benches/fetch-data prints DATA_DIR)
Needs Polars, seqkit and GNU time. PARIKH names the build to time.
"""

import os
import random
import shlex
import subprocess
import sys
import tempfile
import time
from pathlib import Path

EVENTS, CASES, RUNS = 10_000_000, 1_000_000, 3
ACTIVITIES = ["log in", "browse", "search", "add to cart", "pay", "check out", "cancel", "ship"]
PARIKH = str(Path(os.environ.get("PARIKH", "target/release/parikh")).resolve())

# Polars is timed from inside, so that starting Python does not count.
POLARS = """
import sys, time, polars as pl
start = time.perf_counter()
{}
print(time.perf_counter() - start, file=sys.stderr)
"""
GROUP = "pl.scan_csv('log.csv').group_by('case').agg('activity').collect()"
SCAN = "pl.scan_csv('log.csv').select(pl.col('activity').str.contains('pay').sum()).collect()"


def write_log() -> None:
    dice = random.Random(1)
    cases, activities = dice.choices(range(CASES), k=EVENTS), dice.choices(ACTIVITIES, k=EVENTS)
    rows = enumerate(zip(cases, activities, strict=True), start=1_700_000_000)
    with open("log.csv", "w") as log:
        log.write("case,activity,time\n")
        log.writelines(f"case-{case},{activity},{second}\n" for second, (case, activity) in rows)


def measure(command: list[str]) -> str:
    """The best time of a few runs, and the peak memory, as two cells."""
    runs = []
    for _ in range(RUNS):
        with open("output", "wb") as output:
            start = time.perf_counter()
            timed = ["time", "-f", "%M", *command]
            done = subprocess.run(timed, stdout=output, stderr=subprocess.PIPE, check=True)
            seconds = time.perf_counter() - start
        *own, peak = done.stderr.split()
        runs.append((float(own[0]) if command[0] == sys.executable else seconds, int(peak)))
    return f"{min(runs)[0] * 1000:.0f} | {max(peak for _, peak in runs) / 1024:.0f}"


def row(ours: str, rival: str) -> None:
    is_polars = rival.startswith("pl.")
    theirs = [sys.executable, "-c", POLARS.format(rival)] if is_polars else shlex.split(rival)
    print(f"| `{ours}` | {measure([PARIKH, *shlex.split(ours)])} | `{rival}` | {measure(theirs)} |")


def main() -> None:
    reads = Path(sys.argv[1], "reads.fq").read_bytes()
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        write_log()
        Path("reads.fq").write_bytes(reads * 80)
        print("| parikh | ms | MiB | Rival | ms | MiB |\n|---|--:|--:|---|--:|--:|")
        row("find -c --column activity --group-by case --separator , pay,ship log.csv", GROUP)
        row("find -c --column activity pay log.csv", SCAN)
        for flags, pattern in ("", "GGGGGGCC"), ("-v ", "GGGGGGCC"), ("", "GC"):
            ours = f"find {flags}--output records {pattern} reads.fq"
            row(ours, f"seqkit grep -sP {flags}-p {pattern} reads.fq")


if __name__ == "__main__":
    main()
