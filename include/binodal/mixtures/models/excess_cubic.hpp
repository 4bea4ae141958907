// The cubics with mixing rules that give the fluid a chosen excess Gibbs energy gE at infinite pressure:
//
//   a / (b R T) = sum x_i a_i / (b_i R T) - gE / (C R T),    C = ln((1 + delta1) / (1 + delta2)) / (delta1 - delta2)
//
// M.-J. Huron and J. Vidal, Fluid Phase Equilib. 3 (1979) 255, keep b = sum x_i b_i. D. S. H. Wong and S. I. Sandler,
// AIChE J. 38 (1992) 671, take the b that makes the second virial coefficient quadratic in the fractions:
//
//   b - a / (R T) = sum x_i x_j (B_i + B_j) (1 - kij) / 2,    B_i = b_i - a_i / (R T)
//
// That b has a pole where a = b R T, at about three times the critical temperature, and the model has no states next to
// it. A shift of the volume is the mean of the components'.
#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "binodal/mixtures/models/labels.hpp"
#include "binodal/mixtures/models/nrtl.hpp"
#include "binodal/models/shifted_cubic.hpp"

namespace binodal {
namespace detail {

template <class Form>
Form cubic_form_of(const Cubic<Form>&);

template <class Form, class Set>
Form cubic_form_of(const ShiftedCubic<Form, Set>&);

}  // namespace detail

/// A `Cubic` or a `ShiftedCubic`.
template <class Model>
concept CubicEquation = requires(const Model& model) { detail::cubic_form_of(model); };

namespace mixture {

/// `excess(T, x)` gives gE / (R T) at T in K and the mole fractions `x[i]`, all of one number type. It must vanish for
/// each pure component.
template <class Excess>
concept ExcessGibbsEnergy = requires(const Excess& excess, Taylor<double, 3> T, std::span<const Taylor<double, 3>> x) {
  { excess(T, x) } -> std::convertible_to<Taylor<double, 3>>;
};

/// How a cubic takes an excess Gibbs energy.
enum class MixingRule : std::uint8_t { huron_vidal, wong_sandler };

/// A cubic with either `MixingRule`.
template <CubicEquation PureCubic, ExcessGibbsEnergy Excess = Nrtl>
class ExcessCubic : public LabelledComponents {
 public:
  using Pure = PureCubic;

  static constexpr bool densest_branch_is_liquid = Pure::densest_branch_is_liquid;  ///< As in the pure equation

  /// From the components' own equations. Only Wong and Sandler's rule takes `kij`.
  ExcessCubic(MixingRule rule, std::vector<Pure> pure, Excess excess, const Kij& kij = {})
      : rule_(rule), pure_(std::move(pure)), excess_(std::move(excess)), pairs_(kij, pure_.size()) {
    if (rule == MixingRule::huron_vidal && !kij.empty())
      detail::fail(ErrorCode::invalid_input, {"the rule of Huron and Vidal takes no kij"});
    if constexpr (requires { excess_.components(); }) {
      if (excess_.components() != components())
        detail::fail(ErrorCode::invalid_input, {"the cubic has ", components(),
                                                " components, but its excess Gibbs energy has ", excess_.components()});
    }
    for (std::size_t i = 0; i < components(); ++i) require_ideal_when_pure(i);
  }

  [[nodiscard]] std::size_t components() const { return pure_.size(); }  ///< Their number

  /// A_res / (n R T) at `T` in K, `rho` in mol/m3 and the mole fractions `x`.
  template <class Number, class Fractions>
  [[nodiscard]] Number residual_helmholtz(const Number& T, const Number& rho, const Fractions& x) const {
    const Mixed<Number> mixed = mix(T, x);
    if constexpr (has_shift) {
      return detail::shifted_cubic_helmholtz<Form>(mixed.b * rho, shift(x) * rho, mixed.strength);
    } else {
      return detail::cubic_helmholtz<Form>(mixed.b * rho, mixed.strength);
    }
  }

