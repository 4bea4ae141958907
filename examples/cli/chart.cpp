// binodal chart: the p-h and T-s charts of engineers, with their isolines.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "answer.hpp"

namespace binodal::cli {
namespace {

/// A chart reaches to these multiples of the critical point's values, and down to this share of its pressure.
constexpr double hottest = 1.35;
constexpr double highest = 4.0;
constexpr double lowest = 2e-4;
constexpr std::size_t most_isolines = 50;

/// About `count` round values between `low` and `high`.
std::vector<double> round_values(double low, double high, double count) {
  const double rough = (high - low) / count;
  const double decade = std::pow(10.0, std::floor(std::log10(rough)));
  double step = 10.0 * decade;
  for (const double factor : {5.0, 2.0, 1.0}) step = factor * decade >= rough ? factor * decade : step;
  std::vector<double> values;
  for (double k = std::ceil(low / step); k * step <= high; ++k) values.push_back(k * step);
  return values;
}

class Chart {
 public:
  Chart(Answer& answer, const FluidModel& choice, bool is_p_h)
      : answer_(&answer),
        choice_(&choice),
        is_p_h_(is_p_h),
        fluid_(choice.fluid_for(answer.request(), max_value_count)) {
    const StatePoint<>& critical = fluid_.critical();
    const double floor = std::max(choice.range.T_min, 0.0);
    const auto triple = floor > 0.0 ? if_exists([&] { return fluid_.from_T_quality(floor, 0.0); }) : std::nullopt;
    cold_ = triple && triple->p > lowest * critical.p ? *triple : fluid_.from_p_quality(lowest * critical.p, 0.0);
    T_max_ = std::min(hottest * critical.T, fluid_.valid_range().T_max);
    p_max_ = std::min(highest * critical.p, fluid_.valid_range().p_max);
  }

  void draw() {
    const bool is_blend = choice_->lines.blend.has_value();
    for (const double quality : {0.0, 1.0}) add_quality(quality, Style::line, quality == 0.0 ? "saturation" : "");
    for (int tenths = 2; tenths < 10 && !is_blend; tenths += 2)
      add_quality(tenths / 10.0, Style::dashed, tenths == 2 ? "quality, in steps of 0.2" : "");
    const Request& request = answer_->request();
    const double M = fluid_.molar_mass();
    const State corner = fluid_.from_T_p(T_max_, cold_.p);
    if (is_p_h_) {
      add_family(Variable::T, listed(request.T, Dimension::temperature, round_values(cold_.T, T_max_, 12.0)), 1.0, "K",
                 1);
      std::vector<double> entropies = round_values(cold_.mass_entropy, corner.mass_entropy, 12.0);
      for (double& s : entropies) s *= M;
      add_family(Variable::s, entropies, 1e-3 / M, "kJ/(kg K)", 2);
    } else {
      std::vector<double> pressures;
      for (double decade = std::pow(10.0, std::floor(std::log10(cold_.p))); decade < p_max_; decade *= 10.0) {
        for (const double p : {decade, 3.0 * decade}) {
          if (p > cold_.p && p <= p_max_) pressures.push_back(p);
        }
      }
      add_family(Variable::p, listed(request.p, Dimension::pressure, pressures), 1e-6, "MPa", 1);
      std::vector<double> enthalpies = round_values(cold_.mass_enthalpy, corner.mass_enthalpy, 12.0);
      for (double& h : enthalpies) h *= M;
      add_family(Variable::h, enthalpies, 1e-3 / M, "kJ/kg", 2);
    }
  }

 private:
  [[nodiscard]] std::vector<double> listed(const std::string& text, Dimension dimension,
                                           std::vector<double> usual) const {
    if (text.empty()) return usual;
    const Values values = answer_->values(text, dimension, *choice_);
    if (values.size() > most_isolines) refuse("a chart takes at most 50 isolines of one kind");
    usual.resize(values.size());
    for (std::size_t k = 0; k < values.size(); ++k) usual[k] = values[k];
    return usual;
  }

  void add(Series& series, std::string_view line, const std::optional<State>& s) {
    if (!s || !s->is_in_range || s->T > T_max_ * (1.0 + input_rounding)) return answer_->mark(series, none, none);
    answer_->add({choice_->label, line, s->T, s->molar_density, s->p, s->quality, s->molar_enthalpy, s->molar_entropy});
    answer_->mark(series, 1e-3 * (is_p_h_ ? s->mass_enthalpy : s->mass_entropy), is_p_h_ ? 1e-6 * s->p : s->T);
  }

