#include "../support/odd_models.hpp"

#include "../support/edges.hpp"

namespace binodal::test {
namespace {

template <class Model>
void check_van_der_waals(const Model& model, double coldest_y) {
  const double pc = gas_constant * model.Tc / (8.0 * model.b);
  const double rho_c = 1.0 / (3.0 * model.b);
  const auto critical = critical_point(model);
  CHECK(off(critical.T, model.Tc) < 1e-13);
  CHECK(off(critical.p, pc) < 1e-13);
  CHECK(off(critical.rho, rho_c) < 1e-13);
  for (int k = 1; k <= 30; ++k) {
    const auto exact = lekner<long double>(coldest_y * k * k / 900.0 + 0.1);
    const auto state = saturation(model, static_cast<double>(exact[0]) * model.Tc);
    CAPTURE(state.T);
    CHECK(off(state.p, static_cast<double>(exact[1]) * pc) < 1e-11);
    CHECK(off(state.rho_liquid, static_cast<double>(exact[2]) * rho_c) < 1e-11);
    CHECK(off(state.rho_vapor, static_cast<double>(exact[3]) * rho_c) < 1e-11);
    CHECK(off(density(model, state.T, state.p * 1.000001), state.rho_liquid) < 1e-3);
    CHECK(off(density(model, state.T, state.p * 0.999999), state.rho_vapor) < 1e-3);
  }
}

template <class Model>
void check_van_der_waals_curves(const Model& model) {
  const double pc = gas_constant * model.Tc / (8.0 * model.b);
  CHECK(off(boyle_temperature(model), 27.0 / 8.0 * model.Tc) < 1e-13);
  CHECK(off(max_inversion_temperature(model), 27.0 / 4.0 * model.Tc) < 1e-13);
  CHECK(off(inversion_point(model, 2.0 * model.Tc).p, (24.0 * std::sqrt(6.0) - 51.0) * pc) < 1e-12);
  const auto peak = inversion_peak(model);
  CHECK(off(peak.T, 3.0 * model.Tc) < 1e-11);
  CHECK(off(peak.p, 9.0 * pc) < 1e-12);
  CHECK(off(virial_coefficient<3>(model, 1.7 * model.Tc), model.b * model.b) < 1e-13);
  CHECK(off(virial_derivative<2>(model, model.Tc), 27.0 / 8.0 * model.b / model.Tc) < 1e-13);
}

/// A lattice gas with Tc = 1 K, plus the power |m|^(10/3) of m = 2 rho - 1 that water's reference equation has. By
/// symmetry its phases coexist at m and -m, where T = m / (atanh m + m^(7/3) / 100).
struct SingularLatticeGas {
  static auto residual_helmholtz(const auto& T, const auto& rho) {
    using std::log1p;
    using std::pow;
    const auto m = 2.0 * rho - 1.0;
    return ((1.0 - rho) * log1p(-rho) + 0.003 * (pow(m * m + 1e-40, 5.0 / 3.0) - 1.0)) / rho + 1.02 - 2.0 * rho / T;
  }
  static double max_density(double /*T*/) { return 1.0; }
  static double singular_density() { return 0.5; }
};

template <class Function>
struct Bounded {
  Function function;

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const { return function(T, rho); }
  static double max_density(double /*T*/) { return 1.0; }
};
template <class Function>
Bounded(Function) -> Bounded<Function>;

}  // namespace

TEST_CASE("van der Waals' closed forms, at any scale") {
  for (const double scale : {1e-6, 1.0, 1e6}) {
    for (const Odd& model : {Odd{.Tc = 150.0 * scale}, Odd{.b = 3e-5 * scale}}) {
      CAPTURE(model.Tc, model.b);
      check_van_der_waals(model, 60.0);
      check_van_der_waals_curves(model);
      check_around_critical_point(model);
    }
  }
  const auto [liquid, vapor] = spinodal(Odd{}, 27.0 / 32.0 * 150.0);
  CHECK(off(liquid.rho, 0.5 / 3e-5) < 1e-12);
  CHECK(std::abs(liquid.p) < 1e-5);
  CHECK(vapor.p > 0.0);
  CHECK(off(characteristic_point(Odd{}, Characteristic::zeno, 27.0 / 16.0 * 150.0).rho, 0.5 / 3e-5) < 1e-13);
  CHECK_REFUSED(no_state, "maximum", second_virial_maximum_temperature(Odd{}));
}

TEST_CASE("a model known only by its pressure is as precise") {
  check_van_der_waals(ByPressure{}, 60.0);
  check_van_der_waals_curves(ByPressure{});
  for (const double x : {1e-9, 0.3, 0.9999}) {
    const auto d = residual_derivatives(ByPressure{}, 100.0, x / 3e-5);
    CHECK(off(d.a, -std::log1p(-x) - 27.0 / 8.0 * 1.5 * x) < (x < 1e-6 ? 1e-6 : 1e-12));
    CHECK(off(d.a_T, 27.0 / 8.0 * 1.5 * x) < 1e-13);
    CHECK(off(d.a_T_T, -27.0 / 4.0 * 1.5 * x) < 1e-13);
    CHECK(off(helmholtz_derivative<0, 4>(ByPressure{}, 100.0, x / 3e-5), 6.0 * std::pow(3e-5 / (1.0 - x), 4)) < 1e-10);
  }
  CHECK(off(helmholtz_derivative<2, 1>(Odd{}, 100.0, 1e4), -27.0 / 4.0 * 150.0 * 3e-5 / 1e6) < 1e-13);
}

TEST_CASE("loops, holes and 0/0 between or beside the phases change nothing") {
  for (const Oddity oddity : {Oddity::inner_loops, Oddity::hole, Oddity::zero_over_zero, Oddity::throws_when_hot}) {
    CAPTURE(oddity);
    const Odd model{oddity};
    if (oddity == Oddity::inner_loops) {
      CHECK(residual_derivatives(model, 70.0, 1e4).a < -10.0);
      for (int k = 0; k < 40; ++k)
        CHECK(off(saturation(model, 30.0 + 2.0 * k).p, saturation(Odd{}, 30.0 + 2.0 * k).p) < 1e-11);
      for (const double p : {1e3, 1e5, 1e6, 1e7}) CHECK(off(density(model, 70.0, p), density(Odd{}, 70.0, p)) < 1e-11);
    } else {
      check_van_der_waals(model, 20.0);
    }
    check_saturation_sweep(model, 60);
    check_curve(model, 50.0);
  }
  CHECK_REFUSED(no_state, "no finite value", pressure(Odd{Oddity::hole}, 60.0, 0.35 / 3e-5));
  check_density_edges(Odd{Oddity::hole});
  check_van_der_waals_curves(Odd{Oddity::zero_over_zero});
}

TEST_CASE("saturation reaches a critical point that is nearly flat to fifth order") {
  const Odd model{Oddity::flat_critical};
  const auto critical = critical_point(model);
  CHECK(off(critical.T, 150.0) < 1e-7);
  CHECK(off(critical.rho, 1.0 / 9e-5) < 1e-3);
  double last = 0.0;
  for (int k = 0; k < 300; ++k) {
    const auto state = saturation(model, critical.T * (1.0 - std::pow(10.0, -3.0 - k / 25.0)));
    CHECK(state.rho_vapor > last);
    CHECK(state.rho_vapor < state.rho_liquid);
    last = 0.99999 * state.rho_vapor;
  }
}

TEST_CASE("a singular point between close phases costs no digits") {
  for (int k = 0; k < 40; ++k) {
    const long double m = 0.02L + 0.003L * k;
    const auto T = static_cast<double>(m / (std::atanh(m) + std::pow(m, 7.0L / 3.0L) / 100.0L));
    const auto state = saturation(DynamicModel(SingularLatticeGas{}), T);
    CAPTURE(T);
    CHECK(off(state.rho_liquid, static_cast<double>(0.5L + 0.5L * m)) < 1e-13);
    CHECK(off(state.rho_vapor, static_cast<double>(0.5L - 0.5L * m)) < 1e-13);
  }
}

TEST_CASE("no narrow loop is stepped over") {
  for (int k = 0; k < 2000; ++k) {
    const double distance = 4e-9 * (1.0 + 0.01 * k);
    const auto state = saturation(Odd{}, 150.0 * (1.0 - distance));
    CHECK(off((state.rho_liquid - state.rho_vapor) * 9e-5, 4.0 * std::sqrt(distance)) < 1e-5);
  }
}

TEST_CASE("a second critical point does not hide the first") {
  const Odd model{Oddity::second_liquid};
  CHECK(off(critical_point(model).T, 150.0) < 1e-13);
  CHECK(off(saturation(model, 140.0).p, saturation(Odd{}, 140.0).p) < 1e-5);
  // The liquid is the branch that holds the saturated liquid, and the denser one is no phase.
  CHECK(pressure(model, 90.0, 0.81 / 3e-5) < pressure(model, 90.0, 0.79 / 3e-5));
  CHECK(density(model, 90.0, pressure(model, 90.0, 0.8 / 3e-5), Phase::liquid) < 0.78 / 3e-5);
  CHECK(off(pressure(model, 90.0, density(model, 90.0, 1e7)), 1e7) < 1e-11);
  CHECK_REFUSED(no_state, "a denser branch exists", density(model, 90.0, 1e8));
  CHECK(all_densities(model, 90.0, 1e8).size() == 1);
}

TEST_CASE("a state without a value is refused, however the model says so") {
  const auto check = [](const auto& model) {
    CHECK(off(pressure(model, 100.0, 0.25), 25.0 * gas_constant * 1.25) < 1e-14);
    CHECK_REFUSED(no_state, "no finite value", pressure(model, 300.0, 0.75));
    std::array<double, 2> p{};
    CHECK(batch::pressure(model, std::array{100.0, 300.0}, std::array{0.25, 0.75}, p) == 1);
    CHECK(std::isnan(p[1]));
  };
  check(Bounded{[](const auto&, const auto& rho) { return rho + 0.0 * sqrt(0.5 - rho); }});
  check(Bounded{[](const auto&, const auto& rho) { return rho + log(0.5 - rho) - log(1.0 - 2.0 * rho); }});
  check(Bounded{[](const auto& T, const auto& rho) { return rho + 0.0 * sqrt(200.0 - T); }});
  check(Bounded{[](const auto&, const auto& rho) { return select(rho < 0.5, rho, nan); }});
}

TEST_CASE("what does not exist is an error") {
  CHECK_REFUSED(no_state, "no critical point", critical_point(Odd{Oddity::no_attraction}));
  CHECK_REFUSED(no_state, "no Boyle temperature", boyle_temperature(Odd{Oddity::no_attraction}));
  CHECK(off(density(Odd{Oddity::no_attraction}, 10.0, 1e7), 1.0 / (3e-5 + gas_constant * 1e-6)) < 1e-13);
  CHECK(off(virial_coefficient<3>(Odd{Oddity::fractional}, 100.0), 9e-10) < 1e-13);
  CHECK_REFUSED(no_state, "B4", virial_coefficient<4>(Odd{Oddity::fractional}, 100.0));
  const Odd broken{Oddity::not_a_number};
  CHECK_REFUSED(no_state, "no finite value", pressure(broken, 100.0, 1.0));
  CHECK_REFUSED(no_state, "no finite value", critical_point(broken));
  CHECK_THROWS_AS(density(broken, 100.0, 1e5), Error);
  CHECK_THROWS_AS(saturation(broken, 100.0), Error);
  CHECK_THROWS_AS(inversion_point(broken, 300.0), Error);
  CHECK_THROWS_AS(pressure(Odd{Oddity::throws_when_hot}, 400.0, 1.0), std::domain_error);
}

}  // namespace binodal::test
