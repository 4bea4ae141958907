// Written by `./build.sh fluids`; do not edit. From the compilation of CoolProp 8.1.0 (MIT licence): the coefficients
// of the correlations that transport_table.hpp cites.
#pragma once

#include <array>

#include "binodal/fluids/detail/transport_rows.hpp"

namespace binodal::detail {

// clang-format off
inline constexpr std::array<StoredBlock, 464> correlation_table{{
    {"air", 0, "constants", "",
     "let T_r = 132.6312; let rho_r = 10447.7; let p_r = 3785020; let epsilon_over_k = 103.3; let sigma_eta = "
     "3.6e-10;"},
    {"air", 0, "dilute", "collision_integral",
     "let C = 2.66958e-08; let a = [0.431, -0.4623, 0.08406, 0.005341, -0.00331]; let molar_mass = 0.0289586; let t "
     "= [0, 1, 2, 3, 4];"},
    {"air", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 132.6312; let a = [1.072e-05, 1.122e-06, 2.019e-09, -8.876e-06, -2.916e-08]; let d1 = [1, 4, 9,"
     " 1, 8]; let d2 = [1]; let f = [0]; let g = [1]; let gamma = [0, 0, 0, -1, -1]; let h = [0]; let l = [0, 0, 0, "
     "1, 1]; let p = [1]; let q = [0]; let rhomolar_reduce = 10447.7; let t1 = [0.2, 0.05, 2.4, 0.6, 3.6]; let t2 = "
     "[0];"},
    {"air", 1, "constants", "",
     "let T_r = 132.6312; let rho_r = 10447.7; let p_r = 3785020; let epsilon_over_k = 103.3; let sigma_eta = "
     "3.6e-10;"},
    {"air", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.055; let R0 = 1.01; let T_ref = 265.262; let gamma = 1.2415; let qD = 3225806451.6; let zeta0 = "
     "1.1e-10;"},
    {"air", 1, "dilute", "eta0_and_poly",
     "let A = [0.001308, 0.001405, -0.001036]; let t = [0, -1.1, -0.3];"},
    {"air", 1, "residual", "polynomial_and_exponential",
     "let A = [0.008743, 0.01476, -0.01662, 0.003793, -0.006142, -0.0003778]; let d = [1, 2, 3, 7, 7, 11]; let gamma"
     " = [0, 0, 1, 1, 1, 1]; let l = [0, 0, 2, 2, 2, 2]; let t = [0.1, 0, 0.5, 2.7, 0.3, 1.3];"},
    {"ammonia", 0, "constants", "",
     "let T_r = 405.56; let rho_r = 13696; let p_r = 11363391.162815327; let epsilon_over_k = 386; let sigma_eta = "
     "2.957e-10;"},
    {"ammonia", 0, "dilute", "expression",
     "let s = [0.39175, -0.59918, -0.00022, 0.19871, -0.06942]; let sp = [0, 1, 2, 3, 4]; let Ceta = 0.0881362; let "
     "epsilon_over_k = 386; let sigma = 0.2957; let Ts = T/epsilon_over_k; let lnS = sum(i: s[i]*ln(Ts)^sp[i]); "
     "1e-6*Ceta*sqrt(T)/(sigma^2*exp(lnS))"},
    {"ammonia", 0, "higher_order", "expression",
     "let n = [0.0393308, 16.724735, 1.1975934, 0.0016995, -4.2399794]; let nd = [0.6666666667, 1.6666666667, "
     "4.6666666667, 8.6666666667, 2.6666666667]; let nt = [0.5, 0.5, 0.5, -3.5, 1.5]; let T_red = 405.56; let "
     "rho_red = 13696; let tau = T/T_red; let delta = Dmolar/rho_red; 1e-6*sum(i: n[i]*tau^nt[i]*delta^nd[i])"},
    {"ammonia", 0, "initial_density", "expression",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.0125, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let bp = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5]; let s = [0.39175, -0.59918, "
     "-0.00022, 0.19871, -0.06942]; let sp = [0, 1, 2, 3, 4]; let Ceta = 0.0881362; let epsilon_over_k = 386; let "
     "etaB2red = 0.015570573; let sigma = 0.2957; let Ts = T/epsilon_over_k; let lnS = sum(i: s[i]*ln(Ts)^sp[i]); "
     "let eta0 = 1e-6*Ceta*sqrt(T)/(sigma^2*exp(lnS)); let Bstar = sum(i: b[i]*Ts^bp[i]); "
     "eta0*Bstar*etaB2red*(Dmolar/1000)"},
    {"ammonia", 1, "constants", "",
     "let T_r = 405.56; let rho_r = 13696; let p_r = 11363391.162815327; let epsilon_over_k = 386; let sigma_eta = "
     "2.957e-10;"},
    {"ammonia", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.053; let R0 = 1.02; let T_ref = 608.34; let gamma = 1.239; let qD = 2500000000; let zeta0 = "
     "1.4e-10;"},
    {"ammonia", 1, "dilute", "expression",
     "let a = [86.9294, -170.5502, 608.0287, -100.9764, 85.1986]; let b = [4.68994, 9.21307, -1.53637, 1]; let Tc = "
     "405.56; let Tr = T/Tc; 1e-3*sum(i: a[i]*Tr^i)/sum(i: b[i]*Tr^i)"},
    {"ammonia", 1, "residual", "expression",
     "let B1 = [0.103432, -0.112597, 0.233301, -0.112536, 0.0141129]; let B2 = [-0.0283976, 0.048252, -0.0644124, "
     "0.00529376, 0.00891203]; let d = [1, 2, 3, 4, 5]; let Tc = 405.56; let rhoc = 233.25; let Tr = T/Tc; let rhor "
     "= Dmass/rhoc; sum(i: (B1[i] + B2[i]*Tr)*rhor^d[i])"},
    {"argon", 0, "constants", "",
     "let T_r = 150.687; let rho_r = 13407.42965855612; let p_r = 4863000; let epsilon_over_k = 143.2; let sigma_eta"
     " = 3.35e-10;"},
    {"argon", 0, "dilute", "collision_integral",
     "let C = 2.66958e-08; let a = [0.431, -0.4623, 0.08406, 0.005341, -0.00331]; let molar_mass = 0.039948; let t ="
     " [0, 1, 2, 3, 4];"},
    {"argon", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 150.687; let a = [1.219e-05, 1.399e-05, 5.027e-09, -1.893e-05, -6.698e-06, -3.827e-06]; let d1 "
     "= [1, 2, 10, 5, 1, 2]; let d2 = [1]; let f = [0]; let g = [1]; let gamma = [0, 0, 0, -1, -1, -1]; let h = [0];"
     " let l = [0, 0, 0, 2, 4, 4]; let p = [1]; let q = [0]; let rhomolar_reduce = 13407.43; let t1 = [0.42, 0, "
     "0.95, 0.5, 0.9, 0.8]; let t2 = [0];"},
    {"argon", 1, "constants", "",
     "let T_r = 150.687; let rho_r = 13407.42965855612; let p_r = 4863000; let epsilon_over_k = 143.2; let sigma_eta"
     " = 3.35e-10;"},
    {"argon", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.055; let R0 = 1.01; let T_ref = 301.374; let gamma = 1.2415; let qD = 3125000000; let zeta0 = "
     "1.3e-10;"},
    {"argon", 1, "dilute", "eta0_and_poly",
     "let A = [0.0008158, -0.000432]; let t = [0, -0.77];"},
    {"argon", 1, "residual", "polynomial_and_exponential",
     "let A = [0.01373, 0.01007, 0.0007375, -0.03396, 0.02047, -0.002274, -0.003973]; let d = [1, 2, 4, 5, 6, 9, 1];"
     " let gamma = [0, 0, 0, 1, 1, 1, 1]; let l = [0, 0, 0, 2, 2, 2, 4]; let t = [0, 0, 0, 0.8, 1.2, 0.8, 0.5];"},
    {"benzene", 0, "constants", "",
     "let T_r = 562.02; let rho_r = 3902; let p_r = 4894000; let epsilon_over_k = 412; let sigma_eta = 5.4e-10;"},
    {"benzene", 0, "dilute", "collision_integral",
     "let C = 2.1357e-08; let a = [0.234018, -0.476136, -0.015269]; let molar_mass = 0.07811184; let t = [0, 1, 3];"},
    {"benzene", 0, "higher_order", "Benzene",
     ""},
    {"benzene", 0, "initial_density", "Rainwater-Friend",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"},
    {"benzene", 1, "constants", "",
     "let T_r = 562.02; let rho_r = 3902; let p_r = 4894000; let epsilon_over_k = 412; let sigma_eta = 5.4e-10;"},
    {"benzene", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.0569; let R0 = 1.02; let gamma = 1.239; let qD = 1612903225; let zeta0 = 2.16e-10;"},
    {"benzene", 1, "dilute", "ratio_of_polynomials",
     "let A = [0.101404, -0.52144, 0.868266]; let B = [1, 9.714, 1.467]; let T_reducing = 562.02; let m = [0, 1, 2];"
     " let n = [0, 1, 2];"},
    {"benzene", 1, "residual", "polynomial",
     "let B = [0.0282489, -0.0119268, -0.0773415, 0.0833389, 0.0714001, -0.0898176, -0.0236798, 0.0363025, "
     "0.00300875, -0.00490052]; let T_reducing = 562.02; let d = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]; let "
     "rhomass_reducing = 304.7922436; let t = [0, -1, 0, -1, 0, -1, 0, -1, 0, -1];"},
    {"carbon_dioxide", 0, "constants", "",
     "let T_r = 304.1282; let rho_r = 10624.9063; let p_r = 7377300; let epsilon_over_k = 200.76; let sigma_eta = "
     "3.78421e-10;"},
    {"carbon_dioxide", 0, "dilute", "CarbonDioxideLaeseckeJPCRD2017",
     ""},
    {"carbon_dioxide", 0, "higher_order", "CarbonDioxideLaeseckeJPCRD2017",
     ""},
    {"carbon_dioxide", 0, "initial_density", "Rainwater-Friend",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.0125, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"},
    {"carbon_dioxide", 1, "constants", "",
     "let T_r = 304.1282; let rho_r = 10624.9063; let p_r = 7377300; let epsilon_over_k = 200.76; let sigma_eta = "
     "3.78421e-10;"},
    {"carbon_dioxide", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.052; let R0 = 1.02; let T_ref = 456.19; let gamma = 1.239; let nu = 0.63; let qD = 2500000000; "
     "let zeta0 = 1.5e-10;"},
    {"carbon_dioxide", 1, "dilute", "CarbonDioxideHuberJPCRD2016",
     ""},
    {"carbon_dioxide", 1, "residual", "polynomial",
     "let B = [0.0100128, 0.0560488, -0.081162, 0.0624337, -0.0206336, 0.00253248, 0.00430829, -0.0358563, 0.067148,"
     " -0.0522855, 0.0174571, -0.00196414]; let T_reducing = 304.1282; let d = [1, 2, 3, 4, 5, 6, 1, 2, 3, 4, 5, 6];"
     " let rhomass_reducing = 467.6; let t = [0, 0, 0, 0, 0, 0, -1, -1, -1, -1, -1, -1];"},
    {"cyclohexane", 0, "constants", "",
     "let T_r = 553.6; let rho_r = 3224; let p_r = 4082400;"},
    {"cyclohexane", 0, "dilute", "Cyclohexane",
     ""},
    {"cyclohexane", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 553.6; let a = [0, 0.000335234, 7.8494803e-06, -0.0006873976, 0, 0.0003620868, -1.04793856e-05,"
     " 2.5521774e-06, 1.72734993e-05, -5.9372242e-06, -1.06186149e-05, 4.3982781e-06, 2.8894928e-06, -1.3468174e-06,"
     " -2.938491e-07, 1.487134e-07]; let d1 = [2.2, 2.2, 2.5, 2.5, 2.8, 2.8, 10, 10, 11, 11, 12, 12, 13, 13, 14, "
     "14]; let d2 = [0]; let f = [0]; let g = [1]; let gamma = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0]; let"
     " h = [0]; let l = [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]; let p = [1]; let q = [0]; let "
     "rhomolar_reduce = 3224; let t1 = [0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1, 0, 1]; let t2 = [0];"},
    {"cyclohexane", 0, "initial_density", "empirical",
     "let T_reducing = 1; let d = [1, 1, 1]; let n = [5.09643e-09, -3.38721e-06, 0.000337477]; let rhomolar_reducing"
     " = 1; let t = [0, 1, 2];"},
    {"cyclohexane", 1, "constants", "",
     "let T_r = 553.6; let rho_r = 3224; let p_r = 4082400;"},
    {"cyclohexane", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.058; let R0 = 1.02; let T_ref = 830.4; let gamma = 1.239; let qD = 1497005988.0239522; let zeta0"
     " = 2.3e-10;"},
    {"cyclohexane", 1, "dilute", "expression",
     "let a = [6.52149, -39.8399, 65.3275, -202.857, 78.7909]; let b = [-2.3043, 1.83274, -2.66787, 1]; let Tc = "
     "553.6; let Tr = T/Tc; 1e-3*sum(i: a[i]*Tr^i)/sum(i: b[i]*Tr^i)"},
    {"cyclohexane", 1, "residual", "expression",
     "let B1 = [18.9732, -62.7889, 100.748, -47.7988, 7.32262]; let B2 = [2.14942, 31.5482, -62.9082, 32.2047, "
     "-4.87801]; let d = [1, 2, 3, 4, 5]; let Tc = 553.6; let rhoc = 271.33; let Tr = T/Tc; let rhor = Dmass/rhoc; "
     "1e-3*sum(i: (B1[i] + B2[i]*Tr)*rhor^d[i])"},
    {"cyclopentane", 1, "constants", "",
     "let T_r = 511.72; let rho_r = 3920.000000000001; let p_r = 4582761.1858461285;"},
    {"cyclopentane", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.058; let R0 = 1.02; let gamma = 1.239; let qD = 1602564102.5641024; let zeta0 = 2.16e-10;"},
    {"cyclopentane", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.0082523346, 0.07633654, -0.2176154, 0.31229877]; let B = [1, 0.28341479, 2.7890541, 0.32645005]; "
     "let T_reducing = 511.72; let m = [0, 1, 2, 3]; let n = [0, 1, 2, 3];"},
    {"cyclopentane", 1, "residual", "polynomial",
     "let B = [0.0920536, -0.0435129, -0.172699, 0.112636, 0.126557, -0.0908663, -0.0362296, 0.028095, 0.00388718, "
     "-0.00280368]; let T_reducing = 511.72; let d = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]; let rhomass_reducing = 274.921;"
     " let t = [0, -1, 0, -1, 0, -1, 0, -1, 0, -1];"},
    {"dimethyl_ether", 0, "constants", "",
     "let T_r = 400.378; let rho_r = 5940.000000000001; let p_r = 5336800; let epsilon_over_k = 317.937; let "
     "sigma_eta = 4.46704e-10;"},
    {"dimethyl_ether", 0, "dilute", "collision_integral",
     "let C = 2.1357e-08; let a = [0.294261, -0.377826, -0.491673]; let molar_mass = 0.04606844; let t = [0, 1, 2];"},
    {"dimethyl_ether", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 400.378; let a = [-2.70002e-06, 4.44583e-06, 2.1302e-07, 6.50681e-06, -0.000104998, "
     "7.827474e-05, 4.13751e-05, -0.000175055, 6.281975e-05, 0.0001123219]; let d1 = [3, 3, 5, 1, 3, 4, 5, 2, 2, 2];"
     " let d2 = [1]; let f = [0]; let g = [1]; let gamma = [0, 0, 0, 0, -1, -1, -1, -1, -1, -1]; let h = [0]; let l "
     "= [0, 0, 0, 0, 1, 1, 2, 1, 1, 2]; let p = [1]; let q = [0]; let rhomolar_reduce = 5940; let t1 = [5.92, 4.36, "
     "5.87, 0.45, 2.93, 1.64, 7.86, 4.25, 4.79, 3.11]; let t2 = [0];"},
    {"ethane", 0, "constants", "",
     "let T_r = 305.322; let rho_r = 6856.886685; let p_r = 4872200; let epsilon_over_k = 245; let sigma_eta = "
     "4.3682e-10;"},
    {"ethane", 0, "dilute", "Ethane",
     ""},
    {"ethane", 0, "higher_order", "Ethane",
     ""},
    {"ethane", 1, "constants", "",
     "let T_r = 305.322; let rho_r = 6856.886685; let p_r = 4872200; let epsilon_over_k = 245; let sigma_eta = "
     "4.3682e-10;"},
    {"ethane", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.0563; let R0 = 1.03; let gamma = 1.242; let qD = 1834862385.3; let zeta0 = 1.9e-10;"},
    {"ethane", 1, "dilute", "Ethane",
     ""},
    {"ethane", 1, "residual", "polynomial",
     "let B = [0.0042448708279092, 0.012149218819710001, -0.00011755611350154, -0.00034524130817994, "
     "0.0009666869231454, 0.010536403039518, -0.0033184300792206]; let T_reducing = 305.33; let d = [1, 2, 3, 4, 5, "
     "1, 3]; let rhomass_reducing = 206.5809; let t = [0, 0, 0, 0, 0, 1.5, 1];"},
    {"ethanol", 0, "constants", "",
     "let T_r = 514.71; let rho_r = 5930; let p_r = 6268000; let epsilon_over_k = 362.6; let sigma_eta = 4.53e-10;"},
    {"ethanol", 0, "dilute", "powers_of_T",
     "let a = [-1.03116e-06, 3.48379e-08, -6.50264e-12]; let t = [0, 1, 2];"},
    {"ethanol", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 513.9; let a = [0.000131194057, -0.000382240694, -8.05700894e-05, 0.000153811778, "
     "-0.000110578307]; let d1 = [2, 2, 3, 3, 3]; let d2 = [1]; let f = [0.0237222995]; let g = [-3.38264465, "
     "12.7568864]; let gamma = [0, 0, 0, 0, 0]; let h = [0, -0.5]; let l = [1, 1, 1, 1, 1]; let p = [1]; let q = "
     "[0]; let rhomolar_reduce = 5991; let t1 = [0, 1, 0, 1, 2]; let t2 = [0];"},
    {"ethanol", 0, "initial_density", "Rainwater-Friend",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"},
    {"ethanol", 1, "constants", "",
     "let T_r = 514.71; let rho_r = 5930; let p_r = 6268000; let epsilon_over_k = 362.6; let sigma_eta = 4.53e-10;"},
    {"ethanol", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.05885; let qD = 1880000000; let zeta0 = 1.64296e-10;"},
    {"ethanol", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.00209575, 0.0199045, -0.053964, 0.0821223, -0.00198864, -0.000495513]; let B = [0.17223, "
     "-0.078273, 1]; let T_reducing = 514.71; let m = [0, 1, 2]; let n = [0, 1, 2, 3, 4, 5];"},
    {"ethanol", 1, "residual", "polynomial",
     "let B = [0.0267222, 0.0177166, 0.148279, -0.0893088, -0.130429, 0.0684664, 0.0346232, -0.0145702, -0.00244293,"
     " 0.000809189]; let T_reducing = 514.71; let d = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]; let rhomass_reducing = "
     "273.186; let t = [0, -1, 0, -1, 0, -1, 0, -1, 0, -1];"},
    {"ethylbenzene", 0, "constants", "",
     "let T_r = 617.12; let rho_r = 2741.016; let p_r = 3622400; let epsilon_over_k = 490.05; let sigma_eta = "
     "5.781e-10;"},
    {"ethylbenzene", 0, "dilute", "expression",
     "let A0 = -1.4933; let B0 = 473.2; let C0 = -57033; let S = exp(A0 + B0/T + C0/T^2); 1e-6*0.22115*sqrt(T)/S"},
    {"ethylbenzene", 0, "higher_order", "expression",
     "let Eg = [-3.29316e-13, -2.92665e-13, 2.97768e-13, 1.76186e-18]; let kg = [20.8, 10.6, 19.7, 21.9]; let ng = "
     "[4.6, 11.1, 5.6, 12.4]; let D0 = -0.0376893; let D1 = 17.9684; let D3 = 29.996; let D4 = -25.7468; let E0 = "
     "0.168877; let E2 = 3.57702e-11; let E3 = -8.00082; let T_red = 617.12; let k0 = 1.1; let k2 = 3.4; let n0 = "
     "6.3; let n1 = 0.3; let n2 = 23.7; let n3 = 0.3; let n4 = 0.85; let rho_red = 2741.016; let Tr = T/T_red; let "
     "rr = Dmolar/rho_red; let f = (D0 + E0/Tr^k0)*rr^n0 + D1*rr^n1 + E2*rr^n2/Tr^k2 + (D3*rr + E3*Tr)*rr^n3 + "
     "D4*rr^n4; let g = sum(i: Eg[i]*rr^ng[i]/Tr^kg[i]); 1e-6*(rr^(2/3)*Tr^0.5*f + exp(rr^2)*g)"},
    {"ethylbenzene", 0, "initial_density", "expression",
     "let A1 = 13.2814; let B1 = -10862.4; let C1 = 1664060; 1e-6*(A1 + B1/T + C1/T^2)*(Dmolar/1000)"},
    {"ethylbenzene", 1, "constants", "",
     "let T_r = 617.12; let rho_r = 2741.016; let p_r = 3622400; let epsilon_over_k = 490.05; let sigma_eta = "
     "5.781e-10;"},
    {"ethylbenzene", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.056; let R0 = 1.03; let gamma = 1.239; let qD = 1416430594.9008498; let zeta0 = 2.35e-10;"},
    {"ethylbenzene", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.00110708, 0.0108026, -0.0289015, 0.0419227, 0.0209133, -0.00401492]; let B = [0.259475, -0.343879,"
     " 1]; let T_reducing = 617.12; let m = [0, 1, 2]; let n = [0, 1, 2, 3, 4, 5];"},
    {"ethylbenzene", 1, "residual", "polynomial",
     "let B = [-0.0497837, 0.0663073, 0.106739, -0.146279, -0.0685137, 0.12143899999999999, 0.0226133, -0.0462245, "
     "-0.0027945500000000002, 0.00658554]; let T_reducing = 617.12; let d = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]; let "
     "rhomass_reducing = 291; let t = [0, -1, 0, -1, 0, -1, 0, -1, 0, -1];"},
    {"ethylene", 0, "constants", "",
     "let T_r = 282.35; let rho_r = 7636.9293156279; let p_r = 5041800;"},
    {"ethylene", 0, "dilute", "expression",
     "let m = [2.48645, -0.890015, 3.73, 1]; let mp = [0, 1, 2, 3]; let n = [0.785697, 22.0478, -12.8383, 48.5252, "
     "3.04377]; let np = [0, 1, 2, 3, 4]; let Tc = 282.35; let Tr = T/Tc; 1e-6*sum(i: n[i]*Tr^np[i])/sum(i: "
     "m[i]*Tr^mp[i])"},
    {"ethylene", 0, "higher_order", "expression",
     "let a = [0.472702, 4.53829, 0.286355, 1.02697, 4.95728, 3.99433, -3.3044]; let b = [0, 0, 0, -5, -1, -1, 0]; "
     "let c = [0, 1, 5, 1, 1, 2, 2]; let Tc = 282.35; let rhoc = 214.24; let Tr = T/Tc; let rhor = Dmass/rhoc; "
     "1e-6*rhor^(2/3)*Tr^0.5*sum(i: a[i]*Tr^b[i]*rhor^c[i])"},
    {"ethylene", 0, "initial_density", "expression",
     "let d = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let e = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5]; let m = [2.48645, -0.890015, 3.73,"
     " 1]; let mp = [0, 1, 2, 3]; let n = [0.785697, 22.0478, -12.8383, 48.5252, 3.04377]; let np = [0, 1, 2, 3, 4];"
     " let M = 0.02805316; let N_A = 6.02214076e+23; let Tc = 282.35; let epsilon_over_k = 247; let sigma = "
     "4.05e-10; let Tr = T/Tc; let eta0 = 1e-6*sum(i: n[i]*Tr^np[i])/sum(i: m[i]*Tr^mp[i]); let Tstar = "
     "T/epsilon_over_k; let Bstar = sum(i: d[i]*Tstar^e[i]); eta0*Bstar*N_A*sigma^3*Dmass/M"},
    {"ethylene", 1, "constants", "",
     "let T_r = 282.35; let rho_r = 7636.9293156279; let p_r = 5041800;"},
    {"ethylene", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.058; let R0 = 1.02; let T_ref = 423.52500000000003; let gamma = 1.239; let qD = "
     "2040816326.5306125; let zeta0 = 1.81e-10;"},
    {"ethylene", 1, "dilute", "expression",
     "let a = [-54.1761, 541.904, -656.108, 667.048, -109.992, 60.6511, -1.01377]; let b = [26.5363, -20.1401, "
     "19.4152, -2.92695, 1]; let Tc = 282.35; let Tr = T/Tc; 1e-3*sum(i: a[i]*Tr^i)/sum(i: b[i]*Tr^i)"},
    {"ethylene", 1, "residual", "expression",
     "let B1 = [26.1453, -21.8619, 36.2068, -13.6642, 1.84752]; let B2 = [-11.3225, 26.9282, -22.3164, 3.90241, "
     "0.668286]; let d = [1, 2, 3, 4, 5]; let Tc = 282.35; let rhoc = 214.24; let Tr = T/Tc; let rhor = Dmass/rhoc; "
     "1e-3*sum(i: (B1[i] + B2[i]*Tr)*rhor^d[i])"},
    {"heavy_water", 0, "constants", "",
     "let T_r = 643.847; let rho_r = 17775.55; let p_r = 21661831.00270645;"},
    {"heavy_water", 0, "whole", "HeavyWater-IAPWS-2020",
     ""},
    {"heavy_water", 1, "constants", "",
     "let T_r = 643.847; let rho_r = 17775.55; let p_r = 21661831.00270645;"},
    {"heavy_water", 1, "whole", "HeavyWater-IAPWS-2021",
     ""},
    {"helium", 0, "constants", "",
     "let T_r = 5.1953; let rho_r = 17383.7; let p_r = 228322.78679097944;"},
    {"helium", 0, "whole", "Helium",
     ""},
    {"helium", 1, "constants", "",
     "let T_r = 5.1953; let rho_r = 17383.7; let p_r = 228322.78679097944;"},
    {"helium", 1, "whole", "Helium",
     ""},
    {"hydrogen", 0, "constants", "",
     "let T_r = 33.145; let rho_r = 15508; let p_r = 1296400; let epsilon_over_k = 30.41; let sigma_eta = 2.97e-10;"},
    {"hydrogen", 0, "dilute", "collision_integral",
     "let C = 2.1357e-08; let a = [0.20963, -0.455274, 0.143602, -0.0335325, 0.00276981]; let molar_mass = "
     "0.00201588; let t = [0, 1, 2, 3, 4];"},
    {"hydrogen", 0, "higher_order", "Hydrogen",
     ""},
    {"hydrogen", 0, "initial_density", "Rainwater-Friend",
     "let b = [-0.187, 2.4871, 3.7151, -11.0972, 9.0965, -3.8292, 0.5166]; let t = [0, -1, -2, -3, -4, -5, -6];"},
    {"hydrogen", 1, "constants", "",
     "let T_r = 33.145; let rho_r = 15508; let p_r = 1296400; let epsilon_over_k = 30.41; let sigma_eta = 2.97e-10;"},
    {"hydrogen", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.052; let R0 = 1.01; let gamma = 1.2415; let qD = 2500000000; let zeta0 = 1.5e-10;"},
    {"hydrogen", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.340976, 4.5882, -1.4508, 0.326394, 0.00316939, 0.000190592, -1.139e-06]; let B = [138.497, "
     "-22.1878, 4.57151, 1]; let T_reducing = 33.145; let m = [0, 1, 2, 3]; let n = [0, 1, 2, 3, 4, 5, 6];"},
    {"hydrogen", 1, "residual", "polynomial",
     "let B = [0.0363081, 0.0018337, -0.0207629, -0.00886716, 0.031481, 0.015826, -0.0143097, -0.0106283, 0.0017498,"
     " 0.00280673]; let T_reducing = 33.145; let d = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]; let rhomass_reducing = 31.262; "
     "let t = [0, -1, 0, -1, 0, -1, 0, -1, 0, -1];"},
    {"hydrogen_sulfide", 0, "constants", "",
     "let T_r = 373.1; let rho_r = 10190; let p_r = 9000000; let epsilon_over_k = 355.8; let sigma_eta = 3.565e-10;"},
    {"hydrogen_sulfide", 0, "dilute", "collision_integral_powers_of_Tstar",
     "let C = 8.7721e-07; let T_reducing = 276; let a = [0.53242, 0.93715, -0.69339, 1.16432, -0.84306, 0.20534]; "
     "let t = [0, -1, -2, -3, -4, -5];"},
    {"hydrogen_sulfide", 0, "higher_order", "friction_theory",
     "let Aa = [6.89659e-08, -2.20494e-08, -4.26126e-08]; let Aaa = [7.8238e-13, -6.4717e-13, 1.39066e-12]; let Ai ="
     " [0, 0, 0]; let Ar = [1.53406e-07, 8.45198e-09, -1.13967e-07]; let Arr = [-9.75792e-12, -3.19303e-12, "
     "1.24263e-11]; let Na = 1; let Naa = 1; let Nr = 1; let Nrr = 1; let T_reduce = 373.1; let c1 = 0; let c2 = 0;"},
    {"hydrogen_sulfide", 0, "initial_density", "Rainwater-Friend",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"},
    {"isobutane", 0, "constants", "",
     "let T_r = 407.81; let rho_r = 3879.756788283995; let p_r = 3629000; let epsilon_over_k = 307.55; let sigma_eta"
     " = 4.6445e-10;"},
    {"isobutane", 0, "dilute", "collision_integral",
     "let C = 2.1357e-08; let a = [0.53583008, -0.4562963, 0.049911282]; let molar_mass = 0.0581222; let t = [0, 1, "
     "2];"},
    {"isobutane", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 407.817; let a = [0.000103511763411, -0.000312670896234, 0.000145253750239, -0.000210649894193,"
     " 0.000386269696509, -0.000214963015527, 0.00011258036092, -0.000223242033154, 0.000119114788598, "
     "-1.819097459e-05, 3.60438957232e-05, -2.1396018405e-05]; let d1 = [2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 5]; let d2"
     " = [1]; let f = [0.0019403760699]; let g = [2.33859774637, 2.352551508384381]; let gamma = [0, 0, 0, 0, 0, 0, "
     "0, 0, 0, 0, 0, 0]; let h = [0, -0.5]; let l = [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]; let p = [1]; let q = [0]; "
     "let rhomolar_reduce = 3860; let t1 = [0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2]; let t2 = [0];"},
    {"isobutane", 0, "initial_density", "Rainwater-Friend",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"},
    {"isobutane", 1, "constants", "",
     "let T_r = 407.81; let rho_r = 3879.756788283995; let p_r = 3629000; let epsilon_over_k = 307.55; let sigma_eta"
     " = 4.6445e-10;"},
    {"isobutane", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.0496; let R0 = 1.03; let gamma = 1.239; let qD = 1520540217.5; let zeta0 = 1.94e-10;"},
    {"isobutane", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.00237901, 0.0106601, 0.0215811]; let B = [1]; let T_reducing = 407.85; let m = [0]; let n = [0, 1,"
     " 2];"},
    {"isobutane", 1, "residual", "polynomial",
     "let B = [-0.0411789, 0.146805, -0.11919, 0.0410226, -0.00488704, 0.0476346, -0.128445, 0.107565, -0.0385968, "
     "0.00520901]; let T_reducing = 407.85; let d = [1, 2, 3, 4, 5, 1, 2, 3, 4, 5]; let rhomass_reducing = 224.4; "
     "let t = [0, 0, 0, 0, 0, -1, -1, -1, -1, -1];"},
    {"isopentane", 1, "constants", "",
     "let T_r = 460.35; let rho_r = 3271; let p_r = 3378000;"},
    {"isopentane", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.058; let R0 = 1.02; let gamma = 1.239; let qD = 1506024096.3855422; let zeta0 = 2.27e-10;"},
    {"isopentane", 1, "dilute", "ratio_of_polynomials",
     "let A = [0.000773049, -0.0159754, 0.218987, -0.329556, 0.281075, 0.053326]; let B = [5.10467, -8.12044, "
     "8.11607, -0.294969, 1]; let T_reducing = 460.35; let m = [0, 1, 2, 3, 4]; let n = [0, 1, 2, 3, 4, 5];"},
    {"isopentane", 1, "residual", "polynomial",
     "let B = [-0.0117507, 0.00514003, -0.0161346, 0.0558445, 0.0527254, -0.0951474, -0.027494, 0.0475268, "
     "0.00454817, -0.00729296]; let T_reducing = 460.35; let d = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]; let "
     "rhomass_reducing = 236; let t = [0, -1, 0, -1, 0, -1, 0, -1, 0, -1];"},
    {"krypton", 0, "constants", "",
     "let T_r = 209.48; let rho_r = 10850; let p_r = 5525000;"},
    {"krypton", 0, "dilute", "expression",
     "let a = [0.91297123, -0.10014703, -0.024547423, 0.031450093, -0.0044562573, -0.0045112433, 0.0022375443, "
     "-0.00014554233, -0.00020063853, 8.3412883e-05, -1.5202363e-05, 1.1590853e-06]; let np = [1, 2, 3, 4, 5, 6, 7, "
     "8, 9, 10, 11, 12]; let T_ref = 298.15; let eta_ref = 2.53062e-05; let L = ln(T/T_ref); eta_ref*exp(sum(i: "
     "a[i]*L^np[i]))"},
    {"krypton", 0, "higher_order", "expression",
     "let a = [0.91297123, -0.10014703, -0.024547423, 0.031450093, -0.0044562573, -0.0045112433, 0.0022375443, "
     "-0.00014554233, -0.00020063853, 8.3412883e-05, -1.5202363e-05, 1.1590853e-06]; let d = [0.125364, 0.220795, "
     "-0.0313726, 0.00313907]; let dp = [1, 2, 3, 4]; let np = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]; let M = "
     "0.083798; let R = 8.314472; let T_ref = 298.15; let eta_ref = 2.53062e-05; let f = 1.05; let k_B = "
     "1.380649e-23; let L = ln(T/T_ref); let eta0 = eta_ref*exp(sum(i: a[i]*L^np[i])); let NA = R/k_B; let mass = "
     "M/NA; let root_mkT = (mass*k_B*T)^0.5; let Theta2 = (Bvirial + T*dBvirial_dT)/NA; let eplus_dilute = "
     "eta0/root_mkT*Theta2^(2/3); let splus = -Smolar_residual/R; let eplus_res = f*(exp(sum(i: d[i]*splus^dp[i])) -"
     " 1); (Dmolar*NA)^(2/3)*root_mkT*(eplus_res + eplus_dilute)/splus^(2/3) - eta0"},
    {"m_xylene", 0, "constants", "",
     "let T_r = 616.89; let rho_r = 2665; let p_r = 3534600;"},
    {"m_xylene", 0, "whole", "m-Xylene",
     ""},
    {"m_xylene", 1, "constants", "",
     "let T_r = 616.89; let rho_r = 2665; let p_r = 3534600;"},
    {"m_xylene", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.057; let R0 = 1.03; let gamma = 1.239; let qD = 1402524544.179523; let zeta0 = 2.35e-10;"},
    {"m_xylene", 1, "dilute", "ratio_of_polynomials",
     "let A = [0.00024210699999999998, 0.013522000000000001, -0.123168, 0.296882, -0.107973, 0.018686, "
     "-0.0012916700000000002]; let B = [-0.850118, 3.11646, 0.0001]; let T_reducing = 616.89; let m = [0, 1, 2]; let"
     " n = [0, 1, 2, 3, 4, 5, 6];"},
    {"m_xylene", 1, "residual", "polynomial",
     "let B = [-0.0679314, 0.0592537, 0.22577799999999998, -0.162626, -0.18569300000000002, 0.133036, 0.0619006, "
     "-0.044905099999999996, -0.0071166400000000005, 0.0056186]; let T_reducing = 616.89; let d = [1, 1, 2, 2, 3, 3,"
     " 4, 4, 5, 5]; let rhomass_reducing = 282.9297; let t = [0, -1, 0, -1, 0, -1, 0, -1, 0, -1];"},
    {"methane", 0, "constants", "",
     "let T_r = 190.564; let rho_r = 10139.128; let p_r = 4599200; let epsilon_over_k = 148.6; let sigma_eta = "
     "3.758e-10;"},
    {"methane", 0, "dilute", "expression",
     "let a = [0.873963, -0.117213, 0.000329256, 0.0265091, -0.00911659, -0.0016505, 0.00178886, -0.00033886]; let "
     "ap = [1, 2, 3, 4, 5, 6, 7, 8]; let T_ref = 298.15; let eta_ref = 11.0631; let L = ln(T/T_ref); let eta0 = "
     "eta_ref*exp(sum(i: a[i]*L^ap[i])); 1e-6*eta0"},
    {"methane", 0, "higher_order", "expression",
     "let b = [1.653650300856, 4.2185350152, -2.84630784, 0.77532]; let bd = [1, 2, 3, 4]; let p = [0.923, "
     "0.293514]; let pd = [3, 2]; let T_red = 190.56; let f3 = 2.57; let f4 = 0.513; let rho_red = 10139.128; let "
     "tau = T/T_red; let delta = Dmolar/rho_red; let front = tau^0.5*delta^(2/3); let A = sum(i: "
     "p[i]*delta^pd[i])/(tau - delta + f3); let Bt = (f4 + tau^-1.48)*sum(i: b[i]*delta^bd[i]); 1e-6*front*(A + Bt)"},
    {"methane", 0, "initial_density", "expression",
     "let a = [0.873963, -0.117213, 0.000329256, 0.0265091, -0.00911659, -0.0016505, 0.00178886, -0.00033886]; let "
     "ap = [1, 2, 3, 4, 5, 6, 7, 8]; let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, "
     "-787.26086, 14.085455, -0.34664158]; let bp = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5]; let T_ref "
     "= 298.15; let epsilon_over_k = 112.2; let etaB2red = 0.041962409829714; let eta_ref = 11.0631; let L = "
     "ln(T/T_ref); let eta0 = eta_ref*exp(sum(i: a[i]*L^ap[i])); let Ts = T/epsilon_over_k; let Bstar = sum(i: "
     "b[i]*Ts^bp[i]); 1e-6*eta0*Bstar*etaB2red*(Dmolar/1000)"},
    {"methane", 1, "constants", "",
     "let T_r = 190.564; let rho_r = 10139.128; let p_r = 4599200; let epsilon_over_k = 148.6; let sigma_eta = "
     "3.758e-10;"},
    {"methane", 1, "whole", "Methane",
     ""},
    {"methanol", 0, "constants", "",
     "let T_r = 513.38; let rho_r = 8785.17; let p_r = 8215925.544252989;"},
    {"methanol", 0, "whole", "Methanol",
     ""},
    {"methanol", 1, "constants", "",
     "let T_r = 513.38; let rho_r = 8785.17; let p_r = 8215925.544252989;"},
    {"methanol", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.05283; let R0 = 1.03; let qD = 1428571428.5714285; let zeta0 = 1.487e-10;"},
    {"methanol", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.00357796, 0.0629638, -0.0373047, -0.0521182, 0.231607, 0.0441575]; let B = [3.33313, -6.08398, "
     "8.18739, -0.261074, 1]; let T_reducing = 512.6; let m = [0, 1, 2, 3, 4]; let n = [0, 1, 2, 3, 4, 5];"},
    {"methanol", 1, "residual", "polynomial",
     "let B = [0.0556918, 0.0104771, 0.112174, -0.0745272, -0.0843893, 0.0637569, 0.0197525, -0.0246826, -0.0015253,"
     " 0.00434656]; let T_reducing = 512.6; let d = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]; let rhomass_reducing = 275.563; "
     "let t = [0, -1, 0, -1, 0, -1, 0, -1, 0, -1];"},
    {"n_butane", 0, "constants", "",
     "let T_r = 425.125; let rho_r = 3922.769612987809; let p_r = 3796000; let epsilon_over_k = 280.51; let "
     "sigma_eta = 5.7335e-10;"},
    {"n_butane", 0, "dilute", "collision_integral",
     "let C = 2.1357e-08; let a = [0.17067154, -0.48879666, 0.039038856]; let molar_mass = 0.0581222; let t = [0, 1,"
     " 2];"},
    {"n_butane", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 425.125; let a = [-5.47737770846e-05, 5.80898623034e-05, 3.52658446259e-05, -3.96682203832e-05,"
     " -1.83729542151e-06, 0, -8.33262985358e-07, 1.93837020663e-06]; let d1 = [2, 2, 3, 3, 4, 4, 5, 5]; let d2 = "
     "[1]; let f = [0.000188075903903]; let g = [2.30873963359, 2.0340403725423957]; let gamma = [0, 0, 0, 0, 0, 0, "
     "0, 0]; let h = [0, -0.5]; let l = [1, 1, 1, 1, 1, 1, 1, 1]; let p = [1]; let q = [0]; let rhomolar_reduce = "
     "3920; let t1 = [0, 1, 0, 1, 0, 1, 0, 1]; let t2 = [0];"},
    {"n_butane", 0, "initial_density", "Rainwater-Friend",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"},
    {"n_butane", 1, "constants", "",
     "let T_r = 425.125; let rho_r = 3922.769612987809; let p_r = 3796000; let epsilon_over_k = 280.51; let "
     "sigma_eta = 5.7335e-10;"},
    {"n_butane", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.0496; let R0 = 1.03; let gamma = 1.239; let qD = 1142400182; let zeta0 = 1.94e-10;"},
    {"n_butane", 1, "dilute", "ratio_of_polynomials",
     "let A = [0.00162676, 0.000975703, 0.0289887]; let B = [1]; let T_reducing = 425.16; let m = [0]; let n = [0, "
     "1, 2];"},
    {"n_butane", 1, "residual", "polynomial",
     "let B = [-0.0304337, 0.16582, -0.148144, 0.05255, -0.00629367, 0.0418357, -0.147163, 0.133542, -0.0485489, "
     "0.00644307]; let T_reducing = 425.16; let d = [1, 2, 3, 4, 5, 1, 2, 3, 4, 5]; let rhomass_reducing = 227.8; "
     "let t = [0, 0, 0, 0, 0, -1, -1, -1, -1, -1];"},
    {"n_decane", 0, "constants", "",
     "let T_r = 617.7; let rho_r = 1640; let p_r = 2103000; let epsilon_over_k = 490.51; let sigma_eta = 6.86e-10;"},
    {"n_decane", 0, "dilute", "collision_integral",
     "let C = 2.1357e-08; let a = [0.343267, -0.460514]; let molar_mass = 0.14228168; let t = [0, 1];"},
    {"n_decane", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 617.7; let a = [-4.02094e-05, 4.04435e-05, 0, -1.42063e-05]; let d1 = [2, 2, 3, 3]; let d2 = "
     "[1]; let f = [0.000453387]; let g = [2.55105, 1.71465, 0]; let gamma = [0, 0, 0, 0]; let h = [0, -0.5, -1]; "
     "let l = [1, 1, 1, 1]; let p = [1]; let q = [0]; let rhomolar_reduce = 1640; let t1 = [1, 2, 1, 2]; let t2 = "
     "[0];"},
    {"n_decane", 0, "initial_density", "Rainwater-Friend",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"},
    {"n_decane", 1, "constants", "",
     "let T_r = 617.7; let rho_r = 1640; let p_r = 2103000; let epsilon_over_k = 490.51; let sigma_eta = 6.86e-10;"},
    {"n_decane", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.0496; let R0 = 1.03; let gamma = 1.239; let qD = 1411155860; let zeta0 = 1.94e-10;"},
    {"n_decane", 1, "dilute", "ratio_of_polynomials",
     "let A = [0.010554268, -0.051453009, 0.118978971, -0.0372442104]; let B = [1]; let T_reducing = 617.7; let m = "
     "[0]; let n = [0, 1, 2, 3];"},
    {"n_decane", 1, "residual", "polynomial",
     "let B = [-0.0294394112, 0.0499245356, -0.0142700394, 0.00150827597, 0.0150509474, 0, -0.0138857133, "
     "0.00433326339]; let T_reducing = 617.7; let d = [1, 2, 3, 4, 1, 2, 3, 4]; let rhomass_reducing = 233.34; let t"
     " = [0, 0, 0, 0, -1, -1, -1, -1];"},
    {"n_dodecane", 0, "constants", "",
     "let T_r = 658.1; let rho_r = 1330; let p_r = 1817000; let epsilon_over_k = 522.592; let sigma_eta = "
     "7.35639e-10;"},
    {"n_dodecane", 0, "dilute", "collision_integral",
     "let C = 2.1357e-08; let a = [0.382987, -0.56105, 0.0313962]; let molar_mass = 0.17033; let t = [0, 1, 2];"},
    {"n_dodecane", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 658.1; let a = [-4.71703e-05, 2.98429e-05, 8.27816e-06, -1.34156e-05]; let d1 = [2, 2, 3, 3]; "
     "let d2 = [1]; let f = [0.000503109]; let g = [2.32661, 2.23089]; let gamma = [0, 0, 0, 0]; let h = [0, -0.5]; "
     "let l = [1, 1, 1, 1]; let p = [1]; let q = [0]; let rhomolar_reduce = 1330; let t1 = [1, 2, 1, 2]; let t2 = "
     "[0];"},
    {"n_dodecane", 0, "initial_density", "Rainwater-Friend",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"},
    {"n_dodecane", 1, "constants", "",
     "let T_r = 658.1; let rho_r = 1330; let p_r = 1817000; let epsilon_over_k = 522.592; let sigma_eta = "
     "7.35639e-10;"},
    {"n_dodecane", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.0496; let R0 = 1.03; let gamma = 1.239; let qD = 657894736.842; let zeta0 = 1.94e-10;"},
    {"n_dodecane", 1, "dilute", "ratio_of_polynomials",
     "let A = [0.00436343, -0.0264054, 0.0922394, -0.0291756]; let B = [1]; let T_reducing = 658.1; let m = [0]; let"
     " n = [0, 1, 2, 3];"},
    {"n_dodecane", 1, "residual", "polynomial",
     "let B = [0.0693347, -0.0331695, 0.00676165, -0.0280792, 0.00173922, 0.00309558]; let T_reducing = 658.1; let d"
     " = [1, 2, 3, 1, 2, 3]; let rhomass_reducing = 226.545337; let t = [0, 0, 0, -1, -1, -1];"},
    {"n_heptane", 0, "constants", "",
     "let T_r = 540.13; let rho_r = 2315.323047444163; let p_r = 2736000; let epsilon_over_k = 426.118; let "
     "sigma_eta = 6.1362e-10;"},
    {"n_heptane", 0, "dilute", "collision_integral",
     "let C = 2.1357e-08; let a = [0.33974, -0.49396, 0.0805]; let molar_mass = 0.100202; let t = [0, 1, 3];"},
    {"n_heptane", 0, "higher_order", "n-Heptane",
     ""},
    {"n_heptane", 0, "initial_density", "Rainwater-Friend",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"},
    {"n_heptane", 1, "constants", "",
     "let T_r = 540.13; let rho_r = 2315.323047444163; let p_r = 2736000; let epsilon_over_k = 426.118; let "
     "sigma_eta = 6.1362e-10;"},
    {"n_heptane", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.0586; let R0 = 1.02; let qD = 1250000000; let zeta0 = 2.45e-10;"},
    {"n_heptane", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.00183367, 0.0162572, -0.0390996, 0.0478594, 0.0151925, -0.00339115]; let B = [0.250611, -0.320871,"
     " 1]; let T_reducing = 540.13; let m = [0, 1, 2]; let n = [0, 1, 2, 3, 4, 5];"},
    {"n_heptane", 1, "residual", "polynomial",
     "let B = [0.0517785, -0.00772433, -0.0924052, 0.0218899, 0.0511484, 0.00171725, -0.00776896, -0.00791642, "
     "0.000121637, 0.00183379]; let T_reducing = 540.13; let d = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]; let "
     "rhomass_reducing = 232; let t = [0, -1, 0, -1, 0, -1, 0, -1, 0, -1];"},
    {"n_hexane", 0, "constants", "",
     "let T_r = 507.82; let rho_r = 2706; let p_r = 3044115.328359688; let epsilon_over_k = 378.4; let sigma_eta = "
     "6.334e-10;"},
    {"n_hexane", 0, "dilute", "collision_integral",
     "let C = 2.1357e-08; let a = [0.1876, -0.4843, 0.04477]; let molar_mass = 0.08617536; let t = [0, 1, 2];"},
    {"n_hexane", 0, "higher_order", "n-Hexane",
     ""},
    {"n_hexane", 0, "initial_density", "Rainwater-Friend",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"},
    {"n_hexane", 1, "constants", "",
     "let T_r = 507.82; let rho_r = 2706; let p_r = 3044115.328359688; let epsilon_over_k = 378.4; let sigma_eta = "
     "6.334e-10;"},
    {"n_hexane", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.05803; let R0 = 1.02; let gamma = 1.239; let qD = 1350000000; let zeta0 = 2.364e-10;"},
    {"n_hexane", 1, "dilute", "ratio_of_polynomials",
     "let A = [0.0066742, -0.0237619, 0.0720155, -0.0183714]; let B = [1]; let T_reducing = 507.82; let m = [0]; let"
     " n = [0, 1, 2, 3];"},
    {"n_hexane", 1, "residual", "polynomial",
     "let B = [-0.0301408, 0.0218208, 0.167975, -0.100833, -0.129739, 0.077418, 0.0382833, -0.0215945, -0.00370294, "
     "0.00212487]; let T_reducing = 507.82; let d = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]; let rhomass_reducing = "
     "233.1819066; let t = [0, -1, 0, -1, 0, -1, 0, -1, 0, -1];"},
    {"n_nonane", 0, "constants", "",
     "let T_r = 594.55; let rho_r = 1810; let p_r = 2281000; let epsilon_over_k = 472.127; let sigma_eta = "
     "6.6383e-10;"},
    {"n_nonane", 0, "dilute", "collision_integral",
     "let C = 2.1357e-08; let a = [0.340344, -0.466455]; let molar_mass = 0.1282551; let t = [0, 1];"},
    {"n_nonane", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 594.55; let a = [-3.14367e-05, 3.26258e-05, 6.39384e-06, -1.08922e-05]; let d1 = [2, 2, 3, 3]; "
     "let d2 = [1]; let f = [0.000192935]; let g = [2.66987, 1.32137, 0]; let gamma = [0, 0, 0, 0]; let h = [0, "
     "-0.5, -1]; let l = [1, 1, 1, 1]; let p = [1]; let q = [0]; let rhomolar_reduce = 1810; let t1 = [1, 2, 1, 2]; "
     "let t2 = [0];"},
    {"n_nonane", 0, "initial_density", "Rainwater-Friend",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"},
    {"n_nonane", 1, "constants", "",
     "let T_r = 594.55; let rho_r = 1810; let p_r = 2281000; let epsilon_over_k = 472.127; let sigma_eta = "
     "6.6383e-10;"},
    {"n_nonane", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.0496; let R0 = 1.03; let gamma = 1.239; let qD = 958722814; let zeta0 = 1.94e-10;"},
    {"n_nonane", 1, "dilute", "ratio_of_polynomials",
     "let A = [0.0087877, -0.041351, 0.10479, -0.032003]; let B = [1]; let T_reducing = 594.55; let m = [0]; let n ="
     " [0, 1, 2, 3];"},
    {"n_nonane", 1, "residual", "polynomial",
     "let B = [0.00490087596, -0.00807305471, 0.00557430614, 0.0099648628]; let T_reducing = 594.55; let d = [1, 2, "
     "3, 1]; let rhomass_reducing = 232.14; let t = [0, 0, 0, -1];"},
    {"n_octane", 0, "constants", "",
     "let T_r = 568.74; let rho_r = 2031; let p_r = 2483591.199677694; let epsilon_over_k = 452.09; let sigma_eta = "
     "6.3617e-10;"},
    {"n_octane", 0, "dilute", "collision_integral",
     "let C = 2.1357e-08; let a = [0.335103, -0.467898]; let molar_mass = 0.1142285; let t = [0, 1];"},
    {"n_octane", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 569.32; let a = [-0.000103924, 9.92302e-05, 1.13327e-05, -3.22455e-05]; let d1 = [2, 2, 3, 3]; "
     "let d2 = [1]; let f = [0.000606122]; let g = [2.0651, 3.07843, -0.879088]; let gamma = [0, 0, 0, 0]; let h = "
     "[0, -0.5, -1]; let l = [1, 1, 1, 1]; let p = [1]; let q = [0]; let rhomolar_reduce = 2056.4; let t1 = [1, 2, "
     "1, 2]; let t2 = [0];"},
    {"n_octane", 0, "initial_density", "Rainwater-Friend",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"},
    {"n_octane", 1, "constants", "",
     "let T_r = 568.74; let rho_r = 2031; let p_r = 2483591.199677694; let epsilon_over_k = 452.09; let sigma_eta = "
     "6.3617e-10;"},
    {"n_octane", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.0496; let R0 = 1.03; let gamma = 1.239; let qD = 1457130000; let zeta0 = 1.94e-10;"},
    {"n_octane", 1, "dilute", "ratio_of_polynomials",
     "let A = [0.0077293, -0.037114, 0.097758, -0.028871]; let B = [1]; let T_reducing = 569.32; let m = [0]; let n "
     "= [0, 1, 2, 3];"},
    {"n_octane", 1, "residual", "polynomial",
     "let B = [0.0285553, -0.0171398, 0.00659971, 0, -0.00926155, 0, 0.00153496, 0]; let T_reducing = 569.32; let d "
     "= [1, 2, 3, 4, 1, 2, 3, 4]; let rhomass_reducing = 234.9; let t = [0, 0, 0, 0, -1, -1, -1, -1];"},
    {"n_pentane", 1, "constants", "",
     "let T_r = 469.7; let rho_r = 3210; let p_r = 3367518.990389116; let epsilon_over_k = 341.1; let sigma_eta = "
     "5.784e-10;"},
    {"n_pentane", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.058; let R0 = 1.02; let gamma = 1.239; let qD = 1497005988.0239522; let zeta0 = 2.27e-10;"},
    {"n_pentane", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.00396685, 0.0353805, 0.00511554, -0.108585, 0.179573, 0.0392128]; let B = [2.71636, -5.76265, "
     "6.77885, -0.59135, 1]; let T_reducing = 469.7; let m = [0, 1, 2, 3, 4]; let n = [0, 1, 2, 3, 4, 5];"},
    {"n_pentane", 1, "residual", "polynomial",
     "let B = [0.000776054, 0.00797696, 0.117655, -0.0785888, -0.133101, 0.0916089, 0.0534026, -0.0370431, "
     "-0.0068793, 0.0050962]; let T_reducing = 469.7; let d = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]; let rhomass_reducing ="
     " 232; let t = [0, -1, 0, -1, 0, -1, 0, -1, 0, -1];"},
    {"n_undecane", 0, "constants", "",
     "let T_r = 638.8; let rho_r = 1514.9; let p_r = 1990400;"},
    {"n_undecane", 0, "dilute", "expression",
     "let n = [0.773488, -1.53641, 19.9976, -7.58148, 2.15143, -0.261065]; let np = [0, 1, 2, 3, 4, 5]; let T_red = "
     "638.8; let d0 = 0.313626; let Tr = T/T_red; 1e-6*sum(i: n[i]*Tr^np[i])/(d0 + Tr)"},
    {"n_undecane", 0, "higher_order", "expression",
     "let q = [10.351826, 6.4977736, 1, 1, -1.968383, -6.4530492]; let qd = [0, 0, 2, 0, 1, 1]; let qt = [0, 1, 0, "
     "2, 1, 0]; let T_red = 638.8; let num = 256.66394; let rho_red = 236.7914; let Tr = T/T_red; let rr = "
     "Dmass/rho_red; let den = sum(i: q[i]*Tr^qt[i]*rr^qd[i]); 1e-6*rr^(2/3)*Tr^0.5*num/den"},
    {"n_undecane", 1, "constants", "",
     "let T_r = 638.8; let rho_r = 1514.9; let p_r = 1990400;"},
    {"n_undecane", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.059; let R0 = 1.02; let T_ref = 958.2; let gamma = 1.239; let qD = 1154734411.0854504; let zeta0"
     " = 2.67e-10;"},
    {"n_undecane", 1, "dilute", "expression",
     "let a = [-37.3793, 767.377, -3043.34, 9056.43, -5922.11, 1527.46]; let b = [27.743, 27.1621, 1]; let Tc = "
     "638.8; let Tr = T/Tc; 1e-3*sum(i: a[i]*Tr^i)/sum(i: b[i]*Tr^i)"},
    {"n_undecane", 1, "residual", "expression",
     "let B1 = [-57.3413, 81.5949, -35.4049, 8.31716, -0.723814]; let B2 = [64.6731, -44.3965, 1.53679, 3.20177, "
     "-0.308355]; let d = [1, 2, 3, 4, 5]; let Tc = 638.8; let rhoc = 236.7914; let Tr = T/Tc; let rhor = "
     "Dmass/rhoc; 1e-3*sum(i: (B1[i] + B2[i]*Tr)*rhor^d[i])"},
    {"nitrogen", 0, "constants", "",
     "let T_r = 126.192; let rho_r = 11183.9; let p_r = 3395800;"},
    {"nitrogen", 0, "dilute", "expression",
     "let a = [0.7734578, -0.09310761, 0.02716958, 0.006175553, -0.007201594, 0.002094372, 0.0001922676, "
     "-0.0003454323, 0.0001051771, -1.126739e-05]; let p = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]; let T_ref = 298.15; let "
     "eta_ref = 17.7494; let L = ln(T/T_ref); 1e-6*eta_ref*exp(sum(i: a[i]*L^p[i]))"},
    {"nitrogen", 0, "higher_order", "expression",
     "let N = [9.955235691668, -6.165266404871, 0.213120936996, -8.473713006806, 10.013103356639, 0.638966874603, "
     "0.311620258213, 9.241856768911, -5.252828814854, -0.667072279228]; let d = [1, 1, 2, 2, 2, 6.96423363249, "
     "8.38651257501, 2.99224857471, 3.42744617975, 7.97371767411]; let t = [-0.77512218631, -2.00109608805, "
     "-5.814455, -0.67602596996, 0, -0.71613185456, -1.14069399597, -2.3652583598, -2.5463699255, -1.00794034515]; "
     "let Tc = 126.192; let rhoc = 11.1839; let Tr = T/Tc; let rhor = Dmolar/1000/rhoc; 1e-6*sum(i: "
     "N[i]*Tr^t[i]*rhor^d[i])"},
    {"nitrogen", 1, "constants", "",
     "let T_r = 126.192; let rho_r = 11183.9; let p_r = 3395800;"},
    {"nitrogen", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.058; let R0 = 1.02; let T_ref = 189.29; let gamma = 1.239; let qD = 2309468822.170901; let zeta0"
     " = 1.63e-10;"},
    {"nitrogen", 1, "dilute", "expression",
     "let a = [-50.4059, 1457.09, -2580.5, 3616.59, -695.367, 129.796, 4.03114]; let b = [99.3852, -151.972, "
     "229.102, -22.9451, 6.0789, 1]; let Tc = 126.192; let Tr = T/Tc; 1e-3*sum(i: a[i]*Tr^i)/sum(i: b[i]*Tr^i)"},
    {"nitrogen", 1, "residual", "expression",
     "let B1 = [0.0111638, 0.0176473, -0.0165839, 0.00932251, -0.00121718]; let B2 = [8.88313e-05, -0.0019614, "
     "0.00280261, -0.00116666, 0.0001682]; let d = [1, 2, 3, 4, 5]; let Tc = 126.192; let rhoc = 11.1839; let Tr = "
     "T/Tc; let rhor = Dmolar/1000/rhoc; sum(i: (B1[i] + B2[i]*Tr)*rhor^d[i])"},
    {"Novec649", 0, "constants", "",
     "let T_r = 441.81; let rho_r = 1920; let p_r = 1869026.5830640562;"},
    {"Novec649", 0, "dilute", "expression",
     "let Ceta = 0.412899; let epsilon_over_k = 350.84; let sigma = 0.6509; let Ts = T/epsilon_over_k; let Omega = "
     "1.16145*Ts^-0.14874 + 0.52487*exp(-0.7732*Ts) + 2.16178*exp(-2.43787*Ts) - "
     "6.435e-4*Ts^0.14874*sin(18.0323*Ts^-0.7683 - 7.27371); 1e-6*Ceta*sqrt(T)/(sigma^2*Omega)"},
    {"Novec649", 0, "higher_order", "expression",
     "let c = [0.423359, -0.122057, 18.461, -11.1393, 1.67777]; let cd = [0, 1, 0, 1, 2]; let ct = [0, 0, 1, 1, 1]; "
     "let A = 22.0057; let B = 231.063; let T_red = 441.81; let rho_red = 1920; let tau = T/T_red; let delta = "
     "Dmolar/rho_red; let den = sum(i: c[i]*tau^ct[i]*delta^cd[i]); 1e-6*tau^0.5*delta^(2/3)*(A + B/den)"},
    {"Novec649", 0, "initial_density", "expression",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.0125, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let bp = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5]; let Ceta = 0.412899; let "
     "epsilon_over_k = 350.84; let etaB2red = 0.166071; let sigma = 0.6509; let Ts = T/epsilon_over_k; let Omega = "
     "1.16145*Ts^-0.14874 + 0.52487*exp(-0.7732*Ts) + 2.16178*exp(-2.43787*Ts) - "
     "6.435e-4*Ts^0.14874*sin(18.0323*Ts^-0.7683 - 7.27371); let eta0 = 1e-6*Ceta*sqrt(T)/(sigma^2*Omega); let Bstar"
     " = sum(i: b[i]*Ts^bp[i]); eta0*Bstar*etaB2red*(Dmolar/1000)"},
    {"Novec649", 1, "constants", "",
     "let T_r = 441.81; let rho_r = 1920; let p_r = 1869026.5830640562;"},
    {"Novec649", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.061; let R0 = 1.02; let T_ref = 662.715; let gamma = 1.239; let qD = 2994011976.0479045; let "
     "zeta0 = 2.51e-10;"},
    {"Novec649", 1, "dilute", "expression",
     "let A = [0.00154022, -0.0150745, 0.0490451, -0.0607192, 0.0462647, -0.00316935]; let a = [-0.211741, 1.16696, "
     "-1.15574, 1]; let Tc = 441.81; let Tr = T/Tc; sum(i: A[i]*Tr^i)/sum(j: a[j]*Tr^j)"},
    {"Novec649", 1, "residual", "expression",
     "let B1 = [-0.0234542, 0.0418017, -0.0274745, 0.00932188, -0.00111766]; let B2 = [0.0158544, -0.0334181, "
     "0.0282766, -0.0103009, 0.00147852]; let d = [1, 2, 3, 4, 5]; let Tc = 441.81; let rhoc = 606.81; let Tr = "
     "T/Tc; let rhor = Dmass/rhoc; sum(i: (B1[i] + B2[i]*Tr)*rhor^d[i])"},
    {"o_xylene", 0, "constants", "",
     "let T_r = 630.259; let rho_r = 2684.500000000001; let p_r = 3737500;"},
    {"o_xylene", 0, "whole", "o-Xylene",
     ""},
    {"o_xylene", 1, "constants", "",
     "let T_r = 630.259; let rho_r = 2684.500000000001; let p_r = 3737500;"},
    {"o_xylene", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.058; let R0 = 1.03; let gamma = 1.239; let qD = 1406469760.9001405; let zeta0 = 2.36e-10;"},
    {"o_xylene", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.0008374880000000001, 0.012785600000000001, -0.0371925, 0.06395479999999999, -0.00443443]; let B = "
     "[0.262226, -0.490519, 1]; let T_reducing = 630.259; let m = [0, 1, 2]; let n = [0, 1, 2, 3, 4];"},
    {"o_xylene", 1, "residual", "polynomial",
     "let B = [-0.0346292, 0.0455879, 0.0757735, -0.0594473, -0.06743779999999999, 0.0550012, 0.027695, -0.0255522, "
     "-0.00374238, 0.00418805]; let T_reducing = 630.259; let d = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]; let "
     "rhomass_reducing = 285; let t = [0, -1, 0, -1, 0, -1, 0, -1, 0, -1];"},
    {"oxygen", 0, "constants", "",
     "let T_r = 154.581; let rho_r = 13630; let p_r = 5043000; let epsilon_over_k = 118.5; let sigma_eta = "
     "3.428e-10;"},
    {"oxygen", 0, "dilute", "collision_integral",
     "let C = 2.66958e-08; let a = [0.431, -0.4623, 0.08406, 0.005341, -0.00331]; let molar_mass = 0.0319988; let t "
     "= [0, 1, 2, 3, 4];"},
    {"oxygen", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 154.581; let a = [1.767e-05, 4.042e-07, 1.077e-10, 3.51e-07, -1.367e-05]; let d1 = [1, 5, 12, "
     "8, 1]; let d2 = [1]; let f = [0]; let g = [1]; let gamma = [0, 0, 0, -1, -1]; let h = [0]; let l = [0, 0, 0, "
     "1, 2]; let p = [1]; let q = [0]; let rhomolar_reduce = 13630; let t1 = [0.05, 0, 2.1, 0, 0.5]; let t2 = [0];"},
    {"oxygen", 1, "constants", "",
     "let T_r = 154.581; let rho_r = 13630; let p_r = 5043000; let epsilon_over_k = 118.5; let sigma_eta = "
     "3.428e-10;"},
    {"oxygen", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.055; let R0 = 1.01; let T_ref = 309.162; let gamma = 1.2415; let qD = 1960784313.7; let zeta0 = "
     "2.4e-10;"},
    {"oxygen", 1, "dilute", "eta0_and_poly",
     "let A = [0.001036, 0.006283, -0.004262]; let t = [0, -0.9, -0.6];"},
    {"oxygen", 1, "residual", "polynomial_and_exponential",
     "let A = [0.01531, 0.008898, -0.0007336, 0.006728, -0.004374, -0.0004747]; let d = [1, 3, 4, 5, 7, 10]; let "
     "gamma = [0, 0, 0, 1, 1, 1]; let l = [0, 0, 0, 2, 2, 2]; let t = [0, 0, 0.3, 4.3, 0.5, 1.8];"},
    {"p_xylene", 0, "constants", "",
     "let T_r = 616.168; let rho_r = 2693.92; let p_r = 3531500;"},
    {"p_xylene", 0, "whole", "p-Xylene",
     ""},
    {"p_xylene", 1, "constants", "",
     "let T_r = 616.168; let rho_r = 2693.92; let p_r = 3531500;"},
    {"p_xylene", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.056; let R0 = 1.03; let gamma = 1.239; let qD = 1408450704.225352; let zeta0 = 2.35e-10;"},
    {"p_xylene", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.00388568, 0.0294648, -0.0815299, 0.07715340000000001, 0.00755487, -0.0038897, "
     "0.00040689199999999995]; let B = [0.00404188, -0.424893, 1]; let T_reducing = 616.168; let m = [0, 1, 2]; let "
     "n = [0, 1, 2, 3, 4, 5, 6];"},
    {"p_xylene", 1, "residual", "polynomial",
     "let B = [-0.101022, 0.107531, 0.224828, -0.205499, -0.1591, 0.150348, 0.049949, -0.0502584, -0.00562422, "
     "0.00644051]; let T_reducing = 616.168; let d = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]; let rhomass_reducing = 286; let"
     " t = [0, -1, 0, -1, 0, -1, 0, -1, 0, -1];"},
    {"para_hydrogen", 0, "constants", "",
     "let T_r = 32.938; let rho_r = 15538; let p_r = 1285800; let epsilon_over_k = 30.41; let sigma_eta = 2.97e-10;"},
    {"para_hydrogen", 0, "dilute", "collision_integral",
     "let C = 2.1357e-08; let a = [0.20963, -0.455274, 0.143602, -0.0335325, 0.00276981]; let molar_mass = "
     "0.00201588; let t = [0, 1, 2, 3, 4];"},
    {"para_hydrogen", 0, "higher_order", "Hydrogen",
     ""},
    {"para_hydrogen", 0, "initial_density", "Rainwater-Friend",
     "let b = [-0.187, 2.4871, 3.7151, -11.0972, 9.0965, -3.8292, 0.5166]; let t = [0, -1, -2, -3, -4, -5, -6];"},
    {"para_hydrogen", 1, "constants", "",
     "let T_r = 32.938; let rho_r = 15538; let p_r = 1285800; let epsilon_over_k = 30.41; let sigma_eta = 2.97e-10;"},
    {"para_hydrogen", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.052; let R0 = 1.01; let gamma = 1.2415; let qD = 2000000000; let zeta0 = 1.5e-10;"},
    {"para_hydrogen", 1, "dilute", "ratio_of_polynomials",
     "let A = [-1.245, 310.212, -331.004, 246.016, -65.781, 10.826, -0.519659, 0.0143979]; let B = [14230.4, "
     "-19392.2, 15837.9, -4818.12, 728.639, -35.7365, 1]; let T_reducing = 32.938; let m = [0, 1, 2, 3, 4, 5, 6]; "
     "let n = [0, 1, 2, 3, 4, 5, 6, 7];"},
    {"para_hydrogen", 1, "residual", "polynomial",
     "let B = [0.0265975, -0.00133826, 0.0130219, -0.00567678, -9.2338e-05, -0.00121727, 0.00366663, 0.00388715, "
     "-0.00921055, 0.00400723]; let T_reducing = 32.938; let d = [1, 2, 3, 4, 5, 1, 2, 3, 4, 5]; let "
     "rhomass_reducing = 31.32274344; let t = [0, 0, 0, 0, 0, -1, -1, -1, -1, -1];"},
    {"propane", 0, "constants", "",
     "let T_r = 369.89; let rho_r = 5000.000000000001; let p_r = 4251200; let epsilon_over_k = 263.88; let sigma_eta"
     " = 4.9748e-10;"},
    {"propane", 0, "dilute", "collision_integral",
     "let C = 2.1357e-08; let a = [0.25104574, -0.47271238, 0.060836515]; let molar_mass = 0.0440956; let t = [0, 1,"
     " 3];"},
    {"propane", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 369.825; let a = [3.59873030195e-05, -0.000180512188564, 8.77124888223e-05, -0.000105773052525,"
     " 0.000205319740877, -0.00012921093261, 5.89491587759e-05, -0.0001297400331, 7.66280419971e-05, "
     "-9.59407868475e-06, 2.10726986598e-05, -1.43971968187e-05]; let d1 = [2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 5]; let"
     " d2 = [1]; let f = [0.00161688405374]; let g = [2.50053938863, 2.1517543007382995]; let gamma = [0, 0, 0, 0, "
     "0, 0, 0, 0, 0, 0, 0, 0]; let h = [0, -0.5]; let l = [1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]; let p = [1]; let q ="
     " [0]; let rhomolar_reduce = 5000; let t1 = [0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2]; let t2 = [0];"},
    {"propane", 0, "initial_density", "Rainwater-Friend",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"},
    {"propane", 1, "constants", "",
     "let T_r = 369.89; let rho_r = 5000.000000000001; let p_r = 4251200; let epsilon_over_k = 263.88; let sigma_eta"
     " = 4.9748e-10;"},
    {"propane", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.0496; let R0 = 1.03; let gamma = 1.239; let qD = 1395410494.88; let zeta0 = 1.94e-10;"},
    {"propane", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.00124778, 0.00816371, 0.0199374]; let B = [1]; let T_reducing = 369.85; let m = [0]; let n = [0, "
     "1, 2];"},
    {"propane", 1, "residual", "polynomial",
     "let B = [-0.03695, 0.148658, -0.119986, 0.0412431, -0.00486905, 0.0482798, -0.135636, 0.117588, -0.0436911, "
     "0.00616079]; let T_reducing = 369.82; let d = [1, 2, 3, 4, 5, 1, 2, 3, 4, 5]; let rhomass_reducing = 220.3; "
     "let t = [0, 0, 0, 0, 0, -1, -1, -1, -1, -1];"},
    {"propylene", 0, "constants", "",
     "let T_r = 364.211; let rho_r = 5457; let p_r = 4555000; let epsilon_over_k = 298.9; let sigma_eta = 4.678e-10;"},
    {"propylene", 0, "whole", "ECS",
     "let epsilon_over_k = 298.9; let psi_a = [1.33962, -0.256307, 0.0468211]; let psi_rhomolar_reducing = 5309; let"
     " psi_t = [0, 1, 2]; let sigma_eta = 4.678e-10;"},
    {"propylene", 1, "constants", "",
     "let T_r = 364.211; let rho_r = 5457; let p_r = 4555000; let epsilon_over_k = 298.9; let sigma_eta = 4.678e-10;"},
    {"propylene", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.057; let R0 = 1.02; let T_ref = 546.3165; let gamma = 1.239; let qD = 2325581395.348837; let "
     "zeta0 = 1.98e-10;"},
    {"propylene", 1, "dilute", "expression",
     "let a = [-1.37218, 17.3386, -3.27682, 9.34452, 12.88, -1.5705]; let b = [1.39367, -1.04648, 1]; let Tc = "
     "364.211; let Tr = T/Tc; 1e-3*sum(i: a[i]*Tr^i)/sum(i: b[i]*Tr^i)"},
    {"propylene", 1, "residual", "expression",
     "let B1 = [2.71511, -36.3839, 106.159, -61.6755, 10.5424]; let B2 = [9.94697, 24.2705, -65.9429, 37.9916, "
     "-5.6912]; let d = [1, 2, 3, 4, 5]; let Tc = 364.211; let rhoc = 229.63; let Tr = T/Tc; let rhor = Dmass/rhoc; "
     "1e-3*sum(i: (B1[i] + B2[i]*Tr)*rhor^d[i])"},
    {"propylene_glycol", 0, "constants", "",
     "let T_r = 674; let rho_r = 4460; let p_r = 7291754.66392533;"},
    {"propylene_glycol", 0, "dilute", "expression",
     "let n = [1.15331, 10.6228, 13.1421, -9.37974, 2.08103]; let p = [0, 1, 2, 3, 4]; let Tc = 674; let Tr = T/Tc; "
     "1e-6*sum(i: n[i]*Tr^p[i])"},
    {"propylene_glycol", 0, "higher_order", "expression",
     "let Tc = 674; let c0 = 6.17070938; let c1 = 3.15366627; let c2 = -0.68768625; let c3 = 0.0879750441; let c4 = "
     "-10.2553117; let c5 = 4.36659437; let eta_ref = 1; let rhoc = 339.3811132; let Tr = T/Tc; let rhor = "
     "Dmass/rhoc; 1e-6*eta_ref*rhor^(2/3)*Tr^0.5*exp(c0 + c1*rhor + c2*rhor^2/Tr + c3*rhor^3/Tr^2 + c4*Tr + c5*Tr^2)"},
    {"propylene_glycol", 0, "initial_density", "expression",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.0125, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let e = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5]; let n = [1.15331, 10.6228, "
     "13.1421, -9.37974, 2.08103]; let p = [0, 1, 2, 3, 4]; let M = 0.07609442; let N_A = 6.02214076e+23; let Tc = "
     "674; let epsilon_over_k = 535.2; let sigma = 4.915e-10; let Tr = T/Tc; let eta0 = 1e-6*sum(i: n[i]*Tr^p[i]); "
     "let Tstar = T/epsilon_over_k; let Bstar = sum(i: b[i]*Tstar^e[i]); eta0*Bstar*N_A*sigma^3*Dmass/M"},
    {"R11", 0, "constants", "",
     "let T_r = 471.11; let rho_r = 4032.962; let p_r = 4394000; let epsilon_over_k = 363.61; let sigma_eta = "
     "5.447e-10;"},
    {"R11", 0, "whole", "ECS",
     "let epsilon_over_k = 363.61; let psi_a = [1.171, -0.0592]; let psi_rhomolar_reducing = 4032.962; let psi_t = "
     "[0, 1]; let sigma_eta = 5.447e-10;"},
    {"R11", 1, "constants", "",
     "let T_r = 471.11; let rho_r = 4032.962; let p_r = 4394000; let epsilon_over_k = 363.61; let sigma_eta = "
     "5.447e-10;"},
    {"R11", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.0014]; let f_int_t = [0]; let psi_a = [1.0724, -0.022672]; let "
     "psi_rhomolar_reducing = 4032.962; let psi_t = [0, 1]; let q_D = 1999999999.9999998;"},
    {"R1132a", 0, "constants", "",
     "let T_r = 302.62; let rho_r = 6510; let p_r = 4460494.408005374; let epsilon_over_k = 240.31; let sigma_eta = "
     "4.4834801458705506e-10;"},
    {"R1132a", 0, "whole", "ECS",
     "let epsilon_over_k = 240.31; let psi_a = [0.9872, -0.0265]; let psi_rhomolar_reducing = 6510; let psi_t = [0, "
     "1]; let sigma_eta = 4.4834801458705506e-10;"},
    {"R1132a", 1, "constants", "",
     "let T_r = 302.62; let rho_r = 6510; let p_r = 4460494.408005374; let epsilon_over_k = 240.31; let sigma_eta = "
     "4.4834801458705506e-10;"},
    {"R1132a", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.00132]; let f_int_t = [0]; let psi_a = [1.5452, -0.3764, 0.0546]; "
     "let psi_rhomolar_reducing = 6510; let psi_t = [0, 1, 2];"},
    {"R116", 0, "constants", "",
     "let T_r = 293.03; let rho_r = 4444; let p_r = 3048000; let epsilon_over_k = 226.16; let sigma_eta = 5.249e-10;"},
    {"R116", 0, "whole", "ECS",
     "let epsilon_over_k = 226.16; let psi_a = [1.21996, -0.0647835, 0]; let psi_rhomolar_reducing = 4518; let psi_t"
     " = [0, 1, 2]; let sigma_eta = 5.249e-10;"},
    {"R116", 1, "constants", "",
     "let T_r = 293.03; let rho_r = 4444; let p_r = 3048000; let epsilon_over_k = 226.16; let sigma_eta = 5.249e-10;"},
    {"R116", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.00132, 0]; let f_int_t = [0, 1]; let psi_a = [1.1804, -0.0539975]; "
     "let psi_rhomolar_reducing = 4518; let psi_t = [0, 1]; let q_D = 1999999999.9999998;"},
    {"R12", 0, "constants", "",
     "let T_r = 385.12; let rho_r = 4672.781255944357; let p_r = 4136100.000000001; let epsilon_over_k = 297.24; let"
     " sigma_eta = 5.185999999999999e-10;"},
    {"R12", 0, "whole", "ECS",
     "let epsilon_over_k = 297.24; let psi_a = [1.087, -0.0379]; let psi_rhomolar_reducing = 4672.781255944357; let "
     "psi_t = [0, 1]; let sigma_eta = 5.185999999999999e-10;"},
    {"R12", 1, "constants", "",
     "let T_r = 385.12; let rho_r = 4672.781255944357; let p_r = 4136100.000000001; let epsilon_over_k = 297.24; let"
     " sigma_eta = 5.185999999999999e-10;"},
    {"R12", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.001344]; let f_int_t = [0]; let psi_a = [0.991, 0.0029509]; let "
     "psi_rhomolar_reducing = 4672.781255944357; let psi_t = [0, 1]; let q_D = 1999999999.9999998;"},
    {"R123", 0, "constants", "",
     "let T_r = 456.831; let rho_r = 3596.417; let p_r = 3672000; let epsilon_over_k = 340; let sigma_eta = 5.6e-10;"},
    {"R123", 0, "dilute", "powers_of_T",
     "let a = [-2.273638e-06, 5.099859e-08, -2.402786e-11]; let t = [0, 1, 2];"},
    {"R123", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 456.831; let a = [-1.2245673e-05, 1.39463316064215e-05, -5.553966e-05, 1.863975355e-05, "
     "-1.4708365237499999e-05]; let d1 = [1, 1, 1, 2, 3]; let d2 = [0]; let f = [0.000585991090909]; let g = "
     "[3.32411454545]; let gamma = [0, 0, 0, 0, 0]; let h = [0]; let l = [1, 1, 1, 1, 1]; let p = [1]; let q = [0]; "
     "let rhomolar_reduce = 3596.417; let t1 = [0, -1, 0, 0, 0]; let t2 = [0];"},
    {"R123", 1, "constants", "",
     "let T_r = 456.831; let rho_r = 3596.417; let p_r = 3672000; let epsilon_over_k = 340; let sigma_eta = 5.6e-10;"},
    {"R123", 1, "critical", "R123",
     ""},
    {"R123", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.00778, 5.695e-05]; let B = [1]; let T_reducing = 1; let m = [0]; let n = [0, 1];"},
    {"R123", 1, "residual", "polynomial",
     "let B = [0.0642894, -0.0530474, 4.53522e-05, -0.139928, 0.16654, -0.0162656, 0.136819, -0.183291, 0.0357146, "
     "-0.023121, 0.0341945, -0.00757341]; let T_reducing = 456.831; let d = [1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4]; "
     "let rhomass_reducing = 550; let t = [1.5, 2, 6, 0, 0.5, 1.5, 0, 0.5, 1.5, 0, 0.5, 1.5];"},
    {"R1233zd(E)", 0, "constants", "",
     "let T_r = 438.86; let rho_r = 3704; let p_r = 3582800;"},
    {"R1233zd(E)", 0, "whole", "rhosr-CS",
     "let C = 0.8089; let c_liq = [0.6100913843, 0.4508958312, -0.017063, 0.000564]; let c_vap = [0, 1.2, -0.308598,"
     " 0.035317]; let rhosr_critical = -48503.78752999625; let x_crossover = 2;"},
    {"R1233zd(E)", 1, "constants", "",
     "let T_r = 438.86; let rho_r = 3704; let p_r = 3582800;"},
    {"R1233zd(E)", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.059; let R0 = 1.02; let T_ref = 659.4; let gamma = 1.239; let qD = 1672240802.6755853; let zeta0"
     " = 2.13e-10;"},
    {"R1233zd(E)", 1, "dilute", "expression",
     "let A = [-0.0140033, 0.037816, -0.00245832]; let Tc = 439.6; let Tr = T/Tc; sum(i: A[i]*Tr^i)"},
    {"R1233zd(E)", 1, "residual", "expression",
     "let B1 = [0.00862816, -0.0208988, 0.0511968, -0.0349076, 0.00975727, -0.000926484]; let B2 = [0.000914709, "
     "-0.00407914, 0.00845668, -0.0108985, 0.00538262, -0.000806009]; let d = [1, 2, 3, 4, 5, 6]; let Tc = 439.6; "
     "let rhoc = 480.219; let Tr = T/Tc; let rhor = Dmass/rhoc; sum(i: (B1[i] + B2[i]*Tr)*rhor^d[i])"},
    {"R1234yf", 0, "constants", "",
     "let T_r = 367.85; let rho_r = 4180; let p_r = 3384400;"},
    {"R1234yf", 0, "dilute", "expression",
     "let m = [39509.1, 121.018, 1]; let mp = [0, 1, 2]; let n = [-836950, 6336.28, -2.3547, 0.0395563]; let np = "
     "[0, 1, 2, 3]; let eta0 = sum(i: n[i]*T^np[i])/sum(i: m[i]*T^mp[i]); 1e-6*eta0"},
    {"R1234yf", 0, "higher_order", "expression",
     "let c = [0.68706100665, 7.1608477411, -2.079577245, -43.47027288]; let cd = [2, 5, 8, 5]; let ct = [1.5, 1.5, "
     "1.5, 0.5]; let q = [-3.53682791, 1]; let qd = [0, 1]; let qt = [1, 1]; let T_red = 367.85; let rho_red = 4170;"
     " let tau = T/T_red; let delta = Dmolar/rho_red; let num = sum(i: c[i]*tau^ct[i]*delta^(cd[i]/3)); let den = "
     "sum(i: q[i]*tau^qt[i]*delta^qd[i]); 1e-6*num/den"},
    {"R1234yf", 0, "initial_density", "expression",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let bp = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5]; let m = [39509.1, 121.018, 1]; "
     "let mp = [0, 1, 2]; let n = [-836950, 6336.28, -2.3547, 0.0395563]; let np = [0, 1, 2, 3]; let epsilon_over_k "
     "= 275; let etaB2red = 0.090164213; let eta0 = sum(i: n[i]*T^np[i])/sum(i: m[i]*T^mp[i]); let Ts = "
     "T/epsilon_over_k; let Bstar = sum(i: b[i]*Ts^bp[i]); 1e-6*eta0*Bstar*etaB2red*(Dmolar/1000)"},
    {"R1234yf", 1, "constants", "",
     "let T_r = 367.85; let rho_r = 4180; let p_r = 3384400;"},
    {"R1234yf", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.0496; let R0 = 1.03; let gamma = 1.239; let qD = 1713796058.2; let zeta0 = 1.94e-10;"},
    {"R1234yf", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.0102778, 0.0291098, 0.000860643]; let B = [1]; let T_reducing = 367.85; let m = [0]; let n = [0, "
     "1, 2];"},
    {"R1234yf", 1, "residual", "polynomial",
     "let B = [-0.0368219, 0.0883226, -0.0705909, 0.0259026, -0.0032295, 0.0397166, -0.077239, 0.0664707, "
     "-0.0249071, 0.00336228]; let T_reducing = 367.85; let d = [1, 2, 3, 4, 5, 1, 2, 3, 4, 5]; let rhomass_reducing"
     " = 475.55; let t = [0, 0, 0, 0, 0, -1, -1, -1, -1, -1];"},
    {"R1234ze(E)", 0, "constants", "",
     "let T_r = 382.513; let rho_r = 4290; let p_r = 3634870.332779655;"},
    {"R1234ze(E)", 0, "dilute", "expression",
     "let m = [122059, -224.741, 1]; let mp = [0, 1, 2]; let n = [-963382, 9614.09, -13.233, 0.0360562]; let np = "
     "[0, 1, 2, 3]; let eta0 = sum(i: n[i]*T^np[i])/sum(i: m[i]*T^mp[i]); 1e-6*eta0"},
    {"R1234ze(E)", 0, "higher_order", "expression",
     "let c = [8.61691913, 20.83024738, 0.5424369, -10.49684841, -1.38137689]; let cd = [2, 8, 20, 5, 17]; let ct = "
     "[0.5, 0.5, -0.5, 1.5, 0.5]; let T_red = 382.513; let rho_red = 4290; let tau = T/T_red; let delta = "
     "Dmolar/rho_red; 1e-6*sum(i: c[i]*tau^ct[i]*delta^(cd[i]/3))"},
    {"R1234ze(E)", 0, "initial_density", "expression",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let bp = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5]; let m = [122059, -224.741, 1]; "
     "let mp = [0, 1, 2]; let n = [-963382, 9614.09, -13.233, 0.0360562]; let np = [0, 1, 2, 3]; let epsilon_over_k "
     "= 340; let etaB2red = 0.075276713; let eta0 = sum(i: n[i]*T^np[i])/sum(i: m[i]*T^mp[i]); let Ts = "
     "T/epsilon_over_k; let Bstar = sum(i: b[i]*Ts^bp[i]); 1e-6*eta0*Bstar*etaB2red*(Dmolar/1000)"},
    {"R1234ze(E)", 1, "constants", "",
     "let T_r = 382.513; let rho_r = 4290; let p_r = 3634870.332779655;"},
    {"R1234ze(E)", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.0496; let R0 = 1.03; let gamma = 1.239; let qD = 1713796058.2; let zeta0 = 1.94e-10;"},
    {"R1234ze(E)", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.0103589, 0.0308929, 0.000230348]; let B = [1]; let T_reducing = 382.52; let m = [0]; let n = [0, "
     "1, 2];"},
    {"R1234ze(E)", 1, "residual", "polynomial",
     "let B = [-0.0428296, 0.0927099, -0.0702107, 0.0249708, -0.00301838, 0.0434288, -0.0605844, 0.0440187, "
     "-0.0155082, 0.0021019]; let T_reducing = 382.52; let d = [1, 2, 3, 4, 5, 1, 2, 3, 4, 5]; let rhomass_reducing "
     "= 489.24; let t = [0, 0, 0, 0, 0, -1, -1, -1, -1, -1];"},
    {"R124", 0, "constants", "",
     "let T_r = 395.425; let rho_r = 4103.279546177282; let p_r = 3624295;"},
    {"R124", 0, "whole", "rhosr-CS",
     "let C = 0.99792; let c_liq = [0.6100913843, 0.4508958312, -0.017063, 0.000564]; let c_vap = [0, 1.2, "
     "-0.308598, 0.035317]; let rhosr_critical = -53640.36876934566; let x_crossover = 2;"},
    {"R124", 1, "constants", "",
     "let T_r = 395.425; let rho_r = 4103.279546177282; let p_r = 3624295;"},
    {"R124", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.0011769, 6.78397e-07]; let f_int_t = [0, 1]; let psi_a = [1.0898, "
     "-0.0154229]; let psi_rhomolar_reducing = 4103; let psi_t = [0, 1]; let q_D = 1999999999.9999998;"},
    {"R125", 0, "constants", "",
     "let T_r = 339.173; let rho_r = 4779; let p_r = 3617700; let epsilon_over_k = 237.077; let sigma_eta = "
     "5.235e-10;"},
    {"R125", 0, "dilute", "kinetic_theory",
     ""},
    {"R125", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 339.173; let a = [5.677448e-06, -5.096662e-06]; let d1 = [2, 3]; let d2 = [1]; let f = "
     "[0.0001412564]; let g = [3.033797, 0.2992464]; let gamma = [0, 0]; let h = [0, -0.5]; let l = [1, 1]; let p = "
     "[1]; let q = [0]; let rhomolar_reduce = 4779; let t1 = [2, 1]; let t2 = [0];"},
    {"R125", 0, "initial_density", "Rainwater-Friend",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"},
    {"R125", 1, "constants", "",
     "let T_r = 339.173; let rho_r = 4779; let p_r = 3617700; let epsilon_over_k = 237.077; let sigma_eta = "
     "5.235e-10;"},
    {"R125", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.0496; let R0 = 1.03; let gamma = 1.239; let qD = 1713900000; let zeta0 = 1.94e-10;"},
    {"R125", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.0046082, 0.0168688, 0.00488345]; let B = [1]; let T_reducing = 339.173; let m = [0]; let n = [0, "
     "1, 2];"},
    {"R125", 1, "residual", "polynomial",
     "let B = [-0.0072941, 0.01105, 0.041634, -0.028924, -0.031149, 0.0278399, 0.0112682, -0.01211, -0.00138322, "
     "0.00211196]; let T_reducing = 339.173; let d = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]; let rhomass_reducing = "
     "573.5822706; let t = [0, -1, 0, -1, 0, -1, 0, -1, 0, -1];"},
    {"R13", 0, "constants", "",
     "let T_r = 301.88; let rho_r = 5570.98; let p_r = 3879000; let epsilon_over_k = 204; let sigma_eta = 4.971e-10;"},
    {"R13", 0, "whole", "ECS",
     "let epsilon_over_k = 204; let psi_a = [0.97618, 0.0148047, 0]; let psi_rhomolar_reducing = 5580; let psi_t = "
     "[0, 1, 2]; let sigma_eta = 4.971e-10;"},
    {"R13", 1, "constants", "",
     "let T_r = 301.88; let rho_r = 5570.98; let p_r = 3879000; let epsilon_over_k = 204; let sigma_eta = 4.971e-10;"},
    {"R13", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.00107447, 6.42373e-07]; let f_int_t = [0, 1]; let psi_a = [1.1394, "
     "-0.0365562]; let psi_rhomolar_reducing = 5580; let psi_t = [0, 1]; let q_D = 2860117379.217243;"},
    {"R134a", 0, "constants", "",
     "let T_r = 374.18; let rho_r = 4978.830171000001; let p_r = 4059280; let epsilon_over_k = 299.363; let "
     "sigma_eta = 4.68932e-10;"},
    {"R134a", 0, "dilute", "collision_integral",
     "let C = 2.1357e-08; let a = [0.355404, -0.464337, 0.0257353]; let molar_mass = 0.102031; let t = [0, 1, 2];"},
    {"R134a", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 374.21; let a = [-2.06900719e-05, 3.56029549e-07, 2.11101816e-06, 1.39601415e-05, "
     "-4.5643502e-06, -3.51593275e-06]; let d1 = [1, 2, 2, 2, 2, 3]; let d2 = [0]; let f = [0.00021476332]; let g = "
     "[3.163695636]; let gamma = [0, 0, 0, 0, 0, 0]; let h = [0]; let l = [1, 1, 1, 1, 1, 1]; let p = [1, "
     "-0.0890173375, 0.100035295]; let q = [0, -1, -2]; let rhomolar_reduce = 5017.053; let t1 = [0, 6, 2, 0.5, -2, "
     "0]; let t2 = [0];"},
    {"R134a", 0, "initial_density", "Rainwater-Friend",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"},
    {"R134a", 1, "constants", "",
     "let T_r = 374.18; let rho_r = 4978.830171000001; let p_r = 4059280; let epsilon_over_k = 299.363; let "
     "sigma_eta = 4.68932e-10;"},
    {"R134a", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.0496; let R0 = 1.03; let gamma = 1.239; let qD = 1892020000; let zeta0 = 1.94e-10;"},
    {"R134a", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.0105248, 8.00982e-05]; let B = [1]; let T_reducing = 1; let m = [0]; let n = [0, 1];"},
    {"R134a", 1, "residual", "polynomial",
     "let B = [0.0037740609300000003, 0.010534223865, -0.002952794565, 0.00128672592]; let T_reducing = 1; let d = "
     "[1, 2, 3, 4]; let rhomass_reducing = 515.249968352; let t = [0, 0, 0, 0];"},
    {"R14", 0, "constants", "",
     "let T_r = 227.51; let rho_r = 7109.4194; let p_r = 3750000; let epsilon_over_k = 164.44; let sigma_eta = "
     "4.543e-10;"},
    {"R14", 0, "whole", "ECS",
     "let epsilon_over_k = 164.44; let psi_a = [1.10941, -0.0630268, 0]; let psi_rhomolar_reducing = 7109; let psi_t"
     " = [0, 1, 2]; let sigma_eta = 4.543e-10;"},
    {"R14", 1, "constants", "",
     "let T_r = 227.51; let rho_r = 7109.4194; let p_r = 3750000; let epsilon_over_k = 164.44; let sigma_eta = "
     "4.543e-10;"},
    {"R14", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.00119864, 1.90048e-07]; let f_int_t = [0, 1]; let psi_a = [1.0442, "
     "0]; let psi_rhomolar_reducing = 7109; let psi_t = [0, 1]; let q_D = 4413724919.008148;"},
    {"R141b", 0, "constants", "",
     "let T_r = 477.5; let rho_r = 3921.000000000001; let p_r = 4212000; let epsilon_over_k = 370.44; let sigma_eta "
     "= 5.493000000000001e-10;"},
    {"R141b", 0, "whole", "ECS",
     "let epsilon_over_k = 370.44; let psi_a = [0.92135, 0.041091, 0]; let psi_rhomolar_reducing = 3933; let psi_t ="
     " [0, 1, 2]; let sigma_eta = 5.493000000000001e-10;"},
    {"R141b", 1, "constants", "",
     "let T_r = 477.5; let rho_r = 3921.000000000001; let p_r = 4212000; let epsilon_over_k = 370.44; let sigma_eta "
     "= 5.493000000000001e-10;"},
    {"R141b", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.000521722, 2.92456e-06]; let f_int_t = [0, 1]; let psi_a = [1.0867,"
     " -0.0216469]; let psi_rhomolar_reducing = 3933; let psi_t = [0, 1]; let q_D = 1999999999.9999998;"},
    {"R142b", 0, "constants", "",
     "let T_r = 410.26; let rho_r = 4438; let p_r = 4055000; let epsilon_over_k = 278.2; let sigma_eta = "
     "5.362000000000001e-10;"},
    {"R142b", 0, "whole", "ECS",
     "let epsilon_over_k = 278.2; let psi_a = [0.9716, 0.019181, 0]; let psi_rhomolar_reducing = 4438; let psi_t = "
     "[0, 1, 2]; let sigma_eta = 5.362000000000001e-10;"},
    {"R142b", 1, "constants", "",
     "let T_r = 410.26; let rho_r = 4438; let p_r = 4055000; let epsilon_over_k = 278.2; let sigma_eta = "
     "5.362000000000001e-10;"},
    {"R142b", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.000940725, 9.88196e-07]; let f_int_t = [0, 1]; let psi_a = [1.0749,"
     " -0.0177916]; let psi_rhomolar_reducing = 4438; let psi_t = [0, 1]; let q_D = 1624288967.5044746;"},
    {"R143a", 1, "constants", "",
     "let T_r = 345.857; let rho_r = 5128.45; let p_r = 3761000; let epsilon_over_k = 267.1; let sigma_eta = "
     "5.025e-10;"},
    {"R143a", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.0010066, 1.3729e-06]; let f_int_t = [0, 1]; let psi_a = [1.1779, "
     "-0.20541, 0.06487, -0.006473]; let psi_rhomolar_reducing = 5128.45; let psi_t = [0, 1, 2, 3]; let q_D = "
     "1999999999.9999998;"},
    {"R152a", 0, "constants", "",
     "let T_r = 386.411; let rho_r = 5571.45; let p_r = 4520000;"},
    {"R152a", 0, "whole", "rhosr-CS",
     "let C = 0.86166; let c_liq = [0.6100913843, 0.4508958312, -0.017063, 0.000564]; let c_vap = [0, 1.2, "
     "-0.308598, 0.035317]; let rhosr_critical = -71960.49367077358; let x_crossover = 2;"},
    {"R152a", 1, "constants", "",
     "let T_r = 386.411; let rho_r = 5571.45; let p_r = 4520000;"},
    {"R152a", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.0487; let R0 = 1.03; let gamma = 1.239; let qD = 2288329519.45; let zeta0 = 1.894e-10;"},
    {"R152a", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.014942, 9.73283e-05]; let B = [1]; let T_reducing = 1; let m = [0]; let n = [0, 1];"},
    {"R152a", 1, "residual", "polynomial",
     "let B = [0.0106039395, 0.0136956435, -0.0062916315, 0.0019794274499999997]; let T_reducing = 386.411; let d = "
     "[1, 2, 3, 4]; let rhomass_reducing = 368; let t = [0, 0, 0, 0];"},
    {"R161", 0, "constants", "",
     "let T_r = 375.25; let rho_r = 6280; let p_r = 5010000;"},
    {"R161", 0, "dilute", "expression",
     "let Ceta = 0.14805732; let a0 = 0.2413; let a1 = -0.45; let epsilon_over_k = 320.39; let sigma = 0.4457; "
     "1e-6*Ceta*sqrt(T)/(sigma^2*exp(a0 + a1*ln(T/epsilon_over_k)))"},
    {"R161", 0, "higher_order", "expression",
     "let n = [-10.28373, 7.65563, 4.842, 0.42223]; let nd = [0.6666666667, 1.6666666667, 0.6666666667, "
     "4.6666666667]; let nt = [0.5, 0.5, 2.5, 0.5]; let p = [64.34983, 64.34983]; let pd = [1.6666666667, "
     "0.6666666667]; let pt = [0.5, 1.5]; let q = [10.99213, -1]; let qd = [0, 2]; let qt = [2, 2]; let T_red = "
     "375.25; let rho_red = 6283.9; let tau = T/T_red; let delta = Dmolar/rho_red; let simple = sum(i: "
     "n[i]*tau^nt[i]*delta^nd[i]); let num = sum(i: p[i]*tau^pt[i]*delta^pd[i]); let den = sum(i: "
     "q[i]*tau^qt[i]*delta^qd[i]); 1e-6*(simple + num/den)"},
    {"R161", 0, "initial_density", "expression",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.0125, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let bp = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5]; let Ceta = 0.14805732; let a0 = "
     "0.2413; let a1 = -0.45; let epsilon_over_k = 320.39; let etaB2red = 0.0533186; let sigma = 0.4457; let eta0 = "
     "1e-6*Ceta*sqrt(T)/(sigma^2*exp(a0 + a1*ln(T/epsilon_over_k))); let Tstar = T/epsilon_over_k; let Bstar = "
     "sum(i: b[i]*Tstar^bp[i]); eta0*Bstar*etaB2red*(Dmolar/1000)"},
    {"R161", 1, "constants", "",
     "let T_r = 375.25; let rho_r = 6280; let p_r = 5010000;"},
    {"R161", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.055; let R0 = 1.02; let T_ref = 562.875; let gamma = 1.239; let qD = 3221649484.536082; let "
     "zeta0 = 1.83e-10;"},
    {"R161", 1, "dilute", "expression",
     "let a = [7.96804, -12.5874, -26.3743, 16.9894, 127.545, -32.548]; let b = [5.406, -18.8331, 24.868, -9.14139, "
     "1]; let Tc = 375.25; let Tr = T/Tc; 1e-3*sum(i: a[i]*Tr^i)/sum(i: b[i]*Tr^i)"},
    {"R161", 1, "residual", "expression",
     "let B1 = [-8.41553, -39.7744, 106.179, -53.2351, 8.23094]; let B2 = [7.41456, 44.0586, -81.9833, 37.6052, "
     "-4.90293]; let d = [1, 2, 3, 4, 5]; let Tc = 375.25; let rhoc = 302.001; let Tr = T/Tc; let rhor = Dmass/rhoc;"
     " 1e-3*sum(i: (B1[i] + B2[i]*Tr)*rhor^d[i])"},
    {"R218", 0, "constants", "",
     "let T_r = 345.02; let rho_r = 3340.000000000001; let p_r = 2640000; let epsilon_over_k = 266.35; let sigma_eta"
     " = 5.8e-10;"},
    {"R218", 0, "whole", "ECS",
     "let epsilon_over_k = 266.35; let psi_a = [1.10225, -0.00550442, 0]; let psi_rhomolar_reducing = 3340; let "
     "psi_t = [0, 1, 2]; let sigma_eta = 5.8e-10;"},
    {"R218", 1, "constants", "",
     "let T_r = 345.02; let rho_r = 3340.000000000001; let p_r = 2640000; let epsilon_over_k = 266.35; let sigma_eta"
     " = 5.8e-10;"},
    {"R218", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.000892659, 1.14912e-06]; let f_int_t = [0, 1]; let psi_a = [1.2877,"
     " -0.0758811]; let psi_rhomolar_reducing = 3340; let psi_t = [0, 1]; let q_D = 917069412.9838686;"},
    {"R22", 1, "constants", "",
     "let T_r = 369.295; let rho_r = 6058.220000000001; let p_r = 4990000;"},
    {"R22", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.00077817, 1.2536e-06]; let f_int_t = [0, 1]; let psi_a = [1.075, "
     "-0.038574]; let psi_rhomolar_reducing = 6058.220000000001; let psi_t = [0, 1]; let q_D = 1999999999.9999998;"},
    {"R227ea", 0, "constants", "",
     "let T_r = 374.9; let rho_r = 3495; let p_r = 2925242.234115973; let epsilon_over_k = 289.34; let sigma_eta = "
     "5.746000000000001e-10;"},
    {"R227ea", 0, "whole", "ECS",
     "let epsilon_over_k = 289.34; let psi_a = [0.76758, 0.254482, -0.0533748]; let psi_rhomolar_reducing = 3370; "
     "let psi_t = [0, 1, 2]; let sigma_eta = 5.746000000000001e-10;"},
    {"R227ea", 1, "constants", "",
     "let T_r = 374.9; let rho_r = 3495; let p_r = 2925242.234115973; let epsilon_over_k = 289.34; let sigma_eta = "
     "5.746000000000001e-10;"},
    {"R227ea", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.00142313, 8.31496e-09]; let f_int_t = [0, 1]; let psi_a = [1.3122, "
     "-0.0874448]; let psi_rhomolar_reducing = 3370; let psi_t = [0, 1]; let q_D = 1999999999.9999998;"},
    {"R23", 0, "constants", "",
     "let T_r = 299.293; let rho_r = 7519.999999999999; let p_r = 4832000;"},
    {"R23", 0, "whole", "R23",
     ""},
    {"R23", 1, "constants", "",
     "let T_r = 299.293; let rho_r = 7519.999999999999; let p_r = 4832000;"},
    {"R23", 1, "whole", "R23",
     ""},
    {"R236ea", 0, "constants", "",
     "let T_r = 412.44; let rho_r = 3716.16644216198; let p_r = 3415700.7078681667; let epsilon_over_k = 318.33; let"
     " sigma_eta = 5.604e-10;"},
    {"R236ea", 0, "whole", "ECS",
     "let epsilon_over_k = 318.33; let psi_a = [1.12216, -0.0273101, 0]; let psi_rhomolar_reducing = 3703; let psi_t"
     " = [0, 1, 2]; let sigma_eta = 5.604e-10;"},
    {"R236ea", 1, "constants", "",
     "let T_r = 412.44; let rho_r = 3716.16644216198; let p_r = 3415700.7078681667; let epsilon_over_k = 318.33; let"
     " sigma_eta = 5.604e-10;"},
    {"R236ea", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.00170267, -4.91063e-07]; let f_int_t = [0, 1]; let psi_a = [0.9617,"
     " 0.0337897]; let psi_rhomolar_reducing = 3703; let psi_t = [0, 1]; let q_D = 1999999999.9999998;"},
    {"R236fa", 0, "constants", "",
     "let T_r = 398.07; let rho_r = 3626; let p_r = 3200000; let epsilon_over_k = 307.24; let sigma_eta = 5.644e-10;"},
    {"R236fa", 0, "whole", "ECS",
     "let epsilon_over_k = 307.24; let psi_a = [1.10195, -0.0294253, 0]; let psi_rhomolar_reducing = 3626; let psi_t"
     " = [0, 1, 2]; let sigma_eta = 5.644e-10;"},
    {"R236fa", 1, "constants", "",
     "let T_r = 398.07; let rho_r = 3626; let p_r = 3200000; let epsilon_over_k = 307.24; let sigma_eta = 5.644e-10;"},
    {"R236fa", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.00100946, 1.21255e-06]; let f_int_t = [0, 1]; let psi_a = [1.1627, "
     "-0.0437246]; let psi_rhomolar_reducing = 3626; let psi_t = [0, 1]; let q_D = 1999999999.9999998;"},
    {"R245fa", 0, "constants", "",
     "let T_r = 427.01; let rho_r = 3875; let p_r = 3651000;"},
    {"R245fa", 0, "dilute", "expression",
     "let s = [0.250746, -0.6031, 0.271008]; let sp = [0, 1, 2]; let Ceta = 0.2472694; let epsilon_over_k = 258.15; "
     "let sigma = 0.588; let Ts = T/epsilon_over_k; let lnS = sum(i: s[i]*ln(Ts)^sp[i]); "
     "1e-6*Ceta*sqrt(T)/(sigma^2*exp(lnS))"},
    {"R245fa", 0, "higher_order", "expression",
     "let n = [0.83502935, 10.245205, 0.00023356206]; let nd = [5.6666666666667, 2.6666666666667, 12.6666666666667];"
     " let nt = [0.5, -0.5, -2.5]; let T_red = 427.01; let rho_red = 3875; let tau = T/T_red; let delta = "
     "Dmolar/rho_red; 1e-6*sum(i: n[i]*tau^nt[i]*delta^nd[i])"},
    {"R245fa", 0, "initial_density", "expression",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.0125, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let bp = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5]; let s = [0.250746, -0.6031, "
     "0.271008]; let sp = [0, 1, 2]; let Ceta = 0.2472694; let epsilon_over_k = 258.15; let etaB2red = 0.12242852; "
     "let sigma = 0.588; let Ts = T/epsilon_over_k; let lnS = sum(i: s[i]*ln(Ts)^sp[i]); let eta0 = "
     "1e-6*Ceta*sqrt(T)/(sigma^2*exp(lnS)); let Bstar = sum(i: b[i]*Ts^bp[i]); eta0*Bstar*etaB2red*(Dmolar/1000)"},
    {"R245fa", 1, "constants", "",
     "let T_r = 427.01; let rho_r = 3875; let p_r = 3651000;"},
    {"R245fa", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.06; let R0 = 1.02; let T_ref = 640.515; let gamma = 1.239; let qD = 1597444089.456869; let zeta0"
     " = 2.04e-10;"},
    {"R245fa", 1, "dilute", "expression",
     "let A = [-0.0143644, 0.03872622]; let Tc = 427.01; let Tr = T/Tc; sum(i: A[i]*Tr^i)"},
    {"R245fa", 1, "residual", "expression",
     "let B1 = [-0.0120505, 0.0652392, -0.0501653, 0.0176338, -0.00219652]; let B2 = [0.00937193, -0.0397844, "
     "0.0355883, -0.0141777, 0.00230154]; let d = [1, 2, 3, 4, 5]; let Tc = 427.01; let rhoc = 519.435768; let Tr = "
     "T/Tc; let rhor = Dmass/rhoc; sum(i: (B1[i] + B2[i]*Tr)*rhor^d[i])"},
    {"R32", 0, "constants", "",
     "let T_r = 351.255; let rho_r = 8150.084599999999; let p_r = 5782000;"},
    {"R32", 0, "dilute", "expression",
     "let m = [0.896478, -0.595706, 1]; let mp = [0, 1, 2]; let n = [0.577885, 10.2498, -4.95882, 14.1485, "
     "-0.816434]; let np = [0, 1, 2, 3, 4]; let T_red = 351.255; let Tr = T/T_red; let eta0 = sum(i: "
     "n[i]*Tr^np[i])/sum(i: m[i]*Tr^mp[i]); 1e-6*eta0"},
    {"R32", 0, "higher_order", "expression",
     "let c = [1.24655, 8.85264, 0.587282, 2.81507e-06, 4.4106]; let cd = [0, 1, 4, 14, 2]; let ct = [0, 0, -1, -1, "
     "-2]; let T_red = 351.255; let rho_red = 8150.0846; let tau = T/T_red; let delta = Dmolar/rho_red; "
     "1e-6*tau^0.5*delta^(2/3)*sum(i: c[i]*tau^ct[i]*delta^cd[i])"},
    {"R32", 0, "initial_density", "expression",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.0125, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let bp = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5]; let m = [0.896478, -0.595706, 1];"
     " let mp = [0, 1, 2]; let n = [0.577885, 10.2498, -4.95882, 14.1485, -0.816434]; let np = [0, 1, 2, 3, 4]; let "
     "T_red = 351.255; let epsilon_over_k = 290; let etaB2red = 0.6022137; let sigma = 0.411; let Tr = T/T_red; let "
     "eta0 = sum(i: n[i]*Tr^np[i])/sum(i: m[i]*Tr^mp[i]); let Ts = T/epsilon_over_k; let Bstar = sum(i: "
     "b[i]*Ts^bp[i]); let Beta = Bstar*etaB2red*sigma^3; 1e-6*eta0*Beta*(Dmolar/1000)"},
    {"R32", 1, "constants", "",
     "let T_r = 351.255; let rho_r = 8150.084599999999; let p_r = 5782000;"},
    {"R32", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.000436654, 1.78134e-06]; let f_int_t = [0, 1]; let psi_a = [1.2942,"
     " -0.0924549]; let psi_rhomolar_reducing = 8150; let psi_t = [0, 1]; let q_D = 1999999999.9999998;"},
    {"R404A", 0, "constants", "",
     "let T_r = 345.27; let rho_r = 4939.999999999999; let p_r = 3734800; let epsilon_over_k = 1e+99; let sigma_eta "
     "= 1e+99;"},
    {"R404A", 0, "dilute", "powers_of_T",
     "let a = [9.766e-07, 3.676e-08, 2.938e-12]; let t = [0, 1, 2];"},
    {"R404A", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 345.27; let a = [1.08968786472e-06, 4.152109565230651e-05, -4.710175334443676e-05, "
     "4.588082670553865e-05, -2.2593706031401724e-05, 4.4806744468118286e-06]; let d1 = [1, 2, 3, 4, 5, 6]; let d2 ="
     " [0]; let f = [0]; let g = [1]; let gamma = [0, 0, 0, 0, 0, 0]; let h = [0]; let l = [1, 1, 1, 1, 1, 1]; let p"
     " = [1]; let q = [0]; let rhomolar_reduce = 4939.999999999999; let t1 = [0, 0, 0, 0, 0, 0]; let t2 = [0];"},
    {"R404A", 1, "constants", "",
     "let T_r = 345.27; let rho_r = 4939.999999999999; let p_r = 3734800; let epsilon_over_k = 1e+99; let sigma_eta "
     "= 1e+99;"},
    {"R404A", 1, "critical", "None",
     ""},
    {"R404A", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.008624, 7.36e-05]; let B = [1]; let T_reducing = 1; let m = [0]; let n = [0, 1];"},
    {"R404A", 1, "residual", "polynomial",
     "let B = [0.01553528451384, 0.0059724353152729795, -0.0030186820979668776, 0.0010847310542822014]; let "
     "T_reducing = 345.27; let d = [1, 2, 3, 4]; let rhomass_reducing = 482.162772; let t = [0, 0, 0, 0];"},
    {"R407C", 0, "constants", "",
     "let T_r = 359.345; let rho_r = 5260.000046401775; let p_r = 4631700; let epsilon_over_k = 1e+99; let sigma_eta"
     " = 1e+99;"},
    {"R407C", 0, "dilute", "powers_of_T",
     "let a = [-1.507e-06, 4.894e-08, -9.305e-12]; let t = [0, 1, 2];"},
    {"R407C", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 359.345; let a = [-1.3775231957200001e-06, 6.0179007998135324e-05, -8.911399521418381e-05, "
     "7.350962141560484e-05, -2.788808852966893e-05, 4.133412533885438e-06]; let d1 = [1, 2, 3, 4, 5, 6]; let d2 = "
     "[0]; let f = [0]; let g = [1]; let gamma = [0, 0, 0, 0, 0, 0]; let h = [0]; let l = [1, 1, 1, 1, 1, 1]; let p "
     "= [1]; let q = [0]; let rhomolar_reduce = 5260.000046401775; let t1 = [0, 0, 0, 0, 0, 0]; let t2 = [0];"},
    {"R407C", 1, "constants", "",
     "let T_r = 359.345; let rho_r = 5260.000046401775; let p_r = 4631700; let epsilon_over_k = 1e+99; let sigma_eta"
     " = 1e+99;"},
    {"R407C", 1, "critical", "None",
     ""},
    {"R407C", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.009628, 7.638e-05]; let B = [1]; let T_reducing = 1; let m = [0]; let n = [0, 1, 2];"},
    {"R407C", 1, "residual", "polynomial",
     "let B = [0.012310650021, 0.010203909009044946, -0.004579223187488973, 0.001219101484546316]; let T_reducing = "
     "359.345; let d = [1, 2, 3, 4]; let rhomass_reducing = 453.43094; let t = [0, 0, 0, 0];"},
    {"R410A", 0, "constants", "",
     "let T_r = 344.494; let rho_r = 6323.999999999999; let p_r = 4901200; let epsilon_over_k = 1e+99; let sigma_eta"
     " = 1e+99;"},
    {"R410A", 0, "dilute", "powers_of_T",
     "let a = [-2.695e-06, 5.85e-08, -2.129e-11]; let t = [0, 1, 2];"},
    {"R410A", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 344.4943434; let a = [4.1528450396712e-06, 1.2187385701457372e-05, 1.2660855545258757e-05, "
     "-1.0753223728015742e-05, 1.9206178288211474e-06, 3.6793471063956824e-07]; let d1 = [1, 2, 3, 4, 5, 6]; let d2 "
     "= [0]; let f = [0]; let g = [1]; let gamma = [0, 0, 0, 0, 0, 0]; let h = [0]; let l = [1, 1, 1, 1, 1, 1]; let "
     "p = [1]; let q = [0]; let rhomolar_reduce = 6323.999999999999; let t1 = [0, 0, 0, 0, 0, 0]; let t2 = [0];"},
    {"R410A", 1, "constants", "",
     "let T_r = 344.494; let rho_r = 6323.999999999999; let p_r = 4901200; let epsilon_over_k = 1e+99; let sigma_eta"
     " = 1e+99;"},
    {"R410A", 1, "critical", "None",
     ""},
    {"R410A", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.008872, 7.41e-05]; let B = [1]; let T_reducing = 1; let m = [0]; let n = [0, 1, 2];"},
    {"R410A", 1, "residual", "polynomial",
     "let B = [0.016414915288896, -0.0019058593303886919, 0.00420061845936278, -0.0001644950202819914]; let "
     "T_reducing = 344.494; let d = [1, 2, 3, 4]; let rhomass_reducing = 459.0300696; let t = [0, 0, 0, 0];"},
    {"R507A", 0, "constants", "",
     "let T_r = 343.765; let rho_r = 4964.029650250053; let p_r = 3704900; let epsilon_over_k = 1e+99; let sigma_eta"
     " = 1e+99;"},
    {"R507A", 0, "dilute", "powers_of_T",
     "let a = [-2.53e-06, 5.626e-08, -2.323e-11]; let t = [0, 1, 2];"},
    {"R507A", 0, "higher_order", "modified_Batschinski_Hildebrand",
     "let T_reduce = 343.765; let a = [2.60484792e-07, 5.380047201384e-05, -7.967886221772443e-05, "
     "8.183382443771656e-05, -3.9504517246163185e-05, 7.366291094257731e-06]; let d1 = [1, 2, 3, 4, 5, 6]; let d2 = "
     "[0]; let f = [0]; let g = [1]; let gamma = [0, 0, 0, 0, 0, 0]; let h = [0]; let l = [1, 1, 1, 1, 1, 1]; let p "
     "= [1]; let q = [0]; let rhomolar_reduce = 4964.029650250053; let t1 = [0, 0, 0, 0, 0, 0]; let t2 = [0];"},
    {"R507A", 1, "constants", "",
     "let T_r = 343.765; let rho_r = 4964.029650250053; let p_r = 3704900; let epsilon_over_k = 1e+99; let sigma_eta"
     " = 1e+99;"},
    {"R507A", 1, "critical", "None",
     ""},
    {"R507A", 1, "dilute", "ratio_of_polynomials",
     "let A = [-0.008656, 7.383e-05]; let B = [1]; let T_reducing = 1; let m = [0]; let n = [0, 1, 2];"},
    {"R507A", 1, "residual", "polynomial",
     "let B = [0.013735812600000001, 0.00738130916394, -0.004306582229626043, 0.0015131427920482105]; let T_reducing"
     " = 343.765; let d = [1, 2, 3, 4]; let rhomass_reducing = 490.74; let t = [0, 0, 0, 0];"},
    {"RC318", 0, "constants", "",
     "let T_r = 388.38; let rho_r = 3099.38; let p_r = 2777500; let epsilon_over_k = 299.76; let sigma_eta = "
     "5.947e-10;"},
    {"RC318", 0, "whole", "ECS",
     "let epsilon_over_k = 299.76; let psi_a = [1.21141, -0.0337573, 0]; let psi_rhomolar_reducing = 3099; let psi_t"
     " = [0, 1, 2]; let sigma_eta = 5.947e-10;"},
    {"RC318", 1, "constants", "",
     "let T_r = 388.38; let rho_r = 3099.38; let p_r = 2777500; let epsilon_over_k = 299.76; let sigma_eta = "
     "5.947e-10;"},
    {"RC318", 1, "whole", "ECS",
     "let f_int_T_reducing = 1; let f_int_a = [0.00135697, -1.11635e-07]; let f_int_t = [0, 1]; let psi_a = [1.5249,"
     " -0.147564]; let psi_rhomolar_reducing = 3099; let psi_t = [0, 1]; let q_D = 2808318238.622801;"},
    {"sulfur_hexafluoride", 0, "constants", "",
     "let T_r = 318.7232; let rho_r = 5082.317411198119; let p_r = 3754983; let epsilon_over_k = 215; let sigma_eta "
     "= 5.205e-10;"},
    {"sulfur_hexafluoride", 0, "dilute", "powers_of_T",
     "let a = [0.000118561, -8.948633138369e-05, 2.3325614004395282e-05, -2.191287992665495e-06, "
     "7.69887476029357e-08]; let t = [0, 0.25, 0.5, 0.75, 1];"},
    {"sulfur_hexafluoride", 0, "higher_order", "friction_theory",
     "let Aa = [-6.87811e-07, 8.22661e-07, -3.54867e-07]; let Aaa = [9.99563e-11, -9.64167e-12, -7.54196e-12]; let "
     "Aaaa = [0, -5.69402e-14, 2.9219e-14]; let Adrdr = [-8.98256e-11, -8.49428e-11, 0]; let Ai = [5.38783e-08, "
     "1.63805e-09, -2.0816e-08]; let Aii = [-8.53432e-09, 1.14404e-08, -5.65762e-09]; let Ar = [1.72737e-07, "
     "-2.02448e-07, 1.95952e-07]; let Arrr = [0, 0, 2.2798e-14]; let Na = 1; let Naa = 3; let Naaa = 1; let Nii = 3;"
     " let Nr = 1; let Nrr = 3; let Nrrr = 1; let T_reduce = 318.7232; let c1 = 1; let c2 = 1;"},
    {"sulfur_hexafluoride", 1, "constants", "",
     "let T_r = 318.7232; let rho_r = 5082.317411198119; let p_r = 3754983; let epsilon_over_k = 215; let sigma_eta "
     "= 5.205e-10;"},
    {"sulfur_hexafluoride", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.052; let R0 = 1.01; let gamma = 1.2415; let qD = 2857000000; let zeta0 = 1.9e-10;"},
    {"sulfur_hexafluoride", 1, "dilute", "ratio_of_polynomials",
     "let A = [1461.86, -18.5394, 0.0777891, 2.41059e-05]; let B = [29661.7, 505.67, 1]; let T_reducing = 1; let m ="
     " [0, 1, 2]; let n = [0, 1, 2, 3];"},
    {"sulfur_hexafluoride", 1, "residual", "polynomial",
     "let B = [-0.0283746, 0.0352768, 0.0207472, -0.0433053, -0.0055718, 0.0512084, 0.0053289, -0.0290262, "
     "-0.00161688, 0.00598438]; let T_reducing = 318.7232; let d = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5]; let "
     "rhomass_reducing = 742.297; let t = [0, -1, 0, -1, 0, -1, 0, -1, 0, -1];"},
    {"tetrahydrofuran", 0, "constants", "",
     "let T_r = 540.2; let rho_r = 4400; let p_r = 5304500;"},
    {"tetrahydrofuran", 0, "dilute", "expression",
     "let m = [0.983801, -0.402682, 1]; let mp = [0, 1, 2]; let n = [0.686304, 11.1787, -0.638708, 13.5305, "
     "-0.739109]; let np = [0, 1, 2, 3, 4]; let Tc = 540.2; let Tr = T/Tc; 1e-6*sum(i: n[i]*Tr^np[i])/sum(i: "
     "m[i]*Tr^mp[i])"},
    {"tetrahydrofuran", 0, "higher_order", "expression",
     "let Tc = 540.2; let f0 = -7.84462985; let f1 = 11.030973567; let f2 = -1.5885914893; let f3 = 96.193104071; "
     "let f4 = 33.039653165; let f5 = 11.207063543; let f6 = -6.693194542; let rhoc = 317.265168; let Tr = T/Tc; let"
     " rhor = Dmass/rhoc; 1e-6*rhor^(2/3)*Tr^0.5*(f0 + f1*Tr + f2*rhor + (f3 + f4*Tr)/(f5 + f6*rhor + rhor^2))"},
    {"tetrahydrofuran", 0, "initial_density", "expression",
     "let d = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let e = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5]; let m = [0.983801, -0.402682, 1]; "
     "let mp = [0, 1, 2]; let n = [0.686304, 11.1787, -0.638708, 13.5305, -0.739109]; let np = [0, 1, 2, 3, 4]; let "
     "M = 0.07210572; let N_A = 6.02214076e+23; let Tc = 540.2; let epsilon_over_k = 428.92; let sigma = 4.94e-10; "
     "let Tr = T/Tc; let eta0 = 1e-6*sum(i: n[i]*Tr^np[i])/sum(i: m[i]*Tr^mp[i]); let Tstar = T/epsilon_over_k; let "
     "Bstar = sum(i: d[i]*Tstar^e[i]); eta0*Bstar*N_A*sigma^3*Dmass/M"},
    {"tetrahydrofuran", 1, "constants", "",
     "let T_r = 540.2; let rho_r = 4400; let p_r = 5304500;"},
    {"tetrahydrofuran", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.057; let R0 = 1.02; let T_ref = 810.3; let gamma = 1.239; let qD = 1669449081.803005; let zeta0 "
     "= 2.07e-10;"},
    {"tetrahydrofuran", 1, "dilute", "expression",
     "let a = [-1.94973, 19.5154, -63.3241, 87.1979, 12.5447, -7.42725, 0.933011]; let b = [0.0360636, 0.13434, 1]; "
     "let Tc = 540.2; let Tr = T/Tc; 1e-3*sum(i: a[i]*Tr^i)/sum(i: b[i]*Tr^i)"},
    {"tetrahydrofuran", 1, "residual", "expression",
     "let B1 = [0.0137024, 0.0417645, -0.0442346, 0.0198436, -0.00278328]; let B2 = [0.00767387, -0.0491144, "
     "0.0579725, -0.0284934, 0.00495863]; let d = [1, 2, 3, 4, 5]; let Tc = 540.2; let rhoc = 317.265168; let Tr = "
     "T/Tc; let rhor = Dmass/rhoc; sum(i: (B1[i] + B2[i]*Tr)*rhor^d[i])"},
    {"toluene", 0, "constants", "",
     "let T_r = 591.75; let rho_r = 3169; let p_r = 4126000; let epsilon_over_k = 472; let sigma_eta = 5.24e-10;"},
    {"toluene", 0, "dilute", "collision_integral",
     "let C = 2.1357e-08; let a = [0.40108, -0.476409, 0.069442]; let molar_mass = 0.09213842; let t = [0, 1, 3];"},
    {"toluene", 0, "higher_order", "Toluene",
     ""},
    {"toluene", 0, "initial_density", "Rainwater-Friend",
     "let b = [-19.572881, 219.73999, -1015.3226, 2471.01251, -3375.1717, 2491.6597, -787.26086, 14.085455, "
     "-0.34664158]; let t = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, -2.5, -5.5];"},
    {"toluene", 1, "constants", "",
     "let T_r = 591.75; let rho_r = 3169; let p_r = 4126000; let epsilon_over_k = 472; let sigma_eta = 5.24e-10;"},
    {"toluene", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.05; let qD = 1613000000; let zeta0 = 2.2e-10;"},
    {"toluene", 1, "dilute", "ratio_of_polynomials",
     "let A = [0.0058808, -6.1693e-05, 3.4151e-07, -3.042e-10, 1.2868e-13, -2.1303e-17]; let B = [1]; let T_reducing"
     " = 1; let m = [0]; let n = [0, 1, 2, 3, 4, 5];"},
    {"toluene", 1, "residual", "polynomial",
     "let B = [-0.051853, 0.0517449, 0.133846, -0.121902, -0.120446, 0.137748, 0.0530211, -0.0732792, -0.0100604, "
     "0.0172914, 0.000633457, -0.00138585]; let T_reducing = 591.75; let d = [1, 1, 2, 2, 3, 3, 4, 4, 5, 5, 6, 6]; "
     "let rhomass_reducing = 291.992; let t = [0, -1, 0, -1, 0, -1, 0, -1, 0, -1, 0, -1];"},
    {"water", 0, "constants", "",
     "let T_r = 647.096; let rho_r = 17873.72799560906; let p_r = 22064000;"},
    {"water", 0, "whole", "Water",
     ""},
    {"water", 1, "constants", "",
     "let T_r = 647.096; let rho_r = 17873.72799560906; let p_r = 22064000;"},
    {"water", 1, "whole", "Water",
     ""},
    {"xenon", 0, "constants", "",
     "let T_r = 289.733; let rho_r = 8400; let p_r = 5842000;"},
    {"xenon", 0, "dilute", "expression",
     "let a = [0.9652514, -0.05237199, -0.06758414, 0.02855787, 0.01002789, -0.009639621, 0.00132977, 0.001114305, "
     "-0.0005992234, 0.0001224218, -9.584978e-06]; let p = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]; let T_ref = 298.15; "
     "let eta_ref = 23.0183; let L = ln(T/T_ref); 1e-6*eta_ref*exp(sum(i: a[i]*L^p[i]))"},
    {"xenon", 0, "higher_order", "expression",
     "let d = [0, 4, 12, 0, 1]; let n = [1, 1.396328251, 0.0005418871011, 4.478809952, 24.91698858]; let t = [1, 1, "
     "-1, -2, -2]; let Tc = 289.733; let rhoc = 8400; let Tr = T/Tc; let rhor = Dmolar/rhoc; "
     "1e-6*rhor^(2/3)*Tr^0.5*sum(i: n[i]*Tr^t[i]*rhor^d[i])"},
    {"xenon", 0, "initial_density", "expression",
     "let a = [0.9652514, -0.05237199, -0.06758414, 0.02855787, 0.01002789, -0.009639621, 0.00132977, 0.001114305, "
     "-0.0005992234, 0.0001224218, -9.584978e-06]; let b = [-19.572881, 219.73999, -1015.3226, 2471.0125, "
     "-3375.1717, 2491.6597, -787.26086, 14.085455, -0.34664158]; let e = [0, -0.25, -0.5, -0.75, -1, -1.25, -1.5, "
     "-2.5, -5.5]; let p = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]; let N_A = 6.02214076e+23; let T_ref = 298.15; let "
     "epsilon_over_k = 250; let eta_ref = 23.0183; let sigma = 3.96e-10; let L = ln(T/T_ref); let eta0 = "
     "1e-6*eta_ref*exp(sum(i: a[i]*L^p[i])); let Tstar = T/epsilon_over_k; let Bstar = sum(i: b[i]*Tstar^e[i]); "
     "eta0*Bstar*N_A*sigma^3*Dmolar"},
    {"xenon", 1, "constants", "",
     "let T_r = 289.733; let rho_r = 8400; let p_r = 5842000;"},
    {"xenon", 1, "critical", "simplified_Olchowy_Sengers",
     "let GAMMA = 0.058; let R0 = 1.02; let T_ref = 434.6; let gamma = 1.239; let qD = 2087682672.2338204; let zeta0"
     " = 1.82e-10;"},
    {"xenon", 1, "dilute", "expression",
     "let b = [0.96552, -0.0512353, -0.0670913, 0.0288938, 0.00925546, -0.00972175, 0.00169364, 0.000996803, "
     "-0.000610466, 0.000133327, -1.09858e-05]; let p = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]; let T_ref = 298.15; let"
     " lambda_ref = 5.4666; let L = ln(T/T_ref); 1e-3*lambda_ref*exp(sum(i: b[i]*L^p[i]))"},
    {"xenon", 1, "residual", "expression",
     "let B1 = [0.00694552, 0.00876111, -0.01199, 0.00684476, -0.00102229]; let B2 = [-7.32747e-05, -0.00268366, "
     "0.00563598, -0.00314076, 0.000605394]; let d = [1, 2, 3, 4, 5]; let Tc = 289.733; let rhoc = 8400; let Tr = "
     "T/Tc; let rhor = Dmolar/rhoc; sum(i: (B1[i] + B2[i]*Tr)*rhor^d[i])"},
}};
// clang-format on

}  // namespace binodal::detail
