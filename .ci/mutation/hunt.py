"""Finds the mutants that one test catches, in few runs.

Most mutants pass most tests, so they are tried in groups. None counts as caught until the test has
failed with that mutant alone. A group has one mutant of each function, since neighbours are apt to
undo each other.
"""

from collections.abc import Container, Iterator

import trial
from tree import Arm
from trial import PASSED, Test, Trial


def neighbourhood(name: str, arm: Arm) -> str:
    _, is_inside, function = name.rpartition(" in ")
    return name.partition(":")[0] + function if is_inside else str(arm.site)


def catches(
    test: Test, usual: Trial, arms: dict[str, Arm], settled: Container[str], largest_group: int
) -> Iterator[tuple[str, str]]:
    """Each mutant that fails the test, and how. Other tests may add to `settled` meanwhile."""
    reached = set(usual.reached)
    due = {name: neighbourhood(name, arm) for name, arm in arms.items() if arm.site in reached}

    def run(group: list[str]) -> Trial:
        limits = 0.3 + 5 * usual.cpu_seconds, 3 + 2 * usual.wall_seconds
        result = trial.run(test, [arms[name] for name in group], *limits)
        if result.verdict == PASSED:
            # A mutant that another one has cut off must be tried again.
            sites = set(result.reached)
            for name in [name for name in group if arms[name].site in sites] or group:
                due.pop(name, None)
        return result

    size = min(16, largest_group)
    while apart := {place: name for name, place in due.items() if name not in settled}:
        group = list(apart.values())[:size]
        if (result := run(group)).verdict == PASSED:
            size = min(2 * size, largest_group)
            continue
        size = max(size // 2, 1)
        tried = {arms[name].site: name for name in group}
        suspects = [tried[site] for site in result.reached if site in tried] or group
        failed_alone = len(group) == 1
        while len(suspects) > 1:
            early, late = suspects[: len(suspects) // 2], suspects[len(suspects) // 2 :]
            result = run(late)
            failed_alone = result.verdict != PASSED and len(late) == 1
            suspects = early if result.verdict == PASSED else late
        if failed_alone or (result := run(suspects)).verdict != PASSED:
            del due[suspects[0]]
            yield suspects[0], result.verdict
