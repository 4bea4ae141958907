// Where the parameters of a model chosen at run time come from: recipes and fits.
#include "algebra.hpp"
#include "equation.hpp"

namespace binodal {

template AnyModel model_named(std::string_view, const Substance&, Origin);
template detail::Minimum detail::minimize(const Objective&, const Eigen::VectorXd&, const std::vector<BoundedValue>&,
                                          int);
template Eigen::MatrixXd detail::unit_covariance(Eigen::MatrixXd);
template std::vector<double> detail::linear_fit(const std::vector<std::vector<double>>&, std::size_t, const char*);

Fit<AnyModel> examples::fit_any(const AnyModel& start, std::vector<Parameter> parameters, std::span<const Datum> data,
                                const FitOptions& options) {
  return with_equation(start, [&]<class Equation>(const Equation& /*kind*/) -> Fit<AnyModel> {
    const auto make = [&](std::span<const double> values) { return Equation(with_values(start, values)); };
    const Fit<Equation> result = fit(make, std::move(parameters), data, options);
    return {static_cast<const FitReport&>(result), result.model.model()};
  });
}

Comparison examples::compare_any(const AnyModel& model, std::span<const Datum> data, const GasConstants& gas) {
  return with_equation(model, [&](const auto& equation) { return compare(equation, data, gas); });
}

}  // namespace binodal
