lcdvp_test(files SOURCES netpbm_test.cpp output_file_test.cpp USES lcdvp_core)
