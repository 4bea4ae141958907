// Fluids and their single states.
#include <memory>
#include <vector>

#include "call.hpp"

using binodal::c::basis_in;
using binodal::c::guarded;
using binodal::c::no_value;
using binodal::c::pass_on;
using binodal::c::refuse;
using binodal::c::required;
using binodal::c::reset;

namespace binodal::c {
namespace {

DynamicFluid fluid_named(const char* name, std::span<const binodal_option> options) {
  FluidOptions fluid_options;
  const char* reference = nullptr;
  for (const binodal_option& option : options) {
    const std::string option_name = &required(option.name, "option.name");
    const char* const value = &required(option.value, "option.value");
    if (option_name == "reference") {
      reference = value;
    } else {
      set_option(fluid_options, option_name, value);
    }
  }
  const DynamicFluid fluid(name, fluid_options);
  return reference == nullptr ? fluid : fluid.with_reference_state(reference, fluid_options.basis);
}

}  // namespace
}  // namespace binodal::c

const char* binodal_version() { return BINODAL_VERSION; }

int binodal_fluid_new(const char* name, const binodal_option* options, size_t option_count, binodal_fluid** fluid,
                      binodal_message* message) {
  reset(fluid, nullptr);
  return guarded(message, [&] {
    binodal_fluid*& result = required(fluid, "fluid");
    if (option_count > 0) required(options, "options");
    binodal_fluid made{binodal::c::fluid_named(&required(name, "name"), {options, option_count})};
    pass_on(message, made.fluid.notices());
    result = new binodal_fluid(std::move(made));
  });
}

void binodal_fluid_free(binodal_fluid* fluid) { delete fluid; }

int binodal_fluid_molar_mass(const binodal_fluid* fluid, double* molar_mass, binodal_message* message) {
  reset(molar_mass, no_value);
  return guarded(message, [&] { required(molar_mass, "molar_mass") = required(fluid, "fluid").fluid.molar_mass(); });
}

int binodal_fluid_component_count(const binodal_fluid* fluid, size_t* count, binodal_message* message) {
  reset(count, 0U);
  return guarded(message, [&] { required(count, "count") = required(fluid, "fluid").fluid.components().size(); });
}

int binodal_fluid_component_name(const binodal_fluid* fluid, size_t place, const char** name,
                                 binodal_message* message) {
  reset(name, nullptr);
  return guarded(message, [&] {
    const std::vector<std::string>& names = required(fluid, "fluid").fluid.components();
    if (place >= names.size()) refuse("no component has the place " + std::to_string(place));
    required(name, "name") = names[place].c_str();
  });
}

int binodal_fluid_critical_point(const binodal_fluid* fluid, int flags, double* T, double* p, double* rho,
                                 binodal_message* message) {
  for (double* result : {T, p, rho}) reset(result, no_value);
  return guarded(message, [&] {
    required(T, "T");
    required(p, "p");
    required(rho, "rho");
    const binodal::Basis basis = basis_in(flags);
    const binodal::DynamicFluid& source = required(fluid, "fluid").fluid;
    if (basis == binodal::Basis::mass && source.molar_mass() == 0.0) refuse("the mass basis needs `molar_mass`");
    const binodal::Columns points = source.critical_points();
    if (!points.failures.empty()) throw binodal::Error(points.failures.front().error);
    if (points.size() != 1) {
      throw binodal::Error(points.size() == 0 ? binodal::ErrorCode::no_such_state : binodal::ErrorCode::several_states,
                           "the fluid has " + std::to_string(points.size()) + " critical points");
    }
    pass_on(message, points.notices);
    *rho = points["molar_density"][0] * (basis == binodal::Basis::mass ? source.molar_mass() : 1.0);
    *T = points["T"][0];
    *p = points["p"][0];
  });
}

int binodal_state_new(const binodal_fluid* fluid, int first, double first_value, int second, double second_value,
                      int flags, binodal_state** state, binodal_message* message) {
  reset(state, nullptr);
  return guarded(message, [&] {
    binodal_state*& result = required(state, "state");
    const binodal::DynamicFluid& source = required(fluid, "fluid").fluid;
    const binodal::Variable a = binodal::c::variable_of(first);
    const binodal::Variable b = binodal::c::variable_of(second);
    const binodal::FlashOptions options = binodal::c::flash_options(source, a, b, flags);
    binodal_state made{source.flash({a, first_value}, {b, second_value}, options), options.basis};
    if (message != nullptr) pass_on(message, made.state.notices({}, binodal::is_caloric(a, b)));
    result = new binodal_state(std::move(made));
  });
}

void binodal_state_free(binodal_state* state) { delete state; }

int binodal_state_get(const binodal_state* state, const char* key, double* value, binodal_message* message) {
  reset(value, no_value);
  return guarded(message, [&] {
    double& result = required(value, "value");
    const binodal_state& source = required(state, "state");
    const binodal::KeyInfo& info = binodal::info_of(binodal::key_named(&required(key, "key"), source.basis));
    const double found = source.state.get(info.key);
    if (message != nullptr) pass_on(message, source.state.notices({info.key}, info.needs_ideal_gas));
    result = found;
  });
}

int binodal_state_phase_count(const binodal_state* state, size_t* count, binodal_message* message) {
  reset(count, 0U);
  return guarded(message, [&] { required(count, "count") = required(state, "state").state.phases().size(); });
}

int binodal_state_phase(const binodal_state* state, size_t place, binodal_state** phase, binodal_message* message) {
  reset(phase, nullptr);
  return guarded(message, [&] {
    binodal_state*& result = required(phase, "phase");
    const std::vector<binodal::FluidState> phases = required(state, "state").state.phases();
    if (place >= phases.size()) refuse("no phase has the place " + std::to_string(place));
    result = new binodal_state{phases[place], state->basis};
  });
}

int binodal_state_fractions(const binodal_state* state, int flags, double* fractions, size_t count,
                            binodal_message* message) {
  if (fractions != nullptr) std::fill_n(fractions, count, no_value);
  return guarded(message, [&] {
    const std::vector<double> found = required(state, "state").state.fractions(basis_in(flags));
    binodal::c::require_length("fractions", count, found.size());
    std::copy(found.begin(), found.end(), &required(fractions, "fractions"));
  });
}
