"""The finders. Each checks its arguments and keeps them, for its `repr` and its pickle."""

import reprlib
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, TypeAlias, final

import numpy as np
from numpy.typing import NDArray

from . import _arguments as check
from . import _pickles, _symbols
from ._arguments import Amount
from ._native import Alphabet, Job, Search
from ._rows import FinderRows, MultiFinderRows, WindowsRows
from ._symbols import Folding, Pattern, Spelling, Symbols
from ._texts import Text

Positions: TypeAlias = NDArray[np.int64]

# Globals are quicker to reach than a class's attributes, which counts in a call on one word.
_IS_MATCH, _FIND, _COUNT = Job.IS_MATCH, Job.FIND, Job.COUNT

_brief = reprlib.Repr()
_brief.maxstring = _brief.maxother = 60


class _Searcher:
    """What all three finders share."""

    __slots__ = ("__weakref__", "_first", "_keywords", "_search")

    def __init__(self, search: Search, first: object, keywords: Mapping[str, object]) -> None:
        self._search = search
        self._first = first
        self._keywords = {name: value for name, value in keywords.items() if value}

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

    def _search_for(self, job: Job) -> Search:
        return self._search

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
        regions: Positions = self._search.answer(Job.REGIONS, text)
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

    A position indexes the text itself, so `text[start:end]` is the hit.

    >>> Finder("VLK", equate=["IL"]).find("MKIVE")
    1
    >>> Finder(["open", "auth"]).find(["ping", "auth", "open"])
    1
    """

    __slots__ = ("_alphabet", "_best", "_counts", "_covers")

    def __init__(
        self,
        pattern: Pattern,
        *,
        within: int = 0,
        weights: Mapping[Any, int] | None = None,
        ignore_case: bool = False,
        ignore_accents: bool = False,
        letters: bool = False,
        equate: Iterable[Symbols] = (),
    ) -> None:
        given = _symbols.pattern("pattern", pattern)
        within = check.integer("within", within)
        folding = Folding.checked(ignore_case, ignore_accents, letters, equate)
        weights = None if weights is None else _weights(weights, isinstance(given, bytes))
        self._alphabet = alphabet = folding.alphabet([given, weights or ()])
        self._counts = counts = _symbols.counts(given)
        self._best = search = Search.pattern(alphabet, counts, within)
        self._covers: Search | None = None
        super().__init__(search, given, {"within": within, **folding.keywords()})
        if weights is not None:
            _refuse_two_weights(alphabet, weights)
            self._best = Search.weighted(alphabet, counts, within, list(weights.items()))
            self._keywords["weights"] = weights

    def pack(self, text: Text) -> Positions:
        """The starts of a largest set of hits that don't overlap, or with weights the heaviest.

        >>> Finder("ab").pack("ababa").tolist()
        [0, 2]
        """
        starts: Positions = self._best.answer(Job.PACK, text)
        return starts

    def longest(self, text: Text) -> tuple[int, int]:
        """The leftmost longest stretch that can be made from the pattern's symbols, or with
        weights the heaviest. It is (0, 0) if there is none.

        >>> Finder("aabbc").longest("abacbbadc")
        (0, 5)
        >>> Finder("quite", weights={"q": 10, "u": 1, "i": 1, "t": 1}).longest("tie the quiz")
        (8, 11)
        """
        span: tuple[int, int] = self._best.answer(Job.LONGEST, text)
        return span

    def cover(self, text: Text) -> tuple[int, int] | None:
        """The leftmost shortest stretch that holds all of the pattern's symbols, or None.

        >>> Finder("abc").cover("adobecodebanc")
        (9, 13)
        """
        span: tuple[int, int] | None = self._search_for(Job.COVER).answer(Job.COVER, text)
        return span

    @property
    def rows(self) -> FinderRows:
        """The same methods, with one answer for each row of a column.

        >>> Finder("ab").rows.count(["abab", None, "b"])
        [3, None, 0]
        """
        return FinderRows(self)

    def _search_for(self, job: Job) -> Search:
        if job is not Job.COVER:
            return self._best if job is Job.PACK or job is Job.LONGEST else self._search
        if "within" in self._keywords:
            raise ValueError("a cover is exact: ask a Finder that was made without `within`")
        self._covers = self._covers or Search.cover(self._alphabet, self._counts)
        return self._covers


def _weights(given: object, are_of_bytes: bool) -> dict[Hashable, int]:
    def symbol(key: object) -> Hashable:
        if are_of_bytes and isinstance(key, bytes) and len(key) == 1:
            return key[0]
        return _symbols.token("weights", key)

    items = check.mapping("weights", given, '{"q": 10}').items()
    return {symbol(key): check.weight(f"the weight of {key!r}", value) for key, value in items}


def _refuse_two_weights(alphabet: Alphabet, weights: dict[Hashable, int]) -> None:
    first_with: dict[int, Hashable] = {}
    for symbol, weight in weights.items():
        for code in alphabet.spell([symbol]):
            if weights[other := first_with.setdefault(code, symbol)] != weight:
                raise ValueError(f"{other!r} and {symbol!r} count as one, but differ in weight")


@final
class Windows(_WindowSearcher):
    """Finds the windows of one width that meet every rule.

    Args:
        width: the length of a window.
        at_least, at_most: for each class of symbols, a bound on all of them together. A class
            is a str, bytes or a tuple of tokens. A bound is a count, a percentage such as
            "12.5%", or a `Fraction` of the width.

    The other arguments are `Finder`'s.

    >>> rich = Windows(4, at_least={"QN": "50%"}, at_most={"P": 0})
    >>> rich.regions("MKAQNAQLKM").tolist()
    [[1, 8]]
    """

    __slots__ = ()

    def __init__(
        self,
        width: int,
        *,
        at_least: Mapping[Any, Amount] | None = None,
        at_most: Mapping[Any, Amount] | None = None,
        ignore_case: bool = False,
        ignore_accents: bool = False,
        letters: bool = False,
        equate: Iterable[Symbols] = (),
    ) -> None:
        width = check.integer("width", width)
        least, most = _rules("at_least", at_least), _rules("at_most", at_most)
        folding = Folding.checked(ignore_case, ignore_accents, letters, equate)
        alphabet = folding.alphabet([*least, *most])
        least_bounds, most_bounds = (
            [(symbols, check.amount("a bound", bound)) for symbols, bound in rules.items()]
            for rules in (least, most)
        )
        search = Search.windows(alphabet, width, least_bounds, most_bounds)
        super().__init__(search, width, {"at_least": least, "at_most": most, **folding.keywords()})

    @property
    def rows(self) -> WindowsRows:
        """The same methods, with one answer for each row of a column.

        >>> Windows(2, at_least={"GC": 2}).rows.find_all(["AGCG", "AT"])
        [[1, 2], []]
        """
        return WindowsRows(self)


def _rules(name: str, given: object) -> dict[Spelling, Amount]:
    rules: dict[Spelling, Amount] = {}
    for key, bound in check.mapping(name, {} if given is None else given, '{"QN": "40%"}').items():
        symbols = _symbols.spelling(f"each class of {name}", key)
        if not symbols or symbols in rules:
            raise ValueError(f"the class {key!r} of {name} is {'repeated' if symbols else 'empty'}")
        check.amount(f"{name}[{key!r}]", bound)
        rules[symbols] = bound.item() if isinstance(bound, np.generic) else bound
    return rules


@final
class MultiFinder(_Searcher):
    """Finds the hits of many patterns, of any lengths, in one pass.

    Patterns that are anagrams of each other are each reported. The other arguments are
    `Finder`'s.

    >>> MultiFinder(["silent", "tinsel", "den"]).count("listened")
    3
    """

    __slots__ = ()

    def __init__(
        self,
        patterns: Iterable[Symbols],
        *,
        within: int = 0,
        ignore_case: bool = False,
        ignore_accents: bool = False,
        letters: bool = False,
        equate: Iterable[Symbols] = (),
    ) -> None:
        given = _symbols.spellings("patterns", patterns, '["silent", "den"]')
        within = check.integer("within", within)
        folding = Folding.checked(ignore_case, ignore_accents, letters, equate)
        search = Search.many(folding.alphabet(given), given, within)
        super().__init__(search, list(given), {"within": within, **folding.keywords()})

    def find_all(self, text: Text) -> tuple[Positions, Positions]:
        """The start of every hit and the index of its pattern, in ascending order of the two.

        >>> starts, indices = MultiFinder(["silent", "den"]).find_all("listened")
        >>> starts.tolist(), indices.tolist()
        ([0, 5], [0, 1])
        """
        hits: tuple[Positions, Positions] = self._search.answer(Job.FIND_ALL, text)
        return hits

    @property
    def rows(self) -> MultiFinderRows:
        """The same methods, with one answer for each row of a column.

        >>> MultiFinder(["silent", "den"]).rows.find_all(["tend"])
        [[{'start': 1, 'pattern': 1}]]
        """
        return MultiFinderRows(self)
