#!/usr/bin/env python3
"""Writes the tables of the built-in fluids' transport properties, the constants that predict those of any other fluid, and
values for their tests. `./build.sh fluids` runs it, and docs/transport.md describes what it decides."""

import re
import textwrap
from math import isnan, nan
from pathlib import Path

import CoolProp
import numpy as np
import reference_fluids as shared
import thermo
import transport_scaling as scaling
from reference_fluids import GAS_CONSTANT, ROOT, name_of, number
from scipy.optimize import least_squares
from transport_sources import BOLTZMANN, GAS, NIST, Curve, all_fluids, published_coefficients

KINDS = ("viscosity", "conductivity")
CREDIT = f"{shared.CREDIT} and of thermo {thermo.__version__} (MIT licence)"
BIBLIOGRAPHY = (Path(CoolProp.__file__).parent / "CoolPropBibTeXLibrary.bib").read_text(encoding="utf-8")
PUBLISHED = published_coefficients()
PAPERS = {
    "viscosity": "Martinek et al., doi:10.1021/acs.jced.4c00451",
    "conductivity": "Li, Duan and Yang, doi:10.1021/acs.iecr.4c02946",
}
ISOMERS = {"ortho_hydrogen", "ortho_deuterium", "para_deuterium"}  # known_transport gives them the normal form's.
HOMOLOGUES = {"MD2M": "MDM", "MD3M": "MDM", "MD4M": "MDM", "D6": "D5"}  # The nearest that has been measured
AIR = {"nitrogen": 0.7812, "argon": 0.0092, "oxygen": 0.2096}
WATER_TENSION = {"Tc": 647.096, "a": [0.2358, -0.625 * 0.2358], "n": [1.256, 2.256]}
WORST_CHECK = 0.3  # A fit that is further than this from every other source is refused.
WORST_MEAN = 0.15  # A correlation that is further than this from every other source is left out.
WORST_LIQUID = 0.25  # Corresponding states end above the temperatures at which they are that far from them.
WORST_FACTOR = 2.5  # A correlation ends at the density at which it leaves entropy scaling by this factor.
WORST_FIT = 0.15  # The range of a fit ends where it misses its own data by this.
KNOTS = 12
LEAST_UNCERTAINTY = {"correlation": 0.02, "corresponding_states": 0.05, "scaling": 0.05}
SHAPE_S_MAX = 8
USUAL_COLDEST = 0.5  # Of Tc, as in KnownTransport
TENSION_EXPONENT = 1.25


def numbers(values):
    return ", ".join(number(f"{value:.7g}") for value in values)


def quoted(text, indent=5):
    parts = textwrap.wrap(text, 110, drop_whitespace=False, break_on_hyphens=False) or [""]
    return ("\n" + " " * indent).join(f'"{part}"' for part in parts)


def statements(block, prefix=""):
    """The numbers of a block as the statements of a formula, as io/detail/fluid_transport.hpp writes those of a file."""
    text = ""
    for key, value in block.items():
        if key in ("constants", "arrays", "psi", "f_int"):
            text += statements(value, "" if key in ("constants", "arrays") else key + "_")
        elif isinstance(value, (int, float)):
            text += f"let {prefix}{key} = {number(value)}; "
        elif isinstance(value, list) and value and key != "state_variables":
            text += f"let {prefix}{key} = [{', '.join(map(number, value))}]; "
    return text


def block_rows(fluid, kind):
    entry, reducing = fluid.entry(kind), fluid.json["EOS"][0]["STATES"]["reducing"]
    sizes = {
        key: value for key, value in fluid.entry_in_file("viscosity").items() if key in ("sigma_eta", "epsilon_over_k")
    }
    constants = {"T_r": reducing["T"], "rho_r": reducing["rhomolar"], "p_r": reducing["p"], **sizes}
    blocks = [("constants", "", statements(constants))]
    whole = "type" in entry or "hardcoded" in entry
    for stage, block in [("whole", entry)] if whole else [item for item in entry.items() if isinstance(item[1], dict)]:
        form = block.get("hardcoded") or block["type"]
        blocks.append((stage, form, statements(block) + block.get("formula", "").replace("\n", "; ")))
    return [
        f'    {{"{fluid.name}", {KINDS.index(kind)}, "{stage}", "{form}",\n     {quoted(text.strip())}}},\n'
        for stage, form, text in blocks
    ]


