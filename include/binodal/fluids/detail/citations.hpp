// The papers that the built-in models come from.
#pragma once

#include <string_view>

namespace binodal::detail::cited {

inline constexpr std::string_view shokouhi_parsafar = "M. Shokouhi and G. A. Parsafar, Fluid Phase Equilib. (2007)";
inline constexpr std::string_view mendez = "Mendez, Vazquez and Herrera (2015)";
inline constexpr std::string_view sadus = "R. J. Sadus, Phys. Chem. Chem. Phys. 4 (2002) 919";
inline constexpr std::string_view parsafar_khanpour =
    "G. A. Parsafar, M. Khanpour and A. A. Mohammadi, Chem. Phys. 326 (2006) 527";
inline constexpr std::string_view kermanpour =
    "F. Kermanpour, G. A. Parsafar and G. A. Mansoori, Int. J. Thermophys. (2004)";
inline constexpr std::string_view redlich_kwong = "O. Redlich and J. N. S. Kwong, Chem. Rev. 44 (1949) 233";
inline constexpr std::string_view soave = "G. Soave, Chem. Eng. Sci. 27 (1972) 1197";
inline constexpr std::string_view peng_robinson = "D.-Y. Peng and D. B. Robinson, Ind. Eng. Chem. Fundam. 15 (1976) 59";
inline constexpr std::string_view peneloux = "A. Peneloux, E. Rauzy and R. Freze, Fluid Phase Equilib. 8 (1982) 7";
inline constexpr std::string_view twu =
    "C. H. Twu, D. Bluck, J. R. Cunningham and J. E. Coon, Fluid Phase Equilib. 69 (1991) 33";
inline constexpr std::string_view gross_sadowski_2001 = "J. Gross and G. Sadowski, Ind. Eng. Chem. Res. 40 (2001) 1244";
inline constexpr std::string_view gross_sadowski_2002 = "J. Gross and G. Sadowski, Ind. Eng. Chem. Res. 41 (2002) 5510";
inline constexpr std::string_view gross_vrabec =
    "J. Gross, AIChE J. 51 (2005) 2556; J. Gross and J. Vrabec, AIChE J. 52 (2006) 1194 and J. Phys. Chem. B 112 "
    "(2008) 51";
inline constexpr std::string_view huron_vidal = "M.-J. Huron and J. Vidal, Fluid Phase Equilib. 3 (1979) 255";
inline constexpr std::string_view wong_sandler = "D. S. H. Wong and S. I. Sandler, AIChE J. 38 (1992) 671";
inline constexpr std::string_view kontogeorgis =
    "G. M. Kontogeorgis, I. V. Yakoumis, H. Meijer, E. Hendriks and T. Moorwood, Fluid Phase Equilib. 158 (1999) 201";
inline constexpr std::string_view parsafar_mason = "G. A. Parsafar and E. A. Mason, J. Phys. Chem. 97 (1993) 9048";
inline constexpr std::string_view tsonopoulos = "Tsonopoulos (1974), for the built-in second virial coefficients";
inline constexpr std::string_view johnson = "J. K. Johnson, J. A. Zollweg and K. E. Gubbins, Mol. Phys. 78 (1993) 591";
inline constexpr std::string_view kolafa_nezbeda = "J. Kolafa and I. Nezbeda, Fluid Phase Equilib. 100 (1994) 1";
inline constexpr std::string_view thol =
    "M. Thol, G. Rutkai, A. Koester, R. Lustig, R. Span and J. Vrabec, J. Phys. Chem. Ref. Data 45 (2016) 023101";
inline constexpr std::string_view kunz_wagner = "O. Kunz and W. Wagner, J. Chem. Eng. Data 57 (2012) 3032";
inline constexpr std::string_view eppr78 =
    "E-PPR78: J.-N. Jaubert, J.-W. Qian, S. Lasala and R. Privat, Fluid Phase Equilib. 560 (2022) 113456";
inline constexpr std::string_view knapp =
    "Peng-Robinson's kij of H. Knapp and co-workers, DECHEMA Chemistry Data Series VI (1982), as ChemSep lists it";
inline constexpr std::string_view cpa_kij =
    "The kij of CPA as thermopack lists it: O. Wilhelmsen and co-workers, Ind. Eng. Chem. Res. 56 (2017) 3503";
inline constexpr std::string_view mathews = "J. F. Mathews, Chem. Rev. 72 (1972) 71, and the NIST-JANAF tables";

}  // namespace binodal::detail::cited
