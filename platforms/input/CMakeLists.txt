lcdvp_part(input SOURCES assignments.cpp encoding.cpp line_reader.cpp USES lcdvp_core
    PRIVATE lcdvp_font)
