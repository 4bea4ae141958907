"""What a model in Python may use beside NumPy's functions."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from . import _core
from ._formula import write
from ._terms import FUNCTIONS, Term, apply, number_of, reachable
from .errors import Error, error_of


def _is_recorded(*items: Any) -> bool:
    return any(isinstance(item, Term) or np.asarray(item).dtype == object for item in items)


def select(condition: Any, if_true: Any, if_false: Any) -> Any:
    """One of two branches, as `np.where`. Both are computed, and each has its exact derivatives."""
    if _is_recorded(condition, if_true, if_false):
        return apply("select", condition, if_true, if_false)
    return np.where(condition, if_true, if_false)[()]


def erf(x: Any) -> Any:
    """The error function, which NumPy lacks."""
    return apply("erf", x) if _is_recorded(x) else np.vectorize(math.erf)(x)[()]


def erfc(x: Any) -> Any:
    """1 - erf(x), without its rounding."""
    return apply("erfc", x) if _is_recorded(x) else np.vectorize(math.erfc)(x)[()]


def lgamma(x: Any) -> Any:
    """The logarithm of the absolute value of the gamma function."""
    return apply("lgamma", x) if _is_recorded(x) else np.vectorize(FUNCTIONS["lgamma"])(x)[()]


def _value_of(term: Term, failure: str = "implicit_root finds no root from this guess") -> Any:
    """A term that has only numbers in it becomes a number, so that a model can also be called with floats."""
    if term.unknowns or any(part.operation in ("variable", "parameter") for part in reachable([term])):
        return term
    text, _ = write({"residual_helmholtz": apply("*", Term("variable", name="rho"), term), "max_density": number_of(2)})
    fluid = _core.fluid("", [], [("formula", text.encode())], [], [], False)
    columns, _, failures = _core.residual_derivatives(fluid, np.ones(1), np.ones(1), 1)
    if failures:
        raise error_of("no_convergence", failure)
    return float(columns[0][4][0])


def _of_function(operation: str, function: Callable[[Any], Any], *places: Any) -> Any:
    variable = Term("unknown")
    variable.unknowns = frozenset([variable.serial])
    term = Term(operation, (variable, number_of(function(variable)), *map(number_of, places)))
    term.unknowns -= variable.unknowns
    return _value_of(term, f"the {operation} has no finite value")


def integral(function: Callable[[Any], Any], low: Any, high: Any) -> Any:
    """The integral of a smooth `function(t)` from `low` to `high`, with exact derivatives in T and rho."""
    return _of_function("integral", function, low, high)


def derivative(function: Callable[[Any], Any], x: Any) -> Any:
    """The derivative of `function` at `x`, with all else held constant, and with exact derivatives in T and rho."""
    return _of_function("derivative", function, x)


def implicit_root(residual: Callable[[Any], Any], guess: Any) -> Any:
    """The x at which `residual(x)` is zero, by Newton's method from `guess`, with exact derivatives in T and rho.

    For several unknowns, `guess` is a list, and `residual` takes and returns lists of that length. A guess may
    depend on the state.
    """
    is_system = isinstance(guess, Sequence | np.ndarray) and np.ndim(guess) > 0
    guesses = [number_of(item) for item in (guess if is_system else [guess])]
    unknowns = [Term("unknown") for _ in guesses]
    for unknown in unknowns:
        unknown.unknowns = frozenset([unknowns[0].serial])
    returned = residual(np.array(unknowns, dtype=object) if is_system else unknowns[0])
    if is_system and not (unknowns and np.shape(returned) == (len(unknowns),)):
        raise Error(f"the residual of an implicit_root must return one value for each of its {len(unknowns)} guesses")
    residuals = [number_of(item) for item in (returned if is_system else [returned])]
    root = Term("system" if is_system else "root", (*unknowns, *residuals, *guesses))
    root.unknowns -= unknowns[0].unknowns
    if not is_system:
        return _value_of(root)
    return np.array([_value_of(Term("entry", (root,), name=str(k))) for k in range(len(unknowns))])
