#pragma once

#include <cstddef>

namespace lcdvp {

/// The three bytes of a pixel of an lcdvp::picture.
template <class Picture>
auto* pixel_at(Picture& image, int x, int y) {
    return image.rgb.data() + 3 * (std::ptrdiff_t{y} * image.width + x);
}

} // namespace lcdvp
