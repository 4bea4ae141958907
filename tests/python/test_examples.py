"""The examples, the programs in the manual, and the engine for TESPy."""

import contextlib
import doctest
import inspect
import io
import re
import subprocess
import sys

import binodal
import binodal.coolprop
import pytest
from binodal.tespy import Wrapper
from pytest import approx
from tespy.tools.fluid_properties.wrappers import CoolPropWrapper, FluidPropertyWrapper


def run(project, name, *arguments):
    command = [sys.executable, project / "examples" / "python" / name, *arguments]
    done = subprocess.run(command, capture_output=True, text=True, timeout=600)
    assert done.returncode == 0, done.stderr
    return done.stdout


def test_from_a_function_to_a_fitted_fluid(project, tmp_path):
    assert "no fault found" in run(project, "own_equation.py", tmp_path)
    assert (tmp_path / "own_equation.png").read_bytes().startswith(b"\x89PNG")
    # Argon boils at 87.302 K.
    assert (
        approx(87.3, abs=0.5)
        == binodal.saturation_at_pressure(binodal.Fluid(model_file=tmp_path / "own_equation.json"), 101325).T
    )


def test_the_sweep_on_a_cluster(project):
    assert "4000 states, the same" in run(project, "sweep.py")


def test_the_heat_pump(project):
    peer, propane, blend = map(float, run(project, "heat_pump.py").splitlines()[1].split()[1:])
    assert propane == approx(peer, rel=1e-6)
    assert 0.9 * propane < blend < 318.15 / 45  # Carnot's limit


@pytest.mark.filterwarnings("ignore::binodal.Notice")
@pytest.mark.parametrize("fluid", ["propane", "R32[0.6]&R125[0.4]|molar"])
def test_each_method_of_the_engine(fluid):
    own, peer = Wrapper(fluid), CoolPropWrapper(fluid)
    inputs = {"p": 5e5, "T": 290.0, "h": 6.5e5 if fluid == "propane" else 4.8e5, "s": 2100.0, "Q": 1.0}
    inputs |= {"p_1": 5e5, "h_1": inputs["h"], "p_2": 1e6}
    for name, method in inspect.getmembers(FluidPropertyWrapper, inspect.isfunction):
        if name.startswith("_") or (fluid != "propane" and name.startswith(("viscosity", "conductivity", "Q_"))):
            continue
        arguments = [inputs[argument] for argument in list(inspect.signature(method).parameters)[1:]]
        # CoolProp's quality of a mixture is molar, which shows only between 0 and 1.
        tolerance = 1e-3 if name == "p_sat" and fluid != "propane" else 1e-6
        found, expected = getattr(own, name)(*arguments), getattr(peer, name)(*arguments)
        assert found == (expected if name == "phase_ph" else approx(expected, rel=tolerance)), name


@pytest.mark.filterwarnings("ignore::binodal.Notice")
@pytest.mark.parametrize("page", ["README.md", "docs/python.md", "docs/formulas.md"])
def test_the_programs_of_the_manual(project, page, tmp_path, monkeypatch):
    """The programs of a page share their names. A block of text right after one is its output."""
    monkeypatch.chdir(tmp_path)
    programs = re.findall(r"```python\n(.*?)```\n(?:\n```text\n(.*?)```)?", (project / page).read_text(), re.DOTALL)
    assert programs
    names = {}
    for program, expected in programs:
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(program, names)
        assert printed.getvalue() == expected or not expected


@pytest.mark.parametrize("module", [binodal, binodal.coolprop])
def test_the_docstrings(module):
    failed, attempted = doctest.testmod(module)
    assert attempted > 0 and failed == 0
