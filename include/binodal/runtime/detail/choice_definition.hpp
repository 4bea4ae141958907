// The definitions of `DynamicFluid` that make one, and those that tell what it is.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <filesystem>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/dynamic/check.hpp"
#include "binodal/fluids/mixture_references.hpp"
#include "binodal/mixtures/check.hpp"
#include "binodal/runtime/detail/mixture_choice.hpp"
#include "binodal/runtime/detail/pure_choice.hpp"
#include "binodal/runtime/dynamic_fluid.hpp"
#include "binodal/runtime/words.hpp"

namespace binodal {
namespace detail {

/// For a fluid that comes with its model.
inline FluidOptions without_model(const FluidOptions& options) {
  if (!options.model.empty() || has_model_file(options) || has_formula(options))
    refuse({"this fluid comes with its model, so leave out `model` and `model_file`, and any `formula`"});
  return with_read_files(options);
}

inline std::string file_label(const FluidOptions& options) {
  return std::filesystem::path(model_file_name(options)).filename().string();
}

inline std::shared_ptr<const Engine> mixture_of(std::vector<Part> parts, const FluidOptions& given) {
  const FluidOptions options = with_read_files(given);
  require_one_model(options);
  for (Part& part : parts) {
    if (takes_file_substances(options) && options.read_files->has(part.name))
      part.name = options.read_files->substance(part.name).name;
  }
  const Composition composition = settled(parts, options);
  if (has_formula(options)) return mixture_from_formula(composition, options);
  if (!has_model_file(options)) return mixture_by_names(composition, options);
  return mixture_from_file(parse_mixture_file(model_file_text(options), model_file_name(options)), file_label(options),
                           composition, options);
}

inline std::shared_ptr<const Engine> engine_named(std::string_view fluid, const FluidOptions& given) {
  const FluidOptions options = with_read_files(given);
  require_one_model(options);
  const IsName is_in_files = names_in_files(options);
  if (!is_in_files(fluid) && names_mixture(fluid, options)) return mixture_of(parts_in(fluid, is_in_files), options);
  if (takes_file_substances(options)) return pure_from_parameter_files(fluid, options);
  if (has_formula(options)) return pure_from_formula(fluid, options);
  if (!has_model_file(options)) return pure_by_name(fluid, options);
  return pure_from_file(parse_model_file(model_file_text(options), model_file_name(options)), file_label(options),
                        fluid, options);
}

/// For a fluid of this `molar_mass` in kg/mol, which may be zero.
inline ReferenceState parse_reference_state(std::string_view text, double molar_mass, Basis basis) {
  if (text.find('=') == std::string_view::npos) {
    return std::array{ReferenceState::iir(), ReferenceState::ashrae(), ReferenceState::nbp()}.at(
        find_name(text, {"IIR", "ASHRAE", "NBP"}, "`reference`"));
  }
  ReferenceState reference{};
  std::vector<Given> place;
  while (!text.empty()) {
    const std::string_view item = take_item(text, ',');
    const auto [name, value] = parse_setting(item);
    const Variable variable = variable_named(name, "part of `reference`");
    const double molar = Values(value.text(), dimension_of(variable), molar_mass, basis)[0];
    if (variable == Variable::h) {
      reference.h = molar;
    } else if (variable == Variable::s) {
      reference.s = molar;
    } else {
      place.push_back({variable, molar});
    }
  }
  if (place.size() != 2) refuse({"`reference` needs two of T, p, rho and quality, as in T=25C,p=1bar,h=0,s=0"});
  return {place[0], place[1], reference.h, reference.s};
}

}  // namespace detail

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME DynamicFluid::DynamicFluid(std::string_view fluid, const FluidOptions& options)
    : engine_(detail::engine_named(fluid, options)) {}

BINODAL_RUNTIME DynamicFluid::DynamicFluid(const std::vector<Ingredient>& ingredients, const FluidOptions& options)
    : engine_(detail::mixture_of(detail::parts_of(ingredients), options)) {}

BINODAL_RUNTIME DynamicFluid::DynamicFluid(const ModelFile& file, const FluidOptions& options)
    : engine_(detail::pure_from_file(file, detail::label_of(std::string(name_of(file.model)), file.fluid), "",
                                     detail::without_model(options))) {}

BINODAL_RUNTIME DynamicFluid::DynamicFluid(const MixtureFile& file, const FluidOptions& options)
    : engine_(detail::mixture_from_file(
          file, detail::label_of(file.mixture.model, detail::joined(detail::names_in(file.mixture), "+")),
          detail::settled({}, options), detail::without_model(options))) {}

BINODAL_RUNTIME DynamicFluid::DynamicFluid(const DynamicModel& model, const FluidOptions& options)
    : engine_(detail::pure_from_model(model, detail::without_model(options))) {}

BINODAL_RUNTIME DynamicFluid::DynamicFluid(const DynamicMixture& model, const FluidOptions& options)
    : engine_(detail::mixture_from_model(model, std::nullopt, detail::without_model(options))) {}

BINODAL_RUNTIME DynamicFluid::DynamicFluid(const mixture::Fluid& fluid, const FluidOptions& options)
    : engine_(detail::mixture_from_model(fluid.model(), fluid, detail::without_model(options))) {}

BINODAL_RUNTIME DynamicFluid DynamicFluid::with_reference_state(const ReferenceState& reference) const {
  return with_engine(engine_->with_reference_state(reference));
}

BINODAL_RUNTIME DynamicFluid DynamicFluid::with_reference_state(std::string_view reference, Basis basis) const {
  engine_->require_ideal_gas();
  if (reference != "components" && reference != "DEF")
    return with_reference_state(detail::parse_reference_state(reference, molar_mass(), basis));
  if (!is_mixture()) detail::refuse({"`reference` components is for a mixture"});
  return with_engine(detail::mixture_engine(*engine_, "components").counted_from(std::nullopt));
}

BINODAL_RUNTIME const std::string& DynamicFluid::label() const { return engine_->identity.label; }
BINODAL_RUNTIME const std::string& DynamicFluid::short_label() const { return engine_->identity.shortest_label(); }
BINODAL_RUNTIME const std::string& DynamicFluid::model_name() const { return engine_->identity.model_name; }
BINODAL_RUNTIME bool DynamicFluid::is_mixture() const {
  return dynamic_cast<const detail::MixtureEngine*>(engine_.get()) != nullptr;
}
BINODAL_RUNTIME const std::vector<std::string>& DynamicFluid::components() const {
  return engine_->identity.listed_components();
}
BINODAL_RUNTIME const std::vector<double>& DynamicFluid::mole_fractions() const {
  const detail::Identity& identity = engine_->identity;
  return identity.listing ? identity.listing->z : identity.z;
}
BINODAL_RUNTIME double DynamicFluid::molar_mass() const {
  return engine_->molar_mass > 0.0 ? engine_->molar_mass : 0.0;
}
BINODAL_RUNTIME const ValidRange& DynamicFluid::valid_range() const { return engine_->identity.range; }
BINODAL_RUNTIME const std::vector<Notice>& DynamicFluid::notices() const { return engine_->identity.notices; }
BINODAL_RUNTIME const std::vector<Citation>& DynamicFluid::citations() const { return engine_->identity.citations; }
BINODAL_RUNTIME bool DynamicFluid::has(AnyKey key) const { return engine_->has(info_of(key)); }

BINODAL_RUNTIME std::vector<double> DynamicFluid::component_molar_masses() const {
  const detail::Identity& identity = engine_->identity;
  std::vector<double> masses = identity.listing ? identity.listing->molar_masses : identity.molar_masses;
  std::replace_if(masses.begin(), masses.end(), [](double mass) { return !(mass > 0.0); }, 0.0);
  return masses;
}

BINODAL_RUNTIME void DynamicFluid::require_binary() const {
  detail::mixture_engine(*engine_, "two components").require_binary();
}

BINODAL_RUNTIME const DynamicModel& DynamicFluid::equation() const {
  return detail::pure_engine(*engine_, "a DynamicModel").equation();
}

BINODAL_RUNTIME const DynamicMixture& DynamicFluid::mixture_equation() const {
  return detail::mixture_engine(*engine_, "a DynamicMixture").choice.equation;
}

BINODAL_RUNTIME ModelReport DynamicFluid::check() const {
  return is_mixture() ? check_model(mixture_equation()) : check_model(equation());
}

BINODAL_RUNTIME const FormulaText* DynamicFluid::formula() const {
  if (model_name() != detail::formula_name.name) return nullptr;
  if (is_mixture()) return &detail::mixture_engine(*engine_, "a formula").choice.built_in->formula.value();
  return formula_of(*detail::pure_engine(*engine_, "a formula").choice.built_in);
}

BINODAL_RUNTIME std::vector<Parameter> DynamicFluid::parameters() const {
  if (model_name().empty()) return {};
  if (!is_mixture()) return parameters_of(*detail::pure_engine(*engine_, "parameters").choice.built_in);
  const AnyMixture& any = *detail::mixture_engine(*engine_, "kij").choice.built_in;
  std::vector<Parameter> all;
  for (const Component& component : any.components) {
    for (Parameter parameter : component.model ? parameters_of(*component.model) : std::vector<Parameter>()) {
      parameter.name = component.fluid + "." + parameter.name;
      all.push_back(parameter);
    }
  }
  for (const Parameter& parameter : detail::pair_parameters(any)) all.push_back(parameter);
  return all;
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal
