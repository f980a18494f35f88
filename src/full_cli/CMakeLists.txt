finals_module(full_cli USES cli publish study server office)
set_target_properties(finals_full_cli PROPERTIES UNITY_BUILD ON)

add_executable(finals main.cpp)
target_link_libraries(finals PRIVATE finals_full_cli)
set_target_properties(finals PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
finals_warnings(finals)
