// Questions to random mixtures: flashes from every pair, boundaries, critical points, envelopes and diagrams. They are
// held against a brute-force judge and against each other. A wrong refusal is a fault, and so is a slow answer.
#include <algorithm>
#include <binodal/mixtures/solvers/binary_diagram.hpp>
#include <binodal/mixtures/solvers/boundary.hpp>
#include <binodal/mixtures/solvers/envelope.hpp>
#include <binodal/mixtures/solvers/global_diagram.hpp>
#include <binodal/mixtures/solvers/ternary_diagram.hpp>
#include <ctime>
#include <map>
#include <numeric>

#include "mixture_draws.hpp"
#include "soak.hpp"

namespace binodal::test {
namespace {

/// In seconds of the thread's own processor time.
constexpr double longest_question = 3.0;

double processor_seconds() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) + 1e-9 * static_cast<double>(now.tv_nsec);
}

bool is_close(double a, double b, double tolerance) { return std::abs(a / b - 1.0) < tolerance; }
bool lacks_liquid(std::span<const Notice> notices) { return has_notice(notices, NoticeCode::missing_liquid); }

/// One feed at one state, and the curves through it.
class MixtureCase {
 public:
  MixtureCase(const DrawnMixture& mixture, std::mt19937_64& random, Tally& tally, const std::string& label)
      : mixture_(&mixture),
        model_(mixture.fluid.model()),
        random_(&random),
        tally_(&tally),
        z_(draw_feed(mixture, random)) {
    const double Tc = std::inner_product(z_.begin(), z_.end(), mixture.Tc.begin(), 0.0);
    T_ = std::max(65.0, Tc * (0.42 + 0.8 * draw_share(random)));
    p_ = 4e7 * std::pow(1e-4, draw_share(random) * std::sqrt(draw_share(random)));
    label_ = detail::join({label, ", ", mixture.name, " at ", T_, " K and ", p_, " Pa, z ="});
    for (const double x : z_) label_ += detail::join({" ", x});
  }

  void ask_for_state() {
    check("flash", [&] {
      try {
        state_ = timed([&] { return mixture_->fluid.from_T_p(T_, p_, z_); });
      } catch (const Error& error) {
        const MixtureJudge judge(mixture_->formula, z_.size(), T_, p_);
        if (error.code() != ErrorCode::no_such_state || judge.has_room_for(z_)) throw;
        ++tally_->refusals["a liquid is missing, and no stable phase holds the feed"];
        return std::string();
      }
      ++tally_->phase_counts[state_->phases.size()];
      if (std::ranges::any_of(state_->notices,
                              [](const Notice& notice) { return notice.text.starts_with("the state is so super"); })) {
        ++tally_->refusals["a liquid is missing, and the answer says that it is not stable"];
        return std::string();
      }
      return fault_of(*state_);
    });
  }

