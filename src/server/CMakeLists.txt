pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
finals_module(server USES model read score search methods generate write operation publish LIBRARIES PkgConfig::httplib
              UNITS "edits|intake" "explain|http")
