# Test code is not optimised: it spends its time in the libraries, and compiles twice as fast.
set(headers <gmock/gmock.h> <chrono> <cmath> <filesystem> <fstream> <random>)
lcdvp_precompile(lcdvp_test_headers USES GTest::gmock HEADERS ${headers})
target_compile_options(lcdvp_test_headers PUBLIC -O0)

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
target_compile_options(lcdvp_systemc_test_headers PUBLIC -O0)
target_compile_definitions(lcdvp_systemc_test_headers PUBLIC SC_INCLUDE_DYNAMIC_PROCESSES=)

add_library(lcdvp_systemc_main OBJECT systemc_main.cpp)
lcdvp_reuse_headers(lcdvp_systemc_main lcdvp_systemc_test_headers)
