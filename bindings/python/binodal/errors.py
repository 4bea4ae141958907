"""Errors and notices."""

from __future__ import annotations

import sys
import warnings
from collections.abc import Iterable
from types import FrameType

_PYTHON_WORDS = {
    "ask for Phase::liquid": 'ask for it with phase="liquid"',
    "only a pure fluid has a DynamicModel": "this solver takes a pure fluid (a mixture has `Fluid.state` and others)",
    "; give theirs to a mixture::Transport": ", so it has no transport properties",
    "`isotherm_at` gives": "`isotherm` gives",
}


class Error(ValueError):
    """A question without an answer. The message has the cause, the values and their units.

    `code` is "invalid_input", "no_such_state", "no_convergence", "model_exception" or "several_states".
    """

    __module__ = "binodal"

    def __init__(self, message: str, code: str = "invalid_input") -> None:
        super().__init__(message)
        self.code = code


class Notice(UserWarning):
    """What should be known of an answer. `code` says what it is about, as in "outside_valid_range"."""

    __module__ = "binodal"

    def __init__(self, message: str, code: str = "") -> None:
        super().__init__(message)
        self.code = code


def error_of(code: str, message: str) -> Error:
    """An error of the compiled library, in Python's words."""
    for library, python in _PYTHON_WORDS.items():
        message = message.replace(library, python)
    return Error(message, code)


def warn(notices: Iterable[tuple[str, str]] | None) -> tuple[Notice, ...]:
    """Issues each pair of a code and a text once, at the caller's own line, and returns them."""
    if not notices:
        return ()
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == "binodal":
        frame = frame.f_back
        level += 1
    issued = tuple(Notice(text, code) for code, text in dict.fromkeys(notices))
    for notice in issued:
        warnings.warn(notice, stacklevel=level)
    return issued