  void add_quality(double quality, Style style, const char* label) {
    Series& series = answer_->figure().panels[0].add(label, style, examples::black);
    const double Tc = choice_->lines.blend ? choice_->lines.blend->dew.T_r : fluid_.critical().T;
    const Values shares(1.0, 0.0, answer_->points());
    for (std::size_t k = 0; k < shares.size(); ++k) {
      const double T = Tc - (Tc - cold_.T) * shares[k] * shares[k];
      add(series, "quality", if_exists([&] { return fluid_.from_T_quality(T, quality); }));
    }
  }

  /// An isobar runs along T and any other line along p. It has its corners where it meets the saturation curve.
  [[nodiscard]] std::vector<std::optional<State>> isoline(const Given& fixed) const {
    const bool is_isobar = fixed.variable == Variable::p;
    const Values steps = is_isobar ? Values(cold_.T, T_max_, answer_->points())
                                   : Values(std::log(cold_.p), std::log(p_max_), answer_->points());
    std::vector<std::pair<double, std::optional<State>>> points;
    for (std::size_t k = 0; k < steps.size(); ++k) {
      const Given along = is_isobar ? Given{Variable::T, steps[k]} : Given{Variable::p, std::exp(steps[k])};
      points.emplace_back(along.value, if_exists([&] { return fluid_.flash(fixed, along); }));
    }
    for (const double quality : is_isobar ? std::array{0.0, 1.0} : std::array{1.0, 0.0}) {
      const auto corners = if_exists([&] { return fluid_.all_states(fixed, {Variable::quality, quality}); });
      for (const State& corner : corners.value_or(std::vector<State>())) {
        const double place = is_isobar ? corner.T : corner.p;
        const auto after =
            std::find_if(points.begin(), points.end(), [&](const auto& point) { return point.first > place; });
        if (after != points.begin()) points.emplace(after, place, corner);
      }
    }
    std::vector<std::optional<State>> states;
    states.reserve(points.size());
    for (const auto& point : points) states.push_back(point.second);
    return states;
  }

  void add_family(Variable variable, const std::vector<double>& values, double scale, std::string_view unit,
                  std::size_t color) {
    const std::string_view name =
        std::array{"isotherm", "isobar", "", "isenthalp", "isentrope"}.at(static_cast<std::size_t>(variable));
    for (const double value : values) {
      Series& series = answer_->figure().panels[0].add(
          value == values.front() ? fmt::format("{}s ({})", name, unit) : "", Style::line, color);
      series.tag = fmt::format("{:.4g}", value * scale);
      std::vector<std::optional<State>> states = isoline({variable, value});
      // The tag stands at the last point, so two families have theirs on different edges.
      if (variable == Variable::T || variable == Variable::h) std::reverse(states.begin(), states.end());
      for (const std::optional<State>& state : states) add(series, name, state);
    }
  }

  Answer* answer_;
  const FluidModel* choice_;
  bool is_p_h_;
  Fluid<DynamicModel> fluid_;
  State cold_{};  ///< The saturated liquid in the lower corner
  double T_max_, p_max_;
};

}  // namespace

void answer_chart(Answer& answer) {
  const Request& request = answer.request();
  const bool is_p_h = request.listed.empty() || find_name(request.listed, {"ph", "Ts"}, "chart") == 0;
  if (!(is_p_h ? request.p : request.T).empty())
    refuse("a ph chart takes its isotherms from --T, and a Ts chart its isobars from --p");
  if (request.models.size() + request.model_files.size() > 1) refuse("a chart shows one model");
  answer.start_report(
      {case_heading, {"line", "line"}, T_heading, rho_heading, p_heading, quality_heading, h_heading, s_heading});
  answer.figure().panels = {is_p_h ? Panel{{"enthalpy (kJ/kg)"}, {"pressure (MPa)", true}}
                                   : Panel{{"entropy (kJ/(kg K))"}, {"temperature (K)"}}};
  answer.for_each_model([&](const FluidModel& choice, const DynamicModel& /*equation*/, std::size_t /*color*/) {
    answer.figure().title = choice.label;
    Chart(answer, choice, is_p_h).draw();
  });
}

}  // namespace binodal::cli
