// Published equations with further loops and other hard features, written as a researcher would type them.
// data/cases/equations.csv has questions to them. The Lennard-Jones coefficients are as teqp 0.23 (NIST) lists them.
#pragma once

#include <binodal/binodal.hpp>
#include <cmath>
#include <numbers>

// The style is a user's own.
// NOLINTBEGIN
namespace cases {

inline constexpr double R = 8.31446261815324;

// J. K. Johnson, J. A. Zollweg and K. E. Gubbins, Mol. Phys. 78 (1993) 591: Lennard-Jones, reduced units.
// It has no pole, and the liquid reaches about 0.85, so the documented limit is 1.7 to 2.
struct Johnson {
  double limit = 2.0;

  auto residual_helmholtz(const auto& T, const auto& rho) const {
    static constexpr double x[33] = {0.0,
                                     0.8623085097507421,
                                     2.976218765822098,
                                     -8.402230115796038,
                                     0.1054136629203555,
                                     -0.8564583828174598,
                                     1.582759470107601,
                                     0.7639421948305453,
                                     1.753173414312048,
                                     2798.291772190376,
                                     -4.8394220260857657e-2,
                                     0.9963265197721935,
                                     -36.98000291272493,
                                     20.84012299434647,
                                     83.05402124717285,
                                     -957.4799715203068,
                                     -147.7746229234994,
                                     63.98607852471505,
                                     16.03993673294834,
                                     68.05916615864377,
                                     -2791.293578795945,
                                     -6.245128304568454,
                                     -8116.836104958410,
                                     14.88735559561229,
                                     -10593.46754655084,
                                     -113.1607632802822,
                                     -8867.771540418822,
                                     -39.86982844450543,
                                     -4689.270299917261,
                                     259.3535277438717,
                                     -2694.523589434903,
                                     -721.8487631550215,
                                     172.1802063863269};
    const double gamma = 3.0;
    const auto T2 = T * T, T3 = T2 * T, T4 = T2 * T2;
    const auto a1 = x[1] * T + x[2] * sqrt(T) + x[3] + x[4] / T + x[5] / T2;
    const auto a2 = x[6] * T + x[7] + x[8] / T + x[9] / T2;
    const auto a3 = x[10] * T + x[11] + x[12] / T;
    const auto a4 = x[13];
    const auto a5 = x[14] / T + x[15] / T2;
    const auto a6 = x[16] / T;
    const auto a7 = x[17] / T + x[18] / T2;
    const auto a8 = x[19] / T2;
    const auto b1 = x[20] / T2 + x[21] / T3;
    const auto b2 = x[22] / T2 + x[23] / T4;
    const auto b3 = x[24] / T2 + x[25] / T3;
    const auto b4 = x[26] / T2 + x[27] / T4;
    const auto b5 = x[28] / T2 + x[29] / T3;
    const auto b6 = x[30] / T2 + x[31] / T3 + x[32] / T4;
    const auto F = exp(-gamma * rho * rho);
    const auto G1 = (1.0 - F) / (2.0 * gamma);
    const auto G2 = -(F * pow(rho, 2) - 2.0 * G1) / (2.0 * gamma);
    const auto G3 = -(F * pow(rho, 4) - 4.0 * G2) / (2.0 * gamma);
    const auto G4 = -(F * pow(rho, 6) - 6.0 * G3) / (2.0 * gamma);
    const auto G5 = -(F * pow(rho, 8) - 8.0 * G4) / (2.0 * gamma);
    const auto G6 = -(F * pow(rho, 10) - 10.0 * G5) / (2.0 * gamma);
    const auto powers = a1 * rho + a2 * pow(rho, 2) / 2.0 + a3 * pow(rho, 3) / 3.0 + a4 * pow(rho, 4) / 4.0 +
                        a5 * pow(rho, 5) / 5.0 + a6 * pow(rho, 6) / 6.0 + a7 * pow(rho, 7) / 7.0 +
                        a8 * pow(rho, 8) / 8.0;
    return (powers + b1 * G1 + b2 * G2 + b3 * G3 + b4 * G4 + b5 * G5 + b6 * G6) / T;
  }
  double max_density(double) const { return limit; }
  double gas_constant() const { return 1.0; }
};

// J. Kolafa and I. Nezbeda, Fluid Phase Equilib. 100 (1994) 1: Lennard-Jones, reduced units.
// max_density is the pole of the hard-sphere term.
struct KolafaNezbeda {
  static auto packed_volume(const auto& T) {
    const auto d = 0.011117524 / T - 0.076383859 / sqrt(T) + 1.080142248 + 0.000693129 * sqrt(T) - 0.063920968 * log(T);
    return std::numbers::pi / 6.0 * d * d * d;
  }
  auto residual_helmholtz(const auto& T, const auto& rho) const {
    const auto eta = packed_volume(T) * rho;
    const auto spheres =
        5.0 / 3.0 * log(1.0 - eta) + eta * (34.0 - 33.0 * eta + 4.0 * eta * eta) / (6.0 * (1.0 - eta) * (1.0 - eta));
    const auto s = 1.0 / sqrt(T);
    const auto delta_B2 = 0.02459877 - 7.02181962 * pow(s, 2) + 2.90616279 * pow(s, 3) - 4.13749995 * pow(s, 4) +
                          0.87361369 * pow(s, 5) + 0.43102052 * pow(s, 6) - 0.58544978 * pow(s, 7);
    const auto row = [&](double c2, double c3, double c4, double c5, double c6) {
      return rho * rho * (c2 + rho * (c3 + rho * (c4 + rho * (c5 + rho * c6))));
    };
    const auto sum = row(2.01546797, -28.17881636, 28.28313847, -10.42402873, 0.0) +
                     row(-19.58371655, 75.62340289, -120.70586598, 93.92740328, -27.37737354) * s +
                     row(29.34470520, -112.3535693, 170.64908980, -123.06669187, 34.42288969) / T +
                     row(-13.37031968, 65.38059570, -115.09233113, 88.91973082, -25.62099890) / (T * T);
    return spheres + exp(-1.92907278 * rho * rho) * rho * delta_B2 + sum / T;
  }
  double max_density(double T) const { return 1.0 / packed_volume(T); }
  double gas_constant() const { return 1.0; }
};

// M. Thol, G. Rutkai, A. Koester, R. Lustig, R. Span and J. Vrabec, J. Phys. Chem. Ref. Data 45 (2016) 023101.
// Lennard-Jones, reduced units. Next to the critical point the isotherm has two small loops, side by side.
struct Thol {
  auto residual_helmholtz(const auto& T, const auto& rho) const {
    struct Power {
      double n, t;
      int d, l;
    };
    struct Bell {
      double n, t;
      int d;
      double eta, beta, gamma, epsilon;
    };
    static constexpr Power powers[] = {
        {0.005208073, 1.000, 4, 0}, {2.186252, 0.320, 1, 0},    {-2.161016, 0.505, 1, 0},    {1.4527, 0.672, 2, 0},
        {-2.041792, 0.843, 2, 0},   {0.18695286, 0.898, 3, 0},  {-0.090988445, 1.294, 5, 1}, {-0.4974561, 2.590, 2, 2},
        {0.10901431, 1.786, 2, 1},  {-0.80055922, 2.770, 3, 2}, {-0.568839, 1.786, 1, 2},    {-0.6208625, 1.205, 1, 1}};
    static constexpr Bell bells[] = {
        {-1.4667177, 2.830, 1, 2.067, 0.625, 0.71, 0.2053}, {1.891469, 2.548, 1, 1.522, 0.638, 0.86, 0.409},
        {-0.1383701, 4.650, 2, 8.82, 3.91, 1.94, 0.6},      {-0.3869645, 1.385, 3, 1.722, 0.156, 1.48, 1.203},
        {0.1265702, 1.460, 3, 0.679, 0.157, 1.49, 1.829},   {0.605781, 1.351, 2, 1.883, 0.153, 1.945, 1.397},
        {1.179189, 0.660, 1, 3.925, 1.16, 3.02, 1.39},      {-0.47732679, 1.496, 2, 2.461, 1.73, 1.11, 0.539},
        {-9.9218575, 1.830, 3, 28.2, 383.0, 1.17, 0.934},   {-0.5747932, 1.616, 1, 0.753, 0.112, 1.33, 2.369},
        {0.003772923, 4.970, 1, 0.82, 0.119, 0.24, 2.43}};
    const auto tau = 1.32 / T;
    const auto delta = rho / 0.31;
    auto sum = 0.0 * tau * delta;
    for (const Power& k : powers) {
      const auto term = k.n * pow(tau, k.t) * pow(delta, k.d);
      sum = sum + (k.l == 0 ? term : term * exp(-pow(delta, k.l)));
    }
    for (const Bell& k : bells) {
      sum = sum + k.n * pow(tau, k.t) * pow(delta, k.d) *
                      exp(-k.eta * pow(delta - k.epsilon, 2) - k.beta * pow(tau - k.gamma, 2));
    }
    return sum;
  }
  double max_density(double) const { return 1.7; }
  double gas_constant() const { return 1.0; }
};

// Made for this test: van der Waals with a bump in the energy, which splits the liquid in two.
struct TwoLiquids {
  auto residual_helmholtz(const auto& T, const auto& rho) const {
    const auto x = (rho - 0.8) / 0.08;
    return -log(1.0 - rho) - rho / T + 0.02 / T * (exp(-x * x) - std::exp(-100.0));
  }
  double max_density(double) const { return 1.0; }
  double gas_constant() const { return 1.0; }
};

// G. M. Kontogeorgis, I. V. Yakoumis, H. Meijer, E. Hendriks and T. Moorwood, Fluid Phase Equilib. 158 (1999) 201.
// CPA water, scheme 4C. The two structs differ only in how they find X, the fraction of sites that are not bonded.
struct CpaParts {
  static constexpr double a0 = 0.12277, b = 1.4515e-5, c1 = 0.67359, Tc = 647.096, energy = 16655.0, beta = 0.0692;

