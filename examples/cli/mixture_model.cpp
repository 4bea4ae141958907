#include "mixture_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <binodal/fluids/mixture_references.hpp>
#include <binodal/io/mixture_file.hpp>
#include <cmath>

#include "composition.hpp"
#include "data.hpp"

namespace binodal::cli {
namespace {

/// GERG-2008 where it can answer.
std::string default_model(const Request& request, const std::vector<Substance>& fluids) {
  if (!request.kij.empty() || request.question == "fit") return "peng-robinson";
  const std::vector<std::string> names = mixture::Gerg2008::component_names();
  for (const Substance& fluid : fluids) {
    if (std::find(names.begin(), names.end(), fluid.name) != names.end()) continue;
    say(fmt::format("gerg-2008 has no {}, so the model is peng-robinson; choose another with --model", fluid.name));
    return "peng-robinson";
  }
  return std::string(gerg_name);
}

MixtureChoice choice_of(AnyMixture any, const Case& known, const std::vector<Ingredient>& ingredients,
                        const Request& request) {
  set_kij(any, request);
  MixtureChoice choice{known, any, examples::equation_of(any), {}, request.fractions == "mass"};
  if (any.model == gerg_name) choice.range = mixture::Gerg2008::valid_range();
  std::vector<double> masses;
  for (const Component& component : any.components) {
    if (masses.emplace_back(component.molar_mass) == 0.0 && (choice.is_by_mass || basis_of(request) == Basis::mass))
      refuse(fmt::format("the molar mass of {} is not known", component.fluid));
    const Substance* fluid = known_substance(component.fluid);
    if (any.model == "pc-saft" && fluid != nullptr && fluid->forms_hydrogen_bonds) warn_of_bonds(fluid->name);
  }
  if (ingredients.empty() || std::isnan(ingredients[0].fraction)) return choice;
  for (const Ingredient& ingredient : ingredients) choice.z.push_back(ingredient.fraction);
  choice.z = choice.is_by_mass ? mixture::mole_fractions(choice.z, masses)
                               : mixture::Fractions(choice.z).checked(masses.size());
  return choice;
}

}  // namespace

const std::vector<double>& MixtureChoice::feed() const {
  if (z.empty()) refuse("this needs a composition, such as --fluid methane:0.9,ethane:0.1");
  return z;
}

double MixtureChoice::molar_mass(std::span<const double> x) const {
  double sum = 0.0;
  for (std::size_t i = 0; i < x.size(); ++i)
    sum += x[i] * (mixture.components[i].molar_mass > 0.0 ? mixture.components[i].molar_mass : none);
  return sum;
}

std::vector<double> MixtureChoice::shown(std::vector<double> x) const {
  const double mean = molar_mass(x);
  for (std::size_t i = 0; i < x.size() && is_by_mass; ++i) x[i] *= mixture.components[i].molar_mass / mean;
  return x;
}

std::vector<Heading> MixtureChoice::fraction_headings(const std::string& suffix) const {
  std::vector<Heading> headings;
  for (const Component& component : mixture.components) {
    std::string name = (is_by_mass ? "w_" : "x_") + component.fluid + suffix;
    std::replace_if(name.begin(), name.end(), [](unsigned char c) { return std::isalnum(c) == 0; }, '_');
    headings.push_back({name, name});
  }
  return headings;
}

bool MixtureChoice::has_ideal_gases() const {
  return std::all_of(mixture.components.begin(), mixture.components.end(),
                     [](const Component& component) { return known_substance(component.fluid) != nullptr; });
}

mixture::Fluid MixtureChoice::fluid_for(const Request& request) const {
  const std::vector<std::string_view> names = names_in(mixture);
  std::vector<IdealGas> gases;
  std::vector<double> masses;
  if (mixture.model == gerg_name) gases = mixture::Gerg2008({names.begin(), names.end()}).ideal_gases();
  for (const Component& component : mixture.components) {
    masses.push_back(component.molar_mass);
    if (mixture.model == gerg_name) continue;
    const Substance* known = known_substance(component.fluid);
    if (known == nullptr)
      refuse(fmt::format("this needs an ideal-gas heat capacity, and '{}' is no built-in fluid", component.fluid));
    gases.push_back(ideal_gas(*known));
    if (masses.back() == 0.0) masses.back() = known->molar_mass;
  }
  mixture::Fluid fluid(equation, gases, masses);
  if (request.reference.empty()) return fluid;
  if (asks_for_component_defaults(request)) return mixture::with_component_defaults(fluid);
  return fluid.with_reference_state(reference_state_of(request, fluid.molar_mass(feed())), feed());
}

mixture::Fluid MixtureChoice::thermal_fluid() const {
  constexpr double atomic_cp_over_R = 2.5;
  std::vector<double> masses;
  masses.reserve(mixture.components.size());
  // The mass basis has been refused if a mass is not known.
  for (const Component& component : mixture.components)
    masses.push_back(component.molar_mass > 0.0 ? component.molar_mass : 1.0);
  return {equation, std::vector(masses.size(), IdealGas::constant(atomic_cp_over_R)), masses};
}

std::vector<MixtureChoice> mixture_choices_of(const Request& request) {
  if (!(request.Tc + request.pc + request.rho_c + request.acentric + request.molar_mass + request.cp).empty() ||
      !request.settings.empty())
    refuse("the constants and parameters of a mixture's components are changed in its --model-file");
  std::vector<Ingredient> ingredients = ingredients_in(request.fluid);
  const bool has_no_fractions = ingredients.empty() || std::isnan(ingredients[0].fraction);
  if (ingredients.size() < 2 && has_no_fractions &&
      (request.model_files.empty() || !request.models.empty() || !ingredients.empty()))
    refuse(
        "this is a question about a mixture, such as --fluid methane:0.9,ethane:0.1; for one fluid, ask 'binodal "
        "saturation'");
  if (basis_of(request) == Basis::mass && request.fractions.empty())
    say("compositions are mole fractions, also on the mass basis; --fractions mass changes that");
  std::vector<MixtureChoice> choices;
  std::vector<std::string> models = request.models;
  std::vector<Substance> fluids;
  if (!models.empty() || request.model_files.empty()) {
    for (const Ingredient& ingredient : ingredients) fluids.push_back(substance(ingredient.name));
    if (models.empty()) models.push_back(default_model(request, fluids));
  }
  for (const std::string& name : models) {
    const AnyMixture any = examples::built_in_mixture(name == "reference" ? gerg_name : name, fluids);
    const std::string label = label_of(any.model, fmt::format("{}", fmt::join(names_in(any), "+")));
    choices.push_back(choice_of(any, {label, {}}, ingredients, request));
  }
  for (const std::string& path : request.model_files) {
    const MixtureFile file = load_mixture(path);
    const Case known{std::filesystem::path(path).filename().string(), file.range};
    choices.push_back(choice_of(ingredients.empty() ? file.mixture : part_of(file.mixture, ingredients), known,
                                ingredients, request));
    for (std::size_t i = ingredients.size();
         choices.size() == 1 && request.fluid.empty() && i < file.mixture.components.size(); ++i)
      ingredients.push_back({file.mixture.components[i].fluid});
  }
  return choices;
}

Values fixed_values(Answer& answer, const std::string& advice) {
  const Request& request = answer.request();
  if (request.T.empty() == request.p.empty()) refuse(advice);
  return request.p.empty() ? answer.values(request.T, Dimension::temperature)
                           : answer.values(request.p, Dimension::pressure);
}

mixture::Bounds bounds_of(const Request& request) {
  const auto bound = [](const std::string& text, Dimension dimension) {
    const double value = text.empty() ? 0.0 : parse_value(text, dimension);
    if (!text.empty()) require_positive("a bound", value, "in SI units");
    return value;
  };
  return {bound(request.T_min, Dimension::temperature), bound(request.T_max, Dimension::temperature),
          bound(request.p_min, Dimension::pressure), bound(request.p_max, Dimension::pressure)};
}

std::vector<Datum> data_for(const Request& request, const MixtureChoice& choice) {
  const std::vector<Component>& parts = choice.mixture.components;
  if (parts.size() != 2) refuse(fmt::format("this needs two fluids, not {}", parts.size()));
  if (!choice.z.empty())
    refuse(fmt::format("this covers all compositions, so name just the fluids: --fluid {},{}", parts[0].fluid,
                       parts[1].fluid));
  return binary_data_for(request, {parts[0].fluid, parts[1].fluid}, {parts[0].molar_mass, parts[1].molar_mass});
}

}  // namespace binodal::cli
