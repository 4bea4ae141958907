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
  if (has_marks) headings.insert(headings.end(), {{"mark", "mark"}, {"piece", "piece"}});
  headings.push_back(edge_heading);
  answer.start_report(headings);
}

std::vector<Cell> boundary_row(Answer& answer, const MixtureChoice& choice, const mixture::BoundaryPoint& point) {
  answer.pass_on(choice, point.T, point.p, point.notices);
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
  std::size_t piece = 0;
  for (std::size_t k = 0; k < envelope.points.size(); ++k) {
    const mixture::BoundaryPoint& point = envelope.points[k];
    if (piece < envelope.breaks.size() && envelope.breaks[piece] == k) {
      ++piece;
      last = nullptr;
      for (Series* line : {&bubble, &dew}) line->add(none, none);
    }
    const auto is_here = [&](const auto& other) { return other.T == point.T && other.p == point.p; };
    const bool is_critical = std::any_of(envelope.critical_points.begin(), envelope.critical_points.end(), is_here);
    std::vector<std::string_view> marks;
    if (is_here(envelope.cricondentherm)) marks.emplace_back("cricondentherm");
    if (envelope.has_cricondenbar && is_here(envelope.cricondenbar)) marks.emplace_back("cricondenbar");
    const std::string mark = fmt::format("{}", fmt::join(marks, " "));
    std::vector<Cell> row = boundary_row(answer, choice, point);
    if (is_critical) row[1] = "critical";
    row.insert(row.end(), {mark, static_cast<double>(piece + 1), edge_name(point.is_liquid_liquid)});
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
  answer.pass_on(choice, envelope.points[0].T, envelope.points[0].p, envelope.notices);
  // A boundary between two liquids would dwarf the rest.
  if (envelope.is_open && envelope.has_cricondenbar && answer.request().p_max.empty())
    panel.y.high = std::max(panel.y.high.value_or(0.0), 1.5e-6 * envelope.cricondenbar.p);
  if (envelope.is_open)
    say(choice.label + ": the envelope is open: it leaves the search at its highest pressure or temperature");
}

/// An isotherm without a point may owe that to a liquid that the model lacks. The thin gas has the notice.
void warn_of_missing_liquids(Answer& answer, const MixtureChoice& choice, double T) {
  constexpr double thin_gas = 1.0;  // Pa
  if (const auto gas = if_exists([&] { return mixture::flash(choice.equation, T, thin_gas, choice.z); })) {
    for (const Notice& notice : gas->notices) {
      if (notice.code == NoticeCode::missing_liquid) answer.pass_on(choice, T, thin_gas, {&notice, 1});
    }
  }
}

/// Where a feed that is two liquids starts to boil. That is no bubble point, since it is no edge of the one-phase
/// region.
std::string boiling_beside_liquids(const MixtureChoice& choice, const Given& line, const Request& request) {
  if (request.question != "bubble") return "";
  try {
    for (const mixture::CaloricFlash& state :
         choice.thermal_fluid().all_states(line, {Variable::quality, 0.0}, choice.z)) {
      if (state.phases.size() < 3) continue;
      return fmt::format(
          "; vapour first appears beside {} liquids at {:.7g} K and {:.7g} Pa, which 'binodal state --quality 0' gives",
          state.phases.size() - 1, state.T, state.p);
    }
  } catch (const Error&) {
    return "";
  }
  return "";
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
        // The state itself has what should be said of it.
        const auto state = if_exists([&] { return mixture::flash(choice.equation, point.T, point.p, choice.z); });
        answer.pass_on(choice, point.T, point.p, state ? state->notices : std::vector<Notice>());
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
      const bool is_in_doubt = !points.empty() && has_notice(points[0].notices, NoticeCode::incomplete_curve);
      const std::size_t others =
          std::erase_if(points, [&](const auto& point) { return point.is_bubble != (request.question == "bubble"); });
      for (const mixture::BoundaryPoint& point : points) {
        std::vector<Cell> row = boundary_row(answer, choice, point);
        row.emplace_back(edge_name(point.is_liquid_liquid));
        answer.add(row);
      }
      if (!points.empty()) return;
      if (at_T) warn_of_missing_liquids(answer, choice, value);
      if (is_in_doubt) throw Error(ErrorCode::no_convergence, "the search was not whole, and found no such point");
      throw Error(
          ErrorCode::no_such_state,
          fmt::format("there is no {} point at {:g} {} within the bounds of the search{}{}", request.question, value,
                      at_T ? "K" : "Pa", others == 0 ? "" : fmt::format(", but {} of the other kind", others),
                      boiling_beside_liquids(choice, {at_T ? Variable::T : Variable::p, value}, request)));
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
