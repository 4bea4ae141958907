// What a caller should know about an answer that is no error. Notices are data; the library never prints them.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <iosfwd>
#include <span>
#include <string>
#include <string_view>

namespace binodal {

/// What a notice is about.
enum class NoticeCode : std::uint8_t {
  outside_valid_range,  ///< The model is extrapolated beyond the range that its authors vouch for.
  would_freeze,      ///< A fluid is beyond its melting line, or a liquid is rich in a component below its triple point.
  missing_liquid,    ///< The model has no liquid of a component here, so the answer leaves that liquid out.
  incomplete_curve,  ///< A curve ends before its natural end or a bound.
  outside_heat_capacity_range,  ///< The ideal-gas heat capacity is extrapolated, and with it energies and entropies.
  unfit_model,                  ///< The model leaves out something that matters to this fluid.
  default_model,                ///< The usual model cannot serve, so another was chosen.
  estimated_pair,               ///< A pair of components has no interaction parameter of its own.
  ignored_option,               ///< An option does not apply to this model.
  open_curve,                   ///< A curve leaves the bounds of its search.
  data_account,                 ///< How a file of data was read, or what was left out.
  doubtful_data,                ///< The data may not mean what they were taken for.
  normalized_fractions,         ///< Fractions were read as percent, or scaled to sum to 1.
  assumed_fluid,                ///< A formula, or a group such as C6+, was taken for one fluid.
  outside_transport_range,      ///< A transport property or a surface tension is taken outside the range of its method.
  estimated_transport,          ///< Its method was not made for this fluid, or is known to be poor for this mixture.
};

/// The name of the enumerator.
inline std::string_view name_of(NoticeCode code) {
  constexpr std::array names{
      "outside_valid_range", "would_freeze",  "missing_liquid",       "incomplete_curve", "outside_heat_capacity_range",
      "unfit_model",         "default_model", "estimated_pair",       "ignored_option",   "open_curve",
      "data_account",        "doubtful_data", "normalized_fractions", "assumed_fluid",    "outside_transport_range",
      "estimated_transport"};
  return names.at(static_cast<std::size_t>(code));
}

/// A code for programs, with a sentence for people.
struct Notice {
  NoticeCode code;   ///< What it is about.
  std::string text;  ///< The sentence for people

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
