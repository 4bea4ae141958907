#include "composition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace binodal::cli {
namespace {

std::string plain_name(const std::string& name) {
  const Substance* known = known_substance(name);
  return known != nullptr ? std::string(known->name) : name;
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

}  // namespace

const Substance* known_substance(std::string_view name) {
  try {
    return &substance(name);
  } catch (const Error&) {
    return nullptr;
  }
}

// A comma after nothing but digits is part of a name, as in 1,2-dichloroethane.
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

}  // namespace binodal::cli
