#!/usr/bin/env bash
# check.sh CASE CMAKE COMPILER BUILD_FOLDER BOOST_FOLDER EIGEN_FOLDER: one way in which users build the library.
set -euo pipefail
name=$1 cmake=$2 compiler=$3 build=$4 boost=$5 eigen=$6
here=$(cd "$(dirname "$0")" && pwd)
project=$(cd "$here/../.." && pwd)
scratch=$build/tests/scratch/$name
rm -rf "$scratch" && mkdir -p "$scratch" && cd "$scratch"
ln -s "$project/data" data
flags=(-std=c++20 "-I$project/include" "-I$eigen")
[ "$boost" = /usr/include ] || flags+=("-I$boost")

skip() {
  echo "Skipped: $1"
  exit 77
}

require() { command -v "$1" >/dev/null || skip "$1 is not installed"; }

package() { "$cmake" -S "$here/package" -B user -DCMAKE_CXX_COMPILER="$compiler" -DBINODAL_BOOST_INCLUDE_DIR="$boost" "$@"; }

install() { "$cmake" --install "$build" --prefix prefix >/dev/null; }

fast_math() {
  require "$1"
  echo '#include <binodal/solvers/pressure.hpp>' >warned.cpp
  "$1" "${flags[@]}" -ffast-math -E warned.cpp -o /dev/null 2>warnings
  grep BINODAL_ALLOW_FAST_MATH warnings
  "$1" "${flags[@]}" -O3 -ffast-math -DBINODAL_ALLOW_FAST_MATH "$here/fast_math.cpp" -o program 2>warnings
  if grep BINODAL_ALLOW_FAST_MATH warnings; then exit 1; fi
  ./program
}

# The first error must name the cause, and little may follow it.
near_miss() {
  if "$compiler" "${flags[@]}" -fsyntax-only "-D$1" "$here/near_miss.cpp" 2>errors; then exit 1; fi
  grep -m 1 -A "${3:-0}" 'error' errors | grep "$2"
  [ "${3:-0}" != 0 ] || [ "$(wc -l <errors)" -lt 45 ]
}

