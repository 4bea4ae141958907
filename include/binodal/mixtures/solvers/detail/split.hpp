// The least Gibbs energy of a given set of phases: by substitution, which also tells which of them vanish, and then by
// Newton's method in their amounts. Each component's balance is left to the phase that has most of it, so that traces
// keep their digits.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/isobar.hpp"
#include "binodal/mixtures/solvers/detail/phase_amounts.hpp"

namespace binodal::detail::mix {

struct Split {
  std::vector<Point> phases;
  Vector amounts;

  [[nodiscard]] double gibbs() const {
    double sum = 0.0;
    for (std::size_t k = 0; k < phases.size(); ++k) sum += amounts[k] * phases[k].gibbs();
    return sum;
  }

  /// The largest difference in the logarithm of a fugacity, but for fractions too small to hold.
  [[nodiscard]] double imbalance() const {
    double largest = 0.0;
    for (std::size_t i = 0; i < phases[0].x.size(); ++i) {
      const double ln_f = richest_in(phases, i).ln_f(i);
      for (const Point& phase : phases) {
        const double lack = ln_f - phase.ln_f(i);
        if (phase.x[i] > vanishing_fraction || phase.x[i] * std::exp(lack) > 10.0 * vanishing_fraction)
          largest = std::max(largest, std::abs(lack));
      }
    }
    return largest;
  }

  /// The imbalance that counts as none. Next to the limit of the density, rounding leaves more.
  [[nodiscard]] double tolerance() const {
    double room = 1.0;
    for (const Point& phase : phases) room = std::min(room, 1.0 - phase.packing);
    return std::max(1e-11, 2e-14 / (room * room));
  }

  void erase(std::size_t k) {
    phases.erase(phases.begin() + static_cast<std::ptrdiff_t>(k));
    amounts.erase(k);
  }
};

namespace split_search {

inline constexpr int max_steps = 300;
/// A phase without an amount gets so many substitutions to come back.
inline constexpr int grace = 8;
/// Above this imbalance, substitution is tried first.
inline constexpr double far = 0.03;
/// Substitution is extrapolated while each step cuts the imbalance to less than this share.
inline constexpr double slowest_ratio = 0.7;
/// The square of this relative step is below the stated accuracy.
inline constexpr double last_step = 1e-7;
/// A relative step below this hardly changes the Hessian. Longer ones, up to the second, are taken in logarithms.
inline constexpr double short_step = 1e-4;
inline constexpr double longest_bent_step = 0.8;
/// Phases closer than this are one.
inline constexpr double same_phase = 1e-6;
/// A phase that Newton's method would empty so many times running is taken away.
inline constexpr int max_squeezes = 10;

}  // namespace split_search

class SplitSolver {
 public:
  SplitSolver(Isobar& isobar, const Vector& z) : isobar_(&isobar), z_(&z), n_(z.size()) {}

  /// Adds `newcomer` to the phases of `split`, and finds their equilibrium. With `is_careful` it starts from a small
  /// amount of it and takes only Newton's steps, which is slower but cannot go uphill.
  bool solve(Split& split, const Point& newcomer, bool is_careful) {
    split.phases.push_back(newcomer);
    split.amounts.push_back(0.0);
    misses_.resize(0);
    if (is_careful ? !seed(split) : !substitute(split)) return false;
    if (!is_careful) std::swap(split, next_);
    int idle = 0;
    int settled = 0;
    bool may_substitute = !is_careful;
    squeezes_ = 0;
    has_matrix_ = false;
    for (int count = 0; count < split_search::max_steps; ++count) {
      if (!tidy(split, idle >= split_search::grace)) return false;
      const double imbalance = split.imbalance();
      const bool has_idle = std::count(split.amounts.begin(), split.amounts.end(), 0.0) > 0;
      idle = has_idle ? idle + 1 : 0;
      if (split.phases.size() == 1 ||
          (!has_idle && imbalance < split.tolerance() && (imbalance < 2e-15 || ++settled > 5)))
        return true;
      if (has_idle || (may_substitute && (imbalance > split_search::far || squeezes_ > 0)) || imbalance > 3.0) {
        const bool is_better = substitute(split) && next_.gibbs() <= split.gibbs() + 1e-2 * split.tolerance();
        if (is_better) std::swap(split, next_);
        may_substitute = may_substitute && is_better && count < 40;
        if (has_idle && !is_better) idle = split_search::grace;
        if (is_better || has_idle) continue;
      }
      const double length = newton_step(split, imbalance);
      if (math::is_nan(length)) return imbalance < 10.0 * split.tolerance();
      if (length < split_search::last_step && split.imbalance() < split.tolerance()) return true;
    }
    return false;
  }

