// What a fluid keeps of the fit that its parameters come from.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "binodal/fit/record.hpp"
#include "binodal/runtime/options.hpp"

namespace binodal {

struct AnyMixture;

namespace detail {

struct FitOrigin {
  FitRecord record;
  std::shared_ptr<const AnyMixture> mixture;  ///< As it was fitted, in the order that the record's names mean
  std::string objection;                      ///< Why the record says nothing of this fluid, if it does not
};

/// That of a model file, which is opened with these `options`.
inline std::shared_ptr<const FitOrigin> origin_of(const std::optional<FitRecord>& record, const FluidOptions& options,
                                                  std::shared_ptr<const AnyMixture> mixture = {}) {
  if (!record) return {};
  const bool is_changed = !options.parameters.empty() || !options.kij.empty() || !options.mixing.empty();
  return std::make_shared<const FitOrigin>(
      FitOrigin{*record, std::move(mixture), is_changed ? "its parameters were changed after the fit" : ""});
}

/// That of a fit which has just ended.
inline std::shared_ptr<const FitOrigin> origin_of(const FitReport& report, const FitRecord& record,
                                                  std::shared_ptr<const AnyMixture> mixture = {}) {
  return std::make_shared<const FitOrigin>(
      FitOrigin{record, std::move(mixture), report.has_converged ? "" : "its fit did not converge"});
}

}  // namespace detail
}  // namespace binodal
