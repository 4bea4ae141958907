#!/usr/bin/env python3
"""Writes the estimated pairs of the multi-fluid model. `./build.sh fluids` runs it, and docs/real_mixtures.md states the rule.

Each pair gets the beta_T and gamma_T with which its fugacities are closest to those of a predictive cubic equation.
"""

import functools
import itertools
import json
import multiprocessing
from dataclasses import dataclass
from math import exp, log, sqrt
from pathlib import Path

import CoolProp
import numpy as np
import thermo
from CoolProp.CoolProp import AbstractState, PropsSI, apply_simple_mixing_rule
from interactions import cited_kij, group_counts, group_pairs, runaway_pairs
from mixture_pairs import FLUIDS, compiled_pairs, further_pairs, reducing_state
from reference_fluids import GAS_CONSTANT as R
from reference_fluids import atoms_of, header, literal, table
from scipy.linalg import cho_solve, solve_triangular
from scipy.optimize import least_squares, minimize
from thermo.group_contribution.ppr78 import PPR78_kij
from thermo.unifac import PSRKIP, PSRKSG, UNIFAC, UNIFAC_group_assignment_DDBST

# These take the pairs of a fluid that is nearly the same, as reference_mixtures.hpp does.
TWINS = {"ortho_hydrogen", "para_hydrogen", "deuterium", "ortho_deuterium", "para_deuterium", "heavy_water"}
NAMES = sorted(name for name, fluid in FLUIDS.items() if not fluid["EOS"][0]["pseudo_pure"] and name not in TWINS)
THEIRS = {name: FLUIDS[name]["INFO"]["NAME"] for name in NAMES}
CRITICAL = {name: [PropsSI(key, theirs) for key in ("Tcrit", "pcrit", "acentric")] for name, theirs in THEIRS.items()}
COMPILED = compiled_pairs()
PUBLISHED = COMPILED | further_pairs()
EPPR78_GROUPS = group_counts()
RUNAWAY = set(map(frozenset, runaway_pairs()))
# PSRK serves the small molecules with oxygen, among themselves and with hydrocarbons and the gases that are one of its groups.
OXYGENATED = {
    "water",
    "methanol",
    "ethanol",
    "acetone",
    "dimethyl_ether",
    "diethyl_ether",
    "tetrahydrofuran",
    "ethylene_oxide",
    "propylene_glycol",
}
PSRK_GASES = {
    "methane": "CH4",
    "ethylene": "H2C=CH2",
    "oxygen": "O2",
    "nitrogen": "N2",
    "argon": "AR",
    "carbon_monoxide": "CO",
    "hydrogen": "H2",
    "carbon_dioxide": "CO2",
    "hydrogen_sulfide": "H2S",
    "ammonia": "NH3",
    "sulfur_dioxide": "SO2",
    "helium": "HE",
    "neon": "NE",
    "krypton": "KR",
    "xenon": "XE",
    "nitrous_oxide": "N2O",
    "sulfur_hexafluoride": "SF6",
    "carbonyl_sulfide": "COS",
}
HENRY = json.loads((Path(thermo.__file__).parent / "Interaction Parameters/Sander_henry_const.json").read_text())[
    "data"
]
ROOM_T = 298.15
HIGHEST_P = 2e7
DILUTE = 1e-6
KIJ_RANGE = (-0.15, 0.3)
# A published pair is poor if it misses the predictive equation's bubble pressures by more than this, in their logarithm.
POOR_MISS = 0.2
# A predictive equation that the model cannot follow within this gives way to the regressed kij.
WORST_MISS = 1.0
# The bounds of ln beta_T. Beyond them the reducing temperature bends so much that false liquids appear.
MOST_ASYMMETRY = 0.15
MOST_ASYMMETRY_OF_UNLIKE = 0.5
UNLIKE = {"water", "helium", "hydrogen", "neon"}


def atoms(name):
    return atoms_of(FLUIDS[name]["INFO"]["FORMULA"])


def psrk_groups(name):
    if name in PSRK_GASES:
        return {next(k for k, group in PSRKSG.items() if group.group.upper() == PSRK_GASES[name]): 1}
    if name in OXYGENATED or set(atoms(name)) == {"C", "H"}:
        return UNIFAC_group_assignment_DDBST(FLUIDS[name]["INFO"]["CAS"], "PSRK")
    return {}


