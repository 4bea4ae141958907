// Reads the text of a formula onto a `Recorder`. docs/formulas.md has the language. The text is statements that end in
// ; or a new line:
//
//   c = 2.5; a = [1, -2]; t = T/c; sum(i: a[i]*t^i) + select(t < 1, exp(-t), 0)
//
// A later assignment hides an earlier name.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "binodal/dynamic/detail/formula_scanner.hpp"
#include "binodal/dynamic/detail/recorded_functions.hpp"

namespace binodal::detail {

class FormulaParser {
 public:
  using Values = std::vector<Taped>;

  /// What a name stands for.
  struct Binding {
    std::string name;
    Values values;
    bool is_list = false;
    std::optional<std::size_t> place = {};  ///< Of its assignment, if the text has one
    bool is_used = false;
    std::optional<std::size_t> hidden = {};  ///< The earlier binding of its name
  };

  /// The `advice` follows the news that a name is not known.
  explicit FormulaParser(Recorder& out, std::string_view advice = "") : out_(&out), advice_(advice) {}

  /// A sum then ends with its first list, also if others are longer. Some of CoolProp's fluid files need that.
  void allow_longer_lists() { allows_longer_lists_ = true; }

  void define(Binding binding) {
    const auto [entry, is_new] = newest_.try_emplace(binding.name);
    if (!is_new) binding.hidden = entry->second;
    entry->second = bindings_.size();
    bindings_.push_back(std::move(binding));
  }

  /// Reads the statements of `text`, and returns the value of its last if that is no assignment.
  std::optional<Taped> read(std::string_view text, std::string_view title = "the formula") {
    in_ = FormulaScanner(text, title);
    std::optional<Taped> result;
    while (!in_.is_at_end()) {
      if (in_.take(";") || in_.take("\n")) continue;
      if (result)
        in_.reject(in_.place(), {"this comes after its result; a line goes on only if it ends in an operator"});
      if (!read_assignment()) result = expression();
      if (!in_.is_at_end() && !in_.is_at(";") && !in_.is_at("\n")) in_.reject_here("an operator");
    }
    return result;
  }

  /// Null if the name is not known. It then counts as used.
  const Binding* use(std::string_view name) {
    const auto entry = newest_.find(name);
    if (entry == newest_.end()) return nullptr;
    bindings_[entry->second].is_used = true;
    return &bindings_[entry->second];
  }

  [[nodiscard]] const std::vector<Binding>& bindings() const { return bindings_; }

  /// That of the last text that was read.
  [[nodiscard]] const FormulaScanner& scanner() const { return in_; }

 private:
  /// A sum that is being read.
  struct Sum {
    std::string_view index;
    std::size_t count = 0;         ///< The length of the lists that have the index alone in their brackets
    std::size_t first_length = 0;  ///< That of its first list, which counts if there are none such
  };

  /// Forgets the names that were defined after the first `count`.
  void end_scope(std::size_t count) {
    for (; bindings_.size() > count; bindings_.pop_back()) {
      const Binding& last = bindings_.back();
      if (last.hidden) {
        newest_[last.name] = *last.hidden;
      } else {
        newest_.erase(last.name);
      }
    }
  }

  /// The word `let` may start one.
  bool read_assignment() {
    const std::size_t start = in_.place();
    const bool has_let = in_.take_word("let");
    const std::size_t place = in_.place();
    const std::string_view name = in_.take_name();
    if (name.empty() || in_.is_at("==") || !in_.take_operator("=")) {
      if (has_let) in_.reject_here("a name and '='");
      in_.go_to(start);
      return false;
    }
    Binding binding = list_or_number();
    binding.name = name;
    binding.place = place;
    define(std::move(binding));
    return true;
  }

  void read_local_assignments() {
    while (read_assignment()) in_.expect(";");
  }

  Binding list_or_number() {
    const std::size_t start = in_.place();
    const bool is_system = in_.take_word("implicit_root") && in_.take("(") && in_.is_at("[");
    in_.go_to(start);
    if (is_system) {
      in_.take_name();
      in_.open("(");
      return {{}, closed(implicit_roots(start)), true};
    }
    if (!in_.open("[")) return {{}, {expression()}};
    Values entries{expression()};
    while (in_.take(",") && !in_.is_at("]")) entries.push_back(expression());
    in_.close("]");
    return {{}, entries, true};
  }