  /// With `may_scan`, also from the pairs that can have several states.
  void ask_from_other_pair(bool may_scan) {
    using enum Variable;
    if (!state_ || lacks_liquid(state_->notices)) return;
    const mixture::CaloricFlash& state = *state_;
    std::vector<std::array<Variable, 2>> pairs{{p, h},   {p, s},   {p, u}, {T, rho}, {rho, u},
                                               {rho, h}, {rho, s}, {h, s}, {s, u}};
    if (may_scan) pairs = {{p, rho}, {T, h}, {T, s}, {T, u}};
    if (may_scan && state.region == Region::two_phase && is_quality_telling(state)) {
      pairs.insert(pairs.end(), 4, {p, quality});
      pairs.insert(pairs.end(), 4, {T, quality});
      pairs.insert(pairs.end(), {{rho, quality}, {h, quality}, {s, quality}});
    }
    const auto [first, second] = pairs[(*random_)() % pairs.size()];
    const std::array values{state.T, state.p, state.rho, state.h, state.s, state.u, state.quality};
    const Given a{first, values[static_cast<std::size_t>(first)]};
    const Given b{second, values[static_cast<std::size_t>(second)]};
    // The cv of Dieterici's dense liquid falls below that of an atom, and on to negative values, at which no flash
    // ends.
    for (const mixture::PhaseState& phase : state.phases) {
      const auto properties = if_exists([&] { return mixture_->fluid.properties(T_, phase.rho, phase.x); });
      if (!properties || (properties->cv < 1.5 * gas_constant && mixture_->name.starts_with("dieterici"))) return;
    }
    check(detail::join({detail::words_for(first).name, " with ", detail::words_for(second).name}), [&] {
      const auto found = timed([&] { return mixture_->fluid.all_states(a, b, z_); });
      const auto is_same = [&](const mixture::CaloricFlash& other) {
        return is_close(other.T, state.T, 1e-6) && is_close(other.rho, state.rho, 1e-4);
      };
      if (std::any_of(found.begin(), found.end(), is_same)) return std::string();
      if (found.empty()) return std::string("it finds no state");
      // A state without a notice hides those with one.
      if (!state.is_in_range && found[0].is_in_range) return fault_of(found[0]);
      // With a negative cv between them, two states have one energy, and a flash gives either.
      if (!may_scan && mixture_->name.starts_with("dieterici")) return fault_of(found[0]);
      return detail::join({"it finds only others, such as ", found[0].T, " K and ", found[0].p, " Pa"});
    });
  }

  /// Around its envelope, the prepared feed must have the states of the unprepared one.
  void ask_prepared() {
    using enum Variable;
    check("prepared", [&]() -> std::string {
      const mixture::Blend blend(mixture_->fluid, z_);
      for (int count = 0; count < 24; ++count) {
        const double p = 1e7 * std::pow(1e-3, draw_share(*random_));
        const auto state = detail::unless_refused([&] {
          const auto boiling = blend.guided_flash({Variable::p, p}, {quality, draw_share(*random_)}, Basis::molar);
          const double spread = (boiling ? 0.03 : 0.5) * (2.0 * draw_share(*random_) - 1.0) * draw_share(*random_);
          return mixture_->fluid.from_T_p((boiling ? boiling->T : T_) * std::exp(spread), p, z_);
        });
        if (!state || !state->is_in_range) continue;
        for (const auto& [a, b] : {std::pair<Given, Given>{{T, state->T}, {Variable::p, p}},
                                   {{Variable::p, p}, {h, state->h}},
                                   {{rho, state->rho}, {u, state->u}}}) {
          // With a negative cv between them, two states have one energy.
          if (a.variable != T && mixture_->name.starts_with("dieterici")) continue;
          const auto found = blend.guided_flash(a, b, Basis::molar);
          if (found && !(is_close(found->T, state->T, 1e-6) && is_close(found->rho, state->rho, 1e-4) &&
                         found->phases.size() == state->phases.size() && found->region == state->region))
            return detail::join({"it has ", found->phases.size(), " phases at ", found->T, " K and ", found->rho,
                                 " mol/m3, for ", state->phases.size(), " at ", state->T, " K, ", state->rho,
                                 " mol/m3 and ", p, " Pa"});
        }
      }
      return "";
    });
  }