class Property:
    """The viscosity or the conductivity of one fluid."""

    def __init__(self, fluid, kind):
        self.fluid, self.kind, self.entry = fluid, kind, fluid.entry(kind)
        self.curves = fluid.curves(kind)
        self.nist = next((curve for curve in self.curves if curve.source == NIST), None)
        self.reach = [fluid.T_min, fluid.T_max]
        self.law = None
        self.densest, self.gas_reach = [], []
        if (
            self.entry
            and self.nist
            and np.nanmin([fluid.deviation(self.correlated, curve) for curve in self.curves]) > WORST_MEAN
        ):
            print(f"{fluid.name}: the correlation of the {kind} is left out, since it misses every other source")
            self.entry = None
        self.is_known = bool(self.entry or self.curves)
        self.is_borrowed = bool(self.entry) and self.entry.get("type") in ("ECS", "rhosr-CS")
        for T in (at.T for at in fluid.liquids if self.is_borrowed and 0.8 * fluid.Tc > at.T):
            misses = [
                abs(self.correlated(T) / curve.at(T) - 1) for curve in self.curves if curve.T_min <= T <= curve.T_max
            ]
            if misses and not min(misses) < WORST_LIQUID:
                self.reach[0] = round(1.05 * T)

    def correlated(self, T):
        return self.fluid.correlated(self.kind, T, self.fluid.liquid(T).rho)

    def liquid_value(self, at):
        """From the best source that covers it."""
        if self.entry and self.reach[0] - 1e-6 <= at.T:
            return self.fluid.correlated(self.kind, at.T, at.rho)
        curve = self.curves[0]
        return curve.at(at.T) if curve.T_min - 0.01 <= at.T <= curve.T_max else nan

    def gas_value(self, T):
        return self.fluid.correlated(self.kind, T, 1e-6) if self.entry else self.gas_curve.at(T)

    def gas_range(self):
        if self.entry:
            return max(self.reach[0], 0.5 * self.fluid.Tc), min(self.fluid.T_max, max(2 * self.fluid.Tc, 600))
        self.gas_curve = self.fluid.curves(self.kind, GAS)[0]
        return max(self.gas_curve.T_min, 0.5 * self.fluid.Tc), min(self.gas_curve.T_max, max(2 * self.fluid.Tc, 600))


