#include "display/battery_gauge.hpp"

#include "core/error_context.hpp"
#include "core/rules.hpp"
#include "display/device.hpp"
#include "display/lasting.hpp"

#include <algorithm>
#include <utility>

namespace lcdvp {
namespace {

constexpr int battery_stages = 10;
constexpr int voltage_halvings = 14; // to a tenth of a millivolt

// Assumed: the lowest input of a regulator or a converter.
constexpr double lowest_converter_v = 1.0;

void require_battery_file(const settings& chosen) {
    try {
        chosen.file(key::battery);
    } catch (const error& cause) {
        throw error{cat(cause.what(), "; the cells that need no file are ",
                        list_of(split(power::known_cell_names, ','), "and"))};
    }
}

power::cell cell_named(const settings& chosen) {
    const std::optional<double> rated_ah = chosen[key::battery_capacity];
    if (chosen.find(key::battery)->file) {
        return with_error_context("battery", [&] {
            require_battery_file(chosen);
            return chosen.parsed_file(key::battery, power::cell_file::read)->rated_at(rated_ah);
        });
    }
    power::cell made = power::known_cell(chosen[key::battery]);
    if (rated_ah) {
        made.set_capacity(*rated_ah);
    }
    return made;
}

bool is_readable_on(const device& display, const chips::conditions& board) {
    const power::operating_point point = display.point_on(board);
    const power::divider& divider = point.parts().divider;
    const double vlcd = divider.followers_on ? point.final_vlcd() : 0;
    const glass::drive settled{vlcd, divider.bias_at(vlcd), display.scan().timing().duty};
    return glass::appearance_of(display.panel().crystal(), settled, board.celsius).look() ==
           glass::look::good;
}

/// By the limits that depend on what the chip is doing, which its own rules know.
bool is_in_range_on(const device& display, const chips::conditions& board) {
    const power::operating_point point = display.point_on(board);
    findings_log log;
    const chips::context ctx{display.now(), true, board, log, {}};
    display.chip().check_steady_supplies(ctx);
    display.chip().check_rails(point, point.final_vlcd(), ctx);
    return !log.holds(rules::outside_operating_range);
}

/// The lowest voltage from `low` on at which `holds` does. It does at `high`.
template <class Test>
double lowest_that(const Test& holds, double low, double high) {
    if (low >= high || holds(low)) {
        return low;
    }
    for (int i = 0; i < voltage_halvings; ++i) {
        const double middle = (low + high) / 2;
        (holds(middle) ? high : low) = middle;
    }
    return high;
}

} // namespace

battery_gauge::battery_gauge(const settings& chosen) {
    if (chosen[key::battery].empty()) {
        return;
    }
    cell_ = std::make_shared<const power::cell>(cell_named(chosen));
    feeds_vdd_ = !chosen.given(key::vdd);
    efficiency_ = chosen[key::converter_efficiency];

    // A cell spends most of its life near its highest voltage, so the stages are closest there.
    const double highest_v = std::max(cell_->highest_v(), 2 * lowest_converter_v);
    stages_.resize(battery_stages);
    for (std::size_t i = 0; i < stages_.size(); ++i) {
        const double depth = 1 - static_cast<double>(i) / (battery_stages - 1);
        stages_[i].booked.volts = highest_v - (highest_v - lowest_converter_v) * depth * depth;
    }
}

void battery_gauge::feed(settings& chosen) const {
    if (cell_ && !chosen.given(key::vdd)) {
        chosen.set_default(key::vdd, cell_->fresh_v(chosen[key::temperature]));
    }
}

chips::conditions battery_gauge::board_at(const device& display, double cell_v) const {
    chips::conditions board = display.board();
    if (feeds_vdd_ && board.powered()) {
        board.vdd = std::max(cell_v, chips::lowest_supply_v);
        board.vdd_booster = display.settings()[key::vdd_booster].value_or(board.vdd);
    }
    return board;
}

power::pin_costs battery_gauge::costs_at(double cell_v, const power::circuit& parts) const {
    const auto cost = [&](double pin_v) { return power::supply_cost(pin_v, cell_v, efficiency_); };
    return {cost(parts.logic_v), cost(parts.analog_v), cost(parts.pump.input_v)};
}

void battery_gauge::follow(const device& display) {
    if (!cell_) {
        return;
    }
    celsius_ = display.board().celsius;
    for (stage& each : stages_) {
        each.supply.change(display.point_on(board_at(display, each.booked.volts)), display.now());
    }
    find_least_voltages(display);
}

// The search starts at what earlier states need, and so mostly ends with its first try.
void battery_gauge::find_least_voltages(const device& display) {
    const double fresh_v = cell_->fresh_v(celsius_);
    const auto in_range = [&](double v) { return is_in_range_on(display, board_at(display, v)); };
    const auto readable = [&](double v) { return is_readable_on(display, board_at(display, v)); };
    const double rated_v = display.variant().rated.vdd.min;

    // What is out of range on a fresh cell has its own finding, and is not the battery's fault.
    in_range_.present = feeds_vdd_ && display.board().powered() && in_range(fresh_v)
                            ? lowest_that(in_range, std::max(in_range_.lasting, rated_v), fresh_v)
                            : 0;
    if (!display.scan().timing().on) {
        readable_.present = 0;
    } else if (!readable(fresh_v)) {
        readable_.present = least_voltage::none_will_do;
    } else {
        readable_.present = lowest_that(readable, readable_.lasting, fresh_v);
    }
}

void battery_gauge::least_voltage::hold(double seconds) {
    passing = seconds >= to_seconds(shortest_lasting) ? present : std::min(passing, present);
    passing_s += seconds;
    if (passing_s >= to_seconds(shortest_lasting)) {
        lasting = std::max(lasting, std::exchange(passing, none_will_do));
        passing_s = 0;
    }
}

void battery_gauge::book_stage(stage& each, picoseconds now) const {
    const power::operating_point& point = each.supply.point();
    const power::charge_pump& pump = point.parts().pump;
    const power::pin_costs costs = costs_at(each.booked.volts, point.parts());
    each.coulombs += costs.of(each.supply.spent(now)) - costs.of(each.supply.spent(since_));

    // Assumed: the converter of an external supply starts softly, and so adds no peak.
    const power::account settled = each.supply.settled_rate();
    const double peak_a = each.supply.peak_a(since_, now, {costs.logic, costs.analog, 0}) +
                          costs.external * settled.external_c;
    const double rise_v = point.rail().final_v() - each.supply.rail_v(since_);
    const double surge_c = costs.analog * pump.factor * point.rail().farad * rise_v;

    power::demand& booked = each.booked;
    booked.steady_a = std::max(booked.steady_a, std::min(costs.of(settled), peak_a));
    booked.peak_a = std::max(booked.peak_a, peak_a);
    booked.surge_c = std::max(booked.surge_c, pump.external ? 0 : surge_c);
}

void battery_gauge::book(picoseconds now, bool measured) {
    if (cell_ && measured && now > since_) {
        const double seconds = to_seconds(now - since_);
        for (stage& each : stages_) {
            book_stage(each, now);
        }
        in_range_.hold(seconds);
        readable_.hold(seconds);
        seconds_ += seconds;
        celsius_seconds_ += celsius_ * seconds;
        loss_seconds_ += cell_->loss_per_year(celsius_) * seconds;
        coldest_ = std::min(coldest_.value_or(celsius_), celsius_);
    }
    since_ = now;
}

void battery_gauge::restart(const device& display) {
    for (stage& each : stages_) {
        each.booked = {each.booked.volts};
        each.coulombs = 0;
    }
    in_range_ = readable_ = {};
    seconds_ = celsius_seconds_ = loss_seconds_ = 0;
    coldest_.reset();
    follow(display);
}

power::battery_life battery_gauge::life(const device& display, bool measured, double bus_a) const {
    battery_gauge until_now = *this;
    until_now.book(display.now(), measured);
    if (until_now.seconds_ <= 0) {
        until_now.book(display.now() + 1ns, true); // as for the averages, the present moment counts
    }
    const double seconds = until_now.seconds_;
    if (seconds < to_seconds(shortest_lasting)) {
        until_now.in_range_.hold(to_seconds(shortest_lasting));
        until_now.readable_.hold(to_seconds(shortest_lasting));
    }

    power::battery_load load;
    for (const stage& each : until_now.stages_) {
        // The bus takes its charge in proportion to vdd.
        const double cell_v = each.booked.volts;
        const double bus_cost = feeds_vdd_ ? cell_v / std::max(cell_->fresh_v(celsius_), 1.0)
                                           : costs_at(cell_v, each.supply.point().parts()).logic;
        load.demands.push_back(each.booked);
        load.demands.back().average_a = each.coulombs / seconds + bus_a * bus_cost;
    }
    const settings& chosen = display.settings();
    load.other_a = chosen[key::other_load];
    load.reservoir_f = chosen[key::battery_capacitor];

    chips::rating logic{lowest_converter_v};
    chips::rating analog;
    if (feeds_vdd_) {
        logic = display.variant().rated.vdd;
        analog = chosen[key::vdd_booster] ? analog : display.variant().rated.vdd_booster;
    }
    load.highest_v = std::min(logic.max, analog.max);
    load.lowest_v = std::max({logic.min, analog.min, until_now.in_range_.lasting});
    load.lowest_dip_v = logic.min;
    load.lowest_readable_v = until_now.readable_.lasting;

    load.mean_celsius = until_now.celsius_seconds_ / seconds;
    load.coldest_celsius = until_now.coldest_.value_or(celsius_);
    load.loss_per_year = until_now.loss_seconds_ / seconds;
    return power::discharge(*cell_, load);
}

void battery_gauge::least_voltage::visit(state_visitor& v) {
    v.internal("present", present);
    v.internal("lasting", lasting, none_will_do, 0);
    v.internal("passing", passing);
    v.internal("passing_s", passing_s);
}

void battery_gauge::visit(state_visitor& v, picoseconds now) {
    if (!cell_) {
        return;
    }
    v.internal("since", since_, 0s, now);
    for (std::size_t i = 0; i < stages_.size(); ++i) {
        v.in_group(std::to_string(i), [&, &each = stages_[i]] {
            each.supply.visit(v, since_);
            v.internal("coulombs", each.coulombs);
            v.internal("steady", each.booked.steady_a);
            v.internal("peak", each.booked.peak_a);
            v.internal("surge", each.booked.surge_c);
        });
    }
    v.internal("in_range", in_range_);
    v.internal("readable", readable_);
    v.internal("seconds", seconds_, 1e30, 0);
    v.internal("celsius_seconds", celsius_seconds_);
    v.internal("loss_seconds", loss_seconds_);
    v.internal("coldest", coldest_);
}

} // namespace lcdvp
