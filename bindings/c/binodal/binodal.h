/* binodal for C99 and later: the states of any fluid, one at a time, in arrays and from tables. docs/c.md is its
 * manual.
 *
 * Every call that can fail returns a status, and takes a `message` last, which may be null. Nothing is global, and no
 * handle changes once it is made, so threads may share one. Each handle keeps what it was made from alive. Units are
 * SI, and per mole without BINODAL_MASS. */
#ifndef BINODAL_BINODAL_H
#define BINODAL_BINODAL_H

#include <stddef.h> /* NOLINT(modernize-deprecated-headers): this is C. */

#if defined(_WIN32) && defined(BINODAL_BUILDING_C)
#define BINODAL_API __declspec(dllexport)
#elif defined(__GNUC__)
#define BINODAL_API __attribute__((visibility("default")))
#else
#define BINODAL_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/** The statuses. After any but BINODAL_OK, each handle that was to be made is null, and each number is NaN. */
enum {
  BINODAL_OK = 0,
  BINODAL_INVALID_INPUT = 1,   /**< An argument is null, too short or outside what is allowed. */
  BINODAL_NO_SUCH_STATE = 2,   /**< The input is valid, but the model has no such state or property. */
  BINODAL_NO_CONVERGENCE = 3,  /**< A solver could not reach an answer that passes its checks. */
  BINODAL_MODEL_EXCEPTION = 4, /**< The model failed. */
  BINODAL_SEVERAL_STATES = 5,  /**< More than one state has these inputs; name the phase. */
  BINODAL_OUT_OF_MEMORY = 6,
  BINODAL_SYSTEM_ERROR = 7 /**< Anything else, such as a thread that could not be started */
};

/** What a state is given by. */
enum {
  BINODAL_T = 0,      /**< K */
  BINODAL_P = 1,      /**< Pa */
  BINODAL_RHO = 2,    /**< mol/m3 or kg/m3 */
  BINODAL_H = 3,      /**< J/mol or J/kg */
  BINODAL_S = 4,      /**< J/(mol K) or J/(kg K) */
  BINODAL_U = 5,      /**< J/mol or J/kg */
  BINODAL_QUALITY = 6 /**< The vapour's share, from 0 to 1 */
};

/** The values of the key "region". */
enum {
  BINODAL_REGION_LIQUID = 0,
  BINODAL_REGION_VAPOR = 1,
  BINODAL_REGION_TWO_PHASE = 2,
  BINODAL_REGION_SUPERCRITICAL = 3
};

/** Flags, to be added up; 0 is none. A call refuses those that it has no use for. One of the four phases picks one of
 * several states. For a pure fluid at T with p or the density it picks the branch, which may be metastable. */
enum {
  BINODAL_MASS = 1, /**< Inputs, and keys such as "h" that leave it open, are per kilogram. */
  BINODAL_LIQUID = 2,
  BINODAL_VAPOR = 4,
  BINODAL_TWO_PHASE = 8,
  BINODAL_SUPERCRITICAL = 16,
  BINODAL_DERIVATIVES = 32, /**< A table's point also gets its speed of sound and the derivatives of its pressure. */
  BINODAL_TRANSPORT = 64    /**< A table, or its point, also gets the viscosity and the thermal conductivity. */
};

enum { BINODAL_MESSAGE_SIZE = 1024 };

/** The cause of a failure. Or, with BINODAL_OK, what should be known of the answer, such as that it is outside the
 * model's valid range. */
typedef struct binodal_message {
  int notices;                     /**< The number of notices, of which `text` has one in each line */
  char text[BINODAL_MESSAGE_SIZE]; /**< UTF-8 that ends in a zero. What does not fit is cut, and ends in "...". */
} binodal_message;

/** One of the command's flags for a fluid, without its dashes, as in {"model", "pc-saft"} or {"set", "b=3.2e-5"}. */
typedef struct binodal_option {
  const char* name;
  const char* value;
} binodal_option;

/** One input of many states. */
typedef struct binodal_input {
  int variable;
  const double* values;
  size_t count; /**< The number of states, or 1 for a value that all share */
} binodal_input;

/** Where the properties of many states go. */
typedef struct binodal_output {
  const char* keys;    /**< With commas between them, as in "T,mass_density"; docs/keys.md lists them. */
  double* values;      /**< All states of the first key, then all of the second; NaN where there is no answer */
  size_t value_count;  /**< At least the number of keys times that of the states */
  int* statuses;       /**< One for each state, or null */
  size_t status_count; /**< At least the number of states, if there are `statuses` */
} binodal_output;

/** What a table is built for. */
typedef struct binodal_table_range {
  double T_min, T_max; /**< K */
  double p_min, p_max; /**< Pa */
  double tolerance;    /**< Relative, from 1e-9 to 1e-2; or 0 for 1e-6 */
} binodal_table_range;

