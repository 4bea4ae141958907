// binodal inversion and curves
#include <fmt/format.h>

#include "overlay.hpp"

namespace binodal::cli {
namespace {

using Points = std::vector<StatePoint<>>;

Points spinodal_points(const DynamicModel& equation, const StatePoint<>& critical, std::size_t count) {
  Points liquid;
  Points vapor;
  const Values shares(1.0, 0.0, count / 2 + 1);
  for (std::size_t k = 0; k + 1 < shares.size(); ++k) {
    if (const auto both =
            if_exists([&] { return spinodal(equation, critical.T * (1.0 - 0.25 * shares[k] * shares[k])); })) {
      liquid.push_back(both->liquid);
      vapor.push_back(both->vapor);
    }
  }
  vapor.push_back(critical);
  vapor.insert(vapor.end(), liquid.rbegin(), liquid.rend());
  return vapor;
}

/// Up to three times the critical pressure, or to where the maximum of cp fades.
Points widom_points(const DynamicModel& equation, const StatePoint<>& critical, std::size_t count) {
  const Values pressures(critical.p, 3.0 * critical.p, count);
  Points points;
  for (std::size_t k = 0; k < count; ++k) {
    const auto point = if_exists([&] { return widom_point(equation, equation, pressures[k]); });
    if (!point) break;
    points.push_back(*point);
  }
  return points;
}

Points curve_points(std::string_view kind, const FluidModel& choice, const DynamicModel& equation, std::size_t count) {
  const StatePoint<> critical = critical_point(equation);
  if (kind == "spinodal") return spinodal_points(equation, critical, count);
  if (kind == "inversion") return inversion_curve(equation, count);
  if (kind == "widom") return widom_points(choice.caloric_equation(), critical, count);
  if (kind == "joule") return characteristic_curve(equation, Characteristic::joule_inversion, 0.6 * critical.T, count);
  return characteristic_curve(equation, kind == "boyle" ? Characteristic::boyle : Characteristic::zeno,
                              0.6 * critical.T, count);
}

}  // namespace

void answer_inversion(Answer& answer) {
  answer.start_report({case_heading, T_heading, rho_heading, p_heading});
  answer.figure() = {"Joule-Thomson inversion", {{{"temperature (K)"}, {"pressure (MPa)", false, 0.0}}}};
  Panel& panel = answer.figure().panels[0];
  answer.for_each_model([&](const FluidModel& choice, const DynamicModel& equation, std::size_t color) {
    Series& line = panel.add(choice.label, Style::line, color);
    const auto add = [&](const StatePoint<>& point) {
      answer.check_range(choice, point.T, point.p);
      answer.add({choice.label, point.T, point.rho, point.p});
      answer.mark(line, point.T, 1e-6 * point.p);
    };
    if (answer.request().T.empty()) {
      for (const StatePoint<>& point : inversion_curve(equation, answer.points())) add(point);
    } else {
      answer.for_each(choice, answer.values(answer.request().T, Dimension::temperature, choice),
                      [&](double T) { add(inversion_point(equation, T)); });
    }
  });
  Series& points = panel.add("data", Style::points, examples::black);
  for (const Table& table : tables_for(answer.request(), answer.first_model())) {
    const Column* T = table.find(Quantity::temperature);
    const Column* p = table.find(Quantity::pressure);
    for (std::size_t i = 0; T != nullptr && p != nullptr && i < table.size(); ++i) {
      if (!std::isnan(T->values[i] + p->values[i])) points.add(T->values[i], 1e-6 * p->values[i]);
    }
  }
  check_overlay(answer);
}

void answer_curves(Answer& answer) {
  const std::vector<std::string_view> all{"spinodal", "boyle", "zeno", "joule", "inversion", "widom"};
  std::vector<std::string_view> kinds;
  for (const std::string& kind : answer.request().kinds) kinds.push_back(all[find_name(kind, all, "curve")]);
  answer.start_report({case_heading, {"curve", "curve"}, T_heading, rho_heading, p_heading});
  answer.figure() = {
      "Characteristic curves",
      {{{"density (mol/L)"}, {"temperature (K)", true}}, {{"temperature (K)", true}, {"pressure (MPa)", true, 0.1}}}};
  std::vector<Panel>& panels = answer.figure().panels;
  answer.for_each_model([&](const FluidModel& choice, const DynamicModel& equation, std::size_t /*color*/) {
    critical_point(equation);
    for (const std::string_view kind : kinds.empty() ? all : kinds) {
      const std::string label = fmt::format("{}, {}", kind, choice.label);
      Series& by_density = panels[0].add(label, Style::line, panels[0].series.size());
      Series& by_pressure = panels[1].add(label, Style::line, panels[1].series.size());
      try {
        for (const StatePoint<>& point : curve_points(kind, choice, equation, answer.points())) {
          answer.check_range(choice, point.T, point.p);
          answer.add({choice.label, kind, point.T, point.rho, point.p});
          answer.mark(by_density, 1e-3 * point.rho, point.T);
          answer.mark(by_pressure, point.T, point.p > 0.0 ? 1e-6 * point.p : none);
        }
      } catch (const Error& error) {
        // Few models have every curve, so one that was not asked for by name is only missed.
        if (kinds.empty() && error.code() != ErrorCode::no_convergence) {
          say(fmt::format("{} has no {} curve: {}", choice.label, kind, error.what()));
        } else {
          answer.note_failure(choice, error);
        }
      }
    }
  });
}

}  // namespace binodal::cli
