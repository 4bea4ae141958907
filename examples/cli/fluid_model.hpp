// The models that a request names, each with what is known of its fluid.
#pragma once

#include <array>
#include <binodal/io/units.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "../common/models.hpp"
#include "request.hpp"

namespace binodal::cli {

/// A flag that gives a variable of a state.
struct Input {
  Variable variable;
  std::string Request::* text;
  Dimension dimension;
};

inline constexpr std::array<Input, 7> inputs{{
    {Variable::T, &Request::T, Dimension::temperature},
    {Variable::p, &Request::p, Dimension::pressure},
    {Variable::rho, &Request::rho, Dimension::density},
    {Variable::h, &Request::h, Dimension::energy},
    {Variable::s, &Request::s, Dimension::entropy},
    {Variable::u, &Request::u, Dimension::energy},
    {Variable::quality, &Request::quality, Dimension::none},
}};

/// What messages and reports need to know of a model, whether of a pure fluid or of a mixture.
struct Case {
  std::string label;  ///< model/fluid
  ValidRange range;
};

struct FluidModel : Case {
  AnyModel model;
  std::string fluid;
  Substance constants;                 ///< With zero for what is not known
  std::optional<IdealGas> ideal = {};  ///< From --cp, or else the substance's
  PhaseLines lines = {};

  /// The molar mass, and the heat capacity if it is known.
  [[nodiscard]] GasConstants gas() const;

  /// The equation with its ideal-gas part. Throws if the heat capacity is not known.
  [[nodiscard]] DynamicModel caloric_equation() const;

  [[nodiscard]] bool is_caloric() const;

  /// The fluid for this many flashes, with the request's reference state. Throws if the heat capacity is not known.
  [[nodiscard]] Fluid<DynamicModel> fluid_for(const Request& request, std::size_t flashes) const;
};

Basis basis_of(const Request& request);

/// Whether --reference has each component of a mixture count from its own default.
bool asks_for_component_defaults(const Request& request);

/// Any other --reference, for a fluid of this `molar_mass` in kg/mol.
ReferenceState reference_state_of(const Request& request, double molar_mass);

/// model/fluid, for the first column.
std::string label_of(std::string model, const std::string& fluid);

/// `origin` is where a model's parameters come from unless its name ends in ":refitted".
std::vector<FluidModel> fluid_models_of(const Request& request, Origin origin);

Parameter& parameter_named(std::vector<Parameter>& parameters, std::string_view name);

/// A value of `parameter` in SI, from a bare number or from one with a unit.
double parameter_value(const Parameter& parameter, std::string_view text, double molar_mass);

/// The two sides of NAME=VALUE.
std::pair<std::string_view, std::string_view> split_setting(std::string_view setting);

}  // namespace binodal::cli