/** A state from a table, on the basis of the call. What was not asked for is NaN. */
typedef struct binodal_table_point {
  double T, p, rho, h, s, u, quality; /**< In the units of the variables */
  double speed_of_sound;              /**< m/s, while two phases stay in equilibrium */
  double dp_drho_at_u;                /**< J/mol or J/kg */
  double dp_du_at_rho;                /**< mol/m3 or kg/m3 */
  double viscosity;                   /**< Pa s; NaN for two phases */
  double thermal_conductivity;        /**< W/(m K); NaN for two phases */
  int region;
  int is_in_range; /**< 0 outside the model's valid range, or beyond the melting line */
} binodal_table_point;

typedef struct binodal_fluid binodal_fluid; /**< A pure fluid or a mixture, with its model */
typedef struct binodal_state binodal_state; /**< One of its states, or one phase of that */
typedef struct binodal_table binodal_table; /**< Its states from (p, h) and (rho, u), at the speed of a look-up */

/** The release of the library, as in "0.3.0". */
BINODAL_API const char* binodal_version(void);

/** A fluid by its `name`, such as "water", "R454B" or "methane:0.9,ethane:0.1". The name may be empty if the `options`
 * have a model file or a formula. These may be null if there are none. */
BINODAL_API int binodal_fluid_new(const char* name, const binodal_option* options, size_t option_count,
                                  binodal_fluid** fluid, binodal_message* message);

/** Frees a `fluid`, which may be null. */
BINODAL_API void binodal_fluid_free(binodal_fluid* fluid);

/** In kg/mol, or zero if it is not known. */
BINODAL_API int binodal_fluid_molar_mass(const binodal_fluid* fluid, double* molar_mass, binodal_message* message);

/** A pure fluid has one component. */
BINODAL_API int binodal_fluid_component_count(const binodal_fluid* fluid, size_t* count, binodal_message* message);

/** The name of the component at this `place`, from 0. It lasts as long as the `fluid`. */
BINODAL_API int binodal_fluid_component_name(const binodal_fluid* fluid, size_t place, const char** name,
                                             binodal_message* message);

/** The critical point in K, Pa and mol/m3 or kg/m3. A mixture with none or several of them fails. */
BINODAL_API int binodal_fluid_critical_point(const binodal_fluid* fluid, int flags, double* T, double* p, double* rho,
                                             binodal_message* message);

/** The properties of many states, on so many `threads`, or with 0 on all cores. If some states have no answer, the
 * others still get theirs, and the status and the message are those of the first that has none. */
BINODAL_API int binodal_fluid_flash(const binodal_fluid* fluid, const binodal_input* first, const binodal_input* second,
                                    int flags, int threads, const binodal_output* output, binodal_message* message);

/** The state with any two variables but h with u. */
BINODAL_API int binodal_state_new(const binodal_fluid* fluid, int first, double first_value, int second,
                                  double second_value, int flags, binodal_state** state, binodal_message* message);

/** Frees a `state`, which may be null. */
BINODAL_API void binodal_state_free(binodal_state* state);

/** The property with this `key`, in SI. */
BINODAL_API int binodal_state_get(const binodal_state* state, const char* key, double* value, binodal_message* message);

/** The number of phases. At quality 0 or 1 it includes the one that has no amount yet. */
BINODAL_API int binodal_state_phase_count(const binodal_state* state, size_t* count, binodal_message* message);

/** The phase at this `place`, from 0 and by rising molar density. It is a state of its own, to be freed. */
BINODAL_API int binodal_state_phase(const binodal_state* state, size_t place, binodal_state** phase,
                                    binodal_message* message);

/** The mole fractions, or with BINODAL_MASS the mass fractions. `count` is at least the number of components. */
BINODAL_API int binodal_state_fractions(const binodal_state* state, int flags, double* fractions, size_t count,
                                        binodal_message* message);

/** A table of a pure fluid, or of a mixture with its composition. Outside its `range`, the fluid itself answers. */
BINODAL_API int binodal_table_new(const binodal_fluid* fluid, const binodal_table_range* range, int flags,
                                  binodal_table** table, binodal_message* message);

/** Frees a `table`, which may be null. */
BINODAL_API void binodal_table_free(binodal_table* table);

/** The `point` at `p` in Pa and `h` in J/mol or J/kg. It allocates nothing, and has no notices but `is_in_range`. */
BINODAL_API int binodal_table_from_p_h(const binodal_table* table, double p, double h, int flags,
                                       binodal_table_point* point, binodal_message* message);

/** The same at `rho` in mol/m3 or kg/m3, and `u` in J/mol or J/kg. */
BINODAL_API int binodal_table_from_rho_u(const binodal_table* table, double rho, double u, int flags,
                                         binodal_table_point* point, binodal_message* message);

/** As `binodal_fluid_flash`, from p with h or from the density with u. */
BINODAL_API int binodal_table_flash(const binodal_table* table, const binodal_input* first, const binodal_input* second,
                                    int flags, int threads, const binodal_output* output, binodal_message* message);

#ifdef __cplusplus
}
#endif

#endif
