"""Models that are written in Python, against closed forms."""

import dataclasses
import functools
import math
import pickle
from typing import NamedTuple

import binodal
import numpy as np
import pytest
from pytest import approx

R = binodal.gas_constant
A, B = 0.1362, 3.22e-5
TC, PC, RHO_C = 8 * A / (27 * R * B), A / (27 * B**2), 1 / (3 * B)


class Berthelot:
    def residual_helmholtz(self, T, rho):
        return -np.log(1 - 3.22e-5 * rho) - 20.52 * rho / (binodal.gas_constant * T**2)

    def max_density(self, T):
        return 1 / 3.22e-5


class Equation:
    def residual_helmholtz(self, T, rho):
        return -np.log(1 - self.b * rho) - self.a * rho / (R * T)

    def max_density(self, T):
        return 1 / self.b


@dataclasses.dataclass(frozen=True, slots=True)
class VanDerWaals(Equation):
    a: float = A
    b: float = B


class OfClass(Equation):
    a, b = A, B


class Tuple(NamedTuple):
    a: float = A
    b: float = B

    def compressibility(self, T, rho):
        return 1 / (1 - self.b * rho) - self.a * rho / (R * T)

    def max_density(self, T):
        return 1 / self.b


def function(T, rho, a=A, b=B):
    return -np.log1p(-b * rho) - a * rho / (R * T)


MODELS = {
    "dataclass": lambda: binodal.Model(VanDerWaals()),
    "class attributes": lambda: binodal.Model(OfClass()),
    "Z of a tuple": lambda: binodal.Model(Tuple()),
    "function": lambda: binodal.Model(function, max_density=lambda T, b: 1 / b),
    "function, limit as text": lambda: binodal.Model(
        function, max_density="1/b", parameters={"a": A, "b": "3.22e-5 m3/mol"}
    ),
    "function as a fluid": lambda: binodal.Fluid(function, max_density="1/b"),
    "text": lambda: binodal.Model("-log(1 - b*rho) - a*rho/(R*T)", max_density="1/b", parameters={"a": A, "b": B}),
}


@pytest.mark.parametrize("name", MODELS)
def test_each_form_of_van_der_waals(name, tmp_path):
    model = MODELS[name]()
    assert {name: parameter.value for name, parameter in model.parameters.items()} == {"a": A, "b": B}
    model.save(tmp_path / "model.json")
    for twin in (model, pickle.loads(pickle.dumps(model)), binodal.Fluid(model_file=tmp_path / "model.json")):
        critical = binodal.critical_point(twin)
        assert (critical.T, critical.p, critical.rho) == approx((TC, PC, RHO_C), rel=1e-12)
    assert binodal.check_model(model).is_ok


def test_the_solvers():
    model = binodal.Model(VanDerWaals())
    # Lekner's parametric solution, Am. J. Phys. 50 (1982) 161.
    y = np.linspace(0.2, 3, 50)
    f = (y * np.cosh(y) - np.sinh(y)) / (np.sinh(y) * np.cosh(y) - y)
    g = 1 + 2 * f * np.cosh(y) + f**2
    T, p = TC * 27 * f * (f + np.cosh(y)) / (4 * g**2), PC * 27 * f**2 * (1 - f**2) / g**2
    liquid = 3 * RHO_C * f * (np.exp(y) + f) / g
    np.testing.assert_allclose(binodal.saturation(model, T).rho_liquid, liquid, rtol=1e-11)
    np.testing.assert_allclose(binodal.saturation_at_pressure(model, p).T, T, rtol=1e-11)
    np.testing.assert_allclose(binodal.density(model, T, p, "liquid", threads=2), liquid, rtol=1e-10)
    np.testing.assert_allclose(binodal.equilibrium_pressure(model, T, RHO_C), p, rtol=1e-10)
    assert binodal.pressure(model, 200, 1e4) == approx(R * 200 * 1e4 / (1 - B * 1e4) - A * 1e8, rel=1e-14)
    assert binodal.virial_coefficient(model, [100, 300]) == approx(B - A / R / np.array([100, 300]), rel=1e-13)
    assert binodal.virial_coefficients(model, 300).B4 == approx(B**3, rel=1e-12)
    assert binodal.boyle_temperature(model) == approx(A / (R * B), rel=1e-12)
    assert binodal.max_inversion_temperature(model) == approx(6.75 * TC, rel=1e-12)
    assert binodal.inversion_point(model, [3 * TC]).p == approx([9 * PC], rel=1e-10)
    assert binodal.inversion_peak(model).p == approx(9 * PC, rel=1e-10)
    assert binodal.spinodal(model, 27 / 32 * TC).liquid.rho == approx(1.5 * RHO_C, rel=1e-10)
    assert binodal.residual_derivatives(model, 200, 1e4).a_T == approx(A * 1e4 / (R * 200), rel=1e-14)
    assert len(binodal.all_densities(model, T[5], p[5])) == 2
    assert binodal.critical_point(Berthelot()).T == approx(math.sqrt(8 * 20.52 / (27 * R * 3.22e-5)), rel=1e-12)


