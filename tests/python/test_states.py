"""States, arrays of them, tables and logs."""

import itertools
import pickle
import signal
import threading
import time
import warnings
from decimal import Decimal

import binodal
import numpy as np
import pandas as pd
import pytest
from binodal._properties import Properties
from CoolProp.CoolProp import PropsSI
from pytest import approx

water = binodal.Fluid("water")


def test_numbers_give_numbers():
    # IAPWS-95, table 7.
    for T in (500, 500.0, np.float32(500), np.int64(500), np.array(500.0), Decimal(500)):
        state = water.state(T=T, rho=838.025, basis="mass")
        assert type(state.p) is float
        assert state.p == approx(10.0003858e6, rel=1e-8)
    assert state.speed_of_sound == approx(1271.28441, rel=1e-8)
    assert state.s == state.mass_entropy == state.get("s_J_kg_K") == approx(2566.90919, rel=1e-8)
    assert state.region == "liquid"
    assert state.partial("h", "T", "p") == approx(state.mass_cp, rel=1e-12)
    assert "T=500 K" in repr(state) and "kg/m3" in repr(state)


@pytest.mark.parametrize("basis, per_kg", [("Mass", 1.0), ("MOLAR", 1 / 0.018015268), ("mole", 1 / 0.018015268)])
def test_each_spelling_of_a_basis_serves_inputs_and_short_names(basis, per_kg):
    # IAPWS-95, table 7.
    question = {"T": 500, "rho": 838.025 * per_kg, "basis": basis}
    states = water.state(**question | {"T": [500]})
    for state in (water.state(**question), *water.all_states(**question), states[0]):
        assert state.s == approx(2566.90919 / per_kg, rel=1e-8)
    assert states.s[0] == approx(2566.90919 / per_kg, rel=1e-8)


def test_each_key_is_declared_and_documented():
    declared = set(Properties.__annotations__) - {"T", "p", "rho", "h", "s", "u", "cp", "cv", "Z"}
    assert declared == {key.name for key in binodal.keys()}  # noqa: SIM118
    assert "Pa s" in binodal.State.viscosity.__doc__
    assert all(getattr(binodal, name).__doc__ for name in binodal.__all__)


def test_arrays_broadcast():
    p, h = np.array([[1e5], [5e6]]), np.linspace(2e5, 3.2e6, 12)[::-2]
    states = water.state(p=p, h=h, basis="mass")
    expected = [[PropsSI("T", "P", one_p, "H", one_h, "water") for one_h in h] for one_p in p[:, 0]]
    assert states.shape == (2, 6)
    np.testing.assert_allclose(states.T, expected, rtol=1e-8)
    assert states.T[1, 5] == states[1, -1].T
    assert list(states.region[0]) == ["vapor"] + ["two_phase"] * 5
    assert np.isnan(states.mass_cp[0, 2]) and not states.failures
    assert water.state(p=[1e5], T=[300]).T.shape == (1,)
    assert water.state(p=pd.Series([1e5, 2e5]), T=300).T.shape == (2,)
    np.testing.assert_array_equal(
        water.state(p=p.astype(">f8"), h=np.asfortranarray(h + 0 * p), basis="mass").T, states.T
    )


@pytest.mark.parametrize("fluid", ["water", "R454B"])
@pytest.mark.parametrize("shape", [(0,), (3, 0)])
def test_empty_arrays(fluid, shape):
    fluid = binodal.Fluid(fluid)
    for other in (1e5, [1e5]):
        assert fluid.state(T=np.empty(shape), p=other).mass_density.shape == shape
    assert fluid.saturation(T=np.empty(shape)).p.shape == shape


def test_a_number_raises_and_an_element_is_nan():
    with pytest.raises(binodal.Error, match="critical") as raised:
        water.state(T=700, quality=0.5)
    assert raised.value.code == "no_such_state" and isinstance(raised.value, ValueError)
    assert pickle.loads(pickle.dumps(raised.value)).code == "no_such_state"
    states = water.state(T=[[450, 700], [np.nan, 275]], quality=0.5)
    np.testing.assert_allclose(states.p, [[932203.564, np.nan], [np.nan, 698.451167]], rtol=1e-8)
    assert {index: error.code for index, error in states.failures.items()} == {
        (0, 1): "no_such_state",
        (1, 0): "invalid_input",
    }
    with pytest.raises(binodal.Error, match="critical"):
        states[0, 1]
    assert list(water.state(T=np.ma.array([300, 310], mask=[0, 1]), p=1e5).failures) == [1]


