// The binodal command. docs/command.md is its manual.
#include <array>
#include <csignal>
#include <exception>
#include <new>

#include "answer.hpp"

namespace binodal::cli {
namespace {

Exit run(int count, const char* const* arguments) {
  const std::optional<Request> request = parse_arguments(count, arguments);
  if (!request) return Exit::success;
  constexpr std::array<std::pair<std::string_view, void (*)(Answer&)>, 19> answers{{
      {"list", answer_list},         {"state", answer_state},
      {"critical", answer_critical}, {"saturation", answer_saturation},
      {"virial", answer_virial},     {"inversion", answer_inversion},
      {"isotherm", answer_isotherm}, {"curves", answer_curves},
      {"chart", answer_chart},       {"transport", answer_transport},
      {"compare", answer_compare},   {"fit", answer_fit},
      {"check", answer_check},       {"bubble", answer_boundary},
      {"dew", answer_boundary},      {"envelope", answer_envelope},
      {"diagram", answer_diagram},   {"map", answer_map},
      {"ternary", answer_ternary},
  }};
  Answer answer(*request);
  try {
    for (const auto& [question, function] : answers) {
      if (question == request->question) function(answer);
    }
  } catch (const Error&) {
    // The rows so far still make a whole document.
    answer.start_report({});
    throw;
  }
  return answer.finish();
}

}  // namespace
}  // namespace binodal::cli

int main(int argc, char** argv) {
  using binodal::cli::Exit;
  // A file that outgrows its limit is then a failed write, which leaves no draft behind.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  Exit exit = Exit::environment;
  try {
    exit = binodal::cli::run(argc, argv);
  } catch (const binodal::Error& error) {
    binodal::cli::say(error.what());
    exit = binodal::cli::exit_for(error);
  } catch (const std::bad_alloc&) {
    binodal::cli::say("there is not enough memory");
  } catch (const std::exception& error) {
    binodal::cli::say(error.what());
  }
  return static_cast<int>(exit);
}
