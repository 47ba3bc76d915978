#include "systemc/follower.hpp"

#include "systemc/spawn.hpp"

namespace lcdvp {
namespace {

// While a rail moves, the current output is its mean over steps of this length. It also answers a
// change this much later, so that a battery model which feeds `vdd` back makes no delta loop.
constexpr picoseconds current_step = 1ms;

} // namespace

follower::follower(controller::state& owner, optional_out<double>& current)
    : owner_{owner}, current_{current}, shown_{owner.shared->display.dots()} {
    owner_.shared->display.attach(*this);
    picture_stale_ = owner_.shared->display.picture_due() != never;
    spawn_method("follower", wanted_, [this] { wake(); });
}

follower::~follower() {
    owner_.shared->display.detach(*this);
}

void follower::changed(const device& display, change what) {
    time_base& time = owner_.shared->time;
    if (what == change::picture) {
        picture_stale_ = true;
        wanted_.notify(time.until(display.picture_due()));
    } else if (what == change::supply && current_.size() > 0) {
        wanted_.notify(time.until(display.now() + current_step));
    }
}

void follower::wake() {
    const device& display = owner_.shared->current();
    if (picture_stale_ && display.picture_due() == never) {
        picture_stale_ = false;
        show_picture(display);
    }
    const picoseconds next = std::min({display.picture_due(), display.chip().timer(),
                                       current_.size() > 0 ? show_current(display) : never});
    if (next != never) {
        wanted_.notify(owner_.shared->time.until(next));
    }
}

void follower::show_picture(const device& display) {
    if (!owner_.on_picture) {
        return;
    }
    if (lcdvp::dots now = display.dots(); now != shown_) {
        shown_ = std::move(now);
        owner_.on_picture(shown_);
    }
}

picoseconds follower::show_current(const device& display) {
    const power::supply& supply = display.supply();
    const picoseconds now = display.now();
    power::account step = supply.spent(now + current_step);
    step.add(supply.spent(now), -1);
    const double amperes = power::total(step.coulombs) / step.seconds;
    // Ignoring the last digits lets a loop through a battery model come to rest.
    if (std::abs(amperes - current_->read()) > 1e-6 * amperes) {
        current_->write(amperes);
    }
    const double final_a = power::total(supply.read(time_limit).amperes);
    return std::abs(amperes - final_a) > 1e-4 * final_a ? now + current_step : never;
}

} // namespace lcdvp
