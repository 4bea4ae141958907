#include "solver_rows.hpp"
#include "user_argon.hpp"

void bench::add_user_model() {
  add_solver_rows("user-written Shokouhi-Parsafar argon", UserArgon{},
                  {1.5, 0.6, 25.0, 6.0, 150.0, 4.0, 700.0, 250000.0, 25.0, 1.5});
}
