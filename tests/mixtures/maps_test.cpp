#include <binodal/mixture.hpp>

#include "../support/mixtures.hpp"
#include "../support/user_mixtures.hpp"

namespace binodal::test {
namespace {

/// By the coordinates of van Konynenburg and Scott.
EqualSizes equal_sizes(double zeta, double lambda) {
  const double a22 = 0.2 * (1.0 + zeta) / (1.0 - zeta);
  return {0.2, 0.5 * (1.0 - lambda) * (0.2 + a22), a22};
}

/// One phase of such a mixture in closed form, with V in covolumes and energies over R T.
struct ClosedForm {
  double x, V, a11, a12, a22;

  ClosedForm(const EqualSizes& m, double T, double rho, double fraction)
      : x(fraction),
        V(1.0 / (4e-5 * rho)),
        a11(m.a11 / (4e-5 * gas_constant * T)),
        a12(a11 * m.a12 / m.a11),
        a22(a11 * m.a22 / m.a11) {}

  [[nodiscard]] double pull(int i) const { return i == 0 ? a11 * x + a12 * (1.0 - x) : a12 * x + a22 * (1.0 - x); }
  [[nodiscard]] double a() const { return x * pull(0) + (1.0 - x) * pull(1); }
  [[nodiscard]] double P() const { return 1.0 / (V - 1.0) - a() / (V * V); }
  [[nodiscard]] double mu(int i) const {
    return std::log((i == 0 ? x : 1.0 - x) / (V - 1.0)) + V / (V - 1.0) - 2.0 * pull(i) / V;
  }

