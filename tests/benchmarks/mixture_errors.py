"""Prints each mixture model's errors on measured bubble pressures, by kind of mixture. Usage: mixture_errors.py COMMAND FILE

FILE is a CSV table with the columns fluid_1, fluid_2, T_K, p_kPa and x1. A binary's error is the mean over its points, of which
each counts for at most 100%, as does one without an answer.
"""

import csv
import io
import re
import statistics
import subprocess
import sys
import tempfile

MODELS = {
    "Default": [],
    "`reference`": ["--model", "reference"],
    "`gerg-2008`": ["--model", "gerg-2008"],
    "`peng-robinson`": ["--model", "peng-robinson"],
    "The same, `--kij published`": ["--model", "peng-robinson", "--kij", "published"],
    "`cpa`, `--kij published`": ["--model", "cpa", "--kij", "published"],
    "`pc-saft-association`": ["--model", "pc-saft-association"],
}
KINDS = ["Hydrocarbons", "With a halogen", "With an alcohol", "With water", "With a light gas", "Others"]
LIGHT_GASES = {"H2", "He", "Ne", "N2", "O2", "Ar", "CO", "CH4"}
GOOD_PERCENT = 5


def rows_of(*arguments):
    return list(
        csv.DictReader(
            io.StringIO(
                subprocess.run([sys.argv[1], *arguments, "--format", "csv"], capture_output=True, text=True).stdout
            )
        )
    )


def kind_of(names, formulas):
    if "water" in names:
        return "With water"
    if LIGHT_GASES & set(formulas):
        return "With a light gas"
    if any(name.endswith("ol") for name in names):
        return "With an alcohol"
    if any(re.search("F|Cl|I", formula) for formula in formulas):
        return "With a halogen"
    return "Hydrocarbons" if all(re.fullmatch(r"C\d*H\d*", formula) for formula in formulas) else "Others"


def error_of(pair, table, options):
    """In percent; None if the model lacks a component."""
    rows = rows_of("compare", "--fluid", ",".join(pair), "--data", table, "--per-point", *options)
    return statistics.mean(min(abs(float(row["deviation_percent"] or 100)), 100) for row in rows) if rows else None


def cell_of(errors):
    errors = [error for error in errors if error is not None]
    return (
        f"{statistics.median(errors):.1f} ({sum(error < GOOD_PERCENT for error in errors)}/{len(errors)})"
        if errors
        else ""
    )


def main():
    binaries = {}
    with open(sys.argv[2], encoding="utf-8") as file:
        for row in csv.DictReader(line for line in file if not line.startswith("#")):
            binaries.setdefault((row["fluid_1"], row["fluid_2"]), []).append(
                f"{row['T_K']},{row['p_kPa']},{row['x1']}\n"
            )
    formulas = {row["fluid"]: row["formula"] for row in rows_of("list", "fluids")}
    results = []
    for pair, points in binaries.items():
        sources = rows_of("list", "sources", "--fluid", ",".join(pair), "--model", "reference")
        names = sources[0]["case"].split("/")[1].split("+")
        groups = {
            kind_of(names, [formulas[name] for name in names]),
            "All",
            "Pair estimated" if sources[-1]["source"].startswith("estimated") else "Pair published",
        }
        with tempfile.NamedTemporaryFile("w", suffix=".csv") as table:
            table.writelines(["T (K),psat (kPa),x1\n", *points])
            table.flush()
            results.append((groups, [error_of(pair, table.name, options) for options in MODELS.values()]))
    print(f"| Mixture | {' | '.join(MODELS)} |\n|---|{'--:|' * len(MODELS)}")
    for group in [*KINDS, "Pair published", "Pair estimated", "All"]:
        print(
            f"| {group} | {' | '.join(cell_of(column) for column in zip(*(errors for groups, errors in results if group in groups)))} |"
        )


main()
