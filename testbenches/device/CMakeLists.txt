lcdvp_test(device SOURCES properties_test.cpp recordings_test.cpp USES lcdvp_rig)
