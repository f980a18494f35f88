add_library(finals_library SHARED finals.cpp)
target_link_libraries(finals_library PRIVATE finals_read finals_methods finals_write)
target_link_options(finals_library PRIVATE "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
target_compile_definitions(finals_library PRIVATE FINALS_VERSION="${PROJECT_VERSION}")
target_compile_features(finals_library PUBLIC cxx_std_20)
set_target_properties(finals_library PROPERTIES OUTPUT_NAME finals EXPORT_NAME finals VERSION ${PROJECT_VERSION}
                                                SOVERSION 1)
finals_warnings(finals_library)
