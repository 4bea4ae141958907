#include "data.hpp"

#include <algorithm>

namespace binodal::cli {
namespace {

/// Cuts at the commas that are not within brackets.
std::vector<std::string> headings_in(const std::string& list) {
  std::vector<std::string> headings(list.empty() ? 0 : 1);
  int depth = 0;
  for (const char c : list) {
    depth += static_cast<int>(c == '(' || c == '[') - static_cast<int>(c == ')' || c == ']');
    if (c == ',' && depth <= 0) {
      headings.emplace_back();
    } else {
      headings.back() += c;
    }
  }
  return headings;
}

}  // namespace

DataOptions data_options(const Request& request) {
  DataOptions options{request.decimal_mark[0], headings_in(request.columns), request.compound, request.used,
                      request.question == "fit"};
  // The one temperature or pressure of a picture is also that of a table which has none.
  const bool is_one_line = (request.question == "diagram" || request.question == "isotherm") &&
                           (request.T + request.p).find_first_of(",:") == std::string::npos;
  if (is_one_line || request.question == "compare" || request.question == "fit") {
    options.T = request.T;
    options.p = request.p;
  }
  return options;
}

std::vector<Datum> data_for(Answer& answer, const DynamicFluid& fluid) {
  const Request& request = answer.request();
  std::vector<Datum> all;
  for (const std::string& file : request.data_files) {
    const FluidData read = read_data_for(fluid, file, data_options(request));
    for (const Notice& notice : read.notices) answer.pass_on(fluid, notice);
    all.insert(all.end(), read.data.begin(), read.data.end());
  }
  if (all.empty() && !request.used.empty()) refuse("the data have none of the properties in --use");
  return all;
}

void overlay(Panel& panel, const std::vector<Datum>& data, std::initializer_list<Property> properties,
             const std::function<std::array<double, 2>(const Datum&)>& place) {
  Series& series = panel.add("data", Style::points, examples::black);
  for (const Datum& datum : data) {
    if (std::find(properties.begin(), properties.end(), datum.property) != properties.end())
      series.points.push_back(place(datum));
  }
}

void overlay(Panel& panel, const std::vector<Datum>& data, Property property, double scale) {
  overlay(panel, data, {property}, [&](const Datum& d) { return std::array{d.T, scale * d.value}; });
}

void check_overlay(Answer& answer) {
  for (const Panel& panel : answer.figure().panels) {
    if (panel.series.back().color == examples::black && !panel.series.back().points.empty()) return;
  }
  if (!answer.request().data_files.empty()) say("warning: the data have no points of the kind that this picture shows");
}

}  // namespace binodal::cli
