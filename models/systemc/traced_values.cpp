#include "systemc/traced_values.hpp"

#include "core/text.hpp"
#include "display/registers.hpp"
#include "systemc/state.hpp"

namespace lcdvp {
namespace {

// A rail moves fastest just after a change, so its samples grow apart.
constexpr picoseconds shortest_rail_step = 100us;
constexpr int rail_steps_per_age = 16;

// An initiator that never lets the kernel catch up must not fill the memory.
constexpr std::size_t most_updates_ahead = 1 << 20;

} // namespace

traced_values::traced_values(shared_display& served) : served_{served} {
    device& display = served_.current();
    read_public_fields(display.chip(), [this](const state_visitor::field& about, std::int64_t) {
        int bits = 1;
        while (about.max >> bits != 0) {
            ++bits;
        }
        registers_.push_back({about.full_name(), bits});
    });
    supply_changed_ = display.now();
    sample(display);
    while (!ahead_.empty()) {
        show_oldest();
    }
    display.attach(*this);
}

traced_values::~traced_values() {
    served_.device.detach(*this);
}

void traced_values::add_to(sc_core::sc_trace_file* file, const std::string& name) const {
    for (const variable& each : registers_) {
        sc_core::sc_trace(file, each.digital, cat(name, '.', each.name), each.bits);
    }
    for (const variable& each : supply_) {
        sc_core::sc_trace(file, each.analog, cat(name, '.', each.name));
    }
}

void traced_values::changed(const device& display, change what) {
    if (what == change::supply) {
        supply_changed_ = display.now();
    }
    sample(display);
}

void traced_values::sample(const device& display) {
    const picoseconds now = display.now();
    std::size_t index = 0;
    read_public_fields(display.chip(), [&](const state_visitor::field&, std::int64_t value) {
        note(registers_.at(index++), static_cast<double>(value));
    });
    const power::reading rails = display.supply().read(now);
    note(supply_[0], display.board().vdd);
    note(supply_[1], rails.vlcd_v);
    note(supply_[2], rails.booster_v);
    note(supply_[3], power::total(rails.amperes));

    const picoseconds step =
        std::max(shortest_rail_step, (now - supply_changed_) / rail_steps_per_age);
    next_step_ = now < display.supply().settles() ? after(now, step) : never;
    chip_timer_ = display.chip().timer() > now ? display.chip().timer() : never;
    if (due() <= time_limit) {
        alarm_.ring_at(due());
    }
}

void traced_values::note(variable& which, double value) {
    if (value == which.latest) {
        return;
    }
    which.latest = value;
    if (ahead_.size() == most_updates_ahead) {
        show_oldest();
    }
    ahead_.push_back({served_.device.now(), &which, value});
    if (ahead_.size() == 1) {
        alarm_.ring_at(ahead_.front().at);
    }
}

void traced_values::show_oldest() {
    const update& next = ahead_.front();
    if (next.of->bits == 0) {
        next.of->analog = next.value;
    } else {
        next.of->digital = static_cast<unsigned>(next.value);
    }
    ahead_.pop_front();
}

void traced_values::wake() {
    served_.current();
    while (!ahead_.empty() && ahead_.front().at <= served_.time.now()) {
        show_oldest();
    }
    const picoseconds next = std::min(due(), ahead_.empty() ? never : ahead_.front().at);
    if (next <= time_limit) {
        alarm_.ring_at(next);
    }
}

void sc_trace(sc_core::sc_trace_file* file, const controller& lcd, const std::string& name) {
    if (file == nullptr) {
        return;
    }
    controller::state& inside = controller::state::of(lcd);
    if (inside.traced == nullptr) {
        inside.traced = std::make_unique<traced_values>(*inside.shared);
    }
    inside.traced->add_to(file, name);
}

} // namespace lcdvp
