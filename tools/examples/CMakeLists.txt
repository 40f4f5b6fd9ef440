# Holds the example to the project's warnings. tests/package builds it as its users would.
if(REFRAIN_BUILD_TESTS AND REFRAIN_BUILD_FETCH)
  add_library(refrain_examples OBJECT crawler/crawler.cpp)
  refrain_compile_options(refrain_examples)
  target_link_libraries(refrain_examples PRIVATE refrain::fetch)
endif()
