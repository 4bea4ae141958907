"""Checks binodal against CoolProp's fluids and teqp's PC-SAFT and cubics. Usage: agreement.py PROBE"""

import json
import pathlib
import sys
import tempfile

import CoolProp.CoolProp as CP
import numpy as np
import teqp
from binodal_probe import ask

failures = []
inconsistent = {}


def gibbs_gap(name, T, densities):
    """|g_liquid - g_vapor| / RT by CoolProp's own equation, which tells whose densities are right."""
    state = CP.AbstractState("HEOS", name)
    state.specify_phase(CP.iphase_gas)
    energies = []
    for rho in densities:
        state.update(CP.DmolarT_INPUTS, rho, T)
        energies.append(state.gibbsmolar())
    return abs(energies[0] - energies[1]) / (state.gas_constant() * T)


def check_fluid(name, path):
    """Returns the largest differences in coexisting densities, in properties, and over flash round trips."""
    ask("file", path)
    state = CP.AbstractState("HEOS", name)
    low, high = state.Ttriple(), ask("critical")[0]
    densities = 0.0
    for share in np.linspace(0.0, 0.99, 34):
        T = low + share * (high - low)
        state.update(CP.QT_INPUTS, 0.0, T)
        theirs = [state.saturated_liquid_keyed_output(CP.iDmolar), state.saturated_vapor_keyed_output(CP.iDmolar)]
        ours = ask("saturation", T)[1:]
        difference = np.max(abs(ours / theirs - 1))
        if difference > 1e-7 and gibbs_gap(name, T, ours) < 1e-9 and gibbs_gap(name, T, theirs) > 1e-7:
            inconsistent.setdefault(name, []).append(T)
        else:
            densities = np.maximum(densities, difference)
    T, rho = 1.1 * high, 1.3 * state.rhomolar_critical()
    state.update(CP.DmolarT_INPUTS, rho, T)
    theirs = np.array(
        [
            state.p(),
            state.hmolar(),
            state.smolar(),
            state.cpmolar(),
            state.speed_sound(),
            state.fundamental_derivative_of_gas_dynamics(),
        ]
    )
    scale = abs(theirs) + [0, 8.3 * T, 8.3, 0, 0, 1]
    return densities, np.max(abs(ask("properties", T, rho) - theirs) / scale), np.max(ask("flashes"))


def check_coolprop(folder):
    worst, pure = np.zeros(3), 0
    for name in sorted(CP.get_global_param_string("FluidsList").split(",")):
        text = CP.get_fluid_param_string(name, "JSON")
        path = folder / "fluid.json"
        path.write_text(text)
        if json.loads(text)[0]["EOS"][0]["pseudo_pure"]:
            continue
        try:
            errors = np.array(check_fluid(name, path))
            pure += 1
            worst = np.maximum(worst, errors)
            if not all(errors <= [1e-7, 1e-9, 1e-9]):
                failures.append(f"{name}: densities, properties and flashes differ by {errors}")
        except RuntimeError as error:
            failures.append(f"{name}: {error}")
    print(f"CoolProp {CP.get_global_param_string('version')}: {pure} pure fluids")
    print(
        "  largest difference: coexisting densities {:.1e}, properties {:.1e}; flash round trips {:.1e}".format(*worst)
    )
    for name, temperatures in inconsistent.items():
        print(
            f"  left out: {name} from {min(temperatures):.0f} K to {max(temperatures):.0f} K, where CoolProp's densities"
            " do not have equal Gibbs energy by its own equation, and binodal's do"
        )


def check_teqp():
    def saft(m, sigma, depth):
        coefficients = {"name": "x", "m": m, "sigma_Angstrom": sigma, "epsilon_over_k": depth, "BibTeXKey": ""}
        return ("pc-saft", m, sigma * 1e-10, depth), teqp.make_model(
            {"kind": "PCSAFT", "model": {"coeffs": [coefficients]}}
        )

    # Redlich-Kwong is not in teqp.
    cases = [(*saft(1.0, 3.7039, 150.03), 191.0, 2e4), (*saft(4.6627, 3.8384, 243.87), 630.0, 4e3)]
    for w in (0.0, 0.2, 0.6):
        cases.append((("peng-robinson", 300, 5e6, w), teqp.canonical_PR([300], [5e6], [w]), 300.0, 2e4))
        cases.append((("soave", 300, 5e6, w), teqp.canonical_SRK([300], [5e6], [w]), 300.0, 2e4))
    worst, z = 0.0, np.array([1.0])
    for words, model, Tc, densest in cases:
        ask(*words)
        for T in np.linspace(0.5, 3.0, 11) * Tc:
            for rho in np.linspace(0.02, 1.0, 12) * densest:
                A = lambda i, j: model.get_Arxy(i, j, T, rho, z)  # teqp differentiates in 1/T
                theirs = np.array([A(0, 0), -A(1, 0), A(0, 1), A(2, 0) + 2 * A(1, 0), -A(1, 1), A(0, 2)])
                worst = np.max(abs(ask("derivatives", T, rho) - theirs) / (1 + abs(theirs)), initial=worst)
        _, liquid, vapor = ask("saturation", 0.7 * Tc)
        theirs = model.pure_VLE_T(0.7 * Tc, 1.001 * liquid, 0.999 * vapor, 20)
        worst = np.max(abs(theirs / [liquid, vapor] - 1), initial=worst)
    print(f"teqp {teqp.__version__}: PC-SAFT, Peng-Robinson and SRK differ by at most {worst:.1e}")
    if not worst <= 1e-10:
        failures.append("teqp")


with tempfile.TemporaryDirectory() as scratch:
    check_coolprop(pathlib.Path(scratch))
check_teqp()
print(*failures, sep="\n")
sys.exit(1 if failures else 0)
