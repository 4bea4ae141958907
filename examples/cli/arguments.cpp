// The command's grammar and its help.
#include <CLI/CLI.hpp>
#include <algorithm>
#include <binodal/core/error.hpp>
#include <binodal/fluids/names.hpp>

#include "request.hpp"

namespace binodal::cli {
namespace {

struct Question {
  const char* name;
  const char* summary;
  std::string_view options;  ///< Those that it takes besides the model's, between spaces
  const char* examples;
};

constexpr std::array<Question, 19> questions{{
    {"list", "The built-in models and fluids, or a model's parameters", " what mixture ",
     "  binodal list models\n  binodal list parameters --model guevara --fluid argon"},
    {"state", "A state from any two of T, p, rho, h, s, u and quality",
     " T p rho h s u quality input phase properties all basis reference mixture errors ",
     "  binodal state --fluid water --T 25C --p 1bar\n"
     "  binodal state --fluid R134a --p 10barg --h 300kJ/kg --basis mass --reference IIR --properties\n"
     "  binodal state --model shokouhi-parsafar --fluid argon --T 25C --p 1bar,10bar\n"
     "  binodal state --fluid methane:0.9,ethane:0.1 --T 190K --p 20bar\n"
     "  binodal state --fluid CO2 --input log.csv --units C,bar,kJ/kg --get density,h,speed_of_sound\n"
     "  binodal state --input analyses.csv --T 15C --p 60barg"},
    {"critical", "The critical point, or all those of a mixture", " basis mixture bounds errors ",
     "  binodal critical --model guevara --model yukawa --fluid argon\n"
     "  binodal critical --formula '-log(1 - b*rho) - a*rho/(R*T)' --max-density '1/b' --set a=0.1362 --set b=3.22e-5"},
    {"saturation", "Liquid and vapour in equilibrium, at T, at p, or along the whole curve",
     " T p points plot data properties mixture basis reference errors ",
     "  binodal saturation --model shokouhi-parsafar --fluid argon --T 90K:150K:5K\n"
     "  binodal saturation --model guevara --fluid argon --plot argon.svg"},
    {"virial", "The virial coefficients B2 to B6", " T points plot data errors ",
     "  binodal virial --model modified-sutherland --fluid nitrogen --T 100:1000:100"},
    {"inversion", "The Joule-Thomson inversion curve", " T points plot data basis errors ",
     "  binodal inversion --model shokouhi-parsafar --model peng-robinson --fluid methane --plot jt.png"},
    {"isotherm", "Pressure against density, with the tie line", " T rho points plot data basis errors ",
     "  binodal isotherm --model van-der-waals --fluid CO2 --T 0C,20C,40C --plot isotherms.svg"},
    {"curves", "The spinodal and the Boyle, Zeno, Joule, Joule-Thomson and Widom lines",
     " kind points plot basis errors ", "  binodal curves --model pc-saft --fluid methane --kind spinodal,widom"},
    {"chart", "A p-h or T-s chart with isolines", " axes T p points plot basis reference mixture ",
     "  binodal chart ph --fluid R134a --plot ph.png\n  binodal chart Ts --fluid water --p 1bar,10bar,100bar --plot "
     "Ts.svg"},
    {"transport", "Viscosity, conductivity and self-diffusion at T and p, or of a pair potential's dilute gas",
     " T p points plot data mixture errors ",
     "  binodal transport --fluid water --T 25C --p 1bar,200bar\n"
     "  binodal transport --fluid CO2 --p 50bar,80bar,200bar --plot co2.svg\n"
     "  binodal transport --model modified-sutherland --fluid neon --T 300:3000:300"},
    {"compare", "A model's deviations from a table of data", " data constants per-point plot mixture ",
     "  binodal compare --model shokouhi-parsafar --fluid argon --data argon.csv\n"
     "  binodal compare --model pc-saft --fluid nitrogen,argon --data vle.csv"},
    {"fit", "A model's parameters from tables of data", " data constants plot fit mixture ",
     "  binodal fit --model shokouhi-parsafar --fluid water --data webbook.txt --out water.json\n"
     "  binodal fit --model pc-saft --fluid hexane --Tc 507.8K --pc 30.4bar --acentric 0.3 --data hexane.txt\n"
     "  binodal fit --model peng-robinson --fluid nitrogen,argon --data vle.csv --out air.json"},
    {"check", "Mistakes in a model, and its further branches and critical points", " mixture ",
     "  binodal check --model-file water.json"},
    {"bubble", "All bubble points of a mixture, at T or at p", " T p basis mixture bounds errors ",
     "  binodal bubble --fluid methane:0.9,ethane:0.1 --p 10bar"},
    {"dew", "All dew points of a mixture, at T or at p", " T p basis mixture bounds errors ",
     "  binodal dew --model peng-robinson --fluid methane:0.9,propane:0.1 --kij 0.01 --T 230K"},
    {"envelope", "The phase envelope of a mixture, with any lines of quality",
     " quality plot basis mixture bounds errors ",
     "  binodal envelope --fluid methane:85%,ethane:10%,propane:5% --quality 0.5,0.9 --plot envelope.png"},
    {"diagram", "The p-x-y diagram of two fluids at T, or their T-x-y diagram at p",
     " T p plot data basis mixture bounds errors ",
     "  binodal diagram --model peng-robinson --fluid CO2,ethane --kij 0.13 --T 250K,270K --plot pxy.png"},
    {"map", "The critical, three-phase and azeotropic lines of two fluids, their end points, and their type",
     " end-points plot basis mixture bounds errors ",
     "  binodal map --model peng-robinson --fluid methane,hexane --end-points --plot map.png"},
    {"ternary", "The binodals, tie lines, plait points and three-phase triangles of three fluids at T and p",
     " T p plot basis mixture ",
     "  binodal ternary --model peng-robinson --fluid methane,butane,decane --T 344K --p 200bar --plot ternary.png"},
}};

constexpr const char* conventions =
    "A bare number is SI. Values take units, ranges FIRST:LAST:STEP and lists: 25C, 10bar, 90K:150K:5K, 1bar,5bar.\n"
    "Exit codes: 0 answered, 1 no solution, 2 wrong usage or input, 3 a file, the output or gnuplot failed.";

void add_model_options(CLI::App& app, Request& r) {
  const auto add = [&](const char* name, auto& target, const char* type, const char* help) {
    return app.add_option(name, target, help)->type_name(type)->allow_extra_args(false)->group("The model");
  };
  add("--model", r.models, "NAME",
      "A built-in model, or NAME:refitted; repeat it to compare. The default is reference");
  add("--model-file", r.model_files, "FILE", "A saved model or a CoolProp fluid file; repeat it to compare");
  const auto is_given = [](const std::string& text) { return text.empty() ? "it needs a text" : ""; };
  CLI::Option* formula = add("--formula", r.formula, "TEXT",
                             "Your own A_res/(nRT) in T and rho, as in '-log(1 - b*rho) - a*rho/(R*T)', or Z = ...; "
                             "--set gives its parameters")
                             ->check(is_given);
  add("--max-density", r.max_density, "TEXT", "The density that all its states lie below, as in '1/b'")->needs(formula);
  add("--parameters", r.parameter_files, "FILE",
      "A file of FeOs with PC-SAFT's substances or pairs, or with ideal gases; may be repeated");
  add("--fluid", r.fluid, "NAME",
      "A name, formula, CAS number, refrigerant number or InChI; a blend such as R454B; or a mixture, as in "
      "methane:0.9,ethane:0.1");
  add("--set", r.settings, "NAME=VALUE", "Sets a parameter, in SI or with a unit");
  add("--Tc", r.Tc, "VALUE", "The critical temperature of a fluid of your own");
  add("--pc", r.pc, "VALUE", "Its critical pressure");
  add("--rho-c", r.rho_c, "VALUE", "Its critical density");
  add("--acentric", r.acentric, "VALUE", "Its acentric factor");
  add("--molar-mass", r.molar_mass, "VALUE", "Its molar mass, as in 86.18g/mol");
  add("--cp", r.cp, "VALUES", "Its ideal-gas heat capacity: one value, or c0,c1,... of c0 + c1 T/K + ...");
}

void add_options(CLI::App& app, std::string_view wanted, Request& r) {
  const auto takes = [&](const std::string& name) { return wanted.find(" " + name + " ") != std::string_view::npos; };
  const auto add = [&](const std::string& name, auto& target, const char* type, const char* help) {
    return app.add_option("--" + name, target, help)->type_name(type)->allow_extra_args(false);
  };
  if (takes("what"))
    app.add_option("what", r.listed,
                   "models, mixture-models, fluids, blends or keys; or the parameters, sources, transport or "
                   "transport-parameters of a model");
  if (takes("T")) add("T", r.T, "VALUES", "Temperatures");
  if (takes("p")) add("p", r.p, "VALUES", "Pressures");
  if (takes("rho")) add("rho", r.rho, "VALUES", "Densities");
  if (takes("h")) add("h", r.h, "VALUES", "Enthalpies");
  if (takes("s")) add("s", r.s, "VALUES", "Entropies");
  if (takes("u")) add("u", r.u, "VALUES", "Internal energies");
  if (takes("quality")) add("quality", r.quality, "VALUES", "The vapour's share, from 0 to 1");
  if (takes("constants")) {
    add("T", r.T, "VALUE", "The temperature of all rows of a table that has none");
    add("p", r.p, "VALUE", "The pressure, likewise");
  }
  if (takes("phase")) {
    add("phase", r.phase, "NAME",
        "With T and p or rho: liquid or vapor, metastable too. Otherwise picks one of several states: also two-phase "
        "or supercritical");
  }
  if (takes("all")) app.add_flag("--all", r.lists_all, "Prints every state that has these inputs");
  if (takes("end-points")) app.add_flag("--end-points", r.has_only_ends, "Prints only the end points");
  if (takes("errors"))
    app.add_flag("--errors", r.with_errors,
                 "Adds the standard errors that the fit of a --model-file gives its results");
  if (takes("properties"))
    app.add_flag("--properties", r.with_properties, "Adds further properties, derivatives and transport properties");
  if (takes("input")) {
    add("input", r.input, "FILE", "A log or a table of analyses, or - for a pipe: one state for each row");
    add("get", r.keys, "KEYS", "The properties to print beside the inputs, as in density,h,cp; see 'binodal list keys'")
        ->delimiter(',')
        ->excludes("--properties");
  }
  if (takes("basis"))
    add("basis", r.basis, "NAME", "molar (the default) or mass, for the columns and for bare numbers");
  if (takes("reference"))
    add("reference", r.reference, "STATE",
        "Where h and s count from: IIR, ASHRAE, NBP, or as in T=25C,p=1bar,h=0,s=0; for a mixture also components");
  if (takes("axes")) app.add_option("axes", r.listed, "ph (the default) or Ts");
  if (takes("kind"))
    add("kind", r.kinds, "NAMES", "spinodal, boyle, zeno, joule, inversion or widom; all by default")->delimiter(',');
  if (takes("points"))
    add("points", r.points, "COUNT", "How many points a whole curve has")->check(CLI::Range(2, 100000));
  if (takes("data")) {
    add("data", r.data_files, "FILE", "A table or a ThermoML file, also drawn in the picture; may be repeated");
    add("compound", r.compound, "NAME",
        "The compound in a ThermoML file, or two as in A+B, if not found by the fluid's name");
  }
  if (takes("data") || takes("input")) {
    add("columns", r.columns, "HEADINGS",
        takes("input")
            ? "Names the log's columns in order, as in '-,T (C),p (barg)', or by their headings, as in T=TT101"
            : "Names the table's columns in order, as in 'T (K),-,psat (MPa)' or K,MPa,kg/m3");
    add("decimal-mark", r.decimal_mark, "MARK", "For a table that does not show it")->check(CLI::IsMember({".", ","}));
  }
  if (takes("per-point") || takes("fit"))
    add("use", r.used, "NAMES", "The properties to use, such as density,speed_of_sound, or all")->delimiter(',');
  if (takes("per-point")) app.add_flag("--per-point", r.per_point, "One row for each point, not for each property");
  if (takes("fit")) {
    add("out", r.out, "FILE", "Saves the fitted model");
    add("source", r.source, "TEXT", "Where the data come from, for the saved file");
    add("fix", r.fixed, "NAMES", "Parameters to leave alone")->delimiter(',');
    add("free", r.freed, "NAMES", "Parameters to fit that are usually left alone")->delimiter(',');
    add("bound", r.bounds, "NAME=LOW:HIGH", "Limits of a parameter; either may be left out");
    CLI::Option* loss = add("loss", r.loss, "NAME", "automatic (the default), squared, soft or robust");
    app.add_flag("--robust", r.is_robust, "Gives outliers almost no weight, as --loss robust")->excludes(loss);
  }
  if (takes("mixture")) {
    add("kij", r.kij, "VALUES",
        "A mixture's binary parameters: k12,k13,...,k23,... or as in methane:ethane=0.01; or published")
        ->delimiter(',');
    add("mixing", r.mixing, "NAME",
        "A cubic's rule, huron-vidal or wong-sandler; --set gives NRTL's b12, b21, a12, a21 and alpha");
    add("excess-gibbs", r.excess_gibbs, "TEXT",
        "Your own gE/(RT) in place of NRTL, as in 'A*x[0]*x[1]'; --set gives its parameters");
    add("fractions", r.fractions, "NAME", "mole (the default) or mass, for the compositions given and printed")
        ->transform(CLI::IsMember({"mole", "mass"}, CLI::ignore_case));
    app.add_flag("--normalize", r.normalize, "Scales fractions of any sum to 1; one within 1% of 1 or 100 always is");
  }
  if (takes("bounds")) {
    add("T-min", r.T_min, "VALUE", "The lowest temperature at which a mixture is searched");
    add("T-max", r.T_max, "VALUE", "The highest");
    add("p-min", r.p_min, "VALUE", "The lowest pressure");
    add("p-max", r.p_max, "VALUE", "The highest");
  }
  if (takes("plot")) add("plot", r.plot, "FILE", "Draws a picture, FILE.svg or FILE.png");
  add("units", r.units, "UNITS", "The units of the columns, as in C,bar,kJ/kg; SI by default");
  add("format", r.format, "NAME", "table (the default), csv or json");
}

[[noreturn]] void reject_word(const CLI::App& app, const std::string& word) {
  const bool is_question = app.get_parent() == nullptr;
  std::vector<std::string> names;
  for (const CLI::App* question : app.get_subcommands({})) names.push_back(question->get_name());
  for (const CLI::Option* option : app.get_options()) {
    if (!is_question && option->nonpositional()) names.push_back(option->get_name());
  }
  const std::vector<std::string_view> known(names.begin(), names.end());
  refuse((is_question ? "unknown question '" : "unknown argument '") + word.substr(0, 60) +
         "': " + suggest_names(word, known));
}

}  // namespace

std::optional<Request> parse_arguments(int count, const char* const* arguments) {
  Request request;
  CLI::App app("The behaviour of a fluid or a mixture from its equation of state.", "binodal");
  app.set_version_flag("--version", "binodal " BINODAL_VERSION);
  // Without a short form, since --h is the enthalpy.
  app.set_help_flag("--help", "Prints this help");
  app.allow_extras()->require_subcommand(0, 1);
  for (const Question& question : questions) {
    CLI::App* command = app.add_subcommand(question.name, question.summary);
    // Declaring the options of every question would take longer than most answers.
    if (std::find(arguments, arguments + count, std::string_view(question.name)) == arguments + count) continue;
    command->footer(std::string("Examples:\n") + question.examples + "\n\n" + conventions);
    add_options(*command, question.options, request);
    add_model_options(*command, request);
  }
  app.footer(std::string("Examples:\n") + questions[3].examples + "\n  binodal fit --help\n\n" + conventions);
  try {
    app.parse(count, arguments);
  } catch (const CLI::Success& help) {
    app.exit(help);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    refuse(error.what());
  }
  const std::vector<std::string> extras = app.remaining(true);
  if (!extras.empty() && extras.front() == "-h") {
    app.exit(CLI::CallForHelp());
    return std::nullopt;
  }
  if (!app.remaining().empty()) reject_word(app, extras.front());
  if (app.get_subcommands().empty()) refuse("name a question\n\n" + app.help());
  if (!extras.empty()) reject_word(*app.get_subcommands().front(), extras.front());
  request.question = app.get_subcommands().front()->get_name();
  return request;
}

}  // namespace binodal::cli