  template <class Result>
  Result closed(Result result) {
    in_.close(")");
    return result;
  }

  Taped as_condition(const Taped& value, std::size_t place) {
    if (!out_->is_condition(value)) in_.reject(place, {"this should be a comparison, as in T < 300"});
    return value;
  }

  Taped expression() {
    const std::size_t start = in_.place();
    Taped value = conjunction();
    while (in_.take_operator("or")) {
      const Taped neither = Recorder::negation(as_condition(value, start));
      const std::size_t next = in_.place();
      value = Recorder::negation(out_->both(neither, Recorder::negation(as_condition(conjunction(), next))));
    }
    return value;
  }

  Taped conjunction() {
    const std::size_t start = in_.place();
    Taped value = negation();
    while (in_.take_operator("and")) {
      const std::size_t next = in_.place();
      value = out_->both(as_condition(value, start), as_condition(negation(), next));
    }
    return value;
  }

  Taped negation() {
    if (!in_.take_operator("not")) return comparison();
    const std::size_t start = in_.place();
    return Recorder::negation(as_condition(comparison(), start));
  }

  Taped comparison() {
    const Taped left = sum_of_terms();
    if (in_.take_operator("<=")) return Recorder::negation(out_->is_less(sum_of_terms(), left));
    if (in_.take_operator(">=")) return Recorder::negation(out_->is_less(left, sum_of_terms()));
    if (in_.take_operator("<")) return out_->is_less(left, sum_of_terms());
    if (in_.take_operator(">")) return out_->is_less(sum_of_terms(), left);
    const bool is_equality = in_.take_operator("==");
    if (!is_equality && !in_.take_operator("!=")) return left;
    const Taped right = sum_of_terms();
    const Taped not_below = Recorder::negation(out_->is_less(left, right));
    const Taped equal = out_->both(not_below, Recorder::negation(out_->is_less(right, left)));
    return is_equality ? equal : Recorder::negation(equal);
  }

  Taped sum_of_terms() {
    Taped total = product();
    for (;;) {
      const bool is_plus = in_.take_operator("+");
      if (!is_plus && !in_.take_operator("-")) return total;
      total = is_plus ? out_->add(total, product()) : out_->subtract(total, product());
    }
  }

  Taped product() {
    Taped total = signed_power();
    for (;;) {
      const bool is_times = in_.take_operator("*");
      if (!is_times && !in_.take_operator("/")) return total;
      total = is_times ? out_->multiply(total, signed_power()) : out_->divide(total, signed_power());
    }
  }

  /// Every nesting and every term passes through here.
  Taped signed_power() {
    if (++depth_ > formula_limits::nesting)
      in_.reject(in_.place(), {"it is nested deeper than the limit of ", formula_limits::nesting});
    if (++terms_ > formula_limits::terms)
      in_.reject(in_.place(), {"it has more than the limit of ", formula_limits::terms, " terms"});
    const bool is_minus = in_.take_operator("-");
    Taped value = is_minus || in_.take_operator("+") ? signed_power() : primary();
    if (in_.take_operator("^") || in_.take_operator("**")) value = out_->power(value, signed_power());
    --depth_;
    return is_minus ? -value : value;
  }

  Taped primary() {
    if (in_.open("(")) return closed(expression());
    const std::size_t start = in_.place();
    const std::string_view name = in_.take_name();
    if (name.empty()) return in_.take_number();
    if (in_.open("(")) return closed(called(name, start));
    const Binding* const binding = use(name);
    if (binding == nullptr) {
      in_.reject(start, {"it uses '", name.substr(0, 60), "', which is not known",
                         in_.is_at(".") ? "; a function is called by its name alone" : advice_});
    }
    if (binding->is_list) return entry_of(static_cast<std::size_t>(binding - bindings_.data()));
    if (in_.is_at("[")) in_.reject(start, {"'", name, "' is one number, and has no entries"});
    return binding->values.front();
  }

