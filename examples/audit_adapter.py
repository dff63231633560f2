#!/usr/bin/env python3
"""An adapter for the audit. Put your own functions in place of these, and run:

    parikh audit -- python3 examples/audit_adapter.py
"""

import json
import sys
from collections import Counter
from collections.abc import Iterator


def feasible_windows(text: str, pattern: str, k: int) -> Iterator[tuple[int, int]]:
    """Yield, for each end, the longest range with at most k symbols beyond the pattern's counts."""
    supply = Counter(pattern)
    start = beyond = 0
    yield 0, 0
    for end, symbol in enumerate(text, 1):
        supply[symbol] -= 1
        beyond += supply[symbol] < 0
        while beyond > k:
            beyond -= supply[text[start]] < 0
            supply[text[start]] += 1
            start += 1
        yield start, end


def find(text: str, pattern: str, k: int) -> list[int]:
    m = len(pattern)
    return [end - m for start, end in feasible_windows(text, pattern, k) if end - start >= m]


def pack(text: str, pattern: str, k: int) -> list[int]:
    chosen: list[int] = []
    for start in find(text, pattern, k):
        if not chosen or start >= chosen[-1] + len(pattern):
            chosen.append(start)
    return chosen


def answer(op: str, text: str, pattern: str, k: int) -> dict[str, object]:
    if op == "is_match":
        return {"found": bool(find(text, pattern, k))}
    if op in ("find", "find_within"):
        return {"starts": find(text, pattern, k)}
    if op in ("pack", "pack_within"):
        return {"starts": pack(text, pattern, k)}
    if op in ("longest", "longest_within"):
        start, end = max(feasible_windows(text, pattern, k), key=lambda pair: pair[1] - pair[0])
        return {"start": start, "end": end}
    return {"unsupported": True}


if __name__ == "__main__":
    # Bytes, because requests are UTF-8 whatever the locale is.
    for line in sys.stdin.buffer:
        request = json.loads(line)
        reply = answer(request["op"], request["text"], request["pattern"], request.get("k", 0))
        print(json.dumps(reply), flush=True)
