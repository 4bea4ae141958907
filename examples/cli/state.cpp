// binodal state: every combination of two lists.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <future>

#include "state_columns.hpp"

namespace binodal::cli {
namespace {

/// The two that are given, in the order of `Variable`.
std::array<Input, 2> state_inputs(const Request& request) {
  const std::vector<Input> given = given_inputs(request);
  if (given.size() != 2 || (given[0].variable == Variable::h && given[1].variable == Variable::u))
    refuse(
        "a state needs two of --T, --p, --rho, --h, --s, --u and --quality, but not --h with --u; or a log, with "
        "--input");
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

bool all_have(Answer& answer, Key key) {
  const std::vector<DynamicFluid>& fluids = answer.fluids();
  return std::all_of(fluids.begin(), fluids.end(), [&](const DynamicFluid& fluid) { return fluid.has(key); });
}

/// Whether h and s are shown unasked: to people, and to those who choose their units.
bool shows_energies(Answer& answer) {
  return (answer.format() == Format::table || !answer.request().units.empty()) && all_have(answer, Key::molar_enthalpy);
}

KeyList pure_keys(Answer& answer, const std::array<Variable, 2>& variables) {
  const bool has_all = answer.request().with_properties;
  const bool is_caloric = has_all || !is_thermal(variables);
  KeyList list(answer);
  if (!is_caloric && answer.format() == Format::table && shows_energies(answer)) {
    list.add_usual([&](Key key) { return all_have(answer, key); });
    return list;
  }
  list.add({Key::temperature, Key::molar_density, Key::pressure});
  if (is_thermal(variables)) {
    list.add({Key::reduced_residual_helmholtz_energy, Key::reduced_residual_internal_energy, Key::reduced_residual_cv});
    list.add({Key::compressibility_factor}, has_all);
  } else {
    list.add({Key::region, Key::quality});
  }
  list.add({Key::mass_density, Key::molar_internal_energy, Key::molar_enthalpy, Key::molar_entropy}, is_caloric);
  list.add({Key::compressibility_factor, Key::molar_cv, Key::molar_cp, Key::speed_of_sound,
            Key::joule_thomson_coefficient, Key::fugacity},
           has_all);
  list.add({Key::region, Key::quality});
  list.add_derivatives(has_all);
  list.add({Key::molar_enthalpy, Key::molar_entropy}, shows_energies(answer));
  list.add_transport(has_all);
  return list;
}

/// A molar value on the `basis`, which a mixture's flash must have for the sake of a quality.
Given on_basis(const Given& given, Basis basis, double molar_mass) {
  if (basis == Basis::molar || given.variable < Variable::rho || given.variable == Variable::quality) return given;
  return {given.variable, given.variable == Variable::rho ? given.value * molar_mass : given.value / molar_mass};
}

/// Each stretch is printed while the next is solved.
void stream_states(Answer& answer, const DynamicFluid& fluid, const Pairs& pairs, const KeyList& list,
                   const FlashOptions& options, std::size_t length) {
  const double molar_mass = fluid.molar_mass();
  const auto solve = [&](std::size_t start) {
    std::vector<double> first(std::min(length, pairs.size() - start));
    std::vector<double> second(first.size());
    for (std::size_t i = 0; i < first.size(); ++i) {
      const auto [a, b] = pairs[start + i];
      first[i] = on_basis(a, options.basis, molar_mass).value;
      second[i] = on_basis(b, options.basis, molar_mass).value;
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

/// Calls `add` for the state of each pair, or with --all for each of its states.
void for_each_state(Answer& answer, const DynamicFluid& fluid, const Pairs& pairs, const FlashOptions& options,
                    bool is_caloric, const KeyList& list, const std::function<void(const FluidState&)>& add) {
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
        for (const Notice& notice : state.notices(list.keys(), is_caloric)) answer.pass_on(fluid, notice);
        add(state);
      }
    });
    answer.show_progress(i, pairs.size());
  }
}

/// One row for each state, with the columns of `list`.
void answer_in_rows(Answer& answer, const std::array<Input, 2>& given, const KeyList& list) {
  // Pairs that take a search along a line are so slow that their rows should come in shorter stretches.
  constexpr std::size_t long_stretch = 32768;
  constexpr std::size_t short_stretch = 2048;
  constexpr std::size_t mixture_stretch = 128;
  const Request& request = answer.request();
  const std::array variables{given[0].variable, given[1].variable};
  const bool is_scanned = variables[0] > Variable::rho || variables[1] == Variable::quality ||
                          (!is_thermal(variables) && (variables[0] == Variable::T || variables[1] == Variable::rho));
  std::vector<Heading> headings{case_heading};
  list.append_headings(headings);
  if (!request.with_errors) answer.start_report(headings);
  answer.for_each_fluid([&](const DynamicFluid& plain, std::size_t /*color*/) {
    const Pairs pairs(answer, plain, given);
    FlashOptions options = flash_options(request, variables, plain.is_mixture());
    options.expected_count = pairs.size();
    const DynamicFluid fluid = with_reference(plain, request);
    if (!request.lists_all || (is_thermal(variables) && !fluid.is_mixture())) {
      const std::size_t pure_stretch = is_scanned ? short_stretch : long_stretch;
      return stream_states(answer, fluid, pairs, list, options, fluid.is_mixture() ? mixture_stretch : pure_stretch);
    }
    for_each_state(answer, fluid, pairs, options, true, list, [&](const FluidState& state) {
      std::vector<Cell> row{answer.label_of(fluid)};
      list.append_cells(row, state);
      answer.add(row);
    });
  });
}

/// One row for each phase of each state.
void answer_in_phases(Answer& answer, std::array<Input, 2> given) {
  const Request& request = answer.request();
  const std::array variables{given[0].variable, given[1].variable};
  FlashOptions options = flash_options(request, variables, true);
  const bool is_T_p = variables == std::array{Variable::T, Variable::p};
  const bool is_caloric = request.with_properties || !(request.h + request.s + request.u + request.reference).empty() ||
                          (!is_T_p && all_have(answer, Key::molar_enthalpy)) || shows_energies(answer);
  // The pressure changes fastest.
  if (given[0].variable == Variable::p) std::swap(given[0], given[1]);
  const PhaseRows rows(answer, is_caloric);
  answer.start_report(rows.headings(answer.fluids().front()));
  answer.for_each_fluid([&](const DynamicFluid& plain, std::size_t /*color*/) {
    const DynamicFluid fluid = with_reference(plain, request);
    const Pairs pairs(answer, fluid, given);
    options.expected_count = pairs.size();
    for_each_state(answer, fluid, pairs, options, is_caloric, rows.transport(),
                   [&](const FluidState& state) { rows.add(fluid, state); });
  });
}

}  // namespace

void answer_state(Answer& answer) {
  const Request& request = answer.request();
  if (request.with_errors && (!request.input.empty() || request.lists_all))
    refuse("--errors goes with neither --input nor --all");
  if (!request.input.empty()) return answer_log(answer);
  if (!(request.columns + request.decimal_mark).empty())
    refuse("--columns and --decimal-mark are for a log, which --input names");
  const std::array<Input, 2> given = state_inputs(request);
  const std::array variables{given[0].variable, given[1].variable};
  if (!request.keys.empty()) {
    KeyList list(answer);
    list.add_asked_for(variables);
    answer_in_rows(answer, given, list);
  } else if (answer.fluids().front().is_mixture()) {
    if (request.with_errors) refuse("for the errors of a mixture's state, name its properties with --get");
    answer_in_phases(answer, given);
  } else {
    answer_in_rows(answer, given, pure_keys(answer, variables));
  }
}

}  // namespace binodal::cli
