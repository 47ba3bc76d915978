# What `cmake --install` and `cpack` give. No installed file names the prefix, so it can be moved.

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(staged ${PROJECT_BINARY_DIR}/package)
set(config_dir ${CMAKE_INSTALL_LIBDIR}/cmake/lcdvp)

install(TARGETS lcdvp EXPORT lcdvp INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
get_property(public_includes GLOBAL PROPERTY LCDVP_PUBLIC_INCLUDES)
list(TRANSFORM public_includes APPEND /lcdvp)
install(DIRECTORY ${public_includes} TYPE INCLUDE)
install(FILES LICENSE TYPE DOC)
install(FILES README.md TYPE DOC OPTIONAL)
install(DIRECTORY docs TYPE DOC OPTIONAL)

if(TARGET lcdvp_command)
    set_target_properties(lcdvp_command PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
    install(TARGETS lcdvp_command)
endif()

# For find_package.
if(SystemCLanguage_DIR)
    set(lcdvp_systemc_hint ${SystemCLanguage_DIR})
endif()
configure_file(cmake/lcdvp-config.cmake.in ${staged}/lcdvp-config.cmake @ONLY)
write_basic_package_version_file(${staged}/lcdvp-config-version.cmake
    COMPATIBILITY SameMajorVersion)
install(EXPORT lcdvp NAMESPACE lcdvp:: FILE lcdvp-targets.cmake DESTINATION ${config_dir})
install(FILES ${staged}/lcdvp-config.cmake ${staged}/lcdvp-config-version.cmake cmake/systemc.cmake
    DESTINATION ${config_dir})

# For pkg-config. Accellera's CMake build installs no file for it, so there ours names the paths.
file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
string(REGEX REPLACE "/$" "" pc_to_prefix ${pc_to_prefix})
file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
file(RELATIVE_PATH pc_libdir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
if(SystemCLanguage_DIR)
    set(pc_systemc_cflags
        "-I$<JOIN:$<TARGET_PROPERTY:SystemC::systemc,INTERFACE_INCLUDE_DIRECTORIES>, -I>")
    set(pc_systemc_libs "-L$<TARGET_FILE_DIR:SystemC::systemc> -lsystemc -pthread")
else()
    set(pc_requires systemc)
    set(pc_systemc_cflags ${lcdvp_systemc_flags})
endif()
configure_file(cmake/lcdvp.pc.in ${staged}/lcdvp.pc.in @ONLY)
file(GENERATE OUTPUT ${staged}/$<CONFIG>/lcdvp.pc INPUT ${staged}/lcdvp.pc.in)
install(FILES ${staged}/$<CONFIG>/lcdvp.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The lcdvp project")
set(CPACK_PACKAGE_DESCRIPTION "Models of the HEM-IC1 (ST7567), UC1617s, HD66717 and HM17CM256:
the library, its headers and the lcdvp command.")
set(CPACK_RESOURCE_FILE_LICENSE ${PROJECT_SOURCE_DIR}/LICENSE)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION electronics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
if(NOT SystemCLanguage_DIR)
    set(CPACK_DEBIAN_PACKAGE_DEPENDS "libsystemc-dev, pkgconf | pkg-config")
endif()
include(CPack)
