// Random mixtures of every built-in model and of users' own, with feeds like real ones.
#pragma once

#include <binodal/mixtures/solvers/caloric.hpp>
#include <random>
#include <string>
#include <vector>

#include "mixture_judge.hpp"

namespace binodal::test {

struct DrawnMixture {
  std::string name;
  mixture::Fluid fluid;
  PlainFormula formula;
  std::vector<double> Tc;  ///< K; a polymer has its solvent's
  double chain_size;       ///< Of the last component against the first, if it is a polymer, or else 1
};

/// Of seven seeds, one has the multi-fluid model, and two may have published kij.
DrawnMixture draw_mixture(std::uint64_t seed, std::mt19937_64& random);

/// Ordinary, with traces from 1e-9 up, or nearly pure.
std::vector<double> draw_feed(const DrawnMixture& mixture, std::mt19937_64& random);

/// Between 0 and 1, and the same with every standard library.
inline double draw_share(std::mt19937_64& random) { return (static_cast<double>(random() >> 11U) + 0.5) * 0x1p-53; }

}  // namespace binodal::test
