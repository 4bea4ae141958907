// The one table of the properties that a state can be asked for. The enumerators, the names, the units, the columns of
// the command and the table in docs/keys.md all come from it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/fluids/names.hpp"
#include "binodal/solvers/state.hpp"
#include "binodal/transport/method.hpp"

// KEY has a name, a unit, a column, a symbol for people, what it needs, whose it is, its value and its meaning. PAIR
// makes a key per mole and one per kilogram, whose names start with molar_ and mass_; its second entry is the power of
// the molar mass that converts the one to the other. A value is read from `state`, a `detail::StateReader`, and
// BINODAL_OF_PHASE takes the member of that name from `Properties` or `mixture::PhaseProperties`.
// clang-format off
#define BINODAL_KEYS(KEY, PAIR) \
  KEY(temperature, "K", "T_K", "T", nothing, whole, state.record.T, "The temperature") \
  KEY(pressure, "Pa", "p_Pa", "p", nothing, whole, state.record.p, "The pressure") \
  KEY(region, "", "region", "region", nothing, whole, state.region(), "Liquid, vapor, two_phase or supercritical; as a number, the value of `Region`") \
  KEY(quality, "", "quality", "quality", nothing, whole, state.quality(state.record.basis), "The vapour's share, on the basis of the call") \
  KEY(molar_quality, "", "molar_quality", "molar quality", nothing, whole, state.quality(Basis::molar), "The vapour's share of the moles") \
  KEY(mass_quality, "", "mass_quality", "mass quality", nothing, whole, state.quality(Basis::mass), "The vapour's share of the mass") \
  KEY(molar_share, "", "molar_share", "molar share", nothing, whole, state.record.molar_share, "A phase's share of all the moles") \
  KEY(mass_share, "", "mass_share", "mass share", nothing, whole, state.record.mass_share, "A phase's share of all the mass") \
  KEY(molar_mass, "kg/mol", "molar_mass_kg_mol", "M", molar_mass, whole, state.record.molar_mass, "The molar mass") \
  KEY(compressibility_factor, "", "Z", "Z", nothing, whole, state.compressibility(), "p / (rho R T)") \
  PAIR(density, 1, "mol/m3", "rho_mol_m3", "rho", nothing, whole, state.record.rho, "The density") \
  PAIR(internal_energy, -1, "J/mol", "u_J_mol", "u", ideal_gas, whole, state.energies().u, "The internal energy") \
  PAIR(enthalpy, -1, "J/mol", "h_J_mol", "h", ideal_gas, whole, state.energies().h, "The enthalpy") \
  PAIR(entropy, -1, "J/mol/K", "s_J_mol_K", "s", ideal_gas, whole, state.energies().s, "The entropy") \
  PAIR(helmholtz_energy, -1, "J/mol", "a_J_mol", "a", ideal_gas, whole, state.energies().u - state.record.T * state.energies().s, "The Helmholtz energy") \
  PAIR(gibbs_energy, -1, "J/mol", "g_J_mol", "g", ideal_gas, whole, state.energies().h - state.record.T * state.energies().s, "The Gibbs energy") \
  PAIR(cv, -1, "J/mol/K", "cv_J_mol_K", "cv", ideal_gas, phase, BINODAL_OF_PHASE(molar_cv), "The heat capacity at constant volume") \
  PAIR(cp, -1, "J/mol/K", "cp_J_mol_K", "cp", ideal_gas, phase, BINODAL_OF_PHASE(molar_cp), "The heat capacity at constant pressure") \
  KEY(speed_of_sound, "m/s", "w_m_s", "w", both, phase, BINODAL_OF_PHASE(speed_of_sound), "The speed of sound") \
  KEY(joule_thomson_coefficient, "K/Pa", "mu_JT_K_Pa", "mu_JT", ideal_gas, phase, BINODAL_OF_PHASE(joule_thomson_coefficient), "dT/dp at constant enthalpy") \
  KEY(fundamental_derivative, "", "fundamental_derivative", "Gamma", ideal_gas, phase, BINODAL_OF_PHASE(fundamental_derivative), "1 + d ln w / d ln rho at constant entropy") \
  KEY(chemical_potential, "J/mol", "mu_J_mol", "mu", ideal_gas, phase, BINODAL_OF_PHASE(chemical_potential), "The chemical potential; in a mixture, the components' mean") \
  KEY(fugacity, "Pa", "fugacity_Pa", "fugacity", nothing, phase, BINODAL_OF_PHASE(fugacity), "The fugacity; in a mixture, that of the phase as a whole") \
  KEY(fugacity_coefficient, "", "fugacity_coefficient", "phi", nothing, phase, BINODAL_OF_PHASE(fugacity_coefficient), "The fugacity over the pressure") \
  KEY(thermal_pressure_coefficient, "Pa/K", "dp_dT_at_rho_Pa_K", "dp/dT at rho", nothing, phase, BINODAL_OF_PHASE(thermal_pressure_coefficient), "dp/dT at constant density") \
  KEY(isothermal_compressibility, "1/Pa", "kappa_T_1_Pa", "kappa_T", nothing, phase, BINODAL_OF_PHASE(isothermal_compressibility), "d ln rho / dp at constant temperature") \
  KEY(isobaric_expansivity, "1/K", "alpha_p_1_K", "alpha_p", nothing, phase, BINODAL_OF_PHASE(isobaric_expansivity), "d ln v / dT at constant pressure") \
  KEY(residual_molar_helmholtz_energy, "J/mol", "a_res_J_mol", "a_res", nothing, phase, BINODAL_OF_PHASE(residual_molar_helmholtz_energy), "The Helmholtz energy less that of the ideal gas at the same T and density") \
  KEY(residual_molar_internal_energy, "J/mol", "u_res_J_mol", "u_res", nothing, phase, BINODAL_OF_PHASE(residual_molar_internal_energy), "The same for the internal energy") \
  KEY(residual_molar_enthalpy, "J/mol", "h_res_J_mol", "h_res", nothing, phase, BINODAL_OF_PHASE(residual_molar_enthalpy), "The same for the enthalpy") \
  KEY(residual_molar_entropy, "J/mol/K", "s_res_J_mol_K", "s_res", nothing, phase, BINODAL_OF_PHASE(residual_molar_entropy), "The same for the entropy") \
  KEY(residual_molar_gibbs_energy, "J/mol", "g_res_J_mol", "g_res", nothing, phase, BINODAL_OF_PHASE(residual_molar_gibbs_energy), "The same for the Gibbs energy") \
  KEY(residual_molar_cv, "J/mol/K", "cv_res_J_mol_K", "cv_res", nothing, phase, BINODAL_OF_PHASE(residual_molar_cv), "The same for cv") \
  KEY(residual_molar_cp, "J/mol/K", "cp_res_J_mol_K", "cp_res", nothing, phase, BINODAL_OF_PHASE(residual_molar_cp), "The same for cp") \
  KEY(reduced_residual_helmholtz_energy, "", "a_res_over_RT", "a_res/RT", nothing, residual, state.residuals().a, "The residual Helmholtz energy over RT") \
  KEY(reduced_residual_internal_energy, "", "u_res_over_RT", "u_res/RT", nothing, residual, state.residuals().u, "The residual internal energy over RT") \
  KEY(reduced_residual_cv, "", "cv_res_over_R", "cv_res/R", nothing, residual, state.residuals().cv, "The residual cv over R") \
  KEY(equilibrium_speed_of_sound, "m/s", "w_equilibrium_m_s", "w_equilibrium", both, whole, state.derivatives().equilibrium_speed_of_sound(), "The speed of sound while the phases stay in equilibrium") \
  PAIR(drho_dp_at_h, 1, "mol/m3/Pa", "drho_dp_at_h_mol_m3_Pa", "drho/dp at h", ideal_gas, whole, state.derivatives().drho_dp_at_h(), "The density's derivative in p at constant h") \
  PAIR(drho_dh_at_p, 2, "mol2/m3/J", "drho_dh_at_p_mol2_m3_J", "drho/dh at p", ideal_gas, whole, state.derivatives().drho_dh_at_p(), "The density's derivative in h at constant p") \
  PAIR(dp_drho_at_u, -1, "J/mol", "dp_drho_at_u_J_mol", "dp/drho at u", ideal_gas, whole, state.derivatives().dp_drho_at_u(), "The pressure's derivative in the density at constant u") \
  PAIR(dp_du_at_rho, 1, "mol/m3", "dp_du_at_rho_mol_m3", "dp/du at rho", ideal_gas, whole, state.derivatives().dp_du_at_rho(), "The pressure's derivative in u at constant density") \
  KEY(viscosity, "Pa s", "viscosity_Pa_s", "viscosity", viscosity, phase, state.transport(Key::viscosity), "The dynamic viscosity") \
  KEY(thermal_conductivity, "W/m/K", "thermal_conductivity_W_m_K", "thermal_conductivity", conductivity, phase, state.transport(Key::thermal_conductivity), "The thermal conductivity") \
  KEY(prandtl_number, "", "prandtl_number", "prandtl_number", conductivity, phase, state.transport(Key::prandtl_number), "cp times the viscosity over the conductivity") \
  KEY(surface_tension, "N/m", "surface_tension_N_m", "surface_tension", tension, whole, state.transport(Key::surface_tension), "Between liquid and vapour; for a liquid alone, at its boiling point at this temperature") \
  KEY(self_diffusion, "m2/s", "self_diffusion_m2_s", "self_diffusion", diffusion, phase, state.transport(Key::self_diffusion), "The self-diffusion coefficient of a pure fluid")
