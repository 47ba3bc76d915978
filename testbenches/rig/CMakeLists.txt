lcdvp_part(rig SOURCES rig.cpp USES lcdvp_driver)
