// The built-in models by name, for programs that choose one at run time. Adding a model takes one entry in `catalog`.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>

#include <vector>

#include "binodal/dynamic/recorded_model.hpp"
#include "binodal/fluids/detail/citations.hpp"
#include "binodal/fluids/reference_equations.hpp"
#include "binodal/fluids/starting_values.hpp"
#include "binodal/models/multiparameter.hpp"

namespace binodal {

/// A built-in model in a list.
struct ModelName {
  std::string_view name, summary;  ///< Its name in the command and in files, and a phrase that describes it
};

namespace detail {

/// The models that binodal::runtime compiles in one file.
enum class Family : std::uint8_t { perturbation, van_der_waals, hard_core, saft, lennard_jones, reference, formula };

template <class Model>
struct Entry : ModelName {
  using Type = Model;
  Family family;
  std::string_view citation;
};

template <class Potential, class Core>
using DiluteEntry = Entry<HardCoreGas<Potential, Core, Form::dilute>>;

inline constexpr std::tuple catalog{
    Entry<ShokouhiParsafar>{{"shokouhi-parsafar", "perturbation equation with seven parameters"},
                            Family::perturbation,
                            cited::shokouhi_parsafar},
    Entry<Guevara>{{"guevara", "general cubic with an exact critical point"}, Family::van_der_waals, cited::mendez},
    Entry<Yukawa>{
        {"yukawa", "hard-core Yukawa fluid in the MSA, fifth-order series"}, Family::perturbation, cited::mendez},
    Entry<YukawaExact>{
        {"yukawa-exact", "hard-core Yukawa fluid in the MSA, exact root"}, Family::perturbation, cited::mendez},
    Entry<VanDerWaals>{{"van-der-waals", "van der Waals"}, Family::van_der_waals, cited::sadus},
    Entry<CarnahanStarlingVanDerWaals>{
        {"carnahan-starling-vdw", "hard spheres with van der Waals attraction"}, Family::van_der_waals, cited::sadus},
    Entry<Dieterici>{{"dieterici", "Dieterici"}, Family::van_der_waals, cited::sadus},
    Entry<DietericiCarnahanStarling>{
        {"dieterici-carnahan-starling", "hard spheres with Dieterici attraction"}, Family::van_der_waals, cited::sadus},
    Entry<SutherlandGas>{{"sutherland", "Sutherland potential"}, Family::hard_core, cited::parsafar_khanpour},
    Entry<SquareWellGas>{{"square-well", "square well"}, Family::hard_core, cited::parsafar_khanpour},
    Entry<ModifiedSutherland>{{"modified-sutherland", "Sutherland potential with a core that shrinks on heating"},
                              Family::hard_core,
                              cited::parsafar_khanpour},
    Entry<ModifiedSquareWell>{{"modified-square-well", "square well with a core that shrinks on heating"},
                              Family::hard_core,
                              cited::parsafar_khanpour},
    Entry<VerletWeisSutherland>{{"verlet-weis-sutherland", "Sutherland potential with the Verlet-Weis core"},
                                Family::hard_core,
                                cited::parsafar_khanpour},
    Entry<VerletWeisSquareWell>{{"verlet-weis-square-well", "square well with the Verlet-Weis core"},
                                Family::hard_core,
                                cited::parsafar_khanpour},
    DiluteEntry<potentials::Sutherland, FixedCore>{
        {"sutherland-dilute", "Z = 1 + B2 rho"}, Family::hard_core, cited::parsafar_khanpour},
    DiluteEntry<potentials::SquareWell, FixedCore>{
        {"square-well-dilute", "Z = 1 + B2 rho"}, Family::hard_core, cited::parsafar_khanpour},
    DiluteEntry<potentials::Sutherland, ModifiedCore>{
        {"modified-sutherland-dilute", "Z = 1 + B2 rho"}, Family::hard_core, cited::parsafar_khanpour},
    DiluteEntry<potentials::SquareWell, ModifiedCore>{
        {"modified-square-well-dilute", "Z = 1 + B2 rho"}, Family::hard_core, cited::parsafar_khanpour},
    DiluteEntry<potentials::Sutherland, VerletWeisCore>{
        {"verlet-weis-sutherland-dilute", "Z = 1 + B2 rho"}, Family::hard_core, cited::parsafar_khanpour},
    DiluteEntry<potentials::SquareWell, VerletWeisCore>{
        {"verlet-weis-square-well-dilute", "Z = 1 + B2 rho"}, Family::hard_core, cited::parsafar_khanpour},
    Entry<Variational>{
        {"variational", "variational theory of the Lennard-Jones fluid"}, Family::perturbation, cited::kermanpour},
    Entry<RedlichKwong>{{"redlich-kwong", "Redlich-Kwong cubic"}, Family::van_der_waals, cited::redlich_kwong},
    Entry<SoaveRedlichKwong>{{"soave-redlich-kwong", "SRK cubic"}, Family::van_der_waals, cited::soave},
    Entry<PengRobinson>{{"peng-robinson", "Peng-Robinson cubic"}, Family::van_der_waals, cited::peng_robinson},
    Entry<PcSaft>{{"pc-saft", "perturbed-chain SAFT without association"}, Family::saft, cited::gross_sadowski_2001},
    Entry<LinearIsotherm>{{"linear-isotherm", "linear isotherm regularity, for dense fluids only"},
                          Family::perturbation,
                          cited::parsafar_mason},
    Entry<VirialSeries>{{"virial-series", "virial series, for gases only"}, Family::perturbation, cited::tsonopoulos},
    Entry<Multiparameter>{
        {"multiparameter", "the fluid's published reference equation, also called reference"}, Family::reference, ""},
    Entry<PcSaftAssociation>{
        {"pc-saft-association", "perturbed-chain SAFT with hydrogen bonds"}, Family::saft, cited::gross_sadowski_2002},
    Entry<Cpa>{{"cpa", "SRK cubic plus association"}, Family::saft, cited::kontogeorgis},
    Entry<SoaveRedlichKwongShifted>{
        {"soave-redlich-kwong-shifted", "SRK cubic with a volume shift"}, Family::van_der_waals, cited::peneloux},
    Entry<PengRobinsonShifted>{
        {"peng-robinson-shifted", "Peng-Robinson cubic with a volume shift"}, Family::van_der_waals, cited::peneloux},
    Entry<SoaveRedlichKwongTwu>{{"soave-redlich-kwong-twu", "SRK cubic with Twu's alpha and a volume shift"},
                                Family::van_der_waals,
                                cited::twu},
    Entry<PengRobinsonTwu>{{"peng-robinson-twu", "Peng-Robinson cubic with Twu's alpha and a volume shift"},
                           Family::van_der_waals,
                           cited::twu},
    Entry<LennardJonesJohnson>{{"lennard-jones-johnson", "Lennard-Jones fluid of Johnson, Zollweg and Gubbins"},
                               Family::lennard_jones,
                               cited::johnson},
    Entry<LennardJonesKolafaNezbeda>{{"lennard-jones-kolafa-nezbeda", "Lennard-Jones fluid of Kolafa and Nezbeda"},
                                     Family::lennard_jones,
                                     cited::kolafa_nezbeda},
    Entry<LennardJonesThol>{
        {"lennard-jones-thol", "Lennard-Jones fluid of Thol and co-workers"}, Family::lennard_jones, cited::thol},
    Entry<PcSaftPolar>{{"pc-saft-polar", "perturbed-chain SAFT with dipoles, quadrupoles and hydrogen bonds"},
                       Family::saft,
                       cited::gross_vrabec},
};

inline constexpr ModelName formula_name{"formula", "an equation that is given as text"};
inline constexpr std::string_view formula_citation = "its own formula";

/// What an `AnyModel` can hold. A formula has no parameters for any substance, so it is not in the catalog.
inline constexpr auto held_models =
    std::tuple_cat(catalog, std::tuple{Entry<RecordedModel<true>>{formula_name, Family::formula, formula_citation},
                                       Entry<RecordedModel<false>>{formula_name, Family::formula, formula_citation}});

template <class Catalog>
struct CatalogTypes;

template <class... Models>
struct CatalogTypes<const std::tuple<Entry<Models>...>> {
  template <class Model>
  static constexpr std::size_t index = [] {
    constexpr std::array matches{std::same_as<Model, Models>...};
    return static_cast<std::size_t>(std::find(matches.begin(), matches.end(), true) - matches.begin());
  }();

