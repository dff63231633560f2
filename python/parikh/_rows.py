"""A finder's methods for columns: one answer for each row."""

from typing import Any, Protocol, final

from ._columns import Column, answer
from ._native import Job, Search


class _Searcher(Protocol):
    def _search_for(self, job: Job) -> Search: ...


class _Rows:
    """A column is a Polars or pandas Series, anything with Arrow's PyCapsule interface, a NumPy
    array or a list. The answers come in the same kind of container, with null for null."""

    __slots__ = ("_finder",)

    def __init__(self, finder: _Searcher) -> None:
        self._finder = finder

    def is_match(self, column: Column) -> Any:
        """Whether each row has a hit.

        >>> Finder("ab").rows.is_match(["xba", "aa", None])
        [True, False, None]
        """
        return self._answer(Job.IS_MATCH, column)

    def count(self, column: Column) -> Any:
        """The number of hits in each row.

        >>> Finder("ab").rows.count(["abab", "aa"])
        [3, 0]
        """
        return self._answer(Job.COUNT, column)

    def find_all(self, column: Column) -> Any:
        """The list of each row's starts. For a list of patterns or masses an item is a struct of
        `start` and the index `pattern`.

        >>> Finder("ab").rows.find_all(["abab", "aa"])
        [[0, 1, 2], []]
        """
        return self._answer(Job.FIND_ALL, column)

    def spans(self, column: Column) -> Any:
        """The list of each row's hits, as structs of `start` and `end`.

        >>> Finder("ab", letters=True).rows.spans(["b, a"])
        [[{'start': 0, 'end': 4}]]
        """
        return self._answer(Job.SPANS, column)

    def _answer(self, job: Job, column: Column) -> Any:
        return answer(self._finder._search_for(job), job, column)

    def __reduce__(self) -> tuple[object, ...]:
        return getattr, (self._finder, "rows")

    def __repr__(self) -> str:
        return f"{self._finder!r}.rows"


class _WindowRows(_Rows):
    __slots__ = ()

    def find(self, column: Column) -> Any:
        """The first start in each row, or null.

        >>> Finder("ab").rows.find(["xba", "aa"])
        [1, None]
        """
        return self._answer(Job.FIND, column)

    def regions(self, column: Column) -> Any:
        """The list of each row's regions, as structs of `start` and `end`.

        >>> Finder("ab").rows.regions(["xabab"])
        [[{'start': 1, 'end': 5}]]
        """
        return self._answer(Job.REGIONS, column)


@final
class FinderRows(_WindowRows):
    """`Finder.rows`."""

    __slots__ = ()

    def pack(self, column: Column) -> Any:
        """The list of the starts of each row's disjoint hits.

        >>> Finder("ab").rows.pack(["ababa"])
        [[0, 2]]
        """
        return self._answer(Job.PACK, column)

    def longest(self, column: Column) -> Any:
        """Each row's longest stretch, as a struct of `start` and `end`.

        >>> Finder("ab").rows.longest(["xba"])
        [{'start': 1, 'end': 3}]
        """
        return self._answer(Job.LONGEST, column)

    def cover(self, column: Column) -> Any:
        """Each row's shortest cover, as a struct of `start` and `end`, or null.

        >>> Finder("ab").rows.cover(["bxa", "aa"])
        [{'start': 0, 'end': 3}, None]
        """
        return self._answer(Job.COVER, column)


@final
class WindowsRows(_WindowRows):
    """`Windows.rows`."""

    __slots__ = ()


@final
class MultiFinderRows(_Rows):
    """`MultiFinder.rows` and `MassFinder.rows`."""

    __slots__ = ()

    def pack(self, column: Column) -> Any:
        """The list of each row's disjoint hits, as structs of `start` and `pattern`.

        >>> MultiFinder(["ab", "c"]).rows.pack(["abac"])
        [[{'start': 0, 'pattern': 0}, {'start': 3, 'pattern': 1}]]
        """
        return self._answer(Job.PACK, column)
