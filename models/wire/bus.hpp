#pragma once

#include "core/span.hpp"

#include <lcdvp/wiring.hpp>

#include <optional>
#include <string_view>

namespace lcdvp::wire {

/// What a byte means, whatever the level of the select line. A read of `command` is the status.
enum class channel : bool { command, data };

enum class direction : bool { write, read };

using lcdvp::chip_select;

struct bus_traits {
    std::string_view name;
    int word_bits;       ///< the data bits in one word: 4, 8 or 16
    int clocks_per_word; ///< 1 on a parallel bus
    bool addressed;      ///< a transfer opens with a header byte: address, select and direction
    double default_clock_hz;

    constexpr bool parallel() const { return clocks_per_word == 1; }

    /// The bytes that hold a word in memory. A nibble takes one, in its upper half.
    constexpr std::size_t word_bytes() const { return word_bits == 16 ? 2 : 1; }
};

inline constexpr bus_traits bus_table[] = {
    {"8080", 8, 1, false, 1e6},     {"6800", 8, 1, false, 1e6},    {"8080x16", 16, 1, false, 1e6},
    {"6800x16", 16, 1, false, 1e6}, {"6800x4", 4, 1, false, 1e6},  {"spi4", 8, 8, false, 1e6},
    {"spi3", 8, 9, false, 1e6},     {"serial", 8, 8, true, 100e3}, {"i2c", 8, 9, true, 100e3},
};

constexpr const bus_traits& traits_of(bus_kind bus) {
    return bus_table[static_cast<int>(bus)];
}

constexpr bool is_8080(bus_kind bus) {
    return bus == bus_kind::i8080 || bus == bus_kind::i8080x16;
}

/// The byte that opens a transfer on an addressed bus.
constexpr std::uint8_t header_byte(std::uint8_t address, direction way) {
    return static_cast<std::uint8_t>(address << 1 | (way == direction::read ? 1 : 0));
}

constexpr direction direction_in_header(std::uint8_t header) {
    return (header & 1) != 0 ? direction::read : direction::write;
}

/// The lowest bit of the address in a header selects the channel.
constexpr channel channel_in_header(std::uint8_t header) {
    return (header & 2) != 0 ? channel::data : channel::command;
}

/// The address at which a chip takes a channel.
constexpr std::uint8_t address_for(const wiring& chip, channel on) {
    const bool next = chip.addressing == i2c_addressing::address_bit && on == channel::data;
    return static_cast<std::uint8_t>(chip.address | (next ? 1 : 0));
}

constexpr bool answers_at(const wiring& chip, unsigned address) {
    return address == chip.address || address == address_for(chip, channel::data);
}

// The bits of an I2C control byte.
inline constexpr std::uint8_t control_continues = 0x80; ///< Co: one byte, then another control byte
inline constexpr std::uint8_t control_data = 0x40;      ///< A0

/// In any letter case.
std::optional<bus_kind> find_bus(std::string_view name);
/// The bus of that name among those that a chip has. Throws lcdvp::error.
bus_kind parse_bus(std::string_view name, span<const bus_kind> among);

} // namespace lcdvp::wire
