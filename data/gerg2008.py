#!/usr/bin/env python3
"""Writes the coefficients of GERG-2008 from AGA8CODE/C/GERG2008.cpp of NIST's public-domain AGA8 repository.

Usage: gerg2008.py GERG2008.cpp. It compiles that file's set-up, stopped before it transforms the published numbers.
"""

import pathlib
import re
import subprocess
import sys
import tempfile
import textwrap

NAMES = [
    "methane",
    "nitrogen",
    "carbon_dioxide",
    "ethane",
    "propane",
    "isobutane",
    "n_butane",
    "isopentane",
    "n_pentane",
    "n_hexane",
    "n_heptane",
    "n_octane",
    "n_nonane",
    "n_decane",
    "hydrogen",
    "oxygen",
    "carbon_monoxide",
    "water",
    "hydrogen_sulfide",
    "helium",
    "argon",
]

DUMP = r"""
#include <cstdio>
int main() {
  SetupGERG();
  for (int i = 1; i <= 21; ++i) {
    std::printf("pure %.15g %.15g %.15g %d", MMiGERG[i], Tc[i], Dc[i], kpol[i] + kexp[i]);
    for (int k = 3; k <= 7; ++k) std::printf(" %.15g", n0i[i][k]);
    for (int k = 4; k <= 7; ++k) std::printf(" %.15g", th0i[i][k]);
    for (int k = 1; k <= kpol[i] + kexp[i]; ++k) std::printf("\nterm %.15g %.15g %d %d", noik[i][k], toik[i][k], doik[i][k], coik[i][k]);
    for (int j = i + 1; j <= 21; ++j)
      std::printf("\npair %.15g %.15g %.15g %.15g %.15g %d", bvij[i][j], gvij[i][j], btij[i][j], gtij[i][j], fij[i][j], mNumb[i][j] < 0 ? 0 : mNumb[i][j]);
    std::printf("\n");
  }
  for (int m = 1; m <= MaxMdl; ++m)
    for (int k = 1; k <= kpolij[m] + kexpij[m]; ++k)
      std::printf("departure %d %.15g %.15g %d %.15g %.15g %.15g %.15g\n", m, nijk[m][k], tijk[m][k], dijk[m][k], cijk[m][k], eijk[m][k], bijk[m][k], gijk[m][k]);
}
"""

path = pathlib.Path(sys.argv[1])
source = path.read_text(errors="replace").replace("double o13, bijk[MaxMdl+1][MaxTrmM+1],", "double o13,")
source = source.replace("static double cijk[", "static double bijk[MaxMdl+1][MaxTrmM+1], cijk[")
source, count = re.subn(r"(for\s*\(int i = 1; i <= MaxFlds; \+\+i\)\s*\{\s*bvij\[i\]\[i\] = 1;)", r"return;\1", source)
assert count == 1
with tempfile.TemporaryDirectory() as scratch:
    subprocess.run(
        ["g++", "-x", "c++", "-", "-I", path.parent, "-o", scratch + "/dump"],
        input=source + DUMP,
        text=True,
        check=True,
    )
    rows = [line.split() for line in subprocess.check_output(scratch + "/dump", text=True).splitlines()]


def table(kind, type_name, name, cell=lambda k, row: ", ".join(row)):
    cells = ["{" + cell(k, row).replace(" ", "\0") + "}," for k, row in enumerate(r[1:] for r in rows if r[0] == kind)]
    body = textwrap.fill(
        " ".join(cells),
        120,
        initial_indent="    ",
        subsequent_indent="    ",
        break_long_words=False,
        break_on_hyphens=False,
    )
    return f"inline constexpr std::array<{type_name}, {len(cells)}> {name}{{{{\n{body}\n}}}};\n".replace("\0", " ")


def pure(k, row):
    return f'"{NAMES[k]}", {", ".join(row[:5])}, {{{", ".join(row[5:9])}}}, {{{", ".join(row[9:])}}}'


target = pathlib.Path(__file__).parent.parent / "include/binodal/mixtures/models/detail/gerg_table.hpp"
target.write_text(f"""// Written by data/gerg2008.py; do not edit. The coefficients of O. Kunz and W. Wagner, J. Chem. Eng. Data 57 (2012)
// 3032, as NIST's public-domain AGA8 repository has them.
#pragma once

#include <array>

#include "binodal/mixtures/models/detail/gerg_terms.hpp"

namespace binodal::detail {{

// clang-format off
{table("pure", "GergPure", "gerg_pures", pure)}
{table("term", "GergTerm", "gerg_terms")}
{table("pair", "GergPair", "gerg_pairs")}
{table("departure", "GergDeparture", "gerg_departures")}// clang-format on

}}  // namespace binodal::detail
""")
