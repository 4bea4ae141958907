#include <binodal/numerics/detail/all_roots.hpp>
#include <binodal/numerics/detail/newton.hpp>
#include <functional>
#include <numbers>

#include "../support/check.hpp"

namespace binodal::test {

TEST_CASE("A bracketed root is found to rounding, in few steps where the function is smooth") {
  struct Problem {
    const char* name;
    std::function<double(double)> f;
    double a, b, root;
    int most_steps;
  };
  // Bisection alone takes about 55 steps. Where interpolation fails, TOMS 748 halves the bracket in every four.
  constexpr int halving = 4 * 55;
  const std::vector<Problem> problems{
      {"smooth", [](double x) { return std::cos(x); }, 1.0, 3.0, std::numbers::pi / 2, 15},
      {"negative, from the far end", [](double x) { return x * x - 2.0; }, 0.0, -3.0, -std::numbers::sqrt2, 15},
      {"tiny values", [](double x) { return 1e-300 * (x * x * x - 0.027); }, 0.0, 1.0, 0.3, 15},
      {"tiny root", [](double x) { return x - 1e-300; }, 0.0, 1.0, 1e-300, 15},
      {"steep", [](double x) { return std::exp(x) - 1e5; }, -50.0, 50.0, 5.0 * std::numbers::ln10, 25},
      {"next to a pole", [](double x) { return x / (1.0 - x) - 999999.0; }, 0.0, 1.0 - 1e-12, 0.999999, halving},
      {"jump", [](double x) { return x < 0.3 ? -1.0 : 2.0; }, 0.0, 1.0, 0.3, 110},
      {"ninefold", [](double x) { return std::pow(x - 0.3, 9); }, 0.0, 1.0, 0.3, halving}};
  for (const Problem& problem : problems) {
    INFO(problem.name);
    int steps = 0;
    const auto counted = [&](double x) {
      ++steps;
      return x >= std::min(problem.a, problem.b) && x <= std::max(problem.a, problem.b) ? problem.f(x) : nan;
    };
    CHECK(off(detail::find_root<double>(counted, problem.a, problem.b, "it"), problem.root) < 1e-15);
    CHECK(steps <= problem.most_steps);
  }
  const auto root_of = [](const auto& f) { return detail::find_root<double>(f, 0.0, 1.0, "it"); };
  CHECK_REFUSED(ErrorCode::no_convergence, "could not bracket it", root_of([](double x) { return x + 1.0; }));
  CHECK_REFUSED(ErrorCode::no_convergence, "no finite value",
                root_of([](double x) { return x > 0.1 && x < 0.9 ? nan : x - 0.5; }));
}

TEST_CASE("A scan soon leaves a jump or an edge, unless a root can be there") {
  int count = 0;
  const auto roots_of = [&](const auto& value, const auto& slope) {
    count = 0;
    const auto f = [&](double x) {
      ++count;
      return detail::SlopedValue{value(x), slope(x), 1e-13};
    };
    return detail::all_roots<double>(f, {0.0, 1.0});
  };
  const auto one = [](double /*x*/) { return 1.0; };
  roots_of([](double x) { return x < 0.3 ? x - 50.0 : x + 50.0; }, one);
  CHECK(count < 20);
  CHECK(roots_of([](double x) { return x < 0.3 ? x - 50.0 : nan; }, one).empty());
  CHECK(count < 20);

  const auto at_edge = roots_of([](double x) { return x < 0.3 ? x - 0.299999999 : nan; }, one);
  REQUIRE(at_edge.size() == 1);
  CHECK(off(at_edge[0], 0.299999999) < 1e-12);
  const auto at_pole = roots_of([](double x) { return x < 0.3 ? 1.0 / (0.3 - x) - 1e9 : nan; },
                                [](double x) { return std::pow(0.3 - x, -2); });
  REQUIRE(at_pole.size() == 1);
  CHECK(off(at_pole[0], 0.3 - 1e-9) < 1e-12);
  // As steep as the density along the critical isobar
  const auto at_cusp =
      roots_of([](double x) { return std::copysign(std::pow(std::abs(x - 0.3), 0.2), x - 0.3) - 0.01; },
               [](double x) { return 0.2 * std::pow(std::abs(x - 0.3), -0.8); });
  REQUIRE(at_cusp.size() == 1);
  CHECK(off(at_cusp[0], 0.3 + 1e-10) < 1e-12);
}

TEST_CASE("Two roots next to a turn are placed well, though the function is small between them") {
  for (double half_gap = 4e-6; half_gap < 0.1; half_gap *= 1.3) {
    for (const double turn : {0.11, 0.3, 0.77}) {
      CAPTURE(half_gap, turn);
      const auto f = [&](double x) {
        const double parabola = (x - turn) * (x - turn) - half_gap * half_gap;
        return detail::SlopedValue{parabola * (1.0 + x), 2.0 * (x - turn) * (1.0 + x) + parabola, 1e-11};
      };
      const std::vector<double> roots = detail::all_roots<double>(f, {0.0, 1.0});
      REQUIRE(roots.size() == 2);
      CHECK_THAT(roots[0], WithinAbs(turn - half_gap, 1e-9));
      CHECK_THAT(roots[1], WithinAbs(turn + half_gap, 1e-9));
    }
  }
}

TEST_CASE("A root at a node does not hide another beyond a turn") {
  for (const double node : {0.0, 1.0}) {
    for (const double rounding : {-1e-16, 0.0, 1e-16}) {
      for (const double other : {0.001, 0.4, 0.999}) {
        CAPTURE(node, rounding, other);
        const auto f = [&](double x) {
          return detail::SlopedValue{(x - node) * (x - other) + rounding, 2.0 * x - node - other, 1e-15};
        };
        const std::vector<double> roots = detail::all_roots<double>(f, {0.0, 1.0});
        REQUIRE(roots.size() == 2);
        CHECK_THAT(roots[0], WithinAbs(std::min(node, other), 1e-12));
        CHECK_THAT(roots[1], WithinAbs(std::max(node, other), 1e-12));
      }
    }
  }
}

TEST_CASE("Three roots in one cell are found, wherever they lie in it") {
  for (const double gap : {0.05, 0.1, 0.2}) {
    for (double middle = gap + 0.01; middle + gap < 1.0; middle += 0.013) {
      CAPTURE(gap, middle);
      const auto f = [&](double x) {
        const double y = x - middle;
        return detail::SlopedValue{y * (y * y - gap * gap), 3.0 * y * y - gap * gap, 1e-15};
      };
      const std::vector<double> roots = detail::all_roots<double>(f, {0.0, 1.0});
      REQUIRE(roots.size() == 3);
      CHECK_THAT(roots[0], WithinAbs(middle - gap, 1e-12));
      CHECK_THAT(roots[1], WithinAbs(middle, 1e-12));
      CHECK_THAT(roots[2], WithinAbs(middle + gap, 1e-12));
    }
  }
}

TEST_CASE("Newton's method steps around points without a value, but only so often") {
  int misses = 0;
  const auto root_of = [&](double square, int max_misses) {
    misses = 0;
    const auto step_from = [&](double x) -> detail::NewtonStep<> {
      if (x <= 2.0) return {x * x > square, (square - x * x) / (2.0 * x)};
      ++misses;
      return {true, detail::not_a_number};
    };
    return detail::guarded_newton(step_from, 1.0, 0.0, detail::infinity, 1e-15, max_misses);
  };
  CHECK(off(root_of(3.61, 3).value_or(0.0), 1.9) < 1e-15);
  CHECK(misses == 1);
  CHECK_FALSE(root_of(9.0, 3));
  CHECK(misses == 4);
}

}  // namespace binodal::test
