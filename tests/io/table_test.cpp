#include <binodal/io.hpp>

#include "../support/check.hpp"

namespace binodal::test {
namespace {

std::string utf16(std::u16string_view text, bool is_big_endian) {
  std::string bytes;
  for (const char16_t unit : text)
    bytes +=
        {static_cast<char>(is_big_endian ? unit >> 8U : unit), static_cast<char>(is_big_endian ? unit : unit >> 8U)};
  return bytes;
}

}  // namespace

TEST_CASE("a table reads the same however it was saved") {
  const std::u16string wide =
      u"\uFEFFT (\u00B0C)\tp (bar)\t\u03C1 (mol/L)\r\n26.85\t12.5\t0.5\r\n76.85\t1250\t20.25\r\n";
  for (const std::string& text : std::vector<std::string>{
           "T_K,p_Pa,rho_mol_m3\n300,1250000,500\n350,1.25e8,20250\n",
           "\xEF\xBB\xBFt_k;P_MPA;RHO_MOL_L\r\n300;1,25;0,5\r\n350;125;20,25",
           "Argon, run 3\n\n# a comment\nTemperature (K)\tnote\tp/bar\trho "
           "[kg/m3]\r300\tgood\t12.5\t20\r\r350\t\t1250\t810\r",
           "\"T (K)\",\"p (kPa)\",\"v "
           "(cm3/mol)\"\n\"300\",\"1,250.0\",\"2000\"\n,,\n350,\"125,000.0\",49.382716049382715\n",
           "  T/K    p/MPa   rho/(mol/dm3)\n  300     1.25    0.5\n  350   125      20.25\n",
           "T;p;density\n\260C;bar;mol/dm\263\n26,85;12,5;0,5\n76,85;1250;20,25\n",
           "T (F),p (psia),d (g/cm3)\n80.33,181.29717216276152,0.02\n170.33,18129.717216276152,0.81\n",
           utf16(wide, false), utf16(wide, true), utf16(wide.substr(1), false)}) {
    INFO(text);
    const std::vector<Datum> data = data_of(parse_table(text, {.molar_mass = 0.04}));
    REQUIRE(data.size() == 2);
    CHECK(off(data[0].T, 300.0) < 1e-15);
    CHECK(off(data[0].p, 1.25e6) < 1e-15);
    CHECK(off(data[0].value, 500.0) < 1e-15);
    CHECK(off(data[1].T, 350.0) < 1e-15);
    CHECK(off(data[1].p, 1.25e8) < 1e-15);
    CHECK(off(data[1].value, 20250.0) < 1e-15);
  }
}

TEST_CASE("empty cells, uncertainties and phases") {
  const auto data = data_of(
      parse_table("T_K,p_MPa,u(p) (%),rho_liq (mol/L),Density (v, mol/L)\n100,0.3,2,undefined,0.4\n110,,,31,\n"));
  REQUIRE(data.size() >= 2);
  CHECK(data[0].property == Property::vapor_pressure);
  CHECK(off(data[0].uncertainty, 6000.0) < 1e-15);
  CHECK(data[1].property == Property::liquid_density);
  CHECK(data[1].T == 110.0);
  CHECK(off(data_of(parse_table("T (K)\tviscosity (\xC2\xB5Pa\xC2\xB7s)\n300\t22.7\n"))[0].value, 22.7e-6) < 1e-15);
}

TEST_CASE("other cells tell what a mark means") {
  const auto second = [](const char* rows) {
    return parse_table(std::string("T_K\tp_Pa\n") + rows)[Quantity::pressure][1];
  };
  CHECK(second("1\t1,250.5\n2\t34,251\n") == 34251.0);
  CHECK(second("1\t1.250,5\n2\t34.251\n") == 34251.0);
  CHECK(second("1\t0,5\n2\t34,251\n") == 34.251);
  CHECK(second("1\t0,5\n2\t8.25e-5\n") == 8.25e-5);
  CHECK_REFUSED(bad_input, "ambiguous", second("1\t0.5\n2\t34,251\n"));
  CHECK_REFUSED(bad_input, "ambiguous", second("1,5\t0.5\n2\t34.251\n"));
}

TEST_CASE("a table is refused with line, column and cause") {
  CHECK_REFUSED(bad_input, "line 1, column 2: 'p' has no unit", parse_table("T_K,p\n300,1\n"));
  CHECK_REFUSED(bad_input, "line 2, column 2: 'p (psid)' has the unknown unit",
                parse_table("title\nT_K,p (psid)\n300,1\n"));
  CHECK_REFUSED(bad_input, "line 2, column 2: '1,250' is ambiguous", parse_table("T_K;p_kPa\n300;1,250\n"));
  CHECK(parse_table("T_K;p_kPa\n300;1,250\n", {.decimal_mark = ','})[Quantity::pressure][0] == 1250.0);
  CHECK_REFUSED(bad_input, "line 3, column 2: '1.2.3' is not a number", parse_table("T_K,p_kPa\n300,1.5\n301,1.2.3\n"));
  CHECK_REFUSED(bad_input, "line 2, column 3: the row has 4 cells", parse_table("T_K,p_kPa\n300,5,1,5\n"));
  CHECK_REFUSED(bad_input, "line 3, column 2: the value", parse_table("T_K,p_MPa\n300,1\n300,1e305\n"));
  CHECK_REFUSED(bad_input, "line 2, column 3: the value", parse_table("T_K,p_Pa,v (m3/mol)\n300,1,0\n"));
  CHECK_REFUSED(bad_input, "molar mass", parse_table("T_K,p_Pa,rho_kg_m3\n300,1,1\n"));
  CHECK_REFUSED(bad_input, "line 2, vapor_pressure", data_of(parse_table("T_K,p_Pa\n-3,1\n")));
  CHECK_REFUSED(bad_input, "second, different header", parse_table("T_K,p_Pa\n3,1\nT_K,p_bar\n3,1\n"));
  CHECK_REFUSED(bad_input, "empty", parse_table(""));
  CHECK_REFUSED(bad_input, "no header", parse_table("1,2\n"));
  CHECK_REFUSED(bad_input, "no rows", parse_table("T_K,p_Pa\n"));
  CHECK_REFUSED(bad_input, "never closed", parse_table("T_K,p_Pa\n3,\"1\n"));
  CHECK_REFUSED(bad_input, "spreadsheet", parse_table("PK\x03\x04rest"));
  CHECK_REFUSED(bad_input, "longer than the limit", parse_table("T_K,p_Pa\n" + std::string(100000, '1')));
  CHECK_REFUSED(bad_input, "no such file", read_table("absent.csv"));
  const auto huge = scratch_folder() / "huge.csv";
  std::ofstream(huge).put('T');
  std::filesystem::resize_file(huge, max_table_bytes + 1);
  CHECK_REFUSED(bad_input, "larger than the limit", read_table(huge));
  std::filesystem::remove(huge);
}

TEST_CASE("every reference table reads") {
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(BINODAL_DATA_FOLDER)) {
    if (entry.path().extension() != ".csv") continue;
    INFO(entry.path());
    CHECK(read_table(entry.path()).size() == rows_of(text_of(entry.path())).size());
    ++count;
  }
  CHECK(count > 80);
}

