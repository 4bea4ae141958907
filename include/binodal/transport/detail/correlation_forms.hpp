// The forms of the reference correlations, as formulas for `FormulaParser`, under the names that CoolProp's fluid
// files give them. The coefficients of the named ones are their papers', which the fluid's method cites. All is in SI.
//
// A property is its dilute part plus its dense parts, with a critical enhancement whose constants a form may set.
#pragma once

#include <array>
#include <string_view>

namespace binodal::detail {

struct CorrelationForm {
  std::string_view stage, name;
  std::string_view dilute = {}, dense = {}, enhancement = {};
  std::string_view defaults = {};  ///< For coefficients that a file may leave out
};

// clang-format off
// Neufeld, Janzen and Aziz, J. Chem. Phys. 57 (1972) 1100
#define BINODAL_OMEGA22 "let omega = 1.16145*Ts^-0.14874 + 0.52487*exp(-0.7732*Ts) + 2.16178*exp(-2.43787*Ts);"
#define BINODAL_KINETIC_GAS "let Ts = T/epsilon_over_k;" BINODAL_OMEGA22 \
  "let kinetic = 26.692e-27*sqrt(1000*molar_mass*T)/(sigma_eta^2*omega);"
#define BINODAL_CHUNG "let Vc = 1e6/rhomolar_critical; let polar = (131.3*dipole_moment_D)^4/(Vc*T_critical)^2;" \
  "let Ts = 1.2593*T/T_critical; let size = sqrt(1000*molar_mass)/Vc^(2/3);"
// Friend, Ely and Ingham's collision integral of methane and ethane, inverted, and their dense viscosity's exponents.
#define BINODAL_FRIEND "let C = [-3.0328138281, 16.918880086, -37.189364917, 41.288861858, -24.61592114, 8.9488430959," \
  "-1.8739245042, 0.2096610139, -9.6570437074e-3]; let friend = sqrt(Ts)*sum(i: C[i]*Ts^(i/3 - 1));"
#define BINODAL_FRIEND_DENSE "let r = [1, 1, 2, 2, 2, 3, 3, 4, 4]; let s = [0, 1, 0, 1, 1.5, 0, 2, 0, 1];" \
  "let dense = sum(i: g[i]*delta^r[i]*tau^s[i])/(1 + delta*(h0 + h1*tau));"
#define BINODAL_METHANE_GAS "let Ts = T/174;" BINODAL_FRIEND
#define BINODAL_XYLENE_GAS "*sqrt(T)/exp(-1.4933 + 473.2/T - 57033/T^2)"
#define BINODAL_XYLENE_INITIAL "let initial = (13.2814 - 10862.4/T + 1664060/T^2)*Dmolar/1000;"
#define BINODAL_HELIUM_GAS "let x = ln(min(T, 300));" \
  "let cold = 1e-7*exp(-0.135311743/x + 1.00347841 + 1.20654649*x - 0.149564551*x^2 + 0.012520841*x^3);"
#define BINODAL_R23 "let rho = Dmolar/1000; let bump = 1/(cosh(rho - 7.5114)*cosh(min(abs(T - 299.2793), 300)));" \
  "let liquid = rhoL^2/(rhoL - rho)*sqrt(T)*exp(rho/(rhoL - rho)*G/(8.31451*T));"
#define BINODAL_IAPWS_SUM "let x = Tstar/T - 1; let y = Dmass/rhostar - 1; dilute*(exp((y + 1)*sum(i: H[i]*x^I[i]*y^J[i])) - 1)"
#define BINODAL_WATER "let Tstar = 647.096; let rhostar = 322; let p_r = 22.064e6; let Tr = T/Tstar;"
#define BINODAL_HEAVY_WATER "let Tstar = 643.847; let rhostar = 356; let p_r = 21.6618e6; let Tr = T/Tstar;"
#define BINODAL_IAPWS_LENGTH "let T_ref = 1.5*Tstar; let rho_r = rhostar/M; let zeta0 = 0.13e-9; let GAMMA = 0.06;"
// The releases' amplitude Lambda, as that of Olchowy and Sengers.
#define BINODAL_IAPWS_AMPLITUDE "let R0 = 6e-9*3.141592653589793*Lambda/(rhostar*R*Tstar*qD*1.380649e-23)"
#define BINODAL_IAPWS_CONDUCTIVITY "let I = [0,0,0,0,0,0, 1,1,1,1,1,1, 2,2,2,2,2,2, 3,3,3,3,3,3, 4,4,4,4,4,4];" \
  "let J = [0,1,2,3,4,5, 0,1,2,3,4,5, 0,1,2,3,4,5, 0,1,2,3,4,5, 0,1,2,3,4,5];" BINODAL_IAPWS_SUM

/// The usual size of a molecule, by Chung et al., Ind. Eng. Chem. Res. 27 (1988) 671.
inline constexpr std::string_view correlation_defaults =
    "let sigma_eta = 0.809e-9/(rho_r/1000)^(1/3); let epsilon_over_k = T_r/1.2593";

/// Those of Olchowy and Sengers, Int. J. Thermophys. 10 (1989) 417.
inline constexpr std::string_view enhancement_defaults =
    "let R0 = 1.03; let gamma = 1.239; let nu = 0.63; let GAMMA = 0.0496; let zeta0 = 1.94e-10; let qD = 2e9;"
    "let T_ref = 1.5*T_r; let x_mu = 0; let qC = 0; let series_below = 0";

inline constexpr auto viscosity_forms = std::to_array<CorrelationForm>({
    {"dilute", "kinetic_theory", BINODAL_KINETIC_GAS "kinetic"},
    {"dilute", "collision_integral",
     "1e-18*C*sqrt(1000*molar_mass*T)/(sigma_eta^2*exp(sum(i: a[i]*ln(T/epsilon_over_k)^t[i])))"},
    {"dilute", "collision_integral_powers_of_Tstar", "C*sqrt(T)/sum(i: a[i]*(T/T_reducing)^t[i])"},
    {"dilute", "powers_of_T", "sum(i: a[i]*T^t[i])"},
    {"dilute", "powers_of_Tr", "sum(i: a[i]*(T/T_reducing)^t[i])"},
    {"dilute", "Ethane", "let Ts = T/245;" BINODAL_FRIEND "12.0085e-6*friend"},
    {"dilute", "Cyclohexane", "0.19592e-6*sqrt(T)/exp(-1.5093 + 364.87/T - 39537/T^2)"},
    {"dilute", "CarbonDioxideLaeseckeJPCRD2017",
     "let x = T^(1/3); 0.0010055*sqrt(T)/(1749.35489318835 - 369.069300007128*sqrt(x) + 5.34368649509278*sqrt(T)"
     " + 5423856.34887691*exp(-2.21283852168356*x) + (73145.021531826*x - 269503.247933569)*exp(-x))"},
    {"initial_density", "Rainwater-Friend", {},
     "dilute*6.02214129e23*sigma_eta^3*Dmolar*sum(i: b[i]*(T/epsilon_over_k)^t[i])"},
    {"initial_density", "empirical", {}, "sum(i: n[i]*(Dmolar/rhomolar_reducing)^d[i]*(T_reducing/T)^t[i])"},
    {"higher_order", "modified_Batschinski_Hildebrand", {},
     "let delta = Dmolar/rhomolar_reduce; let tau = T_reduce/T;"
     "let packed = sum(i: g[i]*tau^h[i])/sum(i: p[i]*tau^q[i]);"
     "sum(i: a[i]*delta^d1[i]*tau^t1[i]*exp(gamma[i]*delta^l[i]))"
     " + sum(i: f[i]*delta^d2[i]*tau^t2[i])*(1/(packed - delta) - 1/packed)"},
    {"higher_order", "friction_theory", {},
     "let tau = T_reduce/T; let psi = [1, exp(tau) - c1, exp(tau^2) - c2];"
     "let ideal = Dmolar*gas_constant*T/1e5; let repulsive = T*dP_dT/1e5; let attractive = P/1e5 - repulsive;"
     "sum(i: psi[i]*(Ai[i]*tau*ideal + Aii[i]*tau^Nii*ideal^2"
     " + Aa[i]*tau^Na*attractive + Aaa[i]*tau^Naa*attractive^2 + Aaaa[i]*tau^Naaa*attractive^3"
     " + Ar[i]*tau^Nr*(repulsive - ideal) + tau^Nrr*(Arr[i]*repulsive^2 + Adrdr[i]*(repulsive - ideal)^2)"
     " + Arrr[i]*tau^Nrrr*repulsive^3))", {},
     "let Arr = [0,0,0]; let Adrdr = [0,0,0]; let Aii = [0,0,0]; let Arrr = [0,0,0]; let Aaaa = [0,0,0];"
     "let Nii = 0; let Nrrr = 0; let Naaa = 0"},
    {"higher_order", "Toluene", {},
     "let t = T/591.75; let d = Dmass/291.987; 1e-6*d^(2/3)*sqrt(t)*((19.919216*d - 2.6557905*d^4)/t"
     " - 135.904211*d^3/(d^2 - 7.9962719 - 11.014795*t) - 10.113817*d)"},
    {"higher_order", "Hydrogen", {},
     "let t = T/33.145; let d = 0.011*Dmass; 6.43449673e-6*d^2*exp(4.56334068e-2*t + 0.232797868/t"
     " + 0.95832612*d^2/(0.127941189 + t) + 0.363576595*d^6)"},
    {"higher_order", "Benzene", {},
     "let t = T/562.02; let d = Dmass/304.792; 1e-6*d^(2/3)*sqrt(t)*(86.0626*d/(2.74872 + 1.1113*t - d)"
     " - 9.98945*d^2 - (134.133*d + 352.473*d^2)/(6.60989 + 88.4174*d^2))"},
    {"higher_order", "n-Hexane", {},
     "let t = T/507.82; let d = Dmass/233.182; 1e-6*d^(2/3)*sqrt(t)*(2.53402335/t"
     " - 9.724061002/(0.469437316 + t + 158.5571631*d^2)"
     " + 72.42916856*(1 + d)/(10.60751253 + 8.628373915*t - 6.61346441*d + d^2 - 2.212724566*d*t))"},
    {"higher_order", "n-Heptane", {},
     "let t = T/540.13; let d = Dmass/232; 1e-6*d^(2/3)*sqrt(t)*(22.15*d - 15.0087*d^2 + 3.71791*d^3"
     " + 77.72818*d/(9.73449 + 9.519*t - 6.34076*d + d^2 - 2.51909*d*t))"},
    {"higher_order", "CarbonDioxideLaeseckeJPCRD2017", {},
     "let t = T/216.592; let d = Dmass/1178.53;"
     "let unit = 1178.53^(2/3)*sqrt(gas_constant*216.592)/(molar_mass^(1/6)*84446887.43579945);"
     "unit*(0.360603235428487*t*d^3 + (d^2 + d^8.06282737481277)/(t - 0.121550806591497))"},
    {"higher_order", "Ethane", {},
     "let tau = 305.33/T; let delta = Dmolar/6870; let h0 = -0.30435286; let h1 = 0.001215675;"
     "let g = [0.47177003, -0.23950311, 0.39808301, -0.27343335, 0.3519226, -0.21101308, -0.00478579, 0.07378129,"
     "-0.030435255];" BINODAL_FRIEND_DENSE "15.977e-6*dense"},
    {"whole", "Water",
     BINODAL_WATER "let H = [1.67752, 2.20462, 0.6366564, -0.241605]; 1e-4*sqrt(Tr)/sum(i: H[i]*Tr^-i)",
     BINODAL_WATER "let I = [0,1,2,3, 0,1,2,3,5, 0,1,2,3,4, 0,1, 0,3, 4, 3,5];"
     "let J = [0,0,0,0, 1,1,1,1,1, 2,2,2,2,2, 3,3, 4,4, 5, 6,6];"
     "let H = [0.520094, 0.0850895, -1.08374, -0.289555, 0.222531, 0.999115, 1.88797, 1.26613, 0.120573, -0.281378,"
     "-0.906851, -0.772479, -0.489837, -0.25704, 0.161913, 0.257399, -0.0325372, 0.0698452, 0.00872102, -0.00435673,"
     "-0.000593264];" BINODAL_IAPWS_SUM,
     BINODAL_WATER "let M = 0.018015268;" BINODAL_IAPWS_LENGTH
     "let x_mu = 0.068; let qC = 1/1.9e-9; let qD = 1/1.1e-9; let series_below = 0.3817016416e-9"},
    {"whole", "HeavyWater-IAPWS-2020",
     BINODAL_HEAVY_WATER "let a = [0.889754, 61.22217, -44.8866, 111.5812, 3.547412];"
     "let b = [0.79637, 2.38127, -0.33463, 2.669, 0.000211366]; 1e-6*sqrt(Tr)*sum(i: a[i]*Tr^i)/sum(i: b[i]*Tr^i)",
     BINODAL_HEAVY_WATER "let I = [0,0,0,0,0, 1,1,1, 2,2,2,2,2, 3,3,3, 4,4, 5,5,5,5, 6,6,6];"
     "let J = [0,1,2,3,4, 1,2,3, 0,3,4,5,6, 0,1,4, 0,1, 0,2,3,4, 0,1,3];"
     "let H = [0.510953, 0.275847, -0.228148, 0.0661035, -0.00481265, 0.762957, -0.321497, 0.0449393, -0.558947,"
     "1.46667, -1.54571, 0.55308, -0.0650201, -2.71882, 1.76034, -0.0570938, 0.48099, 0.0819086, 2.40451, -2.3025,"
     "0.938984, -0.0753783, -1.82432, 1.41775, -0.108354];" BINODAL_IAPWS_SUM,
     BINODAL_HEAVY_WATER "let M = 0.020027508;" BINODAL_IAPWS_LENGTH
     "let x_mu = 0.068; let qC = 1/1.9e-9; let qD = 1/0.4e-9; let series_below = 0.03021806692e-9"},
    // Its two dilute gases differ at 100 K, where the note switches. Here they are joined over the next 10 K.
    {"whole", "Helium",
     BINODAL_HELIUM_GAS "let warm = 196e-7*T^0.71938*exp(12.451/T - 295.67/T^2 - 4.1249);"
     "cold + min(max((T - 100)/10, 0), 1)*(warm - cold)",
     BINODAL_HELIUM_GAS "let d = Dmass/1000;"
     "let B = [-47.5295259, 87.6799309, -42.0741589, 8.33128289, -0.589252385];"
     "let C = [547.309267, -904.870586, 431.404928, -81.4504854, 5.37008433];"
     "let D = [-1684.39324, 3331.0863, -1632.19172, 308.804413, -20.2936367];"
     "cold*(exp(sum(i: (B[i]*d + C[i]*d^2 + D[i]*d^3)*x^(i - 1))) - 1)"},
    {"whole", "Methanol",
     "let Ts = T/577.87;" BINODAL_OMEGA22 "let dipole = 0.4575^2/(1 + 0.95976e-3*0.4575^6);"
     "let polar = 0.10225*Ts^-0.97346 + 0.10657*exp(-0.34528*Ts) - 0.44557*exp(-2.58055*Ts);"
     "2.66957e-26*sqrt(32.04216*T)/(0.3408e-9^2*omega*(1 + dipole*polar))",
     "let Ts = T/577.87; let Tr = T/512.6; let d = Dmass/273; let n = 6.02214129e23*Dmolar; let x = n*0.3408e-9^3;"
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, -0.34664158];"
     "let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"
     "let gas = 1 + x*sum(i: b[i]*Ts^t[i]) + x^2*1.86222085e-3*Ts^3*exp(9.990338/sqrt(Ts));"
     "let D = [-1.181909, 0.503103, -0.6268461, 0.5169312, -0.2351349, 5.3980235e-2, -4.9069617e-3];"
     "let E = [4.018368, -4.23918, 2.24511, -0.5750698, 2.3021026e-2, 2.5696775e-2, -6.8372749e-3, 7.2707189e-4, -2.9255711e-5];"
     "let y = 3.141592653589793/6*n*(0.7193422e-9*(sum(i: D[i]*Tr^-i) + sum(i: E[i]*d^(i + 1))))^3;"
     "let g = (1 - y/2)/(1 - y)^3; let enskog = 1/g + 3.2*y + 0.761*g*16*y^2;"
     "let f = 1/(1 + exp(5*(d - 1))); dilute*(f*gas + (1 - f)*enskog - 1)"},
    {"whole", "R23",
     "let a = [0.4425728, -0.5138403, 0.1547566, -0.02821844, 0.001578286];"
     "1.25*0.021357e-6*sqrt(70.014*T)/(0.4278^2*exp(sum(i: a[i]*ln(T/243.91)^i)))",
     "let rhoL = 32.174; let G = 771.23;" BINODAL_R23
     "dilute*((1 - rho/rhoL)^1.3163 - 1) + 1e-6*((rho/rhoL)^1.3163*0.1832*liquid + 3.967*bump)"},
    {"whole", "o-Xylene", "0.22225e-6" BINODAL_XYLENE_GAS,
     BINODAL_XYLENE_INITIAL "let t = T/630.259; let d = Dmolar/2684.5;"
     "1e-6*(initial + d^(2/3)*sqrt(t)*((2.65651e-3*t^-0.8 - 2.05581e-3)*d^10.3 + 2.38762*d^3.3"
     " + 1.77616e-12*d^25*t^-4.4 + (10.4497*d - 18.2446*t)*d^0.7 + 15.9587*d^0.4))"},
    {"whole", "m-Xylene", "0.22115e-6" BINODAL_XYLENE_GAS,
     BINODAL_XYLENE_INITIAL "let t = T/616.89; let d = Dmolar/2665;"
     "1e-6*(initial + d^(2/3)*sqrt(t)*((0.320971*t^-0.3 - 0.26895)*d^6.8 - 0.0290018*d^3.3"
     " + 1.72866e-10*d^22*t^-3.2 + (14.7728*d - 18.9852*t)*d^0.6 + 17.1128*d^0.4))"},
    {"whole", "p-Xylene", "0.22005e-6" BINODAL_XYLENE_GAS,
     BINODAL_XYLENE_INITIAL "let t = T/616.168; let d = Dmolar/2693.92;"
     "1e-6*(initial + d^(2/3)*(122.919*d^1.5 - 282.329*d^2 + 279.348*d^3 - 146.776*d^4 + 28.361*d^5 - 0.004585*d^11"
     " + (15.337*d^1.5 - 0.0004382*d^11 + 0.00002307*d^15)/sqrt(t)))"},
    {"whole", "Chung",
     BINODAL_CHUNG BINODAL_OMEGA22 "let ripple = 6.435e-4*Ts^0.14874*sin(18.0323*Ts^-0.7683 - 7.27371);"
     "4.0785e-6*size*sqrt(T)*(1 - 0.2756*acentric + 0.059035*polar + kappa)/(omega - ripple)",
     BINODAL_CHUNG "let w = acentric; let y = Dmolar*Vc/6e6; let G1 = (1 - y/2)/(1 - y)^3;"
     "let A1 = 6.32402 + 50.4119*w - 51.6801*polar + 1189.02*kappa;"
     "let A2 = 0.0012102 - 0.0011536*w - 0.0062571*polar + 0.037283*kappa;"
     "let A3 = 5.28346 + 254.209*w - 168.481*polar + 3898.27*kappa;"
     "let A4 = 6.62263 + 38.0957*w - 8.46414*polar + 31.4178*kappa;"
     "let A5 = 19.7454 + 7.63034*w - 14.3544*polar + 31.5267*kappa;"
     "let A6 = -1.89992 - 12.5367*w + 4.98529*polar - 18.1507*kappa;"
     "let A7 = 24.2745 + 3.44945*w - 11.2913*polar + 69.3466*kappa;"
     "let A8 = 0.79716 + 1.11764*w + 0.012348*polar - 4.11661*kappa;"
     "let A9 = -0.23816 + 0.067695*w - 0.8163*polar + 4.02528*kappa;"
     "let A10 = 0.068629 + 0.34793*w + 0.59256*polar - 0.72663*kappa;"
     "let G2 = (2*A1*exp(-A4*y/2)*sinh(A4*y/2)/y + A2*G1*exp(A5*y) + A3*G1)/(A1*A4 + A2 + A3);"
     "dilute*(1/G2 + A6*y - 1) + 3.6344e-6*size*sqrt(T_critical)*A7*y^2*G2*exp(A8 + A9/Ts + A10/Ts^2)"},
    {"whole", "rhosr-CS", BINODAL_KINETIC_GAS "kinetic",
     "let x = Dmolar*Smolar_residual/rhosr_critical; let liquid = 1/(1 + exp(-100*(x - x_crossover)));"
     "dilute*C*(exp(sum(i: (liquid*c_liq[i] + (1 - liquid)*c_vap[i])*x^i)) - 1)"},
    // For corresponding states the dense formula is the factor psi on the reference fluid's density.
    {"whole", "ECS", BINODAL_KINETIC_GAS "kinetic", "sum(i: psi_a[i]*(Dmolar/psi_rhomolar_reducing)^psi_t[i])"},
});

