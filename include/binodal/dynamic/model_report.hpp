// What `check_model` found.
#pragma once

#include <algorithm>
#include <iosfwd>
#include <string>
#include <vector>

namespace binodal {

/// One thing that `check_model` has to say.
struct ModelFinding {
  bool is_fault;     ///< Or else a note
  std::string text;  ///< What was found, and where
};

/// All that `check_model` has to say.
struct ModelReport {
  std::vector<ModelFinding> findings;  ///< Faults and notes

  /// Whether there is no fault. There may be notes.
  [[nodiscard]] bool is_ok() const {
    return std::none_of(findings.begin(), findings.end(), [](const ModelFinding& finding) { return finding.is_fault; });
  }
};

/// Prints one finding in each line, and says so if there is no fault.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, const ModelReport& report) {
  for (const ModelFinding& finding : report.findings)
    out << (finding.is_fault ? "fault: " : "note: ") << finding.text << '\n';
  return out << (report.is_ok() ? "no fault found\n" : "");
}

}  // namespace binodal
