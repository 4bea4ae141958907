// A `Blend` as a table sees it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <utility>

#include "binodal/mixtures/solvers/blend.hpp"
#include "binodal/mixtures/solvers/detail/guided_flash.hpp"
#include "binodal/tables/detail/exact_fluid.hpp"

namespace binodal::detail::mix {

class HeldBlend final : public ExactFluid {
 public:
  explicit HeldBlend(mixture::Blend blend)
      : blend_(std::move(blend)),
        feed_(blend_.fluid().model(), blend_.mole_fractions()),
        caloric_(*feed_.model, blend_.fluid().parts()),
        guided_(caloric_, feed_.z, blend_.dome()) {
    const Dome& dome = blend_.dome();
    describer = {
        blend_.molar_mass(), dome.pseudo_critical.value_or(StatePoint<double>{}), blend_.fluid().valid_range(), {}};
    R = feed_.model->R;
    has_glide = true;
    reach = dome.sure;
    if (!dome.rows.empty()) take_rows(dome);
  }

  [[nodiscard]] State flash(bool is_isobar, double x, double y, Basis basis) const override {
    const auto [first, second] = inputs_of(is_isobar, x, y);
    return blend_.flash(first, second, basis).whole();
  }

  [[nodiscard]] StateDerivatives derivatives(const State& state) const override {
    return blend_.fluid().derivatives(blend_.flash({Variable::T, state.T}, {Variable::rho, state.molar_density}));
  }

  [[nodiscard]] std::optional<Equilibrium> equilibrium(bool is_isobar, double x, double y) const override {
    const State s = flash(is_isobar, x, y, Basis::molar);
    Equilibrium e = one_phase(s.T, s.molar_density);
    e.T = s.T;
    e.rho = s.molar_density;
    e.has_two_phases = s.region == Region::two_phase;
    return e;
  }

  [[nodiscard]] Equilibrium one_phase(double T, double rho) const override { return guided_.one_phase(T, rho); }

  [[nodiscard]] double density_at(double T, double p, Phase side) const override {
    Isobar isobar(*feed_.model, T, p);
    Point phase = Point::of(feed_.z);
    const Root branch = side == Phase::liquid ? Root::liquid : Root::vapor;
    if (!isobar.place(phase, side == Phase::stable ? Root::stable : branch)) isobar.fail_without_phase();
    return phase.rho;
  }

  [[nodiscard]] Equilibrium at_quality(const Given& given, double quality) const override {
    const InputPair pair{given, {Variable::quality, quality}};
    if (!guided_.solve_two_phases(pair)) fail(ErrorCode::no_convergence, {"no state was found with ", text_of(pair)});
    return guided_.two_phases.whole_with_slopes();
  }

  [[nodiscard]] std::optional<TwoPhaseSample> two_phases_at(bool is_isobar, double x, double y,
                                                            double /*T_start*/) const override {
    if (!guided_.solve_two_phases(inputs_of(is_isobar, x, y))) return std::nullopt;
    TwoPhases& both = guided_.two_phases;
    return TwoPhaseSample{is_isobar ? both.whole() : both.whole_with_slopes(), both.phase(TwoPhases::liquid).values.rho,
                          both.phase(TwoPhases::vapor).values.rho, both.mass_quality()};
  }

 private:
  /// The table's dome ends where the dew line turns back, or else at the last row. It starts where a whole isotherm
  /// lies on the rows, and where no liquid would freeze.
  void take_rows(const Dome& dome) {
    std::size_t last = 0;
    const auto dew_T = [&](std::size_t k) { return dome.rows[k].back().whole.T; };
    const auto is_rising = [&](std::size_t k) { return k + 1 == dome.rows.size() || dew_T(k + 1) > dew_T(k); };
    while (last + 1 < dome.rows.size() && is_rising(last) && is_rising(last + 1)) ++last;
    const DomeRow& row = dome.rows[last];
    lowest_p = dome.lowest_p();
    top = {row.front().whole.p, {row.front().whole.T, row.back().whole.T}};
    cap = {top.T[0] * (1.0 - Dome::T_margin), dome.two_phase_T_max * (1.0 + Dome::T_margin), top.p,
           dome.two_phase_p_max * (1.0 + Dome::T_margin)};
    reach.T_min = std::max({reach.T_min, dew_T(0), dome.freezing_T});
    if (reach.T_min >= cap.x_low) reach.T_min = std::max(dome.sure.T_min, cap.x_high);
  }

  mixture::Blend blend_;
  // Only the building of a table, which is one thread's work, uses these.
  Feed feed_;
  CaloricModel caloric_;
  mutable GuidedFlash guided_;
};

}  // namespace binodal::detail::mix
