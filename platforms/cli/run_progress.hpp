#pragma once

#include "display/device.hpp"
#include "io/text/status_line.hpp"

#include <chrono>
#include <string>
#include <vector>

namespace lcdvp::cli {

/// Once a run has taken two seconds, keeps a line on standard error that says how far it is. It
/// follows the display for as long as it lives, and then wipes the line.
class run_progress final : observer {
public:
    /// `inputs` are the scripts and the capture, in the order in which they are played.
    run_progress(device& display, std::vector<std::string> inputs);
    run_progress(const run_progress&) = delete;
    run_progress& operator=(const run_progress&) = delete;
    ~run_progress() override { display_.detach(*this); }

    /// The share of the statements read so far that has been played. A loop makes it less than 1.
    void set_played(double share) { played_ = share; }

    /// Call this before other text goes to the terminal.
    void wipe() { line_.wipe(); }

private:
    using clock = std::chrono::steady_clock;

    picoseconds due() const override { return due_; }
    void tick(const device& display) override;
    void changed(const device& display, change what) override;
    void on_traffic(const traffic_record& record) override;

    void draw_if_due();

    device& display_;
    std::vector<std::string> inputs_;
    double played_ = 1;
    status_line line_;

    clock::time_point start_ = clock::now();
    clock::time_point looked_ = start_;
    clock::time_point next_drawing_ = start_ + 2s;
    picoseconds step_ = 1ms; ///< of simulated time, between two looks at the clock
    picoseconds due_{};
    unsigned transfers_ = 0;
};

} // namespace lcdvp::cli
