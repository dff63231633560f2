"""The keywords that say how a text is taken, which all finders of symbols share."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Literal, TypedDict

from . import _arguments as check
from . import _symbols
from ._native import Numbering, Search
from ._symbols import Symbols


class Keywords(TypedDict, total=False):
    ignore_case: bool
    ignore_accents: bool
    letters: bool
    equate: Iterable[Symbols]
    whole: bool
    alphabet: Literal["dna", "protein"] | None
    case_sensitive: bool
    degenerate: bool
    both_strands: bool
    circular: bool
    ignore_gaps: bool


_NAMES = tuple(Keywords.__annotations__)
_FOR_SEQUENCES = ("alphabet", "degenerate", "both_strands")


class Reading:
    """Checked keywords, and the numbering of the symbols that they and a query name."""

    __slots__ = ("_numbering", "_options", "keywords", "spell")

    def __init__(
        self, finder: str, given: Mapping[str, object], named: Iterable[Iterable[Hashable]]
    ) -> None:
        check.known(finder, given, _NAMES)
        checked = {name: _checked(name, value) for name, value in given.items()}
        self.keywords = keywords = {
            name: checked[name] for name in _NAMES if name in checked and checked[name]
        }
        kind, tokens = _symbols.kind([*named, *keywords.get("equate", ())])
        _refuse_misfits(kind, keywords)
        options: dict[str, Any] = dict(keywords)
        folding = [name in options for name in ("ignore_case", "ignore_accents", "letters")]
        if options.keys() & _FOR_SEQUENCES:
            kind = "residues"
        elif kind in ("bytes", "integers", "tokens"):
            options["format"] = "bytes"
        if kind == "tokens":
            # Their numbers are folded already, and are no letters.
            options.update(ignore_case=False, ignore_accents=False)
        self._numbering = Numbering(kind, tokens, *folding)
        self.spell = self._numbering.spell
        self._options = {**options, "equate": list(map(self.spell, options.get("equate", ())))}

    def search(self, command: str, cost: int, keywords: Mapping[str, object]) -> Search:
        """`cost` is how many times longer than one pattern's search this can take, at the worst."""
        return Search(self._numbering, command, {**self._options, **keywords}, cost)


def _checked(name: str, value: object) -> Any:
    if name == "equate":
        return list(_symbols.spellings(name, value, '["IL"]'))
    if name == "alphabet":
        return None if value is None else check.string(name, value)
    return check.flag(name, value)


def _refuse_misfits(kind: str, keywords: Mapping[str, object]) -> None:
    for name in ("letters", "ignore_gaps", *_FOR_SEQUENCES):
        if name in keywords and kind == "tokens":
            raise ValueError(f"{name} applies to characters and bytes, not to other tokens")
    if "ignore_accents" in keywords and kind in ("bytes", "integers"):
        raise ValueError("ignore_accents applies to text, not to bytes or integers")
