// Transport properties along random paths within one phase: each value is there and positive, and none jumps.
#include <fmt/format.h>

#include <algorithm>
#include <binodal/dynamic_fluid.hpp>
#include <binodal/fluids/substances.hpp>
#include <cmath>
#include <functional>
#include <optional>
#include <random>

#include "soak.hpp"

namespace binodal::test {
namespace {

/// Where the equation itself has no state, there is nothing to ask.
struct NoState {};

/// A straight line in ln T and ln p.
struct Path {
  const DynamicFluid* fluid;
  double T_first, p_first, T_last, p_last;

  [[nodiscard]] FluidState at(double share) const {
    return fluid->flash({Variable::T, T_first * std::pow(T_last / T_first, share)},
                        {Variable::p, p_first * std::pow(p_last / p_first, share)}, {.expected_count = 1});
  }
};

/// Halves the stretch between two shares towards the steeper half, and says what is wrong if a step is left.
std::string jump_within(const std::function<std::array<double, 2>(double)>& logs_at, double low, double high) {
  constexpr double least_jump = 1e-4;
  std::array<double, 2> first = logs_at(low);
  std::array<double, 2> last = logs_at(high);
  for (int count = 0; count < 30; ++count) {
    const double middle = 0.5 * (low + high);
    const std::array<double, 2> between = logs_at(middle);
    if (std::abs(between[0] - first[0]) > std::abs(last[0] - between[0])) {
      high = middle;
      last = between;
    } else {
      low = middle;
      first = between;
    }
  }
  // The second value is the density, which jumps where the phase changes.
  if (std::abs(last[0] - first[0]) < least_jump || std::abs(last[1] - first[1]) > 1e-6) return {};
  return fmt::format("jumps by {:.2g} at the share {}", last[0] - first[0], low);
}

void follow(const Path& path, Key key, const std::string& label, Tally& tally) {
  constexpr int steps = 24;
  const auto logs_at = [&](double share) {
    const std::optional<FluidState> state = detail::unless_refused([&] { return path.at(share); });
    if (!state) throw NoState();
    const std::vector<FluidState> phases = state->phases();
    const FluidState& phase = *std::max_element(phases.begin(), phases.end(), [](const auto& a, const auto& b) {
      return a.get(Key::mass_density) < b.get(Key::mass_density);
    });
    if (!detail::unless_refused([&] { return phase.get(Key::speed_of_sound); })) throw NoState();
    return std::array{std::log(phase.get(key)), std::log(phase.get(Key::molar_density))};
  };
  std::vector<double> logs;
  std::string fault;
  try {
    for (int k = 0; k <= steps; ++k) logs.push_back(logs_at(static_cast<double>(k) / steps)[0]);
    const auto bend = [&](std::size_t k) { return std::abs(logs[k + 1] - 2.0 * logs[k] + logs[k - 1]); };
    std::size_t sharpest = 1;
    for (std::size_t k = 2; k < steps; ++k) sharpest = bend(k) > bend(sharpest) ? k : sharpest;
    fault = jump_within(logs_at, static_cast<double>(sharpest - 1) / steps, static_cast<double>(sharpest + 1) / steps);
    if (!std::all_of(logs.begin(), logs.end(), [](double x) { return std::isfinite(x); })) fault = "is not positive";
    ++tally.answers;
  } catch (const Error& error) {
    fault = error.what();
  } catch (const NoState&) {
    return;
  }
  ++tally.cases;
  if (fault.empty()) return;
  tally.wrong.push_back(fmt::format("{}: {} from {:.6g} K and {:.6g} Pa to {:.6g} K and {:.6g} Pa: {}", label,
                                    info_of(key).name, path.T_first, path.p_first, path.T_last, path.p_last, fault));
}

}  // namespace

void soak_transport(std::uint64_t seed, Tally& tally) {
  std::mt19937_64 generator(seed);
  const auto between = [&](double low, double high) {
    return low * std::pow(high / low, std::uniform_real_distribution<double>()(generator));
  };
  const auto any_name = [&] { return std::string(substances()[generator() % substances().size()].name); };
  const std::array<const char*, 8> blends{"R410A.mix",
                                          "R407C.mix",
                                          "R454B",
                                          "methane:0.9,ethane:0.07,nitrogen:0.03",
                                          "CO2:0.8,nitrogen:0.2",
                                          "n_hexane:0.6,toluene:0.4",
                                          "hydrogen:0.3,methane:0.7",
                                          "water:0.7,methanol:0.3"};
  const std::uint64_t kind = generator() % 10;
  const std::string name = kind == 0 ? blends.at(generator() % blends.size()) : any_name();
  const auto fluid =
      detail::unless_refused([&] { return DynamicFluid(name, {.model = kind == 1 ? "peng-robinson" : ""}); });
  if (!fluid) return;
  const ValidRange& range = fluid->valid_range();
  const double Tc = fluid->typical_temperature();
  const double T_min = kind == 0 ? 0.6 * Tc : std::max(range.T_min, 0.15 * Tc);
  const double T_max = std::min(range.T_max, 6.0 * Tc);
  const double p_max = std::min(range.p_max, kind < 2 ? 1e8 : 1e9);
  for (const Key key : {Key::viscosity, Key::thermal_conductivity}) {
    const double T = between(T_min, T_max);
    const double p = between(1e3, p_max);
    const std::string label = fmt::format("seed {}, {}", seed, fluid->label());
    if (!fluid->has(key)) continue;
    follow({&*fluid, T, between(1e3, 1e6), T, between(std::min(1e7, p_max), p_max)}, key, label, tally);
    follow({&*fluid, between(T_min, T), p, between(T, T_max), p}, key, label, tally);
  }
}

}  // namespace binodal::test
