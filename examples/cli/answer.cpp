#include "answer.hpp"

#include <fmt/format.h>
#include <unistd.h>
#include <binodal/fluids/blends.hpp>

#include <binodal/io/text.hpp>
#include <iostream>

#include "files.hpp"

namespace binodal::cli {
namespace {

constexpr std::size_t most_messages = 10;

bool is_warning(NoticeCode code) {
  return code != NoticeCode::default_model && code != NoticeCode::estimated_pair &&
         code != NoticeCode::ignored_option && code != NoticeCode::open_curve && code != NoticeCode::data_account &&
         code != NoticeCode::normalized_fractions;
}

}  // namespace

Heading heading_of(Key key) {
  const KeyInfo& info = info_of(key);
  return {info.heading, info.unit.empty() ? info.symbol : fmt::format("{} ({})", info.symbol, info.unit), info.unit};
}

void draw_row(Series& series, const Scaled& x, const Scaled& y, std::size_t row, double coverage_factor) {
  series.add(x.scale * (*x.column)[row], y.scale * (*y.column)[row]);
  if (x.column->shifts.empty() || y.column->shifts.empty()) return;
  series.shifts.resize(series.points.size());
  for (std::size_t k = 0; k < x.column->shifts.size(); ++k)
    series.shifts.back().push_back(
        {coverage_factor * x.scale * x.column->shifts[k][row], coverage_factor * y.scale * y.column->shifts[k][row]});
}

Exit exit_for(const Error& error) {
  if (dynamic_cast<const WriteError*>(&error) != nullptr) return Exit::environment;
  return error.code() == ErrorCode::invalid_input ? Exit::wrong_usage : Exit::no_solution;
}

Answer::Answer(const Request& request)
    : request_(&request),
      format_(static_cast<Format>(find_name(request.format, {"table", "csv", "json"}, "format"))),
      units_(request.units),
      is_on_terminal_(isatty(STDERR_FILENO) != 0),
      next_progress_(std::chrono::steady_clock::now() + std::chrono::milliseconds(500)) {
  if (is_plotting()) examples::require_picture_name(request.plot);
  require_separate_files(request);
  if (!is_plotting() && !request.data_files.empty() && request.question != "compare" && request.question != "fit") {
    refuse("here --data is drawn in the picture, so it needs --plot; for deviations, ask 'binodal compare'");
  }
}

Heading Answer::in_units(const Heading& heading) const {
  NamedColumn column{heading.name, heading.unit, heading.name, heading.label};
  const std::optional<Unit> scale = units_.convert(column);
  return {column.heading, column.label, heading.unit, scale};
}

CurveOptions Answer::curve_options() const {
  const std::size_t usual_points = is_plotting() ? 100 : 20;
  return {.points = request_->points != 0 ? request_->points : usual_points,
          .bounds = bounds_of(*request_),
          .with_slopes = request_->with_properties,
          .basis = basis_of(*request_),
          .with_transport = request_->with_properties};
}

Values Answer::values(const std::string& text, Variable variable, const DynamicFluid& fluid) const {
  Values result(text, dimension_of(variable), fluid.molar_mass(), basis_of(*request_));
  if (is_plotting() && result.size() > 100000) refuse("a picture takes at most 100000 values");
  return result;
}

const std::vector<DynamicFluid>& Answer::fluids() {
  if (!fluids_.empty()) return fluids_;
  fluids_ = fluids_of(*request_);
  const auto is_fitted = [](const DynamicFluid& fluid) { return fluid.has_standard_errors(); };
  // This says why the first has none.
  if (request_->with_errors && std::none_of(fluids_.begin(), fluids_.end(), is_fitted))
    static_cast<void>(fluids_.front().with_standard_errors());
  const bool has_bands = is_plotting() && request_->question != "map";
  for (DynamicFluid& fluid : fluids_) {
    if ((request_->with_errors || has_bands) && is_fitted(fluid)) fluid = fluid.with_standard_errors();
  }
  if (!fluids_.front().is_mixture()) return fluids_;
  explain_basis();
  for (const DynamicFluid& fluid : fluids_) introduce(fluid);
  return fluids_;
}

void Answer::explain_basis() const {
  if (basis_of(*request_) == Basis::mass && request_->fractions.empty() && !is_blend(request_->fluid))
    say("compositions are mole fractions, also on the mass basis; --fractions mass changes that");
}

void Answer::introduce(const DynamicFluid& fluid) {
  for (const Notice& notice : fluid.notices()) pass_on(fluid, notice);
}

void Answer::start_report(std::vector<Heading> headings) {
  clear_progress();
  report_.finish();
  for (Heading& heading : headings) heading = in_units(heading);
  report_ = Report(format_, headings);
  has_report_ = true;
}

void Answer::print(const DynamicFluid& fluid, const Columns& columns, const Layout& layout) {
  std::vector<Heading> headings{case_heading};
  std::vector<Cell> row{label_of(fluid)};
  if (!layout.lead_heading.name.empty()) {
    headings.push_back(layout.lead_heading);
    row.emplace_back(layout.lead);
  }
  const std::size_t first = row.size();
  std::vector<const NamedColumn*> shown;
  for (const NamedColumn& column : std::span(columns.columns).first(columns.columns.size() - layout.hidden)) {
    if (column.basis && column.basis != basis_for(column.unit)) continue;
    shown.push_back(&column);
    headings.push_back({column.heading, column.label, column.unit});
  }
  std::vector<const NamedColumn*> uncertain;
  for (const NamedColumn* column : shown) {
    if (!request_->with_errors || column->is_label || !column->words.empty()) continue;
    uncertain.push_back(column);
    headings.push_back(
        {std::string(OutputUnits::error_prefix) + column->heading, "error of " + column->label, column->unit});
  }
  if (!has_report_) start_report(headings);
  pass_on(fluid, columns);
  coverage_factor_ = columns.coverage_factor;
  row.resize(headings.size());
  for (std::size_t i = 0; i < columns.size(); ++i) {
    // In arrays of flashes, an element without a state has a row of NaN.
    if (shown.front()->words.empty() && std::isnan(shown.front()->values[i])) continue;
    for (std::size_t k = 0; k < shown.size(); ++k) row[first + k] = cell_of(*shown[k], i);
    for (std::size_t k = 0; k < uncertain.size(); ++k)
      row[first + shown.size() + k] = uncertain[k]->errors.empty() ? none : uncertain[k]->errors[i];
    const auto is_unbounded = [&](const NamedColumn* column) {
      return !column->errors.empty() && std::isinf(column->errors[i]);
    };
    if (std::any_of(uncertain.begin(), uncertain.end(), is_unbounded))
      pass_on(fluid,
              {NoticeCode::doubtful_data,
               fluid.short_label() +
                   ": some errors are infinite and left empty, since the data of the fit did not fix a parameter"});
    report_.add(row);
  }
}

void Answer::pass_on(const DynamicFluid& fluid, const Columns& columns) {
  std::size_t next = 0;
  const auto say_notices_up_to = [&](std::size_t element) {
    for (; next < columns.notices.size() && columns.notice_elements[next] <= element; ++next)
      pass_on(fluid, columns.notices[next]);
  };
  for (const Failure& failure : columns.failures) {
    say_notices_up_to(failure.element);
    note_failure(fluid, failure.error);
  }
  say_notices_up_to(max_value_count);
}

void Answer::draw(Series& series, const NamedColumn& x, double x_scale, const NamedColumn& y, double y_scale) const {
  for (std::size_t i = 0; is_plotting() && i < x.values.size(); ++i)
    draw_row(series, {&x, x_scale}, {&y, y_scale}, i, coverage_factor_);
}

void Answer::attempt(const DynamicFluid& fluid, const std::function<void()>& work) {
  try {
    work();
  } catch (const Error& error) {
    note_failure(fluid, error);
  }
}

void Answer::for_each_fluid(const std::function<void(const DynamicFluid&, std::size_t)>& work) {
  for (std::size_t k = 0; k < fluids().size(); ++k) {
    introduce(fluids_[k]);
    attempt(fluids_[k], [&] { work(fluids_[k], k); });
  }
}

void Answer::in_stretches(const Values& values, std::size_t length,
                          const std::function<void(std::span<const double>)>& work) {
  std::vector<double> stretch;
  for (std::size_t first = 0; first < values.size(); first += length) {
    stretch.resize(std::min(length, values.size() - first));
    for (std::size_t i = 0; i < stretch.size(); ++i) stretch[i] = values[first + i];
    work(stretch);
    show_progress(first, values.size());
  }
}

void Answer::note_failure(const DynamicFluid& fluid, const Error& error) {
  exit_ = std::max(exit_, exit_for(error));
  clear_progress();
  if (++failures_ > most_messages) return;
  const char* advice =
      error.code() == ErrorCode::several_states ? ". Pick one with --phase, or print them with --all" : "";
  say(fluid.short_label() + ": " + error.what() + advice);
}

void Answer::note_failed_row(const Error& error) {
  exit_ = std::max(exit_, Exit::no_solution);
  clear_progress();
  say(error.what() + std::string(error.code() == ErrorCode::several_states ? ". Pick one with --phase" : ""));
}

void Answer::pass_on(const Notice& notice) {
  clear_progress();
  say((is_warning(notice.code) ? "warning: " : "") + notice.text);
}

void Answer::pass_on(const DynamicFluid& fluid, const Notice& notice) {
  // These name the first state that raised them, or its limit.
  const bool is_once = notice.code == NoticeCode::outside_valid_range ||
                       (notice.code == NoticeCode::would_freeze && !fluid.is_mixture());
  const std::string matter =
      fmt::format("{} {} {}", fluid.label(), static_cast<int>(notice.code), is_once ? "" : notice.text);
  if (notice.code == NoticeCode::data_account || said_.insert(matter).second) pass_on(notice);
}

void Answer::show_progress(const std::function<std::string()>& text, bool has_rows) {
  if (!is_on_terminal_ || std::chrono::steady_clock::now() < next_progress_) return;
  next_progress_ = std::chrono::steady_clock::now() + std::chrono::milliseconds(100);
  if (has_rows && isatty(STDOUT_FILENO) != 0) return;
  shows_progress_ = true;
  std::cerr << "\rbinodal: " << text();
}

void Answer::show_progress(std::size_t done, std::size_t total) {
  show_progress([&] { return fmt::format("{}% of {} rows", 100 * done / total, total); });
}

void Answer::clear_progress() {
  if (shows_progress_) std::cerr << "\r\033[K";
  shows_progress_ = false;
}

Exit Answer::finish() {
  start_report({});
  if (failures_ > most_messages) say(fmt::format("{} more had no answer", failures_ - most_messages));
  if (is_plotting() && exit_ != Exit::wrong_usage) examples::draw(figure_, request_->plot);
  return exit_;
}

}  // namespace binodal::cli