  /// Next to a critical point, a second phase lies close beside the first. A feed just inside either end of a tie line
  /// must split as the line does.
  void ask_beside_critical_points() {
    for (const StatePoint<>& point : critical_) {
      const double reach = std::pow(10.0, -2.0 * draw_share(*random_));
      const double T = point.T * (1.0 + 0.1 * reach * (draw_share(*random_) - 0.5));
      const double p = point.p * std::exp(reach * (draw_share(*random_) - 0.5));
      check("tie line", [&]() -> std::string {
        const auto tie = if_exists([&] { return mixture::flash(model_, T, p, z_); });
        if (!tie || tie->phases.size() != 2 || lacks_liquid(tie->notices)) return "";
        // Closer to the critical point, so little of a phase gains less Gibbs energy than rounding.
        const auto are_alike = [](double a, double b) { return is_close(a, b, 0.03); };
        if (std::ranges::equal(tie->phases[0].x, tie->phases[1].x, are_alike) &&
            are_alike(tie->phases[0].rho, tie->phases[1].rho))
          return "";
        for (const double share : {0.003, 0.1, 0.9, 0.997}) {
          std::vector<double> z(z_.size());
          for (std::size_t i = 0; i < z.size(); ++i) z[i] = std::lerp(tie->phases[0].x[i], tie->phases[1].x[i], share);
          const mixture::Flash state = timed([&] { return mixture::flash(model_, T, p, z); });
          if (state.phases.size() != 2 || !(std::abs(state.phases[1].fraction - share) < 1e-3))
            return detail::join({"the share ", share, " splits otherwise at ", T, " K and ", p, " Pa"});
        }
        return "";
      });
    }
  }

  /// Between two edges, the feed must be one phase everywhere or nowhere.
  void ask_for_boundaries(bool is_isotherm) {
    check(is_isotherm ? "boundaries at T" : "boundaries at p", [&] {
      const mixture::Bounds bounds{0.8 * T_, 1.5 * T_, 1e2, 6e7};
      const auto points = timed([&] {
        return is_isotherm ? mixture::boundary_points_at_T(model_, T_, z_, bounds)
                           : mixture::boundary_points_at_p(model_, p_, z_, bounds);
      });
      for (const mixture::BoundaryPoint& point : points) {
        if (std::string fault = fault_of(point); !fault.empty()) return fault;
      }
      std::map<std::ptrdiff_t, bool> is_one_phase;
      for (int count = 0; count < 24; ++count) {
        const double share = draw_share(*random_);
        const double T = is_isotherm ? T_ : std::lerp(bounds.T_min, bounds.T_max, share);
        const double p = is_isotherm ? bounds.p_max * std::pow(bounds.p_min / bounds.p_max, share * share) : p_;
        const auto state = if_exists([&] { return mixture::flash(model_, T, p, z_); });
        if (!state || lacks_liquid(state->notices)) continue;
        const auto before = std::count_if(points.begin(), points.end(),
                                          [&](const auto& point) { return is_isotherm ? point.p < p : point.T < T; });
        if (is_one_phase.emplace(before, state->phases.size() == 1).first->second != (state->phases.size() == 1))
          return detail::join({"an edge is missing next to ", T, " K and ", p, " Pa"});
      }
      return std::string();
    });
  }

  void ask_for_critical_points() {
    check("critical points", [&] {
      critical_ = timed([&] { return mixture::critical_points(model_, z_); });
      for (const StatePoint<>& point : critical_) {
        const auto state = mixture::flash(model_, point.T, point.p, z_);
        const std::string fault = judged(point.T, point.p, {{point.rho, z_}}, state.notices);
        if (!fault.empty()) return fault;
      }
      return std::string();
    });
  }

