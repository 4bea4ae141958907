// Which inputs `binodal state` is given, and which columns it prints.
#pragma once

#include <array>
#include <functional>
#include <initializer_list>
#include <string>
#include <vector>

#include "answer.hpp"

namespace binodal::cli {

/// A flag that gives a variable of a state.
struct Input {
  Variable variable;
  std::string Request::* text;
};

/// Those that are given, in the order of `Variable`.
std::vector<Input> given_inputs(const Request& request);

/// Whether these are T with p or the density, at which a pure fluid also has metastable states.
bool is_thermal(const std::array<Variable, 2>& variables);

/// With what --phase asks for: a branch, or one of several states.
FlashOptions flash_options(const Request& request, const std::array<Variable, 2>& variables, bool is_mixture);

/// The keys of some columns, each once and on the basis that the request and its units ask for.
class KeyList {
 public:
  explicit KeyList(const Answer& answer) : answer_(&answer) {}

  void add(std::initializer_list<Key> more, bool is_wanted = true);
  void add_derivatives(bool is_wanted);
  void add_transport(bool is_wanted);

  /// The two inputs, and then the keys of --get.
  void add_asked_for(const std::array<Variable, 2>& variables);

  /// What most people come for, as far as the fluid `has` it, and with --properties more.
  void add_usual(const std::function<bool(Key)>& has);

  [[nodiscard]] const std::vector<AnyKey>& keys() const { return keys_; }

  void append_headings(std::vector<Heading>& headings, bool is_overall = false) const;
  void append_cells(std::vector<Cell>& row, const FluidState& state) const;

 private:
  [[nodiscard]] Key on_wanted_basis(Key key) const;
  void add_once(Key key);

  const Answer* answer_;
  std::vector<AnyKey> keys_;
};

/// A mixture has one row for each phase, in which some columns are the phase's and some the whole's. The table for
/// people has a further row for the whole in place of those.
class PhaseRows {
 public:
  PhaseRows(Answer& answer, bool is_caloric);

  [[nodiscard]] std::vector<Heading> headings(const DynamicFluid& fluid) const;
  void add(const DynamicFluid& fluid, const FluidState& state) const;

  /// Those of its keys that may have notices of their own.
  [[nodiscard]] const KeyList& transport() const { return transport_; }

 private:
  void add_for_people(const DynamicFluid& fluid, const FluidState& state) const;
  void append_fractions(std::vector<Cell>& row, const FluidState& state) const;

  Answer* answer_;
  Basis fractions_;
  Key share_;
  KeyList place_, densities_, own_, overall_, region_, slope_, derivatives_, transport_;
};

}  // namespace binodal::cli
