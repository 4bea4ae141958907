// The solvers that take any model of a pure fluid.
#include <binodal/batch/density.hpp>
#include <binodal/batch/derivatives.hpp>
#include <binodal/batch/pressure.hpp>
#include <binodal/batch/saturation.hpp>
#include <binodal/dynamic.hpp>
#include <binodal/solvers/all_states.hpp>
#include <binodal/solvers/characteristic_curves.hpp>
#include <binodal/solvers/inversion.hpp>
#include <binodal/solvers/properties.hpp>
#include <binodal/solvers/spinodal.hpp>
#include <binodal/solvers/virial_temperatures.hpp>
#include <limits>

#include "core.hpp"

namespace binodal::python {
namespace {

/// Some elements of the arrays of one call.
struct Stretch {
  std::span<const double> x, y;
  std::vector<std::span<double>> out;
  batch::Options options;
};

/// Calls `solve` for one stretch after the other, so that Ctrl-C is seen between them. It returns how many failed.
template <std::invocable<const Stretch&> Solve>
nb::tuple in_stretches(std::size_t outputs, std::size_t length, const Array& x, const Array& y, unsigned threads,
                       const Solve& solve) {
  if (x.size() != y.size()) throw Error(ErrorCode::invalid_input, "the arrays differ in length");
  return answer_of(unlocked([&] {
    Columns result{std::vector<NamedColumn>(outputs)};
    for (NamedColumn& column : result.columns) column.values.assign(x.size(), std::numeric_limits<double>::quiet_NaN());
    std::vector<std::exception_ptr> thrown(std::min(length, x.size()));
    SignalCheck check_signals;
    for (std::size_t start = 0; start < x.size(); start += length) {
      check_signals();
      const std::size_t count = std::min(length, x.size() - start);
      Stretch stretch{span_of(x).subspan(start, count),
                      span_of(y).subspan(start, count),
                      {},
                      {.threads = threads, .exceptions = std::span(thrown).first(count)}};
      for (NamedColumn& column : result.columns) stretch.out.push_back(std::span(column.values).subspan(start, count));
      if (solve(stretch) == 0) continue;
      for (std::size_t i = 0; i < count; ++i) {
        try {
          if (thrown[i]) std::rethrow_exception(std::exchange(thrown[i], nullptr));
        } catch (const Error& error) {
          result.failures.push_back({start + i, error});
        }
      }
    }
    return result;
  }));
}

template <std::invocable<const DynamicModel&, const Stretch&> Solve>
void bind_on_lanes(nb::module_& module, const char* name, std::size_t outputs, Solve solve) {
  constexpr std::size_t length = 32768;
  module.def(name, [=](const DynamicFluid& fluid, const Array& x, const Array& y, unsigned threads) {
    return in_stretches(outputs, length, x, y, threads,
                        [&](const Stretch& stretch) { return solve(fluid.equation(), stretch); });
  });
}

/// `solve` gives an array of numbers for one element.
template <std::invocable<const DynamicModel&, double, double> Solve>
void bind_for_each(nb::module_& module, const char* name, Solve solve) {
  using Values = std::invoke_result_t<Solve, const DynamicModel&, double, double>;
  constexpr std::size_t length = 64;
  module.def(name, [=](const DynamicFluid& fluid, const Array& x, const Array& y, unsigned threads) {
    const DynamicModel& model = fluid.equation();
    return in_stretches(std::tuple_size_v<Values>, length, x, y, threads, [&](const Stretch& stretch) {
      std::size_t failed = 0;
      for (std::size_t i = 0; i < stretch.x.size(); ++i) {
        try {
          const Values values = solve(model, stretch.x[i], stretch.y[i]);
          for (std::size_t k = 0; k < values.size(); ++k) stretch.out[k][i] = values[k];
        } catch (const Error&) {
          stretch.options.exceptions[i] = std::current_exception();
          ++failed;
        }
      }
      return failed;
    });
  });
}

template <std::invocable<const DynamicModel&> Solve>
void bind_constant(nb::module_& module, const char* name, Solve solve) {
  module.def(name, [=](const DynamicFluid& fluid) { return unlocked([&] { return solve(fluid.equation()); }); });
}

std::array<double, 3> values_of(const StatePoint<>& point) { return {point.T, point.rho, point.p}; }

batch::SaturationArrays saturation_arrays(const Stretch& s) { return {s.out[0], s.out[1], s.out[2], s.out[3]}; }

void bind_lanes(nb::module_& module) {
  using Model = const DynamicModel&;
  for (const Phase phase : {Phase::stable, Phase::liquid, Phase::vapor}) {
    bind_on_lanes(
        module, (std::string(name_of(phase)) + "_density").c_str(), 1,
        [phase](Model model, const Stretch& s) { return batch::density(model, s.x, s.y, s.out[0], phase, s.options); });
  }
  bind_on_lanes(module, "pressure", 1,
                [](Model model, const Stretch& s) { return batch::pressure(model, s.x, s.y, s.out[0], s.options); });
  bind_on_lanes(module, "residual_derivatives", 6, [](Model model, const Stretch& s) {
    return batch::residual_derivatives(model, s.x, s.y, {s.out[0], s.out[1], s.out[2], s.out[3], s.out[4], s.out[5]},
                                       s.options);
  });
  bind_on_lanes(module, "saturation", 4, [](Model model, const Stretch& s) {
    return batch::saturation(model, s.x, saturation_arrays(s), s.options);
  });
  bind_on_lanes(module, "saturation_at_pressure", 4, [](Model model, const Stretch& s) {
    return batch::saturation_at_pressure(model, s.x, saturation_arrays(s), s.options);
  });
}

void bind_points(nb::module_& module) {
  using Model = const DynamicModel&;
  bind_for_each(module, "inversion_point",
                [](Model model, double T, double /*unused*/) { return values_of(inversion_point(model, T)); });
  bind_for_each(module, "spinodal", [](Model model, double T, double /*unused*/) {
    const auto [liquid, vapor] = spinodal(model, T);
    return std::array{liquid.T, liquid.rho, liquid.p, vapor.T, vapor.rho, vapor.p};
  });
  bind_for_each(module, "equilibrium_pressure",
                [](Model model, double T, double rho) { return std::array{equilibrium_pressure(model, T, rho)}; });
  bind_for_each(module, "liquid_liquid_coexistence", [](Model model, double T, double /*unused*/) {
    const LiquidCoexistence state = liquid_liquid_coexistence(model, T);
    return std::array{state.T, state.p, state.rho_low, state.rho_high};
  });
  bind_for_each(module, "common_compression_density", [](Model model, double T1, double T2) {
    return std::array{common_compression_density(model, T1, T2)};
  });
  module.def("all_densities", [](const DynamicFluid& fluid, double T, double p) {
    return unlocked([&] { return all_densities(fluid.equation(), T, p); });
  });
  module.def("phase_named", [](std::string_view name) { return name_of(phase_named(name)); });
}

void bind_constants(nb::module_& module) {
  using Model = const DynamicModel&;
  bind_constant(module, "critical_point", [](Model model) { return values_of(critical_point(model)); });
  bind_constant(module, "inversion_peak", [](Model model) { return values_of(inversion_peak(model)); });
  bind_constant(module, "lowest_inversion_point", [](Model model) { return values_of(lowest_inversion_point(model)); });
  bind_constant(module, "lowest_saturation", [](Model model) {
    const Saturation<> state = lowest_saturation(model);
    return std::array{state.T, state.p, state.rho_liquid, state.rho_vapor};
  });
  bind_constant(module, "all_critical_points", [](Model model) {
    std::vector<std::array<double, 3>> points;
    for (const StatePoint<>& point : all_critical_points(model)) points.push_back(values_of(point));
    return points;
  });
  bind_constant(module, "acentric_factor", [](Model model) { return acentric_factor(model); });
  bind_constant(module, "boyle_temperature", [](Model model) { return boyle_temperature(model); });
  bind_constant(module, "max_inversion_temperature", [](Model model) { return max_inversion_temperature(model); });
  bind_constant(module, "second_virial_maximum_temperature",
                [](Model model) { return second_virial_maximum_temperature(model); });
}

}  // namespace

void bind_solvers(nb::module_& module) {
  bind_lanes(module);
  bind_points(module);
  bind_constants(module);
}

}  // namespace binodal::python