def test_failures_of_the_solvers():
    model = binodal.Model(VanDerWaals())
    T = np.full(40000, 100.0)
    T[[3, 39999]] = 200
    found = binodal.saturation(model, T)
    assert list(np.flatnonzero(np.isnan(found.p))) == list(found.failures) == [3, 39999]
    assert found.failures[3].code == "no_such_state"
    failures = {}
    assert np.isnan(binodal.density(model, [[-1, 300]], 1e5, failures=failures)[0, 0]) and list(failures) == [(0, 0)]
    assert binodal.density(model, [], 1e5).shape == (0,)
    with pytest.raises(binodal.Error):
        binodal.saturation(model, 200)
    with pytest.warns(binodal.Notice, match="valid range"):
        binodal.density("water", [300, 5000], 1e5)


def test_the_model_is_called_once_and_left_alone():
    calls = []

    class Counting(OfClass):
        def residual_helmholtz(self, T, rho):
            calls.append(T)
            return super().residual_helmholtz(T, rho)

    source = Counting()
    binodal.saturation(binodal.Model(source), np.linspace(90, 140, 100))
    assert len(calls) == 1 and source.a == A and not vars(source)


def test_a_cached_value_follows_its_parameter():
    class Cached(Equation):
        root, b = math.sqrt(A), B
        a = functools.cached_property(lambda self: self.root**2)

    source = Cached()
    assert source.a == approx(A)
    assert list(binodal.Model(source).parameters) == ["root", "b"]


def helmholtz(expression):
    """The value at 300 K and 2 mol/m3 of a recorded function."""
    return (
        binodal.residual_derivatives(
            binodal.Model(lambda T, rho: rho * expression(T / 200, rho), max_density=10), 300, 2
        ).a
        / 2
    )


N = np.array([0.5, -1.5, 2.0])
EXPRESSIONS = [
    lambda t, d: (
        -(t**2) - (-t) ** 2 + 2**-t + (t**d) ** 2 + t**d**2 - (t - d) - -1 / (t * d) / (d / t) + (-2.0) ** 2 * t
    ),
    lambda t, d: np.sum(N * t**N * np.exp(-(d**N))) + N @ np.array([t, d, 1.0]),
    lambda t, d: np.polyval(N, t) + np.polynomial.polynomial.polyval(d, N) + sum(n * t**k for k, n in enumerate(N)),
    lambda t, d: np.where((t > 1) & ~(d >= 3) | (t == 7), t, d) + binodal.select(t < 1, t, d) + (t > 1) * d,
    lambda t, d: np.maximum(t, d) + np.minimum(1, t) + abs(t - d) + np.clip(t, 0, 1.2) + np.square(t) + np.log2(d),
    lambda t, d: (
        np.arctan(t) + np.arcsinh(d) + np.cbrt(t) + np.tanh(t) + np.log10(t) + binodal.erf(t) + binodal.erfc(d)
    ),
    lambda t, d: np.float64(2) * t + np.array(3.0) / d + np.int32(2) ** t + np.where(t > N, t, N).sum(),
    lambda t, d: np.select([t < 1, t < 2], [d, t], 7) + np.sign(t - d),
    lambda t, d: sum(1 / (t + k) for k in range(3000)),
]


@pytest.mark.parametrize("expression", EXPRESSIONS)
def test_a_record_computes_what_numpy_does(expression):
    assert helmholtz(expression) == approx(expression(np.float64(1.5), np.float64(2)), rel=1e-13)


def test_implicit_roots_have_exact_derivatives():
    def implicit(T, rho):
        strength = 1e-4 * rho * np.expm1(900 / T)
        X = binodal.implicit_root(lambda X: X * (1 + strength * X) - 1, 0.5)
        return 2 * np.log(X) - X + 1

    def system(T, rho):
        strength = 1e-4 * rho * np.expm1(900 / T)
        X, Y = binodal.implicit_root(
            lambda v: [v[0] * (1 + strength * v[1]) - 1, v[1] * (1 + strength * v[0]) - 1], [1, 1]
        )
        return np.log(X * Y) - (X + Y) / 2 + 1

    def nested(T, rho):
        strength = 1e-4 * rho * np.expm1(900 / T)

        def outer(X):
            shared = strength * X
            return binodal.implicit_root(lambda Y: Y * (1 + shared) + shared - shared - 1, 1) - X

        X = binodal.implicit_root(outer, 0.5)
        return 2 * np.log(X) - X + 1

    def explicit(T, rho):
        X = 2 / (1 + np.sqrt(1 + 4e-4 * rho * np.expm1(900 / T)))
        return 2 * np.log(X) - X + 1

    expected = binodal.residual_derivatives(binodal.Model(explicit, max_density=3e4), 300, 5000)
    for form in (implicit, system, nested):
        found = binodal.residual_derivatives(binodal.Model(form, max_density=3e4), 300, 5000)
        assert dataclasses.astuple(found)[1:] == approx(dataclasses.astuple(expected)[1:], rel=1e-11)
        assert form(300.0, 5000.0) == approx(explicit(300.0, 5000.0), rel=1e-13)


