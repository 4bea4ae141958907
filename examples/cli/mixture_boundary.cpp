// binodal critical, bubble, dew and envelope, for a mixture of one composition.
#include <fmt/format.h>

#include <binodal/mixtures/solvers/boundary.hpp>
#include <binodal/mixtures/solvers/critical.hpp>
#include <binodal/mixtures/solvers/envelope.hpp>

#include "mixture_model.hpp"

namespace binodal::cli {
namespace {

void start_boundary(Answer& answer, const MixtureChoice& choice, bool has_marks) {
  std::vector<Heading> headings{case_heading, {"kind", "kind"}, T_heading,
                                p_heading,    rho_heading,      {"rho_incipient_mol_m3", "rho_incipient (mol/m3)", 1}};
  for (const Heading& heading : choice.fraction_headings("_incipient")) headings.push_back(heading);
  if (has_marks) headings.push_back({"mark", "mark"});
  answer.start_report(headings);
}

std::vector<Cell> boundary_row(Answer& answer, const MixtureChoice& choice, const mixture::BoundaryPoint& point) {
  answer.check_limits(choice, point.T, point.p);
  const double mass = choice.molar_mass(point.bulk.x);
  answer.use_molar_mass(mass);
  const double scale = basis_of(answer.request()) == Basis::mass ? choice.molar_mass(point.incipient.x) / mass : 1.0;
  std::vector<Cell> row{choice.label,   point.is_bubble ? "bubble" : "dew", point.T, point.p,
                        point.bulk.rho, scale * point.incipient.rho};
  for (const double x : choice.shown(point.incipient.x)) row.emplace_back(x);
  return row;
}

void add_envelope(Answer& answer, const MixtureChoice& choice, std::size_t color) {
  const mixture::Envelope envelope = mixture::envelope(choice.equation, choice.feed(), bounds_of(answer.request()));
  Panel& panel = answer.figure().panels[0];
  Series& bubble = panel.add(choice.label, Style::line, color);
  Series& dew = panel.add("", Style::dashed, color);
  Series& critical = panel.add("", Style::points, color);
  const Series* last = nullptr;
  for (const mixture::BoundaryPoint& point : envelope.points) {
    const auto is_here = [&](const auto& other) { return other.T == point.T && other.p == point.p; };
    const bool is_critical = std::any_of(envelope.critical_points.begin(), envelope.critical_points.end(), is_here);
    std::vector<std::string_view> marks;
    if (is_here(envelope.cricondentherm)) marks.emplace_back("cricondentherm");
    if (envelope.has_cricondenbar && is_here(envelope.cricondenbar)) marks.emplace_back("cricondenbar");
    const std::string mark = fmt::format("{}", fmt::join(marks, " "));
    std::vector<Cell> row = boundary_row(answer, choice, point);
    if (is_critical) row[1] = "critical";
    row.emplace_back(mark);
    answer.add(row);
    Series& line = point.is_bubble ? bubble : dew;
    if (last != nullptr && last != &line) {
      line.add(none, none);
      line.points.push_back(last->points.back());
    }
    line.add(point.T, 1e-6 * point.p);
    if (is_critical) critical.add(point.T, 1e-6 * point.p);
    last = &line;
  }
  // A boundary between two liquids would dwarf the rest.
  if (envelope.is_open && envelope.has_cricondenbar && answer.request().p_max.empty())
    panel.y.high = std::max(panel.y.high.value_or(0.0), 1.5e-6 * envelope.cricondenbar.p);
  if (envelope.is_open)
    say(choice.label + ": the envelope is open: it leaves the search at its highest pressure or temperature");
}

}  // namespace

void answer_mixture_critical(Answer& answer, MixtureChoices choices) {
  answer.start_report({case_heading, T_heading, rho_heading, p_heading});
  for (const MixtureChoice& choice : choices) {
    answer.use_molar_mass(choice.molar_mass(choice.feed()));
    answer.attempt(choice, [&] {
      const auto points = mixture::critical_points(choice.equation, choice.z, bounds_of(answer.request()));
      if (points.empty())
        throw Error(ErrorCode::no_such_state, "there is no stable critical point within the bounds of the search");
      for (const StatePoint<>& point : points) {
        answer.check_limits(choice, point.T, point.p);
        answer.add({choice.label, point.T, point.rho, point.p});
      }
    });
  }
}

void answer_boundary(Answer& answer, MixtureChoices choices) {
  const Request& request = answer.request();
  const Values values = fixed_values(answer, "give --T or --p; 'binodal envelope' has the whole curve");
  const bool at_T = request.p.empty();
  const auto search = at_T ? mixture::boundary_points_at_T : mixture::boundary_points_at_p;
  const mixture::Bounds bounds = bounds_of(request);
  start_boundary(answer, choices[0], false);
  for (const MixtureChoice& choice : choices) {
    const std::vector<double>& z = choice.feed();
    answer.for_each(choice, values, [&](double value) {
      std::vector<mixture::BoundaryPoint> points = search(choice.equation, value, z, bounds);
      const std::size_t others =
          std::erase_if(points, [&](const auto& point) { return point.is_bubble != (request.question == "bubble"); });
      for (const mixture::BoundaryPoint& point : points) answer.add(boundary_row(answer, choice, point));
      if (!points.empty()) return;
      throw Error(
          ErrorCode::no_such_state,
          fmt::format("there is no {} point at {:g} {} within the bounds of the search{}", request.question, value,
                      at_T ? "K" : "Pa", others == 0 ? "" : fmt::format(", but {} of the other kind", others)));
    });
  }
}

void answer_envelope(Answer& answer, MixtureChoices choices) {
  start_boundary(answer, choices[0], true);
  answer.figure() = {"Phase envelope, with dew points dashed and critical points marked",
                     {{{"temperature (K)"}, {"pressure (MPa)"}}}};
  for (std::size_t k = 0; k < choices.size(); ++k)
    answer.attempt(choices[k], [&] { add_envelope(answer, choices[k], k); });
}

}  // namespace binodal::cli
