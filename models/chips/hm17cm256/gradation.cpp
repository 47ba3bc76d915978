#include "chips/hm17cm256/gradation.hpp"

#include <algorithm>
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

std::uint8_t marks_of(std::uint8_t sega, std::uint8_t segb, std::uint8_t segc) {
    const auto of = [](std::uint8_t dot) { return int{dot != 0} | int{dot == 255} << 1; };
    return static_cast<std::uint8_t>(of(sega) | of(segb) << 2 | of(segc) << 5);
}

/// The marks of a byte whose levels are all grey but for the ends, from those of the bytes 00 and
/// FF. It looks nothing up, so the compiler can take many bytes at a time.
constexpr std::uint8_t marks_between(std::uint8_t byte, std::uint8_t lowest, std::uint8_t highest) {
    constexpr std::uint8_t three_bits = selected_marks & ~1; // the first field has only two
    const auto second = static_cast<std::uint8_t>(byte >> 1);
    const auto third = static_cast<std::uint8_t>(byte >> 2);
    const auto any_set =
        static_cast<std::uint8_t>((byte | second | (third & three_bits)) & selected_marks);
    const auto all_set = static_cast<std::uint8_t>(byte & second & (third | 1) & selected_marks);
    return static_cast<std::uint8_t>(lowest | any_set | (all_set << 1 & highest));
}

/// Calls `work(entry)`, where `entry(i)` is what the table holds for byte i. Out of line,
/// a loop in `work` would have to load its captures again after every store.
template <class Entry, class Work>
[[gnu::always_inline]] inline void with_entries(const Entry* table, const std::uint8_t* bytes,
                                                const std::uint8_t* crossed, bool negative,
                                                const Work& work) {
    table += negative ? 256 : 0;
    if (crossed == nullptr) {
        work([=](std::size_t i) -> const Entry& { return table[bytes[i]]; });
    } else {
        work([=](std::size_t i) -> const Entry& {
            return table[std::size_t{crossed[i]} << 9 | bytes[i]];
        });
    }
}

/// The six dots of two pixels, and two spare bytes.
std::uint64_t joined(const std::array<std::uint8_t, 4>& left,
                     const std::array<std::uint8_t, 4>& right) {
    const auto word = [](const auto& pixel) {
        std::uint32_t dots = 0;
        std::memcpy(&dots, pixel.data(), sizeof dots);
        return std::uint64_t{dots};
    };
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? word(left) | word(right) << 24
                                                     : word(left) << 32 | word(right) << 8;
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

const colour_table& colour_table::after_reset() {
    static const colour_table table = [] {
        colour_table made;
        made.update(register_file{}.acting());
        return made;
    }();
    return table;
}

void colour_table::update(const register_values& r) {
    std::uint8_t dots[3][8] = {};
    for (int palette = 0; palette < 3; ++palette) {
        for (int value = 0; value < 1 << colour_fields[palette].bits; ++value) {
            dots[palette][value] = r.is_set(reg::allon) ? dot_of_level(r, palette, top_level)
                                                        : dot_of(r, palette, value);
        }
    }
    if (std::memcmp(dots, dots_, sizeof dots) == 0) {
        return;
    }
    std::memcpy(dots_, dots, sizeof dots);
    for (unsigned byte = 0; byte < 256; ++byte) {
        const auto through = [&](int palette) {
            const auto [shift, bits] = colour_fields[palette];
            return dots[palette][byte >> shift & ((1U << bits) - 1)];
        };
        pixels_[byte] = pixels_[511 - byte] = {through(0), through(1), through(2)};
        pixels_[512 + byte] = pixels_[1023 - byte] = {through(2), through(1), through(0)};
        marks_[byte] = marks_[511 - byte] = marks_of(through(0), through(1), through(2));
        marks_[512 + byte] = marks_[1023 - byte] = marks_of(through(2), through(1), through(0));
    }
    grey_between_ends_ = true;
    for (unsigned byte = 0; byte < 256; ++byte) {
        grey_between_ends_ &=
            marks_[byte] == marks_between(static_cast<std::uint8_t>(byte), marks_[0], marks_[255]);
    }
}

// The spare bytes of each pair are overwritten by the next. The last has none after it.
void colour_table::expand(byte_span bytes, const std::uint8_t* crossed, bool negative,
                          std::uint8_t* out) const {
    const std::size_t last = bytes.size() - 2;
    with_entries(pixels_.data(), bytes.data(), crossed, negative, [=](auto pixel) {
#pragma GCC unroll 4
        for (std::size_t i = 0; i < last; i += 2) {
            const std::uint64_t pair = joined(pixel(i), pixel(i + 1));
            std::memcpy(out + 3 * i, &pair, 8);
        }
        const std::uint64_t pair = joined(pixel(last), pixel(last + 1));
        std::memcpy(out + 3 * last, &pair, 6);
    });
}

void colour_table::mark(byte_span bytes, const std::uint8_t* crossed, bool negative,
                        std::uint8_t* out) const {
    if (grey_between_ends_ && crossed == nullptr) {
        const std::uint8_t flip = negative ? 0xFF : 0;
        std::transform(bytes.begin(), bytes.end(), out,
                       [flip, lowest = marks_[0], highest = marks_[255]](std::uint8_t byte) {
                           return marks_between(byte ^ flip, lowest, highest);
                       });
        return;
    }
    const std::size_t count = bytes.size();
    with_entries(marks_.data(), bytes.data(), crossed, negative, [=](auto marks) {
#pragma GCC unroll 4
        for (std::size_t i = 0; i < count; i += 4) {
            const std::uint8_t four[] = {marks(i), marks(i + 1), marks(i + 2), marks(i + 3)};
            std::memcpy(out + i, four, sizeof four);
        }
    });
}

} // namespace lcdvp::chips::hm17cm256
