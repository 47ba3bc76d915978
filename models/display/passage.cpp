#include "display/passage.hpp"

#include "display/registers.hpp"

#include <tuple>
#include <utility>

namespace lcdvp {

passage::logic_state::logic_state(const device& display)
    : now{display.now()}, scan{display.scan().timing()}, next_frame{display.scan().next_frame(now)},
      load_due{display.picture_due()}, chip_timer{display.chip_timer()},
      transitions{display.panel().transitions()}, bytes{display.bus().traffic.bytes()},
      refusals{display.refusals()}, updates{display.drive_activity().updates} {}

bool passage::logic_state::operator==(const logic_state& other) const {
    const auto fields = [](const logic_state& of) {
        return std::tie(of.now, of.scan, of.next_frame, of.load_due, of.chip_timer, of.transitions,
                        of.bytes, of.refusals, of.updates);
    };
    return fields(*this) == fields(other);
}

passage::passage(const device& display) : start_{display}, chip_at_start_{display.chip().clone()} {}

void passage::add_load(const device& display, double transitions) {
    loads_.push_back({display.now(), transitions, display.bus().traffic});
}

void passage::extend(const device& display) {
    std::unique_ptr<chips::chip> chip = display.chip().clone(); // this empties the write buffer
    end_ = {logic_state{display}, display.bus(), display.untimed_, loads_.size(), std::move(chip)};
}

bool passage::finish() {
    if (!end_) {
        return false;
    }
    loads_.resize(end_->loads);
    loads_.shrink_to_fit();
    checkpoint::fields first = fields_of(*std::exchange(chip_at_start_, nullptr));
    for (auto& [name, value] : fields_of(*std::exchange(end_->chip, nullptr))) {
        if (std::string& earlier = first[name]; earlier != value) {
            before_[name] = std::move(earlier);
            after_[name] = std::move(value);
        }
    }
    return true;
}

std::size_t passage::bytes() const {
    std::size_t sum = sizeof *this + loads_.size() * sizeof(load);
    for (const auto& [name, value] : after_) {
        sum += 2 * (sizeof(checkpoint::fields::value_type) + name.size() + value.size());
    }
    return sum;
}

// It goes byte by byte, since one field may hold all registers, and this chip's volume among them.
void passage::change(chips::chip& chip) const {
    checkpoint::fields state = fields_of(chip);
    for (const auto& [name, after] : after_) {
        const std::string& before = before_.at(name);
        std::string& own = state[name];
        if (own == before || own.size() != after.size() || before.size() != after.size()) {
            own = after;
            continue;
        }
        for (std::size_t i = 0; i < own.size(); ++i) {
            own[i] = after[i] != before[i] ? after[i] : own[i];
        }
    }
    set_fields(chip, std::move(state));
}

bool passage::play(device& display) const {
    display.close_buffer();
    if (!end_ || !(logic_state{display} == start_)) {
        return false;
    }
    const auto run_until = [&display](picoseconds time, picoseconds load_due) {
        display.panel_.set_load_due(load_due);
        display.plan_events();
        display.advance_to(time);
    };

    double transitions = 0;
    load_counter own_counter =
        display.count_load_with([&transitions](const device&) { return transitions; });
    for (const load& each : loads_) {
        transitions = each.transitions;
        display.bus_.traffic = each.traffic;
        run_until(each.at, each.at);
    }
    display.count_load_with(std::move(own_counter));

    change(*display.chip_);
    display.bus_ = end_->bus;
    display.untimed_ = end_->untimed;
    display.attached_.activity.updates = end_->reached.updates;
    run_until(end_->reached.now, end_->reached.load_due);
    return true;
}

} // namespace lcdvp
