#include <binodal/numerics/detail/decimal.hpp>
#include <bit>
#include <random>

#include "../support/check.hpp"

namespace binodal::test {

TEST_CASE("a leading number is read as the compiler reads it, with and without from_chars") {
  struct Example {
    const char* text;
    double value;
    std::size_t length;
  };
  const std::vector<Example> examples{{"25C", 25.0, 2},
                                      {"-1.5e3bar", -1.5e3, 6},
                                      {".5", .5, 2},
                                      {"5.K", 5., 2},
                                      {"1e", 1.0, 1},
                                      {"2E+2eV", 2E+2, 4},
                                      {"3e-x", 3.0, 1},
                                      {"0x10", 0.0, 1},
                                      {"1,5", 1.0, 1},
                                      {"0e999999999999999999999", 0.0, 23},
                                      {"9007199254740993", 9007199254740993.0, 16},
                                      {"0.1000000000000000055511151231257827", 0.1, 36},
                                      {"1.7976931348623157e308", 1.7976931348623157e308, 22},
                                      {"2.2250738585072014e-308", 2.2250738585072014e-308, 23}};
  std::mt19937_64 random(1);
  for (const auto read : {detail::leading_number, detail::leading_number_by_strtod}) {
    for (const Example& example : examples) {
      INFO(example.text);
      const auto number = read(example.text);
      REQUIRE(number);
      CHECK(number->value == example.value);
      CHECK(number->length == example.length);
    }
    for (const char* text :
         {"", "-", ".", "+1", " 1", "e5", "inf", "nan", "1e309", "1e-400", "1e99999999999999999999"}) {
      INFO(text);
      CHECK_FALSE(read(text));
    }
    for (int k = 0; k < 2000; ++k) {
      const auto value = std::bit_cast<double>(random());
      if (std::isnormal(value)) CHECK(read(detail::to_text(value)).value().value == value);
    }
  }
}

}  // namespace binodal::test
