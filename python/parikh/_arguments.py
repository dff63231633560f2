"""Checks of arguments, whose messages name the argument."""

import difflib
import numbers
import operator
from collections.abc import Collection, Mapping
from fractions import Fraction
from typing import Any, TypeAlias

import numpy as np

Amount: TypeAlias = int | str | Fraction
"""A count, a percentage such as "12.5%", or a share of the width."""

LARGEST = 2**63 - 1


def wrong_type(name: str, wanted: str, value: object) -> TypeError:
    return TypeError(f"{name} must be {wanted}, not {type(value).__name__}")


def known(function: str, keywords: Mapping[str, object], names: Collection[str]) -> None:
    for name in (name for name in keywords if name not in names):
        likely = difflib.get_close_matches(name, names, n=1)
        advice = f"; did you mean {likely[0]!r}?" if likely else ""
        raise TypeError(f"{function}() got an unexpected keyword argument {name!r}{advice}")


def integer(name: str, value: Any, least: int = 0, most: int = LARGEST) -> int:
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise wrong_type(name, "an integer", value)
    number = operator.index(value)
    if not least <= number <= most:
        bound = f"at least {least}" if number < least else f"at most {most}"
        raise ValueError(f"{name} must be {bound}, not {number}")
    return int(number)


def weight(name: str, value: object) -> int:
    return integer(name, value, least=-LARGEST - 1)


def real(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, numbers.Real):
        raise wrong_type(name, "a number", value)
    return float(value)


def flag(name: str, value: object) -> bool:
    if not isinstance(value, bool | np.bool_):
        raise wrong_type(name, "True or False", value)
    return bool(value)


def string(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise wrong_type(name, "a str", value)
    return value


def mapping(name: str, value: object, example: str) -> Mapping[Any, Any]:
    if not isinstance(value, Mapping):
        raise wrong_type(name, f"a mapping such as {example}", value)
    return value


def amount(name: str, value: object) -> str | tuple[int, int]:
    """As the native module takes it: in the command's notation, or as a fraction."""
    if isinstance(value, str):
        return str(value)
    if isinstance(value, Fraction):
        if not 0 <= value <= 1:
            raise ValueError(f"{name} is a share, so it must be from 0 to 1, not {value}")
        return value.numerator, integer(f"the denominator of {name}", value.denominator)
    if not hasattr(value, "__index__"):
        raise wrong_type(name, 'a count, a percentage such as "40%" or a Fraction', value)
    return str(integer(name, value))
