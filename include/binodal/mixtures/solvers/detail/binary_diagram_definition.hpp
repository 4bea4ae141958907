// The definitions for binary_diagram.hpp. Each region is followed from a tie that a search along one composition finds,
// and from each three-phase line on.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/binary_diagram.hpp"
#include "binodal/mixtures/solvers/detail/edge.hpp"
#include "binodal/mixtures/solvers/detail/least_gibbs.hpp"

namespace binodal {
namespace detail::mix {
namespace diagram_search {

/// The first component's shares of the volume along which regions are looked for.
inline constexpr std::array<double, 11> shares{0.5, 1e-4, 1.0 - 1e-4, 0.02, 0.98, 0.1, 0.9, 0.3, 0.7, 1e-7, 1.0 - 1e-7};
/// They are also flashed this share inside the bounds.
inline constexpr double inside_bounds = 1e-3;
/// A phase is as good as pure beyond this logarithm of its ratio of fractions.
inline constexpr double pure_shift = 20.0;
/// A region is followed down to this gap, or where it is lost to the second, and its critical point is extrapolated.
inline constexpr double critical_gap = 6e-3;
inline constexpr double widest_critical_gap = 0.06;
/// Ties that are closer than this, in the logarithms of their ratios of fractions and of T or p, are one.
inline constexpr double same_tie = 1e-3;
inline constexpr double same_three_phases = 1e-5;
/// A region that starts at a three-phase line is recognised by the tie this many units of way along it.
inline constexpr double recognition_step = 0.05;
/// Tie lines are at most this far apart in their shares of the volume, for a smooth picture.
inline constexpr double spacing = 0.015;

}  // namespace diagram_search

class DiagramSearch {
 public:
  DiagramSearch(const MixtureView& view, const Line& line, const mixture::Bounds& bounds)
      : feed_(require_binary(view), {0.5, 0.5}),
        model_(feed_.model.get()),
        line_(line),
        scales_(scales_of(*model_, bounds, line.is_isotherm ? line.value : 0.0)),
        bounds_(completed(bounds, scales_)),
        sizes_(sizes_of(*model_, line.is_isotherm ? line.value : scales_.highest_Tc())),
        solver_(*model_, feed_.z, line.is_isotherm ? Held::temperature : Held::pressure, line.value) {}

  mixture::BinaryDiagram find() {
    std::string failure;
    for (const double share : diagram_search::shares) {
      TieSolver along(*model_, sizes_.blend({1.0, 0.0}, {0.0, 1.0}, share).x);
      const EdgesOnLine edges = edges_on_line(along, line_, scales_, bounds_);
      if (!edges.failure.empty()) failure = edges.failure;
      for (const Tie& tie : edges.ties) {
        add_region_through(tie.T, tie.p, tie.bulk, tie.incipient);
      }
      // A region of two liquids can span the bounds with no edge on any of these compositions.
      for (const double value : ends_of_line()) {
        const double T = line_.T_at(std::log(value));
        const auto state =
            unless_refused([&] { return least_gibbs_energy(*model_, T, line_.p_at(std::log(value)), along.feed); });
        if (state && state->phases.size() == 2) add_region_through(T, state->p, state->phases[0], state->phases[1]);
      }
    }
    if (diagram_.regions.empty() && !failure.empty()) fail(ErrorCode::no_convergence, {failure});
    if (!failure.empty())
      add_notice(diagram_.notices, {NoticeCode::incomplete_curve, "a region may be missing: " + failure});
    return std::move(diagram_);
  }

 private:
  static double bulk_shift(const Tie& tie) { return tie.bulk.ln_x[0] - tie.bulk.ln_x[1]; }
  static double incipient_shift(const Tie& tie) { return tie.incipient.ln_x[0] - tie.incipient.ln_x[1]; }

  /// The values of T or p just inside the bounds.
  [[nodiscard]] std::vector<double> ends_of_line() const {
    const double inside = 1.0 + diagram_search::inside_bounds;
    if (!line_.is_isotherm) return {bounds_.T_min * inside, bounds_.T_max / inside};
    return bounds_.p_min > 0.0 ? std::vector{bounds_.p_min * inside, bounds_.p_max / inside}
                               : std::vector{bounds_.p_max / inside};
  }

