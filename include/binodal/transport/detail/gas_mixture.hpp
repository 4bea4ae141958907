// The dilute gas of a mixture in the first approximation of Chapman and Enskog, from the pure gases' own values. Unlike
// molecules meet by the rules of Lorentz and Berthelot, with the diameters that those values show. Their inner energy
// is carried by diffusion, as in the formula of Hirschfelder and Eucken. Hirschfelder, Curtiss and Bird, Molecular
// Theory of Gases and Liquids (1954), Section 8.2.
#pragma once

#include <cmath>
#include <cstddef>
#include <utility>
#include <vector>

#include "binodal/numerics/detail/linear_algebra.hpp"
#include "binodal/transport/detail/scaling.hpp"

namespace binodal::detail {

/// One component at the mixture's temperature, in SI.
struct GasComponent {
  double x, molar_mass;
  double reduced_T;  ///< kT / epsilon
  double viscosity;
  double conductivity = 0.0;
};

class GasMixture {
 public:
  /// Every fraction is positive.
  explicit GasMixture(std::vector<GasComponent> components) : gases_(std::move(components)), n_(gases_.size()) {
    std::vector<double> diameters;
    diameters.reserve(n_);
    for (const GasComponent& gas : gases_)
      diameters.push_back(std::sqrt(std::sqrt(gas.molar_mass) / (gas.viscosity * lennard_jones_omega(gas.reduced_T))));
    pair_viscosities_.resize(n_ * n_);
    for (std::size_t i = 0; i < n_; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const double diameter = 0.5 * (diameters[i] + diameters[j]);
        const double omega = lennard_jones_omega(std::sqrt(gases_[i].reduced_T * gases_[j].reduced_T));
        pair_viscosities_[i * n_ + j] = std::sqrt(pair_mass(i, j)) / (diameter * diameter * omega);
        pair_viscosities_[j * n_ + i] = pair_viscosities_[i * n_ + j];
      }
      pair_viscosities_[i * n_ + i] = gases_[i].viscosity;
    }
  }

  /// Pa s
  [[nodiscard]] double viscosity() const {
    constexpr double ratio = 5.0 / (3.0 * usual_A_star);
    return solved([&](std::size_t i) { return gases_[i].viscosity; },
                  [&](std::size_t i, std::size_t j, double own, double other) {
                    const double weight = 2.0 * own * other / pair_viscosities_[i * n_ + j];
                    return Coupling{weight * (ratio + other / own), -weight * (ratio - 1.0)};
                  });
  }

  /// W/(m K)
  [[nodiscard]] double conductivity() const {
    constexpr double B_star = 1.15;
    const auto of_atoms = [&](std::size_t i, std::size_t j) {
      return translational_factor * gas_constant / pair_mass(i, j) * pair_viscosities_[i * n_ + j];
    };
    double sum = solved([&](std::size_t i) { return of_atoms(i, i); },
                        [&](std::size_t i, std::size_t j, double own, double other) {
                          const double weight = 0.5 / (usual_A_star * of_atoms(i, j));
                          const double both = own * other;
                          return Coupling{weight * (7.5 * own * own + (6.25 - 3.0 * B_star) * other * other +
                                                    4.0 * usual_A_star * both),
                                          -weight * both * (13.75 - 3.0 * B_star - 4.0 * usual_A_star)};
                        });
    for (std::size_t i = 0; i < n_; ++i) {
      // The diffusion coefficient of a pair goes as its viscosity over its mass, as that conductivity does.
      double resistance = 0.0;
      for (std::size_t j = 0; j < n_; ++j) resistance += gases_[j].x * of_atoms(i, i) / of_atoms(i, j);
      sum += gases_[i].x * (gases_[i].conductivity - of_atoms(i, i)) / resistance;
    }
    return sum;
  }

 private:
  /// What a partner adds to the matrix, on the diagonal and beside it, per unit of its fraction.
  struct Coupling {
    double own, cross;
  };

  /// Twice the reduced molar mass.
  [[nodiscard]] double pair_mass(std::size_t i, std::size_t j) const {
    return 2.0 / (1.0 / gases_[i].molar_mass + 1.0 / gases_[j].molar_mass);
  }

  /// x' H^-1 x, with each row of H divided by its fraction. `coupling` gets the two molecules' shares of their mass.
  template <class Pure, class Couple>
  [[nodiscard]] double solved(const Pure& pure, const Couple& coupling) const {
    std::vector<double> matrix(n_ * n_);
    for (std::size_t i = 0; i < n_; ++i) {
      matrix[i * n_ + i] = gases_[i].x / pure(i);
      for (std::size_t j = 0; j < n_; ++j) {
        if (j == i) continue;
        const double own = gases_[i].molar_mass / (gases_[i].molar_mass + gases_[j].molar_mass);
        const Coupling pair = coupling(i, j, own, 1.0 - own);
        matrix[i * n_ + i] += gases_[j].x * pair.own;
        matrix[i * n_ + j] = gases_[j].x * pair.cross;
      }
    }
    std::vector<double> parts(n_, 1.0);
    solve_linear(matrix, n_, parts);
    double sum = 0.0;
    for (std::size_t i = 0; i < n_; ++i) sum += gases_[i].x * parts[i];
    return sum;
  }

  std::vector<GasComponent> gases_;
  std::size_t n_;
  std::vector<double> pair_viscosities_;
};

}  // namespace binodal::detail
