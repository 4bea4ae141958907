// Judges an equilibrium of a mixture by brute force. It uses only the values of the model's formula in doubles: its
// potentials are differences, and its phases are minima of the Gibbs energy on a fine scan of each isotherm.
#pragma once

#include <algorithm>
#include <boost/math/tools/minima.hpp>
#include <cmath>
#include <cstddef>
#include <functional>
#include <limits>
#include <numeric>
#include <optional>
#include <random>
#include <span>
#include <string>
#include <vector>

namespace binodal::test {

struct PlainFormula {
  std::function<double(double, double, std::span<const double>)> helmholtz;
  std::function<double(double, std::span<const double>)> max_density;
  double R;
  /// Whether further loops lie between the phases, as in GERG-2008, and not beyond the liquid, as in PC-SAFT.
  bool is_densest_liquid;
};

struct JudgedPhase {
  double rho;
  std::vector<double> x;
};

class MixtureJudge {
 public:
  using Fractions = std::vector<double>;

  MixtureJudge(const PlainFormula& formula, std::size_t components, double T, double p)
      : formula_(&formula), n_(components), T_(T), P_(p / (formula.R * T)), sizes_(components) {
    for (std::size_t i = 0; i < n_; ++i) sizes_[i] = 1.0 / formula.max_density(T, almost_pure(i, 0.0));
    const double least = *std::min_element(sizes_.begin(), sizes_.end());
    for (double& size : sizes_) size /= least;
  }

  /// The density of least Gibbs energy on the vapour's and the liquid's branch, if either has one.
  [[nodiscard]] std::optional<double> stable_density(const Fractions& x) const {
    const Scan scan = scan_of(x, coarse_cells);
    std::optional<double> best;
    for (const Run& run : scan.phases) {
      for (std::size_t k = run.first; k < run.last; ++k) {
        if (!(scan.P[k] <= P_ && scan.P[k + 1] > P_)) continue;
        const auto energy = [&](double ln_rho) { return gibbs(std::exp(ln_rho) * scan.rho[k + 1], x); };
        const double low = std::log(scan.rho[k] / scan.rho[k + 1]);
        const double high = std::log(scan.rho[k + 2] / scan.rho[k + 1]);
        const double rho =
            scan.rho[k + 1] * std::exp(boost::math::tools::brent_find_minima(energy, low, high, 20).first);
        if (!best || gibbs(rho, x) < gibbs(*best, x)) best = rho;
      }
    }
    return best;
  }

  /// Whether the feed `z` should have a stable state: the components that are no phase alone are only traces.
  [[nodiscard]] bool has_room_for(const Fractions& z) const {
    double homeless = 0.0;
    for (std::size_t i = 0; i < n_; ++i) {
      const Fractions pure = almost_pure(i, 0.0);
      const std::optional<double> rho = stable_density(pure);
      const bool has_loop = scan_of(pure, coarse_cells).phases.front().last < coarse_cells;
      if (!rho || (has_loop && *rho < 1e-3 * formula_->max_density(T_, pure)))
        homeless += z[i] * sizes_[i] / mean_size(z);
    }
    return homeless < 1e-4;
  }

  /// Empty if the `phases` are phases, in equilibrium and stable. Where the model `lacks_liquid`, only a minimum of the
  /// distance from their plane counts against them, and not its fall towards that liquid.
  std::string fault_of(const std::vector<JudgedPhase>& phases, bool lacks_liquid, std::mt19937_64& random) {
    std::vector<Fractions> potentials;
    Fractions errors(n_, 0.0);
    for (const JudgedPhase& phase : phases) {
      if (std::string fault = fault_of_phase(phase); !fault.empty()) return fault;
      potentials.push_back(residual_potentials(phase.rho, phase.x));
      // A cold fitted equation loses digits, and two more steps show how many.
      for (const double step : {0.4 * usual_step, 3.0 * usual_step}) {
        const Fractions others = residual_potentials(phase.rho, phase.x, step);
        for (std::size_t i = 0; i < n_; ++i) errors[i] += 5.0 * std::abs(others[i] - potentials.back()[i]);
      }
      // Next to the limit, the last digit of the density moves a potential by this much.
      const double room = 1.0 - phase.rho / formula_->max_density(T_, phase.x);
      for (double& error : errors) error += 2e-13 / (room * room);
    }
    plane_.assign(n_, -std::numeric_limits<double>::infinity());
    for (std::size_t i = 0; i < n_; ++i) {
      const auto potential = [&](std::size_t k, double x) {
        return std::log(x) + std::log(phases[k].rho) + potentials[k][i];
      };
      std::size_t richest = 0;
      for (std::size_t k = 1; k < phases.size(); ++k) richest = phases[k].x[i] > phases[richest].x[i] ? k : richest;
      plane_[i] = potential(richest, phases[richest].x[i]);
      // Differences cannot give the potential of a trace that is bonded to itself already.
      if (errors[i] > 0.1) errors[i] *= 100.0;
      for (std::size_t k = 0; k < phases.size(); ++k) {
        // A fraction that is given as zero must be too small for a double.
        const double excess = potential(k, std::max(phases[k].x[i], std::numeric_limits<double>::min())) - plane_[i];
        const double allowed = tolerance * std::max(sizes_[i], mean_size(phases[k].x)) + errors[i];
        if (!(excess > -allowed && (excess < allowed || phases[k].x[i] == 0.0)))
          return "the potentials differ by " + std::to_string(excess);
      }
      plane_[i] -= errors[i];
    }
    for (Fractions x : trials(phases, random)) {
      const Lowest lowest = descend(std::move(x), lacks_liquid);
      if (lowest.distance < -tolerance && (lowest.is_minimum || !lacks_liquid))
        return "a phase lies " + std::to_string(-lowest.distance) +
               " below the plane, at x1 = " + std::to_string(lowest.x1);
    }
    return "";
  }

