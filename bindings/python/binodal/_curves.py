"""The questions of a fluid that are answered in columns."""

from __future__ import annotations

import contextlib
import os
from collections import deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arrays import Array, as_array, as_number, failures_of, flattened, given, shaped, thread_count
from .columns import Columns, Sketch, columns_of, joined
from .errors import Error, warn

Bounds: TypeAlias = "tuple[float | None, float | None] | None"

_Solve: TypeAlias = "Callable[[Array], _core.Answer]"
_Options: TypeAlias = _core.CurveOptions
_SolveAt: TypeAlias = "Callable[[str, Array, _core.CurveOptions], _core.Answer]"

# So many elements are solved at a time, which takes well under a second.
_PURE_STRETCH = 4096
_MIXTURE_STRETCH = 16


def _options(
    points: int = 100,
    T_range: Bounds = None,
    p_range: Bounds = None,
    basis: str = "molar",
    *,
    slopes: bool = False,
    transport: bool = False,
    qualities: ArrayLike = (),
) -> _core.CurveOptions:
    limits = []
    for name, pair in (("T_range", T_range), ("p_range", p_range)):
        low, high = (None, None) if pair is None else pair
        for limit in (low, high):
            limits.append(0.0 if limit is None else as_number(name, limit))
            if limit is not None and not limits[-1] > 0:
                raise Error(f"the limits in {name} must be positive, and not {limit}")
    if points < 0:
        raise Error(f"points must be a count, and not {points}")
    return _core.CurveOptions(
        points, limits, basis, bool(slopes), bool(transport), as_array("quality", qualities).ravel().tolist()
    )


def _solve_all(solve: _Solve, stretches: list[Array], threads: int) -> list[_core.Answer]:
    """The calling thread works too. If it only waited, it could miss Ctrl-C, or get it while it holds a lock."""
    threads = min(threads, len(stretches))
    if threads == 1:
        return [solve(stretch) for stretch in stretches]
    answers: dict[int, _core.Answer] = {}
    waiting = deque(enumerate(stretches))

    def work() -> None:
        with contextlib.suppress(IndexError):  # None is left.
            while True:
                place, stretch = waiting.popleft()
                answers[place] = solve(stretch)

    with ThreadPoolExecutor(threads - 1) as pool:
        try:
            helpers = [pool.submit(work) for _ in range(threads - 1)]
            work()
            for helper in helpers:
                helper.result()
        finally:
            waiting.clear()
    return [answers[place] for place in range(len(stretches))]


