// Every edge of the one-phase region on an isotherm or an isobar. Traced curves give those that they cross, however
// close together. A scan with the test of stability then finds any others.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "binodal/mixtures/solvers/detail/scales.hpp"
#include "binodal/mixtures/solvers/detail/stable_curve.hpp"

namespace binodal::detail::mix {

/// An isotherm or an isobar. A place on it is the logarithm of the variable that is free.
struct Line {
  bool is_isotherm;
  double value;  ///< K or Pa

  [[nodiscard]] double T_at(double place) const { return is_isotherm ? value : std::exp(place); }
  [[nodiscard]] double p_at(double place) const { return is_isotherm ? std::exp(place) : value; }
  [[nodiscard]] double place_of(const Tie& tie) const { return std::log(is_isotherm ? tie.p : tie.T); }

  void check() const {
    require_positive(is_isotherm ? "the temperature" : "the pressure", value, is_isotherm ? "K" : "Pa");
  }
};

namespace line_scan {

/// The spacing of the scan in ln p and in ln T, and the most probes that it has.
inline constexpr double p_step = 0.25;
inline constexpr double T_step = 0.025;
inline constexpr double max_probes = 1000.0;
/// An even scan of an isotherm starts at this share of the lowest critical pressure. Below that it drops by the next
/// step in ln p, which grows by this ratio up to the last, until the feed is a stable gas below this packing.
inline constexpr double lowest_pressure = 1e-3;
inline constexpr double first_drop = 0.7;
inline constexpr double drop_ratio = 1.6;
inline constexpr double greatest_drop = 500.0;
inline constexpr double gas_packing = 1e-3;
/// The scan looks this close beside each known edge. Ties closer than this in their unknowns are one.
inline constexpr double beside = 1e-5;
/// A phase this far below the plane is below it beyond rounding.
inline constexpr double threshold = -1e-11;
/// One this far below shows that no edge is near, and spares the search for others.
inline constexpr double deep = -0.3;
/// A phase has become another where its packing or a share of its volume changes by more than these.
inline constexpr double packing_jump = 0.12;
inline constexpr double share_jump = 0.25;
/// An interval is halved so many times before Newton's method is tried, and at most so many in all.
inline constexpr int least_halvings = 2;
inline constexpr int max_halvings = 44;
/// The limit where the phase that would form jumps, or where the feed has no phase.
inline constexpr int max_jump_halvings = 16;
/// A phase that is this far below the plane after so many has not been in equilibrium: the model just begins to have
/// it.
inline constexpr double sudden_distance = -1e-3;
inline constexpr int sudden_halvings = 20;
/// A crossing of a curve is put on the line by at most so many steps of Newton's method, which may move it by this.
inline constexpr int polishing_steps = 6;
inline constexpr double polishing_change = 1e-6;

}  // namespace line_scan

class LineSearch {
 public:
  LineSearch(TieSolver& solver, const Line& line) : solver_(&solver), model_(solver.model), line_(line) {}

  /// Adds the stable ties at which `curves` cross the line.
  void cross(std::span<const TieCurve> curves) {
    for (const TieCurve& curve : curves) {
      // What is lost here is left to the scan.
      for_each_stretch(*solver_, curve, [&](const Stretch& stretch, const Tie& /*a*/, const Tie& /*b*/) {
        unless_refused([&] { return cross(stretch); });
      });
    }
  }

  /// Adds the other edges within the `bounds`, with `fineness` times the usual number of probes.
  void scan(const mixture::Bounds& bounds, const Scales& scales, double fineness = 1.0) {
    sizes_ = sizes_of(*model_, line_.is_isotherm ? line_.value : scales.highest_Tc());
    std::optional<Probe> last;
    for (const double place : scan_places(bounds, scales, fineness)) {
      Probe next = probe(place, last ? last->below : std::nullopt);
      if (last) search_between(*last, next, 0);
      last = std::move(next);
    }
  }

  /// In the order in which they were found.
  [[nodiscard]] const std::vector<Tie>& found() const { return found_; }

  [[nodiscard]] bool has(const Tie& tie) const {
    return std::any_of(found_.begin(), found_.end(), [&](const Tie& other) {
      return largest_of((other.X - tie.X).array() / (1.0 + tie.X.array().abs())) < line_scan::beside;
    });
  }

