if(REFRAIN_BUILD_TOOLS)
  refrain_program(refrain_cli refrain refrain::refrain Boost::program_options)
endif()
