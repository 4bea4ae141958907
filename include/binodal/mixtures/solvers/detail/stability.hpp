// Michelsen's test of stability (Fluid Phase Equilib. 9 (1982) 1): a state is stable if no phase lies below the tangent
// plane of its Gibbs energy. This file chooses where the trial phases start.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/split.hpp"
#include "binodal/mixtures/solvers/detail/trial_descent.hpp"
#include "binodal/mixtures/solvers/detail/valley.hpp"

namespace binodal::detail::mix {
namespace stability {

/// A phase this far below the plane is below it beyond rounding.
inline constexpr double threshold = -2e-12;
/// The plane is uncertain by this share of the split's tolerance, and this many times its imbalance.
inline constexpr double plane_per_tolerance = 0.2;
inline constexpr double plane_per_imbalance = 2.0;
/// A phase this far below starts a flash as it is.
inline constexpr double clearly_below = -1e-2;
/// The logarithm of the other components' fractions in a pure liquid.
inline constexpr double ln_impurity = -23.0;
/// A lone phase below this packing is taken for a gas, and a pure component's root for no liquid.
inline constexpr double densest_gas = 0.25;
/// Beside a gas below this packing, the liquid of nearly its composition has been tried as its other root.
inline constexpr double thin_gas = 0.02;
/// Trials start at these shares of the way between two minima, of which at most so many are paired.
inline constexpr std::array<double, 3> between_shares{0.12, 0.5, 0.88};
inline constexpr std::size_t most_paired = 5;
/// The shares of the volume at which a polymer is tried, and those for a component whose own liquid is missing.
inline constexpr std::array<double, 5> polymer_shares{0.95, 0.6, 0.3, 0.1, 0.02};
inline constexpr std::array<double, 3> diluted_shares{0.9, 0.7, 0.5};
/// From its pure liquid, substitution can leap over the minimum of a molecule that is this many times larger than those
/// of the phases. So it is also tried at the next shares.
inline constexpr double large_ratio = 5.0;
inline constexpr std::array<double, 2> large_shares{0.6, 0.3};
/// A second minimum is sought on either side of a phase with less stiffness than this, and of any beside a thin
/// polymer, whose own liquid is below the next packing.
inline constexpr double soft = 0.35;
inline constexpr double thin_melt = 0.35;

}  // namespace stability

/// A phase is not below the plane of a split by less than that plane is uncertain.
inline double threshold_for(const Split& split, const Sizes& sizes) {
  double size = 1.0;
  for (const Point& phase : split.phases) size = std::max(size, sizes.mean(phase.x) / Sizes::like_ratio);
  return -size *
         (stability::plane_per_tolerance * split.tolerance() + stability::plane_per_imbalance * split.imbalance(sizes));
}

/// What a search for a phase below the plane is for.
enum class Wanted : std::uint8_t {
  start,   ///< The first one, which need not be at its minimum
  any,     ///< The first one that has a minimum
  lowest,  ///< The lowest of all
};

class StabilityTest {
 public:
  explicit StabilityTest(Isobar& isobar) : isobar_(&isobar), n_(isobar.model->size()), descent_(isobar) {
    place_pure_liquids();
  }

  /// A phase below the plane of `phases`, which are in equilibrium. Null if there is none; it holds until the next
  /// call.
  const Trial* find_below(std::span<const Point> phases, Wanted wanted, double threshold = stability::threshold) {
    restart(phases, wanted, threshold);
    // What forms in a lone gas is most likely a liquid.
    const bool is_gas = phases.size() == 1 && phases[0].packing < stability::densest_gas;
    const bool is_over =
        (is_gas ? from_ideal_solution() || from_ideal_gas() : from_ideal_gas() || from_ideal_solution()) ||
        from_pure_liquids(phases) || from_nearby(phases);
    return is_over || lowest_.tangent_plane_distance < threshold ? &lowest_ : nullptr;
  }

  /// Whether the starts next to `phases` and between them find no other minimum. It is a part of `find_below`.
  bool is_clear_nearby(std::span<const Point> phases) {
    restart(phases, Wanted::any, stability::threshold);
    return !from_nearby(phases) && descent_.minimum_count() == phases.size();
  }

  /// How many minima the last search knew, its phases included.
  [[nodiscard]] std::size_t minimum_count() const { return descent_.minimum_count(); }

  /// The liquid that first forms from the ideal gas of the composition `z`; its distance is ln(p_dew / p).
  std::optional<Trial> first_liquid(const Point& gas) {
    restart({}, Wanted::lowest, infinity);
    descent_.plane = gas.ln_x;
    levels_ = {-infinity, -infinity, infinity};
    least_packing_ = stability::densest_gas;
    if (!from_ideal_solution()) from_pure_liquids({&gas, 1});
    least_packing_ = 0.0;
    return lowest_.tangent_plane_distance < infinity ? std::optional(lowest_) : std::nullopt;
  }

