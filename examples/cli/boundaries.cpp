// binodal bubble, dew and envelope
#include "answer.hpp"

namespace binodal::cli {
namespace {

void draw_envelope(Answer& answer, const DynamicFluid& fluid, const Columns& envelope, std::size_t color) {
  Panel& panel = answer.figure().panels[0];
  Series& bubble = panel.add(fluid.short_label(), Style::line, color);
  Series& dew = panel.add("", Style::dashed, color);
  Series& critical = panel.add("", Style::points, color);
  const NamedColumn& kind = envelope["kind"];
  const NamedColumn& piece = envelope["piece"];
  const bool is_open = has_notice(envelope.notices, NoticeCode::open_curve) && answer.request().p_max.empty();
  Series* last = nullptr;
  for (std::size_t i = 0; i < envelope.size(); ++i) {
    const double T = envelope["T"][i];
    const double p = 1e-6 * envelope["p"][i];
    if (i > 0 && piece[i] != piece[i - 1]) {
      last = nullptr;
      for (Series* line : {&bubble, &dew}) line->add(none, none);
    }
    if (kind.word(i) == "quality") {
      if (piece[i] != piece[i - 1])
        panel.add(fmt::format("quality {:g}", envelope["quality"][i]), Style::thin, panel.series.size() - 2);
      panel.series.back().add(T, p);
      continue;
    }
    const bool is_critical = kind.word(i) == "critical";
    Series* line = kind.word(i) == "bubble" ? &bubble : &dew;
    if (is_critical && last != nullptr) line = last;
    if (last != nullptr && last != line) {
      line->add(none, none);
      draw_row(*line, {&envelope["T"]}, {&envelope["p"], 1e-6}, i - 1, envelope.coverage_factor);
    }
    draw_row(*line, {&envelope["T"]}, {&envelope["p"], 1e-6}, i, envelope.coverage_factor);
    if (is_critical) critical.add(T, p);
    last = line;
    // A boundary between two liquids would dwarf the rest.
    if (is_open && envelope["mark"].word(i).ends_with("cricondenbar"))
      panel.y.high = std::max(panel.y.high.value_or(0.0), 1.5 * p);
  }
}

}  // namespace

void answer_boundary(Answer& answer) {
  const Request& request = answer.request();
  const DynamicFluid& first = answer.fluids().front();
  if (request.T.empty() == request.p.empty()) refuse("give --T or --p; 'binodal envelope' has the whole curve");
  const Variable variable = request.p.empty() ? Variable::T : Variable::p;
  const Values values = answer.values(request.T + request.p, variable, first);
  const CurveOptions options = answer.curve_options();
  const auto search = request.question == "bubble" ? &DynamicFluid::bubble_points : &DynamicFluid::dew_points;
  answer.for_each_fluid([&](const DynamicFluid& fluid, std::size_t /*color*/) {
    answer.in_stretches(values, 1, [&](std::span<const double> value) {
      answer.print(fluid, (fluid.*search)({variable, value}, options));
    });
  });
}

void answer_envelope(Answer& answer) {
  answer.figure() = {"Phase envelope, with dew points dashed and critical points marked",
                     {{{"temperature (K)"}, {"pressure (MPa)"}}}};
  answer.for_each_fluid([&](const DynamicFluid& fluid, std::size_t color) {
    CurveOptions options = answer.curve_options();
    if (const std::string& text = answer.request().quality; !text.empty()) {
      const Values qualities = answer.values(text, Variable::quality, fluid);
      if (qualities.size() > 100) refuse("an envelope takes at most 100 lines of quality");
      for (std::size_t k = 0; k < qualities.size(); ++k) options.qualities.push_back(qualities[k]);
    }
    const Columns envelope = fluid.envelope(options);
    answer.print(fluid, envelope);
    draw_envelope(answer, fluid, envelope, color);
  });
}

}  // namespace binodal::cli
