find_package(tomlplusplus REQUIRED)
find_package(pugixml REQUIRED)
pkg_check_modules(tables REQUIRED IMPORTED_TARGET uchardet libzip gumbo icu-uc icu-i18n)
finals_module(read USES model LIBRARIES tomlplusplus::tomlplusplus pugixml::pugixml PkgConfig::tables)

# The words of every language go into the program.
file(GLOB language_files CONFIGURE_DEPENDS schema/languages/*.txt)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${language_files})
foreach(file ${language_files})
  file(READ "${file}" words)
  string(APPEND languages "${words}\n")
endforeach()
file(CONFIGURE OUTPUT languages.cpp CONTENT [[
#include "read/schema/languages.hpp"
std::string_view finals::languageFiles() { return R"words(@languages@)words"; }
]] @ONLY)
target_sources(finals_read PRIVATE "${CMAKE_CURRENT_BINARY_DIR}/languages.cpp")
