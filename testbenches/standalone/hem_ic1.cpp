// A HEM-IC1 on SPI shows a chequerboard.

#include "board.hpp"

#include <lcdvp/hem_ic1.hpp>

#include <cmath>

using namespace sc_core;

int sc_main(int /*argc*/, char* /*argv*/[]) {
    lcdvp::hem_ic1::config config;
    config.bus = lcdvp::bus_kind::spi4;
    config.glass_vop = 8.5;
    lcdvp::hem_ic1 lcd{"lcd", config};
    board cpu{"cpu", lcd};

    return cpu.run("hem_ic1", [&] {
        cpu.pulse_reset({10, SC_US}, {10, SC_US});
        cpu.command({0xA2, 0x24, 0x81, 0x20}); // bias 1/9, ratio 5.0, EV 32
        cpu.command({0x2F});                   // booster, regulator and followers on

        lcdvp::dots expected{132, 65};
        for (int page = 0; page < 9; ++page) {
            bytes columns;
            for (int x = 0; x < expected.width(); ++x) {
                columns.push_back((x / 8 + page) % 2 == 0 ? 0xFF : 0x00);
                for (int y = 8 * page; y < std::min(8 * page + 8, expected.height()); ++y) {
                    expected.row(y)[x] = columns.back();
                }
            }
            cpu.command({static_cast<std::uint8_t>(0xB0 + page), 0x10, 0x00}); // page, column 0
            cpu.data(columns);
        }
        cpu.command({0xAF}); // display on
        wait(300, SC_MS);

        const double v0 = 5.0 * (99 + 32) / 162 * 2.1;
        cpu.check(lcd.dots() == expected, "the dots are a chequerboard");
        cpu.check(std::abs(lcd.summary().rails.vlcd_V - v0) < 0.01, "V0 follows its formula");
        cpu.check(lcd.summary().glass.look == "good", "the glass can be read");
    });
}
