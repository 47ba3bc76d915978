#pragma once

#include <cstdint>

namespace lcdvp {

enum class bus_kind {
    i8080,    ///< "8080": 8 bits, with read and write strobes
    m6800,    ///< "6800": 8 bits, with an enable strobe and a direction
    i8080x16, ///< "8080x16"
    m6800x16, ///< "6800x16"
    m6800x4,  ///< "6800x4": a nibble a cycle, on D7 to D4
    spi4,     ///< SPI with a register-select wire
    spi3,     ///< SPI with the register select as a ninth bit
    serial,   ///< the HD66717's clocked serial mode, with a start byte
    i2c,
};

/// What a host must know to talk to a controller.
struct wiring {
    bus_kind bus = bus_kind::i8080;
    double clock_hz = 1e6;    ///< the bit rate, or on a parallel bus the cycle rate
    bool data_level = true;   ///< the level of the register select that means display data
    std::uint8_t address = 0; ///< i2c and serial: 7 bits, for commands; data is at the next one
    unsigned rs_bit = 16;     ///< the address bit of the controller's socket that selects
};

} // namespace lcdvp