  /// After the critical points, which must include its own.
  void ask_for_envelope() {
    check("envelope", [&]() -> std::string {
      const auto envelope = timed([&] { return if_exists([&] { return mixture::envelope(model_, z_); }); });
      if (!envelope) return state_ && state_->region == Region::two_phase && p_ > 1e4 ? "it is denied" : "";
      for (const StatePoint<>& own : envelope->critical_points) {
        const auto is_same = [&](const StatePoint<>& other) { return is_close(other.T, own.T, 1e-6); };
        if (std::none_of(critical_.begin(), critical_.end(), is_same))
          return detail::join({"its critical point at ", own.T, " K is denied"});
      }
      // An envelope that grazes a line of critical points has phases that rounding cannot tell apart, and says so.
      std::vector<mixture::CurveEnd> ends = envelope->early_ends;
      const std::size_t grazing = std::erase_if(ends, [&](const mixture::CurveEnd& end) {
        return end.cause == mixture::EndCause::lost && std::ranges::any_of(envelope->points, [&](const auto& point) {
                 return point.T == end.T && is_close(point.bulk.rho, point.incipient.rho, 0.01);
               });
      });
      if (grazing > 0) ++tally_->refusals["an envelope is lost next to a critical point, and says so"];
      if (std::string fault = fault_of(ends); !fault.empty()) return fault;
      const std::size_t place = (*random_)() % envelope->points.size();
      const mixture::BoundaryPoint& point = envelope->points[place];
      // The judge's scan is too coarse to tell just where the model's liquid begins.
      const auto is_here = [&](const mixture::CurveEnd& end) {
        return is_close(end.T, point.T, 0.02) && is_close(end.p, point.p, 0.1);
      };
      if (std::ranges::any_of(envelope->early_ends, is_here)) return "";
      if (std::string fault = fault_of(point); !fault.empty()) return fault;
      // The isotherm between it and the next point must cross the envelope there.
      if (place + 1 == envelope->points.size() || std::ranges::count(envelope->breaks, place + 1) > 0) return "";
      const mixture::BoundaryPoint& next = envelope->points[place + 1];
      if (!point.notices.empty() || !next.notices.empty() || is_close(point.T, next.T, 1e-5)) return "";
      const auto [low, high] = std::minmax(point.p, next.p);
      if (!mixture::boundary_points_at_T(model_, 0.5 * (point.T + next.T), z_,
                                         {.p_min = 0.99 * low, .p_max = 1.01 * high})
               .empty())
        return "";
      return detail::join({"no boundary point follows its point at ", point.T, " K and ", point.p, " Pa"});
    });
  }

  /// A flash into two phases must lie in one of its regions.
  void ask_for_diagram(bool is_isotherm) {
    check(is_isotherm ? "diagram at T" : "diagram at p", [&]() -> std::string {
      const mixture::BinaryDiagram diagram = timed([&] {
        return is_isotherm ? mixture::binary_diagram_at_T(model_, T_, {.p_max = 1e8})
                           : mixture::binary_diagram_at_p(model_, p_, {.T_min = 0.8 * T_});
      });
      if (std::string fault = fault_of(diagram.early_ends); !fault.empty()) return fault;
      const double level = is_isotherm ? p_ : T_;
      const auto level_of = [&](const mixture::TieLine& line) { return is_isotherm ? line.p : line.T; };
      int holders = 0;
      for (const std::vector<mixture::TieLine>& region : diagram.regions) {
        for (std::size_t k = 1; k < region.size(); ++k) {
          const auto [low, high] =
              std::minmax({region[k - 1].x[0], region[k - 1].x[1], region[k].x[0], region[k].x[1]});
          holders += static_cast<int>((level_of(region[k - 1]) - level) * (level_of(region[k]) - level) <= 0.0 &&
                                      z_[0] >= low && z_[0] <= high);
        }
        const mixture::TieLine& line = region[(*random_)() % region.size()];
        // The second fraction has lost its digits in the first.
        if (std::max(line.x[0], line.x[1]) > 1.0 - 1e-8 || line.x[0] == line.x[1]) continue;
        const std::string fault = judged(
            line.T, line.p, {{line.rho[0], {line.x[0], 1.0 - line.x[0]}}, {line.rho[1], {line.x[1], 1.0 - line.x[1]}}},
            diagram.notices);
        if (!fault.empty()) return fault;
      }
      const bool is_split = state_ && state_->phases.size() == 2 && std::min(z_[0], z_[1]) > 1e-8;
      return is_split && holders == 0 && !lacks_liquid(state_->notices) ? "no region has the flash" : "";
    });
  }

