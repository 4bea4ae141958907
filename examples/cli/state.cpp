// binodal state: every combination of two lists.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <future>
#include <optional>

#include "answer.hpp"

namespace binodal::cli {
namespace {

/// A flag that gives a variable of a state.
struct Input {
  Variable variable;
  std::string Request::* text;
};

constexpr std::array<Input, 7> inputs{{{Variable::T, &Request::T},
                                       {Variable::p, &Request::p},
                                       {Variable::rho, &Request::rho},
                                       {Variable::h, &Request::h},
                                       {Variable::s, &Request::s},
                                       {Variable::u, &Request::u},
                                       {Variable::quality, &Request::quality}}};

/// The two that are given, in the order of `Variable`.
std::array<Input, 2> state_inputs(const Request& request) {
  std::vector<Input> given;
  std::copy_if(inputs.begin(), inputs.end(), std::back_inserter(given),
               [&](const Input& input) { return !(request.*input.text).empty(); });
  if (given.size() != 2 || (given[0].variable == Variable::h && given[1].variable == Variable::u))
    refuse("a state needs two of --T, --p, --rho, --h, --s, --u and --quality, but not --h with --u");
  return {given[0], given[1]};
}

/// All pairs of two lists, per mole, with the second changing fastest.
struct Pairs {
  Pairs(const Answer& answer, const DynamicFluid& fluid, const std::array<Input, 2>& given)
      : variables{given[0].variable, given[1].variable},
        first(answer.values(answer.request().*given[0].text, variables[0], fluid)),
        second(answer.values(answer.request().*given[1].text, variables[1], fluid)) {
    if (size() > max_value_count)
      refuse(fmt::format("the two lists make more than the limit of {} states", max_value_count));
  }

  [[nodiscard]] std::size_t size() const { return first.size() * second.size(); }

  std::array<Given, 2> operator[](std::size_t i) const {
    return {{{variables[0], first[i / second.size()]}, {variables[1], second[i % second.size()]}}};
  }

  std::array<Variable, 2> variables;
  Values first, second;
};

std::size_t phase_index(const Request& request, const std::vector<std::string_view>& names) {
  return find_name(request.phase == "vapour" ? "vapor" : request.phase, names, "phase");
}

/// The one of several states that --phase picks.
std::optional<Region> region_asked_for(const Request& request) {
  const std::size_t phase = phase_index(request, {"liquid", "vapor", "two_phase", "supercritical", "stable"});
  if (phase > static_cast<std::size_t>(Region::supercritical)) return std::nullopt;
  if (request.lists_all) refuse("give --phase or --all, not both");
  return static_cast<Region>(phase);
}

/// The keys of some columns on the request's basis, each once.
class KeyList {
 public:
  explicit KeyList(const Request& request) : basis_(basis_of(request)) {}

  void add(std::initializer_list<Key> more, bool is_wanted = true) {
    for (const Key key : more) {
      if (is_wanted && std::find(keys_.begin(), keys_.end(), on_basis(key, basis_)) == keys_.end())
        keys_.emplace_back(on_basis(key, basis_));
    }
  }

  void add_derivatives(bool is_wanted) {
    add({Key::equilibrium_speed_of_sound, Key::molar_drho_dp_at_h, Key::molar_drho_dh_at_p, Key::molar_dp_drho_at_u,
         Key::molar_dp_du_at_rho},
        is_wanted);
  }

  [[nodiscard]] const std::vector<AnyKey>& keys() const { return keys_; }

  void append_headings(std::vector<Heading>& headings, bool is_overall = false) const {
    for (const Key key : keys_) {
      const Heading own = heading_of(key);
      headings.push_back(is_overall ? Heading{"overall_" + own.name, "overall " + own.label} : own);
    }
  }

  void append_cells(std::vector<Cell>& row, const FluidState& state) const {
    const std::vector<double> values = state.get_each(keys_);
    for (std::size_t k = 0; k < keys_.size(); ++k)
      row.push_back(keys_[k] == Key::region && state.region() ? Cell(name_of(*state.region())) : Cell(values[k]));
  }

