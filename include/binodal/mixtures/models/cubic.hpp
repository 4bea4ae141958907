// The cubic equations with van der Waals's one-fluid rules: a = sum x_i x_j sqrt(a_i a_j) (1 - kij), and b = sum x_i
// b_i.
#pragma once

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "binodal/mixtures/models/detail/cubic_root.hpp"
#include "binodal/mixtures/models/interactions.hpp"
#include "binodal/mixtures/models/labels.hpp"
#include "binodal/models/cubic.hpp"

namespace binodal::mixture {

/// `Form` is that of `binodal::Cubic`.
template <class Form>
  requires requires { typename binodal::Cubic<Form>; }
class Cubic final : public LabelledComponents {
 public:
  using Pure = binodal::Cubic<Form>;
  static constexpr bool densest_branch_is_liquid = Pure::densest_branch_is_liquid;  ///< As in the pure equation

  /// From the components' own equations. The `slopes` of the kij are in 1/K.
  explicit Cubic(std::vector<Pure> pure, const Kij& kij = {}, std::vector<PairEnergy> energies = {},
                 const Kij& slopes = {})
      : pure_(std::move(pure)), pairs_(kij, pure_.size(), std::move(energies), Form::delta1 - Form::delta2, slopes) {}

  [[nodiscard]] std::size_t components() const { return pure_.size(); }  ///< Their number

  /// A_res / (n R T) at `T` in K, `rho` in mol/m3 and the mole fractions `x`.
  template <class Number, class Fractions>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, const Fractions& x) const {
    const auto covolume_of = [&](std::size_t i) { return covolume(i); };
    const Number b = detail::mole_mean(x, components(), covolume_of);
    const Number A = pairs_.attraction(T, x, covolume_of, [&](std::size_t i) { return root_attraction(i, T); });
    return repulsion(b * rho) - A / b * attraction(b * rho);
  }

  /// In mol/m3.
  template <class Fractions>
  [[nodiscard]] double max_density(double /*T*/, const Fractions& x) const {
    return 1.0 / detail::mole_mean(x, components(), [&](std::size_t i) { return covolume(i); });
  }

  /// \internal The functions below are what `detail::mix::OneFluidEvaluator` asks for.
  static constexpr bool has_one_fluid_parts = true;

  /// \internal
  [[nodiscard]] double covolume(std::size_t i) const { return pure_[i].covolume(); }

  /// \internal
  [[nodiscard]] const detail::PairFactors& pair_factors() const { return pairs_; }

  /// \internal
  template <class Number>
  [[nodiscard]] Number root_attraction(std::size_t i, const Number& T) const {
    using std::sqrt;
    return sqrt(covolume(i) * pure_[i].strength(T));
  }

  /// \internal
  static auto repulsion(const auto& b_rho) { return VanDerWaalsRepulsion::helmholtz(b_rho); }

  /// \internal
  static auto attraction(const auto& b_rho) { return detail::cubic_attraction<Form>(b_rho); }

  /// \internal
  static auto root(double A, double B, double start, double last_step) {
    return detail::mix::CubicRoots<Form>(A * (Form::delta1 - Form::delta2), B).find(start, last_step);
  }

 private:
  std::vector<Pure> pure_;
  detail::PairFactors pairs_;
};

using RedlichKwong = Cubic<RedlichKwongForm>;  ///< Of `binodal::RedlichKwong`s
using SoaveRedlichKwong = Cubic<SoaveForm>;    ///< Of `binodal::SoaveRedlichKwong`s
using PengRobinson = Cubic<PengRobinsonForm>;  ///< Of `binodal::PengRobinson`s

}  // namespace binodal::mixture
