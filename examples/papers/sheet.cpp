#include "sheet.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

namespace binodal::papers {

void Sheet::note(std::string_view text) { *out_ << text << '\n'; }

void Sheet::table(std::string_view name, std::string_view caption, std::vector<std::string> columns) {
  table_ = name;
  columns_ = std::move(columns);
  *out_ << fmt::format("\n{}: {} (published | computed)\n{:32}{:^23}\n", name, caption, "", fmt::join(columns_, ""));
}

void Sheet::row(std::string_view label, const std::vector<Finding>& findings) {
  const auto text = [](double value) { return std::isnan(value) ? std::string("-") : fmt::format("{:.5g}", value); };
  *out_ << fmt::format("  {:30}", label);
  for (std::size_t k = 0; k < findings.size(); ++k) {
    *out_ << fmt::format("{:>10} | {:10}", text(findings[k].published), text(findings[k].computed));
    findings_[fmt::format("{}/{}/{}", table_, label, columns_.at(k))] = findings[k];
  }
  *out_ << '\n';
}

void Sheet::figure(std::string_view name, const examples::Figure& figure) {
  if (folder_.empty()) return;
  std::filesystem::create_directories(folder_);
  examples::draw(figure, folder_ / fmt::format("{}.png", name));
}

Finding Sheet::at(std::string_view table, std::string_view label, std::string_view column) const {
  return findings_.at(fmt::format("{}/{}/{}", table, label, column));
}

}  // namespace binodal::papers
