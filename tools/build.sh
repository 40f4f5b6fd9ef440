#!/usr/bin/env bash
# Installs missing packages and builds in build/, or in $REFRAIN_BUILD_DIR. Progress goes to standard error.
# usage: tools/build.sh [CMAKE_OPTION...]
set -euo pipefail
cd "$(dirname "$0")/.."
build=${REFRAIN_BUILD_DIR:-build}

tools/install-packages.sh build libraries headers commands

# Unlike -G, the variable yields to a folder that was configured with another generator.
if command -v ninja >/dev/null; then export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}; fi
cmake -B "$build" --log-level=WARNING "$@" >&2
cmake --build "$build" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" >&2
