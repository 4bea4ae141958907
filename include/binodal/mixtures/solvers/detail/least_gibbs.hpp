// The state of least Gibbs energy at a temperature and a pressure: tests of stability and splits in turn.
#pragma once

#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>

#include "binodal/mixtures/solvers/detail/split_solver.hpp"
#include "binodal/mixtures/solvers/detail/stability.hpp"

namespace binodal::detail::mix {
namespace flash_search {

/// Each round adds one phase, and may lose others.
inline constexpr int max_rounds = 24;
/// After so many splits that gained nothing, a trial that is below the plane only by rounding is let be.
inline constexpr int max_failures = 4;
/// Components with less than this share of the volume are traces.
inline constexpr double trace_share = 0.01;
/// A pressure this share inside the end of a branch is surely on it.
inline constexpr double inside_branch = 1e-3;

}  // namespace flash_search

class GibbsMinimizer {
 public:
  /// It borrows the `feed`.
  GibbsMinimizer(Evaluator& model, double T, double p, const Point& feed)
      : isobar_(model, T, p), feed_(&feed), test_(isobar_), solver_(isobar_, feed, test_.sizes()) {}

  GibbsMinimizer(const GibbsMinimizer&) = delete;
  GibbsMinimizer& operator=(const GibbsMinimizer&) = delete;
  ~GibbsMinimizer() = default;

  /// The whole ladder of starts. The first is that from the phases of a `nearby` state, if there are any. Throws if the
  /// model has no stable phases that hold the feed.
  SplitState minimize(std::optional<Split> nearby = std::nullopt) {
    std::optional<Split> best = split_from(std::move(nearby));
    if (!best) best = split_from_feed();
    bool is_supersaturated = false;
    // A first drop of another liquid would draw in so much of a supersaturated component that it ceases to be a phase,
    // where a real amount of it would not.
    const auto is_liquid = [](const Point& phase) { return phase.packing > stability::densest_gas; };
    const bool has_liquids = best && std::count_if(best->phases.begin(), best->phases.end(), is_liquid) > 1;
    if (!test_.missing_liquids().empty() && (!best || (test_.has_blocked_trial() && !has_liquids))) {
      const std::optional<Split> dry = split_of_dry_feed();
      std::optional<Split> other = split_from(dry);
      is_supersaturated = !other && best && dry && dry->phases.size() > best->phases.size();
      if (other && (!best || is_better(*other, *best))) best = std::move(other);
    }
    if (!best && (!unsettled_ || test_.missing_liquids().empty())) best = split_from_pure_components();
    if (!best) best = split_from_nearby_pressure();
    if (!best && unsettled_ && are_missing_liquids_traces()) {
      best = std::move(unsettled_);
      is_supersaturated = true;
    }
    if (!best) refuse();
    return {std::move(*best), isobar_.T, isobar_.p, test_.missing_liquids(), is_supersaturated};
  }

 private:
  /// Whether there are such components, and so little of them that the other phases are worth an answer.
  [[nodiscard]] bool are_missing_liquids_traces() const {
    double share = 0.0;
    for (const std::size_t i : test_.missing_liquids()) share += feed_->x[i] * test_.sizes().ratio_to(feed_->x, i);
    return share > 0.0 && share < flash_search::trace_share;
  }
  [[noreturn]] void refuse() const {
    if (!test_.missing_liquids().empty()) {
      const std::size_t i = test_.missing_liquids().front();
      const char* what = is_too_compressed(*isobar_.model, isobar_.T, isobar_.p, i) ? "phase" : "liquid";
      fail(ErrorCode::no_such_state,
           {"the model has no ", what, " of ", isobar_.model->name(i), " at T = ", isobar_.T, " K and p = ", isobar_.p,
            " Pa, and no other stable phase can hold so much of it"});
    }
    if (!unsettled_) isobar_.fail_without_phase();
    fail(ErrorCode::no_convergence, {"the flash at T = ", isobar_.T, " K and p = ", isobar_.p,
                                     " Pa found a phase of lower Gibbs energy, but no equilibrium with it"});
  }

