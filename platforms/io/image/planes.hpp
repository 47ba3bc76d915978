#pragma once

// Between a picture and planes of one value a pixel, for which lcdvp::dots serves.

#include "core/pixel.hpp"

#include <lcdvp/dots.hpp>
#include <lcdvp/picture.hpp>

namespace lcdvp {

picture white_picture(int width, int height);

/// RGBA to RGB, in place.
void lay_on_white(std::vector<std::uint8_t>& pixels);

/// 0 is black.
picture grey_picture(const dots& brightness);

/// 0 for black and 255 for white. A grey keeps its value.
dots brightness_of(const picture& image);

/// 255 less each value: from brightness to the drive of a dot that darkens, and back.
dots inverted(dots plane);

/// Red (0), green (1) or blue (2).
dots plane_of(const picture& image, int colour);

} // namespace lcdvp
