// The definition for ternary_diagram.hpp. Feeds along the sides and along lines across the diagram are flashed, and
// each new region is followed both ways, and on from each triangle.
#pragma once

#include <algorithm>
#include <array>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <numbers>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/least_gibbs.hpp"
#include "binodal/mixtures/solvers/detail/maps/line_network.hpp"
#include "binodal/mixtures/solvers/ternary_diagram.hpp"

namespace binodal {
namespace detail::mix {

namespace ternary_search {

/// So many lines cross the diagram. Each of them and each side has so many steps, which are shorter at its ends.
inline constexpr int cross_lines = 16;
inline constexpr int steps = 32;
/// A region that is narrower than a step shows in a jump of the packing by this ratio, which is bisected so many times.
inline constexpr double packing_jump = 1.2;
inline constexpr int halvings = 40;
/// It may also show in a minimum of the least eigenvalue below this, which is sought to so many binary digits.
inline constexpr double soft = 0.2;
inline constexpr int minimum_bits = 14;
inline constexpr std::uintmax_t minimum_steps = 30;
/// Tie lines with less of a component than this look like those of the side, and are left out.
inline constexpr double least_listed_share = 1e-5;

}  // namespace ternary_search

class TernarySearch {
 public:
  /// At `T` in K and `p` in Pa. It borrows the model.
  TernarySearch(Evaluator& model, double T, double p)
      : model_(&model),
        diagram_{T, p},
        solver_(model, T),
        curve_(solver_, {.phases = 2, .T = T, .p = p}, p),
        network_(curve_, reaches_side, true) {}

  mixture::TernaryDiagram find() {
    const Vector first = pure_with_traces(0);
    const Vector second = pure_with_traces(1);
    const Vector third = pure_with_traces(2);
    search_line(first, second);
    search_line(second, third);
    search_line(third, first);
    for (int k = 1; k < ternary_search::cross_lines; ++k) {
      const double share = static_cast<double>(k) / ternary_search::cross_lines;
      search_line(solver_.sizes.blend(third, first, share).x, solver_.sizes.blend(third, second, share).x);
    }
    if (!has_state_) fail(failure_->code(), {failure_->what()});
    if (failure_)
      add_notice(diagram_.notices,
                 {NoticeCode::incomplete_curve, join({"a region may be missing: ", failure_->what()})});
    list();
    return std::move(diagram_);
  }

 private:
  /// A feed on a line, at this `share` of the way. Unless it is one phase, its packing and eigenvalue are NaN.
  struct Sample {
    double share;
    double packing = not_a_number, eigenvalue = not_a_number;
  };

  using FeedAt = std::function<Point(double)>;

  static Vector pure_with_traces(std::size_t i) {
    Vector x(3, std::exp(ln_absent));
    x[i] = 1.0;
    return x;
  }

  /// The logarithm of the greater of a component's fractions in the two phases.
  static double presence_of(const Coexistence& tie, std::size_t i) {
    return std::max(tie.phases[0].ln_x[i], tie.phases[1].ln_x[i]);
  }

  static bool reaches_side(const Coexistence& last, const Coexistence& tie) {
    for (std::size_t i = 0; i < 3; ++i) {
      if (presence_of(tie, i) < ln_absent && presence_of(tie, i) < presence_of(last, i)) return true;
    }
    return false;
  }

  /// Flashes a feed, and follows the regions that it lies in.
  Sample sample_at(const FeedAt& feed_at, double share) {
    try {
      const SplitState state = least_gibbs_energy(*model_, diagram_.T, diagram_.p, feed_at(share));
      has_state_ = true;
      note_missing_liquids(diagram_.notices, *model_, state);
      if (state.phases.size() > 1) {
        add_regions(state.phases);
        return {share};
      }
      const Point& phase = state.phases[0];
      Criticality criticality(*model_, phase.x);
      criticality.set(diagram_.T, phase.rho);
      return {share, phase.packing, criticality.eigenvalue()};
    } catch (const Error& error) {
      failure_ = error;
      return {share};
    }
  }

  void add_regions(const std::vector<Point>& phases) {
    const Coexistence state{unknowns_of(diagram_.T, phases), {}, diagram_.T, diagram_.p, 0.0, phases};
    if (phases.size() == 2) network_.start_within(state);
    for (std::size_t k = 0; phases.size() == 3 && k < 3; ++k) network_.start_at_corner(state, k);
  }

  void search_line(const Vector& from, const Vector& to) {
    using namespace ternary_search;
    const FeedAt feed_at = [&](double share) { return solver_.sizes.blend(to, from, share); };
    std::vector<Sample> samples;
    for (int k = 0; k <= steps; ++k) {
      const double sine = std::sin(0.5 * std::numbers::pi * k / steps);
      samples.push_back(sample_at(feed_at, sine * sine));
    }
    for (std::size_t k = 1; k < samples.size(); ++k) {
      bisect_jump(feed_at, samples[k - 1], samples[k]);
      const double least = samples[k].eigenvalue;
      if (k + 1 < samples.size() && least < soft && least < samples[k - 1].eigenvalue &&
          least < samples[k + 1].eigenvalue)
        descend(feed_at, samples[k - 1].share, samples[k + 1].share);
    }
  }

