#include "../support/built_in.hpp"
#include "../support/published_equations.hpp"

namespace binodal::test {
namespace {

enum class Mistake : std::uint8_t {
  none,
  offset,
  ideal_term,
  dropped_derivative,
  pole,
  isotherm,
  scale,
  limits,
  lanes,
  compressibility
};

/// Van der Waals' equation with Tc = 150 K, times `scale`.
struct Mistaken {
  Mistake mistake;
  double scale = 1.0;

  [[nodiscard]] auto isotherm(const auto& T) const {
    return [*this, T](const auto& rho) {
      return residual_helmholtz(T, rho) * (mistake == Mistake::isotherm ? 1.001 : 1.0);
    };
  }

  template <class Temperature, class Density>
  [[nodiscard]] auto residual_helmholtz(const Temperature& T, const Density& rho) const {
    const auto x = 3e-5 * scale * rho;
    auto a = -log1p(-x) - 506.25 * scale * x / T;
    if (mistake == Mistake::offset) a = a + 1.0;
    if (mistake == Mistake::ideal_term) a = a + log(x);
    if (mistake == Mistake::dropped_derivative) a = a + x * x * (50.0 / value_of(T));
    if (mistake == Mistake::lanes && !RealNumber<decltype(value_of(T))>) a = a * 1.01;
    return a;
  }

  [[nodiscard]] auto compressibility(const auto& T, const auto& rho) const {
    const auto x = 3e-5 * scale * rho;
    return 1.0 / (1.0 - x) - (mistake == Mistake::compressibility ? 500.0 : 506.25) * scale * x / T;
  }

  [[nodiscard]] double max_density(double /*T*/) const {
    return (mistake == Mistake::pole ? 1.01 : 1.0) / (3e-5 * scale);
  }
  [[nodiscard]] double temperature_scale() const { return mistake == Mistake::scale ? 15.0 : 0.0; }
  [[nodiscard]] double min_density() const { return mistake == Mistake::limits ? 1e9 : 0.0; }
};

struct WrongForm : cases::TwoLiquids {
  static double min_density(double T) { return T; }
};

struct WrongPromise : cases::TwoLiquids {
  static constexpr bool densest_branch_is_liquid = true;
};

void check_fault(const ModelReport& report, const char* words) {
  INFO(report);
  CHECK_FALSE(report.is_ok());
  CHECK(contains(printed(report), words));
}

}  // namespace

TEST_CASE("check_model names each mistake") {
  check_fault(check_model(Mistaken{Mistake::offset}), "must tend to 0 at zero density, but tends to 1");
  check_fault(check_model(Mistaken{Mistake::ideal_term}), "must tend to 0 at zero density");
  check_fault(check_model(Mistaken{Mistake::dropped_derivative}), "derivative of residual_helmholtz in temperature");
  check_fault(check_model(Mistaken{Mistake::pole}), "has a pole at 33333.3");
  check_fault(check_model(Mistaken{Mistake::isotherm}), "isotherm(T)(rho) gives");
  check_fault(check_model(Mistaken{Mistake::scale}), "temperature_scale is 15 K");
  check_fault(check_model(Mistaken{Mistake::limits}), "min_density");
  check_fault(check_model(Mistaken{Mistake::compressibility}), "compressibility gives");
  if (batch::lane_width > 1) check_fault(check_model(Mistaken{Mistake::lanes}), "on SIMD lanes");
  check_fault(check_model(cases::CpaWaterLoop{}), "at zero density and T");
  check_fault(check_model(WrongForm{}), "min_density is ignored");
  check_fault(check_model(WrongPromise{}), "densest_branch_is_liquid is true");
}

TEST_CASE("sound models of any scale pass check_model") {
  for (const double scale : {1e-6, 1.0, 1e5})
    CHECK(printed(check_model(Mistaken{Mistake::none, scale})) == "no fault found\n");
  std::vector<DynamicModel> models;
  for (const auto& [name, summary] : model_names()) {
    if (name != "multiparameter")
      models.push_back(dynamic_model(model_named(name, substance("methane"), Origin::starting)));
  }
  for (std::size_t k = 0; k < models.size(); ++k) {
    const ModelReport report = check_model(models[k]);
    INFO(k << ": " << report);
    CHECK(report.is_ok());
  }
}

TEST_CASE("a search that fails does not claim that nothing exists") {
  CHECK_REFUSED(ErrorCode::no_convergence, "no finite B2",
                boyle_temperature(DynamicModel(Mistaken{Mistake::ideal_term})));
}

}  // namespace binodal::test
