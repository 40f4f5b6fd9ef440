# Installs the libraries with a CMake package and pkg-config files, and describes the .deb.
# Each stage installs its own headers, and each command itself: see Targets.cmake.
include(CMakePackageConfigHelpers)

set(generated ${PROJECT_BINARY_DIR}/package)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/refrain)

# Installs the library `target` and `module`.pc. Further arguments are the modules of ours that it builds on.
# Appends a line to `find_components`, the part of the CMake package that looks for what each library links.
function(refrain_install_library target module description)
  install(TARGETS ${target} EXPORT refrain INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})

  set(packages "")
  if(NOT BUILD_SHARED_LIBS)
    get_property(packages TARGET ${target} PROPERTY REFRAIN_PACKAGES)
    list(REMOVE_DUPLICATES packages)
  endif()
  get_target_property(component ${target} EXPORT_NAME)
  string(JOIN " " arguments ${component} ${packages})
  set(find_components "${find_components}refrain_find_component(${arguments})\n" PARENT_SCOPE)

  # Paths are relative to the file itself, so that they hold under `cmake --install --prefix`.
  file(RELATIVE_PATH includes ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  string(JOIN " " requires ${ARGN} ${packages})
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/module.pc.in ${generated}/${module}.pc @ONLY)
  install(FILES ${generated}/${module}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()

refrain_install_library(refrain_repeats refrain-repeats "Finds and represents repeats in sequences and trees")
refrain_install_library(refrain refrain "${PROJECT_DESCRIPTION}" refrain-repeats)
if(REFRAIN_BUILD_FETCH)
  refrain_install_library(refrain_fetch refrain-fetch "Downloads web pages for Refrain" refrain)
endif()

install(EXPORT refrain NAMESPACE refrain:: FILE refrain-targets.cmake DESTINATION ${config_dir})
configure_file(${CMAKE_CURRENT_LIST_DIR}/refrain-config.cmake.in ${generated}/refrain-config.cmake @ONLY)
write_basic_package_version_file(${generated}/refrain-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${generated}/refrain-config.cmake ${generated}/refrain-config-version.cmake DESTINATION ${config_dir})
install(FILES README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The Refrain project")
  set(CPACK_PACKAGE_DESCRIPTION
      "Finds the lists in a page and aligns their records into columns, with no selectors.
This package holds the commands, the C++ libraries and their headers.")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION text)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS ca-certificates)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  if(NOT BUILD_SHARED_LIBS) # Linking a static library takes the development packages of those that it uses.
    file(STRINGS tools/packages.txt lines REGEX "^libraries: ")
    string(REGEX MATCHALL "[^ ;]+-dev" development_packages "${lines}")
    string(JOIN ", " CPACK_DEBIAN_PACKAGE_DEPENDS pkg-config ${development_packages})
  endif()
  include(CPack)
endif()
