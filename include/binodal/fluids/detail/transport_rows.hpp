// The forms of the rows of transport_table.hpp and correlation_table.hpp.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "binodal/transport/known.hpp"

namespace binodal::detail {

struct StoredMethod {
  enum class Kind : std::uint8_t { refused, correlation, corresponding_states, scaling };

  Kind kind;
  ValidRange range;
  double uncertainty;
  double deviation;  ///< The mean one of the saturated liquid from the next source
  const char *checked_by, *citation;
};

struct StoredProperty {
  ScalingLaw law;
  std::array<double, 3> liquid;
  const char* reference;
  CorrelationReach reach;
  StoredMethod method;
};

struct StoredTransport {
  const char* name;
  LennardJonesGas gas;
  double coldest_share;
  std::array<StoredProperty, 2> properties;
  double tension_Tc;
  std::array<LineTerm, 3> tension_terms;
  StoredMethod tension_method;
};

struct StoredBlock {
  const char* fluid;
  std::size_t property;
  const char *stage, *form, *text;
};

}  // namespace binodal::detail
