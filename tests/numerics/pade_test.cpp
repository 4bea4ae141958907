#include <binodal/pade.hpp>

#include "../support/check.hpp"

namespace binodal::test {

TEST_CASE("Pade forms") {
  const auto fitted = [](std::size_t count, double pole) {
    std::vector<double> x(count);
    std::vector<double> y(count);
    for (std::size_t k = 0; k < count; ++k) {
      x[k] = static_cast<double>(k) / static_cast<double>(count - 1);
      y[k] = (2.0 + 3.0 * x[k] * x[k]) / (1.0 - x[k] / pole);
    }
    return fit_pade(x, y, 2, 1);
  };
  for (const std::size_t count : {4U, 20U}) {
    CHECK(off(fitted(count, 2.0)(1.5), 35.0) < 1e-11);
    CHECK(fitted(count, 2.0).warning().empty());
    const Pade with_pole = fitted(count, 0.55);
    REQUIRE(with_pole.poles.size() == 1);
    CHECK(off(with_pole.poles.at(0), 0.55) < 1e-11);
    CHECK(contains(with_pole.warning(), "poles"));
  }
  CHECK_REFUSED(bad_input, "too few points", fitted(3, 2.0));
}

}  // namespace binodal::test
