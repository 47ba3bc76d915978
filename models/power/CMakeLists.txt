lcdvp_part(power SOURCES panel.cpp rail.cpp supply.cpp USES lcdvp_core)
