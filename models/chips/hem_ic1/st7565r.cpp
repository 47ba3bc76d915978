// The Sitronix ST7565R (datasheet versions 1.5 and 2.0), and the ST7565P: the ST7567's commands on
// a six-level drive, with a booster that the board's capacitors set.
//
// Not modelled: a slave chip, and the indicator's drive between the pins FR and FRS.

#include "chips/common/rating.hpp"
#include "chips/hem_ic1/chip.hpp"
#include "chips/hem_ic1/tables.hpp"
#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp::chips::hem_ic1 {
namespace st7565r {
namespace {

constexpr rule boost_mismatch{
    "boost-mismatch", severity::note,
    "The booster level that F8 has set is not the one that the capacitors are wired for. That "
    "costs current.",
    "Send the level for the wiring, or set boost to what the module has."};

constexpr power::named_tap taps[] = {
    {"V0", {1, 0}}, {"V1", {1, -1}}, {"V2", {1, -2}}, {"V3", {0, 2}}, {"V4", {0, 1}}};

constexpr double lowest_vout = 6.0; // for the regulator

/// Both resets clear these.
struct own_registers {
    bool indicator = false; ///< the static indicator, which turns sleep into standby
    int blinking = 0;       ///< the indicator is dark, blinks slowly, blinks fast, or is steady
};

class st7565r_chip final : public chip {
public:
    st7565r_chip(const variant& kind, const settings& chosen, bus_kind bus)
        : chip{kind, chosen, bus}, boost_{chosen[key::boost].value_or(0)},
          high_power_{chosen[key::hpm] == 0}, external_levels_{chosen[key::external_levels] == 1},
          ra_ohm_{chosen[key::ra].value_or(0)}, rb_ohm_{chosen[key::rb].value_or(0)} {
        if (chosen.given(key::ra) != chosen.given(key::rb)) {
            throw error{cat(chosen.given(key::ra) ? "ra" : "rb",
                            ": the external divider needs both ra and rb")};
        }
        if (chosen.given(key::vout_external) && chosen.given(key::vlcd_external)) {
            throw error{
                "vout_external: it does not go with vlcd_external, which bypasses the regulator"};
        }
        if (external_levels_ && !chosen.given(key::vlcd_external)) {
            throw error{
                "external_levels: V1 to V4 from the board need its V0 too; give vlcd_external"};
        }
    }

    std::unique_ptr<chips::chip> clone() const override {
        return std::make_unique<st7565r_chip>(*this);
    }

    void power_on(const context& ctx) override {
        chip::power_on(ctx);
        own_ = {};
    }

    void set_pin(pin which, bool level, const context& ctx) override {
        chip::set_pin(which, level, ctx);
        own_ = {};
    }

    void visit(state_visitor& v) override {
        chip::visit(v);
        v.reg("indicator", "The static indicator is on", own_.indicator);
        v.reg("blinking", "The indicator is dark, slow, fast or steady", own_.blinking, 3);
    }

    scan_timing scan(const conditions& board) const override {
        scan_timing timing = chip::scan(board);
        if (const std::optional<double> hz = board.external_clock_hz) {
            timing.running = timing.running && *hz >= 1;
            timing.on = timing.on && timing.running;
            timing.line_hz = std::max(*hz, 1.0) / clocks_per_line();
        }
        return timing;
    }

    power::circuit supply(const conditions& board) const override {
        const coefficients& k = coefficients_;
        power::circuit c = circuit_up_to_rail(board);
        if (power_save() && own_.indicator) { // standby
            c.oscillator_a = board.vdd * k.oscillator_siemens;
        }
        // Assumed: each stage by which the level misses the wiring costs as much as one in use.
        if (c.pump.idle_a > 0) {
            c.pump.idle_a += mismatched_stages() * k.stage_siemens * board.vdd_booster;
        }

        const bool regulating = c.regulator && c.regulator->on;
        const double feedback_siemens = ra_ohm_ > 0  ? 1 / (ra_ohm_ + rb_ohm_)
                                        : regulating ? 1 / k.feedback_ohm
                                                     : 0;
        const double ladder_siemens =
            !c.divider.followers_on ? 0
                                    : 1 / (high_power_ ? k.high_power_ladder_ohm : k.ladder_ohm);
        const double siemens = feedback_siemens + ladder_siemens;
        c.divider.ohm = siemens > 0 ? 1 / siemens : power::unlimited;
        c.divider.followers_on = c.divider.followers_on || (external_levels_ && awake());
        c.divider.taps = taps;

        // The datasheet's graph has the time of the discharge nearly in proportion to 1 / VDD.
        if (state_.reset_low || !c.fed()) {
            c.discharge_ohm = k.discharge_ohm * 3.0 / std::max(board.vdd, lowest_supply_v);
        }
        c.rail_f =
            capacitances_.on_rail_f(span<const power::named_tap>{taps}.subspan(1), c.divider.bias);
        return c;
    }

