lcdvp_part(font SOURCES lines.cpp shapes.cpp utf8.cpp USES lcdvp_core)