@pytest.mark.parametrize(
    "inputs, words",
    [
        ({"T": 300}, "give two"),
        ({"T": 300, "p": 1e5, "h": 0}, "give two"),
        ({"T": "300", "p": 1e5}, "real number"),
        ({"T": [300 + 1j], "p": 1e5}, "real number"),
        ({"T": [300, None], "p": 1e5}, "real number"),
        ({"T": [[300], [1, 2]], "p": 1e5}, "real number"),
        ({"T": 10**400, "p": 1e5}, "real number"),
        ({"T": [300, 310], "p": [1, 2, 3]}, "broadcast"),
        ({"T": 300, "p": 1e5, "basis": "kg"}, "basis"),
        ({"T": 300, "p": 1e5, "phase": "ice"}, "phase"),
        ({"T": [300], "p": 1e5, "threads": -1}, "threads"),
    ],
)
def test_bad_inputs(inputs, words):
    with pytest.raises(binodal.Error, match=words):
        water.state(**inputs)


def test_a_notice_comes_once_at_the_callers_line():
    with pytest.warns(binodal.Notice) as caught:
        states = water.state(T=np.linspace(2500, 3000, 2000), p=1e5)
        assert states.mass_density[0] > 0 and states.Z[0] > 0
    assert [warning.message.code for warning in caught] == ["outside_valid_range"]
    assert caught[0].filename == __file__
    assert states.notices == (caught[0].message,)
    state = binodal.Fluid("argon", model="peng-robinson").state(T=300, p=1e5)
    with pytest.warns(binodal.Notice, match="estimate") as caught:
        assert state.viscosity == state.viscosity
    assert len(caught) == 1


def test_phases_of_a_mixture():
    gas = binodal.Fluid({"methane": 0.5, "propane": 0.5}, model="reference")
    state = gas.state(T=250, p=2e6)
    vapor, liquid = state.phases
    assert (vapor.phase, liquid.phase) == ("vapor", "liquid")
    assert state.quality == approx(PropsSI("Q", "T", 250, "P", 2e6, "methane[0.5]&propane[0.5]"), rel=1e-6)
    np.testing.assert_allclose(
        vapor.molar_share * vapor.mole_fractions + liquid.molar_share * liquid.mole_fractions, 0.5
    )
    assert pickle.loads(pickle.dumps(liquid)).mass_density == liquid.mass_density


def test_the_ways_to_give_kij():
    ways = [0.05, [0.05], [[0, 0.05], [0.05, 0]], {("methane", "CO2"): 0.05}, "methane:CO2=0.05"]
    fluids = [binodal.Fluid(["methane", "CO2"], "peng-robinson", kij=kij, composition=[0.4, 0.6]) for kij in ways]
    assert [list(fluid.parameters.values())[-1].value for fluid in fluids] == [0.05] * 5
    with pytest.raises(binodal.Error, match="symmetric"):
        binodal.Fluid(["methane", "CO2"], "peng-robinson", kij=[[0, 0.05], [0.04, 0]])


def test_a_phase_picks_a_branch_or_a_state():
    assert water.state(T=380, p=1e5, phase="liquid").mass_density == approx(
        PropsSI("D", "T|liquid", 380, "P", 1e5, "water")
    )
    cold, warm = water.all_states(p=1e5, rho=999.9, basis="mass")
    assert cold.T < 277.1 < warm.T
    assert pickle.loads(pickle.dumps(warm)).T == warm.T


def test_pickles(tmp_path):
    binodal.Fluid("CO2", model="pc-saft").save(tmp_path / "co2.json")
    from_file = binodal.Fluid(model_file=tmp_path / "co2.json")
    (tmp_path / "co2.json").unlink()
    fluids = [
        from_file,
        binodal.Fluid("R134a").with_reference_state("ASHRAE"),
        binodal.Fluid("R454B"),
        binodal.Guevara("argon"),
    ]
    for fluid in fluids:
        twin = pickle.loads(pickle.dumps(fluid))
        assert type(twin) is type(fluid) and repr(twin) == repr(fluid)
        assert twin.state(T=300, p=1e5).h == fluid.state(T=300, p=1e5).h
    states = water.state(p=1e5, T=[300, 400, -1])
    twin = pickle.loads(pickle.dumps(states))
    np.testing.assert_array_equal(twin.h, states.h)
    assert list(twin.failures) == [2]
    assert pickle.loads(pickle.dumps(states[1])).h == approx(states.h[1], rel=1e-13)
    assert pickle.loads(pickle.dumps(states.columns())).T[0] == 300