  /// Through two phases that coexist at `T` in K and `p` in Pa.
  void add_region_through(double T, double p, const Point& bulk, const Point& incipient) {
    const Unknowns X = solver_.unknowns_of(T, bulk, incipient);
    if (largest_of(X, solver_.ln_T()) < 2.0 * diagram_search::critical_gap) return;
    for (const Index k : {line_.is_isotherm ? solver_.ln_p() : solver_.ln_T(), solver_.shift(), Index{0}, Index{1}}) {
      const std::optional<Tie> tie = solver_.solve(X, k, k == solver_.ln_p() ? std::log(p) : X(k));
      if (tie && largest_of((tie->X - X).cwiseQuotient(solver_.units_at(*tie))) < diagram_search::same_tie)
        return add_region(*tie, true, 0);
    }
  }

  /// Positive outside the bounds.
  [[nodiscard]] double excess_of(const Tie& tie) const {
    if (!line_.is_isotherm) return std::max(std::log(tie.T / bounds_.T_max), std::log(bounds_.T_min / tie.T));
    const double p_min = std::max(bounds_.p_min, edge_search::lowest_traced_p * scales_.lowest_pc());
    return tie.p > 0.0 ? std::max(std::log(tie.p / bounds_.p_max), std::log(p_min / tie.p)) : 1.0;
  }

  /// Whether `stretch` has a tie at `place` whose bulk and incipient phase have these shifts.
  [[nodiscard]] bool has_tie(const Stretch& stretch, const Tie& a, const Tie& b, double place, double own,
                             double other) const {
    // Where one phase hardly changes, the other places the tie.
    const bool is_by_bulk = std::abs(bulk_shift(b) - bulk_shift(a)) > std::abs(incipient_shift(b) - incipient_shift(a));
    const auto excess = [&](const Tie& at) { return is_by_bulk ? bulk_shift(at) - own : incipient_shift(at) - other; };
    const auto is_same = [&](const Tie& at) {
      return std::abs(line_.place_of(at) - place) + std::abs(bulk_shift(at) - own) / (1.0 + std::abs(own)) +
                 std::abs(incipient_shift(at) - other) / (1.0 + std::abs(other)) <
             diagram_search::same_tie;
    };
    if (is_same(a) || is_same(b)) return true;
    if (excess(a) * excess(b) > 0.0) return false;
    return unless_refused([&] { return is_same(stretch.at(stretch.root(excess).value_or(1.0))); }).value_or(false);
  }

  /// Whether a known curve has this tie, with either phase for the bulk.
  bool is_known(const Tie& tie) {
    bool is_found = false;
    const double place = line_.place_of(tie);
    for (const TieCurve& curve : curves_) {
      for_each_stretch(solver_, curve, [&](const Stretch& stretch, const Tie& a, const Tie& b) {
        is_found = is_found || has_tie(stretch, a, b, place, bulk_shift(tie), incipient_shift(tie)) ||
                   has_tie(stretch, a, b, place, incipient_shift(tie), bulk_shift(tie));
      });
    }
    return is_found;
  }

  static bool nears_critical_point(const TieCurve& curve, double gap) {
    const std::size_t count = curve.nodes.size();
    return count > 1 && curve.nodes.back().gap() < std::min(gap, curve.nodes[count - 2].gap());
  }

  TieCurve half_region(const Tie& start) {
    TieCurve curve = trace(solver_, start, false, [&](const Tie& last, const Tie& tie) {
      const bool is_pure =
          std::min(std::abs(bulk_shift(tie)), std::abs(incipient_shift(tie))) > diagram_search::pure_shift &&
          bulk_shift(tie) * incipient_shift(tie) > 0.0 && std::abs(bulk_shift(tie)) > std::abs(bulk_shift(last));
      return is_pure || excess_of(tie) > 0.0 || tie.gap() < std::min(diagram_search::critical_gap, last.gap());
    });
    if (curve.end != TieCurve::End::third_phase && nears_critical_point(curve, diagram_search::widest_critical_gap))
      curve.end = TieCurve::End::as_asked;
    return curve;
  }

