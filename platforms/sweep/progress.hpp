#pragma once

#include "io/text/status_line.hpp"

#include <chrono>
#include <cstdint>
#include <mutex>

namespace lcdvp::sweep {

/// Keeps a sweep's progress up to date on standard error, if that is a terminal.
/// One bar covers the points and the runs that follow them.
class progress_bar {
public:
    struct work {
        std::uint64_t points_done = 0; ///< before, so they say nothing about the speed
        std::uint64_t points = 0;
        double runs_per_point = 1;
        double runs_after = 0; ///< an estimate
    };

    explicit progress_bar(const work& planned);

    void show_points(std::uint64_t done);

    /// One more run after the points. Any thread may call it.
    void count_run();

private:
    using clock = std::chrono::steady_clock;

    void draw();

    work planned_;
    std::uint64_t points_done_;
    double runs_after_ = 0;
    bool on_terminal_ = status_line::on_terminal();
    status_line line_;
    std::mutex mutex_;
    clock::time_point start_ = clock::now();
    clock::time_point drawn_ = start_;
};

} // namespace lcdvp::sweep
