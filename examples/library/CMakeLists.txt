cmake_minimum_required(VERSION 3.25)
project(schedule_term LANGUAGES CXX)

find_package(finals 1.0 REQUIRED)
add_executable(schedule_term main.cpp)
target_link_libraries(schedule_term PRIVATE finals::finals)
