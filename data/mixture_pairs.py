#!/usr/bin/env python3
"""Writes the published pairs of the multi-fluid model, the blends, and CoolProp's values for their tests.

`./build.sh fluids` runs it. CoolProp's extension module holds its three tables as JSON; eos_cg_2021.json has further pairs.
"""

import json
import random
import re
from pathlib import Path

import CoolProp
from CoolProp.CoolProp import AbstractState, get_fluid_param_string, get_global_param_string
from reference_fluids import CREDIT, ROOT, citation, header, literal, name_of, number, table

PACKAGE = Path(CoolProp.__file__).parent
FLUIDS = {
    name_of(theirs): json.loads(get_fluid_param_string(theirs, "JSON"))[0]
    for theirs in get_global_param_string("FluidsList").split(",")
}
NAME_OF_CAS = {fluid["INFO"]["CAS"]: name for name, fluid in FLUIDS.items()}
# The bibliography has no entry for this key.
OTHER_SOURCES = {
    "From REFPROP 9.1 with permission": "E. W. Lemmon, M. L. Huber and M. O. McLinden, NIST Standard Reference Database 23, version 9.1 (2013)"
}
# The members of mixture::DepartureTerm.
TERM = ("n", "t", "d", "l", "eta", "epsilon", "beta", "gamma", "beta_delta", "gamma_delta")


def compiled_table(key):
    """The longest text in the extension module that has this key."""
    module = next(path for path in PACKAGE.glob("CoolProp.*") if path.suffix in (".so", ".pyd")).read_bytes()
    spans = {(module.rfind(b"\0", 0, m.start()) + 1, module.find(b"\0", m.start())) for m in re.finditer(key, module)}
    return json.loads(max((module[start:end] for start, end in spans), key=len))


def reducing_state(name):
    """In K and m3/mol."""
    state = FLUIDS[name]["EOS"][0]["STATES"]["reducing"]
    return state["T"], 1 / state["rhomolar"]


def departure_terms(function):
    terms = []
    for k in range(len(function["n"])):
        term = {key: function[key][k] for key in TERM if key in function}
        if function["type"] == "GERG-2008":
            term["beta_delta"], term["gamma_delta"] = term.pop("beta"), term.pop("gamma")
        terms.append([term.get(key, 0) for key in TERM])
    return terms


def reducing_parameters(pair, first, second):
    if "xi" not in pair:
        return [pair[key] for key in ("betaT", "gammaT", "betaV", "gammaV")]
    # Lemmon and Jacobsen's reducing function is the symmetric case of the usual one.
    (T1, v1), (T2, v2) = reducing_state(first), reducing_state(second)
    return [
        1,
        (T1 + T2 + pair["xi"]) / (2 * (T1 * T2) ** 0.5),
        1,
        4 * (v1 + v2 + pair["zeta"]) / (v1 ** (1 / 3) + v2 ** (1 / 3)) ** 3,
    ]


def compiled_pairs():
    """By the set of two names: the names in order, beta_T, gamma_T, beta_v, gamma_v, F, the departure's terms and the source."""
    bibliography = (PACKAGE / "CoolPropBibTeXLibrary.bib").read_text(encoding="utf-8")
    functions = {function["Name"]: departure_terms(function) for function in compiled_table(b'"Npower"')}
    pairs = {}
    for pair in compiled_table(b'"betaT"'):
        first, second = NAME_OF_CAS.get(pair["CAS1"]), NAME_OF_CAS.get(pair["CAS2"])
        key = frozenset((first, second))
        # Of the hydrogen pairs that occur twice, the later paper's replace those of GERG-2008.
        if None in key or (key in pairs and pair["BibTeX"] == "Kunz-JCED-2012"):
            continue
        source = OTHER_SOURCES.get(pair["BibTeX"]) or citation(pair["BibTeX"], bibliography)
        terms = functions[pair["function"]] if pair["F"] else []
        pairs[key] = [first, second, *reducing_parameters(pair, first, second), pair["F"], terms, source]
    return pairs


def further_pairs():
    document = json.loads((ROOT / "data/eos_cg_2021.json").read_text(encoding="utf-8"))
    return {
        frozenset(pair["fluids"]): [
            *pair["fluids"],
            *pair["reducing"],
            float("departure" in pair),
            [term + [0] * (len(TERM) - len(term)) for term in pair.get("departure", [])],
            document["source"],
        ]
        for pair in document["pairs"]
    }


def place_in(items, item):
    if item not in items:
        items.append(item)
    return items.index(item)


def write_pairs(pairs):
    sources, functions, rows = [], [[]], []
    for first, second, *values, terms, source in sorted(pairs.values(), key=lambda pair: pair[:2]):
        rows.append(
            f'    {{"{first}", "{second}", {", ".join(map(number, values))}, {place_in(functions, terms)}, '
            f"{place_in(sources, source)}}},\n"
        )
    terms = [
        f"    {{{k}, {{{', '.join(map(number, term))}}}}},\n"
        for k, function in enumerate(functions)
        for term in function
    ]
    header(
        "fluids/detail/pair_table.hpp",
        "the published pairs of the multi-fluid model, with those of data/eos_cg_2021.json.",
        '#include <array>\n\n#include "binodal/fluids/detail/pair_rows.hpp"',
        table("const char*", "pair_sources", [f"    {literal(source)},\n" for source in sources])
        + "\n"
        + table("DepartureRow", "departure_table", terms)
        + "\n"
        + table("PairRow", "pair_table", rows),
    )


