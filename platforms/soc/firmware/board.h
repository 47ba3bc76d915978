#pragma once

#include "memory_map.h"

#include <stddef.h>
#include <stdint.h>

#define REGISTER(block, name) (*(volatile uint32_t*)(block##_BASE + block##_##name))

// A list of bytes, as the last two arguments of a call.
#define BYTES(...) (const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__})

uint32_t now_us(void);
void sleep_until(uint32_t us);
void sleep_ms(uint32_t ms);

// Takes the reset pin of `display` low for `us`, and waits as long again. The CPU stays awake.
void pulse_reset(uint32_t display, uint32_t us);

enum channel { COMMAND, DATA };

void spi_write(uint32_t display, enum channel on, const uint8_t* bytes, size_t count);

// Ends the run with status 1 if a byte is not acknowledged.
void i2c_write(uint32_t address, const uint8_t* bytes, size_t count);
