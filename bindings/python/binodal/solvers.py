"""The solvers for any model of a pure fluid, under their names in C++.

A `model` is a `Fluid`, a `Model`, the name of a fluid, or an object with an equation, which is then recorded at each
call. Units are K, Pa and mol/m3. Numbers give numbers, or raise `Error`. Lists and arrays broadcast, and an element
without an answer is NaN; its error is in the result's `failures`, or for a bare array in the dict that is passed as
`failures`. `threads` is 0 for all cores.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Generic, TypeAlias, overload

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Array, Arrays, Failures, as_number, broadcast, failures_of, shaped, thread_count
from ._properties import Value
from .columns import Columns
from .errors import Error, warn
from .fluid import Fluid, as_fluid
from .records import ModelReport

_Solver: TypeAlias = "Callable[[_core.Fluid, Array, Array, int], _core.Answer]"
_ROUNDING = 1e-6  # So far outside its range, a value counts as the limit rounded for print.


@dataclass(frozen=True)
class _Result:
    failures: Failures = field(default_factory=dict, kw_only=True, repr=False, compare=False)


@dataclass(frozen=True)
class StatePoint(_Result, Generic[Value]):
    """A state of one phase."""

    T: Value
    rho: Value
    p: Value


@dataclass(frozen=True)
class Saturation(_Result, Generic[Value]):
    """Liquid and vapour in equilibrium."""

    T: Value
    p: Value
    rho_liquid: Value
    rho_vapor: Value


@dataclass(frozen=True)
class Spinodal(_Result, Generic[Value]):
    """The last mechanically stable state of each phase."""

    liquid: StatePoint[Value]
    vapor: StatePoint[Value]


@dataclass(frozen=True)
class LiquidCoexistence(_Result, Generic[Value]):
    """Two liquids in equilibrium."""

    T: Value
    p: Value
    rho_low: Value
    rho_high: Value


@dataclass(frozen=True)
class ResidualDerivatives(_Result, Generic[Value]):
    """a = A_res/(nRT) and its derivatives, each multiplied by the variables that it is taken in."""

    a: Value
    a_T: Value
    a_rho: Value
    a_T_T: Value
    a_T_rho: Value
    a_rho_rho: Value


def _note_range(fluid: Fluid, T: Array, p: Array | None, answered: Array) -> None:
    T_min, T_max, p_max = fluid.valid_range
    if T_min == 0 and T_max == p_max == np.inf:
        return
    is_outside = (T_min > T * (1 + _ROUNDING)) | (T_max * (1 + _ROUNDING) < T)
    if p is not None:
        is_outside |= p > p_max * (1 + _ROUNDING)
    if is_outside.any() and not np.isnan(answered[is_outside]).all():
        limits = f"T = {T_min:g} to {T_max:g} K, p up to {p_max:g} Pa"
        warn([("outside_valid_range", f"{fluid.label} is extrapolated outside its valid range, {limits}")])


def _solve(
    solver: _Solver,
    model: object,
    inputs: dict[str, ArrayLike],
    outputs: str,
    threads: int = 1,
    failures: Failures | None = None,
) -> tuple[list[Any], Failures]:
    """`outputs` has the names of what the `solver` gives, with spaces between them."""
    fluid = as_fluid(model)
    shape, arrays = broadcast(inputs)
    columns, _, failed = solver(fluid._core, arrays[0], arrays[-1], thread_count(threads))
    errors = failures_of(failed, shape)
    if failures is not None:
        failures.update(errors)
    values = [column[4] for column in columns]
    named = dict(zip(inputs, arrays, strict=True)) | dict(zip(outputs.split(), values, strict=False))
    _note_range(fluid, named.get("T", arrays[0]), named.get("p"), values[-1])
    return [shaped(column, shape) for column in values], errors


def _noted_point(fluid: Fluid, solver: Callable[[_core.Fluid], list[float]]) -> StatePoint[float]:
    T, rho, p = solver(fluid._core)
    _note_range(fluid, np.array([T]), np.array([p]), np.array([rho]))
    return StatePoint(T, rho, p)


def critical_point(model: object) -> StatePoint[float]:
    """The critical point of gas and liquid. That of a mixture, if it has just one."""
    fluid = as_fluid(model)
    if not fluid.is_mixture:
        return _noted_point(fluid, _core.critical_point)
    points = fluid.critical_points()
    if len(points["T"]) != 1:
        code = "several_states" if len(points["T"]) > 1 else "no_such_state"
        raise Error(f"{fluid.label} has {len(points['T'])} critical points, which `critical_points` lists", code)
    return StatePoint(*(float(points[name][0]) for name in ("T", "rho", "p")))


def all_critical_points(model: object) -> list[StatePoint[float]]:
    """Every point at which a loop of the isotherms closes, by rising density."""
    return [StatePoint(*row) for row in _core.all_critical_points(as_fluid(model)._core)]


@overload
def density(  # type: ignore[overload-overlap]
    model: object, T: float, p: float, phase: str = ..., *, threads: int = ..., failures: Failures | None = ...
) -> float: ...
@overload
def density(
    model: object,
    T: float | Arrays,
    p: float | Arrays,
    phase: str = ...,
    *,
    threads: int = ...,
    failures: Failures | None = ...,
) -> Array: ...
def density(
    model: object, T: Any, p: Any, phase: str = "stable", *, threads: int = 1, failures: Failures | None = None
) -> Any:
    """The density of the "stable" phase, or on the "liquid" or the "vapor" branch, which may be metastable."""
    solver = {"stable": _core.stable_density, "liquid": _core.liquid_density, "vapor": _core.vapor_density}
    return _solve(solver[_core.phase_named(phase)], model, {"T": T, "p": p}, "rho", threads, failures)[0][0]


def all_densities(model: object, T: float, p: float) -> list[float]:
    """All mechanically stable roots of the equation, in rising order."""
    return _core.all_densities(as_fluid(model)._core, as_number("T", T), as_number("p", p))


@overload
def pressure(model: object, T: float, rho: float, *, threads: int = ..., failures: Failures | None = ...) -> float: ...  # type: ignore[overload-overlap]
@overload
def pressure(
    model: object, T: float | Arrays, rho: float | Arrays, *, threads: int = ..., failures: Failures | None = ...
) -> Array: ...
def pressure(model: object, T: Any, rho: Any, *, threads: int = 1, failures: Failures | None = None) -> Any:
    """The equation's own pressure, also inside the two-phase region."""
    return _solve(_core.pressure, model, {"T": T, "rho": rho}, "p", threads, failures)[0][0]


