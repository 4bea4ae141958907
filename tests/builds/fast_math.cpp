// Under -ffast-math the compiler assumes that no number is NaN or infinite. Such input must still be refused.
#include <binodal/batch/density.hpp>
#include <binodal/batch/pressure.hpp>
#include <binodal/models/ideal_gas.hpp>
#include <binodal/solvers/fluid.hpp>
#include <binodal/solvers/inversion.hpp>
#include <binodal/solvers/pressure.hpp>
#include <binodal/solvers/virial.hpp>
#include <cstdlib>
#include <vector>

#include "berthelot.hpp"

namespace {

template <class Call>
int count_acceptance(const char* what, const Call& call) {
  try {
    static_cast<void>(call());
  } catch (const binodal::Error& error) {
    if (error.code() == binodal::ErrorCode::invalid_input) return 0;
  }
  std::printf("%s is not refused as invalid input\n", what);
  return 1;
}

}  // namespace

int main() {
  using namespace binodal;
  const Berthelot model;
  const Fluid fluid(model, IdealGas::constant(2.5), 0.04, 100.0);
  int misses = count_miss("Tc", critical_point(model).T, model.exact_Tc(), 1e-8) +
               count_miss("rho", density(model, 300.0, model.exact_pressure(300.0, 5000.0)), 5000.0);
  for (const char* text : {"nan", "inf", "-inf"}) {
    const double bad = std::strtod(text, nullptr);
    misses += count_acceptance("T of density", [&] { return density(model, bad, 1e5); }) +
              count_acceptance("p of density", [&] { return density(model, 300.0, bad); }) +
              count_acceptance("T of pressure", [&] { return pressure(model, bad, 100.0); }) +
              count_acceptance("rho of pressure", [&] { return pressure(model, 300.0, bad); }) +
              count_acceptance("T of saturation", [&] { return saturation(model, bad); }) +
              count_acceptance("p of saturation", [&] { return saturation_at_pressure(model, bad); }) +
              count_acceptance("T of B2", [&] { return virial_coefficient<2>(model, bad); }) +
              count_acceptance("T of inversion", [&] { return inversion_point(model, bad); }) +
              count_acceptance("T of the curve", [&] { return fluid.saturation_curve().at_temperature(bad); }) +
              count_acceptance("p of the curve", [&] { return fluid.saturation_curve().at_pressure(bad); }) +
              count_acceptance("h of a flash", [&] { return fluid.from_p_h(1e5, bad); }) +
              count_acceptance("u of a flash", [&] { return fluid.from_rho_u(100.0, bad); }) +
              count_acceptance("the quality", [&] { return fluid.from_T_quality(120.0, bad); });
    std::vector<double> T(19, 300.0);
    std::vector<double> second(T.size(), 1000.0);
    std::vector<double> out(T.size());
    T[3] = second[12] = bad;
    misses += count_miss("failures of batch::density", static_cast<double>(batch::density(model, T, second, out)), 2.0);
    misses +=
        count_miss("failures of batch::pressure", static_cast<double>(batch::pressure(model, T, second, out)), 2.0);
  }
  return misses == 0 ? 0 : 1;
}
