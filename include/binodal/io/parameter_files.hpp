// FeOs's files of PC-SAFT parameters, of their pairs and of ideal-gas heat capacities, read as they are.
#pragma once

#include <algorithm>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/core/notice.hpp"
#include "binodal/fluids/mixture_catalog.hpp"
#include "binodal/io/detail/feos_records.hpp"

namespace binodal {

/// A substance of a parameter file.
struct FileSubstance {
  /// That of the built-in substance with its CAS number, if that finds it too, and else the file's
  std::string name;
  std::string cas;              ///< Its CAS number, or empty
  PcSaftPolar model;            ///< Its equation
  double molar_mass;            ///< kg/mol, or zero if the file has none
  std::string file;             ///< Where it is from.
  std::vector<Notice> notices;  ///< Of what the file has for it and is not used
};

/// The records of any number of files, of any of the three kinds. It is cheap to copy. A substance is found by any of
/// its names in a file, or by its CAS number, and so by every name of a built-in substance. The first file that has it
/// counts.
///
/// A record is checked when it is used. A key that is not known is then an error, since it might change the result.
class ParameterFiles {
 public:
  ParameterFiles() = default;  ///< Without any file

  /// Reads the files at these `paths`.
  explicit ParameterFiles(const std::vector<std::filesystem::path>& paths) {
    for (const std::filesystem::path& path : paths) add(detail::read_bytes(path, max_json_bytes), path.string());
  }

  /// Adds the `text` of a further file; `name` stands for it in messages.
  void add(std::string_view text, const std::string& name) {
    const auto file = std::make_shared<const File>(name, detail::parse_json(text, name, ""));
    const detail::JsonPlace top(file->second, file->first);
    if (!top.json().is_array() || top.size() == 0)
      top.fail({"a parameter file of FeOs is a list of records; a model of binodal's own is a `model_file`"});
    auto records = std::make_shared<Records>(*records_);
    for (std::size_t k = 0; k < top.size(); ++k) {
      const detail::JsonPlace place = top.item(k);
      if (place.has("id1") || place.has("id2")) {
        records->pairs.push_back(
            {file, place, detail::feos::identifier_of(place["id1"]), detail::feos::identifier_of(place["id2"])});
        continue;
      }
      const auto has = [&](const char* key) { return detail::feos::has_value(place, key); };
      const bool is_gas = !has("m") && std::ranges::any_of(detail::feos::heat_capacity_keys, has);
      if (!is_gas && !has("m")) place.fail({"this record has neither PC-SAFT's parameters nor a heat capacity"});
      (is_gas ? records->gases : records->substances)
          .push_back({file, place, detail::feos::identifier_of(place["identifier"])});
    }
    records_ = std::move(records);
  }

  /// Those of the substances that have PC-SAFT parameters, as the files have them.
  [[nodiscard]] std::vector<std::string> names() const {
    std::vector<std::string> all;
    all.reserve(records_->substances.size());
    for (const Record& record : records_->substances) all.push_back(detail::feos::name_of(record.names));
    return all;
  }

  [[nodiscard]] bool has_substances() const { return !records_->substances.empty(); }  ///< Whether there are any such
  [[nodiscard]] bool has_pairs() const { return !records_->pairs.empty(); }            ///< Or any records of pairs

  /// Whether any of them has this `name`.
  [[nodiscard]] bool has(std::string_view name) const { return !matches(records_->substances, name).empty(); }

  /// The substance of this `name`. Throws if there is none, or several in one file.
  [[nodiscard]] FileSubstance substance(std::string_view name) const {
    const std::vector<const Record*> found = matches(records_->substances, name);
    if (found.empty()) refuse_name(name);
    const Record& record = only(found, name);
    FileSubstance result{label_of(record),
                         record.names[cas_place],
                         detail::feos::model_of(record.place),
                         detail::feos::molar_mass_of(record.place),
                         record.file->first,
                         {}};
    const auto note = [&](detail::Message text) {
      result.notices.push_back({NoticeCode::ignored_option, detail::join(text)});
    };
    for (const char* key : detail::feos::transport_keys) {
      if (detail::feos::has_value(record.place, key))
        note({result.file, ": the coefficients of ", key, " for ", result.name,
              " are those of FeOs's own method, and are not used"});
    }
    if (found.back()->file != record.file)
      note({result.name, " is taken from ", result.file, ", and not from ", found.back()->file->first,
            ", which has it too"});
    return result;
  }

  /// The ideal-gas part of the substance of this `name`, if a file has its heat capacity.
  [[nodiscard]] std::optional<IdealGas> ideal_gas(std::string_view name) const {
    const detail::feos::Identifier names = names_of(name);
    for (const std::string& known : {names[0], names[cas_place]}) {
      const std::vector<const Record*> found = matches(records_->gases, known);
      if (!found.empty() && !is_other(found.front()->names, names))
        return detail::feos::ideal_gas_of(only(found, known).place);
    }
    return std::nullopt;
  }

