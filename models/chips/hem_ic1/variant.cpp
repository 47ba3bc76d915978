// The HEM-IC1's tables: settings, rules and ratings.

#include "chips/hem_ic1/chip.hpp"

#include "chips/hem_ic1/tables.hpp"

namespace lcdvp::chips::hem_ic1 {
namespace {

constexpr setting own_settings[] = {
    panel_capacitance_row("5nF"),
    lcd_capacitor_row("1uF"),
    bias_capacitor_row("1uF"),
    duty_row,
    column_overflow_row("stop"),
    bias_row,
    ratio_row,
    volume_row,
    boost_row,
};

constexpr const rule* own_rules[] = {&test_mode_not_left, &volume_out_of_range, &ratio_never_sent,
                                     &vg_out_of_range, &vg_low};
constexpr std::string_view aliases[] = {"st7567"};
constexpr bus_kind buses[] = {bus_kind::spi4, bus_kind::i8080, bus_kind::m6800};
constexpr bus_kind write_only_buses[] = {bus_kind::spi4};
constexpr pin pins[] = {pin::reset};

// The application note, Selection of Application Voltage. A bias has one range at every duty.
constexpr advised_drive advised_drives[] = {
    {9, 8.5, 9.5}, {8, 7.5, 8.5}, {7, 6.5, 7.5}, {6, 5.5, 6.5}, {5, 4.5, 5.5}};

// tRW and tR, which are equal in every table (section 14, Hardware Reset Timing).
constexpr picoseconds reset_time(double vdd) {
    return vdd >= 3.3 ? 1us : vdd >= 2.8 ? 2us : 3us;
}

constexpr coefficient_set own_coefficients{coefficient_table};

constexpr variant describe() {
    variant v{};
    v.name = v.family = "hem-ic1";
    v.aliases = aliases;
    v.family_members = variants;
    v.title = "132 x 65 dots, black and white; the Sitronix ST7567";
    v.size = {columns, ram_lines + 1};
    v.commands = &commands;
    v.buses = buses;
    v.write_only_buses = write_only_buses;
    v.ac_tables = hem_ic1_ac_tables;
    v.pins = pins;
    v.shortest_reset = v.reset_recovery = reset_time;
    v.needs_reset = true;
    v.own_settings = own_settings;
    v.contrast_setting = key::volume;
    v.ratios = {3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.5}; // section 9, Regulation Ratio
    v.own_rules = own_rules;
    v.advised_drives = advised_drives;
    // Sections 11 and 13. The 16 V is printed for V0 - XV0, which the datasheet's own advice of
    // 9.5 V would exceed, so it is taken for V0.
    v.rated.vdd = {1.7, 3.465, 3.6};
    v.rated.vdd_booster = {2.4, 3.465, 3.6};
    v.rated.vlcd.absolute = 16;
    v.rated.celsius = {-30, 85};
    // Section 10.
    v.order.stopped_by = "power save or a reset";
    v.order.off_sequence = "send AE A5 or take the reset pin low, wait 250 ms, and remove vdd no "
                           "sooner than vdd_booster";
    v.order.logic_last = v.order.drain_before_analog = true;
    v.discharge_s_per_farad = 0.25 / 3e-6; // tPOFF, with 1 uF on V0 and on VG
    v.use_coefficients(own_coefficients);
    v.current_basis = basis::fitted;
    v.spread.logic = v.spread.lcd_supply = v.spread.leakage =
        limits_from(basis::datasheet, 1, 2, "section 13");
    v.spread.clock = limits_from(basis::datasheet, 70.0 / 75, 80.0 / 75, "section 13");
    v.make = make_chip<chip, variant>;
    return v;
}

} // namespace

const variant& hem_ic1_variant() {
    static constexpr variant made = describe();
    return made;
}

span<const chips::variant* const> variants() {
    static const chips::variant* const all[] = {&hem_ic1_variant(), &st7567s_variant(),
                                                &st7567a_variant(), &st7565r_variant(),
                                                &uc1701_variant()};
    return all;
}

} // namespace lcdvp::chips::hem_ic1
