// The master's booster, regulator and followers, and their rules (sections 22 to 31).

#include "chips/hm17cm256/chip.hpp"

#include "chips/common/rating.hpp"
#include "chips/hm17cm256/oscillator.hpp"

namespace lcdvp::chips::hm17cm256 {
namespace {

// From the datasheet.
constexpr double highest_vreg = 0.9; // of VOUT; this and the rest: Operating Conditions
constexpr double lowest_vlcd = 5.0;
constexpr double lowest_vee = 2.4;
constexpr double lowest_vdd_with_vba = 2.4;
constexpr double lowest_vref = 2.1;
constexpr double highest_vref = 3.3;

constexpr double smallest_capacitor_f = 1e-6; // CA2, section 27

constexpr power::named_tap taps[] = {
    {"VLCD", {1, 0}}, {"V1", {1, -1}}, {"V2", {1, -2}}, {"V3", {0, 2}}, {"V4", {0, 1}}};

// Assumed: the pump is clocked once in a full line.
power::charge_pump booster(const coefficients& k, const register_values& r, double clock_hz,
                           double vee) {
    const int boost = r[reg::vu] + 1;
    const double pump_hz =
        (clock_hz > 0 ? clock_hz : internal_clock_hz(r)) / clocks_per_full_line(r);
    return {clock_hz > 0 && r.is_set(reg::dcon), boost, vee,
            k.switches_ohm + power::charge_pump::resistance(boost, k.flying_f, pump_hz),
            (boost - 1) * k.stage_f * pump_hz * vee};
}

// Equations 1 and 2 of section 34-20.
power::regulator regulator(const coefficients& k, const register_values& r, double vref) {
    return {r.is_set(reg::ampon) && !r.is_set(reg::halt),
            vref,
            r[reg::vu] + 1.0,
            0.5 + 0.5 * r[reg::dv] / 127,
            0,
            k.dropout_v};
}

} // namespace

power::circuit chip::supply(const conditions& board) const {
    const coefficients& k = coefficients_;
    const register_values& r = master();
    const scan_timing timing = scan(board);
    const auto scanning = std::count_if(dies_.begin(), dies_.end(), [&](const die& each) {
        return timing.on && each.registers().shows();
    });

    power::circuit c;
    c.logic_v = board.vdd;
    c.analog_v = board.vdd_booster;
    c.logic_a = board.vdd * (die_count() * k.static_siemens * part_.leakage_at(board.celsius) +
                             static_cast<double>(scanning) * k.line_f * timing.line_hz);
    c.oscillator_a = board.vdd * k.oscillator_f * clock_hz(board);

    if (board.vlcd_external) {
        c.feed_from_outside(*board.vlcd_external);
        c.divider.followers_on = true; // the board makes V1 to V4 as well
    } else {
        if (board.vout_external) {
            c.feed_from_outside(*board.vout_external);
        } else {
            c.pump = booster(k, r, clock_hz(board), board.vdd_booster);
        }
        c.regulator =
            regulator(k, r, board.vref_external.value_or(k.reference_share * board.vdd_booster));
        // The volume divides VREG, which stops short of the VOUT that feeds it.
        c.regulator->ceiling_v =
            std::max(c.pump.open_circuit_v() - k.dropout_v, 0.0) * c.regulator->volume;
        c.set_vlcd_gain(part_.vlcd());
        // Switched off, the rails float (section 34-10).
        if (c.regulator->on) {
            c.divider.followers_on = true;
            c.divider.ohm = k.ladder_and_followers_ohm;
            c.divider.idle_a = k.reference_a;
        }
    }
    c.divider.bias = biases[r[reg::b]];
    c.divider.taps = taps;
    if (reset_low_ || r.is_set(reg::dis)) {
        c.discharge_ohm = k.discharge_ohm;
    }
    c.outputs = {&power::six_level_scheme, rows * die_count(), dot_columns, die_count(),
                 parts_.panel_f,           k.output_f};
    c.rail_f = parts_.on_rail_f(span<const power::named_tap>{taps}.subspan(1), c.divider.bias);
    return c;
}

void chip::check_board(const context& ctx) const {
    checker_.check_board(situation_on(ctx.board), ctx);
}

// The limits that hold only while a circuit is in use (Recommended Operating Conditions).
void chip::check_rails(const power::operating_point& point, double vlcd, const context& ctx) const {
    const power::circuit& c = point.parts();
    const conditions& board = ctx.board;
    const bool boosting = board_parts::needs_booster(board) && c.pump.on;
    const bool regulating = c.regulator && c.regulator->on;
    const bool uses_vba = regulating && !board.vref_external;
    const auto check = [&](const char* name, double value, const rating& rated,
                           const char* when = "") {
        check_rating(name, value, rated, volts, ctx, when);
    };

    if (point.fed() && master().shows()) {
        // An external supply counts at its pin, before the tracks have taken their share.
        check("the LCD voltage", board.vlcd_external.value_or(vlcd), {lowest_vlcd});
    }
    if (boosting || uses_vba) {
        check("vdd_booster", board.vdd_booster, {lowest_vee}, " for the power circuits");
    }
    if (uses_vba) {
        check("vdd", board.vdd, {lowest_vdd_with_vba}, " for the internal reference");
    } else if (regulating) {
        const double vref = c.regulator->reference_v;
        check("vref_external", vref, {lowest_vref, highest_vref});
        if (boosting) {
            check("vref_external", vref, {0, board.vdd_booster}, ", which is VEE");
        }
    }
    if (regulating && point.fed()) {
        // The internal reference and booster together meet this limit exactly.
        check("VREG", c.regulator->reference_v * c.regulator->ratio,
              {0, highest_vreg * c.pump.open_circuit_v()}, ", which is 0.9 x VOUT");
        check_capacitors(parts_, smallest_capacitor_f, ctx);
    }
}

std::vector<command_choices> chip::contrast_commands(const conditions& board) const {
    const int power = board.vlcd_external ? 0xB0 : board.vout_external ? 0xB8 : 0xBA;

    // Each choice starts and ends in the bank that the firmware is in.
    const auto choice = [this, power](std::vector<int> in_bank_0, std::optional<int> volume) {
        const register_values& r = master();
        std::vector<int> codes = handed_over() ? std::vector{0xF4, 0x71} : std::vector<int>{};
        if (r.nibbles[reg::ampon.at] != (power & 0x0F)) {
            in_bank_0.push_back(power);
        }
        if (!in_bank_0.empty()) {
            codes.push_back(0xF0);
            codes.insert(codes.end(), in_bank_0.begin(), in_bank_0.end());
        }
        if (volume) {
            codes.insert(codes.end(), {0xF4, 0xB0 | *volume >> 4, 0xA0 | (*volume & 0x0F)});
        }
        codes.push_back(0xF0 | r[reg::re]);
        return command_bytes(codes.begin(), codes.end());
    };
    std::vector<command_choices> groups{only(choice({}, std::nullopt))};
    const auto add_every_volume = [&](const std::vector<int>& in_bank_0) {
        groups.push_back({128, [=](int volume) { return choice(in_bank_0, volume); }});
    };

    // The lowest boost that will do costs the least, and is the furthest from the ratings.
    add_every_volume({});
    for (int vu = 1; vu <= 6; ++vu) {
        add_every_volume({0xD0 | vu});
    }
    for (int vu = 1; vu <= 6; ++vu) {
        for (int b = 0; b < static_cast<int>(std::size(biases)); ++b) {
            add_every_volume({0xD0 | vu, 0xE0 | b});
        }
    }
    return groups;
}

} // namespace lcdvp::chips::hm17cm256
