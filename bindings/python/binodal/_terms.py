"""Numbers that record what is done with them. `_formula` writes that down as the text that the core reads."""

from __future__ import annotations

import itertools
import math
import numbers
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from .errors import Error


def lgamma(x: float) -> float:
    """As `math.lgamma`, but infinite at its poles."""
    return math.inf if x <= 0 and float(x).is_integer() else math.lgamma(x)


FUNCTIONS: dict[str, Callable[..., Any]] = {
    "exp": np.exp, "log": np.log, "log10": np.log10, "sqrt": np.sqrt, "cbrt": np.cbrt, "expm1": np.expm1,
    "log1p": np.log1p, "sin": np.sin, "cos": np.cos, "atan": np.arctan, "tanh": np.tanh, "sinh": np.sinh,
    "cosh": np.cosh, "asinh": np.arcsinh, "erf": math.erf, "erfc": math.erfc, "abs": np.abs, "min": np.minimum,
    "max": np.maximum, "tan": np.tan, "asin": np.arcsin, "acos": np.arccos, "atanh": np.arctanh, "acosh": np.arccosh,
    "atan2": np.arctan2, "hypot": np.hypot, "lgamma": lgamma,
}  # fmt: skip
COMPARISONS: dict[str, Callable[..., Any]] = {
    "<": np.less, "<=": np.less_equal, ">": np.greater, ">=": np.greater_equal, "==": np.equal, "!=": np.not_equal,
}  # fmt: skip
LOGIC: dict[str, Callable[..., Any]] = {"and": np.logical_and, "or": np.logical_or, "not": np.logical_not}
_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "^": np.power, "negative": np.negative,
    "select": np.where, **FUNCTIONS, **COMPARISONS, **LOGIC,
}  # fmt: skip

_BRANCH_ADVICE = (
    "a Python `if`, `and`, `or`, min or max on T, rho or x would keep only one branch, since the model is called once; "
    "write np.where(condition, a, b), with & and | between conditions, or np.minimum and np.maximum"
)
_FLOAT_ADVICE = (
    "T, rho and x record what is done with them, so they cannot become a float; write np.log, np.exp and np.sqrt in "
    "place of math.log, math.exp and math.sqrt, and collect terms in a list and not in an array of floats"
)

_serial_numbers = itertools.count()


@dataclass(eq=False)
class Source:
    """The attribute that a parameter, or a list of them, comes from."""

    name: str
    values: list[float]
    is_list: bool
    is_fixed: bool
    is_held: bool = False  # Python has seen its value, so the record is right for that value only.


class Term:
    """One step of a formula: an `operation` on other terms."""

    __slots__ = ("arguments", "name", "operation", "serial", "source", "unknowns", "value")
    __hash__ = object.__hash__

    def __init__(
        self, operation: str, arguments: tuple[Term, ...] = (), *, name: str = "", value: float | None = None
    ) -> None:
        self.operation = operation
        self.arguments = arguments
        self.name = name
        self.value = value  # None if it depends on the state
        self.source: Source | None = None
        self.serial = next(_serial_numbers)
        # The serial numbers of the roots whose unknowns it depends on.
        self.unknowns: frozenset[int] = frozenset().union(*(argument.unknowns for argument in arguments))

    @property
    def is_condition(self) -> bool:
        return self.operation in COMPARISONS or self.operation in LOGIC

    def _held_value(self, advice: str) -> float:
        if self.value is None:
            raise Error(advice)
        for term in reachable([self]):
            if term.source is not None:
                term.source.is_held = True
        return self.value

    def __bool__(self) -> bool:
        return bool(self._held_value(_BRANCH_ADVICE))

    def __float__(self) -> float:
        return self._held_value(_FLOAT_ADVICE)

    def __int__(self) -> int:
        return int(float(self))

    def __index__(self) -> int:
        if not float(self).is_integer():
            raise TypeError(f"{self.value} is no integer")
        return int(self)

    def __round__(self, digits: int | None = None) -> float:
        return round(float(self), digits)

    def __format__(self, specification: str) -> str:
        return repr(self) if self.value is None else format(self.value, specification)

    def __repr__(self) -> str:
        return f"<recorded {self.name or self.operation}>"

    def __pow__(self, exponent: object) -> Any:
        return _power(self, exponent)

    def __rpow__(self, base: object) -> Any:
        return _power(base, self)

    def __pos__(self) -> Term:
        return self

    def __array_ufunc__(self, ufunc: Any, method: str, *inputs: Any, **options: Any) -> Any:
        if options.get("out") is not None and options["out"][0].dtype != object:
            raise Error(_FLOAT_ADVICE)
        if method != "__call__":
            return getattr(ufunc, method)(*map(_boxed, inputs), **options)
        if ufunc.__name__ not in _UFUNCS:
            if all(not isinstance(item, Term) or item.value is not None for item in inputs):
                return ufunc(*(float(item) if isinstance(item, Term) else item for item in inputs))
            raise Error(f"a model cannot use {ufunc.__name__}; it has {', '.join(FUNCTIONS)}, powers and np.where")
        result = _UFUNCS[ufunc.__name__](*inputs)
        if options.get("out") is not None:
            options["out"][0][...] = _boxed(result)
            return options["out"][0]
        return result

    def __array_function__(self, function: Any, types: Any, arguments: Any, options: Any) -> Any:
        if function is np.where:
            return apply("select", *arguments)
        if function is np.select:
            conditions, choices, *rest = arguments
            result = rest[0] if rest else options.get("default", 0)
            for condition, choice in reversed(list(zip(conditions, choices, strict=True))):
                result = apply("select", condition, choice, result)
            return result
        if function is np.clip and len(arguments) == 3 and not any(bound is None for bound in arguments):
            return apply("min", apply("max", arguments[0], arguments[1]), arguments[2])
        return function.__wrapped__(*arguments, **options)


