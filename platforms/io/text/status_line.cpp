#include "io/text/status_line.hpp"

#include "core/text.hpp"

#include <unistd.h>

#include <cmath>
#include <cstdio>
#include <utility>

namespace lcdvp {
namespace {

constexpr std::uint64_t bar_width = 20;

std::string rough_time(double seconds) {
    const auto whole = static_cast<std::uint64_t>(std::ceil(seconds));
    return whole < 100    ? cat(whole, " s")
           : whole < 6000 ? cat((whole + 30) / 60, " min")
                          : cat(whole / 3600, " h ", whole / 60 % 60, " min");
}

} // namespace

std::string progress_line(double share, std::string_view doing, double seconds_left) {
    const auto hundredths = static_cast<std::uint64_t>(100 * share);
    std::string bar(bar_width * hundredths / 100, '#');
    bar.resize(bar_width, '-');
    return cat('[', bar, "] ", hundredths, "%  ", doing, ", ", rough_time(seconds_left), " left");
}

bool status_line::on_terminal() {
    return ::isatty(STDERR_FILENO) != 0;
}

void status_line::show(std::string_view text) {
    std::fputs(cat(clear_line, text).c_str(), stderr);
    shown_ = true;
}

void status_line::wipe() {
    if (std::exchange(shown_, false)) {
        std::fputs(clear_line, stderr);
    }
}

} // namespace lcdvp
