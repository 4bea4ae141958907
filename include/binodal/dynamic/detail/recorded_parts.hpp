// What the text of a model defines, recorded.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "binodal/core/constants.hpp"
#include "binodal/core/valid_range.hpp"
#include "binodal/dynamic/detail/recording.hpp"
#include "binodal/dynamic/formula_text.hpp"

namespace binodal::detail {

struct RecordedParts {
  FormulaText source;
  bool is_helmholtz = true;
  /// A pure fluid's is a function of rho, and is given the results `of_temperature`. A mixture's is one of T, rho and
  /// x.
  Recording function = {};
  Recording of_temperature = {};
  Recording max_density = {};  ///< Of T, and of a mixture's x
  std::optional<Recording> ideal_helmholtz = {};
  double gas_constant = binodal::gas_constant, molar_mass = 0.0;
  double temperature_scale = 0.0, min_density = 0.0, singular_density = 0.0;
  double cp_T_max = infinity;
  bool has_second_liquid = false, densest_branch_is_liquid = false;
  ValidRange range = {};
};

/// A pure fluid has no `components`. Of the `offered` parameters, those that the text uses are added to its own.
std::shared_ptr<const RecordedParts> record_model(const FormulaText& formula, std::size_t components,
                                                  std::span<const Parameter> offered = {});

}  // namespace binodal::detail

#ifndef BINODAL_SEPARATE_COMPILATION
#include "binodal/dynamic/detail/recorded_parts_definition.hpp"
#endif
