// The flash of a prepared mixture: Newton's method from its dome, which also tells what phases it has.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>

#include "binodal/mixtures/solvers/detail/direct_flash.hpp"
#include "binodal/mixtures/solvers/detail/dome.hpp"
#include "binodal/mixtures/solvers/detail/two_phases.hpp"
#include "binodal/solvers/detail/flash/state_newton.hpp"

namespace binodal::detail::mix {

/// A state with the values of each of its phases.
struct GuidedState {
  FlashState state;
  std::array<Equilibrium, 2> values;
};

class GuidedFlash {
 public:
  /// It borrows all three.
  GuidedFlash(CaloricModel& caloric, const Vector& feed, const Dome& dome)
      : two_phases(caloric, feed), caloric_(&caloric), dome_(&dome) {
    phase_.x = feed;
  }

  /// The one state with this molar `pair`, whose quality is on the `basis`. Nothing where the dome does not tell.
  std::optional<GuidedState> find(const InputPair& pair, Basis basis) {
    if (!Dome::takes(pair) || !dome_->pseudo_critical) return std::nullopt;
    return unless_refused([&] { return search(pair, basis); }).value_or(std::nullopt);
  }

  /// The feed as one phase at `T` in K and `rho` in mol/m3. Unchecked: NaN outside the model.
  Equilibrium one_phase(double T, double rho) const {
    phase_.expansion.T = T;
    phase_.expansion.rho = rho;
    if (!phase_.expansion.evaluate(*caloric_->model, phase_.x)) return no_equilibrium;
    phase_.values = caloric_->values_of(phase_.expansion, phase_.x);
    return phase_.values;
  }

  /// Solves `two_phases` for this `pair`, also a little beyond the qualities 0 and 1. There must be rows.
  bool solve_two_phases(const InputPair& pair, Basis basis = Basis::molar) {
    Vector unknowns = dome_->start_for(pair, basis).unknowns;
    return two_phases.solve(unknowns, pair, basis);
  }

  TwoPhases two_phases;

 private:
  /// An estimated quality this close to 0 or 1 may be that of two phases.
  static constexpr double quality_margin = 0.03;
  static constexpr double quality_rounding = 1e-12;
  /// One phase far from the dome starts at this share of the pseudo-critical density, and this far above the dome.
  static constexpr double thin_start = 0.5;
  static constexpr double hot_start = 1.2;

  /// The ladder: two phases, the nearer one of them alone, the other, and a hot gas.
  std::optional<GuidedState> search(const InputPair& pair, Basis basis) {
    const bool is_by_quality = pair.second.variable == Variable::quality;
    if (is_by_quality && !dome_->boils_once) return std::nullopt;
    if (!dome_->rows.empty()) {
      DomeStart start = dome_->start_for(pair, basis);
      const double T = std::exp(start.unknowns[start.unknowns.size() - 2]);
      const bool may_split = start.is_on_grid && std::abs(start.quality - 0.5) <= 0.5 + quality_margin;
      if (may_split && two_phases.solve(start.unknowns, pair, basis) && (is_by_quality || has_both_phases()))
        return split_state(pair);
      if (is_by_quality) return std::nullopt;
      for (const bool is_liquid : {start.quality < 0.5, start.quality >= 0.5}) {
        if (auto state = single_state(pair, saturated_start(pair, T, is_liquid))) return state;
      }
    }
    if (is_by_quality) return std::nullopt;
    const StatePoint<double>& top = *dome_->pseudo_critical;
    return single_state(pair, one_phase(hot_start * top.T, thin_start * top.rho));
  }

  /// Within rounding. Next to the liquid that is judged by the vapour's volume, to which the pressure is so sensitive.
  [[nodiscard]] bool has_both_phases() const {
    const double swelling =
        two_phases.phase(TwoPhases::liquid).values.rho / two_phases.phase(TwoPhases::vapor).values.rho;
    return two_phases.quality() * swelling >= -quality_rounding && two_phases.quality() <= 1.0 + quality_rounding;
  }

  /// The feed at its bubble or dew point on the row whose temperature there is nearest to `T` in K, or whose pressure
  /// is nearest to that of the `pair`.
  [[nodiscard]] Equilibrium saturated_start(const InputPair& pair, double T, bool is_liquid) const {
    const auto edge_of = [&](const DomeRow& row) -> const Equilibrium& {
      return (is_liquid ? row.front() : row.back()).whole;
    };
    const auto distance = [&](const DomeRow& row) {
      if (pair.first.variable == Variable::T && is_liquid) return std::abs(edge_of(row).T - pair.first.value);
      for (const Given& given : {pair.first, pair.second}) {
        if (given.variable == Variable::p) return std::abs(edge_of(row).p - given.value);
      }
      return std::abs(edge_of(row).T - T);
    };
    const Equilibrium& edge =
        edge_of(*std::min_element(dome_->rows.begin(), dome_->rows.end(),
                                  [&](const auto& a, const auto& b) { return distance(a) < distance(b); }));
    return one_phase(edge.T, edge.rho);
  }

