/* R454B goes through an expansion valve, CO2 is looked up as in a flow solver, and a formula becomes a model.
 *
 *     cc expansion.c $(pkg-config --cflags --libs binodal) */
#include <binodal/binodal.h>
#include <stdio.h>
#include <stdlib.h>

static binodal_message message;

static void check(int status) {
  if (message.text[0] != '\0') fprintf(stderr, "%s\n", message.text);
  if (status != BINODAL_OK) exit(EXIT_FAILURE);
}

static double get(const binodal_state* state, const char* key) {
  double value = 0.0;
  check(binodal_state_get(state, key, &value, &message));
  return value;
}

static void expand(void) {
  binodal_fluid* blend = NULL;
  binodal_state* inlet = NULL;
  check(binodal_fluid_new("R454B", NULL, 0, &blend, &message));
  check(binodal_state_new(blend, BINODAL_T, 313.15, BINODAL_QUALITY, 0.0, BINODAL_MASS, &inlet, &message));
  const double h = get(inlet, "h");

  enum { count = 3 };
  const double p[count] = {12e5, 8e5, 4e5};
  double values[2][count];
  const binodal_input pressures = {BINODAL_P, p, count};
  const binodal_input enthalpy = {BINODAL_H, &h, 1};
  const binodal_output output = {"T,quality", &values[0][0], sizeof values / sizeof(double), NULL, 0};
  check(binodal_fluid_flash(blend, &pressures, &enthalpy, BINODAL_MASS, 1, &output, &message));
  for (int i = 0; i < count; ++i)
    printf("R454B at %.0f bar: %.2f K, quality %.3f\n", p[i] / 1e5, values[0][i], values[1][i]);
  binodal_state_free(inlet);
  binodal_fluid_free(blend);
}

static void look_up(void) {
  binodal_fluid* co2 = NULL;
  binodal_table* table = NULL;
  const binodal_table_range range = {.T_min = 320.0, .T_max = 400.0, .p_min = 1e6, .p_max = 1e7};
  check(binodal_fluid_new("CO2", NULL, 0, &co2, &message));
  check(binodal_table_new(co2, &range, 0, &table, &message));
  binodal_table_point point;
  check(binodal_table_from_rho_u(table, 100.0, 450e3, BINODAL_MASS | BINODAL_DERIVATIVES, &point, &message));
  printf("CO2: %.2f K, %.2f bar, %.1f m/s\n", point.T, point.p / 1e5, point.speed_of_sound);
  binodal_table_free(table);
  binodal_fluid_free(co2);
}

static void own_model(void) {
  const binodal_option options[] = {
      {"formula", "-log(1 - b*rho) - a*rho/(R*T)"}, {"max-density", "1/b"}, {"set", "a=0.1362"}, {"set", "b=3.22e-5"}};
  binodal_fluid* fluid = NULL;
  double T = 0.0;
  double p = 0.0;
  double rho = 0.0;
  check(binodal_fluid_new("", options, sizeof options / sizeof *options, &fluid, &message));
  check(binodal_fluid_critical_point(fluid, 0, &T, &p, &rho, &message));
  printf("van der Waals: Tc = %.3f K\n", T);
  binodal_fluid_free(fluid);
}

int main(void) {
  expand();
  look_up();
  own_model();
  return EXIT_SUCCESS;
}
