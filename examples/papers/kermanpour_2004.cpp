// Kermanpour, Parsafar and Mansoori (2004). The library holds the corrected theory; the route as printed is only here.

#include <boost/math/statistics/linear_regression.hpp>
#include <map>
#include <numbers>

#include <binodal/fit.hpp>
#include "curves.hpp"

namespace binodal::papers {
namespace {

using Isotherms = std::map<double, std::vector<DenseState>>;

Isotherms isotherms_of(std::string_view kind, std::string_view fluid) {
  const Table t = reference_table(kind, fluid);
  Isotherms isotherms;
  for (std::size_t i = 0; i < t.size(); ++i) {
    isotherms[t[Quantity::temperature][i]].push_back(
        {t[Quantity::density][i], t[Quantity::residual_internal_energy][i], t[Quantity::residual_entropy][i]});
  }
  return isotherms;
}

/// As printed, Eq. 19 takes the other root, and the integrals are functions of eta itself.
enum class Route : std::uint8_t { printed, corrected };

double entropy_diameter(Route route, const DenseState& state) {
  if (route == Route::corrected) return diameter_from_entropy(state.rho, state.s_res);
  const double s = state.s_res / gas_constant;
  return std::cbrt(6.0 * (2.0 - s + std::sqrt(4.0 - s)) / (3.0 - s) /
                   (std::numbers::pi * avogadro_constant * state.rho));
}

double packing(double rho, double d) { return std::numbers::pi / 6.0 * avogadro_constant * rho * d * d * d; }

/// The point of Eq. 24's line, with d in nm and energies in J/mol.
std::array<double, 2> line_point(Route route, double T, const DenseState& state) {
  const double d = entropy_diameter(route, state);
  const double eta = packing(state.rho, d);
  const double x = route == Route::printed ? eta : 6.0 * eta / std::numbers::pi;
  const double energy =
      state.u_res - T * state.s_res - gas_constant * T * CarnahanStarlingRepulsion::helmholtz(4.0 * eta);
  const double sixth = std::pow(1e9 * d, 6);
  const double I6 = perturbation_integral<6>(x);
  return {perturbation_integral<12>(x) / (sixth * I6), energy * sixth / (48.0 * eta * I6)};
}

/// Eq. 25 and 26. The printed "epsilon / k" is in J/mol.
PairFit line_fit(Route route, double T, std::span<const DenseState> states) {
  std::vector<double> xs;
  std::vector<double> ys;
  for (const DenseState& state : states) {
    const auto [x, y] = line_point(route, T, state);
    xs.push_back(x);
    ys.push_back(y);
  }
  const auto [intercept, slope] = boost::math::statistics::simple_ordinary_least_squares(xs, ys);
  return {intercept * intercept / slope / (route == Route::printed ? 1.0 : gas_constant),
          1e-9 * std::pow(-slope / intercept, 1.0 / 6.0)};
}

/// Eq. 27 with the cut-off of Eq. 29.
double printed_energy(const PairFit& pair, double rho) {
  const double C =
      CutoffCorrelation{{2.35140, -1.57421, 0.68806, -0.10976}}(avogadro_constant * rho * std::pow(pair.sigma, 3));
  const double eta = packing(rho, C * pair.sigma);
  return 48.0 * eta * pair.epsilon_over_k *
         (perturbation_integral<12>(eta) / std::pow(C, 12) - perturbation_integral<6>(eta) / std::pow(C, 6));
}

struct DenseFluid {
  const char* name;
  double T_max;                                  ///< Of Tables IV and V
  double table_IV, table_V;                      ///< Mean deviations in percent
  std::vector<std::array<double, 3>> table_III;  ///< T, "epsilon / k" and sigma in nm
  Isotherms isotherms = isotherms_of("dense_isotherms", name);
};

/// The mean deviation in percent of `energy(T, states, state)` from the residual internal energy.
template <class Energy>
double energy_deviation(const DenseFluid& fluid, const Energy& energy) {
  double sum = 0.0;
  double count = 0.0;
  for (const auto& [T, states] : fluid.isotherms) {
    if (T > fluid.T_max) break;
    const EffectivePotential potential = effective_pair_potential(T, states);
    const PairFit printed = line_fit(Route::printed, T, states);
    for (const DenseState& state : states) sum += std::abs(energy(T, potential, printed, state) / state.u_res - 1.0);
    count += static_cast<double>(states.size());
  }
  return 100.0 * sum / count;
}

CutoffCorrelation kermanpour_cutoff(Sheet& sheet, const std::vector<DenseFluid>& fluids) {
  Figure figure{"Kermanpour et al. (2004), Fig. 8, corrected", {{{"N_A rho sigma^3"}, {"C = d / sigma"}}}};
  std::vector<CutoffPoint> points;
  for (const DenseFluid& fluid : fluids) {
    Series& series = figure.panels[0].add(fluid.name, Style::points, figure.panels[0].series.size());
    for (const auto& [T, states] : fluid.isotherms) {
      const PairFit pair = effective_pair_potential(T, states).from_entropy;
      for (const DenseState& state : states) {
        points.push_back(cutoff_point(pair, state));
        series.add(points.back().reduced_density, points.back().cutoff);
      }
    }
  }
  const CutoffCorrelation correlation = fit_cutoff_correlation(points);
  trace(figure.panels[0].add("cubic, fitted again", Style::line, black), 0.55, 0.85, correlation);
  sheet.figure("kermanpour_8", figure);
  const auto& c = correlation.coefficients;
  sheet.table("Fig. 8", "Eq. 29, which rests on the wrong root, and the cubic through corrected values",
              {"1", "rho*", "rho*^2", "rho*^3"});
  sheet.row("C", {{2.35140, c[0]}, {-1.57421, c[1]}, {0.68806, c[2]}, {-0.10976, c[3]}});
  return correlation;
}

void kermanpour_diameters(Sheet& sheet, const std::vector<DenseFluid>& fluids) {
  Figure figure{"Kermanpour et al. (2004), Fig. 1 and 2, corrected",
                {{{"density (mol/L)"}, {"d (nm)"}}, {{"temperature (K)"}, {"d (nm)"}}}};
  constexpr std::array<std::array<double, 2>, 3> cases{{{100.0, 25300.0}, {150.0, 20210.0}, {260.0, 17620.0}}};
  for (std::size_t k = 0; k < fluids.size(); ++k) {
    const auto [T, rho] = cases[k];
    const Isotherms isotherms = isotherms_of("pvt", fluids[k].name);
    Series& by_density = figure.panels[0].add(fmt::format("{}, {} K", fluids[k].name, T), Style::points, k);
    for (const DenseState& state : isotherms.at(T)) {
      if (state.rho > substance(fluids[k].name).rho_c)
        by_density.add(1e-3 * state.rho, 1e9 * entropy_diameter(Route::corrected, state));
    }
    Series& by_temperature =
        figure.panels[1].add(fmt::format("{}, {} mol/L", fluids[k].name, 1e-3 * rho), Style::points, k);
    for (const auto& [at, s_res] :
         reference_isochore(reference_table("pvt", fluids[k].name), rho, Quantity::residual_entropy)) {
      if (at <= 400.0) by_temperature.add(at, 1e9 * diameter_from_entropy(rho, s_res));
    }
  }
  sheet.figure("kermanpour_1_2", figure);
}

void kermanpour_lines(Sheet& sheet, const DenseFluid& argon) {
  const Panel line_axes{{"I12 / (d^6 I6) (1/nm^6)"}, {"left side of Eq. 24 (J nm^6/mol)"}};
  Figure figure{
      "Kermanpour et al. (2004), Fig. 3 to 6, corrected: argon",
      {line_axes, line_axes, {{"density (mol/L)"}, {"epsilon / k (K)"}}, {{"density (mol/L)"}, {"sigma (nm)"}}}};
  const Isotherms wide = isotherms_of("pvt", "argon");
  for (const double T : {100.0, 120.0, 140.0}) {
    Series& series = figure.panels[0].add(fmt::format("{} K", T), Style::points, figure.panels[0].series.size());
    for (const DenseState& state : argon.isotherms.at(T))
      series.points.push_back(line_point(Route::corrected, T, state));
  }
  Series& bent = figure.panels[1].add("200 K, below the Boyle density", Style::points, 3);
  for (const DenseState& state : wide.at(200.0)) {
    if (state.rho > 3700.0 && state.rho < 21800.0) bent.points.push_back(line_point(Route::corrected, 200.0, state));
  }
  for (const double T : {100.0, 160.0, 220.0}) {
    const std::size_t color = figure.panels[2].series.size();
    Series& depth = figure.panels[2].add(fmt::format("{} K", T), Style::points, color);
    Series& size = figure.panels[3].add(fmt::format("{} K", T), Style::points, color);
    const std::span<const DenseState> states = wide.at(T);
    for (std::size_t i = 0; i + 1 < states.size(); ++i) {
      const PairFit pair = line_fit(Route::corrected, T, states.subspan(i, 2));
      if (states[i].rho < 15000.0 || !std::isfinite(pair.sigma) || pair.epsilon_over_k < 0.0) continue;
      depth.add(5e-4 * (states[i].rho + states[i + 1].rho), pair.epsilon_over_k);
      size.add(5e-4 * (states[i].rho + states[i + 1].rho), 1e9 * pair.sigma);
    }
  }
  sheet.figure("kermanpour_3_6", figure);
}

}  // namespace

void kermanpour_2004(Sheet& sheet) {
  sheet.note("Kermanpour, Parsafar and Mansoori (2004): the effective pair potential of dense fluids");
  const std::vector<DenseFluid> fluids{
      {"argon",
       180.0,
       0.60,
       none,
       {{100, 365.01, 0.440},
        {120, 331.94, 0.451},
        {140, 291.86, 0.469},
        {160, 253.66, 0.492},
        {180, 236.21, 0.497},
        {200, 204.44, 0.522},
        {220, 179.10, 0.548}}},
      {"methane", 170.0, 0.24, 0.38, {{150, 351.56, 0.474}, {160, 340.46, 0.472}, {170, 332.47, 0.470}}},
      {"ethane", 240.0, 0.05, 0.10, {{200, 746.00, 0.524}, {220, 691.76, 0.525}, {240, 692.63, 0.514}}}};

  sheet.table("Table III", "by the printed route, and corrected",
              {"printed epsilon", "printed sigma (nm)", "epsilon/k (K)", "sigma (nm)", "iterated epsilon/k"});
  for (const DenseFluid& fluid : fluids) {
    for (const auto& [T, depth, size] : fluid.table_III) {
      const PairFit printed = line_fit(Route::printed, T, fluid.isotherms.at(T));
      const EffectivePotential corrected = effective_pair_potential(T, fluid.isotherms.at(T));
      sheet.row(fmt::format("{}, {} K", fluid.name, T), {{depth, printed.epsilon_over_k},
                                                         {size, 1e9 * printed.sigma},
                                                         {none, corrected.from_entropy.epsilon_over_k},
                                                         {none, 1e9 * corrected.from_entropy.sigma},
                                                         {none, corrected.iterated.epsilon_over_k}});
    }
  }
  sheet.note(
      "The printed epsilon is in J/mol. That route gives argon's rows up to 140 K and no others; the paper does not "
      "say which\n"
      "states it used. Methane at 180 and 200 K and ethane at 260 K have no dense reference isotherm.");

  const CutoffCorrelation cutoff = kermanpour_cutoff(sheet, fluids);
  sheet.table("Table IV", "mean deviation of the residual internal energy (%)", {"d from entropy", "minimising d"});
  for (const DenseFluid& fluid : fluids) {
    const auto from_entropy = [](double, const EffectivePotential& e, const PairFit&, const DenseState& s) {
      return variational_internal_energy(e.from_entropy, s.rho, diameter_from_entropy(s.rho, s.s_res));
    };
    const auto minimising = [](double T, const EffectivePotential& e, const PairFit&, const DenseState& s) {
      return variational_internal_energy(
          e.iterated, s.rho, Variational({e.iterated.epsilon_over_k, e.iterated.sigma}).hard_sphere_diameter(T, s.rho));
    };
    sheet.row(fluid.name,
              {{fluid.table_IV, energy_deviation(fluid, from_entropy)}, {none, energy_deviation(fluid, minimising)}});
  }
  sheet.note("With d from the entropy the same data are used twice. Only the minimising d is a prediction.");
  sheet.table("Table V", "the same with d from the cut-off correlation (%)", {"printed route", "corrected"});
  for (const DenseFluid& fluid : fluids) {
    const auto printed = [](double, const EffectivePotential&, const PairFit& pair, const DenseState& s) {
      return printed_energy(pair, s.rho);
    };
    const auto corrected = [&](double, const EffectivePotential& e, const PairFit&, const DenseState& s) {
      return variational_internal_energy(
          e.from_entropy, s.rho, e.from_entropy.sigma * cutoff(cutoff_point(e.from_entropy, s).reduced_density));
    };
    sheet.row(fluid.name,
              {{fluid.table_V, energy_deviation(fluid, printed)}, {none, energy_deviation(fluid, corrected)}});
  }
  sheet.note("Fig. 7 needs values from another paper, and cannot be computed from this one.");
  kermanpour_diameters(sheet, fluids);
  kermanpour_lines(sheet, fluids[0]);
}

}  // namespace binodal::papers