    void check_board(const context& ctx) const override {
        if (const std::optional<double> hz = ctx.board.external_clock_hz) {
            check_rating(key::external_clock, *hz,
                         slow_clock() ? rating{17e3, 24e3} : rating{25e3, 35e3}, hertz, ctx);
        }
    }

    void check_rails(const power::operating_point& point, double vlcd,
                     const context& ctx) const override {
        if (state_.reset_low && ctx.board.vlcd_external && ctx.board.has_external_supply()) {
            ctx.report(violation{rules::supplies_clash}.about("the reset pin"), [] {
                return advice{
                    "the reset pin is held low, which discharges V0, while the board supplies it",
                    "turn vlcd_external off before the reset, and on after it"};
            });
        }
        chip::check_rails(point, vlcd, ctx);
    }

    void set_booster_level(const instruction& in) {
        const std::uint8_t sent = in.argument[0];
        state_.mode.bl = sent & 3;
        if (sent == 2 || sent > 3) {
            report_undefined("BL " + hex(sent),
                             {cat(hex(sent), "h is no booster level"),
                              "send F8 00 for x2 to x4, F8 01 for x5, or F8 03 for x6"},
                             in.ctx);
        }
    }

    void indicator_off(const instruction& /*in*/) { own_.indicator = false; }

    void indicator_on(const instruction& in) {
        own_.indicator = true;
        own_.blinking = in.argument[0] & 3;
    }

    void reset_with_indicator(const instruction& in) {
        reset(in);
        own_ = {};
    }

private:
    // The clock is 20 kHz at duty 65 and 33, and 30 kHz at the others.
    bool slow_clock() const { return strapped_duty_ == 65 || strapped_duty_ == 33; }
    int clocks_per_line() const { return strapped_duty_ == 33 ? 8 : 4; }
    double typical_frame_hz() const override {
        return (slow_clock() ? 20e3 : 30e3) / clocks_per_line() / strapped_duty_;
    }

    int mismatched_stages() const {
        const int selected = state_.mode.bl == 0   ? std::min(boost_, 4)
                             : state_.mode.bl == 1 ? 5
                                                   : 6;
        return std::abs(selected - boost_);
    }

    int boost() const override { return boost_; }
    double ratio() const override { return ra_ohm_ > 0 ? 1 + rb_ohm_ / ra_ohm_ : chip::ratio(); }
    double pump_ohm() const override { return (boost_ - 1) * coefficients_.stage_ohm; }
    std::uint8_t status(const context& ctx) const override { return status_with_busy(ctx); }
    command_bytes more_boost() const override { return {}; }
    int wanted_power_control(const conditions& board) const override {
        return power_control_for(board, external_levels_);
    }

    void check_parts(const context& ctx) const override {
        check_capacitors(capacitances_, smallest_capacitor_f, ctx);
    }

    void check_levels(const power::operating_point& point, double /*vlcd*/,
                      const context& ctx) const override {
        const power::circuit& c = point.parts();
        if (c.regulator) {
            check_rating("VOUT", c.pump.open_circuit_v(), {lowest_vout}, volts, ctx,
                         " for the regulator");
        }
        const int wanted = wanted_power_control(ctx.board);
        if ((power_control() & ~wanted) != 0) {
            ctx.report(rules::supplies_clash, [&] {
                return advice{cat("the power control is ",
                                  hex(static_cast<unsigned>(power_control())),
                                  ", which turns on a circuit whose output the board supplies"),
                              cat("send ", hex(static_cast<unsigned>(wanted)))};
            });
        } else if (state_.mode.booster && mismatched_stages() != 0) {
            ctx.report(boost_mismatch, [&] {
                return advice{cat("the booster level is ", state_.mode.bl,
                                  ", and the capacitors are wired for x", boost_),
                              cat("send F8 0", booster_level_for(boost_),
                                  ", or set boost to what the module has")};
            });
        }
    }

