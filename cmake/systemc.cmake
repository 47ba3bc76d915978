# Finds SystemC, both for this build and, once installed, for the package's users.

# lcdvp_find_systemc([VERSION exactly] [HINTS folder...]): makes the target SystemC::systemc if it
# can. That is the parent project's, Accellera's CMake package, or the pkg-config file that is all
# that Debian and Accellera's autotools build ship. SYSTEMC_HOME, which many platforms go by, is
# looked at before the system.
#
# Sets lcdvp_systemc_version unless the target is the parent's, and lcdvp_systemc_flags to what a
# compiler needs beyond the pkg-config file.
function(lcdvp_find_systemc)
    cmake_parse_arguments(PARSE_ARGV 0 wanted "" "VERSION" "HINTS")
    if(TARGET SystemC::systemc)
        return()
    endif()
    if(TARGET systemc)
        add_library(SystemC::systemc INTERFACE IMPORTED)
        target_link_libraries(SystemC::systemc INTERFACE systemc)
        return()
    endif()

    set(module systemc)
    set(exactly)
    if(wanted_VERSION)
        string(REGEX MATCH "^[0-9]+\\.[0-9]+\\.[0-9]+" release ${wanted_VERSION})
        set(module systemc=${release})
        set(exactly ${wanted_VERSION} EXACT)
    endif()

    find_package(SystemCLanguage ${exactly} CONFIG QUIET HINTS ${wanted_HINTS} $ENV{SYSTEMC_HOME})
    if(SystemCLanguage_FOUND)
        set(lcdvp_systemc_version ${SystemCLanguage_VERSION} PARENT_SCOPE)
        return()
    endif()

    find_package(PkgConfig QUIET)
    if(PKG_CONFIG_FOUND)
        set(path_before "$ENV{PKG_CONFIG_PATH}")
        if(IS_DIRECTORY "$ENV{SYSTEMC_HOME}")
            file(GLOB folders "$ENV{SYSTEMC_HOME}/lib*/pkgconfig")
            string(JOIN ":" path ${folders} ${path_before})
            set(ENV{PKG_CONFIG_PATH} "${path}")
        endif()
        pkg_check_modules(lcdvp_pc QUIET IMPORTED_TARGET ${module})
        set(ENV{PKG_CONFIG_PATH} "${path_before}")
    endif()
    if(NOT TARGET PkgConfig::lcdvp_pc)
        return()
    endif()
    add_library(SystemC::systemc INTERFACE IMPORTED)
    target_link_libraries(SystemC::systemc INTERFACE PkgConfig::lcdvp_pc)
    set(lcdvp_systemc_version ${lcdvp_pc_VERSION} PARENT_SCOPE)

    # SystemC links only with code that names the C++ standard that it was built with. That stands
    # in one of its symbols, and saying it lets a platform use a newer standard.
    list(GET lcdvp_pc_LINK_LIBRARIES 0 library)
    if(EXISTS ${library})
        file(STRINGS ${library} symbol REGEX "sc_api_version_[0-9_]+cxx[0-9]+L" LIMIT_COUNT 1)
        if(symbol MATCHES "_cxx([0-9]+L)")
            target_compile_definitions(SystemC::systemc INTERFACE SC_CPLUSPLUS=${CMAKE_MATCH_1})
            set(lcdvp_systemc_flags -DSC_CPLUSPLUS=${CMAKE_MATCH_1} PARENT_SCOPE)
        endif()
    endif()
endfunction()
