// The p-x-y and T-x-y diagrams of two components.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/dynamic_mixture.hpp"
#include "binodal/mixtures/solvers/detail/line_search.hpp"

namespace binodal::mixture {

/// Two phases in equilibrium.
struct TieLine {
  double T;                   ///< K
  double p;                   ///< Pa
  std::array<double, 2> x;    ///< The first component's mole fraction in the denser phase and in the other, by packing
  std::array<double, 2> rho;  ///< Their densities, mol/m3
};

/// Three phases in equilibrium.
struct ThreePhaseLine {
  double T;                 ///< K
  double p;                 ///< Pa
  std::array<double, 3> x;  ///< The first component's mole fractions, rising
};

struct BinaryDiagram {
  /// One list of stable tie lines for each two-phase region. It ends at a pure component, a critical point, three
  /// phases or a bound, or where a mole fraction falls below 1e-170.
  std::vector<std::vector<TieLine>> regions;
  std::vector<TieLine> azeotropes;
  std::vector<ThreePhaseLine> three_phase_lines;
};

}  // namespace binodal::mixture

namespace binodal::detail::mix {

/// Follows each region from a tie that a search along one composition finds, and from each three-phase line on.
class DiagramSearch {
 public:
  DiagramSearch(const MixtureView& view, bool is_isotherm, double value, const mixture::Bounds& bounds)
      : feed_(require_binary(view), {0.5, 0.5}),
        is_isotherm_(is_isotherm),
        value_(value),
        bounds_(completed(bounds, scales_of(*feed_.model))),
        solver_(*feed_.model, feed_.z, is_isotherm ? Held::temperature : Held::pressure, value) {}

  mixture::BinaryDiagram find() {
    for (const double x : {1e-4, 0.9999, 0.5, 0.02, 0.98, 0.1, 0.9, 0.3, 0.7}) {
      const Vector z{x, 1.0 - x};
      for (Tie tie : LineSearch(*feed_.model, z, is_isotherm_, value_, bounds_).find()) {
        tie.X(shift) = std::log(x / (1.0 - x));
        if (const std::optional<Tie> start = tie.gap() > tracing::jump_gap ? settled(tie.X) : std::nullopt)
          add_region(*start, true, 0);
      }
    }
    return std::move(diagram_);
  }

 private:
  static constexpr Index shift = TieSolver::binary_shift;
  /// A phase is as good as pure beyond this logarithm of its ratio of fractions.
  static constexpr double pure_shift = 20.0;
  /// Beyond this, the next steps would leave the range of a double.
  static constexpr double last_shift = 400.0;

  std::optional<Tie> settled(const Unknowns& X) {
    for (const Index k : {shift, Index{0}, Index{1}}) {
      if (std::optional<Tie> tie = solver_.solve(X, k, X(k)); tie && largest_of(tie->X - X) < 1e-3) return tie;
    }
    return std::nullopt;
  }

  [[nodiscard]] double free_of(const Tie& tie) const { return is_isotherm_ ? tie.p : tie.T; }
  static double incipient_shift(const Tie& tie) { return tie.X(shift) + tie.X(0) - tie.X(1); }

  [[nodiscard]] double excess_of(const Tie& tie) const {
    return is_isotherm_ ? std::max(std::log(tie.p / bounds_.p_max), std::log(std::max(bounds_.p_min, 1e-200) / tie.p))
                        : std::max(std::log(tie.T / bounds_.T_max), std::log(bounds_.T_min / tie.T));
  }

  /// Whether a known curve has this tie, with either phase for the bulk.
  bool is_known(const Tie& tie) {
    bool found = false;
    for_each_stretch(solver_, curves_, [&](const Stretch& stretch, const Tie& a, const Tie& b) {
      for (const auto& [own, other] :
           {std::pair{tie.X(shift), incipient_shift(tie)}, {incipient_shift(tie), tie.X(shift)}}) {
        // Where one phase hardly changes, the other places the tie.
        const bool by_bulk = std::abs(b.X(shift) - a.X(shift)) > std::abs(incipient_shift(b) - incipient_shift(a));
        const double wanted = by_bulk ? own : other;
        const auto gap = [&](const Tie& at) { return (by_bulk ? at.X(shift) : incipient_shift(at)) - wanted; };
        if (found || gap(a) * gap(b) > 1e-12) continue;
        const Tie there = stretch.at(stretch.root(gap).value_or(std::abs(gap(a)) < std::abs(gap(b)) ? 0.0 : 1.0));
        found = std::abs(free_of(there) / free_of(tie) - 1.0) + std::abs(there.X(shift) - own) +
                    std::abs(incipient_shift(there) - other) <
                1e-3;
      }
    });
    return found;
  }

