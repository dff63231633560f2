"""Tests the proofs: checks them on each mutant of the translated Rust. See docs/mutation.md."""

import argparse
import re
import shutil
import subprocess
from collections import Counter
from collections.abc import Iterator
from graphlib import TopologicalSorter
from os import environ
from pathlib import Path

from listing import Mutant, list_mutants

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
WORK = TARGET / "mutation" / "proofs"
SOUND, MUTATED = WORK / "sound", WORK / "mutated"
FUNCTIONS = ROOT / "spec/proofs/Rust/functions"
REQUIRE = re.compile(r"(?m)^From .*")

# The slips by one that cargo-mutants does not make.
SLIPS = {" <= ": " < ", " >= ": " > ", r"\.\.=": "..", r"(?<![\w.])0\b": "1", r"\b[1-9]\d*\b": "0"}
# What cargo-mutants writes for a whole body, as the subset spells it.
SPELLINGS = {r"vec!\[\]": "Vec::new()", r"vec!\[(\w+)\]": r"vec![\1; 1]", r"Range::new\(\)": "0..0"}


def slips(file: str) -> Iterator[Mutant]:
    code = re.sub(r'//.*|"[^"\n]*"', lambda text: " " * len(text[0]), (ROOT / file).read_text())
    for pattern, new in SLIPS.items():
        for found in re.finditer(pattern, code):
            line = code.count("\n", 0, found.start()) + 1
            column = found.start() - code.rfind("\n", 0, found.start())
            name = f"{file}:{line}:{column}: replace {found[0].strip()} with {new.strip()}"
            yield Mutant(name, file, range(*found.span()), new)


def text(copy: Path, name: str) -> str:
    return (copy / f"{name}.v").read_text()