 private:
  /// The amount of component i in phase k.
  double& moles(std::size_t k, std::size_t i) { return moles_[k * n_ + i]; }

  void count_moles(const Split& split) {
    moles_.resize(split.phases.size() * n_);
    owners_.assign(n_, 0);
    for (std::size_t k = 0; k < split.phases.size(); ++k) {
      for (std::size_t i = 0; i < n_; ++i) {
        moles(k, i) = split.amounts[k] * split.phases[k].x[i];
        if (moles(k, i) > moles(owners_[i], i)) owners_[i] = k;
      }
    }
  }

  /// Gives `next_` the amounts and densities of `split` to start from.
  void prepare_next(const Split& split) {
    next_.amounts = split.amounts;
    next_.phases.resize(split.phases.size());
    for (std::size_t k = 0; k < split.phases.size(); ++k) {
      next_.phases[k].x.resize(n_);
      next_.phases[k].rho = split.phases[k].rho;
      next_.phases[k].packing = split.phases[k].packing;
    }
  }

  /// Sets the phases of `split` from the amounts in `from`, with what is left of each component for its owner.
  bool place(Split& split, Vector& from) {
    for (std::size_t i = 0; i < n_; ++i) {
      double rest = (*z_)[i];
      for (std::size_t k = 0; k < split.phases.size(); ++k) rest -= k == owners_[i] ? 0.0 : from[k * n_ + i];
      if (!(rest > 0.0)) return false;
      from[owners_[i] * n_ + i] = rest;
    }
    for (std::size_t k = 0; k < split.phases.size(); ++k) {
      Point& phase = split.phases[k];
      split.amounts[k] = 0.0;
      for (std::size_t i = 0; i < n_; ++i) split.amounts[k] += phase.x[i] = from[k * n_ + i];
      phase.scale_amounts();
      if (!isobar_->place(phase, Side::as_before)) return false;
    }
    return true;
  }

  bool seed(Split& split) {
    count_moles(split);
    double amount = 1e-2;
    for (std::size_t i = 0; i < n_; ++i)
      amount = std::min(amount, 0.1 * moles(owners_[i], i) / split.phases.back().x[i]);
    const double before = split.gibbs();
    for (int count = 0; count < 12; ++count, amount *= 0.1) {
      for (std::size_t i = 0; i < n_; ++i) moles(split.phases.size() - 1, i) = amount * split.phases.back().x[i];
      prepare_next(split);
      if (!place(next_, moles_) || next_.gibbs() > before + 1e-15) continue;
      std::swap(split, next_);
      return true;
    }
    return false;
  }

  /// Merges phases that have met, and takes away those that have vanished.
  bool tidy(Split& split, bool drops_idle) {
    const std::size_t before = split.phases.size();
    for (std::size_t k = before; k-- > 0;) {
      const bool is_least = split.amounts[k] == *std::min_element(split.amounts.begin(), split.amounts.end());
      bool goes = (drops_idle && split.amounts[k] == 0.0) || (squeezes_ >= split_search::max_squeezes && is_least);
      for (std::size_t j = 0; j < k && !goes; ++j) {
        goes = split.phases[k].distance_to(split.phases[j]) < split_search::same_phase;
        if (goes) split.amounts[j] += split.amounts[k];
      }
      if (goes) split.erase(k);
      if (goes) squeezes_ = 0;
    }
    if (split.phases.size() == before || std::count(split.amounts.begin(), split.amounts.end(), 0.0) > 0) return true;
    count_moles(split);
    return place(split, moles_);
  }

