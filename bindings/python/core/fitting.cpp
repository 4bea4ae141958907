// Data, comparisons and fits.
#include <binodal/runtime/fitting.hpp>
#include <limits>

#include "core.hpp"

namespace binodal::python {
namespace {

/// The members of `Datum`, with the property and the phase by their names.
using DatumRow = std::tuple<std::string, double, double, double, double, double, std::string, double>;

std::vector<Datum> data_of(const std::vector<DatumRow>& rows) {
  std::vector<std::string_view> properties;
  for (int k = 0; k <= static_cast<int>(Property::excess_enthalpy); ++k)
    properties.push_back(name_of(static_cast<Property>(k)));
  std::vector<Datum> data;
  data.reserve(rows.size());
  for (const auto& [property, value, T, p, rho, uncertainty, phase, x] : rows)
    data.push_back({static_cast<Property>(find_name(property, properties, "property")), value, T, p, rho, uncertainty,
                    phase_named(phase), x});
  return data;
}

DatumRow row_of(const Datum& d) {
  return {std::string(name_of(d.property)), d.value, d.T, d.p, d.rho, d.uncertainty,
          std::string(name_of(d.phase)),    d.x};
}

nb::tuple tuple_of(const Comparison& comparison) {
  constexpr double none = std::numeric_limits<double>::quiet_NaN();
  nb::list points;
  for (const PointDeviation& point : comparison.points)
    points.append(nb::make_tuple(row_of(point.datum), point.model.value_or(none), point.percent().value_or(none),
                                 text_of(point.failure)));
  nb::list properties;
  for (const PropertyDeviation& d : comparison.properties) {
    properties.append(nb::make_tuple(name_of(d.property), d.count, d.unanswered, d.aad_percent, d.bias_percent,
                                     d.max_percent, d.mean_absolute, d.r_squared));
  }
  return nb::make_tuple(points, properties);
}

nb::tuple read_data(const DynamicFluid& fluid, const nb::bytes& path, const std::string& decimal_mark,
                    const std::vector<std::string>& columns, const std::string& compound,
                    const std::vector<std::string>& properties, bool is_for_fit, const std::string& T,
                    const std::string& p) {
  const std::string file = string_of(path);
  const FluidData read = unlocked(
      [&] { return read_data_for(fluid, file, {decimal_mark[0], columns, compound, properties, is_for_fit, T, p}); });
  nb::list rows;
  for (const Datum& datum : read.data) rows.append(row_of(datum));
  return nb::make_tuple(rows, list_of(read.notices));
}

FluidFit fit_of(const DynamicFluid& start, const std::vector<DatumRow>& rows, const std::vector<std::string>& fixed,
                const std::vector<std::string>& freed, const std::vector<std::array<std::string, 3>>& bounds,
                std::string_view loss, double confidence, int max_iterations) {
  FitPlan plan{fixed, freed};
  for (const auto& [name, lower, upper] : bounds) plan.bounds.push_back({name, lower, upper});
  const FitOptions options{
      .loss = static_cast<Loss>(find_name(loss, {"automatic", "squared", "soft", "robust"}, "loss")),
      .confidence = confidence,
      .max_iterations = max_iterations,
      .on_trial = [check_signals = SignalCheck()](std::size_t /*count*/) mutable { check_signals(); }};
  return unlocked([&] { return fit(start, data_of(rows), plan, options); });
}

nb::tuple report_of(const FluidFit& result) {
  nb::list estimates;
  for (const Estimate& e : result.estimates) {
    estimates.append(nb::make_tuple(e.parameter.name, e.parameter.value, e.parameter.unit, e.standard_error, e.low,
                                    e.high, e.parameter.is_fixed, e.is_at_bound));
  }
  return nb::make_tuple(estimates, result.correlations, result.undetermined, result.has_converged,
                        result.reduced_chi_square, text_of(result.failure), tuple_of(result.comparison));
}

}  // namespace

void bind_fitting(nb::module_& module) {
  module.def("read_data", read_data);
  module.def("compare", [](const DynamicFluid& fluid, const std::vector<DatumRow>& rows) {
    const CompareOptions options{.checkpoint = SignalCheck()};
    const FluidComparison comparison = unlocked([&] { return compare(fluid, data_of(rows), options); });
    return nb::make_tuple(tuple_of(comparison), list_of(comparison.notices));
  });
  nb::class_<FluidFit>(module, "Fit")
      .def("fluid", [](const FluidFit& result) { return result.fluid; })
      .def("notices", [](const FluidFit& result) { return list_of(result.notices); })
      .def("report", report_of)
      .def("model_file_text",
           [](const FluidFit& result, const std::string& source) { return text_of(model_file_text(result, source)); });
  module.def("fit", fit_of);
}

}  // namespace binodal::python
