#include "stimulus/script/test_picture.hpp"

#include "core/text.hpp"
#include "io/image/planes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace lcdvp {
namespace {

using rgb = std::array<double, 3>;

/// A part of the scene, on each kind of glass. The greys are those of a four-shade chip.
struct paint {
    int ink; ///< with two shades: 0 to 4 dots of every four
    double grey;
    rgb colour;
};

constexpr paint sky{0, 255, {70, 130, 255}};
constexpr paint sun{0, 170, {255, 240, 60}};
constexpr paint ray{4, 85, {255, 240, 60}};
constexpr paint snow{0, 255, {255, 255, 255}};
constexpr paint mountain{2, 85, {110, 75, 170}};
constexpr paint hill{4, 0, {0, 110, 70}};
constexpr paint lake{0, 170, {0, 75, 200}};
constexpr paint ripple{4, 255, {255, 200, 90}};
constexpr paint outline{4, 0, {40, 20, 85}};
constexpr paint frame{4, 0, {255, 255, 255}};
constexpr rgb glow{255, 150, 90}; // of the sky at the horizon

/// Rises from 0 to 1 and falls again, once for each whole number.
double zigzag(double phase) {
    return 1 - 2 * std::abs(phase - std::floor(phase) - 0.5);
}

/// Lengths are in pixels, and heights count up from the shore.
class scene {
public:
    scene(int width, int height)
        : width_{1.0 * width}, shore_{0.72 * height}, unit_{std::min(shore_, 0.6 * width)} {}

    double sky_share(int y) const { return std::min(y / shore_, 1.0); }

    const paint& at(int x, int y) const {
        const double across = x / width_;
        const double up = shore_ - y;
        if (up <= 0) {
            return on_the_water(x, static_cast<int>(-up));
        }
        if (up < unit_ * (0.1 + 0.09 * std::sin(9 * across) + 0.04 * std::sin(23 * across))) {
            return hill;
        }
        const double ridge = unit_ * std::max(0.85 - 2.1 * std::abs(across - 0.27),
                                              0.6 - 1.7 * std::abs(across - 0.55));
        if (up < ridge) {
            const bool snowy = up > unit_ * (0.46 + 0.08 * zigzag(across * 14));
            return up > ridge - 1.3 ? outline : snowy ? snow : mountain;
        }
        return in_the_sky(x - sun_x(), up - 0.68 * shore_);
    }

private:
    double sun_x() const { return std::round(0.8 * width_); }

    const paint& in_the_sky(double right_of_sun, double above_sun) const {
        const double radius = 0.15 * unit_;
        const double distance = std::hypot(right_of_sun, above_sun);
        if (distance < radius) {
            return distance < radius - 1.1 ? sun : outline;
        }
        constexpr double between_rays = M_PI / 6;
        const double off_ray = std::remainder(std::atan2(above_sun, right_of_sun), between_rays);
        const bool on_ray = std::abs(off_ray) * distance < 0.55 && distance > 1.3 * radius &&
                            distance < 1.8 * radius;
        return on_ray ? ray : sky;
    }

    const paint& on_the_water(int x, int depth) const {
        const double from_sun = std::abs(x - sun_x());
        const bool glitters = from_sun < 0.05 * unit_ * (2 + (depth * 7 % 5));
        const bool waves = depth % 4 == 2 && (x + depth * 11) % 29 < 9 && from_sun > 0.4 * unit_;
        return depth == 0 ? outline : depth % 2 == 0 && (glitters || waves) ? ripple : lake;
    }

    double width_;
    double shore_;
    double unit_;
};

rgb mix(const rgb& a, const rgb& b, double share) {
    return {a[0] + (b[0] - a[0]) * share, a[1] + (b[1] - a[1]) * share,
            a[2] + (b[2] - a[2]) * share};
}

rgb grey(double value) {
    return {value, value, value};
}

/// From dark to light, once in grey or else once for each primary and for white.
rgb ramp(double across, palette shades) {
    if (shades == palette::greys) {
        return grey(255 * across);
    }
    constexpr rgb tints[] = {{255, 0, 0}, {0, 255, 0}, {0, 0, 255}, {255, 255, 255}};
    const double part = std::floor(4 * across);
    return mix(grey(0), tints[static_cast<int>(part)], 4 * across - part);
}

rgb shade_of(const paint& part, int x, int y, palette shades) {
    if (shades == palette::two_shades) {
        constexpr int order[2][2] = {{0, 2}, {3, 1}};
        return grey(order[y % 2][x % 2] < part.ink ? 0 : 255);
    }
    return shades == palette::greys ? grey(part.grey) : part.colour;
}

} // namespace

picture test_picture(int width, int height, palette shades) {
    const int strip = shades == palette::two_shades ? 0 : height / 10;
    const scene view{width, height - strip};
    picture image = white_picture(width, height);
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const bool on_frame =
                x == 0 || y == 0 || x == width - 1 || y == height - 1 || y == height - 1 - strip;
            const paint& part = on_frame ? frame : view.at(x, y);
            rgb colour = shade_of(part, x, y, shades);
            if (!on_frame && y >= height - strip) {
                colour = ramp(1.0 * x / width, shades);
            } else if (&part == &sky && shades == palette::colours) {
                colour = mix(colour, glow, view.sky_share(y));
            }
            std::transform(colour.begin(), colour.end(), pixel_at(image, x, y),
                           [](double value) { return static_cast<std::uint8_t>(value); });
        }
    }
    return image;
}

void test_pictures::show(driver& firmware, const device& display) {
    if (const auto visible = display.chip().describe().text) {
        const char* const lines[] = {"Hello, world", "12:45  21.5C", "ABCDEFGHIJKL",
                                     "0123456789+-"};
        std::string text = lines[0];
        for (std::size_t i = 1; i < std::min(visible->size(), std::size(lines)); ++i) {
            text += cat('\n', lines[i]);
        }
        firmware.text(text);
        return;
    }
    const auto planes = firmware.surface().planes;
    const palette shades = planes.size() > 1             ? palette::colours
                           : planes[0].levels.size() > 2 ? palette::greys
                                                         : palette::two_shades;
    const glass::rect screen = firmware.screen();
    firmware.image(drawn(screen.width, screen.height, shades));
}

const picture& test_pictures::drawn(int width, int height, palette shades) {
    const std::lock_guard lock{mutex_};
    picture& image = drawn_[{width, height, shades}];
    if (image.rgb.empty()) {
        image = test_picture(width, height, shades);
    }
    return image;
}

} // namespace lcdvp
