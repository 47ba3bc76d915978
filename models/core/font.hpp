#pragma once

#include <array>
#include <cstdint>
#include <string>

namespace lcdvp::font {

inline constexpr int width = 5;
inline constexpr int height = 8;

/// The rows from the top. Bit 4 is the leftmost dot.
using shape = std::array<std::uint8_t, height>;

constexpr bool is_lit(unsigned row, int x) {
    return (row >> (width - 1 - x) & 1) != 0;
}

/// Null if the sheet has no such character.
const shape* find_shape(char32_t character);

/// The marked box that is drawn where no shape is known.
const shape& missing_shape();

/// For a message: "'é' (U+00E9)".
std::string name_of(char32_t code);

} // namespace lcdvp::font
