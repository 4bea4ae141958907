// Prepares a mixture of one composition: fills the grid under its envelope, and surveys it for further phases.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/direct_flash.hpp"
#include "binodal/mixtures/solvers/detail/dome.hpp"
#include "binodal/mixtures/solvers/detail/two_phases.hpp"
#include "binodal/mixtures/solvers/envelope.hpp"

namespace binodal::detail::mix {
namespace dome_survey {

/// The row k is at ln(pc / p) = (k `row_step`)^2, so that the densities change evenly up to the critical point.
inline constexpr double row_step = 0.1;
inline constexpr int first_row = 12;
inline constexpr int last_row = 30;
/// A step along the grid that fails is halved, so many times in a row.
inline constexpr int max_halvings = 5;
/// The ratio between the temperatures at which one phase is tested. Beside a further phase, so much is left out.
inline constexpr double T_ratio = 1.08;
/// Without any row the survey starts at the envelope. It reaches this far above it.
inline constexpr double hottest = 1.5;
/// Its pressures, as multiples of the highest with two phases or else of the pseudo-critical one.
inline constexpr std::array<double, 3> pressures{1.1, 3.0, 10.0};
/// The envelope's extremes are widened by this share.
inline constexpr double envelope_margin = 1e-3;

}  // namespace dome_survey

class DomeBuilder {
 public:
  /// It borrows both.
  DomeBuilder(CaloricModel& caloric, const Vector& feed)
      : model_(caloric.model), feed_(&feed), range_(caloric.parts->range), solver_(caloric, feed) {}

  /// A feed whose `envelope` is not known gets a dome that tells nothing.
  Dome build(const std::optional<mixture::Envelope>& envelope) {
    if (!envelope) return dome_;
    dome_.pseudo_critical = pseudo_critical_point(*model_, *feed_, envelope->cricondentherm.T);
    const auto is_lost = [](const mixture::CurveEnd& end) { return end.cause == mixture::EndCause::lost; };
    if (!dome_.pseudo_critical || std::any_of(envelope->early_ends.begin(), envelope->early_ends.end(), is_lost))
      return dome_;
    dome_.sure.T_min = range_.T_min;
    if (!envelope->critical_points.empty()) fill_rows(*envelope);
    heed(*envelope);
    survey_one_phase();
    return std::move(dome_);
  }

 private:
  /// Leaves out the temperatures up to a step above `T` in K.
  void distrust(double T) { dome_.sure.T_min = std::max(dome_.sure.T_min, dome_survey::T_ratio * T); }

  void test(FlashState state) {
    if (state.T * dome_survey::T_ratio < dome_.sure.T_min) return;
    if (!is_plainly_stable(*model_, state)) distrust(state.T);
  }

  void note_freezing_of(const FlashState& state) {
    std::vector<Notice> notices;
    note_freezing(notices, *model_, state.T, state.phases[TwoPhases::liquid].x);
    if (!notices.empty()) dome_.freezing_T = std::max(dome_.freezing_T, dome_survey::T_ratio * state.T);
  }

  /// From a solved node to another pressure in Pa and quality, in halves if need be.
  std::optional<DomeNode> node_from(const DomeNode& start, double p, double quality, int halvings = 0) {
    Vector unknowns = start.unknowns;
    if (solver_.solve(unknowns, {{Variable::p, p}, {Variable::quality, quality}}))
      return DomeNode{unknowns, solver_.whole(), solver_.mass_quality()};
    if (halvings == dome_survey::max_halvings) return std::nullopt;
    const std::optional<DomeNode> middle =
        node_from(start, std::sqrt(p * start.whole.p), 0.5 * (quality + start.whole.quality), halvings + 1);
    return middle ? node_from(*middle, p, quality, halvings + 1) : std::nullopt;
  }

  /// The isobar at `p` in Pa, from the row `beside` it, or from its last node alone. Nothing unless it is an ordinary
  /// one, on which a liquid boils to its vapour as the temperature rises.
  std::optional<DomeRow> row_from(const DomeRow& beside, double p) {
    DomeRow row;
    for (std::size_t k = row.size(); k-- > 0;) {
      const std::optional<DomeNode> node =
          node_from(beside[k].unknowns.empty() ? row[k + 1] : beside[k], p, dome_qualities[k]);
      if (!node || (k + 1 < row.size() && node->whole.T > row[k + 1].whole.T * (1.0 + input_rounding)))
        return std::nullopt;
      row[k] = *node;
      const FlashState state = state_of(std::array{&solver_.phase(TwoPhases::liquid), &solver_.phase(TwoPhases::vapor)},
                                        dome_qualities[k], p);
      if (vapor_among(*model_, state.T, p, state.phases) != state.vapor) return std::nullopt;
      test(state);
      note_freezing_of(state);
    }
    return row;
  }

