// The UltraChip UC1701x (datasheet revision 1.0): the ST7567's commands on a six-level drive with a
// fixed pump, and a power-on reset.
//
// Not modelled: the limits on the times in which the supplies rise and fall.

#include "chips/common/rating.hpp"
#include "chips/hem_ic1/chip.hpp"
#include "chips/hem_ic1/tables.hpp"
#include "core/text.hpp"

#include <utility>

namespace lcdvp::chips::hem_ic1 {
namespace uc1701 {
namespace {

constexpr rule bias_step_unusual{"bias-step-unusual", severity::note,
                                 "VLCD / bias is outside 0.80 to 1.32 V. The datasheet gives that "
                                 "range for VD, which seems to mean this step.",
                                 "Choose the bias that suits VLCD."};

constexpr power::named_tap taps[] = {{"VLCD", {1, 0}}, {"VBIAS", {0, 1}}};

constexpr int pump_factor = 7;
constexpr int segment_factor =
    2; // assumed, as for the UC1617s: two floating capacitors hold the step
constexpr rating bias_step{0.80, 1.32};
constexpr rating supply_gap{0, 1.2, 1.2};
constexpr double bias_f_per_panel_f = 100;

/// What FA sets. Assumed: both resets clear it.
struct advanced_control {
    bool tc = true; ///< the steeper temperature compensation
    bool column_wraps = false;
    bool page_wraps = false;
};

class uc1701_chip final : public chip {
public:
    using chip::chip;

    std::unique_ptr<chips::chip> clone() const override {
        return std::make_unique<uc1701_chip>(*this);
    }

    void power_on(const context& ctx) override {
        chip::power_on(ctx);
        control_ = {};
        draining_ = false;
        check_time_off(ctx);
    }

    void set_pin(pin which, bool level, const context& ctx) override {
        chip::set_pin(which, level, ctx);
        control_ = {};
        draining_ = false;
    }

    void visit(state_visitor& v) override {
        chip::visit(v);
        v.reg("tc", "The steeper temperature compensation", control_.tc);
        v.reg("wa1", "The column address wraps", control_.column_wraps);
        v.reg("wa0", "The page address moves on as it does", control_.page_wraps);
        v.internal("draining", draining_);
        v.internal("off_since", off_since_);
    }

    command_result write_command(std::uint8_t word, const context& ctx) override {
        const bool restarts = std::exchange(draining_, false);
        command_result result = chip::write_command(word, ctx);
        result.changes = restarts ? effect::drive : result.changes;
        return result;
    }

    power::circuit supply(const conditions& board) const override {
        power::circuit c = circuit_up_to_rail(board);
        if (c.regulator) {
            c.pump.regulates = true;
            c.regulator->tempco_per_c =
                control_.tc ? coefficients_.steep_tempco_per_c : coefficients_.tempco_per_c;
        }
        // Sleep keeps the capacitors charged. Only a reset drains them.
        if (power_save() && !draining_ && state_.mode.booster && state_.mode.regulator) {
            c.discharge_ohm = c.divider.ohm = power::unlimited;
        }
        c.divider.taps = taps;
        c.outputs.segment_factor = segment_factor;
        c.outputs.wait_for_rail = true;
        // The two bias capacitors count by the energy that they hold.
        c.rail_f =
            capacitances_.lcd_f + 2 * capacitances_.bias_f / (c.divider.bias * c.divider.bias);
        return c;
    }

    void check_steady_supplies(const context& ctx) const override {
        check_supply_gap(supply_gap, ctx);
    }

    void set_advanced_control(const instruction& in) {
        const std::uint8_t sent = in.argument[0];
        control_ = {(sent & 0x80) != 0, (sent & 2) != 0, (sent & 1) != 0};
        const unsigned meant = (sent & 0x83U) | 0x10;
        if (sent != meant) {
            report_undefined(
                "FA " + hex(sent),
                {cat("bits 6 to 2 of FA's argument must be 00100, and ", hex(sent), "h has others"),
                 cat("send FA ", hex(meant))},
                in.ctx);
        }
    }

    void set_reserved_control(const instruction& in) {
        in.ctx.report(violation{rules::test_mode}.about("FB"), [] {
            return advice{"FB sets a register that is reserved for the maker",
                          "leave out FB and its argument"};
        });
    }

    // The datasheet's table has E2 keep the power circuits on, and its way to power off has E2
    // drain the capacitors. To serve both, the chip is taken to drain until its next command.
    void reset_and_drain(const instruction& in) {
        reset(in);
        control_ = {};
        draining_ = true;
    }

private:
    void check_time_off(const context& ctx) {
        const std::optional<picoseconds> since = std::exchange(off_since_, std::nullopt);
        const picoseconds needed = variant_->order.shortest_off;
        if (!ctx.board.powered() && ctx.now > 0s) {
            off_since_ = ctx.now;
        } else if (since && ctx.now - *since < needed) {
            ctx.report(violation{rules::power_on_order}.about("the time off"), [&] {
                return advice{cat("vdd returns after ", ctx.now - *since,
                                  ", and the power-on reset needs it off for ", needed),
                              cat("leave vdd off for ", needed, " or more")};
            });
        }
    }

