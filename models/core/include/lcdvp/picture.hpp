#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace lcdvp {

/// An sRGB image: three bytes a pixel, row after row from the top left.
struct picture {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> rgb;
};

/// Writes a binary PPM. Throws lcdvp::error, and then leaves an older file as it was.
void write_ppm(const picture& image, const std::string& path);

} // namespace lcdvp
