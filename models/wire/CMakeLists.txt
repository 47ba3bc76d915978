lcdvp_part(wire
    SOURCES ac_checker.cpp ac_limits.cpp bus.cpp decoder.cpp encoder.cpp i2c_decoder.cpp levels.cpp
        parallel_decoder.cpp phases.cpp spi_decoder.cpp transfer.cpp
    USES lcdvp_core)