  std::optional<GuidedState> split_state(const InputPair& pair) {
    const Equilibrium whole = two_phases.whole();
    // The line of a quality can return to this temperature beyond the last row.
    const bool may_have_twin = pair.first.variable == Variable::T && pair.second.variable == Variable::quality &&
                               whole.T > dome_->rows.back().front().whole.T;
    if (may_have_twin || !is_on_rows(whole.p)) return std::nullopt;
    const SolvedPhase& liquid = two_phases.phase(TwoPhases::liquid);
    const SolvedPhase& vapor = two_phases.phase(TwoPhases::vapor);
    return checked(std::array{&liquid, &vapor}, std::clamp(whole.quality, 0.0, 1.0), whole.p);
  }

  std::optional<GuidedState> single_state(const InputPair& pair, const Equilibrium& start) {
    const std::optional<LastStep> last =
        approach_phase(*this, caloric_->model->R, start, pair.first, pair.second, {Passage::positive_cv});
    if (!last) return std::nullopt;
    Equilibrium e = one_phase(last->from.T * (1.0 + last->T_step), last->from.rho * (1.0 + last->rho_step));
    for (const Given& given : {pair.first, pair.second}) e.p = given.variable == Variable::p ? given.value : e.p;
    if (!(e.p > 0.0 && e.dp_drho > 0.0) || !is_outside_dome(e)) return std::nullopt;
    return checked(std::array{&std::as_const(phase_)}, 0.0, e.p);
  }

  [[nodiscard]] bool is_on_rows(double p) const {
    return p * (1.0 + input_rounding) >= dome_->lowest_p() && p <= dome_->highest_p() * (1.0 + input_rounding);
  }

  /// False also where the dome does not tell, as between its last row and the top of the envelope.
  bool is_outside_dome(const Equilibrium& e) {
    if (e.T > dome_->two_phase_T_max || e.p > dome_->two_phase_p_max) return true;
    if (dome_->rows.empty()) return false;
    const DomeRow& top = dome_->rows.back();
    const bool is_liquid = e.rho * e.rho > top.front().whole.rho * top.back().whole.rho;
    if (is_liquid ? e.p < dome_->lowest_p() : e.p > dome_->highest_p()) return false;
    const double side = is_liquid ? -1.0 : 1.0;
    const double distance = side * (e.T / dome_->edge_temperature(e.p, is_liquid) - 1.0);
    if (std::abs(distance) > Dome::T_margin || !is_on_rows(e.p)) return distance > 0.0;
    return solve_two_phases({{Variable::p, e.p}, {Variable::quality, is_liquid ? 0.0 : 1.0}}) &&
           side * (e.T - two_phases.whole().T) > 0.0;
  }

  /// Whether the phase is so near to splitting that a small region of two liquids may lie between the survey's points.
  static bool is_soft(const SolvedPhase& phase) {
    const Vector& x = phase.x;
    const Expansion& e = phase.expansion;
    const std::size_t n = x.size();
    Vector matrix(n * n, 0.0);
    for (std::size_t i = 0; i < n; ++i) {
      for (std::size_t j = 0; j <= i; ++j)
        matrix[i * n + j] = std::sqrt(x[i] * x[j]) * (e.d.h[i * n + j] + 1.0 - e.dP_dc[i] * e.dP_dc[j] / e.by_rho);
      matrix[i * n + i] += 1.0 - stability::soft;
    }
    return !(factorize_cholesky(matrix, n) > 0.0);
  }

  /// Where the survey does not vouch for the phases, they get the test of stability.
  std::optional<GuidedState> checked(std::span<const SolvedPhase* const> phases, double quality, double p) {
    Evaluator& model = *caloric_->model;
    GuidedState found{state_of(phases, quality, p), {}};
    if (found.state.T < caloric_->parts->range.T_min) return std::nullopt;
    bool needs_test = !dome_->is_surveyed(found.state.T, p);
    for (std::size_t k = 0; k < phases.size(); ++k) {
      const SolvedPhase& phase = *phases[k];
      if (!(phase.values.cv > 0.0) || !is_phase(model, phase.values.T, phase.values.rho, phase.x)) return std::nullopt;
      needs_test = needs_test || is_soft(phase);
      found.values[k] = phase.values;
    }
    if (needs_test && !is_plainly_stable(model, found.state)) return std::nullopt;
    return found;
  }

  CaloricModel* caloric_;
  const Dome* dome_;
  mutable SolvedPhase phase_;  ///< Of the last call of `one_phase`
};

}  // namespace binodal::detail::mix