PSRK_GROUPS = {name: psrk_groups(name) for name in NAMES}


def has_psrk(pair):
    if not (OXYGENATED & set(pair) and all(PSRK_GROUPS[name] for name in pair)):
        return False
    groups = {PSRKSG[k].main_group_id for name in pair for k in PSRK_GROUPS[name]}
    return all(b in PSRKIP.get(a, {}) for a, b in itertools.permutations(groups, 2))


def eppr78_kij(pair, T):
    """None unless the method has every pair of the groups."""
    if not all(name in EPPR78_GROUPS for name in pair) or frozenset(pair) in RUNAWAY:
        return None
    groups = list({group for name in pair for group in EPPR78_GROUPS[name]})
    if len(group_pairs(groups)) < len(groups) * (len(groups) - 1) // 2:
        return None
    return PPR78_kij(
        T, *(EPPR78_GROUPS[name] for name in pair), *CRITICAL[pair[0]], *CRITICAL[pair[1]], version="extended"
    )


def wet_hydrocarbon_kij(pair):
    """For water in a hydrocarbon, of which E-PPR78 dissolves a hundred times too little, or else None.

    These two values give the measured solubilities of water in hexane and in benzene, within 30%.
    """
    count = atoms(pair[1 - pair.index("water")]) if "water" in pair else {}
    if set(count) != {"C", "H"}:
        return None
    return 0.5 if count["H"] >= 2 * count["C"] else 0.3


def temperatures_of(pair):
    """Two at which the second, heavier fluid is an ordinary liquid, and as near as may be to those of a room and of a boiler."""
    Tc, T_triple = CRITICAL[pair[1]][0], FLUIDS[pair[1]]["EOS"][0]["Ttriple"]
    cold = ROOM_T if "water" in pair else max(min(max(ROOM_T, 0.48 * Tc), 0.72 * Tc), T_triple)
    return cold, min(1.25 * cold, 0.9 * Tc)


class Cubic:
    """Peng and Robinson's equation with a kij, or without one PSRK. Its pure liquids are moved to the right vapour pressures."""

    def __init__(self, pair, T, kij):
        self.T, self.kij = T, kij
        Tc, pc, w = np.array([CRITICAL[name] for name in pair]).T
        if kij is None:
            self.poles, omega_a, omega_b, slope = (1, 0), 0.42748, 0.08664, 0.48 + 1.574 * w - 0.176 * w**2
            self.unifac = UNIFAC.from_subgroups(
                self.T, [0.5, 0.5], [PSRK_GROUPS[name] for name in pair], PSRKSG, PSRKIP, version=2
            )
        else:
            self.poles, omega_a, omega_b, slope = (
                (1 + sqrt(2), 1 - sqrt(2)),
                0.457236,
                0.077796,
                0.37464 + 1.54226 * w - 0.26992 * w**2,
            )
        self.b = omega_b * R * Tc / pc
        self.q = omega_a / omega_b * Tc / self.T * (1 + slope * (1 - np.sqrt(self.T / Tc))) ** 2
        self.shift, self.p_sat = np.zeros(2), np.full(2, np.inf)
        for i, name in enumerate(pair):
            if 0.97 * Tc[i] > self.T:
                self.p_sat[i] = PropsSI("P", "T", self.T, "Q", 0, THEIRS[name])
                x = np.abs(np.eye(2)[i] - 1e-9)
                self.shift[i] = (self.ln_phi(x, self.p_sat[i], False) - self.ln_phi(x, self.p_sat[i], True))[i]

    def ln_phi(self, x, p, is_liquid):
        b = x @ self.b
        if self.kij is None:
            ln_gamma = np.log(self.unifac.to_T_xs(self.T, list(x)).gammas())
            partial_q = self.q - (ln_gamma + np.log(b / self.b) + self.b / b - 1) / 0.64663
        else:
            a = np.sqrt(np.outer(self.q * self.b, self.q * self.b)) * (1 - self.kij * (1 - np.eye(2))) @ x / b
            partial_q = 2 * a - x @ a * self.b / b
        (d1, d2), B = self.poles, b * p / (R * self.T)
        # In the reduced volume v / b, whose liquid root keeps its digits at any pressure.
        q = x @ partial_q
        roots = np.roots([B, B * (d1 + d2 - 1) - 1, B * (d1 * d2 - d1 - d2) - d1 - d2 + q, -B * d1 * d2 - d1 * d2 - q])
        v = (min if is_liquid else max)(root.real for root in roots if root.imag == 0 and root.real > 1)
        return (
            self.b / b * (B * v - 1)
            - log(B * (v - 1))
            - partial_q / (d1 - d2) * log((v + d1) / (v + d2))
            + self.shift * is_liquid
        )


