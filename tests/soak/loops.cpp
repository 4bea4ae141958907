// Random equations with further loops, inside the dome and beyond the liquid. The judge has the derivatives in closed
// form, finds branches on a fine mesh, and follows the saturated liquid down from the critical point in small steps. No
// solver of the library takes part in it.
#include <binodal/dynamic.hpp>
#include <cmath>
#include <optional>
#include <random>

#include "../support/bumpy.hpp"
#include "soak.hpp"

namespace binodal::test {
namespace {

struct Point {
  double p, slope, gibbs;
};

Point point_of(const Bumpy& model, double T, double rho) {
  std::array<double, 3> a{-rho / T, -1.0 / T, 0.0};
  if (model.limit == 1.0) a = {a[0] - std::log1p(-rho), a[1] + 1.0 / (1.0 - rho), 1.0 / ((1.0 - rho) * (1.0 - rho))};
  double power = 1.0 / rho;
  for (int k = 1; k <= 8 && model.limit != 1.0; ++k, power *= rho)
    a = {a[0] + power * rho * rho / k, a[1] + power * rho, a[2] + (k - 1) * power};
  for (const Bumpy::Bump& bump : model.bumps) {
    const double z = (rho - bump.centre) / bump.width;
    if (std::abs(z) > 9.0) continue;
    const double g = bump.height * std::pow(0.3 / T, bump.power) * std::exp(-z * z);
    a = {a[0] + g, a[1] - 2.0 * z * g / bump.width, a[2] + (4.0 * z * z - 2.0) * g / (bump.width * bump.width)};
  }
  return {T * rho * (1.0 + rho * a[1]), 1.0 + rho * (2.0 * a[1] + rho * a[2]), a[0] + rho * a[1] + std::log(rho)};
}

/// Where `is_past` turns true between `from` and `to`.
template <class Predicate>
double bisect(double from, double to, const Predicate& is_past) {
  for (int count = 0; count < 55; ++count) (is_past(0.5 * (from + to)) ? to : from) = 0.5 * (from + to);
  return 0.5 * (from + to);
}

using Stretch = std::array<double, 2>;

class Judge {
 public:
  Judge(const Bumpy& model, double T) : model_(&model), T_(T) {
    const double top = model.limit == 1.0 ? 1.0 - 1e-9 : model.limit;
    const double mesh = std::min(top, 1.5) / 1500.0;
    stretches.push_back({1e-100, top});
    bool rises = true;
    for (int k = 1; k < 1500; ++k) {
      if ((at(k * mesh).slope > 0.0) == rises) continue;
      const double edge = bisect((k - 1) * mesh, k * mesh, [&](double rho) { return (at(rho).slope > 0.0) != rises; });
      if (rises) stretches.back()[1] = edge;
      if (!rises) stretches.push_back({edge, top});
      rises = !rises;
    }
  }

  [[nodiscard]] Point at(double rho) const { return point_of(*model_, T_, rho); }

  [[nodiscard]] std::optional<double> root(std::size_t k, double p) const {
    if (p < at(stretches[k][0]).p || p > at(stretches[k][1]).p) return std::nullopt;
    return std::exp(
        bisect(std::log(stretches[k][0]), std::log(stretches[k][1]), [&](double x) { return at(std::exp(x)).p > p; }));
  }

  /// The pressure at which the vapour coexists with stretch `k`.
  [[nodiscard]] std::optional<double> boiling(std::size_t k) const {
    const double low = std::max(at(stretches[k][0]).p, 1e-30) * (1.0 + 1e-13);
    const double high = std::min(at(stretches[0][1]).p, at(stretches[k][1]).p) * (1.0 - 1e-13);
    const auto condenses = [&](double p) {
      return at(root(k, p).value_or(0.0)).gibbs < at(root(0, p).value_or(0.0)).gibbs;
    };
    if (!(low < high) || condenses(low) || !condenses(high)) return std::nullopt;
    return std::exp(bisect(std::log(low), std::log(high), [&](double x) { return condenses(std::exp(x)); }));
  }

  /// The stretch that holds `rho`, or zero.
  [[nodiscard]] std::size_t holding(double rho) const {
    std::size_t k = stretches.size() - 1;
    while (k > 0 && !(stretches[k][0] < rho && rho < stretches[k][1])) --k;
    return k;
  }

  std::vector<Stretch> stretches;

