#pragma once

// The module as a person sees it: where each dot's electrode lies, and how to paint that.

#include "glass/mounting.hpp"

#include <lcdvp/dots.hpp>
#include <lcdvp/picture.hpp>

#include <array>
#include <vector>

namespace lcdvp::glass {

/// Plain glass is tinted, and turns dark where it is driven. Glass with colour filters is black,
/// and passes a filter's light where it is driven.
enum class filter { red, green, blue, none };

/// The electrode of one dot, in pixels of the picture. The three filters of a colour pixel share
/// one rectangle, as they blend for the eye, and follow each other in a layout.
struct patch {
    int dot_x;
    int dot_y;
    rect at;
    filter colour = filter::none;
};

using pixel_layout = std::vector<patch>;

/// The distance between square dots in a picture, of which one pixel is the gap.
inline constexpr int dot_pitch = 5;

/// Adds the dots of `area` as a grid of squares, its first at the pixel (left, top).
void add_grid(pixel_layout& to, const rect& area, int left, int top, int pitch = dot_pitch);

/// Paints a pixel layout, cut and turned as it is mounted.
class painter {
public:
    painter(const pixel_layout& whole, const mounting& mounted);

    /// `darkness` is how far the crystal has turned at each dot, 0 to 255.
    picture paint(const dots& darkness) const;

private:
    /// Pixels of one colour, side by side.
    struct stroke {
        int x;
        int width;
        std::array<int, 3> dot; ///< for red, green and blue: its place among `dots_`, row by row
    };

    /// Lines of the picture that are all alike.
    struct band {
        int height;
        std::vector<stroke> strokes;
    };

    void add_to(band& lines, const patch& next) const;
    int no_dot() const { return dots_.width * dots_.height; }

    std::vector<band> bands_; ///< from the top
    rect dots_;               ///< from the first dot to the last that has glass on it
    bool filtered_ = false;
    int width_ = 0;
    int height_ = 0;
};

} // namespace lcdvp::glass
