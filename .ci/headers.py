#!/usr/bin/python3
"""Compiles every header alone under clang++, with warnings as errors. Usage: headers.py SCRATCH

A header is compiled on top of the largest precompiled one that it includes anyway, which hides no missing include.
It is compiled for binodal::runtime, which leaves out the costly definitions. Those are headers too, and so are checked
once; the manual's programs compile them header-only.
"""

import functools
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

INCLUDE = Path(__file__).resolve().parent.parent / "include"
COMPILE = f"clang++-19 -std=c++20 -I{INCLUDE} -isystem /usr/include/eigen3 -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Werror".split()
SEPARATE = ["-DBINODAL_SEPARATE_COMPILATION", "-DBINODAL_SEPARATE_RUNTIME"]
# Each saves more parsing, in the headers that include it, than it takes to precompile.
BASES = [
    "core/scalar",
    "core/error",
    "core/detail/jet",
    "core/detail/isotherm",
    "potentials/detail/scattering",
    "solvers/detail/saturation/sure_saturation",
    "batch/detail/pack",
    "tables/detail/outline",
    "dynamic/detail/compiled",
    "mixtures/detail/evaluator",
    "mixtures/solvers/detail/stability",
    "mixtures/solvers/detail/tie_stability",
    "fit/report",
    "io/detail/words",
    "io/detail/text",
    "io/detail/table_header",
    "numerics/detail/quadrature",
    "dynamic/model",
    "fluids/catalog",
    "io/model_file",
    "runtime/detail/engine",
    "runtime/dynamic_fluid",
]


@functools.cache
def includes_of(header):
    """Those that no macro decides on."""
    text = re.sub(r"^#if.*?^#endif", "", (INCLUDE / header).read_text(), flags=re.M | re.S)
    return re.findall(r'^#include "(binodal/.*)"', text, re.M)


def closure(header):
    found = [header]
    for known in found:
        found.extend(name for name in includes_of(known) if name not in found)
    return found


def run(command, header):
    result = subprocess.run(command, input=f"#include <{header}>\n", text=True, capture_output=True, check=False)
    sys.stderr.write(result.stderr)
    return result.returncode == 0


def check_all(scratch, pool):
    stubs = {f"binodal/{base}.hpp": scratch / f"{base.replace('/', '_')}.hpp" for base in BASES}

    def precompile(base):
        stubs[base].write_text(f"#include <{base}>\n")
        return run(
            [
                *COMPILE,
                *SEPARATE,
                "-fpch-instantiate-templates",
                "-x",
                "c++-header",
                stubs[base],
                "-o",
                f"{stubs[base]}.pch",
            ],
            base,
        )

    def check(header):
        below = (base for base in stubs if base in closure(header) and (base == header or header not in closure(base)))
        base = max(below, key=lambda base: Path(f"{stubs[base]}.pch").stat().st_size, default=None)
        return run(
            [*COMPILE, *SEPARATE, *(["-include", stubs[base]] if base else []), "-fsyntax-only", "-x", "c++", "-"],
            header,
        )

    headers = sorted(path.relative_to(INCLUDE).as_posix() for path in INCLUDE.rglob("*.hpp"))
    is_sound = all(list(pool.map(precompile, stubs))) and all(list(pool.map(check, headers)))
    for stub in stubs.values():
        Path(f"{stub}.pch").unlink(missing_ok=True)
    return is_sound


if __name__ == "__main__":
    with ThreadPoolExecutor(os.cpu_count()) as workers:
        sys.exit(not check_all(Path(sys.argv[1]).resolve(), workers))
