# The stages in pipeline order. Each may use only stages that come before it.
refrain_library(refrain_repeats repeats)
add_subdirectory(repeats)

refrain_library(refrain refrain)
target_link_libraries(refrain PUBLIC refrain::repeats Threads::Threads)
foreach(stage core encoding url html reading records ranking columns locate paging extract templates write report input)
  add_subdirectory(${stage})
endforeach()

if(REFRAIN_BUILD_FETCH)
  refrain_library(refrain_fetch fetch)
  target_link_libraries(refrain_fetch PUBLIC refrain::refrain)
  add_subdirectory(fetch)
endif()

if(REFRAIN_BUILD_PYTHON)
  add_subdirectory(python)
endif()
