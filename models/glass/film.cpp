#include "glass/film.hpp"

#include "glass/response.hpp"

#include <cmath>

namespace lcdvp::glass {

film::film(const dot_voltages& drive)
    : reached_v2_(drive.rms_v.size()), darkness_{drive.width, drive.height} {
    follow(drive, never);
}

void film::follow(const dot_voltages& drive, picoseconds elapsed) {
    constexpr double unseen_v2 = 1e-4; // a small part of one shade, on the steepest glass
    const double left = std::exp(-to_seconds(elapsed) / time_constant_s(drive.response_s));
    std::uint8_t* const shades = darkness_.row(0);
    settled_ = true;
    for (std::size_t i = 0; i < reached_v2_.size(); ++i) {
        const double goal_v2 = drive.rms_v[i] * drive.rms_v[i];
        const double lag_v2 = (reached_v2_[i] - goal_v2) * left;
        const bool arrived = std::abs(lag_v2) < unseen_v2;
        settled_ = settled_ && arrived;
        reached_v2_[i] = arrived ? goal_v2 : goal_v2 + lag_v2;
        // Most dots are as their neighbour is, and the curve is costly.
        shades[i] = i > 0 && reached_v2_[i] == reached_v2_[i - 1]
                        ? shades[i - 1]
                        : static_cast<std::uint8_t>(std::lround(
                              255 * drive.glass.darkness(std::sqrt(reached_v2_[i]), 25)));
    }
}

} // namespace lcdvp::glass
