find_package(hwy REQUIRED)
finals_module(search USES model score LIBRARIES hwy::hwy UNITS "rooms|proof")
# Highway includes this file once for each instruction set.
set_source_files_properties(state/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON SKIP_PRECOMPILE_HEADERS ON)
# The search is too slow to test without optimisation.
if(FINALS_TESTS)
  target_compile_options(finals_search PRIVATE -O2)
endif()
if(FINALS_TUNING)
  target_compile_definitions(finals_search PRIVATE FINALS_TUNING)
endif()
