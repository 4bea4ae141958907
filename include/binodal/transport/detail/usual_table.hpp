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

inline constexpr ScalingLaw usual_viscosity{1, {0.2926564, -0.05685366, -0.004902469, 0.0005264263}, 8};
inline constexpr std::array<AcentricLine, 3> usual_liquid_viscosity{{{2.809897, 2.058861}, {1.983925, 1.461686}, {1.285392, 0.9995263}}};
inline constexpr ScalingLaw usual_conductivity{1, {2.195171, -2.354077, 2.740308, -0.2998166}, 8};
inline constexpr std::array<AcentricLine, 3> usual_liquid_conductivity{{{3.509515, 2.451109}, {3.18064, 2.622882}, {2.762509, 2.905869}}};
inline constexpr AcentricLine usual_diameter{-0.7730719, -0.06133642};
inline constexpr AcentricLine usual_tension{2.356061, 0.7818929};
// clang-format on

}  // namespace binodal::detail
