lcdvp_part(wire SOURCES ac_limits.cpp bus.cpp transfer.cpp USES lcdvp_core)
