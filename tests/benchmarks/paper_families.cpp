#include "solver_rows.hpp"

void bench::add_paper_families() {
  using namespace binodal;
  add_solver_rows("shokouhi-parsafar", model_for<ShokouhiParsafar>("argon"), {});
  add_solver_rows("guevara", model_for<Guevara>("argon"), {});
  add_solver_rows("yukawa", model_for<Yukawa>("argon"), {});
  // For a model known only by its pressure, the iterative solvers may take six times as long.
  add_solver_rows("dieterici-carnahan-starling (pressure only)", model_for<DietericiCarnahanStarling>("argon"),
                  {0.0, 0.0, 150.0, 36.0, 900.0, 4.0, 4200.0, 1500000.0});
  add_solver_rows("modified-sutherland", model_for<ModifiedSutherland>("nitrogen"), {});
}
