"""The finders. Each checks its arguments and keeps them, for its `repr` and its pickle."""

import copy
import reprlib
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeAlias, Unpack, final

import numpy as np
from numpy.typing import NDArray

from . import _arguments as check
from . import _errors, _keywords, _pickles, _symbols
from ._arguments import Amount
from ._native import Job, Numbering, Search
from ._reading import Keywords, Reading
from ._rows import FinderRows, MultiFinderRows, WindowsRows
from ._symbols import Pattern, Spelling, Symbols
from ._texts import Text

Positions: TypeAlias = NDArray[np.int64]

# Globals are quicker to reach than a class's attributes, which counts in a call on one word.
_IS_MATCH, _FIND, _COUNT = Job.IS_MATCH, Job.FIND, Job.COUNT
_COMMANDS = {int(Job.PACK): "pack", int(Job.LONGEST): "longest", int(Job.COVER): "cover"}

_brief = reprlib.Repr()
_brief.maxstring = _brief.maxother = 60


# How many times longer than `find` the slower searches can take, at the worst.
_SLOW = 8


class _Searcher:
    """What all finders share. `_search` gives every hit, and other jobs get theirs on first use."""

    __slots__ = ("__weakref__", "_first", "_keywords", "_others", "_search")

    def __init__(self, first: object, keywords: Mapping[str, object]) -> None:
        self._first, self._keywords = first, dict(keywords)
        self._others: dict[str, Search] = {}
        self._search = self._compile(Job.FIND_ALL)
        for doubt in self._search.warnings():
            _errors.warn(_errors.warning(doubt, type(self).__name__))

    def is_match(self, text: Text) -> bool:
        """Whether `text` has a hit.

        >>> Finder("listen").is_match("be silent")
        True
        """
        found: bool = self._search.answer(_IS_MATCH, text)
        return found

    def count(self, text: Text) -> int:
        """The number of hits, overlapping ones included.

        >>> Finder("ab").count("ababa")
        4
        """
        count: int = self._search.answer(_COUNT, text)
        return count

    def spans(self, text: Text) -> Positions:
        """The start and end of each hit of `find_all`, in an array of shape (n, 2).

        >>> Finder("dormitory", letters=True).spans("A dirty room!").tolist()
        [[2, 12]]
        """
        spans: Positions = self._search.answer(Job.SPANS, text)
        return spans

    def _compile(self, job: Job) -> Search:
        raise NotImplementedError

    def _search_for(self, job: Job) -> Search:
        name = "regions" if job is Job.REGIONS else _command(job)
        # Whole texts never touch, so each is its own region.
        if name == "find" or name == "regions" and "whole" in self._keywords:
            return self._search
        return self._others.get(name) or self._others.setdefault(name, self._compile(job))

    def __reduce__(self) -> tuple[object, ...]:
        state = _pickles.VERSION, type(self).__name__, self._first, self._keywords
        return _pickles.restore, state

    def __repr__(self) -> str:
        keywords = (f"{name}={_brief.repr(value)}" for name, value in self._keywords.items())
        return f"parikh.{type(self).__name__}({', '.join([_brief.repr(self._first), *keywords])})"


class _WindowSearcher(_Searcher):
    """A finder whose hits all have one length."""

    __slots__ = ()

    def find(self, text: Text) -> int | None:
        """The start of the first hit, or None.

        >>> Finder("aab").find("xabaa")
        1
        """
        start: int | None = self._search.answer(_FIND, text)
        return start

    def find_all(self, text: Text) -> Positions:
        """The start of every hit, ascending.

        >>> Finder("bac").find_all("abcabdcb").tolist()
        [0, 1, 2]
        """
        starts: Positions = self._search.answer(Job.FIND_ALL, text)
        return starts

    def regions(self, text: Text) -> Positions:
        """The hits, joined where they overlap or touch, in an array of shape (n, 2).

        >>> Finder("ab").regions("abab..ba").tolist()
        [[0, 4], [6, 8]]
        """
        search = self._others.get("regions") or self._search_for(Job.REGIONS)
        regions: Positions = search.answer(Job.REGIONS, text)
        return regions


