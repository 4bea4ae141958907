// Which requests are about a mixture, and who answers each.
#include <algorithm>
#include <array>
#include <binodal/io/mixture_file.hpp>
#include <binodal/mixtures/check.hpp>

#include "composition.hpp"
#include "mixture_model.hpp"

namespace binodal::cli {
namespace {

void list_mixture_parameters(Answer& answer, MixtureChoices choices) {
  answer.start_report({case_heading, {"parameter", "parameter"}, {"value", "value"}, {"unit", "unit"}});
  for (const MixtureChoice& choice : choices) {
    if (choice.mixture.model == gerg_name) say(choice.label + ": a reference equation has no named parameters");
    for (const Component& component : choice.mixture.components) {
      for (const Parameter& p : component.model ? parameters_of(*component.model) : std::vector<Parameter>())
        answer.add({choice.label, component.fluid + "." + p.name, p.value, p.unit});
    }
    for (const Parameter& p : kij_parameters(choice.mixture)) answer.add({choice.label, p.name, p.value, p.unit});
  }
}

void check_mixtures(Answer& answer, MixtureChoices choices) {
  start_findings(answer);
  for (const MixtureChoice& choice : choices)
    answer.attempt(choice, [&] { add_findings(answer, choice, check_model(choice.equation)); });
}

struct MixtureQuestion {
  std::string_view name;
  void (*answer)(Answer&, MixtureChoices);
  bool is_also_pure;
};

constexpr std::array<MixtureQuestion, 10> mixture_questions{{
    {"state", answer_mixture_state, true},
    {"critical", answer_mixture_critical, true},
    {"bubble", answer_boundary, false},
    {"dew", answer_boundary, false},
    {"envelope", answer_envelope, false},
    {"diagram", answer_diagram, false},
    {"compare", answer_mixture_compare, true},
    {"fit", answer_mixture_fit, true},
    {"check", check_mixtures, true},
    {"list", list_mixture_parameters, true},
}};

const MixtureQuestion* mixture_question(const Request& request) {
  const auto* found = std::find_if(mixture_questions.begin(), mixture_questions.end(),
                                   [&](const MixtureQuestion& q) { return q.name == request.question; });
  return found == mixture_questions.end() ? nullptr : found;
}

}  // namespace

bool asks_of_mixture(const Request& request) {
  const MixtureQuestion* question = mixture_question(request);
  if (question != nullptr && !question->is_also_pure) return true;
  if (request.question == "list" && !request.listed.empty() && request.listed != "parameters") return false;
  const bool needs_no_feed = request.question == "compare" || request.question == "fit" || request.question == "list" ||
                             request.question == "check";
  if (request.fluid.empty())
    return needs_no_feed && !request.model_files.empty() && is_mixture_file(request.model_files[0]);
  // Beside constants of the user's own, --fluid is only a label.
  return request.fluid.find_first_of(",:=") != std::string::npos && request.Tc.empty() && request.pc.empty() &&
         known_substance(request.fluid) == nullptr;
}

void answer_mixture(Answer& answer) {
  const MixtureQuestion* question = mixture_question(answer.request());
  if (question == nullptr)
    refuse("a mixture answers state, critical, bubble, dew, envelope, diagram, compare, fit and check, but not " +
           answer.request().question);
  question->answer(answer, mixture_choices_of(answer.request()));
}

}  // namespace binodal::cli
