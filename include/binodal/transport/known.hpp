// What is known of the transport properties of one substance, as plain data. `known_transport` gives that of a built-in
// fluid, and a fluid file brings its own.
#pragma once

#include <array>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "binodal/transport/coefficients.hpp"

namespace binodal {

namespace detail {

class TransportCore;

/// One part of a correlation, as in CoolProp's fluid files.
struct CorrelationBlock {
  std::string stage;  ///< "constants" for those of all parts, "whole", or the name of the part in the file
  std::string form;   ///< One of detail/correlation_forms.hpp, or "expression"
  std::string text;   ///< Its coefficients as the assignments of a formula, and for an expression its formula
};

/// The states at which a correlation behaves. Beyond them, entropy scaling carries it on.
struct CorrelationReach {
  double T_min = 0.0, T_max = infinity;          ///< K
  std::array<double, 12> densest = {};           ///< mol/m3, at even steps of 1 / T between these; zeros for no limit
  double gas_T_min = 0.0, gas_T_max = infinity;  ///< K, of its dilute part
};

/// The viscosity or the conductivity.
struct KnownProperty {
  std::vector<CorrelationBlock> correlation = {};
  CorrelationReach reach = {};
  std::string reference_name = {};                      ///< Of the fluid that corresponding states refer to
  std::shared_ptr<const TransportCore> reference = {};  ///< That fluid
  std::optional<ScalingLaw> law = {};                   ///< For the substance's own equation
  std::array<double, 3> liquid = {};                    ///< In SI, saturated at the shares of Tc of a `LiquidCurve`
};

}  // namespace detail

/// The methods of one substance. Its members are the library's own.
struct KnownTransport {
  std::array<detail::KnownProperty, 2> properties = {};  ///< \internal
  std::optional<LennardJonesGas> gas = {};               ///< \internal
  double coldest_share = 0.5;                            ///< \internal The first of those shares
  std::optional<TensionLaw> tension = {};                ///< \internal
  std::array<TransportMethod, 3> methods = {};           ///< \internal
  std::array<std::string, 3> refusals = {};              ///< \internal Why a property is not to be had
  bool forms_hydrogen_bonds = false;                     ///< \internal

  /// Whether the model is the substance's own reference equation. For any other, the methods are carried over to
  /// entropy scaling and square-gradient theory.
  bool is_for_own_equation = false;
};

}  // namespace binodal
