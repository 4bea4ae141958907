// Prints the tables of docs/choosing.md: each model's mean deviation from the reference tables, for each fluid.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cstdio>

#include <binodal/binodal.hpp>
#include <binodal/catalog.hpp>
#include <binodal/fit/built_in.hpp>
#include "common/reference.hpp"

namespace {

using namespace binodal;
using namespace binodal::examples;

constexpr std::array fluids{"Ar",  "Ne",     "He",      "N2",       "O2",        "F2",  "CO", "CO2",
                            "CH4", "ethane", "propane", "n-butane", "isobutane", "NH3", "H2O"};

struct Choice {
  std::string_view name;
  Origin origin = Origin::recipe;
};

/// Empty where the model has no parameters for the fluid, or only those of another row.
std::string cell(const Choice& choice, const Substance& fluid, Property property) {
  std::optional<AnyModel> model;
  try {
    model = model_named(choice.name, fluid, choice.origin);
  } catch (const Error&) {
    return "";
  }
  if (choice.origin == Origin::recipe && is_refitted(*model, fluid.name)) return "";
  std::vector<Datum> data = reference_saturation(fluid);
  if (property == Property::density) data = reference_densities(fluid);
  if (property == Property::second_virial) data = reference_second_virials(fluid);
  const PropertyDeviation d = compare(dynamic_model(*model), data).of(property);
  if (d.count == 0) return "none";
  const double value = property == Property::second_virial ? 1e6 * d.mean_absolute : d.aad_percent;
  return (value >= 1000.0 ? ">999" : fmt::format("{:.{}f}", value, value < 10.0 ? 1 : 0)) +
         (d.unanswered > 0 ? "\\*" : "");
}

}  // namespace

int main() try {
  const std::vector<Choice> choices{{"shokouhi-parsafar"},
                                    {"shokouhi-parsafar", Origin::refitted},
                                    {"guevara"},
                                    {"yukawa"},
                                    {"yukawa", Origin::refitted},
                                    {"dieterici-carnahan-starling"},
                                    {"dieterici"},
                                    {"carnahan-starling-vdw"},
                                    {"van-der-waals"},
                                    {"variational"},
                                    {"redlich-kwong"},
                                    {"soave-redlich-kwong"},
                                    {"peng-robinson"},
                                    {"pc-saft"},
                                    {"modified-sutherland"},
                                    {"modified-square-well"}};
  const std::vector<Choice> gases{{"sutherland"},
                                  {"square-well"},
                                  {"verlet-weis-sutherland", Origin::refitted},
                                  {"verlet-weis-square-well", Origin::refitted},
                                  {"virial-series"}};
  for (const auto& [property, title] : {std::pair{Property::density, "Density (%)"},
                                        {Property::vapor_pressure, "Vapour pressure (%)"},
                                        {Property::liquid_density, "Saturated liquid density (%)"},
                                        {Property::vapor_density, "Saturated vapour density (%)"},
                                        {Property::second_virial, "Second virial coefficient (cm\u00B3/mol)"}}) {
    fmt::print("\n### {}\n\n| Model | {} |\n|---|{}\n", title, fmt::join(fluids, " | "),
               fmt::join(std::vector<std::string_view>(fluids.size(), "--:|"), ""));
    std::vector<Choice> rows = choices;
    if (property == Property::second_virial) rows.insert(rows.end(), gases.begin(), gases.end());
    for (const Choice& choice : rows) {
      fmt::print("| {}{} |", choice.name, choice.origin == Origin::refitted ? ":refitted" : "");
      for (const char* fluid : fluids) fmt::print(" {} |", cell(choice, substance(fluid), property));
      fmt::print("\n");
    }
  }
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
