// binodal state: every combination of two lists, through the batch calls or through a flash.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <future>

#include "answer.hpp"

namespace binodal::cli {
namespace {

/// Densities at one pressure that agree to this share are on one branch, even next to the critical point.
constexpr double same_branch = 1e-3;

/// All pairs of two lists, with the second changing fastest.
struct Pairs {
  Variable first_variable, second_variable;
  Values first, second;

  [[nodiscard]] std::size_t size() const { return first.size() * second.size(); }
  std::pair<double, double> operator[](std::size_t i) const {
    return {first[i / second.size()], second[i % second.size()]};
  }
};

const std::vector<Heading> energy_headings{
    {"rho_kg_m3", "rho (kg/m3)"}, {"u_J_mol", "u (J/mol)", -1}, h_heading, s_heading};
const std::vector<Heading> phase_headings{{"cv_J_mol_K", "cv (J/mol/K)", -1},
                                          {"cp_J_mol_K", "cp (J/mol/K)", -1},
                                          {"w_m_s", "w (m/s)"},
                                          {"mu_JT_K_Pa", "mu_JT (K/Pa)"},
                                          {"fugacity_Pa", "fugacity (Pa)"}};

std::vector<Heading> state_headings(bool is_flash, bool with_properties) {
  std::vector<Heading> all{case_heading, T_heading, rho_heading, p_heading};
  const auto append = [&](const std::vector<Heading>& more, bool is_wanted = true) {
    if (is_wanted) all.insert(all.end(), more.begin(), more.end());
  };
  if (is_flash) {
    append({region_heading, quality_heading});
    append(energy_headings);
    append({{"Z", "Z"}}, with_properties);
    append(phase_headings, with_properties);
  } else {
    append({{"a_res_over_RT", "a_res/RT"}, {"u_res_over_RT", "u_res/RT"}, {"cv_res_over_R", "cv_res/R"}});
    append({{"Z", "Z"}}, with_properties);
    append(energy_headings, with_properties);
    append(phase_headings, with_properties);
    append({region_heading, quality_heading});
  }
  append(derivative_headings, with_properties);
  return all;
}

void append_energies(std::vector<Cell>& row, const State& s) {
  row.insert(row.end(), {s.mass_density, s.molar_internal_energy, s.molar_enthalpy, s.molar_entropy});
}

/// A property that the state does not have is left empty.
void append_phase(std::vector<Cell>& row, const std::optional<Properties>& phase) {
  for (const auto get : {&Properties::molar_cv, &Properties::molar_cp, &Properties::speed_of_sound,
                         &Properties::joule_thomson_coefficient, &Properties::fugacity}) {
    row.emplace_back(phase ? if_exists([&] { return ((*phase).*get)(); }).value_or(none) : none);
  }
}

/// The rows at T with p or density, which any model has, whether or not it has a heat capacity or two phases.
class ThermalRows {
 public:
  ThermalRows(Answer& answer, const FluidModel& choice, const DynamicModel& equation, Phase phase)
      : answer_(&answer), choice_(&choice), equation_(&equation), phase_(phase) {
    const Request& request = answer.request();
    try {
      critical_ = critical_point(equation);
    } catch (const Error& error) {
      if (error.code() == ErrorCode::no_convergence && request.p.empty()) throw;
    }
    if (request.with_properties) caloric_ = choice.caloric_equation();
    const bool needs_fluid = choice.lines.blend || !request.reference.empty();
    if (needs_fluid) fluid_ = choice.fluid_for(request, 1);
  }

  /// The batch calls left NaN where they found no answer; the scalar ones tell why.
  void add_by_pressure(StatePoint<> state, ResidualDerivatives<> a) {
    if (choice_->lines.blend && phase_ == Phase::stable) {
      state.rho = fluid_->molar_density(state.T, state.p);
      a.a = none;
    }
    if (std::isnan(state.rho)) state.rho = density(*equation_, state.T, state.p, phase_);
    add_phase(state, a);
  }

  void add_by_density(StatePoint<> state, const ResidualDerivatives<>& a) {
    require_positive("the temperature", state.T, "K");
    if (critical_ && state.T < critical_->T && state.rho > 0.0) {
      if (phase_ == Phase::stable && choice_->lines.blend) static_cast<void>(fluid_->from_T_rho(state.T, state.rho));
      if (state.T != dome_T_) dome_ = if_exists([&] { return saturation(*equation_, state.T); });
      dome_T_ = state.T;
      const bool is_inside = dome_ && state.rho > dome_->rho_vapor && state.rho < dome_->rho_liquid;
      if (is_inside && phase_ == Phase::stable) return add_two_phases(state.rho);
      if (std::isnan(state.p)) state.p = pressure(*equation_, state.T, state.rho);
      if (phase_ != Phase::stable || (!dome_ && !choice_->lines.blend)) require_branch(state);
    }
    add_phase(state, a);
  }

