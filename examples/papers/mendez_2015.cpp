// Mendez, Vazquez and Herrera (2015): coexistence curves of argon from the Guevara equation and the Yukawa fluid.

#include <binodal/pade.hpp>
#include <boost/math/quadrature/gauss.hpp>
#include <boost/math/tools/roots.hpp>

#include "curves.hpp"

namespace binodal::papers {
namespace {

void mendez_equal_areas(Sheet& sheet, const DynamicModel& guevara) {
  const StatePoint<> critical = critical_point(guevara);
  const Saturation<> state = saturation(guevara, 0.9 * critical.T);
  const auto above_line = [&](double v) {
    return (pressure(guevara, state.T, critical.rho / v) - state.p) / critical.p;
  };
  const double liquid = critical.rho / state.rho_liquid;
  const double vapor = critical.rho / state.rho_vapor;
  const auto middle =
      boost::math::tools::bisect(above_line, 1.01 * liquid, 0.99 * vapor, boost::math::tools::eps_tolerance<double>())
          .first;
  using Rule = boost::math::quadrature::gauss<double, 30>;
  sheet.table("Fig. 1", "the Maxwell construction at Tr = 0.9, in reduced units",
              {"pressure", "area below", "area above"});
  sheet.row("guevara", {{none, state.p / critical.p},
                        {none, -Rule::integrate(above_line, liquid, middle)},
                        {none, Rule::integrate(above_line, middle, vapor)}});
  Figure figure{"Mendez et al. (2015), Fig. 1: the isotherm Tr = 0.9", {{{"v / vc"}, {"p / pc", false, -0.2, 1.0}}}};
  Series& isotherm = figure.panels[0].add("Guevara equation", Style::line, 0);
  const auto reduced_pressure = [&](double v) { return above_line(v) + state.p / critical.p; };
  trace(isotherm, 0.95 * liquid, middle, reduced_pressure);
  trace(isotherm, middle, 1.3 * vapor, reduced_pressure);
  figure.panels[0].add("equal areas", Style::dashed, 1).points = {{liquid, state.p / critical.p},
                                                                  {vapor, state.p / critical.p}};
  sheet.figure("mendez_1", figure);
}

}  // namespace

void mendez_2015(Sheet& sheet) {
  sheet.note(
      "Mendez, Vazquez and Herrera (2015): the Guevara equation and the hard-core Yukawa fluid\n"
      "The paper gives no alpha and epsilon for the Guevara equation; here they come from argon's state at 0.7 Tc.");
  const Substance& argon = substance("argon");
  const DynamicModel guevara = dynamic_model(model_named("guevara", argon));
  const DynamicModel yukawa = dynamic_model(model_named("yukawa", argon));
  mendez_equal_areas(sheet, guevara);

  sheet.table("Fig. 2", "mean deviations of argon's coexistence", saturation_columns());
  add_saturation_row(sheet, "guevara", guevara, "argon");
  add_saturation_row(sheet, "yukawa", yukawa, "argon");
  sheet.table("Critical point", "of the Yukawa fluid", {"Tc (K)"});
  sheet.row("yukawa", {{151.3, critical_point(yukawa).T}});
  sheet.note(
      "The paper takes Z from its Eq. 25, which is the derivative of the Helmholtz energy only for the exact root.");

  const std::vector<Saturation<>> curve = coexistence_curve(guevara, 0.7 * argon.Tc, 40);
  Series points{};
  add_dome(points, curve, argon.Tc, argon.rho_c);
  const Pade printed{{1.0, 1.240085, -0.180880, -0.420966}, {1.0, 1.238366, -0.058925, -0.300552}, 1.0};
  std::vector<double> x;
  std::vector<double> y;
  double distance = 0.0;
  for (const auto& [rho, T] : points.points) {
    x.push_back(rho);
    y.push_back(T);
    const double miss = std::abs(printed(rho) - T);
    if (miss > distance || std::isnan(miss)) distance = miss;
  }
  const Pade own = fit_pade(x, y, 3, 3, 1.0);
  sheet.table("Eq. 29", "the [3/3] Pade form of Tr in rho_r - 1, from Tr = 0.7 up", {"numerator", "denominator"});
  for (std::size_t k = 0; k < 4; ++k)
    sheet.row(fmt::format("power {}", k),
              {{printed.numerator[k], own.numerator[k]}, {printed.denominator[k], own.denominator[k]}});
  sheet.table("Eq. 29 error", "largest distance in Tr from the Guevara curve", {"distance"});
  sheet.row("printed form", {{none, distance}});
  sheet.row("fitted form", {{none, own.largest_error}});
  sheet.note("Quite different coefficients give nearly the same curve, so compare the distances. " + own.warning());

  Figure figure{"Mendez et al. (2015), Fig. 2 and Eq. 29: argon", {{{"rho / rho_c"}, {"T / Tc"}}}};
  Panel& panel = figure.panels[0];
  add_dome(panel.add("Guevara", Style::line, 0), coexistence_curve(guevara, argon.T_triple, 60), argon.Tc, argon.rho_c);
  add_dome(panel.add("Yukawa, MSA", Style::dashed, 1), coexistence_curve(yukawa, argon.T_triple, 60), argon.Tc,
           argon.rho_c);
  trace(panel.add("Eq. 29", Style::dashed, 2), x.front(), x.back(), printed);
  add_dome(panel.add("reference", Style::points, black), reference_curve("argon"), argon.Tc, argon.rho_c);
  sheet.figure("mendez_2", figure);
}

}  // namespace binodal::papers
