// The notices of one answer, each matter once.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "binodal/core/detail/short_text.hpp"
#include "binodal/core/notice.hpp"
#include "binodal/core/valid_range.hpp"
#include "binodal/io/detail/words.hpp"

namespace binodal::detail {

struct NoticeLog {
  std::vector<Notice> notices = {};
  std::vector<std::size_t> elements = {};  ///< The `element` that raised each
  std::size_t element = 0;                 ///< The place in the input that is being answered
  bool is_caloric = true;                  ///< Whether the answer rests on the ideal-gas heat capacity

  [[nodiscard]] bool has(NoticeCode code) const { return has_notice(notices, code); }

  void add(Notice notice) {
    if (std::find(notices.begin(), notices.end(), notice) != notices.end()) return;
    notices.push_back(std::move(notice));
    elements.push_back(element);
  }

  /// Notes the first state that is outside the `range` of the fluid with this `label`.
  void check_range(const std::string& label, const ValidRange& range, double T, double p) {
    if (range.nearly_contains(T, p) || has(NoticeCode::outside_valid_range)) return;
    add({NoticeCode::outside_valid_range,
         label + " is extrapolated outside its valid range, " + limit_passed(range, T)});
  }
};

}  // namespace binodal::detail
