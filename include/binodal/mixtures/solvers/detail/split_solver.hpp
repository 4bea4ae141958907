// The least Gibbs energy of a given set of phases: by substitution, which also tells which of them vanish, and then by
// Newton's method in their amounts. Each component's balance is left to the phase that has most of it, its owner, so
// that traces keep their digits.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/isobar.hpp"
#include "binodal/mixtures/solvers/detail/phase_amounts.hpp"
#include "binodal/mixtures/solvers/detail/split.hpp"

namespace binodal::detail::mix {
namespace split_search {

inline constexpr int max_steps = 300;
inline constexpr int max_substitutions = 40;
/// A phase without an amount gets so many substitutions to come back.
inline constexpr int max_empty_steps = 8;
/// Above this imbalance, substitution is tried first while it works, and above the second always.
inline constexpr double far_imbalance = 0.03;
inline constexpr double very_far_imbalance = 3.0;
/// Substitution is extrapolated while each step cuts the imbalance to less than this share.
inline constexpr double slowest_ratio = 0.7;
/// The square of this relative step is below the stated accuracy.
inline constexpr double last_step = 1e-7;
/// A relative step below this hardly changes the Hessian.
inline constexpr double short_step = 1e-4;
/// Within the tolerance, an imbalance above rounding gets at most so many more steps.
inline constexpr double imbalance_rounding = 2e-15;
inline constexpr int max_polishing_steps = 5;
/// An imbalance of so many tolerances is accepted where no step improves on it.
inline constexpr double stalled_tolerances = 10.0;
/// The Gibbs energy is known to this share of the tolerance, and a step may raise it by this share of 1 + its size.
inline constexpr double gibbs_per_tolerance = 1e-2;
inline constexpr double gibbs_rounding = 1e-14;
/// A step that does not lower it is cut to this share, at most so many times.
inline constexpr double step_cut = 0.4;
inline constexpr int max_step_cuts = 20;
/// Phases closer than this are one.
inline constexpr double same_phase = 1e-6;
/// A step takes at most this share of a phase. One that is so drained so many times running is taken away.
inline constexpr double greatest_drain = 0.9;
inline constexpr int max_drains = 12;
/// After so many steps that the end of a branch has stopped, there is no equilibrium to reach.
inline constexpr int max_branch_ends = 30;
/// A new phase starts with at most this amount, and this share of any component; each further try has that share again.
inline constexpr double first_amount = 1e-2;
inline constexpr double first_share = 0.1;
inline constexpr int max_first_tries = 12;

}  // namespace split_search

/// How a phase without an amount gets one.
enum class Opening : std::uint8_t {
  substitution,  ///< Quick, but it may go uphill.
  small_amount,  ///< From there on, every step goes downhill.
};

class SplitSolver {
 public:
  SplitSolver(Isobar& isobar, const Point& feed, const Sizes& sizes)
      : isobar_(&isobar), feed_(&feed), sizes_(&sizes), n_(feed.x.size()) {}

  /// Finds the equilibrium of the phases of `split`, of which the last is new. Returns whether the result passes its
  /// checks. Whether it is stable is the caller's question.
  bool solve(Split& split, Opening opening) {
    differences_.resize(0);
    drains_ = 0;
    branch_ends_ = 0;
    has_hessian_ = false;
    if (!(opening == Opening::substitution ? substitute(split) : add_small_amount(split))) return false;
    std::swap(split, next_);
    if (!iterate(split, opening == Opening::substitution)) return false;
    const auto is_phase = [&](const Point& phase) { return isobar_->is_phase(phase); };
    if (!std::all_of(split.phases.begin(), split.phases.end(), is_phase)) {
      isobar_->checks_each_root = true;
      return false;
    }
    return split.adds_up_to(feed_->x) && split.phases.size() <= n_ &&
           split.imbalance(*sizes_) < split_search::stalled_tolerances * split.tolerance();
  }

 private:
  /// The amount of a component in a phase that is not its owner.
  struct Unknown {
    std::size_t phase, component;
    double scale;
  };

