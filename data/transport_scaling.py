"""Fits of entropy scaling and of the dilute gas, in the forms of include/binodal/transport/coefficients.hpp."""

from math import pi

import numpy as np
from reference_fluids import GAS_CONSTANT
from scipy.optimize import brentq, least_squares
from transport_sources import AVOGADRO, BOLTZMANN

EXPONENTS = {"viscosity": np.array([1.8, 2.4, 2.8, 4]), "conductivity": np.array([1, 1.5, 2, 2.5])}
START = {"viscosity": [0.35, -0.14, 0.03, 0], "conductivity": [1, 0, 1.5, -0.1]}
CRITICAL_OVER_EPSILON = 1.2593


def scaling_sum(kind, n, s, s_max=np.inf):
    """It goes on straight beyond s_max."""
    s = np.asarray(s, dtype=float)[..., None]
    end, power = np.minimum(s, s_max), EXPONENTS[kind]
    return (end**power + power * end ** (power - 1) * (s - end)) @ np.asarray(n)[: len(power)]


def excess(kind, n, s, s_max=np.inf):
    total = scaling_sum(kind, n, s, s_max)
    return np.expm1(np.minimum(total, 200)) if kind == "viscosity" else total


def gas_viscosity(gas, M, T):
    t = T / gas[1]
    omega = 1.16145 * t**-0.14874 + 0.52487 * np.exp(-0.7732 * t) + 2.16178 * np.exp(-2.43787 * t)
    return 5 / 16 * np.sqrt(M / AVOGADRO * BOLTZMANN * T / pi) / (gas[0] ** 2 * omega)


def gas_conductivity(gas, M, T, cp_ideal):
    return (
        gas_viscosity(gas, M, T)
        * GAS_CONSTANT
        / M
        * (3.75 + np.maximum(gas[2] + gas[3] * gas[1] / T, 0) * (cp_ideal - 2.5))
    )


def fit_gas(fluid, T, viscosity, conductivity):
    """A weak pull towards the usual values settles what a narrow range of temperatures leaves open."""
    cp_ideal = np.array([fluid.point(t, 1e-6).cp_ideal for t in T])
    epsilon = fluid.Tc / CRITICAL_OVER_EPSILON
    x = least_squares(
        lambda x: [*np.log(gas_viscosity([1e-10 * x[0], epsilon * np.exp(x[1])], fluid.M, T) / viscosity), 0.02 * x[1]],
        [4, 0],
    ).x
    size = [1e-10 * x[0], epsilon * np.exp(x[1])]
    x = least_squares(
        lambda x: [
            *np.log(gas_conductivity([*size, *x], fluid.M, T, cp_ideal) / conductivity),
            0.02 * (x[0] - 1.32),
            0.04 * x[1],
        ],
        [1.32, 0],
    ).x
    return [*size, *x]


class Targets:
    """Values of one property, as base + unit * excess(s)."""

    def __init__(self, fluid, kind, points, values, bases):
        self.kind, self.values, self.bases = kind, np.array(values), np.array(bases)
        self.s = np.array([at.s for at in points])
        self.units = np.array([fluid.unit(kind, at) for at in points])

    def misses(self, n, xi=1, s_max=np.inf):
        return np.log(
            np.maximum((self.bases + self.units * excess(self.kind, n, self.s / xi, s_max)) / self.values, 1e-3)
        )


def falls(kind, n, s_max):
    return 10 * np.minimum(np.diff(scaling_sum(kind, n, np.linspace(0, 1.02 * s_max, 40))), 0)


def fit_law(targets, prior=None):
    """The sum must rise. Below the data's least entropy it is drawn to the `prior`, a function of s."""
    kind, s_max = targets.kind, targets.s.max()
    gap = np.linspace(0.1, 0.7, 4) * targets.s.min()

    def residuals(n):
        pull = [] if prior is None else 0.1 * (excess(kind, n, gap) / prior(gap) - 1)
        return [*targets.misses(n), *falls(kind, n, s_max), *pull]

    power = EXPONENTS[kind]
    wanted = np.maximum((targets.values - targets.bases) / targets.units, 0)
    start = np.linalg.lstsq(
        targets.s[:, None] ** power, np.log1p(wanted) if kind == "viscosity" else wanted, rcond=None
    )[0]
    fits = [
        least_squares(residuals, first, loss="soft_l1", f_scale=0.05, x_scale=s_max**-power)
        for first in (start, START[kind])
    ]
    return min(fits, key=lambda fit: fit.cost).x, s_max


def fit_shape(all_targets, s_max):
    """One set of coefficients for all fluids, each of which has its own xi. The mean of ln xi is zero."""
    kind = all_targets[0].kind
    count = len(EXPONENTS[kind])

    def residuals(x):
        n, log_xi = x[:count], x[count:]
        return np.concatenate(
            [t.misses(n, np.exp(k), s_max) for t, k in zip(all_targets, log_xi)]
            + [falls(kind, n, s_max), [log_xi.sum()]]
        )

    return least_squares(residuals, [*START[kind], *np.zeros(len(all_targets))], loss="soft_l1", f_scale=0.05).x[:count]


def xi_for(kind, n, s_max, s, wanted):
    return brentq(lambda xi: excess(kind, n, s / xi, s_max) - wanted, 0.02, 50)
