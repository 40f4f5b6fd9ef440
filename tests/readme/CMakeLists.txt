# Compiles the README's C++ example and runs it, and checks the table that the README shows.
if(NOT REFRAIN_BUILD_TESTS)
  return()
endif()

set(readme ${PROJECT_SOURCE_DIR}/README.md)
set(page ${PROJECT_SOURCE_DIR}/fixtures/shop.html)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${readme})
file(READ ${readme} text)
string(REGEX REPLACE ".*```cpp\n([^`]*)```.*" "\\1" example "${text}")
string(REGEX REPLACE ".*```console\n[^\n]*\n([^`]*)```.*" "\\1" table "${text}")
file(CONFIGURE OUTPUT example.cpp CONTENT "@example@" @ONLY)
file(CONFIGURE OUTPUT table.txt CONTENT "@table@" @ONLY)

add_executable(readme_example ${CMAKE_CURRENT_BINARY_DIR}/example.cpp)
refrain_compile_options(readme_example)
target_link_libraries(readme_example PRIVATE refrain::refrain)
add_test(NAME readme_example COMMAND sh -c [["$0" <"$1"]] $<TARGET_FILE:readme_example> ${page})
set_tests_properties(readme_example PROPERTIES PASS_REGULAR_EXPRESSION "^Gooseneck kettle: [$]48.00\nCast iron teapot")

if(TARGET refrain_cli)
  add_test(NAME readme_table COMMAND sh -c [[COLUMNS=110 "$0" --format table "$1" | diff table.txt -]]
                                     $<TARGET_FILE:refrain_cli> ${page})
endif()