  /// The stable split, from phases that are in equilibrium here.
  std::optional<Split> stable_split(Split best) {
    using namespace flash_search;
    int failures = 0;
    for (int round = 0; round < max_rounds && failures < max_failures; ++round) {
      const Wanted wanted = failures == 0 ? Wanted::start : Wanted::lowest;
      const double threshold = threshold_for(best, test_.sizes());
      const Trial* below = feed_->x.size() == 1 ? nullptr : test_.find_below(best.phases, wanted, threshold);
      if (below == nullptr) return best;
      Split split;
      split.phases.reserve(best.phases.size() + 1);
      split = best;
      split.add(below->point, 0.0);
      const bool is_careful = (failures % 2 == 1) != test_.sizes().are_unlike();
      if (solver_.solve(split, is_careful ? Opening::small_amount : Opening::substitution) && is_better(split, best)) {
        best = std::move(split);
        continue;
      }
      ++failures;
      const bool is_rounding = below->tangent_plane_distance > -split_search::stalled_tolerances * best.tolerance();
      if (failures == max_failures && is_rounding) return best;
    }
    if (!unsettled_ || best.gibbs() < unsettled_->gibbs()) unsettled_ = std::move(best);
    return std::nullopt;
  }

  /// A phase of a tiny amount lowers the Gibbs energy by less than rounding.
  [[nodiscard]] bool is_better(const Split& split, const Split& best) const {
    const double gain = best.gibbs() - split.gibbs();
    const double rounding = split_search::gibbs_per_tolerance * best.tolerance() * test_.sizes().mean(feed_->x);
    if (gain > rounding || gain < -rounding) return gain > 0.0;
    if (split.phases.size() != best.phases.size()) return split.phases.size() > best.phases.size();
    const auto is_new = [&](const Point& phase) {
      return std::none_of(best.phases.begin(), best.phases.end(),
                          [&](const Point& old) { return phase.distance_to(old) < trial_search::near_divergence; });
    };
    return std::any_of(split.phases.begin(), split.phases.end(), is_new);
  }

  std::optional<Split> split_from_feed() {
    Point whole = *feed_;
    return isobar_.place(whole, Root::stable) ? stable_split({{std::move(whole)}, {1.0}}) : std::nullopt;
  }

  /// From several phases of another state or feed.
  std::optional<Split> split_from(std::optional<Split> start) {
    const auto is_placed = [&](Point& phase) { return isobar_.place(phase, Root::as_before); };
    if (!start || start->phases.size() < 2 || !std::all_of(start->phases.begin(), start->phases.end(), is_placed) ||
        !solver_.solve(*start, Opening::substitution))
      return std::nullopt;
    return stable_split(std::move(*start));
  }

  /// Without the components whose liquid is missing.
  std::optional<Split> split_of_dry_feed() {
    if (test_.missing_liquids().size() == feed_->x.size()) return std::nullopt;
    Point dry = *feed_;
    for (const std::size_t i : test_.missing_liquids()) dry.ln_x[i] = 0.5 * ln_least_fraction;
    dry.scale_logarithms();
    return GibbsMinimizer(*isobar_.model, isobar_.T, isobar_.p, dry).split_from_feed();
  }

  std::optional<Split> split_from_pure_components() {
    Split split;
    for (std::size_t i = 0; i < feed_->x.size(); ++i) {
      const Point& pure = test_.pure_liquids()[i];
      if (pure.rho > 0.0) split.add(pure, feed_->x[i]);
    }
    return split_from(std::move(split));
  }

  /// From the splits at the pressures at which the feed's vapour ends and its liquid starts.
  std::optional<Split> split_from_nearby_pressure() {
    const MixtureIsotherm isotherm(*isobar_.model, isobar_.T, feed_->x);
    if (!isotherm.has_states() || unsettled_) return std::nullopt;
    PhaseBranches branches(isotherm, feed_->x);
    const std::optional<PressurePoint> liquid = branches.liquid_start();
    const double below = (1.0 - flash_search::inside_branch) * branches.vapor_end().P * isotherm.pressure_unit();
    const double above = liquid ? (1.0 + flash_search::inside_branch) * liquid->P * isotherm.pressure_unit() : 0.0;
    for (const double p : {below, above}) {
      if (!(p > 0.0)) continue;
      if (std::optional<Split> split =
              split_from(GibbsMinimizer(*isobar_.model, isobar_.T, p, *feed_).split_from_feed()))
        return split;
    }
    return std::nullopt;
  }

  Isobar isobar_;
  const Point* feed_;
  StabilityTest test_;
  SplitSolver solver_;
  /// The best split that has a phase below its plane, with which no equilibrium was found.
  std::optional<Split> unsettled_;
};

inline SplitState least_gibbs_energy(Evaluator& model, double T, double p, const Point& feed) {
  require_positive("the temperature", T, "K");
  require_positive("the pressure", p, "Pa");
  return GibbsMinimizer(model, T, p, feed).minimize();
}

}  // namespace binodal::detail::mix
