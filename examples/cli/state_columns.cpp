#include "state_columns.hpp"

#include <algorithm>
#include <binodal/runtime/words.hpp>

namespace binodal::cli {
namespace {

constexpr std::array<Input, 7> inputs{{{Variable::T, &Request::T},
                                       {Variable::p, &Request::p},
                                       {Variable::rho, &Request::rho},
                                       {Variable::h, &Request::h},
                                       {Variable::s, &Request::s},
                                       {Variable::u, &Request::u},
                                       {Variable::quality, &Request::quality}}};

/// In the order of `Variable`.
constexpr std::array<Key, 7> input_keys{Key::temperature,    Key::pressure,      Key::molar_density,
                                        Key::molar_enthalpy, Key::molar_entropy, Key::molar_internal_energy,
                                        Key::quality};

}  // namespace

std::vector<Input> given_inputs(const Request& request) {
  std::vector<Input> given;
  std::copy_if(inputs.begin(), inputs.end(), std::back_inserter(given),
               [&](const Input& input) { return !(request.*input.text).empty(); });
  return given;
}

bool is_thermal(const std::array<Variable, 2>& variables) {
  return variables[0] == Variable::T && variables[1] <= Variable::rho;
}

FlashOptions flash_options(const Request& request, const std::array<Variable, 2>& variables, bool is_mixture) {
  FlashOptions options{.basis = is_mixture ? basis_of(request) : Basis::molar, .threads = batch::all_cores};
  options.allows_missing = request.with_properties;
  options = with_phase(options, request.phase, variables[0], variables[1], is_mixture);
  if (options.region && request.lists_all) refuse("give --phase or --all, not both");
  return options;
}

Key KeyList::on_wanted_basis(Key key) const { return on_basis(key, answer_->basis_for(info_of(key).unit)); }

void KeyList::add_once(Key key) {
  if (std::find(keys_.begin(), keys_.end(), key) == keys_.end()) keys_.emplace_back(key);
}

void KeyList::add(std::initializer_list<Key> more, bool is_wanted) {
  for (const Key key : more) {
    if (is_wanted) add_once(on_wanted_basis(key));
  }
}

void KeyList::add_derivatives(bool is_wanted) {
  add({Key::equilibrium_speed_of_sound, Key::molar_drho_dp_at_h, Key::molar_drho_dh_at_p, Key::molar_dp_drho_at_u,
       Key::molar_dp_du_at_rho},
      is_wanted);
}

void KeyList::add_transport(bool is_wanted) {
  add({Key::viscosity, Key::thermal_conductivity, Key::prandtl_number, Key::surface_tension}, is_wanted);
}

void KeyList::add_asked_for(const std::array<Variable, 2>& variables) {
  for (const Variable variable : variables) add({input_keys.at(static_cast<std::size_t>(variable))});
  for (const std::string& name : answer_->request().keys)
    add_once(key_named(name, answer_->basis_for(info_of(key_named(name)).unit)));
}

void KeyList::add_usual(const std::function<bool(Key)>& has) {
  const bool has_all = answer_->request().with_properties;
  add({Key::temperature, Key::pressure, Key::molar_density});
  add({Key::mass_density}, has(Key::mass_density));
  add({Key::molar_enthalpy, Key::molar_entropy}, has_all || has(Key::molar_enthalpy));
  add({Key::compressibility_factor, Key::region, Key::quality});
  add({Key::molar_internal_energy, Key::molar_cv, Key::molar_cp, Key::speed_of_sound, Key::joule_thomson_coefficient,
       Key::fugacity},
      has_all);
  add_derivatives(has_all);
  add_transport(has_all);
}

void KeyList::append_headings(std::vector<Heading>& headings, bool is_overall) const {
  for (const Key key : keys_) {
    const Heading own = heading_of(key);
    headings.push_back(is_overall ? Heading{"overall_" + own.name, "overall " + own.label, own.unit} : own);
  }
}

void KeyList::append_cells(std::vector<Cell>& row, const FluidState& state) const {
  const std::vector<double> values = state.get_each(keys_);
  const std::optional<Region> region = state.region();
  for (std::size_t k = 0; k < keys_.size(); ++k)
    row.push_back(keys_[k] == Key::region && region ? Cell(name_of(*region)) : Cell(values[k]));
}

PhaseRows::PhaseRows(Answer& answer, bool is_caloric)
    : answer_(&answer),
      fractions_(fractions_of(answer.request())),
      share_(fractions_ == Basis::mass ? Key::mass_share : Key::molar_share),
      place_(answer),
      densities_(answer),
      own_(answer),
      overall_(answer),
      region_(answer),
      slope_(answer),
      derivatives_(answer),
      transport_(answer) {
  const bool has_all = answer.request().with_properties;
  place_.add({Key::temperature, Key::pressure});
  densities_.add({Key::molar_density, Key::mass_density});
  if (answer.format() == Format::table && !has_all) {
    own_.add({Key::molar_enthalpy, Key::molar_entropy}, is_caloric);
    own_.add({Key::compressibility_factor});
    return;
  }
  own_.add({Key::compressibility_factor, Key::molar_internal_energy, Key::molar_enthalpy, Key::molar_entropy,
            Key::molar_cv, Key::molar_cp, Key::speed_of_sound},
           is_caloric);
  overall_.add({Key::molar_density, Key::molar_enthalpy, Key::molar_entropy, Key::molar_internal_energy}, is_caloric);
  region_.add({Key::region}, is_caloric);
  slope_.add({Key::joule_thomson_coefficient}, has_all);
  derivatives_.add_derivatives(has_all);
  transport_.add_transport(has_all);
}

std::vector<Heading> PhaseRows::headings(const DynamicFluid& fluid) const {
  std::vector<Heading> fractions;
  for (const std::string& name : fluid.components()) {
    const NamedColumn column = fraction_column(name, fractions_);
    fractions.push_back({column.heading, column.label});
  }
  std::vector<Heading> all{case_heading};
  place_.append_headings(all);
  if (answer_->format() == Format::table) {
    all.insert(all.end(), {{"phase_name", "phase"}, {"fraction", "fraction"}});
    for (const KeyList* list : {&densities_, &own_, &slope_, &derivatives_, &transport_}) list->append_headings(all);
    all.insert(all.end(), fractions.begin(), fractions.end());
    return all;
  }
  all.insert(all.end(), {{"phases", "phases"}, {"phase", "phase"}, {"fraction", "fraction"}});
  densities_.append_headings(all);
  all.insert(all.end(), fractions.begin(), fractions.end());
  own_.append_headings(all);
  overall_.append_headings(all, true);
  region_.append_headings(all);
  all.insert(all.end(), {{"phase_name", "phase name"}, heading_of(Key::quality)});
  slope_.append_headings(all);
  derivatives_.append_headings(all);
  transport_.append_headings(all);
  return all;
}

void PhaseRows::append_fractions(std::vector<Cell>& row, const FluidState& state) const {
  for (const double x : state.fractions(fractions_)) row.emplace_back(x);
}

void PhaseRows::add_for_people(const DynamicFluid& fluid, const FluidState& state) const {
  std::vector<FluidState> parts = state.phases();
  if (parts.size() > 1) parts.push_back(state);
  for (const FluidState& part : parts) {
    const bool is_whole = part.phase() == Phase::stable;
    std::vector<Cell> row{answer_->label_of(fluid)};
    place_.append_cells(row, state);
    row.insert(row.end(), {is_whole ? "overall" : name_of(part.phase()), is_whole ? 1.0 : part.get(share_)});
    for (const KeyList* list : {&densities_, &own_, &slope_, &derivatives_, &transport_}) list->append_cells(row, part);
    append_fractions(row, part);
    answer_->add(row);
  }
}

void PhaseRows::add(const DynamicFluid& fluid, const FluidState& state) const {
  if (answer_->format() == Format::table) return add_for_people(fluid, state);
  const std::vector<FluidState> phases = state.phases();
  std::vector<Cell> derivatives;
  derivatives_.append_cells(derivatives, state);
  for (std::size_t k = 0; k < phases.size(); ++k) {
    const FluidState& phase = phases[k];
    std::vector<Cell> row{answer_->label_of(fluid)};
    place_.append_cells(row, state);
    row.insert(row.end(), {static_cast<double>(phases.size()), static_cast<double>(k + 1), phase.get(share_)});
    densities_.append_cells(row, phase);
    append_fractions(row, phase);
    own_.append_cells(row, phase);
    overall_.append_cells(row, state);
    region_.append_cells(row, state);
    row.insert(row.end(), {name_of(phase.phase()), state.get(Key::quality)});
    slope_.append_cells(row, phase);
    row.insert(row.end(), derivatives.begin(), derivatives.end());
    transport_.append_cells(row, phase);
    answer_->add(row);
  }
}

}  // namespace binodal::cli
