#pragma once

// The setting `i2c_address`.

#include "chips/common/common_settings.hpp"

#include <lcdvp/wiring.hpp>

namespace lcdvp::chips {

/// Throws lcdvp::error unless `text` is a 7-bit address that the chip can be strapped to.
void check_i2c_address(std::string_view text, int lowest, int highest, i2c_addressing addressing);

/// Of a chip with two addresses, the setting is the even one, for commands.
template <int Lowest, int Highest, i2c_addressing Addressing = i2c_addressing::address_bit>
constexpr setting i2c_address_row(std::string_view preset, std::string_view help) {
    domain values = integer(Lowest, Highest, [](std::string_view text) {
        check_i2c_address(text, Lowest, Highest, Addressing);
    });
    values.in_hex = true;
    return {key::i2c_address, setting::role::board, values, preset, help};
}

} // namespace lcdvp::chips
