// Cuts one stage out of a tape: the operations that lead from some variables to some results. What they take from the
// rest of the tape, as the work on the density takes from that on T, is given to them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "binodal/dynamic/detail/recording.hpp"

namespace binodal::detail {

struct Stage {
  Recording recording;
  std::vector<Operand> given;  ///< On the tape
};

class StageBuilder {
 public:
  /// The first `inputs` nodes of the tape have no operation. The arguments of the `equations` are on the tape.
  StageBuilder(std::size_t inputs, std::span<const Operation> operations, std::span<const ImplicitEquation> equations)
      : operations_(operations), equations_(equations), nodes_(inputs + operations.size()) {}

  Stage build(std::span<const Operand> variables, std::span<const Operand> results) && {
    Recording& out = stage_.recording;
    out.inputs = variables.size();
    out.slots = variables.size() + 1;
    for (std::uint32_t k = 0; k < variables.size(); ++k) nodes_[variables[k].node] = {.varies = true, .slot = k};
    for (const Operation& operation : operations_) {
      for (const Operand& x : operands_of(operation)) nodes_[operation.node].varies |= varies(x);
    }
    for (const Operand& result : results) count_use(result, false);
    for (std::size_t k = operations_.size(); k-- > 0;) count_uses(operations_[k]);
    for (const Operand& variable : variables) out.uses_input.push_back(nodes_[variable.node].uses > 0);
    for (const Operation& operation : operations_) {
      if (is_needed(operation)) add(operation);
    }
    for (const Operand& result : results) out.results.push_back(in_slot(result));
    return std::move(stage_);
  }

 private:
  struct Node {
    bool varies = false, needs_value = false;
    std::uint32_t uses = 0, slot = 0;
  };

  [[nodiscard]] bool varies(const Operand& x) const { return x.slope != 0.0 && nodes_[x.node].varies; }

  [[nodiscard]] bool is_needed(const Operation& operation) const {
    const Node& node = nodes_[operation.node];
    return node.varies && node.uses > 0 && operation.kind != Operation::unknown;
  }

  [[nodiscard]] std::vector<Operand> operands_of(const Operation& operation) const {
    if (operation.kind == Operation::root) return equations_[operation.entry].arguments;
    return {operation.a, operation.b};
  }

  void count_use(const Operand& x, bool needs_value) {
    if (!varies(x)) return;
    ++nodes_[x.node].uses;
    nodes_[x.node].needs_value |= needs_value;
  }

  void count_uses(const Operation& o) {
    if (!is_needed(o)) return;
    const bool is_linear = o.kind == Operation::sum || (o.kind == Operation::product && !(varies(o.a) && varies(o.b)));
    for (const Operand& x : operands_of(o)) count_use(x, !is_linear || nodes_[o.node].needs_value);
  }

  std::uint32_t new_slot() {
    if (free_slots_.empty()) return static_cast<std::uint32_t>(stage_.recording.slots++);
    const std::uint32_t slot = free_slots_.back();
    free_slots_.pop_back();
    return slot;
  }

  [[nodiscard]] Operand constant(double value) const {
    return {static_cast<std::uint32_t>(stage_.recording.inputs), 0.0, value};
  }

  Operand as_given(const Operand& x) {
    stage_.given.push_back(x);
    return {static_cast<std::uint32_t>(stage_.given.size() - 1), 1.0, 0.0};
  }

  /// A given value gets a slot of its own, which is not used again.
  Operand in_slot(const Operand& x) {
    if (x.slope == 0.0) return constant(x.offset);
    if (varies(x)) return {nodes_[x.node].slot, x.slope, x.offset};
    const auto slot = static_cast<std::uint32_t>(stage_.recording.slots++);
    stage_.recording.steps.push_back({{Operation::plus_given, slot, constant(0.0), as_given(x), nullptr}, true});
    return {slot, 1.0, 0.0};
  }

  void release(const Operand& x) {
    if (varies(x) && --nodes_[x.node].uses == 0) free_slots_.push_back(nodes_[x.node].slot);
  }

  /// Its unknowns get slots in a row.
  void add_root(const Operation& root) {
    Recording& out = stage_.recording;
    ImplicitEquation equation = equations_[root.entry];
    for (Operand& argument : equation.arguments) argument = in_slot(argument);
    const auto first = static_cast<std::uint32_t>(out.slots);
    out.slots += equation.unknowns();
    nodes_[root.node].slot = first;
    const auto entry = static_cast<std::uint16_t>(out.equations.size());
    out.steps.push_back({{Operation::root, first, constant(0.0), constant(0.0), nullptr, {}, entry}, true});
    out.equations.push_back(std::move(equation));
  }

  void add(Operation operation) {
    Node& node = nodes_[operation.node];
    if (operation.kind == Operation::root) return add_root(operation);
    if (operation.kind == Operation::solution) {
      node.slot = nodes_[operation.a.node].slot + operation.entry;
      return;
    }
    const bool commutes = operation.kind == Operation::sum || operation.kind == Operation::product;
    // A quotient on a `Recorder`'s tape is always 1 / b.
    if (operation.kind == Operation::quotient || (commutes && !varies(operation.a)))
      std::swap(operation.a, operation.b);
    Recording::Step step{operation, node.needs_value};
    step.a = in_slot(operation.a);
    if (commutes && !varies(operation.b)) {
      step.kind = operation.kind == Operation::sum ? Operation::plus_given : Operation::times_given;
      step.b = as_given(operation.b);
    } else {
      step.b = in_slot(operation.b);
    }
    release(operation.a);
    release(operation.b);
    node.slot = new_slot();
    step.node = node.slot;
    stage_.recording.steps.push_back(step);
  }

  std::span<const Operation> operations_;
  std::span<const ImplicitEquation> equations_;
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> free_slots_;
  Stage stage_;
};

}  // namespace binodal::detail
