// The words for the choices of a flash, which the command and the bindings share.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "binodal/fluids/names.hpp"
#include "binodal/runtime/options.hpp"

namespace binodal {

/// The variable with this `name`: T, p, rho, h, s, u or quality. The error for any other calls it an unknown `what`.
inline Variable variable_named(std::string_view name, std::string_view what = "variable") {
  return static_cast<Variable>(find_name(name, {"T", "p", "rho", "h", "s", "u", "quality"}, what));
}

/// The basis with this `name`: molar, which may be written mole, or mass.
inline Basis basis_named(std::string_view name) {
  return static_cast<Basis>(find_name(name == "mole" ? "molar" : name, {"molar", "mass"}, "basis"));
}

/// The branch with this `name`: stable, liquid or vapor.
inline Phase phase_named(std::string_view name) {
  return static_cast<Phase>(find_name(name == "vapour" ? "vapor" : name, {"stable", "liquid", "vapor"}, "phase"));
}

/// The `options` for a flash with the inputs `a` and `b`, and with the name of a `phase`. For a pure fluid at T with p
/// or the density, that is a branch, on which it may be metastable. Otherwise it is stable or a `Region`, which picks
/// one of several states.
inline FlashOptions with_phase(FlashOptions options, std::string_view phase, Variable a, Variable b, bool is_mixture) {
  if (phase == "stable") return options;
  const bool has_T = std::min(a, b) == Variable::T;
  if (is_mixture && has_T && std::max(a, b) == Variable::p)
    detail::fail(ErrorCode::invalid_input, {"at T and p a mixture has only its stable state, so leave out `phase`"});
  if (!is_mixture && has_T && std::max(a, b) <= Variable::rho) {
    options.phase = phase_named(phase);
    return options;
  }
  const std::size_t place = find_name(phase == "vapour" ? "vapor" : phase,
                                      {"liquid", "vapor", "two_phase", "supercritical", "stable"}, "phase");
  if (place <= static_cast<std::size_t>(Region::supercritical)) options.region = static_cast<Region>(place);
  return options;
}

}  // namespace binodal
