#include "equation.hpp"

namespace binodal {

BINODAL_PHASE_SOLVERS(, examples::HelmholtzEquation)
BINODAL_PHASE_SOLVERS(, examples::PressureEquation)

}  // namespace binodal
