"""Prints the table of the mixing rules' errors in docs/mixtures.md. Usage: mixing_rules.py BINODAL"""

import csv
import subprocess
import sys
import tempfile

MODELS = ["peng-robinson", "carnahan-starling-vdw", "dieterici-carnahan-starling", "guevara"]
SYSTEMS = [
    ("nitrogen", "argon", 100),
    ("methane", "ethane", 180),
    ("nitrogen", "methane", 120),
    ("CO2", "ethane", 250),
    ("propane", "n-butane", 300),
]


def ask(*words):
    result = subprocess.run(
        [sys.argv[1], *map(str, words), "--format", "csv"], capture_output=True, text=True, check=True, timeout=120
    )
    return list(csv.DictReader(result.stdout.splitlines()))


print("| Mixture | " + " | ".join(f"`{model}`" for model in MODELS) + " |\n|---|" + "--:|" * len(MODELS))
for first, second, T in SYSTEMS:
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as table:
        print("T (K),p (Pa),x1,y1", file=table)
        for k in range(1, 10):
            point = ask("bubble", "--fluid", f"{first}:{10 * k}%,{second}:{100 - 10 * k}%", "--T", T)[0]
            print(T, point["p_Pa"], k / 10, list(point.values())[-2], sep=",", file=table, flush=True)
        cells = []
        for model in MODELS:
            case = ["--model", model, "--fluid", f"{first},{second}", "--data", table.name]
            errors = [ask("compare", *case, "--kij", kij)[0] for kij in (0, ask("fit", *case)[0]["value"])]
            cells.append(" / ".join(f"{float(e['aad_percent']):.1f}" + "*" * (e["unanswered"] != "0") for e in errors))
        print(f"| {first} + {second}, {T} K | " + " | ".join(cells) + " |")
