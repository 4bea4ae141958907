// binodal state, for a mixture: one row for each phase.
#include <fmt/format.h>

#include <optional>

#include "mixture_model.hpp"

namespace binodal::cli {
namespace {

std::vector<Heading> flash_headings(const MixtureChoice& choice, bool is_caloric) {
  std::vector<Heading> headings{case_heading,       T_heading,
                                p_heading,          {"phases", "phases"},
                                {"phase", "phase"}, {"fraction", "fraction"},
                                rho_heading,        {"rho_kg_m3", "rho (kg/m3)"}};
  for (const Heading& heading : choice.fraction_headings()) headings.push_back(heading);
  if (!is_caloric) return headings;
  headings.insert(headings.end(), {{"Z", "Z"},
                                   {"u_J_mol", "u (J/mol)", -1},
                                   h_heading,
                                   s_heading,
                                   {"cv_J_mol_K", "cv (J/mol/K)", -1},
                                   {"cp_J_mol_K", "cp (J/mol/K)", -1},
                                   {"w_m_s", "w (m/s)"},
                                   {"overall_rho_mol_m3", "overall rho (mol/m3)", 1},
                                   {"overall_h_J_mol", "overall h (J/mol)", -1},
                                   {"overall_s_J_mol_K", "overall s (J/mol/K)", -1}});
  return headings;
}

/// `whole` and `fluid` are given together or not at all.
void add_phases(Answer& answer, const MixtureChoice& choice, const mixture::Flash& state,
                const mixture::CaloricFlash* whole = nullptr, const mixture::Fluid* fluid = nullptr) {
  answer.check_limits(choice, state.T, state.p);
  for (std::size_t k = 0; k < state.phases.size(); ++k) {
    const mixture::PhaseState& phase = state.phases[k];
    const double mass = choice.molar_mass(phase.x);
    const double ratio = mass / choice.molar_mass(choice.z);
    std::vector<Cell> row{choice.label,
                          state.T,
                          state.p,
                          static_cast<double>(state.phases.size()),
                          static_cast<double>(k + 1),
                          phase.fraction * (choice.is_by_mass ? ratio : 1.0),
                          phase.rho,
                          phase.rho * mass};
    for (const double x : choice.shown(phase.x)) row.emplace_back(x);
    if (whole != nullptr) {
      const mixture::PhaseProperties own = fluid->properties(state.T, phase.rho, phase.x);
      // A row is converted with the molar mass of its phase, which is not that of the whole.
      const double scale = basis_of(answer.request()) == Basis::mass ? ratio : 1.0;
      row.insert(row.end(), {own.Z, own.u, own.h, own.s, own.cv, own.cp, own.speed_of_sound, whole->rho / scale,
                             whole->h * scale, whole->s * scale});
    }
    answer.use_molar_mass(mass);
    answer.add(row);
  }
}

}  // namespace

void answer_mixture_state(Answer& answer, MixtureChoices choices) {
  const Request& request = answer.request();
  const auto is_given = [&](const Input& input) {
    return input.variable != Variable::p && !(request.*input.text).empty();
  };
  const auto* other = std::find_if(inputs.begin(), inputs.end(), is_given);
  if (request.p.empty() || std::count_if(inputs.begin(), inputs.end(), is_given) != 1 ||
      (request.T + request.h + request.s).empty())
    refuse(
        "the state of a mixture needs --p with one of --T, --h and --s; for a quality of 0 or 1, ask 'binodal bubble' "
        "or 'binodal dew'");
  if (request.phase != "stable" || request.lists_all || !request.reference.empty())
    refuse("--phase, --all and --reference are for pure fluids");
  const bool is_caloric = request.with_properties || other->variable != Variable::T;
  answer.start_report(flash_headings(choices[0], is_caloric));
  for (const MixtureChoice& choice : choices) {
    const std::vector<double>& z = choice.feed();
    const std::optional<mixture::Fluid> fluid = is_caloric ? std::optional(choice.fluid()) : std::nullopt;
    const Values values =
        answer.values(request.*other->text, other->dimension, is_caloric ? choice.molar_mass(z) : 0.0);
    const Values pressures = answer.values(request.p, Dimension::pressure);
    if (values.size() * pressures.size() > max_value_count)
      refuse(fmt::format("the two lists make more than the limit of {} states", max_value_count));
    answer.for_each(choice, values, [&](double value) {
      answer.for_each(choice, pressures, [&](double p) {
        if (!fluid) return add_phases(answer, choice, mixture::flash(choice.equation, value, p, z));
        const auto from_p = other->variable == Variable::h ? &mixture::Fluid::from_p_h : &mixture::Fluid::from_p_s;
        const mixture::CaloricFlash state =
            other->variable == Variable::T ? fluid->from_T_p(value, p, z) : ((*fluid).*from_p)(p, value, z);
        add_phases(answer, choice, state, &state, &*fluid);
      });
    });
  }
}

}  // namespace binodal::cli
