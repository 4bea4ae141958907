#include "mixture_model.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <binodal/io/mixture_file.hpp>
#include <cmath>

#include "data.hpp"

namespace binodal::cli {
namespace {

/// The extended range of GERG-2008.
constexpr ValidRange gerg_range{60.0, 700.0, 70e6};

struct Ingredient {
  std::string name;
  double fraction = none;
};

const Substance* known_substance(std::string_view name) {
  try {
    return &substance(name);
  } catch (const Error&) {
    return nullptr;
  }
}

std::string plain_name(const std::string& name) {
  const Substance* known = known_substance(name);
  return known != nullptr ? std::string(known->name) : name;
}

/// A comma after nothing but digits is part of a name, as in 1,2-dichloroethane.
std::vector<Ingredient> ingredients_in(const std::string& list) {
  std::vector<std::string> items(list.empty() ? 0 : 1);
  for (const char c : list) {
    const bool is_locant = !items.back().empty() && items.back().find_first_not_of("0123456789, ") == std::string::npos;
    if (c == ',' && !is_locant) {
      items.emplace_back();
    } else if (c != ' ' || !items.back().empty()) {
      items.back() += c;
    }
  }
  std::vector<Ingredient> ingredients;
  for (std::string item : items) {
    const std::size_t colon = item.find_first_of(":=");
    Ingredient next{plain_name(item.substr(0, colon))};
    const bool is_percent = item.ends_with('%');
    if (is_percent) item.pop_back();
    if (colon != std::string::npos)
      next.fraction = parse_value(item.substr(colon + 1), Dimension::none) / (is_percent ? 100.0 : 1.0);
    if (next.name.empty() || (!ingredients.empty() && std::isnan(next.fraction) != std::isnan(ingredients[0].fraction)))
      refuse(
          "give every fluid a name, and all or none a fraction, as in methane:0.9,ethane:0.1; decimals take a point");
    if (std::any_of(ingredients.begin(), ingredients.end(),
                    [&](const Ingredient& other) { return other.name == next.name; }))
      refuse(fmt::format("--fluid names {} twice", next.name));
    ingredients.push_back(next);
  }
  return ingredients;
}

std::vector<std::string_view> names_in(const AnyMixture& any) {
  std::vector<std::string_view> names;
  names.reserve(any.components.size());
  for (const Component& component : any.components) names.emplace_back(component.fluid);
  return names;
}

std::size_t place_in(const AnyMixture& any, const std::string& name) {
  for (std::size_t i = 0; i < any.components.size(); ++i) {
    if (plain_name(any.components[i].fluid) == plain_name(name)) return i;
  }
  return find_name(name, names_in(any), "component");
}

/// The place of a pair among the kij of `count` components.
std::size_t pair_place(std::size_t i, std::size_t j, std::size_t count) {
  return i < j ? i * (2 * count - i - 3) / 2 + j - 1 : pair_place(j, i, count);
}

/// The named components of a saved mixture, in the order of the request.
AnyMixture part_of(const AnyMixture& whole, const std::vector<Ingredient>& ingredients) {
  AnyMixture part{whole.model, {}};
  std::vector<std::size_t> places;
  for (const Ingredient& ingredient : ingredients)
    part.components.push_back(whole.components[places.emplace_back(place_in(whole, ingredient.name))]);
  for (std::size_t i = 0; i < places.size() && !whole.kij.empty(); ++i) {
    for (std::size_t j = i + 1; j < places.size(); ++j) {
      if (places[i] == places[j]) refuse(fmt::format("--fluid names {} twice", ingredients[i].name));
      part.kij.push_back(whole.kij[pair_place(places[i], places[j], whole.components.size())]);
    }
  }
  return part;
}

/// Says which kij are zero for want of a value.
void set_kij(AnyMixture& any, const Request& request) {
  const std::size_t count = any.components.size();
  if (any.model == gerg_name && !request.kij.empty())
    say("gerg-2008 has its own binary parameters, so --kij is not for it");
  if (any.model == gerg_name) return;
  any.kij.resize(count * (count - 1) / 2, none);
  for (std::size_t k = 0; k < request.kij.size(); ++k) {
    if (request.kij[0].find('=') == std::string::npos) {
      if (request.kij.size() != any.kij.size())
        refuse(fmt::format("{} fluids have {} kij, not {}; or name each pair, as in methane:ethane=0.01", count,
                           any.kij.size(), request.kij.size()));
      any.kij[k] = parse_value(request.kij[k], Dimension::none);
      continue;
    }
    const auto [pair, value] = split_setting(request.kij[k]);
    const std::size_t colon = pair.find_first_of(":/+");
    if (colon == std::string_view::npos) refuse(fmt::format("'{}' must have the form A:B=VALUE", request.kij[k]));
    const std::size_t i = place_in(any, std::string(pair.substr(0, colon)));
    const std::size_t j = place_in(any, std::string(pair.substr(colon + 1)));
    if (i == j) refuse("a kij is between two different fluids");
    any.kij[pair_place(i, j, count)] = parse_value(value, Dimension::none);
  }
  std::vector<std::string> missing;
  for (std::size_t i = 0; i < count; ++i) {
    for (std::size_t j = i + 1; j < count; ++j) {
      if (!std::isnan(any.kij[pair_place(i, j, count)])) continue;
      any.kij[pair_place(i, j, count)] = 0.0;
      missing.push_back(any.components[i].fluid + ":" + any.components[j].fluid);
    }
  }
  constexpr std::size_t most_named = 6;
  if (missing.empty() || request.question == "fit") return;
  say(fmt::format("{}: kij is 0, for want of a value, for {}; give it with --kij", any.model,
                  missing.size() > most_named ? fmt::format("{} pairs", missing.size())
                                              : fmt::format("{}", fmt::join(missing, ", "))));
}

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
  if (any.model == gerg_name) choice.range = gerg_range;
  std::vector<double> masses;
  for (const Component& component : any.components) {
    if (masses.emplace_back(component.molar_mass) == 0.0 && (choice.is_by_mass || basis_of(request) == Basis::mass))
      refuse(fmt::format("the molar mass of {} is not known", component.fluid));
    const Substance* fluid = known_substance(component.fluid);
    if (any.model == "pc-saft" && fluid != nullptr && fluid->forms_hydrogen_bonds)
      say(fmt::format("warning: {} forms hydrogen bonds, which pc-saft leaves out; use pc-saft-association or cpa",
                      fluid->name));
  }
  if (ingredients.empty() || std::isnan(ingredients[0].fraction)) return choice;
  for (const Ingredient& ingredient : ingredients) choice.z.push_back(ingredient.fraction);
  choice.z = choice.is_by_mass ? mixture::mole_fractions(choice.z, masses)
                               : mixture::Fractions(choice.z).checked(masses.size());
  return choice;
}

void list_mixture_parameters(Answer& answer, MixtureChoices choices) {
  answer.start_report({case_heading, {"parameter", "parameter"}, {"value", "value"}, {"unit", "unit"}});
  for (const MixtureChoice& choice : choices) {
    if (choice.mixture.model == gerg_name) say(choice.label + ": a reference equation has no named parameters");
    for (const Component& component : choice.mixture.components) {
      for (const Parameter& p : component.model ? parameters_of(*component.model) : std::vector<Parameter>())
        answer.add({choice.label, component.fluid + "." + p.name, p.value, p.unit});
    }
    for (const Parameter& p : kij_parameters(choice.mixture)) answer.add({choice.label, p.name, p.value, p.unit});
  }
}

struct MixtureQuestion {
  std::string_view name;
  void (*answer)(Answer&, MixtureChoices);
  bool is_also_pure;
};

constexpr std::array<MixtureQuestion, 9> mixture_questions{{
    {"state", answer_mixture_state, true},
    {"critical", answer_mixture_critical, true},
    {"bubble", answer_boundary, false},
    {"dew", answer_boundary, false},
    {"envelope", answer_envelope, false},
    {"diagram", answer_diagram, false},
    {"compare", answer_mixture_compare, true},
    {"fit", answer_mixture_fit, true},
    {"list", list_mixture_parameters, true},
}};

const MixtureQuestion* mixture_question(const Request& request) {
  const auto* found = std::find_if(mixture_questions.begin(), mixture_questions.end(),
                                   [&](const MixtureQuestion& q) { return q.name == request.question; });
  return found == mixture_questions.end() ? nullptr : found;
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

mixture::Fluid MixtureChoice::fluid() const {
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
  return {equation, gases, masses};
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

bool asks_of_mixture(const Request& request) {
  const MixtureQuestion* question = mixture_question(request);
  if (question != nullptr && !question->is_also_pure) return true;
  if (request.question == "list" && !request.listed.empty() && request.listed != "parameters") return false;
  const bool needs_no_feed = request.question == "compare" || request.question == "fit" || request.question == "list";
  if (request.fluid.empty())
    return needs_no_feed && !request.model_files.empty() && is_mixture_file(request.model_files[0]);
  // Beside constants of the user's own, --fluid is only a label.
  return request.fluid.find_first_of(",:=") != std::string::npos && request.Tc.empty() && request.pc.empty() &&
         known_substance(request.fluid) == nullptr;
}

void answer_mixture(Answer& answer) {
  const MixtureQuestion* question = mixture_question(answer.request());
  if (question == nullptr)
    refuse("a mixture answers state, critical, bubble, dew, envelope, diagram, compare and fit, but not " +
           answer.request().question);
  question->answer(answer, mixture_choices_of(answer.request()));
}

}  // namespace binodal::cli
