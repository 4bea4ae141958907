// Compiled several times with different flags, each time under the name PART.
#include <binodal/batch/density.hpp>
#include <binodal/batch/pressure.hpp>
#include <vector>

#include "berthelot.hpp"

#ifndef PART
#define PART plain
#endif

int PART() {
  const Berthelot model;
  std::vector<double> T(37);
  std::vector<double> rho(T.size());
  for (std::size_t i = 0; i < T.size(); ++i) {
    T[i] = 200.0 + 5.0 * static_cast<double>(i);
    rho[i] = 100.0 + 500.0 * static_cast<double>(i);
  }
  std::vector<double> p(T.size());
  std::vector<double> back(T.size());
  binodal::batch::pressure(model, T, rho, p);
  binodal::batch::density(model, T, p, back);
  int misses = 0;
  for (std::size_t i = 0; i < T.size(); ++i)
    misses += count_miss("p", p[i], model.exact_pressure(T[i], rho[i])) + count_miss("rho", back[i], rho[i]);
  return misses;
}
