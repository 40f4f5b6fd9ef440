# shellcheck shell=bash
# The steps that .ci/run runs, one function each. docs/contributing.md describes them.

out=$PWD/build-ci
python=/usr/bin/python3 # Debian's own, which sees Debian's Python packages.
export CMAKE_GENERATOR=Ninja CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$(nproc)}
export REFRAIN_BUILD_DIR=$out/release
export CTEST_PARALLEL_LEVEL=$CMAKE_BUILD_PARALLEL_LEVEL

need() { tools/install-packages.sh "$@"; }

# Lists the project's files that match the patterns, committed or not.
files() { git ls-files --cached --others --exclude-standard -- "$@" | xargs --no-run-if-empty ls --; }

need_release() {
  [[ -x $REFRAIN_BUILD_DIR/refrain ]] && return
  echo 'This step uses the build of the step "release", which is missing.' >&2
  return 1
}

# Configures a Clang build with the tests in $out/$1. Further arguments go to CMake.
configure_clang() {
  need build libraries headers commands tests sanitizers
  cmake -B "$out/$1" --log-level=WARNING -DCMAKE_CXX_COMPILER=clang++ -DCMAKE_BUILD_TYPE=None -DCMAKE_UNITY_BUILD=ON \
    -DREFRAIN_BUILD_TESTS=ON -DREFRAIN_WARNINGS_AS_ERRORS=ON "${@:2}"
}

# Clang 14's sanitizers crash at random under the wide address randomisation of newer kernels.
sanitized() {
  if setarch --addr-no-randomize true 2>/dev/null; then setarch --addr-no-randomize "$@"; else "$@"; fi
}

step_release() {
  need benchmarks
  tools/test.sh -DREFRAIN_WARNINGS_AS_ERRORS=ON -DREFRAIN_BUILD_BENCHMARKS=ON
}

step_accuracy() {
  if [[ ! -d ../shared/corpus ]]; then
    echo "Skipped: the labelled pages are not in ../shared."
    return
  fi
  need_release
  $python tools/accuracy/check.py "$REFRAIN_BUILD_DIR/refrain"
}

step_browser() {
  need_release
  need browser python-tests
  REFRAIN=$REFRAIN_BUILD_DIR/refrain $python -m pytest -p no:cacheprovider tests/report/browser "$@"
}

step_package() {
  need_release
  need package python-tests
  $python -m pytest -p no:cacheprovider --durations=5 tests/package "$@"
}

# Installs the module from a git URL and from the checkout, then tests the latter. The compiler cache sees the same
# relative paths both times, so the library is compiled once.
step_python() {
  need_release
  need package python python-tests
  export CMAKE_ARGS="-DCMAKE_CXX_FLAGS_RELEASE=-DNDEBUG -DCMAKE_CXX_COMPILER_LAUNCHER=ccache"
  CMAKE_ARGS+=" -DREFRAIN_WARNINGS_AS_ERRORS=ON"
  export CCACHE_DIR=$out/ccache CCACHE_BASEDIR=$PWD
  local venv=$out/venv
  local install=("$venv/bin/python" -m pip install --quiet --no-index --no-build-isolation --no-cache-dir)

  $python -m venv --clear --without-pip --system-site-packages "$venv"
  mkdir -p "$out/tmp"
  TMPDIR=$out/tmp "${install[@]}" --target "$venv/from-git" "git+file://$PWD#subdirectory=lib/python"
  PYTHONPATH=$venv/from-git "$venv/bin/python" -m pytest -p no:cacheprovider --quiet tests/python/test_extract.py
  "${install[@]}" ./lib/python
  "$venv/bin/python" -m pytest -p no:cacheprovider --durations=5 tests/python "$@"
}

# Not optimised, which compiles three times as fast. Each fuzz harness is run on one input, so the tracing that guides
# a fuzzer, and would slow the tests, is left out.
step_asan() {
  configure_clang asan -DREFRAIN_SANITIZE=address,undefined -DREFRAIN_BUILD_FUZZERS=ON \
    -DCMAKE_CXX_FLAGS=-fno-sanitize-coverage=trace-cmp,indirect-calls,stack-depth
  cmake --build "$out/asan" -- -k 0
  export UBSAN_OPTIONS=print_stacktrace=1
  sanitized ctest --test-dir "$out/asan" --output-on-failure --no-tests=error --timeout 900 "$@"
  local harness
  for harness in "$out"/asan/tests/*/fuzz_*; do
    sanitized "$harness" -artifact_prefix="$out/asan/" fixtures/shop.html
  done
}

step_tsan() {
  configure_clang tsan -DREFRAIN_SANITIZE=thread
  clang++ -fsanitize=thread -x c++ -o "$out/tsan/probe" - <<<'int main() {}'
  if ! sanitized "$out/tsan/probe"; then
    echo "Skipped: ThreadSanitizer does not run on this machine."
    return
  fi
  local folder folders
  mapfile -t folders < <(grep --files-with-matches --fixed-strings '[threads]' tests/*/*.cpp | cut -d/ -f2 | uniq)
  ((${#folders[@]} > 0))
  cmake --build "$out/tsan" --target "${folders[@]/%/_test}"
  for folder in "${folders[@]}"; do
    sanitized timeout 900 "$out/tsan/tests/$folder/${folder}_test" '[threads]'
  done
}

step_format() {
  need lint
  files '*.cpp' '*.hpp' | xargs clang-format --dry-run --Werror
  echo "All C++ is formatted."
}

step_layers() { $python .ci/layers.py; }

step_scripts() {
  need lint python-tests
  files '*.sh' .ci/run | xargs shellcheck
  files '*.py' '*.pyi' | xargs $python -m flake8
  files '*.py' '*.pyi' ':!tests' | xargs $python -m mypy --cache-dir "$out/mypy"
}

step_tidy() {
  need lint benchmarks python
  configure_clang tidy -DCMAKE_EXPORT_COMPILE_COMMANDS=ON -DREFRAIN_BUILD_BENCHMARKS=ON -DREFRAIN_BUILD_FUZZERS=ON \
    -DREFRAIN_BUILD_PYTHON=ON -DPython_EXECUTABLE=$python
  files '*.cpp' | $python .ci/tidy.py --jobs "$CMAKE_BUILD_PARALLEL_LEVEL" "$out/tidy" "$@"
}
