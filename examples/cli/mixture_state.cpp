// binodal state, for a mixture: one row for each phase.
#include <fmt/format.h>

#include <optional>

#include "mixture_model.hpp"

namespace binodal::cli {
namespace {

/// Which groups of columns a row has.
struct StateColumns {
  bool is_caloric, has_derivatives;
};

std::vector<Heading> flash_headings(const MixtureChoice& choice, const StateColumns& columns) {
  std::vector<Heading> headings{case_heading,       T_heading,
                                p_heading,          {"phases", "phases"},
                                {"phase", "phase"}, {"fraction", "fraction"},
                                rho_heading,        {"rho_kg_m3", "rho (kg/m3)"}};
  for (const Heading& heading : choice.fraction_headings()) headings.push_back(heading);
  if (columns.is_caloric) {
    headings.insert(headings.end(), {{"Z", "Z"},
                                     {"u_J_mol", "u (J/mol)", -1},
                                     h_heading,
                                     s_heading,
                                     {"cv_J_mol_K", "cv (J/mol/K)", -1},
                                     {"cp_J_mol_K", "cp (J/mol/K)", -1},
                                     {"w_m_s", "w (m/s)"},
                                     {"overall_rho_mol_m3", "overall rho (mol/m3)", 1},
                                     {"overall_h_J_mol", "overall h (J/mol)", -1},
                                     {"overall_s_J_mol_K", "overall s (J/mol/K)", -1},
                                     {"overall_u_J_mol", "overall u (J/mol)", -1},
                                     region_heading});
  }
  headings.insert(headings.end(), {{"phase_name", "phase name"}, quality_heading});
  if (!columns.has_derivatives) return headings;
  headings.push_back({"mu_JT_K_Pa", "mu_JT (K/Pa)"});
  headings.insert(headings.end(), derivative_headings.begin(), derivative_headings.end());
  return headings;
}

/// The rows of one model.
class PhaseRows {
 public:
  PhaseRows(Answer& answer, const MixtureChoice& choice, const StateColumns& columns)
      : answer_(&answer), choice_(&choice), columns_(columns), is_by_mass_(basis_of(answer.request()) == Basis::mass) {}

  void add(const mixture::Flash& state) {
    answer_->pass_on(*choice_, state.T, state.p, state.notices);
    for (std::size_t k = 0; k < state.phases.size(); ++k) {
      std::vector<Cell> row = start_row(state, k);
      row.insert(row.end(), {name_of(state.phases[k].phase), quality_of(state)});
      answer_->add(row);
    }
  }

  void add(const mixture::Fluid& fluid, const mixture::CaloricFlash& state) {
    if (!columns_.is_caloric) return add(state);
    answer_->pass_on(*choice_, state.T, state.p, state.notices);
    std::vector<Cell> derivatives;
    if (columns_.has_derivatives) append_derivatives(derivatives, fluid.derivatives(state));
    for (std::size_t k = 0; k < state.phases.size(); ++k) {
      const mixture::PhaseState& phase = state.phases[k];
      const mixture::PhaseProperties own = fluid.properties(state.T, phase.rho, phase.x);
      // A row is converted with the molar mass of its phase, which is not that of the whole.
      const double scale = is_by_mass_ ? phase.molar_mass / state.molar_mass : 1.0;
      std::vector<Cell> row = start_row(state, k);
      row.insert(row.end(),
                 {own.Z, own.u, own.h, own.s, own.cv, own.cp, own.speed_of_sound, state.rho / scale, state.h * scale,
                  state.s * scale, state.u * scale, name_of(state.region), name_of(phase.phase), state.quality});
      if (columns_.has_derivatives) row.emplace_back(own.joule_thomson_coefficient);
      for (std::size_t j = 0; j < derivatives.size(); ++j)
        row.emplace_back(std::get<double>(derivatives[j]) / std::pow(scale, derivative_headings[j].mass_power));
      answer_->add(row);
    }
  }

 private:
  [[nodiscard]] double mass_share(const mixture::PhaseState& phase) const {
    return phase.fraction * choice_->molar_mass(phase.x) / choice_->molar_mass(choice_->z);
  }

