lcdvp_test(short_cuts SOURCES short_cuts_test.cpp USES lcdvp_rig)
lcdvp_test(allocation SYSTEMC SOURCES allocation_test.cpp USES lcdvp_rig lcdvp_systemc LABEL plain)
