# A project of its own, to copy. It uses an installed Refrain, or builds one from a git URL.
cmake_minimum_required(VERSION 3.25)
project(crawler LANGUAGES CXX)

set(REFRAIN_GIT_URL "" CACHE STRING "A repository to build Refrain from, instead of using an installed one")
set(REFRAIN_GIT_TAG main CACHE STRING "The branch, tag or commit to take from it")

if(REFRAIN_GIT_URL)
  include(FetchContent)
  FetchContent_Declare(refrain GIT_REPOSITORY ${REFRAIN_GIT_URL} GIT_TAG ${REFRAIN_GIT_TAG})
  FetchContent_MakeAvailable(refrain)
else()
  find_package(refrain 0.1 REQUIRED COMPONENTS fetch)
endif()

add_executable(crawler crawler.cpp)
target_link_libraries(crawler PRIVATE refrain::fetch)
