// A shock tube of dense CO2 that expands into the two-phase region: the Euler equations in one dimension, by finite
// volumes with Rusanov's flux, and phases in equilibrium. It runs once on a FluidTable and once on exact flashes.
// Usage: shock_tube [PICTURE]. Built with MPI, each rank takes a part of the tube.
#include <fmt/format.h>

#include <algorithm>
#include <binodal/reference.hpp>
#include <chrono>
#include <cmath>
#include <vector>

#include "common/plot.hpp"
#include "common/ranks.hpp"

namespace {

using namespace binodal;
using Column = std::vector<double>;

constexpr std::size_t cells = 1000;
constexpr double length = 10.0;     // m
constexpr double duration = 0.009;  // s; no wave reaches an end
constexpr double width = length / cells;

/// The conserved densities of a part of the tube, with one ghost cell at each end, and what follows from them.
struct Tube {
  Column mass, momentum, energy;
  Column u = mass, T = mass, p = mass, quality = mass, sound = mass;
  double updates_per_second = 0.0;
};

Tube filled_tube(const Fluid<Multiparameter>& co2, const examples::Ranks& ranks) {
  Column mass;
  Column energy;
  for (std::size_t i = ranks.first_of(cells); i < ranks.end_of(cells) + 2; ++i) {
    const State state = i <= cells / 2 ? co2.from_T_p(300.0, 100e5) : co2.from_T_p(300.0, 10e5);
    mass.push_back(state.mass_density);
    energy.push_back(state.mass_density * state.mass_internal_energy);
  }
  return {mass, Column(mass.size()), energy};
}

/// `flash(tube)` fills T, p, quality and sound from mass and u.
template <class Flash>
Tube solve(Tube tube, const examples::Ranks& ranks, const Flash& flash) {
  const auto start = std::chrono::steady_clock::now();
  const std::size_t size = tube.mass.size();
  std::vector<std::array<double, 3>> flux(size - 1);
  double steps = 0.0;
  for (double time = 0.0;; ++steps) {
    for (Column* column : {&tube.mass, &tube.momentum, &tube.energy}) ranks.fill_ghosts(*column);
    const auto velocity = [&](std::size_t i) { return tube.momentum[i] / tube.mass[i]; };
    for (std::size_t i = 0; i < size; ++i) tube.u[i] = tube.energy[i] / tube.mass[i] - 0.5 * velocity(i) * velocity(i);
    flash(tube);
    if (time >= duration) break;
    double fastest = 0.0;
    for (std::size_t i = 0; i + 1 < size; ++i) {
      const double speed =
          std::max(std::abs(velocity(i)) + tube.sound[i], std::abs(velocity(i + 1)) + tube.sound[i + 1]);
      const auto face = [&](const Column& q, double left, double right) {
        return 0.5 * (q[i] * velocity(i) + left + q[i + 1] * velocity(i + 1) + right - speed * (q[i + 1] - q[i]));
      };
      flux[i] = {face(tube.mass, 0.0, 0.0), face(tube.momentum, tube.p[i], tube.p[i + 1]),
                 face(tube.energy, tube.p[i] * velocity(i), tube.p[i + 1] * velocity(i + 1))};
      fastest = std::max(fastest, speed);
    }
    const double step = std::min(0.8 * width / ranks.largest(fastest), duration - time);
    for (std::size_t i = 1; i + 1 < size; ++i) {
      tube.mass[i] -= step / width * (flux[i][0] - flux[i - 1][0]);
      tube.momentum[i] -= step / width * (flux[i][1] - flux[i - 1][1]);
      tube.energy[i] -= step / width * (flux[i][2] - flux[i - 1][2]);
    }
    time = step < duration - time ? time + step : duration;
  }
  tube.updates_per_second =
      steps * cells / std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  return tube;
}

Tube gathered(Tube tube, const examples::Ranks& ranks) {
  for (Column* column : {&tube.mass, &tube.energy, &tube.T, &tube.p, &tube.quality})
    *column = ranks.gather(*column, cells);
  return tube;
}

double sum_of(const Column& column) {
  double sum = 0.0;
  for (const double value : column) sum += value;
  return sum;
}

void draw(const Tube& tabled, const Tube& exact, const char* file) {
  examples::Figure figure{
      "A shock tube of CO2 after 9 ms",
      {{{"x (m)"}, {"pressure (MPa)"}}, {{"x (m)"}, {"temperature (K)"}}, {{"x (m)"}, {"density (kg/m3)"}}}};
  for (const Tube* tube : {&tabled, &exact}) {
    for (std::size_t k = 0; k < figure.panels.size(); ++k) {
      auto& line = tube == &exact ? figure.panels[k].add("exact", examples::Style::dashed, examples::black)
                                  : figure.panels[k].add("table", examples::Style::line, 0);
      for (std::size_t i = 0; i < cells; ++i)
        line.add((static_cast<double>(i) + 0.5) * width, std::array{1e-6 * tube->p[i], tube->T[i], tube->mass[i]}[k]);
    }
  }
  examples::draw(figure, file);
}

int run(const examples::Ranks& ranks, const char* picture) {
  const auto co2 = reference_fluid("CO2");
  const FluidTable table(co2, {.T_min = 220.0, .T_max = 400.0, .p_min = 6e5, .p_max = 120e5});
  const Tube start = filled_tube(co2, ranks);
  const Tube tabled =
      gathered(solve(start, ranks,
                     [&](Tube& t) {
                       const std::size_t failures = batch::from_rho_u(
                           table, t.mass, t.u, {.T = t.T, .p = t.p, .quality = t.quality}, Basis::mass);
                       if (failures + batch::speed_of_sound(table, t.mass, t.u, t.sound, Basis::mass) > 0)
                         throw std::runtime_error("a cell has no state");
                     }),
               ranks);
  const Tube exact = gathered(solve(start, ranks,
                                    [&](Tube& t) {
                                      for (std::size_t i = 0; i < t.mass.size(); ++i) {
                                        const State state = co2.from_rho_u(t.mass[i], t.u[i], Basis::mass);
                                        t.T[i] = state.T;
                                        t.p[i] = state.p;
                                        t.sound[i] = co2.derivatives(state).equilibrium_speed_of_sound();
                                      }
                                    }),
                              ranks);
  const Tube first = gathered(start, ranks);
  if (!ranks.is_first()) return 0;

  // Unlike std::max, this keeps a NaN.
  const auto larger = [](double a, double b) { return a > b || std::isnan(a) ? a : b; };
  double difference = 0.0;
  for (std::size_t i = 0; i < cells; ++i) {
    for (const double ratio : {tabled.p[i] / exact.p[i], tabled.T[i] / exact.T[i], tabled.mass[i] / exact.mass[i]})
      difference = larger(difference, std::abs(ratio - 1.0));
  }
  const double drift = larger(std::abs(sum_of(tabled.mass) / sum_of(first.mass) - 1.0),
                              std::abs(sum_of(tabled.energy) / sum_of(first.energy) - 1.0));
  const auto boiling =
      std::count_if(tabled.quality.begin(), tabled.quality.end(), [](double q) { return q > 0.0 && q < 1.0; });
  fmt::print("cells with two phases: {} of {}\nmean pressure: {:.17g} Pa\n", boiling, cells, sum_of(tabled.p) / cells);
  fmt::print("largest difference of the profiles: {:.1e}\nchange of mass and energy: {:.1e}\n", difference, drift);
  fmt::print("cell updates per second on {} rank(s): {:.3g} with the table, {:.3g} exact\n", ranks.count(),
             tabled.updates_per_second, exact.updates_per_second);
  if (picture != nullptr) draw(tabled, exact, picture);
  return boiling > 0 && difference < 1e-4 && drift < 1e-12 ? 0 : 1;
}

}  // namespace

int main(int argc, char** argv) {
  try {
    return run(examples::Ranks(), argc > 1 ? argv[1] : nullptr);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 1;
  }
}
