// Real fluids through the five families, beside the reference tables; then a million states on SIMD lanes.
#include <binodal/binodal.hpp>
#include <chrono>
#include <cstdio>
#include <functional>
#include <vector>

#include "common/reference_table.hpp"

namespace {

using namespace binodal;
using Solve = std::function<double(double)>;

/// One line: what `solve` gives, the reference value, and the deviation, all times `scale`.
void print_line(const char* what, double T, double scale, double reference, const Solve& solve) {
  if (T > 0.0) {
    std::printf("  %-32s %7.2f K", what, T);
  } else {
    std::printf("  %-42s", what);
  }
  try {
    const double value = solve(T);
    std::printf(" %12.5g %12.5g %+9.2f%%\n", scale * value, scale * reference,
                100.0 * (value - reference) / std::abs(reference));
  } catch (const Error&) {
    std::printf(" %12s %12.5g\n", "none", scale * reference);
  }
}

/// Three rows of a reference table, spread over its first three quarters.
void print_rows(const char* what, const Table& table, Quantity quantity, double scale, const Solve& solve) {
  for (const std::size_t i : {table.size() / 8, table.size() * 3 / 8, table.size() * 5 / 8}) {
    print_line(what, table[Quantity::temperature][i], scale, table[quantity][i], solve);
  }
}

void show(const char* title, const DynamicModel& model, const char* name) {
  const Substance& fluid = substance(name);
  std::printf("\n%s: %s\n%44s %12s %12s %10s\n", title, name, "", "model", "reference", "deviation");
  const StatePoint<> critical = critical_point(model);
  print_line("critical temperature (K)", 0.0, 1.0, fluid.Tc, [&](double) { return critical.T; });
  print_line("critical pressure (MPa)", 0.0, 1e-6, fluid.pc, [&](double) { return critical.p; });
  print_line("critical density (mol/L)", 0.0, 1e-3, fluid.rho_c, [&](double) { return critical.rho; });
  const Table dome = examples::reference_table("saturation", name);
  print_rows("vapour pressure (MPa)", dome, Quantity::pressure, 1e-6, [&](double T) { return saturation(model, T).p; });
  print_rows("saturated liquid (mol/L)", dome, Quantity::liquid_density, 1e-3,
             [&](double T) { return saturation(model, T).rho_liquid; });
  print_rows("saturated vapour (mol/L)", dome, Quantity::vapor_density, 1e-3,
             [&](double T) { return saturation(model, T).rho_vapor; });
  print_rows("B2 (cm3/mol)", examples::reference_table("virial", name), Quantity::second_virial, 1e6,
             [&](double T) { return virial_coefficient<2>(model, T); });
  print_rows("inversion pressure (MPa)", examples::reference_table("inversion", name), Quantity::pressure, 1e-6,
             [&](double T) { return inversion_point(model, T).p; });
}

void solve_a_million() {
  constexpr std::size_t side = 1000;
  std::vector<double> T;
  std::vector<double> p;
  for (std::size_t i = 0; i < side; ++i) {
    for (std::size_t j = 0; j < side; ++j) {
      T.push_back(90.0 + 0.41 * static_cast<double>(j));
      p.push_back(1e5 * std::pow(1.007, static_cast<double>(i)));
    }
  }
  std::vector<double> rho(T.size());
  const DynamicModel model = model_for<ShokouhiParsafar>("argon");
  const auto start = std::chrono::steady_clock::now();
  const std::size_t failures = batch::density(model, T, p, rho);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  std::printf(
      "\n%zu densities of argon at (T, p), %zu without an answer, in %.3f s: %.1f million a second on %zu SIMD lanes\n",
      rho.size(), failures, time.count(), 1e-6 * static_cast<double>(rho.size()) / time.count(), batch::lane_width);
}

}  // namespace

int main() try {
  std::puts("The reference values are computed from each fluid's reference equation of state.");
  show("Shokouhi-Parsafar", model_for<ShokouhiParsafar>("argon"), "argon");
  show("Guevara cubic", model_for<Guevara>("argon"), "argon");
  show("Hard-core Yukawa fluid in the MSA", model_for<Yukawa>("argon"), "argon");
  show("Dieterici-Carnahan-Starling", model_for<DietericiCarnahanStarling>("argon"), "argon");
  show("Modified Sutherland gas, whose liquid is only qualitative", model_for<ModifiedSutherland>("nitrogen"),
       "nitrogen");
  solve_a_million();
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
