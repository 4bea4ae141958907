// Two-phase flashes of mixtures with their tests of stability, and the searches along the phase boundary.
#include <binodal/mixture.hpp>
#include <binodal/tables/fluid_table.hpp>

#include "harness.hpp"
#include "mixture_cases.hpp"

namespace {

/// At 4 MPa. Each call starts from nothing but the model and its ideal-gas parts.
void add_natural_gas(const std::string& group, const std::vector<std::string>& names, const std::vector<double>& z,
                     const std::array<double, 3>& targets) {
  using namespace binodal;
  constexpr double p = 4e6;
  const mixture::Fluid gas{mixture::Gerg2008(names)};
  const double h = gas.from_T_p(250.0, p, z).h;
  bench::add_loop(group, "two phases from (T, p)", targets[0], 4,
                  [=](std::size_t) { return gas.from_T_p(250.0, p, z).h; });
  bench::add_loop(group, "two phases from (p, h)", targets[1], 4, [=](std::size_t) { return gas.from_p_h(p, h, z).T; });
  bench::add_loop(group, "one phase from (T, p)", targets[2], 4,
                  [=](std::size_t) { return gas.from_T_p(330.0, p, z).h; });
  bench::add_loop(group, "from (p, quality)", 0.0, 1, [=](std::size_t) { return gas.from_p_quality(p, 0.5, z).T; });
  bench::add_loop(group, "envelope", 0.0, 1,
                  [=](std::size_t) { return mixture::envelope(gas.model(), z).cricondentherm.T; });
}

/// Two-phase states from 2 to 25 bar.
void add_blend(const std::string& name) {
  using namespace binodal;
  constexpr std::size_t count = 256;
  constexpr double table_target = 10.0;
  const mixture::Blend blend = mixture::blend_for(name);
  const std::vector<double> p = bench::log_uniform(count, 2e5, 2.5e6, 1);
  const std::vector<double> quality = bench::uniform(count, 0.0, 1.0, 2);
  std::vector<double> h(count);
  for (std::size_t i = 0; i < count; ++i) h[i] = blend.from_p_quality(p[i], quality[i]).h;
  const FluidTable table(blend, {.T_min = 230.0, .T_max = 400.0, .p_min = 1e5, .p_max = 4e6});
  const std::string group = name + ", the multi-fluid model";
  bench::add_loop(group, "two phases from (p, h), unprepared", 0.0, 16,
                  [=](std::size_t i) { return blend.fluid().from_p_h(p[i], h[i], blend.mole_fractions()).T; });
  bench::add_loop(group, "prepared", 0.0, count, [=](std::size_t i) { return blend.from_p_h(p[i], h[i]).T; });
  bench::add_loop(group, "from a table", table_target, count,
                  [=](std::size_t i) { return table.from_p_h(p[i], h[i]).T; });
  bench::add_loop(group, "from (p, quality), prepared", 0.0, count,
                  [=](std::size_t i) { return blend.from_p_quality(p[i], quality[i]).T; });
  bench::add_loop(group, "one phase from (T, p), prepared", 0.0, count,
                  [=](std::size_t i) { return blend.from_T_p(350.0, p[i]).h; });
  bench::add_loop(group, "preparing", 0.0, 1, [=](std::size_t) { return mixture::blend_for(name).molar_mass(); });
}

void add_maps() {
  using namespace binodal;
  constexpr double map_target = 5e7;
  for (const MixtureCase& c : map_cases()) {
    const DynamicMixture model(c.built_in());
    bench::add_loop("global diagrams, built-in Peng-Robinson", c.name, map_target, 1,
                    [=](std::size_t) { return mixture::global_diagram(model).critical_lines.at(0).T[0]; });
  }
}

}  // namespace

void bench::add_mixtures() {
  using namespace binodal;
  add_natural_gas("methane and propane, GERG-2008", {"methane", "propane"}, {0.7, 0.3}, {4e3, 1e4, 0.0});
  add_natural_gas("a gas of ten, GERG-2008",
                  {"methane", "nitrogen", "carbon dioxide", "ethane", "propane", "isobutane", "butane", "isopentane",
                   "pentane", "hexane"},
                  {0.8, 0.03, 0.01, 0.08, 0.04, 0.01, 0.015, 0.005, 0.005, 0.005}, {3e4, 7.5e4, 1e4});
  add_maps();
  add_blend("R454B");
  add_blend("R448A");
  for (const MixtureCase& c : mixture_cases()) {
    const double scale = c.z.size() == 2 ? 1.0 : 3.0;
    for (const bool is_built_in : {true, false}) {
      const DynamicMixture model = is_built_in ? DynamicMixture(c.built_in()) : DynamicMixture(c.model);
      const std::string group = c.name + (is_built_in ? ", built-in Peng-Robinson" : ", user-written Peng-Robinson");
      const double user_target = c.z.size() == 2 ? 2250.0 : 9000.0;
      add_loop(group, "flash", is_built_in ? 750.0 * scale : user_target, 16,
               [=](std::size_t) { return mixture::flash(model, c.T, c.p, c.z).phases[0].fraction; });
      add_loop(group, "envelope", is_built_in && c.z.size() > 2 ? 1e5 : 0.0, 1,
               [=](std::size_t) { return mixture::envelope(model, c.z).cricondentherm.T; });
      add_loop(group, "all dew points at T", 0.0, 1,
               [=](std::size_t) { return mixture::dew_points_at_T(model, c.T, c.z).at(0).p; });
      add_loop(group, "all critical points", 0.0, 1,
               [=](std::size_t) { return mixture::critical_points(model, c.z).at(0).T; });
    }
  }
}
