#include <binodal/fit.hpp>
#include <binodal/io/table_data.hpp>
#include <cstdio>

int main() {
  using namespace binodal;
  const auto data = read_data("data/reference/pvt/oxygen.csv");
  const auto result = fit(starting_model<ShokouhiParsafar>(substance("oxygen")), data);
  std::printf("%s, mean deviation %.0f%%\n", result.has_converged ? "converged" : "not converged",
              result.comparison.of(Property::density).aad_percent);
}
