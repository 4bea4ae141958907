// Pictures through gnuplot. Labels are always plain text, whatever they hold.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <filesystem>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace binodal::examples {

enum class Style : std::uint8_t { line, dashed, points, thin };

/// The colour of data, which no model's line has.
inline constexpr std::size_t black = 1000;

struct Series {
  std::string label;  ///< Empty for none
  Style style;
  std::size_t color;
  std::vector<std::array<double, 2>> points = {};
  std::string tag = {};  ///< Written beside the last point
  /// For a band: how each point moves with each independent error of a fit, out to the end of its interval.
  std::vector<std::vector<std::array<double, 2>>> shifts = {};

  /// A point that is not finite breaks the line.
  void add(double x, double y) { points.push_back({x, y}); }
};

struct Axis {
  std::string label;
  bool is_logarithmic = false;
  std::optional<double> low = {}, high = {};
  bool is_hidden = false;
};

struct Panel {
  Axis x, y;
  std::deque<Series> series = {};

  Series& add(std::string label, Style style, std::size_t color) {
    return series.emplace_back(Series{std::move(label), style, color});
  }
};

struct Figure {
  std::string title;
  std::vector<Panel> panels;
  std::size_t columns = 0;  ///< Zero leaves the choice to the number of panels.
};

/// gnuplot is missing, or it failed.
class PlotError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Throws `Error` unless `file` ends in .svg or .png.
void require_picture_name(const std::filesystem::path& file);

void draw(const Figure& figure, const std::filesystem::path& file);

}  // namespace binodal::examples
