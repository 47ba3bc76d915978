// The pump, the regulator and the bias sources, and their rules.

#include "chips/uc1617s/chip.hpp"

#include "chips/common/rating.hpp"
#include "core/text.hpp"

namespace lcdvp::chips::uc1617s {
namespace {

// From the datasheet.
constexpr int pump_factor = 9;                             // command 7
constexpr double cv0_v[] = {6.027, 9.083, 10.079, 11.070}; // by BR: VLCD Quick Reference
constexpr double cpm_v[] = {21.00e-3, 30.82e-3, 34.14e-3, 37.41e-3};
constexpr double tempco_per_c[] = {0, -0.10e-2, -0.15e-2, -0.05e-2}; // by TC: command 5
constexpr int mtp_read_br = 0b00;                                    // command 37
constexpr int mtp_write_br = 0b10;                                   // command 38
constexpr rating supply_gap{0, 1.3, 1.6};  // VDD2 - VDD: Pin Description, Absolute Maximum Ratings
constexpr rating bias_v{0.89, 1.78};       // VD: DC Characteristics
constexpr double smallest_bias_f = 2.2e-6; // CB: Pin Description

// CB is also to be 150 times the panel. Assumed: a standard value within a tenth of that will do.
constexpr double bias_f_per_panel_f = 150 * 0.9;

// Assumed: the two bias capacitors are filled from the analog supply, and one or the other drives
// every move of a segment, up or down.
constexpr int segment_factor = 2;

// Assumed: the panel loading sets the pump's clock, in proportion to the largest panel of its
// class. The fitted coefficients are for the class after reset.
constexpr double pump_speed(int loading) {
    return largest_panel_f[loading] / largest_panel_f[2];
}

constexpr power::named_tap taps[] = {{"VLCD", {1, 0}}, {"VBIAS", {0, 1}}};

power::regulator regulator_at(const coefficients& k, int br, int pm, int tc) {
    return {true, cv0_v[br], 1, 1 + cpm_v[br] * pm / cv0_v[br], tempco_per_c[tc], k.dropout_v};
}

// The regulator cannot leave this range at 25 C, but a supply from outside can.
void check_external(double vlcd, double bias, const context& ctx) {
    if (vlcd / bias < bias_v.min || vlcd / bias > bias_v.max) {
        ctx.report(violation{rules::outside_operating_range}.about("VBIAS"), [&] {
            return advice{cat("VBIAS is ", volts(vlcd / bias), ", outside ", volts(bias_v.min),
                              " to ", volts(bias_v.max)),
                          "choose the bias ratio that suits vlcd_external"};
        });
    }
}

void check_cold(const power::regulator& regulator, double vlcd, const ratings& rated,
                const context& ctx) {
    const double coldest_v = regulator.programmed_v(rated.celsius.min);
    if (vlcd <= rated.vlcd.max && coldest_v > rated.vlcd.max) {
        ctx.report(vlcd_high_when_cold, [&] {
            return advice{cat("VLCD is ", volts(vlcd), " now, and would be ", volts(coldest_v),
                              " at ", rated.celsius.min, " C; the limit is ",
                              volts(rated.vlcd.max))};
        });
    }
}

} // namespace

power::circuit chip::supply(const conditions& board) const {
    const coefficients& k = coefficients_;
    const bool awake = state_.drive.on || state_.mtp.commanded();
    const bool pumping = awake && state_.drive.pump;
    const double speed = pump_speed(state_.drive.loading);
    const double pump_idle_a = (pump_factor - 1) * k.stage_siemens * speed * board.vdd_booster;
    const double bias = bias_ratios[state_.drive.br];

    power::circuit c;
    c.logic_v = board.vdd;
    c.analog_v = board.vdd_booster;
    c.logic_a = board.vdd * (k.static_siemens * part_.leakage_at(board.celsius) +
                             (state_.drive.on ? k.line_f * scan(board).line_hz : 0));
    c.oscillator_a = awake ? board.vdd * k.oscillator_siemens : 0;

    c.divider.followers_on = state_.drive.on;
    c.divider.bias = bias;
    c.divider.idle_a = state_.drive.on ? k.bias_sources_a : 0;
    c.divider.taps = taps;
    c.divider.highest_step_v = board.vdd_booster - k.dropout_v;
    if (awake) {
        c.divider.ohm = k.feedback_ohm;
    }

    if (board.vlcd_external) {
        c.feed_from_outside(*board.vlcd_external);
        c.divider.idle_a += pumping ? pump_idle_a : 0; // a pump that is left on runs for nothing
    } else {
        const auto& mtp = state_.mtp.control.parameters;
        c.pump = {pumping, pump_factor, board.vdd_booster, k.pump_ohm / speed, pump_idle_a, true};
        c.regulator =
            state_.mtp.writing()
                ? regulator_at(k, mtp_write_br, mtp[mtp_memory::write_pm], state_.drive.tc)
            : state_.mtp.commanded()
                ? regulator_at(k, mtp_read_br, mtp[mtp_memory::read_pm], state_.drive.tc)
                : regulator_at(k, state_.drive.br,
                               std::clamp(state_.drive.pm + state_.mtp.trim(), 0, 255),
                               state_.drive.tc);
        c.set_vlcd_gain(part_.vlcd());
        if (state_.drive.pump && !awake) {
            c.discharge_ohm = k.draining_ohm;
        }
    }

    c.outputs = {&power::six_level_scheme, rows,       columns,       1,
                 capacitances_.panel_f,    k.output_f, segment_factor};
    c.outputs.wait_for_rail = true;
    c.outputs.pays_for_shifts = false;
    // The bias capacitors count by the energy that they hold.
    c.rail_f = capacitances_.lcd_f + 2 * capacitances_.bias_f / (bias * bias);
    return c;
}

void chip::check_steady_supplies(const context& ctx) const {
    check_supply_gap(supply_gap, ctx);
}

void chip::check_rails(const power::operating_point& point, double vlcd, const context& ctx) const {
    if (!state_.drive.on || !point.fed()) {
        return;
    }
    if (const auto& regulator = point.parts().regulator) {
        check_cold(*regulator, vlcd, variant_->rated, ctx);
        check_panel(ctx);
    } else {
        check_external(vlcd, point.parts().divider.bias, ctx);
        if (state_.drive.pump) {
            ctx.report(rules::supplies_clash, [] {
                return advice{"the board supplies VLCD, and the pump is on as well",
                              "send 2C before turning the display on"};
            });
        }
    }
    check_capacitor(key::bias_capacitor, capacitances_.bias_f,
                    std::max(smallest_bias_f, bias_f_per_panel_f * capacitances_.panel_f), ctx);
    check_tracks(ctx);
}

// ITO Layout Considerations, with the drivers' highest resistance from DC Characteristics.
void chip::check_tracks(const context& ctx) const {
    const auto check = [&](std::string_view name, double track_ohm, double driver_ohm, int lines,
                           double limit_s) {
        const double line_f = capacitances_.panel_f / lines;
        const double delay_s = (track_ohm + driver_ohm) * line_f;
        if (track_ohm > 0 && delay_s >= limit_s) {
            ctx.report(violation{tracks_too_slow}.about(name), [&] {
                return advice{cat("with a ", name, " of ", with_unit(track_ohm, "ohm"),
                                  " the delay is ", with_unit(delay_s, "s"), ", and must be below ",
                                  with_unit(limit_s, "s"))};
            });
        }
    };
    check(key::com_resistance, com_track_ohm_, 2.5e3, rows, 1.8e-6);
    check(key::seg_resistance, seg_track_ohm_, 2.1e3, columns, 0.5e-6);
}

// Only the scanned rows count: the recipe for least power pairs the lightest loading with a partial
// display (command 29).
void chip::check_panel(const context& ctx) const {
    const coefficients& k = coefficients_;
    const double scanned_f = capacitances_.panel_f * state_.layout.mux_rate() / rows;
    const auto suits = [scanned_f](double limit_f) { return scanned_f <= limit_f * (1 + 1e-9); };
    const double supply_limit_f =
        std::min(k.panel_f_per_v * ctx.board.vdd_booster, largest_panel_f[3]);
    if (suits(largest_panel_f[state_.drive.loading]) && suits(supply_limit_f)) {
        return;
    }
    ctx.report(rules::panel_too_large, [&] {
        const std::string load = cat("the scanned rows have ", with_unit(scanned_f, "F"), ", and ");
        if (!suits(supply_limit_f)) {
            return advice{cat(load, "from ", volts(ctx.board.vdd_booster),
                              " the pump is meant for up to ", with_unit(supply_limit_f, "F")),
                          suits(largest_panel_f[3])
                              ? cat("raise vdd_booster to ", volts(scanned_f / k.panel_f_per_v))
                              : "scan fewer rows, or supply VLCD from outside (vlcd_external)"};
        }
        const auto needed =
            std::find_if(std::begin(largest_panel_f), std::end(largest_panel_f), suits) -
            std::begin(largest_panel_f);
        return advice{cat(load, "panel loading ", state_.drive.loading, " is meant for up to ",
                          with_unit(largest_panel_f[state_.drive.loading], "F")),
                      cat("send ", hex(0x28U | static_cast<unsigned>(needed)))};
    });
}

std::vector<command_choices> chip::contrast_commands(const conditions& /*board*/) const {
    constexpr int volumes = highest_pm + 1;
    const command_bytes first = state_.drive.pump ? command_bytes{} : command_bytes{0x2F};
    const auto volume = [first](int pm) { return followed_by(first, {0x81, pm}); };
    const auto bias_and_volume = [first](int i) {
        return followed_by(first, {0xE8 | i / volumes, 0x81, i % volumes});
    };
    return {only(first), {volumes, volume}, {4 * volumes, bias_and_volume}};
}

} // namespace lcdvp::chips::uc1617s
