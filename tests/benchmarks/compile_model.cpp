// What a user compiles: one model with the four solvers. compile_time.sh times it against compile_eigen.cpp.
#include <binodal/binodal.hpp>

#include "user_argon.hpp"

double four_solvers(const UserArgon& model, double T) {
  return binodal::virial_coefficient<3>(model, T) + binodal::critical_point(model).T + binodal::saturation(model, T).p +
         binodal::inversion_point(model, 2.0 * T).p;
}