def equilibrium_pressure(model: object, T: ArrayLike, rho: ArrayLike, *, failures: Failures | None = None) -> Any:
    """The pressure in equilibrium, which inside the two-phase region is the vapour pressure."""
    return _solve(_core.equilibrium_pressure, model, {"T": T, "rho": rho}, "p", 1, failures)[0][0]


def residual_derivatives(model: object, T: ArrayLike, rho: ArrayLike, *, threads: int = 1) -> ResidualDerivatives[Any]:
    """The residual Helmholtz energy and all its derivatives to second order."""
    values, failures = _solve(_core.residual_derivatives, model, {"T": T, "rho": rho}, "", threads)
    return ResidualDerivatives(*values, failures=failures)


@overload
def saturation(model: object, T: float, *, threads: int = ...) -> Saturation[float]: ...
@overload
def saturation(model: object, T: Arrays, *, threads: int = ...) -> Saturation[Array]: ...
def saturation(model: object, T: Any, *, threads: int = 1) -> Saturation[Any]:
    """The Maxwell construction at `T`."""
    values, failures = _solve(_core.saturation, model, {"T": T}, "T p", threads)
    return Saturation(*values, failures=failures)


@overload
def saturation_at_pressure(model: object, p: float, *, threads: int = ...) -> Saturation[float]: ...
@overload
def saturation_at_pressure(model: object, p: Arrays, *, threads: int = ...) -> Saturation[Array]: ...
def saturation_at_pressure(model: object, p: Any, *, threads: int = 1) -> Saturation[Any]:
    """The Maxwell construction at `p`."""
    values, failures = _solve(_core.saturation_at_pressure, model, {"p": p}, "T p", threads)
    return Saturation(*values, failures=failures)


