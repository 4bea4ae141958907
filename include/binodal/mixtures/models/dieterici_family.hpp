// The equations with two parameters under one-fluid rules: a = sum x_i x_j sqrt(a_i a_j) (1 - kij), and b = sum x_i
// b_i. Sadus's paper is about pure fluids; these rules are binodal's own choice.
#pragma once

#include <algorithm>
#include <boost/math/quadrature/gauss.hpp>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "binodal/mixtures/models/interactions.hpp"
#include "binodal/mixtures/models/labels.hpp"
#include "binodal/models/dieterici_family.hpp"

namespace binodal::mixture {

/// `Repulsion` and `Attraction` are those of `binodal::TwoParameterEquation`.
template <class Repulsion, class Attraction>
  requires requires { typename binodal::TwoParameterEquation<Repulsion, Attraction>; }
class TwoParameterEquation final : public LabelledComponents {
 public:
  using Pure = binodal::TwoParameterEquation<Repulsion, Attraction>;
  static constexpr bool densest_branch_is_liquid = Pure::densest_branch_is_liquid;  ///< As in the pure equation

  /// From the components' own equations.
  explicit TwoParameterEquation(std::vector<Pure> pure, const Kij& kij = {})
      : pure_(std::move(pure)), pairs_(kij, pure_.size()) {}

  [[nodiscard]] std::size_t components() const { return pure_.size(); }  ///< Their number

  /// A_res / (n R T) at `T` in K, `rho` in mol/m3 and the mole fractions `x`.
  template <class Number, class Fractions>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, const Fractions& x) const {
    const Number b_rho = rho * covolume(T, x);
    const Number a_rho = attraction<Number>(x) * rho / (gas_constant * T);
    if constexpr (Attraction::has_helmholtz) {
      return Attraction::template combine<Repulsion>(b_rho, a_rho);
    } else {
      return integrated(b_rho, a_rho);
    }
  }

  /// In mol/m3.
  template <class Fractions>
  [[nodiscard]] double max_density(double T, const Fractions& x) const {
    return Repulsion::limit / covolume(T, x);
  }

  /// \internal The function below is what `detail::mix::FormulaEvaluator` then asks for.
  static constexpr bool has_direct_compressibility = !Attraction::has_helmholtz;

  /// \internal
  template <class Fractions>
  [[nodiscard]] auto compressibility_at(double T, const Fractions& x) const {
    return [b = covolume(T, x), a = attraction<double>(x) / (gas_constant * T)](const auto& rho) {
      return Attraction::template combine<Repulsion>(b * rho, a * rho);
    };
  }

 private:
  template <class Number, class Fractions>
  [[nodiscard]] Number covolume(const Number& T, const Fractions& x) const {
    return detail::mole_mean(x, components(), [&](std::size_t i) { return pure_[i].covolume(T); });
  }

  template <class Number, class Fractions>
  [[nodiscard]] Number attraction(const Fractions& x) const {
    return pairs_.quadratic(detail::mole_weighted<Number>(
        x, components(), [&](std::size_t i) { return std::sqrt(pure_[i].parameters().a); }));
  }
  /// The integral of (Z - 1) / t over the share t of the density. The panels are plain numbers, so the derivatives are
  /// exact; they are short beside the pole and the decay of the exponential.
  template <class Number>
  static Number integrated(const Number& b_rho, const Number& a_rho) {
    using Rule = boost::math::quadrature::gauss<double, 20>;
    const double pole = Repulsion::limit / static_cast<double>(value_of(b_rho));
    const double decay = 16.0 / std::max(std::abs(static_cast<double>(value_of(a_rho))), 1.0);
    Number sum(0.0);
    double from = 0.0;
    for (int count = 0; count < 100 && from < 1.0; ++count) {
      const double to = std::min(1.0, from + std::min(0.7 * (pole - from), decay + from));
      for (std::size_t k = 0; k < 2 * Rule::abscissa().size(); ++k) {
        const double t = 0.5 * (from + to + (k % 2 == 0 ? 1.0 : -1.0) * (to - from) * Rule::abscissa()[k / 2]);
        sum = sum + (Attraction::template combine<Repulsion>(t * b_rho, t * a_rho) - 1.0) *
                        (0.5 * (to - from) * Rule::weights()[k / 2] / t);
      }
      from = to;
    }
    return from < 1.0 ? sum * detail::not_a_number : sum;
  }

  std::vector<Pure> pure_;
  detail::PairFactors pairs_;
};

/// Of `binodal::VanDerWaals`s.
using VanDerWaals = TwoParameterEquation<VanDerWaalsRepulsion, AdditiveAttraction>;
/// Of `binodal::CarnahanStarlingVanDerWaals`s.
using CarnahanStarlingVanDerWaals = TwoParameterEquation<CarnahanStarlingRepulsion, AdditiveAttraction>;
/// Of `binodal::DietericiCarnahanStarling`s.
using DietericiCarnahanStarling = TwoParameterEquation<CarnahanStarlingRepulsion, ExponentialAttraction>;

}  // namespace binodal::mixture
