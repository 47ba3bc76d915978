lcdvp_part(hem_ic1 SOURCES commands.cpp model.cpp ram.cpp supply.cpp USES lcdvp_chip)