 private:
  const Bumpy* model_;
  double T_;
};

class Trial {
 public:
  Trial(std::uint64_t seed, Tally& tally) : generator_(seed), seed_(seed), tally_(&tally) {
    // The first bump lies in the dome and hardly shows at Tc; the second lies in the liquid or beyond it.
    bumpy_.limit = seed % 2 == 0 ? 1.0 : 1.6 * std::pow(10.0, draw(0.0, 1.0));
    const double inner = draw(0.03, 0.06);
    const double outer = draw(0.04, 0.09);
    bumpy_.bumps[0] = {draw(-0.1, 0.1) * inner * inner, draw(0.25, 0.5), inner, 10};
    bumpy_.bumps[1] = {draw(-5.0, 25.0) * outer * outer, draw(0.75, seed % 2 == 0 ? 0.88 : 1.1), outer, 1};
    model_ = bumpy_;
  }

  void run() {
    // Up in temperature until no loop starts below 1.5 times the density of the last.
    double spinodal = 0.35;
    const auto has_loop = [&](double T) {
      const Judge judge(bumpy_, T);
      if (judge.stretches[0][1] > 1.5 * spinodal) return false;
      spinodal = std::max(spinodal, judge.stretches[0][1]);
      return true;
    };
    spinodal = Judge(bumpy_, 0.26).stretches[0][1];
    double T = 0.26;
    while (has_loop(T + 2e-4)) T += 2e-4;
    const double Tc = bisect(T, T + 2e-4, [&](double t) { return !has_loop(t); });
    compare("the critical temperature", Tc, 0.0, Tc, 1e-4, [&] { return critical_point(*model_).T; });
    for (int k = 0; k < 4; ++k) check_density(Tc * draw(1.001, 2.5), 0, 0.0);

    T = 0.999 * Tc;
    double liquid = 1.3 * spinodal;
    for (int step = 1; T > 0.4 * Tc; ++step, T *= 0.997) {
      const Judge judge(bumpy_, T);
      const std::size_t k = judge.holding(liquid);
      const std::optional<double> p = k > 0 ? judge.boiling(k) : std::nullopt;
      if (!p) return;
      const double next = judge.root(k, *p).value_or(0.0);
      // Where the liquid moves this fast, the steps are too long to tell whether the curve has ended.
      if (step > 10 && std::abs(next - liquid) > 0.01) return;
      liquid = next;
      if (step % 25 != 0) continue;
      compare("the saturated liquid", T, *p, liquid, 1e-7, [&] { return saturation(*model_, T).rho_liquid; });
      check_density(T, k, *p);
    }
  }

 private:
  double draw(double low, double high) {
    return low + (high - low) * static_cast<double>(generator_() >> 11U) * 0x1p-53;
  }

  void check_density(double T, std::size_t liquid, double boiling) {
    const Judge judge(bumpy_, T);
    std::array<double, 8> p{};
    std::array<double, 8> rho{};
    for (double& value : p) value = std::pow(10.0, draw(-4.0, 1.0));
    batch::density(*model_, T, p, rho);
    for (std::size_t i = 0; i < p.size(); ++i) {
      const std::optional<double> right = judge.root(p[i] > boiling ? liquid : 0, p[i]);
      compare("the density", T, p[i], right, 1e-9, [&] { return density(*model_, T, p[i]); });
      compare("the batch density", T, p[i], right, 1e-9,
              [&] { return std::isnan(rho[i]) ? density(*model_, T, -1.0) : rho[i]; });
    }
  }

  template <class Solve>
  void compare(const char* what, double T, double p, std::optional<double> right, double tolerance,
               const Solve& solve) {
    ++tally_->cases;
    const std::optional<double> found = if_exists(solve);
    ++(found ? tally_->answers : tally_->refusals["beyond the end of a phase, in an equation with further loops"]);
    if (found.has_value() == right.has_value() && (!found || std::abs(*found / *right - 1.0) < tolerance)) return;
    tally_->wrong.push_back(
        detail::join({"loops, seed ", seed_, " at T = ", T, " and p = ", p, ": ", what, " is ",
                      found.value_or(detail::not_a_number), ", not ", right.value_or(detail::not_a_number)}));
  }

  std::mt19937_64 generator_;
  std::uint64_t seed_;
  Tally* tally_;
  Bumpy bumpy_{};
  std::optional<DynamicModel> model_;
};

}  // namespace

void soak_further_loops(std::uint64_t seed, Tally& tally) { Trial(seed, tally).run(); }

}  // namespace binodal::test