  TieCurve half_region(const Tie& start) {
    TieCurve curve = trace(solver_, start, [&](const Tie& last, const Tie& tie) {
      const bool is_pure = std::min(std::abs(tie.X(shift)), std::abs(incipient_shift(tie))) > pure_shift &&
                           tie.X(shift) * incipient_shift(tie) > 0.0;
      const bool underflows = std::max(std::abs(tie.X(shift)), std::abs(incipient_shift(tie))) > last_shift;
      return passes_critical(last, tie) || excess_of(tie) > 0.0 || is_pure || underflows;
    });
    if (curve.end == TieCurve::End::lost)
      fail(ErrorCode::no_convergence, {"a two-phase region was lost at T = ", curve.nodes.back().T,
                                       " K and p = ", curve.nodes.back().p, " Pa; bounds can leave that part out"});
    return curve;
  }

  void add_region(Tie start, bool goes_both_ways, int depth) {
    double step = 0.05;
    if (depth > max_corners || is_known(goes_both_ways ? start : next_tie(solver_, start, step).value_or(start)))
      return;
    std::vector<TieCurve> halves{half_region(start)};
    start.turn();
    if (goes_both_ways) halves.push_back(half_region(start));
    std::vector<mixture::TieLine> lines;
    for (const TieCurve& half : halves) {
      std::reverse(lines.begin(), lines.end());
      if (lines.empty()) lines.push_back(line_of(start));
      list(half, lines);
    }
    diagram_.regions.push_back(std::move(lines));
    curves_.insert(curves_.end(), halves.begin(), halves.end());
    for (const TieCurve& half : halves) {
      if (half.end == TieCurve::End::third_phase) add_three_phases(half.nodes.back(), half.third, depth);
    }
  }

  [[nodiscard]] mixture::TieLine line_of(const Tie& tie) const {
    mixture::TieLine line{is_isotherm_ ? value_ : tie.T,
                          is_isotherm_ ? tie.p : value_,
                          {tie.z[0], tie.w[0]},
                          {tie.rho_bulk, tie.rho_incipient}};
    if (tie.packing_bulk < tie.packing_incipient)
      line = {line.T, line.p, {line.x[1], line.x[0]}, {line.rho[1], line.rho[0]}};
    return line;
  }

  /// With enough lines between the nodes for a smooth picture.
  void list(const TieCurve& curve, std::vector<mixture::TieLine>& lines) {
    for_each_stretch(solver_, {curve}, [&](const Stretch& stretch, const Tie& a, const Tie& b) {
      double end = passes_critical(a, b) ? stretch.critical_share() : 1.0;
      if (excess_of(b) > 0.0)
        end = std::min(end, stretch.root([&](const Tie& tie) { return excess_of(tie); }).value_or(1.0));
      const auto volatility = [](const Tie& tie) { return tie.X(0) - tie.X(1); };
      if (const auto share =
              end == 1.0 && volatility(a) * volatility(b) < 0.0 ? stretch.root(volatility) : std::nullopt)
        diagram_.azeotropes.push_back(line_of(stretch.at(*share)));
      const int count = 1 + static_cast<int>(std::max(std::abs(b.z[0] - a.z[0]), std::abs(b.w[0] - a.w[0])) / 0.015);
      for (int k = 1; k <= count; ++k) lines.push_back(line_of(stretch.at(end * k / count)));
    });
  }

  void add_three_phases(const Tie& tie, const Point& third, int depth) {
    const mixture::TieLine line = line_of(tie);
    const auto is_same = [&](const mixture::ThreePhaseLine& other) {
      return std::abs(other.T / line.T - 1.0) + std::abs(other.p / line.p - 1.0) < 1e-5;
    };
    if (std::any_of(diagram_.three_phase_lines.begin(), diagram_.three_phase_lines.end(), is_same)) return;
    std::array<double, 3> x{tie.z[0], tie.w[0], third.x[0]};
    std::sort(x.begin(), x.end());
    diagram_.three_phase_lines.push_back({line.T, line.p, x});
    for (Point phase : {Point{tie.z, {}, {}, tie.rho_bulk}, Point{tie.w, {}, {}, tie.rho_incipient}}) {
      phase.scale_amounts();
      if (const std::optional<Tie> start = leave_corner(solver_, tie.T, phase, third))
        add_region(*start, false, depth + 1);
    }
  }

  Feed feed_;
  bool is_isotherm_;
  double value_;
  mixture::Bounds bounds_;
  TieSolver solver_;
  std::vector<TieCurve> curves_;
  mixture::BinaryDiagram diagram_;
};

}  // namespace binodal::detail::mix

namespace binodal::mixture {

/// The p-x-y diagram of a model of two components at `T` in K, within the `bounds` of p.
inline BinaryDiagram binary_diagram_at_T(const MixtureView& model, double T, const Bounds& bounds = {}) {
  detail::require_positive("the temperature", T, "K");
  return detail::mix::DiagramSearch(model, true, T, bounds).find();
}

/// The T-x-y diagram at `p` in Pa, within the `bounds` of T.
inline BinaryDiagram binary_diagram_at_p(const MixtureView& model, double p, const Bounds& bounds = {}) {
  detail::require_positive("the pressure", p, "Pa");
  return detail::mix::DiagramSearch(model, false, p, bounds).find();
}

}  // namespace binodal::mixture