 private:
  Basis basis_;
  std::vector<AnyKey> keys_;
};

KeyList pure_keys(const Request& request, bool is_thermal) {
  const bool has_all = request.with_properties;
  KeyList list(request);
  list.add({Key::temperature, Key::molar_density, Key::pressure});
  if (is_thermal) {
    list.add({Key::reduced_residual_helmholtz_energy, Key::reduced_residual_internal_energy, Key::reduced_residual_cv});
    list.add({Key::compressibility_factor}, has_all);
  } else {
    list.add({Key::region, Key::quality});
  }
  list.add({Key::mass_density, Key::molar_internal_energy, Key::molar_enthalpy, Key::molar_entropy},
           has_all || !is_thermal);
  list.add({Key::compressibility_factor, Key::molar_cv, Key::molar_cp, Key::speed_of_sound,
            Key::joule_thomson_coefficient, Key::fugacity},
           has_all);
  list.add({Key::region, Key::quality});
  list.add_derivatives(has_all);
  return list;
}

/// Each stretch is printed while the next is solved.
void stream_states(Answer& answer, const DynamicFluid& fluid, const Pairs& pairs, const KeyList& list,
                   const FlashOptions& options, std::size_t length) {
  const auto solve = [&](std::size_t start) {
    std::vector<double> first(std::min(length, pairs.size() - start));
    std::vector<double> second(first.size());
    for (std::size_t i = 0; i < first.size(); ++i) {
      const auto [a, b] = pairs[start + i];
      first[i] = a.value;
      second[i] = b.value;
    }
    return fluid.flash_each({pairs.variables[0], first}, {pairs.variables[1], second}, list.keys(), options);
  };
  std::future<Columns> next;
  for (std::size_t start = 0; start < pairs.size(); start += length) {
    const Columns columns = start == 0 ? solve(start) : next.get();
    if (start + length < pairs.size()) next = std::async(std::launch::async, solve, start + length);
    answer.print(fluid, columns);
    answer.show_progress(start, pairs.size());
  }
}

/// A molar value on the `basis`, which a mixture's flash must have for the sake of a quality.
Given on_basis(const Given& given, Basis basis, double molar_mass) {
  if (basis == Basis::molar || given.variable < Variable::rho || given.variable == Variable::quality) return given;
  return {given.variable, given.variable == Variable::rho ? given.value * molar_mass : given.value / molar_mass};
}

/// Calls `add` for the state of each pair, or with --all for each of its states.
void for_each_state(Answer& answer, const DynamicFluid& fluid, const Pairs& pairs, const FlashOptions& options,
                    bool is_caloric, const std::function<void(const FluidState&)>& add) {
  // Without elements, this fails only for what would fail for all of them.
  const std::vector<double> no_values;
  static_cast<void>(fluid.flash_each({pairs.variables[0], no_values}, {pairs.variables[1], no_values},
                                     {is_caloric ? Key::molar_enthalpy : Key::temperature}, options));
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const Given a = on_basis(pairs[i][0], options.basis, fluid.molar_mass());
    const Given b = on_basis(pairs[i][1], options.basis, fluid.molar_mass());
    answer.attempt(fluid, [&] {
      std::vector<FluidState> states;
      if (answer.request().lists_all) states = fluid.all_states(a, b, options);
      if (states.empty()) states.push_back(fluid.flash(a, b, options));
      for (const FluidState& state : states) {
        for (const Notice& notice : state.notices()) {
          if (is_caloric || notice.code != NoticeCode::outside_heat_capacity_range) answer.pass_on(fluid, notice);
        }
        add(state);
      }
    });
    answer.show_progress(i, pairs.size());
  }
}

void answer_pure_state(Answer& answer, const std::array<Input, 2>& given) {
  // Pairs that take a search along a line are so slow that their rows should come in shorter stretches.
  constexpr std::size_t long_stretch = 32768;
  constexpr std::size_t short_stretch = 2048;
  const Request& request = answer.request();
  const bool is_thermal = given[0].variable == Variable::T && given[1].variable <= Variable::rho;
  const bool is_scanned = given[0].variable > Variable::rho || given[1].variable == Variable::quality ||
                          (!is_thermal && (given[0].variable == Variable::T || given[1].variable == Variable::rho));
  const KeyList list = pure_keys(request, is_thermal);
  std::vector<Heading> headings{case_heading};
  list.append_headings(headings);
  answer.start_report(headings);
  answer.for_each_fluid([&](const DynamicFluid& plain, std::size_t /*color*/) {
    const Pairs pairs(answer, plain, given);
    FlashOptions options{.threads = batch::all_cores, .expected_count = pairs.size()};
    if (is_thermal) {
      options.phase = static_cast<Phase>(phase_index(request, {"stable", "liquid", "vapor"}));
    } else {
      options.region = region_asked_for(request);
    }
    const DynamicFluid fluid = with_reference(plain, request);
    if (is_thermal || !request.lists_all)
      return stream_states(answer, fluid, pairs, list, options, is_scanned ? short_stretch : long_stretch);
    for_each_state(answer, fluid, pairs, options, true, [&](const FluidState& state) {
      std::vector<Cell> row{fluid.label()};
      list.append_cells(row, state);
      answer.add(row);
    });
  });
}

/// A mixture has one row for each phase, in which some columns are the phase's and some the whole's.
class PhaseRows {
 public:
  PhaseRows(const Request& request, bool is_caloric)
      : fractions_(fractions_of(request)),
        place_(request),
        densities_(request),
        own_(request),
        overall_(request),
        region_(request),
        slope_(request),
        derivatives_(request) {
    place_.add({Key::temperature, Key::pressure});
    densities_.add({Key::molar_density, Key::mass_density});
    own_.add({Key::compressibility_factor, Key::molar_internal_energy, Key::molar_enthalpy, Key::molar_entropy,
              Key::molar_cv, Key::molar_cp, Key::speed_of_sound},
             is_caloric);
    overall_.add({Key::molar_density, Key::molar_enthalpy, Key::molar_entropy, Key::molar_internal_energy}, is_caloric);
    region_.add({Key::region}, is_caloric);
    slope_.add({Key::joule_thomson_coefficient}, request.with_properties);
    derivatives_.add_derivatives(request.with_properties);
  }