class Model:
    """All that is fitted for one fluid."""

    def __init__(self, fluid):
        self.fluid = fluid
        self.parts = {kind: Property(fluid, kind) for kind in KINDS}
        self.is_known = all(part.is_known for part in self.parts.values())
        if not self.is_known:
            return
        lows, highs = zip(*(part.gas_range() for part in self.parts.values()))
        T = np.linspace(max(lows), min(highs), 12)
        self.gas = scaling.fit_gas(
            fluid, T, *(np.array([part.gas_value(t) for t in T]) for part in self.parts.values())
        )

    def base(self, kind, at):
        """All but the sum of entropy scaling."""
        fluid, part = self.fluid, self.parts[kind]
        if part.entry:
            T = min(max(at.T, part.reach[0]), part.reach[1])
            dilute = fluid.correlated(kind, T, 1e-6) * at.T / T
        elif kind == "viscosity":
            dilute = scaling.gas_viscosity(self.gas, fluid.M, at.T)
        else:
            dilute = scaling.gas_conductivity(self.gas, fluid.M, at.T, at.cp_ideal)
        if isnan(dilute):  # Corresponding states can fail in a thin gas.
            dilute = (
                scaling.gas_viscosity(self.gas, fluid.M, at.T)
                if kind == "viscosity"
                else scaling.gas_conductivity(self.gas, fluid.M, at.T, at.cp_ideal)
            )
        return dilute if kind == "viscosity" else dilute + at.critical_term / self.scaled("viscosity", at)

    def scaled(self, kind, at, law=None):
        n, s_max, xi = law or (*self.parts[kind].law, 1)
        return self.base(kind, at) + self.fluid.unit(kind, at) * scaling.excess(kind, n, at.s / xi, s_max)

    def targets(self, kind):
        fluid, part = self.fluid, self.parts[kind]
        pairs = [(at, part.liquid_value(at)) for at in fluid.liquids]
        if part.entry:
            gases = [fluid.point(1.3 * fluid.Tc, delta * fluid.rho_c) for delta in (0.25, 0.5, 0.75, 1, 1.3, 1.6, 2)]
            pairs += [(at, fluid.correlated(kind, at.T, at.rho)) for at in gases if at.p < fluid.p_max]
        points, values = zip(*(pair for pair in pairs if pair[1] > 0))
        return scaling.Targets(fluid, kind, points, values, [self.base(kind, at) for at in points])

    def limit_reach(self, kind):
        """Ends a correlation below the first temperature and pressure at which it runs away."""
        fluid, part = self.fluid, self.parts[kind]
        part.gas_reach = [self.end_of_gas(kind, step) for step in (1 / 1.05, 1.05)]
        part.reach = [max(part.reach[0], part.gas_reach[0]), min(part.reach[1], part.gas_reach[1])]
        if fluid.name == "water":  # The releases follow the melting line, and hold in supercooled water.
            part.reach[0] = 245
        T = 1 / np.linspace(1 / part.reach[0], 1 / part.reach[1], 4 * KNOTS - 3)
        limits = np.array([self.densest(kind, t) for t in T])
        knots = limits[::4].copy()
        for k in range(KNOTS - 1):
            knots[k : k + 2] -= max(0, (np.linspace(*knots[k : k + 2], 5) - limits[4 * k : 4 * k + 5]).max())
        part.densest = [float(f"{knot:.4g}") for knot in knots]

    def end_of_gas(self, kind, step):
        """The temperature at which the dilute part of a correlation leaves the Lennard-Jones gas, going by this factor."""
        fluid, T = self.fluid, self.fluid.Tc
        while 0.1 * fluid.Tc < T < 40 * max(fluid.Tc, 300):
            at = fluid.point(step * T, 1e-6)
            usual = (
                scaling.gas_viscosity(self.gas, fluid.M, at.T)
                if kind == "viscosity"
                else scaling.gas_conductivity(self.gas, fluid.M, at.T, at.cp_ideal)
            )
            ratio = fluid.correlated(kind, at.T, 1e-6) / usual
            allowed = 2 if fluid.T_min / 1.05 < at.T < 1.05 * fluid.T_max else 1.2
            if ratio < 1 / allowed or ratio > allowed:
                break
            T = at.T
        return float(f"{T:.4g}")

    def densest(self, kind, T):
        """In mol/m3: where it runs away, or else well beyond the equation's highest pressure."""
        fluid = self.fluid
        at = fluid.point(T, fluid.liquid(max(T, fluid.T_min)).rho if 0.97 * fluid.Tc > T else 1.8 * fluid.rho_c)
        first = fluid.correlated(kind, T, at.rho) / self.scaled(kind, at) if 0.9 * fluid.Tc > T else 1
        is_trusted = "Water" in fluid.theirs
        while at.p < max((1.2 if is_trusted else 2) * fluid.p_max, 1e8) and at.rho < 12 * fluid.rho_c:
            before, at = at, fluid.point(T, at.rho + 0.005 * fluid.rho_c)
            ratio = fluid.correlated(kind, T, at.rho) / self.scaled(kind, at) / first
            if at.p < before.p or (not is_trusted and (ratio < 1 / WORST_FACTOR or ratio > WORST_FACTOR)):
                return before.rho
        return at.rho

    def check(self, kind, predictor):
        """The nearest of the other sources, and the deviation from it. Weaker ones count only where the better fail."""
        fluid, part = self.fluid, self.parts[kind]
        if part.entry:
            curves = [Curve(c.source, c.at, max(c.T_min, part.reach[0]), c.T_max) for c in part.curves]
            found = nearest(fluid, part.correlated, [curve for curve in curves if curve.source != NIST])
            return found if found[0] < 0.1 else nearest(fluid, part.correlated, curves)
        others = part.curves[1:]
        # What was measured of a heavy fluid lies near room temperature.
        span = (290, 373) if fluid.Tc > 560 else (0.55 * fluid.Tc, np.inf)
        for row in filter(None, (PUBLISHED.get((name, kind)) for name in (fluid.name, HOMOLOGUES.get(fluid.name)))):
            law = [float(row[f"n{k}"]) for k in range(1, 5)], np.inf, float(row["xi"])
            source = PAPERS[kind] + (", for its group of fluids" if row["points"] == "0" else "")
            source += "" if row["fluid"] == fluid.name else f", for {row['fluid']}"
            others = [*others, Curve(source, lambda T, law=law: self.scaled(kind, fluid.liquid(T), law), *span)]
        found = nearest(fluid, lambda T: self.scaled(kind, fluid.liquid(T)), others)
        if found[0] < WORST_CHECK:
            return found
        return nearest(fluid, lambda T: self.scaled(kind, fluid.liquid(T)), [*others, self.predicted(kind, predictor)])

    def predicted(self, kind, lines):
        """The saturated liquid by corresponding states, as a curve."""
        fluid = self.fluid
        logs = [np.log(liquid_scale(fluid, kind)) + a + b * fluid.acentric for a, b in lines]
        parabola = np.polyfit(1 / matching_shares(USUAL_COLDEST), logs, 2)
        return Curve(
            "the prediction from its critical point",
            lambda T: np.exp(np.polyval(parabola, fluid.Tc / T)),
            USUAL_COLDEST * fluid.Tc,
            np.inf,
        )

    def liquid_at(self, kind, share):
        at = self.fluid.liquid(share * self.fluid.Tc)
        value = self.parts[kind].liquid_value(at)
        return value if self.parts[kind].entry and value > 0 else self.scaled(kind, at)

    def coldest_share(self):
        return round(
            max(
                0.45,
                1.001 * self.fluid.T_min / self.fluid.Tc,
                *(part.reach[0] / self.fluid.Tc for part in self.parts.values()),
            ),
            4,
        )


