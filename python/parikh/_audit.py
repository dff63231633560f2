"""Judges Python functions against the specification."""

import math
import operator
import reprlib
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias, final

import numpy as np

from . import _arguments as check
from . import _native

_Starts: TypeAlias = Iterable[Any]
_Span: TypeAlias = Iterable[Any]


@final
@dataclass(frozen=True, kw_only=True)
class Counterexample:
    """The simplest failing case that was found."""

    op: str
    """The keyword of the function that failed."""
    text: str
    pattern: str
    k: int | None
    """The third argument, for the ops that have one."""
    expected: Any
    """A right answer. Where there are ties, others are right too."""
    actual: Any
    """The function's answer, or None if it gave none that could be read."""
    problem: str
    """What is wrong, in words meant for people."""


@final
@dataclass(frozen=True, kw_only=True)
class Report:
    """The outcome of an audit. It is true if the audit passed, and `str` explains it."""

    passed: bool
    cases: int
    """How many cases were asked about, up to and including a faulty one."""
    counterexample: Counterexample | None
    passes_with: dict[str, Any] | None
    """After a fault, the fewest keywords of `audit` under which nothing failed, if any."""
    _explanation: str = field(repr=False)

    def assert_passed(self) -> None:
        """Raises AssertionError, with the explanation, unless the audit passed."""
        __tracebackhide__ = True  # pytest then points at the caller.
        if not self.passed:
            raise AssertionError(self._explanation)

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        return self._explanation


def audit(
    *,
    is_match: Callable[[str, str], Any] | None = None,
    find: Callable[[str, str], _Starts] | None = None,
    pack: Callable[[str, str], _Starts] | None = None,
    longest: Callable[[str, str], _Span] | None = None,
    cover: Callable[[str, str], _Span | None] | None = None,
    find_within: Callable[[str, str, int], _Starts] | None = None,
    pack_within: Callable[[str, str, int], _Starts] | None = None,
    longest_within: Callable[[str, str, int], _Span] | None = None,
    no_empty: bool = False,
    symbols: Literal["lowercase", "ascii", "unicode"] = "unicode",
    seed: int = 0,
    cases: int | None = None,
    seconds: float | None = None,
    timeout: float = 5,
) -> Report:
    """Tests functions of (text, pattern) on cases aimed at the ways in which such code fails.

    Any right answer passes, whichever way it breaks ties. An exception is a fault.

    Args:
        is_match: gives a bool.
        find: gives the start of every match, ascending.
        pack: gives the starts of any largest set of disjoint matches.
        longest: gives (start, end) of any longest stretch within the pattern's counts.
        cover: gives (start, end) of any shortest stretch with the pattern's counts, or None.
        find_within, pack_within, longest_within: likewise, as functions of (text, pattern, k).
        no_empty: leave out the empty text and the empty pattern.
        symbols: what the cases may hold.
        seed: chooses the cases.
        cases, seconds: when to stop; by default after 10 seconds or 3,000 cases.
        timeout: large cases grow only while an answer takes well under this many seconds.
            A function that never returns is not interrupted.

    >>> def has_anagram(text, pattern):
    ...     return pattern in text
    >>> fault = audit(is_match=has_anagram).counterexample
    >>> sorted(fault.text) == sorted(fault.pattern), len(fault.text)
    (True, 2)
    """
    offered: dict[str, Callable[..., Any] | None] = {
        "is_match": is_match,
        "find": find,
        "pack": pack,
        "longest": longest,
        "cover": cover,
        "find_within": find_within,
        "pack_within": pack_within,
        "longest_within": longest_within,
    }
    functions = {op: function for op, function in offered.items() if function is not None}
    if not functions:
        raise TypeError("audit needs a function to judge, as in audit(find=my_find)")
    for op, function in functions.items():
        if not callable(function):
            raise check.wrong_type(op, "a function", function)
    if cases is not None and seconds is not None:
        raise ValueError("give cases or seconds, not both")
    settings = {
        "no_empty": check.flag("no_empty", no_empty),
        "symbols": check.string("symbols", symbols),
        "seed": check.integer("seed", seed, most=2**64 - 1),
        "cases": None if cases is None else check.integer("cases", cases, least=1),
        "seconds": None if seconds is None else _duration("seconds", seconds),
        "timeout": _duration("timeout", timeout),
    }

    def ask(op: str, text: str, pattern: str, k: int) -> object:
        arguments = (text, pattern, k) if op.endswith("_within") else (text, pattern)
        try:
            reply = _reply(op, functions[op](*arguments))
        except (Exception, SystemExit) as error:
            reply = f"it raises {type(error).__name__}: {error}"
        return reply.encode(errors="replace").decode() if isinstance(reply, str) else reply

    return _report(_native.audit(ask, list(functions), settings))


def _duration(name: str, value: object) -> float:
    seconds = check.real(name, value)
    if not (math.isfinite(seconds) and 0 < seconds <= 1e9):
        raise ValueError(f"{name} must be above 0 and at most 1e9, not {value}")
    return seconds


def _reply(op: str, answer: Any) -> bool | list[int] | tuple[int, ...] | str:
    """An answer as the native module takes it, or what is wrong with its form."""
    if op == "is_match":
        is_flag = isinstance(answer, bool | np.bool_)
        return bool(answer) if is_flag else f"it returns {reprlib.repr(answer)}, not a bool"
    if op == "cover" and answer is None:
        return False
    is_span = op.startswith(("longest", "cover"))
    items = answer
    if is_span and isinstance(answer, range | slice):
        items = answer.start, answer.stop
    if isinstance(items, Iterable) and not isinstance(items, str | bytes | Mapping):
        items = items.tolist() if isinstance(items, np.ndarray) else list(items)
        if all(map(_is_position, items)) and (len(items) == 2 or not is_span):
            return tuple(items) if is_span else items
        answer = items
    wanted = "(start, end)" if is_span else "a list of starts"
    return f"it returns {reprlib.repr(answer)}, not {wanted}"


def _is_position(item: Any) -> bool:
    is_integer = type(item) is int or isinstance(item, np.integer)
    return is_integer and 0 <= operator.index(item) <= check.LARGEST


def _report(outcome: dict[str, Any]) -> Report:
    fault, options = outcome.get("counterexample"), outcome.get("passes_with")
    explanation = outcome.get("explanation", f"{outcome['cases']} cases pass")
    passes_with: dict[str, Any] | None = None
    if options is not None:
        passes_with = {"no_empty": True} if "--no-empty" in options else {}
        if "--symbols" in options:
            passes_with["symbols"] = options[options.index("--symbols") + 1]
        keywords = ", ".join(f"{name}={value!r}" for name, value in passes_with.items())
        explanation += f"\nIt {outcome['scope']} ({keywords})"
    return Report(
        passed=outcome["passed"],
        cases=outcome["cases"],
        counterexample=fault and Counterexample(**fault),
        passes_with=passes_with,
        _explanation=explanation,
    )
