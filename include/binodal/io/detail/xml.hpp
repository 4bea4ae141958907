// XML through the parser inside Boost.PropertyTree, which resolves no entities and leaves nothing to link.
//
// That parser is in a private header, whose interface is the same from Boost 1.74 to 1.91. The public `read_xml` copies
// its whole tree into another. For a ThermoML file of 40 MB, the command then takes 0.97 s and 830 MB, against 0.24 s
// and 370 MB.
#pragma once

#include <algorithm>
#include <array>
#include <boost/property_tree/detail/rapidxml.hpp>
#include <cstddef>
#include <filesystem>
#include <fstream>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "binodal/io/detail/numbers.hpp"
#include "binodal/io/detail/text.hpp"

namespace binodal::detail {

inline constexpr std::size_t max_xml_bytes = std::size_t{64} << 20U;
inline constexpr std::size_t max_xml_depth = 64;
inline constexpr std::size_t max_xml_parts = 4'000'000;  ///< Elements, attributes and comments

/// Refuses too large a file of XML before it is read.
inline void require_xml_size(const std::filesystem::path& path) {
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  if (error || size <= max_xml_bytes) return;
  std::string start(1024, ' ');
  std::ifstream(path, std::ios::binary).read(start.data(), 1024);
  std::erase_if(start, [](char c) { return c == '\0' || !is_ascii(c); });
  if (is_xml(start)) require_size(path.string(), size, max_xml_bytes);
}

/// The parser recurses, so the nesting is measured first.
class XmlSurvey {
 public:
  XmlSurvey(std::string_view text, std::string_view name) : text_(text), name_(name) {}

  [[noreturn]] void fail(std::size_t at, Message what) const {
    const std::string_view before = text_.substr(0, at);
    const auto lines =
        std::max(std::count(before.begin(), before.end(), '\n'), std::count(before.begin(), before.end(), '\r'));
    fail_in_file(name_, {"line ", lines + 1, ": ", join(what)});
  }

  void check() {
    require_size(name_, text_.size(), max_xml_bytes);
    std::size_t depth = 0;
    for (std::size_t at = text_.find('<'); at != std::string_view::npos; at = text_.find('<', at)) {
      const std::string_view rest = text_.substr(at);
      count(at);
      if (rest.starts_with("<!--")) {
        at = past(at + 4, "-->");
      } else if (rest.starts_with("<![CDATA[")) {
        at = past(at + 9, "]]>");
      } else if (rest.starts_with("<?")) {
        at = past(at + 2, "?>");
      } else if (rest.starts_with("<!") || rest.starts_with("</")) {
        const std::size_t end = past(at, ">");
        if (rest[1] == '!' && contains_any(text_.substr(at + 1, end - at - 1), "[<"))
          fail(at, {"the XML declares entities of its own, which are never resolved"});
        if (rest[1] == '/' && depth-- == 0) fail(at, {"the XML closes an element that is not open"});
        at = end;
      } else {
        at = past_tag(at);
        if (text_[at - 2] != '/' && ++depth > max_xml_depth)
          fail(at, {"the XML is nested deeper than the limit of ", max_xml_depth, " levels"});
      }
    }
  }

 private:
  void count(std::size_t at) {
    if (++parts_ > 2 * max_xml_parts) fail(at, {"the XML has more than the limit of ", max_xml_parts, " elements"});
  }

  [[nodiscard]] std::size_t past(std::size_t at, std::string_view end) const {
    const std::size_t found = text_.find(end, at);
    if (found == std::string_view::npos) fail(at, {"the XML ends before '", end, "'; the file may be cut short"});
    return found + end.size();
  }

  std::size_t past_tag(std::size_t at) {
    bool has_name = false;
    bool awaits_value = false;
    for (std::size_t k = at + 1; k < text_.size(); ++k) {
      const char c = text_[k];
      if (c == '>') {
        if (text_[k - 1] == '/') count(k);
        return k + 1;
      }
      if (c == '"' || c == '\'') {
        if (!awaits_value) fail(k, {"the XML has a stray quote in a tag"});
        count(k);
        count(k);
        k = past(k + 1, {&c, 1}) - 1;
      }
      if (c == '<') fail(k, {"the XML has a tag within a tag"});
      const bool is_blank = c == ' ' || c == '\t' || c == '\r' || c == '\n';
      awaits_value = (c == '=' && has_name) || (awaits_value && is_blank);
      has_name = has_name || is_blank;
    }
    fail(at, {"the XML ends within a tag; the file may be cut short"});
  }

