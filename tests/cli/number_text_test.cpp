#include "../../examples/cli/number_text.hpp"

#include <cstdlib>

#include "../support/check.hpp"

namespace binodal::test {

TEST_CASE("The command writes numbers as fmt and printf do") {
  std::vector<double> numbers{0.0, 0.5, 5e-324, 1.7e308};
  for (int power = -20; power <= 20; ++power) {
    for (const char* digits : {"1", "3", "1.2345675", "1.2345685", "9.9999995", "9.99999949", "9.007199254740993"})
      numbers.push_back(std::strtod(fmt::format("{}e{}", digits, power).c_str(), nullptr));
  }
  // Fractions of few binary digits end on a tie in decimal ones.
  for (int power = -45; power <= 60; ++power) {
    for (int k = 0; k < 40; ++k) {
      numbers.push_back(std::ldexp(1.0 + std::ldexp(3.0, -k), power));
      numbers.push_back(std::ldexp(std::sin(k + 0.01 * power), power));
    }
  }
  cli::NumberText text;
  std::string differences;
  for (const double middle : numbers) {
    for (const double x : {middle, std::nextafter(middle, 0.0), -std::nextafter(middle, inf)}) {
      std::array<char, 32> printed{};
      const auto size = static_cast<std::size_t>(std::snprintf(printed.data(), printed.size(), "%.7g", x));
      if (text.shortest(x) != fmt::format("{}", x) || text.rounded(x) != std::string_view(printed.data(), size))
        differences += fmt::format("{} ", x);
    }
  }
  CHECK(differences.substr(0, 200) == "");  // NOLINT(readability-container-size-empty): a failure shows them.
}

}  // namespace binodal::test
