// Arrays of states, from a fluid or from its table.
#include <vector>

#include "call.hpp"

namespace binodal::c {
namespace {

std::vector<AnyKey> keys_in(std::string_view list, Basis basis) {
  std::vector<AnyKey> keys;
  for (std::size_t start = 0; start <= list.size();) {
    const std::size_t end = std::min(list.find(',', start), list.size());
    std::string_view name = list.substr(start, end - start);
    while (name.starts_with(' ')) name.remove_prefix(1);
    while (name.ends_with(' ')) name.remove_suffix(1);
    keys.emplace_back(key_named(name, basis));
    start = end + 1;
  }
  return keys;
}

/// Of an input for `count` states.
batch::GivenArray array_of(const binodal_input& input, std::size_t count) {
  const Variable variable = variable_of(input.variable);
  if (input.count > 0) required(input.values, "input.values");
  if (input.count == count) return {variable, std::span(input.values, count)};
  if (input.count != 1)
    refuse("the inputs have " + std::to_string(count) + " and " + std::to_string(input.count) + " values");
  return {variable, *input.values};
}

/// `source` is a fluid or its table. Returns the status of the first state that has no answer.
template <class Source>
  requires std::same_as<Source, DynamicFluid> || std::same_as<Source, DynamicTable>
int flash_arrays(const Source& source, const binodal_input& first, const binodal_input& second, FlashOptions options,
                 int threads, const binodal_output& output, binodal_message* message) {
  if (threads < 0) refuse("the number of threads is negative");
  options.threads = static_cast<unsigned>(threads);
  const std::size_t count = first.count == 1 ? second.count : first.count;
  const batch::GivenArray a = array_of(first, count);
  const batch::GivenArray b = array_of(second, count);
  const std::vector<AnyKey> keys = keys_in(&required(output.keys, "output.keys"), options.basis);
  if (count > 0) required(output.values, "output.values");
  if (output.value_count / keys.size() < count) {
    refuse("'output.values' has room for " + std::to_string(output.value_count) + " numbers, and not for " +
           std::to_string(keys.size()) + " of each of " + std::to_string(count) + " states");
  }
  if (output.statuses != nullptr) require_length("output.statuses", output.status_count, count);

  const Columns columns = source.flash_each(a, b, keys, options);
  for (std::size_t k = 0; k < keys.size(); ++k)
    std::copy_n(columns.columns[k].values.data(), count, output.values + k * count);
  if (output.statuses != nullptr) {
    std::fill_n(output.statuses, count, BINODAL_OK);
    for (const Failure& failed : columns.failures)
      output.statuses[failed.element] = static_cast<int>(failed.error.code());
  }
  pass_on(message, columns.notices);
  if (columns.failures.empty()) return BINODAL_OK;
  const Failure& failed = columns.failures.front();
  std::string text = std::to_string(columns.failures.size()) + " of " + std::to_string(count) +
                     " states have no answer; at the place " + std::to_string(failed.element) + ", " +
                     failed.error.what();
  for (const Notice& notice : columns.notices) text += '\n' + notice.text;
  write(message, text);
  return static_cast<int>(failed.error.code());
}

/// If the call fails as a whole, every element of the `output` says so.
template <std::invocable Flash>
int guarded_arrays(const binodal_output* output, binodal_message* message, const Flash& flash) noexcept {
  int first_failure = BINODAL_OK;
  const int status = guarded(message, [&] { first_failure = flash(); });
  if (status == BINODAL_OK) return first_failure;
  if (output != nullptr && output->values != nullptr) std::fill_n(output->values, output->value_count, no_value);
  if (output != nullptr && output->statuses != nullptr) std::fill_n(output->statuses, output->status_count, status);
  return status;
}

}  // namespace
}  // namespace binodal::c

using binodal::c::required;

int binodal_fluid_flash(const binodal_fluid* fluid, const binodal_input* first, const binodal_input* second, int flags,
                        int threads, const binodal_output* output, binodal_message* message) {
  return binodal::c::guarded_arrays(output, message, [&] {
    const binodal::DynamicFluid& source = required(fluid, "fluid").fluid;
    const binodal::Variable a = binodal::c::variable_of(required(first, "first").variable);
    const binodal::Variable b = binodal::c::variable_of(required(second, "second").variable);
    return binodal::c::flash_arrays(source, *first, *second, binodal::c::flash_options(source, a, b, flags), threads,
                                    required(output, "output"), message);
  });
}

int binodal_table_flash(const binodal_table* table, const binodal_input* first, const binodal_input* second, int flags,
                        int threads, const binodal_output* output, binodal_message* message) {
  return binodal::c::guarded_arrays(output, message, [&] {
    return binodal::c::flash_arrays(required(table, "table").table, required(first, "first"),
                                    required(second, "second"), {.basis = binodal::c::basis_in(flags)}, threads,
                                    required(output, "output"), message);
  });
}