inline constexpr auto conductivity_forms = std::to_array<CorrelationForm>({
    {"dilute", "ratio_of_polynomials", "sum(i: A[i]*(T/T_reducing)^n[i])/sum(i: B[i]*(T/T_reducing)^m[i])"},
    // Its first coefficient is that of the viscosity, and not of a power.
    {"dilute", "eta0_and_poly", "1e6*A[0]*eta0 + sum(i: min(i, 1)*A[i]*(T_r/T)^t[i])"},
    {"dilute", "CarbonDioxideHuberJPCRD2016",
     "let L = [0.0151874307, 0.028067404, 0.022856419, -0.0074162421]; 1e-3*sqrt(T/T_r)/sum(i: L[i]*(T_r/T)^i)"},
    {"dilute", "Ethane", "276.505*eta0*(3.75 + (1.7104147 - 0.6936482*245/T)*(Cp0molar/gas_constant - 2.5))"},
    {"residual", "polynomial", {}, "sum(i: B[i]*(T_reducing/T)^t[i]*(Dmass/rhomass_reducing)^d[i])"},
    {"residual", "polynomial_and_exponential", {},
     "let delta = Dmolar/rho_r; sum(i: A[i]*(T_r/T)^t[i]*delta^d[i]*exp(-gamma[i]*delta^l[i]))"},
    {"critical", "simplified_Olchowy_Sengers", {}, {}, ";"},
    {"critical", "None"},
    {"critical", "R123", {}, "0.00486742*exp(-100*(T_r/T - 1)^4 - 7.08535*(Dmolar/rho_r - 1)^2)"},
    {"whole", "Water",
     BINODAL_WATER "let L = [2.443221e-3, 1.323095e-2, 6.770357e-3, -3.454586e-3, 4.096266e-4];"
     "1e-3*sqrt(Tr)/sum(i: L[i]*Tr^-i)",
     BINODAL_WATER "let H = [1.60397357, -0.646013523, 0.111443906, 0.102997357, -0.0504123634, 0.00609859258,"
     "2.33771842, -2.78843778, 1.53616167, -0.463045512, 0.0832827019, -0.00719201245,"
     "2.19650529, -4.54580785, 3.55777244, -1.40944978, 0.275418278, -0.0205938816,"
     "-1.21051378, 1.60812989, -0.621178141, 0.0716373224, 0, 0,"
     "-2.720337, 4.57586331, -3.18369245, 1.1168348, -0.19268305, 0.012913842];" BINODAL_IAPWS_CONDUCTIVITY,
     BINODAL_WATER "let M = 0.018015268;" BINODAL_IAPWS_LENGTH
     "let qD = 1/0.4e-9; let Lambda = 177.8514; let R = 461.51805;" BINODAL_IAPWS_AMPLITUDE},
    {"whole", "HeavyWater-IAPWS-2021",
     BINODAL_HEAVY_WATER "let a = [1, 3.3620798, -1.0191198, 2.8518117];"
     "let b = [0.10779213, -0.034637234, 0.036603464, 0.0091018912]; 1e-3*sqrt(Tr)*sum(i: a[i]*Tr^i)/sum(i: b[i]*Tr^i)",
     BINODAL_HEAVY_WATER "let H = [1.50933576, -0.65831078, 0.111174263, 0.140185152, -0.0656227722, 0.00785155213,"
     "2.8414715, -2.9826577, 1.34357932, -0.599233641, 0.28116337, -0.0533292833,"
     "4.86095723, -6.19784468, 2.20941867, 0.224691518, -0.322191265, 0.0596204654,"
     "2.06156007, -3.48612456, 1.47962309, 0.625101458, -0.56123225, 0.0974446139,"
     "-2.06105687, 0.416240028, 2.92524513, -2.81703583, 1.00551476, -0.127884416];" BINODAL_IAPWS_CONDUCTIVITY,
     BINODAL_HEAVY_WATER "let M = 0.020027508;" BINODAL_IAPWS_LENGTH
     "let qD = 1/0.36e-9; let Lambda = 175.987; let R = 415.15199;" BINODAL_IAPWS_AMPLITUDE},
    // Next to the critical point, this and methane's paper change to a scaled compressibility, with a jump. Here it is
    // the equation's throughout. Helium's critical term, which starts at 3.5 K, fades in from 3 K.
    {"whole", "Helium",
     "2.7870034e-3*T^0.7034007057*exp(3.739232544/T - 26.20316969/T^2 + 59.82252246/T^3 - 49.26397634/T^4)",
     "let d = Dmass; let x = T^(1/3);"
     "let critical = 3.4685233e-17*3.726229668*(T*dP_dT)^2/(d*eta*sqrt(Dmolar*dP_dD))"
     "*exp(-18.66*(1 - T/5.18992)^2 - 4.25*(1 - d/69.158)^4);"
     "(1.86297053e-4 - 7.275964435e-7*T - 1.427549651e-4*x + 3.290833592e-5*x^2)*d"
     " + (-5.213335363e-8 + 4.492659933e-8*x - 5.924416513e-9*x^2)*d^3"
     " + (7.087321137e-6 - 6.013335678e-6*x + 8.067145814e-7*x^2 + 3.995125013e-7/T)*d^2*ln(d/68)"
     " + min(max((T - 3)/0.5, 0), 1)*critical"},
    {"whole", "Methane",
     BINODAL_METHANE_GAS "0.51828e-3*10.5*friend*(3.75 + (1.45885 - 0.4377162/Ts)*(Cp0molar/gas_constant - 2.5))",
     BINODAL_METHANE_GAS "let delta = Dmolar/10139; let tau = 190.55/T; let h0 = -0.38798341; let h1 = 0.03533815;"
     "let g = [0.41250137, -0.14390912, 0.10366993, 0.40287464, -0.24903524, -0.12953131, 0.06575776, 0.02566628,"
     "-0.03716526];" BINODAL_FRIEND_DENSE
     "let chi = 0.28631*delta*tau*gas_constant*T/dP_dD;"
     "let damping = exp(-2.646*sqrt(abs(1 - 1/tau)) - 2.678*(1 - delta)^2 + 0.637*(1 - delta));"
     "let critical = 91.855/(10.5*friend + 12.149*dense)*(dP_dT/(Dmolar*gas_constant*tau))^2*chi^0.4681*damping;"
     "1e-3*(critical + 6.29638*(2.4149207*delta + 0.55166331*delta^3 + (0.073809553*tau - 0.52837734)*delta^4"
     " + (0.24465507 - 0.047613626*tau)*delta^5 + 1.5554612*delta^2/vapor_ratio))"},
    {"whole", "R23", "1e-3*(0.05366*T - 2.537)",
     "let rhoL = 68.345; let G = 2508.58;" BINODAL_R23
     "dilute*((1 - rho/rhoL)^0.94215 - 1) + 1e-3*((rho/rhoL)^0.94215*0.14914*liquid + 25*bump)"},
    {"whole", "ECS",
     BINODAL_KINETIC_GAS "let inner = 1000*sum(i: f_int_a[i]*(T/f_int_T_reducing)^f_int_t[i]);"
     "kinetic/molar_mass*(3.75*gas_constant + inner*(Cp0molar - 2.5*gas_constant))",
     "sum(i: psi_a[i]*(Dmolar/psi_rhomolar_reducing)^psi_t[i])", "let qD = q_D", "let q_D = 2e9"},
});

#undef BINODAL_OMEGA22
#undef BINODAL_KINETIC_GAS
#undef BINODAL_CHUNG
#undef BINODAL_FRIEND
#undef BINODAL_FRIEND_DENSE
#undef BINODAL_METHANE_GAS
#undef BINODAL_XYLENE_GAS
#undef BINODAL_XYLENE_INITIAL
#undef BINODAL_HELIUM_GAS
#undef BINODAL_R23
#undef BINODAL_IAPWS_SUM
#undef BINODAL_WATER
#undef BINODAL_HEAVY_WATER
#undef BINODAL_IAPWS_LENGTH
#undef BINODAL_IAPWS_AMPLITUDE
#undef BINODAL_IAPWS_CONDUCTIVITY
// clang-format on

}  // namespace binodal::detail
