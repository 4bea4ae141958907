#include "equation.hpp"

namespace binodal {

BINODAL_ARRAY_SOLVERS(, examples::HelmholtzEquation)
BINODAL_ARRAY_SOLVERS(, examples::PressureEquation)

}  // namespace binodal
