#!/usr/bin/env python3
"""Writes the tables of the built-in real fluids, and CoolProp's values for their tests, from CoolProp's PyPI package.

`./build.sh fluids` runs it. include/binodal/fluids/detail/reference_text.hpp describes the form of an equation.
"""

import json
import re
import textwrap
import unicodedata
from math import log
from pathlib import Path

import CoolProp
from CoolProp.CoolProp import AbstractState, PropsSI, get_fluid_param_string, get_global_param_string

ROOT = Path(__file__).resolve().parent.parent
GAS_CONSTANT = 8.31446261815324
CREDIT = f"Written by `./build.sh fluids`; do not edit. From the compilation of CoolProp {CoolProp.__version__} (MIT licence)"

# substances.hpp has the constants of these, which stay as they were released.
RELEASED = [
    "argon",
    "neon",
    "krypton",
    "xenon",
    "helium",
    "nitrogen",
    "oxygen",
    "fluorine",
    "carbon_monoxide",
    "carbon_dioxide",
    "methane",
    "ethane",
    "propane",
    "n_butane",
    "isobutane",
    "ammonia",
    "water",
]
NAMES = {
    "n-Propane": "propane",
    "IsoButane": "isobutane",
    "IsoButene": "isobutene",
    "CycloHexane": "cyclohexane",
    "CycloPropane": "cyclopropane",
    "EthylBenzene": "ethylbenzene",
    "R227EA": "R227ea",
    "R236EA": "R236ea",
    "R236FA": "R236fa",
    "R152A": "R152a",
    "R365MFC": "R365mfc",
    "R1224YDZ": "R1224yd(Z)",
    "Novec649": "Novec649",
}
FORMULAS = {
    "methanol": "CH3OH",
    "ethanol": "C2H5OH",
    "sulfur_hexafluoride": "SF6",
    "sulfur_dioxide": "SO2",
    "ammonia": "NH3",
    "hydrogen_chloride": "HCl",
    "carbonyl_sulfide": "COS",
    "ortho_hydrogen": "ortho-H2",
    "para_hydrogen": "para-H2",
    "ortho_deuterium": "ortho-D2",
    "para_deuterium": "para-D2",
}
HYDROGEN_BONDED = {"heavy_water", "methanol", "ethanol", "propylene_glycol"}
# The stored lines of these miss the triple point by 4 to 24 MPa, and are moved in pressure to meet it.
MOVED_MELTING_LINES = {"hydrogen", "ortho_hydrogen", "deuterium", "ortho_deuterium", "para_deuterium"}


def number(value):
    return repr(float(value)).removesuffix(".0")


def key_of(name):
    return re.sub("[ _-]", "", name).lower()


def name_of(theirs):
    if theirs in NAMES or re.match(r"R\d", theirs) or not re.search("[a-z]{3}|Air", theirs):
        return NAMES.get(theirs, theirs)
    return re.sub("(?<=[a-z])(?=[A-Z])", "_", theirs).replace("-", "_").lower()


def atoms_of(formula):
    atoms = {}
    for element, count in re.findall(r"([A-Z][a-z]?)(\d*)", re.sub(r"[_{}]| \(\w+\)", "", formula)):
        atoms[element] = atoms.get(element, 0) + int(count or 1)
    return atoms


def hill_formula(formula):
    atoms = atoms_of(formula)
    order = sorted(atoms, key=lambda element: ("C" in atoms and {"C": -2, "H": -1}.get(element, 0), element))
    return "".join(element + (str(atoms[element]) if atoms[element] > 1 else "") for element in order)


def plain(latex):
    accents = {'"': "\u0308", "'": "\u0301", "`": "\u0300", "^": "\u0302", "~": "\u0303", "v": "\u030c", "c": "\u0327"}
    text = re.sub(r"\\([\"'`^~]|[vc](?=[ {])) ?\{?\\?([A-Za-z])\}?", lambda m: m[2] + accents[m[1]], latex)
    text = re.sub(r"\\ss\b", "ß", text).replace("--", "-").replace("~", " ")
    return unicodedata.normalize("NFC", " ".join(re.sub(r'[{}\\$"]', "", text).split()))