  /// The minimum that a trial reaches from `start`, unless that is one of `phases`.
  std::optional<Trial> minimum_next_to(const Point& start, std::span<const Point> phases) {
    restart(phases, Wanted::lowest, infinity);
    levels_ = {-infinity, -infinity, infinity};
    descent_.trial.point = start;
    descend_on(Root::as_before);
    return lowest_.tangent_plane_distance < infinity ? std::optional(lowest_) : std::nullopt;
  }

  /// Whether a trial of the last search was below the plane when its branch ended.
  [[nodiscard]] bool has_blocked_trial() const { return has_blocked_trial_; }

  [[nodiscard]] const Sizes& sizes() const { return descent_.sizes; }

  /// Each component with the least of the others, as a liquid if it can be. One without any root has no density.
  [[nodiscard]] std::span<const Point> pure_liquids() const { return pure_; }

  /// The components whose liquid the model lacks here: as pure ones, or in a trial that was below the plane.
  [[nodiscard]] const Indices& missing_liquids() const { return missing_; }

 private:
  void place_pure_liquids() {
    pure_.resize(n_);
    Vector covolumes(n_);
    for (std::size_t i = 0; i < n_; ++i) {
      Point& pure = pure_[i];
      pure.ln_x.assign(n_, stability::ln_impurity);
      pure.ln_x[i] = 0.0;
      pure.scale_logarithms();
      if (!isobar_->place(pure, Root::liquid, density_search::rough_step)) pure.rho = 0.0;
      covolumes[i] = pure.rho > 0.0 ? pure.packing / pure.rho : 1.0 / isobar_->model->set(isobar_->T, pure.x);
      const bool is_liquid = pure.rho > 0.0 && pure.packing > stability::densest_gas;
      if (!is_liquid && !isobar_->has_one_loop && isobar_->lacks_liquid(pure.x)) missing_.push_back(i);
    }
    descent_.sizes = Sizes(covolumes);
    descent_.do_gases_mix = missing_.empty() && !sizes().are_unlike();
  }

  void restart(std::span<const Point> phases, Wanted wanted, double threshold) {
    wanted_ = wanted;
    threshold_ = threshold;
    has_blocked_trial_ = false;
    lowest_.tangent_plane_distance = infinity;
    // Where a liquid is missing, a trial far below the plane may yet have no minimum.
    const bool may_stop_early = isobar_->has_one_loop || (wanted == Wanted::start && missing_.empty());
    const bool is_lowest = wanted == Wanted::lowest;
    levels_ = {is_lowest ? -infinity : threshold, may_stop_early && !is_lowest ? stability::clearly_below : -infinity,
               0.0};
    descent_.plane.resize(n_);
    for (std::size_t i = 0; i < n_ && !phases.empty(); ++i) descent_.plane[i] = richest_in(phases, i).ln_f(i);
    descent_.restart(phases);
  }

  [[nodiscard]] bool is_missing(std::size_t i) const { return std::count(missing_.begin(), missing_.end(), i) > 0; }

  /// Near its own critical point a polymer mixes with a gas, in which it has nearly all of the molecules' volume.
  [[nodiscard]] bool is_thin_polymer(std::size_t i) const {
    return sizes()[i] > Sizes::like_ratio && pure_[i].packing < stability::thin_melt;
  }

  // Each of the functions below returns whether the search is over.

  bool descend() {
    const TrialDescent::Outcome outcome = descent_.descend(levels_);
    const Trial& trial = descent_.trial;
    const bool is_below = trial.tangent_plane_distance < threshold_;
    has_blocked_trial_ = has_blocked_trial_ || (outcome == TrialDescent::Outcome::blocked && is_below);
    if (has_blocked_trial_ && missing_.empty()) {
      const Vector& x = trial.point.x;
      missing_.push_back(static_cast<std::size_t>(std::max_element(x.begin(), x.end()) - x.begin()));
    }
    if (outcome != TrialDescent::Outcome::minimum || trial.point.packing < least_packing_) return false;
    if (trial.tangent_plane_distance < lowest_.tangent_plane_distance) lowest_ = trial;
    return is_below && wanted_ != Wanted::lowest;
  }

  /// From the composition that the trial has.
  bool descend_on(Root root) {
    const double last_step = sizes().are_unlike() ? density_search::exact_step : density_search::rough_step;
    return isobar_->place(descent_.trial.point, root, last_step) && descend();
  }

  bool from_ideal_gas() {
    descent_.trial.point.ln_x = descent_.plane;
    descent_.trial.point.scale_logarithms();
    return descend_on(Root::vapor);
  }

