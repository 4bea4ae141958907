// The flashes of a flow solver, exact and from a table, on states that are random in ln p and h.
#include <binodal/binodal.hpp>
#include <binodal/reference.hpp>
#include <cstdio>

#include "harness.hpp"
#include "user_argon.hpp"

namespace {

template <class Fluid>
void add_flashes(const std::string& group, const Fluid& prepared, const binodal::FluidTableOptions& range, double one,
                 double many) {
  using namespace binodal;
  constexpr std::size_t n = 16384;
  const auto fluid = std::make_shared<const Fluid>(prepared);
  const auto p = bench::log_uniform(n, range.p_min, range.p_max, 3);
  auto h = bench::uniform(n, 0.0, 1.0, 1);
  std::vector<double> rho(n);
  std::vector<double> u(n);
  for (std::size_t i = 0; i < n; ++i) {
    h[i] = std::lerp(fluid->from_T_p(range.T_min, p[i]).molar_enthalpy,
                     fluid->from_T_p(range.T_max, p[i]).molar_enthalpy, h[i]);
    const State state = fluid->from_p_h(p[i], h[i]);
    rho[i] = state.molar_density;
    u[i] = state.molar_internal_energy;
  }
  const auto add_pair = [&](const std::string& kind, const auto& source, std::size_t count, double single,
                            double batched) {
    const auto sum = [](const State& s) { return s.T + s.p + s.molar_density; };
    bench::add_loop(group, kind + " from p and h", single, count,
                    [=](std::size_t i) { return sum(source->from_p_h(p[i], h[i])); });
    bench::add_loop(group, kind + " from rho and u", single, count,
                    [=](std::size_t i) { return sum(source->from_rho_u(rho[i], u[i])); });
    const std::vector<double> out(count);
    bench::add(group, kind + " from p and h, batch", batched, count, [=, a = out, b = out]() mutable {
      batch::from_p_h(*source, std::span(p).first(count), std::span(h).first(count), {.T = a, .density = b});
    });
    bench::add(group, kind + " from rho and u, batch", batched, count, [=, a = out, b = out]() mutable {
      batch::from_rho_u(*source, std::span(rho).first(count), std::span(u).first(count), {.T = a, .p = b});
    });
  };
  add_pair("exact flash", fluid, n / 4, one, many);
  const auto table = std::make_shared<const FluidTable>(*fluid, range);
  std::printf("The table of %s has %.1f MB, and found the errors %.1e and %.1e\n", group.c_str(),
              1e-6 * static_cast<double>(table->bytes()), table->max_error(), table->max_derivative_error());
  add_pair("table", table, n, 8.0, 6.0);
  bench::add(group, "table, speed of sound, batch", 0.0, n,
             [=, w = rho]() mutable { batch::speed_of_sound(*table, rho, u, w); });
  bench::add_loop(group, "building the table", 0.0, 1,
                  [=](std::size_t) { return FluidTable(*fluid, range).max_error(); });
}

}  // namespace

void bench::add_flashes() {
  using namespace binodal;
  ::add_flashes("reference water", reference_fluid("water"), {280.0, 1000.0, 1e4, 5e7}, 250.0, 100.0);
  ::add_flashes("reference CO2", reference_fluid("CO2"), {230.0, 700.0, 6e5, 3e7}, 250.0, 100.0);
  ::add_flashes("user-written argon", Fluid(UserArgon{}, IdealGas::constant(2.5), 0.039948), {90.0, 450.0, 1e5, 3e7},
                50.0, 20.0);
  for (const char* name : {"water", "CO2", "propane"})
    add_loop("preparing a reference fluid", name, 0.0, 1,
             [=](std::size_t) { return reference_fluid(name).critical().T; });
}
