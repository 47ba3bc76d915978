#pragma once

// The example SoC as its firmware sees it. The SoC is built from this file too.

enum {
    ROM_BASE = 0x00000000, // begins with the vector table
    ROM_SIZE = 256 * 1024,
    RAM_BASE = 0x20000000,
    RAM_SIZE = 64 * 1024,

    // Each of these is a block of 32-bit registers.
    SYSTEM_BASE = 0x40000000,
    TIMER_BASE = 0x40001000,
    GPIO_BASE = 0x40002000,
    SPI_BASE = 0x40003000,
    I2C_BASE = 0x40004000,
    BLOCK_SIZE = 0x1000,

    // The parallel bridge, to the HM17CM256. Each byte is a bus cycle.
    BRIDGE_BASE = 0x60000000,
    BRIDGE_SIZE = 0x20000,
    BRIDGE_COMMAND = 0,
    BRIDGE_DATA = 0x10000,
};

// Registers. An access to SPI or I2C stalls the CPU for its time on the wire.
enum {
    SYSTEM_EXIT = 0, // write: ends the run, with 0 for success

    TIMER_NOW = 0,   // read: microseconds since reset
    TIMER_ALARM = 4, // write: WFI sleeps until TIMER_NOW gets here, at most 35 minutes ahead

    GPIO_OUT = 0, // the displays' reset pins; all are high at first

    SPI_SELECT = 0, // a bit for each chip; 1 selects it
    SPI_RS = 4,     // the level of the register-select wire
    SPI_DATA = 8,   // write: sends a byte; read: the byte that came back

    I2C_START = 0, // write: START, and then this byte: the address, and 1 to read
    I2C_DATA = 4,  // write: sends a byte; read: receives one
    I2C_STOP = 8,  // write: STOP
    I2C_ACK = 12,  // read: 1 if the last byte sent was acknowledged
};

// Each display's bit in GPIO_OUT. The first two are also its bit in SPI_SELECT.
enum { HEM_IC1_BIT = 1, UC1617S_BIT = 2, HD66717_BIT = 4, HM17CM256_BIT = 8 };

enum { HD66717_ADDRESS = 0x38 }; // for instructions; data is at the next
