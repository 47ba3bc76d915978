#include "display/supply_monitor.hpp"

#include "chips/common/rating.hpp"
#include "core/text.hpp"
#include "display/device.hpp"

#include <cmath>

namespace lcdvp {
namespace {

// The HEM-IC1's supply may take 200 ms to fall (section 10). Assumed for the others.
constexpr picoseconds longest_ramp = 250ms;

// Assumed: about the threshold of STN glass. The UC1617s's own wait of 1 ms leaves up to 1.1 V.
constexpr double drained_v = 1.2;

// Assumed: the rail has risen when it is this near to its end.
constexpr double risen_share = 0.9;

void check_logic_level(const chips::ratings& rated, const chips::context& ctx) {
    chips::check_rating("vdd", ctx.board.vdd, {rated.vdd.min}, volts, ctx);
}

void check_steady(const device& display, const chips::context& ctx) {
    if (!ctx.board.powered()) {
        return;
    }
    const chips::ratings& rated = display.variant().rated;
    check_logic_level(rated, ctx);
    if (ctx.board.has_analog_supply()) {
        chips::check_rating("vdd_booster", ctx.board.vdd_booster, {rated.vdd_booster.min}, volts,
                            ctx);
    }
    display.chip().check_steady_supplies(ctx);
}

std::string_view external_name(const chips::conditions& board) {
    return board.vlcd_external ? key::vlcd_external.name : key::vout_external.name;
}

/// A supply that is on without the logic's and that the datasheet minds, or nothing.
std::string_view stranded_supply(const chips::conditions& board, const chips::supply_order& order) {
    if (board.powered() || order.stopped_by.empty()) {
        return {};
    }
    if (board.has_analog_supply() && order.logic_last) {
        return key::vdd_booster;
    }
    return board.has_external_supply() ? external_name(board) : std::string_view{};
}

void report_off_order(std::string_view subject, const std::string& message,
                      const chips::supply_order& order, const chips::context& ctx) {
    ctx.report(violation{rules::power_off_order}.about(subject), [&] {
        return advice{message, std::string{order.off_sequence}};
    });
}

} // namespace

bool supply_monitor::level::follow(double now_v, double lowest_in_range_v) {
    const phase was = is;
    if (now_v < chips::lowest_supply_v) {
        is = phase::rising;
    } else if (now_v * (1 + 1e-9) >= lowest_in_range_v) {
        is = phase::in_range;
    } else if (was != phase::rising) {
        const auto now_mv = static_cast<int>(std::lround(now_v * 1e3));
        lowest_mv = was == phase::dipped ? std::min(lowest_mv, now_mv) : now_mv;
        is = phase::dipped;
    }
    return was == phase::dipped && is == phase::in_range;
}

void supply_monitor::board_changed(const chips::conditions& before, const device& display,
                                   const chips::context& ctx) {
    // A supply that the chip was used on was not just passing.
    const std::uint64_t bytes = display.bus().traffic.bytes();
    if (bytes != bytes_seen_ && before.powered() && unsteady_.running()) {
        check_logic_level(display.variant().rated,
                          {ctx.now, true, before, ctx.log, unsteady_.began().where});
    }
    bytes_seen_ = bytes;

    check_removal(before, display, ctx);
    if (!order_.running()) {
        was_powered_ = before.powered();
        was_stranded_ = !stranded_supply(before, display.variant().order).empty();
    }
    if (!ctx.board.powered()) {
        order_.start(ctx.here(), ctx.now + picoseconds{1});
        check_brown_out(display, ctx.log);
        brown_out_.reset();
    }
    follow_dips(display, ctx);

    findings_log trial;
    check_steady(display, {ctx.now, true, ctx.board, trial, {}});
    unsteady_.follow(trial.size() != 0, ctx.here(), longest_ramp);
}

void supply_monitor::follow_dips(const device& display, const chips::context& ctx) {
    const chips::ratings& rated = display.variant().rated;
    if (logic_.follow(ctx.board.vdd, rated.vdd.min) && !display.in_reset()) {
        brown_out_ = ctx.here();
    }
    if (logic_.is != level::phase::in_range) {
        analog_ = {}; // the logic's dip is the one to tell of
    } else if (analog_.follow(ctx.board.vdd_booster, rated.vdd_booster.min) &&
               display.supply().point().fed() && unsteady_.running()) {
        chips::check_rating("vdd_booster", analog_.lowest_mv / 1e3, {rated.vdd_booster.min}, volts,
                            ctx, ", during a dip");
    }
}

void supply_monitor::check_removal(const chips::conditions& before, const device& display,
                                   const chips::context& ctx) const {
    const chips::supply_order& order = display.variant().order;
    if (order.stopped_by.empty() || !before.powered()) {
        return;
    }
    const bool shows = display.scan().timing().on;
    if (before.has_external_supply() && !ctx.board.has_external_supply() && shows) {
        report_off_order(external_name(before),
                         cat(external_name(before), " is removed while the display is on"), order,
                         ctx);
    }

    const bool logic_goes = !ctx.board.powered();
    if (!logic_goes && (!before.has_analog_supply() || ctx.board.has_analog_supply())) {
        return;
    }
    const std::string_view name = logic_goes ? key::vdd.name : key::vdd_booster.name;
    // A rail that the board supplies is at the voltage of its pin: see check_order.
    const bool own_rail = glass_charged_ && !before.vlcd_external;
    const double vlcd = display.supply().vlcd(ctx.now);
    if ((shows && logic_goes) || (own_rail && display.supply().point().fed())) {
        report_off_order("a running chip",
                         cat(name, " is removed before ", order.stopped_by,
                             " has stopped the chip, with the LCD voltage at ", volts(vlcd)),
                         order, ctx);
    } else if (own_rail && vlcd > drained_v && (logic_goes || order.drain_before_analog)) {
        ctx.report(violation{rules::power_off_order}.about("a charged rail"), [&] {
            return advice{cat(name, " is removed while the LCD rail is still charged to ",
                              volts(vlcd), "; it must first drain below ", volts(drained_v)),
                          cat(order.off_sequence, "; larger capacitors need a longer wait")};
        });
    }
}

void supply_monitor::check_order(const device& display, findings_log& log) const {
    const chips::supply_order& order = display.variant().order;
    const std::string_view stranded = stranded_supply(display.board(), order);
    if (stranded.empty() || was_stranded_) {
        return;
    }
    const origin at = order_.began();
    const chips::context ctx{at.time, true, display.board(), log, at.where};
    if (was_powered_) {
        report_off_order(cat("vdd before ", stranded), cat("vdd is removed before ", stranded),
                         order, ctx);
    } else if (order.logic_first) {
        ctx.report(violation{rules::power_on_order}.about(stranded),
                   [&] { return advice{cat(stranded, " is turned on before vdd")}; });
    }
}

void supply_monitor::follow_supply(const device& display) {
    glass_charged_ = display.supply().point().parts().divider.followers_on ||
                     (glass_charged_ && display.supply().vlcd(display.now()) > drained_v);
}

void supply_monitor::check_display_on(const device& display, const chips::context& ctx) {
    const power::operating_point& point = display.supply().point();
    if (!display.variant().order.rail_before_display || !ctx.timed || !point.fed()) {
        return;
    }
    const double vlcd = display.supply().vlcd(ctx.now);
    if (!ctx.board.vlcd_external && vlcd < risen_share * point.final_vlcd()) {
        ctx.report(violation{rules::power_on_order}.about("a rail that has not risen"), [&] {
            return advice{cat("the display is turned on with the LCD voltage at ", volts(vlcd),
                              ", on its way to ", volts(point.final_vlcd())),
                          cat("wait ", display.supply().settles() - ctx.now,
                              " longer before turning the display on")};
        });
    }
}

void supply_monitor::check_unsteady(const device& display, findings_log& log) const {
    const origin at = unsteady_.began();
    check_steady(display, {at.time, true, display.board(), log, at.where});
}

void supply_monitor::check_brown_out(const device& display, findings_log& log) const {
    if (brown_out_) {
        log.report(rules::brown_out, *brown_out_, [&] {
            return advice{cat("vdd dipped to ", volts(logic_.lowest_mv / 1e3),
                              ", below its operating limit of ",
                              volts(display.variant().rated.vdd.min),
                              ", and no reset followed; registers and RAM may hold anything")};
        });
    }
}

void supply_monitor::expire(const device& display, findings_log& log) {
    if (order_.expires(display.now())) {
        check_order(display, log);
    }
    if (unsteady_.expires(display.now())) {
        check_unsteady(display, log);
        unsteady_ = {}; // the next change may break another limit
    }
}

void supply_monitor::check_at_end(const device& display, findings_log& log) const {
    if (order_.running()) {
        check_order(display, log);
    }
    if (unsteady_.running()) {
        check_unsteady(display, log);
    }
    check_brown_out(display, log);
    if (vdd_undriven_) {
        log.report(rules::vdd_undriven, {}, [&] {
            return advice{cat("the vdd port has never left 0, so it was ignored and vdd is ",
                              volts(display.board().vdd))};
        });
    }
}

void supply_monitor::level::visit(state_visitor& v) {
    v.internal("phase", is, static_cast<int>(phase::dipped));
    v.internal("lowest_mv", lowest_mv, 20'000);
}

void supply_monitor::visit(state_visitor& v) {
    v.internal("logic", logic_);
    v.internal("analog", analog_);
    v.internal("brown_out", brown_out_);
    v.internal("order", order_);
    v.internal("was_powered", was_powered_);
    v.internal("was_stranded", was_stranded_);
    v.internal("unsteady", unsteady_);
    v.counter("bytes_seen", bytes_seen_);
    v.internal("glass_charged", glass_charged_);
    v.internal("vdd_undriven", vdd_undriven_);
}

} // namespace lcdvp