    int boost_;
    bool high_power_;
    bool external_levels_;
    double ra_ohm_; ///< 0 if the ratio's resistors are the chip's own
    double rb_ohm_;
    own_registers own_;
};

// clang-format off
const command_table<chip>& own_commands() {
    static const command<chip> rows[] = {
        {"11111000", "set booster",          own(&st7565r_chip::set_booster_level),    effect::drive, one_argument},
        {"10101100", "static indicator off", own(&st7565r_chip::indicator_off),        effect::drive},
        {"10101101", "static indicator on",  own(&st7565r_chip::indicator_on),         effect::drive, one_argument},
        {"11100010", "reset",                own(&st7565r_chip::reset_with_indicator), effect::drive},
        {"1111----", "test",                 &chip::enter_test,                        effect::none},
    };
    static const command_table<chip> table{rows, commands};
    return table;
}
// clang-format on

constexpr setting own_settings[] = {
    panel_capacitance_row("5nF"),
    lcd_capacitor_row("1uF"),
    bias_capacitor_row("1uF"),
    {key::duty, role::board, denominator(one_of("65,55,53,49,33")), "65",
     "The duty that the pins SEL3 to SEL1 select: 65 means 1/65."},
    column_overflow_row("wrap"),
    {key::boost, role::board, integer(2, 6), "4",
     "The booster's factor, which the wiring of its capacitors decides."},
    {key::hpm, role::board, one_of("0,1"), "1",
     "Level of the pin /HPM. 0 selects the high-power mode."},
    {key::ra, role::board, quantity(unit::ohm, 1e3, 100e6), "",
     "The resistor from VR to VSS of an external divider for the regulator."},
    {key::rb, role::board, quantity(unit::ohm, 1e3, 100e6), "",
     "The resistor from VR to V0 of that divider. The regulation ratio is then 1 + rb / ra."},
    {key::vout_external, role::board, quantity(unit::volt, 0, 50), "",
     "Voltage that the board supplies to the regulator, in place of the booster."},
    {key::external_levels, role::board, one_of("0,1"), "0",
     "1 says that the board supplies V1 to V4 as well as vlcd_external."},
    {key::external_clock, role::board, quantity(unit::hertz, 0, 1e6), "",
     "Frequency of an external clock on CL, in place of the oscillator."},
    {bias_row.name, role::drive, bias_row.values, in_words("the higher for the duty"),
     "The bias: 9 means 1/9. Duty 65 allows 9 or 7, duties 55 to 49 allow 8 or 6, and duty 33 "
     "allows 6 or 5.",
     "bs"},
    ratio_row,
    volume_row,
};

constexpr const rule* own_rules[] = {&test_mode_not_left, &volume_out_of_range, &ratio_never_sent,
                                     &boost_mismatch};
constexpr std::string_view aliases[] = {"st7565", "st7565p"};
constexpr std::string_view lookalikes[] = {"nt7534",  "nt7538",   "st7565v", "s6b1713", "ks0713",
                                           "sed1565", "s1d15605", "splc501", "aip31565"};

// Version 2.0, for 3.0 V and panels under 1.8 inches.
constexpr advised_drive advised_drives[] = {
    {9, 8.0, 9.5}, {8, 7.0, 8.5}, {7, 7.0, 8.5}, {6, 6.0, 7.5}, {5, 5.0, 6.5}};

// The fit leaves out the two rows with the booster on and the checker shown: the model predicts
// those.
using k = coefficients;
constexpr table_row revised_rows[] = {
    revised(&k::reference_v, from_datasheet(2.1, "the formula for V0")),
    revised(&k::tempco_per_c, from_datasheet(-0.05e-2, "the thermal gradient")),
    revised(&k::static_siemens, fitted(0.133e-6, "sleep, 0.4 uA at 3.0 V (version 2.0)")),
    revised(&k::oscillator_siemens, fitted(1.53e-6, "standby, 5 uA at 3.0 V")),
    revised(&k::line_f, fitted(0.693e-9, "an external supply and no dots, 16 uA")),
    revised(&k::output_f, fitted(3.9e-12, "an external supply and the checker, 19 uA")),
    {&k::ladder_ohm, "ladder_resistance", "The ladder and the followers, as a load on V0", "ohm",
     fitted(2.86e6, "the normal mode and no dots, 90 uA"),
     varies::as_lcd_supply | varies::measurably},
    {&k::high_power_ladder_ohm, "high_power_ladder_resistance", "The same in the high-power mode",
     "ohm", fitted(824e3, "the high-power mode and no dots, 128 uA"), varies::as_lcd_supply},
    revised(&k::discharge_ohm,
            fitted(7.6e3, "45 ms with 1 uF at 3.0 V, from the graph of the discharge")),
    {&k::stage_ohm, "stage_resistance", "Each pump stage's share of the output resistance", "ohm",
     assumed(3e3, "drivers pause 50 ms for each power circuit"), varies::with_clock},
};
constexpr coefficient_set own_coefficients{revised_rows,
                                           {&k::small_panel_efficiency, &k::large_panel_efficiency,
                                            &k::small_panel_f, &k::large_panel_f, &k::flying_f,
                                            &k::pump_hz, &k::followers_a, &k::vg_headroom_v}};

// The limits are the HEM-IC1's, but the parallel buses need no address hold, and below 3.3 V no
// data hold.
template <class Columns>
constexpr Columns with_own_holds(Columns lists) {
    for (std::size_t column = 0; column < lists.size(); ++column) {
        for (wire::ac_limit& limit : lists[column]) {
            if (limit.of == interval::rs_hold || (limit.of == interval::data_hold && column > 0)) {
                limit.min_ns = 0;
            }
        }
    }
    return lists;
}

constexpr auto own_6800 = with_own_holds(ac_6800);
constexpr auto own_8080 = with_own_holds(ac_8080);

constexpr wire::ac_table ac_tables[] = {
    {bus_kind::m6800, 3.3, own_6800[0]}, {bus_kind::m6800, 2.7, own_6800[1]},
    {bus_kind::m6800, 1.8, own_6800[2]}, {bus_kind::i8080, 3.3, own_8080[0]},
    {bus_kind::i8080, 2.7, own_8080[1]}, {bus_kind::i8080, 1.8, own_8080[2]},
    {bus_kind::spi4, 3.3, ac_spi[0]},    {bus_kind::spi4, 2.7, ac_spi[1]},
    {bus_kind::spi4, 1.8, ac_spi[2]},
};

variant describe() {
    variant v = hem_ic1_variant();
    v.name = "st7565r";
    v.aliases = aliases;
    v.lookalikes = lookalikes;
    v.title = "the ST7567's forerunner, with six levels and a booster of x2 to x6";
    v.commands = &own_commands();
    v.ac_tables = ac_tables;
    v.shortest_reset = v.reset_recovery = [](double vdd) -> picoseconds {
        return vdd >= 3.3 ? 1us : vdd >= 2.7 ? 2us : 3us;
    };
    v.own_settings = own_settings;
    v.highest_bl = 3;
    v.own_rules = own_rules;
    v.advised_drives = advised_drives;
    v.rated.vdd = {1.8, 3.3, 3.6};
    v.rated.vdd_booster = {2.4, 3.3, 3.6};
    v.rated.booster_output.absolute = 13.5;
    v.rated.vlcd = {4.0, 13.5, 13.5};
    v.order.off_sequence = "send AE A5 or take the reset pin low, and keep vdd on for 250 ms more";
    v.order.logic_last = v.order.drain_before_analog = false;
    v.use_coefficients(own_coefficients);
    v.spread.logic =
        limits_from(basis::fitted, 1, 1.46, "27 uA for 16 uA, with an external supply");
    v.spread.lcd_supply =
        limits_from(basis::fitted, 1, 1.42, "130 uA for 90 uA, and 193 uA for 128 uA");
    v.spread.leakage = limits_from(basis::datasheet, 1, 10, "4 uA for 0.4 uA in sleep");
    v.spread.clock = limits_from(basis::datasheet, 17.0 / 20, 24.0 / 20, "17 to 24 kHz");
    v.spread.vlcd =
        limits_from(basis::datasheet, 2.07 / 2.1, 2.13 / 2.1, "a reference of 2.07 to 2.13 V");
    v.make = make_chip<st7565r_chip, variant>;
    return v;
}

} // namespace
} // namespace st7565r

const variant& st7565r_variant() {
    static const variant made = st7565r::describe();
    return made;
}

} // namespace lcdvp::chips::hem_ic1
