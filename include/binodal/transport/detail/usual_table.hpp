// Written by `./build.sh fluids`; do not edit. From the compilation of CoolProp 8.1.0 (MIT licence) and of thermo 0.6.1
// (MIT licence): what the built-in fluids have in common, but for those of hydrogen bonds or of quantum size.
// predicted.hpp says how it is used.
#pragma once

#include <array>

#include "binodal/transport/coefficients.hpp"

namespace binodal::detail {

// clang-format off
/// The logarithm of a reduced quantity is a + b omega.
struct AcentricLine {
  double a, b;
};

inline constexpr ScalingLaw usual_viscosity{1, {0.2946676, -0.05977665, -0.003607783, 0.0005022871}, 8};
inline constexpr std::array<AcentricLine, 3> usual_liquid_viscosity{{{2.809894, 2.05884}, {1.98391, 1.461736}, {1.285403, 0.999538}}};
inline constexpr ScalingLaw usual_conductivity{1, {2.232273, -2.432509, 2.789608, -0.3092975}, 8};
inline constexpr std::array<AcentricLine, 3> usual_liquid_conductivity{{{3.509518, 2.451087}, {3.180639, 2.622882}, {2.762501, 2.905868}}};
inline constexpr AcentricLine usual_diameter{-0.7730719, -0.06133642};
inline constexpr AcentricLine usual_tension{2.356061, 0.7818929};
// clang-format on

}  // namespace binodal::detail
