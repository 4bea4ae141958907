// Shokouhi and Parsafar, Fluid Phase Equilibria (2007), Fig. 4 to 11: what the equation predicts.
#include "curves.hpp"

namespace binodal::papers {
namespace {

DynamicModel published_equation(std::string_view fluid) { return dynamic_model(model_for<ShokouhiParsafar>(fluid)); }

void shokouhi_gas_figures(Sheet& sheet) {
  const DynamicModel argon = published_equation("argon");
  Figure figure{"Shokouhi and Parsafar (2007), Fig. 4 and 5",
                {{{"density (mol/L)"}, {"argon's non-ideal thermal pressure (MPa)"}},
                 {{"temperature (K)", false, 0.0, 1000.0}, {"B2 (cm\u00B3/mol)"}}}};
  for (const double T : {100.0, 150.69, 300.0, 700.0}) {
    trace(figure.panels[0].add(fmt::format("{} K", T), Style::line, figure.panels[0].series.size()), 0.0, 35.0,
          [&](double rho) {
            const ResidualDerivatives<> d = residual_derivatives(argon, T, 1e3 * rho);
            return 1e-3 * rho * gas_constant * T * (d.a_rho + d.a_T_rho);
          });
  }
  sheet.table("Fig. 5", "the second virial coefficient", {"mean |dB2| (cm3/mol)", "T of its maximum (K)"});
  for (const char* name : {"argon", "nitrogen"}) {
    const DynamicModel model = published_equation(name);
    const std::vector<Datum> data = reference_second_virials(substance(name));
    const std::size_t color = figure.panels[1].series.size() / 2;
    trace(figure.panels[1].add(name, Style::line, color), data[0].T, 1000.0,
          [&](double T) { return 1e6 * virial_coefficient<2>(model, T); });
    Series& points = figure.panels[1].add("reference", Style::points, color);
    for (const Datum& d : data) points.add(d.T, 1e6 * d.value);
    sheet.row(name, {{none, 1e6 * compare(model, data).properties[0].mean_absolute},
                     {none, second_virial_maximum_temperature(model)}});
  }
  sheet.figure("shokouhi_4_5", figure);
}

void shokouhi_isochore_figures(Sheet& sheet) {
  const DynamicModel argon = published_equation("argon");
  const Table table = reference_table("pvt", "argon");
  Figure figure{"Shokouhi and Parsafar (2007), Fig. 6, 10 and 11: argon, with reference points",
                {{{"temperature (K)", false, 150.0, 700.0}, {"pressure (MPa)"}},
                 {{"density (mol/L)"}, {"Z"}},
                 {{"temperature (K)", false, 150.0, 700.0}, {"cv (J/(mol K))"}}}};
  const auto add_isochore = [&](Panel& panel, double rho, Quantity quantity, double scale, const auto& value_at) {
    const std::size_t color = panel.series.size() / 2;
    trace(panel.add(fmt::format("{} mol/L", 1e-3 * rho), Style::line, color), 165.0, 700.0,
          [&](double T) { return scale * value_at(T); });
    Series& points = panel.add("", Style::points, color);
    double sum = 0.0;
    for (const auto& [T, value] : reference_isochore(table, rho, quantity)) {
      if (T < 165.0 || T > 700.0) continue;
      points.add(T, scale * value);
      sum += std::abs(value_at(T) / value - 1.0);
    }
    sheet.row(fmt::format("{} mol/L", 1e-3 * rho), {{none, 100.0 * sum / static_cast<double>(points.points.size())}});
  };
  sheet.table("Fig. 6", "argon's isochores from 165 to 700 K", {"pressure (%)"});
  for (const double rho : {30040.0, 25030.0, 20026.0, 13407.0, 11265.0, 8761.4}) {
    add_isochore(figure.panels[0], rho, Quantity::pressure, 1e-6, [&](double T) { return pressure(argon, T, rho); });
  }
  for (const double T : {170.0, 180.0, 200.0}) {
    trace(figure.panels[1].add(fmt::format("{} K", T), Style::line, figure.panels[1].series.size()), 36.0, 44.0,
          [&](double rho) { return pressure(argon, T, 1e3 * rho) / (1e3 * rho * gas_constant * T); });
  }
  sheet.table("Fig. 10", "argon's common compression point", {"density (mol/L)"});
  for (const auto& [cold, hot] : {std::pair{170.0, 180.0}, {180.0, 200.0}}) {
    sheet.row(fmt::format("{} and {} K", cold, hot), {{none, 1e-3 * common_compression_density(argon, cold, hot)}});
  }
  sheet.table("Fig. 11", "argon's isochoric heat capacity; the paper names only the first density", {"cv (%)"});
  for (const double rho : {7510.0, 13407.0, 20026.0, 25030.0}) {
    add_isochore(figure.panels[2], rho, Quantity::cv, 1.0, [&](double T) {
      const ResidualDerivatives<> d = residual_derivatives(argon, T, rho);
      return gas_constant * (1.5 - 2.0 * d.a_T - d.a_T_T);
    });
  }
  sheet.figure("shokouhi_6_10_11", figure);
}

void shokouhi_phase_figures(Sheet& sheet) {
  Figure figure{"Shokouhi and Parsafar (2007), Fig. 7, 8 and 9, with reference points",
                {{{"T / Tc"}, {"inversion pressure / pc", false, 0.0}},
                 {{"density (mol/L)"}, {"temperature (K)"}},
                 {{"Tc / T"}, {"vapour pressure (MPa)", true}}}};
  const std::array names{"argon", "methane", "nitrogen", "neon"};
  sheet.table("Fig. 7", "the inversion curve against Eq. 26", {"peak p / pc", "at T / Tc", "highest T / Tc"});
  std::array<double, 2> peak{0.0, 0.0};
  Series& correlation = figure.panels[0].add("Eq. 26", Style::dashed, black);
  trace(correlation, 0.81, 5.07, gunn_chueh_prausnitz);
  for (const auto& point : correlation.points) peak = point[1] > peak[1] ? point : peak;
  for (std::size_t k = 0; k < names.size(); ++k) {
    const Substance& fluid = substance(names[k]);
    const DynamicModel model = published_equation(names[k]);
    Series& inversion = figure.panels[0].add(names[k], Style::line, k);
    for (const StatePoint<>& point : inversion_curve(model, 60)) inversion.add(point.T / fluid.Tc, point.p / fluid.pc);
    const StatePoint<> top = inversion_peak(model);
    sheet.row(names[k], {{peak[1], top.p / fluid.pc},
                         {peak[0], top.T / fluid.Tc},
                         {none, max_inversion_temperature(model) / fluid.Tc}});
    for (const Style style : {Style::line, Style::points}) {
      const auto curve =
          style == Style::line ? coexistence_curve(model, fluid.T_triple, 60) : reference_curve(names[k]);
      const std::string label = style == Style::line ? names[k] : "";
      add_dome(figure.panels[1].add(label, style, k), curve, 1.0, 1e3);
      Series& boiling = figure.panels[2].add(label, style, k);
      for (const Saturation<>& state : curve) boiling.add(fluid.Tc / state.T, 1e-6 * state.p);
    }
  }
  sheet.table("Fig. 8-9", "mean deviations of the coexistence curve", saturation_columns());
  for (const char* name : names) add_saturation_row(sheet, name, published_equation(name), name);
  sheet.figure("shokouhi_7_8_9", figure);
}

}  // namespace

void shokouhi_parsafar_properties(Sheet& sheet) {
  shokouhi_gas_figures(sheet);
  shokouhi_phase_figures(sheet);
  shokouhi_isochore_figures(sheet);
}

}  // namespace binodal::papers
