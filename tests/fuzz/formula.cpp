// The text of a model, of a pure fluid and of two components.
#include <binodal/dynamic/recorded_model.hpp>
#include <binodal/mixtures/models/recorded.hpp>

#include "target.hpp"

bool is_sound(std::string_view input) {
  using Series = binodal::Taylor<double, 2>;
  const bool has_limit = input.find("max_density") != std::string_view::npos;
  const binodal::FormulaText formula{std::string(input), has_limit ? "" : "1e4"};
  if (input.find("x[") != std::string_view::npos) {
    const std::array<double, 2> x{0.3, 0.7};
    static_cast<void>(binodal::mixture::RecordedModel(formula, std::vector<binodal::mixture::ComponentLabel>(2))
                          .residual_helmholtz(300.0, 10.0, std::span<const double>(x)));
    return true;
  }
  const auto parts = binodal::detail::record_model(formula, 0);
  const auto replay = [](const auto& model) {
    static_cast<void>(model.max_density(300.0));
    static_cast<void>(model.isotherm(Series::variable(300.0, 1.0))(Series::variable(10.0, 1.0)));
    // The same text must give the same numbers.
    const double first = model.isotherm(300.0)(10.0);
    const double second = std::remove_cvref_t<decltype(model)>(model.parameters()).isotherm(300.0)(10.0);
    return first == second || (std::isnan(first) && std::isnan(second));
  };
  return parts->is_helmholtz ? replay(binodal::RecordedModel<true>(parts))
                             : replay(binodal::RecordedModel<false>(parts));
}