  void add_region(Tie start, bool goes_both_ways, int corners) {
    double step = diagram_search::recognition_step;
    const Tie inside = goes_both_ways ? start : next_tie(solver_, start, step, {false, true}).value_or(start);
    if (corners > tracing::max_corners || is_known(inside)) return;
    std::vector<TieCurve> halves{half_region(start)};
    start.turn();
    if (goes_both_ways && halves[0].end != TieCurve::End::closed) halves.push_back(half_region(start));
    std::vector<Tie> ties{start};
    for (const TieCurve& half : halves) {
      std::reverse(ties.begin(), ties.end());
      list(half, ties);
    }
    const auto is_bulk_denser = [](const Tie& tie) { return tie.bulk.packing >= tie.incipient.packing; };
    const bool is_bulk_first = 2 * std::count_if(ties.begin(), ties.end(), is_bulk_denser) >= std::ssize(ties);
    std::vector<mixture::TieLine>& region = diagram_.regions.emplace_back();
    for (const Tie& tie : ties) region.push_back(line_of(tie, is_bulk_first));
    curves_.insert(curves_.end(), halves.begin(), halves.end());
    for (const TieCurve& half : halves) {
      if (const std::optional<mixture::CurveEnd> end = half.early_end()) add_early_end(*end);
      if (half.end == TieCurve::End::third_phase) add_three_phases(half.nodes.back(), half.third, corners);
    }
  }

  void add_early_end(mixture::CurveEnd end) {
    end.T = line_.is_isotherm ? line_.value : end.T;
    end.p = line_.is_isotherm ? end.p : line_.value;
    diagram_.early_ends.push_back(end);
    add_notice(diagram_.notices, notice_of(end, "a two-phase region"));
  }

  [[nodiscard]] Tie on_line(Tie tie) const {
    tie.T = line_.is_isotherm ? line_.value : tie.T;
    tie.p = line_.is_isotherm ? tie.p : line_.value;
    return tie;
  }

  mixture::TieLine line_of(const Tie& tie, bool is_bulk_first) {
    const mixture::Flash state = describe(*model_, on_line(tie));
    for (const Notice& notice : state.notices) add_notice(diagram_.notices, notice);
    const mixture::PhaseState& first = state.phases[is_bulk_first ? 0 : 1];
    const mixture::PhaseState& second = state.phases[is_bulk_first ? 1 : 0];
    mixture::TieLine line{
        state.T, state.p, {first.x[0], second.x[0]}, {first.rho, second.rho}, {first.phase, second.phase}};
    line.is_liquid_liquid = first.phase == second.phase;
    // At a critical point the two are alike, and the second keeps the name that it had.
    if (tie.gap() == 0.0 && !line.is_liquid_liquid) line.phases = {Phase::liquid, Phase::vapor};
    return line;
  }

  /// T, p and the mean concentrations are even in the gap, so two ties give them at a gap of zero.
  [[nodiscard]] Tie critical_end(const Tie& before, Tie last) const {
    const double reach = 1.0 / (std::pow(before.gap() / last.gap(), 2) - 1.0);
    const auto extrapolated = [&](double earlier, double later) { return later + reach * (later - earlier); };
    const auto mean = [](const Tie& tie, std::size_t i) {
      return 0.5 * (tie.bulk.rho * tie.bulk.x[i] + tie.incipient.rho * tie.incipient.x[i]);
    };
    Vector concentrations(2);
    for (std::size_t i = 0; i < 2; ++i) concentrations[i] = std::max(extrapolated(mean(before, i), mean(last, i)), 0.0);
    last.T = extrapolated(before.T, last.T);
    last.p = extrapolated(before.p, last.p);
    last.bulk = Point::of(concentrations);
    last.bulk.rho = concentrations[0] + concentrations[1];
    last.bulk.packing = last.bulk.rho / model_->set(last.T, last.bulk.x);
    last.incipient = last.bulk;
    last.X.head(2).setZero();
    return last;
  }