def blends():
    """By name: the components with their mole fractions."""

    def ours(theirs):
        return NAME_OF_CAS[get_fluid_param_string(theirs, "CAS")]

    found = {
        blend["name"]: [(ours(fluid), x) for fluid, x in zip(blend["fluids"], blend["mole_fractions"])]
        for blend in compiled_table(b'"mole_fractions"')
    }
    return dict(sorted(found.items()))


def write_blends():
    rows = [
        f'    {{"{name}",\n     {literal(" ".join(f"{fluid} {number(x)}" for fluid, x in parts))}}},\n'
        for name, parts in blends().items()
    ]
    header(
        "fluids/detail/blend_table.hpp",
        "the blends, each with its components and their mole fractions.",
        "#include <array>",
        "struct BlendRow {\n  const char *name, *text;\n};\n\n" + table("BlendRow", "blend_table", rows),
    )


def write_check_values(pairs):
    """A dense state of each pair, away from the critical points at which some equations are singular."""
    draw = random.Random(1)
    rows = []
    for first, second, *_ in sorted(pairs.values(), key=lambda pair: pair[:2]):
        state = AbstractState("HEOS", "&".join(FLUIDS[name]["INFO"]["NAME"] for name in (first, second)))
        x = round(draw.uniform(0.1, 0.9), 2)
        state.set_mole_fractions([x, 1 - x])
        state.specify_phase(CoolProp.iphase_gas)
        T, rho = (
            float(f"{value:.4g}")
            for value in (
                draw.uniform(1.02, 1.3) * state.T_reducing(),
                draw.uniform(1.1, 2) * state.rhomolar_reducing(),
            )
        )
        state.update(CoolProp.DmolarT_INPUTS, rho, T)
        Z, tau = state.compressibility_factor(), state.tau()
        values = (
            state.alphar(),
            Z,
            tau * state.dalphar_dTau(),
            -(tau**2) * state.d2alphar_dTau2(),
            state.fugacity_coefficient(0) * Z if Z > 0 else 0,
        )
        rows.append(
            f"{first},{second},{x},{number(T)},{number(rho)}," + ",".join(f"{value:.13g}" for value in values) + "\n"
        )
    (ROOT / "tests/data/expected/mixtures/reference_pairs.csv").write_text(
        f"# {CREDIT}: computed by its own code, not measured.\nfirst,second,x1,T_K,rho_mol_m3,a_res,Z,u_res,cv_res,phi1_Z\n"
        + "".join(rows)
    )


def ideal_parts(state):
    """h and s of the ideal gas, per mole, from the pure fluids.

    In a mixture CoolProp reduces each fluid's ideal part by its critical point and not by its reducing point, which moves
    R134a's enthalpy by 1.4 J/mol from its own pure value.
    """
    h = s = 0.0
    for name, x in zip(state.fluid_names(), state.get_mole_fractions()):
        pure = AbstractState("HEOS", name)
        pure.specify_phase(CoolProp.iphase_gas)
        pure.update(CoolProp.DmolarT_INPUTS, x * state.rhomolar(), state.T())
        h += x * (pure.hmolar() - pure.hmolar_residual())
        s += x * (pure.smolar() - pure.smolar_residual())
    return h, s


def write_blend_values():
    """The bubble and the dew point at 3 bar, of each refrigerant for which CoolProp has all pairs and finds both."""
    rows = []
    for name in (name for name in blends() if name.startswith("R")):
        try:
            state, values = AbstractState("HEOS", name + ".mix"), []
            for quality in (0, 1):
                state.update(CoolProp.PQ_INPUTS, 3e5, quality)
                phase = AbstractState("HEOS", name + ".mix")
                phase.specify_phase(CoolProp.iphase_gas)
                phase.update(CoolProp.DmolarT_INPUTS, state.rhomolar(), state.T())
                h, s = ideal_parts(phase)
                values += [
                    state.T(),
                    state.rhomass(),
                    (h + phase.hmolar_residual()) / state.molar_mass(),
                    (s + phase.smolar_residual()) / state.molar_mass(),
                ]
        except ValueError:
            continue
        rows.append(name + "," + ",".join(f"{value:.10g}" for value in values) + "\n")
    (ROOT / "tests/data/expected/mixtures/reference_blends.csv").write_text(
        f"# {CREDIT}: computed by its own code at 3 bar, not measured.\n"
        "blend,T_bubble_K,rho_liquid_kg_m3,h_liquid_J_kg,s_liquid_J_kg_K,T_dew_K,rho_vapor_kg_m3,h_vapor_J_kg,s_vapor_J_kg_K\n"
        + "".join(rows)
    )


def main():
    compiled, further = compiled_pairs(), further_pairs()
    write_pairs(compiled | further)
    write_blends()
    write_blend_values()
    write_check_values({key: pair for key, pair in compiled.items() if key not in further})


if __name__ == "__main__":
    main()
