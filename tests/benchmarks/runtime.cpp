// What `DynamicFluid` adds to the flashes of reference water, on states that are random in ln p and h, and its
// transport properties, on states that are random in ln p and T.
#include <binodal/batch/flash.hpp>
#include <binodal/dynamic_fluid.hpp>
#include <binodal/fluid_transport.hpp>
#include <binodal/reference.hpp>
#include <binodal/tables/fluid_table.hpp>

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

void bench::add_fluid_transport() {
  using namespace binodal;
  constexpr std::size_t n = 1024;
  const auto add_fluid = [](const std::string& group, const auto& source, const std::vector<double>& T,
                            const std::vector<double>& rho, double target) {
    add_loop(group, "viscosity", target, n, [=](std::size_t i) { return source.viscosity(T[i], rho[i]); });
    add_loop(group, "thermal conductivity", target, n,
             [=](std::size_t i) { return source.thermal_conductivity(T[i], rho[i]); });
  };
  const auto p = log_uniform(n, 1e4, 5e7, 3);
  for (const auto& [name, model] :
       {std::pair{"water", ""}, {"acetone", ""}, {"R227ea", ""}, {"water", "peng-robinson"}}) {
    const DynamicFluid fluid(name, {.model = model});
    const auto T = uniform(n, 280.0, std::min(1000.0, fluid.valid_range().T_max), 1);
    const auto rho = fluid.flash_each({Variable::T, T}, {Variable::p, p}, {Key::molar_density})["molar_density"].values;
    const std::string group = "transport of " + fluid.label();
    add_fluid(group, fluid.transport(), T, rho, 0.0);
    add_loop(group, "surface tension", 0.0, n,
             [=](std::size_t i) { return fluid.transport().surface_tension(260.0 + 0.1 * T[i]); });
    if (fluid.label() != "reference/water") continue;
    const FluidTable table(reference_fluid("water"), fluid.transport(),
                           {.T_min = 280.0, .T_max = 1000.0, .p_min = 1e4, .p_max = 5e7});
    add_fluid(group + " from a table", table, T, rho, 3.0);
  }
  const FluidState liquid = DynamicFluid("R454B").flash({Variable::T, 280.0}, {Variable::p, 2e6});
  for (const Key key : {Key::viscosity, Key::thermal_conductivity})
    add_loop("transport of R454B", info_of(key).name, 0.0, 16, [=](std::size_t) { return liquid.get(key); });
}
