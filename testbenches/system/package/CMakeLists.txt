if(TARGET lcdvp::lcdvp)
    # The example is built here too, for the warnings and the linters.
    add_executable(package_example example.cpp)
    lcdvp_reuse_headers(package_example lcdvp_systemc_test_headers)
    target_link_libraries(package_example PRIVATE lcdvp::lcdvp)
    lcdvp_warnings(package_example)
endif()

if(NOT PROJECT_IS_TOP_LEVEL)
    return()
endif()
lcdvp_return_without(found::ninja)

# With Accellera's CMake package a platform must have SystemC's own C++ standard. With Debian's it
# may have a newer one.
set(platform_standard 20)
if(SystemCLanguage_DIR)
    set(platform_standard ${CMAKE_CXX_STANDARD})
    set(systemc_library $<TARGET_LINKER_FILE:SystemC::systemc>)
    set(systemc_include $<TARGET_PROPERTY:SystemC::systemc,INTERFACE_INCLUDE_DIRECTORIES>)
elseif(TARGET SystemC::systemc)
    get_target_property(libraries PkgConfig::lcdvp_pc INTERFACE_LINK_LIBRARIES)
    list(GET libraries 0 systemc_library)
    set(systemc_include ${lcdvp_pc_INCLUDEDIR})
    list(REMOVE_ITEM systemc_include ${CMAKE_CXX_IMPLICIT_INCLUDE_DIRECTORIES})
endif()

lcdvp_test(package LABEL package SOURCES optional_parts_test.cpp USES lcdvp_core)
lcdvp_more_tests(package SOURCES package_test.cpp NEEDS lcdvp_command)
lcdvp_more_tests(package SOURCES manual_test.cpp NEEDS lcdvp_command found::SDL2)
lcdvp_more_tests(package SOURCES deb_test.cpp NEEDS lcdvp_command found::dpkg-shlibdeps found::file)
lcdvp_more_tests(package SOURCES pkg_config_test.cpp NEEDS lcdvp found::pkg-config)
lcdvp_more_tests(package SOURCES c_test.cpp NEEDS found::pkg-config)
lcdvp_more_tests(package SOURCES fetch_content_test.cpp NEEDS lcdvp found::git)
target_compile_definitions(package_test PRIVATE
    LCDVP_BINARY_DIR="${PROJECT_BINARY_DIR}"
    LCDVP_CXX="${CMAKE_CXX_COMPILER}"
    LCDVP_PLATFORM_STANDARD="${platform_standard}"
    LCDVP_SYSTEMC_IS_ACCELLERAS=$<BOOL:${SystemCLanguage_DIR}>
    LCDVP_SYSTEMC_LIBRARY="${systemc_library}"
    LCDVP_SYSTEMC_INCLUDE="$<JOIN:$<REMOVE_DUPLICATES:${systemc_include}>,:>")
add_dependencies(package_test lcdvp_installed)