  /// One state of each line.
  void ask_for_map() {
    check("global diagram", [&]() -> std::string {
      const mixture::GlobalDiagram map = mixture::global_diagram(model_, {.T_min = 0.8 * T_});
      const auto judge_middle = [&](const auto& line) {
        const std::size_t k = line.T.size() / 2;
        return judged_binary(line.T[k], line.p[k], line.x[k], line.rho[k], map.notices);
      };
      std::string fault;
      for (const auto& line : map.three_phase_lines) fault += judge_middle(line);
      for (const auto& line : map.azeotropic_lines) fault += judge_middle(line);
      for (const mixture::CriticalLine& line : map.critical_lines) {
        const std::size_t k = (*random_)() % line.T.size();
        if (line.is_stable[k] && !is_stable_point(line.T[k], line.p[k], line.x[k], line.rho[k]))
          fault += "a critical point is not stable";
      }
      return fault;
    });
  }

  void ask_for_ternary_diagram() {
    check("ternary diagram", [&]() -> std::string {
      const mixture::TernaryDiagram diagram = timed([&] { return mixture::ternary_diagram(model_, T_, p_); });
      const auto judge = [&](const auto& state) {
        std::vector<JudgedPhase> phases;
        for (std::size_t k = 0; k < state.x.size(); ++k) {
          if (*std::min_element(state.x[k].begin(), state.x[k].end()) == 0.0) return std::string();
          phases.push_back({state.rho[k], {state.x[k].begin(), state.x[k].end()}});
        }
        return judged(T_, p_, phases, diagram.notices);
      };
      std::string fault;
      for (const auto& region : diagram.regions) fault += judge(region[region.size() / 2]);
      for (const auto& triangle : diagram.triangles) fault += judge(triangle);
      const bool is_split = state_ && state_->phases.size() > 1 && !lacks_liquid(state_->notices);
      if (is_split && diagram.regions.empty()) return "no region has the flash";
      return is_split && state_->phases.size() == 3 && diagram.triangles.empty() ? "no triangle has the flash" : fault;
    });
  }

 private:
  std::string judged_binary(double T, double p, std::span<const double> x, std::span<const double> rho,
                            std::span<const Notice> notices) {
    std::vector<JudgedPhase> phases;
    for (std::size_t k = 0; k < x.size(); ++k) {
      // The second fraction has lost its digits in the first.
      if (x[k] > 1.0 - 1e-8 || x[k] == 0.0) return "";
      phases.push_back({rho[k], {x[k], 1.0 - x[k]}});
    }
    return judged(T, p, phases, notices);
  }

  /// Whether a flash finds no phase that is far from this one.
  [[nodiscard]] bool is_stable_point(double T, double p, double x, double rho) const {
    const auto is_far = [&](const mixture::PhaseState& phase) {
      return phase.fraction > 1e-3 && std::abs(phase.x[0] - x) + std::abs(phase.rho / rho - 1.0) > 0.1;
    };
    const std::vector<mixture::PhaseState> phases = mixture::flash(model_, T, p, {x, 1.0 - x}).phases;
    return std::none_of(phases.begin(), phases.end(), is_far);
  }

  /// Beside a liquid that neither evaporates nor dissolves anything, the quality has too few digits to settle a state.
  [[nodiscard]] bool is_quality_telling(const mixture::CaloricFlash& state) const {
    const auto changes = [&](double T, double p) {
      const auto other = if_exists([&] { return mixture_->fluid.from_T_p(T, p, z_); });
      return other && std::abs(other->quality - state.quality) > 1e-7;
    };
    return changes(1.01 * T_, p_) && changes(T_, 1.1 * p_);
  }

  template <class Question>
  void check(const std::string& name, const Question& question) {
    ++tally_->cases;
    std::string fault;
    slowest_ = 0.0;
    try {
      fault = question();
      ++tally_->answers;
    } catch (const Error& error) {
      fault = error.what();
    }
    if (slowest_ > longest_question) fault += detail::join({" it took ", slowest_, " s"});
    tally_->slowest_question = std::max(tally_->slowest_question, slowest_);
    if (!fault.empty()) tally_->wrong.push_back(name + ": " + fault + "; " + label_);
  }

  template <class Solve>
  std::invoke_result_t<Solve> timed(const Solve& solve) {
    const double start = processor_seconds();
    auto result = solve();
    slowest_ = std::max(slowest_, processor_seconds() - start);
    return result;
  }