def matching_shares(coldest):
    return np.linspace(coldest, 0.88, 3)


def nearest(fluid, ours, curves):
    found = [(fluid.deviation(ours, curve), curve.source) for curve in curves]
    return min((item for item in found if not isnan(item[0])), default=(nan, ""))


def stated_range(key, *reach):
    """The titles of many papers give their highest temperature and pressure."""
    title = re.search(r"(?i)\btitle\s*=\s*(.*)", BIBLIOGRAPHY[BIBLIOGRAPHY.index("{" + key.split(",")[0] + ",") :])[1]
    title = shared.plain(title)
    T_max, p_max = re.search(r"to (\d+) ?K", title), re.search(r"to (\d+) ?MPa", title)
    return [
        reach[0],
        min(reach[1], float(T_max[1]) if T_max else np.inf),
        min(reach[2], 1e6 * float(p_max[1]) if p_max else np.inf),
    ]


def method_text(kind, citation, valid, check):
    deviation, source = check
    if kind == "scaling" and not deviation < WORST_CHECK:
        kind = "refused"
    uncertainty = max(LEAST_UNCERTAINTY.get(kind, 0), 0 if isnan(deviation) else round(deviation, 2))
    return (
        f"{{StoredMethod::Kind::{kind}, {{{numbers(valid)}}}, {numbers([uncertainty, 0 if isnan(deviation) else round(deviation, 4)])},\n"
        f"       {quoted(source, 7)},\n       {quoted(citation, 7)}}}"
    )


