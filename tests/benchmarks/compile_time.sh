#!/usr/bin/env bash
# The time and memory to compile one model with the four solvers, as templates and with binodal::compiled, against one Eigen LU solve: the best of three each.
set -euo pipefail
cd "$(dirname "$0")"
measure() {
  for _ in 1 2 3; do
    /usr/bin/time -f '%e %M' "${CXX:-g++}" -std=c++20 -O2 -I../../include -I/usr/include/eigen3 -c "$@" -o /dev/null 2>&1
  done | sort -n | sed -n 1p
}
echo "$(measure compile_model.cpp) $(measure compile_eigen.cpp) $(measure compile_dynamic.cpp -DBINODAL_SEPARATE_COMPILATION)" | awk '{
  printf "\nCompiling at -O2: %.1f s and %d MB (target 500), or %.2f times Eigen with its %.1f s (target 2)\n", $1, $2 / 1024, $1 / $3, $3
  printf "With binodal::compiled: %.1f s, or %.2f times Eigen (target 0.6)\n", $5, $5 / $3 }'
