// Physical constants, exact in the SI of 2019.
#pragma once

namespace binodal {

inline constexpr double gas_constant = 8.31446261815324;    ///< J/(mol K)
inline constexpr double avogadro_constant = 6.02214076e23;  ///< 1/mol
inline constexpr double boltzmann_constant = 1.380649e-23;  ///< J/K
inline constexpr double debye = 1e-21 / 299792458.0;        ///< C m, the usual unit of a dipole moment

}  // namespace binodal
