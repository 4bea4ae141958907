// Joins the rows of ThermoML sets that are of one experiment. An archive lists each measured property in a set of its
// own, at the same variables.
#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "binodal/io/detail/binary_point.hpp"
#include "binodal/io/detail/words.hpp"

namespace binodal::detail {

inline constexpr std::array binary_members{&BinaryPoint::T, &BinaryPoint::p, &BinaryPoint::x, &BinaryPoint::y};

struct BinaryRow {
  BinaryPoint point;
  std::size_t set;
  std::bitset<4> variables = {};  ///< The `binary_members` that are variables or constraints
  std::size_t values = 0;         ///< The number of properties; zero once the row is part of another
};

/// Two variables fix the state of two phases of two components. So two rows are of one experiment if the one has two of
/// the other's variables, and they differ in nothing. Repeated experiments are joined in their order.
class RowJoiner {
 public:
  /// The `rows` of each set follow each other.
  explicit RowJoiner(std::vector<BinaryRow>& rows) : rows_(&rows) {}

  void join() {
    std::size_t listed = 0;
    for (BinaryRow& row : *rows_) {
      for (; (*rows_)[listed].set != row.set; ++listed) list((*rows_)[listed]);
      join_to_earlier(row);
    }
  }

 private:
  /// So many rows with the same two values are tried, which keeps the time linear.
  static constexpr std::size_t most_tried = 64;

  /// Nine digits tell experiments apart, and hide the rounding of 1 - x and of a unit.
  static std::string digits_of(double value) { return short_text(value, 9) + " "; }

  static bool has(const BinaryRow& row, std::size_t member) { return !math::is_nan(row.point.*binary_members[member]); }

  /// Calls `use(key, pair)` for each pair of members that the `row` has.
  template <class Use>
  static void for_each_pair(const BinaryRow& row, const Use& use) {
    for (std::size_t i = 0; i < binary_members.size(); ++i) {
      for (std::size_t j = i + 1; j < binary_members.size(); ++j) {
        if (!has(row, i) || !has(row, j)) continue;
        const std::bitset<4> pair = std::bitset<4>().set(i).set(j);
        use(pair.to_string() + digits_of(row.point.*binary_members[i]) + digits_of(row.point.*binary_members[j]), pair);
      }
    }
  }

  static bool is_whole(const BinaryRow& row) { return has(row, 0) && has(row, 1) && has(row, 2) && has(row, 3); }

  /// Whether the two rows agree, and each has something that the other lacks.
  static bool complete_each_other(const BinaryRow& a, const BinaryRow& b) {
    bool a_adds = false;
    bool b_adds = false;
    for (std::size_t k = 0; k < binary_members.size(); ++k) {
      if (has(a, k) && has(b, k) && digits_of(a.point.*binary_members[k]) != digits_of(b.point.*binary_members[k]))
        return false;
      a_adds = a_adds || (has(a, k) && !has(b, k));
      b_adds = b_adds || (has(b, k) && !has(a, k));
    }
    return a_adds && b_adds;
  }

  static void merge(BinaryRow& from, BinaryRow& into) {
    for (std::size_t k = 0; k < binary_members.size(); ++k) {
      if (!has(into, k)) into.point.*binary_members[k] = from.point.*binary_members[k];
    }
    if (into.point.p_uncertainty == 0.0) into.point.p_uncertainty = from.point.p_uncertainty;
    if (into.point.y_uncertainty == 0.0) into.point.y_uncertainty = from.point.y_uncertainty;
    into.values += from.values;
    from.values = 0;
  }

  void list(BinaryRow& row) {
    if (row.values == 0 || is_whole(row)) return;
    for_each_pair(row, [&](const std::string& key, std::bitset<4> /*pair*/) { open_.emplace(key, &row); });
  }

  void join_to_earlier(BinaryRow& row) {
    for_each_pair(row, [&](const std::string& key, std::bitset<4> pair) {
      auto entry = open_.lower_bound(key);
      for (std::size_t tried = 0;
           row.values > 0 && tried < most_tried && entry != open_.end() && entry->first == key;) {
        BinaryRow& earlier = *entry->second;
        const bool are_variables = (row.variables & pair) == pair || (earlier.variables & pair) == pair;
        if (are_variables && complete_each_other(earlier, row)) merge(row, earlier);
        if (is_whole(earlier)) {
          entry = open_.erase(entry);
        } else {
          ++entry;
          ++tried;
        }
      }
    });
  }

  std::vector<BinaryRow>* rows_;
  std::multimap<std::string, BinaryRow*> open_;
};

}  // namespace binodal::detail
