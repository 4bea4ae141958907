// The program of one paper, which the build names in BINODAL_PAPER. Its one optional argument is a folder for the
// figures.
#include <iostream>

#include "sheet.hpp"

int main(int argc, char** argv) try {
  binodal::papers::Sheet sheet(std::cout, argc > 1 ? argv[1] : "");
  binodal::papers::BINODAL_PAPER(sheet);
  sheet.note("\nWhere the paper used experiment, these figures use tables computed from reference equations.\n");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
