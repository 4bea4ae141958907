// The rows that are timed for every model.
#pragma once

#include <binodal/binodal.hpp>

#include "harness.hpp"

namespace bench {

/// In U; zero for no target.
struct Targets {
  double pressure, batch_pressure, density, batch_density, saturation, curve, critical, build;
  double batch_saturation = 0.0, batch_curve = 0.0;
};

/// States are drawn at random, so that no branch is predictable: T from 0.55 to 3 Tc, p from 0.01 to 20 pc on a
/// logarithmic scale, densities up to 2 rho_c, and saturation from 0.5 to 0.99 Tc.
template <class Model>
void add_solver_rows(const std::string& group, const Model& model, const Targets& targets) {
  constexpr std::size_t n = 4096;
  const auto critical = binodal::critical_point(model);
  const auto T = uniform(n, 0.55 * critical.T, 3.0 * critical.T, 1);
  const auto rho = uniform(n, 0.0, 1.95 * critical.rho, 2);
  const auto p = log_uniform(n, 0.01 * critical.p, 20.0 * critical.p, 3);
  const auto cold = uniform(n, 0.5 * critical.T, 0.99 * critical.T, 4);
  const auto dense = uniform(n, 1.9 * critical.rho, 1.95 * critical.rho, 2);
  const binodal::SaturationCurve curve(model, 0.4 * critical.T);
  const auto boiling = log_uniform(n, std::max(curve.lowest().p, 1e-3 * critical.p), critical.p, 5);
  // Inside the two-phase region a model need not have a value.
  auto states = rho;
  for (std::size_t i = 0; i < n; ++i) states[i] = T[i] < critical.T ? dense[i] : rho[i];
  const auto sum = [](const binodal::Saturation<>& state) {
    return state.T + state.p + state.rho_liquid + state.rho_vapor;
  };
  const auto add_batch = [&](const char* name, double target, const auto& call) {
    add(group, name, target, n, [call, out = std::vector<double>(n)]() mutable { call(out); });
  };

  add_loop(group, "pressure", targets.pressure, n,
           [=](std::size_t i) { return binodal::pressure(model, T[i], states[i]); });
  add_batch("pressure, batch", targets.batch_pressure,
            [=](auto& out) { binodal::batch::pressure(model, T, states, out); });
  add_loop(group, "density", targets.density, n, [=](std::size_t i) { return binodal::density(model, T[i], p[i]); });
  add_batch("density, batch", targets.batch_density, [=](auto& out) { binodal::batch::density(model, T, p, out); });
  add_loop(group, "density below Tc", 0.0, n, [=](std::size_t i) { return binodal::density(model, cold[i], p[i]); });
  add_batch("density below Tc, batch", 0.0, [=](auto& out) { binodal::batch::density(model, cold, p, out); });
  add_loop(group, "saturation", targets.saturation, 256,
           [=](std::size_t i) { return sum(binodal::saturation(model, cold[i])); });
  add_loop(group, "saturation from the curve, by T", targets.curve, n,
           [=](std::size_t i) { return sum(curve.at_temperature(cold[i])); });
  add_loop(group, "saturation from the curve, by p", targets.curve, n,
           [=](std::size_t i) { return sum(curve.at_pressure(boiling[i])); });
  const auto saturations = [=](const auto& source) {
    return [=, liquid = cold, vapor = cold](auto& out) mutable {
      binodal::batch::saturation(source, cold, {.p = out, .rho_liquid = liquid, .rho_vapor = vapor});
    };
  };
  add(group, "saturation, batch", targets.batch_saturation, n,
      [call = saturations(model), out = cold]() mutable { call(out); });
  add(group, "saturation from the curve, batch", targets.batch_curve, n,
      [call = saturations(curve), out = cold]() mutable { call(out); });
  add_loop(group, "critical point", targets.critical, 1, [=](std::size_t) { return binodal::critical_point(model).T; });
  add_loop(group, "building the curve from 0.4 Tc", targets.build, 1,
           [=](std::size_t) { return binodal::SaturationCurve(model, 0.4 * critical.T).max_error(); });
}

}  // namespace bench
