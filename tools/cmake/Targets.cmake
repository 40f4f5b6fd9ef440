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
  # At -O3, g++ 12 sees overlapping copies in plain std::string code (GCC bug 105329).
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12"
     AND CMAKE_CXX_FLAGS_RELEASE MATCHES -O3)
    target_compile_options(${target} PRIVATE -Wno-restrict)
  endif()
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
                                             VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR}
                                             INSTALL_RPATH $ORIGIN)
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
    if(refrain_${package}_LIBRARIES)
      target_link_libraries(${target} PRIVATE PkgConfig::refrain_${package})
      set_property(TARGET ${target} APPEND PROPERTY REFRAIN_PACKAGES ${package})
    else() # Users of the installed library have no need of a package that is only headers.
      target_link_libraries(${target} PRIVATE $<BUILD_INTERFACE:PkgConfig::refrain_${package}>)
    endif()
  endforeach()
  if(REFRAIN_INSTALL)
    install(DIRECTORY include/ TYPE INCLUDE)
  endif()
endfunction()

# Builds the current folder's sources into a program at the top of the build tree, linked to the other arguments.
function(refrain_program target name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(${target} ${sources})
  refrain_compile_options(${target})
  target_link_libraries(${target} PRIVATE ${ARGN})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}
                                             UNITY_BUILD_BATCH_SIZE 0)
endfunction()

# Installs the program `target` with its man page, which may be a source file or one that the build makes.
function(refrain_install_command target man_page)
  if(NOT REFRAIN_INSTALL)
    return()
  endif()
  if(BUILD_SHARED_LIBS)
    file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
    set_target_properties(${target} PROPERTIES INSTALL_RPATH $ORIGIN/${libraries})
  endif()
  install(TARGETS ${target})
  install(FILES ${man_page} DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
endfunction()

# Adds each folder below the current one that has a CMakeLists.txt.
macro(refrain_add_subdirectories)
  file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endmacro()
