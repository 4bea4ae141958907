// The spinodal: where the metastable vapour and liquid end, with dp/drho = 0.
#pragma once

#include <iosfwd>

#include "binodal/solvers/coexistence.hpp"
#include "binodal/solvers/detail/isotherm/isotherm_zero.hpp"

namespace binodal {
namespace detail {

/// Rounding blurs a loop whose spinodals have a ratio of densities above this.
inline constexpr double blurred_loop = 0.9999;
/// A branch ends at a spinodal if its last slope is below this share of x P'', and not steep as it is next to a pole.
inline constexpr double spinodal_slope = 1e-9;
inline constexpr double steepest_spinodal = 1e-3;

}  // namespace detail

/// The ends of both metastable phases.
template <class Real = double>
struct Spinodal {
  StatePoint<Real> liquid, vapor;  ///< The last mechanically stable state of each phase
};

/// Prints both states.
template <class Traits, class Real>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Spinodal<Real>& ends) {
  return out << "liquid: " << ends.liquid << "; vapor: " << ends.vapor;
}

/// Both sides of the spinodal at `T` in K, with `rho` in mol/m3 and `p` in Pa.
template <EquationOfState Model, Argument A>
Spinodal<RealFor<A>> spinodal(const Model& model, const A& T) {
  using Real = RealFor<A>;
  const Real temperature(T);
  detail::LiquidTrace trace;
  const auto branches = detail::find_phases(model, detail::isotherm_of(model, temperature), trace);
  if (!branches.liquid || branches.vapor.high.x > detail::blurred_loop * branches.liquid->low.x) {
    // Such a loop is a cubic, whose spinodals lie 1 / sqrt(3) as far apart as its phases.
    const Saturation<Real> state = detail::find_saturation(model, temperature, trace);
    const Real mean = (state.rho_liquid + state.rho_vapor) / 2;
    const Real half_gap = (state.rho_liquid - mean) / detail::math::sqrt(Real(3));
    return {{temperature, mean + half_gap, state.p}, {temperature, mean - half_gap, state.p}};
  }
  const auto end_of = [&](const detail::IsothermPoint<Real>& end, const char* phase) {
    if (!(detail::math::abs(end.slope) < detail::spinodal_slope * (1 + end.x * detail::math::abs(end.curvature))) ||
        end.slope > detail::steepest_spinodal) {
      detail::fail(ErrorCode::no_such_state, {"the ", phase, " has no spinodal at T = ", temperature,
                                              " K: its branch ends where the model has no value"});
    }
    StatePoint<Real> point = detail::state_at(model, temperature, end.x);
    detail::require_dense_enough(model, point.rho);
    return point;
  };
  return {end_of(branches.liquid->low, "liquid"), end_of(branches.vapor.high, "vapour")};
}

}  // namespace binodal
