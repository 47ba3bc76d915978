#include "display/drive_checker.hpp"

#include "chips/common/rating.hpp"
#include "core/text.hpp"
#include "display/device.hpp"
#include "display/glass_advice.hpp"
#include "display/lasting.hpp"
#include "display/suggest_fix.hpp"

namespace lcdvp {
namespace {

// A booster's efficiency is only typical: the HEM-IC1's application note gives 76% and 80%.
constexpr double efficiency_doubt = 0.05;

std::string degrees(double celsius) {
    return cat(celsius, " C");
}

chips::rating upper(chips::rating rated) {
    rated.min = -power::unlimited;
    return rated;
}

advice circuits_off(const power::circuit& parts) {
    std::vector<std::string_view> off;
    if (!parts.pump.on) {
        off.emplace_back("the booster");
    }
    if (parts.regulator && !parts.regulator->on) {
        off.emplace_back("the regulator");
    }
    if (!parts.divider.followers_on) {
        off.emplace_back("the followers");
    }
    return {cat("the display is on, but these power circuits are off: ", list_of(off, "and"))};
}

// It explains all else that is wrong with the rails and the picture.
bool booster_is_starved(const device& display) {
    return display.scan().timing().on && display.supply().point().parts().pump.on &&
           !display.board().has_analog_supply() && !display.board().has_external_supply();
}

void report_starved_booster(const chips::context& ctx) {
    ctx.report(violation{rules::power_circuits_off}.about("no analog supply"), [&] {
        return advice{cat("the display and the booster are on, but vdd_booster is ",
                          volts(ctx.board.vdd_booster)),
                      "turn vdd_booster on before the booster"};
    });
}

} // namespace

// Checked a moment later, so that supplies which change together are seen together.
void drive_checker::board_changed(const origin& at) {
    board_.start(at, at.time + picoseconds{1});
}

void drive_checker::drive_changes(const power::operating_point& old, const power::circuit& next,
                                  bool by_the_board, const origin& at) {
    if (next.fed()) {
        cut_short_.reset();
    } else if (old.fed() && drive_.running()) {
        cut_short_ = {old, drive_place()};
    }
    // A board that keeps changing, such as a battery that sags, must not put the check off.
    drive_.start(at, by_the_board && drive_.running() ? drive_.due() : at.time + shortest_lasting);
}

void drive_checker::follow_supply(const power::supply& supply, double highest_vlcd) {
    if (drive_.running()) {
        drive_.postpone(supply.ready_to_check());
    }
    const power::operating_point& point = supply.point();
    was_powered_ = was_powered_ || point.powered();
    over_voltage_due_ = supply.rises_above(highest_vlcd);
}

void drive_checker::overload_changed(const power::supply& supply, picoseconds now) {
    if (!drive_.running()) {
        drive_.start({now, drive_place()},
                     std::max(now + shortest_lasting, supply.ready_to_check()));
    }
}

void drive_checker::expire_board(const device& display, findings_log& log) {
    if (board_.expires(display.now())) {
        check_board(display, log);
    }
}

void drive_checker::expire_rails(const device& display, findings_log& log) {
    if (over_voltage_due_ <= display.now()) {
        over_voltage_due_ = never;
        const violation what = violation{rules::over_voltage}.about("the LCD voltage");
        log.report(what, {display.now(), drive_place()}, [&] {
            return advice{cat("the LCD voltage passes its absolute maximum of ",
                              volts(display.variant().rated.vlcd.absolute), ", on its way to ",
                              volts(display.supply().point().final_vlcd()))};
        });
    }
    if (drive_.expires(display.now())) {
        check_settled(display, log);
        passing_.follow(display, drive_.began().time);
    }
}

void drive_checker::check_at_end(const device& display, findings_log& log) const {
    if (board_.running()) {
        check_board(display, log);
    }
    if (booster_is_starved(display)) {
        if (drive_.running()) {
            report_starved_booster({display.now(), true, display.board(), log, drive_place()});
        }
        return;
    }
    if (drive_.running() && display.supply().ready_to_check() <= display.now()) {
        check_settled(display, log);
    }
    check_cut_short(display, log);
    check_last_drive(display, {display.now(), true, display.board(), log, drive_place()},
                     search_fixes_);
}

void drive_checker::check_board(const device& display, findings_log& log) const {
    const chips::conditions& board = display.board();
    const chips::ratings& rated = display.variant().rated;
    const chips::context ctx{display.now(), true, board, log, board_.began().where};
    check_rating("vdd", board.vdd, upper(rated.vdd), volts, ctx);
    check_rating("vdd_booster", board.vdd_booster, upper(rated.vdd_booster), volts, ctx);
    check_rating("temperature", board.celsius, rated.celsius, degrees, ctx);
    if (board.powered()) {
        display.chip().check_board(ctx);
    }
}

void drive_checker::check_settled(const device& display, findings_log& log) const {
    const chips::context ctx{display.now(), true, display.board(), log, drive_place()};
    if (booster_is_starved(display)) {
        report_starved_booster(ctx);
        return;
    }
    const chips::ratings& rated = display.variant().rated;
    const power::operating_point& point = display.supply().point();
    const power::reading rails = display.supply().read(display.now());

    // The absolute maximum is watched on the rail itself.
    if (rails.vlcd_v <= rated.vlcd.absolute) {
        check_rating("the LCD voltage", rails.vlcd_v, upper(rated.vlcd), volts, ctx);
    }
    check_rating("the booster's output", rails.booster_v, upper(rated.booster_output), volts, ctx);
    check_booster(display, point, ctx);
    display.chip().check_rails(point, rails.vlcd_v, ctx);

    if (!display.scan().timing().on) {
        return;
    }
    if (!point.powered()) {
        ctx.report(rules::power_circuits_off, [&] {
            advice words = circuits_off(point.parts());
            words.message += was_powered_ ? "" : "; they were never turned on";
            words.fix = search_fixes_ ? suggest_power_fix(display) : "";
            return words;
        });
    }
    check_glass(display, ctx, search_fixes_);
    check_flicker(display, ctx);
}

// A setting that is still there at the end of the run was no passing value, however soon the chip
// went to sleep with it.
void drive_checker::check_cut_short(const device& display, findings_log& log) const {
    const power::operating_point& asleep = display.supply().point();
    if (cut_short_ && asleep.programmed_v() == cut_short_->point.programmed_v() &&
        asleep.programmed_v() > asleep.holdable_v() && !log.holds(rules::booster_overloaded)) {
        check_booster(display, cut_short_->point,
                      {display.now(), true, display.board(), log, cut_short_->where});
    }
}

void drive_checker::check_booster(const device& display, const power::operating_point& point,
                                  const chips::context& ctx) const {
    if (!point.overloaded()) {
        return;
    }
    const power::charge_pump& pump = point.parts().pump;
    const bool in_doubt =
        point.programmed_v() <= std::min(point.holdable_v() * (1 + efficiency_doubt),
                                         point.rail().reach_v() * point.parts().divider.share);
    const bool vdd_assumed = !display.settings().given(key::vdd) &&
                             !display.settings().given(key::battery) &&
                             !display.settings().given(key::vdd_booster) &&
                             !ctx.board.vlcd_external && !ctx.board.vout_external;
    if (in_doubt && !vdd_assumed) {
        return;
    }
    ctx.report(in_doubt ? rules::booster_marginal : rules::booster_overloaded, [&] {
        const std::string bytes = search_fixes_ ? suggest_booster_fix(display) : "";
        const std::string fix =
            !bytes.empty() ? bytes
                           : cat("raise vdd_booster or the boost; as it is, a setting above ",
                                 volts(point.holdable_v()), " adds nothing");
        return advice{cat(volts(point.programmed_v()), " is programmed, but x", pump.factor,
                          " from ", volts(pump.input_v), " holds only ", volts(point.holdable_v())),
                      cat(fix, vdd_assumed
                                   ? cat("; vdd was not given, so set it if the board's is not ",
                                         volts(ctx.board.vdd))
                                   : "")};
    });
}

void drive_checker::apply_end_state(const device& display, std::vector<finding>& all) const {
    passing_.demote(display, drive_.began().time, all);
    if (!display.scan().timing().on || display.supply().ready_to_check() > display.now()) {
        return;
    }
    for (finding& each : all) {
        if (each.count > 1 && each.severity != severity::note &&
            (each.rule == rules::glass_too_light.name || each.rule == rules::glass_too_dark.name)) {
            findings_log latest;
            const chips::context ctx{display.now(), true, display.board(), latest, {}};
            check_glass(display, ctx, search_fixes_);
            check_last_drive(display, ctx, search_fixes_);
            for (const finding& now : latest.findings()) {
                if (now.rule == each.rule && now.message != each.message) {
                    each.message = "at the end, " + now.message;
                    each.fix = now.fix;
                }
            }
        }
    }
}

} // namespace lcdvp
