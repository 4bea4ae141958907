// JSON documents read through nlohmann-json, with errors that name the file and the place.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/io/detail/text.hpp"

namespace binodal {

inline constexpr std::size_t max_json_bytes = std::size_t{8} << 20U;  ///< The largest model or fluid file
inline constexpr int max_json_depth = 32;                             ///< The deepest nesting in one

namespace detail {

using Json = nlohmann::json;

/// Builds a document, and refuses deep nesting and keys that stand twice, of which the library's own builder would
/// silently keep one. The value of `unused_key` is checked for its syntax and depth alone, and left null.
class JsonBuilder : public nlohmann::json_sax<Json> {
 public:
  JsonBuilder(Json& document, std::string_view name, std::string_view unused_key)
      : name_(name), unused_key_(unused_key), next_(&document) {}

  bool null() override { return add(nullptr); }
  bool boolean(bool value) override { return add(value); }
  bool number_integer(number_integer_t value) override { return add(value); }
  bool number_unsigned(number_unsigned_t value) override { return add(value); }
  bool number_float(number_float_t value, const string_t& /*text*/) override { return add(value); }
  bool string(string_t& value) override { return add(value); }
  bool binary(binary_t& /*value*/) override { return add(nullptr); }
  bool start_array(std::size_t /*size*/) override { return open(Json::value_t::array); }
  bool start_object(std::size_t /*size*/) override { return open(Json::value_t::object); }
  bool end_array() override { return end_object(); }

  bool end_object() override {
    open_.pop_back();
    return true;
  }

  bool key(string_t& value) override {
    if (open_.back() == nullptr) return true;
    const auto [entry, is_new] = open_.back()->get_ref<Json::object_t&>().try_emplace(value);
    if (!is_new) fail_in_file(name_, {"the key '", value.substr(0, 60), "' stands twice in one object"});
    next_ = value == unused_key_ ? nullptr : &entry->second;
    return true;
  }

  bool parse_error(std::size_t position, const std::string& /*token*/, const Json::exception& error) override {
    const std::string_view what = error.what();
    fail_in_file(name_, {"this is not valid JSON (byte ", position, "):", what.substr(what.find(']') + 1, 300)});
  }

 private:
  template <class Value>
  bool add(const Value& value) {
    if (!open_.empty() && (open_.back() == nullptr || open_.back()->is_array()))
      next_ = open_.back() == nullptr ? nullptr : &open_.back()->get_ref<Json::array_t&>().emplace_back();
    if (next_ != nullptr) *next_ = Json(value);
    return true;
  }

  bool open(Json::value_t kind) {
    if (std::ssize(open_) == max_json_depth)
      fail_in_file(name_, {"the JSON is nested more than ", max_json_depth, " deep"});
    add(kind);
    open_.push_back(next_);
    return true;
  }

  std::string_view name_, unused_key_;
  Json* next_;               ///< Where the next value goes, or null to drop it
  std::vector<Json*> open_;  ///< A list grows only while it is the innermost, so none of these moves.
};

inline Json parse_json(std::string_view bytes, std::string_view name, std::string_view unused_key) {
  require_size(name, bytes.size(), max_json_bytes);
  Json document;
  JsonBuilder builder(document, name, unused_key);
  Json::sax_parse(decode_text(bytes, name), &builder, Json::input_format_t::json, true, true);
  return document;
}

/// A value in a document, which must outlive it, and the way there.
class JsonPlace {
 public:
  JsonPlace(const Json& value, std::string_view file, std::string path = "")
      : value_(&value), file_(file), path_(std::move(path)) {}

  [[noreturn]] void fail(Message what) const {
    fail_in_file(file_, {"at ", path_.empty() ? "the top level" : path_, ": ", join(what)});
  }

  [[nodiscard]] const Json& json() const { return *value_; }
  [[nodiscard]] bool has(const std::string& key) const {
    return value_->is_object() && value_->contains(key) && !value_->at(key).is_null();
  }

  JsonPlace operator[](const std::string& key) const {
    if (!value_->is_object()) fail({"expected an object"});
    if (!has(key)) fail({"'", key, "' is missing"});
    return {value_->at(key), file_, path_ + "/" + key};
  }

  [[nodiscard]] std::size_t size() const {
    if (!value_->is_array()) fail({"expected a list"});
    return value_->size();
  }

  [[nodiscard]] JsonPlace item(std::size_t index) const {
    if (index >= size()) fail({"the list has only ", size(), " entries"});
    return {value_->at(index), file_, path_ + "/" + std::to_string(index)};
  }

  [[nodiscard]] double number() const {
    if (!value_->is_number()) fail({"expected a number"});
    return value_->get<double>();
  }

  [[nodiscard]] int whole_number() const {
    const double value = number();
    if (value != std::floor(value) || std::abs(value) > 1e6) fail({"expected a small whole number, not ", value});
    return static_cast<int>(value);
  }

  [[nodiscard]] std::string text() const {
    if (!value_->is_string()) fail({"expected a string"});
    return value_->get<std::string>();
  }

  /// Runs `build`, and puts this place in front of the message of any error.
  template <class Build>
  [[nodiscard]] auto locate(const Build& build) const {
    try {
      return build();
    } catch (const Error& error) {
      fail({error.what()});
    }
  }

 private:
  const Json* value_;
  std::string_view file_;
  std::string path_;
};

}  // namespace detail
}  // namespace binodal