def lowest_saturation(model: object) -> Saturation[float]:
    """The lower end of the coexistence curve."""
    return Saturation(*_core.lowest_saturation(as_fluid(model)._core))


def coexistence_curve(model: object, points: int = 100) -> Columns:
    """The whole curve, as `Fluid.saturation` gives it."""
    return as_fluid(model).saturation(points=points)


def liquid_liquid_coexistence(model: object, T: ArrayLike) -> LiquidCoexistence[Any]:
    """The two liquids that coexist at `T`, in a model that declares a second liquid."""
    values, failures = _solve(_core.liquid_liquid_coexistence, model, {"T": T}, "T p")
    return LiquidCoexistence(*values, failures=failures)


def spinodal(model: object, T: ArrayLike) -> Spinodal[Any]:
    """Both sides of the spinodal at `T`."""
    values, failures = _solve(_core.spinodal, model, {"T": T}, "")
    return Spinodal(StatePoint(*values[:3]), StatePoint(*values[3:]), failures=failures)


def virial_coefficient(model: object, T: ArrayLike, order: int = 2, *, failures: Failures | None = None) -> Any:
    """B2 to B6 of Z = 1 + B2 rho + B3 rho^2 + ..., in (m3/mol)^(order - 1)."""
    if order not in range(2, 7):
        raise Error(f"the order of a virial coefficient is from 2 to 6, and not {order}")
    columns = virial_coefficients(model, T)
    if failures is not None:
        failures.update(columns.failures)
    return columns[f"B{order:.0f}"]


def virial_coefficients(model: object, T: ArrayLike) -> Columns:
    """B2 to B6 at once."""
    return as_fluid(model).virial_coefficients(T)


def inversion_point(model: object, T: ArrayLike) -> StatePoint[Any]:
    """The stable state at `T` whose Joule-Thomson coefficient is zero."""
    values, failures = _solve(_core.inversion_point, model, {"T": T}, "T rho p")
    return StatePoint(*values, failures=failures)


def inversion_curve(model: object, points: int = 100) -> Columns:
    """The Joule-Thomson inversion curve, from the saturated liquid to zero pressure."""
    return as_fluid(model).inversion(points=points)


def common_compression_density(model: object, T1: ArrayLike, T2: ArrayLike, *, failures: Failures | None = None) -> Any:
    """The density at which two isotherms have the same Z."""
    return _solve(_core.common_compression_density, model, {"T1": T1, "T2": T2}, "", 1, failures)[0][0]


def inversion_peak(model: object) -> StatePoint[float]:
    """The point of the inversion curve with the highest pressure."""
    return _noted_point(as_fluid(model), _core.inversion_peak)


def lowest_inversion_point(model: object) -> StatePoint[float]:
    """The cold end of the inversion curve, where it meets the saturated liquid."""
    return _noted_point(as_fluid(model), _core.lowest_inversion_point)


def max_inversion_temperature(model: object) -> float:
    """Where the inversion curve reaches zero pressure."""
    return _core.max_inversion_temperature(as_fluid(model)._core)


def boyle_temperature(model: object) -> float:
    """Where B2 turns from negative to positive."""
    return _core.boyle_temperature(as_fluid(model)._core)


def second_virial_maximum_temperature(model: object) -> float:
    """Where B2 has its maximum."""
    return _core.second_virial_maximum_temperature(as_fluid(model)._core)


def acentric_factor(model: object) -> float:
    """Pitzer's -1 - log10(p / pc) at 0.7 Tc, with the model's own critical point."""
    return _core.acentric_factor(as_fluid(model)._core)


def check_model(model: object) -> ModelReport:
    """Tests a model, also that of a mixture, for the mistakes that solvers cannot tell from physics."""
    return as_fluid(model).check()
