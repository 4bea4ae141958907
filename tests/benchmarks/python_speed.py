"""Times the Python package beside CoolProp and FeOs, in one run. docs/performance.md has the figures.

Its argument is the program that times the same model in C++.
"""

import subprocess
import sys
import time

import binodal
import binodal.coolprop
import CoolProp
import feos
import numpy as np
import si_units as si
from CoolProp.CoolProp import PropsSI

R = binodal.gas_constant
TC, PC, ACENTRIC = 369.96, 4.25e6, 0.153  # Propane, as in python_twin.cpp
RANDOM = np.random.default_rng(1)


def best(call, count=1, repeats=5):
    """The shortest time for one of `count` answers, in microseconds."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return 1e6 * min(times) / count


def report(name, peer_name, peer, own):
    print(f"{name:44}{own:11.3f} us   {peer_name:10}{peer:12.3f} us   ratio {peer / own:8.2f}")


def first_answer():
    def started(program):
        return best(lambda: subprocess.run([sys.executable, "-c", program], check=True), repeats=3)

    peer = started("from CoolProp.CoolProp import PropsSI; PropsSI('T', 'P', 1e5, 'H', 3e6, 'Water')")
    report(
        "from start to a first answer",
        "CoolProp",
        peer,
        started("import binodal; binodal.Fluid('water').state(p=1e5, h=3e6, basis='mass').T"),
    )


def water():
    p, h = 10 ** RANDOM.uniform(4, 7.7, 100_000), RANDOM.uniform(1e5, 4e6, 100_000)
    fluid, few = binodal.Fluid("water"), 2000
    np.testing.assert_allclose(
        fluid.state(p=p, h=h, basis="mass").T[:few], PropsSI("T", "P", p[:few], "H", h[:few], "Water"), rtol=1e-7
    )
    peer = best(lambda: PropsSI("T", "P", p[:few], "H", h[:few], "Water"), few)
    report("water (p, h), in an array", "PropsSI", peer, best(lambda: fluid.state(p=p, h=h, basis="mass").T, len(p)))

    pairs = list(zip(p[:few].tolist(), h[:few].tolist()))
    state = CoolProp.AbstractState("HEOS", "Water")
    own = best(lambda: [fluid.state(p=p, h=h, basis="mass").T for p, h in pairs], few, 20)
    peer = best(lambda: [PropsSI("T", "P", p, "H", h, "Water") for p, h in pairs], few)
    report("water (p, h), one at a time", "PropsSI", peer, own)
    report(
        "",
        "its state",
        best(lambda: [(state.update(CoolProp.HmassP_INPUTS, h, p), state.T()) for p, h in pairs], few),
        own,
    )
    report(
        "  through binodal.coolprop",
        "PropsSI",
        peer,
        best(lambda: [binodal.coolprop.PropsSI("T", "P", p, "H", h, "Water") for p, h in pairs], few, 20),
    )


def blend():
    fluid, few = binodal.Fluid("R448A", reference="components"), 40
    p = RANDOM.uniform(2e5, 2.5e6, 4000)
    h = fluid.state(p=p, quality=RANDOM.uniform(0.02, 0.98, len(p)), basis="mass").h
    answers = []
    peer = best(lambda: answers.append(PropsSI("T", "P", p[:few], "H", h[:few], "R448A.mix")), few, 1)
    np.testing.assert_allclose(fluid.state(p=p[:few], h=h[:few], basis="mass").T, answers[0], rtol=1e-5)
    report(
        "R448A (p, h) with two phases, in an array",
        "PropsSI",
        peer,
        best(lambda: fluid.state(p=p, h=h, basis="mass").T, len(p)),
    )


class PengRobinson:
    a = 0.45724 * (R * TC) ** 2 / PC
    b = 0.07780 * R * TC / PC
    kappa = 0.37464 + 1.54226 * ACENTRIC - 0.26992 * ACENTRIC**2

    def residual_helmholtz(self, T, rho):
        alpha = (1 + self.kappa * (1 - np.sqrt(T / TC))) ** 2
        y = self.b * rho
        return -np.log(1 - y) - self.a * alpha / (8**0.5 * self.b * R * T) * np.log(
            (1 + (1 + 2**0.5) * y) / (1 + (1 - 2**0.5) * y)
        )

    def max_density(self, T):
        return 1 / self.b


class ForFeos(PengRobinson):
    """FeOs counts molecules in cubic angstroms, and takes the Helmholtz energy of such a volume."""

    per_angstrom = 1e30 / binodal.avogadro_constant

    def components(self):
        return 1

    def subset(self, indices):
        return self

    def molar_weight(self):
        return np.array([44.0962])

    def max_density(self, moles):
        return 0.9 / self.b / self.per_angstrom

    def helmholtz_energy(self, state):
        return state.density * self.residual_helmholtz(state.temperature, self.per_angstrom * state.density)


def own_model(twin):
    count, few = 100_000, 100
    steps = np.arange(count)
    T, p = 250 + 300 * (steps * 0.6180339887 % 1), 10 ** (4 + 3.5 * (steps * 0.7548776662 % 1))
    T_sat = 200 + 165 * (steps * 0.6180339887 % 1)
    model = binodal.Model(PengRobinson())
    compiled = [
        [float(word) for word in line.split()] for line in subprocess.check_output([twin], text=True).splitlines()
    ]
    peer = feos.EquationOfState.python_residual(ForFeos())
    cases = {
        "density": (
            lambda: binodal.density(model, T, p),
            lambda: [
                feos.State(peer, temperature=T[k] * si.KELVIN, pressure=p[k] * si.PASCAL).density
                / (si.MOL / si.METER**3)
                for k in range(few)
            ],
        ),
        "saturation": (
            lambda: binodal.saturation(model, T_sat).rho_liquid,
            lambda: [
                feos.PhaseEquilibrium.pure(peer, T_sat[k] * si.KELVIN).liquid.density / (si.MOL / si.METER**3)
                for k in range(few)
            ],
        ),
    }
    for (name, (own, of_feos)), (time_in_cpp, total) in zip(cases.items(), compiled):
        np.testing.assert_allclose(own().sum(), total, rtol=1e-10)
        np.testing.assert_allclose(own()[:few], of_feos(), rtol=1e-6)
        report(f"{name} of a Python model, in an array", "C++", time_in_cpp, best(own, count, 15))
        report("", "FeOs", best(of_feos, few, 3), best(own, count, 15))


if __name__ == "__main__":
    print(f"binodal on {binodal.lane_width} lanes, CoolProp {CoolProp.__version__}, FeOs {feos.__version__}")
    first_answer()
    water()
    blend()
    own_model(sys.argv[1])
