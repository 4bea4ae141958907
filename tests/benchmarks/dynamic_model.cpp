#include "solver_rows.hpp"
#include "user_argon.hpp"

void bench::add_dynamic_model() {
  add_solver_rows("the user's model as a DynamicModel", binodal::DynamicModel(UserArgon{}), {});
}
