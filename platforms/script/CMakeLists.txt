lcdvp_part(script
    SOURCES byte_list.cpp parameters.cpp parser.cpp scanner.cpp tape.cpp
    USES lcdvp_input lcdvp_wire)
