// What a transport property can say of itself.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "binodal/core/valid_range.hpp"

namespace binodal {

/// A property that has a method of its own.
enum class TransportProperty : std::uint8_t { viscosity, thermal_conductivity, surface_tension, self_diffusion };

/// The name, which is also that of its key.
inline std::string_view name_of(TransportProperty property) {
  constexpr std::array<std::string_view, 4> names{"viscosity", "thermal_conductivity", "surface_tension",
                                                  "self_diffusion"};
  return names.at(static_cast<std::size_t>(property));
}

/// How a property is computed, and how far it can be trusted.
struct TransportMethod {
  std::string name = {};      ///< A phrase, such as "reference correlation"
  std::string citation = {};  ///< The paper, or the data of a fit, in UTF-8
  ValidRange range = {};      ///< A state outside it gets a notice.
  double uncertainty = 0.0;   ///< The typical relative error within that range, or zero if it is not known
  std::string check = {};     ///< What that figure rests on
  bool is_estimate = false;   ///< Whether it was not made for this fluid with this equation; then it gets a notice.
};

namespace detail {

inline std::size_t place_of(TransportProperty property) { return static_cast<std::size_t>(property); }

inline std::string_view words_for(TransportProperty property) {
  constexpr std::array<std::string_view, 4> words{"viscosity", "thermal conductivity", "surface tension",
                                                  "self-diffusion"};
  return words.at(place_of(property));
}

}  // namespace detail
}  // namespace binodal