  /// Substitution between two phases shrinks their differences in ln f by a steady ratio. After a plain step, this is
  /// the share of them that the steps after the next would add.
  double extrapolation(const Split& split) {
    const bool has_last = !misses_.empty();
    misses_.resize(split.phases.size() == 2 && split.amounts[0] * split.amounts[1] > 0.0 ? n_ : 0);
    double product = 0.0;
    double square = 0.0;
    for (std::size_t i = 0; i < misses_.size(); ++i) {
      const double miss = split.phases[1].ln_f(i) - split.phases[0].ln_f(i);
      product += miss * misses_[i];
      square += miss * miss;
      misses_[i] = miss;
    }
    const double ratio = square / product;
    return has_last && ratio > 0.0 && ratio < split_search::slowest_ratio && square < 1.0 ? ratio / (1.0 - ratio) : 0.0;
  }

  /// Into `next_`.
  bool substitute(const Split& from) {
    Split& to = next_;
    const std::size_t count = from.phases.size();
    has_matrix_ = false;
    prepare_next(from);
    moles_.resize(count * n_);
    const double beyond = extrapolation(from);
    double square = 0.0;
    for (std::size_t i = 0; i < n_ && count == 2; ++i) {
      const double miss = from.phases[1].ln_f(i) - from.phases[0].ln_f(i);
      square += std::min(from.phases[0].x[i], from.phases[1].x[i]) * miss * miss;
    }
    const double last_step = last_step_at(square);
    for (std::size_t i = 0; i < n_; ++i) {
      const auto ln_phi = [&](std::size_t k) {
        return from.phases[k].ln_phi[i] + (k == 1 && beyond > 0.0 ? beyond * misses_[i] : 0.0);
      };
      double least = infinity;
      for (std::size_t k = 0; k < count; ++k) least = std::min(least, ln_phi(k));
      for (std::size_t k = 0; k < count; ++k) {
        const double gap = least - ln_phi(k);
        moles(k, i) = gap == 0.0 ? 1.0 : std::exp(std::max(gap, -650.0));
      }
    }
    if (beyond > 0.0) misses_.resize(0);
    solve_amounts(moles_, *z_, to.amounts);
    for (std::size_t i = 0; i < n_; ++i) {
      const double scale = (*z_)[i] / share_sum(moles_, to.amounts, n_, i);
      for (std::size_t k = 0; k < count; ++k) to.phases[k].x[i] = moles(k, i) * scale;
    }
    return std::all_of(to.phases.begin(), to.phases.end(), [&](Point& phase) {
      phase.scale_amounts();
      return isobar_->place(phase, Side::as_before, last_step);
    });
  }

  /// The scaled Hessian in the amounts that are not left to an owner.
  void expand(const Split& split) {
    const std::size_t size = moles_.size() - n_;
    unknowns_.clear();
    unknowns_.reserve(size);
    scales_.resize(size);
    for (std::size_t k = 0; k < split.phases.size(); ++k) {
      for (std::size_t i = 0; i < n_; ++i) {
        if (k == owners_[i]) continue;
        scales_[unknowns_.size()] = std::sqrt(moles(k, i) / (1.0 + moles(k, i) / moles(owners_[i], i)));
        unknowns_.emplace_back(k, i);
      }
    }
    matrix_.assign(size * size, 0.0);
    signs_.resize(size);
    for (std::size_t k = 0; k < split.phases.size(); ++k) {
      isobar_->composition_slopes(split.phases[k], slopes_);
      for (std::size_t i = 0; i < n_; ++i) slopes_[i * n_ + i] += 1.0 / split.phases[k].x[i];
      const double per_amount = 1.0 / split.amounts[k];
      for (std::size_t a = 0; a < size; ++a) {
        const auto [phase, i] = unknowns_[a];
        signs_[a] = scales_[a] * (static_cast<double>(phase == k) - static_cast<double>(owners_[i] == k));
        for (std::size_t b = 0; b <= a && signs_[a] != 0.0; ++b)
          matrix_[a * size + b] += signs_[a] * per_amount * (signs_[b] * (slopes_[i * n_ + unknowns_[b].second] - 1.0));
      }
    }
  }

