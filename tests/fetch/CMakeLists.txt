if(REFRAIN_BUILD_FETCH)
  refrain_test(refrain::fetch refrain_test_server PkgConfig::refrain_zlib)
  refrain_fuzzers(refrain::fetch)
endif()
