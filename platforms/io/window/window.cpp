// The simulation's side of a window: it takes snapshots, as many as the screen has use for.

#include "core/text.hpp"
#include "display/access.hpp"
#include "display/picture_watcher.hpp"
#include "io/window/screen.hpp"

#include <lcdvp/error.hpp>
#include <lcdvp/window.hpp>

#include <cstdio>
#include <utility>

namespace lcdvp {
namespace {

// How often an idle display is looked at, for the clock and the findings.
constexpr picoseconds idle_step = 1s;
constexpr picoseconds real_time_step = 20ms;

// A simulation may stop at any time, so a picture that has come to rest is posted even if the
// screen is not ready for it. This many may be, for each one that the screen takes.
constexpr int spare_snapshots = 8;

live::snapshot snapshot_of(const device& lcd) {
    live::snapshot taken{lcd.voltages(lcd.dots()), lcd.now(),
                         power::total(lcd.supply().read(lcd.now()).amperes), std::nullopt};
    if (std::vector<finding> all = lcd.log().findings(); !all.empty()) {
        taken.latest = std::move(all.back());
    }
    return taken;
}

} // namespace

class window::feed final : public picture_watcher {
public:
    feed(device& lcd, const window_options& options)
        : picture_watcher{lcd, scope::glass}, box{std::make_shared<live::mailbox>(
                                                  options.title.empty()
                                                      ? cat("lcdvp: ", lcd.variant().name)
                                                      : options.title,
                                                  lcd.painter(), snapshot_of(lcd))},
          screen_{live::open_window(box)}, real_time_{options.real_time},
          last_tick_{lcd.now()}, started_{lcd.now()} {
        start();
    }

    ~feed() override { box->close(); }

    picoseconds due() const override {
        const picoseconds step = real_time_ ? real_time_step : idle_step;
        return closed_ ? never : std::min(picture_watcher::due(), last_tick_ + step);
    }

    void tick(const device& lcd) override {
        last_tick_ = lcd.now();
        if (real_time_) {
            box->sleep_until(host_started_ +
                             std::chrono::ceil<host_clock::duration>(lcd.now() - started_));
        }
        closed_ = box->is_closed();
        picture_watcher::tick(lcd);
    }

    void changed(const device& lcd, change what) override {
        if (lcd.now() < last_tick_) { // an earlier copy was assigned to the display
            started_ = last_tick_ = lcd.now();
            host_started_ = host_clock::now();
        }
        if (!closed_) {
            picture_watcher::changed(lcd, what);
        }
    }

    /// Returns whether the glass has changed.
    bool post() {
        live::snapshot next = snapshot_of(watched());
        const dots settled = glass::film{next.drive}.darkness();
        const bool is_new = std::exchange(posted_, settled) != settled;
        box->post(std::move(next));
        return is_new;
    }

    const std::shared_ptr<live::mailbox> box;

private:
    using host_clock = std::chrono::steady_clock;

    void look(const device& /*lcd*/) override {
        const bool came_to_rest = !std::exchange(was_calm_, is_calm()) && is_calm();
        if (box->is_empty()) {
            spare_ = spare_snapshots;
            if (post()) {
                expect_blinking();
            }
        } else if (came_to_rest && spare_ > 0) {
            --spare_;
            post();
        }
    }

    std::shared_ptr<live::screen> screen_;
    dots posted_; ///< the darkness at which the last snapshot settles
    bool real_time_;
    bool closed_ = false;
    bool was_calm_ = false;
    int spare_ = spare_snapshots;
    picoseconds last_tick_;
    picoseconds started_;
    host_clock::time_point host_started_ = host_clock::now();
};

window::window(display& lcd, const window_options& options) {
    try {
        feed_ = std::make_unique<feed>(device_of(lcd), options);
    } catch (const error& cause) {
        std::fprintf(stderr, "lcdvp: no window for the %s: %s; the run goes on\n",
                     std::string{lcd.chip()}.c_str(), cause.what());
    }
}

window::~window() = default;

bool window::is_open() const {
    return feed_ != nullptr && !feed_->box->is_closed();
}

void window::refresh() {
    if (is_open()) {
        feed_->post();
    }
}

void window::wait_until_closed() {
    refresh();
    if (is_open()) {
        feed_->box->wait_until_closed();
    }
}

} // namespace lcdvp
