// The stability of a mixture, and its phases at a given temperature and pressure.
#pragma once

#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/states.hpp"

namespace binodal::mixture {

/// Whether the mole fractions `z` are stable as one phase at `T` in K and `p` in Pa.
bool is_stable(const MixtureView& model, double T, double p, const Fractions& z);

/// The phases of least Gibbs energy at `T` in K and `p` in Pa, however many. Their mass balance and fugacities are
/// checked to 1e-10, and the whole is tested for stability. A mole fraction too small for a double is zero.
Flash flash(const MixtureView& model, double T, double p, const Fractions& z);

}  // namespace binodal::mixture

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/mixtures/solvers/detail/flash_definition.hpp"
#endif
