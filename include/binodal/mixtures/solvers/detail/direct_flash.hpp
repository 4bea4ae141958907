// The quick way to a state with any two specifications: Newton's method on the phases at hand, and a test of stability
// that brings the phases that are missing.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>
#include <utility>

#include "binodal/mixtures/solvers/detail/description.hpp"
#include "binodal/mixtures/solvers/detail/flash_equations.hpp"
#include "binodal/mixtures/solvers/detail/least_gibbs.hpp"
#include "binodal/solvers/detail/flash/describer.hpp"

namespace binodal::detail::mix {

/// A phase that would form in a solved `state`, in which it also notes the liquids that are missing. A state that is no
/// phase at all counts as its own phase below.
inline std::optional<Point> phase_below(Evaluator& model, FlashState& state) {
  for (const Point& phase : state.phases) {
    if (!is_phase(model, state.T, phase.rho, phase.x)) return phase;
  }
  Isobar isobar(model, state.T, state.p);
  StabilityTest test(isobar);
  const Trial* below = test.find_below(state.phases, Wanted::any, threshold_for(state, test.sizes()));
  state.missing_liquids = test.missing_liquids();
  return below != nullptr ? std::optional(below->point) : std::nullopt;
}

/// Whether a solved `state`, whose fugacities need not be known, is stable and lacks no liquid.
inline bool is_plainly_stable(Evaluator& model, FlashState state) {
  const auto test = [&] {
    Isobar isobar(model, state.T, state.p);
    const auto is_placed = [&](Point& phase) { return isobar.place_at_density(phase); };
    return std::all_of(state.phases.begin(), state.phases.end(), is_placed) && !phase_below(model, state) &&
           state.missing_liquids.empty();
  };
  return unless_refused(test).value_or(false);
}

/// It borrows the model and the feed.
class DirectFlash {
 public:
  DirectFlash(CaloricModel& caloric, const Point& feed_point, Basis basis)
      : model(caloric.model), feed(&feed_point), equations(caloric, feed_point, basis) {}

  /// Newton's method is not trusted below this share of `lowest_sure_T`.
  static constexpr double too_cold = 0.8;

  /// The stable state at `T` in K and `p` in Pa, if there is one and it is found.
  std::optional<FlashState> probe(double T, double p) {
    try {
      FlashState state{GibbsMinimizer(*model, T, p, *feed).minimize(many_phases_)};
      many_phases_ = state.phases.size() > 2 ? std::optional<Split>(state) : std::nullopt;
      if (state.is_supersaturated && T >= lowest_sure_T)
        absence = join({"the model has no liquid of ", model->name(state.missing_liquids.front()), " at T = ", T,
                        " K and p = ", p, " Pa"});
      return state;
    } catch (const Error& error) {
      if (error.code() == ErrorCode::no_convergence && T >= lowest_sure_T) failure = error.what();
      if (error.code() == ErrorCode::no_such_state && T >= lowest_sure_T && !missing_liquids_at(*model, T, p).empty())
        absence = error.what();
    }
    return std::nullopt;
  }

  /// The stable state with this `pair`, from the phases of `state` and up to `additions` more.
  std::optional<FlashState> settle(FlashState state, const InputPair& pair, int additions = 0) {
    for (int count = 0; count <= additions && solve(state, pair); ++count) {
      const std::optional<Point> below = phase_below(*model, state);
      if (!below) return checked(std::move(state), pair);
      state.add(*below, 0.0);
    }
    return std::nullopt;
  }

  /// The same for a pair without a quality, from any `state`. Each round that fails starts the next from the flash at
  /// its last temperature and pressure.
  std::optional<FlashState> converge(FlashState state, const InputPair& pair, int rounds = max_rounds) {
    for (int round = 0; round < rounds; ++round) {
      const bool is_solved = solve(state, pair);
      // Far in the cold, a fitted equation has any value somewhere.
      if (pair.first.variable != Variable::T && state.T < too_cold * lowest_sure_T) {
        std::optional<FlashState> warmer = round < rounds / 2 ? probe(lowest_sure_T, state.p) : std::nullopt;
        if (!warmer) break;
        state = std::move(*warmer);
        continue;
      }
      if (is_solved && !phase_below(*model, state)) return checked(std::move(state), pair);
      std::optional<FlashState> stable = probe(state.T, state.p);
      if (!stable) break;
      // A flash steps over a narrow two-phase region, so its new phase is added to the metastable ones.
      const std::optional<Point> added =
          stable->phases.size() <= state.phases.size() && round % 2 == 0 ? new_phase_of(*stable, state) : std::nullopt;
      if (added && state.phases.size() <= feed->x.size()) {
        state.add(*added, 0.0);
      } else {
        state = std::move(*stable);
      }
    }
    return std::nullopt;
  }

  /// Labels the vapour of a state with several phases, and returns whether it has one.
  bool find_vapor(FlashState& state) const {
    state.vapor = state.phases.size() > 1 ? vapor_among(*model, state.T, state.p, state.phases) : std::nullopt;
    return state.vapor.has_value();
  }

  /// Whether two phases of nearby states are the same one.
  static bool are_alike(const Point& a, const Point& b) {
    double change = std::abs(a.packing - b.packing) / std::max(a.packing, b.packing);
    for (std::size_t i = 0; i < a.x.size(); ++i) change = std::max(change, std::abs(a.x[i] - b.x[i]));
    return change < alike_change;
  }

  Evaluator* model;
  const Point* feed;
  FlashEquations equations;
  double lowest_sure_T = 0.0;  ///< K; the search does not claim to be whole below it
  std::string absence;         ///< Of the last probe that had no stable state for want of a liquid
  std::string failure;         ///< Of the last probe that did not converge

 private:
  static constexpr int max_rounds = 8;
  /// In a fraction, or as a share of the packing.
  static constexpr double alike_change = 0.05;

  bool solve(FlashState& state, const InputPair& pair) {
    return unless_refused([&] { return equations.solve(state, pair.first, pair.second); }).value_or(false);
  }

  /// A solved `state`, unless its phases together have a negative cv, or the vapour of a quality is none.
  [[nodiscard]] std::optional<FlashState> checked(FlashState state, const InputPair& pair) const {
    double cv = 0.0;
    for (std::size_t k = 0; k < state.phases.size(); ++k) cv += state.amounts[k] * equations.values_of_phase(k).cv;
    if (!(cv > 0.0) && pair.first.variable != Variable::T) return std::nullopt;
    const std::optional<std::size_t> vapor = state.vapor;
    if (pair.second.variable == Variable::quality && (!find_vapor(state) || state.vapor != vapor)) return std::nullopt;
    return state;
  }

  /// A phase of `stable` that `state` does not have.
  static std::optional<Point> new_phase_of(const FlashState& stable, const FlashState& state) {
    for (const Point& phase : stable.phases) {
      if (std::none_of(state.phases.begin(), state.phases.end(),
                       [&](const Point& old) { return are_alike(phase, old); }))
        return phase;
    }
    return std::nullopt;
  }

  /// The last probe, if it has more than two phases. Finding them one by one would take most of the next.
  std::optional<Split> many_phases_;
};

}  // namespace binodal::detail::mix
