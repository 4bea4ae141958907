// Pair potentials: their virial coefficients, diameters, collision integrals and dilute-gas transport. Dense fluids are
// in fluid_transport.hpp.
#pragma once

#include "binodal/potentials/collision_integrals.hpp"
#include "binodal/potentials/collision_polynomials.hpp"
#include "binodal/potentials/diameters.hpp"
#include "binodal/potentials/dilute_gas.hpp"
#include "binodal/potentials/interaction.hpp"
#include "binodal/potentials/pair_virial.hpp"
#include "binodal/potentials/shapes.hpp"
