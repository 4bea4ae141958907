#!/usr/bin/env bash
# check.sh CMAKE COMPILER BUILD_FOLDER BOOST_FOLDER: the library as a user's project gets it.
set -euo pipefail
cmake=$1 compiler=$2 build=$3 boost=$4
here=$(cd "$(dirname "$0")" && pwd)
scratch=$build/tests/scratch/package
rm -rf "$scratch"

"$cmake" --install "$build" --prefix "$scratch/prefix" >/dev/null
"$scratch/prefix/bin/binodal" critical --model guevara --fluid argon | grep 150.687
for way in "CMAKE_PREFIX_PATH=$scratch/prefix" "BINODAL_SOURCE=$here/../.."; do
  "$cmake" -S "$here" -B "$scratch/${way%%=*}" "-D$way" -DCMAKE_CXX_COMPILER="$compiler" -DBINODAL_BOOST_INCLUDE_DIR="$boost"
  "$cmake" --build "$scratch/${way%%=*}"
  "$scratch/${way%%=*}/user"
done

# A type that misses the concept gets a short error that names what is missing.
if "$compiler" -std=c++20 -fsyntax-only -I"$here/../../include" -DWITHOUT_MAX_DENSITY "$here/user.cpp" 2>"$scratch/errors"; then exit 1; fi
grep max_density "$scratch/errors"
[ "$(wc -l <"$scratch/errors")" -lt 45 ]
