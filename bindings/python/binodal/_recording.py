"""Calls a Python model once, with recording numbers, and makes the recipe of its formula."""

from __future__ import annotations

import contextlib
import copy
import functools
import inspect
import math
import numbers
import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import numpy as np

from ._formula import write
from ._recipe import Recipe, text_of
from ._terms import FUNCTIONS, Source, Term, number_of
from .errors import Error

_MEMBERS_OF_ALL = ("gas_constant", "has_second_liquid", "densest_branch_is_liquid")
_MEMBERS_OF_PURE = ("molar_mass", "temperature_scale", "min_density", "singular_density", "cp_T_max")
_RANGE = ("valid_T_min", "valid_T_max", "valid_p_max")
_MEMBERS = {"max_density", "ideal_helmholtz", "components", "valid_range", *_MEMBERS_OF_ALL, *_MEMBERS_OF_PURE}
_CONSTANTS = {"R", "N_A", "k_B", "pi"}
_WORDS = {"T", "rho", "x", "Z", "nan", "let", "sum", "select", "implicit_root", "pow", "ln", *FUNCTIONS, *_RANGE}
_LONGEST_LIST = 64  # A longer one is a table of constants.


def has_equation(source: object) -> bool:
    """Whether it is an object with the members of a model."""
    return hasattr(source, "residual_helmholtz") or hasattr(source, "compressibility")


def is_model(source: object) -> bool:
    """Whether it has an equation, or is one."""
    return has_equation(source) or callable(source)


def _is_number(value: object) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool) and math.isfinite(value)


def _parameter(source: Source, place: int) -> Term:
    term = Term(
        "parameter",
        name=f"{source.name}[{place}]" if source.is_list else source.name,
        value=float(source.values[place]),
    )
    term.source = source
    return term


def _is_plain(name: str) -> bool:
    return name.isascii() and name not in _WORDS


def _stand_in(name: str, value: Any, sources: list[Source]) -> Any:
    """What records the use of a number or of a list of floats. Anything else stays as it is."""
    if name.startswith("_") or name in _MEMBERS or name in _CONSTANTS:
        return value
    is_held = not _is_plain(name)
    if _is_number(value):
        number = int(value) if isinstance(value, numbers.Integral) else value
        sources.append(Source(name, [number], False, False, is_held))
        return _parameter(sources[-1], 0)
    is_list = type(value) in (list, tuple) or (type(value) is np.ndarray and value.ndim == 1)
    if not (is_list and len(value) <= _LONGEST_LIST and all(map(_is_number, value))):
        return value
    if all(isinstance(entry, numbers.Integral) for entry in value):
        return value
    source = Source(name, [float(entry) for entry in value], True, True, is_held)
    sources.append(source)
    terms = [_parameter(source, place) for place in range(len(value))]
    return np.array(terms, dtype=object) if isinstance(value, np.ndarray) else type(value)(terms)


def _recording_copy(model: Any, sources: list[Source]) -> Any:
    """The model itself is left as it is."""
    if isinstance(model, tuple) and hasattr(model, "_replace") and hasattr(model, "_fields"):
        return model._replace(**{name: _stand_in(name, getattr(model, name), sources) for name in model._fields})
    if inspect.ismodule(model):
        return model
    twin = copy.copy(model)
    for name, _ in inspect.getmembers(type(model), lambda member: isinstance(member, functools.cached_property)):
        vars(twin).pop(name, None)  # Its value would no longer follow the parameters.
    # The order of their definition, with those of the class first.
    for name in dict.fromkeys(
        name for owner in (*reversed(type(model).__mro__), model) for name in getattr(owner, "__dict__", ())
    ):
        found = inspect.getattr_static(twin, name, None)
        value = getattr(model, name, None) if inspect.ismemberdescriptor(found) else found
        if (stand_in := _stand_in(name, value, sources)) is not value:
            with contextlib.suppress(AttributeError):  # A constant of a class with slots stays a constant.
                object.__setattr__(twin, name, stand_in)
    return twin


def _called(function: Callable[..., Any], *arguments: Any, **named: Any) -> Any:
    try:
        return function(*arguments, **named)
    except ValueError as error:
        # NumPy hides the cause if a term is put into an array of floats.
        if isinstance(error.__cause__, Error):
            raise error.__cause__ from None
        raise
    except TypeError as error:
        if "loop of ufunc" not in str(error):
            raise
        raise Error(
            "NumPy's functions take no array of both floats and recorded numbers; call them for each"
        ) from error


def _result(name: str, value: Any) -> Term:
    if value is None or (not isinstance(value, Term) and np.shape(value) != ()):
        raise Error(f"{name} must return one number, and not {value!r:.60}")
    return number_of(value)


def _member(model: Any, name: str, *arguments: Any) -> Any:
    """A member may be a method or a plain value."""
    member = getattr(model, name)
    return _called(member, *arguments) if callable(member) else member


def _variables(count: int) -> tuple[Term, Term, list[Any]]:
    """T, rho, and a list that has the mole fractions if it is a mixture."""
    x = np.array([Term("variable", name=f"x[{i}]") for i in range(count)], dtype=object)
    return Term("variable", name="T"), Term("variable", name="rho"), [x] if count > 0 else []


