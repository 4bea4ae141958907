
#include <map>
#include <numbers>

#include <binodal/fit.hpp>
#include <binodal/transport.hpp>
#include "../support/built_in.hpp"
#include "../support/inverse_power.hpp"

namespace binodal::test {
namespace {

void check_omegas(const CollisionIntegrals& omega, const Row& row, std::size_t first) {
  constexpr std::array<std::array<int, 2>, 6> orders{{{1, 1}, {1, 2}, {1, 3}, {2, 2}, {2, 3}, {2, 4}}};
  INFO(row[0] << ", " << row[first]);
  for (std::size_t k = 0; k < orders.size(); ++k)
    CHECK(off(omega(orders[k][0], orders[k][1], row.number(first)), row.number(first + 1 + k)) < 2e-4);
}

/// A square well that declares neither its wall nor its edge.
struct BareWell {
  double lambda;
  [[nodiscard]] double energy(double r) const { return r < 1.0 ? inf : potentials::SquareWell{lambda}.energy(r); }
};

}  // namespace

TEST_CASE("collision integrals match independent tables") {
  const CollisionIntegrals lennard_jones(potentials::LennardJones{});
  for (const Row& row : expected_rows("lj_collision_integrals")) check_omegas(lennard_jones, row, 0);
  const CollisionIntegrals sutherland(potentials::Sutherland{});
  for (const Row& row : expected_rows("sutherland_collision_integrals_computed")) check_omegas(sutherland, row, 0);
  std::map<double, CollisionIntegrals> wells;
  for (const Row& row : expected_rows("square_well_collision_integrals_computed")) {
    check_omegas(wells.try_emplace(row.number(0), potentials::SquareWell{row.number(0)}).first->second, row, 1);
  }
  CHECK(off(collision_integral(potentials::Mie{12.0, 6.0}, 2, 2, 1.0), lennard_jones(2, 2, 1.0)) < 1e-6);
  // For u = r^-n every integral goes as T^(-2/n).
  CHECK(off(collision_integral(InversePower{8.0}, 1, 1, 16.0), 0.5 * collision_integral(InversePower{8.0}, 1, 1, 1.0)) <
        1e-5);

  CHECK(off(sutherland_collision_polynomial(2, 1.0), sutherland(2, 2, 1.0)) < 0.015);
  CHECK(off(square_well_collision_polynomial(1, 1.0 / 0.6, 2.0),
            collision_integral(potentials::SquareWell{1.0 / 0.6}, 1, 1, 2.0)) < 0.015);
  CHECK_REFUSED(no_state, "diverge", CollisionIntegrals(InversePower{1.0}));
  CHECK_REFUSED(bad_input, "lambda", square_well_collision_polynomial(2, 1.029, 5.0));
  CHECK_REFUSED(bad_input, "from kT / epsilon = 1", square_well_collision_polynomial(2, 1.436, 150.0 / 161.5));
}

TEST_CASE("jumps that a potential does not declare are found") {
  const Row row = expected_rows("square_well_collision_integrals_computed").back();
  check_omegas(CollisionIntegrals(BareWell{row.number(0)}), row, 1);
  for (int k = 0; k < 14; ++k) {
    const double lambda = 1.11 + 0.1371 * k;
    CHECK(off(pair_virial<2>(BareWell{lambda}, 1.0).value, 1.0 - (std::pow(lambda, 3) - 1.0) * std::expm1(1.0)) <
          1e-11);
  }
}

TEST_CASE("effective diameters") {
  CHECK(off(barker_henderson_diameter(InversePower{12.0}, 2.0), std::tgamma(11.0 / 12.0) * std::pow(0.5, 1.0 / 12.0)) <
        1e-11);
  CHECK(barker_henderson_diameter(potentials::SquareWell{}, 1.0) == 1.0);
  CHECK(off(boltzmann_factor_diameter(potentials::LennardJones{}, 4.0), std::pow(2.0 / 3.0, 1.0 / 6.0)) < 1e-12);
}

TEST_CASE("transport of hard spheres, and the ratio of diffusion to viscosity") {
  const DiluteGas spheres(interaction(potentials::HardSphere{}, 100.0, 3e-10), 0.04);
  const double m = 0.04 / avogadro_constant;
  const double speed = std::sqrt(boltzmann_constant * 300.0 / (std::numbers::pi * m));
  CHECK(off(spheres.viscosity(300.0), 5.0 / 16.0 * m * speed / 9e-20) < 1e-8);
  CHECK(off(spheres.self_diffusion(300.0, 40.0), 3.0 / 8.0 * speed / (9e-20 * 40.0 * avogadro_constant)) < 1e-8);
  CHECK(off(spheres.thermal_conductivity(300.0), 3.75 * boltzmann_constant / m * spheres.viscosity(300.0)) < 1e-8);
  CHECK(off(spheres.viscosity(300.0, Approximation::kihara) / spheres.viscosity(300.0), 1.0 + 3.0 / 196.0) < 1e-8);
  // Sutherland at T* = 1, from the independent table: Omega22 / Omega11 = 1.3260 / 1.2729.
  const DiluteGas gas(interaction(potentials::Sutherland{}, 300.0, 3e-10), 0.028, IdealGas::constant(3.5));
  CHECK(off(gas.self_diffusion(300.0, 40.0) * 40.0 * 0.028 / gas.viscosity(300.0), 1.2 * 1.3260 / 1.2729) < 2e-4);
  CHECK(off(gas.thermal_conductivity(300.0), 4.75 * gas_constant / 0.028 * gas.viscosity(300.0)) < 1e-8);
  CHECK(gas.lowest_temperature() == 30.0);
  CHECK(gas.highest_temperature() == 3e5);
  CHECK_REFUSED(bad_input, "prepared range", gas.viscosity(nan));
}

TEST_CASE("the effective pair potential names what is wrong with its data") {
  CHECK_REFUSED(bad_input, "no hard-sphere fluid", diameter_from_entropy(3e4, 1.0));
  CHECK_REFUSED(bad_input, "too few points",
                effective_pair_potential(100.0, std::vector<DenseState>(2, {3e4, -5e3, -25.0})));
  CHECK_REFUSED(bad_input, "too few distinct points",
                effective_pair_potential(100.0, std::vector<DenseState>(4, {3e4, -5e3, -25.0})));
}

}  // namespace binodal::test
