// A reference correlation of the viscosity or of the conductivity, compiled from its blocks.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/dynamic/detail/formula_parser.hpp"
#include "binodal/transport/detail/correlation_forms.hpp"
#include "binodal/transport/detail/enhancement.hpp"
#include "binodal/transport/known.hpp"

namespace binodal::detail {

/// What a formula may read, in SI. A dilute part knows only those before the density.
struct CorrelationInputs {
  enum Place : std::uint8_t {
    T,
    molar_mass,
    R,
    ideal_cp,
    dilute_viscosity,
    molar_density,
    mass_density,
    dilute,       ///< The property's own dilute part
    viscosity,    ///< Of the state
    vapor_ratio,  ///< In a vapour, the saturated one's density over the critical one; otherwise 1
    second_virial,
    second_virial_slope,
    pressure,
    residual_entropy,
    dp_dT,
    dp_drho,
    count
  };

  static constexpr std::array<std::string_view, count> names{
      "T",   "molar_mass",  "gas_constant", "Cp0molar",    "eta0", "Dmolar",          "Dmass", "dilute",
      "eta", "vapor_ratio", "Bvirial",      "dBvirial_dT", "P",    "Smolar_residual", "dP_dT", "dP_dD"};

  std::array<double, count> values{};
};

class Correlation {
 public:
  /// Throws if a form is not known, or a formula is faulty.
  Correlation(TransportProperty property, const std::vector<CorrelationBlock>& blocks) {
    const std::span<const std::string_view> names = CorrelationInputs::names;
    Part of_dilute(names.first(CorrelationInputs::molar_density));
    Part of_dense(names);
    for (const CorrelationBlock& block : blocks) {
      if (block.stage == "constants") {
        constants_ = block.text;
      } else if (block.form == "expression") {
        (block.stage == "dilute" ? of_dilute : of_dense).add(*this, {}, block, "");
      } else {
        const CorrelationForm& form = form_of(property, block);
        if (!form.dilute.empty()) of_dilute.add(*this, form, block, form.dilute);
        if (!form.dense.empty()) of_dense.add(*this, form, block, form.dense);
        if (!form.enhancement.empty()) read_enhancement(form, block);
      }
    }
    if (Recorder::constant_of(of_dilute.total) == 0.0)
      fail(ErrorCode::invalid_input, {"the correlation has no dilute part"});
    dilute = of_dilute.recorder.recording(of_dilute.total);
    dense = of_dense.recorder.recording(of_dense.total);
  }

  Recording dilute, dense;
  std::optional<CriticalEnhancement> enhancement;

 private:
  struct Part {
    explicit Part(std::span<const std::string_view> known) : names(known) {}

    FormulaParser new_parser() {
      FormulaParser parser(recorder);
      parser.allow_longer_lists();
      for (std::size_t k = 0; k < names.size(); ++k) parser.define({std::string(names[k]), {recorder.input(k)}});
      return parser;
    }

    /// Without a `formula`, the block's text ends in its own.
    void add(const Correlation& owner, const CorrelationForm& form, const CorrelationBlock& block,
             std::string_view formula) {
      FormulaParser parser = new_parser();
      std::optional<Taped> value = owner.read_coefficients(parser, form, block);
      if (!formula.empty()) value = parser.read(formula);
      if (!value) fail(ErrorCode::invalid_input, {"the part '", block.stage, "' has no formula"});
      total = recorder.add(total, *value);
    }

    Recorder recorder{CorrelationInputs::count, Recorder::Purpose::values};
    std::span<const std::string_view> names;
    Taped total = 0.0;
  };

  static const CorrelationForm& form_of(TransportProperty property, const CorrelationBlock& block) {
    std::span<const CorrelationForm> forms = conductivity_forms;
    if (property == TransportProperty::viscosity) forms = viscosity_forms;
    for (const CorrelationForm& form : forms) {
      if (form.stage == block.stage && form.name == block.form) return form;
    }
    fail(ErrorCode::invalid_input, {"the form '", block.form, "' of the part '", block.stage, "' is not supported"});
  }

  std::optional<Taped> read_coefficients(FormulaParser& parser, const CorrelationForm& form,
                                         const CorrelationBlock& block) const {
    // The usual size follows from the constants, which may then replace it.
    for (const std::string_view text :
         {std::string_view(constants_), correlation_defaults, std::string_view(constants_)})
      parser.read(text);
    if (!form.enhancement.empty()) parser.read(enhancement_defaults);
    parser.read(form.defaults);
    return parser.read(block.text);
  }

  void read_enhancement(const CorrelationForm& form, const CorrelationBlock& block) {
    Part unused(CorrelationInputs::names);
    FormulaParser parser = unused.new_parser();
    read_coefficients(parser, form, block);
    parser.read(form.enhancement);
    const auto get = [&](const char* name) {
      const FormulaParser::Binding* const known = parser.use(name);
      const double value =
          known != nullptr ? Recorder::constant_of(known->values.front()).value_or(not_a_number) : not_a_number;
      require_non_negative(name, value);
      return value;
    };
    enhancement = {
        get("T_ref"), get("rho_r"), get("p_r"), get("zeta0"),       get("qD"), get("GAMMA"), get("nu") / get("gamma"),
        get("R0"),    get("x_mu"),  get("qC"),  get("series_below")};
  }

  std::string constants_;
};

/// The greatest density in mol/m3 of a `reach`, at `T` in K within it.
inline double densest_within(const CorrelationReach& reach, double T) {
  if (reach.densest.front() == 0.0) return infinity;
  const std::size_t last = reach.densest.size() - 1;
  const double place = static_cast<double>(last) * (1.0 - reach.T_min / T) / (1.0 - reach.T_min / reach.T_max);
  const std::size_t below = std::min(static_cast<std::size_t>(place), last - 1);
  return reach.densest[below] +
         (place - static_cast<double>(below)) * (reach.densest[below + 1] - reach.densest[below]);
}

}  // namespace binodal::detail
