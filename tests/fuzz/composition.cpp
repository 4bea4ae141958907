// Names, lists of fluids with their fractions, and lists of units.
#include <binodal/runtime/detail/composition.hpp>
#include <binodal/runtime/output_units.hpp>
#include <numeric>

#include "target.hpp"

bool is_sound(std::string_view input) {
  if (input.size() % 4 == 1) return !binodal::OutputUnits(input).empty();
  const binodal::detail::Composition mixture =
      binodal::detail::settled(binodal::detail::parts_in(input), {.normalize = input.size() % 2 == 0});
  if (mixture.shares.empty()) return true;
  const double sum = std::accumulate(mixture.shares.begin(), mixture.shares.end(), 0.0);
  return mixture.shares.size() == mixture.names.size() && std::abs(sum - 1.0) < 1e-8;
}