@dataclass
class Probe:
    T: float
    x: np.ndarray
    p: float
    is_liquid: bool
    weights: np.ndarray
    ln_phi: np.ndarray


def bubble_probe(cubic, light):
    """None if there is no ordinary bubble point."""
    x, p, vapor = np.array([light, 1 - light]), max(1e6, min(cubic.p_sat)), np.zeros(2)
    for _ in range(8):
        liquid = cubic.ln_phi(x, p, True)
        y = x * np.exp(np.minimum(liquid - vapor, 100))
        change = y.sum()
        p, y = p * change, y / change
        if p > HIGHEST_P or p > 1.03 * cubic.p_sat.sum():
            return None
        vapor = cubic.ln_phi(y, p, False)
    is_trivial = np.abs(vapor - liquid).max() < 0.05 and cubic.p_sat[0] == np.inf
    return None if is_trivial or abs(change - 1) > 0.05 else Probe(cubic.T, x, p, True, y, cubic.ln_phi(x, p, True))


def measured_henry_constant(name):
    """In Pa at room temperature, of a fluid in water, or None."""
    entry = name not in OXYGENATED and HENRY.get(f"{FLUIDS[name]['INFO']['CAS']} {FLUIDS['water']['INFO']['CAS']}")
    return exp(entry["A"]) if entry else None


def volatility(name):
    """The vapour pressure in Pa at room temperature, as the critical point and the acentric factor extrapolate it."""
    Tc, pc, acentric = CRITICAL[name]
    return pc * 10 ** (7 / 3 * (1 + acentric) * (1 - Tc / ROOM_T))


@functools.cache
def henry_constant(pair):
    """None unless it is a pair with water that PSRK does not serve better. Without a measurement, a fluid has the activity
    coefficient of the three that are most like it."""
    other = pair[1 - pair.index("water")] if "water" in pair else None
    if other is None or other in OXYGENATED:
        return None
    if measured_henry_constant(other):
        return measured_henry_constant(other)
    features = standard_features()
    distance = dict(zip(NAMES, np.linalg.norm(features - features[NAMES.index(other)], axis=1)))
    nearest = sorted(filter(measured_henry_constant, NAMES), key=distance.get)[:3]
    return volatility(other) * np.median([measured_henry_constant(name) / volatility(name) for name in nearest])


def probes_of(pair, T, kij):
    """Bubble points, and each fluid as a trace in the other. A trace of the heavy one matters less to a bubble point."""
    cubic = Cubic(pair, T, kij)
    henry = henry_constant(pair)
    if henry and T != ROOM_T:
        return []
    found = (
        []
        if henry
        else list(itertools.takewhile(bool, (bubble_probe(cubic, light) for light in (0.03, 0.15, 0.4, 0.7))))
    )
    for trace in (0, 1):
        x, is_liquid = np.abs(1 - np.eye(2)[trace] - DILUTE), cubic.p_sat[1 - trace] < np.inf
        p = max(2 * cubic.p_sat[1 - trace], 1e5) if is_liquid else CRITICAL[pair[0]][1]
        ln_phi = cubic.ln_phi(x, p, is_liquid)
        weight = 0.1 if trace == 1 else 0.4 if found else 1
        if henry:
            weight = 0.3 if pair[trace] == "water" and is_liquid else 0.1 if pair[trace] == "water" else 1
            ln_phi[trace] = ln_phi[trace] if pair[trace] == "water" else log(henry / p)
        found.append(Probe(cubic.T, x, p, is_liquid, weight * np.eye(2)[trace], ln_phi))
    return found


