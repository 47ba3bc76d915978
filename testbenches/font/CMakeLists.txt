lcdvp_test(font SOURCES font_test.cpp USES lcdvp_font lcdvp_rig)
