// The densities of CO2 are those of CoolProp 8.1.0, and those of the gases are from teqp.
#include <binodal/io/records.hpp>
#include <binodal/runtime/state_log.hpp>

#include "../support/mixtures.hpp"

namespace binodal::test {
namespace {

struct WholeLog {
  std::vector<double> densities;  ///< kg/m3
  std::vector<std::size_t> lines;
  std::vector<std::string> labels;
  std::vector<std::vector<std::string>> texts;
  std::string failures, notices;
};

WholeLog whole_log(const std::string& text, const std::string& fluid = "CO2", const LogOptions& options = {},
                   const FluidOptions& fluid_options = {}) {
  std::istringstream in(text);
  StateLog log(in, fluid, fluid_options, options);
  WholeLog whole;
  const auto note = [&](const std::vector<Notice>& notices) {
    for (const Notice& notice : notices) whole.notices += notice.text + "\n";
  };
  note(log.opening_notices());
  while (const std::optional<LogRows> rows = log.next({"mass_density"})) {
    const std::vector<double>& densities = rows->states["mass_density"].values;
    whole.densities.insert(whole.densities.end(), densities.begin(), densities.end());
    whole.lines.insert(whole.lines.end(), rows->lines.begin(), rows->lines.end());
    whole.labels.insert(whole.labels.end(), rows->labels.begin(), rows->labels.end());
    whole.texts.insert(whole.texts.end(), rows->texts.begin(), rows->texts.end());
    for (const Failure& failure : rows->states.failures) whole.failures += failure.error.what() + std::string("\n");
    note(rows->states.notices);
  }
  note(log.closing_notices());
  return whole;
}

/// At 25 C and 1 barg.
constexpr double co2_density = 3.6104941829717934;

std::string utf16_of(const std::u16string& text) {
  std::string bytes = "\xFF\xFE";
  for (const char16_t unit : text) bytes.append({static_cast<char>(unit & 0xFFU), static_cast<char>(unit >> 8U)});
  return bytes;
}

/// A log that never ends.
class EndlessLog : public std::streambuf {
 public:
  EndlessLog() { setg(header_.data(), header_.data(), header_.data() + header_.size()); }

 protected:
  int_type underflow() override {
    setg(row_.data(), row_.data(), row_.data() + row_.size());
    return row_[0];
  }

