// binodal map and ternary
#include <fmt/format.h>

#include <array>
#include <cmath>
#include <numbers>

#include "../common/map_picture.hpp"
#include "answer.hpp"

namespace binodal::cli {
namespace {

/// The end points come first, and belong to no piece.
Columns end_points_of(Columns map) {
  const std::vector<double>& pieces = map["piece"].values;
  const auto count = static_cast<std::size_t>(
      std::count_if(pieces.begin(), pieces.end(), [](double piece) { return std::isnan(piece); }));
  for (NamedColumn& column : map.columns) column.values.resize(count);
  return map;
}

/// The first component is at the lower left, the second at the lower right, and the third at the top.
std::array<double, 2> in_triangle(double second, double third) {
  return {second + 0.5 * third, 0.5 * std::numbers::sqrt3 * third};
}

Panel triangle_panel(const std::vector<std::string>& components, const std::string& label) {
  constexpr int divisions = 5;
  constexpr std::size_t grey = 6;
  Panel panel{{label, false, -0.15, 1.15, true}, {"", false, -0.08, 0.95, true}};
  Series& ticks = panel.add("", Style::thin, grey);
  for (int k = 1; k < divisions; ++k) {
    constexpr double length = 0.015;
    const double share = k / static_cast<double>(divisions);
    ticks.points.insert(ticks.points.end(), {in_triangle(share, 0.0),
                                             in_triangle(share, length),
                                             {none, none},
                                             in_triangle(0.0, share),
                                             in_triangle(length, share),
                                             {none, none},
                                             in_triangle(share, 1.0 - share),
                                             in_triangle(share, 1.0 - share - length),
                                             {none, none}});
  }
  const std::array corners{in_triangle(0.0, 0.0), in_triangle(1.0, 0.0), in_triangle(0.0, 1.0)};
  panel.add("", Style::thin, examples::black).points = {corners[0], corners[1], corners[2], corners[0]};
  for (std::size_t k = 0; k < corners.size(); ++k) {
    constexpr double margin = 0.04;
    Series& name = panel.add("", Style::thin, grey);
    name.points = {{none, none}, {corners[k][0], corners[k][1] + (k == 2 ? margin : -margin)}};
    name.tag = components[k];
  }
  return panel;
}

Panel ternary_panel(const DynamicFluid& fluid, const Columns& diagram, Basis basis) {
  // A tie line is drawn once its ends have moved so far together, in sides of the triangle.
  constexpr double spacing = 0.08;
  const std::vector<std::string>& names = fluid.components();
  Panel panel = triangle_panel(
      names, fmt::format("{}, {:.6g} K, {:.6g} MPa", fluid.short_label(), diagram["T"][0], 1e-6 * diagram["p"][0]));
  const auto place = [&](std::size_t phase, std::size_t row) {
    const auto share = [&](std::size_t k) {
      return diagram[fraction_column(names[k], basis, fmt::format("_{}", phase + 1)).name][row];
    };
    return in_triangle(share(1), share(2));
  };
  Series& ties = panel.add("tie line", Style::thin, 5);
  const std::array sides{&panel.add("binodal", Style::line, 0), &panel.add("", Style::line, 0)};
  Series& triangles = panel.add("three phases", Style::line, 1);
  Series& plait_points = panel.add("plait point", Style::points, examples::black);
  double moved = 0.0;
  for (std::size_t i = 0; i < diagram.size(); ++i) {
    const std::string_view kind = diagram["kind"].word(i);
    if (kind == "plait_point") plait_points.points.push_back(place(0, i));
    if (kind == "three_phase")
      triangles.points.insert(triangles.points.end(),
                              {place(0, i), place(1, i), place(2, i), place(0, i), {none, none}});
    if (kind != "two_phase") continue;
    const bool goes_on = i > 0 && diagram["region"][i] == diagram["region"][i - 1];
    for (std::size_t k = 0; k < 2; ++k) {
      if (goes_on) moved += std::hypot(place(k, i)[0] - place(k, i - 1)[0], place(k, i)[1] - place(k, i - 1)[1]);
      if (!goes_on) sides[k]->add(none, none);
      sides[k]->points.push_back(place(k, i));
    }
    if (moved < spacing) continue;
    ties.points.insert(ties.points.end(), {place(0, i), place(1, i), {none, none}});
    moved = 0.0;
  }
  return panel;
}

}  // namespace

void answer_map(Answer& answer) {
  answer.fluids().front().require_binary();
  answer.figure().title = "Global phase diagram";
  answer.for_each_fluid([&](const DynamicFluid& fluid, std::size_t /*color*/) {
    const Columns map = fluid.global_diagram(answer.curve_options());
    const std::string_view type = map["type"].word(0);
    say(fmt::format("{} is of {}", fluid.short_label(),
                    type == "none" ? "none of the types of van Konynenburg and Scott" : fmt::format("type {}", type)));
    answer.print(fluid, answer.request().has_only_ends ? end_points_of(map) : map);
    if (answer.is_plotting())
      answer.figure().panels.push_back(examples::map_panel(map, fluid.short_label(), !answer.request().p_max.empty()));
  });
}

void answer_ternary(Answer& answer) {
  constexpr std::size_t most_panels = 12;
  const Request& request = answer.request();
  if (request.T.empty() || request.p.empty()) refuse("a ternary diagram needs --T and --p");
  const Values temperatures = answer.values(request.T, Variable::T, answer.fluids().front());
  const Values pressures = answer.values(request.p, Variable::p, answer.fluids().front());
  if (answer.is_plotting() && temperatures.size() * pressures.size() * answer.fluids().size() > most_panels)
    refuse(fmt::format("a picture takes at most {} ternary diagrams", most_panels));
  answer.figure().title =
      fmt::format("Ternary diagram in {} fractions", fractions_of(request) == Basis::mass ? "mass" : "mole");
  answer.for_each_fluid([&](const DynamicFluid& fluid, std::size_t /*color*/) {
    for (std::size_t k = 0; k < temperatures.size() * pressures.size(); ++k) {
      answer.attempt(fluid, [&] {
        const Columns diagram =
            fluid.ternary_diagram(temperatures[k / pressures.size()], pressures[k % pressures.size()]);
        answer.print(fluid, diagram);
        if (answer.is_plotting())
          answer.figure().panels.push_back(ternary_panel(fluid, diagram, fractions_of(request)));
      });
    }
  });
}

}  // namespace binodal::cli
