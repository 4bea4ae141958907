// Published and computed values side by side, and the figures, of one paper.
#pragma once

#include <filesystem>
#include <limits>
#include <map>
#include <ostream>
#include <string>
#include <string_view>
#include <vector>

#include "../common/plot.hpp"

namespace binodal::papers {

inline constexpr double none = std::numeric_limits<double>::quiet_NaN();

struct Finding {
  double published, computed;  ///< Either may be `none`.
};

class Sheet {
 public:
  /// Figures are drawn into `folder`, unless that is empty.
  Sheet(std::ostream& out, std::filesystem::path folder) : out_(&out), folder_(std::move(folder)) {}

  void note(std::string_view text);
  void table(std::string_view name, std::string_view caption, std::vector<std::string> columns);
  void row(std::string_view label, const std::vector<Finding>& findings);
  void figure(std::string_view name, const examples::Figure& figure);

  /// What stands in a table, for tests to pin.
  [[nodiscard]] Finding at(std::string_view table, std::string_view label, std::string_view column) const;

 private:
  std::ostream* out_;
  std::filesystem::path folder_;
  std::string table_;
  std::vector<std::string> columns_;
  std::map<std::string, Finding> findings_;
};

void shokouhi_parsafar_2007(Sheet& sheet);
void shokouhi_parsafar_properties(Sheet& sheet);  ///< Its Fig. 4 to 11
void mendez_2015(Sheet& sheet);
void sadus_2002(Sheet& sheet);
void kermanpour_2004(Sheet& sheet);
void parsafar_2006(Sheet& sheet);

}  // namespace binodal::papers
