# lcdvp_precompile(TARGET USES ... HEADERS ...): a precompiled header that tests share.
#
# Test code is not optimised: it spends its time in the libraries, and compiles twice as fast.
function(lcdvp_precompile target)
    cmake_parse_arguments(PARSE_ARGV 1 shared "" "" "USES;HEADERS")
    file(CONFIGURE OUTPUT empty.cpp CONTENT "")
    add_library(${target} STATIC ${CMAKE_CURRENT_BINARY_DIR}/empty.cpp)
    target_link_libraries(${target} PUBLIC ${shared_USES})
    target_compile_features(${target} PUBLIC cxx_std_17)
    target_compile_options(${target} PUBLIC -O0)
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

set(headers <gmock/gmock.h> <chrono> <cmath> <filesystem> <fstream> <random>)
lcdvp_precompile(lcdvp_test_headers USES GTest::gmock HEADERS ${headers})

set(bin_dir ${PROJECT_BINARY_DIR}/bin)
if(TARGET lcdvp_command)
    set(bin_dir $<TARGET_FILE_DIR:lcdvp_command>)
endif()
lcdvp_part(support SOURCES files.cpp manual_page.cpp shell.cpp USES GTest::gmock)
target_compile_definitions(lcdvp_support PRIVATE
    LCDVP_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
    LCDVP_SAMPLES_DIR="${LCDVP_SAMPLES_DIR}"
    LCDVP_BIN_DIR="${bin_dir}")

lcdvp_part(fixtures SOURCES recordings.cpp display_fixture.cpp traffic.cpp
    USES lcdvp_host lcdvp_recorders PRIVATE lcdvp_script lcdvp_support)

lcdvp_return_without(SystemC::systemc)
lcdvp_precompile(lcdvp_systemc_test_headers USES GTest::gmock SystemC::systemc
    HEADERS ${headers} <systemc> <tlm>
        <tlm_utils/simple_initiator_socket.h> <tlm_utils/simple_target_socket.h>)
target_compile_definitions(lcdvp_systemc_test_headers PUBLIC SC_INCLUDE_DYNAMIC_PROCESSES=)

add_library(lcdvp_systemc_main OBJECT systemc_main.cpp)
lcdvp_reuse_headers(lcdvp_systemc_main lcdvp_systemc_test_headers)
