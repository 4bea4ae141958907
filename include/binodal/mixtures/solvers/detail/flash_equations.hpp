// The equations of a given set of phases with any two specifications, and Newton's method on them (M. L. Michelsen,
// Fluid Phase Equilib. 158 (1999) 617). The unknowns are each phase's ln x and amount, and ln T and ln p. The equations
// are equal fugacities, the mass balance, fractions that sum to 1, and the two specifications. With a specification
// other than T and p they are regular also for a pure or azeotropic feed, and with one phase more than components.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/caloric_model.hpp"
#include "binodal/mixtures/solvers/detail/isobar.hpp"
#include "binodal/mixtures/solvers/detail/split.hpp"
#include "binodal/numerics/detail/linear_algebra.hpp"

namespace binodal::detail::mix {

/// With the place of its vapour, where a quality needs that.
struct FlashState : SplitState {
  std::optional<std::size_t> vapor = {};
};

namespace flash_newton {

inline constexpr int max_steps = 30;
/// The search ends with residuals below the first, or after a step below the second, whose square is below rounding.
inline constexpr double last_residual = 2e-13;
inline constexpr double last_step = 1e-9;
/// The residuals that a result may have.
inline constexpr double accuracy = 1e-9;
/// In the logarithms. Without a gas the step in p is linear, and may take this share of it, so many times.
inline constexpr double longest_T_step = 0.2;
inline constexpr double longest_p_step = 1.5;
inline constexpr double greatest_p_drop = 0.9;
inline constexpr int max_p_drops = 3;
inline constexpr double densest_gas = 0.25;
/// A step that takes a phase off its branch is halved. The search ends after so many halvings in all.
inline constexpr int max_halvings = 4;
/// Phases closer than this are one.
inline constexpr double same_phase = 1e-5;

}  // namespace flash_newton

/// Places the phases of `state`, whose densities are those of another `p_over_T` in Pa/K. False if one of them leaves
/// its branch.
inline bool move_phases(Evaluator& model, SplitState& state, double p_over_T) {
  Isobar isobar(model, state.T, state.p);
  return std::all_of(state.phases.begin(), state.phases.end(), [&](Point& phase) {
    // A thin gas starts as an ideal one would move.
    if (phase.packing < Isobar::thin_gas) phase.rho *= state.p / state.T / p_over_T;
    return isobar.place(phase, Root::as_before) && !isobar.has_changed_branch;
  });
}

class FlashEquations {
 public:
  /// It borrows the first two. A quality is on the `basis`, and all else is molar.
  FlashEquations(CaloricModel& caloric, const Point& feed, Basis basis)
      : caloric_(&caloric), model_(caloric.model), feed_(&feed), basis_(basis), n_(feed.x.size()) {}

  /// Moves `state` to the two specifications, and drops the phases that vanish on the way. Without success it is left
  /// at the last step. Whether it is stable is the caller's question.
  bool solve(FlashState& state, const Given& first, const Given& second) {
    using namespace flash_newton;
    const bool keeps_vapor = second.variable == Variable::quality;
    if (!has_sizes_) sizes_ = sizes_of(*model_, state.T);
    has_sizes_ = true;
    halvings_ = 0;
    p_drops_ = 0;
    double length = infinity;
    int small_residuals = 0;
    for (int count = 0; count < max_steps && p_drops_ <= max_p_drops && expand(state); ++count) {
      fill_jacobian(state, first.variable, second.variable);
      step_[size_ - 2] = -excess(first);
      step_[size_ - 1] = -excess(second);
      double residual = 0.0;
      for (const double value : step_) residual = std::max(residual, std::abs(value));
      // A quality next to 0 or 1 is met long before the state is.
      if (residual < last_residual) ++small_residuals;
      if (small_residuals > (keeps_vapor ? 1 : 0) || length < last_step)
        return residual < accuracy && has_distinct_phases(state);
      solve_linear(jacobian_, size_, step_);
      length = length_of_step(state);
      if (!math::is_finite(length)) break;
      if (!drop_vanished_phase(state, keeps_vapor) && !take_step(state, keeps_vapor)) break;
    }
    return false;
  }

