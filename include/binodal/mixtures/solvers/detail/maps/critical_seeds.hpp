// The critical points of a binary on one isobar, from which the lines that touch no pure critical point are followed. A
// grid in T and the composition shows the spinodal, along which the cubic form changes sign at each critical point.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/isobar.hpp"
#include "binodal/mixtures/solvers/detail/maps/continuation.hpp"

namespace binodal::detail::mix {

namespace seed_grid {

/// The first component's shares of the volume are the squared sines of so many evenly spaced angles.
inline constexpr std::size_t columns = 20;
/// Neighbours whose packings differ by more than this are on different branches.
inline constexpr double branch_jump = 0.15;

}  // namespace seed_grid

/// The composition of the `column`, which need not be whole.
inline Point grid_composition(const Sizes& sizes, double column) {
  const double sine = std::sin(0.5 * std::numbers::pi * (column + 0.5) / seed_grid::columns);
  return sizes.blend({1.0, 0.0}, {0.0, 1.0}, sine * sine);
}

class CriticalSeeds {
 public:
  /// At `p` in Pa. No composition is sampled below its mean of the components' `lowest_T` in K. It borrows the solver.
  CriticalSeeds(CoexistenceSolver& solver, double p, Vector lowest_T)
      : solver_(&solver), p_(p), lowest_T_(std::move(lowest_T)), x_(2), criticality_(*solver.model, x_) {}

  CriticalSeeds(const CriticalSeeds&) = delete;
  CriticalSeeds& operator=(const CriticalSeeds&) = delete;
  ~CriticalSeeds() = default;

  /// Those between the `temperatures` in K, which are the grid's rows. One may come more than once.
  Nodes find(const std::vector<double>& temperatures) {
    std::vector<Sample> last;
    for (const double T : temperatures) {
      Isobar isobar(*solver_->model, T, p_);
      std::vector<Sample> row;
      row.reserve(seed_grid::columns);
      for (std::size_t k = 0; k < seed_grid::columns; ++k) row.push_back(sample_at(isobar, static_cast<double>(k)));
      for (std::size_t k = 1; k < last.size(); ++k) search_cell({last[k - 1], last[k], row[k], row[k - 1]});
      last = std::move(row);
    }
    return std::move(found_);
  }

 private:
  struct Sample {
    double T, column;
    double packing = not_a_number, eigenvalue = not_a_number;
    double form = not_a_number;  ///< Only on the spinodal
  };

  /// The densest phase there.
  Sample sample_at(Isobar& isobar, double column) {
    Sample sample{isobar.T, column};
    phase_ = grid_composition(solver_->sizes, column);
    if (isobar.T < phase_.mean_of(lowest_T_)) return sample;
    x_ = phase_.x;
    const auto is_placed = [&] { return isobar.place(phase_, Root::liquid) && criticality_.set(isobar.T, phase_.rho); };
    if (!unless_refused(is_placed).value_or(false)) return sample;
    sample.packing = phase_.packing;
    sample.eigenvalue = criticality_.eigenvalue();
    return sample;
  }

  Sample sample_between(const Sample& a, const Sample& b, double share) {
    Isobar isobar(*solver_->model, std::lerp(a.T, b.T, share), p_);
    return sample_at(isobar, std::lerp(a.column, b.column, share));
  }

  /// The corners are in order around it.
  void search_cell(const std::array<Sample, 4>& cell) {
    std::vector<Sample> crossings;
    for (std::size_t side = 0; side < cell.size(); ++side) {
      const Sample& a = cell.at(side);
      const Sample& b = cell.at((side + 1) % cell.size());
      if (!(a.eigenvalue * b.eigenvalue < 0.0 && std::abs(a.packing - b.packing) < seed_grid::branch_jump)) continue;
      Sample crossing = sample_between(a, b, a.eigenvalue / (a.eigenvalue - b.eigenvalue));
      if (math::is_nan(crossing.eigenvalue)) continue;
      crossing.form = criticality_.cubic_form();
      crossings.push_back(crossing);
    }
    for (std::size_t k = 1; k < crossings.size(); ++k) {
      const Sample& a = crossings[k - 1];
      const Sample& b = crossings[k];
      if (!(a.form * b.form <= 0.0)) continue;
      const Sample guess = sample_between(a, b, a.form / (a.form - b.form));
      if (math::is_nan(guess.eigenvalue)) continue;
      if (auto point = solver_->solve({.is_critical = true, .p = p_}, unknowns_of(guess.T, {phase_})))
        found_.push_back(std::move(*point));
    }
  }

  CoexistenceSolver* solver_;
  double p_;
  Vector lowest_T_;
  Vector x_;  ///< The composition that `criticality_` borrows
  Criticality criticality_;
  Point phase_;  ///< That of the last sample
  Nodes found_;
};

}  // namespace binodal::detail::mix
