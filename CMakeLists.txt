cmake_minimum_required(VERSION 3.25)
project(refrain VERSION 0.1.0 DESCRIPTION "Turns web pages into tables of their records" LANGUAGES CXX)

option(REFRAIN_BUILD_FETCH "Build refrain::fetch, which needs libcurl" ON)
option(REFRAIN_BUILD_TOOLS "Build the refrain and refrain-seq commands" ${PROJECT_IS_TOP_LEVEL})
option(REFRAIN_BUILD_PYTHON "Build the Python extension, as pip does" OFF)
option(REFRAIN_BUILD_TESTS "Build the tests" OFF)
option(REFRAIN_BUILD_BENCHMARKS "Build the benchmarks" OFF)
option(REFRAIN_BUILD_FUZZERS "Build the libFuzzer harnesses, with Clang" OFF)
option(REFRAIN_INSTALL "Add rules for cmake --install and CPack" ${PROJECT_IS_TOP_LEVEL})
option(REFRAIN_WARNINGS_AS_ERRORS "Fail the build on a warning" OFF)
set(REFRAIN_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

# Compiling each folder as one unit is several times quicker, but editors need a compile command for each file.
if(NOT DEFINED CMAKE_UNITY_BUILD AND NOT CMAKE_EXPORT_COMPILE_COMMANDS)
  set(CMAKE_UNITY_BUILD ON)
endif()

include(tools/cmake/Targets.cmake)

add_subdirectory(lib)
add_subdirectory(tools)
if(REFRAIN_BUILD_TESTS OR REFRAIN_BUILD_FUZZERS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(REFRAIN_INSTALL)
  include(tools/cmake/Install.cmake)
endif()
