lcdvp_part(host SOURCES host.cpp USES lcdvp_device)
