find_package(CLI11 REQUIRED)
pkg_check_modules(zones REQUIRED IMPORTED_TARGET icu-i18n)
finals_module(cli USES model read score search methods generate write operation LIBRARIES CLI11::CLI11 PkgConfig::zones)
target_compile_definitions(finals_cli PRIVATE FINALS_VERSION="${PROJECT_VERSION}")
# CLI11 is slow to parse, so this is one unit in every build.
set_target_properties(finals_cli PROPERTIES UNITY_BUILD ON)

# The program without the commands in full_cli. Only the launcher uses it, so that a first run builds less.
add_executable(finals-basic main.cpp)
target_link_libraries(finals-basic PRIVATE finals_cli)
set_target_properties(finals-basic PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
finals_warnings(finals-basic)
