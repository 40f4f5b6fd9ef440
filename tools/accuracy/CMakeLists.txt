if(REFRAIN_BUILD_BENCHMARKS)
  refrain_program(refrain_candidates refrain-candidates refrain::refrain)
endif()
