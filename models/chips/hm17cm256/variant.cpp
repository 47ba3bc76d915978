// The HM17CM256's tables: settings, rules and ratings. Its bus timings are all "TBD".

#include "chips/hm17cm256/chip.hpp"

namespace lcdvp::chips::hm17cm256 {
namespace {

using role = setting::role;

constexpr setting own_settings[] = {
    panel_capacitance_row("5nF"),
    lcd_capacitor_row("1uF"),
    bias_capacitor_row("1uF"),
    {key::chip_count, role::board, one_of("1,2"), "1",
     "The number of chips. 2 adds a slave, with 82 more rows."},
    {key::spol, role::board, one_of("0,1"), "0",
     "Level of the pin SPOL. On spi3, a first bit of this level means display data."},
    {key::rf, role::board, quantity(unit::ohm, 1e3, 10e6), "",
     "An external oscillator resistor between OSC1 and OSC2."},
    {key::external_clock, role::board, quantity(unit::hertz, 0, 100e6), "",
     "Frequency of an external clock on OSC1."},
    {key::vout_external, role::board, quantity(unit::volt, 0, 50), "",
     "Voltage that the board supplies to the regulator, in place of the booster."},
    {key::vref_external, role::board, quantity(unit::volt, 0, 20),
     in_words("the internal one, 0.9 x vdd_booster"),
     "An external reference voltage for the regulator."},
    {key::glass_red, role::board, one_of("segc,sega"), "segc",
     "The output that lies under the red filter. The other one is blue, and SEGB is green."},
    {key::duty, role::drive, denominator(one_of("82,77,66,47,38,32,26,17")), "82",
     "The number of lines in a frame, of which two are the icon rows.", "ds"},
    {key::bias, role::drive, denominator(one_of("10,9,8,7,6,5")),
     in_words("9 at duty 82; follows the duty"), "The bias: 9 means 1/9.", "b"},
    {key::boost, role::drive, integer(1, 7), in_words("5 at duty 82; follows the duty"),
     "The booster's factor, which is also the regulator's gain.", "vu"},
    {key::volume, role::drive, integer(0, 127), in_words("80 at duty 82; follows the duty"),
     "The electric volume DV, which trims the LCD voltage.", "dv"},
    {key::mode, role::drive, one_of("variable,fixed,mono"), "variable",
     "The gradation: 8 levels from the palettes (variable), 8 even levels (fixed), or black and "
     "white (mono).",
     "mon,pwm"},
    {key::fast, role::drive, one_of("0,1"), "0",
     "The bit FFL. 1 gives 150 frames a second in place of 73.", "ffl"},
    {key::rf_ratio, role::drive, one_of("0.8,0.9,1.0,1.1,1.2"), "1.0",
     "Factor on the internal oscillator's resistor. A lower one gives a faster clock.", "rf"},
};

constexpr const rule* own_rules[] = {
    &access_too_wide,      &upper_byte_ignored,
    &ends_before_start,    &window_without_increment,
    &acl_recovery,         &discharge_while_powered,
    &wrong_clock_source,   &slave_left_on,
    &slave_differs,        &acl_on_slave,
    &master_only,          &both_chips_read,
    &excs_without_slave,   &volume_held,
    &slave_clock_too_fast, &address_order,
    &direct_voltage,
};

constexpr bus_kind buses[] = {bus_kind::i8080,    bus_kind::m6800, bus_kind::i8080x16,
                              bus_kind::m6800x16, bus_kind::spi4,  bus_kind::spi3};
constexpr bus_kind write_only_buses[] = {bus_kind::spi4, bus_kind::spi3};
constexpr pin pins[] = {pin::reset};

constexpr auto coefficient_list = coefficients_in(coefficient_table);

constexpr variant describe() {
    variant v{};
    v.name = v.family = "hm17cm256";
    v.title = "128 x 82 pixels in 256 colours; 164 rows with a slave";
    v.size = {dot_columns, rows};
    v.commands = &commands;
    v.chip_selects = 2;
    v.data_level = [](const settings& chosen, bus_kind bus) {
        return bus == bus_kind::spi3 && chosen[key::spol] == 1;
    };
    v.buses = buses;
    v.write_only_buses = write_only_buses;
    v.pins = pins;
    v.shortest_reset = [](double /*vdd*/) -> picoseconds { return 10us; }; // tRW
    v.needs_reset = true;
    v.own_settings = own_settings;
    v.contrast_setting = key::volume;
    v.own_rules = own_rules;
    // Absolute Maximum Rating, and Recommended Operating Conditions. VEE may be open, so its
    // minimum is checked only while it is used.
    v.rated.vdd = {1.7, 3.3, 4.0};
    v.rated.vdd_booster = {0, 3.3, 4.0};
    v.rated.booster_output = v.rated.vlcd = {0, 18, 20};
    v.rated.celsius = {-30, 85};
    // Sections 31 and 32.
    v.order.stopped_by = "HALT or a reset";
    v.order.off_sequence = "turn the display off, then HALT and discharge (F0 80 B4 F4 E1), let "
                           "the rail drain, remove the other supplies, and vdd last";
    v.order.logic_first = v.order.logic_last = v.order.rail_before_display = true;
    v.coefficients = coefficient_list;
    v.typical = typical_values(coefficient_table);
    v.current_basis = basis::assumed;
    v.spread.leakage = limits_from(basis::datasheet, 1, 3, "ISTB");
    v.make = make_chip<chip, variant>;
    return v;
}

} // namespace

span<const chips::variant* const> variants() {
    static constexpr variant hm17cm256 = describe();
    static constexpr const chips::variant* all[] = {&hm17cm256};
    return all;
}

std::array<glass::filter, 3> filters_of(const settings& chosen) {
    using glass::filter;
    return chosen[key::glass_red] == "sega" ? std::array{filter::red, filter::green, filter::blue}
                                            : std::array{filter::blue, filter::green, filter::red};
}

} // namespace lcdvp::chips::hm17cm256
