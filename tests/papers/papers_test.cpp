#include "../../examples/papers/sheet.hpp"
#include "../support/check.hpp"

namespace binodal::test {
namespace {

papers::Sheet sheet_of(void (*paper)(papers::Sheet&)) {
  static std::ostringstream text;
  papers::Sheet sheet(text, "");
  paper(sheet);
  return sheet;
}

double gap(const papers::Finding& finding) { return off(finding.computed, finding.published); }

}  // namespace

TEST_CASE("Shokouhi and Parsafar (2007)") {
  const auto sheet = sheet_of(papers::shokouhi_parsafar_2007);
  for (const char* column : {"b", "A", "B"}) CHECK(gap(sheet.at("Table 1", "argon, 700 K", column)) < 1e-4);
  CHECK(sheet.at("Table 1", "argon, 100 K", "the row's own").computed < 0.015);
  CHECK(gap(sheet.at("Table 2", "85 K", "SRK mean")) < 0.05);
  CHECK(gap(sheet.at("Table 3", "methane, 150 K", "b")) < 1e-4);
  for (const char* fluid : {"neon", "nitrogen"}) CHECK(gap(sheet.at("Table 5", fluid, "Tc (K)")) < 1e-3);
  CHECK(std::abs(sheet.at("Table 5", "argon", "Tc (K)").computed - 161.70) < 0.005);
  CHECK(gap(sheet.at("Fig. 7", "argon", "peak p / pc")) < 0.05);
  for (const std::string fluid : {"argon", "neon", "nitrogen", "carbon_dioxide", "methane", "ammonia"}) {
    const papers::Finding deviation = sheet.at("Table 4", fluid + ", by isotherms", "mean deviation (%)");
    CHECK(deviation.computed < 2.5 * deviation.published);
  }
}

TEST_CASE("Mendez, Vazquez and Herrera (2015)") {
  const auto sheet = sheet_of(papers::mendez_2015);
  CHECK(off(sheet.at("Fig. 1", "guevara", "area below").computed,
            sheet.at("Fig. 1", "guevara", "area above").computed) < 1e-10);
  CHECK(sheet.at("Eq. 29 error", "printed form", "distance").computed < 0.012);
  CHECK(off(sheet.at("Critical point", "yukawa", "Tc (K)").computed, 122.0 * 1.237713) < 1e-6);
}

TEST_CASE("Sadus (2002)") {
  const auto sheet = sheet_of(papers::sadus_2002);
  const char* best = "dieterici-carnahan-starling";
  CHECK(std::abs(sheet.at("Fig. 4", best, "B2(100 K) (cm3/mol)").computed + 185.5) < 0.05);
  for (const char* other : {"carnahan-starling-vdw", "van-der-waals", "dieterici"}) {
    CHECK(gap(sheet.at("Constants", other, "b/vc")) < 1e-4);
    CHECK(sheet.at("Fig. 4", best, "deviation").computed < sheet.at("Fig. 4", other, "deviation").computed);
  }
}

TEST_CASE("Kermanpour, Parsafar and Mansoori (2004)") {
  const auto sheet = sheet_of(papers::kermanpour_2004);
  for (const char* row : {"argon, 100 K", "argon, 120 K", "argon, 140 K"}) {
    CHECK_THAT(gap(sheet.at("Table III", row, "printed epsilon")), WithinAbs(0.0, 0.01));
    CHECK_THAT(gap(sheet.at("Table III", row, "printed sigma (nm)")), WithinAbs(0.0, 0.01));
    CHECK(std::abs(sheet.at("Table III", row, "epsilon/k (K)").computed - 125.0) < 5.0);
    CHECK(std::abs(sheet.at("Table III", row, "sigma (nm)").computed - 0.337) < 0.003);
  }
  CHECK(std::abs(sheet.at("Table III", "argon, 100 K", "iterated epsilon/k").computed - 123.4) < 0.05);
  for (const char* fluid : {"argon", "methane", "ethane"}) {
    CHECK(sheet.at("Table IV", fluid, "d from entropy").computed < 1.5);
    CHECK(sheet.at("Table V", fluid, "printed route").computed < 1.5);
  }
}

TEST_CASE("Parsafar, Khanpour and Mohammadi (2006)") {
  const auto sheet = sheet_of(papers::parsafar_2006);
  for (const std::string T : {"0.25", "0.5", "1", "2", "4", "10", "16.67", "25", "50", "1000000"})
    CHECK(gap(sheet.at("Table 5", "T* = " + T, "factor")) < 2e-4);
  const auto error = [&](const char* table, const std::string& gas, const char* model) {
    return sheet.at(table, gas + ", from 1273 K", model).computed;
  };
  CHECK(std::abs(error("Table 4, viscosity", "neon", "ST") - 11.2) < 0.05);
  CHECK(std::abs(error("Table 4, viscosity", "neon", "MST") - 2.8) < 0.05);
  for (const char* gas : {"helium", "neon", "nitrogen", "oxygen"})
    CHECK(error("Table 4, viscosity", gas, "MST") < error("Table 4, viscosity", gas, "ST"));
  // For oxygen the plain square well is the closer to this reference, unlike in the paper.
  for (const char* gas : {"helium", "neon", "nitrogen"})
    CHECK(error("Table 4, viscosity", gas, "MSW") < error("Table 4, viscosity", gas, "SW"));
  for (const char* gas : {"helium", "neon"})
    CHECK(error("Table 4, conductivity", gas, "MSW") < error("Table 4, conductivity", gas, "SW"));
}

}  // namespace binodal::test