def property_text(model, kind, predictor):
    fluid, part = model.fluid, model.parts[kind]
    (n, s_max), check = part.law, model.check(kind, predictor)
    if part.entry:
        method = "corresponding_states" if part.is_borrowed else "correlation"
        citation, valid = (
            shared.citation(part.entry["BibTeX"], BIBLIOGRAPHY),
            stated_range(part.entry["BibTeX"], *part.reach, fluid.p_max),
        )
        if fluid.name == "water":  # The releases follow the melting line.
            valid[:2] = 251.165, 1173.15
    else:
        method, citation = "scaling", "fitted to " + part.curves[0].source
        missed = [
            round(1.03 * at.T)
            for at in fluid.liquids
            if 0.6 * fluid.Tc > at.T and abs(model.scaled(kind, at) / part.liquid_value(at) - 1) > WORST_FIT
        ]
        valid = [max(fluid.T_min, part.curves[0].T_min, *missed), fluid.T_max, min(fluid.p_max, 1e8)]
    if not check[0] < 0.2 and not part.entry:
        print(f"{fluid.name}: the {kind} is {check[0]:.0%} from {check[1]}")
    reference = (
        name_of({"Propane": "n-Propane"}.get(name := (part.entry or {}).get("reference_fluid", ""), name))
        if part.entry
        else ""
    )
    liquid = [model.liquid_at(kind, share) for share in matching_shares(model.coldest_share())]
    return (
        f'{{{{1, {{{numbers(n)}}}, {numbers([s_max])}}}, {{{numbers(liquid)}}}, "{reference}",\n'
        f"      {{{numbers(part.reach)}, {{{numbers(part.densest)}}}, {numbers(part.gas_reach)}}},\n"
        f"      {method_text(method, citation, valid, check)}}}"
    )


def tension_at(law, T):
    return sum(a * max(1 - T / law["Tc"], 0) ** n for a, n in zip(law["a"], law["n"]))


def tension_law(fluid, laws):
    """With its citation, and the sources that are left to check it."""
    curves = fluid.curves("tension")
    if fluid.name == "water":
        return WATER_TENSION, "IAPWS R1-76(2014), Surface Tension of Ordinary Water Substance", curves
    if law := fluid.json["ANCILLARIES"].get("surface_tension"):
        others = [curve for curve in curves if "Mulero" not in curve.source and curve.source != NIST]
        return law, shared.citation(law["BibTeX"], BIBLIOGRAPHY), others
    if fluid.name == "air":
        curves = [
            Curve(
                "the mean of nitrogen, argon and oxygen",
                lambda T: sum(x * tension_at(laws[name], T / fluid.Tc * laws[name]["Tc"]) for name, x in AIR.items()),
                0,
                np.inf,
            )
        ]
    curves = sorted(curves, key=lambda curve: curve.source != NIST)
    if not curves:
        return None, "", []
    T = np.linspace(max(fluid.T_min, curves[0].T_min), min(0.95 * fluid.Tc, curves[0].T_max), 20)
    values = np.array([curves[0].at(t) for t in T])
    x = least_squares(
        lambda x: [*(x[0] + x[1] * np.log(1 - T / fluid.Tc) - np.log(values)), 0.1 * (x[1] - TENSION_EXPONENT)],
        [-3, 1.25],
    ).x
    return {"Tc": fluid.Tc, "a": [np.exp(x[0])], "n": [x[1]]}, "fitted to " + curves[0].source, curves[1:]


def tension_scale(fluid):
    return (BOLTZMANN * fluid.Tc) ** (1 / 3) * fluid.pc ** (2 / 3)


def tension_text(fluid, law, citation, others, predictor):
    if law is None:
        return "{}, {}, {}"
    predicted = Curve(
        "the prediction from its critical point",
        lambda T: (
            tension_scale(fluid)
            * np.exp(np.polyval(predictor[::-1], fluid.acentric))
            * (1 - T / fluid.Tc) ** TENSION_EXPONENT
        ),
        0,
        np.inf,
    )
    check = nearest(fluid, lambda T: tension_at(law, T), others)
    is_fitted = citation.startswith("fitted")
    if is_fitted and isnan(check[0]):
        check = nearest(fluid, lambda T: tension_at(law, T), [predicted])
    kind = "refused" if is_fitted and not check[0] < WORST_CHECK else "correlation"
    terms = ", ".join(f"{{{number(a)}, {number(n)}}}" for a, n in zip(law["a"], law["n"]))
    return f"{number(law['Tc'])}, {{{{{terms}}}}},\n     {method_text(kind, citation, [fluid.T_min], check)}"


