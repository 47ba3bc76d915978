lcdvp_test(wire SOURCES protocol_test.cpp USES lcdvp_wire)
