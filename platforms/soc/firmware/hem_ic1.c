// The HEM-IC1, on SPI. A byte is a column of eight dots, so it spans two cells.

#include "board.h"
#include "displays.h"

enum { COLUMNS = 132, MARGIN = 2, PAGES = 9 }; // the last page is the icon row

static void start(void) {
    pulse_reset(HEM_IC1_BIT, 20);
    spi_write(HEM_IC1_BIT, COMMAND, BYTES(0xA2, 0x24, 0x81, 32, 0x2F)); // bias, ratio, EV, power
}

static uint8_t nibble(const struct face* face, int row, int x) {
    const int inside = row < FACE_ROWS && x >= MARGIN && x < COLUMNS - MARGIN;
    return inside && face->ink[row][(x - MARGIN) / CELL] >= BAR ? 0x0F : 0;
}

static void show(const struct face* face) {
    for (int page = 0; page < PAGES; ++page) {
        uint8_t bytes[COLUMNS];
        for (int x = 0; x < COLUMNS; ++x) {
            bytes[x] = nibble(face, 2 * page, x) | nibble(face, 2 * page + 1, x) << 4;
        }
        spi_write(HEM_IC1_BIT, COMMAND, BYTES(0xB0 | page, 0x10, 0x00));
        spi_write(HEM_IC1_BIT, DATA, bytes, COLUMNS);
    }
}

static void wake(void) {
    spi_write(HEM_IC1_BIT, COMMAND, BYTES(0xA4, 0xAF));
}

static void sleep(void) {
    spi_write(HEM_IC1_BIT, COMMAND, BYTES(0xAE, 0xA5)); // off with all dots on is power save
}

const struct display hem_ic1 = {start, show, wake, sleep};