class MultiFluid:
    """The model of a pair, with its published values until `set` replaces them."""

    def __init__(self, pair):
        if frozenset(pair) not in COMPILED:
            apply_simple_mixing_rule(*(FLUIDS[name]["INFO"]["CAS"] for name in pair), "Lorentz-Berthelot")
        self.state = AbstractState("HEOS", "&".join(THEIRS[name] for name in pair))
        self.state.specify_phase(CoolProp.iphase_gas)

    def set(self, beta_T, gamma_T):
        for key, value in {"betaT": beta_T, "gammaT": gamma_T, "betaV": 1, "gammaV": 1, "Fij": 0}.items():
            self.state.set_binary_interaction_double(0, 1, key, value)

    def miss(self, probe):
        state = self.state
        state.set_mole_fractions(list(probe.x))
        rho = 3.6 * state.rhomolar_reducing() if probe.is_liquid else probe.p / (R * probe.T)
        for _ in range(20):
            state.update(CoolProp.DmolarT_INPUTS, rho, probe.T)
            slope = state.first_partial_deriv(CoolProp.iP, CoolProp.iDmolar, CoolProp.iT)
            step = (probe.p - state.p()) / slope / rho
            if not slope > 0 or abs(step) < 1e-10:
                break
            rho *= 1 + min(max(step, -0.1), 0.1)
        Z = state.compressibility_factor()
        ln_f = np.array([log(max(state.fugacity_coefficient(i) * Z, 1e-300)) if Z > 0 else np.nan for i in (0, 1)])
        miss = probe.weights @ (ln_f + log(rho * R * probe.T / probe.p) - probe.ln_phi)
        return miss if np.isfinite(miss) else 10.0

    def misses(self, probes):
        return np.array([self.miss(probe) for probe in probes])


def in_order(pair):
    return tuple(sorted(pair, key=lambda name: CRITICAL[name][0]))


def is_unfitted(pair):
    """Whether it is a pair of GERG-2008 without a departure function, many of which rest on no data of phase equilibria."""
    published = PUBLISHED.get(frozenset(pair))
    return published is not None and "Kunz" in published[-1] and published[6] == 0


def equivalent_kij(pair):
    """The kij with which Peng and Robinson's equation has the fugacities of a published pair."""
    model, T = MultiFluid(pair), temperatures_of(pair)[0]
    kij = 0.05
    for _ in range(6):
        here, beside = (np.median(model.misses(probes_of(pair, T, trial))[:-1]) for trial in (kij, kij + 1e-3))
        kij = np.clip(kij - 1e-3 * here / (beside - here or 1), -0.4, 0.6)
    return kij if abs(here) < 0.01 else np.nan


def features_of(name):
    count = atoms(name)
    outer = max(sum(n for element, n in count.items() if element not in ("C", "Si")), 1)
    H, F = count.get("H", 0) / outer, count.get("F", 0) / outer
    Tc, pc, acentric = CRITICAL[name]
    return [
        log(Tc),
        log(Tc / pc),
        acentric,
        H,
        F,
        4 * H * F,
        (count.get("Cl", 0) + count.get("I", 0)) / outer,
        sum(count.get(element, 0) for element in "ONS") / outer,
        float(name in OXYGENATED and name.endswith(("ol", "water"))),
        (count.get("C", 0) + 1 - outer / 2) / count.get("C", np.inf),
        float("C" not in count),
    ]


def standard_features():
    features = np.array([features_of(name) for name in NAMES])
    return (features - features.mean(0)) / features.std(0)


def regressed_kij(known, wanted):
    """A Gaussian process over pairs, in which like fluids have like kij and a fluid has none with itself."""
    known = {pair: kij for pair, kij in known.items() if KIJ_RANGE[0] < kij < KIJ_RANGE[1] and "water" not in pair}
    features = standard_features()
    squares = (features[:, None] - features[None]) ** 2
    given, asked = (np.array([[NAMES.index(name) for name in pair] for pair in pairs]).T for pairs in (known, wanted))
    values = np.array(list(known.values()))

    def covariance(logs, left, right):
        k = np.exp(-np.sqrt(squares @ np.exp(logs[2:])))
        (a, b), (c, d) = left[:, :, None], right[:, None, :]
        return exp(logs[0]) * (k[a, c] * k[b, d] + k[a, d] * k[b, c]) * np.sqrt((1 - k[a, b]) * (1 - k[c, d]))

    def factor(logs):
        return np.linalg.cholesky(covariance(logs, given, given) + exp(logs[1]) * np.eye(len(values)))

    def unlikelihood(logs):
        lower = factor(logs)
        return 0.5 * np.sum(solve_triangular(lower, values, lower=True) ** 2) + np.log(np.diag(lower)).sum()

    logs = minimize(
        unlikelihood,
        [-4, -8] + [-4] * features.shape[1],
        method="L-BFGS-B",
        bounds=[(-12, 2)] * (2 + features.shape[1]),
        options={"maxiter": 20},
    ).x
    return dict(
        zip(wanted, np.clip(covariance(logs, asked, given) @ cho_solve((factor(logs), True), values), *KIJ_RANGE))
    )


def fitted(pair, model, probes):
    """beta_T and gamma_T, and the largest miss that is left."""

    def misses(logs):
        model.set(*np.exp(logs))
        return np.array([*model.misses(probes), 0.3 * logs[0]])

    (T1, _), (T2, _) = map(reducing_state, pair)
    linear = log((T1 + T2) / (2 * sqrt(T1 * T2)))
    most = MOST_ASYMMETRY_OF_UNLIKE if UNLIKE & set(pair) else MOST_ASYMMETRY
    logs = least_squares(
        misses, [1e-3, linear + 1e-3], bounds=([-most, -1], [most, 3]), xtol=1e-5, ftol=1e-4, max_nfev=20
    ).x
    return np.exp(logs), np.abs(misses(logs)).max()


def estimate(pair, regressed):
    """beta_T and gamma_T, or None if the pair has good published values."""
    if frozenset(pair) in PUBLISHED and not is_unfitted(pair):
        return None
    probes, model = [], MultiFluid(pair)
    for T in temperatures_of(pair):
        kij = wet_hydrocarbon_kij(pair) or eppr78_kij(pair, T)
        probes += probes_of(pair, T, regressed if kij is None and not has_psrk(pair) else kij)
    if is_unfitted(pair) and np.abs(model.misses(probes)).mean() < POOR_MISS:
        return None
    values, miss = fitted(pair, model, probes)
    if miss > WORST_MISS and "water" not in pair:
        values, miss = fitted(
            pair, model, [probe for T in temperatures_of(pair) for probe in probes_of(pair, T, regressed)]
        )
    return values


def main():
    pairs = [in_order(pair) for pair in itertools.combinations(NAMES, 2)]
    with multiprocessing.Pool() as pool:
        measured = [
            pair for pair in pairs if frozenset(pair) in COMPILED and not is_unfitted(pair) and "water" not in pair
        ]
        known = {in_order(pair): kij for pair, kij in cited_kij().items()} | dict(
            zip(measured, pool.map(equivalent_kij, measured))
        )
        regressed = regressed_kij(known, pairs)
        estimates = dict(zip(pairs, pool.starmap(estimate, regressed.items(), chunksize=50)))
    rows = []
    for i, first in enumerate(NAMES):
        cells = []
        for second in NAMES[i + 1 :]:
            found = estimates[in_order((first, second))]
            sign = 1 if in_order((first, second))[0] == first else -1
            cells.append("0 0" if found is None else f"{found[0] ** sign * 1e4:.0f} {found[1] * 1e4:.0f}")
        rows.append(f'    {{"{first}",\n     {literal(" ".join(cells))}}},\n')
    header(
        "fluids/detail/estimate_table.hpp",
        "the estimates of data/pair_estimates.py. A row has beta_T and gamma_T, in ten-thousandths, for its fluid with that of each "
        "later row. Two zeros stand for a pair whose published values are good.",
        "#include <array>",
        "struct EstimateRow {\n  const char *name, *text;\n};\n\n" + table("EstimateRow", "estimate_table", rows),
        credit="Written by `./build.sh fluids`; do not edit. These are computed, not measured:",
    )


if __name__ == "__main__":
    main()
