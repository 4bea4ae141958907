// The series of a model's function about exactly zero density, also where its terms diverge there and only their sum
// does not, as in an equation that is written in the volume.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <vector>

#include "binodal/core/detail/jet.hpp"
#include "binodal/numerics/detail/function_view.hpp"

namespace binodal::detail {

/// Dividing by an expression that vanishes through cancellation costs orders, so these are carried in reserve.
inline constexpr int reserve_orders = 3;

namespace zero_density {

/// The second unit of density in which a series is taken. Its coefficients must agree to the next share.
inline constexpr double other_step = 8.0;
inline constexpr double agreement = 1e-12;
/// An extrapolation starts at this share of the highest density, and has so many orders more than it gives.
inline constexpr double first_packing = 0.08;
inline constexpr int further_orders = 6;
/// Its coefficients are reduced by that density, and their error must be below this share of 1 + their size.
inline constexpr double accuracy = 1e-6;
/// Aitken's method is used where each halving of the density leaves less than this share of the error.
inline constexpr double slowest_convergence = 0.8;

}  // namespace zero_density

template <RealNumber Real>
class ZeroDensitySeries {
 public:
  /// The model's function of the density, at one temperature.
  using Function = FunctionView<Jet<Real>, Jet<Real>>;

  /// To the `order` in the density, below the `limit` in mol/m3. It borrows the `function`.
  ZeroDensitySeries(Function function, int order, double limit)
      : function_(function),
        order_(order),
        limit_(limit),
        exact_(function(Jet<Real>::density(Real(0), order + 1 + reserve_orders))) {}

  /// That of t^i rho^j, where t moves T as the function has it. It is NaN if there is none. This is the ladder.
  Real coefficient(int i, int j) {
    Real value = exact_.coefficient(i, j);
    if (!math::is_finite(value)) value = cancelled(i, j);
    if (!math::is_finite(value)) value = extrapolated(i, j);
    return value;
  }

 private:
  /// What a coefficient of rho^j is multiplied by, if the density is in this `unit`.
  static Real scale(const Real& unit, int j) { return whole_power(unit, static_cast<unsigned>(j)); }

  /// Exact, if the poles and the logarithms cancel.
  Real cancelled(int i, int j) {
    using namespace zero_density;
    if (cancelling_.empty()) {
      for (const double step : {1.0, other_step})
        cancelling_.push_back(function_(Jet<Real>::cancelling_density(order_ + 1 + 2 * reserve_orders, Real(step))));
    }
    const Real value = cancelling_[0].coefficient(i, j);
    const Real other = cancelling_[1].coefficient(i, j) / scale(Real(other_step), j);
    const Real size = math::abs(value) + 1 / scale(Real(limit_), j);
    return math::abs(Real(value - other)) < agreement * size ? value : Real(not_a_number);
  }

  /// The reduced coefficient at zero of the Taylor polynomial about the packing of this `level`.
  Real shifted_to_zero(std::size_t level, int i, int j) {
    const Real packing(std::ldexp(zero_density::first_packing, -static_cast<int>(level)));
    const int order = order_ + zero_density::further_orders;
    if (level == thin_.size())
      thin_.push_back(function_(Jet<Real>::density(Real(packing * limit_), order, Real(packing * limit_))));
    Real sum = 0;
    Real binomial = 1;
    for (int m = j; m <= order; ++m) {
      sum += binomial * thin_[level].coefficient(i, m);
      binomial *= Real(-(m + 1)) / (m + 1 - j);
    }
    return sum / scale(packing, j);
  }

  /// From ever thinner states, until the rounding of a pole's terms would be too large. That serves a formula with
  /// fractional powers of the volume, or with a root that goes to infinity.
  Real extrapolated(int i, int j) {
    using namespace zero_density;
    const double thinnest = std::pow(static_cast<double>(epsilon<double>()) / accuracy, 1.0 / (j + 1));
    std::vector<Real> plain;
    std::vector<Real> accelerated;
    Real best = not_a_number;
    Real least_error = infinity;
    const auto consider = [&](const std::vector<Real>& estimates) {
      const std::size_t n = estimates.size();
      if (n < 3) return;
      const Real error =
          math::abs(Real(estimates[n - 1] - estimates[n - 2])) + math::abs(Real(estimates[n - 2] - estimates[n - 3]));
      if (!(error < least_error)) return;
      least_error = error;
      best = estimates[n - 2];
    };
    for (std::size_t n = 0; std::ldexp(first_packing, -static_cast<int>(n)) > thinnest; ++n) {
      plain.push_back(shifted_to_zero(n, i, j));
      consider(plain);
      if (n < 2) continue;
      const Real change = plain[n] - plain[n - 1];
      const Real ratio = change / (plain[n - 1] - plain[n - 2]);
      const bool converges = ratio > 0 && ratio < slowest_convergence;
      accelerated.push_back(converges ? Real(plain[n] + change * ratio / (1 - ratio)) : Real(not_a_number));
      consider(accelerated);
    }
    return least_error < accuracy * (1 + math::abs(best)) ? Real(best / scale(Real(limit_), j)) : Real(not_a_number);
  }

  Function function_;
  int order_;
  double limit_;
  Jet<Real> exact_;
  std::vector<Jet<Real>> cancelling_, thin_;  ///< Made when they are first needed
};

}  // namespace binodal::detail
