// Logs and tables of analyses. Every row has its numbers or its fault, and the lines rise.
#include <binodal/io/detail/log_reader.hpp>
#include <sstream>

#include "target.hpp"

bool is_sound(std::string_view input) {
  using binodal::Variable;
  binodal::detail::LogRequest request{.wants_analysis = input.size() % 2 == 0};
  if (input.size() % 3 > 0) request.constants.push_back(Variable::p);
  if (input.size() % 3 > 1) request.constants.push_back(Variable::T);
  if (input.size() % 7 == 0) request.columns = {"-", "K"};
  if (input.size() % 7 == 1) request.columns = {"T (C)=a"};
  std::string text(input);
  // Some are made longer than the stretch that the reader holds.
  while (input.size() % 256 == 5 && text.size() < 3 * binodal::detail::LogReader::head_bytes)
    text += input.substr(input.size() / 2);
  std::istringstream in(text);
  binodal::detail::LogReader reader(in, "log", request);
  const binodal::detail::LogPlan& plan = reader.plan();
  std::size_t line = 0;
  for (binodal::detail::LogRow row; reader.next(row); line = row.line) {
    if (row.line <= line || row.texts.size() != plan.texts.size()) return false;
    if (row.fault) continue;
    if (row.fractions.size() != plan.components.size()) return false;
    for (std::size_t i = 0; i < plan.inputs.size(); ++i) {
      if (std::isnan(row.values.at(i).value)) return false;
    }
  }
  return plan.inputs.size() + request.constants.size() == 2;
}
