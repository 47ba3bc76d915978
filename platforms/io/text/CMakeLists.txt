lcdvp_part(text SOURCES assignments.cpp columns.cpp status_line.cpp USES lcdvp_core)
