// Data for a `DynamicFluid`: reading them, comparing with them, and fitting to them.
#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "binodal/fit/record.hpp"
#include "binodal/runtime/dynamic_fluid.hpp"

namespace binodal {

/// What to tell the reader about a file of data.
struct DataOptions {
  char decimal_mark = 0;                  ///< As in `TableOptions`
  std::vector<std::string> columns = {};  ///< As in `TableOptions`
  std::string compound = {};  ///< The name in a ThermoML file if it is not the fluid's; for two fluids, as in "A+B"
  /// The names of the properties to keep, or "all". By default, caloric data beside others are kept only for a
  /// comparison, and only if the fluid has an ideal-gas part. So are those that `needs_transport`, if the fluid has it.
  std::vector<std::string> properties = {};
  bool is_for_fit = false;  ///< Whether the data are to be fitted
  Measure T = {};           ///< The temperature of all rows of a table that has none, in K or with a unit
  Measure p = {};           ///< The pressure, likewise in Pa
};

/// The points of a file.
struct FluidData {
  std::vector<Datum> data;      ///< Those that are kept
  std::vector<Notice> notices;  ///< How the file was read, and what was left out
};

/// The points in a table or a ThermoML file, for a pure `fluid` or for a mixture of two that has no composition.
/// A mixture with its composition takes a table of densities.
FluidData read_data_for(const DynamicFluid& fluid, const std::filesystem::path& path, const DataOptions& options = {});

/// The temperature and the pressure of each row of a table that has both, for a pure `fluid`.
Columns read_states_for(const DynamicFluid& fluid, const std::filesystem::path& path, const DataOptions& options = {});

/// A comparison, with what should be said of it.
struct FluidComparison : Comparison {
  std::vector<Notice> notices;  ///< Of data outside the valid range, or in the other order of two components
};

/// How a comparison is made.
struct CompareOptions {
  /// If set, it is called between stretches of the data. What it throws ends the call.
  std::function<void()> checkpoint = {};
};

/// The deviations of the `fluid` from `data`.
FluidComparison compare(const DynamicFluid& fluid, std::span<const Datum> data, const CompareOptions& options = {});

/// The limits of one parameter in a fit.
struct ParameterBound {
  std::string name;    ///< As in `DynamicFluid::parameters`
  Measure lower = {};  ///< In the parameter's unit, or with its own
  Measure upper = {};  ///< Likewise
};

/// Which parameters a fit moves, and how far. Those of a mixture are its kij, or those of its multi-fluid pair.
struct FitPlan {
  std::vector<std::string> fixed = {};      ///< Those to leave alone
  std::vector<std::string> freed = {};      ///< Those to fit that are usually left alone
  std::vector<ParameterBound> bounds = {};  ///< Narrower limits than the model's own
};

/// The result of a fit.
struct FluidFit : FitReport {
  /// With the fitted parameters. Its valid range is that of the data, and its reference state the default.
  DynamicFluid fluid;
  FitRecord record;             ///< What a model file keeps of the fit
  std::vector<Notice> notices;  ///< Of data that seem to have another unit, or the other order of two components
};

/// Fits a built-in model or a formula, starting from that of `start`, and then to any data of transport its
/// coefficients. The gas constants in the `options` are replaced by the fluid's.
FluidFit fit(const DynamicFluid& start, std::span<const Datum> data, const FitPlan& plan = {}, FitOptions options = {});

/// The text of the model file of a built-in model or a formula, with the `source` of its parameters.
std::string model_file_text(const DynamicFluid& fluid, const std::string& source = "");

/// That of a fit which has converged and answers most of its data, with the `source` of these.
std::string model_file_text(const FluidFit& result, const std::string& source);

/// Writes that file. It leaves any old one whole if it throws.
void save_fit(const std::filesystem::path& path, const FluidFit& result, const std::string& source);

}  // namespace binodal

#ifndef BINODAL_SEPARATE_RUNTIME
#include "binodal/runtime/detail/data_definition.hpp"
#include "binodal/runtime/detail/fit_definition.hpp"
#endif
