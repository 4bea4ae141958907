// Real fluids through the five families, beside their reference equations; then a million states on SIMD lanes.
#include <array>
#include <binodal/dynamic/model.hpp>
#include <binodal/fluids/critical_recipes.hpp>
#include <binodal/fluids/published_recipes.hpp>
#include <binodal/fluids/reference_equations.hpp>
#include <binodal/solvers/critical.hpp>
#include <binodal/solvers/inversion.hpp>
#include <binodal/solvers/saturation.hpp>
#include <binodal/solvers/virial.hpp>
#include <cstdio>

#include "million.hpp"

namespace {

using namespace binodal;

/// Ends a line with both values and the deviation.
void print_pair(double value, double reference) {
  std::printf(" %12.5g %12.5g %+9.2f%%\n", value, reference, 100.0 * (value - reference) / std::abs(reference));
}

struct Question {
  const char* name;
  std::array<double, 3> reduced_temperatures;
  double (*answer)(const DynamicModel& model, double T);
};

constexpr std::array<double, 3> boiling{0.6, 0.75, 0.85};
constexpr std::array<Question, 5> questions{{
    {"vapour pressure (MPa)", boiling, [](const DynamicModel& m, double T) { return 1e-6 * saturation(m, T).p; }},
    {"saturated liquid (mol/L)", boiling,
     [](const DynamicModel& m, double T) { return 1e-3 * saturation(m, T).rho_liquid; }},
    {"saturated vapour (mol/L)", boiling,
     [](const DynamicModel& m, double T) { return 1e-3 * saturation(m, T).rho_vapor; }},
    {"B2 (cm3/mol)",
     {0.8, 1.2, 2.0},
     [](const DynamicModel& m, double T) { return 1e6 * virial_coefficient<2>(m, T); }},
    {"inversion pressure (MPa)",
     {1.2, 2.0, 3.0},
     [](const DynamicModel& m, double T) { return 1e-6 * inversion_point(m, T).p; }},
}};

void show(const char* title, const DynamicModel& model, const char* fluid) {
  const DynamicModel reference = reference_equation(fluid);
  std::printf("\n%s: %s\n%44s %12s %12s %10s\n", title, fluid, "", "model", "reference", "deviation");
  const StatePoint<> critical = critical_point(model);
  const StatePoint<> real = critical_point(reference);
  std::printf("  %-42s", "critical temperature (K)");
  print_pair(critical.T, real.T);
  std::printf("  %-42s", "critical pressure (MPa)");
  print_pair(1e-6 * critical.p, 1e-6 * real.p);
  std::printf("  %-42s", "critical density (mol/L)");
  print_pair(1e-3 * critical.rho, 1e-3 * real.rho);
  for (const Question& question : questions) {
    for (const double reduced : question.reduced_temperatures) {
      const double T = reduced * real.T;
      const double expected = question.answer(reference, T);
      std::printf("  %-32s %7.2f K", question.name, T);
      try {
        print_pair(question.answer(model, T), expected);
      } catch (const Error&) {
        std::printf(" %12s %12.5g\n", "none", expected);
      }
    }
  }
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
  examples::solve_a_million(model_for<ShokouhiParsafar>("argon"));
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
