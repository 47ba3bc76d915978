lcdvp_test(pins SYSTEMC COMMAND
    SOURCES agreement_test.cpp clocks_test.cpp ports_test.cpp trace_test.cpp
    USES lcdvp_cpu lcdvp_rig lcdvp_trace)
target_compile_definitions(pins_test PRIVATE SC_INCLUDE_DYNAMIC_PROCESSES)