  /// Makes `state` that of the next four calls. False if the model has no values there.
  bool expand(const FlashState& state) {
    size_ = state.phases.size() * (n_ + 1) + 2;
    for (Vector& gradient : gradients_) gradient.assign(size_, 0.0);
    values_ = {};
    phases_.resize(state.phases.size());
    partials_.resize(state.phases.size() * n_);
    for (std::size_t k = 0; k < state.phases.size(); ++k) {
      if (!add_phase(state, k)) return false;
    }
    finish_totals(state);
    return math::is_finite(std::accumulate(values_.begin(), values_.end(), 0.0));
  }

  /// In its unit.
  [[nodiscard]] double value_of(Variable variable) const { return values_[index_of(variable)]; }

  /// Of one phase.
  [[nodiscard]] const Equilibrium& values_of_phase(std::size_t k) const { return phases_[k].values; }

  /// By how much the state misses a specification: in the logarithm of T, p or rho, or in units of R T or R.
  [[nodiscard]] double excess(const Given& given) const {
    const double value = value_of(given.variable);
    return given.variable <= Variable::rho ? std::log(value / given.value)
                                           : (value - given.value) / unit_of(given.variable);
  }

  /// The derivatives of the `excess` of every variable in that of `moved`, with the phases in equilibrium and another
  /// variable `held`.
  std::array<double, 7> slopes(const FlashState& state, Variable moved, Variable held) {
    fill_jacobian(state, held, moved);
    step_.assign(size_, 0.0);
    step_[size_ - 1] = 1.0;
    solve_linear(jacobian_, size_, step_);
    std::array<double, 7> result{};
    for (std::size_t v = 0; v < result.size(); ++v)
      result[v] = std::inner_product(step_.begin(), step_.end(), gradients_[v].begin(), 0.0);
    return result;
  }

  /// The change of a variable that is one unit of `excess`.
  [[nodiscard]] double unit_of(Variable variable) const {
    if (variable <= Variable::rho) return value_of(variable);
    if (variable == Variable::quality) return 1.0;
    return variable == Variable::s ? model_->R : model_->R * value_of(Variable::T);
  }

  static std::size_t index_of(Variable variable) { return static_cast<std::size_t>(variable); }

 private:
  struct ExpandedPhase {
    Expansion expansion;
    Equilibrium values;
  };

  // The places of the unknowns.
  [[nodiscard]] std::size_t ln_x(std::size_t k, std::size_t i) const { return k * (n_ + 1) + i; }
  [[nodiscard]] std::size_t amount(std::size_t k) const { return ln_x(k, n_); }
  [[nodiscard]] std::size_t ln_T() const { return size_ - 2; }
  [[nodiscard]] std::size_t ln_p() const { return size_ - 1; }

  double& value(Variable variable) { return values_[index_of(variable)]; }
  Vector& gradient(Variable variable) { return gradients_[index_of(variable)]; }

  /// Adds the phase `k` to the whole's volume, which stands in the place of the density, and to its enthalpy, its
  /// entropy and the vapour's amount on the basis.
  bool add_phase(const FlashState& state, std::size_t k) {
    const Point& phase = state.phases[k];
    Expansion& e = phases_[k].expansion;
    e.T = state.T;
    e.rho = phase.rho;
    if (!e.evaluate(*model_, phase.x)) return false;
    Equilibrium& own = phases_[k].values;
    own = caloric_->values_of(e, phase.x);
    own.p = state.p;
    for (std::size_t i = 0; i < n_; ++i) partials_[k * n_ + i] = caloric_->partial_molar(e, i, phase.ln_x[i]);
    const double moles = state.amounts[k];
    const auto add = [&](Variable variable, double molar, double by_ln_T, double by_ln_p, const auto& partial) {
      value(variable) += moles * molar;
      Vector& row = gradient(variable);
      row[amount(k)] = molar;
      row[ln_T()] += moles * by_ln_T;
      row[ln_p()] += moles * by_ln_p;
      for (std::size_t i = 0; i < n_; ++i) row[ln_x(k, i)] = moles * phase.x[i] * (partial(i) - molar);
    };
    const double v = 1.0 / e.rho;
    const double v_by_ln_T = v * e.by_T / e.by_rho;
    const double cp = own.cv + model_->R * e.by_T * e.by_T / e.by_rho;
    const PartialMolar* partials = &partials_[k * n_];
    add(Variable::rho, v, v_by_ln_T, -state.p * v * v / own.dp_drho, [&](std::size_t i) { return partials[i].volume; });
    add(Variable::h, own.h(), state.T * cp, state.p * (v - v_by_ln_T),
        [&](std::size_t i) { return partials[i].enthalpy; });
    add(Variable::s, own.s, cp, -state.p * v_by_ln_T / state.T, [&](std::size_t i) { return partials[i].entropy; });
    if (k != state.vapor) return true;
    const double feed_mass = caloric_->molar_mass(feed_->x);
    const auto weight = [&](double molar_mass) { return basis_ == Basis::mass ? molar_mass / feed_mass : 1.0; };
    add(Variable::quality, weight(caloric_->molar_mass(phase.x)), 0.0, 0.0,
        [&](std::size_t i) { return weight(caloric_->component(i).molar_mass); });
    return true;
  }