@final
class Finder(_WindowSearcher):
    """Finds the windows of a text that have a pattern's symbols, in any order.

    Args:
        pattern: a str, bytes, a list or array of hashable tokens, or a mapping of counts.
        within: how many symbols of a hit may be beyond the pattern's counts.
        weights: an integer for each symbol, 0 if unnamed. `pack` and `longest` then give the
            heaviest answer, and nothing that weighs 0 or less.
        ignore_case: use Unicode's simple case folding, or for bytes ASCII's.
        ignore_accents: count é as e, and skip accents that stand alone.
        letters: count letters alone, in any case, and skip all else.
        equate: classes of symbols that each count as one, such as ["IL"].
        whole: only a whole text, or a whole row, is a hit, without the blanks at a str's ends.
        alphabet: "dna" or "protein". The text is then a sequence: case and white space are
            ignored, and in DNA U is T.
        case_sensitive: tell lower case from upper case in a sequence.
        degenerate: let each IUPAC code stand for any of its residues. It implies "dna".
        both_strands: a start that matches on either strand is one hit. It implies "dna".
        circular: a hit may cross the text's end, and then ends past its length.
        ignore_gaps: skip "-", "." and "~".

    A position indexes the text itself, so `text[start:end]` is the hit.

    >>> Finder("VLK", equate=["IL"]).find("MKIVE")
    1
    >>> Finder(["open", "auth"]).find(["ping", "auth", "open"])
    1
    >>> Finder("AAR", degenerate=True, both_strands=True).find_all("gaactt").tolist()
    [0, 3]
    """

    __slots__ = ("_reading",)

    def __init__(
        self,
        pattern: Pattern,
        *,
        within: int = 0,
        weights: Mapping[Any, int] | None = None,
        **options: Unpack[Keywords],
    ) -> None:
        given = _symbols.pattern("pattern", pattern)
        own = _within_and_weights(within, weights, isinstance(given, bytes))
        self._reading = Reading("Finder", options, [given, own.get("weights", ())])
        super().__init__(given, {**own, **self._reading.keywords})
        if weights is not None and "degenerate" not in self._keywords:
            # Weights that contradict each other are refused now, and not at their first use.
            self._search_for(Job.LONGEST)

    def pack(self, text: Text) -> Positions:
        """The starts of a largest set of hits that don't overlap, or with weights the heaviest.

        >>> Finder("ab").pack("ababa").tolist()
        [0, 2]
        """
        search = self._others.get("pack") or self._search_for(Job.PACK)
        starts: Positions = search.answer(Job.PACK, text)
        return starts

    def longest(self, text: Text) -> tuple[int, int]:
        """The leftmost longest stretch that can be made from the pattern's symbols, or with
        weights the heaviest. It is (0, 0) if there is none.

        >>> Finder("aabbc").longest("abacbbadc")
        (0, 5)
        >>> Finder("quite", weights={"q": 10, "u": 1, "i": 1, "t": 1}).longest("tie the quiz")
        (8, 11)
        """
        search = self._others.get("longest") or self._search_for(Job.LONGEST)
        span: tuple[int, int] = search.answer(Job.LONGEST, text)
        return span

    def cover(self, text: Text) -> tuple[int, int] | None:
        """The leftmost shortest stretch that holds all of the pattern's symbols, or None.

        >>> Finder("abc").cover("adobecodebanc")
        (9, 13)
        """
        search = self._others.get("cover") or self._search_for(Job.COVER)
        span: tuple[int, int] | None = search.answer(Job.COVER, text)
        return span

    @property
    def rows(self) -> FinderRows:
        """The same methods, with one answer for each row of a column.

        >>> Finder("ab").rows.count(["abab", None, "b"])
        [3, None, 0]
        """
        return FinderRows(self)

    def _compile(self, job: Job) -> Search:
        if job is Job.COVER and "within" in self._keywords:
            raise ValueError("a cover is exact: ask a Finder that was made without `within`")
        given: Any = self._first
        spell, query = self._reading.spell, _query(job, self._keywords, self._reading)
        if isinstance(given, dict):
            query["counts"] = [(spell([symbol]), count) for symbol, count in given.items()]
        else:
            query["pattern"] = spell(given)
        is_slow = "weights" in query or "degenerate" in self._keywords
        return self._reading.search(_command(job), _SLOW if is_slow else 1, query)


