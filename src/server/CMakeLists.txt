pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
finals_module(server USES model read score search methods generate write publish LIBRARIES PkgConfig::httplib)
# The work is done in other folders, and the JSON code here is slow to optimise.
target_compile_options(finals_server PRIVATE -O0)
