#include "../support/expected.hpp"

#include "../support/built_in.hpp"

namespace binodal::test {
namespace {

template <class Check>
void for_each_expected(const std::string& file, const Check& check) {
  for (const Row& row : expected_rows(file)) {
    INFO(row[0] << " at " << row[1]);
    check(dynamic_model(expected_model(row[0])), row);
  }
}

}  // namespace

TEST_CASE("every expected critical point") {
  for_each_expected("critical", [](const auto& model, const Row& row) { check_critical(model, row); });
}

TEST_CASE("every expected saturation state") {
  for_each_expected("saturation", [](const auto& model, const Row& row) { check_saturation(model, row); });
}

TEST_CASE("every expected inversion point") {
  for_each_expected("inversion", [](const auto& model, const Row& row) { check_inversion(model, row); });
}

TEST_CASE("every expected state") {
  for_each_expected("states", [](const auto& model, const Row& row) { check_state(model, row); });
}

TEST_CASE("every expected virial coefficient") {
  for_each_expected("virial", [](const auto& model, const Row& row) {
    const auto B = virial_coefficients<6>(model, row.number(1));
    for (std::size_t k = 0; k < B.size(); ++k) CHECK(off(B[k], row.number(2 + k)) < 1e-11);
    CHECK(off(virial_coefficient<2>(model, row.number(1)), row.number(2)) < 1e-11);
  });
}

}  // namespace binodal::test