  void bisect_jump(const FeedAt& feed_at, Sample low, Sample high) {
    const auto jump = [](const Sample& a, const Sample& b) { return std::abs(std::log(a.packing / b.packing)); };
    for (int k = 0; k < ternary_search::halvings && jump(low, high) > std::log(ternary_search::packing_jump); ++k) {
      const Sample middle = sample_at(feed_at, 0.5 * (low.share + high.share));
      if (jump(low, middle) > jump(middle, high)) {
        high = middle;
      } else {
        low = middle;
      }
    }
  }

  /// The feeds on the way to the least eigenvalue between two shares are flashed as any others.
  void descend(const FeedAt& feed_at, double low, double high) {
    const auto eigenvalue = [&](double share) {
      const double value = sample_at(feed_at, share).eigenvalue;
      return math::is_nan(value) ? 0.0 : value;
    };
    std::uintmax_t steps = ternary_search::minimum_steps;
    boost::math::tools::brent_find_minima(eigenvalue, low, high, ternary_search::minimum_bits, steps);
  }

  template <std::size_t count>
  mixture::TernaryPhases<count> described(const std::vector<Point>& phases) {
    const mixture::Flash state = describe(*model_, {{phases, Vector(count)}, diagram_.T, diagram_.p});
    for (const Notice& notice : state.notices) add_notice(diagram_.notices, notice);
    mixture::TernaryPhases<count> result{};
    for (std::size_t k = 0; k < count; ++k) {
      std::copy_n(state.phases[k].x.begin(), 3, result.x.at(k).begin());
      result.rho.at(k) = state.phases[k].rho;
      result.phases.at(k) = state.phases[k].phase;
    }
    return result;
  }

  void list_region(const Nodes& ties) {
    const std::vector<Point>& middle = ties[ties.size() / 2].phases;
    const std::size_t denser = middle[0].packing >= middle[1].packing ? 0 : 1;
    std::vector<mixture::TernaryPhases<2>>& region = diagram_.regions.emplace_back();
    for (const Coexistence& tie : ties) {
      const auto is_trace = [&](std::size_t i) {
        return std::max(solver_.share_of(tie.phases[0], i), solver_.share_of(tie.phases[1], i)) <
               ternary_search::least_listed_share;
      };
      const bool is_end = &tie == &ties.front() || &tie == &ties.back();
      if (!is_end && (is_trace(0) || is_trace(1) || is_trace(2))) continue;
      mixture::TernaryPhases<2> line = described<2>({tie.phases[denser], tie.phases[1 - denser]});
      for (std::size_t i = 0; i < 3; ++i) {
        if (presence_of(tie, i) >= ln_absent) continue;
        for (std::array<double, 3>& x : line.x) x.at(i) = 0.0;
      }
      // At a plait point the two are alike, and the second is the one that was the vapour.
      if (line.rho[0] == line.rho[1] && line.phases[0] == Phase::vapor) std::swap(line.phases[0], line.phases[1]);
      region.push_back(line);
    }
  }

  void list() {
    for (const Nodes& ties : network_.lines) list_region(ties);
    for (const Coexistence& point : network_.critical_ends) {
      const Point& phase = point.phases[0];
      diagram_.plait_points.push_back({{phase.x[0], phase.x[1], phase.x[2]}, phase.rho});
    }
    for (Coexistence triangle : network_.corners) {
      std::sort(triangle.phases.begin(), triangle.phases.end(),
                [](const Point& a, const Point& b) { return a.rho < b.rho; });
      diagram_.triangles.push_back(described<3>(triangle.phases));
    }
    for (const mixture::CurveEnd& end : network_.early_ends)
      add_notice(diagram_.notices, notice_of(end, "a two-phase region"));
  }

  Evaluator* model_;
  mixture::TernaryDiagram diagram_;
  CoexistenceSolver solver_;
  Continuation curve_;
  LineNetwork network_;
  bool has_state_ = false;        ///< Whether any feed could be flashed
  std::optional<Error> failure_;  ///< Of the last that could not
};

}  // namespace detail::mix

namespace mixture {

// NOLINTNEXTLINE(misc-definitions-in-headers): inline, or in the one file that compiles it.
BINODAL_DEFINE TernaryDiagram ternary_diagram(const MixtureView& model, double T, double p) {
  if (model.components() != 3)
    detail::fail(ErrorCode::invalid_input, {"this needs a mixture of three components, not ", model.components()});
  detail::require_positive("the temperature", T, "K");
  detail::require_positive("the pressure", p, "Pa");
  const auto evaluator = model.evaluator({0, 1, 2});
  return detail::mix::TernarySearch(*evaluator, T, p).find();
}

}  // namespace mixture
}  // namespace binodal
