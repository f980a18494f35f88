find_package(nlohmann_json REQUIRED)
finals_module(write USES model score LIBRARIES nlohmann_json::nlohmann_json)
