#include "../support/mixtures.hpp"

namespace binodal::test {
namespace {

std::string told_row(const Row& row) {
  return row[0] + ", " + row[1] + ", " + row[2] + ", " + row[3] + ": " + row.back();
}

/// From the sixth column on are the fractions, the densities and the compositions.
void check_flash(const MixtureView& model, const Row& row, double tolerance) {
  INFO(told_row(row));
  std::array<Numbers, 3> found;
  for (const mixture::PhaseState& phase : mixture::flash(model, row.number(2), row.number(3), list_in(row, 1)).phases) {
    found[0].push_back(phase.fraction);
    found[1].push_back(phase.rho);
    found[2].insert(found[2].end(), phase.x.begin(), phase.x.end());
  }
  for (std::size_t k = 0; k < found.size(); ++k) check_all(found[k], list_in(row, 5 + k), tolerance);
  CHECK(mixture::is_stable(model, row.number(2), row.number(3), list_in(row, 1)) == (row.number(4) == 1.0));
}

std::vector<mixture::BoundaryPoint> points_for(const MixtureView& model, const std::string& kind, double given,
                                               const Numbers& z, const mixture::Bounds& bounds = {}) {
  if (kind == "bubble_at_T") return mixture::bubble_points_at_T(model, given, z, bounds);
  if (kind == "dew_at_T") return mixture::dew_points_at_T(model, given, z, bounds);
  return (kind == "bubble_at_p" ? mixture::bubble_points_at_p : mixture::dew_points_at_p)(model, given, z, bounds);
}

/// Against the five columns from `first` on.
void check_points(const std::vector<mixture::BoundaryPoint>& points, const Row& row, std::size_t first,
                  double tolerance) {
  std::array<Numbers, 5> found;
  for (const mixture::BoundaryPoint& point : points) {
    const std::array values{point.T, point.p, point.bulk.rho, point.incipient.rho};
    for (std::size_t k = 0; k < values.size(); ++k) found[k].push_back(values[k]);
    found[4].insert(found[4].end(), point.incipient.x.begin(), point.incipient.x.end());
  }
  for (std::size_t k = 0; k < found.size(); ++k) check_all(found[k], list_in(row, first + k), tolerance);
}

/// For a row that is one point among any others.
void check_one_point(std::vector<mixture::BoundaryPoint> points, const Row& row, std::size_t first, double tolerance) {
  std::erase_if(points, [&](const auto& point) {
    return off(point.T, row.number(first)) + off(point.p, row.number(first + 1)) > 1e-3;
  });
  check_points(points, row, first, tolerance);
}

void check_fugacity(const MixtureView& model, const Row& row, double tolerance) {
  INFO(told_row(row));
  CHECK(off(mixture::pressure(model, row.number(2), row.number(3), list_in(row, 1)), row.number(4)) < tolerance);
  const Numbers found = mixture::ln_fugacity_coefficients(model, row.number(2), row.number(3), list_in(row, 1));
  const Numbers expected = list_in(row, 5);
  for (std::size_t i = 0; i < expected.size(); ++i)
    CHECK(std::abs(found.at(i) - expected[i]) < tolerance * std::max(1.0, std::abs(expected[i])));
}

void check_critical(const std::vector<StatePoint<>>& points, const Row& row, std::size_t first) {
  INFO(told_row(row));
  std::array<Numbers, 3> found;
  for (const StatePoint<>& point : points) {
    const std::array values{point.T, point.rho, point.p};
    for (std::size_t k = 0; k < values.size(); ++k) found[k].push_back(values[k]);
  }
  for (std::size_t k = 0; k < found.size(); ++k) check_all(found[k], list_in(row, first + k), 1e-6);
}

/// The rows count only what lies above the system's lowest temperature and below 100 MPa.
template <class Point>
std::vector<Point> in_scope(std::vector<Point> points, const std::string& system) {
  std::erase_if(points, [T_min = mixture_row("systems", system).number(6)](const Point& point) {
    return point.T < T_min || point.p > 1e8;
  });
  return points;
}

}  // namespace

TEST_CASE("Peng-Robinson mixtures: every expected flash and fugacity") {
  for (const Row& row : mixture_rows("flash")) {
    for (const DynamicMixture& model : both_forms(row[0])) check_flash(model, row, row.number(8));
  }
  for (const Row& row : mixture_rows("fugacity")) {
    for (const DynamicMixture& model : both_forms(row[0])) check_fugacity(model, row, row.number(6));
  }
}

TEST_CASE("Peng-Robinson mixtures: all bubble and dew points") {
  for (const Row& row : mixture_rows("bubble_dew")) {
    INFO(told_row(row));
    for (const DynamicMixture& model : both_forms(row[0]))
      CHECK_NOTHROW(check_points(in_scope(points_for(model, row[2], row.number(3), list_in(row, 1)), row[0]), row, 5,
                                 row.number(10)));
  }
}

TEST_CASE("Peng-Robinson mixtures: all critical points, and the extremes of the envelope") {
  for (const Row& row : mixture_rows("critical")) {
    for (const DynamicMixture& model : both_forms(row[0]))
      check_critical(in_scope(mixture::critical_points(model, list_in(row, 1)), row[0]), row, 3);
  }
  for (const Row& row : mixture_rows("envelope_extremes")) {
    INFO(told_row(row));
    for (const DynamicMixture& model : both_forms(row[0])) {
      const mixture::Envelope envelope = mixture::envelope(model, list_in(row, 1));
      CHECK(off(envelope.cricondentherm.T, row.number(2)) < row.number(6));
      CHECK(off(envelope.cricondentherm.p, row.number(3)) < 1e-6);
      CHECK(off(envelope.cricondenbar.T, row.number(4)) < 1e-6);
      CHECK(off(envelope.cricondenbar.p, row.number(5)) < row.number(6));
      CHECK(envelope.has_cricondenbar);
      CHECK(off(envelope.critical_points.at(0).T, mixture::critical_points(model, list_in(row, 1)).back().T) < 1e-9);
    }
  }
}

TEST_CASE("PC-SAFT mixtures agree with FeOs") {
  for (const Row& row : mixture_rows("pcsaft_fugacity")) check_fugacity(pc_saft_system(row[0]), row, 1e-7);
  for (const Row& row : mixture_rows("pcsaft_flash")) check_flash(pc_saft_system(row[0]), row, 1e-7);
  for (const Row& row : mixture_rows("pcsaft_bubble_dew")) {
    INFO(told_row(row));
    CHECK_NOTHROW(
        check_one_point(points_for(pc_saft_system(row[0]), row[2], row.number(3), list_in(row, 1)), row, 4, 1e-7));
  }
  for (const Row& row : mixture_rows("pcsaft_critical"))
    check_critical(mixture::critical_points(pc_saft_system(row[0]), list_in(row, 1), {.T_min = 250.0}), row, 2);
  for (const Row& row : mixture_rows("pcsaft_pure")) {
    INFO(told_row(row));
    const DynamicMixture model = pc_saft_system(row[0]);
    const StatePoint<> critical = mixture::critical_points(model, {1.0}).back();
    if (row[1] != "saturation") {
      check_all({critical.T, critical.p, critical.rho}, {row.number(2), row.number(3), row.number(4)}, 1e-6);
      continue;
    }
    const mixture::BoundaryPoint point = mixture::bubble_points_at_T(model, row.number(2), {1.0}).at(0);
    check_all({point.p, point.bulk.rho, point.incipient.rho}, {row.number(3), row.number(4), row.number(5)},
              critical.T - point.T < 3.0 ? 1e-6 : 1e-7);
  }
}

TEST_CASE("GERG-2008 agrees with teqp") {
  const auto gas = [](const Row& row) { return mixture_row("gerg_gases", row[0]); };
  for (const Row& row : mixture_rows("gerg_states")) {
    INFO(told_row(row));
    const mixture::Gerg2008 gerg(list_in<std::string>(gas(row), 1));
    const mixture::Fluid fluid(mixture_of("gerg-2008", list_in<std::string>(gas(row), 1)), gerg.ideal_gases(),
                               gerg.molar_masses());
    const Numbers z = list_in(gas(row), 2);
    const double rho = mixture::density(fluid.model(), row.number(1), row.number(2), z);
    const mixture::PhaseProperties at = fluid.properties(row.number(1), rho, z);
    check_all({rho, at.Z, at.cv, at.cp, at.speed_of_sound, at.molar_mass},
              {row.number(3), row.number(4), row.number(5), row.number(6), row.number(7), gas(row).number(3)}, 1e-9);
  }
  for (const Row& row : mixture_rows("gerg_bubble_dew")) {
    INFO(told_row(row));
    CHECK_NOTHROW(check_one_point(points_for(mixture_of("gerg-2008", list_in<std::string>(gas(row), 1)), row[1],
                                             row.number(2), list_in(gas(row), 2), {.T_min = 120.0}),
                                  row, 3, 1e-8));
  }
}

}  // namespace binodal::test
