function(finals_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-sign-compare
                                           -Wno-missing-field-initializers $<$<BOOL:${FINALS_WERROR}>:-Werror>)
endfunction()

# The standard headers are parsed once for all folders. Not with the tests: that would hide a missing include,
# and clang-tidy cannot read what g++ has precompiled.
if(NOT FINALS_TESTS)
  file(CONFIGURE OUTPUT standard_headers.cpp CONTENT "")
  add_library(finals_standard_headers OBJECT "${PROJECT_BINARY_DIR}/standard_headers.cpp")
  target_link_libraries(finals_standard_headers PRIVATE fmt::fmt Threads::Threads)
  finals_warnings(finals_standard_headers)
  target_precompile_headers(
    finals_standard_headers PRIVATE <algorithm> <array> <chrono> <cmath> <filesystem> <functional> <map> <memory> <numeric>
    <optional> <set> <span> <string> <unordered_map> <vector> <fmt/format.h>)
endif()

# Makes the folder src/<path> a library: finals_score for score, and finals_read_text for read/text.
#   USES       the folders whose headers it may include, with those that they use
#   LIBRARIES  other people's libraries
#   SOURCES    without it, every source in the folder and below it
#   UNITS      a release build compiles a folder as one unit. Where that takes over 20 seconds, the sources
#              whose paths start with one of these patterns are a unit of their own.
# A folder's headers are reached through a link that only its users have on their include path,
# so an include against the flow of data does not compile.
function(finals_module path)
  cmake_parse_arguments(MODULE "" "" "USES;LIBRARIES;SOURCES;UNITS" ${ARGN})
  string(REPLACE / _ name "${path}")
  set(folder "${PROJECT_SOURCE_DIR}/src/${path}")
  set(sources ${MODULE_SOURCES})
  if(NOT sources)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS "${folder}/*.cpp")
    list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  endif()
  set(headers "${PROJECT_BINARY_DIR}/include/${name}")
  cmake_path(GET path PARENT_PATH parent)
  file(MAKE_DIRECTORY "${headers}/${parent}")
  file(CREATE_LINK "${folder}" "${headers}/${path}" SYMBOLIC)
  list(TRANSFORM MODULE_USES REPLACE / _)
  list(TRANSFORM MODULE_USES PREPEND finals_)

  add_library(finals_${name} STATIC ${sources})
  target_include_directories(finals_${name} PUBLIC "${headers}")
  target_link_libraries(finals_${name} PUBLIC ${MODULE_USES} ${MODULE_LIBRARIES})
  finals_warnings(finals_${name})
  if(TARGET finals_standard_headers)
    target_precompile_headers(finals_${name} REUSE_FROM finals_standard_headers)
  endif()

  set_target_properties(finals_${name} PROPERTIES UNITY_BUILD_MODE GROUP)
  set_source_files_properties(${sources} PROPERTIES UNITY_GROUP rest)
  foreach(pattern ${MODULE_UNITS})
    set(members ${sources})
    list(FILTER members INCLUDE REGEX "/src/${path}/(${pattern})")
    string(MAKE_C_IDENTIFIER "${pattern}" unit)
    set_source_files_properties(${members} PROPERTIES UNITY_GROUP ${unit})
  endforeach()
endfunction()
