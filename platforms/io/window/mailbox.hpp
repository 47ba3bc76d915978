#pragma once

#include "glass/film.hpp"
#include "glass/pixel_layout.hpp"

#include <lcdvp/dots.hpp>
#include <lcdvp/finding.hpp>
#include <lcdvp/time.hpp>

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <mutex>
#include <optional>

namespace lcdvp::live {

/// A display at one moment.
struct snapshot {
    glass::dot_voltages drive;
    picoseconds time{};
    double amperes = 0;
    std::optional<finding> latest;
};

/// All that a simulation's thread and the screen's thread share about one window.
class mailbox {
public:
    mailbox(std::string name, glass::painter glass, snapshot first)
        : title{std::move(name)}, painter{std::move(glass)}, newest_{std::move(first)} {}

    const std::string title;
    const glass::painter painter;

    /// Whether the screen has taken the last snapshot, and so has use for another.
    bool is_empty() const { return empty_.load(std::memory_order_relaxed); }

    /// Replaces one that was not taken.
    void post(snapshot next);
    std::optional<snapshot> take();

    bool is_closed() const { return closed_.load(std::memory_order_relaxed); }
    void close();
    void wait_until_closed();

    /// Returns early if the window is closed.
    void sleep_until(std::chrono::steady_clock::time_point time);

private:
    std::mutex mutex_;
    std::condition_variable closing_;
    std::optional<snapshot> newest_;
    std::atomic<bool> empty_{false};
    std::atomic<bool> closed_{false};
};

} // namespace lcdvp::live
