lcdvp_part(trace SOURCES trace.cpp vcd_writer.cpp USES lcdvp_scan)
