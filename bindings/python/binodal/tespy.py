"""An engine of fluid properties for TESPy.

connection.set_attr(fluid={"R454B": 1}, fluid_engines={"R454B": binodal.tespy.Wrapper})
"""

from __future__ import annotations

import math
import warnings
from typing import Any

from ._coolprop_keys import BACKENDS, stated_critical_point
from .errors import Error, Notice
from .fluid import Fluid
from .state import State

try:
    from tespy.tools.fluid_properties.wrappers import FluidPropertyWrapper, wrapper_registry
except ImportError as error:
    raise ImportError("binodal.tespy needs TESPy: pip install tespy") from error

__all__ = ["Wrapper"]

_PHASES = {"liquid": "l", "vapor": "g", "two_phase": "tp", "supercritical": "sc"}
# TESPy needs finite limits, so a model that states none gets these shares of its critical point.
_LOWEST_T, _HIGHEST_T, _LOWEST_P, _HIGHEST_P = 0.4, 10.0, 1e-12, 100.0


class Wrapper(FluidPropertyWrapper):  # type: ignore[misc]
    """Gives TESPy the states of a pure fluid or a blend, in SI and per kilogram. A quality is the vapour's mass share.

    Args:
        fluid: A name that `Fluid` takes, or TESPy's text of a mixture, as in "R32[0.7]&R125[0.3]|mass".
        back_end: The name of a model, which TESPy takes from "pc-saft::propane".
        options: Further arguments of `Fluid`, from TESPy's `fluid_wrapper_kwargs`. With `source`, that `Fluid` is taken
            as it is, and `fluid` only names it.
    """

    def __init__(self, fluid: str, back_end: str | None = None, *, source: Fluid | None = None, **options: Any) -> None:
        super().__init__(fluid, back_end)
        self._identify_mixture()
        if self.mixture_type == "volume":
            raise Error("binodal takes the fractions of a mixture by mass or molar, and not by volume")
        if back_end is not None:
            options["model"] = BACKENDS.get(back_end, back_end)
        if source is not None:
            self.source = source
        elif self.mixture_type is not None:
            self.source = Fluid(
                dict(zip(self.fluid.split("&"), self.fractions, strict=True)), fractions=self.mixture_type, **options
            )
        else:
            self.source = Fluid(self.fluid, **options)
        if source is None and self.source.is_mixture and "reference" not in options:
            self.source = self.source.with_reference_state("components")  # As in CoolProp's engine
        self._last: tuple[dict[str, float], State] | None = None
        self._set_constants()

    def _set_constants(self) -> None:
        critical = stated_critical_point(self.source)
        T_min, T_max, p_max = self.source.valid_range
        self._T_crit = critical.T
        self._p_crit = critical.p
        self._molar_mass = self.source.molar_mass
        self._T_min = T_min or _LOWEST_T * critical.T
        self._T_max = T_max if math.isfinite(T_max) else _HIGHEST_T * critical.T
        self._p_max = p_max if math.isfinite(p_max) else _HIGHEST_P * critical.p
        # An array gives NaN, and no error, for a model without a liquid there.
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", Notice)
            lowest = float(self.source.state(T=[self._T_min], quality=0.0).p[0])
        self._p_min = lowest if lowest > 0 else _LOWEST_P * critical.p

    def _state(self, **inputs: float) -> State:
        """TESPy asks for several properties of one state in a row."""
        last = self._last
        if last is None or last[0] != inputs:
            last = self._last = (inputs, self.source.state(**inputs, basis="mass"))  # type: ignore[call-overload]
        return last[1]

    def _is_below_T_critical(self, T: float) -> bool:
        return self._T_crit > T

    def get_T_max(self, p: float) -> float:
        return self._T_max

    def isentropic(self, p_1: float, h_1: float, p_2: float) -> float:
        return self.h_ps(p_2, self.s_ph(p_1, h_1))

    def Q_ph(self, p: float, h: float) -> float:
        """A liquid has 0 and a vapour 1. Above the critical pressure there is none."""
        state = self._state(p=p, h=h)
        return state.quality if state.region == "two_phase" or p < self._p_crit else math.nan

    def phase_ph(self, p: float, h: float) -> str:
        return _PHASES[self._state(p=p, h=h).region]

    def T_ph(self, p: float, h: float) -> float:
        return self._state(p=p, h=h).T

    def T_ps(self, p: float, s: float) -> float:
        return self._state(p=p, s=s).T

    def T_sat(self, p: float) -> float:
        return self._state(p=p, quality=0.0).T

    def T_bubble(self, p: float) -> float:
        return self._state(p=p, quality=0.0).T

    def T_dew(self, p: float) -> float:
        return self._state(p=p, quality=1.0).T

    def p_sat(self, T: float) -> float:
        return self._state(T=T, quality=0.5).p

    def p_bubble(self, T: float) -> float:
        return self._state(T=T, quality=0.0).p

    def p_dew(self, T: float) -> float:
        return self._state(T=T, quality=1.0).p

    def p_sat_TQ(self, T: float, Q: float) -> float:
        return self._state(T=T, quality=Q).p

    def h_pT(self, p: float, T: float) -> float:
        return self._state(p=p, T=T).h

    def h_ps(self, p: float, s: float) -> float:
        return self._state(p=p, s=s).h

    def h_pQ(self, p: float, Q: float) -> float:
        return self._state(p=p, quality=Q).h

    def h_QT(self, Q: float, T: float) -> float:
        return self._state(T=T, quality=Q).h

    def s_ph(self, p: float, h: float) -> float:
        return self._state(p=p, h=h).s

    def s_pT(self, p: float, T: float) -> float:
        return self._state(p=p, T=T).s

    def s_QT(self, Q: float, T: float) -> float:
        return self._state(T=T, quality=Q).s

    def d_ph(self, p: float, h: float) -> float:
        return self._state(p=p, h=h).rho

    def d_pT(self, p: float, T: float) -> float:
        return self._state(p=p, T=T).rho

    def d_QT(self, Q: float, T: float) -> float:
        return self._state(T=T, quality=Q).rho

    def viscosity_pT(self, p: float, T: float) -> float:
        return self._state(p=p, T=T).viscosity

    def conductivity_pT(self, p: float, T: float) -> float:
        return self._state(p=p, T=T).thermal_conductivity

    def viscosity_ph(self, p: float, h: float) -> float:
        return self._state(p=p, h=h).viscosity

    def viscosity_pQ(self, p: float, Q: float) -> float:
        return self._state(p=p, quality=Q).viscosity

    def conductivity_ph(self, p: float, h: float) -> float:
        return self._state(p=p, h=h).thermal_conductivity


# So that a network that was saved with this engine can be loaded.
wrapper_registry(Wrapper)
