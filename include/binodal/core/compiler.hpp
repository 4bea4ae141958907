// Inlining and unrolling hints. Taylor arithmetic is only as fast as hand-written code once a whole evaluation sits in
// one function, where the compiler drops unused coefficients and lifts temperature-only work out of loops.
// Define BINODAL_QUICK_BUILD, in all files of a program or in none, to trade that speed for a much shorter build.
#pragma once

#if defined(BINODAL_QUICK_BUILD) || !defined(__GNUC__) || !defined(__OPTIMIZE__)
#define BINODAL_INLINE inline
#define BINODAL_FLATTEN
#define BINODAL_UNROLL
#elif defined(__clang__)
// Clang flattens one level only, so the small operations must ask for themselves.
#define BINODAL_INLINE [[gnu::always_inline]] inline
#define BINODAL_FLATTEN [[gnu::flatten]]
#define BINODAL_UNROLL
#else
#define BINODAL_INLINE inline
#define BINODAL_FLATTEN [[gnu::flatten]]
#define BINODAL_UNROLL _Pragma("GCC unroll 6")
#endif
