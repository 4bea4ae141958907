#include "answer.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <iostream>

namespace binodal::cli {
namespace {

constexpr std::size_t most_messages = 10;

std::string per_kilogram(std::string text) {
  const std::size_t place = text.find("mol");
  return place == std::string::npos ? text : text.replace(place, 3, "kg");
}

}  // namespace

Exit exit_for(ErrorCode code) { return code == ErrorCode::invalid_input ? Exit::wrong_usage : Exit::no_solution; }

void require_positive(std::string_view name, double value, std::string_view unit) {
  if (!(value > 0.0)) refuse(fmt::format("{} must be positive and finite, but is {} {}", name, value, unit));
}

void say(std::string_view message) { std::cerr << "binodal: " << printable(message) << '\n'; }

void warn_of_bonds(const FluidModel& choice) {
  if (choice.model.get_if<PcSaft>() != nullptr && choice.constants.forms_hydrogen_bonds) warn_of_bonds(choice.fluid);
}

void warn_of_bonds(std::string_view fluid) {
  say(fmt::format("warning: {} forms hydrogen bonds, which pc-saft leaves out; use pc-saft-association or cpa", fluid));
}

Answer::Answer(const Request& request)
    : request_(&request),
      format_(static_cast<Format>(find_name(request.format, {"table", "csv", "json"}, "format"))),
      is_on_terminal_(isatty(STDERR_FILENO) != 0),
      next_progress_(std::chrono::steady_clock::now() + std::chrono::milliseconds(500)) {
  if (is_plotting()) examples::require_picture_name(request.plot);
  if (!is_plotting() && !request.data_files.empty() && request.question != "compare" && request.question != "fit") {
    refuse("here --data is drawn in the picture, so it needs --plot; for deviations, ask 'binodal compare'");
  }
}

std::size_t Answer::points() const {
  if (request_->points != 0) return request_->points;
  return is_plotting() ? 100 : 20;
}

Values Answer::values(const std::string& text, Dimension dimension, double molar_mass) const {
  Values result(text, dimension, molar_mass, basis_of(*request_));
  if (is_plotting() && result.size() > 100000) refuse("a picture takes at most 100000 values");
  return result;
}

void Answer::start_report(std::vector<Heading> headings) {
  clear_progress();
  report_.finish();
  mass_columns_.clear();
  if (basis_of(*request_) == Basis::mass) {
    std::vector<Heading> converted;
    for (std::size_t k = 0; k < headings.size(); ++k) {
      const Heading heading{per_kilogram(headings[k].name), per_kilogram(headings[k].label)};
      if (std::any_of(converted.begin(), converted.end(), [&](const Heading& h) { return h.name == heading.name; }))
        continue;
      converted.push_back(heading);
      mass_columns_.emplace_back(k, headings[k].mass_power);
    }
    headings = converted;
  }
  report_ = Report(format_, std::move(headings));
}

void Answer::add(std::span<const Cell> row) {
  if (mass_columns_.empty()) return report_.add(row);
  std::vector<Cell> converted;
  converted.reserve(mass_columns_.size());
  for (const auto& [place, power] : mass_columns_) {
    converted.push_back(row[place]);
    if (power != 0) converted.back() = std::get<double>(row[place]) * std::pow(molar_mass_, power);
  }
  report_.add(converted);
}

void Answer::note_failure(const Case& choice, const Error& error) {
  exit_ = std::max(exit_, exit_for(error.code()));
  clear_progress();
  if (++failures_ <= most_messages)
    say(choice.label + ": " + error.what() +
        (error.code() == ErrorCode::several_states ? ". Pick one with --phase, or print them with --all" : ""));
}

void Answer::check_range(const FluidModel& choice, double T, double p) {
  if (choice.lines.is_solid(T, p) && warned_.insert(choice.label + " melts").second) {
    const std::optional<double> melting = choice.lines.melting_temperature(p);
    clear_progress();
    say(fmt::format("warning: {} is beyond its melting line at {:g} K and {:g} Pa, where it {}", choice.label, T, p,
                    melting ? fmt::format("melts at {:.8g} K", *melting) : "is solid"));
  }
  check_limits(choice, T, p);
}

void Answer::check_limits(const Case& choice, double T, double p) {
  const ValidRange& range = choice.range;
  if (range.nearly_contains(T, p) || !warned_.insert(choice.label).second) return;
  std::string limit = fmt::format("above its highest pressure, {:g} Pa", range.p_max);
  if (T < range.T_min) limit = fmt::format("below its lowest temperature, {:g} K", range.T_min);
  if (T > range.T_max) limit = fmt::format("above its highest temperature, {:g} K", range.T_max);
  clear_progress();
  say(fmt::format("warning: {} is extrapolated outside its valid range, {}", choice.label, limit));
}

void Answer::pass_on(const Case& choice, double T, double p, std::span<const Notice> notices) {
  check_limits(choice, T, p);
  for (const Notice& notice : notices) {
    const bool is_told = notice.code == NoticeCode::outside_valid_range && warned_.contains(choice.label);
    if (is_told || !warned_.insert(choice.label + notice.text).second) continue;
    clear_progress();
    say(fmt::format("warning: {}: {}", choice.label, notice.text));
  }
}

void Answer::check_caloric_range(const FluidModel& choice, double T, double p) {
  check_range(choice, T, p);
  if (!choice.ideal || choice.model.get_if<Multiparameter>() != nullptr) return;
  if (ValidRange{.T_max = choice.ideal->cp_T_max()}.nearly_contains(T) || !warned_.insert(choice.label + " cp").second)
    return;
  clear_progress();
  say(fmt::format("warning: {} is extrapolated outside the valid range of its ideal-gas heat capacity, above {:g} K",
                  choice.label, choice.ideal->cp_T_max()));
}

void Answer::show_progress(std::size_t done, std::size_t total) {
  if (!is_on_terminal_ || std::chrono::steady_clock::now() < next_progress_) return;
  next_progress_ = std::chrono::steady_clock::now() + std::chrono::milliseconds(100);
  // Rows that scroll past on the same terminal show the progress themselves.
  if (total != 0 && isatty(STDOUT_FILENO) != 0) return;
  shows_progress_ = true;
  std::cerr << (total == 0 ? fmt::format("\rbinodal: trial {}", done)
                           : fmt::format("\rbinodal: {}% of {} rows", 100 * done / total, total));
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