  void list_stretch(const Stretch& stretch, const Tie& a, const Tie& b, std::vector<Tie>& ties) {
    const auto excess = [&](const Tie& tie) { return excess_of(tie); };
    const double end = excess_of(b) > 0.0 ? stretch.root(excess).value_or(0.0) : 1.0;
    const auto volatility = [](const Tie& tie) { return tie.X(0) - tie.X(1); };
    if (volatility(a) * volatility(b) < 0.0) {
      const double share = stretch.root(volatility).value_or(1.0);
      const Tie azeotrope = stretch.at(share);
      if (share <= end)
        diagram_.azeotropes.push_back(line_of(azeotrope, azeotrope.bulk.packing > azeotrope.incipient.packing));
    }
    const auto change_of = [&](const Point& from, const Point& to) {
      return sizes_[0] * std::abs(to.x[0] / sizes_.mean(to.x) - from.x[0] / sizes_.mean(from.x));
    };
    const double change = std::max(change_of(a.bulk, b.bulk), change_of(a.incipient, b.incipient));
    const int count = end > 0.0 ? 1 + static_cast<int>(change / diagram_search::spacing) : 0;
    for (int k = 1; k <= count; ++k) ties.push_back(stretch.at(end * k / count));
    // Rounding must not take the last tie outside.
    if (end < 1.0 && line_.is_isotherm) ties.back().p = std::clamp(ties.back().p, bounds_.p_min, bounds_.p_max);
    if (end < 1.0 && !line_.is_isotherm) ties.back().T = std::clamp(ties.back().T, bounds_.T_min, bounds_.T_max);
  }

  /// Adds the ties of a `curve` after its first.
  void list(const TieCurve& curve, std::vector<Tie>& ties) {
    for_each_stretch(solver_, curve, [&](const Stretch& stretch, const Tie& a, const Tie& b) {
      try {
        list_stretch(stretch, a, b, ties);
      } catch (const Error&) {
        if (excess_of(b) <= 0.0) ties.push_back(b);
      }
    });
    const Tie& last = curve.nodes.back();
    const bool is_at_pure_end = std::abs(bulk_shift(last)) > diagram_search::pure_shift;
    if (curve.end != TieCurve::End::as_asked || is_at_pure_end ||
        !nears_critical_point(curve, diagram_search::widest_critical_gap))
      return;
    const Tie critical = critical_end(curve.nodes[curve.nodes.size() - 2], last);
    if (excess_of(critical) <= 0.0) ties.push_back(critical);
  }

  void add_three_phases(const Tie& corner, const Point& third, int corners) {
    const Tie tie = on_line(corner);
    const auto is_same = [&](const mixture::ThreePhaseLine& other) {
      return std::abs(other.T / tie.T - 1.0) + std::abs(other.p / tie.p - 1.0) < diagram_search::same_three_phases;
    };
    if (std::any_of(diagram_.three_phase_lines.begin(), diagram_.three_phase_lines.end(), is_same)) return;
    std::vector<Point> phases{tie.bulk, tie.incipient, third};
    std::sort(phases.begin(), phases.end(),
              [](const Point& a, const Point& b) { return a.ln_x[0] - a.ln_x[1] < b.ln_x[0] - b.ln_x[1]; });
    const mixture::Flash state = describe(*model_, {{phases, {0.0, 0.0, 0.0}}, tie.T, tie.p});
    mixture::ThreePhaseLine line{tie.T, tie.p, {}};
    for (std::size_t k = 0; k < phases.size(); ++k) {
      line.x[k] = state.phases[k].x[0];
      line.rho[k] = state.phases[k].rho;
      line.phases[k] = state.phases[k].phase;
    }
    diagram_.three_phase_lines.push_back(line);
    for (const Point& phase : {tie.bulk, tie.incipient}) {
      if (const std::optional<Tie> start = leave_corner(solver_, tie, phase, third)) {
        add_region(*start, false, corners + 1);
      } else {
        add_early_end({tie.T, tie.p, mixture::EndCause::lost});
      }
    }
  }

  Feed feed_;
  Evaluator* model_;
  Line line_;
  Scales scales_;
  mixture::Bounds bounds_;
  Sizes sizes_;
  TieSolver solver_;
  std::vector<TieCurve> curves_;
  mixture::BinaryDiagram diagram_;
};

inline mixture::BinaryDiagram binary_diagram(const MixtureView& model, const Line& line,
                                             const mixture::Bounds& bounds) {
  line.check();
  return DiagramSearch(model, line, bounds).find();
}

}  // namespace detail::mix

namespace mixture {

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that compiles them.

BINODAL_DEFINE BinaryDiagram binary_diagram_at_T(const MixtureView& model, double T, const Bounds& bounds) {
  return detail::mix::binary_diagram(model, {.is_isotherm = true, .value = T}, bounds);
}

BINODAL_DEFINE BinaryDiagram binary_diagram_at_p(const MixtureView& model, double p, const Bounds& bounds) {
  return detail::mix::binary_diagram(model, {.is_isotherm = false, .value = p}, bounds);
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace mixture
}  // namespace binodal
