// Published parameter sets, in the units of their tables.
#pragma once

#include <array>
#include <string_view>

namespace binodal::detail {

/// Shokouhi and Parsafar (2007), Tables 4a and 4b, in litres. The highest temperature and pressure are those of the
/// isotherms in their Tables 1 and 3.
struct ShokouhiParsafarRow {
  std::string_view name;
  double alpha1, alpha2, alpha3, A1_times_1e3, B1_times_1e6, theta, b0_times_1e3, T_max, p_max;
};

inline constexpr std::array<ShokouhiParsafarRow, 6> shokouhi_parsafar_table{{
    {"argon", -17.682508, -353.52571, 15442.104, -7.8631587, 2.0928419, 122.45, 51.406, 1000.0, 1000e6},
    {"neon", -3.4098826, 11.601395, -150.0371, -0.5179569, 0.0001252, 31.11, 31.1034, 700.0, 700e6},
    {"nitrogen", -8.8474498, -1623.3519, 51898.136, -9.190896, 9.978374, 118.2, 56.4474, 2000.0, 2200e6},
    {"carbon_dioxide", -26.760025, -9608.663, 857538.91, -33.935572, 3.50569221, 298.0, 64.6943, 1100.0, 1141e6},
    {"methane", -21.271528, -3188.5403, 152696.83, -8.5530705, 14.87784, 130.0, 64.899, 600.0, 1000e6},
    {"ammonia", -24.927739, -12182.448, 1162270.5, -1.653669, 1.3521921, 116.3, 48.87, 700.0, 1000e6},
}};

/// Parsafar, Khanpour and Mohammadi (2006), Table 1, in K and cm3/mol. A plain core has only `b_soft`.
struct HardCoreSet {
  double epsilon_over_k, lambda, b_soft, b_hard, alpha;
};

struct HardCoreRow {
  std::string_view name;
  HardCoreSet sutherland, modified_sutherland, square_well, modified_square_well;
};

// clang-format off
inline constexpr std::array<HardCoreRow, 6> hard_core_table{{
    {"helium", {11.28, 0, 12.72, 0, 0}, {11.42, 0, 12.77, 5.526, 799.2},
               {61.81, 1.029, 12.35, 0, 0}, {68.39, 1.024, 12.35, 5.393, 884.9}},
    {"neon", {106.8, 0, 15.81, 0, 0}, {103.3, 0, 17.62, 10.84, 1004},
             {69.27, 1.292, 14.85, 0, 0}, {35.14, 1.584, 17.91, 11.03, 903.8}},
    {"nitrogen", {279.1, 0, 41.92, 0, 0}, {269, 0, 45.92, 27.38, 1289},
                 {118.2, 1.478, 40.32, 0, 0}, {66.14, 1.739, 53.78, 29.7, 642.8}},
    {"oxygen", {343.4, 0, 34.06, 0, 0}, {331.6, 0, 37.82, 22.62, 1497},
               {161.5, 1.436, 32.44, 0, 0}, {54.97, 1.959, 47.35, 24.73, 624.2}},
    {"carbon_monoxide", {300.8, 0, 42.91, 0, 0}, {283.2, 0, 49.47, 28.42, 953.8},
                        {137.7, 1.44, 40.07, 0, 0}, {91.33, 1.605, 52.65, 29.33, 722.6}},
    {"nitric_oxide", {360.7, 0, 36.45, 0, 0}, {347.1, 0, 40.6, 23.2, 1542},
                     {166.5, 1.443, 34.67, 0, 0}, {76.22, 1.797, 48.24, 25.55, 743.2}},
}};
// clang-format on

/// Gross and Sadowski (2001), Table 2, with sigma in angstrom.
struct PcSaftRow {
  std::string_view name;
  double m, sigma, epsilon_over_k;
};

inline constexpr std::array<PcSaftRow, 9> pc_saft_table{{
    {"argon", 0.9285, 3.4784, 122.23},
    {"nitrogen", 1.2053, 3.313, 90.96},
    {"carbon_monoxide", 1.3097, 3.2507, 92.15},
    {"carbon_dioxide", 2.0729, 2.7852, 169.21},
    {"methane", 1.0, 3.7039, 150.03},
    {"ethane", 1.6069, 3.5206, 191.42},
    {"propane", 2.002, 3.6184, 208.11},
    {"n_butane", 2.3316, 3.7086, 222.88},
    {"isobutane", 2.2616, 3.7574, 216.53},
}};

}  // namespace binodal::detail