  /// The sum whose index stands alone here, or null.
  Sum* sum_with_next_index() {
    const std::size_t start = in_.place();
    const std::string_view name = in_.take_name();
    const bool is_alone = in_.is_at("]");
    in_.go_to(start);
    const auto sum = std::find_if(sums_.rbegin(), sums_.rend(), [&](const Sum& each) { return each.index == name; });
    return is_alone && sum != sums_.rend() ? &*sum : nullptr;
  }

  Taped entry_of(std::size_t list) {
    const std::size_t length = bindings_[list].values.size();
    if (length == 1 && !in_.is_at("[")) return bindings_[list].values.front();
    if (!in_.open("[")) in_.reject_here("an index in brackets");
    const std::size_t start = in_.place();
    if (Sum* const sum = sum_with_next_index()) {
      if (sum->count == 0) sum->count = length;
      if (length < sum->count || (length > sum->count && !allows_longer_lists_))
        in_.reject(start, {"the sum has ", sum->count, " terms, but '", bindings_[list].name, "' has ", length});
    }
    for (Sum& sum : sums_) {
      if (sum.first_length == 0) sum.first_length = length;
    }
    const double index = Recorder::constant_of(expression()).value_or(not_a_number);
    in_.close("]");
    if (!math::is_within(index, 0.0, static_cast<double>(length - 1)) || index != std::floor(index))
      in_.reject(start, {"an index of '", bindings_[list].name, "' must be a whole number from 0 to ", length - 1});
    return bindings_[list].values[static_cast<std::size_t>(index)];
  }

  Taped next_argument() {
    in_.expect(",");
    return expression();
  }

  Taped called(std::string_view name, std::size_t start) {
#define BINODAL_FUNCTION_NAME(function, ...) std::string_view(#function),
    static constexpr std::array names{BINODAL_ELEMENTARY_FUNCTIONS(BINODAL_FUNCTION_NAME)};
#undef BINODAL_FUNCTION_NAME
    const auto known = std::find(names.begin(), names.end(), name == "ln" ? "log" : name);
    if (known != names.end()) return out_->call(static_cast<Elementary>(known - names.begin()), expression());
    if (name == "sum") return indexed_sum(start);
    if (name == "implicit_root") {
      if (in_.is_at("[")) in_.reject(start, {"the roots of a system are a list, which must be assigned to a name"});
      return implicit_roots(start).front();
    }
    if (name == "integral") return definite_integral(start);
    if (name == "derivative") return inner_derivative(start);
    constexpr std::array<std::string_view, 7> others{"abs", "pow", "hypot", "atan2", "min", "max", "select"};
    if (std::find(others.begin(), others.end(), name) == others.end()) {
      std::string all;
      for (const std::string_view each : names) all.append(each).append(", ");
      for (const std::string_view each : others) all.append(each).append(", ");
      in_.reject(start, {"it calls '", name.substr(0, 60), "', which is none of ", all,
                         "sum, integral, derivative and implicit_root; a product needs its *"});
    }
    const std::size_t place = in_.place();
    const Taped first = expression();
    if (name == "abs") return out_->absolute(first);
    const Taped second = next_argument();
    if (name == "pow") return out_->power(first, second);
    if (name == "hypot") return recorded_hypot(*out_, first, second);
    if (name == "atan2") return recorded_atan2(*out_, first, second);
    if (name == "select") return out_->choose(as_condition(first, place), second, next_argument());
    return out_->choose(name == "min" ? out_->is_less(second, first) : out_->is_less(first, second), second, first);
  }

  std::string_view expect_name(std::string_view what) {
    const std::string_view name = in_.take_name();
    if (name.empty()) in_.reject_here(what);
    return name;
  }

