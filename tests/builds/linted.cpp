// The programs of this folder as one file, since clang-tidy's time goes into the headers that they share.
#define main four_solvers_main
#include "four_solvers.cpp"
#undef main
#define main fast_math_main
#include "fast_math.cpp"
#undef main
#define main mixed_main
#include "mixed_main.cpp"
#include "mixed_part.cpp"
#undef main
#define main near_miss_main
#include "near_miss.cpp"
#undef main
#define main threads_main
#include "threads.cpp"
#undef main
#define main compiled_user_main
#include "package/compiled_user.cpp"
#undef main
#define main runtime_user_main
#include "package/runtime_user.cpp"
#undef main
#include "package/user.cpp"
