#!/usr/bin/env bash
# wheel.sh FOLDER: builds the source archive, and the wheel from that. It then tests the wheel in a fresh environment,
# on the widest lanes that it has and on a processor from before AVX.
set -euo pipefail
folder=$1
project=$(cd "$(dirname "$0")/../.." && pwd)
rm -rf "$folder" && mkdir -p "$folder" && cd "$folder"
"${PYTHON:-python3}" -m venv environment
install() { environment/bin/pip install --quiet --disable-pip-version-check "$@"; }

install build
environment/bin/python -m build --outdir dist "$project" >build.log || { tail -n 40 build.log && exit 1; }
install dist/binodal-*-abi3-*.whl
if [ "$(uname -m)" = x86_64 ]; then
  qemu-x86_64 -cpu Nehalem environment/bin/python -c 'import binodal
boiling = binodal.Fluid("water").state(p=[101325.0] * 9, h=1e6, basis="mass").T
assert binodal.lane_width == 2 and abs(boiling - 373.1243).max() < 1e-4'
fi
install -r "$project/tests/python/requirements.txt"
environment/bin/pytest -q -ra -p no:cacheprovider "$project/tests/python"
ls -l dist