  template <class Result, class Model, class Use>
  static Result call(const void* model, const Use& use) {
    return use(*static_cast<const Model*>(model));
  }

  template <class Result, class Use>
  static constexpr std::array<Result (*)(const void*, const Use&), sizeof...(Models)> calls{
      &call<Result, Models, Use>...};
};

using Catalog = CatalogTypes<decltype(held_models)>;

/// Calls `use(entry)` for the entry with this name.
template <class Use>
void with_entry(std::string_view name, const Use& use) {
  const std::string key = name_key(name);
  const bool found = std::apply(
      [&](const auto&... entry) { return ((name_key(entry.name) == key && (use(entry), true)) || ...); }, catalog);
  if (found) return;
  const auto known = std::apply([](const auto&... entry) { return std::vector{entry.name...}; }, catalog);
  fail(ErrorCode::invalid_input, {"unknown model '", name.substr(0, 100), "': ", suggestion(name, known)});
}

}  // namespace detail

/// A type that an `AnyModel` can hold.
template <class Model>
concept BuiltInModel = detail::Catalog::index<Model> < std::tuple_size_v<decltype(detail::held_models)>;

/// Any built-in model or formula, immutable and cheap to copy. `dynamic_model` in any_equation.hpp readies it for the
/// solvers. It is not a std::variant, which with this many alternatives doubles the time that a program takes to
/// compile.
class AnyModel {
 public:
  /// Holds a copy of the `model`.
  template <BuiltInModel Model>
  AnyModel(const Model& model)
      : model_(
            static_cast<const void*>(new Model(model)),
            +[](const void* held) { delete static_cast<const Model*>(held); }),
        index_(detail::Catalog::index<Model>) {}

