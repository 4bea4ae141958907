#include "band.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

namespace binodal::examples {
namespace {

using Point = std::array<double, 2>;

bool is_finite(const Point& point) { return std::isfinite(point[0] + point[1]); }

/// A line as it is seen: along its axes, and scaled to its own extent.
class Outline {
 public:
  Outline(const Series& series, const Panel& panel)
      : series_(&series), is_logarithmic_{panel.x.is_logarithmic, panel.y.is_logarithmic}, seen_(series.points) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      double low = std::numeric_limits<double>::infinity();
      double high = -low;
      for (Point& point : seen_) {
        if (is_logarithmic_[axis]) point[axis] = std::log(point[axis]);
        if (!std::isfinite(point[axis])) continue;
        low = std::min(low, point[axis]);
        high = std::max(high, point[axis]);
      }
      extents_[axis] = high > low ? high - low : 1.0;
      for (Point& point : seen_) point[axis] /= extents_[axis];
    }
  }

  /// The two edges of the band beside the point `i`, if that has any.
  [[nodiscard]] std::optional<std::array<Point, 2>> edges_at(std::size_t i) const {
    const Point& before = seen_[i > 0 && is_finite(seen_[i - 1]) ? i - 1 : i];
    const Point& after = seen_[i + 1 < seen_.size() && is_finite(seen_[i + 1]) ? i + 1 : i];
    const double length = std::hypot(after[0] - before[0], after[1] - before[1]);
    const Point normal{(before[1] - after[1]) / length, (after[0] - before[0]) / length};
    const auto slope = [&](std::size_t axis) {
      return extents_[axis] * (is_logarithmic_[axis] ? series_->points[i][axis] : 1.0);
    };
    double width = 0.0;
    for (const Point& shift : series_->shifts[i])
      width = std::hypot(width, normal[0] * shift[0] / slope(0) + normal[1] * shift[1] / slope(1));
    std::array<Point, 2> edges{};
    for (std::size_t side = 0; side < 2; ++side) {
      for (std::size_t axis = 0; axis < 2; ++axis) {
        const double place = extents_[axis] * (seen_[i][axis] + (side == 0 ? width : -width) * normal[axis]);
        edges[side][axis] = is_logarithmic_[axis] ? std::exp(place) : place;
      }
    }
    return !series_->shifts[i].empty() && is_finite(edges[0]) && is_finite(edges[1]) ? std::optional(edges)
                                                                                     : std::nullopt;
  }

 private:
  const Series* series_;
  std::array<bool, 2> is_logarithmic_;
  std::vector<Point> seen_;
  Point extents_{};
};

}  // namespace

std::vector<Point> band_of(const Series& series, const Panel& panel) {
  constexpr double gap = std::numeric_limits<double>::quiet_NaN();
  const Outline outline(series, panel);
  std::vector<Point> band;
  std::vector<Point> way_back;
  for (std::size_t i = 0; i <= series.shifts.size(); ++i) {
    if (const auto edges = i < series.shifts.size() ? outline.edges_at(i) : std::nullopt) {
      band.push_back((*edges)[0]);
      way_back.push_back((*edges)[1]);
    } else if (!way_back.empty()) {
      band.insert(band.end(), way_back.rbegin(), way_back.rend());
      band.push_back({gap, gap});
      way_back.clear();
    }
  }
  return band;
}

}  // namespace binodal::examples
