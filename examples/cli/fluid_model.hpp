// The models that a request names, each with what is known of its fluid.
#pragma once

#include <binodal/io/units.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "../common/models.hpp"
#include "request.hpp"

namespace binodal::cli {

struct FluidModel {
  std::string label;  ///< model/fluid
  AnyModel model;
  std::string fluid;
  Substance constants;  ///< With zero for what is not known
  ValidRange range;

  /// The molar mass, and the heat capacity if it is known.
  [[nodiscard]] GasConstants gas() const;

  /// The equation with its ideal-gas part. Throws if the heat capacity is not known.
  [[nodiscard]] DynamicModel caloric_equation() const;
};

/// `origin` is where a model's parameters come from unless its name ends in ":refitted".
std::vector<FluidModel> fluid_models_of(const Request& request, Origin origin);

Parameter& parameter_named(std::vector<Parameter>& parameters, std::string_view name);

/// A value of `parameter` in SI, from a bare number or from one with a unit.
double parameter_value(const Parameter& parameter, std::string_view text, double molar_mass);

/// The two sides of NAME=VALUE.
std::pair<std::string_view, std::string_view> split_setting(std::string_view setting);

}  // namespace binodal::cli
