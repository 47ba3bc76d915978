# Makes sure of the target SystemC::systemc: the parent project's, Accellera's CMake package, or
# the pkg-config file that is all that Debian ships.
if(NOT TARGET SystemC::systemc)
    find_package(SystemCLanguage CONFIG QUIET)
endif()
if(NOT TARGET SystemC::systemc)
    find_package(PkgConfig REQUIRED)
    pkg_check_modules(systemc REQUIRED IMPORTED_TARGET systemc)
    add_library(SystemC::systemc INTERFACE IMPORTED)
    target_link_libraries(SystemC::systemc INTERFACE PkgConfig::systemc)
endif()
