lcdvp_test(power SOURCES spice_test.cpp USES lcdvp_spice)