// clang-format on

namespace binodal {

#define BINODAL_KEY(name, ...) name,
#define BINODAL_PAIR(name, ...) molar_##name, mass_##name,
/// A property of a state. Later releases add keys, and may renumber them, so store their names.
enum class Key : std::uint8_t { BINODAL_KEYS(BINODAL_KEY, BINODAL_PAIR) };
#undef BINODAL_KEY
#undef BINODAL_PAIR

/// One row of the table of keys.
struct KeyInfo {
  Key key;                   ///< The enumerator
  std::string name;          ///< The enumerator's name, which `FluidState::get` also takes
  std::string unit;          ///< In SI; empty for a pure number
  std::string heading;       ///< The column in the command's CSV and JSON
  std::string symbol;        ///< For people
  std::string_view meaning;  ///< A phrase that defines it
  bool needs_ideal_gas;      ///< Whether only a fluid with an ideal-gas heat capacity has it
  bool needs_molar_mass;     ///< Whether only a fluid with a molar mass has it
  bool is_of_one_phase;      ///< Whether several phases together lack it
  /// For a key per mole, the power of the molar mass that gives the next key, which is per kilogram. Otherwise zero.
  int mass_power = 0;
  std::optional<TransportProperty> transport = {};  ///< The method that it needs besides the equation
};

namespace detail {

/// The last four are in the order of `TransportProperty`.
enum class KeyNeeds : std::uint8_t {
  nothing,
  ideal_gas,
  molar_mass,
  both,
  viscosity,
  conductivity,
  tension,
  diffusion
};
/// A key of the kind `residual` is one of a phase that the batch calls give.
enum class KeyOwner : std::uint8_t { whole, phase, residual };

inline std::string per_kilogram(std::string text) {
  const std::size_t place = text.rfind("mol");
  return place == std::string::npos ? text : text.replace(place, 3, "kg");
}

struct KeyRow {
  const char *name, *unit, *heading, *symbol, *meaning;
  KeyNeeds needs;
  KeyOwner owner;
  int mass_power;
};

inline void add_keys(std::vector<KeyInfo>& table, const KeyRow& row) {
  const auto next_key = [&] { return static_cast<Key>(table.size()); };
  const std::string name = row.name;
  KeyInfo info{next_key(),
               row.mass_power == 0 ? name : "molar_" + name,
               row.unit,
               row.heading,
               row.symbol,
               row.meaning,
               row.needs == KeyNeeds::ideal_gas || row.needs == KeyNeeds::both || row.needs == KeyNeeds::conductivity,
               row.needs >= KeyNeeds::molar_mass && row.needs != KeyNeeds::tension,
               row.owner != KeyOwner::whole,
               row.mass_power};
  if (row.needs >= KeyNeeds::viscosity)
    info.transport =
        static_cast<TransportProperty>(static_cast<int>(row.needs) - static_cast<int>(KeyNeeds::viscosity));
  table.push_back(info);
  if (row.mass_power == 0) return;
  info.key = next_key();
  info.name = "mass_" + name;
  info.unit = per_kilogram(info.unit);
  info.heading = per_kilogram(info.heading);
  info.needs_molar_mass = true;
  info.mass_power = 0;
  table.push_back(info);
}

#define BINODAL_PAIR(name, power, unit, heading, symbol, needs, owner, value, meaning) \
  {#name, unit, heading, symbol, meaning, KeyNeeds::needs, KeyOwner::owner, power},
#define BINODAL_KEY(name, unit, heading, symbol, needs, owner, value, meaning) \
  {#name, unit, heading, symbol, meaning, KeyNeeds::needs, KeyOwner::owner, 0},
inline constexpr KeyRow key_rows[] = {BINODAL_KEYS(BINODAL_KEY, BINODAL_PAIR)};
#undef BINODAL_KEY
#undef BINODAL_PAIR

}  // namespace detail

/// Every key, in the order of `Key`.
inline const std::vector<KeyInfo>& keys() {
  static const std::vector<KeyInfo> table = [] {
    std::vector<KeyInfo> all;
    for (const detail::KeyRow& row : detail::key_rows) detail::add_keys(all, row);
    return all;
  }();
  return table;
}

/// The row of a `key`.
inline const KeyInfo& info_of(Key key) {
  const auto place = static_cast<std::size_t>(key);
  if (place >= keys().size()) detail::fail(ErrorCode::invalid_input, {"no key has the number ", place});
  return keys()[place];
}

/// For a `key` per mole and `Basis::mass`, the same property per kilogram. Otherwise the key itself.
inline Key on_basis(Key key, Basis basis) {
  return basis == Basis::mass && info_of(key).mass_power != 0 ? static_cast<Key>(static_cast<int>(key) + 1) : key;
}

/// The key with this name, this column or this symbol, such as T or Z. A name that leaves the `basis` open, such as h
/// or density, is on that one. The error for any other suggests near matches.
inline Key key_named(std::string_view name, Basis basis = Basis::molar) {
  for (const KeyInfo& info : keys()) {
    if (info.name == name || info.heading == name) return info.key;
    constexpr std::size_t prefix = std::string_view("molar_").size();
    const bool is_short =
        info.symbol == name || (info.mass_power != 0 && std::string_view(info.name).substr(prefix) == name);
    if (is_short) return on_basis(info.key, basis);
  }
  std::vector<std::string_view> names;
  for (const KeyInfo& info : keys()) names.emplace_back(info.name);
  return static_cast<Key>(find_name(name, names, "key"));
}

/// A `Key`, or its name.
class AnyKey {
 public:
  AnyKey(Key key) : key_(info_of(key).key) {}                          ///< Takes an enumerator.
  AnyKey(std::string_view name) : key_(key_named(name)) {}             ///< Takes what `key_named` takes.
  AnyKey(const char* name) : AnyKey(std::string_view(name)) {}         ///< Takes what `key_named` takes.
  AnyKey(const std::string& name) : AnyKey(std::string_view(name)) {}  ///< Takes what `key_named` takes.

  operator Key() const { return key_; }  ///< Gives the enumerator.

 private:
  Key key_;
};

}  // namespace binodal