TEST_CASE("WebBook exports read as they are") {
  SKIP_WITHOUT_OUTSIDE_FILE("webbook")
  const Table water = read_table(outside_file("webbook/water_saturation.txt"));
  CHECK(water[Quantity::liquid_density][0] == 55502.0);
  CHECK(off(water[Quantity::vapor_density][0], 0.30567) < 1e-15);
  const auto co2 = read_data(outside_file("webbook/carbon_dioxide_saturation_undefined.txt"), {.molar_mass = 0.044});
  CHECK(std::count_if(co2.begin(), co2.end(), [](const Datum& d) { return d.property == Property::liquid_density; }) *
            3 ==
        std::ssize(co2));
  CHECK(read_data(outside_file("webbook/hexane_isotherm_450K.txt"))[1].value == 29.984);
}

TEST_CASE("values take units, ranges and lists") {
  CHECK(parse_value("25C", Dimension::temperature) == 298.15);
  CHECK(parse_value("10 bar", Dimension::pressure) == 1e6);
  CHECK(parse_value("800kg/m3", Dimension::density, 0.04) == 20000.0);
  const Values values("0C:20C:10C,400K", Dimension::temperature);
  REQUIRE(values.size() == 4);
  CHECK(values[1] == 283.15);
  CHECK(values[2] == 293.15);
  CHECK(values.highest() == 400.0);
  CHECK(Values("0.1:0.3:0.1", Dimension::none)[2] == 0.3);
  CHECK(Values("300:100:-100", Dimension::temperature).lowest() == 100.0);
  CHECK_REFUSED(bad_input, "limit", Values("1:1e12:1", Dimension::temperature));
  CHECK_REFUSED(bad_input, "step", Values("1:2:0", Dimension::temperature));
  CHECK_REFUSED(bad_input, "decimals take a point", Values("1,5bar", Dimension::pressure));
  CHECK_REFUSED(bad_input, "unknown unit", Values("3bar", Dimension::temperature));
  CHECK_REFUSED(bad_input, "finite number", Values("nan", Dimension::temperature));
}

}  // namespace binodal::test