  /// Turns the sums into values, and their gradients into those of the `excess`.
  void finish_totals(const FlashState& state) {
    const double volume = value(Variable::rho);
    value(Variable::T) = state.T;
    value(Variable::p) = state.p;
    value(Variable::rho) = 1.0 / volume;
    value(Variable::u) = value(Variable::h) - state.p * volume;
    gradient(Variable::T)[ln_T()] = 1.0;
    gradient(Variable::p)[ln_p()] = 1.0;
    gradient(Variable::u)[ln_p()] = -state.p * volume;
    for (std::size_t m = 0; m < size_; ++m) {
      gradient(Variable::u)[m] += gradient(Variable::h)[m] - state.p * gradient(Variable::rho)[m];
      gradient(Variable::rho)[m] /= -volume;
      for (const Variable variable : {Variable::h, Variable::s, Variable::u})
        gradient(variable)[m] /= unit_of(variable);
    }
  }

  /// Adds `factor` times the gradient of ln f of the component `i` in the phase `k` to a `row`.
  void add_fugacity_slopes(const FlashState& state, std::size_t k, std::size_t i, double factor, double* row) const {
    const Expansion& e = phases_[k].expansion;
    const double RT = model_->R * state.T;
    for (std::size_t j = 0; j < n_; ++j)
      row[ln_x(k, j)] += factor * state.phases[k].x[j] * (e.d.h[i * n_ + j] - e.dP_dc[i] * e.dP_dc[j] / e.by_rho);
    row[ln_x(k, i)] += factor;
    row[ln_T()] -= factor * partials_[k * n_ + i].residual_enthalpy / RT;
    row[ln_p()] += factor * partials_[k * n_ + i].volume * state.p / RT;
  }

  /// Also fills `step_` with minus the residuals, but for those of the specifications.
  void fill_jacobian(const FlashState& state, Variable first, Variable second) {
    jacobian_.assign(size_ * size_, 0.0);
    step_.assign(size_, 0.0);
    const std::size_t count = state.phases.size();
    for (std::size_t i = 0; i < n_; ++i) {
      // The rows of the first phase hold the mass balance, and those of the others their fugacities against its.
      double* const balance = &jacobian_[ln_x(0, i) * size_];
      const double weight = std::min(1.0, Sizes::like_ratio / sizes_[i]);
      step_[ln_x(0, i)] = 1.0;
      for (std::size_t k = 0; k < count; ++k) {
        const Point& phase = state.phases[k];
        balance[amount(k)] = phase.x[i] / feed_->x[i];
        balance[ln_x(k, i)] = state.amounts[k] * balance[amount(k)];
        step_[ln_x(0, i)] -= balance[ln_x(k, i)];
        jacobian_[amount(k) * size_ + ln_x(k, i)] = phase.x[i];
        if (k == 0) continue;
        add_fugacity_slopes(state, k, i, weight, &jacobian_[ln_x(k, i) * size_]);
        add_fugacity_slopes(state, 0, i, -weight, &jacobian_[ln_x(k, i) * size_]);
        step_[ln_x(k, i)] = weight * (state.phases[0].ln_f(i) - phase.ln_f(i));
      }
    }
    std::copy_n(gradient(first).data(), size_, &jacobian_[(size_ - 2) * size_]);
    std::copy_n(gradient(second).data(), size_, &jacobian_[(size_ - 1) * size_]);
  }

