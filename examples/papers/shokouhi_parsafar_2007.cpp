// Shokouhi and Parsafar, Fluid Phase Equilibria (2007): the tables, and the figures of the fits.
#include <binodal/fit.hpp>
#include "curves.hpp"

namespace binodal::papers {

namespace {

/// A row of Table 1 or 3, in its units: b, alpha, A and B in litres, times 1e3, 1e2, 1e5 and 1e8.
struct IsothermRow {
  const char* fluid;
  double T, b, alpha, A, B, p_max_MPa, mean;

  [[nodiscard]] IsothermParameters in_si(double at) const { return {at, 1e-6 * b, 1e-5 * alpha, 1e-14 * A, 1e-23 * B}; }
};

// clang-format off
constexpr std::array<IsothermRow, 11> table_1{{
    {"argon", 100, 52.6900, -19.6168, -7.8632, 2.09284, 68, 0.007},     {"argon", 150, 50.0863, -12.7783, -5.24211, 1.39523, 250, 8.02},
    {"argon", 170, 49.2576, -11.29548, -4.62539, 1.23108, 435, 4.40},   {"argon", 180, 48.8759, -10.66455, -4.36842, 1.16269, 465, 3.36},
    {"argon", 200, 48.1672, -9.58882, -3.93158, 1.04642, 600, 2.54},    {"argon", 300, 45.3906, -6.55358, -2.62105, 0.69761, 1000, 1.80},
    {"argon", 400, 43.3889, -4.72889, -1.96579, 0.52321, 1000, 1.76},   {"argon", 500, 41.8287, -3.66707, -1.57263, 0.41857, 1000, 1.68},
    {"argon", 700, 39.4793, -2.42779, -1.12331, 0.29898, 1000, 1.53},   {"argon", 800, 38.5520, -2.07113, -0.982895, 0.261605, 1000, 0.90},
    {"argon", 1000, 37.0138, -1.60529, -0.786316, 0.209284, 1000, 0.85},
}};

constexpr std::array<IsothermRow, 22> table_3{{
    {"neon", 35, 30.7390, -9.1654, -1.47988, 3.577e-4, 80, 0.06},       {"neon", 300, 21.5968, -1.1022, -0.17265, 4.140e-5, 571, 0.25},
    {"neon", 700, 18.5907, -0.5175, -0.073994, 1.774e-5, 700, 0.08},    {"methane", 150, 63.7280, -23.6821, -5.70205, 9.91856, 250, 0.75},
    {"methane", 600, 51.7290, -3.8660, -1.42550, 2.47964, 1000, 2.50},  {"nitrogen", 90, 58.3360, -22.8821, -10.1650, 11.08710, 145, 0.48},
    {"nitrogen", 700, 43.0848, -1.0407, -1.3070, 1.42548, 900, 2.3},    {"nitrogen", 1300, 38.4240, -0.3123, -0.70378, 0.767567, 1500, 2.81},
    {"nitrogen", 2000, 35.3020, -0.1289, -0.45745, 0.49892, 2200, 1.70}, {"ethane", 200, 104.5520, -36.000, -93.1877, 93.44360, 140, 0.06},
    {"ethane", 800, 91.4350, -9.2636, -23.2970, 23.36100, 140, 0.37},   {"propane", 200, 149.4218, -61.7660, -290.440, 276.8100, 205, 0.10},
    {"propane", 800, 134.1534, -16.2176, -72.6100, 69.20220, 205, 1.20}, {"carbon_dioxide", 275, 65.4419, -18.3616, -12.3402, 1.2748, 100, 0.60},
    {"carbon_dioxide", 1100, 53.4463, -3.1005, -3.0850, 0.31870, 1141, 2.65}, {"ammonia", 300, 42.2459, -16.6115, -0.55122, 0.45073, 60, 0.24},
    {"ammonia", 700, 37.4991, -5.8625, -0.23624, 0.19370, 1000, 1.00},  {"water", 400, 29.3949, -12.4016, -0.144366, 0.12621, 1000, 0.56},
    {"water", 500, 28.8034, -10.3454, -0.115493, 0.10097, 1000, 0.3},   {"water", 750, 27.1802, -6.5853, -0.076995, 0.06731, 1000, 5.06},
    {"water", 900, 26.2900, -5.1838, -0.064163, 0.05609, 1000, 4.3},    {"water", 1275, 24.4156, -3.1021, -0.045291, 0.03960, 1000, 2.27},
}};
// clang-format on

/// The reference isotherm nearest to `T`, up to `p_max`; below the critical temperature, its liquid.
std::vector<Datum> nearest_isotherm(std::string_view fluid, double T, double p_max) {
  const Substance& constants = substance(fluid);
  std::vector<Datum> data = reference_data("pvt", fluid, [&](const Datum& d) {
    return d.p <= p_max && (d.T >= 0.99 * constants.Tc || d.value > constants.rho_c);
  });
  const double nearest = std::min_element(data.begin(), data.end(), [&](const Datum& a, const Datum& b) {
                           return std::abs(a.T - T) < std::abs(b.T - T);
                         })->T;
  std::erase_if(data, [&](const Datum& d) { return d.T != nearest; });
  return data;
}

double mean_deviation(const AnyModel& model, std::span<const Datum> data) {
  return compare(dynamic_model(model), data).properties[0].aad_percent;
}

void isotherm_table(Sheet& sheet, std::string_view name, std::span<const IsothermRow> rows) {
  sheet.table(name, "each isotherm against the temperature series, and mean density deviations (%)",
              {"b", "alpha", "A", "B", "the row's own", "the series'", "reference T (K)"});
  for (const IsothermRow& row : rows) {
    const auto model = model_for<ShokouhiParsafar>(row.fluid);
    const IsothermParameters series = isotherm_parameters(model, row.T);
    const std::vector<Datum> data = nearest_isotherm(row.fluid, row.T, 1e6 * row.p_max_MPa);
    const double own =
        std::abs(data[0].T - row.T) < 0.005 * row.T ? mean_deviation(row.in_si(row.T).model(), data) : none;
    sheet.row(fmt::format("{}, {} K", row.fluid, row.T), {{row.b, 1e6 * series.b},
                                                          {row.alpha, 1e5 * series.alpha},
                                                          {row.A, 1e14 * series.A},
                                                          {row.B, 1e23 * series.B},
                                                          {row.mean, own},
                                                          {none, mean_deviation(model, data)},
                                                          {none, data[0].T}});
  }
}

void shokouhi_table_2(Sheet& sheet) {
  sheet.table("Table 2", "argon's density deviations (%)", {"mean", "largest", "SRK mean", "SRK largest"});
  constexpr std::array<std::array<double, 7>, 4> rows{{{85, 32.9, 38.0, 0.05, 0.06, 0.86, 0.98},
                                                       {100, 35.3, 37.0, 0.107, 0.137, 1.10, 1.64},
                                                       {300, 1.0, 35.0, 1.80, 5.20, 14.35, 69.1},
                                                       {700, 1.0, 38.5, 1.53, 3.71, 3.42, 8.33}}};
  for (const auto& row : rows) {
    const auto data = reference_data("pvt", "argon", [&](const Datum& d) {
      return d.T == row[0] && d.value >= 1e3 * row[1] && d.value <= 1e3 * row[2];
    });
    const PropertyDeviation own = compare(dynamic_model(model_for<ShokouhiParsafar>("argon")), data).properties[0];
    const PropertyDeviation srk = compare(dynamic_model(model_for<SoaveRedlichKwong>("argon")), data).properties[0];
    sheet.row(
        fmt::format("{} K", row[0]),
        {{row[3], own.aad_percent}, {row[4], own.max_percent}, {row[5], srk.aad_percent}, {row[6], srk.max_percent}});
  }
  sheet.note("The paper does not define the Deiters equation of its last column, nor say which SRK constants it took.");
}

void shokouhi_table_4(Sheet& sheet) {
  sheet.table("Table 4", "fitted again, in the table's units",
              {"alpha1", "alpha2", "alpha3", "A1", "B1", "b0", "theta", "mean deviation (%)"});
  constexpr std::array<double, 7> scales{1e3, 1e3, 1e3, 1e12, 1e21, 1e6, 1.0};
  for (const char* fluid : {"argon", "neon", "nitrogen", "carbon_dioxide", "methane", "ammonia"}) {
    const auto published = model_for<ShokouhiParsafar>(fluid);
    const std::vector<Datum> data = reference_densities(substance(fluid));
    const auto add = [&](const char* how, const ShokouhiParsafar& model) {
      std::vector<Finding> findings;
      findings.reserve(scales.size() + 1);
      for (std::size_t k = 0; k < scales.size(); ++k)
        findings.push_back({scales[k] * parameters_of(published)[k].value, scales[k] * parameters_of(model)[k].value});
      findings.push_back({mean_deviation(published, data), mean_deviation(model, data)});
      sheet.row(fmt::format("{}, {}", fluid, how), findings);
    };
    add("by isotherms", fit_by_isotherms(published, data).model);
    add("global", refitted_model<ShokouhiParsafar>(fluid));
  }
  sheet.note("The parameters are strongly correlated, so other data give other values of the same quality.");
}

void shokouhi_table_5(Sheet& sheet) {
  sheet.table("Table 5", "critical points, which do not follow exactly from Table 4",
              {"Tc (K)", "rho_c (mol/L)", "pc (bar)", "Zc"});
  using Row = std::pair<const char*, std::array<double, 4>>;
  for (const auto& [fluid, p] :
       {Row{"argon", {160.06, 12.69, 59.41, 0.36}}, Row{"methane", {212.00, 9.29, 58.75, 0.36}},
        Row{"nitrogen", {133.21, 10.64, 43.21, 0.37}}, Row{"neon", {46.54, 22.78, 31.39, 0.36}},
        Row{"carbon_dioxide", {311.80, 10.14, 93.94, 0.36}}}) {
    const StatePoint<> c = critical_point(dynamic_model(model_for<ShokouhiParsafar>(fluid)));
    sheet.row(fluid,
              {{p[0], c.T}, {p[1], 1e-3 * c.rho}, {p[2], 1e-5 * c.p}, {p[3], c.p / (c.rho * gas_constant * c.T)}});
  }
}

void shokouhi_fit_figures(Sheet& sheet) {
  const Panel axes{{"density (mol/L)"}, {"density: model - reference (%)"}};
  Figure deviations{"Shokouhi and Parsafar (2007), Fig. 1 (argon) and 2 (water, refitted set)", {axes, axes, axes}};
  const auto add = [&](Panel& panel, const AnyModel& model, const std::vector<Datum>& data) {
    Series& series = panel.add(fmt::format("{} K", data[0].T), Style::points, panel.series.size());
    for (const PointDeviation& point : compare(dynamic_model(model), data).points)
      series.add(1e-3 * point.datum.value, point.percent().value_or(none));
  };
  for (const IsothermRow& row : table_1)
    add(deviations.panels[row.T >= 150.0 && row.T <= 200.0 ? 1 : 0], row.in_si(row.T).model(),
        nearest_isotherm("argon", row.T, 1e9));
  for (const double T : {750.0, 900.0, 1275.0})
    add(deviations.panels[2], model_for<ShokouhiParsafar>("water"), nearest_isotherm("water", T, 1e9));
  sheet.figure("shokouhi_1_2", deviations);

  Figure series{"Shokouhi and Parsafar (2007), Fig. 3: argon, in the units of Table 1", {}};
  const auto argon = model_for<ShokouhiParsafar>("argon");
  using Member = std::tuple<const char*, double IsothermRow::*, double IsothermParameters::*, double>;
  for (const Member& member : {Member{"A", &IsothermRow::A, &IsothermParameters::A, 1e14},
                               Member{"B", &IsothermRow::B, &IsothermParameters::B, 1e23},
                               Member{"alpha", &IsothermRow::alpha, &IsothermParameters::alpha, 1e5},
                               Member{"b", &IsothermRow::b, &IsothermParameters::b, 1e6}}) {
    Panel& panel = series.panels.emplace_back(Panel{{"temperature (K)"}, {std::get<0>(member)}});
    trace(panel.add("Table 4", Style::line, 0), 100.0, 1000.0,
          [&](double T) { return std::get<3>(member) * (isotherm_parameters(argon, T).*std::get<2>(member)); });
    Series& points = panel.add("Table 1", Style::points, black);
    for (const IsothermRow& row : table_1) points.add(row.T, row.*std::get<1>(member));
  }
  sheet.figure("shokouhi_3", series);
}

}  // namespace

void shokouhi_parsafar_2007(Sheet& sheet) {
  sheet.note("Shokouhi and Parsafar (2007): an equation of state from perturbation theory");
  isotherm_table(sheet, "Table 1", table_1);
  sheet.note("Each isotherm has an alpha of its own, which differs from the series of Table 4a.");
  shokouhi_table_2(sheet);
  isotherm_table(sheet, "Table 3", table_3);
  sheet.note(
      "A row's own values are tested only where the reference has its isotherm. Ethane, propane and water have no "
      "Table 4\n"
      "set, so their series is the refitted one.");
  shokouhi_table_4(sheet);
  shokouhi_table_5(sheet);
  shokouhi_fit_figures(sheet);
  shokouhi_parsafar_properties(sheet);
}

}  // namespace binodal::papers
