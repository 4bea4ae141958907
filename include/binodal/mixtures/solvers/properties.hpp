// The properties of one phase of a mixture that need no ideal-gas parts. The state is taken as it is, stable or not.
#pragma once

#include <vector>

#include "binodal/core/states.hpp"
#include "binodal/mixtures/dynamic_mixture.hpp"

namespace binodal::mixture {

/// In Pa, at `T` in K, `rho` in mol/m3 and the mole fractions `x`.
double pressure(const MixtureView& model, double T, double rho, const Fractions& x);

/// The density in mol/m3 of one phase at `T` in K and `p` in Pa. `Phase::stable` is the root of lower Gibbs energy;
/// only `flash` tells whether the mixture stays in one phase.
double density(const MixtureView& model, double T, double p, const Fractions& x, Phase phase = Phase::stable);

/// In J/mol, against the ideal gas at the same `T` in K, `rho` in mol/m3 and `x`. An absent component gets its value at
/// infinite dilution.
std::vector<double> residual_chemical_potentials(const MixtureView& model, double T, double rho, const Fractions& x);

/// One for each component, at `T` in K and `rho` in mol/m3, where the pressure must be positive.
std::vector<double> ln_fugacity_coefficients(const MixtureView& model, double T, double rho, const Fractions& x);

/// In m3/mol, at `T` in K and `rho` in mol/m3.
std::vector<double> partial_molar_volumes(const MixtureView& model, double T, double rho, const Fractions& x);

/// B_ij in m3/mol at `T` in K, so that B = sum x_i x_j B_ij. Where a model's B is not quadratic in x, as GERG's, they
/// are those at the mole fractions `x`.
std::vector<std::vector<double>> cross_virial_coefficients(const MixtureView& model, double T, const Fractions& x);

}  // namespace binodal::mixture

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/mixtures/solvers/detail/flash_definition.hpp"
#endif
