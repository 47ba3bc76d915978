#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace lcdvp::sweep {

/// "[######------]  52%  77,000 of 148,992 points, 12 s left"
std::string progress_line(std::uint64_t done, std::uint64_t total, double seconds_left);

/// Keeps that line up to date on standard error, if that is a terminal, and wipes it at the end.
class progress_bar {
public:
    /// The points that were `done` before say nothing about the speed.
    progress_bar(std::uint64_t done, std::uint64_t total);
    progress_bar(const progress_bar&) = delete;
    progress_bar& operator=(const progress_bar&) = delete;
    ~progress_bar();

    void show(std::uint64_t done);

private:
    using clock = std::chrono::steady_clock;

    std::uint64_t first_;
    std::uint64_t total_;
    bool on_terminal_;
    clock::time_point start_ = clock::now();
    clock::time_point drawn_ = start_;
};

} // namespace lcdvp::sweep
