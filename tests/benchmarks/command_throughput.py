"""command_throughput.py BINODAL: the command's time for each of a million states, printing included."""

import subprocess
import sys
import time

STATES = 1_000_000
ROUNDS = 5
CASES = {
    "Peng-Robinson at T and p": "--model peng-robinson --fluid water --T 280:999.28:0.72 --p 0.5bar:500bar:0.5bar",
    "reference water at p and h": "--fluid water --p 0.5bar:500bar:0.5bar --h 2000:61940:60",
}


def seconds(command: list[str]) -> float:
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def main(binodal: str) -> None:
    commands = [[binodal, "state", *options.split(), "--format", "csv"] for options in CASES.values()]
    rounds = [[seconds(command) for command in commands] for _ in range(ROUNDS)]
    best = [min(times) for times in zip(*rounds)]
    for name, taken in zip(CASES, best):
        print(f"{name:28}{1e6 * taken / STATES:6.2f} us for each state, {taken / best[0]:.2f} times the first")


if __name__ == "__main__":
    main(*sys.argv[1:])
