// The Guevara equation for mixtures: a = sum x_i x_j sqrt(a_i a_j) (1 - kij), with vc, eta and alpha eta linear in x,
// which makes b linear too and keeps the poles where a pure fluid can have them. These rules are binodal's own choice.
#pragma once

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "binodal/mixtures/models/interactions.hpp"
#include "binodal/mixtures/models/labels.hpp"
#include "binodal/models/guevara.hpp"

namespace binodal::mixture {

/// Guevara's cubic for mixtures, with this library's own mixing rules.
class Guevara final : public LabelledComponents {
 public:
  using Pure = binodal::Guevara;
  static constexpr bool densest_branch_is_liquid = Pure::densest_branch_is_liquid;  ///< As in the pure equation

  /// From the components' own equations.
  explicit Guevara(std::vector<Pure> pure, const Kij& kij = {}) : pure_(std::move(pure)), pairs_(kij, pure_.size()) {}

  [[nodiscard]] std::size_t components() const { return pure_.size(); }  ///< Their number

  /// A_res / (n R T) at `T` in K, `rho` in mol/m3 and the mole fractions `x`.
  template <class Number, class Fractions>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, const Fractions& x) const {
    using std::sqrt;
    const auto mean = [&](const auto& of) -> Number {
      return detail::mole_mean(x, components(), [&](std::size_t i) { return of(pure_[i].parameters()); });
    };
    const Number eta = mean([](const Pure::Parameters& p) { return gas_constant * p.Tc / p.pc; });
    const Number width = mean([](const Pure::Parameters& p) { return p.alpha * gas_constant * p.Tc / p.pc; });
    const Number volume = mean([](const Pure::Parameters& p) { return 1.0 / p.rho_c; });
    const Number A = pairs_.quadratic(detail::mole_weighted<Number>(
        x, components(), [&](std::size_t i) { return sqrt(pure_[i].attraction_over_RT(T)); }));
    return VanDerWaalsRepulsion::helmholtz((volume + width - eta) * rho) -
           A * rho * pole_mean<Number>(1.0 - (volume - 0.5 * width) * rho, width * rho, width / eta - 0.75);
  }

  /// In mol/m3.
  template <class Fractions>
  [[nodiscard]] double max_density(double /*T*/, const Fractions& x) const {
    return 1.0 / detail::mole_mean(x, components(), [&](std::size_t i) { return pure_[i].covolume(); });
  }

 private:
  /// The pure equation's integral over rho, with y = `width` sqrt(`excess`). A composition may lie where the poles
  /// meet, and a series carries its derivatives through there.
  template <class Number>
  static Number pole_mean(const Number& x, const Number& width, const Number& excess) {
    using std::sqrt;
    const Number w = width * width * excess / (x * x);
    if (x > 0.0 && w < 0.03 && w > -0.03) {
      Number sum(0.0);
      for (int k = 13; k >= 0; --k) sum = sum * w + 1.0 / (2 * k + 1);
      return sum / x;
    }
    const bool are_real = excess > 0.0;
    const Number y = width * sqrt(are_real ? excess : Number(-excess));
    return detail::pole_angle(x, y, are_real) / y;
  }

  std::vector<Pure> pure_;
  detail::PairFactors pairs_;
};

}  // namespace binodal::mixture
