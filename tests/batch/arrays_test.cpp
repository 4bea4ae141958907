#include <Eigen/Core>
#include <valarray>

#include "../support/built_in.hpp"

namespace binodal::test {

TEST_CASE("batch calls take Eigen vectors and other contiguous ranges") {
  const DynamicModel model = dynamic_model(VanDerWaals({.a = 1.0, .b = 0.5}));
  const auto exact = [](double T) { return 2.0 * gas_constant * T - 1.0; };
  const Eigen::VectorXd T = Eigen::VectorXd::LinSpaced(4, 1.0, 4.0);
  Eigen::MatrixXd table = Eigen::MatrixXd::Zero(4, 2);
  batch::pressure(model, T, 1.0, table.col(1));
  CHECK(off(table(3, 1), exact(4.0)) < 1e-14);
  Eigen::ArrayXd a_rho(2);
  batch::residual_derivatives(model, T.tail(2), std::valarray{1.0, 1.0}, {.a_rho = a_rho});
  CHECK(off(a_rho(0), 1.0 - 1.0 / (3.0 * gas_constant)) < 1e-14);
  double plain[2] = {};
  batch::pressure(model, T.head(2), 1.0, plain);
  batch::pressure(model, 3.0, 1.0, {&plain[1], 1});
  CHECK(off(plain[0], exact(1.0)) < 1e-14);
  CHECK(off(plain[1], exact(3.0)) < 1e-14);
  CHECK_REFUSED(bad_input, "contiguous", batch::pressure(model, table.row(0), 1.0, plain));
  CHECK_REFUSED(bad_input, "contiguous", batch::pressure(model, 1.0, 1.0, table.topRows(2)));
}

}  // namespace binodal::test
