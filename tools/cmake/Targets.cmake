# The few kinds of target that the project has.
include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)

# Gives `target` the project's language level, warnings and sanitizers.
function(refrain_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
                                           -Wno-missing-field-initializers)
  if(REFRAIN_WARNINGS_AS_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
  if(REFRAIN_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=${REFRAIN_SANITIZE} -fno-sanitize-recover=all)
    target_link_options(${target} PUBLIC -fsanitize=${REFRAIN_SANITIZE})
  endif()
  if(REFRAIN_BUILD_FUZZERS)
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
endfunction()

# Declares a library that stages are added to. Users link it as refrain::`name`.
function(refrain_library target name)
  add_library(${target})
  add_library(refrain::${name} ALIAS ${target})
  refrain_compile_options(${target})
  target_compile_options(${target} PRIVATE -fno-semantic-interposition)
  set_target_properties(${target} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON UNITY_BUILD_MODE GROUP
                                             VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
endfunction()

# Adds the current folder to the library `target`: its sources, and include/ as public headers.
# USES names the stages whose headers it may include, and PACKAGES the pkg-config modules that it needs.
function(refrain_stage target)
  cmake_parse_arguments(PARSE_ARGV 1 stage "" "" "USES;PACKAGES")
  cmake_path(GET CMAKE_CURRENT_SOURCE_DIR FILENAME name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  target_sources(${target} PRIVATE ${sources})
  set_source_files_properties(${sources} TARGET_DIRECTORY ${target} PROPERTIES UNITY_GROUP ${name})
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
  foreach(package IN LISTS stage_PACKAGES)
    pkg_check_modules(refrain_${package} REQUIRED QUIET IMPORTED_TARGET GLOBAL ${package})
    target_link_libraries(${target} PRIVATE PkgConfig::refrain_${package})
  endforeach()
endfunction()

# Builds the current folder's sources into a program at the top of the build tree, linked to the other arguments.
function(refrain_program target name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${target} ${sources})
  refrain_compile_options(${target})
  target_link_libraries(${target} PRIVATE ${ARGN})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
endfunction()

# Adds each folder below the current one that has a CMakeLists.txt.
macro(refrain_add_subdirectories)
  file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endmacro()
