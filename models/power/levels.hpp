#pragma once

// The drive levels of a multiplexed LCD, as shares of the LCD voltage.

#include <array>
#include <string_view>

namespace lcdvp::power {

/// A level of `whole + steps / bias` times the LCD voltage.
struct tap {
    double whole;
    double steps;

    constexpr double share(double bias) const { return whole + steps / bias; }
};

struct named_tap {
    std::string_view name;
    tap at;
};

/// The level of each kind of output in one polarity.
struct drive_phase {
    tap com_selected;
    tap com_idle;
    tap seg_lit;
    tap seg_unlit;
};

using drive_scheme = std::array<drive_phase, 2>;

/// Idle rows rest midway between the two segment levels, and a selected row swings far to either
/// side of them.
inline constexpr drive_scheme centred_scheme{{
    {{-1, 2}, {0, 1}, {0, 2}, {0, 0}},
    {{1, 0}, {0, 1}, {0, 0}, {0, 2}},
}};

/// Six levels from one ladder. At each inversion every output moves to the ladder's other end.
inline constexpr drive_scheme six_level_scheme{{
    {{0, 0}, {1, -1}, {1, 0}, {1, -2}},
    {{1, 0}, {0, 1}, {0, 0}, {0, 2}},
}};

} // namespace lcdvp::power
