"""binodal.coolprop against CoolProp's documentation, and against CoolProp."""

import binodal
import CoolProp.CoolProp as peer
import numpy as np
import pytest
from binodal import _coolprop_keys
from binodal.coolprop import PhaseSI, Props1SI, PropsSI, get_phase_index, set_reference_state
from pytest import approx

pytestmark = pytest.mark.filterwarnings("ignore::binodal.Notice")


def test_the_values_in_the_documentation():
    # The pages "High-Level Interface" and "Examples" of CoolProp 7.2.
    assert PropsSI("T", "P", 101325, "Q", 0, "Water") == approx(373.1242958476665, rel=1e-10)
    assert PropsSI("D", "T", 298.15, "P", 100e5, "CO2") == approx(817.6273812375753, rel=1e-9)
    assert PropsSI("H", "T", 298.15, "Q", 1, "R134a") == approx(412333.95323186804, rel=1e-9)


R410A = "R32[0.697615]&R125[0.302385]"
CALLS = [
    # Those of the same two pages.
    ("Phase", "P", 101325, "Q", 0, "Water"),
    ("C", "P", 101325, "T", 300, "Water"),
    ("d(Hmass)/d(T)|P", "P", 101325, "T", 300, "Water"),
    ("d(Hmolar)/d(T)|sigma", "P", 101325, "Q", 1, "Water"),
    ("D", "T|liquid", 461.1, "P", 5e6, "Water"),
    ("D", "T", 597.9, "P|gas", 5e6, "Water"),
    ("D", "P", 101325, "T", 300, "Air.mix"),
    ("D", "T", 298.15, "P", 101325, "Air"),
    ("C", "T", 300, "P", 101325, f"HEOS::{R410A}"),
    ("D", "T", 300, "P", 101325, "R410A"),
    ("Tcrit", "", 0, "", 0, "Water"),
    ("Tcrit", "Water"),
    # Others.
    ("D", "T|liquid", 380, "P", 1e5, "Water"),
    ("H", "T|gas", 300, "P", 1e5, R410A),
    ("S", "P", 1e6, "Q", 0.3, "R454B.mix"),
    ("Qmass", "P", 1e6, "Q", 0.3, "R454B.mix"),
    ("T", "P", 1e6, "Qmass", 0.3, "R454B.mix"),
    ("T", "Dmass", 10, "Umass", 450e3, "CO2"),
    ("Q", "H", 1e6, "P", 1e5, "Water"),
    ("I", "T", 300, "Q", 0, "R134a"),
    ("C", "T", 300, "Q", 1, "Water"),
    ("d(Dmass)/d(Hmolar)|P", "T", 300, "Q", 0, "Water"),
    ("d(P)/d(T)|sigma", "T", 250, "Q", 0, "n-Propane"),
    ("D", "T", 300, "P", 1e5, "Water[1.0]"),
    ("D", "T", 300, "P", 1e5, "7727-37-9"),
    ("Tcrit", "R454B.mix"),
    ("pcrit", "R407C"),
    *[("Phase", "T", T, "P", p, "CO2") for T in (250, 350) for p in (1e5, 5e6, 1e7)],
]


@pytest.mark.parametrize("call", CALLS, ids=str)
def test_calls_agree(call):
    assert type(PropsSI(*call)) is float
    assert PropsSI(*call) == approx(peer.PropsSI(*call), rel=1e-6)


@pytest.mark.parametrize("fluid", ["Water", "R134a", "Nitrogen"])
def test_each_key_and_alias_agrees(fluid):
    T, p = np.array([0.7, 1.1]) * peer.PropsSI("Tcrit", fluid), 2 * peer.PropsSI("pcrit", fluid)
    known = set(peer.get_global_param_string("parameter_list").split(","))
    assert set(_coolprop_keys._KEYS) <= known
    for name, key in _coolprop_keys._KEYS.items():
        if key in ("surface_tension", "Qmass"):  # CoolProp has these only for two phases.
            continue
        expected = peer.PropsSI(name, "T", T, "P", p, fluid)
        # CoolProp lists the triple-point pressure and the acentric factor, with few digits.
        is_listed = key in ("p_triple", "P_min", "acentric")
        assert PropsSI(name, "T", T, "P", p, fluid) == approx(expected, rel=1e-3 if is_listed else 1e-6), name


def test_arrays_and_several_outputs():
    for call in (
        (["T", "D"], "P", [1e5, 2e5], "Q", 0),
        (["T", "D"], "P", 1e5, "Q", 0),
        ("d(D)/d(P)|T", "P", [1e5, 2e5], "T", 300),
    ):
        assert PropsSI(*call, "Water") == approx(peer.PropsSI(*call, "Water"), rel=1e-8)
    np.testing.assert_array_equal(PropsSI("Q", "T", [[300, -1]], "P", 1e5, "Water"), [[-1, np.nan]])
    assert np.isnan(PropsSI("D", "T|liquid", [300], "P", 1e5, R410A)).all()


def test_the_other_functions():
    assert PhaseSI("P", 101325, "Q", 0, "Water") == "twophase" and PhaseSI("P", -1, "Q", 0, "Water").startswith(
        "unknown"
    )
    assert get_phase_index("phase_twophase") == peer.get_phase_index("phase_twophase")
    assert Props1SI("Water", "M") == Props1SI("M", "Water") == approx(0.018015268)
    set_reference_state("n-Propane", "ASHRAE")
    assert PropsSI("H", "T", 233.15, "Q", 0, "R290") == approx(0, abs=1e-6)
    set_reference_state("n-Propane", "DEF")
    assert PropsSI("H", "T", 233.15, "Q", 0, "R290") == approx(peer.PropsSI("H", "T", 233.15, "Q", 0, "R290"))


@pytest.mark.parametrize(
    "call, name",
    [
        (("C", "T", 298.15, "P", 101325, "INCOMP::MEG-20%"), "INCOMP"),
        (("D", "T", 300, "P", 101325, "REFPROP::Water"), "REFPROP"),
        (("GWP100", "R134a"), "GWP100"),
        (("PIP", "T", 300, "P", 1e5, "Water"), "PIP"),
        (("d(d(Hmass)/d(T)|P)/d(Hmass)|P", "T", 300, "P", 1e5, "Water"), "Hmass"),
        (("D", "G", 300, "P", 1e5, "Water"), "'G'"),
        (("D", "T|solid", 300, "P", 1e5, "Water"), "solid"),
        (("D", "T", 300, "P", 1e5, "R32&R125"), "R32&R125"),
        (("D", "T|liquid", 300, "P", 1e5, R410A), "metastable"),
    ],
)
def test_what_is_lacking_is_refused_by_name(call, name):
    with pytest.raises(binodal.Error, match=name):
        PropsSI(*call)
