#include "board.h"

uint32_t now_us(void) {
    return REGISTER(TIMER, NOW);
}

void sleep_until(uint32_t us) {
    REGISTER(TIMER, ALARM) = us;
    __asm__ volatile("wfi");
}

void sleep_ms(uint32_t ms) {
    sleep_until(now_us() + 1000 * ms + 1);
}

static void spin(uint32_t us) {
    for (const uint32_t from = now_us(); now_us() - from <= us;) {
    }
}

void pulse_reset(uint32_t display, uint32_t us) {
    REGISTER(GPIO, OUT) &= ~display;
    spin(us);
    REGISTER(GPIO, OUT) |= display;
    spin(us);
}

void spi_write(uint32_t display, enum channel on, const uint8_t* bytes, size_t count) {
    REGISTER(SPI, RS) = on == DATA;
    REGISTER(SPI, SELECT) = display;
    for (size_t i = 0; i < count; ++i) {
        REGISTER(SPI, DATA) = bytes[i];
    }
    REGISTER(SPI, SELECT) = 0;
}

void i2c_write(uint32_t address, const uint8_t* bytes, size_t count) {
    REGISTER(I2C, START) = address << 1;
    for (size_t i = 0; i < count && REGISTER(I2C, ACK); ++i) {
        REGISTER(I2C, DATA) = bytes[i];
    }
    REGISTER(I2C, STOP) = 1;
    if (!REGISTER(I2C, ACK)) {
        REGISTER(SYSTEM, EXIT) = 1;
    }
}
