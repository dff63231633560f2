"""Jumbled pattern matching: searching a text for a pattern's symbols, in any order.

>>> import parikh
>>> parikh.Finder("listen").find("be silent")
3

`Finder`, `Windows`, `MultiFinder` and `MassFinder` search strings, bytes, arrays and lists, and by
their `rows` the columns of data frames. `parikh.files` searches files as the command does, and
`parikh.dask` does so on a cluster. `audit` tests a function of your own.
"""

from importlib import import_module as _import_module

from ._native import VERSION as _VERSION

# Importing `typing` would slow the command's start.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from . import dask as dask
    from . import files as files
    from ._audit import Counterexample, Report, audit
    from ._errors import InputError, InputWarning
    from ._finders import Finder, MassFinder, MultiFinder, Windows
del TYPE_CHECKING

__version__ = _VERSION
__all__ = [
    "Counterexample",
    "Finder",
    "InputError",
    "InputWarning",
    "MassFinder",
    "MultiFinder",
    "Report",
    "Windows",
    "audit",
]

_MODULES = ("dask", "files")
_HOMES = {
    "Counterexample": "_audit",
    "Finder": "_finders",
    "InputError": "_errors",
    "InputWarning": "_errors",
    "MassFinder": "_finders",
    "MultiFinder": "_finders",
    "Report": "_audit",
    "Windows": "_finders",
    "audit": "_audit",
}


def __getattr__(name: str) -> object:
    """Imports each part on first use, so that the command starts without NumPy."""
    if name in _MODULES:
        return _import_module(f".{name}", __name__)
    if name not in _HOMES:
        raise AttributeError(f"module 'parikh' has no attribute {name!r}")
    value = globals()[name] = getattr(_import_module(f".{_HOMES[name]}", __name__), name)
    return value


def __dir__() -> list[str]:
    return sorted({*globals(), *_HOMES, *_MODULES})
