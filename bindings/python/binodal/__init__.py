"""The whole fluid from one equation of state. Units are SI, and molar unless a name says mass.

>>> import binodal
>>> round(binodal.Fluid("water").state(p=1e5, quality=0.0).T, 3)
372.756

`Fluid` gives the states, curves and diagrams of a pure fluid or a mixture. `Model` makes one from your own equation.
"""

from . import _lanes  # noqa: F401

# isort: split
from ._core import avogadro_constant, boltzmann_constant, gas_constant, lane_width
from ._core import version as __version__
from .columns import Columns
from .data import Data, Datum, read_data
from .errors import Error, Notice
from .families import (
    DietericiCarnahanStarling,
    Guevara,
    ModifiedSquareWell,
    ModifiedSutherland,
    ShokouhiParsafar,
    Yukawa,
    YukawaExact,
)
from .fitting import Comparison, Deviation, Estimate, Fit, compare, fit
from .fluid import Fluid, Model
from .functions import derivative, erf, erfc, implicit_root, integral, lgamma, select
from .logs import read_log
from .records import (
    ModelReport,
    Parameter,
    Substance,
    TransportMethod,
    Uncertain,
    ValidRange,
    blends,
    keys,
    mixture_model_names,
    model_names,
    substance,
    substances,
)
from .solvers import (
    LiquidCoexistence,
    ResidualDerivatives,
    Saturation,
    Spinodal,
    StatePoint,
    acentric_factor,
    all_critical_points,
    all_densities,
    boyle_temperature,
    check_model,
    coexistence_curve,
    common_compression_density,
    critical_point,
    density,
    equilibrium_pressure,
    inversion_curve,
    inversion_peak,
    inversion_point,
    liquid_liquid_coexistence,
    lowest_inversion_point,
    lowest_saturation,
    max_inversion_temperature,
    pressure,
    residual_derivatives,
    saturation,
    saturation_at_pressure,
    second_virial_maximum_temperature,
    spinodal,
    virial_coefficient,
    virial_coefficients,
)
from .state import State, States
from .table import Table

__all__ = [
    "Columns",
    "Comparison",
    "Data",
    "Datum",
    "Deviation",
    "DietericiCarnahanStarling",
    "Error",
    "Estimate",
    "Fit",
    "Fluid",
    "Guevara",
    "LiquidCoexistence",
    "Model",
    "ModelReport",
    "ModifiedSquareWell",
    "ModifiedSutherland",
    "Notice",
    "Parameter",
    "ResidualDerivatives",
    "Saturation",
    "ShokouhiParsafar",
    "Spinodal",
    "State",
    "StatePoint",
    "States",
    "Substance",
    "Table",
    "TransportMethod",
    "Uncertain",
    "ValidRange",
    "Yukawa",
    "YukawaExact",
    "acentric_factor",
    "all_critical_points",
    "all_densities",
    "avogadro_constant",
    "blends",
    "boltzmann_constant",
    "boyle_temperature",
    "check_model",
    "coexistence_curve",
    "common_compression_density",
    "compare",
    "critical_point",
    "density",
    "derivative",
    "equilibrium_pressure",
    "erf",
    "erfc",
    "fit",
    "gas_constant",
    "implicit_root",
    "integral",
    "inversion_curve",
    "inversion_peak",
    "inversion_point",
    "keys",
    "lane_width",
    "lgamma",
    "liquid_liquid_coexistence",
    "lowest_inversion_point",
    "lowest_saturation",
    "max_inversion_temperature",
    "mixture_model_names",
    "model_names",
    "pressure",
    "read_data",
    "read_log",
    "residual_derivatives",
    "saturation",
    "saturation_at_pressure",
    "second_virial_maximum_temperature",
    "select",
    "spinodal",
    "substance",
    "substances",
    "virial_coefficient",
    "virial_coefficients",
    "__version__",
]
