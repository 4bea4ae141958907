#!/usr/bin/env python3
"""Writes the one table of the built-in fluids' names. `./build.sh fluids` runs it.

The CAS numbers, the InChI and some spellings come from CoolProp's PyPI package, and the other names from the list below.
include/binodal/core/detail/fluid_names.hpp has the rules that make further spellings of them, such as HFC-134a of R134a.
"""

import json

from CoolProp.CoolProp import get_fluid_param_string, get_global_param_string
from reference_fluids import FORMULAS, header, hill_formula, key_of, name_of, table

# Common and systematic names, refrigerant numbers, and the gas industry's short forms. A line may go on with its fluid's name.
NAMES = """
1_butene: but-1-ene | 1-butylene | 1-C4=
acetone: propan-2-one | 2-propanone | propanone | dimethyl ketone | CH3COCH3
air: dry air
ammonia: azane
benzene: benzol
carbon_dioxide: carbonic anhydride
carbonyl_sulfide: carbon oxysulfide | carbon oxide sulfide | OCS
chlorine: dichlorine
cis_2_butene: (Z)-2-butene | (Z)-but-2-ene | cis-but-2-ene | cis-butene | c-2-butene | c-2-C4=
cyclohexane: c-hexane | cyclo-C6
cyclopentane: c-pentane | cyclo-C5
cyclopropane: RC270
deuterium: dideuterium | normal deuterium
dichloroethane: R150 | ethylene dichloride
diethyl_ether: R610 | ethoxyethane | ethyl ether | 1,1'-oxybisethane
dimethyl_carbonate: methyl carbonate | carbonic acid dimethyl ester
dimethyl_ether: RE170 | methoxymethane | methyl ether | oxybismethane | CH3OCH3
ethane: C2
ethanol: ethyl alcohol | EtOH | CH3CH2OH
ethylbenzene: phenylethane
ethylene: ethene | C2=
ethylene_oxide: oxirane | epoxyethane | 1,2-epoxyethane
fluorine: difluorine
heavy_water: deuterium oxide | water-d2
helium: helium-4 | He-4 | 4He
HFE143m: trifluoromethoxymethane | methyl trifluoromethyl ether | trifluoromethyl methyl ether
hydrogen: dihydrogen | normal hydrogen | n-hydrogen
hydrogen_chloride: chlorane
hydrogen_sulfide: sulfane | dihydrogen sulfide
isobutane: 2-methylpropane | methylpropane | i-butane | iC4 | iso-C4 | i-C4H10 | iso-C4H10
isobutene: 2-methylpropene | isobutylene | iC4=
isohexane: 2-methylpentane | iC6 | iso-C6 | i-C6H14
isopentane: 2-methylbutane | methylbutane | iC5 | iso-C5 | i-C5H12 | iso-C5H12
krypton: R784
m_xylene: 1,3-dimethylbenzene | 1,3-xylene | meta-xylene
methane: C1
methanol: methyl alcohol | MeOH
methyl_linoleate: methyl (9Z,12Z)-octadeca-9,12-dienoate | linoleic acid methyl ester
methyl_linolenate: methyl (9Z,12Z,15Z)-octadeca-9,12,15-trienoate | linolenic acid methyl ester
methyl_oleate: methyl (Z)-octadec-9-enoate | methyl cis-9-octadecenoate | oleic acid methyl ester
methyl_palmitate: methyl hexadecanoate | palmitic acid methyl ester
methyl_stearate: methyl octadecanoate | stearic acid methyl ester
n_butane: C4 | nC4 | normal butane
n_decane: C10 | nC10
n_dodecane: nC12
n_heptane: C7 | nC7
n_hexane: C6 | nC6
n_nonane: C9 | nC9
n_octane: C8 | nC8
n_pentane: C5 | nC5 | normal pentane
n_perfluorobutane: R31-10 | decafluorobutane | 1,1,1,2,2,3,3,4,4,4-decafluorobutane
n_perfluorohexane: R51-14 | tetradecafluorohexane | 1,1,1,2,2,3,3,4,4,5,5,6,6,6-tetradecafluorohexane
n_perfluoropentane: R41-12 | dodecafluoropentane | 1,1,1,2,2,3,3,4,4,5,5,5-dodecafluoropentane
n_undecane: nC11
neopentane: 2,2-dimethylpropane | dimethylpropane | neo-C5 | neo-C5H12 | R601b
nitric_oxide: nitrogen monoxide
nitrogen: dinitrogen
nitrous_oxide: R744A | dinitrogen monoxide | dinitrogen oxide
Novec649: FK-5-1-12 | perfluoro(2-methyl-3-pentanone) | 1,1,1,2,2,4,5,5,5-nonafluoro-4-(trifluoromethyl)pentan-3-one
Novec649: 1,1,1,2,2,4,5,5,5-nonafluoro-4-(trifluoromethyl)-3-pentanone
o_xylene: 1,2-dimethylbenzene | 1,2-xylene | ortho-xylene
oxygen: dioxygen
p_xylene: 1,4-dimethylbenzene | 1,4-xylene | para-xylene
para_hydrogen: R702p
propane: C3 | nC3
propylene: propene | C3=
propylene_glycol: propane-1,2-diol
propyne: methylacetylene | prop-1-yne | 1-propyne
R11: trichlorofluoromethane | fluorotrichloromethane
R1123: trifluoroethene | 1,1,2-trifluoroethene
R113: 1,1,2-trichloro-1,2,2-trifluoroethane | 1,1,2-trichlorotrifluoroethane
R1130(E): (E)-1,2-dichloroethene | trans-1,2-dichloroethylene
R1132(E): (E)-1,2-difluoroethene | trans-1,2-difluoroethylene
R1132a: 1,1-difluoroethylene
R114: 1,2-dichloro-1,1,2,2-tetrafluoroethane | 1,2-dichlorotetrafluoroethane
R115: chloropentafluoroethane | 1-chloro-1,1,2,2,2-pentafluoroethane
R116: hexafluoroethane | perfluoroethane | 1,1,1,2,2,2-hexafluoroethane | FC-116
R12: dichlorodifluoromethane
R1224yd(Z): (Z)-1-chloro-2,3,3,3-tetrafluoropropene | cis-1-chloro-2,3,3,3-tetrafluoropropene
R123: 2,2-dichloro-1,1,1-trifluoroethane | 1,1-dichloro-2,2,2-trifluoroethane
R1233zd(E): (E)-1-chloro-3,3,3-trifluoropropene | R1233zd
R1234yf: 2,3,3,3-tetrafluoropropene
R1234ze(E): (E)-1,3,3,3-tetrafluoropropene | trans-1,3,3,3-tetrafluoropropene
R1234ze(Z): (Z)-1,3,3,3-tetrafluoropropene | cis-1,3,3,3-tetrafluoropropene
R124: 2-chloro-1,1,1,2-tetrafluoroethane | 1-chloro-1,2,2,2-tetrafluoroethane
R125: pentafluoroethane | 1,1,1,2,2-pentafluoroethane | CHF2CF3 | CF3CHF2
R13: chlorotrifluoromethane
R1336mzz(E): trans-1,1,1,4,4,4-hexafluoro-2-butene | (E)-1,1,1,4,4,4-hexafluorobut-2-ene
R1336mzz(Z): (Z)-1,1,1,4,4,4-hexafluoro-2-butene | (Z)-1,1,1,4,4,4-hexafluorobut-2-ene
R134a: 1,1,1,2-tetrafluoroethane | norflurane | CH2FCF3 | CF3CH2F
R13I1: trifluoroiodomethane | iodotrifluoromethane | trifluoromethyl iodide
R14: tetrafluoromethane | carbon tetrafluoride | perfluoromethane | FC-14
R141b: 1,1-dichloro-1-fluoroethane
R142b: 1-chloro-1,1-difluoroethane
R143a: 1,1,1-trifluoroethane | CH3CF3 | CF3CH3
R152a: 1,1-difluoroethane | CH3CHF2 | CHF2CH3
R161: ethyl fluoride
R21: dichlorofluoromethane
R218: octafluoropropane | perfluoropropane | 1,1,1,2,2,3,3,3-octafluoropropane | FC-218
R22: chlorodifluoromethane
R227ea: 1,1,1,2,3,3,3-heptafluoropropane | 2H-perfluoropropane | 2H-heptafluoropropane | FM-200
R23: trifluoromethane | fluoroform
R236ea: 1,1,1,2,3,3-hexafluoropropane
R236fa: 1,1,1,3,3,3-hexafluoropropane
R245ca: 1,1,2,2,3-pentafluoropropane
R245fa: 1,1,1,3,3-pentafluoropropane
R32: difluoromethane | methylene fluoride
R365mfc: 1,1,1,3,3-pentafluorobutane
R40: chloromethane
R41: fluoromethane | methyl fluoride
R507A: R507
RC318: octafluorocyclobutane | perfluorocyclobutane | 1,1,2,2,3,3,4,4-octafluorocyclobutane | R318 | FC-C318
sulfur_dioxide: R764
sulfur_hexafluoride: R846
tetrahydrofuran: oxolane
toluene: methylbenzene
trans_2_butene: (E)-2-butene | (E)-but-2-ene | trans-but-2-ene | trans-butene | t-2-butene | t-2-C4=
vinyl_chloride: R1140 | chloroethylene
water: steam | oxidane | water vapor | water vapour
"""
# The one substance that has no reference equation.
NITRIC_OXIDE = {
    "ALIASES": [],
    "REFPROP_NAME": "N/A",
    "CAS": "10102-43-9",
    "FORMULA": "NO",
    "INCHI_STRING": "InChI=1S/NO/c1-2",
    "INCHI_KEY": "MWUXSHHQAYIFBG-UHFFFAOYSA-N",
}


