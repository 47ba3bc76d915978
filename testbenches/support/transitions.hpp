#pragma once

#include "core/scan.hpp"

#include <cstdlib>
#include <vector>

namespace lcdvp::test {

using picture_rows = std::vector<std::vector<std::uint8_t>>;

/// How often an output changes level to drive the dot `next` after the dot `previous`.
inline double transitions_between(std::uint8_t previous, std::uint8_t next, shading shades) {
    if (shades == shading::pulse_width) {
        // A grey dot is selected for the first part of its line.
        return int{(previous == 255) != (next != 0)} + int{next != 0 && next != 255};
    }
    // Grey dots are lit in a share of the frames, and neighbours differ in the rest of them.
    return std::abs(previous - next) / 255.0;
}

/// The same for a whole frame. It is a ring, so the first line follows the last.
inline double transitions_in(const picture_rows& lines, shading shades = shading::frame_rate) {
    double sum = 0;
    for (std::size_t y = 0; y < lines.size(); ++y) {
        const std::vector<std::uint8_t>& next = lines[(y + 1) % lines.size()];
        for (std::size_t x = 0; x < next.size(); ++x) {
            sum += transitions_between(lines[y][x], next[x], shades);
        }
    }
    return sum;
}

} // namespace lcdvp::test
