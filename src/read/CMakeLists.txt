find_package(tomlplusplus REQUIRED)
find_package(pugixml REQUIRED)
pkg_check_modules(tables REQUIRED IMPORTED_TARGET uchardet libzip gumbo icu-uc)
finals_module(read USES model LIBRARIES tomlplusplus::tomlplusplus pugixml::pugixml PkgConfig::tables)
