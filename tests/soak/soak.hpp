// Seeded random cases for every family, each checked independently in 50-digit arithmetic.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace binodal::test {

/// A case is a temperature and a pressure on a model with random parameters: its saturation state, its density on each
/// branch, and the same from a batch call.
inline constexpr std::size_t cases_per_model = 8;

struct Tally {
  std::size_t cases = 0;
  std::size_t answers = 0;
  std::map<std::string, std::size_t> refusals;      ///< By cause
  std::vector<std::string> wrong;                   ///< Wrong answers, and refusals of states that exist
  std::map<std::size_t, std::size_t> phase_counts;  ///< Of the flashes of mixtures
  double slowest_question = 0.0;                    ///< To a mixture, in seconds
};

/// Runs the cases of the model that `seed` draws.
void soak_one_model(std::uint64_t seed, Tally& tally);

/// One seed in so many also draws an equation with further loops, which has some hundred cases.
inline constexpr std::uint64_t seeds_per_loop_model = 29;

void soak_further_loops(std::uint64_t seed, Tally& tally);

/// And one in so many draws a real fluid, for some hundred flashes and saturation states on lanes.
inline constexpr std::uint64_t seeds_per_real_fluid = 61;

void soak_lanes(std::uint64_t seed, Tally& tally);

/// And one in so many follows the transport properties of a real fluid or a mixture along four paths.
inline constexpr std::uint64_t seeds_per_transport = 3;

void soak_transport(std::uint64_t seed, Tally& tally);

/// Questions to the mixture that `seed` draws. Each is a case.
void soak_mixture(std::uint64_t seed, Tally& tally);

/// For one seed in so many, those are flashes of Peng and Robinson's equation with random constants, judged more
/// closely.
inline constexpr std::uint64_t seeds_per_cubic_mixture = 11;

void soak_cubic_mixture(std::uint64_t seed, Tally& tally);

}  // namespace binodal::test
