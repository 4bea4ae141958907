// What each kind of method says of itself, and the notices that follow from that. docs/transport.md has the
// measurements that the uncertainties rest on.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "binodal/core/detail/short_text.hpp"
#include "binodal/core/error.hpp"
#include "binodal/core/notice.hpp"
#include "binodal/transport/method.hpp"

namespace binodal::detail {

inline constexpr const char* scaling_name = "entropy scaling";
inline constexpr const char* gradient_name = "square-gradient theory";
inline constexpr const char* power_law_name = "a power of 1 - T / Tc";

inline std::string in_percent(double share) { return short_text(100.0 * share, 2) + "%"; }

inline TransportMethod given_method(TransportMethod given, const char* name) {
  given.name = name;
  if (given.citation.empty()) given.citation = "the coefficients that were given";
  return given;
}

/// The substance's `own`, carried over to another equation by matching its saturated liquid.
inline TransportMethod carried_method(TransportProperty property, const TransportMethod& own) {
  constexpr std::array<double, 3> uncertainties{0.15, 0.05, 0.05};
  return {join({property == TransportProperty::surface_tension ? gradient_name : scaling_name,
                " on this model, matched to the fluid's own"}),
          own.citation,
          own.range,
          std::max(uncertainties.at(place_of(property)), own.uncertainty),
          "the mean deviation that nine in ten built-in liquids stay within with Peng-Robinson, or this model's own "
          "miss if that is more",
          true};
}

inline TransportMethod predicted_method(TransportProperty property, const char* name, const ValidRange& range) {
  constexpr std::array<double, 3> uncertainties{0.4, 0.5, 0.25};
  return {join({name, ", predicted from the critical point"}),
          "corresponding states, fitted to the built-in fluids",
          range,
          uncertainties.at(place_of(property)),
          "the mean deviation that nine in ten built-in liquids stay within; hydrogen bonds can make it far larger",
          true};
}

inline TransportMethod diffusion_method(const TransportMethod& viscosity) {
  constexpr double of_relation = 0.2;
  return {"the relation of Stokes and Einstein, joined to the dilute gas",
          "the viscosity of: " + viscosity.citation,
          viscosity.range,
          std::hypot(of_relation, viscosity.uncertainty),
          "checked for water and the Lennard-Jones liquid only",
          true};
}

/// Adds what should be known of a `property` of the fluid with this `name`, at `T` in K and `p` in Pa.
inline void add_notices(const std::string& name, TransportProperty property, const TransportMethod& method, double T,
                        double p, std::vector<Notice>& notices) {
  const auto subject = [&] { return join({"the ", words_for(property), " of ", name}); };
  if (method.is_estimate) {
    notices.push_back({NoticeCode::estimated_transport, join({subject(), " is an estimate, within about ",
                                                              in_percent(method.uncertainty), ": ", method.name})});
  }
  if (method.range.nearly_contains(T, p)) return;
  notices.push_back({NoticeCode::outside_transport_range,
                     join({subject(), " is extrapolated outside its range, ", limit_passed(method.range, T)})});
}

}  // namespace binodal::detail
