// Reads the text of a formula into an `Expression`. The text is statements that end in ; or a new line:
//
//   let c = 2.5; let a = [1, -2]; let x = T / c; sum(i: a[i] * x^i) + a[0] * exp(-x)
//
// A later `let` hides an earlier name. A sum has as many terms as the first list in it has entries.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "binodal/numerics/detail/decimal.hpp"
#include "binodal/numerics/detail/expression.hpp"

namespace binodal::detail {

class ExpressionParser {
 public:
  using Operand = Expression::Operand;

  static constexpr std::size_t max_text_bytes = 16384;
  static constexpr std::size_t max_list_length = 128;
  static constexpr int max_depth = 64;

  /// Adds to `out`, whose inputs have these `names`.
  ExpressionParser(Expression& out, std::span<const std::string_view> names) : out_(&out) {
    for (std::size_t k = 0; k < names.size(); ++k) values_[std::string(names[k])] = {Expression::input(k)};
  }

  /// Reads the statements of `text`, and returns the value of its last if that is no `let`.
  std::optional<Operand> read(std::string_view text) {
    if (text.size() > max_text_bytes)
      fail(ErrorCode::invalid_input, {"a formula is longer than ", max_text_bytes, " bytes"});
    rest_ = text;
    std::optional<Operand> result;
    while (skip_blanks()) {
      if (take(';') || take('\n')) continue;
      if (result) reject_here("the end");
      const std::string_view start = rest_;
      if (take_name() == "let") {
        read_let();
      } else {
        rest_ = start;
        result = sum_of_terms();
      }
      if (skip_blanks() && rest_[0] != ';' && rest_[0] != '\n') reject_here("an operator");
    }
    return result;
  }

  /// The value of a name that has been given a constant one.
  [[nodiscard]] std::optional<double> constant(const std::string& name) const {
    const auto found = values_.find(name);
    if (found == values_.end() || !found->second[0].is_constant()) return std::nullopt;
    return found->second[0].factor;
  }

 private:
  struct NamedFunction {
    std::string_view name;
    int arguments;
    Expression::Function function;
  };

  static constexpr std::array<NamedFunction, 13> functions{{
      {"exp", 1, Expression::exponential},
      {"ln", 1, Expression::logarithm},
      {"sqrt", 1, Expression::square_root},
      {"log10", 1, [](double x, double) { return std::log10(x); }},
      {"abs", 1, [](double x, double) { return std::abs(x); }},
      {"sinh", 1, [](double x, double) { return std::sinh(x); }},
      {"cosh", 1, [](double x, double) { return std::cosh(x); }},
      {"tanh", 1, [](double x, double) { return std::tanh(x); }},
      {"sin", 1, [](double x, double) { return std::sin(x); }},
      {"cos", 1, [](double x, double) { return std::cos(x); }},
      {"atan", 1, [](double x, double) { return std::atan(x); }},
      {"min", 2, [](double x, double y) { return std::min(x, y); }},
      {"max", 2, [](double x, double y) { return std::max(x, y); }},
  }};

  [[noreturn]] void reject_here(std::string_view expected) const {
    constexpr std::size_t shown = 20;
    fail(ErrorCode::invalid_input, {"a formula should have ", expected, " at '", rest_.substr(0, shown), "'"});
  }

