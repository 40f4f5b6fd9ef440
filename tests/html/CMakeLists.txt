# Apart from the tests, so that it is optimised: it reads the whole corpus.
add_library(html_twin STATIC twin/outline.cpp)
refrain_compile_options(html_twin)
target_link_libraries(html_twin PUBLIC refrain::refrain PRIVATE PkgConfig::refrain_gumbo)

refrain_test(html_twin)
refrain_fuzzers(html_twin)
if(REFRAIN_BUILD_TESTS)
  set(stride 1)
  if(REFRAIN_SANITIZE)
    set(stride 10)
  endif()
  target_compile_definitions(html_test PRIVATE REFRAIN_CORPUS="${PROJECT_SOURCE_DIR}/../shared/corpus"
                                               REFRAIN_CORPUS_STRIDE=${stride})
endif()