case $name in
  installed)
    install
    prefix/bin/binodal critical --model guevara --fluid argon | grep 150.687
    # This one build of the compiled targets also stands in for other platforms. It takes libc++, as a Mac does. Its
    # iterators are classes, as MSVC's are, and it has the macros of Windows' headers.
    foreign=
    if echo '#include <array>' | clang++-19 -stdlib=libc++ -E -x c++ - >/dev/null 2>&1; then
      compiler=clang++-19
      foreign='-stdlib=libc++ -D_LIBCPP_ABI_USE_WRAP_ITER_IN_STD_ARRAY -D_LIBCPP_ABI_USE_WRAP_ITER_IN_STD_STRING_VIEW -Dnear= -Dfar= -Dsmall=char'
    fi
    package "-DCMAKE_PREFIX_PATH=$scratch/prefix" "-DCMAKE_CXX_FLAGS=$foreign"
    "$cmake" --build user
    for program in user compiled_user runtime_user; do "user/$program"; done
    [ -n "$foreign" ] || skip "the package works, but clang++-19 with libc++ is not installed"
    ;;
  c_and_fortran)
    for tool in cc gfortran pkg-config; do require $tool; done
    install
    # An installation may be moved.
    mv prefix moved
    "$cmake" -S "$here/c_package" -B user "-DCMAKE_PREFIX_PATH=$scratch/moved" "-DEXAMPLES=$project/examples"
    "$cmake" --build user
    user/module_test
    # The expected values are those of CoolProp 8.1, and of the closed form.
    { user/expansion && user/steam; } | diff "$here/c_package/expected.txt" -
    PKG_CONFIG_PATH=$(dirname "$(find "$scratch/moved" -name binodal.pc)")
    export PKG_CONFIG_PATH
    read -ra linked <<<"$(pkg-config --cflags --libs binodal) -Wl,-rpath,$(pkg-config --variable=libdir binodal)"
    cc "$project/examples/c/expansion.c" "${linked[@]}" -o expansion
    gfortran -std=f2008 -Wall -Wextra -Werror "$(pkg-config --variable=fortran_source binodal)" \
      "$project/examples/fortran/steam.f90" "${linked[@]}" -o steam
    { ./expansion && ./steam; } | diff "$here/c_package/expected.txt" -
    if nm -D --defined-only "$(pkg-config --variable=libdir binodal)/libbinodal.so" | grep -v ' binodal_'; then exit 1; fi
    ;;
  fetched)
    # The compiled targets come from the same CMake code as those of the installed package, which builds them.
    package "-DBINODAL_SOURCE=$project"
    "$cmake" --build user --target user
    user/user
    ;;
  late_cxx)
    install
    mkdir late
    printf '%s\n' 'cmake_minimum_required(VERSION 3.21)' 'project(late LANGUAGES C)' 'find_package(binodal REQUIRED)' 'enable_language(CXX)' \
      "add_executable(user $here/package/compiled_user.cpp)" 'target_link_libraries(user PRIVATE binodal::compiled)' >late/CMakeLists.txt
    "$cmake" -S late -B user "-DCMAKE_PREFIX_PATH=$scratch/prefix" -DCMAKE_CXX_COMPILER="$compiler" -DBINODAL_BOOST_INCLUDE_DIR="$boost"
    ;;
  without_eigen)
    install
    mkdir optional
    printf '%s\n' 'cmake_minimum_required(VERSION 3.21)' 'project(optional LANGUAGES CXX)' 'find_package(binodal ${MODE})' \
      'if(binodal_FOUND OR TARGET binodal::binodal)' 'message(FATAL_ERROR "found without Eigen")' 'endif()' >optional/CMakeLists.txt
    look() { "$cmake" -S optional -B user "-DCMAKE_PREFIX_PATH=$scratch/prefix" -DCMAKE_DISABLE_FIND_PACKAGE_Eigen3=ON "-DMODE=$1"; }
    look QUIET
    if look REQUIRED 2>errors; then exit 1; fi
    grep 'binodal needs Eigen' errors
    ;;
  manual)
    awk -v program=manual.cpp -v output=expected -f "$here/extract.awk" "$project/README.md" "$project"/docs/*.md
    # Without any optimisation, its tables would take a minute to build.
    "$compiler" "${flags[@]}" -Og -DBINODAL_QUICK_BUILD manual.cpp -o program
    ./program | diff expected -
    ;;
  released_*)
    # Each is compiled by itself, so that it sees only what it includes. The manual's check covers the header-only build.
    for source in "$project/tests/released/${name#released_}"/*.cpp; do
      # A program that the newest release has unchanged is run there.
      newest=$project/tests/released/bb7a312/$(basename "$source")
      if [ "$source" != "$newest" ] && cmp -s "$source" "$newest" && cmp -s "${source%.cpp}.txt" "${newest%.cpp}.txt"; then continue; fi
      level=-O0
      if grep -q FluidTable "$source"; then level=-Og; fi
      "$compiler" "${flags[@]}" $level -DBINODAL_QUICK_BUILD -DBINODAL_SEPARATE_COMPILATION "$source" "$build/libbinodal_compiled.a" -o program
      ./program | diff "${source%.cpp}.txt" -
    done
    ;;
  mixed_flags)
    grep -qw avx2 /proc/cpuinfo 2>/dev/null || skip "the processor has no AVX2"
    part() { "$compiler" "${flags[@]}" -c "$here/mixed_part.cpp" "-DPART=$1" -o "$1.o" "${@:2}"; }
    part plain
    part wide -mavx2 -mfma
    part quick -O1 -DBINODAL_QUICK_BUILD
    part without_lanes -DBINODAL_NO_XSIMD
    "$compiler" "${flags[@]}" -c "$here/mixed_main.cpp" -o main.o
    # Of a shared function, the linker keeps the first file's copy.
    for order in 'plain.o wide.o quick.o without_lanes.o' 'wide.o without_lanes.o plain.o quick.o' \
      'without_lanes.o quick.o wide.o plain.o' 'quick.o wide.o plain.o without_lanes.o'; do
      # shellcheck disable=SC2086
      "$compiler" main.o $order -o program
      ./program
    done
    ;;
  fast_math_gcc) fast_math g++ ;;
  fast_math_clang) fast_math clang++-19 ;;
  old_clang)
    require clang++-14
    clang++-14 "${flags[@]}" "$here/four_solvers.cpp" -o program
    ./program
    ;;
  nvcc)
    require nvcc
    nvcc "${flags[@]}" -x cu "$here/four_solvers.cpp" -o program
    ./program
    ;;
  near_misses)
    "$compiler" "${flags[@]}" -fsyntax-only "$here/near_miss.cpp"
    near_miss ONLY_DOUBLES 'takes only doubles'
    near_miss NOT_CONST 'must be const'
    near_miss WITHOUT_MAX_DENSITY 'needs a public double max_density'
    near_miss QUALIFIED_EXP 'exp' 2
    ;;
  *) exit 2 ;;
esac
