// Answers questions on standard input, one a line, so that the scripts beside it can compare binodal with its peers.
//
// Choose a model:  file PATH | fluid NAME | pc-saft M SIGMA EPSILON | peng-robinson TC PC W | soave TC PC W
// Ask about it:    critical | saturation T | derivatives T RHO | properties T RHO | flashes | times
// And of a fluid:  states VARIABLE VALUE VARIABLE VALUE, with the variables by their numbers
//                  table T_MIN T_MAX P_MIN P_MAX P H P H ...
// Of water:        transport T RHO T RHO ...
// Of a mixture:    mixture NUMBER | map NUMBER, each one of those in mixture_cases.hpp
#include <binodal/binodal.hpp>
#include <binodal/fluid_transport.hpp>
#include <binodal/io/fluid_file.hpp>
#include <binodal/mixture.hpp>
#include <binodal/reference.hpp>
#include <chrono>
#include <cstdio>
#include <functional>
#include <iostream>
#include <sstream>

#include "../mixture_cases.hpp"

namespace {

using Answer = std::function<std::vector<double>(const std::string&, double, double)>;

/// The errors in T and density of round trips through the three iterative flashes, over the stated range.
std::vector<double> round_trip_errors(const binodal::Multiparameter& model) {
  const binodal::Fluid fluid(model);
  const binodal::ValidRange range = model.valid_range();
  const double T_low = fluid.saturation_curve().lowest().T;
  const double pc = fluid.saturation_curve().critical().p;
  std::vector<double> errors;
  for (int i = 0; i <= 20; ++i) {
    for (const double reduced : {1e-4, 0.02, 0.5, 0.99, 1.01, 2.0}) {
      const auto state = fluid.from_T_p(T_low * std::pow(range.T_max / T_low, (i + 0.5) / 21.0), reduced * pc);
      for (const auto& back :
           {fluid.from_p_h(state.p, state.molar_enthalpy), fluid.from_p_s(state.p, state.molar_entropy),
            fluid.from_rho_u(state.molar_density, state.molar_internal_energy)}) {
        errors.push_back(std::abs(back.T / state.T - 1.0));
        errors.push_back(std::abs(back.molar_density / state.molar_density - 1.0));
      }
    }
  }
  return errors;
}

/// The best of many rounds, in ns for each of 64 calls.
template <class Call>
double nanoseconds(const Call& call, int rounds = 200) {
  double best = HUGE_VAL;
  volatile double sink = 0.0;
  for (int round = 0; round < rounds; ++round) {
    const auto start = std::chrono::steady_clock::now();
    for (std::size_t i = 0; i < 64; ++i) sink = sink + call(i);
    best = std::min(best,
                    std::chrono::duration<double, std::nano>(std::chrono::steady_clock::now() - start).count() / 64.0);
  }
  return best;
}

/// The rows of timing.py, on its states.
template <class Model>
std::vector<double> times_of(const Model& model) {
  const binodal::Fluid fluid(model, binodal::IdealGas::constant(2.5), 0.04, 85.0);
  std::vector<binodal::State> s(64);
  for (std::size_t i = 0; i < 64; ++i)
    s[i] = fluid.from_T_p(100.0 + 5.0 * static_cast<double>(i), 1e5 * std::pow(1.1, static_cast<double>(i * 27 % 64)));
  return {
      nanoseconds([&](std::size_t i) { return binodal::pressure(model, s[i].T, s[i].molar_density); }),
      nanoseconds([&](std::size_t i) { return binodal::density(model, s[i].T, s[i].p); }),
      nanoseconds([&](std::size_t i) { return binodal::saturation(model, 85.0 + static_cast<double>(i)).p; }),
      nanoseconds([&](std::size_t i) {
        return fluid.saturation_curve().at_temperature(85.0 + static_cast<double>(i)).rho_vapor;
      }),
      nanoseconds([&](std::size_t) { return binodal::critical_point(model).T; }),
      nanoseconds([&](std::size_t i) { return fluid.molar_density(s[i].T, s[i].p); }),
      nanoseconds([&](std::size_t i) { return fluid.from_p_h(s[i].p, s[i].molar_enthalpy).T; }),
      nanoseconds([&](std::size_t i) { return fluid.from_p_s(s[i].p, s[i].molar_entropy).T; }),
      nanoseconds([&](std::size_t i) { return fluid.from_rho_u(s[i].molar_density, s[i].molar_internal_energy).T; })};
}

template <class Model>
Answer answers_of(const Model& model) {
  return [model](const std::string& question, double T, double rho) -> std::vector<double> {
    if constexpr (binodal::IdealGasPart<Model>) {
      if (question == "flashes") return round_trip_errors(model);
      if (question == "properties") {
        const binodal::Properties at(model, model, model.molar_mass(), T, rho);
        return {at.pressure(), at.molar_enthalpy(), at.molar_entropy(),
                at.molar_cp(), at.speed_of_sound(), at.fundamental_derivative()};
      }
      if (question == "critical") return {binodal::critical_point(model).T};
    }
    if constexpr (binodal::IdealGasPart<Model> || std::same_as<Model, binodal::PengRobinson>) {
      if (question == "times") return times_of(model);
    }
    if (question == "saturation") {
      const auto state = binodal::saturation(model, T);
      return {state.p, state.rho_liquid, state.rho_vapor};
    }
    const auto d = binodal::residual_derivatives(model, T, rho);
    return {d.a, d.a_T, d.a_rho, d.a_T_T, d.a_T_rho, d.a_rho_rho};
  };
}

/// For states "p h" in `words`: the times in ns of the exact flash and of the table, then their temperatures and
/// densities.
std::vector<double> table_times(const binodal::Fluid<binodal::Multiparameter>& fluid, std::istream& words) {
  binodal::FluidTableOptions range;
  words >> range.T_min >> range.T_max >> range.p_min >> range.p_max;
  const binodal::FluidTable table(fluid, range);
  std::vector<std::array<double, 2>> states;
  for (double p = 0.0, h = 0.0; words >> p >> h;) states.push_back({p, h});
  std::size_t next = 0;
  const auto time_of = [&](const auto& source) {
    return nanoseconds([&](std::size_t) {
      const auto [p, h] = states[next++ % states.size()];
      return source.from_p_h(p, h).T;
    });
  };
  std::vector<double> result{time_of(fluid), time_of(table)};
  for (const auto& [p, h] : states) {
    for (const binodal::State& s : {fluid.from_p_h(p, h), table.from_p_h(p, h)})
      result.insert(result.end(), {s.T, s.molar_density});
  }
  return result;
}

/// The times in ns of the flash and of the envelope, the vapour's fraction, and then the case itself.
std::vector<double> mixture_times(const MixtureCase& c) {
  const auto model = c.built_in();
  const auto flash = [&](std::size_t) { return binodal::mixture::flash(model, c.T, c.p, c.z).phases[0].fraction; };
  const auto envelope = [&](std::size_t) { return binodal::mixture::envelope(model, c.z).cricondentherm.T; };
  std::vector<double> result{nanoseconds(flash), nanoseconds(envelope, 5), flash(0), c.T, c.p, c.model.kij[0]};
  for (const std::vector<double>& list : {c.z, c.model.Tc, c.model.pc, c.model.omega})
    result.insert(result.end(), list.begin(), list.end());
  return result;
}

/// The time in ns of the global diagram, its numbers of lines and of end points, and then the case itself.
std::vector<double> map_times(const MixtureCase& c) {
  const auto model = c.built_in();
  const binodal::mixture::GlobalDiagram map = binodal::mixture::global_diagram(model);
  const auto solve = [&](std::size_t) { return binodal::mixture::global_diagram(model).critical_lines[0].T[0]; };
  const std::size_t lines = map.critical_lines.size() + map.three_phase_lines.size() + map.azeotropic_lines.size();
  std::vector<double> result{nanoseconds(solve, 2), static_cast<double>(lines),
                             static_cast<double>(map.end_points.size()), c.model.kij[0]};
  for (const std::vector<double>& list : {c.model.Tc, c.model.pc, c.model.omega})
    result.insert(result.end(), list.begin(), list.end());
  return result;
}

/// For a blend's name and states "p h" in `words`: the times in ns of preparing it, of its flash and of its table, and
/// then the temperatures.
std::vector<double> blend_times(std::istream& words) {
  std::string name;
  words >> name;
  std::vector<std::array<double, 2>> states;
  for (double p = 0.0, h = 0.0; words >> p >> h;) states.push_back({p, h});
  const binodal::mixture::Blend blend = binodal::mixture::blend_for(name);
  const binodal::FluidTable table(blend, {.T_min = 230.0, .T_max = 400.0, .p_min = 1e5, .p_max = 4e6});
  const auto time_of = [&](const auto& source) {
    return nanoseconds(
        [&](std::size_t i) { return source.from_p_h(states[i % states.size()][0], states[i % states.size()][1]).T; });
  };
  std::vector<double> result{
      nanoseconds([&](std::size_t) { return binodal::mixture::blend_for(name).molar_mass(); }, 1), time_of(blend),
      time_of(table)};
  for (const auto& [p, h] : states) result.push_back(blend.from_p_h(p, h).T);
  return result;
}

/// For a blend's name and states "p quality" in `words`: the temperatures, with NaN for a refusal. Without states it is
/// the highest pressure of its envelope.
std::vector<double> boiling_temperatures(std::istream& words) {
  std::string name;
  words >> name;
  const binodal::mixture::Blend blend = binodal::mixture::blend_for(name);
  std::vector<double> result;
  for (double p = 0.0, quality = 0.0; words >> p >> quality;)
    result.push_back(binodal::if_exists([&] { return blend.from_p_quality(p, quality).T; }).value_or(std::nan("")));
  if (result.empty()) return {binodal::mixture::envelope(blend.fluid().model(), blend.mole_fractions()).cricondenbar.p};
  return result;
}

/// For water at states "T rho" in `words`: the times in ns of its viscosity and its conductivity, exact and from a
/// table.
std::vector<double> transport_times(std::istream& words) {
  std::vector<std::array<double, 2>> states;
  for (double T = 0.0, rho = 0.0; words >> T >> rho;) states.push_back({T, rho});
  const binodal::Transport exact = binodal::reference_transport("water");
  const binodal::FluidTable table(binodal::reference_fluid("water"), exact,
                                  {.T_min = 280.0, .T_max = 1000.0, .p_min = 1e4, .p_max = 5e7});
  std::vector<double> result;
  const auto add_times = [&](const auto& source) {
    const auto at = [&](std::size_t i) { return states[i % states.size()]; };
    result.push_back(nanoseconds([&](std::size_t i) { return source.viscosity(at(i)[0], at(i)[1]); }));
    result.push_back(nanoseconds([&](std::size_t i) { return source.thermal_conductivity(at(i)[0], at(i)[1]); }));
  };
  add_times(exact);
  add_times(table);
  return result;
}

using RealFluid = binodal::Fluid<binodal::Multiparameter>;

void respond(const std::string& line, Answer& answer, std::optional<RealFluid>& fluid) {
  std::istringstream words(line);
  std::string command;
  double a = 0.0;
  double b = 0.0;
  double c = 0.0;
  double d = 0.0;
  words >> command >> a >> b >> c >> d;
  if (command == "fluid") {
    fluid = binodal::reference_fluid(line.substr(6));
  } else if (command == "table") {
    std::istringstream numbers(line.substr(6));
    for (const double value : table_times(fluid.value(), numbers)) std::printf("%.17g ", value);
  } else if (command == "blend" || command == "boiling") {
    std::istringstream rest(line.substr(command.size()));
    for (const double value : command == "blend" ? blend_times(rest) : boiling_temperatures(rest))
      std::printf("%.17g ", value);
  } else if (command == "transport") {
    std::istringstream numbers(line.substr(command.size()));
    for (const double value : transport_times(numbers)) std::printf("%.17g ", value);
  } else if (command == "mixture") {
    for (const double value : mixture_times(mixture_cases().at(static_cast<std::size_t>(a))))
      std::printf("%.17g ", value);
  } else if (command == "map") {
    for (const double value : map_times(map_cases().at(static_cast<std::size_t>(a)))) std::printf("%.17g ", value);
  } else if (command == "states") {
    const auto variable = [](double number) { return static_cast<binodal::Variable>(static_cast<int>(number)); };
    for (const binodal::State& s : fluid.value().all_states({variable(a), b}, {variable(c), d}))
      std::printf("%.17g %.17g %.17g ", s.T, s.molar_density, s.quality);
  } else if (command == "file") {
    answer = answers_of(binodal::read_fluid_file(line.substr(5)));
  } else if (command == "pc-saft") {
    answer = answers_of(binodal::PcSaft({a, b, c}));
  } else if (command == "peng-robinson") {
    answer = answers_of(binodal::PengRobinson({a, b, c}));
  } else if (command == "soave") {
    answer = answers_of(binodal::SoaveRedlichKwong({a, b, c}));
  } else {
    for (const double value : answer(command, a, b)) std::printf("%.17g ", value);
  }
}

}  // namespace

int main() {
  Answer answer;
  std::optional<RealFluid> fluid;
  for (std::string line; std::getline(std::cin, line);) {
    try {
      respond(line, answer, fluid);
    } catch (const std::exception& error) {
      std::printf("error: %s", error.what());
    }
    std::printf("\n");
    std::fflush(stdout);
  }
}