    int boost() const override { return pump_factor; }
    bool awake() const override { return chip::awake() && !draining_; }
    command_bytes more_boost() const override { return {}; }

    double typical_frame_hz() const override {
        return strapped_duty_ == 65   ? 77
               : strapped_duty_ == 55 ? 136
               : strapped_duty_ == 49 ? 153
                                      : 76;
    }

    // DE is 1 while the display is on.
    std::uint8_t status(const context& ctx) const override {
        return status_with_busy(ctx) ^ status_display;
    }

    // The datasheet describes only the bits. Assumed: the page moves on only as the column wraps.
    overflow column_overflow() const override {
        return !control_.column_wraps || state_.access.modify_from ? overflow::stop
               : control_.page_wraps                               ? overflow::wrap_to_next_page
                                                                   : overflow::wrap;
    }

    void check_parts(const context& ctx) const override {
        check_capacitor(key::bias_capacitor, capacitances_.bias_f,
                        bias_f_per_panel_f * capacitances_.panel_f, ctx);
        if (capacitances_.panel_f > coefficients_.large_panel_f) {
            ctx.report(rules::panel_too_large, [&] {
                return advice{cat("the panel has ", with_unit(capacitances_.panel_f, "F"),
                                  ", and the pump is meant for up to ",
                                  with_unit(coefficients_.large_panel_f, "F"))};
            });
        }
    }

    void check_levels(const power::operating_point& point, double vlcd,
                      const context& ctx) const override {
        const double bias = point.parts().divider.bias;
        if (vlcd < bias_step.min * bias || vlcd > bias_step.max * bias) {
            ctx.report(bias_step_unusual, [&] {
                return advice{cat("the bias step is ", volts(vlcd / bias), " (VLCD ", volts(vlcd),
                                  ", bias 1/", bias, ')'),
                              cat("at this bias keep VLCD between ", volts(bias_step.min * bias),
                                  " and ",
                                  volts(std::min(bias_step.max * bias, variant_->rated.vlcd.max)),
                                  ", or select the other bias")};
            });
        }
    }

