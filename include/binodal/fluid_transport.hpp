// The viscosity, thermal conductivity, self-diffusion and surface tension of pure fluids and mixtures, for any model.
#pragma once

#include "binodal/fluids/fluid_transport.hpp"
#include "binodal/fluids/transport_parameters.hpp"
#include "binodal/transport.hpp"
#include "binodal/transport/batch.hpp"
#include "binodal/transport/mixture.hpp"
#include "binodal/transport/pure.hpp"
#include "binodal/transport/square_gradient.hpp"