def _boxed(item: Any) -> Any:
    """NumPy hands a term within an array of objects on, and does not ask it what to do."""
    if not isinstance(item, Term):
        return item
    box = np.empty((), dtype=object)
    box[()] = item
    return box


def term_of(item: object) -> Term:
    """A term stays itself, and a number becomes a constant."""
    if isinstance(item, np.ndarray) and item.ndim == 0:
        item = item.item()
    if isinstance(item, Term):
        return item
    if not isinstance(item, numbers.Real | np.bool_):
        raise Error(f"a model computes with real numbers, and not with {item!r:.60}")
    return Term("constant", value=float(item))


def _as_number(term: Term) -> Term:
    return Term("select", (term, term_of(1), term_of(0)), value=term.value) if term.is_condition else term


def _as_condition(term: Term) -> Term:
    return (
        term
        if term.is_condition
        else Term("!=", (term, term_of(0)), value=None if term.value is None else float(term.value != 0))
    )


def number_of(item: object) -> Term:
    """As `term_of`, with 1 or 0 for a condition."""
    return _as_number(term_of(item))


def apply(operation: str, *items: object) -> Any:
    """Records an operation, for each element if one of the `items` is an array."""
    if any(isinstance(item, list | tuple) or (isinstance(item, np.ndarray) and item.ndim > 0) for item in items):
        return np.frompyfunc(lambda *elements: apply(operation, *elements), len(items), 1)(*map(_boxed, items))
    terms = [term_of(item) for item in items]
    conditions = len(terms) if operation in LOGIC else int(operation == "select")
    arguments = tuple(_as_condition(term) if k < conditions else _as_number(term) for k, term in enumerate(terms))
    values = [argument.value for argument in arguments]
    if None in values:
        return Term(operation, arguments)
    with np.errstate(all="ignore"):
        return Term(operation, arguments, value=float(_OPERATIONS[operation](*values)))


def _power(base: object, exponent: object) -> Any:
    # A fit leaves a whole exponent alone, since a negative base has no other.
    if isinstance(exponent, Term) and exponent.source is not None and isinstance(exponent.source.values[0], int):
        exponent.source.is_fixed = True
    return apply("^", base, exponent)


def reachable(results: Iterable[Term]) -> list[Term]:
    """All terms that the `results` rest on, in the order in which they were recorded."""
    found = {term.serial: term for term in results}
    waiting = list(found.values())
    while waiting:
        for argument in waiting.pop().arguments:
            if argument.serial not in found:
                found[argument.serial] = argument
                waiting.append(argument)
    return [found[serial] for serial in sorted(found)]


def _recorder(operation: str, is_reflected: bool = False) -> Callable[..., Any]:
    return lambda *items: apply(operation, *(reversed(items) if is_reflected else items))


_NUMPY_NAMES = {function.__name__: name for name, function in _OPERATIONS.items() if name not in ("^", "select")}
_UFUNCS: dict[str, Callable[..., Any]] = {
    **{numpy_name: _recorder(name) for numpy_name, name in _NUMPY_NAMES.items()},
    "power": _power,
    "float_power": _power,
    "fabs": _recorder("abs"),
    "gammaln": _recorder("lgamma"),
    "bitwise_and": _recorder("and"),
    "bitwise_or": _recorder("or"),
    "invert": _recorder("not"),
    "positive": lambda x: x,
    "square": lambda x: apply("*", x, x),
    "reciprocal": lambda x: apply("/", 1, x),
    "sign": lambda x: apply("-", apply(">", x, 0), apply("<", x, 0)),
    "exp2": lambda x: apply("^", 2, x),
    "log2": lambda x: apply("/", apply("log", x), math.log(2)),
}
_OPERATORS = {
    "add": "+", "sub": "-", "mul": "*", "truediv": "/", "and": "and", "or": "or", "neg": "negative", "abs": "abs",
    "invert": "not", "lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eq": "==", "ne": "!=",
}  # fmt: skip


def _equality(operation: str) -> Callable[[Term, object], Any]:
    return lambda term, other: (
        NotImplemented if other is None or isinstance(other, str) else apply(operation, term, other)
    )


def _holding(name: str) -> Callable[[Term, object], Any]:
    return lambda term, other: getattr(float(term), name)(float(term_of(other)))


def _add_methods() -> None:
    for method, operation in _OPERATORS.items():
        setattr(Term, f"__{method}__", _equality(operation) if method in ("eq", "ne") else _recorder(operation))
    for method in ("add", "sub", "mul", "truediv", "and", "or"):
        setattr(Term, f"__r{method}__", _recorder(_OPERATORS[method], is_reflected=True))
    for method in ("__mod__", "__rmod__", "__floordiv__", "__rfloordiv__"):
        setattr(Term, method, _holding(method))
    # For an array of objects, np.exp calls the method of that name.
    for name, function in FUNCTIONS.items():
        setattr(Term, function.__name__, _recorder(name))


_add_methods()
