"""command_throughput.py BINODAL: the command's time for each of a million states, printing included."""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

STATES = 1_000_000
ROUNDS = 5
CASES = {
    "Peng-Robinson at T and p": "--model peng-robinson --fluid water --T 280:999.28:0.72 --p 0.5bar:500bar:0.5bar",
    "reference water at p and h": "--fluid water --p 0.5bar:500bar:0.5bar --h 2000:61940:60",
    "the first, from a log": "--model peng-robinson --fluid water --input {log}",
}


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def write_log(path: Path) -> None:
    rows = (f"{k},{280 + 0.72 * (k // 1000):.2f},{0.5 * (k % 1000 + 1)}\n" for k in range(STATES))
    path.write_text("time (s),T (K),p (bar)\n" + "".join(rows))


def main(binodal: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        log = Path(folder) / "log.csv"
        write_log(log)
        cases = [[word.format(log=log) for word in options.split()] for options in CASES.values()]
        commands = [[binodal, "state", *options, "--format", "csv"] for options in cases]
        rounds = [[seconds(command) for command in commands] for _ in range(ROUNDS)]
    best = [min(times) for times in zip(*rounds)]
    for name, taken in zip(CASES, best):
        print(f"{name:28}{1e6 * taken / STATES:6.2f} us for each state, {taken / best[0]:.2f} times the first")


if __name__ == "__main__":
    main(*sys.argv[1:])
