// What depends on the compiler and its flags.
//
// Taylor arithmetic is only as fast as hand-written code once a whole evaluation sits in one function, where the
// compiler drops unused coefficients and lifts temperature-only work out of loops. BINODAL_QUICK_BUILD trades that
// speed for a shorter build. It changes no type, so the files of a program may differ in it.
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

#if defined(__NVCC__) || !defined(__GNUC__)
#undef BINODAL_UNROLL
#define BINODAL_UNROLL
#define BINODAL_UNROLL_ALL
#else
#define BINODAL_UNROLL_ALL _Pragma("GCC unroll 16")
#endif

// Starts the definition of a function that is no template, and that <binodal/src.hpp> can hold. It is never inlined, so
// that the linker takes it whole from one file, whatever the flags of the others.
#ifdef BINODAL_SEPARATE_COMPILATION
#define BINODAL_DEFINE
#else
#define BINODAL_DEFINE [[gnu::noinline]] inline
#endif

// The same for `DynamicFluid`, whose definitions <binodal/runtime/src.hpp> can hold.
#ifdef BINODAL_SEPARATE_RUNTIME
#define BINODAL_RUNTIME
#else
#define BINODAL_RUNTIME [[gnu::noinline]] inline
#endif

#if defined(BINODAL_SEPARATE_RUNTIME) && !defined(BINODAL_SEPARATE_COMPILATION)
#error "binodal: BINODAL_SEPARATE_RUNTIME needs BINODAL_SEPARATE_COMPILATION as well"
#endif

// Makes a function or a class a template, so that the containers and algorithms in it are instantiated only by the
// files that use it.
#define BINODAL_LAZY template <class = void>

#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#define BINODAL_FINITE_MATH
#endif

#if (defined(BINODAL_FINITE_MATH) || defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__)) && \
    !defined(BINODAL_ALLOW_FAST_MATH)
// clang-format off
#warning "binodal: under -ffast-math bad input is still refused, but the stated accuracy is not promised, nor that a NaN from the model itself is noticed. Define BINODAL_ALLOW_FAST_MATH to accept that."
// clang-format on
#endif
