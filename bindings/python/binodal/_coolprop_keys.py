"""What CoolProp's keys are in binodal's words."""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from operator import attrgetter
from typing import Any, TypeAlias

import numpy as np

from . import _core
from .errors import Error
from .fluid import Fluid
from .records import substance
from .solvers import StatePoint, critical_point
from .state import State

Output: TypeAlias = Callable[[Any], Any]

#: The model that each backend stands for.
BACKENDS = {"HEOS": "reference", "PR": "peng-robinson", "SRK": "soave-redlich-kwong"}

#: In the order of their numbers.
PHASES = (
    "liquid",
    "supercritical",
    "supercritical_gas",
    "supercritical_liquid",
    "critical_point",
    "gas",
    "twophase",
    "unknown",
    "not_imposed",
)

#: The variable of each input, the power of the molar mass that takes it from moles to kilograms, and its basis.
VARIABLES = {
    "T": ("T", 0, ""), "P": ("p", 0, ""), "Q": ("quality", 0, ""), "Qmass": ("quality", 0, ""),
    "Dmolar": ("rho", 1, "molar"), "Dmass": ("rho", 1, "mass"),
    "Hmolar": ("h", -1, "molar"), "Hmass": ("h", -1, "mass"),
    "Smolar": ("s", -1, "molar"), "Smass": ("s", -1, "mass"),
    "Umolar": ("u", -1, "molar"), "Umass": ("u", -1, "mass"),
}  # fmt: skip

_ALIASES = {
    "D": "Dmass", "H": "Hmass", "S": "Smass", "U": "Umass", "G": "Gmass", "C": "Cpmass", "O": "Cvmass",
    "A": "speed_of_sound", "V": "viscosity", "L": "conductivity", "I": "surface_tension",
    "M": "molar_mass", "molarmass": "molar_mass", "molemass": "molar_mass",
    "Tcrit": "T_critical", "pcrit": "p_critical", "Pcrit": "p_critical", "rhocrit": "rhomass_critical",
    "Ttriple": "T_triple", "ptriple": "p_triple", "Tmin": "T_min", "Tmax": "T_max", "pmin": "P_min", "pmax": "P_max",
}  # fmt: skip

_ATTRIBUTES = {
    "T": "temperature", "P": "pressure", "Z": "compressibility_factor", "Prandtl": "prandtl_number",
    "speed_of_sound": "speed_of_sound", "viscosity": "viscosity", "conductivity": "thermal_conductivity",
    "surface_tension": "surface_tension", "isothermal_compressibility": "isothermal_compressibility",
    "isobaric_expansion_coefficient": "isobaric_expansivity",
    "fundamental_derivative_of_gas_dynamics": "fundamental_derivative", "alphar": "reduced_residual_helmholtz_energy",
    "Hmolar_residual": "residual_molar_enthalpy", "Smolar_residual": "residual_molar_entropy",
    "Gmolar_residual": "residual_molar_gibbs_energy",
}  # fmt: skip
_PER_AMOUNT = {
    "D": "density", "H": "enthalpy", "S": "entropy", "U": "internal_energy", "G": "gibbs_energy",
    "Helmholtz": "helmholtz_energy", "Cp": "cp", "Cv": "cv",
}  # fmt: skip
_ATTRIBUTES |= {key + basis: f"{basis}_{name}" for key, name in _PER_AMOUNT.items() for basis in ("molar", "mass")}

_DERIVATIVE = re.compile(r"d\((\w+)\)/d\(?(\w+)\)?\|(\w+)")


@lru_cache(maxsize=64)
def stated_critical_point(fluid: Fluid) -> StatePoint[float]:
    """That of a pseudo-pure fluid is the blend's own, which its equation does not have."""
    if not fluid.is_mixture and fluid.label.startswith("reference/"):
        constants = substance(fluid.components[0])
        return StatePoint(constants.Tc, constants.rho_c, constants.pc)
    return critical_point(fluid)


def _pure(fluid: Fluid, what: str) -> Fluid:
    if fluid.is_mixture:
        raise Error(f"binodal has {what} only for a pure fluid")
    return fluid


def _triple_temperature(fluid: Fluid) -> float:
    return substance(_pure(fluid, "a triple point").components[0]).T_triple


def _quality(key: str) -> Output:
    """One phase has -1."""
    return lambda s: np.where(s.region == "two_phase", s.get(key), np.where(s.region == "", np.nan, -1.0))


def _phase(state: Any) -> Any:
    region = np.asarray(state.region)
    cases = {"twophase": region == "two_phase", "supercritical": region == "supercritical"}
    if not state.fluid.is_mixture:
        critical = stated_critical_point(state.fluid)
        cases["supercritical_gas"] = (region == "vapor") & (critical.T < state.T)
        cases["supercritical_liquid"] = (region == "liquid") & (critical.p < state.p)
    cases |= {"liquid": region == "liquid", "gas": region == "vapor"}
    return np.select(list(cases.values()), [PHASES.index(name) for name in cases], np.nan)