def own_names():
    names = {}
    for line in NAMES.strip().splitlines():
        name, others = line.split(": ")
        names.setdefault(name, []).extend(others.split(" | "))
    return names


def row(name, theirs, info, own, formulas):
    """A formula is no spelling, so that one which isomers share stays ambiguous."""
    spellings = [theirs, *info["ALIASES"], info["REFPROP_NAME"], *own, name.removeprefix("n_")]
    kept = {key_of(s): s for s in reversed(spellings) if s != "N/A" and key_of(s) not in formulas | {key_of(name)}}
    formula = FORMULAS.get(name) or hill_formula(info.get("FORMULA", ""))
    cas = "" if info["CAS"].lower().endswith(".ppf") else info["CAS"]
    inchi = info.get("INCHI_STRING", "").removeprefix("InChI=")
    return (
        f'    {{"{name}", "{formula}", "{cas}", "{inchi}", "{info.get("INCHI_KEY", "")}",\n'
        f'     "{"|".join(sorted(kept.values()))}"}},\n'
    )


def main():
    fluids = {
        name_of(theirs): (theirs, json.loads(get_fluid_param_string(theirs, "JSON"))[0]["INFO"])
        for theirs in get_global_param_string("FluidsList").split(",")
    }
    fluids["nitric_oxide"] = ("nitric_oxide", NITRIC_OXIDE)
    own = own_names()
    assert own.keys() <= fluids.keys(), own.keys() - fluids.keys()
    formulas = {key_of(hill_formula(info.get("FORMULA", ""))) for _, info in fluids.values()}
    rows = [row(name, *fluids[name], own.get(name, []), formulas) for name in sorted(fluids, key=str.lower)]
    header(
        "core/detail/name_table.hpp",
        "the fluids' CAS numbers and InChI, and some of their names. data/fluid_names.py lists the others.",
        "#include <array>",
        "struct FluidNames {\n  const char *name, *formula, *cas, *inchi, *inchi_key;\n"
        "  const char* others;  ///< Separated by |\n};\n\n" + table("FluidNames", "name_table", rows),
    )


if __name__ == "__main__":
    main()
