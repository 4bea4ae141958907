import pickle

import binodal
import numpy as np
import pytest

R = binodal.gas_constant
pytestmark = pytest.mark.filterwarnings("ignore::binodal.Notice")


def axes_of(columns):
    pytest.importorskip("matplotlib").use("agg")
    return columns.plot()


def test_the_map_of_a_python_model():
    def equal_sizes(T, rho, x):
        a = 0.2 * x[0] ** 2 + 2 * 0.45116279069767434 * x[0] * x[1] + 0.7302325581395347 * x[1] ** 2
        return -np.log(1 - 4e-5 * rho) - a * rho / (R * T)

    diagram = binodal.Model(equal_sizes, components=2, max_density=25000.0).global_diagram()
    assert diagram.type[0] == "IV"
    assert diagram.T[diagram.kind == "upper_critical"][-1] == pytest.approx(193.0999941, abs=1e-7)
    assert "critical, unstable" in [line.get_label() for line in axes_of(diagram).lines]


def test_a_ternary_diagram_and_lines_of_quality():
    names = ["methane", "n_butane", "n_decane"]
    diagram = binodal.Fluid(names, "peng-robinson").ternary_diagram(344.0, 2e7)
    plait = {name: diagram[f"x_{name}_1"][diagram.kind == "plait_point"][0] for name in names}
    gas = binodal.Fluid(plait, "peng-robinson")
    assert gas.critical_points().T[0] == pytest.approx(344.0, rel=1e-7)
    assert len(axes_of(diagram).lines) > 5
    envelope = gas.envelope(quality=[0.9])
    rows = (envelope.kind == "quality") & (envelope.p < 1e7)
    assert gas.state(T=envelope.T[rows], p=envelope.p[rows]).quality == pytest.approx(np.full(rows.sum(), 0.9))
    assert rows.sum() > 20


def test_an_excess_gibbs_energy_in_python_is_nrtl_without_alpha():
    def margules(T, x, A, B=0.0):
        return (A / T + B) * x[0] * x[1]

    options = {"fluid": {"ethanol": 0.4, "water": 0.6}, "model": "peng-robinson", "mixing": "wong-sandler"}
    own = binodal.Fluid(**options, excess_gibbs=margules, parameters={"A": 350.0})
    nrtl = binodal.Fluid(**options, parameters={"b12": 200.0, "b21": 150.0, "alpha": 0.0})
    assert pickle.loads(pickle.dumps(own)).bubble_points(T=350.0).p == pytest.approx(nrtl.bubble_points(T=350.0).p)


def test_parameter_files(tmp_path):
    path = tmp_path / "pure.json"
    path.write_text(
        '[{"identifier": {"name": "mine"}, "molarweight": 16, "m": 1, "sigma": 3.7039, "epsilon_k": 150.03}]'
    )
    expected = binodal.Fluid("methane", "pc-saft").critical_points().T
    assert binodal.Fluid("mine", parameter_files=path).critical_points().T == pytest.approx(expected, rel=1e-12)


def test_an_integral_and_a_derivative_in_a_python_model():
    def equation(T, rho, a=0.1362, b=3.22e-5):
        repulsion = binodal.integral(lambda r: b / (1 - b * r), 0.0, rho)
        return repulsion - binodal.derivative(lambda r: a * r * r / 2, rho) / (R * T) * np.hypot(0.6, 0.8 + 0 * T)

    model = binodal.Model(equation, max_density="1/b")
    assert binodal.critical_point(model).T == pytest.approx(8 * 0.1362 / (27 * R * 3.22e-5), rel=1e-10)


def test_the_errors_of_a_fit_reach_its_results_and_its_plots():
    T = [230.0, 260.0, 290.0, 320.0]
    data = binodal.Data("vapor_pressure", [0.97e5, 3.1e5, 7.7e5, 16e5], T=T)
    data += binodal.Data("liquid_density", [13200, 12400, 11500, 10300], T=T)
    fit = binodal.fit(binodal.Fluid("propane", "peng-robinson"), data)
    fluid = pickle.loads(pickle.dumps(fit.fluid))
    Tc = fluid.with_error(lambda each: binodal.critical_point(each).T)
    assert Tc.standard_error == pytest.approx(fit.estimates["Tc"].standard_error, rel=1e-6)
    assert Tc.high == pytest.approx(fit.estimates["Tc"].high, rel=1e-8)

    grid = np.array([[250.0, 300.0], [900.0, 330.0]])
    boiling = fluid.with_standard_errors().saturation(grid)
    expected = fluid.with_error(lambda each: each.saturation(grid).p).standard_error
    assert boiling.errors.p == pytest.approx(expected, nan_ok=True)
    assert np.isnan(expected).sum() == 1
    assert boiling.in_units("barg").errors.p == pytest.approx(1e-5 * expected, nan_ok=True)
    assert len(axes_of(fluid.with_standard_errors().saturation()).patches) == 2
    with pytest.raises(binodal.Error, match="no fit"):
        binodal.Fluid("propane").with_standard_errors()
    with pytest.raises(ZeroDivisionError):
        fluid.with_error(lambda each: 1 / 0)


def test_a_fitted_binary_keeps_its_errors_when_it_gets_a_composition():
    data = binodal.Data("bubble_pressure", [1.9e6, 3.8e6, 5.5e6], T=250.0, x=[0.15, 0.3, 0.45])
    fit = binodal.fit(binodal.Fluid(["methane", "propane"], "peng-robinson"), data)

    def bubble_point(binary):
        return binodal.Fluid(binary, composition=[0.4, 0.6]).bubble_points(T=230.0).p

    kij = fit.estimates["kij"]
    sides = [binodal.Fluid(["methane", "propane"], "peng-robinson", kij=kij.value + step) for step in (1e-5, -1e-5)]
    expected = kij.standard_error * (bubble_point(sides[0]) - bubble_point(sides[1])) / 2e-5
    assert fit.model.with_error(bubble_point).standard_error == pytest.approx(expected, rel=1e-5)
    feed = binodal.Fluid(fit.model, composition=[0.4, 0.6]).with_standard_errors()
    assert feed.bubble_points(T=230.0).errors.p == pytest.approx(expected, rel=1e-5)
