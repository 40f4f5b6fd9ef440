if(REFRAIN_BUILD_TOOLS)
  find_package(Boost REQUIRED COMPONENTS program_options)
endif()
refrain_add_subdirectories()
