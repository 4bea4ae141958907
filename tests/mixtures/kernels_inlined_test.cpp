// The kernels of the solvers of mixtures, each against a closed form or another way to the same numbers.
#include <binodal/mixtures/solvers/detail/phase_amounts.hpp>
#include <binodal/mixtures/solvers/detail/phase_branches.hpp>
#include <binodal/mixtures/solvers/detail/sizes.hpp>

#include <binodal/binodal.hpp>
#include <binodal/catalog.hpp>
#include <binodal/fit/built_in.hpp>
#include "../support/mixtures.hpp"
#include "../support/user_mixtures.hpp"

namespace binodal::test {
namespace {

/// x^2 y + exp(x / y) - log(y) + 3, with every kind of operation.
detail::Taped taped_example(const detail::Taped& x, const detail::Taped& y) {
  return x * x * y + exp(x / y) - log(y) + 3.0;
}

std::unique_ptr<detail::mix::Evaluator> evaluator_of(const MixtureView& model, const detail::mix::Indices& present) {
  return model.evaluator(present);
}

}  // namespace

TEST_CASE("the tape gives the gradient and the Hessian of a closed form") {
  const double x = 0.7;
  const double y = 1.9;
  const double e = std::exp(x / y);
  detail::Tape tape;
  tape.restart(2);
  const detail::Taped f = taped_example({x, 1.0, &tape, 0}, {y, 1.0, &tape, 1});
  CHECK(off(f.value(), x * x * y + e - std::log(y) + 3.0) < 1e-15);
  const Numbers gradient = tape.gradient(f.operand().node, f.operand().slope);
  check_all({gradient[0], gradient[1]}, {2.0 * x * y + e / y, x * x - e * x / (y * y) - 1.0 / y}, 1e-14);
  // Five directions take two sweeps.
  Numbers products(10);
  tape.hessian_times(5, [](std::size_t i, std::size_t j) { return i == j % 2 ? 1.0 : 0.0; }, products.data());
  const double xx = 2.0 * y + e / (y * y);
  const double xy = 2.0 * x - e * (x + y) / (y * y * y);
  const double yy = e * x * (x + 2.0 * y) / std::pow(y, 4) + 1.0 / (y * y);
  check_all(products, {xx, xy, xx, xy, xx, xy, yy, xy, yy, xy}, 1e-14);
}

TEST_CASE("a program replays its tape at other values, unless the formula has looked at one") {
  detail::Tape tape;
  tape.restart(2, true);
  const detail::Operand result = taped_example({0.7, 1.0, &tape, 0}, {1.9, 1.0, &tape, 1}).operand();
  REQUIRE(tape.is_listing());
  detail::Program program;
  program.compile(tape, 1, result);
  const double x = 0.2;
  const double y = 3.0;
  const double e = std::exp(x / y);
  program.set_fractions(std::array{x}, tape);
  const detail::Program::Series series = program.along_density(y);
  check_all({series[1], series[2]}, {x * x * y - e * x / y - 1.0, 0.5 * (e * x * (x + 2.0 * y) / (y * y) + 1.0)},
            1e-14);
  CHECK(off(program.set_density(y, tape), x * x * y + e - std::log(y) + 3.0) < 1e-15);
  CHECK(off(tape.gradient(program.result().node, program.result().slope)[0], 2.0 * x * y + e / y) < 1e-14);
  tape.restart(1, true);
  CHECK(detail::Taped(1.0, 1.0, &tape, 0) > 0.0);
  CHECK(!tape.is_listing());
}

TEST_CASE("the evaluator of a multi-fluid model agrees with the tape of its formula") {
  const mixture::Gerg2008 gerg({"water", "methane", "argon", "carbon dioxide", "ethane", "hydrogen"});
  const FormulaOnly<mixture::Gerg2008> formula{gerg};
  const detail::mix::Vector x{0.05, 0.4, 0.25, 0.2, 0.1};
  for (const auto& [T, rho] : {std::pair{320.0, 900.0}, {190.0, 24000.0}}) {
    std::array<Numbers, 2> found;
    for (std::size_t k = 0; k < 2; ++k) {
      const auto model = evaluator_of(k == 0 ? MixtureView(gerg) : MixtureView(formula), {0, 1, 3, 4, 5});
      const double limit = model->set(T, x);
      const detail::mix::Series a = model->along_density(rho);
      detail::GridValues<double> P{};
      detail::GridValues<double> slope{};
      model->sample(limit, P, slope);
      detail::mix::Derivatives d;
      model->derive(rho, detail::mix::Order::temperature, d);
      found[k] = {limit, a[1], a[2], a[3], P[3], P[16], slope[1], slope[12], d.a, d.a_T, d.a_T_T};
      for (const detail::mix::Vector* values : {&d.mu, &d.mu_T, &d.h})
        found[k].insert(found[k].end(), values->begin(), values->end());
    }
    check_all(found[0], found[1], 1e-10);
  }
}

TEST_CASE("the decompositions solve their systems, and refuse what is not definite") {
  Numbers matrix{0.0, 2.0, 1.0, 1.0, 0.0, 0.0, 3.0, 1.0, 4.0};
  Numbers sides{7.0, 1.0, 17.0, 3.0, 1.0, 8.0};
  detail::solve_linear(matrix, 3, sides);
  check_all(sides, {1.0, 2.0, 3.0, 1.0, 1.0, 1.0}, 1e-14);
  // Only the lower triangle counts.
  const Numbers symmetric{2.0, 99.0, 1.0, 2.0};
  Numbers factor = symmetric;
  CHECK(off(detail::factorize_cholesky(factor, 2), 1.5) < 1e-15);
  Numbers x{4.0, 5.0};
  detail::solve_cholesky(factor, x);
  check_all(x, {1.0, 2.0}, 1e-15);
  CHECK(off(detail::least_eigenvalue(symmetric, x), 1.0) < 1e-14);
  CHECK(off(x[0] * x[1], -0.5) < 1e-14);
  for (Numbers bad : {Numbers{1.0, 0.0, 2.0, 1.0}, {1.0, 0.0, nan, 1.0}})
    CHECK(detail::factorize_cholesky(bad, 2) == 0.0);
  detail::mix::Vector step{1.0, -1.0};
  CHECK(!detail::mix::DownhillStep().find({1.0, 0.0, 2.0, 1.0}, step));
  CHECK(step[0] - step[1] < 0.0);
}

TEST_CASE("the amounts of phases are those that the feed was mixed from") {
  // Each K is a phase's composition, so that those are the phases whatever their amounts.
  const detail::mix::Vector K{0.7, 0.2, 0.1, 0.1, 0.8, 0.1, 1e-12, 0.05, 0.95 - 1e-12};
  for (const Numbers& amounts : {Numbers{0.3, 0.7}, {1.0 - 1e-6, 1e-6}, {0.5, 0.3, 0.2}}) {
    detail::mix::Vector z(3, 0.0);
    for (std::size_t m = 0; m < 3 * amounts.size(); ++m) z[m % 3] += amounts[m / 3] * K[m];
    detail::mix::Vector found(amounts.size(), 0.0);
    detail::mix::solve_amounts(K, z, found);
    check_all(found, amounts, 1e-9);
  }
  detail::mix::Vector amounts(3, 0.3);
  detail::mix::solve_amounts(K, {0.6, 0.39, 0.01}, amounts);
  CHECK(amounts[2] == 0.0);
  // Three components that do not mix, of which one is a trace.
  detail::mix::solve_amounts({1.0, 1e-30, 1e-90, 1e-30, 1.0, 1e-60, 1e-100, 1e-200, 1.0}, {0.9999, 1e-4, 4e-12},
                             amounts);
  check_all(amounts, {0.9999, 1e-4, 4e-12}, 1e-9);
}

TEST_CASE("a blend of unlike molecules is by volume, and a fraction keeps its logarithm below a double's range") {
  const detail::mix::Sizes sizes({1.0, 1000.0});
  CHECK(off(sizes.blend({0.0, 1.0}, {1.0, 0.0}, 0.5).x[1], 1.0 / 1001.0) < 1e-14);
  CHECK(!detail::mix::Sizes({1.0, 10.0}).are_unlike());
  detail::mix::Point point{{}, {5.0, -695.0, -5000.0}};
  CHECK(point.scale_logarithms() == 5.0);
  CHECK(point.ln_x[2] == -5005.0);
  CHECK(off(point.reported_x()[1], std::exp(-700.0)) < 1e-14);
  CHECK(point.reported_x()[2] == 0.0);
}

TEST_CASE("the branches and the pseudo-critical point of one component are those of the pure fluid") {
  // Cold PC-SAFT has a loop beyond its liquid, and at last loses the liquid.
  const DynamicModel pure = dynamic_model(model_named("pc-saft", substance("n_decane")));
  const DynamicMixture mixed = mixture_of("pc-saft", {"methane", "n_decane"});
  int refusals = 0;
  for (const double T : {90.0, 110.0, 130.0, 150.0, 170.0, 300.0, 600.0}) {
    for (const double p : {1e2, 1e6, 1e8, 2e9}) {
      INFO(T << " K, " << p << " Pa");
      const auto expected = if_exists([&] { return density(pure, T, p, Phase::liquid); });
      const auto found = if_exists([&] { return mixture::density(mixed, T, p, {0.0, 1.0}, Phase::liquid); });
      REQUIRE(found.has_value() == expected.has_value());
      CHECK(off(found.value_or(1.0), expected.value_or(1.0)) < 1e-10);
      refusals += static_cast<int>(!expected);
    }
  }
  CHECK(refusals > 3);
  const StatePoint<> critical = critical_point(pure);
  const StatePoint<> found =
      detail::mix::pseudo_critical_point(*evaluator_of(mixed, {1}), {1.0}).value_or(StatePoint<>{});
  check_all({found.T, found.rho, found.p}, {critical.T, critical.rho, critical.p}, 1e-7);
}

TEST_CASE(
    "a root on the inner loop of a reference equation is no phase, whether or not the model vouches for its liquid") {
  const mixture::Gerg2008 gerg({"carbon dioxide", "water"});
  const FormulaOnly<mixture::Gerg2008> formula{gerg};
  const detail::mix::Vector x{0.99997, 0.00003};
  for (const MixtureView& model : {MixtureView(gerg), MixtureView(formula)}) {
    const auto evaluator = evaluator_of(model, {0, 1});
    for (const auto& [rho, is_phase] : {std::pair{400.0, true}, {10590.0, false}, {5000.0, false}, {26233.0, true}})
      CHECK(detail::mix::is_phase(*evaluator, 223.15, rho, x) == is_phase);
    // From CoolProp and teqp, in kg/m3.
    CHECK(off(mixture::flash(model, 223.15, 7e5, {0.99997, 0.00003}).phases.at(0).rho * 0.04400872, 1154.51) < 1e-5);
  }
  // At these compositions the loop closes in two places.
  const mixture::Gerg2008 flue({"carbon dioxide", "nitrogen"});
  for (const double T : {230.0, 270.0}) {
    for (const double p : {4e6, 1.5e7}) {
      const mixture::Flash expected = mixture::flash(flue, T, p, {0.95, 0.05});
      CHECK(off(mixture::flash(FormulaOnly<mixture::Gerg2008>{flue}, T, p, {0.95, 0.05}).phases.back().rho,
                expected.phases.back().rho) < 1e-9);
    }
  }
}

}  // namespace binodal::test
