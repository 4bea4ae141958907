// Flashes of random Peng-Robinson mixtures, checked by a brute-force search of the tangent plane. The check has its own
// closed-form fugacities and cubic roots, so nothing of the library takes part in it.
#include <algorithm>
#include <binodal/mixtures/models/cubic.hpp>
#include <binodal/mixtures/solvers/flash.hpp>
#include <numeric>
#include <random>

#include "../benchmarks/user_mixture.hpp"
#include "soak.hpp"

namespace binodal::test {
namespace {

using Numbers = std::vector<double>;

class ClosedForm {
 public:
  ClosedForm(const UserPengRobinson& model, double T, double p)
      : n_(model.components()), A_(n_ * n_), B_(n_), sums_(n_), ln_f_(n_) {
    Numbers root(n_);
    for (std::size_t i = 0; i < n_; ++i) {
      const double w = model.omega[i];
      const double t = T / model.Tc[i];
      root[i] = std::abs(1.0 + (0.37464 + 1.54226 * w - 0.26992 * w * w) * (1.0 - std::sqrt(t))) *
                std::sqrt(0.45723552892138218 * p / model.pc[i]) / t;
      B_[i] = 0.07779607390388846 * p / model.pc[i] / t;
    }
    for (std::size_t i = 0, k = 0; i < n_; ++i) {
      A_[i * n_ + i] = root[i] * root[i];
      for (std::size_t j = i + 1; j < n_; ++j)
        A_[i * n_ + j] = A_[j * n_ + i] = root[i] * root[j] * (1.0 - model.kij[k++]);
    }
  }

  /// ln(f / p) at the root `Z`, or without one at the root of least Gibbs energy.
  const Numbers& ln_fugacities(const Numbers& x, double Z = 0.0) {
    double A = 0.0;
    double B = 0.0;
    for (std::size_t i = 0; i < n_; ++i) {
      sums_[i] = std::inner_product(x.begin(), x.end(), &A_[i * n_], 0.0);
      A += x[i] * sums_[i];
      B += x[i] * B_[i];
    }
    constexpr double root2 = std::numbers::sqrt2;
    const auto spread = [&](double z) {
      return std::log1p(2.0 * root2 * B / (z + (1.0 - root2) * B)) / (2.0 * root2 * B);
    };
    if (Z == 0.0) {
      const auto gibbs = [&](double z) { return z - std::log(z - B) - A * spread(z); };
      const double low = root_from(B, A, B);
      const double high = root_from(1.0 + B, A, B);
      Z = low > B && !(gibbs(high) <= gibbs(low)) ? low : high;
    }
    for (std::size_t i = 0; i < n_; ++i)
      ln_f_[i] =
          std::log(x[i]) + B_[i] / B * (Z - 1.0) - std::log(Z - B) - (2.0 * sums_[i] - A * B_[i] / B) * spread(Z);
    return ln_f_;
  }

  /// The least height above `plane` on the way down from `x`, by so many substitutions.
  double lowest_from(Numbers x, const Numbers& plane, int steps) {
    double lowest = 1.0;
    for (int count = 0; count <= steps; ++count) {
      const double sum = std::accumulate(x.begin(), x.end(), 0.0);
      for (double& value : x) value = std::max(value / sum, 1e-200);
      ln_fugacities(x);
      double height = 0.0;
      for (std::size_t i = 0; i < n_; ++i) {
        height += x[i] * (ln_f_[i] - plane[i]);
        x[i] *= std::exp(std::min(plane[i] - ln_f_[i], 200.0));
      }
      if (std::isnan(height)) throw std::runtime_error("the judge has no tangent-plane distance at a trial");
      lowest = std::min(lowest, height);
    }
    return lowest;
  }

 private:
  /// The outer root on the side of `z`, or NaN: from outside, Newton's method on a cubic is monotonic.
  static double root_from(double z, double A, double B) {
    const bool is_low = z == B;
    for (int count = 0; count < 200; ++count) {
      const double slope = (3.0 * z + 2.0 * (B - 1.0)) * z + A - B * (3.0 * B + 2.0);
      if (!(slope > 0.0) || (is_low ? 3.0 * z > 1.0 - B + 1e-3 && count > 0 : 3.0 * z < 1.0 - B - 1e-3)) break;
      const double step = (((z + B - 1.0) * z + A - B * (3.0 * B + 2.0)) * z - B * (A - B - B * B)) / slope;
      z -= step;
      if (std::abs(step) < 1e-13 * z) return z;
    }
    return std::numeric_limits<double>::quiet_NaN();
  }

