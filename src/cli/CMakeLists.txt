find_package(CLI11 REQUIRED)
pkg_check_modules(zones REQUIRED IMPORTED_TARGET icu-i18n)
finals_module(cli USES model read score search methods generate write publish study server office operation LIBRARIES CLI11::CLI11 PkgConfig::zones)
target_compile_definitions(finals_cli PRIVATE FINALS_VERSION="${PROJECT_VERSION}")
# Nothing here is hot, and CLI11 is slow to optimise and to parse.
target_compile_options(finals_cli PRIVATE -O0)
set_target_properties(finals_cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

add_executable(finals main.cpp)
# The linker keeps the first copy of an inline function, and that must not be one of the folders built with -O0.
foreach(folder model read score search methods write)
  target_sources(finals PRIVATE $<TARGET_OBJECTS:finals_${folder}>)
endforeach()
target_link_libraries(finals PRIVATE finals_cli)
set_target_properties(finals PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
finals_warnings(finals)
