cmake_minimum_required(VERSION 3.25)
if(SKBUILD)
  include(python/Requirements.cmake)
endif()
project(finals VERSION 1.0.0 DESCRIPTION "An exam scheduler for universities" LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# The program and the shared library are linked from the same objects, and only src/api is seen from outside.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

option(FINALS_FULL "Build more than finals-basic, which needs XGBoost, cpp-httplib and SQLite" ON)
option(FINALS_TESTS "Build the tests and benchmarks" OFF)
option(FINALS_WERROR "Treat compiler warnings as errors" OFF)
option(FINALS_TUNING "Let the environment set the search's constants" OFF)
option(FINALS_FUZZ "Build the fuzzer, which needs clang" OFF)

# With memory to spare before it collects its garbage, g++ is a seventh faster.
add_compile_options($<$<COMPILE_LANG_AND_ID:CXX,GNU>:--param=ggc-min-heapsize=800000>)

include(GNUInstallDirs)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)
include(cmake/Module.cmake)

# Ninja starts them in this order. With the slowest first, no core idles at the end.
foreach(folder write cli search methods score model read operation generate mip)
  add_subdirectory(src/${folder})
endforeach()
# Under a sanitizer, the other folders take longer to optimise than their tests take to run.
foreach(folder model score search)
  target_compile_options(finals_${folder} PRIVATE ${FINALS_HOT_FLAGS})
endforeach()
if(NOT FINALS_FULL)
  return()
endif()

foreach(folder publish study server office api full_cli)
  add_subdirectory(src/${folder})
endforeach()
add_subdirectory(python)
if(NOT SKBUILD)
  add_subdirectory(packaging)
endif()

if(FINALS_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
