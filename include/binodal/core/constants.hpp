// Physical constants, exact in the SI of 2019.
#pragma once

namespace binodal {

inline constexpr double gas_constant = 8.31446261815324;    ///< J/(mol K)
inline constexpr double avogadro_constant = 6.02214076e23;  ///< 1/mol
inline constexpr double boltzmann_constant = 1.380649e-23;  ///< J/K

}  // namespace binodal
