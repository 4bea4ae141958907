#include <boost/math/quadrature/gauss.hpp>

#include "../support/built_in.hpp"

namespace binodal::test {
namespace {

/// Fourth-order central differences.
template <class Function>
double slope_of(const Function& f, double x) {
  const double h = 5e-5 * x;
  return (8.0 * (f(x + h) - f(x - h)) - f(x + 2.0 * h) + f(x - 2.0 * h)) / (12.0 * h);
}

/// Against the same fluid at the same temperature, so `thin` that it is ideal.
void check_residual_parts(const Properties& s, const Properties& thin) {
  const double RT = thin.pressure() / thin.molar_density();
  const double compression = RT * std::log(s.molar_density() / thin.molar_density());
  const auto excess = [&](double (Properties::*get)() const) { return (s.*get)() - (thin.*get)(); };
  CHECK(std::abs(excess(&Properties::molar_enthalpy) - s.residual_molar_enthalpy()) < 1e-7);
  CHECK(std::abs(excess(&Properties::molar_cp) - s.residual_molar_cp()) < 1e-7);
  CHECK(std::abs(excess(&Properties::molar_helmholtz_energy) - compression - s.residual_molar_helmholtz_energy()) <
        1e-7);
  CHECK(std::abs(excess(&Properties::molar_gibbs_energy) - compression - s.residual_molar_gibbs_energy()) < 1e-7);
  CHECK(off(s.fugacity_coefficient(),
            std::exp(excess(&Properties::molar_gibbs_energy) / RT) * thin.pressure() / s.pressure()) < 1e-9);
}

template <class Model>
void check_identities(const Model& model, double T, double rho) {
  const auto at = [&](double t, double r) { return Properties(model, nitrogen_gas(), 0.028, t, r); };
  const auto by_T = [&](double (Properties::*get)() const) {
    return slope_of([&](double t) { return (at(t, rho).*get)(); }, T);
  };
  const auto by_rho = [&](double (Properties::*get)() const) {
    return slope_of([&](double r) { return (at(T, r).*get)(); }, rho);
  };
  const Properties s = at(T, rho);
  const double p_T = by_T(&Properties::pressure);
  const double p_rho = by_rho(&Properties::pressure);
  const double isobar = -p_T / p_rho;
  const double isentrope = -by_rho(&Properties::molar_entropy) / by_T(&Properties::molar_entropy);
  const auto along_isobar = [&](auto get) { return by_T(get) + isobar * by_rho(get); };
  CHECK(off(s.pressure(), rho * rho * by_rho(&Properties::molar_helmholtz_energy)) < 1e-7);
  CHECK(off(s.molar_entropy(), -by_T(&Properties::molar_helmholtz_energy)) < 1e-8);
  CHECK(off(-rho * rho * by_rho(&Properties::molar_entropy), p_T) < 1e-8);
  CHECK(off(s.thermal_pressure_coefficient(), p_T) < 1e-8);
  CHECK(off(s.molar_cv(), by_T(&Properties::molar_internal_energy)) < 1e-8);
  CHECK(off(s.molar_cp(), along_isobar(&Properties::molar_enthalpy)) < 1e-8);
  CHECK(off(s.molar_cp() - s.molar_cv(), T * p_T * p_T / (rho * rho * p_rho)) < 1e-8);
  CHECK(off(s.isothermal_compressibility(), 1.0 / (rho * p_rho)) < 1e-8);
  CHECK(off(s.isobaric_expansivity(), -isobar / rho) < 1e-8);
  CHECK(off(s.joule_thomson_coefficient(), -by_rho(&Properties::molar_enthalpy) / p_rho / s.molar_cp()) < 1e-6);
  if (s.molar_cv() > 0.0) {
    CHECK(off(s.speed_of_sound(), std::sqrt((p_rho + isentrope * p_T) / 0.028)) < 1e-8);
    CHECK(off(s.fundamental_derivative(),
              1.0 + rho / s.speed_of_sound() *
                        (by_rho(&Properties::speed_of_sound) + isentrope * by_T(&Properties::speed_of_sound))) < 1e-7);
  } else {
    CHECK_REFUSED(no_state, "speed of sound", s.speed_of_sound());
  }
  CHECK(off(by_rho(&Properties::chemical_potential), p_rho / rho) < 1e-8);
  CHECK(off(gas_constant * T * by_rho(&Properties::fugacity) / s.fugacity(), p_rho / rho) < 1e-8);
  CHECK(off(s.mass_enthalpy() * s.mass_density(), s.molar_enthalpy() * rho) < 1e-14);
  CHECK(off(s.mass_cv(), by_T(&Properties::mass_internal_energy)) < 1e-8);
  CHECK(off(s.mass_cp(), along_isobar(&Properties::mass_enthalpy)) < 1e-8);
  CHECK(off(s.mass_entropy(), -by_T(&Properties::mass_helmholtz_energy)) < 1e-8);
  CHECK(off(by_rho(&Properties::mass_gibbs_energy), p_rho / s.mass_density()) < 1e-8);
  if (model.min_density() == 0.0) check_residual_parts(s, at(T, 1e-9));
}

void check_same_state(const State& state, const State& again) {
  CHECK(off(again.T, state.T) < 1e-9);
  CHECK(off(again.p, state.p) < 1e-9);
  CHECK(off(again.molar_density, state.molar_density) < 1e-9);
}

bool is_dieterici(const DynamicModel& model) {
  return model.get_if<Dieterici>() != nullptr || model.get_if<DietericiCarnahanStarling>() != nullptr;
}

template <class Model>
void check_round_trips(const Fluid<Model, IdealGas>& fluid, const State& s) {
  CAPTURE(s.T, s.p, s.quality);
  // The dense liquid of the Dieterici equations has a negative cv, so it is unstable and no flash may end on it.
  const double densest = s.region == Region::two_phase ? fluid.from_T_quality(s.T, 0.0).molar_density : s.molar_density;
  if (is_dieterici(fluid.model()) && fluid.properties(s.T, densest).molar_cv() <= 0.0) return;
  check_same_state(s, fluid.from_p_h(s.p, s.molar_enthalpy));
  check_same_state(s, fluid.from_p_s(s.p, s.mass_entropy, Basis::mass));
  check_same_state(s, fluid.from_rho_u(s.molar_density, s.molar_internal_energy));
  check_same_state(s, fluid.from_T_rho(s.T, s.mass_density, Basis::mass));
}

template <class Model>
void check_flashes(const Model& model, Preparation preparation) {
  CAPTURE(preparation);
  const auto critical = critical_point(model);
  const Fluid fluid(model, nitrogen_gas(), 0.028, 0.6 * critical.T, preparation);
  for (const double quality : {0.0, 0.3, 1.0}) {
    for (const double Tr : {0.65, 0.8}) check_round_trips(fluid, fluid.from_T_quality(Tr * critical.T, quality));
    for (const double pr : {0.9, 0.99, 0.9999}) {
      const State state = fluid.from_p_quality(pr * critical.p, quality);
      check_round_trips(fluid, state);
      const State again = fluid.from_p_h(state.p, state.molar_enthalpy);
      CHECK(again.region == Region::two_phase);
      CHECK(std::abs(again.quality - quality) < 1e-9);
    }
  }
  check_round_trips(fluid, fluid.from_T_rho(critical.T, critical.rho));
  for (const double pr : {1e-4, 0.5, 0.9, 0.999, 1.0, 1.001, 1.01, 30.0}) {
    for (const double Tr : {0.65, 0.95, 0.999, 1.001, 1.05, 6.0})
      check_round_trips(fluid, fluid.from_T_p(Tr * critical.T, pr * critical.p));
  }
}

}  // namespace

TEST_CASE("thermodynamic identities hold on every model") {
  for_each_fluid_model([](const auto& model) {
    const auto critical = critical_point(model);
    check_identities(model, 1.4 * critical.T, critical.rho);
    check_identities(model, 0.8 * critical.T, density(model, 0.8 * critical.T, 2.0 * critical.p));
  });
  for (const char* name : {"virial-series", "modified-square-well-dilute"})
    check_identities(dynamic_model(model_named(name, substance("N2"))), 200.0, 800.0);
  check_identities(dynamic_model(model_named("linear-isotherm", substance("N2"), Origin::starting)), 100.0, 28000.0);
}

TEST_CASE("equal areas and Clapeyron's equation hold on every model") {
  for_each_fluid_model(
      [](const auto& model) {
        const double T = 0.9 * critical_point(model).T;
        const auto state = saturation(model, T);
        const auto work = [&](double log_rho) { return pressure(model, T, std::exp(log_rho)) * std::exp(-log_rho); };
        const double area = boost::math::quadrature::gauss<double, 30>::integrate(work, std::log(state.rho_vapor),
                                                                                  std::log(state.rho_liquid));
        const double expansion = 1.0 / state.rho_vapor - 1.0 / state.rho_liquid;
        CHECK(off(area, state.p * expansion) < 1e-12);
        const auto enthalpy = [&](double rho) {
          return Properties(model, nitrogen_gas(), 0.028, T, rho).molar_enthalpy();
        };
        const double latent = enthalpy(state.rho_vapor) - enthalpy(state.rho_liquid);
        CHECK(off(slope_of([&](double t) { return saturation(model, t).p; }, T), latent / (T * expansion)) < 1e-9);
        CHECK(off(molar_enthalpy_of_vaporization(model, T), latent) < 1e-11);
      },
      false);
}

TEST_CASE("flashes come back to their state on every model") {
  for_each_fluid_model([](const auto& model) {
    check_flashes(model, Preparation::curve);
    check_flashes(model, Preparation::none);
  });
}

TEST_CASE("an unprepared fluid has the states and the limits of a prepared one") {
  for_each_fluid_model([](const auto& model) {
    const Fluid prepared(model, nitrogen_gas(), 0.028);
    const Fluid fluid(model, nitrogen_gas(), 0.028, std::nullopt, Preparation::none);
    const auto lowest = prepared.saturation_curve().lowest();
    const auto critical = prepared.saturation_curve().critical();
    for (const double T : {lowest.T, 0.5 * (lowest.T + critical.T), 0.999 * critical.T, critical.T})
      check_same_state(prepared.from_T_quality(T, 0.5), fluid.from_T_quality(T, 0.5));
    for (const double p : {std::sqrt(lowest.p * critical.p), 0.999 * critical.p, critical.p})
      check_same_state(prepared.from_p_quality(p, 0.5), fluid.from_p_quality(p, 0.5));
    CHECK(fluid.from_p_quality(lowest.p, 0.5).T == lowest.T);
    CHECK_REFUSED(no_state, "lower end", fluid.from_T_quality(0.999 * lowest.T, 0.5));
    CHECK_REFUSED(no_state, "lower end", fluid.from_p_quality(0.999 * lowest.p, 0.5));
    CHECK_REFUSED(no_state, "above the critical point", fluid.from_p_quality(1.001 * critical.p, 0.5));
    CHECK_REFUSED(no_state, "no stable state", fluid.from_rho_u(critical.rho, -1e9));
    CHECK_REFUSED(bad_input, "positive", fluid.from_T_quality(nan, 0.5));
    CHECK_REFUSED(bad_input, "no saturation curve", fluid.saturation_curve());
    CHECK_REFUSED(no_state, "not below the critical",
                  Fluid(model, nitrogen_gas(), 0.028, critical.T, Preparation::none));
  });
}

TEST_CASE("a flash names the region, the range and what no state has") {
  const Fluid fluid(dynamic_model(model_for<ShokouhiParsafar>("N2")), nitrogen_gas(), 0.028);
  CHECK(fluid.from_T_p(80.0, 1e6).region == Region::liquid);
  CHECK(fluid.from_T_p(300.0, 1e5).region == Region::vapor);
  CHECK(fluid.from_T_p(300.0, 1e7).region == Region::supercritical);
  CHECK(fluid.from_T_p(300.0, 1e7).is_in_range);
  CHECK_FALSE(fluid.from_T_p(2500.0, 1e7).is_in_range);
  CHECK_REFUSED(no_state, "no stable state", fluid.from_p_h(1e5, -1e6));
  CHECK_REFUSED(no_state, "no stable state", fluid.from_rho_u(1e4, -1e6));
  CHECK_REFUSED(no_state, "above the critical point", fluid.from_p_quality(1e8, 0.5));
  CHECK_REFUSED(bad_input, "quality", fluid.from_T_quality(100.0, 1.5));
  CHECK_REFUSED(no_state, "two phases", fluid.properties(fluid.from_T_quality(100.0, 0.5)));
  CHECK_REFUSED(no_state, "speed of sound", fluid.properties(100.0, 10000.0).speed_of_sound());

  const State boiling = fluid.from_p_quality(2e5, 0.25);
  std::vector<double> T(3);
  std::vector<double> quality(3);
  CHECK(batch::from_p_h(fluid, 2e5, std::vector{boiling.molar_enthalpy, nan, -1e6}, {.T = T, .quality = quality}) == 2);
  CHECK(off(T[0], boiling.T) < 1e-12);
  CHECK(off(quality[0], 0.25) < 1e-12);
  CHECK(std::isnan(T[1]));
  CHECK(std::isnan(quality[2]));
  CHECK(batch::from_rho_u(fluid, boiling.mass_density, boiling.mass_internal_energy, {.T = T}, Basis::mass) == 0);
  CHECK(off(T[2], boiling.T) < 1e-11);
}

TEST_CASE("characteristic curves meet their definitions") {
  const DynamicModel argon = dynamic_model(model_for<ShokouhiParsafar>("argon"));
  const auto critical = critical_point(argon);
  for (const auto kind : {Characteristic::boyle, Characteristic::zeno, Characteristic::joule_inversion}) {
    const auto curve = characteristic_curve(argon, kind, 170.0, 8);
    REQUIRE(curve.size() == 8);
    for (std::size_t k = 0; k < 7; ++k) {
      const auto d = residual_derivatives(argon, curve[k].T, curve[k].rho);
      const std::array conditions{d.a_rho + d.a_rho_rho, d.a_rho, d.a_T_rho};
      CHECK(curve[k].rho > 0.0);
      CHECK(std::abs(conditions[static_cast<std::size_t>(kind)]) < 1e-12);
    }
  }
  const auto curve = inversion_curve(argon, 30);
  CHECK(off(curve.front().rho, saturation(argon, curve.front().T).rho_liquid) < 1e-12);
  for (const auto& point : curve) CHECK(point.p <= inversion_peak(argon).p);
  CHECK_REFUSED(no_state, "saturated liquid", inversion_point(argon, 0.99 * curve.front().T));
  CHECK_REFUSED(no_state, "highest inversion temperature", inversion_point(argon, 1.01 * curve.back().T));

  const IdealGas atoms = IdealGas::constant(2.5);
  const auto widom = widom_point(argon, atoms, 1.5 * critical.p);
  const auto cp = [&](double T) { return Properties(argon, atoms, 0.04, T, density(argon, T, widom.p)).molar_cp(); };
  CHECK(cp(widom.T) > cp(widom.T + 0.01));
  CHECK(cp(widom.T) > cp(widom.T - 0.01));
  CHECK(std::abs(common_compression_density(argon, 170.0, 200.0) - 41000.0) < 1000.0);
  const double top = second_virial_maximum_temperature(argon);
  CHECK(std::abs(slope_of([&](double T) { return virial_coefficient<2>(argon, T); }, top)) < 1e-18);
  CHECK(off(gunn_chueh_prausnitz(2.0), -36.275 + 143.196 - 166.268 + 94.608 - 26.7536 + 2.917344) < 1e-13);
  CHECK_REFUSED(bad_input, "between 0.81", gunn_chueh_prausnitz(6.0));
}

TEST_CASE("isolines cross the two-phase region on their tie line") {
  const DynamicModel argon = dynamic_model(model_for<ShokouhiParsafar>("argon"));
  const auto state = saturation(argon, 120.0);
  CHECK(isotherm(argon, 120.0, 0.0, 3e4, 10).tie_line.value_or(Saturation<>{}).p == state.p);
  CHECK_FALSE(isotherm(argon, 200.0, 0.0, 3e4, 10).tie_line.has_value());
  CHECK(isochore(argon, 1e4, 120.0, 200.0, 5).points[0].p == state.p);
  const Isoline line = isobar(argon, state.p, 101.0, 141.0, 5);
  REQUIRE(line.points.size() == 7);
  CHECK(off(line.points[2].rho, state.rho_liquid) < 1e-10);
  CHECK(off(line.points[3].rho, state.rho_vapor) < 1e-10);
  const auto p_T = [&](double T) { return slope_of([&](double t) { return pressure(argon, t, 2e4); }, T); };
  CHECK(off(isochore_curvature(argon, 300.0, 2e4), slope_of(p_T, 300.0)) < 1e-5);
}

}  // namespace binodal::test
