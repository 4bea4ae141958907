// A `TensionLaw` that ends at the critical point of an equation, which is seldom quite the law's own.
#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "binodal/transport/coefficients.hpp"

namespace binodal::detail {

/// In N/m, at `T` in K.
inline double tension_of(const TensionLaw& law, double T) {
  double sum = 0.0;
  for (const LineTerm& term : law.terms) sum += term.factor * std::pow(std::max(1.0 - T / law.Tc, 0.0), term.exponent);
  return sum;
}

class TensionCurve {
 public:
  /// The law holds for as long as it falls like a power of 1 - T / `Tc` whose exponent is near the universal one. Some
  /// turn negative or end early.
  TensionCurve(TensionLaw law, double Tc) : law_(std::move(law)), Tc_(Tc) {
    constexpr double closest = 1e-9;
    constexpr double step = 0.9;
    constexpr double least_exponent = 0.8;
    constexpr double greatest_exponent = 1.7;
    while (joint_ > closest) {
      const double ratio = tension_of(law_, Tc * (1.0 - step * joint_)) / tension_of(law_, Tc * (1.0 - joint_));
      if (!(ratio < std::pow(step, least_exponent) && ratio > std::pow(step, greatest_exponent))) break;
      joint_ *= step;
    }
  }

  /// In N/m, at `T` in K up to the critical one.
  [[nodiscard]] double at(double T) const {
    constexpr double universal_exponent = 1.26;
    const double depth = 1.0 - T / Tc_;
    if (depth >= joint_) return tension_of(law_, T);
    return tension_of(law_, Tc_ * (1.0 - joint_)) * std::pow(depth / joint_, universal_exponent);
  }

 private:
  TensionLaw law_;
  double Tc_;
  double joint_ = 0.15;  ///< The 1 - T / Tc below which the universal power takes over
};

}  // namespace binodal::detail
