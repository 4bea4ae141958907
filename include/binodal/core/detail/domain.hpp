// The states that a model has, and the refusal of others.
#pragma once

#include "binodal/core/concepts.hpp"
#include "binodal/core/error.hpp"
#include "binodal/core/scalar.hpp"

namespace binodal::detail {

/// The density in mol/m3 at which a model starts.
template <EquationOfState Model>
BINODAL_INLINE double min_density_of(const Model& model) {
  return min_density_or(model, 0.0);
}

template <EquationOfState Model>
BINODAL_INLINE bool is_densest_liquid(const Model& model) {
  return densest_branch_is_liquid_or(model, false) && !has_second_liquid_or(model, false);
}

/// The model's density limit at a temperature from the caller; both are checked.
template <EquationOfState Model, RealNumber Real>
BINODAL_INLINE double checked_max_density(const Model& model, const Real& T) {
  require_positive("the temperature", T, "K");
  const double limit = model.max_density(static_cast<double>(T));
  require_positive("the model's max_density", limit, "mol/m3");
  return limit;
}

[[noreturn, gnu::cold, gnu::noinline]] inline void reject_state(double T, double rho, double limit) {
  require_non_negative("the density", rho, "mol/m3");
  if (!(limit > 0.0)) reject("the model's max_density", "positive", limit, "mol/m3");
  fail(ErrorCode::invalid_input,
       {"the density ", rho, " mol/m3 is not below the model's density limit of ", limit, " mol/m3 at T = ", T, " K"});
}

template <EquationOfState Model, RealNumber Real>
BINODAL_INLINE void require_dense_enough(const Model& model, const Real& rho,
                                         ErrorCode code = ErrorCode::no_such_state) {
  if (HasMinDensity<Model> && rho < min_density_of(model)) {
    fail(code, {"the density ", rho, " mol/m3 is below the model's lowest valid density, ", min_density_of(model),
                " mol/m3"});
  }
}

template <EquationOfState Model, RealNumber Real>
BINODAL_INLINE void require_state(const Model& model, const Real& T, const Real& rho) {
  require_positive("the temperature", T, "K");
  const double limit = model.max_density(static_cast<double>(T));
  if (!(rho >= 0 && rho < limit) || math::escapes_comparison(rho)) [[unlikely]] {
    reject_state(static_cast<double>(T), static_cast<double>(rho), limit);
  }
  require_dense_enough(model, rho, ErrorCode::invalid_input);
}

[[noreturn, gnu::cold, gnu::noinline]] inline void fail_undefined(double T, double rho) {
  fail(ErrorCode::no_such_state, {"the model has no finite value at T = ", T, " K and rho = ", rho, " mol/m3"});
}

}  // namespace binodal::detail
