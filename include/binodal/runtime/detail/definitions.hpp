// All definitions of `DynamicFluid` and `FluidState`.
#pragma once

#include "binodal/runtime/detail/boundaries_definition.hpp"
#include "binodal/runtime/detail/chart_definition.hpp"
#include "binodal/runtime/detail/choice_definition.hpp"
#include "binodal/runtime/detail/curves_definition.hpp"
#include "binodal/runtime/detail/diagrams_definition.hpp"
#include "binodal/runtime/detail/dynamic_flashes_definition.hpp"
#include "binodal/runtime/detail/errors_definition.hpp"
#include "binodal/runtime/detail/one_phase_flashes_definition.hpp"
#include "binodal/runtime/detail/pure_engine_definition.hpp"
#include "binodal/runtime/detail/reference_flashes_definition.hpp"
#include "binodal/runtime/detail/saturation_definition.hpp"
#include "binodal/runtime/detail/state_definition.hpp"
#include "binodal/runtime/detail/transport_definition.hpp"
