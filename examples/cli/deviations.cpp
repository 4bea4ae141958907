// binodal compare and fit, for a pure fluid
#include <binodal/io/model_file.hpp>

#include "data.hpp"
#include "fit_report.hpp"

namespace binodal::cli {
namespace {

std::vector<Datum> required_data(const Answer& answer, const FluidModel& choice, Purpose purpose) {
  if (answer.request().data_files.empty()) refuse("name a table with --data");
  return data_for(answer.request(), choice, purpose);
}

}  // namespace

void answer_compare(Answer& answer) {
  start_comparison(answer, false);
  std::vector<Datum> data;
  answer.for_each_model([&](const FluidModel& choice, const DynamicModel& equation, std::size_t color) {
    if (data.empty()) data = required_data(answer, choice, Purpose::compare);
    const Comparison comparison = compare(equation, data, choice.gas());
    for (const Datum& datum : data) {
      if (datum.T > 0.0) answer.check_range(choice, datum.T, datum.p);
    }
    report_comparison(answer, choice, comparison, color);
  });
}

void answer_fit(Answer& answer) {
  const Request& request = answer.request();
  const std::vector<FluidModel> choices = fluid_models_of(request, Origin::starting);
  if (choices.size() > 1) refuse("fit one model at a time");
  const FluidModel& choice = choices[0];
  warn_of_bonds(choice);
  FitOptions options = fit_options(answer);
  options.gas = choice.gas();
  const std::vector<Datum> data = required_data(answer, choice, Purpose::fit);
  const std::vector<Parameter> parameters = parameters_of(choice.model);
  if (parameters.empty()) refuse("a reference equation cannot be fitted");
  const double molar_mass = choice.constants.molar_mass;
  const Fit<AnyModel> result =
      examples::fit_any(choice.model, parameters_to_fit(request, parameters, molar_mass), data, options);
  if (report_fit(answer, choice, result))
    save_model(request.out,
               {result.model, choice.fluid, molar_mass, range_of(data), source_of(request), record_of(result, data)});
}

}  // namespace binodal::cli