def into_floats(t, d):
    terms = np.zeros(2)
    terms[0] = t
    return terms.sum()


@pytest.mark.parametrize(
    "expression, advice",
    [
        (lambda t, d: t if d > 1 else d, "np.where"),
        (lambda t, d: max(t, d), "np.maximum"),
        (lambda t, d: math.log(t), "np.log"),
        (lambda t, d: math.pow(d, 2), "np.log"),
        (into_floats, "array of floats"),
        (lambda t, d: np.floor(t), "cannot use floor"),
        (lambda t, d: np.exp([t, 1.0]).sum(), "for each"),
        (lambda t, d: t * 1j, "real numbers"),
        (lambda t, d: np.array([t, d]), "one number"),
    ],
)
def test_a_mistake_says_what_to_write(expression, advice):
    with pytest.raises(binodal.Error, match=advice):
        helmholtz(expression)


def test_other_mistakes():
    for source, words in ((Berthelot, r"Berthelot\(\)"), (function, "max_density"), (3, "no function")):
        with pytest.raises(binodal.Error, match=words):
            binodal.Model(source)
    with pytest.raises(binodal.Error, match="column 1"):
        binodal.Model("__import__('os').system('true')", max_density=1)


def test_optional_members_make_a_whole_fluid():
    class Argon(OfClass):
        molar_mass = 0.04

        def ideal_helmholtz(self, T):
            return -1.5 * np.log(T)

        def valid_range(self):
            return (80.0, 600.0, math.inf)

    for fluid in (binodal.Model(Argon()), binodal.Fluid(OfClass(), cp=2.5 * R, molar_mass=0.04)):
        state = fluid.state(T=300, rho=1e4)
        assert (state.molar_cv, state.mass_density) == approx((1.5 * R, 400), rel=1e-12)
        assert fluid.state(p=state.p, h=state.h).T == approx(300, rel=1e-11)
    assert binodal.Model(Argon()).valid_range == (80, 600, math.inf)
    assert binodal.Fluid("argon", model=OfClass()).state(T=300, rho=1e4).molar_cv == approx(1.5 * R, rel=1e-12)


class Mixture:
    components = 2

    def __init__(self, k=0.05):
        self.a = np.array([0.23, 0.94])
        self.b = [4.3e-5, 9.0e-5]
        self.k = k

    def residual_helmholtz(self, T, rho, x):
        cross = np.sqrt(self.a[0] * self.a[1]) * (1 - self.k)
        a = x[0] ** 2 * self.a[0] + 2 * x[0] * x[1] * cross + x[1] ** 2 * self.a[1]
        return -np.log(1 - np.dot(x, self.b) * rho) - a * rho / (R * T)

    def max_density(self, T, x):
        return 1 / np.dot(x, self.b)


def test_a_mixture_has_equal_fugacities():
    def fugacities(T, rho, x):
        a, b = np.array([0.23, 0.94]), np.array([4.3e-5, 9.0e-5])
        cross = np.sqrt(np.outer(a, a)) * (1 - 0.05 * (1 - np.eye(2)))
        free = 1 - x @ b * rho
        return x * rho * R * T / free * np.exp(b * rho / free - 2 * rho * cross @ x / (R * T))

    model = binodal.Model(Mixture())
    assert binodal.check_model(model).is_ok
    for fluid in (
        binodal.Fluid(model, composition=[0.5, 0.5]),
        binodal.Fluid({"methane": 0.5, "propane": 0.5}, model=Mixture()),
    ):
        vapor, liquid = pickle.loads(pickle.dumps(fluid)).state(T=260, p=3e6).phases
        assert fugacities(260, vapor.rho, vapor.mole_fractions) == approx(
            fugacities(260, liquid.rho, liquid.mole_fractions), rel=1e-9
        )
    with pytest.raises(binodal.Error, match="components"):
        binodal.Fluid({"methane": 0.5, "ethane": 0.2, "propane": 0.3}, model=model)
    points = binodal.Fluid(model, composition=[0.3, 0.7]).bubble_points(T=[220, 240, 260])
    fit = binodal.fit(Mixture(k=0.0), binodal.Data("bubble_pressure", points.p, T=points.T, x=0.3))
    assert fit.values["k"] == approx(0.05, rel=1e-7)
    assert pickle.loads(pickle.dumps(fit)).fluid.parameters["k"].value == fit.values["k"]
