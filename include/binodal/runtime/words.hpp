// The words for the options of a fluid and of a flash, which the command and the bindings share.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/core/detail/fluid_names.hpp"
#include "binodal/fluids/names.hpp"
#include "binodal/runtime/options.hpp"

namespace binodal {

/// The variable with this `name`: T, p, rho, h, s, u or quality. The error for any other calls it an unknown `what`.
inline Variable variable_named(std::string_view name, std::string_view what = "variable") {
  return static_cast<Variable>(find_name(name, {"T", "p", "rho", "h", "s", "u", "quality"}, what));
}

/// The basis with this `name`: molar, which may be written mole, or mass.
inline Basis basis_named(std::string_view name) {
  // Python asks this for each single state, and the search for other spellings allocates.
  if (name == "molar") return Basis::molar;
  if (name == "mass") return Basis::mass;
  return static_cast<Basis>(find_name(name == "mole" ? "molar" : name, {"molar", "mass"}, "basis"));
}

/// The branch with this `name`: stable, liquid or vapor.
inline Phase phase_named(std::string_view name) {
  return static_cast<Phase>(find_name(name == "vapour" ? "vapor" : name, {"stable", "liquid", "vapor"}, "phase"));
}

/// Sets the member of `options` with this `name`, for which the command's flag may stand, as "molar-mass" does. The
/// `value` is what the command takes. Each "set" adds one NAME=VALUE to the parameters, each "kij" adds to those, and
/// each "parameters" adds a parameter file.
inline void set_option(FluidOptions& options, std::string name, const std::string& value) {
  std::replace(name.begin(), name.end(), '-', '_');
  const std::vector<std::string_view> names{"model",      "model_file", "model_text", "formula",     "max_density",
                                            "set",        "Tc",         "pc",         "rho_c",       "acentric",
                                            "molar_mass", "cp",         "kij",        "basis",       "fractions",
                                            "normalize",  "parameters", "mixing",     "excess_gibbs"};
  const std::string_view option = names[find_name(name, names, "option")];
  if (value.empty()) detail::fail(ErrorCode::invalid_input, {"the option ", option, " needs a value"});
  if (option == "model") options.model = value;
  if (option == "model_file") options.model_file = value;
  if (option == "model_text") options.model_text = value;
  if (option == "formula") options.formula.text = value;
  if (option == "max_density") options.formula.max_density = value;
  if (option == "set") options.parameters.push_back(parse_setting(value));
  if (option == "parameters") options.parameter_files.emplace_back(value);
  if (option == "mixing") options.mixing = value;
  if (option == "excess_gibbs") options.excess_gibbs.text = value;
  if (option == "Tc") options.Tc = value;
  if (option == "pc") options.pc = value;
  if (option == "rho_c") options.rho_c = value;
  if (option == "acentric") options.acentric = value;
  if (option == "molar_mass") options.molar_mass = value;
  if (option == "cp") options.cp = value;
  for (std::string_view rest = value; option == "kij" && !rest.empty();)
    options.kij.emplace_back(std::string(detail::take_item(rest, ',')));
  if (option == "basis") options.basis = basis_named(value);
  if (option == "fractions") options.fractions = basis_named(value);
  if (option == "normalize") options.normalize = find_name(value, {"false", "true"}, "value of normalize") == 1;
}

/// Whether a state with the inputs `a` and `b` rests on the ideal-gas heat capacity. If not, a notice of its range
/// matters only to the keys that need it.
inline bool is_caloric(Variable a, Variable b) { return detail::is_energy(a) || detail::is_energy(b); }

/// The `options` for a flash with the inputs `a` and `b`, and with the name of a `phase`. For a pure fluid at T with p
/// or the density, that is a branch, on which it may be metastable. Otherwise it is stable or a `Region`, which picks
/// one of several states.
inline FlashOptions with_phase(FlashOptions options, std::string_view phase, Variable a, Variable b, bool is_mixture) {
  if (phase == "stable") return options;
  const auto [first, second] = std::minmax(a, b);
  if (is_mixture && first == Variable::T && second == Variable::p)
    detail::fail(ErrorCode::invalid_input, {"at T and p a mixture has only its stable state, so leave out `phase`"});
  if (!is_mixture && detail::is_thermal(first, second)) {
    options.phase = phase_named(phase);
    return options;
  }
  const std::size_t place = find_name(phase == "vapour" ? "vapor" : phase,
                                      {"liquid", "vapor", "two_phase", "supercritical", "stable"}, "phase");
  if (place <= static_cast<std::size_t>(Region::supercritical)) options.region = static_cast<Region>(place);
  return options;
}

}  // namespace binodal
