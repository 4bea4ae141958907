// Two-phase flashes of mixtures with their tests of stability, and the searches along the phase boundary.
#include <binodal/mixture.hpp>

#include "harness.hpp"
#include "mixture_cases.hpp"

void bench::add_mixtures() {
  using namespace binodal;
  for (const MixtureCase& c : mixture_cases()) {
    const double scale = c.z.size() == 2 ? 1.0 : 3.0;
    for (const bool is_built_in : {true, false}) {
      const DynamicMixture model = is_built_in ? DynamicMixture(c.built_in()) : DynamicMixture(c.model);
      const std::string group = c.name + (is_built_in ? ", built-in Peng-Robinson" : ", user-written Peng-Robinson");
      const double user_target = c.z.size() == 2 ? 1500.0 : 6000.0;
      add_loop(group, "flash", is_built_in ? 500.0 * scale : user_target, 16,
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
