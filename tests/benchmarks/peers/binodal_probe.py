"""binodal, through the program built from probe.cpp, whose path is the script's one argument."""

import subprocess
import sys

import numpy as np

process = subprocess.Popen([sys.argv[1]], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)


def ask(*words):
    print(*words, file=process.stdin, flush=True)
    line = process.stdout.readline()
    if line.startswith("error") or not line:
        raise RuntimeError(line.strip())
    return np.array(line.split(), float)
