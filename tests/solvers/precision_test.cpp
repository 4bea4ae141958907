#include <binodal/binodal.hpp>
#include <boost/multiprecision/cpp_bin_float.hpp>

#include "../support/check.hpp"
#include "../support/odd_models.hpp"

namespace binodal::test {

static_assert(EquationOfState<Odd> && EquationOfState<ByPressure> && !EquationOfState<double>);

TEST_CASE("solvers keep the digits of long double and of 50-digit numbers") {
  const auto check = []<class Real>(const Real& tolerance) {
    using std::abs;
    const ByPressure model{.Tc = 128.0, .b = 0x1p-15};
    const auto critical = critical_point<Real>(model);
    CHECK(abs(critical.T / 128 - 1) < tolerance);
    CHECK(abs(critical.rho * 3 / 32768 - 1) < tolerance);
    const auto exact = lekner(Real(2));
    const auto state = saturation(model, Real(exact[0] * 128));
    CHECK(abs(state.p / critical.p / exact[1] - 1) < tolerance);
    CHECK(abs(state.rho_liquid / critical.rho / exact[2] - 1) < tolerance);
    CHECK(abs(saturation_at_pressure(model, Real(exact[1] * critical.p)).T / state.T - 1) < tolerance);
    CHECK(abs(density(model, state.T, state.p, Phase::vapor) / critical.rho / exact[3] - 1) < tolerance);
    CHECK(abs(virial_coefficient<2>(model, Real(96)) * 32768 / -3.5 - 1) < tolerance);
    CHECK(abs(inversion_point(model, Real(384)).p / critical.p / 9 - 1) < tolerance);
  };
  check(200 * std::numeric_limits<long double>::epsilon());
  check(boost::multiprecision::cpp_bin_float_50("1e-46"));
}

}  // namespace binodal::test
