"""Data, comparisons and fits."""

import math
import pickle

import binodal
import numpy as np
import pandas as pd
import pytest
from pytest import approx
from test_models import A, B, Equation, R, VanDerWaals

T, RHO = np.meshgrid([160.0, 200.0, 300.0], [100.0, 3000.0, 9000.0])
P = R * T * RHO / (1 - B * RHO) - A * RHO**2
DATA = binodal.Data("pressure", P, T=T, rho=RHO)


def test_a_fit_finds_the_parameters_and_is_saved(tmp_path):
    fit = binodal.fit(binodal.Model(VanDerWaals(0.1, 4e-5), cp=20.8, molar_mass=0.04), DATA, source="a closed form")
    assert fit.has_converged and fit.values == approx({"a": A, "b": B}, rel=1e-9)
    assert fit.fluid.valid_range[:2] == (160, 300) and "standard error" in repr(fit)
    with pytest.warns(binodal.Notice, match="valid range"):
        binodal.critical_point(fit.model)
    twin = pickle.loads(pickle.dumps(fit))
    assert twin.fluid.state(T=200, p=1e6).speed_of_sound == fit.fluid.state(T=200, p=1e6).speed_of_sound
    assert twin.fluid.valid_range == fit.fluid.valid_range
    with pytest.warns(binodal.Notice, match="cp"):
        twin.save(tmp_path / "fit.json")
    saved = binodal.Fluid(model_file=tmp_path / "fit.json")
    assert saved.parameters["a"].value == fit.values["a"] and ("the parameters", "a closed form") in saved.citations
    with pytest.raises(OSError):
        fit.save(tmp_path / "missing" / "fit.json")


def test_fixed_and_bounded_parameters():
    assert binodal.fit(VanDerWaals(0.1, B), DATA, fixed="b").values == approx({"a": A, "b": B}, rel=1e-9)
    bounded = binodal.fit(VanDerWaals(0.1, B), DATA, fixed=["b"], bounds={"a": (None, 0.12)})
    assert bounded.estimates["a"].is_at_bound and bounded.values["a"] == 0.12


def test_a_built_in_model_is_fitted_and_pickled():
    fit = binodal.fit(binodal.Fluid("argon", model="van-der-waals"), DATA)
    assert pickle.loads(pickle.dumps(fit.fluid)).parameters["a"].value == approx(A, rel=1e-9)


def test_a_parameter_that_python_has_read_is_held_with_a_notice():
    class Rooted(Equation):
        root_of, b = A**2, 4e-5
        a = property(lambda self: math.sqrt(self.root_of))

    with pytest.warns(binodal.Notice, match="leaves root_of alone"):
        assert binodal.fit(Rooted(), DATA).values == approx({"b": B}, rel=1e-9)


def test_a_fit_that_fails_says_so_and_is_not_saved(tmp_path):
    with pytest.warns(binodal.Notice, match="did not converge"):
        fit = binodal.fit(VanDerWaals(0.01, 6e-5), DATA, max_iterations=1)
    with pytest.raises(binodal.Error, match="did not converge"):
        fit.save(tmp_path / "fit.json")


@pytest.mark.filterwarnings("ignore::binodal.Notice")
def test_data_from_files_and_frames(tmp_path):
    frame = pd.DataFrame({"T_C": T.ravel() - 273.15, "p_bar": P.ravel() / 1e5, "rho_mol_L": RHO.ravel() / 1e3 / 1.01})
    frame.to_csv(tmp_path / "data.csv", index=False)
    for data in (frame, dict(frame), tmp_path / "data.csv", [str(tmp_path / "data.csv")]):
        comparison = binodal.compare(VanDerWaals(), data)
        assert comparison.properties["density"].bias_percent == approx(1, rel=1e-9)
    assert list(pd.DataFrame(comparison.points)["deviation_percent"]) == approx([1] * 9, rel=1e-8)
    assert len(binodal.read_data(tmp_path / "data.csv", "argon") + DATA) == 18


def test_points_without_an_answer_are_told():
    with pytest.warns(binodal.Notice, match="1 of 2 points"):
        comparison = binodal.compare(VanDerWaals(), binodal.Data("vapor_pressure", 1e6, T=[100, 400]))
    assert list(comparison.points.failures) == [1]
    with pytest.raises(binodal.Error, match="vapor_pressure"):
        binodal.compare(VanDerWaals(), binodal.Data("vapour_pressure", 1e6, T=100))
