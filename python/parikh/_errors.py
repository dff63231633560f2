"""The exception and the warning for a file's faults."""

import errno
import os
import sys
import warnings

from ._native import Problem


class _InFile(Exception):
    file: str
    """The file, as it was named."""
    line: int | None
    """The line of the file, from 1, where there is one."""

    def __init__(self, cause: str, file: str, line: int | None = None) -> None:
        super().__init__(cause, file, line)
        self.file, self.line = file, line

    def __str__(self) -> str:
        return f"{self.file}{'' if self.line is None else f':{self.line}'}: {self.args[0]}"


class InputError(_InFile, ValueError):
    """A file that cannot be searched as asked. It has the attributes `file` and `line`."""

    __module__ = "parikh"


class InputWarning(_InFile, UserWarning):
    """A doubt about a file, after which the search goes on. It has `file` and `line`."""

    __module__ = "parikh"


_ERROR_NUMBERS = {
    FileNotFoundError: errno.ENOENT,
    IsADirectoryError: errno.EISDIR,
    NotADirectoryError: errno.ENOTDIR,
    PermissionError: errno.EACCES,
}


def exception(problem: Problem) -> Exception:
    """The native module raises what this gives."""
    if problem.kind == "mismatch":
        return RuntimeError(f"{problem.file or 'the text'}: {problem.cause}")
    if problem.os_error in _ERROR_NUMBERS:
        number = _ERROR_NUMBERS[problem.os_error]
        return OSError(number, os.strerror(number), problem.file)
    if problem.os_error is not None:
        return OSError(f"{problem.file}: {problem.cause}")
    if problem.file is None:
        return ValueError(problem.cause)
    return InputError(problem.cause, problem.file, problem.line)


def warning(problem: Problem, file: str) -> InputWarning:
    return InputWarning(problem.cause, problem.file or file, problem.line)


def warn(warning: Warning) -> None:
    """Points at the first caller outside this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(warning, stacklevel=level)


def passed_over(error: InputError | OSError, file: str) -> InputWarning:
    """For a bad file in a folder, which does not stop the search of the others."""
    if isinstance(error, OSError):
        return InputWarning(f"{error.strerror or error}; the file is passed over", file)
    return InputWarning(f"{error.args[0]}; the rest is passed over", error.file, error.line)
