"""Pickles of finders. They are stored, so this module, `restore` and each version stay for good.

Version 1 is the name of a class, its first argument and its keywords, all in built-in types but
for the caller's own tokens and any `Fraction`.
"""

import pickle
from typing import Any

import parikh

VERSION = 1


def restore(version: int, name: str, first: object, keywords: dict[str, Any]) -> object:
    if version != VERSION:
        raise pickle.UnpicklingError(
            f"this {name} was pickled in version {version} of the format, and parikh "
            f"{parikh.__version__} reads version {VERSION}: upgrade parikh"
        )
    return getattr(parikh, name)(first, **keywords)
