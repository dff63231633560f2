"""Times the installed package beside NumPy and plain Python, and prints a table in Markdown.

Usage: python -P python/benchmark.py [MILLIONS OF SYMBOLS]. It needs Polars.
"""

import sys
import timeit
from collections import Counter
from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

import numpy as np
import polars as pl
from numpy.typing import NDArray

import parikh

PATTERN = "AACCGGTT"
READ = 100


class Row(NamedTuple):
    name: str
    ours: Callable[[], Any]
    rival: Callable[[], Any]
    calls: int = 1


def sliding_totals(values: NDArray[Any], width: int) -> NDArray[Any]:
    """By a prefix sum in the values' own type, which may wrap."""
    totals = np.cumsum(values, dtype=values.dtype)
    windows = totals[width - 1 :].copy()
    windows[1:] -= totals[:-width]
    return windows


def numpy_matches(symbols: NDArray[Any], pattern: str) -> NDArray[np.bool_]:
    """Each symbol's count is a digit of one sum, so equal sums are equal counts."""
    base, counts = len(pattern) + 1, Counter(map(ord, pattern))
    places = np.zeros(1 << 8 * symbols.itemsize, np.min_scalar_type(base ** len(counts)))
    places[list(counts)] = base ** np.arange(len(counts))
    wanted = sum(int(places[symbol]) * count for symbol, count in counts.items())
    is_match: NDArray[np.bool_] = sliding_totals(places[symbols], len(pattern)) == wanted
    return is_match


def as_bytes(text: str) -> NDArray[np.uint8]:
    return np.frombuffer(text.encode(), np.uint8)


def numpy_gc_rich(text: str) -> NDArray[np.intp]:
    bases = as_bytes(text)
    is_strong = (bases == ord("C")) | (bases == ord("G"))
    return np.flatnonzero(sliding_totals(is_strong.view(np.uint8), 100) >= 60)


def numpy_rows(joined: str, rows: int) -> NDArray[np.intp]:
    """The rows come with a line feed between them."""
    starts = np.flatnonzero(numpy_matches(as_bytes(joined), PATTERN))
    return np.bincount(starts // (READ + 1), minlength=rows)


def rows(length: int) -> Iterator[Row]:
    dna = np.random.default_rng(0).choice(as_bytes("ACGT"), length).tobytes().decode()
    finder, rich = parikh.Finder(PATTERN), parikh.Windows(100, at_least={"GC": "60%"})
    yield Row(
        "`find_all` in DNA",
        lambda: finder.find_all(dna),
        lambda: np.flatnonzero(numpy_matches(as_bytes(dna), PATTERN)),
    )
    yield Row("windows of 100 with 60% GC", lambda: rich.find_all(dna), lambda: numpy_gc_rich(dna))

    cyrillic = str.maketrans("ACGT", "БГДЖ")
    text, pattern = dna.translate(cyrillic), PATTERN.translate(cyrillic)
    yield Row(
        "`find_all` in Cyrillic",
        lambda: parikh.Finder(pattern).find_all(text),
        lambda: np.flatnonzero(
            numpy_matches(np.frombuffer(text.encode("utf-16-le"), "<u2"), pattern)
        ),
    )

    reads = [dna[start : start + READ] for start in range(0, length, READ)]
    column = pl.Series(reads)
    yield Row(
        f"`rows.count`, a Polars column of reads of {READ}",
        lambda: finder.rows.count(column),
        lambda: numpy_rows(column.str.join("\n").item(), len(reads)),
    )
    yield Row(
        "`rows.count`, a list of the same",
        lambda: finder.rows.count(reads),
        lambda: numpy_rows("\n".join(reads), len(reads)),
    )

    word, anagram, key = "listen", parikh.Finder("silent"), sorted("silent")
    yield Row(
        "`is_match` on one word, beside `sorted(word) == key`",
        lambda: anagram.is_match(word),
        lambda: sorted(word) == key,
        calls=50_000,
    )


def seconds(work: Callable[[], Any], calls: int) -> float:
    return min(timeit.repeat(work, number=calls, repeat=5)) / calls


def shown(time: float) -> str:
    return f"{time * 1e3:.3g} ms" if time > 1e-4 else f"{time * 1e9:.0f} ns"


def main() -> None:
    millions = int(sys.argv[1]) if sys.argv[1:] else 20
    print("| Work | parikh | NumPy | Ratio |\n| --- | --: | --: | --: |")
    for name, ours, rival, calls in rows(millions * 10**6):
        if not np.array_equal(ours(), rival()):
            sys.exit(f"the answers differ: {name}")
        our_time, rival_time = seconds(ours, calls), seconds(rival, calls)
        print(
            f"| {name} | {shown(our_time)} | {shown(rival_time)} | {rival_time / our_time:.1f}× |"
        )


if __name__ == "__main__":
    main()
