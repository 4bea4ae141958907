// binodal check
#include "answer.hpp"

namespace binodal::cli {

void start_findings(Answer& answer) { answer.start_report({case_heading, {"kind", "kind"}, {"finding", "finding"}}); }

void add_findings(Answer& answer, const Case& choice, const ModelReport& report) {
  for (const ModelFinding& finding : report.findings)
    answer.add({choice.label, finding.is_fault ? "fault" : "note", finding.text});
  if (!report.is_ok()) throw Error(ErrorCode::no_such_state, "the model has faults");
  answer.add({choice.label, "ok", "no fault found"});
}

void answer_check(Answer& answer) {
  start_findings(answer);
  answer.for_each_model([&](const FluidModel& choice, const DynamicModel& equation, std::size_t /*color*/) {
    add_findings(answer, choice, check_model(equation));
  });
}

}  // namespace binodal::cli
