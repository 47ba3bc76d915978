// An HD66717 on the 6800 bus shows text. It drops what arrives while it is busy, so the firmware
// asks before each byte.

#include "board.hpp"

#include <lcdvp/hd66717.hpp>

using namespace sc_core;

int sc_main(int /*argc*/, char* /*argv*/[]) {
    lcdvp::hd66717::config config;
    config.glass_vop = 6.7;
    lcdvp::hd66717 lcd{"lcd", config};
    board cpu{"cpu", lcd};

    const auto await_ready = [&] {
        while ((cpu.read_status() & 0x80) != 0) {
            wait(10, SC_US);
        }
    };
    const auto instruct = [&](const bytes& codes) {
        for (const std::uint8_t code : codes) {
            await_ready();
            cpu.command({code});
        }
    };
    const auto print = [&](const std::string& text) {
        for (const char character : text) {
            await_ready();
            cpu.data({static_cast<std::uint8_t>(character)});
        }
    };

    return cpu.run("hd66717", [&] {
        cpu.pulse_reset({10, SC_MS}, {1, SC_US});
        instruct({0x1C, 0x4B, 0x14}); // booster on, contrast 11, characters on
        print("Hello,");
        instruct({0xC0, 0xF3}); // DDRAM address 13: the second line's fourth cell
        print("SystemC");
        wait(300, SC_MS);

        const std::vector<std::string> expected{"Hello,      ", "   SystemC  ", "            ",
                                                "            "};
        cpu.check(lcd.summary().text == expected, "the lines hold the text");
        cpu.check(cpu.read_status() == 0x1A, "the address counter stands after it");
        cpu.check(lcd.summary().glass.look == "good", "the glass can be read");
    });
}
