if(NOT TARGET refrain_seq OR NOT REFRAIN_BUILD_TESTS)
  return()
endif()
refrain_test()
target_compile_definitions(seq_test PRIVATE REFRAIN_SEQ="$<TARGET_FILE:refrain_seq>"
                                            REFRAIN_SEQ_MANUAL="${PROJECT_SOURCE_DIR}/tools/seq/refrain-seq.1")
add_dependencies(seq_test refrain_seq)
