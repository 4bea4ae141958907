// The definition for recorded_parts.hpp: the names that have a meaning in the text of a model.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <memory>
#include <numbers>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/dynamic/detail/formula_parser.hpp"
#include "binodal/dynamic/detail/recorded_parts.hpp"

namespace binodal::detail {

class ModelReader {
 public:
  ModelReader(const FormulaText& formula, std::size_t components)
      : parts_{formula},
        components_(components),
        recorder_(first_fraction + components, Recorder::Purpose::derivatives),
        parser_(recorder_, "; give it a value among the `parameters`") {}

  RecordedParts read(std::span<const Parameter> offered) && {
    const FormulaText& source = parts_.source;
    define_constants();
    define_parameters(offered);
    const std::size_t first_parameter = parser_.bindings().size();
    define_parameters(source.parameters);
    const std::size_t first_variable = parser_.bindings().size();
    define_state();
    const std::optional<Taped> result = parser_.read(source.text);
    const FormulaScanner text = parser_.scanner();
    const std::size_t assigned = parser_.bindings().size();
    read_function(result, text);
    read_members();
    read_max_density();
    for (std::size_t k = first_parameter; k < assigned; ++k) {
      const Binding& binding = parser_.bindings()[k];
      if (binding.is_used) continue;
      if (binding.place) text.reject(*binding.place, {"'", binding.name, "' is assigned, but never used"});
      if (k < first_variable) refuse({"the formula does not use the parameter '", binding.name, "'"});
    }
    keep_used(offered, first_parameter);
    return std::move(parts_);
  }

 private:
  using Binding = FormulaParser::Binding;

  enum Input : std::uint8_t { temperature, density, first_fraction };

  [[noreturn]] static void refuse(Message cause) { fail(ErrorCode::invalid_input, cause); }

  /// a for a[0], and any other name itself.
  static std::string stem_of(const std::string& name) { return name.substr(0, name.find('[')); }

  void define_constants() {
    parser_.define({"R", {gas_constant}});
    parser_.define({"N_A", {avogadro_constant}});
    parser_.define({"k_B", {boltzmann_constant}});
    parser_.define({"pi", {std::numbers::pi}});
    parser_.define({"nan", {not_a_number}});
  }

  void define_state() {
    parser_.define({"T", {recorder_.input(temperature)}});
    parser_.define({"rho", {recorder_.input(density)}});
    Binding x{"x", {}, true};
    for (std::size_t i = 0; i < components_; ++i) x.values.push_back(recorder_.input(first_fraction + i));
    if (components_ > 0) parser_.define(std::move(x));
  }

  void define_parameters(std::span<const Parameter> parameters) {
    if (parameters.size() > formula_limits::parameters)
      refuse({"a formula has at most ", formula_limits::parameters, " parameters, not ", parameters.size()});
    std::map<std::string, std::map<std::string, double>> by_stem;
    for (const Parameter& parameter : parameters) {
      const std::string stem = stem_of(parameter.name);
      const bool is_state = stem == "T" || stem == "rho" || (stem == "x" && components_ > 0);
      if (stem.empty() || FormulaScanner(stem, "a name").take_name() != stem || is_state)
        refuse({"'", parameter.name.substr(0, 60), "' cannot be the name of a parameter"});
      require_finite(parameter.name.c_str(), parameter.value);
      if (!by_stem[stem].emplace(parameter.name, parameter.value).second)
        refuse({"the parameter ", parameter.name, " is given twice"});
    }
    for (const auto& [stem, entries] : by_stem) {
      Binding binding{stem, {}, entries.size() > 1 || !entries.contains(stem)};
      for (std::size_t k = 0; k < entries.size(); ++k) {
        const auto entry = entries.find(binding.is_list ? join({stem, "[", k, "]"}) : stem);
        if (entry == entries.end()) refuse({"the list of parameters '", stem, "' lacks ", stem, "[", k, "]"});
        binding.values.emplace_back(entry->second);
      }
      parser_.define(std::move(binding));
    }
  }

  void keep_used(std::span<const Parameter> offered, std::size_t count) {
    const std::span<const Binding> bindings(parser_.bindings().data(), count);
    for (const Parameter& parameter : offered) {
      const auto is_it = [&](const Binding& binding) {
        return binding.is_used && binding.name == stem_of(parameter.name);
      };
      if (std::any_of(bindings.begin(), bindings.end(), is_it)) parts_.source.parameters.push_back(parameter);
    }
  }

  std::optional<Taped> member(std::string_view name) {
    const Binding* const binding = parser_.use(name);
    if (binding == nullptr) return std::nullopt;
    if (binding->values.size() != 1) refuse({"in a formula, ", name, " is one number and no list"});
    return binding->values.front();
  }

