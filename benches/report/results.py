"""Reads what a run of the benchmarks left behind."""

import json
from dataclasses import dataclass, field
from pathlib import Path

BACK_ENDS = ["scalar", "neon", "avx2", "avx512"]  # slowest first
RIVALS = {
    "find": ["rolling sum", "BAM2", "skipping"],
    "longest": ["growing window", "backward"],
}


@dataclass(frozen=True)
class Timing:
    seconds: float
    symbols: int
    answer: str

    @property
    def rate(self) -> float:
        """Millions of symbols a second."""
        return self.symbols / self.seconds / 1e6


Row = dict[str, Timing]
Table = dict[str, Row]


@dataclass
class Results:
    tables: dict[str, Table] = field(default_factory=dict)
    longest_lengths: dict[tuple[int, int], list[int]] = field(default_factory=dict)

    @property
    def back_ends(self) -> list[str]:
        row = next(iter(self.tables["find"].values()))
        return [name for name in BACK_ENDS if name in row]

    @property
    def best(self) -> str:
        return self.back_ends[-1]


def best_rival(row: Row) -> str:
    """The fastest of the paper's algorithm and the rivals that the row has."""
    rivals = [name for names in RIVALS.values() for name in names if name in row]
    return max([*rivals, "linear"], key=lambda name: row[name].rate)


def load(folder: Path) -> Results:
    measured: dict[tuple[str, str, str], tuple[float, int]] = {}
    for path in folder.glob("criterion/**/new/benchmark.json"):
        about = json.loads(path.read_text())
        samples = json.loads(path.with_name("sample.json").read_text())
        # Noise only ever adds time.
        nanoseconds = min(time / runs for time, runs in zip(samples["times"], samples["iters"]))
        key = (about["group_id"], about["value_str"], about["function_id"])
        timing = (nanoseconds / 1e9, about["throughput"]["Elements"])
        measured[key] = min(timing, measured.get(key, timing))

    results = Results()
    for line in (folder / "facts.jsonl").read_text().splitlines():
        fact = json.loads(line)
        if "lengths" in fact:
            results.longest_lengths[fact["sigma"], fact["m"]] = fact["lengths"]
        else:
            seconds, symbols = measured[fact["table"], fact["row"], fact["contender"]]
            row = results.tables.setdefault(fact["table"], {}).setdefault(fact["row"], {})
            row[fact["contender"]] = Timing(seconds, symbols, fact["answer"])
    return results