  std::string_view text_;
  std::string_view name_;
  std::size_t parts_ = 0;  ///< Two for each element
};

/// An element, or none. Names are compared without their prefix and in any letter case.
class XmlElement {
 public:
  using Node = boost::property_tree::detail::rapidxml::xml_node<char>;

  explicit XmlElement(const Node* node = nullptr) : node_(node) {}
  explicit operator bool() const { return node_ != nullptr; }

  [[nodiscard]] std::string_view name() const {
    const std::string_view whole = node_ != nullptr ? std::string_view(node_->name(), node_->name_size()) : "";
    return whole.substr(whole.find(':') + 1);
  }

  [[nodiscard]] bool is(std::string_view wanted) const {
    const std::string_view own = name();
    return std::equal(own.begin(), own.end(), wanted.begin(), wanted.end(), [](char a, char b) {
      return (static_cast<unsigned char>(a) | 32U) == (static_cast<unsigned char>(b) | 32U);
    });
  }

  /// The child elements of this name, or all of them.
  [[nodiscard]] std::vector<XmlElement> children(std::string_view wanted = {}) const {
    std::vector<XmlElement> found;
    for (const Node* child = first(); child != nullptr; child = child->next_sibling()) {
      if (child->name_size() > 0 && (wanted.empty() || XmlElement(child).is(wanted))) found.emplace_back(child);
    }
    return found;
  }

  /// The first child element of this name, or of any.
  XmlElement operator[](std::string_view wanted) const {
    for (const Node* child = first(); child != nullptr; child = child->next_sibling()) {
      if (child->name_size() > 0 && (wanted.empty() || XmlElement(child).is(wanted))) return XmlElement(child);
    }
    return XmlElement();
  }

  /// With single spaces for its runs of blanks.
  [[nodiscard]] std::string text() const {
    std::string result;
    for (const Node* child = first(); child != nullptr; child = child->next_sibling()) {
      for (const char c : std::string_view(child->value(), child->name_size() == 0 ? child->value_size() : 0)) {
        const bool is_blank = c == ' ' || c == '\t' || c == '\r' || c == '\n';
        if (!is_blank || (!result.empty() && result.back() != ' ')) result += is_blank ? ' ' : c;
      }
    }
    return std::string(trimmed(result));
  }

  [[nodiscard]] const char* place() const { return node_->name(); }

 private:
  [[nodiscard]] const Node* first() const { return node_ != nullptr ? node_->first_node() : nullptr; }

  const Node* node_;
};

class XmlDocument {
 public:
  XmlDocument(std::string text, std::string_view name) : original_(std::move(text)), survey_(original_, name) {
    namespace xml = boost::property_tree::detail::rapidxml;
    survey_.check();
    parsed_ = original_;
    try {
      document_.parse<xml::parse_no_string_terminators | xml::parse_validate_closing_tags>(parsed_.data());
    } catch (const xml::parse_error& error) {
      survey_.fail(static_cast<std::size_t>(error.where<char>() - parsed_.data()),
                   {"the XML is faulty: ", error.what()});
    }
  }

  [[nodiscard]] XmlElement root() const { return XmlElement(&document_)[""]; }

  [[noreturn]] void fail(const XmlElement& at, Message what) const {
    survey_.fail(at ? static_cast<std::size_t>(at.place() - parsed_.data()) : 0, what);
  }

  /// Nothing if there is no such element.
  [[nodiscard]] std::optional<double> number(const XmlElement& element) const {
    if (!element) return std::nullopt;
    const std::optional<double> value = plain_number(element.text());
    if (!value) fail(element, {"'", element.text().substr(0, 60), "' in ", element.name(), " is not a number"});
    return value;
  }

 private:
  std::string original_;
  XmlSurvey survey_;
  std::string parsed_;
  boost::property_tree::detail::rapidxml::xml_document<char> document_;
};

}  // namespace binodal::detail
