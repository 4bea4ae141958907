// The rows of data/expected, computed in 60-digit arithmetic, and the errors that the library must stay within.
#pragma once

#include <binodal/binodal.hpp>

#include "check.hpp"

namespace binodal::test {

template <class Model>
void check_critical(const Model& model, const Row& row) {
  const auto point = critical_point(model);
  CHECK(off(point.T, row.number(1)) < 1e-12);
  CHECK(off(point.rho, row.number(2)) < 1e-11);
  CHECK(off(point.p, row.number(3)) < 1e-11);
}

template <class Model>
void check_saturation(const Model& model, const Row& row) {
  const auto state = saturation(model, row.number(1));
  const double tolerance = row.number(4) > 0.9 * row.number(3) ? 1e-8 : 1e-11;
  CHECK(off(state.p, row.number(2)) < 1e-11);
  CHECK(off(state.rho_liquid, row.number(3)) < tolerance);
  CHECK(off(state.rho_vapor, row.number(4)) < tolerance);
}

template <class Model>
void check_inversion(const Model& model, const Row& row) {
  const auto point = inversion_point(model, row.number(1));
  CHECK(off(point.rho, row.number(2)) < 1e-10);
  CHECK(off(point.p, row.number(3)) < 1e-10);
}

template <class Model>
void check_state(const Model& model, const Row& row) {
  CHECK(off(pressure(model, row.number(1), row.number(2)), row.number(3)) < 1e-12);
  const auto d = residual_derivatives(model, row.number(1), row.number(2));
  const std::array values{d.a, -d.a_T, -2.0 * d.a_T - d.a_T_T};
  for (std::size_t k = 0; k < 3; ++k)
    CHECK(std::abs(values[k] - row.number(4 + k)) <= std::max(1e-11 * std::abs(row.number(4 + k)), 1e-14));
}

}  // namespace binodal::test