class Prover:
    """One Coq that stays loaded, and checks only those lemmas of a proof that name a function."""

    def __init__(self, code: str, proof: str) -> None:
        self.module, self.proof = code.removeprefix("Code/"), text(SOUND, proof)
        self.coq = subprocess.Popen(
            ["coqtop", "-quiet", "-Q", SOUND, "Parikh"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            cwd=WORK,
            text=True,
        )
        for line in REQUIRE.findall(text(SOUND, code) + self.proof):
            rest = re.sub(rf" Code\.{self.module}\b", "", line)
            if not re.search(r"(Require|Import|Export)\.$", rest):
                assert self.accepts(rest), line
        assert self.accepts("Set Printing Depth 1.")

    def accepts(self, commands: str) -> bool:
        assert self.coq.stdin
        assert self.coq.stdout
        print(commands, "Locate finished.", file=self.coq.stdin, flush=True)
        said = ""
        while "finished" not in said:
            said += self.coq.stdout.readline() or "Error: Coq has ended, unfinished"
        assert self.coq.poll() is None, said
        return "Error" not in said

    def proves(self, code: str, function: str) -> bool:
        def skip_if_unrelated(lemma: re.Match[str]) -> str:
            return lemma[0] if function in lemma[0] else f"{lemma[1]} Admitted."

        proof = re.sub(r"(?s)(Lemma .*?)Proof\..*?Qed\.", skip_if_unrelated, self.proof)
        proof = proof.replace(
            f"From Parikh Require Import Code.{self.module}", f"Import {self.module}"
        )
        trial = f"Module {self.module}. Import Datatypes std. {code} End {self.module}.\n{proof}"
        (WORK / "trial.v").write_text(REQUIRE.sub("", trial))
        return self.accepts("Definition mark := tt. Load trial. Reset mark.")


class Project:
    """A copy of the compiled proofs, in which only what a mutant touches is checked again."""

    def __init__(self, files: list[str]) -> None:
        proofs = sorted((ROOT / "spec/proofs").glob("Theorems/Rust*.v"))
        goals = [f"Theorems/{file.name}" for file in proofs]
        subprocess.run([ROOT / "spec/proofs/check", "make", *goals], check=True)
        shutil.rmtree(WORK, ignore_errors=True)
        for copy in [SOUND, MUTATED]:
            shutil.copytree(TARGET / "proofs", copy)
        for file in files:
            (WORK / file).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / file, WORK / file)
        rules = subprocess.check_output(["coqdep", "-f", "_CoqProject"], cwd=SOUND, text=True)
        pairs = re.findall(r"(?m)^(\S+)\.vo .*:(.*)", rules)
        direct = {name: re.findall(r"(\S+)\.vo\b", needs) for name, needs in pairs}
        self.needs: dict[str, set[str]] = {}
        for name in TopologicalSorter(direct).static_order():
            self.needs[name] = {name}.union(*(self.needs[other] for other in direct[name]))
        self.provers: dict[str, Prover] = {}
        self.is_fair: dict[tuple[str, str], bool] = {}

    def verdict(self, mutant: Mutant) -> str:
        source, new = (ROOT / mutant.file).read_text(), mutant.replacement
        for pattern, spelling in SPELLINGS.items():
            new = re.sub(pattern, spelling, new)
        (WORK / mutant.file).write_text(
            source[: mutant.span.start] + new + source[mutant.span.stop :]
        )
        translator = [TARGET / "translator/debug/translator", FUNCTIONS, MUTATED / "Code"]
        is_refused = subprocess.run(translator, cwd=WORK, capture_output=True).returncode != 0
        (WORK / mutant.file).write_text(source)
        if is_refused:
            return "refused"
        path = Path(mutant.file)
        code = f"Code/{path.parent.name if path.stem == 'mod' else path.stem}"
        if text(SOUND, code) == text(MUTATED, code):
            return "not translated"
        stale = [name for name, needs in self.needs.items() if code in needs]
        # The proof that needs least is about the changed file itself.
        proofs = [name for name in stale if not name.startswith("Code/")]
        proofs.sort(key=lambda name: len(self.needs[name].intersection(stale)))
        if self.breaks_at_once(code, proofs[0]):
            return "breaks a proof"
        verdict = self.check_in_full(stale, proofs)
        for name in stale:
            for file in [f"{name}.v", f"{name}.vo"]:
                shutil.copy(SOUND / file, MUTATED / file)
        return verdict

    def breaks_at_once(self, code: str, proof: str) -> bool:
        sound, mutated = text(SOUND, code), text(MUTATED, code)
        changed = set(mutated.split("\n\n")) - set(sound.split("\n\n"))
        names = re.findall(r"Definition (?:[A-Z][a-z]\w*?_)?(\w+)", "".join(changed))
        if code not in self.provers:
            self.provers[code] = Prover(code, proof)
        prover, function = self.provers[code], "".join(names[:1])
        # The short cut counts only where it accepts the Rust as it is.
        if (code, function) not in self.is_fair:
            self.is_fair[code, function] = prover.proves(sound, function)
        return self.is_fair[code, function] and not prover.proves(mutated, function)

    def check_in_full(self, stale: list[str], proofs: list[str]) -> str:
        needed = (name for proof in proofs for name in stale if name in self.needs[proof])
        for name in dict.fromkeys(needed):
            coqc = ["coqc", "-Q", ".", "Parikh", f"{name}.v"]
            result = subprocess.run(coqc, cwd=MUTATED, capture_output=True, text=True)
            if result.returncode != 0:
                assert "inconsistent assumptions" not in result.stderr, result.stderr
                return "breaks a proof"
        return "still proved"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("files", nargs="*", help="of those in spec/proofs/Rust/functions")
    files = re.findall(r"(?m)^[^#\s]+", FUNCTIONS.read_text())
    chosen = parser.parse_args().files or files
    project = Project(files)
    listed = list_mutants(ROOT, ["-f", "**/spec/*.rs", "-f", "src/linear/**"])
    totals: Counter[str] = Counter()
    for file in chosen:
        for mutant in [*(mutant for mutant in listed if mutant.file == file), *slips(file)]:
            verdict = project.verdict(mutant)
            totals[verdict] += 1
            print(f"{verdict:14} {mutant.name}", flush=True)
    print(dict(totals))


if __name__ == "__main__":
    main()
