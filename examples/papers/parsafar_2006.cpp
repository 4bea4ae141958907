// Parsafar, Khanpour and Mohammadi, Chem. Phys. 326 (2006) 527.
#include "curves.hpp"

namespace binodal::papers {
namespace {

struct Variant {
  const char* label;
  const char* model;
};

/// The first four are the columns of the paper's tables.
constexpr std::array<Variant, 6> variants{{{"ST", "sutherland"},
                                           {"MST", "modified-sutherland"},
                                           {"SW", "square-well"},
                                           {"MSW", "modified-square-well"},
                                           {"ST-VW", "verlet-weis-sutherland"},
                                           {"SW-VW", "verlet-weis-square-well"}}};
constexpr std::array<double, 5> range_ends{150.0, 523.0, 1273.0, 2273.0, 3273.2};

struct Table4Entry {
  const char* gas;
  Property property;
  std::array<double, 16> deviations;  ///< For each range, of ST, MST, SW and MSW
};

// clang-format off
constexpr std::array<Table4Entry, 7> table_4{{
    {"helium", Property::viscosity, {0.95, 0.67, 0.88, 0.59, 5.84, 1.57, 4.81, 1.61, 18.83, 5.53, 16.96, 5.01, 33.22, 12.21, 30.72, 10.88}},
    {"neon", Property::viscosity, {2.83, 0.91, 5.21, 2.06, 2.11, 0.47, 2.73, 0.87, 12.34, 3.47, 8.12, 3.01, 26.27, 9.46, 21.09, 9.39}},
    {"oxygen", Property::viscosity, {0.27, 0.98, 3.49, 0.81, 0.67, 1.26, 2.64, 0.66, 4.97, 0.87, 2.32, 0.79, 11.57, 1.69, 7.85, 1.17}},
    {"nitrogen", Property::viscosity, {0.14, 0.71, 2.78, 0.50, 0.96, 0.69, 2.00, 0.64, 5.92, 0.97, 2.60, 0.78, 13.69, 3.54, 9.11, 3.33}},
    {"carbon_monoxide", Property::viscosity, {0.47, 1.53, 2.30, 0.14, 1.80, 1.34, 1.30, 0.22, 6.95, 1.37, 3.55, 0.61, 14.90, 4.07, 11.03, 3.47}},
    {"helium", Property::thermal_conductivity, {7.15, 5.98, 6.56, 5.22, 46.67, 13.40, 38.68, 13.77, 148.37, 44.89, 133.80, 40.82, none, none, none, none}},
    {"neon", Property::thermal_conductivity, {4.14, 1.24, 7.82, 3.10, 3.34, 0.76, 4.05, 1.17, 19.60, 5.91, none, 5.20, 41.27, none, none, none}},
}};
// clang-format on

DiluteGas gas_of(const Variant& variant, const Substance& fluid) {
  return dilute_gas(dynamic_model(model_named(variant.model, fluid)), {fluid.molar_mass, ideal_gas(fluid)},
                    range_ends.front(), range_ends.back());
}

void parsafar_table_1(Sheet& sheet) {
  for (std::size_t k = 0; k < 4; ++k) {
    for (const std::string_view name : {"helium", "neon", "nitrogen", "oxygen", "carbon_monoxide"}) {
      const AnyModel published = model_named(variants[k].model, substance(name));
      const std::vector<Parameter> parameters = parameters_of(published);
      const std::vector<Datum> data = reference_second_virials(substance(name));
      const Fit<AnyModel> result = fit(published, parameters, data);
      std::vector<std::string> columns;
      std::vector<Finding> findings;
      for (std::size_t i = 0; i < parameters.size(); ++i) {
        if (parameters[i].is_fixed) continue;
        const double scale = parameters[i].unit == "m3/mol" ? 1e6 : 1.0;
        columns.push_back(parameters[i].name);
        findings.push_back({scale * parameters[i].value, scale * result.estimates[i].parameter.value});
      }
      columns.emplace_back("mean |dB2|");
      findings.push_back({1e6 * compare(dynamic_model(published), data).properties[0].mean_absolute,
                          1e6 * result.comparison.properties[0].mean_absolute});
      if (name == "helium")
        sheet.table(fmt::format("Table 1, {}", variants[k].label), "fitted again to B2, in K and cm3/mol", columns);
      sheet.row(name, findings);
    }
  }
  sheet.note(
      "The reference tables end at lower temperatures than the paper's data, so they fix b_hard and alpha only "
      "loosely.\n"
      "Nitric oxide has no reference table, here or below.");
}

void parsafar_table_4(Sheet& sheet) {
  for (const Table4Entry& entry : table_4) {
    const bool is_viscosity = entry.property == Property::viscosity;
    std::vector<std::string> columns;
    std::vector<DiluteGas> gases;
    for (const Variant& variant : variants) {
      columns.emplace_back(variant.label);
      gases.push_back(gas_of(variant, substance(entry.gas)));
    }
    if (std::string_view(entry.gas) == "helium") {
      sheet.table(is_viscosity ? "Table 4, viscosity" : "Table 4, conductivity",
                  is_viscosity ? "mean deviation in uPa s" : "mean deviation in mW/(m K)", columns);
    }
    for (std::size_t r = 0; r + 1 < range_ends.size(); ++r) {
      const auto data = reference_data("transport", entry.gas, [&](const Datum& d) {
        return d.property == entry.property && d.T >= range_ends[r] && d.T < range_ends[r + 1];
      });
      if (data.empty()) continue;
      std::vector<Finding> findings;
      for (std::size_t k = 0; k < gases.size(); ++k) {
        double sum = 0.0;
        for (const Datum& d : data)
          sum += is_viscosity ? 1e6 * std::abs(gases[k].viscosity(d.T) - d.value)
                              : 1e3 * std::abs(gases[k].thermal_conductivity(d.T) - d.value);
        findings.push_back({k < 4 ? entry.deviations[4 * r + k] : none, sum / static_cast<double>(data.size())});
      }
      sheet.row(fmt::format("{}, from {} K", entry.gas, range_ends[r]), findings);
    }
  }
  sheet.note(
      "Each range ends where its reference table does. No self-diffusion data are to be had, so that part is left "
      "out.");
}

void parsafar_virial_figures(Sheet& sheet) {
  const Substance& neon = substance("neon");
  const std::vector<Datum> data = reference_second_virials(neon);
  Figure virial{"Parsafar et al. (2006), Fig. 1 and 2: neon",
                {{{"temperature (K)", true}, {"B2 (cm\u00B3/mol)", false, -10.0}},
                 {{"temperature (K)", true}, {"model - reference (cm\u00B3/mol)"}}}};
  for (std::size_t k = 0; k < variants.size(); ++k) {
    const DynamicModel model = dynamic_model(model_named(variants[k].model, neon));
    Series& line = virial.panels[0].add(variants[k].label, Style::line, k);
    for (int step = 0; step <= 80; ++step)
      line.add(80.0 * std::pow(1.047, step), 1e6 * virial_coefficient<2>(model, 80.0 * std::pow(1.047, step)));
    Series& deviations = virial.panels[1].add(variants[k].label, Style::points, k);
    for (const Datum& d : data) deviations.add(d.T, 1e6 * (virial_coefficient<2>(model, d.T) - d.value));
  }
  Series& points = virial.panels[0].add("reference", Style::points, black);
  for (const Datum& d : data) points.add(d.T, 1e6 * d.value);
  sheet.figure("parsafar_1_2", virial);

  Figure cores{
      "Parsafar et al. (2006), Fig. 3: the core shrinks on heating",
      {{{"temperature (K)"}, {"sigma(T) / sigma_s, MST"}}, {{"temperature (K)"}, {"sigma(T) / sigma_s, MSW"}}}};
  for (const char* name : {"helium", "neon", "nitrogen", "oxygen", "carbon_monoxide", "nitric_oxide"}) {
    const auto add = [&](Panel& panel, const auto& pair) {
      trace(panel.add(name, Style::line, panel.series.size()), 50.0, 3273.0,
            [&](double T) { return std::cbrt(pair.covolume(T) / pair.core.b_soft); });
    };
    add(cores.panels[0], model_for<ModifiedSutherland>(name).interaction());
    add(cores.panels[1], model_for<ModifiedSquareWell>(name).interaction());
  }
  sheet.figure("parsafar_3", cores);
}

void parsafar_transport_figures(Sheet& sheet) {
  Figure figure{"Parsafar et al. (2006), Fig. 4 to 6: neon",
                {{{"temperature (K)"}, {"viscosity (\u00B5Pa s)"}},
                 {{"temperature (K)"}, {"self-diffusion at 1 atm (cm\u00B2/s)"}},
                 {{"temperature (K)"}, {"thermal conductivity (mW/(m K))"}}}};
  for (std::size_t k = 0; k < variants.size(); ++k) {
    const DiluteGas gas = gas_of(variants[k], substance("neon"));
    const auto add = [&](std::size_t panel, const auto& y) {
      trace(figure.panels[panel].add(variants[k].label, Style::line, k), 150.0, 3273.0, y);
    };
    add(0, [&](double T) { return 1e6 * gas.viscosity(T); });
    add(1, [&](double T) { return 1e4 * gas.self_diffusion(T, 101325.0 / (gas_constant * T)); });
    add(2, [&](double T) { return 1e3 * gas.thermal_conductivity(T); });
  }
  Series& viscosity = figure.panels[0].add("reference", Style::points, black);
  Series& conductivity = figure.panels[2].add("reference", Style::points, black);
  for (const Datum& d : read_data(reference_file("transport", "neon"))) {
    if (d.property == Property::viscosity) viscosity.add(d.T, 1e6 * d.value);
    if (d.property == Property::thermal_conductivity) conductivity.add(d.T, 1e3 * d.value);
  }
  sheet.figure("parsafar_4_6", figure);
  sheet.note("The curves V-ST and V-SW of Fig. 4 to 6 take their parameters from another work, and are left out.");
}

}  // namespace

void parsafar_2006(Sheet& sheet) {
  sheet.note("Parsafar, Khanpour and Mohammadi (2006): modified Sutherland and square-well potentials");
  parsafar_table_1(sheet);
  parsafar_table_4(sheet);
  sheet.table("Table 5", "Kihara's factor on the viscosity, for the Sutherland potential", {"factor"});
  const CollisionIntegrals omega(potentials::Sutherland{}, 0.25, 1e6);
  for (const auto& [T, factor] : {std::pair{0.25, 1.0023},
                                  {0.5, 1.0025},
                                  {1.0, 1.0035},
                                  {2.0, 1.0072},
                                  {4.0, 1.0112},
                                  {10.0, 1.0139},
                                  {16.67, 1.0145},
                                  {25.0, 1.0148},
                                  {50.0, 1.0151},
                                  {1e6, 1.0153}}) {
    sheet.row(fmt::format("T* = {}", T), {{factor, kihara_factor(omega, T)}});
  }
  parsafar_virial_figures(sheet);
  parsafar_transport_figures(sheet);
}

}  // namespace binodal::papers
