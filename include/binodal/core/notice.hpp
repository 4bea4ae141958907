// What a caller should know about an answer that is no error. Notices are data; the library never prints them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <iosfwd>
#include <span>
#include <string>

namespace binodal {

/// What a notice is about.
enum class NoticeCode : std::uint8_t {
  outside_valid_range,  ///< The model is extrapolated beyond the range that its authors vouch for.
  would_freeze,         ///< A liquid is rich in a component that is below its triple point.
  missing_liquid,       ///< The model has no liquid of a component here, so the answer leaves that liquid out.
  incomplete_curve,     ///< A curve ends before its natural end or a bound.
};

/// A code for programs, with a sentence for people.
struct Notice {
  NoticeCode code;
  std::string text;

  friend bool operator==(const Notice&, const Notice&) = default;
};

/// Whether any of `notices` has this `code`.
inline bool has_notice(std::span<const Notice> notices, NoticeCode code) {
  return std::any_of(notices.begin(), notices.end(), [code](const Notice& notice) { return notice.code == code; });
}

/// Prints the sentence.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const Notice& notice) {
  return out << notice.text;
}

}  // namespace binodal