  [[nodiscard]] double quality_of(const mixture::Flash& state) const {
    for (const mixture::PhaseState& phase : state.phases) {
      if (phase.phase == Phase::vapor) return is_by_mass_ ? mass_share(phase) : phase.fraction;
    }
    return 0.0;
  }

  std::vector<Cell> start_row(const mixture::Flash& state, std::size_t k) {
    const mixture::PhaseState& phase = state.phases[k];
    const double mass = choice_->molar_mass(phase.x);
    answer_->use_molar_mass(mass);
    std::vector<Cell> row{choice_->label,
                          state.T,
                          state.p,
                          static_cast<double>(state.phases.size()),
                          static_cast<double>(k + 1),
                          choice_->is_by_mass ? mass_share(phase) : phase.fraction,
                          phase.rho,
                          phase.rho * mass};
    for (const double x : choice_->shown(phase.x)) row.emplace_back(x);
    return row;
  }

  Answer* answer_;
  const MixtureChoice* choice_;
  StateColumns columns_;
  bool is_by_mass_;
};

/// A molar value on the `basis`, which the flash must have for the sake of a quality.
Given on_basis(Variable variable, double value, Basis basis, double molar_mass) {
  if (basis == Basis::molar || variable < Variable::rho || variable == Variable::quality) return {variable, value};
  return {variable, variable == Variable::rho ? value * molar_mass : value / molar_mass};
}

}  // namespace

void answer_mixture_state(Answer& answer, MixtureChoices choices) {
  const Request& request = answer.request();
  std::array<Input, 2> given = state_inputs(request);
  const bool is_T_p = given[0].variable == Variable::T && given[1].variable == Variable::p;
  if (is_T_p && request.phase != "stable")
    refuse("at T and p a mixture has only its stable state, so leave out --phase");
  const std::optional<Region> region = region_asked_for(request);
  const auto is_energy = [](const Input& input) {
    return input.variable > Variable::rho && input.variable != Variable::quality;
  };
  const auto has_ideal_gases = [](const MixtureChoice& choice) { return choice.has_ideal_gases(); };
  const bool is_caloric = request.with_properties || std::any_of(given.begin(), given.end(), is_energy) ||
                          !request.reference.empty() ||
                          (!is_T_p && std::all_of(choices.begin(), choices.end(), has_ideal_gases));
  const StateColumns columns{is_caloric, request.with_properties};
  // The pressure changes fastest.
  if (given[0].variable == Variable::p) std::swap(given[0], given[1]);
  const Basis basis = basis_of(request);
  answer.start_report(flash_headings(choices[0], columns));
  for (const MixtureChoice& choice : choices) {
    const std::vector<double>& z = choice.feed();
    std::optional<mixture::Fluid> fluid;
    if (is_caloric || !is_T_p) fluid = is_caloric ? choice.fluid_for(request) : choice.thermal_fluid();
    const double M = fluid && is_caloric ? fluid->molar_mass(z) : choice.molar_mass(z);
    const auto values = [&](const Input& input) {
      return answer.values(request.*input.text, input.dimension, M > 0.0 ? M : 0.0);
    };
    const Values firsts = values(given[0]);
    const Values seconds = values(given[1]);
    if (firsts.size() * seconds.size() > max_value_count)
      refuse(fmt::format("the two lists make more than the limit of {} states", max_value_count));
    PhaseRows rows(answer, choice, columns);
    answer.for_each(choice, firsts, [&](double first) {
      answer.for_each(choice, seconds, [&](double second) {
        if (!fluid) return rows.add(mixture::flash(choice.equation, first, second, z));
        const Given a = on_basis(given[0].variable, first, basis, M);
        const Given b = on_basis(given[1].variable, second, basis, M);
        std::vector<mixture::CaloricFlash> states;
        if (request.lists_all) states = fluid->all_states(a, b, z, basis);
        if (states.empty()) states.push_back(fluid->flash(a, b, z, basis, region));
        for (const mixture::CaloricFlash& state : states) rows.add(*fluid, state);
      });
    });
  }
}

}  // namespace binodal::cli
