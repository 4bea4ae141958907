#include <binodal/potentials/pair_virial.hpp>

#include "../support/built_in.hpp"
#include "../support/inverse_power.hpp"

namespace binodal::test {

TEST_CASE("virial coefficients by quadrature") {
  for (const Row& row : expected_rows("lj_virial_computed")) {
    INFO(row[0]);
    CHECK(off(pair_virial<2>(potentials::LennardJones{}, row.number(0)).value, row.number(1)) < 1e-6);
    CHECK(off(pair_virial<3>(potentials::LennardJones{}, row.number(0)).value, row.number(2)) < 1e-6);
  }
  const auto against_closed_form = [](const auto& potential) {
    for (const double T : {0.3, 1.0, 20.0}) {
      const auto exact = potential.second_virial(1.0 / Taylor<double, 2>::variable(T));
      const PairVirial B = pair_virial<2>(potential, T);
      CHECK_THAT(B.value, WithinRel(exact[0], 1e-11));
      CHECK_THAT(B.d_dT, WithinRel(exact[1], 1e-11));
      CHECK_THAT(B.d2_dT2, WithinRel(2.0 * exact[2], 1e-11));
    }
  };
  against_closed_form(potentials::Sutherland{});
  against_closed_form(potentials::Sutherland{4.5});
  against_closed_form(potentials::SquareWell{1.029});
  against_closed_form(potentials::SquareWell{2.2});
  CHECK(off(pair_virial<3>(potentials::HardSphere{}, 1.0).value, 0.625) < 1e-9);
  CHECK(off(pair_virial<2>(InversePower{12.0}, 1.0).value, std::tgamma(0.75)) < 1e-11);
  // To first order in 1 / T, B2 / b = 1 + 3 / T times the integral of u r^2.
  CHECK(off(1e7 * (1.0 - pair_virial<2>(potentials::TriangularWell{2.0}, 1e7).value), 2.75) < 1e-6);
  CHECK(off(1e7 * (1.0 - pair_virial<2>(potentials::HardCoreYukawa{2.0}, 1e7).value), 2.25) < 1e-6);
  const auto nitrogen = model_for<ModifiedSutherland>("N2");
  CHECK(off(pair_virial<2>(nitrogen.interaction(), 200.0).value,
            virial_coefficient<2>(dynamic_model(nitrogen), 200.0)) < 1e-11);
  const auto B3 = [&](double T) { return pair_virial<3>(nitrogen.interaction(), T); };
  CHECK(off(B3(300.0).d_dT, (B3(300.1).value - B3(299.9).value) / 0.2) < 1e-5);
  CHECK_REFUSED(no_state, "diverges", pair_virial<2>(InversePower{3.0}, 1.0));
}

}  // namespace binodal::test