  /// Fills `step_`, and returns whether it is Newton's. After a short step, the last matrix serves once more.
  bool find_step(const Split& split) {
    const bool is_reused = has_matrix_ && unknowns_.size() + n_ == moles_.size() &&
                           std::none_of(unknowns_.begin(), unknowns_.end(),
                                        [&](const auto& unknown) { return unknown.first == owners_[unknown.second]; });
    if (!is_reused) expand(split);
    step_.resize(unknowns_.size());
    for (std::size_t a = 0; a < unknowns_.size(); ++a) {
      const auto [k, i] = unknowns_[a];
      const Point& phase = split.phases[k];
      step_[a] =
          phase.x[i] <= vanishing_fraction ? 0.0 : scales_[a] * (phase.ln_f(i) - split.phases[owners_[i]].ln_f(i));
    }
    has_matrix_ = !is_reused && step_downhill(matrix_, step_, factor_);
    if (is_reused) step_by_factor(factor_, step_);
    return is_reused || has_matrix_;
  }

  /// The potentials are nearly straight in the logarithms of the amounts, so a full step is taken in those.
  void bend_step(Vector& to) {
    for (std::size_t i = 0; i < n_; ++i) {
      double sum = 0.0;
      for (std::size_t m = i; m < to.size(); m += n_)
        sum += to[m] = moles_[m] * ((moles_[m] + 0.5 * changes_[m]) / (moles_[m] - 0.5 * changes_[m]));
      for (std::size_t m = i; m < to.size(); m += n_) to[m] *= (*z_)[i] / sum;
    }
  }

  /// Returns the largest relative change that the full step would make, or NaN if no step goes down.
  double newton_step(Split& split, double imbalance) {
    count_moles(split);
    misses_.resize(0);
    const bool is_exact = find_step(split);
    changes_.assign(moles_.size(), 0.0);
    for (std::size_t a = 0; a < unknowns_.size(); ++a) {
      const auto [k, i] = unknowns_[a];
      changes_[k * n_ + i] = step_[a] * scales_[a];
      changes_[owners_[i] * n_ + i] -= step_[a] * scales_[a];
    }
    double largest = 0.0;
    double length = 1.0;
    for (std::size_t m = 0; m < moles_.size(); ++m) {
      largest = std::max(largest, std::abs(changes_[m]) / moles_[m]);
      if (changes_[m] < 0.0) length = std::min(length, -0.9 * moles_[m] / changes_[m]);
    }
    squeezes_ = length < 1.0 ? squeezes_ + 1 : 0;
    const double before = split.gibbs();
    for (int count = 0; count < 20; ++count, length *= 0.4) {
      slopes_.resize(moles_.size());
      for (std::size_t m = 0; m < moles_.size(); ++m) slopes_[m] = moles_[m] + length * changes_[m];
      if (length == 1.0 && largest < split_search::longest_bent_step && largest > split_search::short_step)
        bend_step(slopes_);
      prepare_next(split);
      if (!place(next_, slopes_)) continue;
      const double rise = next_.gibbs() - before;
      if (rise > 1e-14 * (1.0 + std::abs(before)) && !(rise < split.tolerance() && next_.imbalance() < 0.5 * imbalance))
        continue;
      std::swap(split, next_);
      has_matrix_ = has_matrix_ && largest < split_search::short_step;
      return is_exact ? largest : 1.0;
    }
    return not_a_number;
  }

  Isobar* isobar_;
  const Vector* z_;
  std::size_t n_;
  Split next_;
  Vector moles_, changes_, step_, scales_, signs_, matrix_, factor_, slopes_, misses_;
  Indices owners_;
  std::vector<std::pair<std::size_t, std::size_t>> unknowns_;  ///< A phase and a component
  int squeezes_ = 0;
  bool has_matrix_ = false;  ///< Whether `factor_` is Newton's, from next to here
};

}  // namespace binodal::detail::mix
