// Comparison with data, regression, and the papers' own procedures. It needs Eigen.
#pragma once

#include "binodal/fit/compare.hpp"
#include "binodal/fit/data.hpp"
#include "binodal/fit/effective_potential.hpp"
#include "binodal/fit/procedures.hpp"
#include "binodal/fit/record.hpp"
#include "binodal/fit/regression.hpp"
#include "binodal/fit/standard_errors.hpp"
#include "binodal/fluids/starting_values.hpp"
