lcdvp_test(core SOURCES records_test.cpp values_test.cpp USES lcdvp_core)
