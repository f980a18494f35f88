# For a build that pip starts: names the system packages that are missing, and fetches what scripts/setup would.
option(FINALS_CHECK_PACKAGES "Ask dpkg whether the libraries are installed" ON)

function(finals_ask_python answer code)
  execute_process(COMMAND "${Python_EXECUTABLE}" -c "${code}" OUTPUT_VARIABLE text OUTPUT_STRIP_TRAILING_WHITESPACE)
  set(${answer} "${text}" PARENT_SCOPE)
endfunction()

set(missing "")
find_program(FINALS_DPKG_QUERY dpkg-query NO_CACHE)
if(FINALS_DPKG_QUERY AND FINALS_CHECK_PACKAGES)
  file(STRINGS "${CMAKE_SOURCE_DIR}/scripts/packages/build.txt" packages REGEX "^[a-z0-9]")
  file(STRINGS "${CMAKE_SOURCE_DIR}/scripts/packages/basic.txt" basic REGEX "^[a-z0-9]")
  list(PREPEND packages ${basic})
  # pip brings these itself.
  list(REMOVE_ITEM packages cmake ninja-build python3-pip)
  foreach(package ${packages})
    string(REGEX REPLACE "[ \t#].*" "" package "${package}")
    execute_process(COMMAND "${FINALS_DPKG_QUERY}" --show "--showformat=\${db:Status-Status} " "${package}"
                    OUTPUT_VARIABLE status ERROR_QUIET)
    if(NOT " ${status}" MATCHES " installed ")
      list(APPEND missing "${package}")
    endif()
  endforeach()
endif()
finals_ask_python(python_headers "import sysconfig; print(sysconfig.get_path('include'))")
if(NOT EXISTS "${python_headers}/Python.h")
  list(APPEND missing python3-dev)
endif()
find_program(FINALS_NPM npm NO_CACHE)
if(NOT FINALS_NPM)
  list(APPEND missing npm)
endif()
if(missing)
  list(JOIN missing " " missing)
  message(FATAL_ERROR "finals needs system packages that are missing. On Debian or Ubuntu, run:\n"
                      "  sudo apt-get install --no-install-recommends ${missing}\n"
                      "If you have the libraries from elsewhere, give pip: -C cmake.define.FINALS_CHECK_PACKAGES=OFF")
endif()

# The mark is the one that scripts/setup leaves.
set(web "${CMAKE_SOURCE_DIR}/web")
execute_process(COMMAND "${CMAKE_COMMAND}" -E compare_files "${web}/package-lock.json" "${web}/node_modules/.installed.json"
                RESULT_VARIABLE stale ERROR_QUIET)
if(stale)
  execute_process(COMMAND "${FINALS_NPM}" ci --ignore-scripts --no-audit --no-fund --loglevel=error
                  WORKING_DIRECTORY "${web}" COMMAND_ERROR_IS_FATAL ANY)
  file(COPY_FILE "${web}/package-lock.json" "${web}/node_modules/.installed.json")
endif()

finals_ask_python(highs "import highsbox; print(highsbox.__path__[0])")
set(FINALS_HIGHS_DIR "${highs}/highs_dist" CACHE PATH "Where pip has put HiGHS" FORCE)
