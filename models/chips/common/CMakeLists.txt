lcdvp_part(chip
    SOURCES command_table.cpp common_settings.cpp display_ram.cpp i2c_address.cpp part.cpp
        rating.cpp variant.cpp
    USES lcdvp_core lcdvp_glass lcdvp_power lcdvp_wire)
