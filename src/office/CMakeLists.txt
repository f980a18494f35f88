find_package(SQLite3 REQUIRED)
finals_module(office USES model read score write server LIBRARIES SQLite::SQLite3 UNITS "access|store")
