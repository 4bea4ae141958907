// Equations of state from the second virial coefficient of a hard-core potential whose core may shrink on heating:
//
//   dilute:  Z = 1 + B2 rho                     dense:  a = a_CS(b rho / 4) + (B2 - b) rho
//
// Units are SI and molar. G. A. Parsafar, M. Khanpour and A. A. Mohammadi, Chem. Phys. 326 (2006) 527, give B2 (Eq. 6
// and 7), and so the dilute form, which has no critical point. The dense form keeps B2 exact and is this library's
// extension; its liquid is qualitative.
#pragma once

#include <cstdint>

#include "binodal/core/valid_range.hpp"
#include "binodal/models/repulsion.hpp"
#include "binodal/potentials/interaction.hpp"

namespace binodal {

/// Whether a hard-core gas ends at its second virial coefficient, or goes on to the dense fluid.
enum class Form : std::uint8_t { dilute, dense };

/// The gas of a pair potential with a hard core.
template <HasSecondVirial Potential, CorePolicy Core, Form form = Form::dense>
class HardCoreGas final {
 public:
  using Parameters = Interaction<Potential, Core>;
  static constexpr bool densest_branch_is_liquid = true;  ///< An isotherm has one loop at most.

  explicit HardCoreGas(const Parameters& parameters, const ValidRange& range = {}) : p_(parameters), range_(range) {
    p_.validate();
  }

  [[nodiscard]] const Parameters& parameters() const { return p_; }
  /// Its pair potential, for transport.
  [[nodiscard]] const Parameters& interaction() const { return p_; }
  [[nodiscard]] const ValidRange& valid_range() const { return range_; }

  [[nodiscard]] auto isotherm(const auto& T) const {
    return [b = p_.covolume(T), B2_over_b = p_.potential.second_virial(p_.epsilon_over_k / T)](const auto& rho) {
      if constexpr (form == Form::dilute) {
        return b * B2_over_b * rho;
      } else {
        return CarnahanStarlingRepulsion::helmholtz(b * rho) + b * (B2_over_b - 1.0) * rho;
      }
    };
  }

  [[nodiscard]] auto residual_helmholtz(const auto& T, const auto& rho) const { return isotherm(T)(rho); }
  [[nodiscard]] double max_density(double T) const { return CarnahanStarlingRepulsion::limit / p_.covolume(T); }

 private:
  Parameters p_;
  ValidRange range_;
};

/// The dilute form of a gas: Z = 1 + B2 rho.
template <HasSecondVirial Potential, CorePolicy Core>
HardCoreGas<Potential, Core, Form::dilute> dilute(const HardCoreGas<Potential, Core>& gas) {
  return HardCoreGas<Potential, Core, Form::dilute>(gas.parameters(), gas.valid_range());
}

/// The Sutherland potential with a fixed core.
using SutherlandGas = HardCoreGas<potentials::Sutherland, FixedCore>;
/// The square well with a fixed core.
using SquareWellGas = HardCoreGas<potentials::SquareWell, FixedCore>;
/// The Sutherland potential with the paper's b(T).
using ModifiedSutherland = HardCoreGas<potentials::Sutherland, ModifiedCore>;
/// The square well with the paper's b(T).
using ModifiedSquareWell = HardCoreGas<potentials::SquareWell, ModifiedCore>;
/// The Sutherland potential with Verlet and Weis's b(T).
using VerletWeisSutherland = HardCoreGas<potentials::Sutherland, VerletWeisCore>;
/// The square well with Verlet and Weis's b(T).
using VerletWeisSquareWell = HardCoreGas<potentials::SquareWell, VerletWeisCore>;

}  // namespace binodal