 private:
  static constexpr double tolerance = 2e-6;
  static constexpr double usual_step = 5e-5;
  static constexpr int coarse_cells = 40;
  static constexpr int fine_cells = 200;

  /// Cells over which the pressure rises.
  struct Run {
    std::size_t first, last;
  };

  /// The cell k lies between the densities k and k + 1, and has the mean pressure over R T.
  struct Scan {
    std::vector<double> rho, P;
    std::vector<Run> phases;
  };

  struct Lowest {
    double distance = 0.0, x1 = 0.0;
    bool is_minimum = false;
  };

  [[nodiscard]] Fractions almost_pure(std::size_t i, double impurity) const {
    Fractions x(n_, impurity);
    x[i] = 1.0;
    return x;
  }

  [[nodiscard]] double mean_size(const Fractions& x) const {
    return std::inner_product(x.begin(), x.end(), sizes_.begin(), 0.0);
  }
  [[nodiscard]] double a(double rho, const Fractions& x) const { return formula_->helmholtz(T_, rho, x); }
  [[nodiscard]] double gibbs(double rho, const Fractions& x) const {
    return a(rho, x) + std::log(rho) - 1.0 + P_ / rho;
  }

  [[nodiscard]] Scan scan_of(const Fractions& x, int cells) const {
    const double limit = formula_->max_density(T_, x);
    Scan scan;
    const double thinnest = 0.05 * std::min(P_ / limit, 1e-4);
    const int thin_cells = cells / 2;
    for (int k = 0; k < thin_cells; ++k)
      scan.rho.push_back(limit * thinnest * std::pow(0.03 / thinnest, std::sqrt(1.0 * k / thin_cells)));
    for (int k = 0; k <= cells; ++k) scan.rho.push_back(limit * (0.03 + 0.94 * k / cells));
    for (const double room : {1e-2, 3e-3, 1e-3, 1e-4}) scan.rho.push_back(limit * (1.0 - room));
    double last = a(scan.rho[0], x);
    std::vector<Run> runs{{0, 0}};
    for (std::size_t k = 0; k + 1 < scan.rho.size(); ++k) {
      const double next = a(scan.rho[k + 1], x);
      scan.P.push_back((next - last + std::log(scan.rho[k + 1] / scan.rho[k])) /
                       (1.0 / scan.rho[k] - 1.0 / scan.rho[k + 1]));
      last = next;
      if (k == 0 || !(scan.P[k] > scan.P[k - 1])) continue;
      if (runs.back().last != k - 1) runs.push_back({k - 1, k - 1});
      runs.back().last = k;
    }
    const auto is_dense = [&](const Run& run) { return scan.rho[run.last] > 0.2 * limit; };
    const auto liquid = formula_->is_densest_liquid ? runs.end() - 1 : std::find_if(runs.begin(), runs.end(), is_dense);
    scan.phases = {runs.front()};
    // Where the liquid has gone, the densest run is a loop of the two-phase region, and stiffer than any matter.
    const auto is_wild = [&](const Run& run) {
      return run.last + 1 < scan.P.size() && scan.P[run.last] - scan.P[run.first] > 1e12 * limit;
    };
    if (liquid != runs.begin() && liquid != runs.end() && !is_wild(*liquid)) scan.phases.push_back(*liquid);
    return scan;
  }

