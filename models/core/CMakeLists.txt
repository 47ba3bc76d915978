lcdvp_part(core SOURCES
    dots.cpp findings.cpp pins.cpp rules.cpp settings.cpp text.cpp units.cpp)
