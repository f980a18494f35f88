find_package(nlohmann_json REQUIRED)
pkg_check_modules(formats REQUIRED IMPORTED_TARGET xlsxwriter libical libzip icu-uc)
finals_module(write USES model score LIBRARIES nlohmann_json::nlohmann_json PkgConfig::formats)

include("${PROJECT_SOURCE_DIR}/cmake/Page.cmake")
