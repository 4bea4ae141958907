#include "models.hpp"

#include <binodal/catalog.hpp>
#include <binodal/fit/regression.hpp>

#include "mixtures.hpp"

namespace binodal::examples {

AnyModel built_in_model(std::string_view name, const Substance& fluid, Origin origin) {
  return model_named(name, fluid, origin);
}

DynamicModel equation_of(const AnyModel& model) { return dynamic_model(model); }

std::size_t densities(const DynamicModel& model, std::span<const double> T, std::span<const double> p,
                      std::span<double> rho, Phase phase, const batch::Options& options) {
  return batch::density(model, T, p, rho, phase, options);
}

AnyMixture built_in_mixture(std::string_view model, const std::vector<Substance>& fluids) {
  return mixture_named(model, fluids);
}

Fit<AnyModel> fit_any(const AnyModel& start, std::vector<Parameter> parameters, std::span<const Datum> data,
                      const FitOptions& options) {
  const auto make = [&](std::span<const double> values) { return equation_of(with_values(start, values)); };
  const FitReport report = fit(make, std::move(parameters), data, options);
  return {report, with_values(start, report.values())};
}

}  // namespace binodal::examples