 private:
  std::string header_ = "T (C),p (barg)\n";
  std::string row_ = "25,1\n";
};

}  // namespace

TEST_CASE("a log gives the same state however it was saved") {
  for (const char* text : {
           "T_C,p_barg\n25,1\n",
           "TT-100 (C),P-1000 (barg)\n25,1\n",
           "T_100_C,PT1 (inlet) barg\n25,1\n",
           "T (C),Rel. pressure (bar)\n25,1\n",
           "T (C),PT1 (100 kPa)\n25,2.01325\n",
           "Riser (C),Diffuser (barg)\n25,1\n",
           "t_deg_c,inlet_k_pa\n25,201.325\n",
           "time,p (Pa),T (K)\r\n10:00,201325,298.15\r\n",
           "Time;TT-101 [\u00B0C];PT-101 [bar(g)];FT-101 [kg/h];Quality\n01.02.2026 10:00;25,0;1,0;1234,5;Good\n",
           "Time\tTT101\tPT101\tQuality\n\t\xB0"
           "C\tkPa g\t\n10:00\t25\t100\t192\n",
           "Plant,North\nPressure (bar),7\nTime,Suction temperature,Suction pressure\n,Train 1,Train "
           "1\ns,F,Pa\n0,77,201325\n",
           "date        time   T (C)   p (bar g)\n2026-01-01  10:00  25      1\n",
           "# T (C),Gauge pressure (bar),dP (mbar),Ambient (C)\n25,1,3,4\n",
           "All pressures are gauge\nT (C),p (bar),rho (kg/m3)\n25 \u00B0C,1 bar g,3\n",
           "p = 1 barg\n#,T (C),T (K)\n#1,25,298.15\n",
           "Row,T (C),p (barg)\n1,25,1\n\n,,\nMean,25,1\nExported by the plant historian\n",
           "T (K),v (m3/kg)\n298.15,0.2769703950\n",
       }) {
    INFO(text);
    const WholeLog log = whole_log(text);
    REQUIRE(log.densities.size() == 1);
    CHECK_THAT(log.densities[0], WithinRel(co2_density, 1e-9));
  }
  CHECK_THAT(whole_log("p (bar),h_in (kJ/kg)\n10,300\n").densities.at(0), WithinRel(44.045908269333786, 1e-7));
  CHECK_THAT(whole_log("T (C),x\n100,1\n", "water").densities.at(0), WithinRel(0.5981697919259734, 1e-9));
  // T and p alone would not tell the vapour from the liquid.
  CHECK_THAT(
      whole_log("T_C,p_Pa,quality,h_kJ_kg\n100,101417.9966600156,1,2675.5698844194636\n", "water").densities.at(0),
      WithinRel(0.5981697919259734, 1e-7));
}

TEST_CASE("constants and named columns complete a log") {
  const std::vector<LogConstant> pressure{{Variable::p, "1barg"}};
  for (const auto& [text, options] : std::vector<std::pair<std::string, LogOptions>>{
           {"T_C\n25\n", {.constants = pressure}},
           {"Inlet temperature (C)\n25\n", {.constants = pressure}},
           {"T (C),p (bar)\n25,7\n", {.constants = pressure}},
           {"25 1\n", {.columns = {"C", "barg"}}},
           {"time,a,b\n10:00,25,1\n", {.columns = {"-", "T (C)", "p (barg)"}}},
           {"time,a,b\n10:00,25,1\n", {.columns = {"p (barg)=b", "T (C)=a"}}},
           {"T_in (C),T_out (C),p (barg)\n10,25,1\n", {.columns = {"T=T_out"}}},
           {"T (K);p (kPa)\n298,150;201,325\n", {.decimal_mark = ','}}}) {
    INFO(text);
    CHECK_THAT(whole_log(text, "CO2", options).densities.at(0), WithinRel(co2_density, 1e-9));
  }
  CHECK(contains(whole_log("T (C),p (bar)\n25,7\n", "CO2", {.constants = pressure}).notices, "'p (bar)' is not read"));
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"T,p\n300,1\n", "no known unit"},
           {"T (C),tag\n25,a\n", "only the temperature"},
           {"T_in (C),T_out (C),p (bar)\n10,25,1\n", "may both be the temperature"},
           {"T (C),T (K),p (bar)\n25,400,1\n", "may both be the temperature"},
           {"T (C),inlet_m_pa\n25,1\n", "only the temperature"},
           {"T (C),PT1 (tenths of bar)\n25,1\n", "only the temperature"},
           {"T (C),Vacuum (mbar)\n25,1\n", "only the temperature"},
           {"T (C),PT1 g (bar)\n25,1\n", "may be a gauge"},
           {"T (C),Pg (bar)\n25,1\n", "may be a gauge"},
           {"T (C),p (bar),quality\n0,34.85,0.5\n", "name the two"},
           {"T (C),p (bar)\n", "no rows"},
           {"T (C),p (bar)\n25,1\np (bar),T (C)\n1,25\n", "different header"},
           {"a,b\n1,2\n", "no header"},
           {"", "empty"},
           {"T (C),p (bar)\n" + std::string(max_line_bytes + 1, '1'), "longer than the limit"},
           {"T (C),p (bar)" + std::string(1100, ',') + "x\n25,1\n", "limit of 1024 columns"}}) {
    INFO(text.substr(0, 60));
    CHECK_REFUSED(bad_input, cause, whole_log(text));
  }
  CHECK_REFUSED(bad_input, "no column has the heading 'x'",
                whole_log("T (C),p (bar)\n25,1\n", "CO2", {.columns = {"T=x"}}));
  CHECK_REFUSED(bad_input, "one value", whole_log("T_C\n25\n", "CO2", {.constants = {{Variable::p, "1bar,2bar"}}}));
}

TEST_CASE("a row of a log without an answer keeps its place") {
  const WholeLog log = whole_log(
      "time,T (C),p (barg),tag\n10:00,Bad,Bad,a\n10:01,25,1,\"b,\n\"\"c\"\"\"\n10:02,,,\n10:03,25,-9,d\n"
      "time,T (C),p (barg),tag\n10:04,25,1,e,f\n10:05,25,1,g\n10:06,25");
  CHECK(log.lines == std::vector<std::size_t>{2, 3, 5, 6, 8, 9, 10});
  for (std::size_t i = 0; i < log.densities.size(); ++i) CHECK(std::isnan(log.densities[i]) == (i != 1 && i != 5));
  CHECK(log.texts.at(1) == std::vector<std::string>{"10:01", "b,\n\"c\""});
  CHECK(log.texts.at(6) == std::vector<std::string>{"10:06", ""});
  for (const char* cause :
       {"line 2, column 2: 'Bad'", "line 5, column 2", "line 6: no density", "line 8, column 5", "line 10, column 3"})
    CHECK(contains(log.failures, cause));
  CHECK(contains(log.notices, "left out line 7"));
}

