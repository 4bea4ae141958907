#include <binodal/core/concepts.hpp>
#include <binodal/core/implicit.hpp>
#include <boost/math/differentiation/autodiff.hpp>

#include "../support/check.hpp"

namespace binodal::test {
namespace {

using Jet = detail::Jet<double>;

const auto papers_functions = [](const auto& x) {
  return erf(x) * sin(x) + erfc(2.0 * x) / cos(x) + asinh(x) + abs(x - 1.0) * abs(x);
};

}  // namespace

TEST_CASE("Taylor numbers agree with Boost's autodiff") {
  const auto formula = [](const auto& x) {
    return exp(x) * log(x + 1.0) / sqrt(x) + pow(x, 2.5) * atan(x) - tanh(x) * sinh(x) / cosh(2.0 * x) + pow(x, x);
  };
  const auto reference = formula(boost::math::differentiation::make_fvar<double, 6>(0.7));
  const auto x = Taylor<double, 6>::variable(0.7);
  const auto series = formula(x);
  const auto more_reference = papers_functions(boost::math::differentiation::make_fvar<double, 6>(0.7));
  const auto jet = formula(Jet::density(0.7, 6)) + papers_functions(Jet::density(0.7, 6));
  const auto rest = cbrt(x) * cbrt(x) * cbrt(x) + expm1(log1p(x)) + pow(x, -3) * pow(x, 4.0);
  double factorial = 1.0;
  for (int k = 0; k <= 6; factorial *= ++k) {
    CHECK(off(series[k] * factorial, reference.derivative(static_cast<std::size_t>(k))) < 1e-12);
    const double more = more_reference.derivative(static_cast<std::size_t>(k));
    CHECK(off(papers_functions(x)[k] * factorial, more) < 1e-12);
    CHECK(off(jet.coefficient(0, k) * factorial, reference.derivative(static_cast<std::size_t>(k)) + more) < 1e-12);
    CHECK(off(log10(x)[k], log(x)[k] / std::log(10.0)) < 1e-15);
    CHECK(off(log10(Jet::density(0.7, 6)).coefficient(0, k), log10(x)[k]) < 1e-14);
    CHECK(std::abs(rest[k] - 3.0 * x[k]) < 1e-11);
  }
}

TEST_CASE("a jet has the mixed derivatives of a closed form") {
  // The coefficient of t^i r^j in exp(T rho), at T = 2 (1 + t) and rho = r, is 2^j C(j, i) / j!.
  const Jet jet = exp(Jet::temperature(2.0, 4) * Jet::density(0.0, 8));
  CHECK(off(jet.coefficient(2, 5), 32.0 * 10.0 / 120.0) < 1e-14);
  CHECK(off(log(jet).coefficient(1, 1), 2.0) < 1e-14);
  CHECK(off(cbrt(jet).coefficient(3, 3), 8.0 / 27.0 / 6.0) < 1e-14);
  CHECK(off((expm1(log1p(jet)) / sqrt(jet)).coefficient(1, 2), 1.0) < 1e-14);
}

TEST_CASE("at zero density a formula in terms of the volume has its limit") {
  const Jet rho = Jet::density(0.0, 8);
  const Jet v = 1.0 / rho;
  for (const Jet& flat : {exp(-v * v), v * v * exp(-v), 1.0 / (1.0 + exp(v)), 1.0 - tanh(v), erfc(v - 3.0),
                          1.0 / cosh(v), 1.0 + erf(-v), 1.0 + expm1(-v), select(v < 5.0, rho, 0.0)}) {
    for (int k = 0; k <= 4; ++k) CHECK(flat.coefficient(0, k) == 0.0);
  }
  CHECK(off(atan(v).coefficient(0, 3), 1.0 / 3.0) < 1e-14);
  CHECK(off((sqrt(v * v + 1.0) * rho).coefficient(0, 2), 0.5) < 1e-14);
  CHECK(select(rho > 0.0, 3.0 * rho, 0.0).coefficient(0, 1) == 3.0);
  CHECK(pow(rho, 2.5).coefficient(0, 2) == 0.0);
  for (const Jet& none : {exp(v), log(rho), sin(v), exp(-v) * exp(v), sqrt(rho), pow(rho, 0.25) * pow(rho, 0.25)})
    CHECK(std::isnan(none.coefficient(0, 1)));
}

TEST_CASE("select, min and max take any two numbers, and a NaN that is not selected does no harm") {
  const auto x = Taylor<double, 2>::variable(3.0);
  const Taylor<double, 0> T(2.0);
  CHECK(select(T < x, x * x, sqrt(-x))[1] == 6.0);
  CHECK(select(x <= 2.0, log(-x), T)[1] == 0.0);
  CHECK(select(x != 3.0, 1.0, 2.0) == 2.0);
  CHECK(binodal::min(x, 4.0)[1] == 1.0);
  CHECK(binodal::max(T, -x)[0] == 2.0);
  CHECK(binodal::max(1, 2.5) == 2.5);
  CHECK(std::isnan(binodal::min(1.0, nan)));
  CHECK(std::isnan(binodal::max(sqrt(-x), 1.0)[1]));
}

TEST_CASE("log1p keeps its digits from the smallest argument to the largest") {
  for (const double x : {-1.0 + 1e-16, -0.7, -1e-9, 1e-300, 3e-17, 1.5e-16, 1e-8, 0.3, 1e15, 1.7e308})
    CHECK(off(log1p(Taylor<double, 0>(x))[0], static_cast<double>(std::log1p(static_cast<long double>(x)))) < 3e-16);
  CHECK(std::isinf(log1p(Taylor<double, 0>(-1.0))[0]));
  CHECK(std::isnan(log1p(Taylor<double, 0>(-2.0))[0]));
}

}  // namespace binodal::test
