#!/usr/bin/env bash
# Does what demo.sh does, then runs the C++ tests.
# usage: tools/test.sh [CMAKE_OPTION...]
set -euo pipefail
cd "$(dirname "$0")/.."

tools/install-packages.sh build libraries headers commands tests
tools/demo.sh -DREFRAIN_BUILD_TESTS=ON "$@"
ctest --test-dir "${REFRAIN_BUILD_DIR:-build}" --parallel "${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}" \
  --output-on-failure --no-tests=error