  /// Why an edge may be missing; empty if the search was whole.
  [[nodiscard]] const std::string& failure() const { return failure_; }

 private:
  /// The state of the feed at one place.
  struct Probe {
    double place;
    std::optional<Point> bulk = {};   ///< Nothing where the feed is no phase
    std::optional<Point> below = {};  ///< The lowest phase below its plane
    double distance = 0.0;            ///< The tangent-plane distance of that

    [[nodiscard]] bool is_one_phase() const { return bulk && !below; }
  };

  void add(Tie tie) {
    if (line_.is_isotherm) {
      tie.T = line_.value;
    } else {
      tie.p = line_.value;
    }
    if (!has(tie)) found_.push_back(std::move(tie));
  }

  [[nodiscard]] std::optional<Tie> solve_on_line(const Unknowns& X, int steps) {
    return solver_->solve(X, line_.is_isotherm ? solver_->ln_T() : solver_->ln_p(), std::log(line_.value), steps);
  }

  bool cross(const Stretch& stretch) {
    const auto excess = [&](const Tie& tie) { return std::log((line_.is_isotherm ? tie.T : tie.p) / line_.value); };
    const auto slope = [&](const Tie& tie) { return line_.is_isotherm ? tie.T_slope() : tie.p_slope; };
    for (const double share : stretch.roots(excess, slope)) {
      const Tie rough = stretch.at(share);
      const std::optional<Tie> exact = rough.gap() > 2.0 * tracing::interpolated_gap
                                           ? solve_on_line(rough.X, line_scan::polishing_steps)
                                           : std::nullopt;
      const Tie& tie = exact && largest_of(exact->X - rough.X) < line_scan::polishing_change ? *exact : rough;
      if (is_stable(*model_, tie)) add(tie);
    }
    return true;
  }

  /// `hint` is a phase that forms nearby.
  Probe probe(double place, std::optional<Point> hint = {}) {
    Probe result{place};
    try {
      Isobar isobar(*model_, line_.T_at(place), line_.p_at(place));
      Point bulk = solver_->feed;
      if (!isobar.place(bulk, Root::stable)) return result;
      result.bulk = bulk;
      if (hint && isobar.place(*hint, Root::stable) && !is_by_missing_liquid(isobar, *hint)) {
        double distance = 0.0;
        for (std::size_t i = 0; i < bulk.x.size(); ++i) distance += hint->x[i] * (hint->ln_f(i) - bulk.ln_f(i));
        if (distance < line_scan::deep) return {place, bulk, hint, distance};
      }
      StabilityTest test(isobar);
      const double threshold = line_scan::threshold * sizes_.mean(bulk.x);
      if (const Trial* below = test.find_below({&bulk, 1}, Wanted::lowest, threshold))
        return {place, bulk, below->point, below->tangent_plane_distance};
    } catch (const Error& error) {
      if (error.code() == ErrorCode::no_convergence) failure_ = error.what();
      result.bulk.reset();
    }
    return result;
  }

  /// Whether the chief component of a `phase` has no liquid here. Such a phase may be below the plane and yet have no
  /// minimum there.
  static bool is_by_missing_liquid(const Isobar& isobar, const Point& phase) {
    const auto chief = static_cast<std::size_t>(std::max_element(phase.x.begin(), phase.x.end()) - phase.x.begin());
    return isobar.lacks_liquid(pure_fractions(phase.x.size(), chief));
  }

  [[nodiscard]] std::vector<double> scan_places(const mixture::Bounds& bounds, const Scales& scales, double fineness) {
    using namespace line_scan;
    const double p_low = std::max(bounds.p_min, lowest_pressure * std::min(scales.lowest_pc(), bounds.p_max));
    const double low = std::log(line_.is_isotherm ? p_low : bounds.T_min);
    const double high = std::log(line_.is_isotherm ? bounds.p_max : bounds.T_max);
    const double spacing = (line_.is_isotherm ? p_step : T_step) / fineness;
    const int count = static_cast<int>(std::min((high - low) / spacing, max_probes)) + 2;
    std::vector<double> places;
    for (int k = 0; k <= count; ++k) places.push_back(std::lerp(low, high, k / static_cast<double>(count)));
    for (double drop = first_drop; line_.is_isotherm && p_low > bounds.p_min && drop < greatest_drop;
         drop *= drop_ratio) {
      places.push_back(low - drop);
      const Probe at = probe(low - drop);
      if (at.bulk && !at.below && at.bulk->packing < gas_packing) break;
    }
    for (const Tie& tie : found_) {
      const double place = line_.place_of(tie);
      if (place <= high && (place >= low || line_.is_isotherm))
        places.insert(places.end(), {place - beside, place + beside});
    }
    std::sort(places.begin(), places.end());
    return places;
  }

