#include <binodal/binodal.hpp>
#include <binodal/mixtures/fixed_composition.hpp>

#include "../benchmarks/user_mixture.hpp"
#include "../support/built_in.hpp"

namespace binodal::test {

TEST_CASE("a mixture of one fluid with itself, at a fixed composition, is that fluid") {
  const UserPengRobinson twins{{190.56, 190.56}, {4.599e6, 4.599e6}, {0.011, 0.011}, {0.0}};
  const DynamicModel phase = mixture::FixedComposition(twins, {0.3, 0.7});
  const DynamicModel pure = dynamic_model(PengRobinson({190.56, 4.599e6, 0.011}));
  CHECK(off(virial_coefficient<3>(phase, 250.0), virial_coefficient<3>(pure, 250.0)) < 1e-12);
  CHECK(off(inversion_point(phase, 400.0).p, inversion_point(pure, 400.0).p) < 1e-10);
  const std::vector<double> T{120.0, 150.0, 180.0, 250.0, 400.0};
  std::vector<double> rho(T.size());
  CHECK(batch::density(phase, T, 2e6, rho) == 0);
  for (std::size_t i = 0; i < T.size(); ++i) CHECK(off(rho[i], density(pure, T[i], 2e6)) < 1e-12);
  CHECK_REFUSED(bad_input, "sum", mixture::FixedComposition(twins, {0.3, 0.6}));
}

}  // namespace binodal::test
