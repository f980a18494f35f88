pkg_check_modules(httplib REQUIRED IMPORTED_TARGET cpp-httplib)
finals_module(server USES model read score search methods generate write publish LIBRARIES PkgConfig::httplib)
# The work is done in other folders, and the JSON code here is slow to optimise.
target_compile_options(finals_server PRIVATE -O0)
# Except for this, which a what-if runs for every slot.
set_source_files_properties(rooms/exam_mover.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON COMPILE_OPTIONS -O2)
