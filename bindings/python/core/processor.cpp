// Tells which build of the core this processor can run, before any of them is loaded.
#include <nanobind/nanobind.h>

NB_MODULE(_processor, module) {
#ifdef __x86_64__
  // Unlike xsimd 8, this also asks whether the operating system keeps the wide registers.
  module.attr("has_avx2") = __builtin_cpu_supports("avx2") != 0 && __builtin_cpu_supports("fma") != 0;
#else
  module.attr("has_avx2") = false;
#endif
}