def citation(keys, bibliography):
    def one(key):
        entry = re.search(r"@\w+\{" + re.escape(key) + r",(.*?)\n\}", bibliography, re.S)[1]
        f = {
            k.lower(): plain(v)
            for k, v in re.findall(r"^\s*(\w+)\s*=\s*(.*?),?\s*$(?=\s*\w+\s*=|\s*\Z)", entry, re.S | re.M)
        }
        place = f.get("journal") or ", ".join(
            f[k] for k in ("title", "school", "institution", "publisher", "note") if k in f
        )
        parts = [place, f.get("volume"), f.get("year") and f"({f['year']})", f.get("pages")]
        authors = f.get("author", "").split(" and ")
        authors = ", ".join(" ".join(reversed(author.split(", "))) for author in authors if author)
        return ", ".join(filter(None, [authors, " ".join(filter(None, parts)), f.get("doi") and "doi:" + f["doi"]]))

    return "; ".join(map(one, keys.split(",")))


def rows(block, *keys):
    return zip(*(block[key] for key in keys), strict=True)


def residual_statements(block):
    kind = block["type"].removeprefix("ResidualHelmholtz")
    if kind == "NonAnalytic":
        return [("critical", *row) for row in rows(block, "n", "a", "b", "beta", "A", "B", "C", "D")]
    if kind == "Gaussian":
        return [("bell", *row) for row in rows(block, "n", "t", "d", "eta", "epsilon", "beta", "gamma")]
    if kind == "GaoB":
        return [
            ("bell", n, t, d, -eta, *rest)
            for n, t, d, eta, *rest in rows(block, "n", "t", "d", "eta", "epsilon", "beta", "gamma", "b")
        ]
    if kind == "DoubleExponential":
        return [("term", *row) for row in rows(block, "n", "t", "d", "ld", "gd", "lt", "gt")]
    if kind == "Lemmon2005":
        return [("term", n, t, d, l, l > 0, m, m > 0) for n, t, d, l, m in rows(block, "n", "t", "d", "l", "m")]
    if kind == "Exponential":
        return [("term", n, t, d, l, g * (l > 0)) for n, t, d, l, g in rows(block, "n", "t", "d", "l", "g")]
    assert kind == "Power", kind
    return [("term", n, t, d, l, l > 0) for n, t, d, l in rows(block, "n", "t", "d", "l")]


def integrated_power(block, c, t):
    """What cp / R = c T^t adds to the Helmholtz energy, from the block's T0."""
    Tc, T0 = block["Tc"], block["T0"]
    if t == 0:
        return [("log", c), ("power", c * (1 - log(Tc / T0)), 0), ("power", -c * T0 / Tc, 1)]
    if t == -1:
        return [("log", 0, -c / Tc), ("power", -c / T0, 0), ("power", c / Tc * (1 + log(Tc / T0)), 1)]
    return [
        ("power", -c * Tc**t / (t * (t + 1)), -t),
        ("power", -c * T0 ** (t + 1) / (Tc * (t + 1)), 1),
        ("power", c * T0**t / t, 0),
    ]


def ideal_statements(block):
    kind = block["type"].removeprefix("IdealGasHelmholtz")
    if kind in ("Lead", "EnthalpyEntropyOffset"):
        return [("power", block["a1"], 0), ("power", block["a2"], 1)]
    if kind == "LogTau":
        return [("log", block["a"])]
    if kind == "Power":
        return [("power", *row) for row in rows(block, "n", "t")]
    if kind == "PlanckEinstein":
        return [("mode", n, 1, -1, -t) for n, t in rows(block, "n", "t")]
    if kind == "PlanckEinsteinFunctionT":
        return [("mode", n, 1, -1, -v / block["Tcrit"]) for n, v in rows(block, "n", "v")]
    if kind == "PlanckEinsteinGeneralized":
        return [("mode", *row) for row in rows(block, "n", "c", "d", "t")]
    if kind == "CP0Constant":
        return integrated_power(block, block["cp_over_R"], 0)
    if kind == "CP0PolyT":
        return [s for c, t in rows(block, "c", "t") for s in integrated_power(block, c, t)]
    assert kind == "CP0AlyLee", kind
    c, Tc = block["c"], block["Tc"]
    return integrated_power(block, c[0], 0) + [
        ("mode", c[1], 1, -1, -2 * c[2] / Tc),
        ("mode", -c[3], 1, 1, -2 * c[4] / Tc),
    ]


def merged(statements):
    """With one logarithm, one power for each exponent, and no term that is zero."""
    logs = [(*s[1:], 0)[:2] for s in statements if s[0] == "log"]
    powers = {
        t: sum(s[1] for s in statements if s[0] == "power" and s[2] == t)
        for kind, _, t, *_ in (s for s in statements if s[0] == "power")
    }
    return (
        [("log", *map(sum, zip(*logs)))]
        + [("power", n, t) for t, n in powers.items() if n]
        + [s for s in statements if s[0] == "mode" and s[1]]
    )


