#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

namespace lcdvp {

/// What a chip drives, before any glass. x is the SEG output, y the COM output, and the value is
/// the share of time that the dot is selected, 0 to 255.
class dots {
public:
    dots() = default;
    dots(int width, int height, std::uint8_t value = 0);

    int width() const { return width_; }
    int height() const { return height_; }

    /// Throws lcdvp::error outside the picture.
    std::uint8_t at(int x, int y) const;

    /// The `width()` values of one row. Rows follow each other without a gap.
    const std::uint8_t* row(int y) const { return values_.data() + std::ptrdiff_t{y} * width_; }
    std::uint8_t* row(int y) { return values_.data() + std::ptrdiff_t{y} * width_; }

    friend bool operator==(const dots& a, const dots& b) {
        return a.width_ == b.width_ && a.height_ == b.height_ && a.values_ == b.values_;
    }
    friend bool operator!=(const dots& a, const dots& b) { return !(a == b); }

private:
    int width_ = 0;
    int height_ = 0;
    std::vector<std::uint8_t> values_;
};

/// Writes a binary PGM. Throws lcdvp::error, and then leaves an older file as it was.
void write_pgm(const dots& picture, const std::string& path);

/// Reads a PGM in text or binary, scaled to 0 to 255. Throws lcdvp::error.
dots read_pgm(const std::string& path);

} // namespace lcdvp
