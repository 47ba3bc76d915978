lcdvp_part(glass SOURCES crystal.cpp face.cpp film.cpp mounting.cpp USES lcdvp_core)
