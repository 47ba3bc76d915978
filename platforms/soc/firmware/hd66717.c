// The HD66717, on I2C. At 100 kHz a byte outlasts the chip's busy time, so nothing need wait.

#include "board.h"
#include "displays.h"

static void write_at(int address, const uint8_t* text, size_t count) {
    i2c_write(HD66717_ADDRESS, BYTES(0xC0 | address >> 5, 0xE0 | (address & 0x1F)));
    i2c_write(HD66717_ADDRESS + 1, text, count);
}

static void start(void) {
    pulse_reset(HD66717_BIT, 10000);
    i2c_write(HD66717_ADDRESS, BYTES(0x38, 0x4B)); // four lines; contrast
    write_at(0x13, (const uint8_t*)"Monday", 6);
}

static void show(const struct face* face) {
    write_at(0x22, face->text, sizeof face->text);
}

static void wake(void) {
    i2c_write(HD66717_ADDRESS, BYTES(0x1C, 0x14)); // booster and followers; characters on
}

// The chip takes no data in its sleep mode, so only the supply goes off.
static void sleep(void) {
    i2c_write(HD66717_ADDRESS, BYTES(0x10, 0x18));
}

const struct display hd66717 = {start, show, wake, sleep};
