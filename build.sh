#!/usr/bin/env bash
# Builds and runs binodal's programs. On Debian and its relatives it first installs the packages that are missing.
set -euo pipefail
cd "$(dirname "$0")"

usage() {
  cat <<'EOF'
usage: ./build.sh COMMAND
  demo              real fluids through the five families, and a million states on SIMD lanes
  cli               the command, as build/binodal
  install [PREFIX]  the headers, the command, and the library for C and Fortran; PREFIX is /usr/local by default
  test [FILE]       the tests of C++, C and Python, or only the program that holds one file of them
  wheel             the Python package's source archive and wheel in build-wheel/dist, tried in a fresh environment
  papers            the five papers' tables, and their figures in build/figures
  maps              methane with the alkanes by two equations, in build/alkane_maps.png; and the example of SAFT-VR Mie
  shock [RANKS]     a shock tube of CO2 with and without a table, and build/shock_tube.svg; RANKS needs Open MPI
  bench [FLAGS]     the speed tables; FLAGS go to Google Benchmark
  bench python      the Python package beside CoolProp and FeOs
  latency [FILES]   the command's time for one state, on every built-in model and these fluid files
  throughput        the command's time for each of many states
  refit             the refitted parameter sets and the tables of docs/choosing.md, made again
  fluids            the tables of the real fluids, their pairs, blends and transport, made again from CoolProp's and thermo's packages
  accuracy FILE     each mixture model's errors on measured bubble pressures, for docs/real_mixtures.md
  errors [FOLDER]   the errors of transport properties, for docs/transport.md; FOLDER has the measured data
  builds            the library as users build it: the package, the manuals, other compilers and flags
  soak [CASES]      a million random cases, checked in 50-digit arithmetic
  soak mixtures     100,000 questions to random mixtures, checked by brute force
  toolchains        the tests with libc++, and with the newest g++ and libraries of conda-forge, through micromamba
  sanitize          the tests but the inlined ones, under the address, undefined-behaviour and thread sanitizers
  fuzz [SECONDS]    each file reader under libFuzzer, for three minutes by default
  matrix            the tests with both compilers, at -O0 and -O3, with and without xsimd
  lint              format, include order, every header alone, clang-tidy, ruff and mypy
  packages          only installs what .ci/run needs
CMAKE_ARGS is passed on to cmake, as in CMAKE_ARGS=-DBINODAL_BOOST_INCLUDE_DIR=/opt/boost/include.
EOF
}

jobs=$(getconf _NPROCESSORS_ONLN)
base=(g++ cmake ninja-build libeigen3-dev libboost-dev libxsimd-dev nlohmann-json3-dev libcli11-dev libfmt-dev)
testing=(catch2 gnuplot-nox)
clang=(clang-19 libclang-rt-19-dev)
linters=(libbenchmark-dev clang-format-19 clang-tidy-19 python3-clang-19)
libcxx=(libc++-19-dev libc++abi-19-dev)
fortran=(gfortran pkg-config)
environment=$PWD/build-python/environment