    advanced_control control_;
    bool draining_ = false;
    std::optional<picoseconds> off_since_; ///< when vdd was removed
};

// clang-format off
const command_table<chip>& own_commands() {
    static const command<chip> rows[] = {
        {"11111010", "advanced control", own(&uc1701_chip::set_advanced_control), effect::drive, one_argument},
        {"11111011", "reserved control", own(&uc1701_chip::set_reserved_control), effect::none,  one_argument},
        {"11100010", "reset",            own(&uc1701_chip::reset_and_drain),      effect::drive},
        {"111111--", "test",             &chip::enter_test,                       effect::none,  one_argument},
        {"11111000", "no effect",        &chip::ignore,                           effect::none,  one_argument},
        {"10101100", "no effect",        &chip::ignore,                           effect::none},
        {"10101101", "no effect",        &chip::ignore,                           effect::none,  one_argument},
    };
    static const command_table<chip> table{rows, commands};
    return table;
}

// Each row has its minimum in nanoseconds from 2.5 V, and from 1.65 V.
constexpr ac_row<2> rows_parallel[] = {
    {"the cycle",      interval::cycle,      during::write, { 80, 160}},
    {"the low pulse",  interval::clock_low,  during::write, { 40,  80}},
    {"the high pulse", interval::clock_high, during::write, { 40,  80}},
    {"the cycle",      interval::cycle,      during::read,  {120, 240}},
    {"the low pulse",  interval::clock_low,  during::read,  { 60, 120}},
    {"the high pulse", interval::clock_high, during::read,  { 60, 120}},
    {"CD setup",       interval::rs_setup,   during::both,  {  0,   0}},
    {"CS setup",       interval::cs_setup,   during::both,  {  5,   5}},
    {"CS hold",        interval::cs_hold,    during::both,  {  5,   5}},
    {"data setup",     interval::data_setup, during::write, { 30,  60}},
    {"data hold",      interval::data_hold,  during::write, {  0,   0}},
    // The 6800 bus has all but this one.
    {"CD hold",        interval::rs_hold,    during::both,  {  5,   0}},
};
constexpr ac_row<2> rows_serial[] = {
    {"the cycle",      interval::cycle,      during::both,  { 30,  60}},
    {"the low pulse",  interval::clock_low,  during::both,  { 15,  30}},
    {"the high pulse", interval::clock_high, during::both,  { 15,  30}},
    {"CD setup",       interval::rs_setup,   during::both,  {  0,   0}},
    {"CD hold",        interval::rs_hold,    during::both,  {  0,   0}},
    {"CS setup",       interval::cs_setup,   during::both,  {  5,  10}},
    {"CS hold",        interval::cs_hold,    during::both,  {  5,  10}},
    {"data setup",     interval::data_setup, during::both,  { 12,  24}},
    {"data hold",      interval::data_hold,  during::both,  {  0,   0}},
};
// clang-format on

constexpr auto ac_parallel = by_column(rows_parallel);
constexpr auto ac_serial = by_column(rows_serial);
constexpr std::size_t rows_of_6800 = std::size(rows_parallel) - 1;

constexpr wire::ac_table ac_tables[] = {
    {bus_kind::i8080, 2.5, ac_parallel[0]},
    {bus_kind::i8080, 1.65, ac_parallel[1]},
    {bus_kind::m6800, 2.5, {ac_parallel[0].data(), rows_of_6800}},
    {bus_kind::m6800, 1.65, {ac_parallel[1].data(), rows_of_6800}},
    {bus_kind::spi4, 2.5, ac_serial[0]},
    {bus_kind::spi4, 1.65, ac_serial[1]},
};

constexpr setting own_settings[] = {
    panel_capacitance_row("5nF"),
    lcd_capacitor_row("330nF"),
    bias_capacitor_row("2.2uF"),
    {key::duty, role::board, duty_row.values, "65",
     "The duty that the pins DT2 and DT1 select: 65 means 1/65."},
    bias_row,
    {key::ratio, role::drive, one_of("3.769,4.396,5.020,5.643,6.266,6.891,7.517,8.143"),
     in_words("6.266; 4.396 at duty 33"),
     "The regulation ratio, which sets the LCD voltage coarsely.", "rr"},
    {key::volume, role::drive, volume_row.values, "32",
     "The electronic volume PM, which trims the LCD voltage.", "ev"},
    {key::compensation, role::drive, one_of("0,1"), "1",
     "The code for lowering the LCD voltage by 0.05 or 0.11% for each degree of warming.", "tc"},
};

constexpr const rule* own_rules[] = {&test_mode_not_left, &volume_out_of_range, &ratio_never_sent,
                                     &bias_step_unusual};
constexpr std::string_view aliases[] = {"uc1701x"};

using k = coefficients;
constexpr table_row revised_rows[] = {
    revised(&k::reference_v, from_datasheet(1.68, "the formula for VLCD")),
    revised(&k::tempco_per_c, from_datasheet(-0.05e-2, "FA, with TC = 0")),
    {&k::steep_tempco_per_c, "steep_tempco", "The same after reset", "/K",
     from_datasheet(-0.11e-2, "FA, with TC = 1")},
    {&k::large_panel_f, "largest_panel", "The largest panel for the pump", "F",
     from_datasheet(24e-9, "from 2.4 V")},
    revised(&k::static_siemens, assumed(0.55e-6, "sleep typically takes under 2 uA")),
    revised(&k::stage_siemens, fitted(4.83e-6, "all dots off, 190 uA at 2.7 V")),
    revised(&k::output_f, fitted(10.9e-12, "the checker of single dots, 203 uA at 2.7 V")),
    revised(&k::discharge_ohm, fitted(2e3, "the wait of 3 ms before power-off")),
};
constexpr coefficient_set own_coefficients{
    revised_rows,
    {&k::small_panel_efficiency, &k::large_panel_efficiency, &k::small_panel_f, &k::vg_headroom_v}};

variant describe() {
    variant v = hem_ic1_variant();
    v.name = "uc1701";
    v.aliases = aliases;
    v.title = "UltraChip's counterpart of the ST7565R, with a pump of x7";
    v.commands = &own_commands();
    v.ac_tables = ac_tables;
    v.shortest_reset = [](double /*vdd*/) -> picoseconds { return 3us; };
    v.reset_recovery = [](double /*vdd*/) -> picoseconds { return 6ms; };
    v.power_on_reset = 5ms;
    v.needs_reset = false;
    v.highest_bl = 0;
    v.own_settings = own_settings;
    v.ratios = {3.769, 4.396, 5.020, 5.643, 6.266, 6.891, 7.517, 8.143};
    v.own_rules = own_rules;
    v.advised_drives = {};
    v.rated.vdd = {1.65, 3.6, 4.0};
    v.rated.vdd_booster = {2.4, 3.6, 4.0};
    v.rated.vlcd = {3.9, 11.5, 13.2};
    v.order.stopped_by = "a reset";
    v.order.off_sequence = "send E2 or take the reset pin low, and wait 3 ms";
    v.order.logic_last = false;
    v.order.shortest_off = 10ms;
    v.stopped_by_reset_command = true;
    v.discharge_s_per_farad = 3e-3 / 0.5e-6; // what the advised capacitors come to at bias 1/5
    v.use_coefficients(own_coefficients);
    v.spread.logic = v.spread.lcd_supply =
        limits_from(basis::datasheet, 1, 1.6, "304 uA for 190 uA, and 325 uA for 203 uA");
    v.spread.leakage = limits_from(basis::datasheet, 1, 5 / 1.485, "5 uA in standby");
    v.spread.clock = limits_from(basis::datasheet, 0.9, 1.1, "the frame rate, within 10%");
    v.make = make_chip<uc1701_chip, variant>;
    return v;
}

} // namespace
} // namespace uc1701

const variant& uc1701_variant() {
    static const variant made = uc1701::describe();
    return made;
}

} // namespace lcdvp::chips::hem_ic1
