#include "solver_rows.hpp"

void bench::add_other_families() {
  using namespace binodal;
  add_solver_rows("peng-robinson", model_for<PengRobinson>("argon"), {});
  add_solver_rows("pc-saft", model_for<PcSaft>("argon"), {});
  add_solver_rows("variational", model_for<Variational>("argon"), {});
}
