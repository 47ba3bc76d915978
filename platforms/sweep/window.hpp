#pragma once

// How far the volume, or whatever the chip calls its contrast setting, can move.

#include "sweep/point_runner.hpp"

namespace lcdvp::sweep {

/// Whether two rows differ in what the volume is there to change.
bool drives_differ(const row& a, const row& b);
bool drives_differ(double by_vlcd_v, double by_contrast);

/// The codes around the chosen one that meet, are readable, and each change the drive.
struct volume_window {
    struct side {
        int last = 0;
        int spare = 0;
        std::string beyond;      ///< what the next code does: "misses look=good"; empty if none
        std::uint64_t point = 0; ///< at which it does that
    };

    int chosen = 0;
    side down;
    side up;

    int margin() const { return std::min(down.spare, up.spare); }

    /// Keeps the tighter of each side.
    void narrow(const volume_window& other);
};

/// Nothing if the volume is not known, or these values themselves are not in a window.
std::optional<volume_window> window_at(const point_runner& on, std::uint64_t point,
                                       const std::vector<assignment>& values);

/// False if `window_at` would give a margin below `codes`, which is above 0. It takes fewer runs.
bool may_have_margin(const point_runner& on, std::uint64_t point,
                     const std::vector<assignment>& values, int codes);

} // namespace lcdvp::sweep
