lcdvp_test(pins SYSTEMC SOURCES agreement_test.cpp ports_test.cpp trace_test.cpp
    USES lcdvp_cpu lcdvp_script lcdvp_trace)
