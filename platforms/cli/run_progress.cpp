#include "cli/run_progress.hpp"

#include "core/text.hpp"

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <optional>
#include <utility>

namespace lcdvp::cli {
namespace {

using input_status = struct stat;

/// Where the descriptor stands with which this process reads a file. Empty if it has none.
std::optional<off_t> position_in(const input_status& file) {
    constexpr int most_descriptors = 64;
    for (int number = 0; number < most_descriptors; ++number) {
        input_status open{};
        if (::fstat(number, &open) == 0 && open.st_dev == file.st_dev &&
            open.st_ino == file.st_ino) {
            return ::lseek(number, 0, SEEK_CUR);
        }
    }
    return std::nullopt;
}

/// The share of these files that has been read, whatever their format. They are read in order, so
/// the first that is open is the present one. It is 0 if one has no size, as a pipe has not.
double share_read(const std::vector<std::string>& paths) {
    double total = 0;
    std::optional<double> read;
    for (const std::string& path : paths) {
        input_status file{};
        if ((path == "-" ? ::fstat(STDIN_FILENO, &file) : ::stat(path.c_str(), &file)) != 0 ||
            !S_ISREG(file.st_mode)) {
            return 0;
        }
        if (const auto position = read ? std::nullopt : position_in(file)) {
            read = total + static_cast<double>(*position);
        }
        total += static_cast<double>(file.st_size);
    }
    return read && total > 0 ? *read / total : 1;
}

} // namespace

run_progress::run_progress(device& display, std::vector<std::string> inputs)
    : display_{display}, inputs_{std::move(inputs)}, due_{display.now()} {
    display_.attach(*this);
}

// A wait is slow only while something records it, so the step follows the pace of the run.
void run_progress::tick(const device& display) {
    const bool quick = clock::now() - looked_ < 20ms;
    step_ = std::clamp<picoseconds>(quick ? 2 * step_ : step_ / 2, 1ms, 24h);
    due_ = display.now() + step_;
    looked_ = clock::now();
    draw_if_due();
}

void run_progress::changed(const device& display, change what) {
    if (what == change::picture) {
        step_ = std::min<picoseconds>(step_, 100ms); // the waits may be slow from here on
        due_ = std::min(due_, display.now() + step_);
        draw_if_due();
    }
}

void run_progress::on_traffic(const traffic_record& /*record*/) {
    if (++transfers_ % 256 == 0) {
        draw_if_due();
    }
}

void run_progress::draw_if_due() {
    const clock::time_point now = clock::now();
    if (now < next_drawing_) {
        return;
    }
    next_drawing_ = now + status_line::redraw_time;
    const std::string simulated = cat(display_.now(), " simulated");
    const double share = share_read(inputs_) * played_;
    const double spent_s = std::chrono::duration<double>{now - start_}.count();
    // At either end the input says nothing about the time that is left.
    line_.show(share > 0 && share < 1
                   ? progress_line(share, simulated, spent_s * (1 - share) / share)
                   : simulated);
}

} // namespace lcdvp::cli
