#include "chips/hm17cm256/gradation.hpp"

#include <cstring>

namespace lcdvp::chips::hm17cm256 {
namespace {

constexpr int top_level = 7;

std::uint8_t share(int steps, int of) {
    return static_cast<std::uint8_t>((255 * steps + of / 2) / of);
}

std::uint8_t dot_of_level(const register_values& r, int palette, int level) {
    switch (mode_of(r)) {
    case display_mode::mono:
        return level >= 4 ? 255 : 0;
    case display_mode::fixed:
        return share(level, top_level);
    default:
        return share(r[reg::palette(palette, level)], 31);
    }
}

} // namespace

std::uint8_t dot_of(const register_values& r, int palette, int value) {
    if (colour_fields[palette].bits == 3) {
        return dot_of_level(r, palette, value);
    }
    // Fixed gradation reaches both ends with two bits, whatever GLSB is (section 12).
    const bool at_an_end = mode_of(r) == display_mode::fixed && (value == 0 || value == 3);
    return dot_of_level(r, palette, value << 1 | (at_an_end ? value & 1 : r[reg::glsb]));
}

bool colour_table::depends_on(std::uint8_t index) {
    return index == reg::mon.at || index == reg::pwm.at ||
           (index >= reg::palette(0, 0).at && index <= reg::palette(2, top_level).at + 1);
}

void colour_table::update(const register_values& r) {
    std::uint8_t dots[3][8] = {};
    for (int palette = 0; palette < 3; ++palette) {
        for (int value = 0; value < 1 << colour_fields[palette].bits; ++value) {
            dots[palette][value] = r.is_set(reg::allon) ? dot_of_level(r, palette, top_level)
                                                        : dot_of(r, palette, value);
        }
    }
    for (unsigned byte = 0; byte < 256; ++byte) {
        const auto through = [&](int palette) {
            const auto [shift, bits] = colour_fields[palette];
            return dots[palette][byte >> shift & ((1U << bits) - 1)];
        };
        pixels_[byte] = {through(0), through(1), through(2)};
        pixels_[256 + byte] = {through(2), through(1), through(0)};
    }
}

void colour_table::expand(const std::uint8_t* bytes, const std::uint8_t* crossed, std::size_t count,
                          bool negative, std::uint8_t* out) const {
    const std::size_t flip = negative ? 0xFF : 0;
    const auto pixel = [&](std::size_t i) {
        return pixels_[(std::size_t{crossed[i]} << 8 | bytes[i]) ^ flip].data();
    };
    // Each spare byte is overwritten by the next pixel. The last has none after it.
#pragma GCC unroll 4
    for (std::size_t i = 0; i < count - 1; ++i) {
        std::memcpy(out + 3 * i, pixel(i), 4);
    }
    std::memcpy(out + 3 * (count - 1), pixel(count - 1), 3);
}

} // namespace lcdvp::chips::hm17cm256