  void read_function(std::optional<Taped> function, const FormulaScanner& text) {
    for (const std::string_view name : {"residual_helmholtz", "compressibility", "Z"}) {
      const Binding* const binding = parser_.use(name);
      if (binding == nullptr || !binding->place) continue;
      if (function) text.reject(*binding->place, {"'", name, "' names the result, but it has another result too"});
      function = member(name);
      parts_.is_helmholtz = name == "residual_helmholtz";
    }
    if (!function) refuse({"the formula has no result; end it in A_res/(nRT), or in Z = ..."});
    if (components_ > 0) {
      if (!parts_.is_helmholtz) refuse({"the formula of a mixture gives its residual Helmholtz energy, and not Z"});
      parts_.function = recorder_.recording(*function);
      return;
    }
    Stage of_density = recorder_.stage(std::array{recorder_.input(density).operand()}, std::array{function->operand()});
    parts_.function = std::move(of_density.recording);
    parts_.of_temperature =
        recorder_.stage(std::array{recorder_.input(temperature).operand()}, of_density.given).recording;
  }

  /// Of T, and of a mixture's fractions.
  Recording without_density(const Taped& function, std::string_view name) {
    if (recorder_.recording(function).uses(density)) refuse({name, " must not depend on rho"});
    std::vector<Operand> variables{recorder_.input(temperature).operand()};
    for (std::size_t i = 0; i < components_; ++i) variables.push_back(recorder_.input(first_fraction + i).operand());
    return recorder_.stage(variables, std::array{function.operand()}).recording;
  }

  void read_max_density() {
    std::optional<Taped> limit = member("max_density");
    if (!parts_.source.max_density.empty()) {
      if (limit) refuse({"the formula assigns max_density, so leave out `max_density`"});
      limit = parser_.read(parts_.source.max_density, "max_density");
    }
    if (!limit) refuse({"a formula needs `max_density`, the density in mol/m3 that all states lie below, as in 1/b"});
    parts_.max_density = without_density(*limit, "max_density");
  }

  double constant_or(const char* name, double usual) {
    const std::optional<Taped> value = member(name);
    if (!value) return usual;
    if (!Recorder::constant_of(*value)) refuse({"in a formula, ", name, " must not depend on the state"});
    require_non_negative(name, *Recorder::constant_of(*value));
    return *Recorder::constant_of(*value);
  }

  void read_members() {
    parts_.gas_constant = constant_or("gas_constant", parts_.gas_constant);
    require_positive("gas_constant", parts_.gas_constant, "J/(mol K)");
    parts_.has_second_liquid = constant_or("has_second_liquid", 0.0) != 0.0;
    parts_.densest_branch_is_liquid = constant_or("densest_branch_is_liquid", 0.0) != 0.0;
    parts_.range = {constant_or("valid_T_min", 0.0), constant_or("valid_T_max", infinity),
                    constant_or("valid_p_max", infinity)};
    if (parts_.range.T_min > parts_.range.T_max || parts_.range.p_max == 0.0)
      refuse({"the formula's valid range is empty"});
    if (components_ > 0) return;
    parts_.molar_mass = constant_or("molar_mass", 0.0);
    parts_.temperature_scale = constant_or("temperature_scale", 0.0);
    parts_.min_density = constant_or("min_density", 0.0);
    parts_.singular_density = constant_or("singular_density", 0.0);
    parts_.cp_T_max = constant_or("cp_T_max", infinity);
    if (const std::optional<Taped> ideal = member("ideal_helmholtz"))
      parts_.ideal_helmholtz = without_density(*ideal, "ideal_helmholtz");
  }

  RecordedParts parts_;
  std::size_t components_;
  Recorder recorder_;
  FormulaParser parser_;
};

/// In a thin gas Z is 1 and the Helmholtz energy 0, so the one that is written for the other shows there.
inline void require_right_kind(const RecordedParts& parts) {
  constexpr double thin = 1e-15;  // Of max_density
  constexpr double margin = 1e-6;
  const double T = parts.temperature_scale > 0.0 ? parts.temperature_scale : 300.0;
  const double rho = thin * parts.max_density.of(&T);
  std::vector<double> given(parts.of_temperature.results.size());
  parts.of_temperature.replay(&T, given.data());
  double value = 0.0;
  parts.function.replay(&rho, &value, given.data());
  if (parts.is_helmholtz && std::abs(value - 1.0) < margin) {
    fail(ErrorCode::invalid_input,
         {"the residual Helmholtz energy is 1 at zero density, where it must vanish; if this is "
          "the compressibility factor, write Z = ... or call it compressibility"});
  }
  if (!parts.is_helmholtz && parts.min_density == 0.0 && std::abs(value) < margin)
    fail(ErrorCode::invalid_input, {"the compressibility factor is 0 at zero density, where it must be 1"});
}

// NOLINTNEXTLINE(misc-definitions-in-headers): inline, or in the one file that includes src.hpp.
BINODAL_DEFINE std::shared_ptr<const RecordedParts> record_model(const FormulaText& formula, std::size_t components,
                                                                 std::span<const Parameter> offered) {
  auto parts = std::make_shared<const RecordedParts>(ModelReader(formula, components).read(offered));
  if (components == 0) require_right_kind(*parts);
  return parts;
}

}  // namespace binodal::detail
