#include "glass/film.hpp"

#include <cmath>

namespace lcdvp::glass {

dots film::follow(const dots& settled, picoseconds elapsed, double response_s) {
    darkness_.resize(static_cast<std::size_t>(settled.width()) *
                     static_cast<std::size_t>(settled.height()));
    // From 10% to 90% of a step, what is left of it shrinks nine times.
    const auto left =
        static_cast<float>(response_s > 0 ? std::pow(9, -to_seconds(elapsed) / response_s) : 0);
    dots now{settled.width(), settled.height()};
    const std::uint8_t* target = settled.row(0);
    for (std::size_t i = 0; i < darkness_.size(); ++i) {
        const float goal = target[i];
        darkness_[i] = goal + (darkness_[i] - goal) * left;
        now.row(0)[i] = static_cast<std::uint8_t>(std::lround(darkness_[i]));
    }
    return now;
}

} // namespace lcdvp::glass
