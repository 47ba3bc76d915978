# lcdvp_warnings(TARGET): the warnings that all of the project's own source is held to.
function(lcdvp_warnings target)
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wconversion $<$<CXX_COMPILER_ID:Clang>:-Wno-sign-conversion>
        $<$<BOOL:${LCDVP_WERROR}>:-Werror>)
endfunction()

# lcdvp_have(RESULT TARGET...): whether all those targets exist. dependencies.cmake has said why one
# does not.
function(lcdvp_have result)
    set(${result} TRUE PARENT_SCOPE)
    foreach(target IN LISTS ARGN)
        if(NOT TARGET ${target})
            set(${result} FALSE PARENT_SCOPE)
            if(LCDVP_REQUIRE_ALL)
                message(FATAL_ERROR "lcdvp: ${CMAKE_CURRENT_SOURCE_DIR} needs ${target}.")
            endif()
        endif()
    endforeach()
endfunction()

# lcdvp_return_without(TARGET...): ends the folder or the function unless all those targets exist.
macro(lcdvp_return_without)
    lcdvp_have(have_all ${ARGN})
    if(NOT have_all)
        return()
    endif()
endmacro()

# lcdvp_part(NAME SOURCES ... USES ... PRIVATE ... [GROUP name] [COLD]): the current folder as the
# library lcdvp_NAME. It is left out unless all the targets that it uses exist. For COLD, see
# lcdvp_cold.
#
# Its headers are included by their path below models/ or platforms/, as "core/time.hpp". Each part
# gets an include root that holds a link to its own folder only, so a header can be found just by
# the parts that name its library. Headers below include/ are the installed ones.
function(lcdvp_part name)
    cmake_parse_arguments(PARSE_ARGV 1 part "COLD" "GROUP" "SOURCES;USES;PRIVATE")
    lcdvp_return_without(${part_USES} ${part_PRIVATE})
    set(target lcdvp_${name})

    file(RELATIVE_PATH folder ${PROJECT_SOURCE_DIR} ${CMAKE_CURRENT_SOURCE_DIR})
    string(REGEX MATCH "^([^/]+)/(.*)$" folder ${folder})
    set(tree ${CMAKE_MATCH_1})
    set(root ${PROJECT_BINARY_DIR}/parts/${name})
    set(link ${root}/${CMAKE_MATCH_2})
    cmake_path(GET link PARENT_PATH parent)
    file(MAKE_DIRECTORY ${parent})
    file(CREATE_LINK ${CMAKE_CURRENT_SOURCE_DIR} ${link} SYMBOLIC)

    add_library(${target} STATIC ${part_SOURCES})
    set_target_properties(${target} PROPERTIES
        OUTPUT_NAME lcdvp_part_${name} POSITION_INDEPENDENT_CODE ON)
    target_compile_options(${target} PRIVATE -fno-semantic-interposition)
    target_include_directories(${target} PUBLIC ${root})
    target_link_libraries(${target} PUBLIC ${part_USES} PRIVATE ${part_PRIVATE})
    target_compile_features(${target} PUBLIC cxx_std_17)
    lcdvp_warnings(${target})
    if(part_COLD)
        lcdvp_cold(${target})
    elseif(TARGET lcdvp_standard_headers)
        target_precompile_headers(${target} REUSE_FROM lcdvp_standard_headers)
    endif()

    # Each group of parts makes a library for users.
    if(tree STREQUAL "models")
        set(part_GROUP CORE)
        if(SystemC::systemc IN_LIST part_USES)
            set(part_GROUP SYSTEMC)
        endif()
    endif()
    if(part_GROUP)
        set_property(GLOBAL APPEND PROPERTY LCDVP_${part_GROUP}_PARTS ${target})
        if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/include)
            target_include_directories(${target} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR}/include)
            set_property(GLOBAL APPEND PROPERTY LCDVP_${part_GROUP}_INCLUDES
                ${CMAKE_CURRENT_SOURCE_DIR}/include)
        endif()
    endif()
endfunction()

# lcdvp_library(TARGET NAME GROUP...): lcdvp::NAME, of the parts in those groups.
function(lcdvp_library target name)
    add_library(${target} STATIC)
    add_library(lcdvp::${name} ALIAS ${target})
    set_target_properties(${target} PROPERTIES
        EXPORT_NAME ${name} LINKER_LANGUAGE CXX POSITION_INDEPENDENT_CODE ON)
    target_compile_features(${target} PUBLIC cxx_std_17)
    foreach(group IN LISTS ARGN)
        get_property(parts GLOBAL PROPERTY LCDVP_${group}_PARTS)
        foreach(part IN LISTS parts)
            target_sources(${target} PRIVATE $<TARGET_OBJECTS:${part}>)
        endforeach()
        get_property(folders GLOBAL PROPERTY LCDVP_${group}_INCLUDES)
        foreach(folder IN LISTS folders)
            target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${folder}>)
        endforeach()
    endforeach()
endfunction()

# lcdvp_add_layers(TREE FOLDER...): those folders below TREE, in that order.
macro(lcdvp_add_layers tree)
    foreach(folder IN ITEMS ${ARGN})
        add_subdirectory(${tree}/${folder})
    endforeach()
endmacro()
