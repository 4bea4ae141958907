#include "fluid_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <binodal/io/model_file.hpp>
#include <binodal/io/values.hpp>

namespace binodal::cli {
namespace {

constexpr std::string_view reference_name = "multiparameter";
/// From this many flashes on, the saturation curve pays for its building.
constexpr std::size_t many_flashes = 100;

/// The built-in substance of this name, with the request's own constants in place of its own.
Substance constants_of(const Request& request, std::string_view name, bool must_be_known) {
  const bool is_own = !request.Tc.empty() || !request.pc.empty();
  Substance fluid;
  try {
    if (!name.empty()) fluid = substance(name);
  } catch (const Error& error) {
    if (must_be_known && !is_own) refuse(fmt::format("{}\nFor a fluid of your own, give --Tc and --pc.", error.what()));
  }
  // The first release knew these many substances. With its own Tc and pc, any other name stays a mere label.
  constexpr std::size_t first_substances = 18;
  const auto is_named = [&](const Substance& known) { return known.name == fluid.name; };
  if (!request.Tc.empty() && !request.pc.empty() &&
      std::none_of(substances().begin(), substances().begin() + first_substances, is_named)) {
    fluid = {.forms_hydrogen_bonds = fluid.forms_hydrogen_bonds};
  }
  if (!request.molar_mass.empty()) fluid.molar_mass = parse_value(request.molar_mass, Dimension::molar_mass);
  const auto replace = [&](double& constant, const std::string& text, Dimension dimension) {
    if (text.empty()) return;
    constant = parse_value(text, dimension, fluid.molar_mass);
    // What was stored for the substance no longer belongs to these constants.
    fluid.name = {};
    fluid.rho_liquid = fluid.T_triple = 0.0;
  };
  replace(fluid.Tc, request.Tc, Dimension::temperature);
  replace(fluid.pc, request.pc, Dimension::pressure);
  replace(fluid.rho_c, request.rho_c, Dimension::density);
  replace(fluid.acentric, request.acentric, Dimension::none);
  return fluid;
}

std::vector<Parameter> with_settings(std::vector<Parameter> parameters, const Request& request, double molar_mass) {
  for (const std::string& setting : request.settings) {
    const auto [name, text] = split_setting(setting);
    Parameter& parameter = parameter_named(parameters, name);
    parameter.value = parameter_value(parameter, text, molar_mass);
  }
  return parameters;
}

/// For a model without a fluid, --set must give every parameter that has no default.
AnyModel from_settings_alone(std::string_view name, const Request& request, double molar_mass) {
  std::vector<Parameter> all = with_settings(
      parameters_of(examples::built_in_model(name, substance("nitrogen"), Origin::starting)), request, molar_mass);
  std::vector<Parameter> given;
  given.reserve(request.settings.size());
  for (const std::string& setting : request.settings)
    given.push_back(parameter_named(all, split_setting(setting).first));
  return model_from_parameters(name, given);
}

FluidModel built_in(std::string_view name, const Request& request, Origin origin) {
  if (constexpr std::string_view mark = ":refitted"; name.ends_with(mark)) {
    name.remove_suffix(mark.size());
    origin = Origin::refitted;
  }
  if (name == "reference") name = reference_name;
  std::vector<std::string_view> known;
  for (const ModelName& entry : model_names()) known.push_back(entry.name);
  name = known[find_name(name, known, "model")];
  const Substance constants = constants_of(request, request.fluid, true);
  const bool has_fluid = constants.Tc != 0.0 || constants.pc != 0.0;
  if (name == reference_name && constants.name.empty())
    refuse("only a built-in --fluid has a reference equation; for constants of your own, name a model with --model");
  if (name == reference_name && !(request.molar_mass.empty() && request.cp.empty()))
    refuse("a reference equation has its own molar mass and heat capacity, so leave out --molar-mass and --cp");
  if (!has_fluid && request.settings.empty())
    refuse("--model needs --fluid, or --Tc and --pc, or its parameters through --set");
  const AnyModel model = has_fluid ? examples::built_in_model(name, constants, origin)
                                   : from_settings_alone(name, request, constants.molar_mass);
  const std::string fluid(constants.name.empty() ? request.fluid : constants.name);
  const bool refitted = is_refitted(model, constants.name);
  ValidRange range = valid_range(model);
  if (range.T_min == 0.0) range.T_min = constants.T_triple;
  if (name == reference_name) name = "reference";
  return {{label_of(std::string(name) + (refitted ? ":refitted" : ""), fluid), range}, model, fluid, constants};
}

FluidModel from_file(const std::string& path, const Request& request) {
  const ModelFile file = load_model(path);
  Substance constants =
      constants_of(request, request.fluid.empty() ? file.fluid : request.fluid, !request.fluid.empty());
  if (file.molar_mass > 0.0 && request.molar_mass.empty()) constants.molar_mass = file.molar_mass;
  return {{std::filesystem::path(path).filename().string(), file.range},
          file.model,
          request.fluid.empty() ? file.fluid : request.fluid,
          constants};
}

std::optional<IdealGas> ideal_gas_of(const Request& request, const FluidModel& choice) {
  const Substance& constants = choice.constants;
  if (request.cp.empty()) return constants.has_ideal_gas() ? std::optional(ideal_gas(constants)) : std::nullopt;
  if (choice.model.get_if<Multiparameter>() != nullptr)
    refuse("a reference equation has its own heat capacity, so leave out --cp");
  const Values values(request.cp, Dimension::entropy, constants.molar_mass, basis_of(request));
  constexpr std::size_t most_terms = 12;
  if (values.size() > most_terms || request.cp.find(':') != std::string::npos)
    refuse("--cp takes a list of at most 12 coefficients");
  std::vector<double> polynomial(values.size());
  for (std::size_t k = 0; k < values.size(); ++k) polynomial[k] = values[k] / gas_constant;
  return IdealGas::polynomial(polynomial);
}

}  // namespace

bool asks_for_component_defaults(const Request& request) {
  return request.reference == "components" || request.reference == "DEF";
}

ReferenceState reference_state_of(const Request& request, double molar_mass) {
  if (request.reference.find('=') == std::string::npos) {
    return std::array{ReferenceState::iir(), ReferenceState::ashrae(), ReferenceState::nbp()}.at(
        find_name(request.reference, {"IIR", "ASHRAE", "NBP"}, "--reference"));
  }
  ReferenceState reference{};
  std::vector<Given> place;
  for (std::string_view rest = request.reference; !rest.empty();) {
    const std::string_view item = rest.substr(0, rest.find(','));
    rest.remove_prefix(std::min(item.size() + 1, rest.size()));
    const auto [name, text] = split_setting(item);
    const Input& input = inputs.at(find_name(name, {"T", "p", "rho", "h", "s", "u", "quality"}, "part of --reference"));
    const double value = Values(text, input.dimension, molar_mass, basis_of(request))[0];
    if (input.variable == Variable::h || input.variable == Variable::s) {
      (input.variable == Variable::h ? reference.h : reference.s) = value;
    } else {
      place.push_back({input.variable, value});
    }
  }
  if (place.size() != 2) refuse("--reference needs two of T, p, rho and quality, as in T=25C,p=1bar,h=0,s=0");
  return {place[0], place[1], reference.h, reference.s};
}

std::string label_of(std::string model, const std::string& fluid) {
  std::replace(model.begin(), model.end(), '-', '_');
  return fluid.empty() ? model : model + "/" + fluid;
}

Basis basis_of(const Request& request) {
  return static_cast<Basis>(find_name(request.basis, {"molar", "mass"}, "--basis"));
}

GasConstants FluidModel::gas() const { return {constants.molar_mass, ideal}; }

bool FluidModel::is_caloric() const {
  return model.get_if<Multiparameter>() != nullptr || (ideal && constants.molar_mass > 0.0);
}

Fluid<DynamicModel> FluidModel::fluid_for(const Request& request, std::size_t flashes) const {
  Fluid<DynamicModel> result(caloric_equation(), std::nullopt,
                             flashes > many_flashes ? Preparation::curve : Preparation::none);
  if (request.reference.empty()) return result;
  if (asks_for_component_defaults(request)) refuse("--reference components is for a mixture");
  return result.with_reference_state(reference_state_of(request, constants.molar_mass));
}

DynamicModel FluidModel::caloric_equation() const {
  const DynamicModel equation = examples::equation_of(model);
  if (const auto* reference = model.get_if<Multiparameter>())
    return equation.with_ideal_gas(*reference, constants.molar_mass);
  if (!is_caloric())
    refuse(
        "this needs an ideal-gas heat capacity, so name a built-in fluid with --fluid, or give --cp and --molar-mass");
  return equation.with_ideal_gas(*ideal, constants.molar_mass);
}

std::vector<FluidModel> fluid_models_of(const Request& request, Origin origin) {
  if (!request.kij.empty() ||
      !(request.fractions + request.T_min + request.T_max + request.p_min + request.p_max).empty())
    refuse("--kij, --fractions and the bounds of a search are for a mixture, such as --fluid methane:0.9,ethane:0.1");
  std::vector<FluidModel> choices;
  choices.reserve(request.models.size() + request.model_files.size());
  for (const std::string& name : request.models) choices.push_back(built_in(name, request, origin));
  for (const std::string& path : request.model_files) choices.push_back(from_file(path, request));
  if (choices.empty() && request.fluid.empty())
    refuse(
        "name a fluid with --fluid, or a model with --model or --model-file; 'binodal list' shows the built-in ones");
  if (choices.empty()) choices.push_back(built_in(reference_name, request, origin));
  for (FluidModel& choice : choices) {
    choice.ideal = ideal_gas_of(request, choice);
    if (const auto* reference = choice.model.get_if<Multiparameter>()) choice.lines = reference->phase_lines();
    if (basis_of(request) == Basis::mass && choice.constants.molar_mass == 0.0)
      refuse("--basis mass needs --molar-mass");
  }
  if (request.settings.empty()) return choices;
  for (FluidModel& choice : choices) {
    std::vector<double> values;
    for (const Parameter& parameter : with_settings(parameters_of(choice.model), request, choice.constants.molar_mass))
      values.push_back(parameter.value);
    choice.model = with_values(choice.model, values);
  }
  return choices;
}

Parameter& parameter_named(std::vector<Parameter>& parameters, std::string_view name) {
  if (parameters.empty()) refuse("a reference equation has no parameters to set");
  std::vector<std::string_view> names;
  names.reserve(parameters.size());
  for (const Parameter& parameter : parameters) names.emplace_back(parameter.name);
  return parameters[find_name(name, names, "parameter")];
}

double parameter_value(const Parameter& parameter, std::string_view text, double molar_mass) {
  constexpr std::array<std::pair<std::string_view, Dimension>, 5> dimensions{{{"K", Dimension::temperature},
                                                                              {"Pa", Dimension::pressure},
                                                                              {"mol/m3", Dimension::density},
                                                                              {"m3/mol", Dimension::volume},
                                                                              {"m", Dimension::length}}};
  for (const auto& [unit, dimension] : dimensions) {
    if (unit == parameter.unit) return parse_value(text, dimension, molar_mass);
  }
  return parse_value(text, Dimension::none);
}

std::pair<std::string_view, std::string_view> split_setting(std::string_view setting) {
  const std::size_t sign = setting.find('=');
  if (sign == std::string_view::npos) refuse(fmt::format("'{}' must have the form NAME=VALUE", setting.substr(0, 60)));
  return {setting.substr(0, sign), setting.substr(sign + 1)};
}

}  // namespace binodal::cli
