// Time in a device, and what follows from a change in the chip or on the board.

#include "display/device.hpp"

#include "core/pins.hpp"
#include "core/text.hpp"
#include "display/catalogue.hpp"
#include "display/glass_advice.hpp"
#include "display/modules.hpp"
#include "display/registers.hpp"

#include <utility>

namespace lcdvp {
namespace {

constexpr std::string_view live_settings[] = {
    key::vdd,           key::vdd_booster, key::vlcd_external,  key::vout_external,
    key::vref_external, key::temperature, key::external_clock, key::bus_clock};

chips::conditions conditions_from(settings& chosen, const battery_gauge& battery) {
    battery.feed(chosen);
    const double vdd = chosen[key::vdd];
    return {vdd,
            chosen[key::vdd_booster].value_or(vdd),
            chosen[key::temperature],
            chosen[key::vlcd_external],
            chosen[key::vout_external],
            chosen[key::vref_external],
            chosen[key::external_clock]};
}

std::unique_ptr<chips::chip> powered_on(std::unique_ptr<chips::chip> made,
                                        const chips::context& ctx) {
    made->power_on(ctx);
    return made;
}

/// A chip's circuit, less what a supply that is off takes from it.
power::circuit as_supplied(power::circuit parts, const chips::conditions& board) {
    if (!board.powered()) {
        parts.remove_logic_supply();
        parts.pump.on = board.vlcd_external.has_value();
    }
    if (!board.has_analog_supply()) {
        parts.divider.idle_a = 0;
    }
    if (board.vlcd_external && !board.has_external_supply()) {
        parts.discharge_ohm = power::typical.track_ohm; // the board holds the pin down
    }
    return parts;
}

} // namespace

device_parts::device_parts(const chips::variant& kind, bus_kind bus, lcdvp::settings chosen)
    : bus_{kind, bus, chosen}, variant_{&kind}, settings_{std::move(chosen)}, battery_{settings_},
      board_{conditions_from(settings_, battery_)}, geometry_{kind.whole_size(settings_)},
      chip_{powered_on(kind.make(kind, settings_, bus), {{}, true, board_, log_, {}})},
      panel_{
          settings_, geometry_, {0, chip_->supply(board_).divider.bias, chip_->scan(board_).duty}} {
}

device::device(const chips::variant& kind, bus_kind bus, lcdvp::settings chosen)
    : device_parts{kind, bus, with_module(kind, std::move(chosen))} {
    monitor_.board_changed({}, *this, context());
    follow_board();
}

device::device(const device& other) : receiver{other}, device_parts{other} {}

device& device::operator=(const device& other) {
    const auto shape_of = [](const device& each) {
        const lcdvp::wiring& wired = each.wiring();
        return std::make_tuple(each.variant_, each.geometry_.height, wired.bus, wired.data_level,
                               wired.address);
    };
    const bool in_use = attached_.wired || attached_.observers.size() > attached_.recorder_count;
    if (in_use && shape_of(*this) != shape_of(other)) {
        throw error{cat("this display is in use as a ", variant_->name, " on ", bus_.traits().name,
                        ", and can only be assigned one that is wired the same")};
    }
    stop_recording();
    const picoseconds time_before = now();
    device copy{other};
    copy.close_buffer();
    close_buffer();
    static_cast<device_parts&>(*this) = std::move(copy);
    if (attached_.on_assigned) {
        attached_.on_assigned(time_before);
    }
    using change = observer::change;
    for (const change what : {change::scan, change::supply, change::picture}) {
        notify(what);
    }
    plan_events();
    return *this;
}

// A rule of another chip is accepted, so that one list can serve several chips.
const rule& device::rule_named(std::string_view name) const {
    const rule* own = variant_->find_rule(name);
    return own != nullptr ? *own : find_rule(name);
}

void device::allow(std::string_view rule_name) {
    log_.allow(rule_named(rule_name));
}

void device::attach(observer& listener) {
    close_buffer();
    attached_.observers.push_back(&listener);
    plan_events();
}

void device::detach(observer& listener) {
    std::vector<observer*>& all = attached_.observers;
    all.erase(std::remove(all.begin(), all.end(), &listener), all.end());
    plan_events();
}

void device::attach(host_tap& tap) {
    close_buffer();
    attached_.buffered_at = std::make_unique<picoseconds[]>(write_buffer::capacity);
    attached_.taps.push_back(&tap);
    plan_fast_path();
}

void device::detach(host_tap& tap) {
    std::vector<host_tap*>& all = attached_.taps;
    all.erase(std::remove(all.begin(), all.end(), &tap), all.end());
    if (all.empty()) {
        attached_.buffered_at.reset();
    }
    plan_fast_path();
}

void device::start_recording(const std::function<std::unique_ptr<recording>()>& start) {
    const std::size_t before = attached_.observers.size();
    attached_.recordings.push_back(start());
    attached_.recorder_count += attached_.observers.size() - before;
}

bool device::stop_recording() {
    bool whole = true;
    attached_.recorder_count = 0;
    for (const auto& each : std::exchange(attached_.recordings, {})) {
        whole = each->finish() && whole;
    }
    return whole;
}

std::vector<std::string> device::abandon_recording() {
    std::vector<std::string> paths;
    attached_.recorder_count = 0;
    for (const auto& each : std::exchange(attached_.recordings, {})) {
        paths.push_back(each->path());
    }
    return paths;
}

void device::notify(observer::change what) {
    for (observer* listener : attached_.observers) {
        listener->changed(*this, what);
    }
}

chips::context device::advance_for_access(picoseconds at) {
    const bool timed = at >= now();
    advance_to(at);
    return context(timed);
}

void device::plan_events() {
    picoseconds earliest =
        std::min({chip_timer(), monitor_.due(), panel_.load_due(), checker_.due()});
    for (const observer* listener : attached_.observers) {
        earliest = std::min(earliest, listener->due());
    }
    timers_.plan(earliest);
    plan_fast_path();
}

void device::run_events(picoseconds to) {
    require_within_limit(to);
    for (; timers_.next_event() <= to; plan_events()) {
        timers_.move_to(timers_.next_event());
        checker_.expire_board(*this, log_);
        monitor_.expire(*this, log_);
        if (chip_timer() <= now()) {
            chip_->expire(context());
            follow_chip();
        }
        if (panel_.load_due() <= now()) {
            update_load();
        }
        checker_.expire_rails(*this, log_);
        for (observer* listener : attached_.observers) {
            if (listener->due() <= now()) {
                listener->tick(*this);
            }
        }
    }
}

void device::set_pin(pin which, bool level, picoseconds at) {
    parse_pin(name_of(which), variant_->pins);
    const chips::context ctx = advance_for_access(at);
    if (which == pin::reset) {
        if (in_reset() == !level) {
            return;
        }
        bus_.set_reset(level, ctx);
        monitor_.chip_was_reset();
        notify(observer::change::reset);
    }
    for (host_tap* tap : attached_.taps) {
        tap->on_pin(which, level, ctx.timed);
    }
    chip_->set_pin(which, level, ctx);
    follow_chip();
}

void device::set(std::string_view name, std::string_view value, picoseconds at) {
    if (equal_ignoring_case(name, "bus")) {
        throw error{"bus cannot change during a run"};
    }
    const auto* known = settings_.find(name);
    if (known != nullptr) {
        require_board_setting(*known->row);
    }
    if (known != nullptr && std::find(std::begin(live_settings), std::end(live_settings),
                                      known->row->name) == std::end(live_settings)) {
        std::vector<std::string_view> own;
        std::copy_if(std::begin(live_settings), std::end(live_settings), std::back_inserter(own),
                     [this](std::string_view each) { return settings_.find(each) != nullptr; });
        throw error{cat(known->row->name, " cannot change during a run; only ", list_of(own, "and"),
                        " can")};
    }
    settings::value parsed = settings_.parse(name, value);
    advance_to(at);
    for (host_tap* tap : attached_.taps) {
        tap->on_set(parsed.row->name, parsed.text);
    }
    if (parsed.row->name == key::bus_clock.name) { // the host's own matter: the board is as it was
        settings_.take(std::move(parsed));
        follow_bus();
        plan_fast_path();
        return;
    }
    meter_.charge_bus(bus_.traffic.bytes(), supply_.point().parts().logic_v);
    settings_.take(std::move(parsed));
    const chips::conditions before = std::exchange(board_, conditions_from(settings_, battery_));
    monitor_.board_changed(before, *this, context());
    if (before.powered() != board_.powered()) {
        // The state is lost as the supply goes, and the chip's start-up is timed from its return.
        chip_->power_on(context());
        bus_.power_on(now());
    }
    follow_board();
}

void device::follow_bus() {
    bus_.follow_board(settings_);
    wire::framing frame = wire::framing_for(wiring(), bus_.clock());
    fast_windows_.read.set_times(wire::timetable_of(wiring().bus, wire::direction::read, frame));
    for (auto& [data, command] : fast_windows_.writes) {
        const wire::timetable times =
            wire::timetable_of(wiring().bus, wire::direction::write, frame);
        data.set_times(times);
        command.set_times(times);
        frame.opens = frame.closes = false; // for the second extent
    }
}

void device::follow_board() {
    follow_bus();
    chip_->board_changed();
    checker_.board_changed({now(), place_});
    follow_chip(true);
}

void device::follow_chip(bool board_changed) {
    ++attached_.activity.updates;
    if (!attached_.held.empty()) {
        poke(*chip_, attached_.held);
    }
    scan_timing timing = chip_->scan(board_);
    timing.running = timing.running && board_.powered();
    const power::circuit parts = as_supplied(chip_->supply(board_), board_);
    const bool retimed = !(timing == scan_.timing());
    if (retimed || board_changed || !(parts == supply_.point().parts())) {
        ++attached_.activity.changes;
        checker_.drive_changes(supply_.point(), parts, board_changed, {now(), place_});
        if (retimed) {
            retime(timing);
        }
        update_supply(parts);
    }
    touch_picture();
    plan_events();
}

void device::follow_command(const chips::command_result& result, const chips::context& ctx) {
    if (result.changes == chips::effect::picture) {
        touch_picture();
        if (chip_timer() < timers_.next_event()) {
            plan_events();
        }
        return;
    }
    const bool was_on = scan_.timing().on;
    follow_chip();
    if (result.resets) {
        ++attached_.activity.changes;
        monitor_.chip_was_reset();
    } else if (scan_.timing().on && !was_on) {
        supply_monitor::check_display_on(*this, ctx);
    }
}

void device::retime(const scan_timing& timing) {
    if (scan_.timing().on) {
        panel_.remember(shown_now());
        if (!timing.on) {
            viewer_.advance(panel_, supply_, now());
            check_waking(*this, viewer_, context());
        }
    } else if (timing.on && variant_->needs_reset && !bus_.was_reset()) {
        context().report(rules::reset_missing, [] {
            return advice{"the display is turned on, and the reset pin has not been low since "
                          "power-up, so a real chip's registers may hold anything",
                          "pulse the reset pin low before the first command"};
        });
    }
    scan_.change(timing, now());
    panel_.set_load_due(never); // the next frame boundary has moved
    notify(observer::change::scan);
}

void device::touch_picture() {
    if (panel_.load_due() != never) {
        return;
    }
    // A scan that rests has no frames, but its dots still change: they go out, or annunciators do.
    panel_.set_load_due(scan_.timing().running ? scan_.next_frame(now())
                                               : now() + scan_.frame_period());
    notify(observer::change::picture);
    plan_events();
}

void device::update_load() {
    panel_.set_load_due(never);
    if (!scan_.timing().on) {
        return;
    }
    const double transitions = attached_.count_load ? attached_.count_load(*this)
                                                    : chip_->count_transitions(scan_.timing());
    if (transitions != panel_.transitions()) {
        const bool was_overloaded = supply_.point().overloaded();
        panel_.set_transitions(transitions);
        update_supply(supply_.point().parts(), true);
        if (supply_.point().overloaded() != was_overloaded) {
            checker_.overload_changed(supply_, now());
        }
    }
}

void device::update_supply(const power::circuit& parts, bool load_only) {
    const power::panel_load load = power::load_of(parts, scan_.timing(), panel_.transitions());
    const power::operating_point next{parts, load, board_.celsius};
    book_meters();
    // Most new pictures leave the rail where it is. Glass that is matched to the drive may move.
    if (!load_only || panel_.matched() || !supply_.stays_put(next)) {
        viewer_.advance(panel_, supply_, now());
        viewer_.follow(scan_.timing(), board_.celsius);
    }
    supply_.change(next, now());
    checker_.follow_supply(supply_, variant_->rated.vlcd.absolute);
    monitor_.follow_supply(*this);
    panel_.follow_supply(supply_, scan_.timing(), now());
    battery_.follow(*this);
    notify(observer::change::supply);
}

power::operating_point device::point_on(const chips::conditions& other) const {
    const power::circuit parts = as_supplied(chip_->supply(other), other);
    return {parts, power::load_of(parts, chip_->scan(other), panel_.transitions()), other.celsius};
}

void device::book_meters() {
    meter_.book_peak(supply_, now());
    battery_.book(now(), meter_.measuring());
}

power::account device::spent() const {
    return meter_.total(supply_.spent(now()), bus_.traffic.bytes(),
                        supply_.point().parts().logic_v);
}

void device::hold_registers(held_registers values) {
    close_buffer();
    attached_.held = std::move(values);
    follow_chip();
}

void device::begin_measuring(picoseconds at) {
    advance_to(at);
    book_meters();
    if (!meter_.has_spans()) {
        battery_.restart(*this);
    }
    viewer_.advance(panel_, supply_, now());
    viewer_.begin_span();
    meter_.begin_span(spent());
    for (host_tap* tap : attached_.taps) {
        tap->on_measure(true);
    }
}

void device::end_measuring(picoseconds at) {
    advance_to(at);
    book_meters();
    viewer_.advance(panel_, supply_, now());
    viewer_.end_span();
    meter_.end_span(spent());
    for (host_tap* tap : attached_.taps) {
        tap->on_measure(false);
    }
}

} // namespace lcdvp
