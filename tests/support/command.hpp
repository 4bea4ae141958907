// Runs the real command, through the shell.
#pragma once

#include <sys/wait.h>

#include <algorithm>
#include <cstdlib>

#include "check.hpp"

namespace binodal::test {

struct Run {
  int code;
  std::string out, err;
};

/// That of the running test case, which is emptied when the case first asks for it.
inline std::filesystem::path command_folder() {
  static std::string owner;
  static std::filesystem::path folder;
  if (const std::string name = Catch::getResultCapture().getCurrentTestName(); name != owner) {
    owner = name;
    folder = scratch_folder();
  }
  return folder;
}

/// In `arguments`, $D is the folder of reference tables.
inline Run run(const std::string& arguments, const std::string& before = "") {
  const std::string line = "cd '" + command_folder().string() + "' && D='" BINODAL_DATA_FOLDER "/reference' && { " +
                           before + " '" BINODAL_COMMAND "' " + arguments + "; } >out 2>err";
  const int status = std::system(line.c_str());
  return {WEXITSTATUS(status), text_of(command_folder() / "out"), text_of(command_folder() / "err")};
}

/// As CSV. The command must succeed.
inline Run answered(const std::string& arguments) {
  Run result = run(arguments + " --format csv");
  INFO(arguments << "\n" << result.err);
  REQUIRE(result.code == 0);
  return result;
}

inline std::vector<Row> csv(const std::string& arguments) { return rows_of(answered(arguments).out); }

/// The cell of a run's CSV under this `name`.
inline std::string cell_of(const Run& result, const std::string& name, std::size_t row = 0) {
  INFO(result.out << result.err);
  const std::vector<Row> rows = rows_of("\n" + result.out);
  const auto place = static_cast<std::size_t>(std::find(rows[0].begin(), rows[0].end(), name) - rows[0].begin());
  REQUIRE(place < rows[0].size());
  return place < rows.at(row + 1).size() ? rows[row + 1][place] : "";
}

inline double number_of(const Run& result, const std::string& name, std::size_t row = 0) {
  return std::stod(cell_of(result, name, row));
}

}  // namespace binodal::test
