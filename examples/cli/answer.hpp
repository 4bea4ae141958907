// What all questions share while they are answered: the report, the picture, and the messages on standard error.
#pragma once

#include <binodal/core/notice.hpp>
#include <binodal/io/values.hpp>
#include <chrono>
#include <cstddef>
#include <set>
#include <string>
#include <vector>

#include "../common/plot.hpp"
#include "fluid_model.hpp"
#include "report.hpp"
#include "request.hpp"

namespace binodal::cli {

using examples::Panel;
using examples::Series;
using examples::Style;

inline const Heading case_heading{"case", "case"};
inline const Heading T_heading{"T_K", "T (K)"};
inline const Heading p_heading{"p_Pa", "p (Pa)"};
inline const Heading rho_heading{"rho_mol_m3", "rho (mol/m3)", 1};

inline const Heading region_heading{"region", "region"};
inline const Heading quality_heading{"quality", "quality"};
inline const Heading h_heading{"h_J_mol", "h (J/mol)", -1};
inline const Heading s_heading{"s_J_mol_K", "s (J/mol/K)", -1};

inline const std::vector<Heading> derivative_headings{{"w_equilibrium_m_s", "w_equilibrium (m/s)"},
                                                      {"drho_dp_at_h_mol_m3_Pa", "drho/dp at h (mol/m3/Pa)", 1},
                                                      {"drho_dh_at_p_mol2_m3_J", "drho/dh at p (mol2/m3/J)", 2},
                                                      {"dp_drho_at_u_J_mol", "dp/drho at u (J/mol)", -1},
                                                      {"dp_du_at_rho_mol_m3", "dp/du at rho (mol/m3)", 1}};

/// The cells under those. A derivative that the state does not have is left empty.
void append_derivatives(std::vector<Cell>& row, const StateDerivatives& d);

/// The two that give a state, in the order of `Variable`.
std::array<Input, 2> state_inputs(const Request& request);

/// The one of several states that --phase picks.
std::optional<Region> region_asked_for(const Request& request);

Exit exit_for(ErrorCode code);

/// Refuses a `value` that is not positive.
void require_positive(std::string_view name, double value, std::string_view unit);

/// Warns if the model is PC-SAFT without association, and the fluid forms hydrogen bonds.
void warn_of_bonds(const FluidModel& choice);
void warn_of_bonds(std::string_view fluid);

/// One line on standard error.
void say(std::string_view message);

class Answer {
 public:
  explicit Answer(const Request& request);

  [[nodiscard]] const Request& request() const { return *request_; }
  [[nodiscard]] Format format() const { return format_; }
  [[nodiscard]] bool is_plotting() const { return !request_->plot.empty(); }

  /// How many points a whole curve gets.
  [[nodiscard]] std::size_t points() const;

  /// The values in `text`, of which a picture takes only so many.
  [[nodiscard]] Values values(const std::string& text, Dimension dimension, double molar_mass = 0.0) const;
  [[nodiscard]] Values values(const std::string& text, Dimension dimension, const FluidModel& choice) const {
    return values(text, dimension, choice.constants.molar_mass);
  }

  /// Ends the last report, if there is one, and starts the next.
  void start_report(std::vector<Heading> headings);
  /// Rows are per mole; they are put on the request's basis here.
  void add(std::initializer_list<Cell> row) { add(std::span(row.begin(), row.size())); }
  void add(std::span<const Cell> row);
  /// Sets the molar mass of the rows that follow, in kg/mol.
  void use_molar_mass(double molar_mass) { molar_mass_ = molar_mass; }

  examples::Figure& figure() { return figure_; }

  /// Adds a point to `series` if there is to be a picture.
  void mark(Series& series, double x, double y) const {
    if (is_plotting()) series.add(x, y);
  }

  /// Runs `work`. If that has no answer it says why, and the command goes on with the rest but ends in failure.
  template <std::invocable Work>
  void attempt(const Case& choice, const Work& work) {
    try {
      work();
    } catch (const Error& error) {
      note_failure(choice, error);
    }
  }

  /// Attempts `work(value)` for each of `values`.
  template <std::invocable<double> Work>
  void for_each(const Case& choice, const Values& values, const Work& work) {
    for (std::size_t i = 0; i < values.size(); ++i) {
      attempt(choice, [&] { work(values[i]); });
      show_progress(i, values.size());
    }
  }

  /// Calls `work(choice, equation, color)` for each model of the request.
  template <class Work>
  void for_each_model(const Work& work) {
    choices_ = fluid_models_of(*request_, Origin::recipe);
    for (std::size_t k = 0; k < choices_.size(); ++k) {
      warn_of_bonds(choices_[k]);
      molar_mass_ = choices_[k].constants.molar_mass;
      attempt(choices_[k], [&] { work(choices_[k], examples::equation_of(choices_[k].model), k); });
    }
  }

  /// The first model of the last `for_each_model`.
  [[nodiscard]] const FluidModel& first_model() const { return choices_.front(); }

  void note_failure(const Case& choice, const Error& error);

  /// Warns, once for each model, of a state outside its range.
  void check_limits(const Case& choice, double T, double p);

  /// The same, and of each of the library's `notices` once.
  void pass_on(const Case& choice, double T, double p, std::span<const Notice> notices);

  /// As `check_limits`, and of a state beyond the melting line.
  void check_range(const FluidModel& choice, double T, double p = 0.0);

  /// The same for a state with caloric properties, whose ideal-gas part has a range too.
  void check_caloric_range(const FluidModel& choice, double T, double p);

  /// On a terminal, once the work has taken half a second. A `total` of zero is not known.
  void show_progress(std::size_t done, std::size_t total);

  /// Ends the report and draws the picture.
  Exit finish();

 private:
  void clear_progress();

  const Request* request_;
  Format format_;
  Report report_{format_, {}};
  /// On the mass basis: the place of each printed column in a row, and the power of the molar mass that converts it.
  std::vector<std::pair<std::size_t, int>> mass_columns_;
  double molar_mass_ = 0.0;
  examples::Figure figure_;
  std::vector<FluidModel> choices_;
  std::set<std::string> warned_;
  std::size_t failures_ = 0;
  Exit exit_ = Exit::success;
  bool is_on_terminal_;
  bool shows_progress_ = false;
  std::chrono::steady_clock::time_point next_progress_;
};

/// The report of `binodal check`, and the rows of one model in it. The second throws if the model has faults.
void start_findings(Answer& answer);
void add_findings(Answer& answer, const Case& choice, const ModelReport& report);

void answer_list(Answer& answer);
void answer_state(Answer& answer);
void answer_critical(Answer& answer);
void answer_saturation(Answer& answer);
void answer_chart(Answer& answer);
void answer_virial(Answer& answer);
void answer_inversion(Answer& answer);
void answer_isotherm(Answer& answer);
void answer_curves(Answer& answer);
void answer_transport(Answer& answer);
void answer_compare(Answer& answer);
void answer_fit(Answer& answer);
void answer_check(Answer& answer);

/// Whether the fluid, the model file or the question is a mixture's.
bool asks_of_mixture(const Request& request);
void answer_mixture(Answer& answer);

}  // namespace binodal::cli