  [[nodiscard]] std::vector<Heading> headings(const DynamicFluid& fluid) const {
    std::vector<Heading> all{case_heading};
    place_.append_headings(all);
    all.insert(all.end(), {{"phases", "phases"}, {"phase", "phase"}, {"fraction", "fraction"}});
    densities_.append_headings(all);
    for (const std::string& name : fluid.components()) {
      const NamedColumn column = fraction_column(name, fractions_);
      all.push_back({column.heading, column.label});
    }
    own_.append_headings(all);
    overall_.append_headings(all, true);
    region_.append_headings(all);
    all.insert(all.end(), {{"phase_name", "phase name"}, heading_of(Key::quality)});
    slope_.append_headings(all);
    derivatives_.append_headings(all);
    return all;
  }

  void add(Answer& answer, const DynamicFluid& fluid, const FluidState& state) const {
    const std::vector<FluidState> phases = state.phases();
    std::vector<Cell> derivatives;
    derivatives_.append_cells(derivatives, state);
    for (std::size_t k = 0; k < phases.size(); ++k) {
      const FluidState& phase = phases[k];
      std::vector<Cell> row{fluid.label()};
      place_.append_cells(row, state);
      const double share = phase.get(fractions_ == Basis::mass ? Key::mass_share : Key::molar_share);
      row.insert(row.end(), {static_cast<double>(phases.size()), static_cast<double>(k + 1), share});
      densities_.append_cells(row, phase);
      for (const double x : phase.fractions(fractions_)) row.emplace_back(x);
      own_.append_cells(row, phase);
      overall_.append_cells(row, state);
      region_.append_cells(row, state);
      row.insert(row.end(), {name_of(phase.phase()), state.get(Key::quality)});
      slope_.append_cells(row, phase);
      row.insert(row.end(), derivatives.begin(), derivatives.end());
      answer.add(row);
    }
  }

 private:
  Basis fractions_;
  KeyList place_, densities_, own_, overall_, region_, slope_, derivatives_;
};

void answer_mixture_state(Answer& answer, std::array<Input, 2> given) {
  const Request& request = answer.request();
  const std::vector<DynamicFluid>& fluids = answer.fluids();
  const bool is_T_p = given[0].variable == Variable::T && given[1].variable == Variable::p;
  if (is_T_p && request.phase != "stable")
    refuse("at T and p a mixture has only its stable state, so leave out --phase");
  const FlashOptions options{.basis = basis_of(request), .region = region_asked_for(request)};
  const auto has_enthalpy = [](const DynamicFluid& fluid) { return fluid.has(Key::molar_enthalpy); };
  const bool is_caloric = request.with_properties || !(request.h + request.s + request.u + request.reference).empty() ||
                          (!is_T_p && std::all_of(fluids.begin(), fluids.end(), has_enthalpy));
  // The pressure changes fastest.
  if (given[0].variable == Variable::p) std::swap(given[0], given[1]);
  const PhaseRows rows(request, is_caloric);
  answer.start_report(rows.headings(fluids.front()));
  answer.for_each_fluid([&](const DynamicFluid& plain, std::size_t /*color*/) {
    const DynamicFluid fluid = with_reference(plain, request);
    for_each_state(answer, fluid, Pairs(answer, fluid, given), options, is_caloric,
                   [&](const FluidState& state) { rows.add(answer, fluid, state); });
  });
}

}  // namespace

void answer_state(Answer& answer) {
  const std::array<Input, 2> given = state_inputs(answer.request());
  if (answer.fluids().front().is_mixture()) {
    answer_mixture_state(answer, given);
  } else {
    answer_pure_state(answer, given);
  }
}

}  // namespace binodal::cli
