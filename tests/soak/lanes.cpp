// The flashes and the saturation on lanes, also through `DynamicFluid`, against the states that they were made from and
// against the scalar calls.
#include <binodal/batch/saturation.hpp>
#include <binodal/dynamic_fluid.hpp>
#include <binodal/reference.hpp>
#include <random>

#include "soak.hpp"

namespace binodal::test {

void soak_lanes(std::uint64_t seed, Tally& tally) {
  constexpr std::size_t count = 256;
  std::mt19937_64 random(seed);
  const auto uniform = [&] { return static_cast<double>(random() >> 11U) * 0x1p-53; };
  const std::string_view name = substances()[random() % substances().size()].name;
  if (name == "nitric_oxide" || reference_equation(name).phase_lines().blend) return;
  const auto fluid = reference_fluid(name);
  const StatePoint<> c = fluid.critical();
  const double T_low = std::max(fluid.saturation_curve().lowest().T, 0.35 * c.T);
  std::array<std::vector<double>, 6> in;
  for (std::size_t i = 0; i < count; ++i) {
    const double boiling = c.T - (c.T - T_low) * std::pow(uniform(), i % 8 == 0 ? 8.0 : 1.0);
    State s = fluid.from_T_p(T_low + (1.6 * c.T - T_low) * uniform(), 3.0 * c.p * std::pow(1e-4, uniform()));
    if (i % 3 == 1) s = fluid.from_T_quality(boiling, std::pow(uniform(), 3.0));
    if (i % 3 == 2)
      s = fluid.from_T_p(boiling,
                         fluid.from_T_quality(boiling, 0.0).p * (1.0 + (uniform() - 0.5) * std::pow(1e-6, uniform())));
    const std::array values{s.T, s.p, s.molar_enthalpy, s.molar_density, s.molar_internal_energy, boiling};
    for (std::size_t k = 0; k < in.size(); ++k) in[k].push_back(values[k]);
  }
  std::array<std::vector<double>, 4> out{in[0], in[0], in[0], in[0]};
  batch::from_p_h(fluid, in[1], in[2], {.T = out[0]});
  batch::from_rho_u(fluid, in[3], in[4], {.T = out[1]});
  batch::saturation(fluid.model(), in[5], {.p = out[2], .rho_liquid = out[3]});
  const DynamicFluid by_name(name);
  const std::array named{
      by_name.flash_each({Variable::p, in[1]}, {Variable::h, in[2]}, {Key::temperature}),
      by_name.flash_each({Variable::rho, in[3]}, {Variable::u, in[4]}, {Key::temperature}),
      by_name.flash_each({Variable::T, in[0]}, {Variable::rho, in[3]}, {Key::molar_internal_energy})};
  for (std::size_t i = 0; i < count; ++i) {
    const auto require = [&](double value, double expected, double tolerance, const char* call) {
      ++tally.answers;
      if (!(std::abs(value / expected - 1.0) < tolerance))
        tally.wrong.push_back(
            detail::join({"seed ", seed, ", ", name, ", state ", i, ": ", call, " gives ", value, " for ", expected}));
    };
    require(out[0][i], in[0][i], 1e-10, "batch::from_p_h");
    require(out[1][i], in[0][i], 1e-10, "batch::from_rho_u");
    require(named[0]["T"][i], in[0][i], 1e-10, "DynamicFluid from p and h");
    require(named[1]["T"][i], in[0][i], 1e-10, "DynamicFluid from rho and u");
    // An energy has no natural zero.
    require(1.0 + (named[2].columns[0][i] - in[4][i]) / (gas_constant * in[0][i]), 1.0, 1e-7,
            "DynamicFluid from T and rho");
    const Saturation<> scalar = saturation(fluid.model(), in[5][i]);
    require(out[2][i], scalar.p, 1e-11, "batch::saturation");
    require(out[3][i], scalar.rho_liquid, scalar.rho_vapor > 0.9 * scalar.rho_liquid ? 1e-8 : 1e-11,
            "batch::saturation");
  }
  tally.cases += count;
}

}  // namespace binodal::test
