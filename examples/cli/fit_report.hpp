// What `compare` and `fit` do alike for a pure fluid and for a mixture.
#pragma once

#include <binodal/fit/record.hpp>
#include <cstddef>
#include <string>
#include <vector>

#include "answer.hpp"

namespace binodal::cli {

void start_comparison(Answer& answer, bool is_of_mixture);
void report_comparison(Answer& answer, const Case& choice, const Comparison& comparison, std::size_t color);

/// `parameters` after --free, --fix and --bound.
std::vector<Parameter> parameters_to_fit(const Request& request, std::vector<Parameter> parameters, double molar_mass);

/// Also refuses an --out that would overwrite the data.
FitOptions fit_options(Answer& answer);

/// Returns whether the model is to be saved.
bool report_fit(Answer& answer, const Case& choice, const FitReport& report);

/// Where a saved fit comes from.
std::string source_of(const Request& request);

}  // namespace binodal::cli
