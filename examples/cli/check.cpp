// binodal check
#include "answer.hpp"

namespace binodal::cli {

void answer_check(Answer& answer) {
  answer.start_report({case_heading, {"kind", "kind"}, {"finding", "finding"}});
  answer.for_each_model([&](const FluidModel& choice, const DynamicModel& equation, std::size_t /*color*/) {
    const ModelReport report = check_model(equation);
    for (const ModelFinding& finding : report.findings)
      answer.add({choice.label, finding.is_fault ? "fault" : "note", finding.text});
    if (!report.is_ok()) throw Error(ErrorCode::no_such_state, "the model has faults");
    answer.add({choice.label, "ok", "no fault found"});
  });
}

}  // namespace binodal::cli
