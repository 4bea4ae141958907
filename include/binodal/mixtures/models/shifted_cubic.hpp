// The cubics with a shift of the volume, under the one-fluid rules of cubic.hpp and with c = sum x_i c_i. The shift
// leaves the compositions of coexisting phases alone.
#pragma once

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "binodal/mixtures/models/interactions.hpp"
#include "binodal/mixtures/models/labels.hpp"
#include "binodal/models/shifted_cubic.hpp"

namespace binodal::mixture {

/// `Form` and `Set` are those of `binodal::ShiftedCubic`.
template <class Form, class Set>
  requires requires { typename binodal::ShiftedCubic<Form, Set>; }
class ShiftedCubic final : public LabelledComponents {
 public:
  using Pure = binodal::ShiftedCubic<Form, Set>;
  static constexpr bool densest_branch_is_liquid = Pure::densest_branch_is_liquid;  ///< As in the pure equation

  /// From the components' own equations. The `slopes` of the kij are in 1/K.
  explicit ShiftedCubic(std::vector<Pure> pure, const Kij& kij = {}, std::vector<PairEnergy> energies = {},
                        const Kij& slopes = {})
      : pure_(std::move(pure)), pairs_(kij, pure_.size(), std::move(energies), Form::delta1 - Form::delta2, slopes) {}

  [[nodiscard]] std::size_t components() const { return pure_.size(); }  ///< Their number

  /// A_res / (n R T) at `T` in K, `rho` in mol/m3 and the mole fractions `x`.
  template <class Number, class Fractions>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, const Fractions& x) const {
    using std::sqrt;
    const auto covolume = [&](std::size_t i) { return pure_[i].covolume(); };
    const Number b = detail::mole_mean(x, components(), covolume);
    const Number c = detail::mole_mean(x, components(), [&](std::size_t i) { return pure_[i].parameters().c; });
    const Number A =
        pairs_.attraction(T, x, covolume, [&](std::size_t i) { return sqrt(covolume(i) * pure_[i].strength(T)); });
    return detail::shifted_cubic_helmholtz<Form>(b * rho, c * rho, A / b);
  }

  /// In mol/m3.
  template <class Fractions>
  [[nodiscard]] double max_density(double T, const Fractions& x) const {
    return 1.0 / detail::mole_mean(x, components(), [&](std::size_t i) { return 1.0 / pure_[i].max_density(T); });
  }

 private:
  std::vector<Pure> pure_;
  detail::PairFactors pairs_;
};

using SoaveRedlichKwongShifted = ShiftedCubic<SoaveForm, ShiftedParameters>;    ///< With Soave's alpha
using PengRobinsonShifted = ShiftedCubic<PengRobinsonForm, ShiftedParameters>;  ///< With Peng and Robinson's alpha
using SoaveRedlichKwongTwu = ShiftedCubic<SoaveForm, TwuParameters>;            ///< With Twu's alpha
using PengRobinsonTwu = ShiftedCubic<PengRobinsonForm, TwuParameters>;          ///< With Twu's alpha

}  // namespace binodal::mixture