  /// The model if it is of this type, or else null.
  template <BuiltInModel Model>
  [[nodiscard]] const Model* get_if() const {
    return index_ == detail::Catalog::index<Model> ? static_cast<const Model*>(model_.get()) : nullptr;
  }

  /// Calls `use` with the model as its own type. Later releases add types, so `use` should be generic.
  template <std::invocable<const ShokouhiParsafar&> Use>
  auto visit(const Use& use) const {  // NOLINT(modernize-use-nodiscard): the result may be void.
    return detail::Catalog::calls<std::invoke_result_t<const Use&, const ShokouhiParsafar&>, Use>[index_](model_.get(),
                                                                                                          use);
  }

  /// The model's place in `model_names()`. That of a formula is beyond its end.
  [[nodiscard]] std::size_t index() const { return index_; }

 private:
  std::shared_ptr<const void> model_;
  std::size_t index_;
};

/// Every built-in model, in the order of `AnyModel`.
inline std::vector<ModelName> model_names() {
  return std::apply([](const auto&... entry) { return std::vector<ModelName>{entry...}; }, detail::catalog);
}

/// The name in the command and in model files.
inline std::string_view name_of(const AnyModel& model) {
  return std::apply([](const auto&... entry) { return std::array{entry.name...}; }, detail::held_models)[model.index()];
}

/// The model of a pure fluid's `formula`, whichever function that gives. Throws for a mistake, with its place.
inline AnyModel formula_model(const FormulaText& formula) {
  std::shared_ptr<const detail::RecordedParts> parts = detail::record_model(formula, 0);
  if (parts->is_helmholtz) return RecordedModel<true>(std::move(parts));
  return RecordedModel<false>(std::move(parts));
}

/// That of a `model` which was made from one, or else null.
inline const FormulaText* formula_of(const AnyModel& model) {
  if (const auto* by_helmholtz = model.get_if<RecordedModel<true>>()) return &by_helmholtz->parameters();
  const auto* by_pressure = model.get_if<RecordedModel<false>>();
  return by_pressure != nullptr ? &by_pressure->parameters() : nullptr;
}

/// That of the held model.
inline ValidRange valid_range(const AnyModel& model) {
  return model.visit([](const auto& kind) { return binodal::valid_range<std::decay_t<decltype(kind)>>(kind); });
}

/// Whether these are the values of the refitted set for the substance `fluid`.
inline bool is_refitted(const AnyModel& model, std::string_view fluid) {
  return model.visit([&]<class Model>(const Model& kind) {
    if constexpr (HasRefittedSets<Model>) {
      const auto* row = detail::find_row(detail::Refitted<Model>::table, fluid);
      const auto is_stored = [](const Parameter& parameter, double value) { return parameter.value == value; };
      const std::vector<Parameter> parameters = parameters_of<Model>(kind);
      return row != nullptr && std::equal(parameters.begin(), parameters.end(), row->values.begin(), is_stored);
    } else {
      return false;
    }
  });
}

/// Empty for a reference equation.
inline std::vector<Parameter> parameters_of(const AnyModel& model) {
  return model.visit([]<class Model>(const Model& kind) {
    if constexpr (HasNamedParameters<Model>) {
      return parameters_of<Model>(kind);
    } else {
      return std::vector<Parameter>();
    }
  });
}

/// The same model with other `values`, in the order and units of `parameters_of`.
inline AnyModel with_values(const AnyModel& model, std::span<const double> values) {
  return model.visit([&]<class Model>(const Model& kind) -> AnyModel {
    if constexpr (HasNamedParameters<Model>) {
      return with_values<Model>(kind, values);
    } else {
      detail::fail(ErrorCode::invalid_input, {"a reference equation has no parameters to set"});
    }
  });
}

/// The model of this name with exactly these parameters, in SI. Only names and values count, and units where they are
/// given.
inline AnyModel model_from_parameters(std::string_view name, std::span<const Parameter> given,
                                      const ValidRange& range = {}) {
  std::optional<AnyModel> result;
  detail::with_entry(name, [&]<class Model>(const detail::Entry<Model>& /*entry*/) {
    if constexpr (HasNamedParameters<Model>) {
      typename Model::Parameters parameters{};
      if constexpr (std::same_as<Model, VirialSeries>) detail::shape_series(parameters, given);
      detail::fill_fields(detail::fields_of(parameters), given);
      result.emplace(detail::rebuilt<Model>(parameters, range));
    }
  });
  if (!result)
    detail::fail(ErrorCode::invalid_input, {"a reference equation comes only with a built-in fluid or a fluid file"});
  return *std::move(result);
}

/// Where a built-in model's parameters come from.
enum class Origin : std::uint8_t {
  recipe,    ///< As `model_for`
  starting,  ///< As `starting_model`
  refitted,  ///< As `refitted_model`
};

/// The model of this name for a substance. A template only so that programs which never call it do not compile it.
template <std::same_as<Substance> Constants>
AnyModel model_named(std::string_view name, const Constants& fluid, Origin origin = Origin::recipe) {
  std::optional<AnyModel> result;
  detail::with_entry(name, [&]<class Model>(const detail::Entry<Model>& entry) {
    if constexpr (HasNamedParameters<Model>) {
      if (origin == Origin::starting) result.emplace(starting_model<Model>(fluid));
    }
    if (origin == Origin::refitted) {
      if constexpr (HasRefittedSets<Model>) result.emplace(refitted_model<Model>(fluid));
      if (!result)
        detail::fail(ErrorCode::invalid_input, detail::Message{"the model '", entry.name, "' has no refitted sets"});
    }
    if constexpr (HasRecipe<Model>) {
      if (!result) result.emplace(model_for<Model>(fluid));
    }
    if (!result) {
      detail::fail(ErrorCode::invalid_input,
                   detail::Message{"the model '", entry.name, "' has no parameters of its own; fit it to data"});
    }
  });
  return *std::move(result);
}

#ifdef BINODAL_SEPARATE_RUNTIME
extern template AnyModel model_named(std::string_view, const Substance&, Origin);
#endif

}  // namespace binodal
