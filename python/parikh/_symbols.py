"""The symbols that a query names, in plain built-in form."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from . import _arguments as check
from ._texts import Text, as_array, is_bio_sequence

Symbols: TypeAlias = Text | Iterable[Hashable]
Pattern: TypeAlias = Symbols | Mapping[Any, int]
Spelling: TypeAlias = str | bytes | tuple[Hashable, ...]


def token(name: str, value: Any) -> Hashable:
    try:
        hash(value)
    except TypeError:
        raise check.wrong_type(f"each symbol of {name}", "hashable", value) from None
    plain: Hashable = value.item() if isinstance(value, np.generic) else value
    return plain


def spelling(name: str, symbols: Any) -> Spelling:
    """A copy that nobody can change, and that pickles without any other package."""
    if isinstance(symbols, str):
        return symbols if type(symbols) is str else "".join(symbols)
    if is_bio_sequence(symbols):
        return str(symbols)
    if isinstance(symbols, bytes | bytearray):
        return bytes(symbols)
    if (array := as_array(symbols)) is not None:
        if array.dtype == np.uint8:
            return array.tobytes()
        symbols = array.tolist()
    if not isinstance(symbols, Iterable) or isinstance(symbols, Mapping):
        raise check.wrong_type(name, "a str, bytes, or a list or array of tokens", symbols)
    return tuple(token(name, symbol) for symbol in symbols)


def pattern(name: str, given: object) -> Spelling | dict[Hashable, int]:
    if not isinstance(given, Mapping):
        return spelling(name, given)
    return {token(name, s): check.integer(f"the count of {s!r}", n) for s, n in given.items()}


def spellings(name: str, given: object, example: str) -> tuple[Spelling, ...]:
    if isinstance(given, str | bytes) or is_bio_sequence(given) or not isinstance(given, Iterable):
        raise check.wrong_type(name, f"a list such as {example}", given)
    return tuple(spelling(f"each item of {name}", item) for item in given)


def kind(named: Sequence[Iterable[Hashable]]) -> tuple[str, list[Hashable]]:
    """What the symbols of these patterns and classes are, and the tokens among them."""
    types = {type(part) for part in named}
    tokens = [token for part in named if not isinstance(part, str | bytes) for token in part]
    return _kind(types, tokens), tokens


def _kind(types: set[type], tokens: list[Hashable]) -> str:
    are_characters = all(isinstance(token, str) and len(token) == 1 for token in tokens)
    are_integers = all(isinstance(token, int) for token in tokens)
    if str in types and bytes in types:
        raise TypeError("a query cannot mix str with bytes")
    if str in types and not are_characters or bytes in types and not are_integers:
        given = "str with tokens that are not characters"
        given = given if str in types else "bytes with tokens that are not integers"
        raise TypeError(f"a query cannot mix {given}; a class of tokens is a tuple")
    if str in types or bytes in types:
        return "str" if str in types else "bytes"
    if not tokens:
        return "unnamed"
    return "characters" if are_characters else "integers" if are_integers else "tokens"