def line_in_acentric(fluids, values):
    """a + b omega, on which polar and quantum fluids have little pull."""
    omega = np.array([fluid.acentric for fluid in fluids])
    return least_squares(lambda x: x[0] + x[1] * omega - values, [0, 0], loss="soft_l1", f_scale=0.03).x


def liquid_scale(fluid, kind):
    viscosity = fluid.M**0.5 * fluid.pc ** (2 / 3) / (GAS_CONSTANT * fluid.Tc) ** (1 / 6) / 6.02214076e23 ** (1 / 3)
    return viscosity if kind == "viscosity" else viscosity * GAS_CONSTANT / fluid.M


def is_ordinary(fluid):
    return (
        fluid.acentric > -0.05
        and fluid.name not in shared.HYDROGEN_BONDED | {"water", "ammonia"}
        and fluid.T_min < 0.71 * fluid.Tc
    )


def fit_all(models):
    """Returns the lines of the predictions' table, and the predictor of each property."""
    lines, predictors = [], {}
    for kind in KINDS:
        correlated = [m for m in models if m.parts[kind].entry]
        for model in correlated:
            model.parts[kind].law = scaling.fit_law(model.targets(kind))
            model.limit_reach(kind)
        shape = scaling.fit_shape([m.targets(kind) for m in correlated if is_ordinary(m.fluid)], SHAPE_S_MAX)
        for model in (m for m in models if not m.parts[kind].entry):
            targets = model.targets(kind)
            xi = scaling.xi_for(
                kind, shape, SHAPE_S_MAX, targets.s[-1], (targets.values[-1] - targets.bases[-1]) / targets.units[-1]
            )
            model.parts[kind].law = scaling.fit_law(targets, lambda s: scaling.excess(kind, shape, s / xi, SHAPE_S_MAX))
        usual = [m for m in models if is_ordinary(m.fluid)]
        predictors[kind] = []
        for share in matching_shares(USUAL_COLDEST):
            liquids = [m for m in usual if m.fluid.T_min < share * m.fluid.Tc]
            values = [m.liquid_at(kind, share) / liquid_scale(m.fluid, kind) for m in liquids]
            predictors[kind].append(line_in_acentric([m.fluid for m in liquids], np.log(values)))
        listed = ", ".join(f"{{{numbers(line)}}}" for line in predictors[kind])
        lines.append(
            f"inline constexpr ScalingLaw usual_{kind}{{1, {{{numbers(shape)}}}, {SHAPE_S_MAX}}};\n"
            f"inline constexpr std::array<AcentricLine, 3> usual_liquid_{kind}{{{{{listed}}}}};\n"
        )
    fluids = [m.fluid for m in usual]
    sizes = [
        m.gas[0]
        * (
            scaling.gas_viscosity(m.gas, 1, m.fluid.Tc)
            / scaling.gas_viscosity([m.gas[0], m.fluid.Tc / scaling.CRITICAL_OVER_EPSILON], 1, m.fluid.Tc)
        )
        ** -0.5
        for m in usual
    ]
    line = line_in_acentric(
        fluids, np.log([size / (BOLTZMANN * f.Tc / f.pc) ** (1 / 3) for size, f in zip(sizes, fluids)])
    )
    return lines + [f"inline constexpr AcentricLine usual_diameter{{{numbers(line)}}};\n"], predictors


def difference(model, kind, T, rho):
    """Why we differ from CoolProp here, as docs/transport.md explains, or else its name."""
    fluid, entry = model.fluid, model.parts[kind].entry
    if kind == "conductivity" and abs(entry.get("q_D", 2e9) / 2e9 - 1) > 1e-6:
        return "other cutoff"
    if kind == "conductivity" and fluid.Tc < T and (not model.parts["viscosity"].entry or fluid.name == "helium"):
        return "other enhancement"
    return "other gas" if entry.get("type") == "ECS" and rho < 0.5 * fluid.rho_c else "CoolProp"


