"""The keys of the library's one table, as attributes of a state."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any, Generic, TypeVar

from . import _core
from ._arrays import Array

Value = TypeVar("Value", float, Array)

KEY_NAMES = [name for name, *_ in _core.key_table()]
_SHORT_NAMES = ("T", "p", "rho", "h", "s", "u", "cp", "cv", "Z")


@lru_cache(maxsize=1024)
def place_of(key: str, basis: str) -> int:
    """The place of a key in the table. A name such as "h" is on the `basis`."""
    return _core.key_named(key, basis)


def short_names(basis: str) -> dict[str, str]:
    """The keys that T, p, h and the like stand for on this `basis`."""
    return {name: KEY_NAMES[place_of(name, basis)] for name in _SHORT_NAMES}


class Properties(Generic[Value]):
    """Declares the attributes for type checkers. T, p and the other short names are on the basis of the call."""

    __slots__ = ()

    T: Value
    p: Value
    rho: Value
    h: Value
    s: Value
    u: Value
    cp: Value
    cv: Value
    Z: Value
    region: Any
    temperature: Value
    pressure: Value
    quality: Value
    molar_quality: Value
    mass_quality: Value
    molar_share: Value
    mass_share: Value
    molar_mass: Value
    compressibility_factor: Value
    molar_density: Value
    mass_density: Value
    molar_internal_energy: Value
    mass_internal_energy: Value
    molar_enthalpy: Value
    mass_enthalpy: Value
    molar_entropy: Value
    mass_entropy: Value
    molar_helmholtz_energy: Value
    mass_helmholtz_energy: Value
    molar_gibbs_energy: Value
    mass_gibbs_energy: Value
    molar_cv: Value
    mass_cv: Value
    molar_cp: Value
    mass_cp: Value
    speed_of_sound: Value
    joule_thomson_coefficient: Value
    fundamental_derivative: Value
    chemical_potential: Value
    fugacity: Value
    fugacity_coefficient: Value
    thermal_pressure_coefficient: Value
    isothermal_compressibility: Value
    isobaric_expansivity: Value
    residual_molar_helmholtz_energy: Value
    residual_molar_internal_energy: Value
    residual_molar_enthalpy: Value
    residual_molar_entropy: Value
    residual_molar_gibbs_energy: Value
    residual_molar_cv: Value
    residual_molar_cp: Value
    reduced_residual_helmholtz_energy: Value
    reduced_residual_internal_energy: Value
    reduced_residual_cv: Value
    equilibrium_speed_of_sound: Value
    molar_drho_dp_at_h: Value
    mass_drho_dp_at_h: Value
    molar_drho_dh_at_p: Value
    mass_drho_dh_at_p: Value
    molar_dp_drho_at_u: Value
    mass_dp_drho_at_u: Value
    molar_dp_du_at_rho: Value
    mass_dp_du_at_rho: Value
    viscosity: Value
    thermal_conductivity: Value
    prandtl_number: Value
    surface_tension: Value
    self_diffusion: Value


def add_properties(kind: type) -> None:
    """Gives a class, which has `_basis` and `_value(place)`, a property for each key and each short name."""

    def reader(molar: int, mass: int) -> Callable[[Any], Any]:
        return lambda state: state._value(mass if state._basis == "mass" else molar)

    rows = _core.key_table()
    for name in (*KEY_NAMES, *_SHORT_NAMES):
        molar, mass = place_of(name, "molar"), place_of(name, "mass")
        _, unit, _, meaning = rows[molar]
        units = " or ".join(dict.fromkeys([unit, rows[mass][1]]))
        setattr(kind, name, property(reader(molar, mass), doc=f"{meaning}, in {units}." if unit else f"{meaning}."))
