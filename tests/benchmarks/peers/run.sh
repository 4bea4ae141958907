#!/usr/bin/env bash
# run.sh timing|agreement|pairs|maps: installs the peers into a throwaway environment and compares binodal with them.
set -euo pipefail
cd "$(dirname "$0")"
[[ ${1:-} =~ ^(timing|agreement|pairs|maps)$ ]] || { echo "usage: run.sh timing|agreement|pairs|maps" >&2 && exit 2; }
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
python3 -m venv "$scratch/peers"
"$scratch/peers/bin/pip" install --quiet --disable-pip-version-check numpy teqp CoolProp feos thermopack
"${CXX:-g++}" -std=c++20 -O3 -march=native -I../../../include -I/usr/include/eigen3 probe.cpp -o "$scratch/probe"
# A peer that runs away must not take the machine with it.
ulimit -v 4000000
OPENBLAS_NUM_THREADS=1 "$scratch/peers/bin/python" -B "$1.py" "$scratch/probe"
