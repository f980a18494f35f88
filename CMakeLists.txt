cmake_minimum_required(VERSION 3.25)
project(finals VERSION 0.1.0 DESCRIPTION "An exam scheduler for universities" LANGUAGES C CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

option(FINALS_TESTS "Build the tests and benchmarks" OFF)
option(FINALS_WERROR "Treat compiler warnings as errors" OFF)

include(cmake/Module.cmake)
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(fmt REQUIRED)

foreach(folder model generate read score search mip methods write study server cli)
  add_subdirectory(src/${folder})
endforeach()

if(FINALS_TESTS)
  enable_testing()
  add_subdirectory(tests)
  add_subdirectory(bench)
endif()
