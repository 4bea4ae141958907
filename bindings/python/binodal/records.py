"""Small results, and the lists of what is built in."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, NamedTuple

from . import _core


class ValidRange(NamedTuple):
    """What a model is vouched for, in K and Pa."""

    T_min: float
    T_max: float
    p_max: float


class Uncertain(NamedTuple):
    """A result of a fitted model, with its confidence interval from `low` to `high`. Each is a number or an array."""

    value: Any
    standard_error: Any
    low: Any
    high: Any


class Parameter(NamedTuple):
    """One number of a model, in SI, with the limits that a fit keeps it within."""

    name: str
    value: float
    unit: str
    lower: float
    upper: float
    is_fixed: bool


class TransportMethod(NamedTuple):
    """How a transport property is computed. `uncertainty` is its typical relative error, which rests on `check`."""

    name: str
    citation: str
    range: ValidRange
    uncertainty: float
    check: str
    is_estimate: bool


class Finding(NamedTuple):
    """A fault of a model, or else a note on it."""

    is_fault: bool
    text: str


@dataclass(frozen=True, repr=False)
class ModelReport:
    """What `check_model` found."""

    findings: list[Finding]

    @property
    def is_ok(self) -> bool:
        """Whether there is no fault. There may be notes."""
        return not any(finding.is_fault for finding in self.findings)

    def __bool__(self) -> bool:
        return self.is_ok

    def __repr__(self) -> str:
        lines = [f"{'fault' if finding.is_fault else 'note'}: {finding.text}" for finding in self.findings]
        return "\n".join(lines + (["no fault found"] if self.is_ok else []))


class Substance(NamedTuple):
    """The constants of a built-in fluid, in kg/mol, K, Pa and mol/m3."""

    name: str
    formula: str
    cas: str
    molar_mass: float
    Tc: float
    pc: float
    rho_c: float
    acentric: float
    T_triple: float


class Key(NamedTuple):
    """A property of a state, with its unit in SI and its column in the command's CSV."""

    name: str
    unit: str
    heading: str
    meaning: str


def substance(name: str) -> Substance:
    """The built-in fluid with this name, formula, CAS number, refrigerant number or InChI."""
    return Substance(*_core.substance(name))


def substances() -> list[Substance]:
    """Every built-in pure fluid."""
    return [Substance(*row) for row in _core.substances()]


def blends() -> dict[str, dict[str, float]]:
    """The mole fractions of every blend that has a name."""
    return {name: dict(zip(components, fractions, strict=True)) for name, components, fractions in _core.blends()}


def model_names() -> dict[str, str]:
    """The built-in models of pure fluids, each with a summary."""
    return _core.model_names(False)


def mixture_model_names() -> dict[str, str]:
    """The built-in models of mixtures, each with a summary."""
    return _core.model_names(True)


def keys() -> list[Key]:
    """Every property that a state can be asked for."""
    return [Key(*row) for row in _core.key_table()]