  /// The largest change of a logarithm, or of a phase's share of a component; NaN if there is no step.
  [[nodiscard]] double length_of_step(const FlashState& state) const {
    if (!math::is_finite(std::accumulate(step_.begin(), step_.end(), 0.0))) return not_a_number;
    double length = std::max(std::abs(step_[ln_T()]), std::abs(step_[ln_p()]));
    for (std::size_t k = 0; k < state.phases.size(); ++k) {
      for (std::size_t i = 0; i < n_; ++i) {
        const double share = step_[amount(k)] * state.phases[k].x[i] / feed_->x[i];
        length = std::max({length, std::abs(step_[ln_x(k, i)]) / sizes_[i], std::abs(share)});
      }
    }
    return length;
  }

  /// A quality needs its vapour and one liquid, even without an amount.
  static bool must_stay(const FlashState& state, std::size_t k, bool keeps_vapor) {
    return keeps_vapor && (k == state.vapor || state.phases.size() == 2);
  }

  bool drop_vanished_phase(FlashState& state, bool keeps_vapor) const {
    for (std::size_t k = 0; k < state.phases.size(); ++k) {
      if (state.amounts[k] > 0.0 || step_[amount(k)] >= 0.0 || must_stay(state, k, keeps_vapor)) continue;
      state.erase(k);
      if (state.vapor == k) state.vapor.reset();
      if (state.vapor && *state.vapor > k) state.vapor = *state.vapor - 1;
      return true;
    }
    return false;
  }

  [[nodiscard]] double allowed_share(const FlashState& state, bool has_gas, bool keeps_vapor) {
    using namespace flash_newton;
    double share = std::min(1.0, longest_T_step / std::abs(step_[ln_T()]));
    if (has_gas) share = std::min(share, longest_p_step / std::abs(step_[ln_p()]));
    for (std::size_t k = 0; k < state.phases.size(); ++k) {
      for (std::size_t i = 0; i < n_; ++i)
        share = std::min(share, sizes_.allowed_share(state.phases[k], i, step_[ln_x(k, i)]));
      // The step ends where the first phase has vanished, for sure.
      if (step_[amount(k)] < 0.0 && !must_stay(state, k, keeps_vapor))
        share = std::min(share, -state.amounts[k] / step_[amount(k)] * (1.0 + 4.0 * epsilon<double>()));
    }
    if (!has_gas && share * step_[ln_p()] < -greatest_p_drop) {
      share = -greatest_p_drop / step_[ln_p()];
      ++p_drops_;
    }
    return share;
  }

  bool take_step(FlashState& state, bool keeps_vapor) {
    const auto is_gas = [](const Point& phase) { return phase.packing < flash_newton::densest_gas; };
    const bool has_gas = std::any_of(state.phases.begin(), state.phases.end(), is_gas);
    for (double share = allowed_share(state, has_gas, keeps_vapor); halvings_ <= flash_newton::max_halvings;
         share *= 0.5) {
      next_ = state;
      next_.T *= std::exp(share * step_[ln_T()]);
      next_.p *= has_gas ? std::exp(share * step_[ln_p()]) : 1.0 + share * step_[ln_p()];
      for (std::size_t k = 0; k < state.phases.size(); ++k) {
        for (std::size_t i = 0; i < n_; ++i) next_.phases[k].ln_x[i] += share * step_[ln_x(k, i)];
        next_.phases[k].scale_logarithms();
        next_.amounts[k] = std::max(state.amounts[k] + share * step_[amount(k)], 0.0);
      }
      if (move_phases(*model_, next_, state.p / state.T)) {
        std::swap(state, next_);
        return true;
      }
      ++halvings_;
    }
    return false;
  }

  static bool has_distinct_phases(const FlashState& state) {
    for (std::size_t k = 0; k < state.phases.size(); ++k) {
      for (std::size_t j = 0; j < k; ++j) {
        if (state.phases[k].distance_to(state.phases[j]) < flash_newton::same_phase) return false;
      }
    }
    return true;
  }

  CaloricModel* caloric_;
  Evaluator* model_;
  const Point* feed_;
  Basis basis_;
  std::size_t n_;
  std::size_t size_ = 0;  ///< The number of unknowns
  Sizes sizes_;
  bool has_sizes_ = false;
  std::vector<ExpandedPhase> phases_;
  std::vector<PartialMolar> partials_;
  std::array<double, 7> values_{};  ///< By `Variable`
  std::array<Vector, 7> gradients_;
  Vector jacobian_, step_;
  FlashState next_;
  int halvings_ = 0, p_drops_ = 0;
};

}  // namespace binodal::detail::mix
