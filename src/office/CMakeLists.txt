find_package(SQLite3 REQUIRED)
finals_module(office USES model read score write server LIBRARIES SQLite::SQLite3)
# As in the workbench, the work is done in other folders.
target_compile_options(finals_office PRIVATE -O0)