need() {
  if ! command -v apt-get >/dev/null; then
    echo "This needs, by their Debian names: $*" >&2
    return
  fi
  local package missing=() as_root=()
  for package in "$@"; do
    [ "$(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
  done
  [ ${#missing[@]} -gt 0 ] || return 0
  [ "$(id -u)" = 0 ] || as_root=(sudo)
  echo "Installing ${missing[*]}" >&2
  "${as_root[@]}" apt-get update -qq >&2
  "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}" >/dev/null
}

# An environment with all that the Python package's build, tests and linters need.
need_python() {
  cmp -s {tests/python,"$environment"}/requirements.txt && return
  need python3-dev python3-venv
  "${PYTHON:-python3}" -m venv "$environment"
  "$environment/bin/pip" install --quiet --disable-pip-version-check -r tests/python/requirements.txt >&2
  cp {tests/python,"$environment"}/requirements.txt
}

# Configures a folder with the Python package, which is then imported from its subfolder python.
with_python() {
  need_python
  configure "$@" -DBINODAL_BUILD_PYTHON=ON "-DPython_EXECUTABLE=$environment/bin/python"
}

test_python() {
  compile build binodal_python
  PYTHONPATH=$PWD/build/python "$environment/bin/pytest" -q -ra -o cache_dir=build-python/pytest "$@"
}

configure() {
  local folder=$1 generator=()
  shift
  if [ ! -e "$folder/CMakeCache.txt" ] && command -v ninja >/dev/null; then generator=(-G Ninja); fi
  # shellcheck disable=SC2086
  cmake -S . -B "$folder" ${generator[@]+"${generator[@]}"} -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "$@" ${CMAKE_ARGS:-} >/dev/null
}

compile() { cmake --build "$1" --parallel "$jobs" --target "${@:2}" >&2; }

# ctest's own count takes a skipped test for a passed one.
check() {
  local status=0 results=$PWD/$1/results.xml
  ctest --test-dir "$1" --parallel "$jobs" --output-on-failure --no-tests=error --output-junit "$results" "${@:2}" || status=$?
  count() { grep -c "<testcase .*status=\"$1\"" "$results" || true; }
  echo "$(count run) passed, $(count fail) failed, $(count notrun) skipped"
  return $status
}

# A first configuration leaves out the tests, so that Catch2 is needed only for them.
programs() {
  if [ -e build/CMakeCache.txt ]; then configure build; else configure build -DBINODAL_BUILD_TESTS=OFF; fi
  compile build "$@"
}

run_tests() {
  configure "$@" -DBINODAL_BUILD_TESTS=ON
  compile "$1" test_programs
  check "$1" --label-exclude build
}

case ${1:-} in
  demo)
    need "${base[@]}"
    programs demo
    build/demo
    ;;
  cli)
    need "${base[@]}" gnuplot-nox
    programs binodal_cli
    echo "The command is build/binodal"
    ;;
  install)
    need "${base[@]}" gnuplot-nox
    programs binodal_cli binodal_c
    cmake --install build --prefix "$(cd "$OLDPWD" && mkdir -p "${2:-/usr/local}" && cd "${2:-/usr/local}" && pwd)" >/dev/null
    ;;
  test)
    need "${base[@]}" "${testing[@]}"
    if [ $# -lt 2 ]; then
      with_python build -DBINODAL_PYTHON_WIDE_LANES=OFF
      run_tests build
      test_python
    elif [[ $2 = *.py ]]; then
      with_python build -DBINODAL_PYTHON_WIDE_LANES=OFF
      test_python "$2"
    else
      folder=$(basename "$(dirname "$2")")
      case $2 in
        *_inlined_test.cpp) program=${folder}_$(basename "$2" _test.cpp) ;;
        *_test.cpp) program=${folder}_tests ;;
        *) echo "name a file of tests, such as tests/io/table_test.cpp" >&2 && exit 2 ;;
      esac
      configure build -DBINODAL_BUILD_TESTS=ON
      compile build "$program"
      check build --label-regex "^$program\$"
    fi
    ;;
  builds)
    need "${base[@]}" "${testing[@]}" "${clang[@]}" "${libcxx[@]}" "${fortran[@]}" clang-14
    configure build -DBINODAL_BUILD_TESTS=ON
    compile build binodal_cli binodal_c
    check build --label-regex build
    ;;
  wheel)
    need g++ python3-dev python3-venv qemu-user
    tests/builds/wheel.sh "$PWD/build-wheel"
    ;;
  papers)
    need "${base[@]}" gnuplot-nox
    programs papers 2>&1
    ;;
  maps)
    need "${base[@]}" gnuplot-nox
    programs alkane_maps saft_vr_mie
    build/alkane_maps build/alkane_maps.png
    build/saft_vr_mie
    ;;
  shock)
    need "${base[@]}" gnuplot-nox
    [ $# -lt 2 ] || need libopenmpi-dev openmpi-bin
    programs shock_tube
    ${2:+mpirun --oversubscribe -n "$2"} build/shock_tube build/shock_tube.svg
    ;;
  bench)
    need "${base[@]}" libbenchmark-dev time
    configure build-bench -DBINODAL_BUILD_TESTS=OFF -DBINODAL_BUILD_EXAMPLES=OFF -DBINODAL_BUILD_BENCHMARKS=ON
    if [ "${2:-}" = python ]; then
      with_python build-bench
      "$environment/bin/pip" install --quiet --disable-pip-version-check 'feos==0.11.*' si-units
      compile build-bench binodal_python python_twin
      PYTHONPATH=$PWD/build-bench/python exec "$environment/bin/python" tests/benchmarks/python_speed.py build-bench/python_twin
    fi
    compile build-bench bench bench_O2
    build-bench/bench "${@:2}"
    printf '\nThe same at plain -O2\n'
    build-bench/bench_O2 "${@:2}"
    tests/benchmarks/compile_time.sh
    ;;
  latency)
    need "${base[@]}" python3
    programs binodal_cli
    (project=$PWD && cd "$OLDPWD" && python3 "$project/tests/benchmarks/command_time.py" "$project/build/binodal" "${@:2}")
    ;;
  throughput)
    need "${base[@]}" python3
    programs binodal_cli
    python3 tests/benchmarks/command_throughput.py build/binodal
    ;;
  refit)
    need "${base[@]}"
    programs refit
    build/refit >build/refitted_tables.hpp
    cmp -s {build,include/binodal/fluids/detail}/refitted_tables.hpp || cp {build,include/binodal/fluids/detail}/refitted_tables.hpp
    programs accuracy
    { sed '/^<!-- /q' docs/choosing.md && build/accuracy; } >build/choosing.md
    cp {build,docs}/choosing.md
    ;;
  fluids)
    need python3-venv
    python3 -m venv build/coolprop
    build/coolprop/bin/pip install --quiet --disable-pip-version-check 'CoolProp==8.1.*' 'thermo==0.6.1'
    build/coolprop/bin/python data/reference_fluids.py
    for script in fluid_names mixture_pairs interactions pair_estimates transport; do
      OPENBLAS_NUM_THREADS=1 build/coolprop/bin/python -B "data/$script.py"
    done
    ;;
  accuracy)
    need "${base[@]}" python3
    [ $# = 2 ] || { echo "name a table of measured bubble pressures" >&2 && exit 2; }
    programs binodal_cli
    (project=$PWD && cd "$OLDPWD" && python3 "$project/tests/benchmarks/mixture_errors.py" "$project/build/binodal" "$2")
    ;;
  errors)
    need "${base[@]}" python3
    programs binodal_cli
    (project=$PWD && cd "$OLDPWD" && python3 "$project/tests/benchmarks/transport_errors.py" "$project/build/binodal" "${@:2}")
    ;;
  soak)
    need "${base[@]}" "${testing[@]}"
    configure build -DBINODAL_BUILD_TESTS=ON
    compile build soak
    build/soak "${@:2}"
    ;;
  toolchains)
    need "${base[@]}" "${testing[@]}" "${clang[@]}" "${libcxx[@]}"
    # Debian's fmt is compiled for the other standard library, and its Boost.Multiprecision predates this libc++.
    run_tests build-libc++ -DCMAKE_CXX_COMPILER=clang++-19 -DCMAKE_CXX_FLAGS='-stdlib=libc++ -DFMT_HEADER_ONLY -DBOOST_NO_CXX98_FUNCTION_BASE='
    newest=$PWD/build-newest/packages
    [ -d "$newest" ] || micromamba create -y -q -p "$newest" -c conda-forge 'gxx>=16' \
      eigen libboost-headers xsimd nlohmann_json catch2 cli11 fmt
    run_tests build-newest -DCMAKE_CXX_COMPILER="$newest/bin/g++" -DCMAKE_PREFIX_PATH="$newest"
    ;;
  sanitize)
    need "${base[@]}" "${testing[@]}" "${clang[@]}"
    # The checks on every pointer would double the build, and the address sanitizer sees most of what they would.
    # xsimd converts lanes that are NaN to integers, and then discards them.
    unchecked=-fno-sanitize=null,alignment,pointer-overflow,object-size,vptr,function,float-cast-overflow
    configure build-address -DCMAKE_CXX_COMPILER=clang++-19 -DBINODAL_FLAGS='-O1;-DBINODAL_QUICK_BUILD' \
      -DCMAKE_CXX_FLAGS="-fsanitize=address,undefined -fno-sanitize-recover=all -fsanitize-address-use-after-return=never $unchecked"
    compile build-address glue_programs
    check build-address --label-regex '_tests$'
    clang++-19 -std=c++20 -Iinclude -fsanitize=thread tests/builds/threads.cpp -o build-address/threads
    build-address/threads
    ;;
  fuzz)
    need "${base[@]}" "${clang[@]}"
    configure build-fuzz -DCMAKE_CXX_COMPILER=clang++-19 -DBINODAL_BUILD_TESTS=OFF -DBINODAL_BUILD_EXAMPLES=OFF -DBINODAL_BUILD_FUZZERS=ON
    compile build-fuzz all
    for target in table thermoml values model_file log composition formula parameter_file; do
      mkdir -p "build-fuzz/corpus/$target"
      seeds='tests/fuzz/seeds tests/data/cases/tables tests/data/cases/inputs'
      [ $target != model_file ] || seeds=tests/data
      [ $target != parameter_file ] || seeds=tests/data/cases/feos
      # shellcheck disable=SC2086
      "build-fuzz/fuzz_$target" "build-fuzz/corpus/$target" $seeds -dict=tests/fuzz/words.dict -artifact_prefix=build-fuzz/ \
        -max_total_time="${2:-180}" -max_len=4096 -timeout=5 -rss_limit_mb=1024 -verbosity=0 -print_final_stats=1
    done
    ;;
  matrix)
    need "${base[@]}" "${testing[@]}" "${clang[@]}"
    # Each compiler meets each level once, and each level is run with and without xsimd.
    for setting in 'g++ -O0 -DBINODAL_NO_XSIMD' 'g++ -O3;-march=native' 'clang++-19 -O0' 'clang++-19 -O3;-march=native -DBINODAL_NO_XSIMD'; do
      read -r compiler level lanes <<<"$setting"
      run_tests "build-$compiler${level%%;*}" -DCMAKE_CXX_COMPILER="$compiler" -DCMAKE_CXX_FLAGS="$lanes" \
        -DBINODAL_FLAGS="$level"
    done
    ;;
  packages)
    need "${base[@]}" "${testing[@]}" "${clang[@]}" "${libcxx[@]}" "${linters[@]}" "${fortran[@]}" clang-14
    need_python
    ;;
  lint)
    need "${base[@]}" "${testing[@]}" "${clang[@]}" "${linters[@]}"
    with_python build-lint -DCMAKE_CXX_COMPILER=clang++-19 -DBINODAL_LINT=ON -DBINODAL_BUILD_BENCHMARKS=ON -DBINODAL_BUILD_FUZZERS=ON \
      -DBINODAL_PYTHON_WIDE_LANES=OFF
    .ci/lint build-lint "$environment/bin"
    ;;
  -h | --help | help) usage ;;
  *)
    usage >&2
    exit 2
    ;;
esac
