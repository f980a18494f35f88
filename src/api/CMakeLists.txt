# The shared library and the Python module are linked from these objects.
add_library(finals_api OBJECT result.cpp rows.cpp running.cpp term.cpp)
target_link_libraries(finals_api PRIVATE finals_operation finals_publish)
target_include_directories(finals_api INTERFACE "${CMAKE_CURRENT_SOURCE_DIR}")
target_compile_definitions(finals_api PRIVATE FINALS_VERSION="${PROJECT_VERSION}")
finals_warnings(finals_api)

add_library(finals_library SHARED)
target_link_libraries(finals_library PRIVATE finals_api)
target_link_options(finals_library PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
target_compile_features(finals_library PUBLIC cxx_std_20)
set_target_properties(finals_library PROPERTIES OUTPUT_NAME finals EXPORT_NAME finals SOVERSION 2)
