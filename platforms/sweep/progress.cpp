#include "sweep/progress.hpp"

#include "core/text.hpp"
#include "sweep/phrases.hpp"

#include <unistd.h>

#include <cstdio>

namespace lcdvp::sweep {
namespace {

constexpr std::uint64_t bar_width = 20;
constexpr auto redraw_time = 200ms;
constexpr const char* clear_line = "\r\033[K";

std::string rough_time(double seconds) {
    const auto whole = static_cast<std::uint64_t>(std::ceil(seconds));
    return whole < 100    ? cat(whole, " s")
           : whole < 6000 ? cat((whole + 30) / 60, " min")
                          : cat(whole / 3600, " h ", whole / 60 % 60, " min");
}

} // namespace

std::string progress_line(std::uint64_t done, std::uint64_t total, double seconds_left) {
    std::string bar(bar_width * done / total, '#');
    bar.resize(bar_width, '-');
    return cat('[', bar, "] ", 100 * done / total, "%  ", grouped(done), " of ",
               counted(total, "point"), ", ", rough_time(seconds_left), " left");
}

progress_bar::progress_bar(std::uint64_t done, std::uint64_t total)
    : first_{done}, total_{total}, on_terminal_{::isatty(STDERR_FILENO) != 0} {}

progress_bar::~progress_bar() {
    if (drawn_ != start_) {
        std::fputs(clear_line, stderr);
    }
}

void progress_bar::show(std::uint64_t done) {
    const clock::time_point now = clock::now();
    if (!on_terminal_ || now - drawn_ < redraw_time || done == first_) {
        return;
    }
    drawn_ = now;
    const double each =
        std::chrono::duration<double>{now - start_}.count() / static_cast<double>(done - first_);
    const std::string line = progress_line(done, total_, each * static_cast<double>(total_ - done));
    std::fputs(cat(clear_line, line).c_str(), stderr);
}

} // namespace lcdvp::sweep
