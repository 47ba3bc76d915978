// The booster, the bleeder with its contrast resistor, the followers, and their rules. The rail is
// Vcc - VEE, and all levels count downwards from Vcc.

#include "chips/hd66717/chip.hpp"

#include "chips/common/rating.hpp"
#include "core/text.hpp"

namespace lcdvp::chips::hd66717 {
namespace {

// From the datasheet.
constexpr double headroom_v = 0.4;           // Contrast Adjuster
constexpr double lowest_rail_v = 3.0;        // DC Characteristics
constexpr rating vci_v{1.0, 5.0};            // Booster Characteristics
constexpr rating external_hz{20e3, 350e3};   // Clock Characteristics
constexpr double input_above_vcc_v = 0.3;    // Absolute Maximum Ratings
constexpr rating bleeder_ohm{5e3, 15e3};     // Figure 34
constexpr double strong_followers_a = 40e-6; // IEE: the table at Figure 33

constexpr power::named_tap taps[] = {
    {"V1", {0, 1}}, {"V2", {0, 2}}, {"V3", {1, -2}}, {"V4", {1, -1}}, {"V5", {1, 0}}};

/// VR, in units of R (Table 13).
double contrast_resistor(int ct) {
    return 0.4 * (16 - ct);
}

/// The smaller of Vcc - V1 and V5 - VEE.
double headroom(double rail_v, int bias, int ct) {
    return rail_v * std::min(1.0, contrast_resistor(ct)) / (bias + contrast_resistor(ct));
}

std::string ohms(double value) {
    return with_unit(value, "ohm");
}

void check_booster_input(const context& ctx) {
    const double vci = ctx.board.vdd_booster;
    const double vcc = ctx.board.vdd;
    if (vci <= vcc) {
        check_rating("vdd_booster", vci, vci_v, volts, ctx);
        return;
    }
    const rule& broken =
        vci > vcc + input_above_vcc_v ? rules::over_voltage : rules::outside_operating_range;
    ctx.report(violation{broken}.about("vdd_booster"), [&] {
        return advice{cat("vdd_booster (Vci) is ", volts(vci), ", above vdd at ", volts(vcc)),
                      "keep vdd_booster at or below vdd"};
    });
}

advice explain_headroom(double rail_v, int bias, int ct) {
    const bool at_v5 = contrast_resistor(ct) < 1;
    advice words{cat(at_v5 ? "V5 - VEE" : "Vcc - V1", " is ", volts(headroom(rail_v, bias, ct)),
                     " with CT at ", ct, " and Vcc - VEE at ", volts(rail_v),
                     "; the followers need ", volts(headroom_v)),
                 "widen Vcc - VEE: no contrast step leaves enough"};
    for (int other = ct; other >= 0 && other < 16; other += at_v5 ? -1 : 1) {
        if (headroom(rail_v, bias, other) >= headroom_v) {
            words.fix = cat("set CT to ", other, ", or widen Vcc - VEE");
            break;
        }
    }
    return words;
}

} // namespace

power::circuit chip::supply(const conditions& board) const {
    const coefficients& k = coefficients_;
    const scan_timing timing = scan(board);
    const double clock_hz = operating_hz(board);
    const double ladder = bias_ + contrast_resistor(state_.reg.contrast);

    // Each reversal of a static drive takes twice the charge that the glass holds.
    const double reversals_hz = state_.reg.standby ? 2 * k.exm_hz : timing.frame_hz();
    const double annunciators_f =
        2 * k.lit_annunciator_share * capacitances_.panel_f + (annunciators + 1) * k.output_f / 2;

    power::circuit c;
    c.logic_v = board.vdd;
    c.analog_v = board.vdd_booster;
    c.logic_a = board.vdd * (k.static_siemens * part_.leakage_at(board.celsius) +
                             (state_.reg.standby ? 0 : k.timing_f * clock_hz) +
                             (timing.on ? k.display_f * clock_hz : 0) +
                             (state_.pins.reset_low ? k.pull_up_siemens : 0) +
                             (annunciators_driven() ? annunciators_f * reversals_hz : 0));
    c.oscillator_a = oscillating() ? board.vdd * k.oscillator_f * oscillator_hz(board) : 0;

    if (board.vlcd_external) {
        c.feed_from_outside(*board.vlcd_external);
    } else {
        const double pump_hz = clock_hz / k.pump_divider;
        c.pump = {state_.reg.amp && !state_.reg.standby, boost_, board.vdd_booster,
                  k.switches_ohm + power::charge_pump::resistance(boost_, k.flying_f, pump_hz),
                  (boost_ - 1) * k.stage_f * pump_hz * board.vdd_booster};
        if (!c.pump.on) {
            c.discharge_ohm = k.discharge_ohm;
        }
    }

    c.divider.followers_on = state_.reg.amp;
    c.divider.bias = bias_;
    c.divider.share = bias_ / ladder;
    c.divider.ohm = 1 / (1 / (ladder * k.bleeder_ohm) + (state_.reg.amp ? 1 / k.followers_ohm : 0));
    if (external_bleeder_ohm_) {
        c.divider.followers_on = true; // the ladder itself gives the levels
        c.divider.ohm = bias_ * *external_bleeder_ohm_ + bleeder_series_ohm_;
        c.divider.share = 1 - bleeder_series_ohm_ / c.divider.ohm;
    } else {
        c.set_vlcd_gain(std::min(part_.vlcd(), 1 / c.divider.share)); // V5 stops at VEE
    }
    c.divider.base_v = board.vdd;
    c.divider.sign = -1;
    c.divider.taps = taps;

    c.outputs = {&power::six_level_scheme, icon_row + 2, segments, 1,
                 capacitances_.panel_f,    k.output_f,   0};

    // A capacitor on a level counts by the energy that it holds at the middle contrast step. If the
    // sum followed CT, each change of contrast would make or lose energy.
    const double usual_share = bias_ / (bias_ + contrast_resistor(8));
    c.rail_f = capacitances_.lcd_f;
    for (const power::named_tap& level : taps) {
        c.rail_f += capacitances_.bias_f * std::pow(level.at.share(bias_) * usual_share, 2);
    }
    return c;
}

void chip::check_rails(const power::operating_point& point, double vlcd, const context& ctx) const {
    check_rating(ctx.board.external_clock_hz ? "external_clock" : "the clock that rf gives",
                 oscillator_hz(ctx.board), external_hz, hertz, ctx);
    if (!point.powered()) {
        return;
    }
    if (!ctx.board.vlcd_external) {
        check_booster_input(ctx);
    }
    const double rail_v = vlcd / point.parts().divider.share;
    // To the hundredth of a volt, as it is printed: the tracks drop a little of an exact 3 V.
    if (rail_v < lowest_rail_v - 0.005) {
        check_rating("Vcc - VEE", rail_v, {lowest_rail_v, variant_->rated.booster_output.max},
                     volts, ctx);
    }
    if (external_bleeder_ohm_) {
        check_rating(key::bleeder, *external_bleeder_ohm_, bleeder_ohm, ohms, ctx);
    } else if (scan(ctx.board).on) { // the reset value of CT may stand while nothing is shown
        check_followers(point, rail_v, ctx);
    }
}

void chip::check_followers(const power::operating_point& point, double rail_v,
                           const context& ctx) const {
    if (headroom(rail_v, bias_, state_.reg.contrast) < headroom_v) {
        ctx.report(follower_headroom,
                   [&] { return explain_headroom(rail_v, bias_, state_.reg.contrast); });
    }
    const double iee_a = rail_v * point.rail().load_siemens;
    if (capacitances_.bias_f == 0 && (state_.reg.lines >= 3 || iee_a < strong_followers_a)) {
        ctx.report(bias_capacitors_missing, [&] {
            return advice{cat("bias_capacitor is 0, and at a duty of 1/", state_.reg.duty(),
                              " and an IEE of ", with_unit(iee_a, "A"),
                              " the followers need capacitors")};
        });
    }
}

std::vector<command_choices> chip::contrast_commands(const conditions& /*board*/) const {
    const command_bytes first = state_.reg.amp ? command_bytes{} : command_bytes{0x1C};
    const int contrast = 0x40 | (state_.reg.sn & 4) << 2;
    return {only(first), {16, [=](int ct) { return followed_by(first, {contrast | ct}); }}};
}

} // namespace lcdvp::chips::hd66717
