// What a user of binodal::compiled compiles: one model, wrapped, with the four solvers.
#include <binodal/dynamic.hpp>

#include "user_argon.hpp"

double four_solvers(const UserArgon& argon, double T) {
  const binodal::DynamicModel model = argon;
  return binodal::virial_coefficient<3>(model, T) + binodal::critical_point(model).T + binodal::saturation(model, T).p +
         binodal::inversion_point(model, 2.0 * T).p;
}
