#include <binodal/dynamic.hpp>
// The checks follow the solvers.
#include "../four_solvers.hpp"

#ifndef BINODAL_SEPARATE_COMPILATION
#error "the target does not define BINODAL_SEPARATE_COMPILATION"
#endif

int main() { return count_solver_misses(binodal::DynamicModel(Berthelot())); }
