// The solvers for `DynamicModel` and for mixtures, and the numerical part of fits, compiled once. Include this in one
// file of a program that defines BINODAL_SEPARATE_COMPILATION in all its files. The CMake target binodal::compiled does
// the same, in several files that build side by side.
#pragma once

#ifndef BINODAL_SEPARATE_COMPILATION
#error "binodal: <binodal/src.hpp> needs BINODAL_SEPARATE_COMPILATION, in every file of the program"
#endif

#include "binodal/dynamic/detail/recorded_parts_definition.hpp"
#include "binodal/fit/detail/binary_predictor_definition.hpp"
#include "binodal/fit/detail/compiled_definition.hpp"
#include "binodal/mixtures/detail/check_definition.hpp"
#include "binodal/mixtures/models/detail/multi_fluid_form_definition.hpp"
#include "binodal/mixtures/solvers/detail/binary_diagram_definition.hpp"
#include "binodal/mixtures/solvers/detail/blend_definition.hpp"
#include "binodal/mixtures/solvers/detail/boundary_definition.hpp"
#include "binodal/mixtures/solvers/detail/caloric_definition.hpp"
#include "binodal/mixtures/solvers/detail/critical_definition.hpp"
#include "binodal/mixtures/solvers/detail/envelope_definition.hpp"
#include "binodal/mixtures/solvers/detail/flash_definition.hpp"
#include "binodal/mixtures/solvers/detail/maps/global_diagram_definition.hpp"
#include "binodal/mixtures/solvers/detail/maps/ternary_diagram_definition.hpp"
#include "binodal/mixtures/solvers/detail/phase_properties_definition.hpp"
#include "binodal/mixtures/solvers/detail/quality_lines_definition.hpp"
#include "binodal/numerics/detail/linear_algebra_definition.hpp"
