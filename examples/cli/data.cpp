#include "data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <binodal/io/binary_data.hpp>
#include <binodal/io/table_data.hpp>

#include "answer.hpp"

namespace binodal::cli {
namespace {

/// Cuts at the commas that are not within brackets.
std::vector<std::string> headings_in(const std::string& list) {
  std::vector<std::string> headings(list.empty() ? 0 : 1);
  int depth = 0;
  for (const char c : list) {
    depth += static_cast<int>(c == '(' || c == '[') - static_cast<int>(c == ')' || c == ']');
    if (c == ',' && depth <= 0) {
      headings.emplace_back();
    } else {
      headings.back() += c;
    }
  }
  return headings;
}

TableOptions options_of(const Request& request, const FluidModel& choice) {
  const auto* reference = choice.model.get_if<Multiparameter>();
  return {choice.constants.molar_mass, request.decimal_mark[0], headings_in(request.columns),
          request.compound.empty() ? choice.fluid : request.compound,
          reference != nullptr ? reference->gas_constant() : gas_constant};
}

void tell(const std::string& file, const Account& account) {
  say(fmt::format("{}: read {}", file, account.list_columns(true)));
  for (const std::string& left : {account.list_columns(false), account.list_rows()}) {
    if (!left.empty()) say(fmt::format("{}: left out {}", file, left));
  }
}

std::vector<std::string_view> property_names() {
  std::vector<std::string_view> names;
  for (int k = 0; k <= static_cast<int>(Property::vapor_composition); ++k)
    names.push_back(name_of(static_cast<Property>(k)));
  return names;
}

/// Takes the points that fail `is_kept` out of `data`, and says so.
template <class Test>
void keep(std::vector<Datum>& data, const Test& is_kept, const std::string& file, std::string_view reason) {
  std::vector<std::string_view> names;
  const std::size_t count = std::erase_if(data, [&](const Datum& datum) {
    if (is_kept(datum.property)) return false;
    if (std::find(names.begin(), names.end(), name_of(datum.property)) == names.end())
      names.push_back(name_of(datum.property));
    return true;
  });
  if (count > 0) say(fmt::format("{}: left out {} points of {} ({})", file, count, fmt::join(names, ", "), reason));
}

void keep_used(std::vector<Datum>& data, const std::string& file, const Request& request) {
  std::vector<Property> used;
  for (const std::string& name : request.used) {
    if (name == "all") return;
    used.push_back(static_cast<Property>(find_name(name, property_names(), "property")));
  }
  if (!used.empty())
    keep(data, [&](Property p) { return std::count(used.begin(), used.end(), p) > 0; }, file, "not in --use");
}

void select(std::vector<Datum>& data, const std::string& file, const Request& request, const FluidModel& choice,
            Purpose purpose) {
  if (!request.used.empty()) return keep_used(data, file, request);
  const bool has_others = std::any_of(data.begin(), data.end(), [](const Datum& d) { return !is_caloric(d.property); });
  if (has_others && purpose == Purpose::fit) {
    keep(
        data, [](Property p) { return !is_caloric(p); }, file, "beside other data they are fitted only with --use all");
  } else if (has_others && !choice.is_caloric()) {
    keep(
        data, [](Property p) { return !needs_ideal_gas(p); }, file,
        "they need --cp and --molar-mass, or a built-in fluid");
  }
}

}  // namespace

std::vector<Datum> data_for(const Request& request, const FluidModel& choice, Purpose purpose) {
  std::vector<Datum> all;
  for (const std::string& file : request.data_files) {
    DataSet set = read_data_set(file, options_of(request, choice));
    tell(file, set.account);
    select(set.data, file, request, choice, purpose);
    all.insert(all.end(), set.data.begin(), set.data.end());
  }
  if (all.empty() && !request.used.empty()) refuse("the data have none of the properties in --use");
  return all;
}

std::vector<Datum> binary_data_for(const Request& request, std::array<std::string, 2> fluids,
                                   const std::array<double, 2>& molar_masses) {
  if (!request.compound.empty()) {
    const std::size_t sign = request.compound.find('+');
    if (sign == std::string::npos) refuse("for two fluids, --compound takes two names, as in A+B");
    fluids = {request.compound.substr(0, sign), request.compound.substr(sign + 1)};
  }
  std::vector<Datum> all;
  for (const std::string& file : request.data_files) {
    DataSet set = read_binary_data(file, {fluids, molar_masses, request.decimal_mark[0], headings_in(request.columns)});
    tell(file, set.account);
    keep_used(set.data, file, request);
    all.insert(all.end(), set.data.begin(), set.data.end());
  }
  if (all.empty() && !request.used.empty()) refuse("the data have none of the properties in --use");
  return all;
}

std::vector<Table> tables_for(const Request& request, const FluidModel& choice) {
  std::vector<Table> tables;
  for (const std::string& file : request.data_files)
    tell(file, tables.emplace_back(read_table(file, options_of(request, choice))).account);
  return tables;
}

}  // namespace binodal::cli