  static auto srk(const auto& T, const auto& rho) {
    const auto root_alpha = 1.0 + c1 * (1.0 - sqrt(T / Tc));
    return -log(1.0 - b * rho) - a0 * root_alpha * root_alpha / (b * R * T) * log(1.0 + b * rho);
  }
  static auto rho_delta(const auto& T, const auto& rho) {
    return rho * (exp(energy / (R * T)) - 1.0) * b * beta / (1.0 - 1.9 * b * rho / 4.0);
  }
  double max_density(double) const { return 1.0 / b; }
};

// The loop stops when the value has converged. At zero density that is after one step, with half of the derivative.
struct CpaWaterLoop : CpaParts {
  auto residual_helmholtz(const auto& T, const auto& rho) const {
    using std::abs;
    const auto strength = rho_delta(T, rho);
    auto X = 1.0 + 0.0 * strength;
    for (int step = 0; step < 500; ++step) {
      const auto next = 0.5 * (X + 1.0 / (1.0 + 2.0 * strength * X));
      const bool converged = abs(binodal::value_of(next) - binodal::value_of(X)) < 1e-14;
      X = next;
      if (converged) break;
    }
    return srk(T, rho) + 4.0 * (log(X) - X / 2.0 + 0.5);
  }
};

struct CpaWater : CpaParts {
  auto residual_helmholtz(const auto& T, const auto& rho) const {
    const auto X = 2.0 / (1.0 + sqrt(1.0 + 8.0 * rho_delta(T, rho)));
    return srk(T, rho) + 4.0 * (log(X) - X / 2.0 + 0.5);
  }
};

// The form of P. H. Poole, F. Sciortino, T. Grande, H. E. Stanley and C. A. Angell, Phys. Rev. Lett. 73 (1994) 1632.
// The constants are typical of water and were not checked against the paper. The bond term and all its derivatives
// vanish at zero density, so the virial coefficients are those of van der Waals.
struct PooleWater {
  static constexpr double a = 0.218, b = 1.2e-5, energy = -22000.0, entropy = -90.0, V = 1.95e-5, sigma = V / 4.0;

