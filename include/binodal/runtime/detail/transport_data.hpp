// Data of transport properties beside others, for a `DynamicFluid`.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "binodal/fit/detail/weights.hpp"
#include "binodal/fit/transport.hpp"
#include "binodal/mixtures/solvers/properties.hpp"
#include "binodal/runtime/detail/mixture_engine.hpp"
#include "binodal/runtime/detail/pure_engine.hpp"

namespace binodal::detail {

/// Those that the equation answers, and those that its transport does.
struct SortedData {
  std::vector<Datum> of_equation, of_transport;
  std::vector<bool> is_of_transport;  ///< For each datum

  /// A pair potential is part of its model, so the data of the dilute gas are the equation's if it `has_potential`.
  SortedData(std::span<const Datum> data, bool has_potential) {
    for (const Datum& datum : data) {
      is_of_transport.push_back(needs_transport(datum) || (is_transport(datum.property) && !has_potential));
      (is_of_transport.back() ? of_transport : of_equation).push_back(datum);
    }
  }

  /// In the order of the data.
  [[nodiscard]] Comparison joined(const Comparison& equation, const Comparison& transport) const {
    std::vector<PointDeviation> points;
    points.reserve(is_of_transport.size());
    std::array<std::size_t, 2> next{};
    for (const bool is_second : is_of_transport)
      points.push_back((is_second ? transport : equation).points[next[is_second ? 1 : 0]++]);
    return comparison_of(std::move(points));
  }
};

inline SortedData sorted_for(const PureEngine& fluid, std::span<const Datum> data) {
  return {data, fluid.has_pair_potential() && !fluid.choice.coefficients.gas};
}

/// Archives do have viscosities in mPa s under the heading Pa s, and tables of liquids that name no state.
inline Comparison with_doubts(Comparison comparison, NoticeLog& log) {
  constexpr double doubtful_factor = 10.0;
  for (const PropertyDeviation& deviation : comparison.properties) {
    std::vector<double> ratios;
    for (const PointDeviation& point : comparison.points) {
      if (point.model && point.datum.property == deviation.property) ratios.push_back(point.datum.value / *point.model);
    }
    const double ratio = median_of(ratios, 1.0);
    if (ratio < doubtful_factor && ratio * doubtful_factor > 1.0) continue;
    log.add({NoticeCode::doubtful_data, join({"the data of the ", words_for(transport_property_of(deviation.property)),
                                              " are about ", short_text(ratio, 2),
                                              " times the model's; check their unit, and that they name their state, "
                                              "or else they are of the dilute gas"})});
  }
  return comparison;
}

inline Comparison compare_transport(const PureEngine& fluid, std::span<const Datum> data, NoticeLog& log) {
  if (data.empty()) return {};
  const TransportData placed(fluid.equation(), data);
  const std::vector<Prediction> predictions = placed.predict(fluid.transport());
  for (std::size_t i = 0; i < data.size(); ++i) {
    if (math::is_nan(predictions[i].value)) continue;
    for (const Notice& notice :
         fluid.transport().notices(transport_property_of(data[i].property), data[i].T, placed.densities[i].value))
      log.add(notice);
  }
  return comparison_of(data, predictions);
}

inline double predict_in_mixture(const MixtureEngine& fluid, const Datum& datum, NoticeLog& log) {
  const TransportProperty property = transport_property_of(datum.property);
  const mixture::Transport& transport = fluid.transport();
  const std::vector<double> x = fluid.identity.z.empty() ? std::vector{datum.x, 1.0 - datum.x} : fluid.identity.z;
  const auto noted = [&](double rho) {
    for (const Notice& notice : transport.notices(property, datum.T, rho, x)) log.add(notice);
    return rho;
  };
  const auto edge = [&](double quality) {
    return fluid.fluid().flash({Variable::T, datum.T}, {Variable::quality, quality}, x);
  };
  if (property == TransportProperty::surface_tension) {
    const mixture::CaloricFlash both = edge(0.0);
    const mixture::PhaseState& vapor = mixture::only_phase(both, Phase::vapor);
    return transport.surface_tension(datum.T, noted(mixture::only_phase(both, Phase::liquid).rho), x, vapor.rho,
                                     vapor.x);
  }
  constexpr double dilute_density = 1e-6;  // mol/m3
  double rho = datum.rho > 0.0 ? datum.rho : dilute_density;
  if (datum.p != 0.0) {
    rho = mixture::density(fluid.choice.equation, datum.T, datum.p, x, datum.phase);
  } else if (datum.rho == 0.0 && datum.phase != Phase::stable) {
    rho = edge(datum.phase == Phase::liquid ? 0.0 : 1.0).rho;
  }
  return property == TransportProperty::viscosity ? transport.viscosity(datum.T, noted(rho), x)
                                                  : transport.thermal_conductivity(datum.T, noted(rho), x);
}

inline Comparison compare_transport(const MixtureEngine& fluid, std::span<const Datum> data, NoticeLog& log) {
  if (!data.empty() && fluid.identity.z.empty()) fluid.require_binary();
  std::vector<Prediction> predictions;
  predictions.reserve(data.size());
  for (const Datum& datum : data) {
    validate(datum);
    predictions.push_back(prediction_of([&] { return predict_in_mixture(fluid, datum, log); }));
  }
  return comparison_of(data, predictions);
}

/// Two fits, one after the other, as one report. Their parameters are not correlated.
inline FitReport joined_reports(FitReport first, const FitReport& second, const SortedData& data) {
  const std::size_t before = first.estimates.size();
  first.estimates.insert(first.estimates.end(), second.estimates.begin(), second.estimates.end());
  for (std::vector<double>& row : first.correlations) row.resize(first.estimates.size());
  for (std::vector<double> row : second.correlations) {
    row.insert(row.begin(), before, 0.0);
    first.correlations.push_back(row);
  }
  first.undetermined.insert(first.undetermined.end(), second.undetermined.begin(), second.undetermined.end());
  const double share = static_cast<double>(data.of_transport.size()) / static_cast<double>(data.is_of_transport.size());
  first.reduced_chi_square = std::lerp(first.reduced_chi_square, second.reduced_chi_square, share);
  first.comparison = data.joined(first.comparison, second.comparison);
  if (first.has_converged) first.failure = second.failure;
  first.has_converged = first.has_converged && second.has_converged;
  return first;
}

}  // namespace binodal::detail