TEST_CASE("a log streams, and no row or character is cut between its blocks") {
  constexpr std::size_t count = 12000;
  std::u16string text = u"tag,T (\u00B0C),p (barg)\r\n";
  std::string narrow = "tag,T (\u00B0C),p (barg)\r\n";
  for (std::size_t i = 0; i < count; ++i) {
    text += u"\"\u20AC\U0001F600\n" + std::u16string(i % 7, u'x') + u".\",25,1\r\n";
    narrow += "\"\u20AC\U0001F600\n" + std::string(i % 7, 'x') + ".\",25,1\r\n";
  }
  for (const std::string& bytes : {utf16_of(text), narrow}) {
    const WholeLog log = whole_log(bytes);
    REQUIRE(log.lines.size() == count);
    std::size_t wrong = 0;
    for (std::size_t i = 0; i < count; ++i) {
      const bool is_right = log.lines[i] == 2 + 2 * i && off(log.densities[i], co2_density) < 1e-9 &&
                            log.texts[i].at(0) == "\u20AC\U0001F600\n" + std::string(i % 7, 'x') + ".";
      wrong += is_right ? 0 : 1;
    }
    CHECK(wrong == 0);
  }
  EndlessLog endless;
  std::istream in(&endless);
  StateLog log(in, DynamicFluid("CO2"));
  CHECK(log.next({"mass_density"}).has_value());
  CHECK(log.bytes_read() < 300000);

  std::string late = "T (C),p (bar)\n";
  for (std::size_t i = 0; i < 40000; ++i) late += "25,1\n";
  CHECK_REFUSED(bad_input, "too late", whole_log(late + "All pressures are gauge\n"));
  std::istringstream broken(late + std::string(max_line_bytes + 1, '1'));
  StateLog partial(broken, DynamicFluid("CO2"));
  std::size_t rows = 0;
  const auto read_all = [&] {
    while (const std::optional<LogRows> some = partial.next({"T"})) rows += some->lines.size();
  };
  CHECK_REFUSED(bad_input, "line 40002", read_all());
  CHECK(rows == 40000);
}

TEST_CASE("columns that are named after fluids give each row its composition") {
  const Row expected = mixture_row("gerg_states", "gas7");
  const double density = expected.number(3) * mixture_row("gerg_gases", "gas7").number(3);
  const LogOptions state{.constants = {{Variable::T, expected.number(1)}, {Variable::p, expected.number(2)}}};
  for (const char* text : {
           "methane,nitrogen,ethane,propane,n-butane,n-pentane,n-hexane\n0.943,0.014,0.027,0.0074,0.0049,0.0027,0."
           "001\n",
           "No.,C1,N2,C2,C3,iC4,nC4,nC5,C6+,R134a,Total\n7,94.3,1.4,2.7,0.74,<0.01,0.49,0.27,0.1,0,100\n",
           "x_CH4;xN2;Ethane (C2H6);C3 mol%;nC4;nC5 (ppm);Hexanes\n94,3;1,4;2,7;0,74;0,49%;2700;0,1\n",
           "CH4,N2,C2,C3,nC4,nC5,nC6\nmol%,mol%,mol%,mol%,mol%,mol%,ppm\n94.3,1.4,2.7,0.74,0.49,0.27,1000\n",
           "C1,N2,C2,C3,nC4,nC5,nC6\n93.8285,1.393,2.6865,0.7363,0.48755,0.26865,0.0995\n",
       }) {
    INFO(text);
    const WholeLog log = whole_log(text, "", state);
    CHECK_THAT(log.densities.at(0), WithinRel(density, 1e-9));
    CHECK(log.labels.at(0) == "gerg_2008/analysis");
  }
  const std::string rows = "methane,R134a\n100,0\n99.5,0.48\n45,5\n";
  const WholeLog log = whole_log(rows, "", state);
  CHECK(log.labels == std::vector<std::string>{"gerg_2008/analysis", "reference/analysis", ""});
  CHECK(contains(log.failures, "line 4: the fractions must sum"));
  CHECK(contains(log.notices, "99.98%, in line 3"));
  CHECK(whole_log(rows, "", state, {.normalize = true}).failures.empty());
  const auto density_of = [&](const std::string& text, const FluidOptions& options) {
    const DynamicFluid fluid(text, options);
    return fluid.flash({Variable::T, expected.number(1)}, {Variable::p, expected.number(2)}).get("mass_density");
  };
  CHECK(whole_log("Mass fractions\nmethane,ethane\n0.9,0.1\n", "", state).densities.at(0) ==
        density_of("methane:0.9,ethane:0.1", {.fractions = Basis::mass}));
  CHECK(whole_log("ethane,methane\n0.1,0.9\n", "methane,ethane,propane", state, {.kij = {0.1, 0.0, 0.0}})
            .densities.at(0) == density_of("methane:0.9,ethane:0.1", {.kij = {0.1}}));
  CHECK(contains(whole_log(rows, "methane", state).notices, "names a fluid, but"));
  CHECK_REFUSED(bad_input, "none of the components", whole_log(rows, "methane,ethane", state));
  CHECK_REFUSED(bad_input, "two columns are of methane", whole_log("C1,CH4\n50,50\n", "", state));
  CHECK_REFUSED(bad_input, "unknown mixture model", whole_log(rows, "", state, {.model = "ideal"}));
  CHECK_REFUSED(bad_input, "for each fluid of an analysis",
                whole_log("Component,mol%\nmethane,90\nethane,10\n", "", state));
}

}  // namespace binodal::test
