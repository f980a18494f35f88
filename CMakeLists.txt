cmake_minimum_required(VERSION 3.25)
project(finals VERSION 1.0.0 DESCRIPTION "An exam scheduler for universities" LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# The program and the shared library are linked from the same objects, and only src/api is seen from outside.
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)

option(FINALS_TESTS "Build the tests and benchmarks" OFF)
option(FINALS_WERROR "Treat compiler warnings as errors" OFF)
option(FINALS_FUZZ "Build the fuzzer, which needs clang" OFF)

include(GNUInstallDirs)
include(cmake/Module.cmake)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

foreach(folder model generate read score search mip methods write study server api cli)
  add_subdirectory(src/${folder})
endforeach()
add_subdirectory(packaging)

if(FINALS_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
