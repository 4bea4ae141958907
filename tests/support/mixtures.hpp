// The mixtures of data/expected/mixtures, whose origins docs/mixtures.md gives.
#pragma once

#include <binodal/mixture.hpp>
#include <iterator>

#include <binodal/fluids/mixture_catalog.hpp>
#include "../benchmarks/user_mixture.hpp"
#include "check.hpp"

namespace binodal::test {

using Numbers = std::vector<double>;

template <class Value = double>
std::vector<Value> list_in(const Row& row, std::size_t k) {
  std::istringstream words(k < row.size() ? row[k] : "");
  return {std::istream_iterator<Value>(words), {}};
}

inline std::vector<Row> mixture_rows(const std::string& name) { return expected_rows("mixtures/" + name); }

inline Row mixture_row(const std::string& file, const std::string& name) {
  for (const Row& row : mixture_rows(file)) {
    if (row[0] == name) return row;
  }
  throw std::out_of_range(name);
}

inline UserPengRobinson user_system(const std::string& name) {
  const Row row = mixture_row("systems", name);
  return {list_in(row, 2), list_in(row, 3), list_in(row, 4), list_in(row, 5)};
}

/// The built-in models are compiled once, for the command.
inline DynamicMixture built_in(const UserPengRobinson& user) {
  AnyMixture any{"peng-robinson", {}, user.kij};
  for (std::size_t i = 0; i < user.components(); ++i)
    any.components.push_back({"", 0.0, PengRobinson({user.Tc[i], user.pc[i], user.omega[i]})});
  return dynamic_mixture(any);
}

inline DynamicMixture mixture_of(std::string_view model, const std::vector<std::string>& names,
                                 const mixture::Kij& kij = {}) {
  std::vector<Substance> fluids;
  fluids.reserve(names.size());
  for (const std::string& name : names) fluids.push_back(substance(name));
  AnyMixture any = mixture_named(model, fluids);
  any.kij = kij;
  return dynamic_mixture(any);
}

inline mixture::Fluid caloric_mixture(std::string_view model, const std::vector<std::string>& names,
                                      const mixture::Kij& kij = {}) {
  std::vector<IdealGas> gases;
  Numbers masses;
  for (const std::string& name : names) {
    gases.push_back(ideal_gas(substance(name)));
    masses.push_back(substance(name).molar_mass);
  }
  return {mixture_of(model, names, kij), gases, masses};
}

/// As a user wrote it, and built in.
inline std::array<DynamicMixture, 2> both_forms(const std::string& name) {
  return {user_system(name), built_in(user_system(name))};
}

inline DynamicMixture pc_saft_system(const std::string& name) {
  const Row row = mixture_row("pcsaft_systems", name);
  AnyMixture any{"pc-saft-association", {}, list_in(row, 6)};
  for (std::size_t i = 0; i < list_in(row, 1).size(); ++i) {
    any.components.push_back({"", 0.0,
                              PcSaftAssociation({list_in(row, 1)[i], 1e-10 * list_in(row, 2)[i], list_in(row, 3)[i],
                                                 list_in(row, 4)[i], list_in(row, 5)[i]})});
  }
  return dynamic_mixture(any);
}

inline void check_all(const Numbers& values, const Numbers& expected, double tolerance) {
  REQUIRE(values.size() == expected.size());
  for (std::size_t k = 0; k < values.size(); ++k) CHECK(off(values[k], expected[k]) < tolerance);
}

}  // namespace binodal::test
