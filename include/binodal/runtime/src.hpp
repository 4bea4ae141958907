// `DynamicFluid` and the built-in models, compiled once. Include this and <binodal/src.hpp> in a program that defines
// BINODAL_SEPARATE_COMPILATION and BINODAL_SEPARATE_RUNTIME in all its files, each header in one file. The CMake target
// binodal::runtime does the same, in small files that build side by side.
#pragma once

#ifndef BINODAL_SEPARATE_RUNTIME
#error "binodal: <binodal/runtime/src.hpp> needs BINODAL_SEPARATE_RUNTIME, in every file of the program"
#endif

#include "binodal/fluids/detail/fluid_transport_definition.hpp"
#include "binodal/runtime/detail/data_definition.hpp"
#include "binodal/runtime/detail/definitions.hpp"
#include "binodal/runtime/detail/families/catalog_definition.hpp"
#include "binodal/runtime/detail/families/formula_definition.hpp"
#include "binodal/runtime/detail/families/hard_core_definition.hpp"
#include "binodal/runtime/detail/families/lennard_jones_definition.hpp"
#include "binodal/runtime/detail/families/mixtures_definition.hpp"
#include "binodal/runtime/detail/families/perturbation_definition.hpp"
#include "binodal/runtime/detail/families/reference_definition.hpp"
#include "binodal/runtime/detail/families/saft_definition.hpp"
#include "binodal/runtime/detail/families/van_der_waals_definition.hpp"
#include "binodal/runtime/detail/fit_definition.hpp"
#include "binodal/runtime/detail/log_definition.hpp"
#include "binodal/runtime/detail/table_definition.hpp"
#include "binodal/transport/detail/mixture_definition.hpp"
#include "binodal/transport/detail/pure_definition.hpp"