  /// The larger of the two conditions of a critical point, each against the sizes of its terms.
  [[nodiscard]] double criticality() const {
    const double slope = 2.0 * (pull(0) - pull(1));
    const double bend = 2.0 * (a11 - 2.0 * a12 + a22);
    const double VV = 1.0 / ((V - 1.0) * (V - 1.0)) - 2.0 * a() / std::pow(V, 3);
    const double Vx = slope / (V * V);
    const double xx = 1.0 / (x * (1.0 - x)) - bend / V;
    const bool is_by_volume = std::abs(xx) * x * (1.0 - x) > std::abs(VV) * (V - 1.0) * (V - 1.0);
    const double u = is_by_volume ? xx : Vx;
    const double w = is_by_volume ? -Vx : -VV;
    const std::array terms{-2.0 * std::pow(u / (V - 1.0), 3),
                           6.0 * a() / V * std::pow(u / V, 3),
                           -6.0 * slope * u * u * w / std::pow(V, 3),
                           3.0 * bend * u * w * w / (V * V),
                           -w * w * w / (x * x),
                           w * w * w / ((1.0 - x) * (1.0 - x))};
    double sum = 0.0;
    double size = 0.0;
    for (const double term : terms) {
      sum += term;
      size += std::abs(term);
    }
    return std::abs(sum) / size + std::abs(VV * xx - Vx * Vx) * x * (1.0 - x) * (V - 1.0) * (V - 1.0);
  }
};

bool has_digits(double x) { return x > 0.0 && x < 1.0 - 1e-6; }

void check_coexistence(const EqualSizes& m, double T, double p, std::span<const double> x,
                       std::span<const double> rho) {
  const ClosedForm first(m, T, rho[0], x[0]);
  for (std::size_t k = 0; k < x.size(); ++k) {
    const ClosedForm phase(m, T, rho[k], x[k]);
    CHECK_THAT(phase.P(), WithinAbs(p * 4e-5 / (gas_constant * T), 1e-8 / (phase.V - 1.0)));
    for (int i = 0; i < 2 && has_digits(x[0]) && has_digits(x[k]); ++i)
      CHECK_THAT(phase.mu(i), WithinAbs(first.mu(i), 1e-8));
  }
}

/// The least height of any phase over the tangent plane of this one, on a grid.
double least_height(const EqualSizes& m, double T, const ClosedForm& phase) {
  double least = inf;
  for (double shift = -9.0; shift < 9.0; shift += 0.15) {
    for (double gap = -3.0; gap < 7.0; gap += 0.04) {
      const ClosedForm trial(m, T, 1.0 / (4e-5 * (1.0 + std::exp(gap))), 1.0 / (1.0 + std::exp(shift)));
      least = std::min(least, trial.x * (trial.mu(0) - phase.mu(0)) + (1.0 - trial.x) * (trial.mu(1) - phase.mu(1)) -
                                  (trial.P() - phase.P()) * trial.V);
    }
  }
  return least;
}

/// The distance in ln T and ln p from a point to the nearest of the `lines`.
template <class Lines>
double distance_to(const Lines& lines, double T, double p) {
  double least = inf;
  for (const auto& line : lines) {
    for (std::size_t k = 1; k < line.T.size(); ++k) {
      const std::array a{line.T[k - 1] / T - 1.0, line.p[k - 1] / p - 1.0};
      const std::array d{line.T[k] / T - 1.0 - a[0], line.p[k] / p - 1.0 - a[1]};
      const double share = std::clamp(-(a[0] * d[0] + a[1] * d[1]) / (d[0] * d[0] + d[1] * d[1] + 1e-300), 0.0, 1.0);
      least = std::min(least, std::hypot(a[0] + share * d[0], a[1] + share * d[1]));
    }
  }
  return least;
}

/// Three alike components that dislike each other as the `kij` say.
DynamicMixture triplets(const mixture::Kij& kij) {
  return built_in({{500.0, 500.0, 500.0}, {4e6, 4e6, 4e6}, {0.2, 0.2, 0.2}, kij});
}

template <std::size_t count>
void check_by_flash(const DynamicMixture& model, double T, double p, const mixture::TernaryPhases<count>& state) {
  Numbers z(3);
  for (const auto& x : state.x) {
    for (std::size_t i = 0; i < 3; ++i) z[i] += x[i] / count;
  }
  const mixture::Flash flashed = mixture::flash(model, T, p, z);
  REQUIRE(flashed.phases.size() == count);
  for (const auto& x : state.x) {
    double least = inf;
    for (const mixture::PhaseState& phase : flashed.phases)
      least = std::min(least, std::abs(phase.x[0] - x[0]) + std::abs(phase.x[1] - x[1]));
    CHECK(least < 1e-7);
  }
}

}  // namespace

TEST_CASE("the maps of van der Waals mixtures have their types, and meet the conditions in closed form") {
  using enum mixture::DiagramType;
  struct Case {
    double zeta, lambda;
    mixture::DiagramType type;
    std::size_t critical_ends;
  };
  for (const Case& c : {Case{0.2, -0.05, I, 0}, Case{0.3, 0.1, II, 1}, Case{0.5, 0.25, III, 1}, Case{0.57, 0.03, IV, 3},
                        Case{0.65, -0.02, V, 2}}) {
    INFO(c.zeta << " " << c.lambda);
    const EqualSizes m = equal_sizes(c.zeta, c.lambda);
    const mixture::GlobalDiagram map = mixture::global_diagram(m);
    CHECK(map.type == c.type);
    CHECK(map.early_ends.empty());
    CHECK(map.saturation_lines.size() == 2);
    CHECK(map.three_phase_lines.size() == (c.critical_ends + (c.type == IV ? 1 : 0) + 1) / 2);
    REQUIRE(map.end_points.size() == c.critical_ends);
    for (const mixture::EndPoint& end : map.end_points) {
      CHECK(ClosedForm(m, end.T, end.rho[0], end.x[0]).criticality() < 1e-8);
      check_coexistence(m, end.T, end.p, end.x, end.rho);
      CHECK(distance_to(map.three_phase_lines, end.T, end.p) < 1e-8);
      CHECK(distance_to(map.critical_lines, end.T, end.p) < 1e-8);
    }
    for (const auto& line : map.three_phase_lines) {
      for (std::size_t k = 0; k < line.T.size(); ++k)
        check_coexistence(m, line.T[k], line.p[k], line.x[k], line.rho[k]);
    }
    double deepest_unstable = 0.0;
    for (const mixture::CriticalLine& line : map.critical_lines) {
      for (std::size_t k = 0; k < line.T.size(); ++k) {
        if (!has_digits(line.x[k])) continue;
        const ClosedForm phase(m, line.T[k], line.rho[k], line.x[k]);
        CHECK(phase.criticality() < 1e-8);
        if (k % 8 != 0) continue;
        const double height = least_height(m, line.T[k], phase);
        if (line.is_stable[k]) CHECK(height > -1e-9);
        if (!line.is_stable[k]) deepest_unstable = std::min(deepest_unstable, height);
      }
    }
    CHECK((deepest_unstable < 0.0) == (c.type != I));
  }
}

TEST_CASE(
    "a map of type IV has its upper end point, and one of type II a critical line that touches neither component") {
  const mixture::GlobalDiagram map = mixture::global_diagram(EqualSizes{0.2, 0.45116279069767434, 0.7302325581395347});
  REQUIRE(map.end_points.size() == 3);
  CHECK(map.end_points[1].kind == mixture::EndPointKind::lower_critical);
  CHECK(map.end_points[2].kind == mixture::EndPointKind::upper_critical);
  CHECK_THAT(map.end_points[2].T, WithinAbs(193.0999941, 1e-7));
  const auto is_isolated = [](const mixture::CriticalLine& line) {
    return std::all_of(line.x.begin(), line.x.end(), [](double x) { return x > 0.01 && x < 0.99; });
  };
  const std::vector<mixture::CriticalLine> lines = mixture::global_diagram(equal_sizes(0.3, 0.1)).critical_lines;
  CHECK(std::count_if(lines.begin(), lines.end(), is_isolated) == 1);
  CHECK_REFUSED(bad_input, "two components", mixture::global_diagram(triplets({})));
}

TEST_CASE("with equal sizes, the azeotrope is the van der Waals fluid of the extreme attraction") {
  for (const double lambda : {0.15, -0.2}) {
    const EqualSizes m = equal_sizes(0.05, lambda);
    const double x = (m.a22 - m.a12) / (m.a11 - 2.0 * m.a12 + m.a22);
    const double a = m.a11 * x * x + 2.0 * m.a12 * x * (1.0 - x) + m.a22 * (1.0 - x) * (1.0 - x);
    const mixture::GlobalDiagram map = mixture::global_diagram(m);
    REQUIRE(map.azeotropic_lines.size() == 1);
    const auto& line = map.azeotropic_lines[0];
    for (std::size_t k = 0; k < line.T.size(); ++k) {
      CHECK_THAT(line.x[k][0], WithinAbs(x, 1e-8));
      check_coexistence(m, line.T[k], line.p[k], line.x[k], line.rho[k]);
    }
    CHECK(map.end_points.back().kind == mixture::EndPointKind::critical_azeotrope);
    CHECK_THAT(map.end_points.back().T, WithinRel(8.0 * a / (27.0 * 4e-5 * gas_constant), 1e-8));
    CHECK_THAT(map.end_points.back().p, WithinRel(a / (27.0 * 4e-5 * 4e-5), 1e-8));
  }
}

// The points were computed with teqp 0.23.2, by trace_critical_arclength_binary and trace_VLLE_binary.
TEST_CASE("the lines of Peng-Robinson maps pass through teqp's traces") {
  std::map<std::string, mixture::GlobalDiagram> maps;
  for (const Row& row : mixture_rows("teqp_traces")) {
    INFO(row[0] << " at " << row[6]);
    if (!maps.contains(row[0]))
      maps[row[0]] =
          mixture::global_diagram(built_in({list_in(row, 1), list_in(row, 2), list_in(row, 3), list_in(row, 4)}));
    const mixture::GlobalDiagram& map = maps[row[0]];
    // The chords between the points of a line leave it by about this much.
    const double T = row.number(6);
    const double p = row.number(7);
    CHECK((row[5] == "critical" ? distance_to(map.critical_lines, T, p) : distance_to(map.three_phase_lines, T, p)) <
          1e-3);
  }
  REQUIRE(maps.size() == 5);
  CHECK(maps["methane+H2S"].type == mixture::DiagramType::III);
  CHECK(maps["CO2+octane"].type == mixture::DiagramType::II);
  // There teqp's trace stops, with its two lighter phases 2e-4 apart.
  CHECK_THAT(maps["nitrogen+ethane"].end_points.back().T, WithinAbs(129.6798, 2e-4));
}

TEST_CASE("a symmetric ternary has its plait point in the middle, and its tie lines are those of flashes") {
  const DynamicMixture model = triplets({0.2, 0.0, 0.0});
  const mixture::TernaryDiagram diagram = mixture::ternary_diagram(model, 300.0, 1e6);
  REQUIRE(diagram.regions.size() == 1);
  REQUIRE(diagram.plait_points.size() == 1);
  CHECK(diagram.triangles.empty());
  CHECK_THAT(diagram.plait_points[0].x[0], WithinAbs(diagram.plait_points[0].x[1], 1e-8));
  CHECK(diagram.regions[0].size() > 20);
  for (const auto& tie : diagram.regions[0]) {
    CHECK_THAT(tie.x[0][0], WithinAbs(tie.x[1][1], 1e-7));
    if (std::abs(tie.x[0][0] - tie.x[1][0]) > 0.05) check_by_flash(model, 300.0, 1e6, tie);
  }
  CHECK(mixture::ternary_diagram(triplets({}), 300.0, 1e6).regions.empty());
  CHECK_REFUSED(bad_input, "temperature", mixture::ternary_diagram(model, nan, 1e6));
}

TEST_CASE("three liquids that dislike each other make a triangle with three regions around it") {
  const DynamicMixture model = triplets({0.3, 0.3, 0.3});
  const mixture::TernaryDiagram diagram = mixture::ternary_diagram(model, 300.0, 1e6);
  CHECK(diagram.regions.size() == 3);
  CHECK(diagram.plait_points.empty());
  REQUIRE(diagram.triangles.size() == 1);
  check_by_flash(model, 300.0, 1e6, diagram.triangles[0]);

  // A little nearer to mixing, a fourth liquid in the middle makes three triangles of it, as in a regular solution.
  const DynamicMixture milder = triplets({0.2, 0.2, 0.2});
  const mixture::TernaryDiagram three = mixture::ternary_diagram(milder, 300.0, 1e6);
  CHECK(three.regions.size() == 6);
  CHECK(three.triangles.size() == 3);
  for (const auto& triangle : three.triangles) check_by_flash(milder, 300.0, 1e6, triangle);
}

TEST_CASE("lines of quality run from the thin gas to the critical point, with the vapour's share of a flash") {
  const DynamicMixture model = mixture_of("peng-robinson", {"methane", "propane", "hexane"});
  const Numbers z{0.8, 0.15, 0.05};
  const Numbers masses{0.016, 0.044, 0.086};
  const StatePoint<> critical = mixture::critical_points(model, z).at(0);
  for (const bool is_by_mass : {false, true}) {
    const mixture::QualityLines found =
        mixture::quality_lines(model, z, {0.1, 0.9}, {}, is_by_mass ? masses : Numbers());
    CHECK(found.notices.empty());
    REQUIRE(found.lines.size() == 2);
    for (const mixture::QualityCurve& line : found.lines) {
      CHECK(line.points.front().p < 1e3);
      CHECK_THAT(line.points.back().T, WithinRel(critical.T, 1e-9));
      for (const StatePoint<>& point : line.points) {
        if (std::abs(point.T - critical.T) < 2.0 && point.p > 0.9 * critical.p) continue;
        const mixture::PhaseState vapor = mixture::flash(model, point.T, point.p, z).phases.at(0);
        const auto mass = [&](const Numbers& x) { return std::inner_product(x.begin(), x.end(), masses.begin(), 0.0); };
        CHECK_THAT(vapor.fraction * (is_by_mass ? mass(vapor.x) / mass(z) : 1.0), WithinAbs(line.quality, 1e-7));
      }
    }
  }
  CHECK_REFUSED(bad_input, "a quality", mixture::quality_lines(model, z, {1.5}));
}

}  // namespace binodal::test