def melting_statements(name, line, triple):
    for part in line.get("parts", []):
        T_start, T0, p0 = part["T_min"], part["T_0"], part["p_0"]
        if name == "water" and p0 == 623.4e6:
            p0 = 632.4e6  # IAPWS R14-08(2011) for ice VI; only then does it meet the line of ice V.
        terms = [(part["a"], part["c"])] if line["type"] == "Simon" else [(a * p0, t) for a, t in rows(part, "a", "t")]
        if name in MOVED_MELTING_LINES:
            T_start, p0 = triple["T"], triple["p"] - sum(a * ((triple["T"] / T0) ** t - 1) for a, t in terms)
        kind = "melt_excess" if line["type"] == "polynomial_in_Theta" else "melt"
        yield (kind, T_start, part["T_max"], T0, p0, *(x for term in terms for x in term))


def statements_of(name, fluid):
    eos = fluid["EOS"][0]
    reducing, lowest = eos["STATES"]["reducing"], eos["STATES"]["sat_min_liquid"]
    yield ("scale", reducing["T"], reducing["rhomolar"], eos["gas_constant"], eos["molar_mass"])
    yield ("range", round(lowest["T"], 9), eos["T_max"], eos["p_max"])
    for block in eos["alphar"]:
        yield from residual_statements(block)
    yield from merged([s for block in eos["alpha0"] for s in ideal_statements(block)])
    yield from melting_statements(name, fluid["ANCILLARIES"].get("melting_line", {}), lowest)
    for kind, key in (("bubble", "pL"), ("dew", "pV")) if eos["pseudo_pure"] else ():
        line = fluid["ANCILLARIES"][key]
        assert line["using_tau_r"]
        yield (kind, line["T_r"], line["reducing_value"], *(x for term in rows(line, "n", "t") for x in term))


def literal(text):
    lines = textwrap.wrap(text, 112, drop_whitespace=False, break_on_hyphens=False)
    return "\n     ".join(f'"{line}"' for line in lines) or '""'


def equation_row(name, fluid, statements, bibliography):
    words, last = [], None
    for kind, *values in statements:
        while kind in ("term", "power", "log") and len(values) > 1 and not values[-1]:
            values.pop()
        words.append(("" if kind == last else kind + " ") + " ".join(map(number, values)) + ";")
        last = kind
    eos, melting = fluid["EOS"][0], fluid["ANCILLARIES"].get("melting_line")
    source = citation(eos["BibTeX_EOS"], bibliography)
    if eos["BibTeX_CP0"] not in ("", eos["BibTeX_EOS"]):
        source += ". Ideal gas: " + citation(eos["BibTeX_CP0"], bibliography)
    if melting and melting["BibTeX"] != eos["BibTeX_EOS"]:
        source += ". Melting line: " + citation(melting["BibTeX"], bibliography)
    return f'    {{"{name}",\n     {literal(source)},\n     {literal(" ".join(words))}}},\n'


def heat_capacity(statements):
    """The constant of cp / R, and its other terms as (weight, exponent, theta, degeneracy), for the exact R."""
    _, T_r, _, R, _ = statements[0]
    constant, terms = 1.0, []
    for kind, *v in statements:
        if kind == "log":
            constant += v[0]
            terms.append((-v[1] * T_r, -1, 0, 0))
        elif kind == "power":
            terms.append((-v[0] * v[1] * (v[1] - 1) * T_r ** v[1], -v[1], 0, 0))
        elif kind == "mode":
            terms.append((v[0], 0, abs(v[3]) * T_r, v[2] / v[1] if v[3] < 0 else v[1] / v[2]))
    return constant * R / GAS_CONSTANT, [(weight * R / GAS_CONSTANT, *rest) for weight, *rest in terms if weight]


def substance_row(name, theirs, fluid, statements, cp_terms):
    eos, info, state = fluid["EOS"][0], fluid["INFO"], AbstractState("HEOS", theirs)
    Tc, pc = state.T_critical(), state.p_critical()
    acentric, rho_liquid = eos["acentric"], 0
    if not eos["pseudo_pure"] and 0.7 * Tc >= state.Tmin():
        state.update(CoolProp.QT_INPUTS, 0, 0.7 * Tc)
        acentric, rho_liquid = -1 - log(state.p() / pc, 10), state.rhomolar()
    constant, terms = heat_capacity(statements)
    modes = [term for term in terms if term[3] == -1][:4]
    further = [term for term in terms if term not in modes]

    def short(values):
        return ", ".join(number(f"{value:.10g}") for value in values)

    span = f"{{&further_cp_terms[{len(cp_terms)}], {len(further)}}}" if further else "{}"
    cp_terms += ["{" + ", ".join(number(f"{value:.13g}") for value in term) + "}" for term in further]
    constants = [eos["molar_mass"], Tc, pc, state.rhomolar_critical(), eos["Ttriple"], acentric, rho_liquid, constant]
    listed = (
        "{{" + ", ".join(f"{{{short([weight, theta])}}}" for weight, _, theta, _ in modes) + "}}" if modes else "{}"
    )
    formula, cas = (
        FORMULAS.get(name) or hill_formula(info.get("FORMULA", "")),
        "" if eos["pseudo_pure"] else info["CAS"],
    )
    return (
        f'    {{"{name}", "{formula}", "{cas}", {short(constants)}, {listed}, {short([eos["T_max"]])}, '
        f"{str(name in HYDROGEN_BONDED).lower()}, {span}}},\n"
    )