  auto residual_helmholtz(const auto& T, const auto& rho) const {
    const double omega = std::exp(-entropy / R);
    const auto x = (1.0 / rho - V) / sigma;
    const auto bonds = log((omega + exp(-energy / (R * T))) / (omega + 1.0));
    return -log(1.0 - b * rho) - a * rho / (R * T) - 2.0 * exp(-x * x) * bonds;
  }
  double max_density(double) const { return 1.0 / b; }
};

// Peng-Robinson with the alpha of C. H. Twu, D. Bluck, J. R. Cunningham and J. E. Coon, Fluid Phase Equilib. 69 (1991)
// 33, and the shift of A. Peneloux, E. Rauzy and R. Freze, Fluid Phase Equilib. 8 (1982) 7. The constants are typical
// of water.
struct TwuPeneloux {
  static constexpr double Tc = 647.096, pc = 22.064e6, L = 0.3865, M = 0.8720, N = 1.9693, c = 5.3041e-6;
  static constexpr double a = 0.45724 * R * R * Tc * Tc / pc, b = 0.07780 * R * Tc / pc;

  auto compressibility(const auto& T, const auto& rho) const {
    const auto Tr = T / Tc;
    const auto alpha = pow(Tr, N * (M - 1.0)) * exp(L * (1.0 - pow(Tr, N * M)));
    const auto v = 1.0 / rho + c;
    const auto p = R * T / (v - b) - a * alpha / (v * (v + b) + b * (v - b));
    return p / (rho * R * T);
  }
  double max_density(double) const { return 1.0 / (b - c); }
};

}  // namespace cases
// NOLINTEND
