"""CoolProp's `PropsSI` for existing scripts. docs/python.md lists how it differs.

>>> from binodal.coolprop import PropsSI
>>> round(PropsSI("T", "P", 101325, "Q", 0, "Water"), 3)
373.124
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, overload

import numpy as np

from ._arrays import Array, Arrays, as_array
from ._coolprop_keys import BACKENDS, CONSTANTS, PHASES, VARIABLES, Output, key_of, output_of
from .errors import Error
from .fluid import Fluid
from .state import State, States

__all__ = ["PhaseSI", "Props1SI", "PropsSI", "get_phase_index", "set_reference_state"]

# A table of CoolProp's stands for its exact flash.
_MODELS = BACKENDS | dict.fromkeys(("BICUBIC&HEOS", "TTSE&HEOS"), BACKENDS["HEOS"])
# The region that each imposed phase asks for, and those that it may be found in.
_IMPOSED = {
    "liquid": ("liquid", {"liquid", "supercritical"}),
    "supercritical_liquid": ("liquid", {"liquid", "supercritical"}),
    "gas": ("vapor", {"vapor", "supercritical"}),
    "supercritical_gas": ("vapor", {"vapor", "supercritical"}),
    "supercritical": ("stable", {"liquid", "vapor", "supercritical"}),
    "twophase": ("two_phase", {"two_phase"}),
}
_SHARE = re.compile(r"(.+)\[([^\[\]]+)\]")

# What set_reference_state has chosen, by the name of each substance.
_references: dict[str, str] = {}


def _fractions_in(names: str) -> dict[str, float]:
    fractions: dict[str, float] = {}
    for part in names.split("&"):
        match = _SHARE.fullmatch(part.strip())
        try:
            if match is None or match[1] in fractions:
                raise ValueError
            fractions[match[1]] = float(match[2])
        except ValueError:
            raise Error(f"a mixture names each fluid once, as in R32[0.7]&R125[0.3], and not as in {names!r}") from None
    return fractions


@lru_cache(maxsize=64)
def _fluid(text: str) -> Fluid:
    backend, _, names = text.rpartition("::")
    if names.upper().startswith("REFPROP-"):
        backend = "REFPROP"
    if backend not in _MODELS and backend != "":
        raise Error(f"binodal does not have CoolProp's backend {backend}; it has {', '.join(_MODELS)}")
    chosen: str | dict[str, float] = names
    if "&" in names or names.endswith("]"):
        fractions = _fractions_in(names)
        chosen = next(iter(fractions)) if list(fractions.values()) == [1.0] else fractions
    fluid = Fluid(chosen, _MODELS[backend or "HEOS"])
    moved = [name for name in fluid.components if name in _references]
    if not fluid.is_mixture:
        return fluid.with_reference_state(_references[moved[0]]) if moved else fluid
    if moved:
        raise Error(
            f"binodal cannot count a mixture from the reference state that is set for {moved[0]}; set it to DEF"
        )
    return fluid.with_reference_state("components")


@lru_cache(maxsize=256)
def _inputs(first: str, second: str) -> tuple[str, str, str]:
    """Their keys, and the phase that one of them imposes."""
    (a, _, phase_a), (b, _, phase_b) = first.partition("|"), second.partition("|")
    if phase_a and phase_b:
        raise Error("a phase can be imposed on only one of the two inputs")
    phase = (phase_a or phase_b).removeprefix("phase_")
    if phase not in (*_IMPOSED, "", "not_imposed"):
        raise Error(f"{phase!r} is no phase that can be imposed; there are {', '.join(_IMPOSED)}")
    for name in (a, b):
        if key_of(name) not in VARIABLES:
            raise Error(f"{name!r} cannot be an input; there are {', '.join(VARIABLES)}")
    if VARIABLES[key_of(a)][0] == VARIABLES[key_of(b)][0]:
        raise Error(f"{a} and {b} are the same variable")
    return key_of(a), key_of(b), phase if phase in _IMPOSED else ""


def _flash(fluid: Fluid, keys: tuple[str, str, str], values: tuple[Any, Any]) -> tuple[Any, Any]:
    """The states, and where they are not in the imposed phase."""
    basis = "mass" if "Qmass" in keys else "molar"
    inputs: dict[str, Any] = {}
    for key, value in zip(keys, values, strict=False):
        variable, power, own_basis = VARIABLES[key]
        number = value if isinstance(value, float | int) else as_array(key, value)
        scale = 1.0 if own_basis == basis else fluid.molar_mass ** (power if basis == "mass" else -power)
        inputs[variable] = number * scale
    if not keys[2] or "quality" in inputs:
        return fluid.state(**inputs, basis=basis), False
    phase, regions = _IMPOSED[keys[2]]
    is_thermal = inputs.keys() in ({"T", "p"}, {"T", "rho"})
    if not is_thermal or (phase in ("liquid", "vapor") and not fluid.is_mixture):
        return fluid.state(**inputs, basis=basis, phase=phase), False
    state = fluid.state(**inputs, basis=basis)
    if isinstance(state, State) and state.region not in regions:
        raise Error(
            f"the stable state is {state.region}, and binodal has no metastable {keys[2]} for it", "no_such_state"
        )
    return state, ~np.isin(state.region, list(regions))


def _value(output: Output, state: State | States, is_refused: Any) -> Any:
    if isinstance(state, State):
        return float(output(state))
    return np.where(is_refused, np.nan, output(state))


@overload
def PropsSI(output: str, fluid: str, /) -> float: ...
@overload
def PropsSI(output: str, name1: str, value1: float, name2: str, value2: float, fluid: str, /) -> float: ...  # type: ignore[overload-overlap]
@overload
def PropsSI(
    output: str | Sequence[str], name1: str, value1: float | Arrays, name2: str, value2: float | Arrays, fluid: str, /
) -> Array: ...
def PropsSI(output: Any, /, *arguments: Any) -> Any:
    """The `output` at two inputs, as in PropsSI("D", "T", 300, "P", 1e5, "Water"), or a constant of a fluid.

    Lists and arrays broadcast, and an element without an answer is NaN. Several outputs are along the last axis.
    """
    if len(arguments) == 1:
        return Props1SI(output, arguments[0])
    if len(arguments) != 5:
        raise Error("PropsSI takes an output and a fluid, with or without two names and their values between them")
    name1, value1, name2, value2, text = arguments
    if not isinstance(text, str):
        raise Error(f"the fluid is a text, as in 'Water' or 'R32[0.7]&R125[0.3]', and not {text!r:.60}")
    fluid = _fluid(text)
    if isinstance(output, str) and "&" not in output and key_of(output) not in CONSTANTS:
        return _value(output_of(output), *_flash(fluid, _inputs(name1, name2), (value1, value2)))

    flash: Callable[[], tuple[Any, Any]] = lru_cache(lambda: _flash(fluid, _inputs(name1, name2), (value1, value2)))
    shape = np.broadcast_shapes(np.shape(value1), np.shape(value2))
    names = output.split("&") if isinstance(output, str) else list(output)
    columns = [
        np.full(shape, CONSTANTS[key_of(name)](fluid))
        if key_of(name) in CONSTANTS
        else _value(output_of(name), *flash())
        for name in names
    ]
    if len(columns) > 1:
        return np.stack(columns, axis=-1)
    if not columns:
        raise Error("no output is named")
    return float(columns[0]) if shape == () else columns[0]


def Props1SI(first: str, second: str, /) -> float:
    """A constant of a fluid, such as "Tcrit". The two may come in either order."""
    output, text = (second, first) if key_of(second) in CONSTANTS else (first, second)
    if key_of(output) not in CONSTANTS:
        raise Error(f"{output!r} is none of the constants that binodal has: {', '.join(CONSTANTS)}")
    return float(CONSTANTS[key_of(output)](_fluid(text)))


def PhaseSI(name1: str, value1: float, name2: str, value2: float, fluid: str, /) -> str:
    """CoolProp's name for the phase of one state, or "unknown: " and the cause."""
    try:
        return PHASES[int(PropsSI("Phase", name1, value1, name2, value2, fluid))]
    except Error as error:
        return f"unknown: {error}"


def get_phase_index(name: str) -> int:
    """The number that the output "Phase" has for a name such as "phase_liquid"."""
    if name.removeprefix("phase_") not in PHASES:
        raise Error(f"{name!r} is no phase; there are {', '.join(f'phase_{phase}' for phase in PHASES)}")
    return PHASES.index(name.removeprefix("phase_"))


def set_reference_state(fluid: str, *reference: Any) -> None:
    """Counts a pure fluid in later calls from "IIR", "ASHRAE", "NBP" or "DEF", or from T, Dmolar, Hmolar and Smolar."""
    chosen = Fluid(fluid.removeprefix("HEOS::"))
    if chosen.is_mixture or len(reference) not in (1, 4):
        raise Error("set_reference_state takes a pure fluid, with the name of a reference state or with four numbers")
    text = reference[0] if len(reference) == 1 else "T={!r},rho={!r},h={!r},s={!r}".format(*map(float, reference))
    if text in ("DEF", "RESET"):
        _references.pop(chosen.components[0], None)
    else:
        chosen.with_reference_state(text)  # Raises now if there is no such state.
        _references[chosen.components[0]] = text
    _fluid.cache_clear()
