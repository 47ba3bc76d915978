#pragma once

// The wires of a bus, and their levels at one instant.

#include "core/time.hpp"
#include "wire/bus.hpp"

namespace lcdvp::wire {

/// A wire by its role. The selects, the 8080 strobes and reset are active low.
enum class line {
    d0, ///< d1 to d15 follow: see `data_line`
    sck = 16,
    mosi,
    scl,
    sda,
    wr,
    rd,
    e,
    rw,
    dc, ///< the register select: A0, CD or RS
    cs,
    cs2,   ///< the chip select of a slave
    reset, ///< no part of any bus, so decoders pass it over
};

inline constexpr int line_count = static_cast<int>(line::reset) + 1;

constexpr line data_line(int number) {
    return static_cast<line>(number);
}

/// "d7", "sck"
std::string_view name_of(line which);

/// A set of lines, one bit each. The data lines are the low 16 bits, so a word is its own mask.
using line_set = std::uint32_t;

template <class... Lines>
constexpr line_set set_of(Lines... lines) {
    return ((line_set{1} << static_cast<int>(lines)) | ...);
}

inline constexpr line_set all_lines = (line_set{1} << line_count) - 1;
inline constexpr line_set select_lines = set_of(line::cs, line::cs2);
inline constexpr line_set open_drain_lines = set_of(line::scl, line::sda); ///< Z is high on these

/// The lowest line of a set that is not empty.
constexpr line first_of(line_set lines) {
    return static_cast<line>(__builtin_ctz(lines));
}

/// The lines of a set, for a range-based for.
struct each_of {
    line_set left;

    constexpr explicit each_of(line_set lines) : left{lines} {}
    constexpr each_of begin() const { return *this; }
    static constexpr each_of end() { return each_of{0}; }
    constexpr line operator*() const { return first_of(left); }
    constexpr void operator++() { left &= left - 1; }
    constexpr bool operator!=(each_of other) const { return left != other.left; }
};

/// The data lines of a parallel bus.
constexpr line_set data_lines_of(bus_kind bus) {
    const int bits = traits_of(bus).word_bits;
    return bits == 4 ? 0xF0 : (line_set{1} << bits) - 1;
}

/// Every line that a bus can have. `serial` uses the names of SPI.
constexpr line_set lines_of(bus_kind bus) {
    switch (bus) {
    case bus_kind::i2c:
        return set_of(line::scl, line::sda);
    case bus_kind::spi4:
        return set_of(line::sck, line::mosi, line::dc) | select_lines;
    case bus_kind::spi3:
    case bus_kind::serial:
        return set_of(line::sck, line::mosi) | select_lines;
    default:
        return data_lines_of(bus) | set_of(line::dc) | select_lines |
               (is_8080(bus) ? set_of(line::wr, line::rd) : set_of(line::e, line::rw));
    }
}

enum class level { low, high, x, z };

/// An undefined line is Z if its bit of `high` is set, and otherwise X.
struct levels {
    line_set high = 0;
    line_set undefined = 0;

    constexpr level operator[](line which) const {
        const int at = static_cast<int>(which);
        return static_cast<level>((high >> at & 1) | (undefined >> at & 1) << 1);
    }

    constexpr void set(line which, level to) {
        const auto code = static_cast<unsigned>(to);
        assign(set_of(which), {(code & 1) != 0 ? all_lines : 0, (code & 2) != 0 ? all_lines : 0});
    }

    /// Takes the levels of some lines from `from`.
    constexpr void assign(line_set lines, levels from) {
        high = (high & ~lines) | (from.high & lines);
        undefined = (undefined & ~lines) | (from.undefined & lines);
    }

    constexpr line_set floating() const { return high & undefined; }

    friend constexpr line_set differences(levels a, levels b) {
        return (a.high ^ b.high) | (a.undefined ^ b.undefined);
    }
    friend constexpr bool operator==(levels a, levels b) { return differences(a, b) == 0; }
    friend constexpr bool operator!=(levels a, levels b) { return !(a == b); }
};

/// Nothing is driven.
inline constexpr levels released{all_lines, all_lines};

/// The levels from an instant on.
struct sample {
    picoseconds at;
    levels wires;
};

} // namespace lcdvp::wire