  /// Whether a gas has become a liquid, or one liquid another.
  [[nodiscard]] bool jumps(const Point& a, const Point& b) const {
    for (std::size_t i = 0; i < a.x.size(); ++i) {
      if (sizes_[i] * std::abs(a.x[i] / sizes_.mean(a.x) - b.x[i] / sizes_.mean(b.x)) > line_scan::share_jump)
        return true;
    }
    return std::abs(a.packing - b.packing) > line_scan::packing_jump;
  }

  /// Between two probes of one kind, a narrow region of the other lies where the stable root jumps, or the phase that
  /// would form.
  [[nodiscard]] bool may_hide_region(const Probe& a, const Probe& b, int halvings) const {
    if (!a.bulk || !b.bulk || std::max(a.distance, b.distance) < line_scan::deep) return false;
    if (a.below && b.below) return halvings < line_scan::max_jump_halvings && jumps(*a.below, *b.below);
    return halvings <= line_scan::max_halvings && jumps(*a.bulk, *b.bulk);
  }

  /// For an interval with one phase at just one end. Returns whether it needs no further search.
  bool settle_edge(const Probe& a, const Probe& b, int halvings) {
    using namespace line_scan;
    const Probe& split = a.is_one_phase() ? b : a;
    if (!split.bulk || !split.below) return halvings >= max_jump_halvings;
    if (halvings < least_halvings) return false;
    const Unknowns X = solver_->unknowns_of(line_.T_at(split.place), *split.bulk, *split.below);
    const std::optional<Tie> tie = solve_on_line(X, tracing::critical_node_steps);
    if (tie && is_between(*tie, a, b) && is_stable(*model_, *tie)) {
      add(*tie);
      return true;
    }
    if (halvings > sudden_halvings && split.distance < sudden_distance * sizes_.mean(split.below->x)) return true;
    if (halvings <= max_halvings) return false;
    // So near a critical point, the probe itself is more accurate than Newton's method.
    const std::optional<Tie> probed = solver_->describe(X);
    if (probed && split.distance > 2.0 * threshold * sizes_.mean(split.below->x) * Sizes::like_ratio) {
      add(*probed);
    } else if (missing_liquids_at(*model_, line_.T_at(split.place), line_.p_at(split.place)).empty()) {
      failure_ = join({"the edge of the one-phase region near ", std::exp(split.place),
                       line_.is_isotherm ? " Pa" : " K", " could not be solved for"});
    }
    return true;
  }

  /// Where the two differ in kind, rounding may have put the edge a little outside.
  [[nodiscard]] bool is_between(const Tie& tie, const Probe& a, const Probe& b) const {
    const double margin = a.is_one_phase() == b.is_one_phase() ? 0.0 : 0.5 * line_scan::beside;
    const double place = line_.place_of(tie);
    return place >= a.place - margin && place <= b.place + margin;
  }

  void search_between(const Probe& a, const Probe& b, int halvings) {
    if (std::any_of(found_.begin(), found_.end(), [&](const Tie& tie) { return is_between(tie, a, b); })) return;
    if (a.is_one_phase() == b.is_one_phase() ? !may_hide_region(a, b, halvings) : settle_edge(a, b, halvings)) return;
    const Probe middle = probe(0.5 * (a.place + b.place), a.below ? a.below : b.below);
    search_between(a, middle, halvings + 1);
    search_between(middle, b, halvings + 1);
  }

  TieSolver* solver_;
  Evaluator* model_;
  Line line_;
  Sizes sizes_;
  std::vector<Tie> found_;
  std::string failure_;
};

}  // namespace binodal::detail::mix
