"""The mutants that cargo-mutants lists."""

import json
import subprocess
from dataclasses import dataclass
from functools import cache
from itertools import accumulate
from os.path import normpath
from pathlib import Path


@dataclass(frozen=True)
class Mutant:
    name: str
    file: str
    span: range  # of characters
    replacement: str


def list_mutants(root: Path, arguments: list[str]) -> list[Mutant]:
    @cache
    def line_starts(file: str) -> list[int]:
        return [0, *accumulate(len(line) + 1 for line in (root / file).read_text().split("\n"))]

    command = ["cargo", "mutants", "--list", "--json", *arguments]
    mutants = []
    for entry in json.loads(subprocess.check_output(command, cwd=root)):
        file = normpath(entry["file"])
        start, end = (
            line_starts(file)[place["line"] - 1] + place["column"] - 1
            for place in (entry["span"]["start"], entry["span"]["end"])
        )
        name = entry["name"].replace(entry["file"], file)
        mutants.append(Mutant(name, file, range(start, end), entry["replacement"]))
    return mutants
