// A first program, for compilers other than the project's own.
#include <binodal/binodal.hpp>
// The checks follow the solvers.
#include "four_solvers.hpp"

int main() { return count_solver_misses(Berthelot()); }