  bool from_ideal_solution() {
    Point& start = descent_.trial.point;
    start.ln_x = descent_.plane;
    for (std::size_t i = 0; i < n_; ++i) start.ln_x[i] -= pure_[i].rho > 0.0 ? pure_[i].ln_phi[i] : 0.0;
    start.scale_logarithms();
    return descend_on(Root::liquid);
  }

  /// From liquids in which the component `i` has these `shares`, and the phase poorest in it the rest.
  bool from_blends(std::size_t i, std::span<const Point> phases, std::span<const double> shares) {
    const Point& poorest = *std::min_element(phases.begin(), phases.end(),
                                             [i](const Point& a, const Point& b) { return a.ln_x[i] < b.ln_x[i]; });
    Vector rest = poorest.x;
    rest[i] = 0.0;
    rest = Point::of(rest).x;
    return std::any_of(shares.begin(), shares.end(), [&](double share) {
      descent_.trial.point = sizes().blend(pure_[i].x, rest, share);
      return descend_on(Root::liquid);
    });
  }

  bool from_pure_liquids(std::span<const Point> phases) {
    for (std::size_t i = 0; i < n_; ++i) {
      if (n_ > 1 && is_missing(i) && from_blends(i, phases, stability::diluted_shares)) return true;
      const auto is_small = [&](const Point& phase) { return sizes().ratio_to(phase.x, i) > stability::large_ratio; };
      if (sizes()[i] <= Sizes::like_ratio && std::all_of(phases.begin(), phases.end(), is_small) &&
          from_blends(i, phases, stability::large_shares))
        return true;
      if (sizes()[i] > Sizes::like_ratio && from_blends(i, phases, stability::polymer_shares)) return true;
      if (sizes()[i] > Sizes::like_ratio && !is_thin_polymer(i)) continue;
      if (pure_[i].rho == 0.0 || descent_.is_known_gas(pure_[i])) continue;
      descent_.trial.point = pure_[i];
      if (sizes().are_unlike() ? descend_on(Root::as_before) : descend()) return true;
    }
    return false;
  }

  bool from_nearby(std::span<const Point> phases) {
    return from_other_roots(phases) || (n_ > 1 && (from_between_minima() || from_valleys(phases)));
  }

  bool from_other_roots(std::span<const Point> phases) {
    return std::any_of(phases.begin(), phases.end(), [&](const Point& phase) {
      const std::optional<Point> other = isobar_->other_root(phase);
      if (other) descent_.trial.point = *other;
      return other && descend();
    });
  }

  /// Near a critical point, a second minimum lies along the direction in which the energy bends least.
  bool from_valleys(std::span<const Point> phases) {
    bool has_thin_polymer = false;
    for (std::size_t i = 0; i < n_; ++i) has_thin_polymer = has_thin_polymer || is_thin_polymer(i);
    for (std::size_t k = 0; k < phases.size(); ++k) {
      if (descent_.stiffness(k) > stability::soft && !has_thin_polymer) continue;
      Valley valley(*isobar_, descent_.plane, sizes(), phases[k]);
      for (const double side : {1.0, -1.0}) {
        std::optional<Point> start = valley.minimum_on(side, descent_.stiffness(k));
        if (!start) continue;
        descent_.trial.point = std::move(*start);
        descent_.forget_paths();
        if (isobar_->place(descent_.trial.point, Root::as_before) && descend()) return true;
      }
    }
    return false;
  }

  /// A third minimum, such as a second liquid, lies as a rule between two others.
  bool from_between_minima() {
    const std::size_t count = std::min(descent_.minimum_count(), stability::most_paired);
    for (std::size_t a = 0; a < count; ++a) {
      for (std::size_t b = 0; b < a; ++b) {
        for (const double share : stability::between_shares) {
          const Point& first = descent_.minimum(a);
          const Point& second = descent_.minimum(b);
          const Point& nearer = share > 0.5 ? first : second;
          if (share != 0.5 && nearer.packing < stability::thin_gas && !sizes().are_unlike()) continue;
          descent_.trial.point = sizes().blend(first.x, second.x, share);
          if (descend_on(Root::liquid)) return true;
        }
      }
    }
    return false;
  }

  Isobar* isobar_;
  std::size_t n_;
  TrialDescent descent_;
  TrialDescent::Levels levels_{};
  std::vector<Point> pure_;
  Indices missing_;
  Trial lowest_;
  Wanted wanted_ = Wanted::any;
  bool has_blocked_trial_ = false;
  double threshold_ = stability::threshold;
  double least_packing_ = 0.0;  ///< Of a minimum that counts
};

}  // namespace binodal::detail::mix
