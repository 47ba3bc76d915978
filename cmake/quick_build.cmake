# What keeps the build short: large units, precompiled headers, and less optimising of cold code.

# With CMAKE_UNITY_BUILD, each target is one unit.
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

# ccache takes a precompiled header only if it is told to. Nothing here uses __DATE__ or __TIME__.
if(CMAKE_CXX_COMPILER_LAUNCHER MATCHES "(^|/)ccache$")
    list(PREPEND CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_SLOPPINESS=pch_defines,time_macros)
endif()

# lcdvp_precompile(TARGET USES ... HEADERS ...): a precompiled header that targets can share.
function(lcdvp_precompile target)
    cmake_parse_arguments(PARSE_ARGV 1 shared "" "" "USES;HEADERS")
    file(CONFIGURE OUTPUT empty.cpp CONTENT "")
    add_library(${target} STATIC EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
    target_link_libraries(${target} PUBLIC ${shared_USES})
    target_compile_features(${target} PUBLIC cxx_std_17)
    # With a time in it, Clang would refuse the header that ccache kept.
    target_compile_options(${target} PRIVATE
        "$<$<CXX_COMPILER_ID:Clang>:SHELL:-Xclang -fno-pch-timestamp>")
    target_precompile_headers(${target} PRIVATE ${shared_HEADERS})
endfunction()

# lcdvp_reuse_headers(TARGET FROM): compiles TARGET with that precompiled header, and its flags.
function(lcdvp_reuse_headers target from)
    target_link_libraries(${target} PRIVATE ${from})
    target_precompile_headers(${target} REUSE_FROM ${from})
endfunction()

# The header of the parts. It would hide a missing include, so a build file by file goes without.
# So does Clang, which fails where GCC only passes over a header that was made with other flags.
if(CMAKE_UNITY_BUILD AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    lcdvp_precompile(lcdvp_standard_headers
        HEADERS <algorithm> <array> <chrono> <cmath> <functional> <map> <memory> <optional>
            <string> <vector>)
    set_target_properties(lcdvp_standard_headers PROPERTIES POSITION_INDEPENDENT_CODE ON)
    target_compile_options(lcdvp_standard_headers PRIVATE -fno-semantic-interposition)
endif()

# lcdvp_cold(TARGET): says that no run spends its time in TARGET's own code. The default Release
# build then optimises it lightly, which takes half as long. Flags that someone chose are kept.
function(lcdvp_cold target)
    if(PROJECT_IS_TOP_LEVEL AND CMAKE_CXX_FLAGS_RELEASE STREQUAL "-O3 -DNDEBUG")
        target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-Og>)
    endif()
endfunction()
