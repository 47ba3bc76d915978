#include "sweep/progress.hpp"

#include "core/text.hpp"
#include "sweep/phrases.hpp"

#include <algorithm>

namespace lcdvp::sweep {

progress_bar::progress_bar(const work& planned)
    : planned_{planned}, points_done_{planned.points_done} {}

void progress_bar::show_points(std::uint64_t done) {
    const std::lock_guard lock{mutex_};
    points_done_ = done;
    draw();
}

void progress_bar::count_run() {
    const std::lock_guard lock{mutex_};
    ++runs_after_;
    draw();
}

void progress_bar::draw() {
    const clock::time_point now = clock::now();
    const auto runs = [this](std::uint64_t points) {
        return planned_.runs_per_point * static_cast<double>(points);
    };
    const double done = runs(points_done_) + runs_after_;
    const double done_here = done - runs(planned_.points_done);
    if (!on_terminal_ || now - drawn_ < status_line::redraw_time || done_here <= 0) {
        return;
    }
    drawn_ = now;
    // Where the estimate was too low, a little is always left.
    const double total = runs(planned_.points) + std::max(planned_.runs_after, 1.1 * runs_after_);
    const double each = std::chrono::duration<double>{now - start_}.count() / done_here;
    const std::string doing =
        runs_after_ > 0 ? "working out the answer"
                        : cat(grouped(points_done_), " of ", grouped(planned_.points, "point"));
    line_.show(progress_line(done / total, doing, each * (total - done)));
}

} // namespace lcdvp::sweep
