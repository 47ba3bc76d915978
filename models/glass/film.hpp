#pragma once

#include "core/time.hpp"
#include "glass/crystal.hpp"

#include <lcdvp/dots.hpp>

#include <vector>

namespace lcdvp::glass {

/// The RMS voltage on each dot, and the glass that it acts on.
struct dot_voltages {
    crystal glass; ///< as it is at the present temperature, with no drift of its own
    double response_s = 0;
    int width = 0;
    int height = 0;
    std::vector<double> rms_v; ///< row after row
};

/// The liquid crystal's memory. Like a `dot_response`, each dot follows the square of its voltage.
class film {
public:
    /// It starts as it settles under that drive.
    explicit film(const dot_voltages& drive);

    void follow(const dot_voltages& drive, picoseconds elapsed);

    /// Whether it has reached the drive that it followed last.
    bool settled() const { return settled_; }

    const dots& darkness() const { return darkness_; }

private:
    std::vector<double> reached_v2_;
    dots darkness_;
    bool settled_ = true;
};

} // namespace lcdvp::glass
