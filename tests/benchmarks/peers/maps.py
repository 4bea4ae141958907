"""Times whole maps of Peng-Robinson binaries beside the traces of teqp and thermopack. Usage: maps.py PROBE

teqp traces the critical lines from the two components, with its test of local stability. It has no call for the rest of
a map. thermopack's global plot has its default limits, and a process of its own, since it may stop the program.
"""

import multiprocessing
import os
import tempfile
import time

import numpy as np
import teqp
from binodal_probe import ask
from thermopack.cubic import cubic

CASES = ["C1,C3", "CO2,C2", "CO2,NC8", "N2,C2", "C1,NC6"]


def milliseconds(call):
    best = float("inf")
    for _ in range(5):
        start = time.perf_counter()
        call()
        best = min(best, time.perf_counter() - start)
    return 1e3 * best


def teqp_time(Tc, pc, acentric, kij):
    model = teqp.canonical_PR(Tc, pc, acentric, np.array([[0, kij], [kij, 0]]))
    options = teqp.TCABOptions()
    options.polish = options.calc_stability = True
    densities = np.diag(pc / (0.3074013086987038 * 8.31446261815324 * Tc))
    return milliseconds(
        lambda: [model.trace_critical_arclength_binary(Tc[i], densities[i], "", options) for i in (0, 1)]
    )


def thermopack_time(names, kij, result, folder):
    model = cubic(names, "PR")
    model.set_kij(1, 2, kij)
    for stream in (1, 2):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream)
    os.chdir(folder)  # It writes a file.
    result.value = milliseconds(model.global_binary_plot)


print(f"{'ms':10}{'binodal':>10}{'lines':>7}{'ends':>6}{'teqp':>10}{'thermopack':>12}", flush=True)
for number, names in enumerate(CASES):
    ns, lines, ends, kij, *constants = ask("map", number)
    result = multiprocessing.Value("d", np.nan)
    with tempfile.TemporaryDirectory() as folder:
        child = multiprocessing.get_context("fork").Process(target=thermopack_time, args=(names, kij, result, folder))
        child.start()
        child.join(120)
        child.kill()
    own = f"{names:10}{1e-6 * ns:10.1f}{lines:7.0f}{ends:6.0f}"
    print(f"{own}{teqp_time(*np.reshape(constants, (3, 2)), kij):10.1f}{result.value:12.1f}", flush=True)
