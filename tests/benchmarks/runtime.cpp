// What `DynamicFluid` adds to the flashes of reference water, on states that are random in ln p and h.
#include <binodal/batch/flash.hpp>
#include <binodal/dynamic_fluid.hpp>
#include <binodal/reference.hpp>

#include "harness.hpp"

void bench::add_runtime() {
  using namespace binodal;
  constexpr std::size_t n = 4096;
  const std::string group = "water through DynamicFluid";
  const auto typed = std::make_shared<const Fluid<Multiparameter>>(reference_fluid("water"));
  const DynamicFluid fluid("water");
  const auto p = log_uniform(n, 1e4, 5e7, 3);
  auto h = uniform(n, 0.0, 1.0, 1);
  for (std::size_t i = 0; i < n; ++i)
    h[i] = std::lerp(typed->from_T_p(280.0, p[i]).molar_enthalpy, typed->from_T_p(1000.0, p[i]).molar_enthalpy, h[i]);
  add(group, "batch::from_p_h on its own type", 0.0, n,
      [=, T = p, rho = p, s = p]() mutable { batch::from_p_h(*typed, p, h, {.T = T, .density = rho, .entropy = s}); });
  add(group, "flash_each", 0.0, n, [=] {
    Columns states = fluid.flash_each({Variable::p, p}, {Variable::h, h},
                                      {Key::temperature, Key::molar_density, Key::molar_entropy});
    benchmark::DoNotOptimize(states);
  });
  add_loop(group, "from_p_h on its own type", 0.0, n, [=](std::size_t i) { return typed->from_p_h(p[i], h[i]).T; });
  add_loop(group, "flash", 0.0, n,
           [=](std::size_t i) { return fluid.flash({Variable::p, p[i]}, {Variable::h, h[i]}).get(Key::temperature); });
}
