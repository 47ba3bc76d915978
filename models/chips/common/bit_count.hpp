#pragma once

// Counting bits eight bytes at a time, for a chip that tells its transitions from its RAM.

#include <algorithm>
#include <cstdint>
#include <cstring>

namespace lcdvp::chips {

inline std::uint64_t word_at(const std::uint8_t* bytes) {
    std::uint64_t word = 0;
    std::memcpy(&word, bytes, sizeof word);
    return word;
}

constexpr std::uint64_t in_every_byte(std::uint8_t bits) {
    return bits * std::uint64_t{0x0101010101010101};
}

/// The sum of all two-bit fields in `word(0)`, `word(8)` and so on, for `bytes` bytes. It needs no
/// popcount instruction, and the compiler can take several words at a time.
template <class Word>
int sum_of_pairs(std::size_t bytes, const Word& word) {
    constexpr std::size_t block = 20 * sizeof(std::uint64_t); // so that no byte's sum overflows
    std::uint64_t total = 0;
    for (std::size_t first = 0; first < bytes; first += block) {
        std::uint64_t sums = 0;
        for (std::size_t at = first; at < std::min(first + block, bytes); at += 8) {
            const std::uint64_t pairs = word(at);
            const std::uint64_t fours =
                (pairs & in_every_byte(0x33)) + (pairs >> 2 & in_every_byte(0x33));
            sums += (fours & in_every_byte(0x0F)) + (fours >> 4 & in_every_byte(0x0F));
        }
        constexpr std::uint64_t low_bytes = 0x00FF00FF00FF00FF;
        total += ((sums & low_bytes) + (sums >> 8 & low_bytes)) * 0x0001000100010001 >> 48;
    }
    return static_cast<int>(total);
}

/// The same for single bits.
template <class Word>
int count_bits(std::size_t bytes, const Word& word) {
    return sum_of_pairs(bytes, [&word](std::size_t at) {
        const std::uint64_t bits = word(at);
        return bits - (bits >> 1 & in_every_byte(0x55));
    });
}

} // namespace lcdvp::chips
