// Reference argon.
#include <binodal/binodal.hpp>
#include <binodal/reference.hpp>

#include "harness.hpp"

void bench::add_fluids() {
  const auto fluid = std::make_shared<const binodal::Fluid<binodal::Multiparameter>>(binodal::reference_fluid("argon"));
  constexpr std::size_t n = 256;
  const auto T = uniform(n, 100.0, 450.0, 1);
  const auto p = log_uniform(n, 5e4, 5e7, 3);
  std::vector<binodal::State> s(n);
  for (std::size_t i = 0; i < n; ++i) s[i] = fluid->from_T_p(T[i], p[i]);
  const std::string group = "reference argon";
  add_loop(group, "pressure", 12.0, n,
           [=](std::size_t i) { return binodal::pressure(fluid->model(), T[i], s[i].molar_density); });
  add_loop(group, "density, from the prepared fluid", 300.0, n,
           [=](std::size_t i) { return fluid->molar_density(T[i], p[i]); });
  add_loop(group, "density, nothing prepared", 150.0, n,
           [=](std::size_t i) { return binodal::density(fluid->model(), T[i], p[i]); });
  add_loop(group, "flash from p and h", 0.0, n,
           [=](std::size_t i) { return fluid->from_p_h(p[i], s[i].molar_enthalpy).T; });
  add_loop(group, "flash from p and s", 0.0, n,
           [=](std::size_t i) { return fluid->from_p_s(p[i], s[i].molar_entropy).T; });
  add_loop(group, "flash from rho and u", 0.0, n,
           [=](std::size_t i) { return fluid->from_rho_u(s[i].molar_density, s[i].molar_internal_energy).T; });
}
