cmake_minimum_required(VERSION 3.25)
project(user LANGUAGES CXX)

find_package(finals 1.0 REQUIRED)
add_executable(user main.cpp)
target_compile_options(user PRIVATE -Wall -Wpedantic -Werror)
target_link_libraries(user PRIVATE finals::finals)
