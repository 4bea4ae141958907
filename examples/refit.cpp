// Makes the refitted parameter sets again, and prints them as fluids/detail/refitted_tables.hpp. `./build.sh refit`
// runs it.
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

void append(std::vector<Datum>& data, const std::vector<Datum>& more, double relative_uncertainty) {
  for (Datum datum : more) {
    // Vapour densities say little that the vapour pressure does not.
    if (datum.property == Property::vapor_density) continue;
    datum.uncertainty = relative_uncertainty * datum.value;
    data.push_back(datum);
  }
}

/// Densities at 1%, and the coexistence curve at 5% so that the phases change at about the right pressure.
std::vector<Datum> dense_fluid_data(const Substance& fluid) {
  std::vector<Datum> data;
  append(data, reference_densities(fluid), 0.01);
  append(data, reference_saturation(fluid), 0.05);
  return data;
}

/// The coexistence curve, or its state at 0.7 Tc where there is no table, and the critical temperature.
std::vector<Datum> coexistence_data(const Substance& fluid) {
  std::vector<Datum> data;
  append(data, reference_saturation(fluid), 0.01);
  if (data.empty()) {
    const double p = fluid.pc * std::pow(10.0, -1.0 - fluid.acentric);
    append(
        data,
        {{Property::vapor_pressure, p, 0.7 * fluid.Tc}, {Property::liquid_density, fluid.rho_liquid, 0.7 * fluid.Tc}},
        0.002);
  }
  append(data, {{Property::critical_temperature, fluid.Tc}}, 0.01);
  return data;
}

/// Nitric oxide has no reference table, so its points are computed from the published modified square well.
std::vector<Datum> gas_data(const Substance& fluid) {
  if (fluid.name != "nitric_oxide") return reference_second_virials(fluid);
  const DynamicModel published = dynamic_model(model_named("modified-square-well", fluid));
  std::vector<Datum> data;
  for (int k = 2; k <= 20; ++k)
    data.push_back({Property::second_virial, virial_coefficient<2>(published, 100.0 * k), 100.0 * k});
  return data;
}

void print_table(std::string_view model, const std::vector<std::string_view>& fluids,
                 std::vector<Datum> (*data_for)(const Substance&)) {
  std::string name(model);
  std::replace(name.begin(), name.end(), '-', '_');
  fmt::print("\ninline constexpr std::array<RefittedRow, {}> refitted_{}{{{{\n", fluids.size(), name);
  for (const std::string_view fluid : fluids) {
    const std::vector<Datum> data = data_for(substance(fluid));
    const AnyModel start = model_named(model, substance(fluid), Origin::starting);
    std::vector<Parameter> parameters = parameters_of(start);
    for (Parameter& parameter : parameters) {
      // Left free, these run off to values that fit no better and describe no molecule.
      if (parameter.name == "theta") parameter.lower = 0.01 * substance(fluid).Tc;
      if (parameter.name == "z") parameter.lower = 1.2;
      if (parameter.name == "z") parameter.is_fixed = data.size() <= parameters.size();
    }
    const Fit<AnyModel> result = fit(start, parameters, data, {.loss = Loss::soft});
    if (!result.has_converged)
      throw std::runtime_error(fmt::format("the fit of {} to {} did not converge", model, fluid));
    const ValidRange range = range_of(data);
    fmt::print("    {{\"{}\", {{{:.9g}}}, {{{}, {}{}}}}},\n", fluid, fmt::join(result.values(), ", "), range.T_min,
               range.T_max, std::isfinite(range.p_max) ? fmt::format(", {}", range.p_max) : "");
    for (const PropertyDeviation& d : result.comparison.properties) {
      fmt::print(stderr, "{:24} {:16} {:21} {:7.3f}%, {} unanswered\n", model, fluid, name_of(d.property),
                 d.aad_percent, d.unanswered);
    }
  }
  fmt::print("}}}};\n");
}

}  // namespace

int main() try {
  std::fputs(R"(// Written by `./build.sh refit`; do not edit. refitted.hpp builds the models.
#pragma once

#include <array>
#include <string_view>

#include "binodal/core/valid_range.hpp"

namespace binodal::detail {

struct RefittedRow {
  std::string_view name;
  std::array<double, 8> values;  ///< In SI, in the order of `parameters_of`
  ValidRange range;              ///< That of the data
};

// clang-format off)",
             stdout);
  print_table(
      "shokouhi-parsafar",
      {"argon", "neon", "nitrogen", "carbon_dioxide", "methane", "ammonia", "ethane", "propane", "isobutane", "water"},
      dense_fluid_data);
  const std::vector<std::string_view> simple{"argon",    "neon",   "krypton",         "xenon",   "methane",
                                             "nitrogen", "oxygen", "carbon_monoxide", "fluorine"};
  print_table("yukawa", simple, coexistence_data);
  std::vector<std::string_view> gases = simple;
  gases.insert(gases.end(), {"helium", "nitric_oxide"});
  print_table("verlet-weis-sutherland", gases, gas_data);
  print_table("verlet-weis-square-well", gases, gas_data);
  std::fputs("// clang-format on\n\n}  // namespace binodal::detail\n", stdout);
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
