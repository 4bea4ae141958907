// How much each data point counts in a fit.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <vector>

#include "binodal/fit/report.hpp"

namespace binodal::detail {

inline double median_of(std::vector<double> values, double if_empty) {
  if (values.empty()) return if_empty;
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

/// The stated uncertainties. A point without one gets the median relative one of its property, or else 1%.
inline std::vector<double> uncertainties_of(std::span<const Datum> data) {
  std::vector<double> result(data.size());
  for (std::size_t k = 0; k < property_labels.size(); ++k) {
    const auto property = static_cast<Property>(k);
    std::vector<double> sizes;
    for (const Datum& datum : data) {
      if (datum.property == property) sizes.push_back(std::abs(datum.value));
    }
    // B2, an excess enthalpy and the pressure of a liquid pass through zero, where a relative uncertainty would give
    // one point all the weight.
    const bool has_zeros = property == Property::second_virial || property == Property::excess_enthalpy;
    double floor = has_zeros ? median_of(sizes, 0.0) : 0.0;
    // A mole fraction counts the same whichever component is the first.
    if (property == Property::vapor_composition) floor = 1.0;
    const auto size_of = [&](const Datum& d) {
      // What matters in a liquid beside another is how much it dissolves.
      if (property == Property::liquid_composition) return std::min(d.value, 1.0 - d.value);
      return std::max(
          {std::abs(d.value), floor, 1e-300, property == Property::pressure ? 0.1 * d.rho * gas_constant * d.T : 0.0});
    };
    std::vector<double> stated;
    for (const Datum& datum : data) {
      if (datum.property == property && datum.uncertainty > 0.0) stated.push_back(datum.uncertainty / size_of(datum));
    }
    const double usual = median_of(stated, 0.01);
    for (std::size_t i = 0; i < data.size(); ++i) {
      if (data[i].property == property)
        result[i] = data[i].uncertainty > 0.0 ? data[i].uncertainty : usual * size_of(data[i]);
    }
  }
  return result;
}

inline Loss loss_for(Loss wanted, std::span<const Datum> data, std::size_t unknowns) {
  if (wanted != Loss::automatic) return wanted;
  const bool are_stated =
      std::all_of(data.begin(), data.end(), [](const Datum& datum) { return datum.uncertainty > 0.0; });
  return are_stated || data.size() < 5 * unknowns ? Loss::squared : Loss::soft;
}

/// The number whose square is the loss of the residual `r`. A `scatter` of zero leaves it as it is.
inline double tempered(double r, Loss loss, double scatter) {
  if (scatter == 0.0) return r;
  if (loss == Loss::soft) return r * std::sqrt(2.0 / (1.0 + std::sqrt(1.0 + r * r / (4.0 * scatter * scatter))));
  const double scale = 2.385 * scatter;
  return std::copysign(scale * std::sqrt(std::log1p(r * r / (scale * scale))), r);
}

}  // namespace binodal::detail
