function(finals_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wno-sign-compare
                                           -Wno-missing-field-initializers $<$<BOOL:${FINALS_WERROR}>:-Werror>)
endfunction()

# Makes the current folder the library finals_<name>.
#   USES       the folders whose headers it may include
#   LIBRARIES  other people's libraries
# A folder's headers are reached through a link that only its users have on their include path,
# so an include against the flow of data does not compile.
function(finals_module name)
  cmake_parse_arguments(MODULE "" "" "USES;LIBRARIES" ${ARGN})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
  set(headers "${PROJECT_BINARY_DIR}/include/${name}")
  file(MAKE_DIRECTORY "${headers}")
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${headers}/${name}" SYMBOLIC)
  list(TRANSFORM MODULE_USES PREPEND finals_)

  add_library(finals_${name} STATIC ${sources})
  target_include_directories(finals_${name} PUBLIC "${headers}")
  target_link_libraries(finals_${name} PUBLIC ${MODULE_USES} ${MODULE_LIBRARIES})
  finals_warnings(finals_${name})
endfunction()