def _ideal_cp(state: Any) -> Any:
    """It depends on T alone, so any state of one phase serves."""
    thin = state.fluid.state(T=state.T, rho=1e-9, phase="stable" if state.fluid.is_mixture else "vapor")
    return thin.molar_cp - thin.residual_molar_cp


_OUTPUTS: dict[str, Output] = {
    **{key: attrgetter(name) for key, name in _ATTRIBUTES.items()},
    "Q": _quality("molar_quality"),
    "Qmass": _quality("mass_quality"),
    "Phase": _phase,
    "Cp0molar": _ideal_cp,
    "Cp0mass": lambda s: _ideal_cp(s) / s.fluid.molar_mass,
    "isentropic_expansion_coefficient": lambda s: s.speed_of_sound**2 * s.mass_density / s.p,
    "Bvirial": lambda s: _pure(s.fluid, "Bvirial").virial_coefficients(s.T)["B2"],
    "Cvirial": lambda s: _pure(s.fluid, "Cvirial").virial_coefficients(s.T)["B3"],
}

CONSTANTS: dict[str, Callable[[Fluid], float]] = {
    "molar_mass": lambda fluid: fluid.molar_mass,
    "gas_constant": lambda fluid: _core.gas_constant if fluid.is_mixture else fluid._core.gas_constant(),
    "acentric": lambda fluid: substance(_pure(fluid, "an acentric factor").components[0]).acentric,
    "T_critical": lambda fluid: stated_critical_point(fluid).T,
    "p_critical": lambda fluid: stated_critical_point(fluid).p,
    "rhomolar_critical": lambda fluid: stated_critical_point(fluid).rho,
    "rhomass_critical": lambda fluid: stated_critical_point(fluid).rho * fluid.molar_mass,
    "T_triple": _triple_temperature,
    "p_triple": lambda fluid: fluid.state(T=_triple_temperature(fluid), quality=0.0).p,
    "T_min": lambda fluid: fluid.valid_range.T_min,
    "T_max": lambda fluid: fluid.valid_range.T_max,
    "P_min": lambda fluid: fluid.state(T=fluid.valid_range.T_min, quality=0.0).p,
    "P_max": lambda fluid: fluid.valid_range.p_max,
}

_KEYS = {key: key for key in (*_OUTPUTS, *CONSTANTS)} | _ALIASES
_KEYS |= {name.upper(): key for name, key in _KEYS.items()}


def key_of(name: str) -> str:
    """The key that an alias stands for, also in capitals. Any other name stays as it is."""
    return _KEYS.get(name, name)


def _along_saturation(state: State, variable: str) -> float:
    """The derivative in T along the curve, by Clapeyron's equation."""
    _pure(state.fluid, "derivatives along saturation")
    if state.region != "two_phase" or state.quality not in (0.0, 1.0):
        raise Error("a derivative along saturation needs a quality of 0 or 1", "no_such_state")
    vapor, liquid = state.phases
    if vapor.T != liquid.T:
        raise Error("binodal has no derivatives along saturation for a pseudo-pure fluid")
    dp_dT = (vapor.molar_entropy - liquid.molar_entropy) / (1 / vapor.molar_density - 1 / liquid.molar_density)
    if variable in ("T", "p"):
        return 1.0 if variable == "T" else dp_dT
    side = vapor if state.quality == 1.0 else liquid
    return side.partial(variable, "T", "p") + side.partial(variable, "p", "T") * dp_dT


def _derivative(name: str, of: str, by: str, constant: str) -> Output:
    for key in (of, by) if constant == "sigma" else (of, by, constant):
        if key not in VARIABLES or key.startswith("Q"):
            raise Error(f"binodal does not have {name}; its derivatives are among T, P and D, H, S and U")

    def scale(key: str, state: State) -> float:
        """From the basis of the `state` to that of the `key`."""
        _, power, basis = VARIABLES[key]
        return 1.0 if basis == state._basis else float(state.fluid.molar_mass ** (power if basis == "mass" else -power))

    def of_one(state: State) -> float:
        x, y = VARIABLES[of][0], VARIABLES[by][0]
        if constant == "sigma":
            value = _along_saturation(state, x) / _along_saturation(state, y)
        else:
            # As in CoolProp, a saturated state stands for its one phase.
            present = [phase for phase in state.phases if phase.molar_share > 0]
            value = (present[0] if len(present) == 1 else state).partial(x, y, VARIABLES[constant][0])
        return value * scale(of, state) / scale(by, state)

    return lambda state: of_one(state) if isinstance(state, State) else state.each(of_one)


@lru_cache(maxsize=256)
def output_of(name: str) -> Output:
    """What gives the output of this `name` from a state or from an array of them."""
    if key_of(name) in _OUTPUTS:
        return _OUTPUTS[key_of(name)]
    if match := _DERIVATIVE.fullmatch(name):
        return _derivative(name, *map(key_of, match.groups()))
    raise Error(f"binodal does not have CoolProp's output {name!r}; it has first derivatives and {', '.join(_OUTPUTS)}")