  /// Whether any text is left.
  bool skip_blanks() {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(" \t\r"), rest_.size()));
    return !rest_.empty();
  }

  bool take(char mark) {
    if (!skip_blanks() || rest_[0] != mark) return false;
    rest_.remove_prefix(1);
    return true;
  }

  void expect(char mark) {
    if (!take(mark)) reject_here({&mark, 1});
  }

  /// Empty if none starts here.
  std::string take_name() {
    const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; };
    if (!skip_blanks() || !is_letter(rest_[0])) return {};
    const auto ends_name = [&](char c) { return !is_letter(c) && (c < '0' || c > '9'); };
    std::string name(rest_.begin(), std::find_if(rest_.begin(), rest_.end(), ends_name));
    rest_.remove_prefix(name.size());
    return name;
  }

  void read_let() {
    const std::string name = take_name();
    if (name.empty()) reject_here("a name");
    expect('=');
    const bool is_list = take('[');
    std::vector<Operand> entries{sum_of_terms()};
    while (is_list && entries.size() < max_list_length && take(',')) entries.push_back(sum_of_terms());
    if (is_list) expect(']');
    values_[name] = entries;
  }

  Operand negated(Operand value) { return out_->multiply(Expression::constant(-1.0), value); }

  Operand sum_of_terms() {
    Operand total = product();
    for (;;) {
      const bool is_plus = take('+');
      if (!is_plus && !take('-')) return total;
      total = out_->add(total, is_plus ? product() : negated(product()));
    }
  }

  Operand product() {
    Operand total = signed_power();
    for (;;) {
      const bool is_times = take('*');
      if (!is_times && !take('/')) return total;
      total = is_times ? out_->multiply(total, signed_power()) : out_->divide(total, signed_power());
    }
  }

  /// Every nesting passes through here.
  Operand signed_power() {
    if (++depth_ > max_depth) fail(ErrorCode::invalid_input, {"a formula is nested more than ", max_depth, " deep"});
    const bool is_minus = take('-');
    Operand value = is_minus || take('+') ? signed_power() : primary();
    if (take('^')) value = out_->power(value, signed_power());
    --depth_;
    return is_minus ? negated(value) : value;
  }

  Operand primary() {
    if (take('(')) return closed(sum_of_terms());
    const std::string name = take_name();
    if (name.empty()) {
      const std::optional<LeadingNumber> number = leading_number(rest_);
      if (!number) reject_here("a number or a name");
      rest_.remove_prefix(number->length);
      return Expression::constant(number->value);
    }
    if (take('(')) return closed(name == "sum" ? indexed_sum() : called(name));
    if (name == index_name_) return Expression::constant(static_cast<double>(index_));
    const auto found = values_.find(name);
    if (found == values_.end()) fail(ErrorCode::invalid_input, {"a formula uses '", name, "', which is not known"});
    if (take('[')) return entry_of(name, found->second);
    if (found->second.size() > 1) reject_here("an index");
    return found->second[0];
  }

  Operand closed(Operand value) {
    expect(')');
    return value;
  }

  Operand entry_of(const std::string& name, const std::vector<Operand>& list) {
    const Operand place = sum_of_terms();
    expect(']');
    if (!place.is_constant() || !math::is_within(place.factor, 0.0, static_cast<double>(list.size() - 1)))
      fail(ErrorCode::invalid_input, {"a formula reads beyond the ", list.size(), " entries of '", name, "'"});
    if (term_count_ == 0) term_count_ = list.size();
    return list[static_cast<std::size_t>(place.factor)];
  }

  Operand called(const std::string& name) {
    const Operand first = sum_of_terms();
    const auto second = [&] {
      expect(',');
      return sum_of_terms();
    };
    if (name == "pow") return out_->power(first, second());
    for (const NamedFunction& known : functions) {
      if (known.name == name)
        return out_->call(known.function, first, known.arguments == 2 ? second() : Expression::constant(0.0));
    }
    fail(ErrorCode::invalid_input, {"a formula calls '", name, "', which is not known"});
  }

  /// Its body is read once for each term.
  Operand indexed_sum() {
    if (!index_name_.empty()) fail(ErrorCode::invalid_input, {"a formula has a sum within a sum"});
    index_name_ = take_name();
    if (index_name_.empty()) reject_here("the name of an index");
    expect(':');
    const std::string_view body = rest_;
    term_count_ = 0;
    index_ = 0;
    Operand total = sum_of_terms();
    if (term_count_ == 0) fail(ErrorCode::invalid_input, {"a formula has a sum without a list"});
    for (index_ = 1; index_ < term_count_; ++index_) {
      rest_ = body;
      total = out_->add(total, sum_of_terms());
    }
    index_name_.clear();
    return total;
  }

  Expression* out_;
  std::map<std::string, std::vector<Operand>> values_;
  std::string_view rest_;
  std::string index_name_;
  std::size_t index_ = 0, term_count_ = 0;
  int depth_ = 0;
};

}  // namespace binodal::detail