class Curves:
    """The curves and diagrams of `Fluid`. A mixture is searched within `T_range` in K and `p_range` in Pa, if given."""

    _core: _core.Fluid

    def _rows(self, name: str, values: ArrayLike, solve: _Solve, sketch: Sketch, threads: int = 1) -> Columns:
        """The rows of all elements. They are solved in stretches, between which Ctrl-C is seen."""
        array = as_array(name, values)
        flat = flattened(array)
        length = _MIXTURE_STRETCH if self._core.is_mixture else _PURE_STRETCH
        starts = range(0, max(flat.size, 1), length)
        stretches = [flat[start : start + length] for start in starts]
        answers = _solve_all(solve, stretches, thread_count(threads) or os.cpu_count() or 1)
        columns = joined([answer[0] for answer in answers], sketch)
        failed = [
            (start + k, code, text)
            for start, answer in zip(starts, answers, strict=True)
            for k, code, text in answer[2]
        ]
        columns.failures = failures_of(failed, array.shape)
        # Later stretches say the same of other states.
        notices: list[tuple[str, str]] = []
        for answer in answers:
            known = {code for code, _ in notices}
            notices += [notice for notice in answer[1] if notice[0] not in known]
        columns.notices = warn(notices)
        return columns

    def _each(self, name: str, values: ArrayLike, solve: _Solve, sketch: Sketch, threads: int = 1) -> Columns:
        """For a question with one row for each element: columns in the shape of the input."""
        array = as_array(name, values)
        columns = self._rows(name, array, solve, sketch, threads)
        is_answered = np.ones(array.shape, dtype=bool)
        for index in columns.failures:
            is_answered[index] = False
        for key, found in columns.items():
            is_given = key == columns.name_of(name)
            spread = (
                array.copy()
                if is_given
                else np.full(array.shape, "" if found.dtype.kind == "U" else np.nan, found.dtype)
            )
            spread[is_answered] = found
            columns[key] = shaped(spread, array.shape)
        for key, parts in columns.shifts.items():
            columns.shifts[key] = np.full((len(parts), *array.shape), np.nan)
            columns.shifts[key][:, is_answered] = parts
        return columns

    def _edge_points(self, solve: _SolveAt, inputs: dict[str, ArrayLike], options: _Options, threads: int) -> Columns:
        ((name, values),) = inputs.items()
        return self._rows(name, values, lambda part: solve(name, part, options), Sketch(has_points=True), threads)

    def critical_points(self, *, T_range: Bounds = None, p_range: Bounds = None) -> Columns:
        """The critical point of a pure fluid, or all stable ones of a mixture, with one row for each."""
        return columns_of(self._core.critical_points(_options(100, T_range, p_range)), Sketch(has_points=True))

    def saturation(
        self,
        T: ArrayLike | None = None,
        p: ArrayLike | None = None,
        *,
        points: int = 100,
        slopes: bool = False,
        transport: bool = False,
        threads: int = 1,
    ) -> Columns:
        """The coexisting phases at `T` in K or at `p` in Pa, or without either the whole curve.

        A mixture has its bubble point in T and p, its dew point in T_dew and p_dew, and its glide. `slopes` adds the
        derivatives in T, and `transport` the transport properties of both phases.
        """
        options = _options(points, slopes=slopes, transport=transport)
        if T is None and p is None:
            columns = columns_of(self._core.saturation(options))
        else:
            ((name, values),) = given(1, T=T, p=p).items()
            columns = self._each(
                name, values, lambda part: self._core.saturation_at(name, part, options), Sketch(), threads
            )
        columns.sketch = Sketch([("rho_liquid", "T"), ("rho_vapor", "T_dew" if "temperature_dew" in columns else "T")])
        return columns

    def virial_coefficients(self, T: ArrayLike) -> Columns:
        """B2 to B6 at `T` in K. Bn is in (m3/mol)^(n-1)."""
        return self._each("T", T, self._core.virial_coefficients, Sketch([("T", "B2")]))

    def dilute_gas(self, T: ArrayLike, p: float = 101325.0) -> Columns:
        """The transport properties of the dilute gas at `T` in K, with the self-diffusion at `p` in Pa."""
        pressure = as_number("p", p)
        return self._each("T", T, lambda part: self._core.dilute_gas(part, pressure), Sketch([("T", "viscosity")]))

    def inversion(self, T: ArrayLike | None = None, *, points: int = 100) -> Columns:
        """The Joule-Thomson inversion points at `T` in K, or without it the whole curve."""
        return (
            self.curve("inversion", points=points)
            if T is None
            else self._each("T", T, self._core.inversion_at, Sketch())
        )

    def curve(self, name: str, *, points: int = 100) -> Columns:
        """The whole "spinodal", or the "boyle", "zeno", "joule", "inversion" or "widom" line."""
        return columns_of(
            self._core.curve(name, _options(points)), Sketch([("rho", "T")] if name == "spinodal" else [("T", "p")])
        )

    def isotherm(self, T: float, rho: ArrayLike | None = None, *, points: int = 100) -> Columns:
        """The equation's own pressure, and that in equilibrium, at `T` in K and `rho` in mol/m3, or all along."""
        temperature = as_number("T", T)
        sketch = Sketch([("rho", "p"), ("rho", "equilibrium_pressure")])
        if rho is None:
            return columns_of(self._core.isotherm(temperature, _options(points)), sketch)
        return self._each("rho", rho, lambda part: self._core.isotherm_at(temperature, part), sketch)

    def chart(self, axes: str = "ph", isolines: ArrayLike = (), *, points: int = 100, basis: str = "mass") -> Columns:
        """The lines of the "ph" or the "Ts" chart. The `isolines` are its isotherms in K, or its isobars in Pa."""
        values = flattened(as_array("isolines", isolines))
        columns = columns_of(self._core.chart(axes, values, _options(points, basis=basis)))
        prefix = "mass" if _core.basis_named(basis) == "mass" and "mass_enthalpy" in columns else "molar"
        if "p" in axes.lower():  # The core also takes "p-h".
            columns.sketch = Sketch([(f"{prefix}_enthalpy", "p")], ["line_value", "piece"], "log")
        else:
            columns.sketch = Sketch([(f"{prefix}_entropy", "T")], ["line_value", "piece"])
        return columns

    def bubble_points(
        self,
        T: ArrayLike | None = None,
        p: ArrayLike | None = None,
        *,
        T_range: Bounds = None,
        p_range: Bounds = None,
        threads: int = 1,
    ) -> Columns:
        """All bubble points of a mixture at `T` in K or at `p` in Pa. Each has a row, since there may be several."""
        return self._edge_points(self._core.bubble_points, given(1, T=T, p=p), _options(100, T_range, p_range), threads)

    def dew_points(
        self,
        T: ArrayLike | None = None,
        p: ArrayLike | None = None,
        *,
        T_range: Bounds = None,
        p_range: Bounds = None,
        threads: int = 1,
    ) -> Columns:
        """All dew points, as `bubble_points`."""
        return self._edge_points(self._core.dew_points, given(1, T=T, p=p), _options(100, T_range, p_range), threads)

    def envelope(
        self, *, quality: ArrayLike = (), basis: str = "molar", T_range: Bounds = None, p_range: Bounds = None
    ) -> Columns:
        """The phase envelope of a mixture, with its critical points and its extremes marked.

        Each `quality`, which is "molar" or by "mass" as the `basis` says, adds a line of the kind "quality".
        """
        options = _options(100, T_range, p_range, basis, qualities=quality)
        return columns_of(self._core.envelope(options), Sketch(pieces=["piece"]))

    def global_diagram(self, *, T_range: Bounds = None, p_range: Bounds = None) -> Columns:
        """The map of two components without fractions, whose `type` is that of van Konynenburg and Scott.

        Its rows are the end points, and then the lines of the kinds "critical", "three_phase", "azeotrope" and
        "saturation". Each line is a `piece`, and a critical line's `stability` is "stable" or "unstable".
        """
        sketch = Sketch(pieces=["piece", "stability"], kinds="kind")
        return columns_of(self._core.global_diagram(_options(100, T_range, p_range)), sketch)

    def ternary_diagram(self, T: float, p: float) -> Columns:
        """The tie lines, plait points and triangles of three fluids without fractions, at `T` in K and `p` in Pa."""
        answer = self._core.ternary_diagram(as_number("T", T), as_number("p", p))
        return columns_of(answer, Sketch(corners=self._core.components))

    def diagram(
        self, T: float | None = None, p: float | None = None, *, T_range: Bounds = None, p_range: Bounds = None
    ) -> Columns:
        """The p-x-y diagram at `T` in K, or the T-x-y diagram at `p` in Pa, of two components without fractions."""
        ((name, value),) = given(1, T=T, p=p).items()
        columns = columns_of(self._core.diagram(name, as_number(name, value), _options(100, T_range, p_range)))
        fractions = [key for key in columns if key.startswith(("x_", "w_"))]
        columns.sketch = Sketch([(x, "p" if name == "T" else "T") for x in fractions[:2]], ["kind", "region"])
        return columns
