#pragma once

#include <chrono>
#include <string>
#include <string_view>

namespace lcdvp {

/// "[######------]  52%  77,000 of 148,992 points, 12 s left"
std::string progress_line(double share, std::string_view doing, double seconds_left);

/// A line on standard error that each new one replaces. It is wiped at the end.
class status_line {
public:
    static constexpr std::chrono::milliseconds redraw_time{200};
    static constexpr const char* clear_line = "\r\033[K";

    /// Only then is there a use for one.
    static bool on_terminal();

    status_line() = default;
    status_line(const status_line&) = delete;
    status_line& operator=(const status_line&) = delete;
    ~status_line() { wipe(); }

    void show(std::string_view text);
    void wipe();

private:
    bool shown_ = false;
};

} // namespace lcdvp
