// The code as users compile it: fully inlined, on the widest lanes.
#include <random>
#include <thread>

#include "../benchmarks/user_argon.hpp"
#include "../support/expected.hpp"

namespace binodal::test {
namespace {

std::vector<double> draw(std::size_t count, double low, double high, unsigned seed) {
  std::mt19937_64 generator(seed);
  std::vector<double> values(count);
  for (double& value : values) value = low * std::pow(high / low, std::generate_canonical<double, 53>(generator));
  return values;
}

/// Uses every function that a model may, and is known by its pressure.
struct EveryFunction {
  static auto compressibility(const auto& T, const auto& rho) {
    const auto x = 3e-5 * rho;
    const auto tau = 150.0 / T;
    return 1.0 + expm1(x) * cosh(x) / (1.0 - x) - exp(-x) * log1p(x) * pow(tau, 1.5) + atan(x) * tanh(tau) * cbrt(tau) -
           sinh(x) * log(2.0 + sqrt(tau)) +
           x * select(T < 300.0, erf(x) * sin(tau) + abs(x - 0.5), erfc(tau) * cos(x) + asinh(x) * log10(tau)) +
           x * binodal::min(tau, x) * binodal::max(0.3, x) + select(x > 2.0, sqrt(x - 2.0), 0.0) +
           x * implicit_root([](const auto& y, const auto& c) { return y * exp(y) - c; }, 0.5, x * tau);
  }
  static double max_density(double T) {
    if (T > 1e4) throw std::domain_error("too hot");
    return 1.0 / 3e-5;
  }
};

}  // namespace

TEST_CASE("the expected rows of a user's own model") {
  const auto for_argon = [](const std::string& file, void (*check)(const UserArgon&, const Row&)) {
    for (const Row& row : expected_rows(file)) {
      if (row[0] == "shokouhi_parsafar/argon") check(UserArgon{}, row);
    }
  };
  for_argon("critical", check_critical);
  for_argon("saturation", check_saturation);
  for_argon("inversion", check_inversion);
  for_argon("states", check_state);
}

TEST_CASE("batch equals scalar at any length, on one thread or several") {
  const UserArgon model;
  for (const std::size_t count : {0U, 1U, 3U, 7U, 8U, 9U, 511U, 513U, 20000U}) {
    CAPTURE(count);
    const std::vector<double> T = draw(count, 70.0, 400.0, 1);
    const std::vector<double> p = draw(count, 1e2, 1e9, 2);
    std::vector<double> rho(count);
    std::vector<double> again(count);
    std::vector<double> a_T_T(count);
    for (const Phase phase : {Phase::vapor, Phase::liquid, Phase::stable}) {
      batch::density(model, T, p, rho, phase);
      std::size_t differences = 0;
      for (std::size_t i = 0; i < count; ++i) {
        const auto scalar = if_exists([&] { return density(model, T[i], p[i], phase); });
        if (scalar ? !(off(rho[i], *scalar) < 1e-12) : !std::isnan(rho[i])) ++differences;
      }
      CHECK(differences == 0);
    }
    CHECK(batch::density(model, T, p, again, {.threads = 3}) == 0);
    CHECK(again == rho);
    CHECK(batch::pressure(model, T, rho, again, {.threads = batch::all_cores}) == 0);
    CHECK(batch::residual_derivatives(model, T, rho, {.a_T_T = a_T_T}) == 0);
    for (std::size_t i = 0; i < count; i += 1 + count / 300) {
      CHECK(std::abs(again[i] - pressure(model, T[i], rho[i])) < 1e-13 * (p[i] + rho[i] * gas_constant * T[i]));
      CHECK(std::abs(a_T_T[i] - residual_derivatives(model, T[i], rho[i]).a_T_T) < 1e-12);
    }
  }
}

TEST_CASE("a bad element spoils only itself") {
  const EveryFunction model;
  std::vector<double> T = draw(600, 100.0, 500.0, 3);
  std::vector<double> rho = draw(600, 1.0, 3e4, 4);
  T[1] = nan;
  T[9] = -5.0;
  rho[10] = 1.0 / 3e-5;
  rho[11] = -1.0;
  rho[12] = 0.0;
  T[599] = 2e4;
  std::vector<double> p(600);
  std::vector<ErrorCode> errors(600);
  std::vector<std::exception_ptr> exceptions(600);
  CHECK(batch::pressure(model, T, rho, p, {.errors = errors, .exceptions = exceptions}) == 5);
  CHECK_THROWS_AS(std::rethrow_exception(exceptions[599]), std::domain_error);
  CHECK_REFUSED(bad_input, "temperature", std::rethrow_exception(exceptions[9]));
  CHECK(std::count(exceptions.begin(), exceptions.end(), nullptr) == 595);
  for (std::size_t i = 0; i < 600; ++i) {
    CAPTURE(i);
    if (i == 1 || (i >= 9 && i <= 11) || i == 599) {
      CHECK(std::isnan(p[i]));
      CHECK(errors[i] == (i == 599 ? ErrorCode::model_exception : bad_input));
    } else {
      CHECK(errors[i] == ErrorCode::none);
      CHECK(std::abs(p[i] - pressure(model, T[i], rho[i])) <= 1e-13 * (std::abs(p[i]) + rho[i] * gas_constant * T[i]));
    }
  }
  std::vector<double> pressures{1e5, nan, -1e5, 1e6, inf};
  CHECK(batch::density(UserArgon{}, 300.0, pressures, pressures) == 3);
  CHECK(off(pressures[3], density(UserArgon{}, 300.0, 1e6)) < 1e-13);
  CHECK(std::isnan(pressures[2]));
}

TEST_CASE("an output may be an input, but not overlap one or differ in length") {
  std::vector<double> values = draw(100, 1.0, 3e4, 5);
  std::vector<double> apart(100);
  batch::pressure(UserArgon{}, 300.0, values, apart);
  CHECK(off(apart[50], pressure(UserArgon{}, 300.0, values[50])) < 1e-13);
  batch::pressure(UserArgon{}, 300.0, values, values);
  CHECK(values == apart);
  CHECK_REFUSED(bad_input, "overlaps",
                batch::pressure(UserArgon{}, 300.0, std::span(values).first(50), std::span(values).subspan(1, 50)));
  CHECK_REFUSED(bad_input, "lengths differ", batch::density(UserArgon{}, values, std::span(values).first(50), apart));
}

TEST_CASE("threads share a model, a curve and a fluid") {
  const UserArgon model;
  const Fluid fluid(model, IdealGas::constant(2.5), 0.04, 80.0);
  const std::vector<double> T = draw(9000, 80.0, 161.0, 6);
  const auto work = [&](std::vector<double>& results) {
    results.resize(T.size());
    batch::saturation(fluid.saturation_curve(), T, {.p = results}, {.threads = 2});
    for (std::size_t i = 0; i < 200; ++i)
      results.push_back(fluid.from_p_h(results[i], -8000.0).T + saturation(model, T[i]).p);
  };
  std::array<std::vector<double>, 3> results;
  std::thread first(work, std::ref(results[0]));
  std::thread second(work, std::ref(results[1]));
  first.join();
  second.join();
  work(results[2]);
  CHECK(results[0] == results[2]);
  CHECK(results[1] == results[2]);
  std::vector<double> back(3);
  CHECK(batch::saturation_at_pressure(fluid.saturation_curve(), std::vector{results[2][7], 1e9, nan}, {.T = back}) ==
        2);
  CHECK(off(back[0], T[7]) < 1e-12);
  CHECK(batch::saturation(model, std::vector{T[7], 500.0, 100.0}, {.p = back}) == 1);
  CHECK(off(back[0], results[2][7]) < 1e-11);
}

}  // namespace binodal::test
