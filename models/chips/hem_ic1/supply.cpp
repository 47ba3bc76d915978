// The booster, regulator and followers, and their rules.

#include "chips/hem_ic1/chip.hpp"

#include "chips/common/rating.hpp"
#include "chips/hem_ic1/tables.hpp"
#include "core/text.hpp"

namespace lcdvp::chips::hem_ic1 {
namespace {

constexpr double absolute_vg = 3.6; // section 11

constexpr power::named_tap taps[] = {
    {"V0", {1, 0}}, {"XV0", {-1, 2}}, {"VG", {0, 2}}, {"VM", {0, 1}}};

// The application note's two inequalities: one for V0, and one for XV0, which has a stage less.
double highest_v0(double vdd2, int boost, double bias, double efficiency) {
    return vdd2 * efficiency * std::min<double>(boost, (boost - 1) * bias / (bias - 2));
}

constexpr int volumes = 64;
constexpr int ratios = 8;

command_choices every_volume(const command_bytes& first) {
    return {volumes, [first](int ev) { return followed_by(first, {0x81, ev}); }};
}

command_choices every_ratio_and_volume(const command_bytes& first) {
    return {ratios * volumes, [first](int i) {
                return followed_by(first, {0x20 | i / volumes, 0x81, i % volumes});
            }};
}

} // namespace

double chip::pump_ohm() const {
    return power::charge_pump::resistance(boost(), coefficients_.flying_f, coefficients_.pump_hz);
}

// Assumed: a straight line between the application note's two panels.
double chip::booster_efficiency() const {
    const coefficients& k = coefficients_;
    const double share =
        (capacitances_.panel_f - k.small_panel_f) / (k.large_panel_f - k.small_panel_f);
    return k.small_panel_efficiency +
           (k.large_panel_efficiency - k.small_panel_efficiency) * std::clamp(share, 0.0, 1.0);
}

power::circuit chip::circuit_up_to_rail(const conditions& board) const {
    const coefficients& k = coefficients_;
    const scan_timing timing = scan(board);
    const bool running = awake();
    const bool pumping = running && state_.mode.booster;
    const bool regulating = running && state_.mode.regulator;
    const double pump_idle_a = (boost() - 1) * k.stage_siemens * board.vdd_booster;

    power::circuit c;
    c.logic_v = board.vdd;
    c.analog_v = board.vdd_booster;
    c.logic_a = board.vdd * (k.static_siemens * part_.leakage_at(board.celsius) +
                             (timing.on ? k.line_f * timing.line_hz : 0));
    c.oscillator_a = running ? board.vdd * k.oscillator_siemens : 0;

    c.divider.followers_on = running && state_.mode.follower;
    c.divider.bias = bias();
    if (running || !board.vlcd_external) {
        c.divider.ohm = k.feedback_ohm;
    }
    c.divider.idle_a =
        (regulating ? k.reference_a : 0) + (c.divider.followers_on ? k.followers_a : 0);

    if (board.vlcd_external || board.vout_external) {
        c.feed_from_outside(board.external_v());
        c.divider.idle_a += pumping ? pump_idle_a : 0; // a pump that is left on runs for nothing
    } else {
        c.pump = {pumping, boost(), board.vdd_booster, pump_ohm(), pump_idle_a};
    }
    if (!board.vlcd_external) {
        c.regulator = {regulating,     k.reference_v, ratio(), (99 + state_.access.ev) / 162.0,
                       k.tempco_per_c, k.dropout_v};
        c.set_vlcd_gain(part_.vlcd());
        // Assumed for a circuit that is merely switched off: it discharges as in power save.
        if (!c.fed()) {
            c.discharge_ohm = k.discharge_ohm;
        }
    }

    c.outputs.rows = std::max(strapped_duty_, timing.duty);
    c.outputs.columns = columns;
    c.outputs.panel_f = capacitances_.panel_f;
    c.outputs.stray_f = k.output_f;
    return c;
}

power::circuit chip::supply(const conditions& board) const {
    power::circuit c = circuit_up_to_rail(board);
    const double vg_share = 2 / c.divider.bias;
    if (c.regulator) {
        c.regulator->ceiling_v =
            highest_v0(board.vdd_booster, boost(), c.divider.bias, booster_efficiency());
    }
    c.divider.taps = taps;
    c.divider.highest_step_v = (board.vdd_booster - coefficients_.vg_headroom_v) / 2;

    // VG stays below VDD2, so it needs no pump. Its capacitor counts by the energy that it holds.
    c.outputs.scheme = &power::centred_scheme;
    c.outputs.segment_factor = 1;
    c.rail_f = capacitances_.lcd_f + capacitances_.bias_f * vg_share * vg_share;
    return c;
}

void chip::check_rails(const power::operating_point& point, double vlcd, const context& ctx) const {
    if (!point.powered()) {
        return;
    }
    check_rating("the LCD voltage", ctx.board.vlcd_external.value_or(vlcd),
                 {variant_->rated.vlcd.min}, volts, ctx);
    if (!ctx.board.vlcd_external) {
        check_parts(ctx);
    }
    check_levels(point, vlcd, ctx);
}

// The application note ends at 1.8 inches. The capacitance of that size is assumed, and may be
// twice as much.
void chip::check_parts(const context& ctx) const {
    check_capacitors(capacitances_, smallest_capacitor_f, ctx);
    if (capacitances_.panel_f > 2 * coefficients_.large_panel_f) {
        ctx.report(rules::panel_too_large, [&] {
            return advice{cat("the panel has ", with_unit(capacitances_.panel_f, "F"),
                              ", and the booster is meant for up to 1.8 inches, which is about ",
                              with_unit(coefficients_.large_panel_f, "F"))};
        });
    }
}

// Section 9, Bias Select, has the lowest; Power System Pins and the application note advise more.
chip::vg_limits chip::vg_range(double vdd2) const {
    return {1.24, 1.6, vdd2, "the analog supply", "select the other bias"};
}

void chip::check_levels(const power::operating_point& point, double vlcd,
                        const context& ctx) const {
    const double bias = point.parts().divider.bias;
    const double vg = 2 * vlcd / bias;
    const vg_limits range = vg_range(ctx.board.vdd_booster);
    const auto complain = [&](const rule& broken, std::string_view relation, double limit) {
        ctx.report(broken, [&] {
            const double bent = point.parts().divider.bias_at(vlcd);
            const std::string levels = cat(" (V0 ", volts(vlcd), ", bias 1/", bias, ')');
            return advice{
                bent > bias ? cat("VG would be ", volts(vg), levels, ", ", relation, ' ',
                                  volts(limit), "; it stops at ", volts(2 * vlcd / bent),
                                  ", which bends the bias to 1/", decimal(bent, 3))
                            : cat("VG is ", volts(vg), " and VM ", volts(vg / 2), levels,
                                  "; VG is ", relation, ' ', volts(limit)),
                range.highest_v <= range.advised_v
                    ? cat("raise vdd_booster to ", volts(variant_->rated.vdd_booster.min),
                          " or more: VG needs ", volts(range.advised_v), ", and stays below it")
                    : cat("at this bias keep V0 between ", volts(range.advised_v * bias / 2),
                          " and ", volts(std::min(range.highest_v, absolute_vg) * bias / 2),
                          ", or ", range.other_fix)};
        });
    };
    // V0 >= VDD2 (section 11) needs no check of its own: no bias then leaves VG its 1.6 V.
    // Nor does VG's absolute maximum, which is that of the supply that feeds it.
    if (vg >= range.highest_v) {
        complain(vg_out_of_range, cat("not below ", range.highest_is, " of"), range.highest_v);
    } else if (vg < range.lowest_v) {
        complain(vg_out_of_range, "below its minimum of", range.lowest_v);
    } else if (vg < range.advised_v) {
        complain(vg_low, "below the advised", range.advised_v);
    }
}

std::vector<command_bytes> chip::other_biases() const {
    return {{static_cast<std::uint8_t>(state_.mode.bs ? 0xA2 : 0xA3)}};
}

command_bytes chip::more_boost() const {
    return state_.mode.bl != 0 ? command_bytes{} : command_bytes{0xF8, 0x01};
}

std::vector<command_choices> chip::contrast_commands(const conditions& board) const {
    const int wanted = wanted_power_control(board);
    const command_bytes boost_bytes = more_boost();
    std::vector<command_bytes> biases = other_biases();
    biases.emplace(biases.begin()); // the present one comes first, and needs no byte
    std::vector<command_choices> groups;
    for (command_bytes& before : biases) {
        if (power_control() != wanted) {
            before.insert(before.begin(), static_cast<std::uint8_t>(wanted));
        }
        const auto add_groups = [&] {
            groups.insert(groups.end(),
                          {only(before), every_volume(before), every_ratio_and_volume(before)});
        };
        add_groups();
        if (!boost_bytes.empty()) {
            before.insert(before.end(), boost_bytes.begin(), boost_bytes.end());
            add_groups();
        }
    }
    return groups;
}

} // namespace lcdvp::chips::hem_ic1