  /// Gives the pairs of a PC-SAFT `mixture` the kij and the bonds that the files have for its components, and returns
  /// the places of those pairs among the kij. The others keep their values.
  std::vector<std::size_t> set_pairs(AnyMixture& mixture) const {
    const std::size_t count = mixture.components.size();
    mixture.kij.resize(count * (count - 1) / 2);
    std::vector<detail::feos::Identifier> names;
    names.reserve(count);
    for (const Component& component : mixture.components) names.push_back(names_of(component.fluid));
    std::vector<std::size_t> places;
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t j = i + 1; j < count; ++j) {
        const Record* record = pair_of(names[i], names[j]);
        if (record == nullptr) continue;
        const detail::feos::PairValues values = detail::feos::pair_of(record->place);
        places.push_back(detail::pair_place(i, j, count));
        mixture.kij[places.back()] = values.kij;
        if (values.bond) mixture.bonds.push_back({i, j, (*values.bond)[0], (*values.bond)[1]});
      }
    }
    return places;
  }

  /// The mixture of the substances of these `names`, for `dynamic_mixture`. A pair that no file has gets a kij of zero.
  [[nodiscard]] AnyMixture mixture(const std::vector<std::string>& names) const {
    detail::require_components(names.size());
    AnyMixture any{"pc-saft-polar", {}};
    for (const std::string& name : names) {
      const FileSubstance found = substance(name);
      any.components.push_back({found.name, found.molar_mass, found.model});
    }
    set_pairs(any);
    return any;
  }

 private:
  static constexpr std::size_t cas_place = 1;

  using File = std::pair<std::string, detail::Json>;

  struct Record {
    std::shared_ptr<const File> file;
    detail::JsonPlace place;
    detail::feos::Identifier names;
    detail::feos::Identifier partner = {};  ///< The second substance of a pair
  };

  struct Records {
    std::vector<Record> substances, gases, pairs;
  };

  /// Whether their CAS numbers show two substances to differ.
  static bool is_other(const detail::feos::Identifier& a, const detail::feos::Identifier& b) {
    return !a[cas_place].empty() && !b[cas_place].empty() && a[cas_place] != b[cas_place];
  }

  /// The `records` that have this `name`, in the first way that any has: as it is written, as the CAS number of the
  /// built-in substance of that name, or but for letter case, spaces and hyphens.
  static std::vector<const Record*> matches(const std::vector<Record>& records, std::string_view name) {
    std::vector<const Record*> found;
    const auto seek = [&](std::size_t place, const auto& is_it) {
      if (!found.empty()) return;
      for (const Record& record : records) {
        if (!record.names.at(place).empty() && is_it(record.names.at(place))) found.push_back(&record);
      }
    };
    const auto as_written = [&](const std::string& own) { return own == name; };
    const auto as_spelt = [key = detail::name_key(name)](const std::string& own) {
      return detail::name_key(own) == key;
    };
    seek(0, as_written);
    seek(cas_place, as_written);
    if (const Substance* known = detail::known_substance(name);
        known != nullptr && !detail::match_name(name).is_by_formula)
      seek(cas_place, [&](const std::string& own) { return own == known->cas; });
    seek(0, as_spelt);
    seek(cas_place + 1, as_spelt);
    for (std::size_t place = cas_place + 2; place < detail::feos::name_keys.size(); ++place) seek(place, as_written);
    return found;
  }

  /// The first of those `found`, unless its file has another.
  static const Record& only(const std::vector<const Record*>& found, std::string_view name) {
    if (found.size() > 1 && found[1]->file == found[0]->file) {
      found[0]->place.fail({"'", name.substr(0, 100), "' stands for ", detail::feos::name_of(found[0]->names),
                            " and for ", detail::feos::name_of(found[1]->names),
                            "; name one of them as the file does"});
    }
    return *found.front();
  }

  [[noreturn]] void refuse_name(std::string_view name) const {
    constexpr std::size_t most_suggested = 6;
    std::vector<std::pair<std::size_t, std::string_view>> candidates;
    for (const Record& record : records_->substances) {
      const std::string& own = detail::feos::name_of(record.names);
      if (detail::is_near_name(name, own))
        candidates.emplace_back(detail::edit_distance(name.substr(0, 100), own), own);
    }
    std::sort(candidates.begin(), candidates.end());
    std::vector<std::string_view> similar;
    for (std::size_t k = 0; k < std::min(candidates.size(), most_suggested); ++k)
      similar.push_back(candidates[k].second);
    detail::fail(ErrorCode::invalid_input, {"no parameter file has the substance '", name.substr(0, 100), "'",
                                            similar.empty() ? "" : ": " + detail::suggestion(similar, {})});
  }

  [[nodiscard]] std::string label_of(const Record& record) const {
    const std::string& cas = record.names[cas_place];
    if (const Substance* known = detail::known_substance(cas)) {
      const std::vector<const Record*> same = matches(records_->substances, known->name);
      const bool is_alone = same.size() == 1 || (same.size() > 1 && same[1]->file != record.file);
      if (is_alone && same.front() == &record) return std::string(known->name);
    }
    // A name of another, built-in substance would bring that one's heat capacity.
    const std::string& own = detail::feos::name_of(record.names);
    const Substance* namesake = detail::known_substance(own);
    return namesake != nullptr && !cas.empty() && namesake->cas != cas ? cas : own;
  }

  /// As a file has them, or else as far as they are built in.
  [[nodiscard]] detail::feos::Identifier names_of(std::string_view name) const {
    if (const auto found = matches(records_->substances, name); !found.empty()) return only(found, name).names;
    const Substance* known = detail::known_substance(name);
    return {std::string(name), known != nullptr ? std::string(known->cas) : ""};
  }

  /// By their names, or else by their CAS numbers; null if there is none.
  [[nodiscard]] const Record* pair_of(const detail::feos::Identifier& a, const detail::feos::Identifier& b) const {
    for (const std::size_t place : {std::size_t{0}, cas_place}) {
      if (a.at(place).empty() || b.at(place).empty()) continue;
      std::vector<const Record*> found;
      for (const Record& record : records_->pairs) {
        if (std::minmax(record.names.at(place), record.partner.at(place)) == std::minmax(a.at(place), b.at(place)))
          found.push_back(&record);
      }
      if (found.size() > 1 && found[1]->file == found[0]->file)
        found[1]->place.fail({"this pair stands twice in the file"});
      if (!found.empty()) return found.front();
    }
    return nullptr;
  }

  std::shared_ptr<const Records> records_ = std::make_shared<const Records>();
};

}  // namespace binodal
