// What a model may do inside its formula, on each kind of number that the solvers call it with.
#include <Eigen/Core>
#include <binodal/core/derivative.hpp>
#include <binodal/dynamic/detail/second_order.hpp>
#include <binodal/dynamic/detail/taped.hpp>
#include <binodal/dynamic/recorded_model.hpp>
#include <binodal/numerics/integral.hpp>
#include <boost/math/special_functions/polygamma.hpp>
#include <numbers>

#include "../support/check.hpp"

namespace binodal::test {
namespace {

/// The value and the two derivatives of `f` at `x`, the second over 2, are those of `expected` on every number type.
void check_on_all_numbers(const auto& f, const auto& expected, double x, double tolerance = 1e-12) {
  const Taylor<double, 4> wanted = expected(Taylor<double, 4>::variable(x));
  const auto check = [&](int k, double value) {
    CAPTURE(x, k);
    CHECK_THAT(value, WithinAbs(wanted[k], tolerance * (1.0 + std::abs(wanted[k]))));
  };
  const Taylor<double, 4> series = f(Taylor<double, 4>::variable(x));
  const detail::Jet<double> jet = f(detail::Jet<double>::density(x, 4));
  const detail::SecondOrder<double> second = f(detail::SecondOrder<double>::density(x));
  for (int k = 0; k <= 4; ++k) {
    check(k, series[k]);
    check(k, jet.coefficient(0, k));
    if (k <= 2) check(k, second.coefficient(0, k));
  }
  detail::Tape tape;
  tape.restart(1);
  const detail::Taped taped = f(detail::Taped(x, 1.0, &tape, 0));
  check(0, taped.value());
  check(1, tape.gradient(taped.operand().node, taped.operand().slope)[0]);
  double curvature = 0.0;
  tape.hessian_times(1, [](std::size_t, std::size_t) { return 1.0; }, &curvature);
  check(2, 0.5 * curvature);
}

/// The same for a formula in rho.
void check_formula(const std::string& text, const auto& expected, double x) {
  CAPTURE(text);
  const RecordedModel model({text, "100"});
  const auto f = [&](const auto& rho) { return model.residual_helmholtz(std::decay_t<decltype(rho)>(2.0), rho); };
  check_on_all_numbers(f, expected, x, 1e-11);
}

}  // namespace

TEST_CASE("the inverse functions and tan have exact derivatives") {
  const auto sum = [](const auto& x) { return tan(4.0 * x) + asin(x) + 2.0 * acos(x) + atanh(x) + acosh(2.0 + x); };
  const auto by_logarithms = [](const auto& x) {
    const auto angle = atan(x / sqrt(1.0 - x * x));
    return sin(4.0 * x) / cos(4.0 * x) + std::numbers::pi - angle + 0.5 * log((1.0 + x) / (1.0 - x)) +
           log(2.0 + x + sqrt((2.0 + x) * (2.0 + x) - 1.0));
  };
  for (const double x : {-0.8, 0.1, 0.6}) check_on_all_numbers(sum, by_logarithms, x);
  check_formula("tan(4*rho) + asin(rho) + 2*acos(rho) + atanh(rho) + acosh(2 + rho)", by_logarithms, 0.6);
  // Where there is no value, there is no slope either.
  const auto outside = Taylor<double, 1>::variable(-1.5);
  for (const auto& series : {asin(outside), acos(outside), atanh(outside), acosh(outside)})
    CHECK(std::isnan(series[1]));
}

TEST_CASE("lgamma has the polygamma functions as its derivatives") {
  const auto by_polygamma = [](const Taylor<double, 4>& x) {
    Taylor<double, 4> series(std::lgamma(x[0]));
    for (int k = 1; k <= 4; ++k) series[k] = boost::math::polygamma(k - 1, x[0]) / std::tgamma(k + 1.0);
    return series;
  };
  for (const double x : {-20.3, -0.4, 1e-3, 1.0, 2.5, 300.0})
    check_on_all_numbers([](const auto& any) { return lgamma(any); }, by_polygamma, x);
  check_formula("lgamma(rho)", by_polygamma, 2.5);
  CHECK(std::abs(lgamma(Taylor<long double, 1>::variable(1.0L))[1] + std::numbers::egamma_v<long double>) < 2e-18L);
}

TEST_CASE("hypot and atan2 hold in every quadrant") {
  for (const double angle : {-3.0, -2.0, -1.2, -0.3, 0.0, 0.5, 1.4, 1.9, 2.9}) {
    const auto polar = [](const auto& t) {
      return atan2(exp(t) * sin(t), exp(t) * cos(t)) + hypot(t * t * sin(t), 2.0);
    };
    const auto expected = [](const auto& t) { return t + sqrt(4.0 + pow(t * t * sin(t), 2)); };
    check_on_all_numbers(polar, expected, angle);
    if (angle > 0.0)
      check_formula("atan2(exp(rho)*sin(rho), exp(rho)*cos(rho)) + hypot(rho^2*sin(rho), 2)", expected, angle);
  }
  CHECK_THAT(hypot(Taylor<double, 1>::variable(3e200), 4e200)[1], WithinRel(0.6, 1e-15));
  CHECK(hypot(Taylor<double, 1>(0.0), 0.0)[0] == 0.0);
  CHECK(atan2(Taylor<double, 1>(0.0), 0.0)[0] == 0.0);
}

TEST_CASE("an integral has exact derivatives, in its integrand and in its limits") {
  const auto in_integrand = [](const auto& c) { return integral([&](double t) { return exp(-c * t); }, 0.0, inf); };
  check_on_all_numbers(in_integrand, [](const auto& c) { return 1.0 / c; }, 0.7);
  const auto in_limits = [](const auto& c) { return integral([&](const auto& t) { return cos(c * t); }, -c, c * c); };
  const auto closed = [](const auto& c) { return (sin(c * c * c) + sin(c * c)) / c; };
  check_on_all_numbers(in_limits, closed, 2.3, 1e-11);
  check_formula("integral(t: cos(rho*t), -rho, rho^2)", closed, 2.3);
  check_formula(
      "integral(t: u = rho*t; exp(-u), 0, 1/0)*integral(t: T*t, 0, 1)*integral(t: 1, 1, 2)",
      [](const auto& c) { return 1.0 / c; }, 0.7);
  // At zero density the integrand's value vanishes everywhere, and its slope does not.
  const auto rho = detail::Jet<double>::density(0.0, 2);
  CHECK_THAT(integral([&](double t) { return rho / (1e-3 + t); }, 0.0, 1.0).coefficient(0, 1),
             WithinRel(std::log(1001.0), 1e-13));
  CHECK(std::isnan(integral([](double t) { return 1.0 / t; }, 0.0, 1.0)));
  const auto wide = integral([](const auto& t) { return exp(t * Taylor<long double, 1>::variable(1.0L)); }, 0.0, 1.0);
  CHECK(std::abs(wide[1] - 1.0L) < 1e-18L);
}

TEST_CASE("an inner derivative holds its other arguments constant") {
  const auto f = [](const auto& t, const auto& c) { return log(t) * c * c + sqrt(t * c) + atanh(0.1 * t); };
  const auto slope = [](const auto& x) { return x + 0.5 + 0.1 / (1.0 - 0.01 * x * x); };
  check_on_all_numbers([&](const auto& x) { return derivative(f, x, x); }, slope, 1.7);
  check_formula("derivative(t: log(t)*rho^2 + sqrt(t*rho) + atanh(0.1*t), rho)", slope, 1.7);

  const auto twice = [](const auto& x) {
    return derivative([](const auto& t) { return derivative([](const auto& s) { return sin(2.0 * s); }, t); }, x);
  };
  const auto curvature = [](const auto& x) { return -4.0 * sin(2.0 * x); };
  check_on_all_numbers(twice, curvature, 0.4);
  check_formula("derivative(t: derivative(s: sin(2*s), t), rho)", curvature, 0.4);
  check_formula("derivative(t: rho*t^2.5/(1 + t), 1)", [](const auto& x) { return x; }, 0.4);

  // That of the root of w^3 = t.
  const auto root = [](const auto& t) {
    return implicit_root([](const auto& w, const auto& c) { return w * w * w - c; }, 1.0, t);
  };
  check_on_all_numbers([&](const auto& x) { return derivative(root, x); },
                       [](const auto& x) { return cbrt(x) / (3.0 * x); }, 2.0);
  CHECK_REFUSED(bad_input, "cannot be used within",
                RecordedModel({"derivative(t: implicit_root(w: w - t, 1), rho)", "1"}));
}

TEST_CASE("a formula's derivative has the rule of every function") {
  for (const std::string function :
       {"exp",  "expm1", "log",   "log1p", "log10", "sqrt",   "cbrt", "tanh", "atan", "asinh", "tan",
        "asin", "acos",  "atanh", "erf",   "erfc",  "lgamma", "sinh", "cosh", "sin",  "cos",   "abs"}) {
    CAPTURE(function);
    const RecordedModel plain({function + "(0.5*rho) + acosh(2 + rho) + lgamma(-rho)", "9"});
    const auto slope = [&](const Taylor<double, 4>& x) {
      return differentiate(plain.residual_helmholtz(Taylor<double, 5>(1.0), Taylor<double, 5>::variable(x[0])));
    };
    check_formula("derivative(t: " + function + "(0.5*t) + acosh(2 + t) + lgamma(-t), rho)", slope, 0.7);
  }
}

TEST_CASE("a system has a size from run time, a guess from the state, and Eigen's products") {
  for (const Eigen::Index size : {1, 3, 20}) {
    // x = (1 + c, 2 + c, ...) solves A x^2 = A b^2, and so does -x, which a constant guess could find.
    const Eigen::MatrixXd A = Eigen::MatrixXd::Identity(size, size) + 0.01 * Eigen::MatrixXd::Ones(size, size);
    const auto sum_of_roots = [&]<class Number>(const Number& c) {
      Eigen::Matrix<Number, Eigen::Dynamic, 1> b(size);
      for (Eigen::Index i = 0; i < size; ++i) b[i] = c + static_cast<double>(i + 1);
      std::vector<Number> guess(b.begin(), b.end());
      for (Number& entry : guess) entry = 1.5 * entry;
      const auto residuals = [&]<class Unknown>(const std::vector<Unknown>& x, const auto& wanted) {
        const Eigen::Map<const Eigen::Matrix<Unknown, Eigen::Dynamic, 1>> unknowns(x.data(), size);
        return (A * (unknowns.cwiseProduct(unknowns) - wanted.cwiseProduct(wanted))).eval();
      };
      Number sum(0.0);
      for (const Number& root : implicit_root(residuals, guess, b)) sum += root * root * root;
      return sum;
    };
    const auto expected = [&](const auto& c) {
      auto sum = 0.0 * c;
      for (Eigen::Index i = 0; i < size; ++i) sum += pow(c + static_cast<double>(i + 1), 3);
      return sum;
    };
    check_on_all_numbers(sum_of_roots, expected, -2.5, 1e-10);
  }
  check_formula("implicit_root(w: w^2 - (rho - 1)^2, 3*(rho - 1))", [](const auto& x) { return x - 1.0; }, 0.5);
  const auto one_too_few = [](const auto& x, const auto& c) { return std::vector{x[0] - c[0]}; };
  CHECK_REFUSED(bad_input, "2 unknowns, but 1",
                implicit_root(one_too_few, std::vector{1.0, 1.0}, std::vector{Taylor<double, 1>(1.0)}));
}

}  // namespace binodal::test
