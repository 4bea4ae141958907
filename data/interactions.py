#!/usr/bin/env python3
"""Writes the groups of E-PPR78 and the cited kij of the cubics, from the PyPI package thermo. `./build.sh fluids` runs it."""

import itertools
import json
from pathlib import Path

import thermo
from CoolProp.CoolProp import PropsSI
from mixture_pairs import FLUIDS, NAME_OF_CAS
from reference_fluids import header, number, table
from thermo.group_contribution.ppr78 import EPPR78_INTERACTIONS_BY_STR, PPR78_kij

# The groups of each built-in fluid that the method covers, by the names that thermo gives them.
GROUPS = """
methane CH4 | ethane C2H6 | propane 2 CH3 CH2 | n_butane 2 CH3 2 CH2 | n_pentane 2 CH3 3 CH2 | n_hexane 2 CH3 4 CH2
n_heptane 2 CH3 5 CH2 | n_octane 2 CH3 6 CH2 | n_nonane 2 CH3 7 CH2 | n_decane 2 CH3 8 CH2 | n_undecane 2 CH3 9 CH2
n_dodecane 2 CH3 10 CH2 | isobutane 3 CH3 CH | isopentane 3 CH3 CH2 CH | neopentane 4 CH3 C | isohexane 3 CH3 2 CH2 CH
cyclopropane 3 CH2cyclic | cyclopentane 5 CH2cyclic | cyclohexane 6 CH2cyclic | benzene 6 CHaro | toluene 5 CHaro Caro CH3
ethylbenzene 5 CHaro Caro CH3 CH2 | o_xylene 4 CHaro 2 Caro 2 CH3 | m_xylene 4 CHaro 2 Caro 2 CH3 | p_xylene 4 CHaro 2 Caro 2 CH3
ethylene C2H4 | propylene 2 CH2CHalkenic CH3 | 1_butene 2 CH2CHalkenic CH3 CH2 | isobutene CH2CHalkenic Calkenic 2 CH3
cis_2_butene 2 CH2CHalkenic 2 CH3 | trans_2_butene 2 CH2CHalkenic 2 CH3 | propyne HC≡C CH3
carbon_dioxide CO2 | nitrogen N2 | hydrogen_sulfide H2S | water H2O | hydrogen H2 | carbon_monoxide CO | helium He | argon Ar
sulfur_dioxide SO2 | oxygen O2 | nitric_oxide NO | carbonyl_sulfide COS | ammonia NH3 | nitrous_oxide N2O
R116 C2F6 | R218 2 CF3 CF2 | n_perfluorobutane 2 CF3 2 CF2 | n_perfluoropentane 2 CF3 3 CF2 | n_perfluorohexane 2 CF3 4 CF2
R152a C2H4F2 | R134a C2H2F4
"""


def group_counts():
    """By the fluid's name: how many it has of each group."""
    counts = {}
    for entry in GROUPS.strip().replace("\n", " | ").split(" | "):
        name, *words = entry.split()
        counts[name] = {
            word: int(before) if before.isdigit() else 1
            for before, word in zip(["", *words], words)
            if not word.isdigit()
        }
    return counts


def group_pairs(groups):
    """A and B in MPa, for the pairs of these groups that have values."""
    return {
        (k, l): EPPR78_INTERACTIONS_BY_STR[k, l]
        for i, k in enumerate(groups)
        for l in groups[i + 1 :]
        if EPPR78_INTERACTIONS_BY_STR[k, l][0] != 0
    }


def runaway_pairs():
    """The fluids whose kij changes by more than 1 over the liquid range of the heavier, since their groups rest on a narrow one.

    With water, hydrogen and helium such changes are meant.
    """
    counts = {
        name: own
        for name, own in group_counts().items()
        if name in FLUIDS and name not in ("water", "hydrogen", "helium")
    }
    critical = {
        name: [PropsSI(key, FLUIDS[name]["INFO"]["NAME"]) for key in ("Tcrit", "pcrit", "acentric")] for name in counts
    }
    found = []
    for a, b in itertools.combinations(sorted(counts), 2):
        Tc = max(critical[a][0], critical[b][0])
        cold, hot = (
            PPR78_kij(share * Tc, counts[a], counts[b], *critical[a], *critical[b], version="extended")
            for share in (0.5, 0.95)
        )
        if abs(cold - hot) > 1:
            found.append((a, b))
    return found


def cited_kij():
    path = Path(thermo.__file__).parent / "Interaction Parameters/ChemSep/pr.json"
    named = {
        tuple(NAME_OF_CAS.get(cas) for cas in key.split()): entry["kij"]
        for key, entry in json.loads(path.read_text())["data"].items()
    }
    return {tuple(sorted(names)): kij for names, kij in named.items() if None not in names}


def main():
    counts = group_counts()
    groups = list(dict.fromkeys(group for own in counts.values() for group in own))
    header(
        "fluids/detail/interaction_table.hpp",
        f"the groups of E-PPR78, and the kij of Peng-Robinson that ChemSep lists (Artistic Licence 2.0), as thermo {thermo.__version__} "
        "has them. published_kij.hpp cites the papers.",
        "#include <array>\n#include <cstddef>",
        "struct GroupCount {\n  const char* fluid;\n  std::size_t group;\n  double count;\n};\n\n"
        "/// In MPa.\nstruct GroupPair {\n  std::size_t first, second;\n  double A, B;\n};\n\n"
        "struct CitedKij {\n  const char *first, *second;\n  double kij;\n};\n\n"
        "/// The kij of E-PPR78 for these changes by more than 1 over the liquid range of the heavier.\n"
        "struct RunawayPair {\n  const char *first, *second;\n};\n\n"
        f"inline constexpr std::size_t group_count = {len(groups)};\n\n"
        + table(
            "GroupCount",
            "group_table",
            [
                f'    {{"{name}", {groups.index(group)}, {count}}},\n'
                for name, own in counts.items()
                for group, count in own.items()
            ],
        )
        + "\n"
        + table(
            "GroupPair",
            "group_pair_table",
            [
                f"    {{{groups.index(k)}, {groups.index(l)}, {number(A)}, {number(B)}}},\n"
                for (k, l), (A, B) in group_pairs(groups).items()
            ],
        )
        + "\n"
        + table("RunawayPair", "runaway_table", [f'    {{"{a}", "{b}"}},\n' for a, b in runaway_pairs()])
        + "\n"
        + table(
            "CitedKij",
            "cited_kij_table",
            [f'    {{"{a}", "{b}", {number(kij)}}},\n' for (a, b), kij in sorted(cited_kij().items())],
        ),
        credit="Written by `./build.sh fluids`; do not edit. These are",
    )


if __name__ == "__main__":
    main()
