#pragma once

// What the example firmware means to draw, worked out without a model.

#include <lcdvp/dots.hpp>

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace lcdvp::test {

/// The dots whose values are `shade(x, y)`.
template <class Shade>
dots dots_by(int width, int height, const Shade& shade) {
    dots made{width, height};
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            made.row(y)[x] = static_cast<std::uint8_t>(shade(x, y));
        }
    }
    return made;
}

// platforms/renode/firmware
namespace renode_example {

inline dots on_hem_ic1() {
    return dots_by(132, 65, [](int x, int y) { return (x / 8 + y / 8) % 2 == 0 ? 255 : 0; });
}

inline dots on_uc1617s() {
    return dots_by(128, 128, [](int x, int y) { return (x / 16 + y / 16) % 4 * 85; });
}

/// A pixel is blue, green and red, which are bits 0, 1 and 2 of its bar's number.
inline dots on_hm17cm256() {
    return dots_by(396, 82, [](int x, int) { return (x / 3 / 16 % 8 >> x % 3 & 1) * 255; });
}

} // namespace renode_example

// platforms/soc/firmware/clock.c, when it ends at 13:00:10.
namespace soc_watch {

// Each character is 4 x 4 pixels: paper, faint, the bar, and lit.
inline constexpr std::string_view inks = " .=#";
inline constexpr std::string_view face[] = {
    "                                ", //
    "                                ", //
    "  ...    ###        ###    ###  ", //
    " .   #  .   #      #   #  #   # ", //
    " .   #  .   #  ##  #   #  #   # ", //
    " .   #  .   #      #   #  #   # ", //
    "  ...    ###        ...    ...  ", //
    " .   #  .   #      #   #  #   # ", //
    " .   #  .   #  ##  #   #  #   # ", //
    " .   #  .   #      #   #  #   # ", //
    "  ...    ###        ###    ###  ", //
    "                                ", //
    "                                ", //
    " =====......................... ", //
    "                                ", //
    "                                ", //
};

/// `looks` has the dots of one pixel for each ink.
inline dots face_at(int left, int top, dots glass,
                    const std::vector<std::vector<std::uint8_t>>& looks) {
    for (int y = 0; y < 64; ++y) {
        std::uint8_t* out = glass.row(top + y) + left;
        for (int x = 0; x < 128; ++x) {
            const auto& look = looks.at(inks.find(face[y / 4][static_cast<std::size_t>(x / 4)]));
            out = std::copy(look.begin(), look.end(), out);
        }
    }
    return glass;
}

inline dots on_hem_ic1() {
    return face_at(2, 0, {132, 65}, {{0}, {0}, {255}, {255}});
}

inline dots on_uc1617s() {
    return face_at(0, 32, {128, 128}, {{0}, {85}, {170}, {255}});
}

/// Blue, green and red, in sevenths.
inline dots on_hm17cm256() {
    return face_at(0, 8, {396, 82}, {{0, 0, 0}, {0, 36, 36}, {255, 255, 0}, {0, 219, 255}});
}

inline std::vector<std::string> on_hd66717() {
    return {"            ", "   Monday   ", "  13:00:10  ", "            "};
}

} // namespace soc_watch

} // namespace lcdvp::test
