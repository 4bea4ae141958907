// Data drawn over a model's curves.
#pragma once

#include <algorithm>
#include <concepts>

#include "answer.hpp"
#include "data.hpp"

namespace binodal::cli {

/// Draws the data of these `properties` at `place(datum)`.
template <std::invocable<const Datum&> Place>
void overlay(Panel& panel, const std::vector<Datum>& data, std::initializer_list<Property> properties,
             const Place& place) {
  Series& series = panel.add("data", Style::points, examples::black);
  for (const Datum& datum : data) {
    if (std::find(properties.begin(), properties.end(), datum.property) != properties.end())
      series.points.push_back(place(datum));
  }
}

/// Draws `scale` times their values against temperature.
inline void overlay(Panel& panel, const std::vector<Datum>& data, Property property, double scale) {
  overlay(panel, data, {property}, [&](const Datum& d) { return std::array{d.T, scale * d.value}; });
}

/// Warns if data were given and none of them belongs in the picture.
inline void check_overlay(Answer& answer) {
  for (const Panel& panel : answer.figure().panels) {
    if (panel.series.back().color == examples::black && !panel.series.back().points.empty()) return;
  }
  if (!answer.request().data_files.empty()) say("warning: the data have no points of the kind that this picture shows");
}

}  // namespace binodal::cli