  std::size_t n_;
  Numbers A_, B_, sums_, ln_f_;
};

/// Empty if the state is right.
template <class Uniform>
std::string fault_of(const UserPengRobinson& model, const mixture::Flash& state, const Numbers& z,
                     const Uniform& uniform) {
  const std::size_t n = z.size();
  ClosedForm exact(model, state.T, state.p);
  // A fraction below 1e-250 is given as zero, so there the fugacity at 1e-249 must be too high.
  const auto of_phase = [&](const mixture::PhaseState& phase) {
    Numbers x = phase.x;
    std::replace(x.begin(), x.end(), 0.0, 1e-249);
    return exact.ln_fugacities(x, state.p / (phase.rho * UserPengRobinson::R * state.T));
  };
  Numbers plane = of_phase(state.phases[0]);
  for (const mixture::PhaseState& phase : state.phases) {
    const Numbers own = of_phase(phase);
    for (std::size_t i = 0; i < n; ++i) plane[i] = std::min(plane[i], own[i]);
  }
  Numbers rest = z;
  for (const mixture::PhaseState& phase : state.phases) {
    const Numbers own = of_phase(phase);
    for (std::size_t i = 0; i < n; ++i) {
      if (!(phase.x[i] == 0.0 ? own[i] > plane[i] : std::abs(own[i] - plane[i]) < 1e-8)) return "the fugacities differ";
      rest[i] -= phase.fraction * phase.x[i];
    }
    if (!(phase.fraction > 0.0) || exact.lowest_from(phase.x, plane, 0) < -1e-8)
      return "a phase is empty, or on the wrong root";
  }
  for (std::size_t i = 0; i < n; ++i) {
    if (!(std::abs(rest[i]) < 1e-10 * z[i])) return "the moles do not add up";
  }
  double lowest = 0.0;
  for (int k = -600; k <= 600 && n == 2; ++k)
    lowest = std::min(lowest, exact.lowest_from({1.0, std::exp(0.005 * k + 1e-7 * k * k * k)}, plane, 0));
  for (std::size_t k = 0; k < 60 + 10 * n; ++k) {
    Numbers x(n, 1e-8);
    for (std::size_t i = 0; i < n && k >= n; ++i)
      x[i] = std::pow(uniform(), k % 3 == 0 ? 8.0 : 1.5) * (k % 4 == 0 ? z[i] : 1.0);
    if (k < n) x[k] = 1.0;
    lowest = std::min(lowest, exact.lowest_from(x, plane, 12));
  }
  return lowest < -1e-8 ? detail::join({"a phase lies ", -lowest, " below the plane"}) : "";
}

}  // namespace

void soak_cubic_mixture(std::uint64_t seed, Tally& tally) {
  std::mt19937_64 random(seed);
  const auto uniform = [&] { return (static_cast<double>(random() >> 11U) + 0.5) * 0x1p-53; };
  const std::size_t n = std::array<std::size_t, 8>{2, 2, 2, 3, 3, 4, 6, 10}[random() % 8];
  UserPengRobinson model;
  std::vector<PengRobinson> pure;
  for (std::size_t i = 0; i < n; ++i) {
    // From nitrogen to decane, and now and then hydrogen or water.
    const double size = uniform();
    std::array c{120.0 + 500.0 * size, (2e6 + 6e6 * uniform()) * (1.0 - 0.5 * size), 0.4 * size + 0.08 * uniform()};
    if (const double kind = uniform(); kind < 0.12)
      c = kind < 0.04 ? std::array{33.19, 1.313e6, -0.216} : std::array{647.1, 22.06e6, 0.344};
    model.Tc.push_back(c[0]);
    model.pc.push_back(c[1]);
    model.omega.push_back(c[2]);
    pure.push_back(PengRobinson({c[0], c[1], c[2]}));
    for (std::size_t j = 0; j < i; ++j)
      model.kij.push_back(uniform() < 0.15 ? 0.5 * uniform() : 0.16 * uniform() - 0.04);
  }
  const mixture::PengRobinson built_in(pure, model.kij);
  for (std::size_t count = 0; count < cases_per_model; ++count, ++tally.cases) {
    Numbers z(n);
    for (double& value : z) value = uniform() < 0.05 ? 1e-10 : -std::log(uniform());
    const double sum = std::accumulate(z.begin(), z.end(), 0.0);
    for (double& value : z) value /= sum;
    const double T =
        std::max(100.0, std::inner_product(z.begin(), z.end(), model.Tc.begin(), 0.0) * (0.45 + 0.65 * uniform()));
    const double p = 4e7 * std::pow(1e-4, uniform() * uniform());
    std::string fault;
    try {
      const mixture::Flash state = count == 0 ? mixture::flash(model, T, p, z) : mixture::flash(built_in, T, p, z);
      ++tally.answers;
      ++tally.phase_counts[state.phases.size()];
      fault = fault_of(model, state, z, uniform);
    } catch (const Error& error) {
      fault = error.what();
    }
    if (!fault.empty())
      tally.wrong.push_back(
          detail::join({"seed ", seed, ", case ", count, ", ", n, " components at ", T, " K and ", p, " Pa: ", fault}));
  }
}

}  // namespace binodal::test