  std::string judged(double T, double p, const std::vector<JudgedPhase>& phases, std::span<const Notice> notices) {
    std::mt19937_64 random((*random_)());
    const std::string fault =
        MixtureJudge(mixture_->formula, z_.size(), T, p).fault_of(phases, lacks_liquid(notices), random);
    return fault.empty() ? "" : detail::join({fault, ", at ", T, " K and ", p, " Pa"});
  }

  std::string fault_of(const mixture::Flash& state) {
    std::vector<JudgedPhase> phases;
    std::vector<double> rest = z_;
    for (const mixture::PhaseState& phase : state.phases) {
      if (!(phase.fraction > 0.0)) return "a phase is empty";
      phases.push_back({phase.rho, phase.x});
      for (std::size_t i = 0; i < rest.size(); ++i) rest[i] -= phase.fraction * phase.x[i];
    }
    for (std::size_t i = 0; i < rest.size(); ++i) {
      if (!(std::abs(rest[i]) < 1e-9 * z_[i])) return "the moles do not add up";
    }
    return judged(state.T, state.p, phases, state.notices);
  }

  std::string fault_of(const mixture::BoundaryPoint& point) {
    if (has_notice(point.notices, NoticeCode::incomplete_curve)) return point.notices.back().text;
    return judged(point.T, point.p, {{point.bulk.rho, point.bulk.x}, {point.incipient.rho, point.incipient.x}},
                  point.notices);
  }

  /// A curve may end where the model's liquid does, but must not be lost.
  static std::string fault_of(const std::vector<mixture::CurveEnd>& ends) {
    for (const mixture::CurveEnd& end : ends) {
      if (end.cause == mixture::EndCause::lost) return detail::join({"it is lost at ", end.T, " K and ", end.p, " Pa"});
    }
    return "";
  }

  const DrawnMixture* mixture_;
  MixtureView model_;
  std::mt19937_64* random_;
  Tally* tally_;
  std::vector<double> z_;
  double T_ = 0.0, p_ = 0.0;
  std::string label_;
  std::optional<mixture::CaloricFlash> state_;
  std::vector<StatePoint<>> critical_;
  double slowest_ = 0.0;
};

}  // namespace

void soak_mixture(std::uint64_t seed, Tally& tally) {
  if (seed % seeds_per_cubic_mixture == 0) return soak_cubic_mixture(seed, tally);
  std::mt19937_64 random(seed);
  const DrawnMixture mixture = draw_mixture(seed, random);
  for (std::size_t count = 0; count < cases_per_model / 2; ++count) {
    // Each feed has numbers of its own, so that a change in one answer leaves the other cases as they are.
    std::mt19937_64 own(random());
    MixtureCase feed(mixture, own, tally, detail::join({"seed ", seed, ", feed ", count}));
    const std::uint64_t curve = count == 0 ? own() % 16 : 16;
    const bool is_isotherm = own() % 2 == 0;
    feed.ask_for_state();
    feed.ask_from_other_pair(count == 1 && own() % 2 == 0);
    if (curve < 4) feed.ask_for_boundaries(is_isotherm);
    if (curve == 4 || curve == 5) feed.ask_for_critical_points();
    if (curve == 4 || curve == 5) feed.ask_for_envelope();
    for (int k = 0; k < 8; ++k) feed.ask_beside_critical_points();
    if (curve >= 7 && curve < 12 && mixture.chain_size == 1.0) feed.ask_prepared();
    if (curve == 6 && mixture.Tc.size() == 2) feed.ask_for_diagram(is_isotherm);
    if (curve == 12 && mixture.Tc.size() == 2 && mixture.chain_size == 1.0) feed.ask_for_map();
    if (curve == 12 && mixture.Tc.size() == 3 && mixture.chain_size == 1.0) feed.ask_for_ternary_diagram();
  }
}

}  // namespace binodal::test
