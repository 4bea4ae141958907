// The results of the calls on mixtures.
#pragma once

#include <iosfwd>
#include <vector>

namespace binodal::mixture {

/// One phase.
struct PhaseState {
  double fraction;        ///< Of all the moles
  double rho;             ///< mol/m3
  std::vector<double> x;  ///< Mole fractions
};

/// The state of least Gibbs energy.
struct Flash {
  double T;                        ///< K
  double p;                        ///< Pa
  std::vector<PhaseState> phases;  ///< By rising molar density
};

/// A point on the edge of the one-phase region.
struct BoundaryPoint {
  double T;  ///< K
  double p;  ///< Pa
  PhaseState bulk, incipient;
  bool is_bubble;  ///< Whether the incipient phase is the further below its `max_density`, as a share of that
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

/// Prints the state, and one phase in each further line.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Flash& flash) {
  out << "T = " << flash.T << " K, p = " << flash.p << " Pa\n";
  for (const PhaseState& phase : flash.phases) out << phase << '\n';
  return out;
}

/// Prints the kind of point, its state and its incipient phase.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const BoundaryPoint& point) {
  return out << (point.is_bubble ? "bubble" : "dew") << " point at T = " << point.T << " K, p = " << point.p
             << " Pa; incipient " << point.incipient;
}

}  // namespace binodal::mixture
