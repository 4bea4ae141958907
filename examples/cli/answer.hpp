// What all questions share while they are answered: the report, the picture, and the messages on standard error.
#pragma once

#include <algorithm>
#include <binodal/dynamic_fluid.hpp>
#include <binodal/io/values.hpp>
#include <binodal/runtime/output_units.hpp>
#include <chrono>
#include <cmath>
#include <concepts>
#include <cstddef>
#include <functional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "../common/plot.hpp"
#include "fluids.hpp"
#include "messages.hpp"
#include "report.hpp"
#include "request.hpp"

namespace binodal::cli {

using examples::Panel;
using examples::Series;
using examples::Style;

inline const Heading case_heading{"case", "case"};

Heading heading_of(Key key);

/// The number or the word in this `row`.
inline Cell cell_of(const NamedColumn& column, std::size_t row) {
  const double value = column.values[row];
  return column.words.empty() || std::isnan(value) ? Cell(value) : Cell(column.word(row));
}

Exit exit_for(const Error& error);

/// A column, and what its values are multiplied by in a picture.
struct Scaled {
  const NamedColumn* column;
  double scale = 1.0;
};

/// Adds the point in this `row` to the `series`. Its band reaches out so many standard errors, if it has any.
void draw_row(Series& series, const Scaled& x, const Scaled& y, std::size_t row, double coverage_factor);

/// What is printed of the library's columns besides the usual.
struct Layout {
  Heading lead_heading = {};   ///< Of a further column after the first, if it has a name
  std::string_view lead = {};  ///< Its word in every row
  std::size_t hidden = 0;      ///< So many of the last columns are only for the picture.
};

class Answer {
 public:
  explicit Answer(const Request& request);

  [[nodiscard]] const Request& request() const { return *request_; }
  [[nodiscard]] Format format() const { return format_; }
  [[nodiscard]] bool is_plotting() const { return !request_->plot.empty(); }

  /// The basis on which a quantity of this `si_unit` is printed.
  [[nodiscard]] Basis basis_for(std::string_view si_unit) const {
    return units_.basis_for(si_unit, basis_of(*request_));
  }

  /// With the unit that --units has for it.
  [[nodiscard]] Heading in_units(const Heading& heading) const;

  /// For the first column. People get the short one.
  [[nodiscard]] std::string_view label_of(const DynamicFluid& fluid) const {
    return format_ == Format::table ? fluid.short_label() : fluid.label();
  }

  /// With the points, the bounds and the further columns that the request asks for.
  [[nodiscard]] CurveOptions curve_options() const;

  /// The values in `text`, per mole. A picture takes only so many.
  [[nodiscard]] Values values(const std::string& text, Variable variable, const DynamicFluid& fluid) const;

  /// Those of the request. Mixtures are introduced when they are first asked for, since their notices bear on all
  /// output.
  const std::vector<DynamicFluid>& fluids();

  /// Says that --basis mass leaves a mixture's fractions alone.
  void explain_basis() const;

  /// Says what should be known of the choice of its model.
  void introduce(const DynamicFluid& fluid);

  /// Ends the last report, if there is one, and starts the next.
  void start_report(std::vector<Heading> headings);
  void add(std::span<const Cell> row) { report_.add(row); }
  void add(std::initializer_list<Cell> row) { report_.add(row); }

  /// Prints the rows on the request's basis, under headings of their own, and says their notices and failures.
  void print(const DynamicFluid& fluid, const Columns& columns, const Layout& layout = {});

  examples::Figure& figure() { return figure_; }

  /// If there is to be a picture, adds the rows of two columns that were just printed, each times a factor, to
  /// `series`.
  void draw(Series& series, const NamedColumn& x, double x_scale, const NamedColumn& y, double y_scale) const;

  /// Runs `work`. If that has no answer it says why, and the command goes on with the rest but ends in failure.
  void attempt(const DynamicFluid& fluid, const std::function<void()>& work);

  /// Attempts `work(fluid, color)` for each fluid of the request.
  void for_each_fluid(const std::function<void(const DynamicFluid&, std::size_t)>& work);

  /// Calls `work` with `length` of the `values` at a time, so that a long list needs no memory and shows its progress.
  void in_stretches(const Values& values, std::size_t length, const std::function<void(std::span<const double>)>& work);

  void note_failure(const DynamicFluid& fluid, const Error& error);

  /// Every row of a log that has no answer is reported, and whatever the cause, the exit code is that of no solution.
  void note_failed_row(const Error& error);

  void pass_on(const Notice& notice);

  /// Says it, unless the same matter has been said of this fluid.
  void pass_on(const DynamicFluid& fluid, const Notice& notice);

  /// On a terminal, once the work has taken half a second, unless rows scroll past there.
  void show_progress(const std::function<std::string()>& text, bool has_rows = true);
  void show_progress(std::size_t done, std::size_t total);

  /// Ends the report and draws the picture.
  Exit finish();

 private:
  void pass_on(const DynamicFluid& fluid, const Columns& columns);
  void clear_progress();

  const Request* request_;
  Format format_;
  OutputUnits units_;
  Report report_{format_, {}};
  bool has_report_ = false;
  examples::Figure figure_;
  std::vector<DynamicFluid> fluids_;
  std::set<std::string> said_;
  double coverage_factor_ = 0.0;  ///< Of the columns that were printed last
  std::size_t failures_ = 0;
  Exit exit_ = Exit::success;
  bool is_on_terminal_;
  bool shows_progress_ = false;
  std::chrono::steady_clock::time_point next_progress_;
};

/// So many values of a pure fluid's curve are asked for at a time.
inline constexpr std::size_t curve_stretch = 256;

void answer_list(Answer& answer);
void answer_check(Answer& answer);
void answer_state(Answer& answer);
void answer_log(Answer& answer);
void answer_critical(Answer& answer);
void answer_saturation(Answer& answer);
void answer_isotherm(Answer& answer);
void answer_chart(Answer& answer);
void answer_virial(Answer& answer);
void answer_dilute_gas(Answer& answer);
void answer_transport(Answer& answer);
void answer_inversion(Answer& answer);
void answer_curves(Answer& answer);
void answer_boundary(Answer& answer);
void answer_envelope(Answer& answer);
void answer_diagram(Answer& answer);
void answer_map(Answer& answer);
void answer_ternary(Answer& answer);
void answer_compare(Answer& answer);
void answer_fit(Answer& answer);

}  // namespace binodal::cli
