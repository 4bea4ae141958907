// From the solvers' phases to results: which is the vapour, and what a caller should be told.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "binodal/mixtures/solvers/detail/isobar.hpp"
#include "binodal/mixtures/solvers/detail/split.hpp"
#include "binodal/mixtures/states.hpp"

namespace binodal::detail::mix {
namespace labelling {

/// A phase below this packing, whose Z is this close to 1, is a vapour at a glance.
inline constexpr double thin_packing = 0.05;
inline constexpr double nearly_ideal = 0.3;
/// One above this packing is denser than any critical point.
inline constexpr double dense_packing = 0.6;
/// A liquid would freeze if components below their triple points have more than this share of its moles.
inline constexpr double freezing_share = 0.5;

}  // namespace labelling

inline bool is_thin_gas(const Evaluator& model, double T, double p, const Point& phase) {
  return phase.packing < labelling::thin_packing &&
         std::abs(p / (phase.rho * model.R * T) - 1.0) < labelling::nearly_ideal;
}

/// The place of the vapour among `phases`, if they have one; all others are liquids.
///
/// A lone phase is a liquid if it is denser than the pseudo-critical point of its composition, as a pure fluid is. Of
/// several, those beyond the loop of their own isotherm are liquids, and the least packed of the rest is the vapour.
inline std::optional<std::size_t> vapor_among(Evaluator& model, double T, double p, std::span<const Point> phases) {
  std::optional<std::size_t> vapor;
  for (std::size_t k = 0; k < phases.size(); ++k) {
    if (is_thin_gas(model, T, p, phases[k]) && (!vapor || phases[k].packing < phases[*vapor].packing)) vapor = k;
  }
  if (vapor) return vapor;
  if (phases.size() == 1) {
    if (phases[0].packing > labelling::dense_packing) return std::nullopt;
    const std::optional<StatePoint<double>> critical = pseudo_critical_point(model, phases[0].x, T);
    return critical && phases[0].rho > critical->rho ? std::nullopt : std::optional<std::size_t>(0);
  }
  for (std::size_t k = 0; k < phases.size(); ++k) {
    const Point& phase = phases[k];
    if (vapor && phase.packing > phases[*vapor].packing) continue;
    if (!PhaseBranches(MixtureIsotherm(model, T, phase.x), phase.x).is_beyond_loop(phase.packing)) vapor = k;
  }
  return vapor;
}

inline void add_notice(std::vector<Notice>& notices, const Notice& notice) {
  if (std::find(notices.begin(), notices.end(), notice) == notices.end()) notices.push_back(notice);
}

inline void note_range(std::vector<Notice>& notices, const ValidRange& range, double T, double p) {
  if (range.nearly_contains(T, p)) return;
  std::string limit = join({"above its highest pressure, ", range.p_max, " Pa"});
  if (T < range.T_min) limit = join({"below its lowest temperature, ", range.T_min, " K"});
  if (T > range.T_max) limit = join({"above its highest temperature, ", range.T_max, " K"});
  add_notice(notices, {NoticeCode::outside_valid_range, "the model is extrapolated outside its valid range, " + limit});
}

inline void note_freezing(std::vector<Notice>& notices, const Evaluator& model, double T, const Vector& liquid) {
  double share = 0.0;
  std::optional<std::size_t> chief;
  for (std::size_t i = 0; i < liquid.size(); ++i) {
    if (!(T * (1.0 + input_rounding) < model.triple_point(i))) continue;
    share += liquid[i];
    if (!chief || liquid[i] > liquid[*chief]) chief = i;
  }
  if (!chief || share <= labelling::freezing_share) return;
  add_notice(notices, {NoticeCode::would_freeze,
                       join({"a liquid that is rich in ", model.name(*chief), " is below its triple point, ",
                             model.triple_point(*chief), " K, and would freeze; the model has no solids"})});
}

inline void note_missing_liquids(std::vector<Notice>& notices, Evaluator& model, const SplitState& state) {
  double lightest = infinity;
  for (const Point& phase : state.phases) lightest = std::min(lightest, phase.rho);
  for (const std::size_t i : state.missing_liquids) {
    // What is dissolved can keep a liquid in being where the pure one has ended.
    const auto is_its_liquid = [&](const Point& phase) { return phase.x[i] > 0.5 && phase.rho > lightest; };
    if (std::any_of(state.phases.begin(), state.phases.end(), is_its_liquid)) continue;
    const std::string name = model.name(i);
    const std::string text =
        is_too_compressed(model, state.T, state.p, i)
            ? join({"the model has no phase of ", name, " at so high a pressure, so the answer leaves out any ", name,
                    " that would separate"})
            : join({"the model has no liquid of ", name, " so cold, so the answer leaves out any ", name,
                    " that would condense or freeze"});
    add_notice(notices, {NoticeCode::missing_liquid, text});
  }
}

/// With the phases in the order that they have.
inline mixture::Flash describe(Evaluator& model, const SplitState& state, std::optional<std::size_t> vapor,
                               const ValidRange& range) {
  mixture::Flash result{state.T, state.p, {}};
  result.phases.reserve(state.phases.size());
  note_range(result.notices, range, state.T, state.p);
  note_missing_liquids(result.notices, model, state);
  if (state.is_supersaturated) {
    result.notices.push_back(
        {NoticeCode::missing_liquid,
         "the state is so supersaturated that a further phase would form, but the model has no equilibrium with it"});
  }
  for (std::size_t k = 0; k < state.phases.size(); ++k) {
    const Point& phase = state.phases[k];
    result.phases.push_back(
        {state.amounts[k], phase.rho, model.spread(phase.reported_x()), k == vapor ? Phase::vapor : Phase::liquid});
    if (k != vapor) note_freezing(result.notices, model, state.T, phase.x);
  }
  return result;
}

inline mixture::Flash describe(Evaluator& model, const SplitState& state) {
  return describe(model, state, vapor_among(model, state.T, state.p, state.phases), model.traits.range);
}

inline void sort_by_density(std::vector<mixture::PhaseState>& phases) {
  std::sort(phases.begin(), phases.end(), [](const auto& a, const auto& b) { return a.rho < b.rho; });
}

}  // namespace binodal::detail::mix