  /// A row that has only its dew point: that of the envelope which is nearest to `p` in Pa.
  [[nodiscard]] DomeRow seed_of(const mixture::Envelope& envelope, double p) const {
    const auto distance = [&](const mixture::BoundaryPoint& point) {
      return point.is_bubble || point.is_liquid_liquid ? infinity : std::abs(std::log(point.p / p));
    };
    const mixture::BoundaryPoint& dew =
        *std::min_element(envelope.points.begin(), envelope.points.end(),
                          [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
    DomeRow row{};
    DomeNode& node = row.back();
    for (const mixture::PhaseState* phase : {&dew.incipient, &dew.bulk}) {
      for (const std::size_t i : model_->present)
        node.unknowns.push_back(std::log(phase->rho * std::max(phase->x[i], least_fraction)));
    }
    node.unknowns.push_back(std::log(dew.T));
    node.unknowns.push_back(1.0);
    node.whole.p = dew.p;
    node.whole.quality = 1.0;
    return row;
  }

  /// Up from a middle row and then down, as far as the rows are ordinary.
  void fill_rows(const mixture::Envelope& envelope) {
    using namespace dome_survey;
    const StatePoint<double>& critical = envelope.critical_points.front();
    const auto pressure_of = [&](int k) { return critical.p * std::exp(-(k * row_step) * (k * row_step)); };
    std::vector<DomeRow>& rows = dome_.rows;
    const auto extend = [&](const DomeRow& beside, int k) {
      const std::optional<DomeRow> row =
          unless_refused([&] { return row_from(beside, pressure_of(k)); }).value_or(std::nullopt);
      if (row) rows.push_back(*row);
      return row.has_value();
    };
    if (!extend(seed_of(envelope, pressure_of(first_row)), first_row)) return;
    for (int k = first_row - 1; k > 0 && extend(rows.back(), k);) --k;
    std::reverse(rows.begin(), rows.end());
    for (int k = first_row + 1; k <= last_row && rows.back().front().whole.T > range_.T_min && extend(rows.back(), k);)
      ++k;
    std::reverse(rows.begin(), rows.end());
    if (rows.size() < 2) return rows.clear();
    dome_.critical = critical;
    dome_.sure.T_min = std::max(dome_.sure.T_min, rows.front().front().whole.T);
  }

  /// Takes the extremes of the envelope, and leaves out any part of it that the rows would take for a liquid.
  void heed(const mixture::Envelope& envelope) {
    const double wider = 1.0 + dome_survey::envelope_margin;
    dome_.two_phase_T_max = 0.0;
    double highest_p = 0.0;
    for (const mixture::BoundaryPoint& point : envelope.points) {
      dome_.two_phase_T_max = std::max(dome_.two_phase_T_max, wider * point.T);
      const bool is_in_liquid = !dome_.rows.empty() && point.p >= dome_.lowest_p() &&
                                point.T < dome_.edge_temperature(point.p, true) * (1.0 - Dome::T_margin);
      if (is_in_liquid || point.is_liquid_liquid) {
        distrust(point.T);
        dome_.boils_once = dome_.boils_once && point.is_liquid_liquid;
      } else {
        highest_p = std::max(highest_p, wider * point.p);
      }
    }
    if (dome_.rows.empty()) {
      dome_.sure.T_min = std::max(dome_.sure.T_min, dome_.two_phase_T_max);
    } else {
      dome_.two_phase_p_max = highest_p;
    }
  }

  /// From the hot end down, above the pressures of the envelope.
  void survey_one_phase() {
    using namespace dome_survey;
    const double unit = dome_.rows.empty() ? dome_.pseudo_critical->p : dome_.two_phase_p_max;
    dome_.sure.p_max = std::min(range_.p_max, pressures.back() * unit);
    for (double T = hottest * dome_.two_phase_T_max; T * T_ratio > dome_.sure.T_min; T /= T_ratio) {
      for (const double multiple : pressures) {
        const double at = std::max(T, dome_.sure.T_min);
        const double p = std::min(multiple * unit, range_.p_max);
        Point phase = Point::of(*feed_);
        if (unless_refused([&] { return Isobar(*model_, at, p).place(phase, Root::stable); }).value_or(false)) {
          test({{{{phase}, {1.0}}, at, p}});
        } else {
          distrust(at);
        }
      }
    }
  }

  Evaluator* model_;
  const Vector* feed_;
  ValidRange range_;
  TwoPhases solver_;
  Dome dome_;
};

}  // namespace binodal::detail::mix