def _results_of_object(model: Any, count: int, max_density: Any, sources: list[Source]) -> dict[str, Term]:
    twin = _recording_copy(model, sources)
    T, rho, x = _variables(count)
    equation = "residual_helmholtz" if hasattr(model, "residual_helmholtz") else "compressibility"
    if count == 0 and "x" in inspect.signature(getattr(model, equation)).parameters:
        raise Error("the model of a mixture needs `components`: their names, or their number")
    values = {equation: _member(twin, equation, T, rho, *x)}
    if max_density is not None:
        values["max_density"] = _called(max_density, T, *x) if callable(max_density) else max_density
    elif hasattr(model, "max_density"):
        values["max_density"] = _member(twin, "max_density", T, *x)
    if hasattr(model, "ideal_helmholtz"):
        values["ideal_helmholtz"] = _member(twin, "ideal_helmholtz", T)
    for name in _MEMBERS_OF_ALL + (() if count > 0 else _MEMBERS_OF_PURE):
        if getattr(model, name, None) is not None:
            values[name] = _member(twin, name)
    if hasattr(model, "valid_range"):
        limits = zip(_RANGE, _member(twin, "valid_range"), strict=False)
        values |= {name: limit for name, limit in limits if not (isinstance(limit, float) and math.isinf(limit))}
    return {name: _result(name, value) for name, value in values.items() if not isinstance(value, str)}


def _stand_ins(function: Any, variables: int, parameters: Mapping[str, Any], sources: list[Source]) -> dict[str, Any]:
    """For the arguments of a function that follow its `variables`."""
    further = list(inspect.signature(function).parameters.values())[variables:]
    values = {p.name: p.default for p in further if p.default is not p.empty} | dict(parameters)
    if not any(p.kind is p.VAR_KEYWORD for p in further) and (unknown := values.keys() - {p.name for p in further}):
        raise Error(f"the function has no parameter {', '.join(sorted(unknown))}")
    # A value with a unit is set once the formula is there.
    values = {name: 1.0 if name in parameters and isinstance(value, str) else value for name, value in values.items()}
    for p in further:
        if p.name not in values and p.kind not in (p.VAR_POSITIONAL, p.VAR_KEYWORD):
            needed = "`components`" if p.name == "x" else "a value among the `parameters`"
            raise Error(f"the argument {p.name} of the function needs {needed}")
    return {name: _stand_in(name, value, sources) for name, value in values.items()}


def _results_of_function(
    function: Any, count: int, max_density: Any, parameters: Mapping[str, Any], sources: list[Source]
) -> dict[str, Term]:
    T, rho, x = _variables(count)
    stand_ins = _stand_ins(function, 2 + len(x), parameters, sources)
    equation = (
        "compressibility" if getattr(function, "__name__", "") in ("compressibility", "Z") else "residual_helmholtz"
    )
    results = {equation: _result(equation, _called(function, T, rho, *x, **stand_ins))}
    if callable(max_density):
        names = inspect.signature(max_density).parameters
        max_density = _called(max_density, T, *x, **{name: term for name, term in stand_ins.items() if name in names})
    if max_density is not None and not isinstance(max_density, str):
        results["max_density"] = _result("max_density", max_density)
    return results


def _rows_of(source: Source) -> list[tuple[str, float, str, float, float, bool]]:
    names = [f"{source.name}[{k}]" for k in range(len(source.values))] if source.is_list else [source.name]
    return [
        (name, float(value), "", -math.inf, math.inf, source.is_fixed)
        for name, value in zip(names, source.values, strict=True)
    ]


def components_of(model: Any, components: int | Sequence[str] | None) -> int | Sequence[str]:
    """Those that are given, or the model's own, or zero for a pure fluid."""
    if components is None:
        components = _member(model, "components") if hasattr(model, "components") else 0
    if isinstance(components, str):
        raise Error("`components` is a list of names, or their number")
    return components


def record_excess(function: Callable[..., Any], count: int, parameters: Mapping[str, Any]) -> list[tuple[str, str]]:
    """The options for gE / (R T) as a function of T, x and its parameters."""
    sources: list[Source] = []
    T, _, x = _variables(count)
    result = _called(function, T, *x, **_stand_ins(function, 2, parameters, sources))
    text, used = write({"gE": _result("excess_gibbs", result)})
    defaults = [source for source in used if not source.is_held and source.name not in parameters]
    settings = [("set", f"{source.name}={text_of(source.name, source.values)}") for source in defaults]
    return [("excess_gibbs", f"{text}\ngE"), *settings]


def record(model: Any, components: int | Sequence[str], max_density: Any, parameters: Mapping[str, Any]) -> Recipe:
    """The `parameters` are the arguments of a function. An object has its own."""
    if inspect.isclass(model):
        raise Error(f"{model.__name__} is a class; give an object of it, as in {model.__name__}()")
    if not is_model(model):
        raise Error(f"{model!r:.60} is no function, and has no residual_helmholtz(T, rho) or compressibility(T, rho)")
    count = int(components) if isinstance(components, int | np.integer) else len(components)
    sources: list[Source] = []
    if has_equation(model):
        results = _results_of_object(model, count, max_density, sources)
    else:
        results = _results_of_function(model, count, max_density, parameters, sources)
    if "max_density" not in results and not isinstance(max_density, str):
        raise Error("a model needs max_density(T), the density in mol/m3 that all its states lie below, as in 1/b")
    text, used = write(results)
    if isinstance(max_density, str):
        used += [source for source in sources if source.name in re.findall(r"\w+", max_density)]
    recipe = Recipe(
        parameters=tuple(
            row for source in sources if source in used and not source.is_held for row in _rows_of(source)
        ),
        held=tuple(source.name for source in sources if source.is_held and (source in used or _is_plain(source.name))),
    )
    return recipe.with_options(
        [("formula", text)] + ([("max_density", max_density)] if isinstance(max_density, str) else [])
    )
