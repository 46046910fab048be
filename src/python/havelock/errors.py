"""What the library raises and warns of."""

import warnings
from collections.abc import Iterable

__all__ = ["Error", "HavelockWarning", "InputError"]


class Error(RuntimeError):
    """A failure in Havelock."""


class InputError(Error, ValueError):
    """A mistake in the input. The message names the value and the remedy."""


class HavelockWarning(UserWarning):
    """A doubt about a result. `code` is stable, and the same as in results.json."""

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code


def warn_caller(found: Iterable[tuple[str, str]]) -> None:
    """Issues the library's (code, message) warnings at the line that called this function's caller."""
    for code, message in found:
        warnings.warn(HavelockWarning(message, code), stacklevel=3)
