// The published and the predicted interactions of the cubics and of CPA.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "binodal/fluids/detail/citations.hpp"
#include "binodal/fluids/detail/interaction_table.hpp"
#include "binodal/fluids/substances.hpp"
#include "binodal/mixtures/models/interactions.hpp"

namespace binodal {
namespace mixture {

/// The equations that have published interactions. A shift of the volume or another alpha function changes nothing.
enum class CubicFamily : std::uint8_t {
  peng_robinson,  ///< Peng and Robinson's
  redlich_kwong,  ///< Redlich and Kwong's, and Soave's
  cpa,            ///< Cubic plus association
};

/// How two components interact.
struct PublishedKij {
  double kij;                      ///< Zero if there is an `energy`
  std::vector<EnergyTerm> energy;  ///< The terms of a `PairEnergy`, if the interaction is predicted
  std::string_view source;         ///< The paper
};

}  // namespace mixture

namespace detail {

inline constexpr std::array<CitedKij, 10> cpa_kij_table{{
    {"propane", "water", 0.1135},
    {"n_butane", "water", 0.0875},
    {"n_pentane", "water", 0.0615},
    {"n_hexane", "water", 0.0355},
    {"n_heptane", "water", 0.0095},
    {"n_octane", "water", -0.0165},
    {"n_decane", "water", -0.0685},
    {"methanol", "propane", 0.059},
    {"methanol", "water", -0.09},
    {"ethanol", "water", -0.11},
}};

inline std::optional<mixture::PublishedKij> cited_kij(std::span<const CitedKij> table, std::string_view one,
                                                      std::string_view other, std::string_view source) {
  for (const auto& [first, second, kij] : table) {
    if ((first == one && second == other) || (first == other && second == one)) return {{kij, {}, source}};
  }
  return std::nullopt;
}

/// Each group's share of the fluid's groups; all are zero if E-PPR78 does not cover it.
inline std::array<double, group_count> group_shares(std::string_view name) {
  std::array<double, group_count> shares{};
  double total = 0.0;
  for (const auto& [fluid, group, count] : group_table) {
    if (fluid != name) continue;
    shares[group] = count;
    total += count;
  }
  for (double& share : shares) share /= std::max(total, 1.0);
  return shares;
}

/// E = -sum over pairs of groups of (alpha_ik - alpha_jk) (alpha_il - alpha_jl) A (298.15 K / T)^(B / A - 1), times
/// `scale`. Nothing unless the method has every pair that counts, and its kij stays within bounds.
inline std::optional<mixture::PublishedKij> predicted_kij(std::string_view one, std::string_view other, double scale) {
  constexpr double megapascal = 1e6;
  for (const auto& [a, b] : runaway_table) {
    if ((a == one && b == other) || (a == other && b == one)) return std::nullopt;
  }
  const std::array<double, group_count> first = group_shares(one);
  const std::array<double, group_count> second = group_shares(other);
  if (first == decltype(first){} || second == decltype(second){}) return std::nullopt;
  mixture::PublishedKij result{0.0, {}, cited::eppr78};
  for (const auto& [k, l, A, B] : group_pair_table) {
    const double weight = (first[k] - second[k]) * (first[l] - second[l]);
    if (weight != 0.0) result.energy.push_back({-scale * weight * A * megapascal, B / A - 1.0});
  }
  std::size_t differing = 0;
  for (std::size_t k = 0; k < group_count; ++k) differing += first[k] != second[k] ? 1U : 0U;
  if (result.energy.size() * 2 + differing != differing * differing) return std::nullopt;
  // Isomers with the same groups mix without any energy.
  if (result.energy.empty()) result.energy.push_back({0.0, 0.0});
  return result;
}

}  // namespace detail

namespace mixture {

/// The interaction of two built-in substances in an equation of this `family`, if there is one. It is that of E-PPR78
/// where that has their groups, and else a kij of Peng and Robinson's equation. In CPA, a substance with hydrogen bonds
/// has only the kij that were fitted for that model.
inline std::optional<PublishedKij> published_kij(CubicFamily family, std::string_view first, std::string_view second) {
  // It gives Redlich and Kwong's form the same excess energy: J.-N. Jaubert and R. Privat, Fluid Phase Equilib. 295
  // (2010) 26.
  constexpr double redlich_kwong_scale = 0.807341;
  const Substance* one = detail::known_substance(first);
  const Substance* other = detail::known_substance(second);
  if (one == nullptr || other == nullptr) return std::nullopt;
  if (family == CubicFamily::cpa && (one->forms_hydrogen_bonds || other->forms_hydrogen_bonds))
    return detail::cited_kij(detail::cpa_kij_table, one->name, other->name, detail::cited::cpa_kij);
  const double scale = family == CubicFamily::peng_robinson ? 1.0 : redlich_kwong_scale;
  if (auto predicted = detail::predicted_kij(one->name, other->name, scale)) return predicted;
  return detail::cited_kij(detail::cited_kij_table, one->name, other->name, detail::cited::knapp);
}

}  // namespace mixture
}  // namespace binodal
