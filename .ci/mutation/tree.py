"""A copy of the checkout with the mutants woven in. It is kept, so a new test costs a short build."""

import hashlib
import json
import os
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import astuple, dataclass
from pathlib import Path
from typing import Any

import weave
from listing import list_mutants

ROOT = Path(__file__).resolve().parents[2]
WORK = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve() / "mutation"
TREE = WORK / "tree"
# A mutant of the code that ends processes could end any of the user's.
UNSAFE_TO_MUTATE = ["src/cli/audit/descendants.rs", "src/cli/audit/program.rs"]
PROFILE = ["debug=false", 'package."*".opt-level=1', "incremental=true"]
UNVIABLE, UNWOVEN = "unviable", "unwoven"


@dataclass(frozen=True)
class Arm:
    """How to switch a mutant on."""

    site: int
    number: int


@dataclass
class Weaving:
    digest: str
    arms: dict[str, Arm]  # by the mutant's name
    left_out: dict[str, str]  # and why


def write_if_changed(file: str, content: bytes) -> None:
    path = TREE / file
    if not path.exists() or path.read_bytes() != content:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        path.chmod((ROOT / file).stat().st_mode)


def cargo(*command: str) -> list[dict[str, Any]]:
    options = ["--all-features", "--message-format=json", f"--target-dir={WORK / 'build'}"]
    options += [f"--config=profile.dev.{setting}" for setting in PROFILE]
    run = subprocess.run(["cargo", *command, *options], cwd=TREE, capture_output=True, text=True)
    return [json.loads(line) for line in run.stdout.splitlines()] or sys.exit(run.stderr)


def errors_in(entries: list[dict[str, Any]]) -> list[dict[str, Any]]:
    messages = [entry["message"] for entry in entries if "message" in entry]
    return [message for message in messages if message["level"] == "error" and message["spans"]]


def arms_at(span: dict[str, Any]) -> Iterator[tuple[int, int]]:
    path = TREE / span["file_name"]
    if span["expansion"] and not path.resolve().is_relative_to(TREE):
        yield from arms_at(span["expansion"]["span"])
    elif path.is_file() and (found := weave.arm_at(path.read_bytes(), span["byte_start"])):
        yield found


def blame(loom: weave.Loom, errors: list[dict[str, Any]]) -> dict[str, str]:
    """The mutants that these errors lie in, or if there are none, those of the sites."""
    spans = [span for error in errors for span in error["spans"]]
    for suspects in ([span for span in spans if span["is_primary"]], spans):
        found = {found for span in suspects for found in arms_at(span)}
        if names := [loom.sites[site].arms[arm][0].name for site, arm in found if arm]:
            return dict.fromkeys(names, UNVIABLE)
    if not found:
        sys.exit("".join(error["rendered"] for error in errors))
    return {mutant.name: UNWOVEN for site, _ in found for mutant, _ in loom.sites[site].arms.values()}


def weave_viable(sources: dict[str, str], digest: str) -> Weaving:
    mutants = list_mutants(ROOT, [f"--exclude={file}" for file in UNSAFE_TO_MUTATE])
    loom = weave.Loom(sources, mutants)
    arms = {
        mutant.name: Arm(site.number, arm)
        for site in loom.sites
        for arm, (mutant, _) in site.arms.items()
    }
    left_out = {mutant.name: UNWOVEN for mutant in mutants if mutant.name not in arms}
    while True:
        for file in sources:
            write_if_changed(file, loom.weave(file, left_out))
        print(f"compiling {len(mutants) - len(left_out)} of {len(mutants)} mutants", flush=True)
        if not (errors := errors_in(cargo("check", "--lib", "--bins"))):
            viable = {name: arm for name, arm in arms.items() if name not in left_out}
            return Weaving(digest, viable, left_out)
        left_out = blame(loom, errors) | left_out


def is_mutated(file: str) -> bool:
    is_product = file.startswith("src/") or Path(file).parent == Path("spec")
    return is_product and file.endswith(".rs") and "/tests" not in file


def update() -> Weaving:
    """Copies the checkout, and weaves it if the product has changed."""
    listing = ["git", "ls-files", "--cached", "--others", "--exclude-standard"]
    files = subprocess.check_output(listing, cwd=ROOT, text=True).splitlines()
    files = [file for file in files if (ROOT / file).is_file()]
    for stale in set(TREE.rglob("*")) - {TREE / file for file in files}:
        if stale.is_file():
            stale.unlink()
    sources = {file: (ROOT / file).read_text() for file in sorted(files) if is_mutated(file)}
    for file in set(files) - set(sources):
        write_if_changed(file, (ROOT / file).read_bytes())

    digest = hashlib.sha256(json.dumps(sources).encode()).hexdigest()
    record = WORK / "weaving.json"
    if record.exists() and (known := json.loads(record.read_text()))[0] == digest:
        return Weaving(digest, {name: Arm(*arm) for name, arm in known[1].items()}, known[2])
    record.unlink(missing_ok=True)
    weaving = weave_viable(sources, digest)
    record.write_text(json.dumps(astuple(weaving)))
    return weaving


def build() -> dict[str, str]:
    """The test programs by name. `parikh` has the library's unit tests."""
    entries = cargo("test", "--no-run", "--lib", "--test=*")
    entries += cargo("build", "--example=audit_adapter")  # The audit's tests run it.
    if not all(entry.get("success", True) for entry in entries):
        sys.exit("".join(error["rendered"] for error in errors_in(entries)) or "the build failed")
    tests = [entry for entry in entries if entry.get("executable") and entry["profile"]["test"]]
    return {entry["target"]["name"]: entry["executable"] for entry in tests}