 private:
  void require_branch(const StatePoint<>& state) const {
    const auto rho = if_exists([&] { return density(*equation_, state.T, state.p, phase_); });
    if (rho && std::abs(*rho / state.rho - 1.0) < same_branch) return;
    throw Error(ErrorCode::no_such_state,
                fmt::format("no {} phase has T = {} K and the density {} mol/m3; 'binodal isotherm' prints the "
                            "equation's own pressure there",
                            answer_->request().phase, state.T, state.rho));
  }

  void add_phase(const StatePoint<>& state, ResidualDerivatives<> a) {
    if (std::isnan(a.a)) a = residual_derivatives(*equation_, state.T, state.rho);
    row_ = {choice_->label, state.T, state.rho, state.p, a.a, -a.a_T, -2.0 * a.a_T - a.a_T_T};
    std::optional<Properties> phase;
    if (caloric_) {
      phase = fluid_ ? fluid_->properties(state.T, state.rho)
                     : Properties(*caloric_, *caloric_, caloric_->molar_mass(), state.T, state.rho);
      row_.insert(row_.end(), {phase->compressibility_factor(), phase->mass_density(), phase->molar_internal_energy(),
                               phase->molar_enthalpy(), phase->molar_entropy()});
      append_phase(row_, phase);
    }
    row_.emplace_back(critical_ ? Cell(name_of(region_of(state, *critical_))) : Cell(none));
    row_.emplace_back(critical_ ? static_cast<double>(state.rho <= critical_->rho) : none);
    if (phase) append_derivatives(row_, phase->derivatives());
    finish(state.T, state.p);
  }

  void add_two_phases(double rho) {
    const Saturation<>& dome = *dome_;
    row_ = {choice_->label, dome.T, rho, dome.p, none, none, none};
    std::optional<State> state;
    if (caloric_) {
      if (!fluid_) fluid_ = choice_->fluid_for(answer_->request(), 1);
      state = fluid_->from_T_rho(dome.T, rho);
      row_.emplace_back(dome.p / (rho * equation_->gas_constant() * dome.T));
      append_energies(row_, *state);
      append_phase(row_, std::nullopt);
    }
    row_.insert(row_.end(), {name_of(Region::two_phase),
                             (dome.rho_liquid - rho) / (dome.rho_liquid - dome.rho_vapor) * dome.rho_vapor / rho});
    if (state) append_derivatives(row_, fluid_->derivatives(*state));
    finish(dome.T, dome.p);
  }

  void finish(double T, double p) {
    if (caloric_) {
      answer_->check_caloric_range(*choice_, T, p);
    } else {
      answer_->check_range(*choice_, T, p);
    }
    answer_->add(row_);
  }

