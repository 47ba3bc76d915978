#pragma once

#include "core/time.hpp"

#include <lcdvp/dots.hpp>

#include <vector>

namespace lcdvp::glass {

/// The liquid crystal's memory: each dot follows its drive with a delay. It starts clear.
class film {
public:
    /// Lets `elapsed` pass under a drive that would settle at the darkness `settled`, and returns
    /// the darkness then.
    dots follow(const dots& settled, picoseconds elapsed, double response_s);

private:
    std::vector<float> darkness_;
};

} // namespace lcdvp::glass
