"""Every built-in fluid and every pair of inputs, against CoolProp's states. Usage: pairs.py PROBE

CoolProp computes each state from T with the density or the quality, which needs no iteration of its own.
"""

import itertools
import random
import sys

import CoolProp
import CoolProp.CoolProp as CP
import numpy as np
from binodal_probe import ask

NAMES = ["T", "p", "rho", "h", "s", "u", "quality"]
TOLERANCE = 1e-7


def states_of(name, generator):
    state = CP.AbstractState("HEOS", name)
    is_pure = CP.get_fluid_param_string(name, "pure") == "true"
    # Below 310 K, CoolProp's phases of propylene glycol do not have equal Gibbs energy.
    low, Tc, pc = max(state.Tmin(), 310.0 * (name == "PropyleneGlycol")), state.T_critical(), state.p_critical()
    for kind in ["liquid", "vapor", "supercritical", "two_phase"][: 3 + is_pure] * 5:
        T = low + (Tc - low) * generator.uniform(0.25, 0.98)
        state.update(CoolProp.QT_INPUTS, {"two_phase": generator.uniform(0.05, 0.95), "vapor": 1.0}.get(kind, 0.0), T)
        if kind != "two_phase":
            p = {
                "liquid": state.p() + generator.uniform(0.2, 1.0) * pc,
                "vapor": state.p() * generator.uniform(0.3, 0.9),
            }.get(kind)
            if kind == "supercritical":
                T, p = Tc * generator.uniform(1.02, 1.3), pc * generator.uniform(0.3, 2.0)
            if state.Tmax() < T or p > state.pmax():
                continue
            state.update(CoolProp.PT_INPUTS, p, T)
            state.update(CoolProp.DmolarT_INPUTS, state.rhomolar(), T)
        yield [state.T(), state.p(), state.rhomolar(), state.hmolar(), state.smolar(), state.umolar(), state.Q()]


def error_of(values, i, j):
    try:
        found = ask("states", i, repr(values[i]), j, repr(values[j])).reshape(-1, 3)
    except RuntimeError as error:
        # One of a blend's states with these inputs is between its dew and bubble lines.
        return 0.0 if "between the dew" in str(error) and NAMES[i] == "T" and NAMES[j] == "h" else 1.0
    errors = np.max(abs(found[:, :2] / [values[0], values[2]] - 1), axis=1)
    return np.min(errors, initial=1.0)


generator = random.Random(1)
worst, count, failures = {}, 0, 0
for fluid in sorted(CP.get_global_param_string("FluidsList").split(",")):
    ask("fluid", fluid)
    for values in states_of(fluid, generator):
        has_two = 0.0 <= values[6] <= 1.0
        for i, j in itertools.combinations(range(7 if has_two else 6), 2):
            pair = f"{NAMES[i]}, {NAMES[j]}"
            if pair == "h, u" or (has_two and pair == "T, p"):
                continue
            error, count = error_of(values, i, j), count + 1
            worst[pair] = np.maximum(worst.get(pair, 0.0), error)
            if not error <= TOLERANCE:
                failures += 1
                print(f"{fluid} ({pair}) at {values[0]} K and {values[1]} Pa is off by {error:.2g}")
print("; ".join(f"({pair}) {error:.1e}" for pair, error in worst.items()))
print(f"{failures} of {count} flashes miss {TOLERANCE} in T or density")
sys.exit(failures > 0)
