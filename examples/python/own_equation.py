"""From one Python function to a fitted and plotted fluid. Its argument is the folder for the picture and the model."""

import sys
from pathlib import Path

import binodal
import matplotlib.pyplot as plt
import numpy as np

R = binodal.gas_constant


def residual_helmholtz(T, rho, a=0.14, b=5e-5, m=0.3):
    """A_res/(nRT) of hard spheres with an attraction that weakens on heating."""
    eta = b * rho / 4
    return eta * (4 - 3 * eta) / (1 - eta) ** 2 - a * (150 / T) ** m * rho / (R * T)


model = binodal.Model(residual_helmholtz, max_density="4/b", molar_mass="39.948 g/mol")
print(binodal.check_model(model))

# These data are computed, from argon's reference equation. A file or a DataFrame of measurements would serve too.
T = np.linspace(85, 140, 12)
argon = binodal.saturation("argon", T)
data = binodal.Data("vapor_pressure", argon.p, T=T) + binodal.Data("liquid_density", argon.rho_liquid, T=T)
fit = binodal.fit(model, data, source="fitted to argon's reference equation")
print(fit)
print(binodal.critical_point(fit.model))

figure, (dome, deviations) = plt.subplots(1, 2, figsize=(10, 4), layout="constrained")
fit.model.saturation().plot(ax=dome, label="fitted")
binodal.Fluid("argon").saturation().plot(ax=dome, label="argon", linestyle="--")
dome.legend()
fit.comparison.plot(ax=deviations)

folder = Path(sys.argv[1] if len(sys.argv) > 1 else ".")
figure.savefig(folder / "own_equation.png")
fit.save(folder / "own_equation.json")  # For `binodal --model-file`, for C, and for Fluid(model_file=...)