  bool iterate(Split& split, bool may_substitute) {
    using namespace split_search;
    int empty_steps = 0;
    int polishing_steps = 0;
    for (int count = 0; count < max_steps && branch_ends_ < max_branch_ends; ++count) {
      if (!remove_surplus_phases(split, empty_steps >= max_empty_steps)) return false;
      if (split.phases.size() == 1) return true;
      const double imbalance = split.imbalance(*sizes_);
      const bool has_empty = split.has_empty_phase();
      empty_steps = has_empty ? empty_steps + 1 : 0;
      if (!has_empty && imbalance < split.tolerance()) ++polishing_steps;
      if (!has_empty && (imbalance < imbalance_rounding || polishing_steps > max_polishing_steps)) return true;
      const bool is_far = imbalance > (may_substitute ? far_imbalance : very_far_imbalance);
      if (has_empty || is_far || (may_substitute && drains_ > 0)) {
        const bool is_lower =
            substitute(split) && next_.gibbs() <= split.gibbs() + gibbs_per_tolerance * split.tolerance();
        if (is_lower) std::swap(split, next_);
        may_substitute = may_substitute && is_lower && count < max_substitutions;
        if (has_empty && !is_lower) empty_steps = max_empty_steps;
        if (is_lower || has_empty) continue;
      }
      const std::optional<double> length = newton_step(split, imbalance);
      if (!length) return true;
      if (*length < last_step && split.imbalance(*sizes_) < split.tolerance()) return true;
    }
    return false;
  }

  [[nodiscard]] static double moles(const Split& split, std::size_t k, std::size_t i) {
    return split.amounts[k] * split.phases[k].x[i];
  }

