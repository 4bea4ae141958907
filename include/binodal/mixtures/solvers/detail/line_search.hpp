// Every edge of the one-phase region on an isotherm or an isobar. The traced edge gives those that it crosses, however
// close together. A scan with the test of stability then finds those on any other edge.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "binodal/mixtures/solvers/detail/edge.hpp"

namespace binodal::detail::mix {

class LineSearch {
 public:
  /// On the isotherm at `value` in K, or the isobar at `value` in Pa.
  LineSearch(Evaluator& model, const Vector& z, bool is_isotherm, double value, const mixture::Bounds& bounds)
      : solver_(model, z),
        z_(&z),
        is_isotherm_(is_isotherm),
        value_(value),
        scales_(scales_of(model)),
        bounds_(completed(bounds, scales_)) {
    require_positive(is_isotherm ? "the temperature" : "the pressure", value, is_isotherm ? "K" : "Pa");
  }

  /// By rising p or T.
  std::vector<Tie> find() {
    cross_edge();
    scan();
    std::erase_if(found_, [&](const Tie& tie) {
      return is_isotherm_ ? tie.p < bounds_.p_min || tie.p > bounds_.p_max
                          : tie.T < bounds_.T_min || tie.T > bounds_.T_max;
    });
    std::sort(found_.begin(), found_.end(), [&](const Tie& a, const Tie& b) { return place_of(a) < place_of(b); });
    for (Tie& tie : found_) (is_isotherm_ ? tie.T : tie.p) = value_;
    return found_;
  }

  [[nodiscard]] const TieSolver& solver() const { return solver_; }

 private:
  /// The spacing of the scan in ln p and in ln T.
  static constexpr double p_step = 0.25;
  static constexpr double T_step = 0.025;
  /// The scan looks this close beside each known point.
  static constexpr double beside = 1e-5;
  /// A phase this far below the plane is below it beyond rounding.
  static constexpr double threshold = -1e-11;
  /// One this far below shows that no edge is near, and spares the search for others.
  static constexpr double deep = -0.3;

  /// The state of the feed at ln p or ln T.
  struct Probe {
    double place;
    Point bulk = {};
    std::optional<Point> below = {};
    double height = 0.0;  ///< Of that phase
  };

  [[nodiscard]] double place_of(const Tie& tie) const { return std::log(is_isotherm_ ? tie.p : tie.T); }

  void add(const Tie& tie) {
    const auto is_same = [&](const Tie& other) { return largest_of(other.X - tie.X) < 1e-5; };
    if (std::none_of(found_.begin(), found_.end(), is_same)) found_.push_back(tie);
  }

  [[nodiscard]] std::optional<Tie> solve_on_line(const Unknowns& X, int max_steps) {
    return solver_.solve(X, is_isotherm_ ? solver_.ln_T() : solver_.ln_p(), std::log(value_), max_steps);
  }

  void cross_edge() {
    mixture::Bounds reach = bounds_;
    reach.T_min = is_isotherm_ ? std::min(0.98 * value_, std::max(0.7 * value_, bounds_.T_min)) : bounds_.T_min;
    reach.T_min = std::min(reach.T_min, is_isotherm_ ? 0.7 * scales_.lowest_Tc : infinity);
    reach.p_min = is_isotherm_ ? 1e-200 : std::min(0.5 * value_, 1e-2 * scales_.lowest_pc);
    reach.p_max = std::max(bounds_.p_max, is_isotherm_ ? 0.0 : 2.0 * value_);
    const auto excess = [&](const Tie& tie) { return std::log((is_isotherm_ ? tie.T : tie.p) / value_); };
    const auto slope = [&](const Tie& tie) { return is_isotherm_ ? tie.T_slope() : tie.p_slope; };
    const Edge edge = edge_of(solver_, *z_, scales_, reach);
    fineness_ = edge.is_whole ? 1.0 : 8.0;
    for_each_stretch(solver_, edge.curves, [&](const Stretch& stretch, const Tie& /*a*/, const Tie& /*b*/) {
      for (const double share : stretch.roots(excess, slope)) {
        const Tie near = stretch.at(share);
        const std::optional<Tie> exact =
            near.gap() > 2.0 * tracing::interpolated_gap ? solve_on_line(near.X, 6) : std::nullopt;
        const Tie& tie = exact && largest_of(exact->X - near.X) < 1e-6 ? *exact : near;
        if (solver_.is_stable(tie)) add(tie);
      }
    });
  }

  [[nodiscard]] double T_at(double place) const { return is_isotherm_ ? value_ : std::exp(place); }

