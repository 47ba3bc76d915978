lcdvp_test(scan SOURCES scan_test.cpp USES lcdvp_rig lcdvp_scan)