  void find_owners(const Split& split) {
    owners_.assign(n_, 0);
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t k = 1; k < split.phases.size(); ++k) {
        if (moles(split, k, i) > moles(split, owners_[i], i)) owners_[i] = k;
      }
    }
  }

  /// Gives `next_` the amounts and densities of `split` to start from.
  void prepare_next(const Split& split) {
    next_.amounts = split.amounts;
    next_.phases.resize(split.phases.size());
    for (std::size_t k = 0; k < split.phases.size(); ++k) {
      next_.phases[k].ln_x.resize(n_);
      next_.phases[k].rho = split.phases[k].rho;
      next_.phases[k].packing = split.phases[k].packing;
    }
  }

  bool place(Point& phase, double last_step) {
    const bool is_placed = isobar_->place(phase, Root::as_before, last_step);
    if (isobar_->has_met_branch_end()) ++branch_ends_;
    return is_placed;
  }

  /// Places the phases of `next_`, whose `ln_x` are the logarithms of their moles. Each component is scaled to the
  /// feed.
  bool place_next() {
    for (std::size_t i = 0; i < n_; ++i) {
      double largest = -infinity;
      for (const Point& phase : next_.phases) largest = std::max(largest, phase.ln_x[i]);
      double sum = 0.0;
      for (const Point& phase : next_.phases)
        sum += phase.ln_x[i] == largest ? 1.0 : std::exp(std::max(phase.ln_x[i] - largest, ln_least_fraction));
      const double shift = feed_->ln_x[i] - largest - std::log(sum);
      for (Point& phase : next_.phases) phase.ln_x[i] += shift;
    }
    for (std::size_t k = 0; k < next_.phases.size(); ++k) {
      next_.amounts[k] = std::exp(next_.phases[k].scale_logarithms());
      if (!place(next_.phases[k], density_search::exact_step)) return false;
    }
    return true;
  }

  /// Fills `next_` with the phases of `split`, with the moles scaled to the feed.
  bool rebalance(const Split& split) {
    prepare_next(split);
    for (std::size_t k = 0; k < split.phases.size(); ++k) {
      const double ln_amount = std::log(split.amounts[k]);
      for (std::size_t i = 0; i < n_; ++i) next_.phases[k].ln_x[i] = ln_amount + split.phases[k].ln_x[i];
    }
    return place_next();
  }

  /// Fills `next_` with so little of the last phase that the Gibbs energy falls.
  bool add_small_amount(Split split) {
    using namespace split_search;
    const double before = split.gibbs();
    const std::size_t last = split.phases.size() - 1;
    split.amounts[last] = first_amount / sizes_->mean(split.phases[last].x);
    for (std::size_t i = 0; i < n_; ++i)
      split.amounts[last] = std::min(split.amounts[last], first_share * feed_->x[i] / split.phases[last].x[i]);
    for (int count = 0; count < max_first_tries; ++count) {
      if (rebalance(split) && next_.gibbs() <= before + gibbs_rounding * (1.0 + std::abs(before))) return true;
      split.amounts[last] *= first_share;
    }
    return false;
  }

  /// Merges phases that have met, and takes away those that have vanished.
  bool remove_surplus_phases(Split& split, bool removes_empty) {
    const std::size_t before = split.phases.size();
    if (drains_ >= split_search::max_drains) split.erase(drained_);
    for (std::size_t k = split.phases.size(); k-- > 0;) {
      bool is_surplus = removes_empty && split.amounts[k] == 0.0;
      for (std::size_t j = 0; j < k && !is_surplus; ++j) {
        is_surplus = split.phases[k].distance_to(split.phases[j]) < split_search::same_phase;
        if (is_surplus) split.amounts[j] += split.amounts[k];
      }
      if (is_surplus) split.erase(k);
    }
    if (split.phases.size() == before) return true;
    drains_ = 0;
    has_hessian_ = false;
    if (split.has_empty_phase()) return true;
    if (!rebalance(split)) return false;
    std::swap(split, next_);
    return true;
  }

  /// Substitution between two phases shrinks their differences in ln f by a steady ratio. After a plain step, this is
  /// the share of them that the steps after the next would add.
  double extrapolation(const Split& split) {
    const bool has_last = !differences_.empty();
    differences_.resize(split.phases.size() == 2 && !split.has_empty_phase() ? n_ : 0);
    double product = 0.0;
    double square = 0.0;
    for (std::size_t i = 0; i < differences_.size(); ++i) {
      const double difference = split.phases[1].ln_f(i) - split.phases[0].ln_f(i);
      product += has_last ? difference * differences_[i] : 0.0;
      square += difference * difference;
      differences_[i] = difference;
    }
    const double ratio = square / product;
    return has_last && ratio > 0.0 && ratio < split_search::slowest_ratio && square < 1.0 ? ratio / (1.0 - ratio) : 0.0;
  }

  /// The last step of the density searches that follow a substitution.
  [[nodiscard]] double last_density_step(const Split& split) const {
    if (split.phases.size() != 2 || sizes_->are_unlike()) return density_search::exact_step;
    double square = 0.0;
    for (std::size_t i = 0; i < n_; ++i) {
      const double difference = split.phases[1].ln_f(i) - split.phases[0].ln_f(i);
      square += std::min(split.phases[0].x[i], split.phases[1].x[i]) * difference * difference;
    }
    return last_step_at(square);
  }

  /// Fills `next_` with the split that the present fugacity coefficients give.
  bool substitute(const Split& split) {
    const std::size_t count = split.phases.size();
    has_hessian_ = false;
    prepare_next(split);
    K_.resize(count * n_);
    const double beyond = extrapolation(split);
    for (std::size_t i = 0; i < n_; ++i) {
      const auto ln_phi = [&](std::size_t k) {
        return split.phases[k].ln_phi[i] + (k == 1 && beyond > 0.0 ? beyond * differences_[i] : 0.0);
      };
      double least = infinity;
      for (std::size_t k = 0; k < count; ++k) least = std::min(least, ln_phi(k));
      for (std::size_t k = 0; k < count; ++k) {
        const double ln_K = least - ln_phi(k);
        next_.phases[k].ln_x[i] = ln_K;
        K_[k * n_ + i] = ln_K == 0.0 ? 1.0 : std::exp(std::max(ln_K, ln_least_fraction));
      }
    }
    if (beyond > 0.0) differences_.resize(0);
    solve_amounts(K_, feed_->x, next_.amounts);
    for (std::size_t i = 0; i < n_; ++i) {
      const double shift = feed_->ln_x[i] - std::log(share_sum(K_, next_.amounts, n_, i));
      for (Point& phase : next_.phases) phase.ln_x[i] += shift;
    }
    const double last_step = last_density_step(split);
    return std::all_of(next_.phases.begin(), next_.phases.end(), [&](Point& phase) {
      phase.scale_logarithms();
      return place(phase, last_step);
    });
  }

  /// Chooses the unknowns, and fills the lower triangle of the Hessian in them.
  void fill_hessian(const Split& split) {
    unknowns_.clear();
    unknowns_.reserve((split.phases.size() - 1) * n_);
    for (std::size_t k = 0; k < split.phases.size(); ++k) {
      for (std::size_t i = 0; i < n_; ++i) {
        if (k == owners_[i]) continue;
        const double root = std::sqrt(split.amounts[k]) * std::sqrt(split.phases[k].x[i]);
        unknowns_.push_back({k, i, root / std::sqrt(1.0 + moles(split, k, i) / moles(split, owners_[i], i))});
      }
    }
    const std::size_t size = unknowns_.size();
    hessian_.assign(size * size, 0.0);
    gains_.resize(size);
    for (std::size_t k = 0; k < split.phases.size(); ++k) {
      isobar_->composition_slopes(split.phases[k], slopes_);
      for (std::size_t i = 0; i < n_; ++i) slopes_[i * n_ + i] += 1.0 / split.phases[k].x[i];
      const double per_root = 1.0 / std::sqrt(split.amounts[k]);
      for (std::size_t a = 0; a < size; ++a) {
        const auto [phase, i, scale] = unknowns_[a];
        // What this phase gains as the unknown rises: it is the unknown's own phase, or the owner, or neither.
        gains_[a] = scale * per_root * (static_cast<double>(phase == k) - static_cast<double>(owners_[i] == k));
        for (std::size_t b = 0; b <= a && gains_[a] != 0.0; ++b)
          hessian_[a * size + b] += gains_[a] * (gains_[b] * (slopes_[i * n_ + unknowns_[b].component] - 1.0));
      }
    }
  }

  /// Fills `changes_` with the relative changes of all moles, and returns whether the step is Newton's. After a short
  /// step, the last Hessian serves once more.
  bool find_step(const Split& split) {
    find_owners(split);
    const auto is_owner = [&](const Unknown& unknown) { return unknown.phase == owners_[unknown.component]; };
    const bool is_reused = has_hessian_ && std::none_of(unknowns_.begin(), unknowns_.end(), is_owner);
    if (!is_reused) fill_hessian(split);
    step_.resize(unknowns_.size());
    for (std::size_t a = 0; a < unknowns_.size(); ++a) {
      const auto [k, i, scale] = unknowns_[a];
      step_[a] = scale * (split.phases[k].ln_f(i) - split.phases[owners_[i]].ln_f(i));
    }
    if (is_reused) downhill_.repeat(step_);
    has_hessian_ = !is_reused && downhill_.find(hessian_, step_);
    changes_.assign(split.phases.size() * n_, 0.0);
    for (std::size_t a = 0; a < unknowns_.size(); ++a) {
      const auto [k, i, scale] = unknowns_[a];
      changes_[k * n_ + i] = step_[a] / split.amounts[k] * (scale / split.phases[k].x[i]);
      changes_[owners_[i] * n_ + i] -= step_[a] * (scale / moles(split, owners_[i], i));
    }
    return is_reused || has_hessian_;
  }

  /// Parts the changes into the `growths_` of the phases and the changes of ln x. Returns the share that may be taken.
  double limit_step(const Split& split) {
    growths_.resize(split.phases.size());
    double length = 1.0;
    double drained_length = 1.0;
    for (std::size_t k = 0; k < split.phases.size(); ++k) {
      const Point& phase = split.phases[k];
      growths_[k] = std::inner_product(phase.x.begin(), phase.x.end(), &changes_[k * n_], 0.0);
      if (growths_[k] * drained_length < -split_search::greatest_drain) {
        drained_length = -split_search::greatest_drain / growths_[k];
        drained_ = k;
      }
      for (std::size_t i = 0; i < n_; ++i) {
        changes_[k * n_ + i] -= growths_[k];
        length = std::min(length, sizes_->allowed_share(phase, i, changes_[k * n_ + i]));
      }
    }
    drains_ = drained_length < length ? drains_ + 1 : 0;
    return std::min(length, drained_length);
  }

  /// Returns the largest relative change that the full step would make, or nothing if no step goes down. The potentials
  /// are nearly straight in the logarithms of the fractions, so the step is taken in those.
  std::optional<double> newton_step(Split& split, double imbalance) {
    using namespace split_search;
    differences_.resize(0);
    const bool is_newton = find_step(split);
    double largest = 0.0;
    for (const double change : changes_) largest = std::max(largest, std::abs(change));
    double length = limit_step(split);
    const double before = split.gibbs();
    for (int count = 0; count < max_step_cuts && branch_ends_ < max_branch_ends; ++count, length *= step_cut) {
      prepare_next(split);
      for (std::size_t k = 0; k < split.phases.size(); ++k) {
        const double ln_amount = std::log(split.amounts[k] * (1.0 + length * growths_[k]));
        for (std::size_t i = 0; i < n_; ++i)
          next_.phases[k].ln_x[i] = ln_amount + split.phases[k].ln_x[i] + length * changes_[k * n_ + i];
      }
      if (!place_next()) continue;
      const double rise = next_.gibbs() - before;
      const bool is_better_balanced = rise < split.tolerance() && next_.imbalance(*sizes_) < 0.5 * imbalance;
      if (!(rise <= gibbs_rounding * (1.0 + std::abs(before))) && !is_better_balanced) continue;
      std::swap(split, next_);
      has_hessian_ = has_hessian_ && largest < short_step;
      return is_newton ? largest : 1.0;
    }
    return std::nullopt;
  }

  Isobar* isobar_;
  const Point* feed_;
  const Sizes* sizes_;
  std::size_t n_;
  Split next_;
  Vector K_, differences_, changes_, growths_, step_, gains_, hessian_, slopes_;
  DownhillStep downhill_;
  Indices owners_;
  std::vector<Unknown> unknowns_;
  std::size_t drained_ = 0;
  int drains_ = 0, branch_ends_ = 0;
  bool has_hessian_ = false;  ///< Whether `downhill_` holds Newton's, from next to here
};

}  // namespace binodal::detail::mix
