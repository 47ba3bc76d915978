// Firmware for the board of platforms/renode: redraws a HEM-IC1 on SPI1 without pause.

#include "board.h"

enum { COMMAND, DATA };

int main(void) {
    set_reset(0);
    delay_ms(1);
    set_reset(1);
    delay_ms(1);
    spi_write(SPI1, COMMAND, BYTES(0xA2, 0x24, 0x81, 32, 0x2F, 0xAF));

    // The pages are cut from this at other places in each frame, so drawing costs the CPU nothing.
    static uint8_t source[256 + 132];
    for (unsigned i = 0; i < sizeof source; ++i) {
        source[i] = i * i >> 3;
    }
    for (uint8_t from = 0;;) {
        for (int page = 0; page < 9; ++page) {
            spi_write(SPI1, COMMAND, BYTES(0xB0 | page, 0x10, 0x00));
            spi_write(SPI1, DATA, &source[from++], 132);
        }
    }
}
