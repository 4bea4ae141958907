// The results of the calls on mixtures.
#pragma once

#include <cstdint>
#include <iosfwd>
#include <vector>

#include "binodal/core/notice.hpp"
#include "binodal/core/scalar.hpp"
#include "binodal/core/states.hpp"

namespace binodal::mixture {

/// One phase. The members from `mass_fraction` on need molar masses and ideal-gas parts, so they are NaN unless the
/// phase comes from a `Fluid`.
struct PhaseState {
  double fraction;                                      ///< Of all the moles
  double rho;                                           ///< mol/m3
  std::vector<double> x;                                ///< Mole fractions
  Phase phase = Phase::stable;                          ///< `Phase::vapor` or `Phase::liquid` in every result
  double molar_density = rho;                           ///< mol/m3, the same as `rho`
  double mass_fraction = detail::not_a_number;          ///< Of all the mass
  double molar_mass = detail::not_a_number;             ///< kg/mol
  double molar_internal_energy = detail::not_a_number;  ///< J/mol
  double molar_enthalpy = detail::not_a_number;         ///< J/mol
  double molar_entropy = detail::not_a_number;          ///< J/(mol K)
  double mass_density = detail::not_a_number;           ///< kg/m3
  double mass_internal_energy = detail::not_a_number;   ///< J/kg
  double mass_enthalpy = detail::not_a_number;          ///< J/kg
  double mass_entropy = detail::not_a_number;           ///< J/(kg K)
};

/// The state of least Gibbs energy.
struct Flash {
  double T;                          ///< K
  double p;                          ///< Pa
  std::vector<PhaseState> phases;    ///< By rising molar density
  std::vector<Notice> notices = {};  ///< What should be known of the state
};

/// A point on the edge of the one-phase region.
struct BoundaryPoint {
  double T;                    ///< K
  double p;                    ///< Pa
  PhaseState bulk, incipient;  ///< The phase of the given composition, and the one that appears
  bool is_bubble;  ///< Whether the incipient phase is the further below its `max_density`, as a share of that
  bool is_liquid_liquid = false;     ///< Whether both phases are liquids
  std::vector<Notice> notices = {};  ///< What should be known of the point
};

/// Why a curve ends short of its natural end and of the bounds.
enum class EndCause : std::uint8_t {
  phase_ends,     ///< The model has one of its two phases only up to here.
  phase_appears,  ///< The model has a further phase only from here on, and that is at once the more stable.
  lost,           ///< The solver could not go on.
};

/// Where such a curve ends.
struct CurveEnd {
  double T;        ///< K
  double p;        ///< Pa
  EndCause cause;  ///< Why it ends.
};

/// Where a search looks. Zero leaves a bound to the components' critical points.
struct Bounds {
  double T_min = 0.0;  ///< K; by default 0.35 of the lowest Tc
  double T_max = 0.0;  ///< K; by default twice the highest Tc
  double p_min = 0.0;  ///< Pa; by default none, but an envelope starts at 1e-4 of the lowest pc
  double p_max = 0.0;  ///< Pa; by default 50 times the highest pc, and at least 100 MPa for a pc above 0.1 MPa
};

/// Prints the members with their units.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const PhaseState& phase) {
  out << "fraction = " << phase.fraction << ", rho = " << phase.rho << " mol/m3, x =";
  for (const double value : phase.x) out << ' ' << value;
  return out;
}

/// Prints the state, and one phase or notice in each further line.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Flash& flash) {
  out << "T = " << flash.T << " K, p = " << flash.p << " Pa\n";
  for (const PhaseState& phase : flash.phases) out << phase << '\n';
  for (const Notice& notice : flash.notices) out << "notice: " << notice << '\n';
  return out;
}

/// Prints the kind of point, its state and its incipient phase.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const BoundaryPoint& point) {
  return out << (point.is_bubble ? "bubble" : "dew") << " point " << (point.is_liquid_liquid ? "of two liquids " : "")
             << "at T = " << point.T << " K, p = " << point.p << " Pa; incipient " << point.incipient;
}

}  // namespace binodal::mixture
