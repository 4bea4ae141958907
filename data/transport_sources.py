"""What is known of a fluid's transport properties: CoolProp's correlations, and the curves of thermo's package."""

import csv
import json
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import atan, exp, nan, pi, sqrt

import CoolProp
import numpy as np
import thermo
from CoolProp.CoolProp import AbstractState, get_fluid_param_string, get_global_param_string
from reference_fluids import GAS_CONSTANT, ROOT, name_of

AVOGADRO = 6.02214076e23
BOLTZMANN = 1.380649e-23
NIST = "NIST's REFPROP, as thermo tabulates it (computed)"
# The sources of thermo's curves, in the order in which they are trusted.
CURVES = {
    "REFPROP": "Mulero, Cachadiña and Parra, doi:10.1063/1.4768782",
    "REFPROP_FIT": NIST,
    "DIPPR_PERRY_8E": "Perry's Handbook, 8th edition",
    "VDI_PPDS": "the VDI Heat Atlas, 2nd edition",
    "SOMAYAJULU2": "Somayajulu's correlation",
    "JASPER": "Jasper's tables",
    "Fit 2023": "thermo's fit to measurements",
}
LIQUID = {
    "viscosity": thermo.ViscosityLiquid,
    "conductivity": thermo.ThermalConductivityLiquid,
    "tension": thermo.SurfaceTension,
}
GAS = {"viscosity": thermo.ViscosityGas, "conductivity": thermo.ThermalConductivityGas}
# The critical enhancement of transport/detail/enhancement.hpp for a fluid without its own.
AMPLITUDE, SUSCEPTIBILITY, LENGTH, CUTOFF = 1.02, 0.056, 0.31, 0.85


@dataclass
class Curve:
    source: str
    at: Callable[[float], float]
    T_min: float
    T_max: float


@dataclass
class Point:
    """A state, with s = -s_res / R."""

    T: float
    rho: float
    p: float
    s: float
    cp_ideal: float
    critical_term: float  # The enhancement of the conductivity, times the viscosity


def published_coefficients():
    with open(ROOT / "data/transport_published.txt", encoding="utf-8") as file:
        return {(row["fluid"], row["property"]): row for row in csv.DictReader(line for line in file if line[0] != "#")}


class Fluid:
    def __init__(self, theirs):
        self.theirs, self.name = theirs, name_of(theirs)
        self.json = json.loads(get_fluid_param_string(theirs, "JSON"))[0]
        self.saturated, self.state = AbstractState("HEOS", theirs), AbstractState("HEOS", theirs)
        self.state.specify_phase(CoolProp.iphase_gas)
        state = self.state
        self.Tc, self.pc, self.rho_c, self.M = (
            state.T_critical(),
            state.p_critical(),
            state.rhomolar_critical(),
            state.molar_mass(),
        )
        self.T_min, self.T_max, self.p_max = state.Tmin(), state.Tmax(), state.pmax()
        self.acentric = self.json["EOS"][0]["acentric"]

    def entry_in_file(self, kind):
        entry = (self.json.get("TRANSPORT") or {}).get(kind, {})
        return entry[0] if isinstance(entry, list) else entry

    def entry(self, kind):
        """CoolProp's correlation, or nothing. Chung's method is an estimate, and no correlation of this fluid."""
        entry = self.entry_in_file(kind)
        return entry if entry and entry.get("type") != "Chung" else None

    def correlated(self, kind, T, rho):
        try:
            self.state.update(CoolProp.DmolarT_INPUTS, rho, T)
            return getattr(self.state, kind)()
        except ValueError:
            return nan

    def point(self, T, rho):
        state = self.state
        state.update(CoolProp.DmolarT_INPUTS, rho, 1.5 * self.Tc)
        far = state.first_partial_deriv(CoolProp.iDmolar, CoolProp.iP, CoolProp.iT) * 1.5 * self.Tc / T
        state.update(CoolProp.DmolarT_INPUTS, rho, T)
        excess = (
            self.pc
            * rho
            / self.rho_c**2
            * (state.first_partial_deriv(CoolProp.iDmolar, CoolProp.iP, CoolProp.iT) - far)
        )
        term = 0
        if excess > 0:
            size = (AVOGADRO * self.rho_c) ** (-1 / 3)
            length = LENGTH * size * (excess / SUSCEPTIBILITY) ** (0.63 / 1.239)
            y, ratio = length / (CUTOFF * size), state.cvmolar() / state.cpmolar()
            crossover = (
                2 / pi * ((1 - ratio) * atan(y) + ratio * y - 1 + exp(-1 / (1 / y + (y * self.rho_c / rho) ** 2 / 3)))
            )
            term = rho * state.cpmolar() * AMPLITUDE * BOLTZMANN * T / (6 * pi * length) * crossover
        R = state.gas_constant()
        return Point(T, rho, state.p(), -state.smolar_residual() / R, state.cp0molar() / R, term)

    def liquid(self, T):
        self.saturated.update(CoolProp.QT_INPUTS, 0, T)
        return self.point(T, self.saturated.rhomolar())

    @cached_property
    def liquids(self):
        return [self.liquid(T) for T in 1 / np.linspace(1 / self.T_min, 1 / (0.97 * self.Tc), 40)]

    def unit(self, kind, at):
        """What the sum of entropy scaling is multiplied by."""
        mass = self.M / AVOGADRO
        return (
            (AVOGADRO * at.rho / at.s) ** (2 / 3)
            * sqrt(BOLTZMANN * at.T * mass)
            * (1 if kind == "viscosity" else GAS_CONSTANT / self.M)
        )

    def curves(self, kind, phase=LIQUID):
        cas = self.json["INFO"]["CAS"]
        if not cas[-1].isdigit():
            return []
        known = phase[kind](CASRN=cas)
        return [
            Curve(source, lambda T, method=method: known.calculate(T, method), *known.T_limits[method])
            for method, source in CURVES.items()
            if method in known.T_limits
        ]

    def deviation(self, ours, curve):
        """The mean of |ours / curve - 1| over the liquid from 0.45 Tc, or from 290 K if that is less, to 0.9 Tc, or NaN."""
        low, high = max(self.T_min, min(0.45 * self.Tc, 290), curve.T_min), min(0.9 * self.Tc, curve.T_max)
        return np.mean([abs(ours(T) / curve.at(T) - 1) for T in np.linspace(low, high, 12)]) if low < high else nan


def all_fluids():
    return sorted(map(Fluid, get_global_param_string("FluidsList").split(",")), key=lambda fluid: fluid.name.lower())
