lcdvp_test(input SOURCES input_test.cpp USES lcdvp_input)