  [[nodiscard]] std::string fault_of_phase(const JudgedPhase& phase) const {
    const double step = 1e-4 * (1.0 - phase.rho / formula_->max_density(T_, phase.x));
    const double below = gibbs(phase.rho * (1.0 - step), phase.x);
    const double above = gibbs(phase.rho * (1.0 + step), phase.x);
    const double bend = std::abs(above + below - 2.0 * gibbs(phase.rho, phase.x)) / (step * step);
    if (!(std::abs(above - below) / (2.0 * step) < tolerance * (mean_size(phase.x) + bend)))
      return "a phase has another pressure";
    const Scan scan = scan_of(phase.x, fine_cells);
    const auto holds = [&](const Run& run) {
      return (run.first == 0 || phase.rho > scan.rho[run.first - 1]) &&
             (run.last + 3 >= scan.rho.size() || phase.rho < scan.rho[run.last + 2]);
    };
    return std::any_of(scan.phases.begin(), scan.phases.end(), holds) ? "" : "a phase is on a further loop";
  }

  /// Over R T, by forward differences of the third order in each concentration.
  [[nodiscard]] Fractions residual_potentials(double rho, const Fractions& x, double share = usual_step) const {
    const double here = a(rho, x);
    const double room = 1.0 - rho / formula_->max_density(T_, x);
    Fractions potentials(n_);
    for (std::size_t i = 0; i < n_; ++i) {
      const double step = share * room * std::min(1.0, mean_size(x) / sizes_[i]);
      const auto change = [&](double added) {
        Fractions y = x;
        y[i] += added;
        for (double& fraction : y) fraction /= 1.0 + added;
        return (1.0 + added) * a(rho * (1.0 + added), y) - here;
      };
      potentials[i] = (3.0 * change(step) - 1.5 * change(2.0 * step) + change(3.0 * step) / 3.0) / step;
    }
    return potentials;
  }

  /// In shares of the volume: a fine line for two components, and otherwise corners, edges and random points.
  std::vector<Fractions> trials(const std::vector<JudgedPhase>& phases, std::mt19937_64& random) const {
    std::uniform_real_distribution<double> uniform;
    std::vector<Fractions> shares(n_);
    for (std::size_t i = 0; i < n_; ++i) shares[i] = almost_pure(i, 1e-6);
    const double offset = uniform(random);
    for (int k = -14; k < 14 && n_ == 2; ++k)
      shares.push_back({1.0, std::exp(0.2 * (k + offset) + 2e-3 * std::pow(k + offset, 3))});
    for (std::size_t k = 0; k < 12 && n_ > 2; ++k) {
      Fractions& share = shares.emplace_back(n_);
      for (double& value : share) value = std::pow(uniform(random), k % 2 == 0 ? 6.0 : 1.5);
    }
    for (Fractions& share : shares) {
      for (std::size_t i = 0; i < n_; ++i) share[i] /= sizes_[i];
    }
    for (const JudgedPhase& phase : phases) {
      shares.push_back(phase.x);
      for (double& value : shares.emplace_back(phase.x)) value *= std::exp(uniform(random) - 0.5);
    }
    return shares;
  }

  /// By substitution, which is halved where it goes uphill. A line of two components is fine enough for few steps.
  [[nodiscard]] Lowest descend(Fractions x, bool needs_minimum) const {
    Lowest lowest;
    Fractions best = x;
    Fractions step(n_, 0.0);
    double least = std::numeric_limits<double>::infinity();
    const int usual_steps = n_ == 2 ? 1 : 4;
    for (int count = 0; count <= (needs_minimum && lowest.distance < -tolerance ? 40 : usual_steps); ++count) {
      for (std::size_t i = 0; i < n_; ++i) x[i] = std::max(best[i] * std::exp(step[i]), 1e-100);
      const double sum = std::accumulate(x.begin(), x.end(), 0.0);
      for (double& fraction : x) fraction /= sum;
      const std::optional<double> rho = stable_density(x);
      double distance = rho ? gibbs(*rho, x) : std::numeric_limits<double>::infinity();
      for (std::size_t i = 0; i < n_; ++i) distance += x[i] * (std::log(x[i]) - plane_[i]);
      if (!rho || !(distance < least)) {
        if (count == 0) break;
        for (double& change : step) change *= 0.5;
        continue;
      }
      least = distance;
      best = x;
      const Fractions potentials = residual_potentials(*rho, x);
      double square = 0.0;
      for (std::size_t i = 0; i < n_; ++i) {
        const double slope = std::log(x[i] * *rho) + potentials[i] - plane_[i] - distance;
        step[i] = std::clamp(-slope, -100.0, 100.0);
        square += x[i] * slope * slope;
      }
      lowest = {distance / mean_size(x), x[0], square < 1e-7};
    }
    return lowest;
  }

  const PlainFormula* formula_;
  std::size_t n_;
  double T_, P_;
  Fractions sizes_, plane_;
};

}  // namespace binodal::test
