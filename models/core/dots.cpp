#include <lcdvp/dots.hpp>

#include "core/text.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp {

dots::dots(int width, int height, std::uint8_t value) : width_{width}, height_{height} {
    if (width < 0 || height < 0) {
        throw error{cat("dots cannot be ", width, " x ", height)};
    }
    values_.assign(static_cast<std::size_t>(width) * static_cast<std::size_t>(height), value);
}

std::uint8_t dots::at(int x, int y) const {
    if (x < 0 || x >= width_ || y < 0 || y >= height_) {
        throw error{cat("dot (", x, ", ", y, ") is outside ", width_, " x ", height_)};
    }
    return row(y)[x];
}

} // namespace lcdvp
