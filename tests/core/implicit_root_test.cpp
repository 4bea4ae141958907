#include <binodal/core/concepts.hpp>
#include <binodal/core/implicit_root.hpp>

#include "../support/check.hpp"

namespace binodal::test {

TEST_CASE("an inner root has exact derivatives") {
  // Lambert's function has the series sum of (-k)^(k-1) c^k / k!.
  const auto lambert = [](const auto& w, const auto& c) { return w * exp(w) - c; };
  const auto series = implicit_root(lambert, 1.0, Taylor<double, 5>::variable(0.0));
  const auto jet = implicit_root(lambert, 1.0, detail::Jet<double>::density(0.0, 5));
  const std::array expected{0.0, 1.0, -1.0, 1.5, -8.0 / 3.0, 125.0 / 24.0};
  for (int k = 0; k <= 5; ++k) {
    CHECK(std::abs(series[k] - expected[static_cast<std::size_t>(k)]) < 1e-13);
    CHECK(std::abs(jet.coefficient(0, k) - expected[static_cast<std::size_t>(k)]) < 1e-13);
  }
  CHECK(std::abs(implicit_root(lambert, 5.0, Taylor<long double, 1>::variable(std::exp(1.0L)))[0] - 1.0L) < 1e-18L);
  CHECK(std::isnan(implicit_root(lambert, 1.0, Taylor<double, 1>::variable(-1.0))[1]));
  // A full step from this guess leaves the logarithm's domain.
  CHECK(off(implicit_root([](const auto& x, double c) { return log(x) - c; }, 100.0, -20.0), std::exp(-20.0)) < 1e-14);
}

TEST_CASE("a small system has exact derivatives") {
  // The first equation lacks the first unknown, so rows must be exchanged. x = c^2 / b and y = sqrt(b).
  const auto system = [](const auto& v, const auto& b, const auto& c) {
    return std::array{v[1] * v[1] - b, v[0] * v[1] * v[1] - c * c};
  };
  const auto b = Taylor<double, 3>::variable(4.0);
  const auto [x, y] = implicit_root(system, std::array{1.0, 1.0}, b, 3.0);
  for (int k = 0; k <= 3; ++k) {
    CHECK(off(x[k], (9.0 / b)[k]) < 1e-14);
    CHECK(off(y[k], sqrt(b)[k]) < 1e-14);
  }
}

}  // namespace binodal::test
