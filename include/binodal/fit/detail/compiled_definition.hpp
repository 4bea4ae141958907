// The part of <binodal/src.hpp> that is about pure fluids: the solvers for `DynamicModel`, and the numerical part of
// fits.
#pragma once

#include "binodal/batch/detail/threads_definition.hpp"
#include "binodal/core/detail/error_definition.hpp"
#include "binodal/dynamic/detail/compiled.hpp"
#include "binodal/dynamic/detail/inspection.hpp"
#include "binodal/fit/detail/regression.hpp"
#include "binodal/fit/detail/standard_errors_definition.hpp"
#include "binodal/fit/predict.hpp"
#include "binodal/numerics/detail/least_squares_definition.hpp"

namespace binodal {

template class detail::Jet<double>;
template ModelReport detail::inspect(const DynamicModel&, const detail::OtherForms&);
BINODAL_DYNAMIC_SOLVERS()
BINODAL_DYNAMIC_PREDICTIONS()

}  // namespace binodal
