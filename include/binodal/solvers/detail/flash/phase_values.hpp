// One phase with its first derivatives, for numbers and lanes alike.
#pragma once

#include <array>
#include <cstddef>

#include "binodal/core/states.hpp"
#include "binodal/solvers/detail/isotherm/residual.hpp"

namespace binodal::detail {

/// Molar, in SI, and without the offsets of a reference state.
template <class Number>
struct PhaseValues {
  Number p, u, s, cv, dp_dT, dp_drho;
};

/// An ideal-gas part need take only series of doubles, unless it says that it takes lanes.
template <IdealGasPart Ideal, class Number>
BINODAL_INLINE std::array<Number, 3> ideal_series_at(const Ideal& ideal, const Number& T,
                                                     [[maybe_unused]] bool needs_value) {
  if constexpr (requires { ideal.ideal_expansion(T, true); }) {
    return ideal.ideal_expansion(T, needs_value);
  } else if constexpr (std::same_as<Number, double>) {
    const Taylor<double, 2> a(ideal.ideal_helmholtz(Taylor<double, 2>::variable(T, T)));
    return {a[0], a[1], a[2]};
  } else {
    std::array<std::array<double, Number::size>, 3> lanes{};
    T.store(lanes[0].data());
    for (std::size_t i = 0; i < Number::size; ++i) {
      const std::array<double, 3> a = ideal_series_at(ideal, lanes[0][i], needs_value);
      for (std::size_t k = 0; k < a.size(); ++k) lanes[k][i] = a[k];
    }
    return {Number::load(lanes[0].data()), Number::load(lanes[1].data()), Number::load(lanes[2].data())};
  }
}

/// Unchecked. The entropy is wrong unless `needs_entropy`.
template <EquationOfState Model, IdealGasPart Ideal, class Number>
[[gnu::noinline]] BINODAL_FLATTEN PhaseValues<Number> phase_values(const Model& model, const Ideal& ideal_gas,
                                                                   const Number& T, const Number& rho,
                                                                   bool needs_entropy) {
  const ResidualDerivatives<Number> r = second_order_at(model, T, rho);
  const std::array<Number, 3> ideal = ideal_series_at(ideal_gas, T, needs_entropy);
  const double R = gas_constant_of(model);
  const Number energy = -r.a_T - ideal[1];
  return {rho * R * T * (1.0 + r.a_rho),
          R * T * energy,
          R * (energy - r.a - (needs_entropy ? Number(ideal[0] + math::log(rho)) : Number(0.0))),
          R * (-2.0 * (r.a_T + ideal[1]) - r.a_T_T - 2.0 * ideal[2]),
          rho * R * (1.0 + r.a_rho + r.a_T_rho),
          R * T * (1.0 + 2.0 * r.a_rho + r.a_rho_rho)};
}

}  // namespace binodal::detail
