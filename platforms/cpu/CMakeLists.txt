lcdvp_part(cpu SOURCES cpu_stub.cpp simulation.cpp USES lcdvp_host lcdvp_systemc)