  /// Nothing where the model has no phase. `hint` is a phase that forms nearby.
  [[nodiscard]] std::optional<Probe> probe(double place, std::optional<Point> hint = {}) const {
    Isobar isobar(*solver_.model, T_at(place), is_isotherm_ ? std::exp(place) : value_);
    return if_exists([&] {
      Probe result{place, isobar.phase_at(*z_)};
      // From its last density it could stray on to a loop between the phases, and be carried along there.
      if (hint && isobar.place(*hint, Side::stable)) {
        for (std::size_t i = 0; i < z_->size(); ++i)
          result.height += hint->x[i] * (hint->ln_f(i) - result.bulk.ln_f(i));
        if (result.height < threshold) result.below = hint;
        if (result.height < deep) return result;
      }
      TangentPlane plane(isobar);
      if (const Trial* below = plane.find_below({&result.bulk, 1}, true, threshold))
        return Probe{place, result.bulk, below->point, below->height};
      return result;
    });
  }

  [[nodiscard]] std::vector<double> scan_places() const {
    std::vector<double> places;
    const double high = std::log(is_isotherm_ ? bounds_.p_max : bounds_.T_max);
    const double low = std::log(
        is_isotherm_ ? std::max(bounds_.p_min, 1e-3 * std::min(scales_.lowest_pc, bounds_.p_max)) : bounds_.T_min);
    const auto count =
        static_cast<int>(std::min(fineness_ * (high - low) / (is_isotherm_ ? p_step : T_step), 1000.0)) + 2;
    for (int k = 0; k <= count; ++k) places.push_back(std::lerp(low, high, k / static_cast<double>(count)));
    // Every mixture is a stable gas at some pressure.
    for (double drop = 0.7; is_isotherm_ && drop < 500.0; drop *= 1.6) {
      const std::optional<Probe> at = probe(places.emplace_back(low - drop));
      if (!at || (!at->below && at->bulk.packing < 1e-3)) break;
    }
    for (const Tie& tie : found_) places.insert(places.end(), {place_of(tie) - beside, place_of(tie) + beside});
    std::sort(places.begin(), places.end());
    return places;
  }

  void scan() {
    std::optional<Probe> last;
    for (const double place : scan_places()) {
      std::optional<Probe> next = probe(place, last ? last->below : std::nullopt);
      if (last && next) search_between(*last, *next, 0);
      last = std::move(next);
    }
  }

  /// Whether a gas has become a liquid, or one liquid another.
  static bool jumps(const Point& a, const Point& b) {
    double change = std::abs(a.packing - b.packing) / 0.12;
    for (std::size_t i = 0; i < a.x.size(); ++i) change = std::max(change, std::abs(a.x[i] - b.x[i]) / 0.25);
    return change > 1.0;
  }

  void search_between(const Probe& a, const Probe& b, int depth) {
    const double margin = a.below.has_value() != b.below.has_value() ? 0.9 * beside : 0.0;
    const auto is_between = [&](const Tie& tie) {
      return place_of(tie) >= a.place - margin && place_of(tie) <= b.place + margin;
    };
    if (std::any_of(found_.begin(), found_.end(), is_between)) return;
    if (a.below.has_value() == b.below.has_value()) {
      // A narrow region of the other kind lies where the stable root, or the phase that would form, jumps.
      if (std::max(a.height, b.height) < deep) return;
      if (depth > 44 || !(a.below && b.below ? depth < 16 && jumps(*a.below, *b.below) : jumps(a.bulk, b.bulk))) return;
    } else if (const Probe& inside = a.below ? a : b; depth >= 2 && inside.below) {
      const std::optional<Tie> tie =
          solve_on_line(solver_.unknowns_of(T_at(inside.place), inside.bulk, *inside.below), 30);
      if (tie && is_between(*tie) && solver_.is_stable(*tie)) return add(*tie);
      // A phase that is far below the plane up to the last has not been in equilibrium: the model's liquid just ends.
      if (depth > 20 && inside.height < -1e-3) return;
      if (depth > 44) {
        // So near a critical point that the traced edge, had it come this way, would have been interpolated.
        if (inside.bulk.distance_to(*inside.below) > tracing::jump_gap)
          fail(ErrorCode::no_convergence, {"the edge of the one-phase region near ", std::exp(inside.place),
                                           is_isotherm_ ? " Pa" : " K", " could not be solved for"});
        if (const auto near = solver_.describe(solver_.unknowns_of(T_at(inside.place), inside.bulk, *inside.below)))
          add(*near);
        return;
      }
    }
    const std::optional<Probe> middle = probe(0.5 * (a.place + b.place), a.below ? a.below : b.below);
    if (!middle) return;
    search_between(a, *middle, depth + 1);
    search_between(*middle, b, depth + 1);
  }

  TieSolver solver_;
  const Vector* z_;
  bool is_isotherm_;
  double value_;
  Scales scales_;
  mixture::Bounds bounds_;
  std::vector<Tie> found_;
  double fineness_ = 1.0;  ///< Of the scan, which is finer where the edge was lost
};

}  // namespace binodal::detail::mix
