// Flashes: one state, arrays of them, tables and logs.
#include <binodal/io/text.hpp>
#include <binodal/runtime/state_log.hpp>
#include <binodal/runtime/table.hpp>
#include <fstream>

#include "core.hpp"

namespace binodal::python {
namespace {

/// The name of a variable, with one value for all elements or one for each.
using ArrayInput = std::pair<std::string, Array>;

batch::GivenArray given_of(const ArrayInput& input, const ArrayInput& other) {
  const Variable variable = variable_named(input.first);
  if (input.second.size() == 1 && other.second.size() != 1) return {variable, *input.second.data()};
  return {variable, span_of(input.second)};
}

Key key_at(std::size_t place) { return keys().at(place).key; }

std::vector<AnyKey> keys_at(const std::vector<std::size_t>& places) {
  std::vector<AnyKey> wanted;
  wanted.reserve(places.size());
  for (const std::size_t place : places) wanted.emplace_back(key_at(place));
  return wanted;
}

FlashOptions array_options(std::string_view basis, unsigned threads) {
  return {.basis = basis_named(basis), .threads = threads, .checkpoint = SignalCheck()};
}

/// Null if there are none, which spares a single state a list.
nb::object notices_of(const FluidState& state, const std::vector<AnyKey>& wanted, bool is_caloric) {
  const std::vector<Notice> notices = state.notices(wanted, is_caloric);
  return notices.empty() ? nb::none() : nb::object(list_of(notices));
}

/// The state and its notices; or None unless two of the inputs are floats or integers, and the others None.
nb::object single_state(const DynamicFluid& fluid, const nb::tuple& inputs, std::string_view basis,
                        std::string_view phase) {
  std::array<Given, 2> given{};
  std::size_t count = 0;
  std::uint8_t variable = 0;
  for (const nb::handle input : inputs) {
    if (!input.is_none()) {
      if (count == given.size() || !(nb::isinstance<nb::float_>(input) || nb::isinstance<nb::int_>(input)))
        return nb::none();
      given[count].variable = static_cast<Variable>(variable);
      if (!nb::try_cast(input, given[count].value)) return nb::none();
      ++count;
    }
    ++variable;
  }
  if (count < given.size()) return nb::none();
  const bool is_mixture = fluid.is_mixture();
  const FlashOptions options =
      with_phase({.basis = basis_named(basis)}, phase, given[0].variable, given[1].variable, is_mixture);
  const auto flash = [&] { return fluid.flash(given[0], given[1], options); };
  // A pure fluid's flash takes less time than the wait for the lock would.
  FluidState state = is_mixture ? unlocked(flash) : flash();
  const nb::object notices = notices_of(state, {}, is_caloric(given[0].variable, given[1].variable));
  return nb::make_tuple(std::move(state), notices);
}

void bind_state(nb::module_& module) {
  nb::class_<FluidState> type(module, "State");
  type.def("get", [](const FluidState& state, std::size_t place) {
    const KeyInfo& info = keys().at(place);
    const double value = state.get(info.key);
    return nb::make_tuple(value, info.needs_ideal_gas || info.transport
                                     ? notices_of(state, {info.key}, info.needs_ideal_gas)
                                     : nb::none());
  });
  type.def("partial", [](const FluidState& state, std::string_view of, std::string_view by, std::string_view constant,
                         std::string_view basis) {
    return state.partial(variable_named(of), variable_named(by), variable_named(constant), basis_named(basis));
  });
  type.def("phases", &FluidState::phases);
  type.def("phase", [](const FluidState& state) { return name_of(state.phase()); });
  type.def("fractions",
           [](const FluidState& state, std::string_view basis) { return state.fractions(basis_named(basis)); });

  module.def("single_state", single_state);
  module.def("all_states", [](const DynamicFluid& fluid, std::string_view first, double first_value,
                              std::string_view second, double second_value, std::string_view basis) {
    const Given a{variable_named(first), first_value};
    const Given b{variable_named(second), second_value};
    nb::list states;
    for (const FluidState& state : unlocked([&] { return fluid.all_states(a, b, {.basis = basis_named(basis)}); }))
      states.append(nb::make_tuple(state, notices_of(state, {}, is_caloric(a.variable, b.variable))));
    return states;
  });
}

void bind_arrays(nb::module_& module) {
  nb::class_<FluidStates> type(module, "States");
  type.def("at", [](const FluidStates& states, std::size_t element) { return states[element]; });
  type.def("outcome", [](const FluidStates& states) { return answer_of(states.outcome()); });
  type.def("get", [](const FluidStates& states, const std::vector<std::size_t>& places, unsigned threads) {
    return answer_of(unlocked([&] { return states.get(keys_at(places), array_options("molar", threads)); }));
  });
  module.def("flash_all", [](const DynamicFluid& fluid, const ArrayInput& first, const ArrayInput& second,
                             std::string_view basis, std::string_view phase, unsigned threads) {
    const batch::GivenArray a = given_of(first, second);
    const batch::GivenArray b = given_of(second, first);
    const FlashOptions options =
        with_phase(array_options(basis, threads), phase, a.variable, b.variable, fluid.is_mixture());
    return unlocked([&] { return fluid.flash_all(a, b, options); });
  });
}

void bind_table(nb::module_& module) {
  nb::class_<DynamicTable> type(module, "Table");
  module.def("table", [](const DynamicFluid& fluid, const std::array<double, 4>& range, double tolerance,
                         std::size_t max_bytes, bool with_transport) {
    const FluidTableOptions options{.T_min = range[0],
                                    .T_max = range[1],
                                    .p_min = range[2],
                                    .p_max = range[3],
                                    .tolerance = tolerance,
                                    .max_bytes = max_bytes,
                                    .checkpoint = SignalCheck()};
    return unlocked([&] { return DynamicTable(fluid, options, with_transport); });
  });
  type.def_prop_ro("notices", [](const DynamicTable& table) { return list_of(table.notices()); });
  type.def_prop_ro("bytes", [](const DynamicTable& table) { return table.table().bytes(); });
  type.def_prop_ro("max_error", [](const DynamicTable& table) { return table.table().max_error(); });
  type.def("flash_each", [](const DynamicTable& table, const ArrayInput& first, const ArrayInput& second,
                            const std::vector<std::size_t>& places, std::string_view basis, unsigned threads) {
    return answer_of(unlocked([&] {
      return table.flash_each(given_of(first, second), given_of(second, first), keys_at(places),
                              array_options(basis, threads));
    }));
  });
}

/// A log with the file that it reads.
struct OpenLog {
  std::ifstream file;
  std::optional<StateLog> log = {};
};

void open_log(OpenLog* self, const nb::bytes& path, const std::string& fluid, const Options& named,
              const std::vector<std::pair<std::string, std::string>>& constants,
              const std::vector<std::string>& columns, const std::string& decimal_mark, const std::string& reference) {
  const FluidOptions fluid_options = options_of(named);
  LogOptions options{string_of(path), {}, columns, decimal_mark[0], reference, fluid_options.basis};
  for (const auto& [variable, value] : constants) options.constants.push_back({variable_named(variable), value});
  new (self) OpenLog{open_for_reading(options.name)};
  try {
    self->log.emplace(self->file, fluid, fluid_options, options);
  } catch (...) {
    self->~OpenLog();
    throw;
  }
}

nb::list texts_of(const std::vector<std::string>& texts) {
  nb::list list;
  for (const std::string& text : texts) list.append(text_of(text));
  return list;
}

nb::object next_rows(OpenLog& open, const std::vector<std::size_t>& places, std::string_view basis,
                     std::string_view phase, unsigned threads) {
  StateLog& log = *open.log;
  const FlashOptions options =
      with_phase(array_options(basis, threads), phase, log.variables()[0], log.variables()[1], log.is_mixture());
  std::optional<LogRows> rows = unlocked([&] { return log.next(keys_at(places), options); });
  if (!rows) return nb::none();
  nb::list texts;
  for (const std::vector<std::string>& row : rows->texts) texts.append(texts_of(row));
  return nb::make_tuple(rows->lines, texts, answer_of(std::move(rows->states)));
}

}  // namespace

void bind_states(nb::module_& module) {
  bind_state(module);
  bind_arrays(module);
  bind_table(module);
  nb::class_<OpenLog>(module, "Log")
      .def("__init__", open_log)
      .def("has", [](const OpenLog& open, std::size_t place) { return open.log->has(key_at(place)); })
      .def("text_headings", [](const OpenLog& open) { return texts_of(open.log->text_headings()); })
      .def("opening_notices", [](const OpenLog& open) { return list_of(open.log->opening_notices()); })
      .def("closing_notices", [](const OpenLog& open) { return list_of(open.log->closing_notices()); })
      .def("next", next_rows);
}

}  // namespace binodal::python
