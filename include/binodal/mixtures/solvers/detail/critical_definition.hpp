// The definition for critical.hpp. A grid in temperature and density shows the whole spinodal, and the cubic form
// changes sign along it at each critical point.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <vector>

#include "binodal/mixtures/solvers/critical.hpp"
#include "binodal/mixtures/solvers/detail/criticality.hpp"
#include "binodal/mixtures/solvers/detail/scales.hpp"
#include "binodal/mixtures/solvers/detail/stability.hpp"

namespace binodal {
namespace detail::mix {
namespace critical_grid {

/// The rows are this far apart in ln T, within these numbers, and reach one row beyond each bound.
inline constexpr double T_step = 0.04;
inline constexpr double least_rows = 8.0;
inline constexpr double most_rows = 400.0;
/// So many columns are evenly spaced in the packing. Those before them are for long chains.
inline constexpr std::size_t even_columns = 64;
inline constexpr std::array<double, 4> thin_columns{3e-4, 1e-3, 3e-3, 7e-3};
/// A cell in doubt is quartered so many times.
inline constexpr int max_quarterings = 4;
/// The spinodal is found within this share of a side.
inline constexpr double side_tolerance = 1e-4;
/// A critical point may be this far below its tangent plane by rounding.
inline constexpr double threshold = -1e-9;
/// Points that are closer than this share of T and rho are one.
inline constexpr double same_point = 1e-5;

}  // namespace critical_grid

class CriticalSearch {
 public:
  /// It borrows `z`.
  CriticalSearch(Evaluator& model, const Vector& z, const mixture::Bounds& bounds)
      : model_(&model), z_(&z), bounds_(bounds), conditions_(model, z) {}

  std::vector<StatePoint<double>> find(const Scales& scales) {
    using namespace critical_grid;
    // In an almost pure feed the spinodal only just rises to the critical point.
    if (const auto guess = pseudo_critical_point(*model_, *z_, scales.mean_Tc(*z_)))
      accept(conditions_.refine(guess->T, guess->rho));
    std::vector<double> packings(thin_columns.begin(), thin_columns.end());
    for (std::size_t k = 1; k <= even_columns; ++k) packings.push_back(static_cast<double>(k) / (even_columns + 0.5));
    const double span = std::log(bounds_.T_max / bounds_.T_min);
    const double rows = std::clamp(std::ceil(span / T_step), least_rows, most_rows);
    std::vector<Corner> last;
    for (int row = -1; row <= static_cast<int>(rows) + 1; ++row) {
      std::vector<Corner> next;
      next.reserve(packings.size());
      for (const double packing : packings)
        next.push_back(corner_at({std::log(bounds_.T_min) + span * row / rows, packing}));
      for (std::size_t k = 1; k < last.size(); ++k) search_cell({last[k - 1], last[k], next[k], next[k - 1]}, 0);
      last = std::move(next);
    }
    if (found_.empty() && unsolved_) {
      fail(ErrorCode::no_convergence,
           {"the critical point near T = ", unsolved_->T, " K and p = ", unsolved_->p, " Pa could not be solved for"});
    }
    std::sort(found_.begin(), found_.end(), [](const auto& a, const auto& b) { return a.T < b.T; });
    return found_;
  }

 private:
  struct Place {
    double ln_T, packing;

    [[nodiscard]] Place towards(const Place& other, double share) const {
      return {std::lerp(ln_T, other.ln_T, share), std::lerp(packing, other.packing, share)};
    }
  };

  struct Corner : Place {
    bool is_convex;
    double p;  ///< NaN where the model has no value
  };

  /// In order around it.
  using Cell = std::array<Corner, 4>;

  struct SpinodalPoint : Place {
    double form;
  };

  bool go_to(const Place& place) {
    const double T = std::exp(place.ln_T);
    return conditions_.set(T, place.packing * model_->set(T, *z_));
  }

  Corner corner_at(const Place& place) {
    if (!unless_refused([&] { return go_to(place); }).value_or(false)) return {place, false, not_a_number};
    return {place, conditions_.is_convex(), conditions_.state().p};
  }

  /// Whether the spinodal crosses the cell beside a phase, at pressures that reach into the bounds.
  bool may_hold_point(const Cell& cell) {
    const auto convex = std::count_if(cell.begin(), cell.end(), [](const Corner& corner) { return corner.is_convex; });
    if (convex == 0 || convex == std::ssize(cell)) return false;
    const auto [low, high] = std::minmax({cell[0].p, cell[1].p, cell[2].p, cell[3].p});
    const double margin = high - low;
    if (!(high + margin > bounds_.p_min && low - margin < bounds_.p_max)) return false;
    return std::any_of(cell.begin(), cell.end(), [&](const Corner& corner) {
      const double T = std::exp(corner.ln_T);
      return corner.is_convex && is_phase(*model_, T, corner.packing * model_->set(T, *z_), *z_);
    });
  }

  std::optional<SpinodalPoint> spinodal_between(const Place& a, const Place& b) {
    const auto eigenvalue = [&](double share) {
      return go_to(a.towards(b, share)) ? conditions_.eigenvalue() : not_a_number;
    };
    return unless_refused([&] {
      const double share = find_root<double>(eigenvalue, 0.0, 1.0, "the spinodal", critical_grid::side_tolerance);
      eigenvalue(share);
      return SpinodalPoint{a.towards(b, share), conditions_.cubic_form()};
    });
  }

