// What all tests use, with Catch2 2.13 or 3.
#pragma once

#if __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#include <catch2/interfaces/catch_interfaces_capture.hpp>
#include <catch2/matchers/catch_matchers_floating_point.hpp>
#else
#include <catch2/catch.hpp>
#endif

#include <binodal/core/error.hpp>
#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

namespace binodal::test {

inline constexpr double nan = std::numeric_limits<double>::quiet_NaN();
inline constexpr double inf = std::numeric_limits<double>::infinity();
inline constexpr auto bad_input = ErrorCode::invalid_input;
inline constexpr auto no_state = ErrorCode::no_such_state;

// Several values are checked one by one with these, which a NaN fails. std::max and std::min would drop it.
using Catch::Matchers::WithinAbs;
using Catch::Matchers::WithinRel;

/// The relative error.
inline double off(double value, double expected) { return value == expected ? 0.0 : std::abs(value / expected - 1.0); }

inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }

/// "refused" if `call` throws this code with `words` in its message, or else what it did.
template <class Call>
std::string outcome_of(const Call& call, ErrorCode code, std::string_view words) {
  try {
    call();
    return "no error";
  } catch (const Error& error) {
    return error.code() == code && contains(error.what(), words)
               ? "refused"
               : detail::join({"code ", static_cast<int>(error.code()), ": ", error.what()});
  }
}

#define CHECK_REFUSED(code, words, ...) \
  CHECK(binodal::test::outcome_of([&] { static_cast<void>(__VA_ARGS__); }, code, words) == "refused")

inline std::string text_of(const std::filesystem::path& file) {
  std::ostringstream text;
  text << std::ifstream(file, std::ios::binary).rdbuf();
  return text.str();
}

/// A row of a plain CSV file.
struct Row : std::vector<std::string> {
  [[nodiscard]] double number(std::size_t k) const { return std::stod(at(k)); }
};

/// The rows below the header, without comments.
inline std::vector<Row> rows_of(const std::string& text) {
  std::vector<Row> rows;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with('#')) continue;
    std::istringstream cells(line);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) rows.back().push_back(cell);
  }
  REQUIRE(rows.size() > 1);
  rows.erase(rows.begin());
  return rows;
}

inline std::filesystem::path test_file(const std::string& name) {
  return std::filesystem::path(BINODAL_TEST_FOLDER) / "data" / name;
}
inline std::vector<Row> expected_rows(const std::string& name) {
  return rows_of(text_of(test_file("expected/" + name + ".csv")));
}

/// A file that others wrote, which is read in place.
inline std::filesystem::path outside_file(const std::string& name) {
  return std::filesystem::path(BINODAL_OUTSIDE_FOLDER) / name;
}

/// Must come first in its test case: ctest takes the words for a skip, whatever else the case does.
#define SKIP_WITHOUT_OUTSIDE_FILE(name)                                               \
  if (!std::filesystem::exists(binodal::test::outside_file(name))) {                  \
    std::printf("binodal test skipped: %s is not in BINODAL_OUTSIDE_FOLDER\n", name); \
    return;                                                                           \
  }

/// An empty folder in the build tree, of this test case's own, since cases run side by side.
inline std::filesystem::path scratch_folder() {
  const std::size_t key = std::hash<std::string>()(Catch::getResultCapture().getCurrentTestName());
  std::filesystem::path folder = std::filesystem::path(BINODAL_SCRATCH_FOLDER) / std::to_string(key);
  std::filesystem::remove_all(folder);
  std::filesystem::create_directories(folder);
  return folder;
}

/// What `<<` prints.
template <class Value>
std::string printed(const Value& value) {
  std::ostringstream text;
  text << value;
  return text.str();
}

}  // namespace binodal::test
