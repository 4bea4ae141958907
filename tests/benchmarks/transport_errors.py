"""Prints the errors of the transport properties that docs/transport.md states. Usage: transport_errors.py COMMAND [FOLDER]

FOLDER has measured/liquid_viscosities.csv, of Bilodeau et al., doi:10.1016/j.cej.2023.142454, and the records of NIST's
ThermoML Archive in thermoml/. Without it, only the models are compared with the reference fluids.
"""

import csv
import io
import pathlib
import statistics
import subprocess
import sys
import tempfile
from collections import defaultdict

KEYS = {
    "viscosity": "viscosity_liquid_Pa_s",
    "conductivity": "thermal_conductivity_liquid_W_m_K",
    "tension": "surface_tension_N_m",
}
SMILES = {
    "n_pentane": "CCCCC",
    "n_hexane": "CCCCCC C(C)CCCC",
    "isohexane": "CCCC(C)C",
    "n_heptane": "CCCCCCC",
    "n_octane": "CCCCCCCC",
    "n_nonane": "CCCCCCCCC",
    "n_decane": "CCCCCCCCCC",
    "n_undecane": "CCCCCCCCCCC",
    "n_dodecane": "CCCCCCCCCCCC",
    "cyclopentane": "C1CCCC1",
    "cyclohexane": "C1CCCCC1",
    "benzene": "c1ccccc1 C1=CC=CC=C1",
    "toluene": "Cc1ccccc1 C1=CC=CC=C1C",
    "ethylbenzene": "CCc1ccccc1 C1=CC=CC=C1CC",
    "o_xylene": "Cc1ccccc1C C1=C(C(=CC=C1)C)C",
    "m_xylene": "Cc1cccc(C)c1 C1=C(C=CC=C1C)C",
    "p_xylene": "Cc1ccc(C)cc1 C1=CC(=CC=C1C)C",
    "diethyl_ether": "CCOCC C(OCC)C",
    "tetrahydrofuran": "C1CCOC1 C1CCCO1",
    "acetone": "CC(=O)C CC(C)=O",
    "dichloroethane": "ClCCCl",
    "dimethyl_carbonate": "COC(=O)OC O=C(OC)OC",
    "methanol": "CO",
    "ethanol": "CCO C(C)O",
    "propylene_glycol": "CC(O)CO OC(C)CO",
    "water": "O",
    "heavy_water": "[2H]O[2H]",
}
HYDROGEN_BONDED = {"methanol", "ethanol", "propylene_glycol", "water", "heavy_water"}
POLAR = {"diethyl_ether", "tetrahydrofuran", "acetone", "dichloroethane", "dimethyl_carbonate"}
THERMOML = [
    ("s10765-006-0114-6", "argon"),
    ("s10765-006-0093-7", "argon"),
    ("s10765-006-0122-6", "R227ea"),
    ("s10765-008-0472-3", "CO2,ethane"),
    ("s10765-009-0667-2", "benzene,heptane"),
    ("s10765-009-0667-2", "toluene,heptane"),
    ("s10765-009-0667-2", "ethylbenzene,heptane"),
]


def rows_of(*arguments):
    return list(
        csv.DictReader(
            io.StringIO(
                subprocess.run([sys.argv[1], *arguments, "--format", "csv"], capture_output=True, text=True).stdout
            )
        )
    )


def mean_error(rows, reference, column):
    pairs = [(float(a[column]), float(b[column])) for a, b in zip(rows, reference) if a[column] and b[column]]
    return statistics.mean(100 * abs(a / b - 1) for a, b in pairs) if pairs and len(rows) == len(reference) else None


def summary(errors):
    errors = sorted(error for error in errors if error is not None)
    return f"{statistics.median(errors):.1f}%, {errors[int(0.9 * len(errors))]:.0f}% ({len(errors)})"


