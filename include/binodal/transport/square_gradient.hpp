// The flat interface between a liquid and its vapour, from the model's own function:
//
//   tension = integral of sqrt(2 c w) d rho,   dz = sqrt(c / (2 w)) d rho
//
// where w is the grand potential of a uniform fluid per volume, less that of the two phases, and c is the influence
// parameter. J. W. Cahn and J. E. Hilliard, J. Chem. Phys. 28 (1958) 258.
#pragma once

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>
#include <cstddef>
#include <vector>

#include "binodal/solvers/helmholtz.hpp"
#include "binodal/solvers/saturation.hpp"

namespace binodal {

/// The density across an interface, from the vapour to the liquid.
struct DensityProfile {
  std::vector<double> z;    ///< m, from where the density is the mean of the two phases'
  std::vector<double> rho;  ///< mol/m3
};

namespace detail {

template <EquationOfState Model>
class GrandPotential {
 public:
  GrandPotential(const Model& model, double T) : phases(saturation(model, T)), model_(&model) {
    const ResidualDerivatives<double> vapor = residual_derivatives(model, T, phases.rho_vapor);
    potential_ = vapor.a + vapor.a_rho;
  }

  const Saturation<double> phases;

  /// w in Pa, at this `share` of the way from the vapour's density to the liquid's.
  [[nodiscard]] double at(double share) const {
    constexpr double rounding = 1e-11;
    const double rho = std::lerp(phases.rho_vapor, phases.rho_liquid, share);
    const double ideal = rho * gas_constant_of(*model_) * phases.T;
    const double a = residual_derivatives(*model_, phases.T, rho).a;
    const double w = ideal * (a + std::log(rho / phases.rho_vapor) - 1.0 - potential_) + phases.p;
    if (!(w > -rounding * ideal)) {
      fail(ErrorCode::no_such_state,
           {"square-gradient theory has no interface for this model at T = ", phases.T,
            " K, since its loop dips below the tie line of the two phases, at rho = ", rho, " mol/m3"});
    }
    return std::max(w, 0.0);
  }

 private:
  const Model* model_;
  double potential_;  ///< The residual chemical potential of the vapour, over R T
};

}  // namespace detail

/// The surface tension in N/m at `T` in K, for the `influence` parameter in J m5/mol2.
template <EquationOfState Model>
double square_gradient_tension(const Model& model, double T, double influence) {
  detail::require_positive("the influence parameter", influence, "J m5/mol2");
  const detail::GrandPotential w(model, T);
  // The cube of the variable smooths the logarithm next to a thin vapour.
  const auto integrand = [&](double u) { return 3.0 * u * u * std::sqrt(w.at(u * u * u)); };
  using Rule = boost::math::quadrature::gauss<double, 20>;
  constexpr double middle = 0.6;
  const double mean = Rule::integrate(integrand, 0.0, middle) + Rule::integrate(integrand, middle, 1.0);
  return std::sqrt(2.0 * influence) * mean * (w.phases.rho_liquid - w.phases.rho_vapor);
}

/// So many `points` of the interface at `T` in K, to within a thousandth of each phase's density gap.
template <EquationOfState Model>
DensityProfile square_gradient_profile(const Model& model, double T, double influence, std::size_t points = 101) {
  constexpr std::size_t most_points = 100000;
  constexpr double tail = 1e-3;
  detail::require_positive("the influence parameter", influence, "J m5/mol2");
  if (points < 2 || points > most_points)
    detail::fail(ErrorCode::invalid_input, {"a profile has from 2 to ", most_points, " points, not ", points});
  const detail::GrandPotential w(model, T);
  const double gap = w.phases.rho_liquid - w.phases.rho_vapor;
  // In the logit of the share, the profile is nearly a straight line.
  const auto share_at = [](double logit) { return 1.0 / (1.0 + std::exp(-logit)); };
  const auto slope = [&](double logit) {
    const double share = share_at(logit);
    return gap * share * (1.0 - share) * std::sqrt(influence / (2.0 * w.at(share)));
  };
  const double end = std::log((1.0 - tail) / tail);
  DensityProfile profile;
  for (std::size_t k = 0; k < points; ++k) {
    const double logit = end * (2.0 * static_cast<double>(k) / static_cast<double>(points - 1) - 1.0);
    const double z = boost::math::quadrature::gauss<double, 20>::integrate(slope, 0.0, logit);
    if (!detail::math::is_finite(z))
      detail::fail(ErrorCode::no_such_state, {"at T = ", T, " K the interface is too wide to be resolved"});
    profile.z.push_back(z);
    profile.rho.push_back(w.phases.rho_vapor + gap * share_at(logit));
  }
  return profile;
}

}  // namespace binodal
