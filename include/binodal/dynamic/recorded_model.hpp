// A model that is made from text at run time, with the exact derivatives and the lanes of one that is compiled.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <utility>

#include "binodal/core/concepts.hpp"
#include "binodal/core/error.hpp"
#include "binodal/dynamic/detail/recorded_parts.hpp"

namespace binodal {
namespace detail {

/// A recorded model after its work on the temperature.
template <class Temperature, bool by_helmholtz>
class RecordedIsotherm {
 public:
  RecordedIsotherm(const RecordedParts& parts, const Temperature& T)
      : function_(&parts.function), given_(parts.of_temperature.results.size()) {
    parts.of_temperature.replay(&T, given_.data());
  }

  template <class Density>
  auto operator()(const Density& rho) const {
    return replayed<typename Promoted<decltype(std::declval<Temperature>() * rho * 1.0)>::type>(rho, true);
  }

  /// The Helmholtz energy at a series in the density, but for its value.
  template <class Series>
    requires by_helmholtz
  [[nodiscard]] Series without_value(const Series& rho) const {
    return replayed<Series>(rho, false);
  }

  /// Z - 1 and its derivative in ln rho, at each density.
  template <class Real, std::size_t count>
    requires(by_helmholtz && std::same_as<Temperature, Taylor<Real, 0>>)
  [[nodiscard]] std::array<std::array<Real, count>, 2> slopes_at(const std::array<Real, count>& rho) const {
    std::array<std::array<Real, count>, 2> slopes;
    for (std::size_t k = 0; k < count; ++k) {
      const Taylor<Real, 2> a = without_value(Taylor<Real, 2>::variable(rho[k], rho[k]));
      slopes[0][k] = a[1];
      slopes[1][k] = a[1] + 2.0 * a[2];
    }
    return slopes;
  }

 private:
  template <class Number>
  [[nodiscard]] Number replayed(const Number& rho, bool wants_value) const {
    Number result;
    function_->replay(&rho, &result, given_.data(), wants_value);
    return result;
  }

  /// Most formulas leave only a few functions of T.
  static constexpr std::size_t usual_count = 8;

  const Recording* function_;
  Scratch<Temperature, usual_count> given_;
};

/// The ideal-gas part that the text of a model defines.
struct RecordedIdealGas {
  std::shared_ptr<const RecordedParts> parts;

  template <class Temperature>
  [[nodiscard]] Temperature ideal_helmholtz(const Temperature& T) const {
    return parts->ideal_helmholtz->of(&T);
  }
  [[nodiscard]] double cp_T_max() const { return parts->cp_T_max; }
};

}  // namespace detail

/// The `EquationOfState` of a formula that gives the residual Helmholtz energy, or, without `by_helmholtz`, Z. Its work
/// on T alone is done once for each isotherm. It is immutable and cheap to copy, and threads may share it.
template <bool by_helmholtz = true>
class RecordedModel {
 public:
  using Parameters = FormulaText;

  /// Throws for a mistake in the `formula`, with its place.
  explicit RecordedModel(const FormulaText& formula) : RecordedModel(detail::record_model(formula, 0)) {}

  /// \internal
  explicit RecordedModel(std::shared_ptr<const detail::RecordedParts> parts) : parts_(std::move(parts)) {
    if (parts_->is_helmholtz != by_helmholtz)
      detail::fail(ErrorCode::invalid_input,
                   {"this formula makes a RecordedModel<", by_helmholtz ? "false>" : "true>"});
  }

  [[nodiscard]] const FormulaText& parameters() const { return parts_->source; }

  template <class Temperature>
  [[nodiscard]] auto isotherm(const Temperature& T) const {
    return detail::RecordedIsotherm<typename detail::Promoted<Temperature>::type, by_helmholtz>(*parts_, T);
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const
    requires by_helmholtz
  {
    return isotherm(T)(rho);
  }

  [[nodiscard]] auto compressibility(const auto& T, const auto& rho) const
    requires(!by_helmholtz)
  {
    return isotherm(T)(rho);
  }

  [[nodiscard]] double max_density(double T) const { return parts_->max_density.of(&T); }
  [[nodiscard]] double gas_constant() const { return parts_->gas_constant; }
  [[nodiscard]] double molar_mass() const { return parts_->molar_mass; }  ///< kg/mol, or zero
  [[nodiscard]] double temperature_scale() const { return parts_->temperature_scale; }
  [[nodiscard]] double min_density() const { return parts_->min_density; }
  [[nodiscard]] double singular_density() const { return parts_->singular_density; }
  [[nodiscard]] bool has_second_liquid() const { return parts_->has_second_liquid; }  ///< As the text declares
  [[nodiscard]] bool densest_branch_is_liquid() const { return parts_->densest_branch_is_liquid; }
  [[nodiscard]] ValidRange valid_range() const { return parts_->range; }

  /// The `IdealGasPart` of a text that assigns ideal_helmholtz.
  [[nodiscard]] std::optional<detail::RecordedIdealGas> ideal_gas() const {
    return parts_->ideal_helmholtz ? std::optional(detail::RecordedIdealGas{parts_}) : std::nullopt;
  }

 private:
  std::shared_ptr<const detail::RecordedParts> parts_;
};

}  // namespace binodal