def check_values(name, theirs, fluid):
    """A liquid, a gas and a dense supercritical state, as CoolProp's own code computes them."""
    Tc, T_min, rho_c = (PropsSI(key, theirs) for key in ("Tcrit", "Tmin", "rhomolar_critical"))
    T = 0.3 * T_min + 0.7 * Tc
    for T, rho in (
        (T, 1.01 * PropsSI("Dmolar", "T", T, "Q", 0, theirs)),
        (T, 0.5 * PropsSI("Dmolar", "T", T, "Q", 1, theirs)),
        (1.1 * Tc, 1.2 * rho_c),
    ):
        T, rho = float(f"{T:.6g}"), float(f"{rho:.6g}")
        values = (
            PropsSI(key, "T", T, "Dmolar", rho, theirs) for key in ("P", "Hmolar", "Smolar", "Cpmolar", "A", "Cp0molar")
        )
        yield f"{theirs},{number(T)},{number(rho)}," + ",".join(f"{value:.13g}" for value in values) + "\n"


def header(path, comment, includes, body, credit=CREDIT + ":"):
    opening = "".join(f"// {line}\n" for line in textwrap.wrap(f"{credit} {comment}", 117))
    (ROOT / "include/binodal" / path).write_text(
        f"{opening}#pragma once\n\n{includes}\n\nnamespace binodal::detail {{\n\n// clang-format off\n{body}// clang-format on\n\n"
        "}  // namespace binodal::detail\n",
        encoding="utf-8",
    )


def table(kind, name, lines):
    return f"inline constexpr std::array<{kind}, {len(lines)}> {name}{{{{\n{''.join(lines)}}}}};\n"


def main():
    bibliography = (Path(CoolProp.__file__).parent / "CoolPropBibTeXLibrary.bib").read_text(encoding="utf-8")
    fluids = {
        name_of(theirs): (theirs, json.loads(get_fluid_param_string(theirs, "JSON"))[0])
        for theirs in get_global_param_string("FluidsList").split(",")
    }
    equations, substances, cp_terms, checks = [], [], [], []
    for name, (theirs, fluid) in sorted(fluids.items(), key=lambda item: item[0].lower()):
        statements = list(statements_of(name, fluid))
        equations.append(equation_row(name, fluid, statements, bibliography))
        if name not in RELEASED:
            substances.append(substance_row(name, theirs, fluid, statements, cp_terms))
        checks += check_values(name, theirs, fluid)
    header(
        "fluids/detail/reference_table.hpp",
        "the coefficients of published equations, each with its citation. reference_text.hpp reads them.",
        "#include <array>",
        "struct ReferenceRow {\n  const char *name, *citation, *text;\n};\n\n"
        + table("ReferenceRow", "reference_table", equations),
    )
    header(
        "fluids/detail/substance_table.hpp",
        "constants computed from the equations that reference_table.hpp cites.",
        '#include <array>\n\n#include "binodal/fluids/substance.hpp"',
        table(
            "HeatCapacityTerm",
            "further_cp_terms",
            [f"    {', '.join(cp_terms[k : k + 3])},\n" for k in range(0, len(cp_terms), 3)],
        ).replace(f"HeatCapacityTerm, {(len(cp_terms) + 2) // 3}>", f"HeatCapacityTerm, {len(cp_terms)}>")
        + "\n"
        + table("Substance", "computed_substances", substances),
    )
    (ROOT / "tests/data/expected/reference_fluids.csv").write_text(
        f"# {CREDIT}: computed by its own code, not measured.\n"
        "fluid,T_K,rho_mol_m3,p_Pa,h_J_mol,s_J_mol_K,cp_J_mol_K,w_m_s,cp_ideal_J_mol_K\n" + "".join(checks)
    )


if __name__ == "__main__":
    main()
