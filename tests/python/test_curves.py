"""Curves, diagrams and the five families."""

import binodal
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from CoolProp.CoolProp import PropsSI
from pytest import approx

nitrogen = binodal.Fluid("nitrogen")


def test_saturation_keeps_the_shape_of_its_input():
    found = nitrogen.saturation(T=[[80, 200], [100, 120]], transport=True)
    expected = [[PropsSI("P", "T", T, "Q", 0, "N2") if T < 126 else np.nan for T in row] for row in found.T]
    np.testing.assert_allclose(found.p, expected, rtol=1e-8)
    assert list(found.failures) == [(0, 1)] and found.T[0, 1] == 200
    assert nitrogen.saturation(p=101325).T == approx(77.355, abs=1e-3)
    assert nitrogen.saturation(p=101325).in_units("C,bar").T == approx(77.355 - 273.15, abs=1e-3)
    with pytest.raises(binodal.Error, match="critical"):
        nitrogen.saturation(T=200)


def test_a_blend_has_a_glide():
    p = np.linspace(2e5, 2e6, 40)
    found = binodal.Fluid("R454B").saturation(p=p, threads=2)
    np.testing.assert_allclose(found.T_dew[::13], PropsSI("T", "P", p[::13], "Q", 1, "R454B.mix"), rtol=1e-7)


def test_bubble_and_dew_points():
    gas = binodal.Fluid("methane:0.9,ethane:0.1", model="reference")
    found = gas.bubble_points(T=[150] * 20 + [400, 160])
    assert found.p[-1] == approx(PropsSI("P", "T", 160, "Q", 0, "methane[0.9]&ethane[0.1]"), rel=1e-7)
    assert list(found.kind) == ["bubble"] * 21 and list(found.failures) == [20]
    assert gas.dew_points(p=1e6).T[0] == approx(PropsSI("T", "P", 1e6, "Q", 1, "methane[0.9]&ethane[0.1]"), rel=1e-7)
    envelope = gas.envelope(T_range=(150, None))
    assert envelope.T[envelope.kind == "critical"] == approx([binodal.critical_point(gas).T])


CURVES = {
    "saturation": nitrogen.saturation,
    "virial": lambda: nitrogen.virial_coefficients([100, 200]),
    "inversion": nitrogen.inversion,
    "spinodal": lambda: nitrogen.curve("spinodal"),
    "isotherm": lambda: nitrogen.isotherm(110),
    "isotherm at": lambda: nitrogen.isotherm(110, [100, 1000]),
    "ph": nitrogen.chart,
    "Ts": lambda: binodal.Fluid("R454B").chart("Ts", [1e5, 1e6], points=20),
    "critical": nitrogen.critical_points,
    "gas": lambda: binodal.ModifiedSutherland("nitrogen").dilute_gas([300, 600]),
    "envelope": lambda: binodal.Fluid("methane:0.9,ethane:0.1").envelope(),
    "diagram": lambda: binodal.Fluid(["CO2", "ethane"], "peng-robinson", kij=0.13).diagram(T=250),
    "states": lambda: nitrogen.state(T=[[100], [200]], p=[1e5, 1e6]).columns(),
}


@pytest.mark.filterwarnings("ignore::binodal.Notice")
@pytest.mark.parametrize("name", CURVES)
def test_pandas_takes_each_curve_and_matplotlib_draws_it(name):
    columns = CURVES[name]()
    frame = pd.DataFrame(columns)
    assert list(frame) == list(columns) and len(frame) == len(columns.T) > 0
    axes = columns.plot()
    assert np.isfinite(axes.lines[0].get_xydata()).any() and axes.get_ylabel()
    assert "temperature (K)" in repr(columns)
    plt.close(axes.figure)


@pytest.mark.filterwarnings("ignore::binodal.Notice")
def test_a_chart_is_drawn_as_asked_in_any_spelling():
    assert nitrogen.chart("P-h", points=10, basis="Mass").sketch.lines == [("mass_enthalpy", "p")]
    assert nitrogen.chart("T-s", points=10, basis="mole").sketch.lines == [("molar_entropy", "T")]


@pytest.mark.filterwarnings("ignore::binodal.Notice")
def test_the_five_families():
    # Guevara's cubic has the critical point that it is given, and Sadus gives Zc = 0.2539 for his equation.
    own = binodal.critical_point(binodal.Guevara(Tc=300, pc="50bar", rho_c=7000, acentric=0.1))
    assert (own.T, own.p, own.rho) == approx((300, 5e6, 7000), rel=1e-10)
    sadus = binodal.critical_point(binodal.DietericiCarnahanStarling(a=0.3, b=1e-4))
    assert sadus.p / (sadus.rho * binodal.gas_constant * sadus.T) == approx(0.254, abs=1e-3)
    # The square well's B2 in closed form, with a core that does not shrink.
    well = binodal.ModifiedSquareWell(epsilon_over_k=100, lambda_=1.5, b_soft=4e-5, b_hard=4e-5, alpha=500)
    assert binodal.virial_coefficient(well, 200) == approx(4e-5 * (1 - (1.5**3 - 1) * np.expm1(0.5)), rel=1e-12)
    assert binodal.Yukawa("argon").parameters["z"].value == 1.8
    assert binodal.YukawaExact("argon", z=2).parameters["z"].value == 2
    assert binodal.ShokouhiParsafar("argon", refitted=True).parameters != binodal.ShokouhiParsafar("argon").parameters
    with pytest.raises(binodal.Error, match="sigmaa"):
        binodal.Yukawa("argon", sigmaa=3e-10)


def test_lists():
    assert binodal.substance("R744").name == "carbon_dioxide"
    assert len(binodal.substances()) > 100 and sum(binodal.blends()["R454B"].values()) == approx(1)
    assert "pc-saft" in binodal.model_names() and "gerg-2008" in binodal.mixture_model_names()
    assert "Lemmon" in nitrogen.transport_method("viscosity").citation
    assert any("Span" in text for _, text in nitrogen.citations)