  /// Where the spinodal enters the cell, a point between, and where it leaves; fewer if its course is in doubt.
  std::vector<SpinodalPoint> spinodal_in(const Cell& cell) {
    std::vector<SpinodalPoint> points;
    for (std::size_t side = 0; side < cell.size(); ++side) {
      const Corner& next = cell[(side + 1) % cell.size()];
      if (cell[side].is_convex == next.is_convex) continue;
      if (const std::optional<SpinodalPoint> point = spinodal_between(cell[side], next)) points.push_back(*point);
    }
    if (points.size() != 2) return {};
    // Across the middle of the chord, in a plane in which the cell is a square.
    const double aspect = (cell[2].ln_T - cell[0].ln_T) / (cell[2].packing - cell[0].packing);
    const Place middle = points[0].towards(points[1], 0.5);
    const Place across{(points[1].packing - middle.packing) * aspect, (middle.ln_T - points[1].ln_T) / aspect};
    const std::optional<SpinodalPoint> between =
        spinodal_between({middle.ln_T - across.ln_T, middle.packing - across.packing},
                         {middle.ln_T + across.ln_T, middle.packing + across.packing});
    if (between) points.insert(points.begin() + 1, *between);
    return points;
  }

  /// Whether Newton's method finds a critical point, stable or not, next to the `cell` from between `a` and `b`.
  bool solve_between(const SpinodalPoint& a, const SpinodalPoint& b, const Cell& cell, bool is_last_try) {
    if (!go_to(a.towards(b, a.form / (a.form - b.form)))) return false;
    const StatePoint<double> guess = conditions_.state();
    const std::optional<StatePoint<double>> point = conditions_.refine(guess.T, guess.rho);
    accept(point);
    const bool is_here = point && std::abs(std::log(point->T / guess.T)) < cell[2].ln_T - cell[0].ln_T &&
                         std::abs(point->rho / guess.rho - 1.0) * a.packing < cell[2].packing - cell[0].packing;
    if (!point && is_last_try && is_stable_within_bounds(guess)) unsolved_ = guess;
    return is_here;
  }

  void search_cell(const Cell& cell, int quarterings) {
    if (!may_hold_point(cell)) return;
    const bool is_last_try = quarterings == critical_grid::max_quarterings;
    const std::vector<SpinodalPoint> points = spinodal_in(cell);
    bool is_settled = !points.empty();
    double least = infinity;
    double most = -infinity;
    for (std::size_t k = 0; k < points.size(); ++k) {
      least = std::min(least, points[k].form);
      most = std::max(most, points[k].form);
      if (k > 0 && points[k - 1].form * points[k].form <= 0.0 &&
          !solve_between(points[k - 1], points[k], cell, is_last_try))
        is_settled = false;
    }
    // Two roots may lie close together where the form comes near zero without changing sign.
    if (least * most > 0.0 && std::min(std::abs(least), std::abs(most)) < 0.5 * (most - least)) is_settled = false;
    if (is_settled || is_last_try || (points.empty() && quarterings > 0)) return;
    const Corner centre = corner_at(cell[0].towards(cell[2], 0.5));
    Cell sides{};
    for (std::size_t k = 0; k < cell.size(); ++k)
      sides[k] = corner_at(cell[k].towards(cell[(k + 1) % cell.size()], 0.5));
    search_cell({cell[0], sides[0], centre, sides[3]}, quarterings + 1);
    search_cell({sides[0], cell[1], sides[1], centre}, quarterings + 1);
    search_cell({centre, sides[1], cell[2], sides[2]}, quarterings + 1);
    search_cell({sides[3], centre, sides[2], cell[3]}, quarterings + 1);
  }

  bool is_stable_within_bounds(const StatePoint<double>& point) {
    if (!(point.p > 0.0 && is_within(bounds_, point.T, point.p)) || !is_phase(*model_, point.T, point.rho, *z_))
      return false;
    Isobar isobar(*model_, point.T, point.p);
    Point phase = Point::of(*z_);
    phase.rho = point.rho;
    if (!isobar.place_at_density(phase)) return false;
    StabilityTest test(isobar);
    return test.find_below({&phase, 1}, Wanted::any, critical_grid::threshold * test.sizes().mean(*z_)) == nullptr;
  }

  void accept(const std::optional<StatePoint<double>>& point) {
    if (!point) return;
    const auto is_same = [&](const StatePoint<double>& other) {
      return std::abs(other.T / point->T - 1.0) + std::abs(other.rho / point->rho - 1.0) < critical_grid::same_point;
    };
    if (std::none_of(found_.begin(), found_.end(), is_same) && is_stable_within_bounds(*point))
      found_.push_back(*point);
  }

  Evaluator* model_;
  const Vector* z_;
  mixture::Bounds bounds_;
  Criticality conditions_;
  std::vector<StatePoint<double>> found_;
  std::optional<StatePoint<double>> unsolved_;  ///< A stable state at which the form changes sign
};

}  // namespace detail::mix

namespace mixture {

// NOLINTNEXTLINE(misc-definitions-in-headers): inline, or in the one file that compiles it.
BINODAL_DEFINE std::vector<StatePoint<double>> critical_points(const MixtureView& model, const Fractions& z,
                                                               const Bounds& bounds) {
  using namespace detail::mix;
  const Feed feed(model, z);
  const Scales scales = scales_of(*feed.model, bounds);
  return CriticalSearch(*feed.model, feed.z, completed(bounds, scales)).find(scales);
}

}  // namespace mixture
}  // namespace binodal
