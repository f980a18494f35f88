include(CMakePackageConfigHelpers)

# The program is linked again for installing. CMake would otherwise pad the search path of the one that the
# launcher runs with an empty entry, which loads libraries from the working folder.
add_executable(installed_program ../src/full_cli/main.cpp)
target_link_libraries(installed_program PRIVATE finals_full_cli)
set_target_properties(installed_program PROPERTIES OUTPUT_NAME finals BUILD_WITH_INSTALL_RPATH ON)

# HiGHS goes into a folder of our own, which is found from wherever the installation lies.
file(RELATIVE_PATH from_program "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_LIBDIR}/finals")
set_target_properties(installed_program PROPERTIES INSTALL_RPATH "$ORIGIN/${from_program}")
set_target_properties(finals_library PROPERTIES INSTALL_RPATH "$ORIGIN/finals")
install(TARGETS installed_program)
if(TARGET solver_program)
  install(TARGETS solver_program DESTINATION "${CMAKE_INSTALL_LIBDIR}/finals")
endif()
get_target_property(carried_highs finals_mip CARRIED_LIBRARY)
if(carried_highs)
  install(FILES "${carried_highs}" DESTINATION "${CMAKE_INSTALL_LIBDIR}/finals")
  # CMake strips only what it has built.
  install(CODE "if(CMAKE_INSTALL_DO_STRIP)
    execute_process(COMMAND \"${CMAKE_STRIP}\" libhighs.so COMMAND_ERROR_IS_FATAL ANY
                    WORKING_DIRECTORY \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_LIBDIR}/finals\")
  endif()")
  cmake_path(GET carried_highs PARENT_PATH CPACK_DEBIAN_PACKAGE_SHLIBDEPS_PRIVATE_DIRS)
endif()

set(config_dir "${CMAKE_INSTALL_LIBDIR}/cmake/finals")
install(TARGETS finals_library EXPORT finals INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(FILES ../src/api/finals.hpp DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/finals")
install(EXPORT finals NAMESPACE finals:: FILE finals-config.cmake DESTINATION "${config_dir}")
write_basic_package_version_file(finals-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/finals-config-version.cmake" DESTINATION "${config_dir}")

add_custom_command(
  OUTPUT finals.1.gz
  COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/man-page" "$<TARGET_FILE:finals>" finals.1
  COMMAND gzip --force --best --no-name finals.1
  DEPENDS finals man-page
  COMMENT "Making the man page"
  VERBATIM)
add_custom_target(man_page ALL DEPENDS finals.1.gz)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/finals.1.gz" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES completion.bash DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions" RENAME finals)

install(FILES office/finals.service DESTINATION lib/systemd/system)
install(FILES office/finals.conf DESTINATION lib/sysusers.d)

install(FILES ../README.md ../NOTICES.md TYPE DOC)
install(FILES ../LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY ../docs ../examples TYPE DOC)
include(Notices.cmake)

# Debian wants an address, which only whoever makes the package can give. These are its own tools' variables.
set(maintainer "The finals authors")
if(DEFINED ENV{DEBFULLNAME})
  set(maintainer "$ENV{DEBFULLNAME}")
endif()
if(DEFINED ENV{DEBEMAIL})
  string(APPEND maintainer " <$ENV{DEBEMAIL}>")
endif()
# Debian asks for a changelog. Its date is that of the version's last change, so that builds are alike.
file(TIMESTAMP "${PROJECT_SOURCE_DIR}/CMakeLists.txt" changed "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(WRITE "${CMAKE_CURRENT_BINARY_DIR}/changelog" "finals (${PROJECT_VERSION}) stable; urgency=medium

  * See docs/install.md for what an upgrade changes.

 -- ${maintainer}  ${changed}
")
execute_process(COMMAND gzip --force --best --no-name "${CMAKE_CURRENT_BINARY_DIR}/changelog" COMMAND_ERROR_IS_FATAL ANY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/changelog.gz" TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "${maintainer}")
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "exam scheduler for universities")
set(CPACK_PACKAGE_DESCRIPTION
    "It puts every final exam into a slot so that no student has two at once and
few have them crowded together, and keeps the registrar's rules.")
set(CPACK_STRIP_FILES ON)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE
                                                WORLD_READ WORLD_EXECUTE)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS_POLICY ">=")
set(CPACK_DEBIAN_PACKAGE_CONTROL_EXTRA "${CMAKE_CURRENT_SOURCE_DIR}/triggers" "${CMAKE_CURRENT_SOURCE_DIR}/office/postinst"
                                       "${CMAKE_CURRENT_SOURCE_DIR}/office/prerm")
set(CPACK_DEBIAN_PACKAGE_CONTROL_STRICT_PERMISSION ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS tzdata)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "slurm-client, nginx | apache2")
include(CPack)
