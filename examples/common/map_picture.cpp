#include "map_picture.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <string_view>

namespace binodal::examples {

Panel map_panel(const Columns& map, const std::string& label, bool shows_all) {
  constexpr double gap = std::numeric_limits<double>::quiet_NaN();
  constexpr double margin = 1.05;
  const std::string type(map["type"].word(0));
  // The panel reaches so many times as high as the other lines, and further where a component's critical line is open.
  const double headroom = type == "III" || type == "none" ? 8.0 : 2.0;
  Panel panel{{"temperature (K); " + label + (type == "none" ? ", of no type" : ", type " + type)},
              {"pressure (MPa)", false, 0.0}};
  const std::map<std::string_view, Series*> lines{{"saturation", &panel.add("vapour pressure", Style::thin, black)},
                                                  {"critical", &panel.add("critical", Style::line, 0)},
                                                  {"unstable", &panel.add("critical, unstable", Style::thin, 5)},
                                                  {"three_phase", &panel.add("three phases", Style::dashed, 1)},
                                                  {"azeotrope", &panel.add("azeotrope", Style::dashed, 2)}};
  Series& ends = panel.add("end point", Style::points, black);
  const NamedColumn& piece = map["piece"];
  const NamedColumn& p = map["p"];
  Series* last = nullptr;
  double highest = 0.0;
  double summit = 0.0;
  double arch = 0.0;  // The highest point of a critical line that comes down again
  for (std::size_t i = 0; i < map.size(); ++i) {
    const std::array point{map["T"][i], 1e-6 * p[i]};
    const bool is_stable = map["stability"].word(i) == "stable";
    Series* series = std::isnan(piece[i]) ? &ends : lines.at(is_stable ? map["kind"].word(i) : "unstable");
    const bool goes_on = i > 0 && piece[i] == piece[i - 1];
    if (series != &ends && (!goes_on || series != last)) series->add(gap, gap);
    // An unstable part starts and ends at the end points, which count as stable.
    if (goes_on && series != last && is_stable) last->points.push_back(point);
    if (goes_on && series != last && !is_stable) series->points.push_back(last->points.back());
    series->points.push_back(point);
    if (map["kind"].word(i) != "critical") highest = std::max(highest, point[1]);
    if (is_stable) summit = std::max(summit, point[1]);
    const bool is_peak =
        goes_on && i + 1 < map.size() && piece[i + 1] == piece[i] && p[i] > p[i - 1] && p[i] > p[i + 1];
    if (is_stable && is_peak) arch = std::max(arch, point[1]);
    last = series;
  }
  if (!shows_all && highest > 0.0) summit = std::min(summit, std::max(headroom * highest, arch));
  panel.y.high = margin * summit;
  return panel;
}

}  // namespace binodal::examples
