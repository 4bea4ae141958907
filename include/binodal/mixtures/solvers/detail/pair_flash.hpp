// Every state with two given values: which search each pair of inputs takes.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "binodal/mixtures/solvers/detail/edge.hpp"
#include "binodal/mixtures/solvers/detail/path_search.hpp"
#include "binodal/mixtures/solvers/detail/quality_line.hpp"

namespace binodal::detail::mix {
namespace pair_search {

/// A search starts at this share of the mean Tc and of the mean pc. Where the feed is no phase it is heated by the
/// last.
inline constexpr double start_T = 1.1;
inline constexpr double start_p = 0.3;
inline constexpr double heating = 1.3;
/// It keeps between these shares of the lowest and of the highest Tc, and likewise for pc.
inline constexpr double coldest = 0.06;
inline constexpr double hottest = 100.0;
inline constexpr double lowest_p = 1e-100;
inline constexpr double highest_p = 1e4;
/// Below this share of the mean Tc, or below the valid range, a scan looks only if it has found nothing above.
inline constexpr double cold = 0.25;
/// The spacing of a scan in ln T and in ln p, which grows beyond the next shares of the highest Tc, the lowest pc and
/// the highest.
inline constexpr double T_step = 0.06;
inline constexpr double p_step = 0.5;
inline constexpr double hot = 1.5;
inline constexpr double thin = 1e-3;
inline constexpr double compressed = 20.0;
/// The liquid of a missing component with less than this share of the feed would hardly change the temperature.
inline constexpr double negligible_share = 1e-4;
/// The temperature at which a liquid ends is found to this share.
inline constexpr double liquid_end_width = 1e-5;
/// From the state at the last place of a path, Newton's method gets so many rounds before the bracket takes over.
inline constexpr int nearby_rounds = 3;
/// A scan for a quality also looks this close beside each edge of the one-phase region.
inline constexpr double beside_edge = 1e-6;
/// A scan that is not thorough follows the appearance of a phase to this width.
inline constexpr double rough_break_width = 0.03;
/// The lines of a quality are picked up at these shares of the mean Tc or pc.
inline constexpr std::array<Given, 6> quality_starts{{{Variable::p, 0.2},
                                                      {Variable::T, 0.75},
                                                      {Variable::p, 3e-3},
                                                      {Variable::p, 3.0},
                                                      {Variable::T, 0.45},
                                                      {Variable::T, 1.1}}};

}  // namespace pair_search

class PairFlash {
 public:
  using States = std::vector<FlashState>;

  /// It borrows the first two. The `scales` must not be empty.
  PairFlash(CaloricModel& caloric, const Point& feed, Basis basis, Scales scales)
      : flash_(caloric, feed, basis),
        scales_(std::move(scales)),
        range_(caloric.parts->range),
        bounds_{pair_search::coldest * scales_.lowest_Tc(), pair_search::hottest * scales_.highest_Tc(),
                pair_search::lowest_p * scales_.lowest_pc(), pair_search::highest_p * scales_.highest_pc()} {
    // A polymer is a liquid far below its own critical temperature.
    const bool has_polymer = sizes_of(*flash_.model, mean_Tc()).are_unlike();
    const double Tc = has_polymer ? scales_.lowest_Tc() : mean_Tc();
    flash_.lowest_sure_T = std::max(range_.T_min * (1.0 - input_rounding), pair_search::cold * Tc);
    lowest_inner_T_ = DirectFlash::too_cold * flash_.lowest_sure_T;
  }

  /// The states with this molar `pair`, of which the first is the earlier `Variable`; it is not T with p. Throws if
  /// there is none, and the search was not whole.
  States find(const InputPair& pair) {
    const auto& [first, second] = pair;
    States found;
    if (second.variable == Variable::quality) {
      found = first.variable <= Variable::p ? scan(first, second) : on_quality_lines(pair);
    } else if (second.variable == Variable::rho ? first.variable == Variable::p : first.variable == Variable::T) {
      found = scan(first, second);
    } else if (first.variable == Variable::h && second.variable == Variable::u) {
      refuse_h_with_u();
    } else if (std::optional<FlashState> state = only_state(pair)) {
      found.push_back(std::move(*state));
    }
    if (found.empty() && !flash_.failure.empty())
      fail(ErrorCode::no_convergence,
           {"no state was found with ", text_of(pair), ", but the search was not whole: ", flash_.failure});
    return found;
  }

