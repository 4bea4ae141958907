// The built-in models by name. Each of these functions compiles all of them, so the programs here share one copy.
#pragma once

#include <binodal/binodal.hpp>
#include <binodal/fit/report.hpp>
#include <binodal/fluids/catalog.hpp>
#include <span>
#include <string_view>
#include <vector>

namespace binodal::examples {

/// `model_named`
AnyModel built_in_model(std::string_view name, const Substance& fluid, Origin origin = Origin::recipe);

/// `dynamic_model`
DynamicModel equation_of(const AnyModel& model);

/// `batch::density`, as optimised as the models that it calls.
std::size_t densities(const DynamicModel& model, std::span<const double> T, std::span<const double> p,
                      std::span<double> rho, Phase phase, const batch::Options& options);

/// `fit`, from a built-in model to another of its kind.
Fit<AnyModel> fit_any(const AnyModel& start, std::vector<Parameter> parameters, std::span<const Datum> data,
                      const FitOptions& options = {});

}  // namespace binodal::examples
