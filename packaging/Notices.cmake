# Installs the notice of each dependency whose code is in our files, as NOTICES.md lists them.
set(notices "${CMAKE_INSTALL_DOCDIR}/licenses")

if(carried_highs)
  install(FILES "${FINALS_HIGHS_DIR}/share/doc/HIGHS/LICENSE.txt" DESTINATION "${notices}/highs")
endif()

foreach(package libcli11-dev nlohmann-json3-dev libfmt-dev libtomlplusplus-dev libcpp-httplib-dev libpugixml-dev libhwy-dev)
  # Only Debian and its kin keep them here.
  file(REAL_PATH "/usr/share/doc/${package}/copyright" notice)
  install(FILES "${notice}" DESTINATION "${notices}/${package}" OPTIONAL)
endforeach()

file(READ "${PROJECT_SOURCE_DIR}/web/package-lock.json" lock)
file(GLOB npm_notices RELATIVE "${PROJECT_SOURCE_DIR}/web/node_modules"
     "${PROJECT_SOURCE_DIR}/web/node_modules/*/LICENSE*" "${PROJECT_SOURCE_DIR}/web/node_modules/@*/*/LICENSE*")
foreach(notice ${npm_notices})
  cmake_path(GET notice PARENT_PATH package)
  string(JSON only_for_development ERROR_VARIABLE no_such_key GET "${lock}" packages "node_modules/${package}" dev)
  if(NOT only_for_development)
    install(FILES "${PROJECT_SOURCE_DIR}/web/node_modules/${notice}" DESTINATION "${notices}/${package}")
  endif()
endforeach()
