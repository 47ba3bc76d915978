lcdvp_test(scan SOURCES scan_test.cpp USES lcdvp_driver lcdvp_scan)
