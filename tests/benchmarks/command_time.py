"""command_time.py BINODAL [FLUID_FILE...]: how long the command takes to answer for one state, from start to exit.

Every question goes to every built-in model of nitrogen, to every real fluid and to each file. A case that takes over
half the target is run again in further rounds, and its best time counts, so that other work on the machine does not.
"""

import csv
import os
import statistics
import subprocess
import sys
import time
from collections import defaultdict
from pathlib import Path

TARGET_MS = 20.0
ROUNDS = int(os.environ.get("ROUNDS", "3"))
COLUMNS = {
    "T": "T_K",
    "p": "p_Pa",
    "rho": "rho_mol_m3",
    "h": "h_J_mol",
    "s": "s_J_mol_K",
    "u": "u_J_mol",
    "quality": "quality",
}
PAIRS = [
    "T rho",
    "T h",
    "T s",
    "T u",
    "p rho",
    "p h",
    "p s",
    "p u",
    "rho h",
    "rho s",
    "rho u",
    "h s",
    "s u",
    "rho quality",
    "h quality",
    "s quality",
]


def rows(command: list[str]) -> list[dict[str, str]]:
    done = subprocess.run([*command, "--format", "csv"], capture_output=True, text=True, check=False)
    return list(csv.DictReader(done.stdout.splitlines())) if done.returncode == 0 else []


def questions(binodal: str, model: list[str]) -> list[tuple[str, list[str]]]:
    """Boiling, also next to the critical point, liquid, gaseous and supercritical. A refusal is timed like an answer."""
    critical = rows([binodal, "critical", *model])
    Tc, pc = (float(critical[0]["T_K"]), float(critical[0]["p_Pa"])) if critical else (126.0, 3.4e6)
    asked = [("critical", [])] + [(question, ["--T", 1.5 * Tc]) for question in ("virial", "inversion", "transport")]
    states = []
    for given in [["--T", Tr * Tc] for Tr in (0.8, 0.9999)] + [["--p", pr * pc] for pr in (0.2, 0.999, 0.999999)]:
        asked += [("saturation", given), ("state", [*given, "--quality", 0.5])]
        if given[0] == "--p":
            states += rows([binodal, "state", *model, *map(str, given), "--quality", "0.5"])
    for T, p in ((0.7 * Tc, 0.5 * pc), (0.9 * Tc, 0.1 * pc), (1.2 * Tc, 2.0 * pc), (1.2 * Tc, 0.1 * pc)):
        asked.append(("state", ["--T", T, "--p", p, "--properties"]))
        states += rows([binodal, "state", *model, "--T", str(T), "--p", str(p), "--properties"])
    for state in states:
        for pair in map(str.split, PAIRS):
            if "quality" not in pair or state["region"] == "two_phase":
                asked.append(("state", [word for name in pair for word in (f"--{name}", state[COLUMNS[name]])]))
    return [(" ".join([q, *options[:3:2]]), [binodal, q, *model, *map(str, options)]) for q, options in asked]


def milliseconds(command: list[str]) -> float:
    quiet = [(os.POSIX_SPAWN_OPEN, stream, os.devnull, os.O_WRONLY, 0) for stream in (1, 2)]
    start = time.perf_counter()
    os.waitpid(os.posix_spawn(command[0], command, os.environ, file_actions=quiet), 0)
    return 1e3 * (time.perf_counter() - start)


def main(binodal: str, *files: str) -> None:
    names = [row["model"] for row in rows([binodal, "list", "models"])]
    subjects = [("built in", name, ["--model", name, "--fluid", "nitrogen"]) for name in names]
    subjects += [("real", row["fluid"], ["--fluid", row["fluid"]]) for row in rows([binodal, "list", "fluids"])]
    subjects += [("file", Path(file).stem, ["--model-file", file]) for file in files]
    cases = [(("built in", "--version"), "", [binodal, "--version"])]
    cases += [((kind, q), name, command) for kind, name, model in subjects for q, command in questions(binodal, model)]
    best = [milliseconds(command) for _, _, command in cases]
    for _ in range(ROUNDS - 1):
        best = [min(t, milliseconds(case[2])) if t > TARGET_MS / 2 else t for t, case in zip(best, cases)]
    groups = defaultdict(list)
    for (group, name, _), t in zip(cases, best):
        groups[group].append((t, name))
    print(f"\nThe command, in ms\n{'':36}{'cases':>6}{'median':>8}{'slowest':>9}")
    for (kind, question), times in sorted(groups.items()):
        middle = statistics.median(t for t, _ in times)
        print(f"{kind:10}{question:26}{len(times):6}{middle:8.1f}{max(times)[0]:9.1f}  {max(times)[1]}")
    late = sum(t >= TARGET_MS for times in groups.values() for t, _ in times)
    print(f"{late} of {len(cases)} take {TARGET_MS:.0f} ms or more")


if __name__ == "__main__":
    main(*sys.argv[1:])
