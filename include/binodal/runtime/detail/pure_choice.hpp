// From a name, a model file or the user's own model, with the options, to the engine of a pure fluid.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/fluids/any_equation.hpp"
#include "binodal/io/model_file.hpp"
#include "binodal/runtime/detail/file_choice.hpp"
#include "binodal/runtime/detail/fit_origin.hpp"
#include "binodal/runtime/detail/formula_choice.hpp"
#include "binodal/runtime/detail/pure_engine.hpp"
#include "binodal/runtime/detail/settings.hpp"
#include "binodal/runtime/detail/sources.hpp"
#include "binodal/runtime/detail/transport_choice.hpp"

namespace binodal::detail {

inline constexpr std::string_view multiparameter_name = "multiparameter";

/// The built-in substance of this name, with the constants of the `options` in place of its own.
inline Substance constants_of(std::string_view name, const FluidOptions& options, bool must_be_known) {
  const bool is_own = !options.Tc.empty() || !options.pc.empty();
  Substance fluid;
  try {
    if (!name.empty()) fluid = substance(name);
  } catch (const Error& error) {
    if (must_be_known && !is_own)
      refuse({error.what(), "\nBlends such as R454B have names too. For a fluid of your own, give `Tc` and `pc`."});
  }
  // The first release knew these many substances. With its own Tc and pc, any other name stays a mere label.
  constexpr std::ptrdiff_t first_count = 18;
  const auto is_named = [&](const Substance& known) { return known.name == fluid.name; };
  if (!options.Tc.empty() && !options.pc.empty() &&
      std::none_of(substances().begin(), substances().begin() + first_count, is_named)) {
    fluid = {.forms_hydrogen_bonds = fluid.forms_hydrogen_bonds};
  }
  if (!options.molar_mass.empty()) {
    fluid.molar_mass = parse_value(options.molar_mass.text(), Dimension::molar_mass);
    require_non_negative("the molar mass", fluid.molar_mass, "kg/mol");
  }
  const auto replace = [&](double& constant, const Measure& value, Dimension dimension) {
    if (value.empty()) return;
    constant = parse_value(value.text(), dimension, fluid.molar_mass);
    // What was stored for the substance no longer belongs to these constants.
    fluid.name = {};
    fluid.rho_liquid = 0.0;
    fluid.T_triple = 0.0;
  };
  replace(fluid.Tc, options.Tc, Dimension::temperature);
  replace(fluid.pc, options.pc, Dimension::pressure);
  replace(fluid.rho_c, options.rho_c, Dimension::density);
  replace(fluid.acentric, options.acentric, Dimension::none);
  return fluid;
}

/// For a model without a fluid, the `settings` must give every parameter that has no default.
inline AnyModel from_settings_alone(std::string_view name, const std::vector<Setting>& settings, double molar_mass) {
  std::vector<Parameter> all =
      with_settings(parameters_of(model_named(name, substance("nitrogen"), Origin::starting)), settings, molar_mass);
  std::vector<Parameter> given;
  given.reserve(settings.size());
  for (const Setting& setting : settings) given.push_back(parameter_named(all, setting.name));
  return model_from_parameters(name, given);
}

inline std::optional<IdealGas> ideal_gas_of(const Substance& constants, const FluidOptions& options) {
  if (options.cp.empty()) return constants.has_ideal_gas() ? std::optional(ideal_gas(constants)) : std::nullopt;
  const Values values(options.cp.text(), Dimension::entropy, constants.molar_mass, options.basis);
  constexpr std::size_t most_terms = 12;
  if (values.size() > most_terms || options.cp.text().find(':') != std::string::npos)
    refuse({"`cp` takes a list of at most ", most_terms, " coefficients"});
  std::vector<double> polynomial(values.size());
  for (std::size_t k = 0; k < values.size(); ++k) polynomial[k] = values[k] / gas_constant;
  return IdealGas::polynomial(polynomial);
}

inline void refuse_mixture_options(const FluidOptions& options) {
  if (!options.mixing.empty() || !options.excess_gibbs.text.empty())
    refuse({"`mixing` and `excess_gibbs` are for a mixture, such as `fluid` ethanol:0.4,water:0.6"});
  if (!options.kij.empty() || !options.composition.empty())
    refuse({"`kij` and a composition are for a mixture, such as `fluid` methane:0.9,ethane:0.1"});
}

/// The `settings` of the equation, or else those of its transport.
inline std::vector<Setting> settings_of(std::vector<Setting> settings, bool is_of_transport) {
  std::erase_if(settings, [&](const Setting& each) { return transport_part_of(each.name).empty() == is_of_transport; });
  return settings;
}

/// A part that is touched starts from what the fluid has. But a published law of entropy scaling has no more than its
/// paper gives, so one of whose n any is set starts from nothing.
inline TransportCoefficients with_transport_settings(const PureChoice& choice, const std::vector<Setting>& settings) {
  TransportCoefficients usual = transport_of(choice).coefficients();
  for (const Setting& setting : settings) {
    if (setting.name.starts_with("viscosity_n")) usual.viscosity.reset();
    if (setting.name.starts_with("conductivity_n")) usual.thermal_conductivity.reset();
  }
  TransportCoefficients parts;
  for (const Setting& setting : settings) add_transport_part(parts, setting.name, usual);
  TransportCoefficients all =
      with_parameters(choice.coefficients, with_settings(transport_parameters(parts), settings, 0.0));
  validate(all);
  if (parts.viscosity) all.methods[0] = {};
  if (parts.thermal_conductivity) all.methods[1] = {};
  if (parts.influence || parts.tension) all.methods[2] = {};
  return all;
}

/// What every pure fluid gets, whatever its model comes from.
inline std::shared_ptr<const Engine> finish_pure(PureChoice choice, const Substance& constants,
                                                 const FluidOptions& options) {
  if (choice.equation.has_ideal_gas() && !options.cp.empty())
    refuse({choice.reference != nullptr ? "a reference equation" : "the model",
            " has its own heat capacity, so leave out `cp`"});
  if (options.cp.empty() && !choice.equation.has_ideal_gas())
    choice.ideal_gas = file_ideal_gas(options, choice.identity.components.front(), choice.identity);
  if (!choice.ideal_gas) choice.ideal_gas = ideal_gas_of(constants, options);
  note_unused_files(options, choice.identity);
  if (options.basis == Basis::mass && constants.molar_mass == 0.0) refuse({"the mass basis needs `molar_mass`"});
  choice.Tc = constants.Tc;
  choice.identity.molar_masses = {constants.molar_mass > 0.0 ? constants.molar_mass : not_a_number};
  choice.identity.z = {1.0};
  choice.substance = constants.name;
  if (const std::vector<Setting> settings = settings_of(options.parameters, true); !settings.empty())
    choice.coefficients = with_transport_settings(choice, settings);
  return std::make_shared<const PureEngine>(std::move(choice));
}

inline AnyModel with_settings(const AnyModel& model, const std::vector<Setting>& settings, double molar_mass) {
  if (const FormulaText* formula = formula_of(model))
    return formula_model(with_settings(*formula, settings, molar_mass));
  std::vector<double> values;
  for (const Parameter& parameter : with_settings(parameters_of(model), settings, molar_mass))
    values.push_back(parameter.value);
  return with_values(model, values);
}

inline std::shared_ptr<const Engine> finish_built_in(Identity identity, AnyModel model, const Substance& constants,
                                                     const FluidOptions& options, const ModelFile* file = nullptr) {
  if (const std::vector<Setting> settings = settings_of(options.parameters, false); !settings.empty()) {
    model = with_settings(model, settings, constants.molar_mass);
  }
  const auto held = std::make_shared<const AnyModel>(model);
  const auto* reference = held->get_if<Multiparameter>();
  identity.model_name = reference != nullptr ? "reference" : name_of(model);
  if (reference == nullptr) identity.citations.insert(identity.citations.begin(), model_citation(model));
  if (model.get_if<PcSaft>() != nullptr && constants.forms_hydrogen_bonds)
    identity.notices.push_back(bonds_notice(identity.components.front()));
  PureChoice choice{std::move(identity), dynamic_model(model), held, reference};
  if (file != nullptr) {
    choice.file_transport = file->known;
    choice.coefficients = file->transport;
  }
  return finish_pure(std::move(choice), constants, options);
}

/// That of a formula or of a reference equation in kg/mol, or else zero.
inline double own_molar_mass(const AnyModel& model) {
  return model.visit([](const auto& kind) { return molar_mass_or(kind, 0.0); });
}

inline std::shared_ptr<const Engine> pure_by_name(std::string_view fluid, const FluidOptions& options) {
  refuse_mixture_options(options);
  if (fluid.empty() && options.model.empty())
    refuse({"name a `fluid`, a `model` or a `model_file`; `substances` and `model_names` show the built-in ones"});
  std::string_view name = options.model;
  Origin origin = options.is_start_of_fit ? Origin::starting : Origin::recipe;
  if (name.ends_with(refitted_mark)) {
    name.remove_suffix(refitted_mark.size());
    origin = Origin::refitted;
  }
  if (options.model.empty() || name == "reference") name = multiparameter_name;
  std::vector<std::string_view> known;
  for (const ModelName& entry : model_names()) known.push_back(entry.name);
  name = known[find_name(name, known, "model")];

  std::vector<Notice> notices;
  const bool is_label = !options.Tc.empty() && !options.pc.empty();
  const Substance constants = constants_of(is_label ? fluid : fluid_meant(fluid, notices), options, true);
  const bool has_fluid = constants.Tc != 0.0 || constants.pc != 0.0;
  const bool is_reference = name == multiparameter_name;
  if (is_reference && constants.name.empty())
    refuse({"only a built-in `fluid` has a reference equation; for constants of your own, name a `model`"});
  if (is_reference && !(options.molar_mass.empty() && options.cp.empty()))
    refuse({"a reference equation has its own molar mass and heat capacity, so leave out `molar_mass` and `cp`"});
  if (!has_fluid && options.parameters.empty())
    refuse({"`model` needs `fluid`, or `Tc` and `pc`, or its `parameters`"});
  const AnyModel model = has_fluid
                             ? model_named(name, constants, origin)
                             : from_settings_alone(name, settings_of(options.parameters, false), constants.molar_mass);

  const std::string component(constants.name.empty() ? fluid : constants.name);
  const std::string model_label =
      join({is_reference ? "reference" : name, is_refitted(model, constants.name) ? refitted_mark : ""});
  Identity identity{.label = label_of(model_label, component),
                    .model_name = {},
                    .components = {component},
                    .range = valid_range_for(constants, valid_range(model)),
                    .notices = notices};
  if (!constants.name.empty())
    identity.citations.push_back(
        {(is_reference ? "the equation of " : "the constants of ") + component, substance_citation(component)});
  return finish_built_in(std::move(identity), model, constants, options);
}

inline std::shared_ptr<const Engine> pure_from_parameter_files(std::string_view fluid, const FluidOptions& options) {
  refuse_mixture_options(options);
  if (fluid.empty()) refuse({"name a `fluid` of the parameter files"});
  if (!(options.Tc.empty() && options.pc.empty() && options.rho_c.empty() && options.acentric.empty()))
    refuse({"a substance of a parameter file has its own parameters, so leave out its critical constants"});
  Identity identity;
  const FileSubstance found = file_substance(options, fluid, identity);
  Substance constants = constants_of(known_substance(found.name) != nullptr ? found.name : "", options, false);
  if (options.molar_mass.empty() && found.molar_mass > 0.0) constants.molar_mass = found.molar_mass;
  identity.label = label_of(std::string(polar_name), found.name);
  identity.components = {found.name};
  identity.range = valid_range_for(constants, {});
  return finish_built_in(std::move(identity), found.model, constants, options);
}

/// `fluid` may be empty, or name the substance whose constants and ideal gas the formula gets.
inline std::shared_ptr<const Engine> pure_from_formula(std::string_view fluid, FluidOptions options) {
  refuse_mixture_options(options);
  std::vector<Notice> notices;
  Substance constants = constants_of(fluid_meant(fluid, notices), options, true);
  const FormulaText given =
      with_settings(options.formula, settings_of(options.parameters, false), constants.molar_mass);
  const AnyModel model = formula_model(completed(given, {&constants, 1}, false));
  options.parameters = settings_of(options.parameters, true);
  const std::string component(constants.name.empty() ? fluid : constants.name);
  const Identity identity{.label = label_of(std::string(name_of(model)), component),
                          .model_name = {},
                          .components = {component},
                          .range = valid_range_for(constants, valid_range(model)),
                          .notices = notices};
  if (const double own = own_molar_mass(model); own > 0.0 && options.molar_mass.empty()) constants.molar_mass = own;
  return finish_built_in(identity, model, constants, options);
}

/// `fluid` may be empty, or name the substance in place of the file.
inline std::shared_ptr<const Engine> pure_from_file(const ModelFile& file, const std::string& label,
                                                    std::string_view fluid, const FluidOptions& options) {
  refuse_mixture_options(options);
  const std::string component(fluid.empty() ? file.fluid : fluid);
  Substance constants = constants_of(component, options, !fluid.empty() && fluid != file.fluid);
  const double molar_mass = file.molar_mass > 0.0 ? file.molar_mass : own_molar_mass(file.model);
  if (molar_mass > 0.0 && options.molar_mass.empty()) constants.molar_mass = molar_mass;
  const ValidRange range = file.range == ValidRange() ? valid_range(file.model) : file.range;
  Identity identity{.label = label, .model_name = {}, .components = {component}, .range = range};
  identity.fit = origin_of(file.fit, options);
  if (match_name(fluid).is_by_formula) fluid_meant(fluid, identity.notices);
  if (!file.source.empty()) identity.citations.push_back({"the parameters", file.source});
  return finish_built_in(std::move(identity), file.model, constants, options, &file);
}

inline std::shared_ptr<const Engine> pure_from_model(const DynamicModel& model, const FluidOptions& options) {
  refuse_mixture_options(options);
  if (!(options.Tc.empty() && options.pc.empty() && options.rho_c.empty() && options.acentric.empty() &&
        settings_of(options.parameters, false).empty()))
    refuse({"your own model has its own constants and parameters; it takes only `cp` and `molar_mass`"});
  Substance constants = constants_of("", options, false);
  if (options.molar_mass.empty()) constants.molar_mass = model.molar_mass();
  return finish_pure(
      {{.label = "own_model", .model_name = {}, .components = {""}, .range = model.valid_range()}, model}, constants,
      options);
}

}  // namespace binodal::detail