def expected_rows(model):
    """CoolProp's values where we have its correlation, and else NIST's liquid."""
    fluid = model.fluid
    for kind, part in model.parts.items():
        for share in (0.25, 0.6):
            lowest = max(part.reach[0], fluid.T_min)
            T = float(f"{lowest + share * (fluid.Tc - lowest):.5g}")
            if part.entry:
                states = [(T, 1.001 * fluid.liquid(T).rho)]
                fluid.saturated.update(CoolProp.QT_INPUTS, 1, T)
                states += [(T, 0.9 * fluid.saturated.rhomolar())] + [(1.03 * fluid.Tc, 1.2 * fluid.rho_c)] * (
                    share > 0.5 and 1.03 * fluid.Tc < part.reach[1]
                )
                for t, rho in ((float(f"{t:.6g}"), float(f"{rho:.6g}")) for t, rho in states):
                    if not isnan(value := fluid.correlated(kind, t, rho)):
                        yield f"{fluid.name},{kind},{difference(model, kind, t, rho)},{t},{rho},{value:.8g}\n"
            elif part.nist and part.nist.T_min <= T:
                yield f"{fluid.name},{kind},NIST,{T},{fluid.liquid(T).rho:.8g},{part.nist.at(T):.6g}\n"
    if (law := fluid.json["ANCILLARIES"].get("surface_tension")) and fluid.name != "water":
        T = round(0.5 * (fluid.T_min + fluid.Tc), 2)
        yield f"{fluid.name},tension,CoolProp,{T},0,{tension_at(law, T):.8g}\n"


def main():
    fluids = [fluid for fluid in all_fluids() if fluid.name not in ISOMERS]
    models = [model for model in map(Model, fluids) if model.is_known]
    predictions, predictors = fit_all(models)
    laws = {fluid.name: fluid.json["ANCILLARIES"].get("surface_tension") for fluid in fluids}
    usual = [fluid for fluid in fluids if is_ordinary(fluid) and laws[fluid.name]]
    predictor = line_in_acentric(
        usual, np.log([tension_at(laws[f.name], 0.7 * f.Tc) / tension_scale(f) / 0.3**TENSION_EXPONENT for f in usual])
    )
    predictions.append(f"inline constexpr AcentricLine usual_tension{{{numbers(predictor)}}};\n")
    rows, blocks, expected = [], [], []
    for model in models:
        fluid = model.fluid
        expected += expected_rows(model)
        rows.append(
            f'    {{"{fluid.name}", {{{numbers(model.gas)}}}, {numbers([model.coldest_share()])},\n     {{{{'
            + ",\n     ".join(property_text(model, kind, predictors[kind]) for kind in KINDS)
            + f"}}}},\n     {tension_text(fluid, *tension_law(fluid, laws), predictor)}}},\n"
        )
        blocks += [row for kind in KINDS if model.parts[kind].entry for row in block_rows(fluid, kind)]
    print(
        "without data:", *(fluid.name for fluid in fluids if fluid.name not in {model.fluid.name for model in models})
    )
    include = '#include <array>\n\n#include "binodal/fluids/detail/transport_rows.hpp"'
    shared.header(
        "fluids/detail/transport_table.hpp",
        "the methods of each fluid, with entropy scaling fitted to them.",
        include,
        shared.table("StoredTransport", "transport_table", rows),
        CREDIT + ":",
    )
    shared.header(
        "fluids/detail/correlation_table.hpp",
        "the coefficients of the correlations that transport_table.hpp cites.",
        include,
        shared.table("StoredBlock", "correlation_table", blocks),
    )
    shared.header(
        "transport/detail/usual_table.hpp",
        "what the built-in fluids have in common, but for those of hydrogen bonds or "
        "of quantum size. predicted.hpp says how it is used.",
        '#include <array>\n\n#include "binodal/transport/coefficients.hpp"',
        "/// The logarithm of a reduced quantity is a + b omega.\nstruct AcentricLine {\n  double a, b;\n};\n\n"
        + "".join(predictions),
        CREDIT + ":",
    )
    (ROOT / "tests/data/expected/transport.csv").write_text(
        f"# {CREDIT}: computed by CoolProp, or from thermo's fits to NIST's REFPROP; not measured.\n"
        "fluid,property,source,T_K,rho_mol_m3,value_SI\n" + "".join(expected)
    )


if __name__ == "__main__":
    main()
