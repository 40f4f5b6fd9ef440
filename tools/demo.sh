#!/usr/bin/env bash
# Installs missing packages, builds, and prints the records of a sample page.
# usage: tools/demo.sh [CMAKE_OPTION...]
set -euo pipefail
cd "$(dirname "$0")/.."

tools/build.sh "$@"
"${REFRAIN_BUILD_DIR:-build}/refrain" --format table fixtures/shop.html