  Answer* answer_;
  const FluidModel* choice_;
  const DynamicModel* equation_;
  Phase phase_;
  std::optional<StatePoint<>> critical_;
  std::optional<DynamicModel> caloric_;
  std::optional<Fluid<DynamicModel>> fluid_;
  double dome_T_ = 0.0;
  std::optional<Saturation<>> dome_;
  std::vector<Cell> row_;
};

std::size_t phase_index(const Request& request, const std::vector<std::string_view>& names) {
  return find_name(request.phase == "vapour" ? "vapor" : request.phase, names, "phase");
}

/// So many states are solved at a time.
constexpr std::size_t chunk_size = 32768;

struct Chunk {
  std::vector<double> T, rho, p, a, a_T, a_T_T;
};

Chunk solve_chunk(const DynamicModel& equation, const Pairs& pairs, Phase phase, std::size_t first) {
  const bool by_pressure = pairs.second_variable == Variable::p;
  const std::vector<double> column(std::min(chunk_size, pairs.size() - first));
  Chunk chunk{column, column, column, column, column, column};
  auto& [T, rho, p, a, a_T, a_T_T] = chunk;
  for (std::size_t i = 0; i < T.size(); ++i) std::tie(T[i], (by_pressure ? p : rho)[i]) = pairs[first + i];
  const batch::Options options{.threads = batch::all_cores};
  if (by_pressure) {
    examples::densities(equation, T, p, rho, phase, options);
  } else {
    batch::pressure(equation, T, rho, p, options);
  }
  batch::residual_derivatives(equation, T, rho, {.a = a, .a_T = a_T, .a_T_T = a_T_T}, options);
  return chunk;
}

/// Each chunk is printed while the next is solved.
void stream_states(Answer& answer, const FluidModel& choice, const DynamicModel& equation, const Pairs& pairs) {
  const bool by_pressure = pairs.second_variable == Variable::p;
  const auto phase = static_cast<Phase>(phase_index(answer.request(), {"stable", "liquid", "vapor"}));
  ThermalRows rows(answer, choice, equation, phase);
  std::future<Chunk> next;
  for (std::size_t first = 0; first < pairs.size(); first += chunk_size) {
    const Chunk chunk = first == 0 ? solve_chunk(equation, pairs, phase, first) : next.get();
    if (first + chunk_size < pairs.size())
      next = std::async([&, first] { return solve_chunk(equation, pairs, phase, first + chunk_size); });
    for (std::size_t i = 0; i < chunk.T.size(); ++i) {
      const StatePoint<> state{chunk.T[i], chunk.rho[i], chunk.p[i]};
      const ResidualDerivatives<> residual{chunk.a[i], chunk.a_T[i], none, chunk.a_T_T[i], none, none};
      answer.attempt(
          choice, [&] { by_pressure ? rows.add_by_pressure(state, residual) : rows.add_by_density(state, residual); });
    }
    answer.show_progress(first, pairs.size());
  }
}

void flash_states(Answer& answer, const FluidModel& choice, const Pairs& pairs) {
  const Request& request = answer.request();
  const std::optional<Region> region = region_asked_for(request);
  const Fluid<DynamicModel> fluid = choice.fluid_for(request, pairs.size());
  const auto add = [&](const State& s) {
    answer.check_caloric_range(choice, s.T, s.p);
    std::vector<Cell> row{choice.label, s.T, s.molar_density, s.p, name_of(s.region), s.quality};
    append_energies(row, s);
    if (request.with_properties) {
      row.emplace_back(s.p / (s.molar_density * fluid.model().gas_constant() * s.T));
      append_phase(row, s.quality > 0.0 && s.quality < 1.0 ? std::nullopt : std::optional(fluid.properties(s)));
      append_derivatives(row, fluid.derivatives(s));
    }
    answer.add(row);
  };
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const Given a{pairs.first_variable, pairs[i].first};
    const Given b{pairs.second_variable, pairs[i].second};
    answer.attempt(choice, [&] {
      const std::vector<State> all = request.lists_all ? fluid.all_states(a, b) : std::vector<State>();
      for (const State& state : all) add(state);
      if (all.empty()) add(fluid.flash(a, b, Basis::molar, region));
    });
    answer.show_progress(i, pairs.size());
  }
}

}  // namespace

void append_derivatives(std::vector<Cell>& row, const StateDerivatives& d) {
  row.emplace_back(if_exists([&] { return d.equilibrium_speed_of_sound(); }).value_or(none));
  for (const auto get : {&StateDerivatives::drho_dp_at_h, &StateDerivatives::drho_dh_at_p,
                         &StateDerivatives::dp_drho_at_u, &StateDerivatives::dp_du_at_rho}) {
    row.emplace_back(if_exists([&] { return (d.*get)(Basis::molar); }).value_or(none));
  }
}

std::array<Input, 2> state_inputs(const Request& request) {
  std::vector<Input> given;
  std::copy_if(inputs.begin(), inputs.end(), std::back_inserter(given),
               [&](const Input& input) { return !(request.*input.text).empty(); });
  if (given.size() != 2 || (given[0].variable == Variable::h && given[1].variable == Variable::u))
    refuse("a state needs two of --T, --p, --rho, --h, --s, --u and --quality, but not --h with --u");
  return {given[0], given[1]};
}

std::optional<Region> region_asked_for(const Request& request) {
  const std::size_t phase = phase_index(request, {"liquid", "vapor", "two_phase", "supercritical", "stable"});
  const auto region = phase <= static_cast<std::size_t>(Region::supercritical)
                          ? std::optional(static_cast<Region>(phase))
                          : std::nullopt;
  if (region && request.lists_all) refuse("give --phase or --all, not both");
  return region;
}

void answer_state(Answer& answer) {
  const Request& request = answer.request();
  const std::array<Input, 2> given = state_inputs(request);
  const bool is_flash = given[0].variable != Variable::T || given[1].variable > Variable::rho;
  answer.start_report(state_headings(is_flash, request.with_properties));
  answer.for_each_model([&](const FluidModel& choice, const DynamicModel& equation, std::size_t /*color*/) {
    const auto values = [&](const Input& input) { return answer.values(request.*input.text, input.dimension, choice); };
    const Pairs pairs{given[0].variable, given[1].variable, values(given[0]), values(given[1])};
    if (pairs.size() > max_value_count)
      refuse("the two lists make more than the limit of " + std::to_string(max_value_count) + " states");
    if (is_flash) {
      flash_states(answer, choice, pairs);
    } else {
      stream_states(answer, choice, equation, pairs);
    }
  });
}

}  // namespace binodal::cli