  /// In mol/m3 at `T` in K.
  template <class Fractions>
  [[nodiscard]] double max_density(double T, const Fractions& x) const {
    if (rule_ == MixingRule::huron_vidal) return 1.0 / (mean_covolume(x) - shift(x));
    // The excess Gibbs energy may call functions unqualified, which a series of order zero finds.
    using Plain = Taylor<double, 0>;
    const std::vector<Plain> fractions(x.begin(), x.end());
    return 1.0 / (mix(Plain(T), std::span<const Plain>(fractions)).b[0] - shift(x));
  }

 private:
  using Form = decltype(detail::cubic_form_of(std::declval<Pure>()));

  static constexpr bool has_shift = requires(const Pure& pure) { pure.parameters().c; };
  static constexpr double pole_distance = Form::delta1 - Form::delta2;

  template <class Number>
  struct Mixed {
    Number b;
    Number strength;  ///< a / (b R T (delta1 - delta2))
  };

  void require_ideal_when_pure(std::size_t i) const {
    constexpr double rounding = 1e-9;
    std::vector<Taylor<double, 3>> x(components(), 0.0);
    x[i] = 1.0;
    const Taylor<double, 3> excess =
        excess_(Taylor<double, 3>(pure_[i].parameters().Tc), std::span<const Taylor<double, 3>>(x));
    if (std::abs(excess[0]) > rounding)
      detail::fail(ErrorCode::invalid_input,
                   {"an excess Gibbs energy must vanish for a pure component, but over R T it is ", excess[0],
                    " for component ", i + 1});
  }

  template <class Fractions>
  [[nodiscard]] auto mean_covolume(const Fractions& x) const {
    return detail::mole_mean(x, components(), [&](std::size_t i) { return pure_[i].covolume(); });
  }

  template <class Fractions>
  [[nodiscard]] auto shift([[maybe_unused]] const Fractions& x) const {
    if constexpr (has_shift) {
      return detail::mole_mean(x, components(), [&](std::size_t i) { return pure_[i].parameters().c; });
    } else {
      return 0.0;
    }
  }

  template <class Number, class Fractions>
  [[nodiscard]] Mixed<Number> mix(const Number& T, const Fractions& x) const {
    std::vector<Number> strengths;
    strengths.reserve(components());
    for (const Pure& pure : pure_) strengths.push_back(pure.strength(T));
    const Number strength = detail::mole_mean(x, components(), [&](std::size_t i) { return strengths[i]; }) -
                            excess_(T, x) / std::log((1.0 + Form::delta1) / (1.0 + Form::delta2));
    if (rule_ == MixingRule::huron_vidal) return {mean_covolume(x), strength};
    const auto weighted_virial = [&](std::size_t i) {
      const Number partners = detail::mole_mean(x, components(), [&](std::size_t j) { return pairs_(i, j); });
      return pure_[i].covolume() * (1.0 - pole_distance * strengths[i]) * partners;
    };
    return {detail::mole_mean(x, components(), weighted_virial) / (1.0 - pole_distance * strength), strength};
  }

  MixingRule rule_;
  std::vector<Pure> pure_;
  Excess excess_;
  detail::PairFactors pairs_;
};

/// A cubic with the rule of Huron and Vidal.
template <CubicEquation PureCubic, ExcessGibbsEnergy Excess = Nrtl>
class HuronVidal final : public ExcessCubic<PureCubic, Excess> {
 public:
  /// From the components' own equations, and an `Nrtl` or your own function.
  HuronVidal(std::vector<PureCubic> pure, Excess excess)
      : ExcessCubic<PureCubic, Excess>(MixingRule::huron_vidal, std::move(pure), std::move(excess)) {}
};

/// A cubic with the rule of Wong and Sandler.
template <CubicEquation PureCubic, ExcessGibbsEnergy Excess = Nrtl>
class WongSandler final : public ExcessCubic<PureCubic, Excess> {
 public:
  /// Likewise, with the `kij` of the second virial coefficients.
  WongSandler(std::vector<PureCubic> pure, Excess excess, const Kij& kij = {})
      : ExcessCubic<PureCubic, Excess>(MixingRule::wong_sandler, std::move(pure), std::move(excess), kij) {}
};

}  // namespace mixture
}  // namespace binodal
