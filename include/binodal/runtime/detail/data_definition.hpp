// The definitions of fitting.hpp that read files.
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/io/binary_data.hpp"
#include "binodal/io/table_data.hpp"
#include "binodal/io/values.hpp"
#include "binodal/runtime/detail/account_notices.hpp"
#include "binodal/runtime/detail/column_builder.hpp"
#include "binodal/runtime/detail/mixture_engine.hpp"
#include "binodal/runtime/detail/pure_engine.hpp"
#include "binodal/runtime/fitting.hpp"

namespace binodal {
namespace detail {

inline std::optional<double> constant_of(const Measure& value, Dimension dimension) {
  if (value.empty()) return std::nullopt;
  if (contains_any(value.text(), ",:"))
    refuse({"the temperature or the pressure of a table is one value, not '", value.text(), "'"});
  return parse_value(value.text(), dimension);
}

inline TableOptions table_options(const PureEngine& fluid, const DataOptions& options) {
  const std::string& compound = options.compound.empty() ? fluid.identity.components.front() : options.compound;
  // A given pressure does not take the data of a dilute gas away from a pair potential.
  const bool with_transport = options.p.empty() || !fluid.has_pair_potential();
  return {fluid.gas_constants().molar_mass,
          options.decimal_mark,
          options.columns,
          compound,
          fluid.gas_constant(),
          constant_of(options.T, Dimension::temperature),
          constant_of(options.p, Dimension::pressure),
          with_transport};
}

inline BinaryOptions binary_options(const MixtureEngine& fluid, const DataOptions& options) {
  fluid.require_binary();
  BinaryOptions result{.fluids = {},
                       .decimal_mark = options.decimal_mark,
                       .columns = options.columns,
                       .T = constant_of(options.T, Dimension::temperature),
                       .p = constant_of(options.p, Dimension::pressure),
                       .with_transport = true};
  for (std::size_t i = 0; i < 2; ++i) {
    result.fluids[i] = fluid.identity.components[i];
    result.molar_masses[i] = fluid.identity.molar_masses[i] > 0.0 ? fluid.identity.molar_masses[i] : 0.0;
  }
  if (options.compound.empty()) return result;
  const std::size_t sign = options.compound.find('+');
  if (sign == std::string::npos) refuse({"for two fluids, `compound` takes two names, as in A+B"});
  result.fluids = {options.compound.substr(0, sign), options.compound.substr(sign + 1)};
  return result;
}

/// Takes out the points that fail `is_kept`, and says so.
template <std::predicate<Datum> Test>
void keep_points(FluidData& read, const Test& is_kept, const std::string& file, const char* reason) {
  std::vector<std::string_view> names;
  const std::size_t count = std::erase_if(read.data, [&](const Datum& datum) {
    if (is_kept(datum)) return false;
    if (std::find(names.begin(), names.end(), name_of(datum.property)) == names.end())
      names.push_back(name_of(datum.property));
    return true;
  });
  if (count > 0)
    read.notices.push_back({NoticeCode::data_account,
                            join({file, ": left out ", count, " points of ", list_names(names), " (", reason, ")"})});
}

/// A table for a mixture of one composition is like that of a pure fluid.
inline FluidData densities_for(const Engine& fluid, const std::filesystem::path& path, const DataOptions& options) {
  const TableOptions plain{.molar_mass = fluid.molar_mass > 0.0 ? fluid.molar_mass : 0.0,
                           .decimal_mark = options.decimal_mark,
                           .columns = options.columns,
                           .gas_constant = fluid.gas_constant(),
                           .T = constant_of(options.T, Dimension::temperature),
                           .p = constant_of(options.p, Dimension::pressure),
                           .with_transport = true};
  const char* const other_use =
      "a mixture with fractions is compared with a table of T, p and density or transport; for data of all "
      "compositions of two fluids, name just the fluids";
  FluidData read;
  try {
    const DataSet set = data_set_of(read_table(path, plain), plain.gas_constant);
    read = {set.data, notices_of(set.account, path.string())};
  } catch (const Error& error) {
    fail(error.code(),
         {error.what(), error.code() == ErrorCode::invalid_input ? join({"\nHere ", other_use, "."}) : ""});
  }
  keep_points(
      read, [](const Datum& datum) { return datum.property == Property::density || needs_transport(datum); },
      path.string(), "not compared in a mixture");
  if (read.data.empty()) refuse({other_use});
  for (Datum& datum : read.data) datum.x = fluid.identity.z.front();
  return read;
}

inline FluidData all_data_for(const DynamicFluid& fluid, const std::filesystem::path& path,
                              const DataOptions& options) {
  const Engine& engine = engine_of(fluid);
  const DataSet set = fluid.is_mixture()
                          ? read_binary_data(path, binary_options(mixture_engine(engine, "such data"), options))
                          : read_data_set(path, table_options(pure_engine(engine, "such data"), options));
  return {set.data, notices_of(set.account, path.string())};
}

inline void keep_named(FluidData& read, const std::vector<std::string>& wanted, const std::string& file) {
  std::vector<std::string_view> names;
  names.reserve(property_labels.size());
  for (const PropertyLabel& label : property_labels) names.push_back(label.name);
  std::vector<Property> used;
  for (const std::string& name : wanted) {
    if (name == "all") return;
    used.push_back(static_cast<Property>(find_name(name, names, "property")));
  }
  const auto is_used = [&](const Datum& datum) { return std::count(used.begin(), used.end(), datum.property) > 0; };
  keep_points(read, is_used, file, "not in `properties`");
}

inline constexpr const char* only_on_request = "beside other data they are fitted only with `properties` all";

/// Beside other data, those of transport are fitted only on request, or where the equation cannot be. They are compared
/// if the fluid has them.
inline void keep_usual_transport(FluidData& read, const Engine& fluid, bool is_for_fit, const std::string& file) {
  const auto count = std::count_if(read.data.begin(), read.data.end(), needs_transport);
  if (count == 0 || count == std::ssize(read.data)) return;
  const auto* pure = dynamic_cast<const PureEngine*>(&fluid);
  if (!is_for_fit) {
    keep_points(
        read,
        [&](const Datum& datum) {
          return !needs_transport(datum) || fluid.has(info_of(key_named(name_of(datum.property))));
        },
        file, "the fluid has no method for them");
  } else if (pure != nullptr && pure->choice.reference != nullptr) {
    keep_points(read, needs_transport, file, "a reference equation cannot be fitted");
  } else {
    keep_points(read, std::not_fn(needs_transport), file, only_on_request);
  }
}

inline void keep_usual(FluidData& read, const Engine& fluid, bool is_for_fit, const std::string& file) {
  keep_usual_transport(read, fluid, is_for_fit, file);
  if (std::all_of(read.data.begin(), read.data.end(), [](const Datum& datum) { return is_caloric(datum.property); }))
    return;
  if (is_for_fit) {
    keep_points(read, [](const Datum& datum) { return !is_caloric(datum.property); }, file, only_on_request);
  } else if (!fluid.has(info_of(Key::speed_of_sound))) {
    keep_points(
        read, [](const Datum& datum) { return !needs_ideal_gas(datum.property); }, file,
        "they need `cp` and `molar_mass`, or a built-in fluid");
  }
}

}  // namespace detail

// NOLINTBEGIN(misc-definitions-in-headers): inline, or in the one file that includes runtime/src.hpp.

BINODAL_RUNTIME FluidData read_data_for(const DynamicFluid& fluid, const std::filesystem::path& path,
                                        const DataOptions& options) {
  const detail::Engine& engine = detail::engine_of(fluid);
  FluidData read = fluid.is_mixture() && !engine.identity.z.empty() ? detail::densities_for(engine, path, options)
                                                                    : detail::all_data_for(fluid, path, options);
  if (options.properties.empty()) {
    detail::keep_usual(read, engine, options.is_for_fit, path.string());
  } else {
    detail::keep_named(read, options.properties, path.string());
  }
  return read;
}

BINODAL_RUNTIME Columns read_states_for(const DynamicFluid& fluid, const std::filesystem::path& path,
                                        const DataOptions& options) {
  const detail::PureEngine& engine = detail::pure_engine(detail::engine_of(fluid), "such a table");
  const Table table = read_table(path, detail::table_options(engine, options));
  detail::ColumnBuilder columns({Key::temperature, Key::pressure}, engine.molar_mass);
  for (const Notice& notice : detail::notices_of(table.account, path.string())) columns.log.add(notice);
  const Column* T = table.find(Quantity::temperature);
  const Column* p = table.find(Quantity::pressure);
  for (std::size_t i = 0; T != nullptr && p != nullptr && i < table.size(); ++i) {
    if (!detail::math::is_nan(T->values[i] + p->values[i])) columns.add({T->values[i], p->values[i]});
  }
  return columns.finish();
}

// NOLINTEND(misc-definitions-in-headers)

}  // namespace binodal
