#include <binodal/binodal.h>

#include <array>
#include <future>
#include <memory>

#include "../support/check.hpp"

namespace binodal::test {
namespace {

using FluidHandle = std::unique_ptr<binodal_fluid, decltype(&binodal_fluid_free)>;
using StateHandle = std::unique_ptr<binodal_state, decltype(&binodal_state_free)>;

FluidHandle c_fluid(const char* name, const std::vector<binodal_option>& options = {}) {
  binodal_fluid* fluid = nullptr;
  REQUIRE(binodal_fluid_new(name, options.data(), options.size(), &fluid, nullptr) == BINODAL_OK);
  return {fluid, binodal_fluid_free};
}

StateHandle c_state(const FluidHandle& fluid, int first, double a, int second, double b, int flags = 0) {
  binodal_state* state = nullptr;
  REQUIRE(binodal_state_new(fluid.get(), first, a, second, b, flags, &state, nullptr) == BINODAL_OK);
  return {state, binodal_state_free};
}

double c_value(const StateHandle& state, const char* key) {
  double value = 0.0;
  binodal_state_get(state.get(), key, &value, nullptr);
  return value;
}

}  // namespace

TEST_CASE("C: a state has its keys, and outlives its fluid") {
  // IAPWS-95, table 7.
  const StateHandle state = c_state(c_fluid("water"), BINODAL_T, 500.0, BINODAL_RHO, 838.025, BINODAL_MASS);
  CHECK_THAT(c_value(state, "p"), WithinRel(10.0003858e6, 1e-8));
  CHECK_THAT(c_value(state, "s"), WithinRel(2566.90919, 1e-8));
  CHECK(c_value(state, "region") == double{BINODAL_REGION_LIQUID});
  CHECK(std::isnan(c_value(state, "no such key")));
  CHECK(c_value(c_state(c_fluid("water"), BINODAL_T, 380.0, BINODAL_P, 1e5, BINODAL_LIQUID), "mass_density") > 900.0);
  const FluidHandle counted = c_fluid("R134a", {{"reference", "ASHRAE"}});
  CHECK_THAT(c_value(c_state(counted, BINODAL_T, 233.15, BINODAL_QUALITY, 0.0), "h"), WithinAbs(0.0, 1e-7));
}

TEST_CASE("C: a message has the notices or the cause, and is cut between characters") {
  const FluidHandle water = c_fluid("water");
  binodal_message message;
  binodal_state* state = nullptr;
  CHECK(binodal_state_new(water.get(), BINODAL_T, 3000.0, BINODAL_P, 1e5, 0, &state, &message) == BINODAL_OK);
  CHECK((message.notices == 1 && contains(message.text, "valid range")));
  binodal_state_free(state);
  CHECK(binodal_state_new(water.get(), BINODAL_T, 700.0, BINODAL_QUALITY, 0.5, 0, &state, &message) ==
        BINODAL_NO_SUCH_STATE);
  CHECK((state == nullptr && message.notices == 0 && contains(message.text, "critical")));

  std::string path;
  for (int k = 0; k < 700; ++k) path += "\u00E9";
  const binodal_option option{"model-file", path.c_str()};
  binodal_fluid* fluid = nullptr;
  CHECK(binodal_fluid_new("", &option, 1, &fluid, &message) == BINODAL_INVALID_INPUT);
  CHECK(std::string_view(message.text).ends_with("\u00E9..."));
}

TEST_CASE("C: a null, short or senseless argument is an error") {
  const FluidHandle fluid = c_fluid("methane:0.5,propane:0.5", {{"model", "peng-robinson"}});
  const StateHandle state = c_state(fluid, BINODAL_T, 250.0, BINODAL_P, 2e6);
  binodal_fluid* no_fluid = nullptr;
  binodal_state* no_state_yet = nullptr;
  binodal_table* no_table = nullptr;
  binodal_table_point point;
  const binodal_table_range range{};
  const char* name = nullptr;
  std::size_t count = 0;
  std::array<double, 4> x{};
  int status = 0;
  const std::array<binodal_option, 3> options{{{nullptr, "a"}, {"model", nullptr}, {"colour", "red"}}};
  const binodal_input T{BINODAL_T, x.data(), 2};
  const binodal_input p{BINODAL_P, x.data(), 2};
  const binodal_output output{"rho", x.data(), 2, nullptr, 0};
  const auto flash = [&](const binodal_input& second, const binodal_output& out, int threads = 1) {
    return binodal_fluid_flash(fluid.get(), &T, &second, 0, threads, &out, nullptr);
  };
  const std::vector<int> statuses{
      binodal_fluid_new(nullptr, nullptr, 0, &no_fluid, nullptr),
      binodal_fluid_new("water", nullptr, 1, &no_fluid, nullptr),
      binodal_fluid_new("water", nullptr, 0, nullptr, nullptr),
      binodal_fluid_new("water", options.data(), 1, &no_fluid, nullptr),
      binodal_fluid_new("water", &options[1], 1, &no_fluid, nullptr),
      binodal_fluid_new("water", &options[2], 1, &no_fluid, nullptr),
      binodal_fluid_molar_mass(nullptr, x.data(), nullptr),
      binodal_fluid_molar_mass(fluid.get(), nullptr, nullptr),
      binodal_fluid_component_count(nullptr, &count, nullptr),
      binodal_fluid_component_name(fluid.get(), 2, &name, nullptr),
      binodal_fluid_component_name(fluid.get(), 0, nullptr, nullptr),
      binodal_fluid_critical_point(fluid.get(), 0, x.data(), nullptr, x.data(), nullptr),
      binodal_state_new(nullptr, BINODAL_T, 300.0, BINODAL_P, 1e5, 0, &no_state_yet, nullptr),
      binodal_state_new(fluid.get(), 256, 300.0, BINODAL_P, 1e5, 0, &no_state_yet, nullptr),
      binodal_state_new(fluid.get(), BINODAL_T, 300.0, BINODAL_P, 1e5, BINODAL_TRANSPORT, &no_state_yet, nullptr),
      binodal_state_new(fluid.get(), BINODAL_T, 300.0, BINODAL_H, 0.0, BINODAL_LIQUID | BINODAL_VAPOR, &no_state_yet,
                        nullptr),
      binodal_state_get(nullptr, "T", x.data(), nullptr),
      binodal_state_get(state.get(), nullptr, x.data(), nullptr),
      binodal_state_get(state.get(), "T", nullptr, nullptr),
      binodal_state_phase_count(state.get(), nullptr, nullptr),
      binodal_state_phase(state.get(), 2, &no_state_yet, nullptr),
      binodal_state_fractions(state.get(), 0, x.data(), 1, nullptr),
      binodal_state_fractions(state.get(), 0, nullptr, 2, nullptr),
      binodal_fluid_flash(fluid.get(), nullptr, &p, 0, 1, &output, nullptr),
      binodal_fluid_flash(fluid.get(), &T, &p, 0, 1, nullptr, nullptr),
      flash({BINODAL_P, nullptr, 2}, output),
      flash({BINODAL_P, x.data(), 3}, output),
      flash(p, output, -1),
      flash(p, {nullptr, x.data(), 2, nullptr, 0}),
      flash(p, {"rho", nullptr, 2, nullptr, 0}),
      flash(p, {"rho,", x.data(), 4, nullptr, 0}),
      flash(p, {"rho,h", x.data(), 3, nullptr, 0}),
      flash(p, {"rho", x.data(), 2, &status, 1}),
      binodal_table_new(fluid.get(), nullptr, 0, &no_table, nullptr),
      binodal_table_new(fluid.get(), &range, 0, &no_table, nullptr),
      binodal_table_from_p_h(nullptr, 1e5, 0.0, 0, &point, nullptr),
      binodal_table_flash(nullptr, &T, &p, 0, 1, &output, nullptr)};
  CHECK(statuses == std::vector<int>(statuses.size(), BINODAL_INVALID_INPUT));
  CHECK((no_fluid == nullptr && no_state_yet == nullptr && no_table == nullptr && std::isnan(point.T)));
  binodal_fluid_free(nullptr);
  binodal_state_free(nullptr);
  binodal_table_free(nullptr);
}

TEST_CASE("C: threads share a fluid that has not been asked before") {
  const FluidHandle water = c_fluid("water");
  const auto boil = [&] {
    // IAPWS-95, table 8.
    const std::array<double, 3> p{932203.564, -1.0, 16908269.3};
    const double h = 2e6;
    std::array<double, 3> T{};
    std::array<int, 3> statuses{};
    const binodal_input first{BINODAL_P, p.data(), p.size()};
    const binodal_input second{BINODAL_H, &h, 1};
    const binodal_output output{"T", T.data(), T.size(), statuses.data(), statuses.size()};
    binodal_message message;
    const int status = binodal_fluid_flash(water.get(), &first, &second, BINODAL_MASS, 2, &output, &message);
    return status == BINODAL_INVALID_INPUT && statuses == std::array<int, 3>{0, status, 0} && off(T[0], 450.0) < 1e-8 &&
           std::isnan(T[1]) && off(T[2], 625.0) < 1e-8 && contains(message.text, "1 of 3");
  };
  std::array<std::future<bool>, 4> results;
  for (std::future<bool>& result : results) result = std::async(std::launch::async, boil);
  for (std::future<bool>& result : results) CHECK(result.get());
}

TEST_CASE("C: a table agrees with its fluid") {
  const FluidHandle fluid = c_fluid("nitrogen", {{"model", "peng-robinson"}});
  const binodal_table_range range{200.0, 300.0, 1e5, 1e6, 1e-7};
  binodal_table* table = nullptr;
  binodal_message message;
  REQUIRE(binodal_table_new(fluid.get(), &range, BINODAL_TRANSPORT, &table, &message) == BINODAL_OK);
  CHECK(contains(message.text, "estimate"));
  const StateHandle exact = c_state(fluid, BINODAL_T, 250.0, BINODAL_P, 5e5, BINODAL_MASS);
  binodal_table_point point;
  const int flags = BINODAL_MASS | BINODAL_DERIVATIVES | BINODAL_TRANSPORT;
  CHECK(binodal_table_from_p_h(table, 5e5, c_value(exact, "h"), flags, &point, nullptr) == BINODAL_OK);
  CHECK_THAT(point.rho, WithinRel(c_value(exact, "rho"), 1e-7));
  CHECK_THAT(point.speed_of_sound, WithinRel(c_value(exact, "speed_of_sound"), 1e-5));
  CHECK_THAT(point.dp_du_at_rho, WithinRel(c_value(exact, "dp_du_at_rho"), 1e-5));
  CHECK_THAT(point.viscosity, WithinRel(c_value(exact, "viscosity"), 1e-4));
  CHECK(binodal_table_from_rho_u(table, point.rho, point.u, BINODAL_MASS, &point, nullptr) == BINODAL_OK);
  CHECK((off(point.T, 250.0) < 1e-6 && std::isnan(point.viscosity) && point.is_in_range == 1));

  std::array<double, 2> values{};
  const binodal_input rho{BINODAL_RHO, &point.rho, 1};
  const binodal_input u{BINODAL_U, &point.u, 1};
  const binodal_output output{"T, thermal_conductivity", values.data(), 2, nullptr, 0};
  CHECK(binodal_table_flash(table, &u, &rho, BINODAL_MASS, 1, &output, nullptr) == BINODAL_OK);
  CHECK_THAT(values[0], WithinRel(250.0, 1e-6));
  CHECK_THAT(values[1], WithinRel(c_value(exact, "thermal_conductivity"), 1e-4));
  binodal_table_free(table);
}

}  // namespace binodal::test
