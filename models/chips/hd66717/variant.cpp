// The HD66717's tables: settings, rules, ratings and AC limits.

#include "chips/hd66717/chip.hpp"

#include "chips/common/ac_rows.hpp"
#include "chips/common/i2c_address.hpp"

namespace lcdvp::chips::hd66717 {
namespace {

using role = setting::role;

constexpr setting own_settings[] = {
    panel_capacitance_row("4nF"),
    lcd_capacitor_row("1uF"),
    bias_capacitor_row("100nF"),
    i2c_address_row<0x00, 0x7E>("0x38",
                                "The 7-bit address for instructions on i2c and serial: the pins "
                                "ID5 to ID0, followed by a 0. Data goes to the next address."),
    {key::rf, role::board, quantity(unit::ohm, 10e3, 10e6), "150k",
     "The resistor that sets the oscillator's frequency."},
    {key::external_clock, role::board, quantity(unit::hertz, 1e3, 10e6), "",
     "Frequency of an external clock on OSC1, in place of rf."},
    {key::bias, role::board, denominator(one_of("6,4")), "6",
     "The bias: 6 means 1/6. Joining the pins V2 and V3 gives 1/4."},
    {key::boost, role::board, one_of("3,2"), "3",
     "Which output of the booster is wired to VEE: the tripler's or the doubler's."},
    {key::bleeder, role::board, quantity(unit::ohm, 100, 10e6), "",
     "The resistance R of an external bias divider, with OPOFF high. The followers are then off, "
     "and the volume has no effect."},
    {key::bleeder_series, role::board, quantity(unit::ohm, 0, 10e6), "0",
     "The contrast resistor between the external divider and VEE."},
    {key::sft, role::board, one_of("0,1"), "0",
     "Level of the pin SFT. With 1, a line starts at SEG60."},
    {key::rom, role::board, one_of("A02,A03,A12,A13"), "A02",
     "The character ROM. A02 is European and A03 Japanese; A12 and A13 are the same upside down."},
    {key::rom_file, role::board, any_file(), in_words("the built-in shapes"),
     "An EPROM image of 4096 bytes with the exact character shapes."},
    {key::lines, role::drive, integer(1, most_lines), "4",
     "How many lines of characters are scanned.", "nl"},
    {key::divide, role::drive, one_of("1,4"), "1",
     "What the oscillator's frequency is divided by to give the operating clock.", "osc"},
    {key::volume, role::drive, integer(0, 15), "11",
     "The contrast step CT, which trims the LCD voltage.", "ct"},
};

constexpr const rule* own_rules[] = {&access_while_asleep,      &oscillator_not_ready,
                                     &stale_after_standby,      &annunciators_unclocked,
                                     &read_without_address,     &nibbles_out_of_step,
                                     &nibbles_not_synchronised, &follower_headroom,
                                     &bias_capacitors_missing,  &typical_part_only};
constexpr bus_kind buses[] = {bus_kind::i2c, bus_kind::serial, bus_kind::m6800, bus_kind::m6800x4};
constexpr bus_kind write_only_buses[] = {bus_kind::i2c, bus_kind::serial};
constexpr pin pins[] = {pin::reset, pin::sft, pin::exm};

// AC Characteristics, in nanoseconds. A write is held to the table for a bus that is never read, or
// from 4.5 V to the other table where that asks for less. After a read, E is held to the other
// table.
using wire::during;
using wire::interval;
constexpr during once_read = during::read_and_later_writes;

// clang-format off
constexpr ac_row<3> rows_6800[] = { //              2.4   3.0  4.5 V
    {"tCYCE", interval::cycle,       during::write, { 500,  500, 500}},
    {"tCYCE", interval::cycle,       once_read,     {1000, 1000, 500}},
    {"PWEH",  interval::clock_high,  during::write, { 200,  150, 150}},
    {"PWEH",  interval::clock_high,  once_read,     { 450,  450, 230}},
    {"tAS",   interval::rs_setup,    during::both,  {  60,   60,  40}},
    {"tAH",   interval::rs_hold,     during::write, {  20,   20,  20}},
    {"tAH",   interval::rs_hold,     during::read,  {  20,   20,  30}},
    {"tDSW",  interval::data_setup,  during::write, { 140,  140,  80}},
    {"tH",    interval::data_hold,   during::write, {  30,   30,  30}},
};
constexpr ac_row<1> rows_serial[] = {
    {"tSCYC", interval::cycle,       during::both,  {1000}, longest_serial_clock_ns},
    {"tSCH",  interval::clock_high,  during::both,  { 400}},
    {"tSCL",  interval::clock_low,   during::both,  { 400}},
    {"tCSU",  interval::cs_setup,    during::both,  {  60}},
    {"tCH",   interval::cs_hold,     during::both,  { 200}},
    {"tSISU", interval::data_setup,  during::both,  { 200}},
    {"tSIH",  interval::data_hold,   during::both,  { 200}},
};
constexpr ac_row<2> rows_i2c[] = { //               2.4   4.5 V
    {"tSCL",  interval::cycle,       during::both,  {2000, 2000}, longest_serial_clock_ns},
    {"tSCLH", interval::clock_high,  during::both,  { 500,  500}},
    {"tSCLL", interval::clock_low,   during::both,  {1000, 1000}},
    {"tBUF",  interval::bus_free,    during::both,  { 140,  100}},
    {"tSTAH", interval::start_hold,  during::both,  { 500,  500}},
    {"tSTAS", interval::start_setup, during::both,  { 500,  500}},
    {"tSTOS", interval::stop_setup,  during::both,  { 500,  500}},
    {"tSDAS", interval::data_setup,  during::both,  { 140,  100}},
    {"tSDAH", interval::data_hold,   during::both,  {   0,    0}},
};
// clang-format on

constexpr auto ac_6800 = by_column(rows_6800);
constexpr auto ac_serial = by_column(rows_serial);
constexpr auto ac_i2c = by_column(rows_i2c);

constexpr wire::ac_table ac_tables[] = {
    {bus_kind::m6800, 2.4, ac_6800[0]},    {bus_kind::m6800, 3.0, ac_6800[1]},
    {bus_kind::m6800, 4.5, ac_6800[2]},    {bus_kind::m6800x4, 2.4, ac_6800[0]},
    {bus_kind::m6800x4, 3.0, ac_6800[1]},  {bus_kind::m6800x4, 4.5, ac_6800[2]},
    {bus_kind::serial, 2.4, ac_serial[0]}, {bus_kind::i2c, 2.4, ac_i2c[0]},
    {bus_kind::i2c, 4.5, ac_i2c[1]},
};

constexpr auto coefficient_list = coefficients_in(coefficient_table);

constexpr variant describe() {
    variant v{};
    v.name = v.family = "hd66717";
    v.title = "4 lines of 12 characters, with icons and annunciators";
    v.size = {segments, annunciator_row + 1};
    v.commands = &commands;
    v.buses = buses;
    v.write_only_buses = write_only_buses;
    v.ac_tables = ac_tables;
    v.pins = pins;
    v.shortest_reset = [](double /*vdd*/) -> picoseconds { return 10ms; };
    v.needs_reset = true;
    v.own_settings = own_settings;
    v.contrast_setting = key::volume;
    v.own_rules = own_rules;
    // Absolute Maximum Ratings and DC Characteristics. Vci is checked only where it is used.
    v.rated.vdd = {2.4, 5.5, 7.0};
    v.rated.booster_output.max = 13;
    v.rated.booster_output.absolute = 15;
    v.rated.celsius = {-30, 75};
    v.coefficients = coefficient_list;
    v.typical = typical_values(coefficient_table);
    v.current_basis = basis::fitted;
    // DC Characteristics. Of the logic's 60 uA, 5 uA are leakage.
    v.spread.logic = limits_from(basis::datasheet, 1, (60 - 5) / (30 - 0.1), "IOP");
    v.spread.lcd_supply = limits_from(basis::datasheet, 1, 60.0 / 25, "IEE");
    v.spread.leakage = limits_from(basis::datasheet, 1, 5 / 0.1, "IST");
    v.spread.clock =
        limits_from(basis::datasheet, slowest_rc, 200.0 / 160, "Clock Characteristics");
    v.make = make_chip<chip, variant>;
    return v;
}

} // namespace

span<const chips::variant* const> variants() {
    static constexpr variant hd66717 = describe();
    static constexpr const chips::variant* all[] = {&hd66717};
    return all;
}

} // namespace lcdvp::chips::hd66717