  /// Each line of this `quality` within the `bounds`, in steps that are short enough to draw it by.
  std::vector<States> lines_of_quality(double quality, const mixture::Bounds& bounds) {
    constexpr double step_share = 0.2;
    std::vector<States> lines;
    const auto add_step = [&](const Path& /*path*/, const FlashState& from, const FlashState& to) {
      const auto is_start = [&](const FlashState& state) { return state.T == from.T && state.p == from.p; };
      if (!lines.empty() && is_start(lines.back().front())) std::reverse(lines.back().begin(), lines.back().end());
      if (lines.empty() || !is_start(lines.back().back())) lines.push_back({from});
      lines.back().push_back(to);
    };
    follow_all({Variable::quality, quality}, bounds, add_step, step_share);
    return lines;
  }

  /// Why the search was not whole; empty if it was.
  [[nodiscard]] const std::string& failure() const { return flash_.failure; }

  /// Why the model had no state at some place of the search; empty if it had one everywhere.
  [[nodiscard]] const std::string& absence() const { return flash_.absence; }

  /// Within which the search is whole. It also looks further into the cold.
  [[nodiscard]] mixture::Bounds sure_bounds() const {
    return {flash_.lowest_sure_T, bounds_.T_max, bounds_.p_min, bounds_.p_max};
  }

 private:
  [[nodiscard]] double mean_Tc() const { return scales_.mean_Tc(flash_.feed->x); }
  [[nodiscard]] double start_T() const { return std::max(pair_search::start_T * mean_Tc(), range_.T_min); }
  [[nodiscard]] double start_p() const { return pair_search::start_p * scales_.mean_pc(flash_.feed->x); }

  /// Inside the valid range's cold end, and with every liquid that could form.
  [[nodiscard]] bool is_sound(const FlashState& state) const {
    return state.missing_liquids.empty() && state.T * (1.0 + input_rounding) >= range_.T_min;
  }

  /// The ladder for the pairs that have one state.
  std::optional<FlashState> only_state(const InputPair& pair) {
    std::optional<FlashState> state = quick_state(pair);
    if (!state && pair.first.variable != Variable::T) state = state_with_all_liquids(pair);
    if (!state) state = bracketed_state(pair, bounds_.T_min);
    if (state && is_sound(*state)) return state;
    // Where a liquid ends the energy jumps, and a warmer state that has this liquid may have the same.
    if (pair.first.variable == Variable::T) return state;
    if (pair.first.variable > Variable::rho) return state ? warmer_on_isentrope(*state, pair) : state;
    States warmer;
    const double T = state ? state->T : flash_.lowest_sure_T;
    const double sound_T = coldest_sound_T(T, state ? state->p : first_p(pair, T));
    const double last_T = state ? sound_T * pair_search::heating : scales_.highest_Tc();
    std::vector<double> places = even_places(T, last_T, pair_search::T_step);
    places.insert(std::upper_bound(places.begin(), places.end(), std::log(sound_T)), std::log(sound_T));
    PathSearch(flash_, path_with(pair.first), pair.second, warmer).scan(places);
    const auto sound =
        std::find_if(warmer.begin(), warmer.end(), [&](const FlashState& found) { return is_sound(found); });
    if (sound != warmer.end()) return *sound;
    if (!state) return warmer.empty() ? state : warmer.back();
    // A cold state that lacks a liquid can also have the energy of a far warmer one.
    const std::optional<FlashState> warm = bracketed_state(pair, last_T);
    return warm && is_sound(*warm) ? warm : state;
  }

  /// Where some liquid ends in the cold, a sound state that is warmer than that. A path that goes on into the cold has
  /// jumps, which can hide it.
  std::optional<FlashState> state_with_all_liquids(const InputPair& pair) {
    const double cold_T = flash_.lowest_sure_T;
    const double sound_T = coldest_sound_T(cold_T, first_p(pair, cold_T));
    if (sound_T == cold_T) return std::nullopt;
    const double usual_T = std::exchange(lowest_inner_T_, sound_T);
    const std::optional<FlashState> state = bracketed_state(pair, sound_T);
    lowest_inner_T_ = usual_T;
    return state && is_sound(*state) ? state : std::nullopt;
  }

  /// A sound state with the same `pair` as the `unsound` one, or else that.
  FlashState warmer_on_isentrope(const FlashState& unsound, const InputPair& pair) {
    lowest_inner_T_ = coldest_sound_T(unsound.T, unsound.p);
    const std::optional<FlashState> start = flash_.probe(lowest_inner_T_, unsound.p);
    std::optional<FlashState> warm = start ? flash_.converge(*start, pair) : std::nullopt;
    double share = 0.0;
    for (const std::size_t i : unsound.missing_liquids) share += flash_.feed->x[i];
    if (!(warm && is_sound(*warm)) && share > pair_search::negligible_share)
      warm = bracketed_state(pair, lowest_inner_T_);
    return warm && is_sound(*warm) ? *warm : unsound;
  }