  /// Its body is read once for each term.
  Taped indexed_sum(std::size_t start) {
    const std::string_view index = expect_name("the name of an index, as in sum(i: x[i]*b[i]),");
    in_.expect(":");
    const std::size_t body = in_.place();
    const std::size_t outer_names = bindings_.size();
    sums_.push_back({index});
    const auto count = [&] { return sums_.back().count != 0 ? sums_.back().count : sums_.back().first_length; };
    Taped total = 0.0;
    for (std::size_t k = 0; k == 0 || k < count(); ++k) {
      in_.go_to(body);
      define({std::string(index), {static_cast<double>(k)}});
      read_local_assignments();
      total = out_->add(total, expression());
      end_scope(outer_names);
    }
    if (count() == 0) in_.reject(start, {"this is a sum without a list, so it has no length"});
    sums_.pop_back();
    return total;
  }

  Values new_unknowns() {
    const bool is_system = in_.open("[");
    Values unknowns;
    do {
      if (unknowns.size() == formula_limits::unknowns)
        in_.reject(in_.place(), {"it has more than the limit of ", formula_limits::unknowns, " unknowns"});
      unknowns.push_back(out_->new_unknown());
      define(
          {std::string(expect_name("the name of an unknown, as in implicit_root(X: X^3 - T, 1),")), {unknowns.back()}});
    } while (is_system && in_.take(","));
    if (is_system) in_.close("]");
    return unknowns;
  }

  Values one_for_each(const Values& unknowns, std::string_view what) {
    const std::size_t place = in_.place();
    Values values = list_or_number().values;
    if (values.size() != unknowns.size())
      in_.reject(place, {"there are ", unknowns.size(), " unknowns, but ", values.size(), " ", what});
    return values;
  }

  /// An integral counts as one too.
  void open_root(std::size_t start) {
    if (++roots_ > formula_limits::roots || ++open_roots_ > formula_limits::nested_roots) {
      in_.reject(start, {"it has more than the limit of ", formula_limits::roots, " roots and integrals, or of ",
                         formula_limits::nested_roots, " within each other"});
    }
  }

  /// t: body, with this `value` for t
  Taped function_at(const Taped& value) {
    const std::size_t outer_names = bindings_.size();
    define({std::string(expect_name("the name of a variable, as in integral(t: exp(-t/T), 0, 1),")), {value}});
    in_.expect(":");
    read_local_assignments();
    const Taped body = expression();
    end_scope(outer_names);
    return body;
  }

  /// t: integrand, from, to
  Taped definite_integral(std::size_t start) {
    open_root(start);
    const Values variable{out_->new_unknown()};
    const Values integrand{function_at(variable[0])};
    const Taped from = next_argument();
    const Values limits{from, next_argument()};
    --open_roots_;
    return out_->solve(variable, integrand, limits, true).front();
  }

  /// t: function, place. The function is read twice, since the place comes after it.
  Taped inner_derivative(std::size_t start) {
    const std::size_t body = in_.place();
    const std::size_t roots = roots_;
    function_at(out_->new_unknown());
    const Taped variable = out_->alias_of(next_argument());
    const std::size_t end = in_.place();
    in_.go_to(body);
    roots_ = roots;
    const std::optional<Taped> slope = recorded_derivative(*out_, function_at(variable), variable);
    if (!slope)
      in_.reject(start, {"the variable of a derivative cannot be used within an implicit_root or an integral"});
    terms_ += out_->operations().size();
    in_.go_to(end);
    return *slope;
  }

  /// X: residual, guess or [X, Y]: [residuals], [guesses]
  Values implicit_roots(std::size_t start) {
    open_root(start);
    const std::size_t outer_names = bindings_.size();
    const Values unknowns = new_unknowns();
    in_.expect(":");
    read_local_assignments();
    const Values residuals = one_for_each(unknowns, "residuals");
    end_scope(outer_names);
    in_.expect(",");
    const Values guesses = one_for_each(unknowns, "guesses");
    --open_roots_;
    return out_->solve(unknowns, residuals, guesses);
  }

  Recorder* out_;
  std::string_view advice_;
  bool allows_longer_lists_ = false;
  FormulaScanner in_;
  std::vector<Binding> bindings_;
  std::map<std::string, std::size_t, std::less<>> newest_;
  std::vector<Sum> sums_;
  std::size_t depth_ = 0, terms_ = 0, roots_ = 0, open_roots_ = 0;
};

}  // namespace binodal::detail
