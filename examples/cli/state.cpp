// binodal state: every combination of two lists, through the batch calls or through a flash.
#include <algorithm>
#include <cmath>

#include "answer.hpp"

namespace binodal::cli {
namespace {

struct Variable {
  std::string_view name;
  std::string Request::* text;
  Dimension dimension;
};

constexpr std::array<Variable, 7> variables{{
    {"T", &Request::T, Dimension::temperature},
    {"p", &Request::p, Dimension::pressure},
    {"rho", &Request::rho, Dimension::density},
    {"h", &Request::h, Dimension::energy},
    {"s", &Request::s, Dimension::entropy},
    {"u", &Request::u, Dimension::energy},
    {"quality", &Request::quality, Dimension::none},
}};

/// All pairs of two lists, with the second changing fastest.
struct Pairs {
  Values first, second;

  [[nodiscard]] std::size_t size() const { return first.size() * second.size(); }
  std::pair<double, double> operator[](std::size_t i) const {
    return {first[i / second.size()], second[i % second.size()]};
  }
};

constexpr std::array<Heading, 10> property_headings{{
    {"Z", "Z"},
    {"rho_kg_m3", "rho (kg/m3)"},
    {"u_J_mol", "u (J/mol)"},
    {"h_J_mol", "h (J/mol)"},
    {"s_J_mol_K", "s (J/mol/K)"},
    {"cv_J_mol_K", "cv (J/mol/K)"},
    {"cp_J_mol_K", "cp (J/mol/K)"},
    {"w_m_s", "w (m/s)"},
    {"mu_JT_K_Pa", "mu_JT (K/Pa)"},
    {"fugacity_Pa", "fugacity (Pa)"},
}};

/// A property that the state does not have is left empty.
void append_properties(std::vector<Cell>& row, const Properties& properties) {
  for (const auto get :
       {&Properties::compressibility_factor, &Properties::mass_density, &Properties::molar_internal_energy,
        &Properties::molar_enthalpy, &Properties::molar_entropy, &Properties::molar_cv, &Properties::molar_cp,
        &Properties::speed_of_sound, &Properties::joule_thomson_coefficient, &Properties::fugacity}) {
    row.emplace_back(if_exists([&] { return (properties.*get)(); }).value_or(none));
  }
}

void stream_states(Answer& answer, const FluidModel& choice, const DynamicModel& equation, const Pairs& pairs) {
  const Request& request = answer.request();
  const bool by_pressure = !request.p.empty();
  const auto phase = static_cast<Phase>(
      find_name(request.phase == "vapour" ? "vapor" : request.phase, {"stable", "liquid", "vapor"}, "phase"));
  const auto caloric = request.with_properties ? std::optional(choice.caloric_equation()) : std::nullopt;
  constexpr std::size_t chunk = 65536;
  const batch::Options options{.threads = batch::all_cores};
  std::array<std::vector<double>, 6> columns;
  auto& [T, rho, p, a, a_T, a_T_T] = columns;
  std::vector<Cell> row;
  for (std::size_t first = 0; first < pairs.size(); first += chunk) {
    for (std::vector<double>& column : columns) column.resize(std::min(chunk, pairs.size() - first));
    for (std::size_t i = 0; i < T.size(); ++i) std::tie(T[i], (by_pressure ? p : rho)[i]) = pairs[first + i];
    if (by_pressure) {
      batch::density(equation, T, p, rho, phase, options);
    } else {
      batch::pressure(equation, T, rho, p, options);
    }
    batch::residual_derivatives(equation, T, rho, {.a = a, .a_T = a_T, .a_T_T = a_T_T}, options);
    for (std::size_t i = 0; i < T.size(); ++i) {
      try {
        // The scalar calls tell why an element has no answer.
        if (std::isnan(rho[i])) rho[i] = density(equation, T[i], p[i], phase);
        if (std::isnan(a[i])) residual_derivatives(equation, T[i], rho[i]);
        answer.check_range(choice, T[i], p[i]);
        row = {choice.label, T[i], rho[i], p[i], a[i], -a_T[i], -2.0 * a_T[i] - a_T_T[i]};
        if (caloric) append_properties(row, Properties(*caloric, *caloric, caloric->molar_mass(), T[i], rho[i]));
        answer.add(row);
      } catch (const Error& error) {
        answer.note_failure(choice, error);
      }
    }
    answer.show_progress(first, pairs.size());
  }
}

void flash_states(Answer& answer, const FluidModel& choice, const Pairs& pairs, const std::string& names) {
  const Fluid fluid(choice.caloric_equation(), std::nullopt,
                    pairs.size() > 100 ? Preparation::curve : Preparation::none);
  const auto flash = [&](double a, double b) {
    if (names == "T quality") return fluid.from_T_quality(a, b);
    if (names == "p quality") return fluid.from_p_quality(a, b);
    if (names == "rho u") return fluid.from_rho_u(a, b);
    return names == "p h" ? fluid.from_p_h(a, b) : fluid.from_p_s(a, b);
  };
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    answer.attempt(choice, [&] {
      const State s = std::apply(flash, pairs[i]);
      answer.check_range(choice, s.T, s.p);
      answer.add({choice.label, s.T, s.molar_density, s.p, name_of(s.region), s.quality, s.mass_density,
                  s.molar_internal_energy, s.molar_enthalpy, s.molar_entropy});
    });
    answer.show_progress(i, pairs.size());
  }
}

}  // namespace

void answer_state(Answer& answer) {
  const Request& request = answer.request();
  std::vector<Variable> given;
  std::string names;
  for (const Variable& variable : variables) {
    if ((request.*variable.text).empty()) continue;
    given.push_back(variable);
    names.append(names.empty() ? "" : " ").append(variable.name);
  }
  const bool is_flash =
      names == "T quality" || names == "p quality" || names == "p h" || names == "p s" || names == "rho u";
  if (!is_flash && names != "T p" && names != "T rho") {
    refuse("a state needs --T with --p, --rho or --quality; --p with --h, --s or --quality; or --rho with --u");
  }
  if (request.phase != "stable" && names != "T p") refuse("--phase goes with --T and --p");
  if (request.with_properties && is_flash) refuse("--properties goes with --T and either --p or --rho");

  std::vector<Heading> headings{case_heading, T_heading, rho_heading, p_heading};
  if (is_flash) {
    headings.insert(headings.end(), {{"region", "region"}, {"quality", "quality"}});
    headings.insert(headings.end(), property_headings.begin() + 1, property_headings.begin() + 5);
  } else {
    headings.insert(headings.end(),
                    {{"a_res_over_RT", "a_res/RT"}, {"u_res_over_RT", "u_res/RT"}, {"cv_res_over_R", "cv_res/R"}});
    if (request.with_properties) headings.insert(headings.end(), property_headings.begin(), property_headings.end());
  }
  answer.start_report(headings);
  answer.for_each_model([&](const FluidModel& choice, const DynamicModel& equation, std::size_t /*color*/) {
    const auto values = [&](const Variable& variable) {
      return answer.values(request.*variable.text, variable.dimension, choice);
    };
    const Pairs pairs{values(given[0]), values(given[1])};
    if (pairs.size() > max_value_count)
      refuse("the two lists make more than the limit of " + std::to_string(max_value_count) + " states");
    if (is_flash) {
      flash_states(answer, choice, pairs, names);
    } else {
      stream_states(answer, choice, equation, pairs);
    }
  });
}

}  // namespace binodal::cli