  /// From `T` in K up, the first temperature in the valid range at which no liquid is missing at `p` in Pa.
  [[nodiscard]] double coldest_sound_T(double T, double p) const {
    const auto lacks_liquid = [&](double at) {
      return unless_refused([&] { return !missing_liquids_at(*flash_.model, at, p).empty(); }).value_or(true);
    };
    double cold = std::max(T, range_.T_min);
    double warm = cold;
    while (warm < scales_.highest_Tc() && lacks_liquid(warm)) cold = std::exchange(warm, warm * edge_search::warming);
    while (warm > cold * (1.0 + pair_search::liquid_end_width)) {
      const double middle = 0.5 * (cold + warm);
      if (lacks_liquid(middle)) {
        cold = middle;
      } else {
        warm = middle;
      }
    }
    return warm;
  }

  /// The pressure in Pa at which a search at `T` in K starts.
  [[nodiscard]] double first_p(const InputPair& pair, double T) const {
    for (const Given& given : {pair.first, pair.second}) {
      if (given.variable == Variable::p) return given.value;
      if (given.variable == Variable::rho) return std::min(given.value * flash_.model->R * T, scales_.highest_pc());
    }
    return start_p();
  }

  /// From the feed as one phase.
  std::optional<FlashState> quick_state(const InputPair& pair) {
    const Given& first = pair.first;
    double T = first.variable == Variable::T ? first.value : start_T();
    const double p = first_p(pair, T);
    for (; T < bounds_.T_max || first.variable == Variable::T; T *= pair_search::heating) {
      Point phase = *flash_.feed;
      if (unless_refused([&] { return Isobar(*flash_.model, T, p).place(phase, Root::stable); }).value_or(false)) {
        return flash_.converge({{{{phase}, {1.0}}, T, p}}, pair);
      }
      if (first.variable == Variable::T) break;
    }
    return std::nullopt;
  }

  /// Along a path on which one of the pair holds and the other rises, down to `T_min` in K.
  std::optional<FlashState> bracketed_state(const InputPair& pair, double T_min) {
    const bool is_second_held = pair.second.variable == Variable::s && pair.first.variable == Variable::h;
    const Path path = path_with(is_second_held ? pair.second : pair.first);
    States found;
    PathSearch search(flash_, path, is_second_held ? pair.first : pair.second, found);
    if (path.free == Variable::T) {
      search.bracket(std::log(std::max(start_T(), T_min)), pair_search::T_step, std::log(T_min),
                     std::log(bounds_.T_max));
    } else {
      search.bracket(std::log(start_p()), pair_search::p_step, std::log(bounds_.p_min), std::log(bounds_.p_max));
    }
    return found.empty() ? std::nullopt : std::optional(found.front());
  }

  /// An isotherm, an isobar, an isochore or an isentrope. The last two rest on the first two.
  Path path_with(const Given& held) {
    const auto inner_state = [this, last = std::make_shared<std::optional<FlashState>>()](const InputPair& pair) {
      std::optional<FlashState> state =
          *last ? flash_.converge(**last, pair, pair_search::nearby_rounds) : quick_state(pair);
      if (pair.first.variable != Variable::T && state && state->T < lowest_inner_T_) state.reset();
      if (!state) state = bracketed_state(pair, lowest_inner_T_);
      if (state) *last = state;
      return state;
    };
    switch (held.variable) {
      case Variable::T:
        return {held, Variable::p, [this, held](double p) { return flash_.probe(held.value, p); }};
      case Variable::p:
        return {held, Variable::T, [this, held](double T) { return flash_.probe(T, held.value); }};
      case Variable::rho:
        return {held, Variable::T, [=, this](double T) {
                  return held.value < flash_.model->set(T, flash_.feed->x) ? inner_state({{Variable::T, T}, held})
                                                                           : std::nullopt;
                }};
      default:
        return {held, Variable::p, [=](double p) { return inner_state({{Variable::p, p}, held}); }};
    }
  }

  static std::vector<double> even_places(double low, double high, double step) {
    const int count = 1 + static_cast<int>(std::max(std::log(high / low), 0.0) / step);
    std::vector<double> places;
    for (int k = 0; k <= count; ++k)
      places.push_back(std::lerp(std::log(low), std::log(std::max(low, high)), k / static_cast<double>(count)));
    return places;
  }