def show_models():
    print("Saturated liquids from 0.5 to 0.9 Tc against the reference fluids: the median, nine in ten, and the count")
    errors = defaultdict(list)
    for fluid in rows_of("list", "fluids"):
        name, Tc = fluid["fluid"], float(fluid["Tc_K"])
        lowest = rows_of("saturation", "--fluid", name, "--points", "2")[:1]
        T = ",".join(
            str(share * Tc) for share in (0.5, 0.6, 0.7, 0.8, 0.9) if lowest and share * Tc > float(lowest[0]["T_K"])
        )
        question = ["saturation", "--properties", "--T", T]
        reference = rows_of(*question, "--fluid", name)
        own = [
            "--Tc",
            fluid["Tc_K"],
            "--pc",
            fluid["pc_Pa"],
            "--acentric",
            fluid["acentric"],
            "--molar-mass",
            fluid["molar_mass_kg_mol"],
        ]
        cp = rows_of("state", "--fluid", name, "--T", str(0.7 * Tc), "--p", "1e-3", "--get", "cp")
        cases = {
            f"{model}, matched": ["--model", model, "--fluid", name]
            for model in ("peng-robinson", "pc-saft", "guevara", "dieterici-carnahan-starling")
        }
        cases["peng-robinson, predicted"] = [
            "--model",
            "peng-robinson",
            *own,
            "--cp",
            cp[0]["cp_J_mol_K"] if cp else "30",
        ]
        for case, options in cases.items():
            rows = rows_of(*question, *options)
            for key, column in KEYS.items():
                errors[case, key].append(
                    mean_error(rows, reference, column)
                    if "glide_K" not in "".join(reference[:1] and reference[0])
                    else None
                )
    for case in dict.fromkeys(case for case, _ in errors):
        print(f"| {case} | " + " | ".join(summary(errors[case, key]) for key in KEYS) + " |")


def show_blends():
    print("Blends as mixtures against their own correlations, from 230 to 310 K: the largest deviation")
    for name in ("R404A", "R407C", "R410A", "R507A"):
        own, mixed = (
            rows_of("saturation", "--properties", "--T", "230:310:20", "--fluid", fluid)
            for fluid in (name, name + ".mix")
        )
        columns = [
            KEYS["viscosity"],
            "viscosity_vapor_Pa_s",
            KEYS["conductivity"],
            "thermal_conductivity_vapor_W_m_K",
            KEYS["tension"],
        ]
        print(
            f"| {name} | "
            + " | ".join(
                f"{max((100 * (float(a[c]) / float(b[c]) - 1) for a, b in zip(mixed, own)), key=abs):+.0f}%"
                for c in columns
            )
            + " |"
        )


def kind_of(pair):
    if {"water", "heavy_water"} & set(pair):
        return "With water"
    if HYDROGEN_BONDED & set(pair):
        return "With an alcohol"
    if POLAR & set(pair):
        return "With a polar liquid"
    return "Two alkanes" if all(name.startswith(("n_", "iso")) for name in pair) else "Other hydrocarbons"


def show_liquids(folder):
    print("Measured viscosities of binary liquids: the median of the binaries' mean errors, nine in ten, and the count")
    names = {smiles: name for name, all_smiles in SMILES.items() for smiles in all_smiles.split()}
    points = defaultdict(list)
    with open(folder / "measured/liquid_viscosities.csv", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            pair, x = (names.get(row["SMILES_0"]), names.get(row["SMILES_1"])), float(row["comp_0"])
            if all(pair) and pair[0] != pair[1] and 0 < x < 1:
                points[tuple(sorted(pair))].append(
                    f"{row['T']},1.01325,{x if pair[0] < pair[1] else 1 - x},{10 ** float(row['logV'])}\n"
                )
    errors = defaultdict(list)
    with tempfile.TemporaryDirectory() as scratch:
        table = pathlib.Path(scratch, "points.csv")
        for pair, lines in points.items():
            table.write_text("T (K),p (bar),x1,viscosity (mPa s)\n" + "".join(lines))
            errors[kind_of(pair)] += [
                float(row["aad_percent"]) for row in rows_of("compare", "--fluid", ",".join(pair), "--data", table)
            ]
    for kind, found in sorted(errors.items()):
        print(f"| {kind} | {summary(found)} |")
    for record, fluid in THERMOML:
        for row in rows_of("compare", "--fluid", fluid, "--data", folder / f"thermoml/{record}.xml"):
            if row["property"] in ("viscosity", "thermal_conductivity", "surface_tension"):
                print(
                    f"| {fluid} | {row['property']} | {float(row['aad_percent']):.1f}% | {float(row['max_percent']):.0f}% | {row['count']} |"
                )


if __name__ == "__main__":
    show_models()
    show_blends()
    if len(sys.argv) > 2:
        show_liquids(pathlib.Path(sys.argv[2]))