def test_threads_change_nothing():
    h = np.linspace(1e5, 3e6, 5000)
    np.testing.assert_array_equal(
        water.state(p=1e6, h=h, basis="mass", threads=3).T, water.state(p=1e6, h=h, basis="mass").T
    )


GAS = {"methane": 0.8, "ethane": 0.1, "propane": 0.05, "n-heptane": 0.05}
DEW_PRESSURES = binodal.Data("dew_pressure", 1e5, T=np.linspace(340, 360, 50_000), x=0.3)
# Left alone, each of these would take many seconds.
LONG_CALLS = {
    "states": lambda: binodal.Fluid(GAS).state(T=np.linspace(150, 250, 3_000_000), rho=5000.0, threads=2),
    "dew points": lambda: binodal.Fluid(GAS).dew_points(T=np.linspace(250, 300, 1_000_000), threads=2),
    "curve": lambda: binodal.Fluid("R448A").saturation(points=1_000_000),
    "comparison": lambda: binodal.compare(["water", "ethanol"], DEW_PRESSURES),
    "solver": lambda: binodal.inversion_point(water, np.linspace(600, 1200, 5_000_000)),
}
# The one compiled call that each of them makes. The dew points are many short ones.
COMPILED_CALLS = {
    "states": (binodal._core, "flash_all"),
    "curve": (binodal._core.Fluid, "saturation"),
    "comparison": (binodal._core, "compare"),
    "solver": (binodal._core, "inversion_point"),
}


def watch_results(monkeypatch, owner, name):
    """The list of what a compiled call returns. `extend` takes that before Python can see a signal."""
    results, compiled = [], getattr(owner, name)

    def watched(*arguments):
        results.extend(itertools.starmap(compiled, [arguments]))
        return results[-1]

    monkeypatch.setattr(owner, name, watched)
    return results


@pytest.mark.filterwarnings("ignore::binodal.Notice")
@pytest.mark.parametrize("name", LONG_CALLS)
def test_a_long_call_lets_threads_run_and_stops_on_ctrl_c(name, monkeypatch):
    finished = watch_results(monkeypatch, *COMPILED_CALLS[name]) if name in COMPILED_CALLS else []

    def interrupt():
        time.sleep(0.5)
        signal.raise_signal(signal.SIGINT)  # This needs the lock that the call must have released.

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    thread = threading.Thread(target=interrupt)
    with pytest.raises(KeyboardInterrupt) as raised:
        thread.start()
        LONG_CALLS[name]()
    thread.join()
    signal.signal(signal.SIGINT, previous)
    assert "binodal" in str(raised.traceback[2].path)
    assert not finished


def test_a_table():
    table = binodal.Table("CO2", (250, 400), (1e6, 1e7), transport=True)
    p, h = np.array([[2e6], [9e6]]), np.array([2e5, 3e5, 5e5, np.nan])
    found = table.state(p=p, h=h, basis="mass", keys=["T", "rho", "region", "viscosity"])
    for k in range(3):
        np.testing.assert_allclose(found.rho[:, k], PropsSI("D", "P", p[:, 0], "H", h[k], "CO2"), rtol=1e-6)
    assert found.viscosity[1, 2] == approx(PropsSI("V", "P", 9e6, "H", 5e5, "CO2"), rel=2e-4)
    assert list(found.region[0]) == ["two_phase", "two_phase", "vapor", ""]
    assert list(found.failures) == [(0, 3), (1, 3)]
    one = pickle.loads(pickle.dumps(table)).state(rho=100, u=450e3, basis="mass")
    assert type(one.T) is float and one["T"] == approx(PropsSI("T", "D", 100, "U", 450e3, "CO2"), rel=1e-6)
    with pytest.raises(binodal.Error, match="p with h"):
        table.state(p=1e6, rho=10)


def test_a_log(tmp_path):
    (tmp_path / "log.csv").write_text("time,T_C,p_bar\n8:00,20,1\n8:01,,1\n8:02,200,10\n")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", binodal.Notice)
        log = binodal.read_log(tmp_path / "log.csv", "water", basis="mass")
    np.testing.assert_allclose(
        log.h, [PropsSI("H", "T", 293.15, "P", 1e5, "water"), np.nan, PropsSI("H", "T", 473.15, "P", 1e6, "water")]
    )
    assert list(pd.DataFrame(log)["time"]) == ["8:00", "8:01", "8:02"]
    assert "line 3" in str(log.failures[1])
    with pytest.raises(binodal.Error, match="missing.csv"):
        binodal.read_log(tmp_path / "missing.csv", "water")