  /// Adds places from `start` to `end`, with steps that grow.
  static void add_widening_places(std::vector<double>& places, double start, double end, double step) {
    const double direction = end > start ? 1.0 : -1.0;
    for (double place = std::log(start); direction * place < direction * std::log(end);
         step *= path_search::step_growth) {
      place += direction * step;
      places.push_back(place);
    }
  }

  /// The places of the edges of the one-phase region on a line. A narrow region of two phases shows only by these.
  std::vector<double> edge_places(const Line& line) {
    TieSolver solver(*flash_.model, flash_.feed->x);
    LineSearch search(solver, line);
    mixture::Bounds bounds = completed({}, scales_);
    bounds.T_min = std::max(bounds.T_min, range_.T_min);
    for (const std::vector<TieCurve>& piece : edge_near(solver, line, scales_, bounds).pieces) search.cross(piece);
    std::vector<double> places;
    for (const Tie& tie : search.found())
      places.insert(places.end(),
                    {line.place_of(tie) - pair_search::beside_edge, line.place_of(tie) + pair_search::beside_edge});
    return places;
  }

  /// The places of a scan, with `stretch` times the usual spacing.
  [[nodiscard]] std::vector<double> scan_places(bool is_isotherm, double stretch) const {
    using namespace pair_search;
    const double step = stretch * (is_isotherm ? p_step : T_step);
    const double low = is_isotherm ? thin * scales_.lowest_pc() : cold * scales_.lowest_Tc();
    const double high = is_isotherm ? compressed * scales_.highest_pc() : hot * scales_.highest_Tc();
    std::vector<double> places = even_places(low, high, step);
    add_widening_places(places, high, is_isotherm ? bounds_.p_max : bounds_.T_max, step);
    if (is_isotherm) add_widening_places(places, low, bounds_.p_min, step);
    return places;
  }

  /// All states on the isotherm or the isobar that is `held`. It looks outside the valid range, and into the cold, only
  /// if there is none inside. A scan that is not thorough only has to meet long lines, and stays inside.
  States scan(const Given& held, const Given& wanted, bool is_thorough = true) {
    const bool is_isotherm = held.variable == Variable::T;
    std::vector<double> places = scan_places(is_isotherm, is_thorough ? 1.0 : 2.0);
    if (wanted.variable == Variable::quality && is_thorough) {
      for (const double place : edge_places({is_isotherm, held.value})) places.push_back(place);
    }
    const auto [least, most] = std::minmax_element(places.begin(), places.end());
    const double low = is_isotherm ? *least : std::log(flash_.lowest_sure_T);
    const double high = std::min(*most, std::log((is_isotherm ? range_.p_max : range_.T_max) * (1.0 + input_rounding)));
    places.insert(places.end(), {low, std::max(low, high)});
    std::sort(places.begin(), places.end());
    const auto first = std::lower_bound(places.begin(), places.end(), low);
    const auto last = std::lower_bound(first, places.end(), high);
    States found;
    PathSearch search(flash_, path_with(held), wanted, found);
    if (!is_thorough) search.least_break_width = pair_search::rough_break_width;
    search.scan({first, last + 1});
    // Far above its range and all critical points, a fitted equation can split where no fluid does.
    const bool has_no_liquid_above =
        !is_isotherm && wanted.variable == Variable::quality && range_.T_max > scales_.highest_Tc();
    if (found.empty() && is_thorough && !has_no_liquid_above) search.scan({last, places.end()});
    if (found.empty() && is_thorough) search.scan({places.begin(), first + 1});
    return found;
  }

  /// Picks up the lines of a `quality`, and follows each as a `QualityLine` with these arguments does.
  void follow_all(const Given& quality, const mixture::Bounds& bounds, const QualityLine::Visit& visit,
                  double longest_share) {
    QualityLine line(flash_, quality, bounds, visit, longest_share);
    for (auto [variable, value] : pair_search::quality_starts) {
      value = variable == Variable::T ? std::max(value * mean_Tc(), pair_search::heating * flash_.lowest_sure_T)
                                      : value * scales_.mean_pc(flash_.feed->x);
      for (const FlashState& start : scan({variable, value}, quality, false)) line.follow(start);
    }
  }

  States on_quality_lines(const InputPair& pair) {
    States found;
    const auto search = [&](const Path& path, const FlashState& from, const FlashState& to) {
      PathSearch(flash_, path, pair.first, found).search_between(from, to);
    };
    follow_all(pair.second, sure_bounds(), search, 1.0);
    return found;
  }

  DirectFlash flash_;
  Scales scales_;
  ValidRange range_;
  mixture::Bounds bounds_;
  double lowest_inner_T_ = 0.0;  ///< K, of the states along an isentrope
};

}  // namespace binodal::detail::mix