def _command(job: Job) -> str:
    return _COMMANDS.get(int(job), "find")


def _query(job: Job, keywords: Mapping[str, Any], reading: Reading) -> dict[str, object]:
    """Those of a finder's own keywords that bear on a job."""
    query: dict[str, object] = {"merge": job is Job.REGIONS}
    if "within" in keywords:
        query["within"] = keywords["within"]
    if "weights" in keywords and (job is Job.PACK or job is Job.LONGEST):
        weights = keywords["weights"].items()
        query["weights"] = [(reading.spell([symbol]), weight) for symbol, weight in weights]
    return query


def _within_and_weights(within: object, weights: object, are_of_bytes: bool) -> dict[str, Any]:
    own: dict[str, Any] = {"within": k} if (k := check.integer("within", within)) else {}
    return own if weights is None else {**own, "weights": _weights(weights, are_of_bytes)}


def _weights(given: object, are_of_bytes: bool) -> dict[Hashable, int]:
    def symbol(key: object) -> Hashable:
        if are_of_bytes and isinstance(key, bytes) and len(key) == 1:
            return key[0]
        return _symbols.token("weights", key)

    items = check.mapping("weights", given, '{"q": 10}').items()
    return {symbol(key): check.weight(f"the weight of {key!r}", value) for key, value in items}


@final
class Windows(_WindowSearcher):
    """Finds the windows of one width that meet every rule.

    Args:
        width: the length of a window. With `whole` it may be None, for each text's own length.
        at_least, at_most: for each class of symbols, a bound on all of them together. A class
            is a str, bytes or a tuple of tokens. A bound is a count, a percentage such as
            "12.5%", or a `Fraction` of the width.

    The other arguments are `Finder`'s.

    >>> rich = Windows(4, at_least={"QN": "50%"}, at_most={"P": 0})
    >>> rich.regions("MKAQNAQLKM").tolist()
    [[1, 8]]
    >>> Windows(None, at_least={"GC": "60%"}, whole=True).rows.is_match(["GCA", "GCAT"])
    [True, False]
    """

    __slots__ = ("_reading",)

    def __init__(
        self,
        width: int | None,
        *,
        at_least: Mapping[Any, Amount] | None = None,
        at_most: Mapping[Any, Amount] | None = None,
        **options: Unpack[Keywords],
    ) -> None:
        width = None if width is None else check.integer("width", width)
        rules = {"at_least": _rules("at_least", at_least), "at_most": _rules("at_most", at_most)}
        self._reading = Reading("Windows", options, [*rules["at_least"], *rules["at_most"]])
        own = {name: given for name, given in rules.items() if given}
        super().__init__(width, {**own, **self._reading.keywords})

    @property
    def rows(self) -> WindowsRows:
        """The same methods, with one answer for each row of a column.

        >>> Windows(2, at_least={"GC": 2}).rows.find_all(["AGCG", "AT"])
        [[1, 2], []]
        """
        return WindowsRows(self)

    def _compile(self, job: Job) -> Search:
        query, rule_count = _query(job, self._keywords, self._reading), 0
        if self._first is not None:
            query["width"] = self._first
        for name, keyword in ("min", "at_least"), ("max", "at_most"):
            rules: Any = self._keywords.get(keyword, {})
            spell, rule_count = self._reading.spell, rule_count + len(rules)
            query[name] = [(spell(it), check.amount(keyword, rules[it])) for it in rules]
        return self._reading.search("windows", rule_count, query)


