// The UC1617s, on SPI. A byte is four dots in a row, which is one cell, and an ink is a shade.

#include "board.h"
#include "displays.h"

enum { ROWS = 128, MARGIN = 32 };

static void start(void) {
    pulse_reset(UC1617S_BIT, 20);
    sleep_ms(150); // it reads its MTP cells
}

static void show(const struct face* face) {
    spi_write(UC1617S_BIT, COMMAND, BYTES(0x89, 0x00, 0x60, 0x70)); // row after row, from the top
    for (int y = 0; y < ROWS; ++y) {
        const int inside = y >= MARGIN && y < ROWS - MARGIN;
        uint8_t bytes[FACE_COLUMNS];
        for (int x = 0; x < FACE_COLUMNS; ++x) {
            bytes[x] = inside ? face->ink[(y - MARGIN) / CELL][x] * 0x55 : 0;
        }
        spi_write(UC1617S_BIT, DATA, bytes, FACE_COLUMNS);
    }
}

static void wake(void) {
    spi_write(UC1617S_BIT, COMMAND, BYTES(0xAF));
    sleep_ms(10); // the pump's in-rush
}

static void sleep(void) {
    spi_write(UC1617S_BIT, COMMAND, BYTES(0xAE));
}

const struct display uc1617s = {start, show, wake, sleep};
