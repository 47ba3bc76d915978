#include "io/gif/gif_observer.hpp"

#include "core/text.hpp"
#include "display/picture_watcher.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp {
namespace {

constexpr picoseconds gif_frame_time = 40ms;

} // namespace

gif_observer::gif_observer(output_file& file, device& display)
    : display_{display}, path_{file.path()}, gif_{file}, painter_{display.painter()},
      scanned_{display}, film_{display.voltages(display.dots())}, shown_{film_.darkness()},
      shown_from_{display.now()}, last_tick_{display.now()},
      last_change_{display.now()}, due_{display.now() + gif_frame_time} {
    display_.attach(*this);
}

gif_observer::~gif_observer() {
    display_.detach(*this);
}

void gif_observer::tick(const device& /*display*/) {
    try {
        take_frame();
        stopped_ = gif_.nearly_full();
    } catch (const error&) {
        failure_ = std::current_exception();
        stopped_ = true;
    }
    if (stopped_) {
        due_ = never;
    }
    if (due_ == never) {
        scanned_.pause();
    }
}

void gif_observer::take_frame() {
    const picoseconds now = display_.now();
    // An earlier copy that is assigned to the display turns its clock back.
    const picoseconds elapsed = std::clamp(now - last_tick_, picoseconds{}, gif_frame_time);
    film_.follow(display_.voltages(scanned_.latched()), elapsed);
    last_tick_ = now;
    if (film_.darkness() != shown_) {
        gif_.add(painter_.paint(shown_), std::max(now - shown_from_, picoseconds{}));
        shown_ = film_.darkness();
        shown_from_ = last_change_ = now;
    }
    const bool resting = now - last_change_ > picture_watcher::blink_time(display_) &&
                         film_.settled() && display_.supply().settles() <= now;
    due_ = resting ? never : now + gif_frame_time;
}

void gif_observer::changed(const device& display, change /*what*/) {
    if (!stopped_) {
        last_change_ = display.now();
        scanned_.resume();
        due_ = std::min(due_, display.now() + gif_frame_time);
    }
}

std::optional<std::string> gif_observer::finish() {
    if (failure_) {
        std::rethrow_exception(failure_);
    }
    if (!stopped_) {
        take_frame();
    }
    gif_.add(painter_.paint(shown_), std::max(last_tick_ - shown_from_, gif_frame_time));
    gif_.finish();
    if (!stopped_) {
        return std::nullopt;
    }
    return cat(path_, ": the GIF stops at ", last_tick_, ", at the limit of ",
               gif_writer::frame_limit, " frames; record a shorter run");
}

} // namespace lcdvp
