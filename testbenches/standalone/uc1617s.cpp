// A UC1617s on I2C shows its four shades, and gives them back from RAM.

#include "board.hpp"

#include <lcdvp/uc1617s.hpp>

using namespace sc_core;

int sc_main(int /*argc*/, char* /*argv*/[]) {
    lcdvp::uc1617s::config config;
    config.bus = lcdvp::bus_kind::i2c;
    config.bus_clock = 400e3;
    config.glass_vop = 14.0;
    lcdvp::uc1617s lcd{"lcd", config};
    board cpu{"cpu", lcd};

    return cpu.run("uc1617s", [&] {
        cpu.pulse_reset({10, SC_US}, {150, SC_MS}); // the chip reads its MTP cells
        cpu.command({0x31, 0x00});                  // the power-up table's APC setting

        bytes row; // four dots a byte, so four bars of 32 dots
        for (const std::uint8_t shade : bytes{0x00, 0x55, 0xAA, 0xFF}) {
            row.insert(row.end(), 8, shade);
        }
        for (int y = 0; y < 128; ++y) {
            cpu.data(row); // the address moves on to the next row by itself
        }

        cpu.command({0x00, 0x60, 0x74}); // column 0, row 64
        cpu.read_data(1);                // the dummy read
        cpu.check(cpu.read_data(row.size()) == row, "a row reads back as it was written");

        cpu.command({0xAF}); // display on, with four shades
        wait(300, SC_MS);

        const lcdvp::dots dots = lcd.dots();
        cpu.check(bytes{dots.at(0, 0), dots.at(32, 40), dots.at(64, 80), dots.at(127, 127)} ==
                      bytes{0, 85, 170, 255},
                  "the bars are lit for 0, 1/3, 2/3 and all of the time");
        cpu.check(lcd.summary().glass.look == "good", "the glass can be read");
    });
}