def _rules(name: str, given: object) -> dict[Spelling, Amount]:
    rules: dict[Spelling, Amount] = {}
    for key, bound in check.mapping(name, {} if given is None else given, '{"QN": "40%"}').items():
        symbols = _symbols.spelling(f"each class of {name}", key)
        if not symbols or symbols in rules:
            raise ValueError(f"the class {key!r} of {name} is {'repeated' if symbols else 'empty'}")
        check.amount(f"{name}[{key!r}]", bound)
        rules[symbols] = bound.item() if isinstance(bound, np.generic) else bound
    return rules


class _ListSearcher(_Searcher):
    """A finder whose hits each have an index into a list."""

    __slots__ = ()

    def find_all(self, text: Text) -> tuple[Positions, Positions]:
        """The start of every hit, ascending, and the index of its pattern or mass.

        >>> starts, indices = MultiFinder(["silent", "den"]).find_all("listened")
        >>> starts.tolist(), indices.tolist()
        ([0, 5], [0, 1])
        """
        hits: tuple[Positions, Positions] = self._search.answer(Job.FIND_ALL, text)
        return hits

    def pack(self, text: Text) -> tuple[Positions, Positions]:
        """The same for a largest set of hits that don't overlap, or with weights the heaviest.

        >>> [found.tolist() for found in MultiFinder(["ab", "cde"]).pack("abaedc")]
        [[0, 3], [0, 1]]
        """
        search = self._others.get("pack") or self._search_for(Job.PACK)
        hits: tuple[Positions, Positions] = search.answer(Job.PACK, text)
        return hits

    @property
    def rows(self) -> MultiFinderRows:
        """The same methods, with one answer for each row of a column.

        >>> MultiFinder(["silent", "den"]).rows.find_all(["tend"])
        [[{'start': 1, 'pattern': 1}]]
        """
        return MultiFinderRows(self)


@final
class MultiFinder(_ListSearcher):
    """Finds the hits of many patterns, of any lengths, in one pass.

    Patterns that are anagrams of each other are each reported, in their order. The other arguments
    are `Finder`'s.

    >>> MultiFinder(["silent", "tinsel", "den"]).count("listened")
    3
    """

    __slots__ = ("_reading",)

    def __init__(
        self,
        patterns: Iterable[Symbols],
        *,
        within: int = 0,
        weights: Mapping[Any, int] | None = None,
        **options: Unpack[Keywords],
    ) -> None:
        given = _symbols.spellings("patterns", patterns, '["silent", "den"]')
        own = _within_and_weights(within, weights, any(isinstance(it, bytes) for it in given))
        self._reading = Reading("MultiFinder", options, [*given, own.get("weights", ())])
        super().__init__(list(given), {**own, **self._reading.keywords})

    def _compile(self, job: Job) -> Search:
        given: Any = self._first
        query = _query(job, self._keywords, self._reading)
        query["pattern_list"] = list(map(self._reading.spell, given))
        is_one_by_one = "within" in query or "degenerate" in self._keywords
        passes = len(given) if is_one_by_one else len(set(map(len, given)))
        return self._reading.search(_command(job), _SLOW * (1 + passes), query)


@final
class MassFinder(_ListSearcher):
    """Finds the stretches of protein that have one of some masses.

    The arguments are those of `parikh.files.mass`, but for those about files. A hit's index is
    that of its mass.

    >>> MassFinder([802.40072], enzyme="trypsin").spans("MKSAMPLERGG").tolist()
    [[2, 9]]
    """

    __slots__ = ("_plain",)

    def __init__(
        self, masses: _keywords.Masses | None = None, **options: Unpack[_keywords.Mass]
    ) -> None:
        given = {name: value for name, value in options.items() if value is not None}
        self._plain = _keywords.plain("mass", masses, given)
        super().__init__(self._plain.get("masses", masses), copy.deepcopy(given))

    def _compile(self, job: Job) -> Search:
        if job is Job.PACK:
            return self._search.packed()
        # Each start is tried with some hundreds of lengths and modifications.
        return Search(Numbering("residues", [], False, False, False), "mass", self._plain, 256)
