// The UC1617s's tables: settings, rules, ratings and AC limits.

#include "chips/uc1617s/chip.hpp"

#include "chips/common/ac_rows.hpp"
#include "chips/common/i2c_address.hpp"

namespace lcdvp::chips::uc1617s {
namespace {

using role = setting::role;

constexpr setting own_settings[] = {
    panel_capacitance_row("11nF"),
    lcd_capacitor_row("330nF"),
    bias_capacitor_row("2.2uF"),
    i2c_address_row<0x38, 0x3E>("0x38",
                                "The 7-bit I2C address for commands, as A3 and A2 are strapped: "
                                "0x38, 0x3A, 0x3C or 0x3E. Data goes to the next address."),
    {key::mtp, role::board, integer(0, 255), "0",
     "Content of the MTP cells at power-on. Bits 4 to 0 are added to the volume, or subtracted if "
     "bit 5 is set."},
    {key::com_resistance, role::board, quantity(unit::ohm, 0, 10e6), "0",
     "Resistance of the longest COM track: its routing, plus the row's own resistance divided by "
     "2.7."},
    {key::seg_resistance, role::board, quantity(unit::ohm, 0, 10e6), "0",
     "Resistance of the longest SEG track: its routing, plus the column's own resistance divided "
     "by 2.7."},
    {key::bias, role::drive, denominator(one_of("6,9,10,11")), "11", "The bias: 11 means 1/11.",
     "br"},
    {key::volume, role::drive, integer(0, highest_pm), "78",
     "The potentiometer PM, which trims the LCD voltage.", "pm"},
    {key::line_rate, role::drive, integer(0, 3), "0",
     "The code for 14.2, 17.3, 21.1 or 25.7 thousand lines a second. The rate is lower with two "
     "shades or fewer rows.",
     "line_rate"},
    {key::rows, role::drive, integer(fewest_rows, rows), "128",
     "How many rows are scanned, counted from the first, as a partial display.", "dst,den,partial"},
    {key::shades, role::drive, one_of("4,2"), "4",
     "The number of shades. 2 selects the black-and-white mode.", "four_shades"},
    {key::compensation, role::drive, integer(0, 3), "0",
     "The code for lowering the LCD voltage by 0, 0.10, 0.15 or 0.05% for each degree of warming.",
     "tc"},
    {key::loading, role::drive, integer(0, 3), in_words("2; 3 for a panel above 13 nF"),
     "The code that sizes the pump for a panel of up to 6, 9, 13 or 18 nF.", "loading"},
};

constexpr const rule* own_rules[] = {
    &start_up_pause, &enable_pause,        &mode_change_pause,   &stop_missing,
    &window_changed, &rows_out_of_range,   &scroll_out_of_range, &pm_out_of_range,
    &apc_reserved,   &vlcd_high_when_cold, &mtp_blocked,         &mtp_procedure,
    &mtp_wear,       &tracks_too_slow,
};
constexpr bus_kind buses[] = {bus_kind::spi4, bus_kind::spi3, bus_kind::i2c, bus_kind::i8080,
                              bus_kind::m6800};
constexpr pin pins[] = {pin::reset, pin::id, pin::tst4};

// AC Characteristics. Each row has its minimum in nanoseconds from 2.5 V, and from 1.65 V.
using wire::during;
using wire::interval;

// clang-format off
constexpr ac_row<2> rows_8080[] = {
    {"tAS80",    interval::rs_setup,    during::both,  {  0,   0}},
    {"tAH80",    interval::rs_hold,     during::both,  {  0,   0}},
    {"tCY80",    interval::cycle,       during::read,  {170, 320}},
    {"tCY80",    interval::cycle,       during::write, {130, 270}},
    {"tPWR80",   interval::clock_low,   during::read,  { 85, 160}},
    {"tPWW80",   interval::clock_low,   during::write, { 65, 135}},
    {"tHPW80",   interval::clock_high,  during::read,  { 85, 160}},
    {"tHPW80",   interval::clock_high,  during::write, { 65, 135}},
    {"tDS80",    interval::data_setup,  during::write, { 30,  60}},
    {"tDH80",    interval::data_hold,   during::write, {  0,   0}},
    {"tCSSA80",  interval::cs_setup,    during::both,  {  5,  10}},
    {"tCSH80",   interval::cs_hold,     during::both,  {  5,  10}},
};
constexpr ac_row<2> rows_6800[] = {
    {"tAS68",    interval::rs_setup,    during::both,  {  0,   0}},
    {"tAH68",    interval::rs_hold,     during::both,  {  0,   0}},
    {"tCY68",    interval::cycle,       during::read,  {170, 320}},
    {"tCY68",    interval::cycle,       during::write, {130, 270}},
    {"tPWR68",   interval::clock_high,  during::read,  { 85, 160}},
    {"tPWW68",   interval::clock_high,  during::write, { 65, 135}},
    {"tLPW68",   interval::clock_low,   during::read,  { 85, 160}},
    {"tLPW68",   interval::clock_low,   during::write, { 65, 135}},
    {"tDS68",    interval::data_setup,  during::write, { 30,  60}},
    {"tDH68",    interval::data_hold,   during::write, {  0,   0}},
    {"tCSSA68",  interval::cs_setup,    during::both,  {  5,  10}},
    {"tCSH68",   interval::cs_hold,     during::both,  {  5,  10}},
};
constexpr ac_row<2> rows_spi4[] = {
    {"tASS8",    interval::rs_setup,    during::write, {  0,   0}},
    {"tAHS8",    interval::rs_hold,     during::write, {  0,   0}},
    {"tCYS8",    interval::cycle,       during::write, { 35,  60}},
    {"tLPWS8",   interval::clock_low,   during::write, { 17,  30}},
    {"tHPWS8",   interval::clock_high,  during::write, { 17,  30}},
    {"tDSS8",    interval::data_setup,  during::write, { 15,  24}},
    {"tDHS8",    interval::data_hold,   during::write, {  5,   5}},
    {"tCYS8",    interval::cycle,       during::read,  {110, 185}},
    {"tLPWS8",   interval::clock_low,   during::read,  { 55,  92}},
    {"tHPWS8",   interval::clock_high,  during::read,  { 55,  92}},
    {"tCSSAS8",  interval::cs_setup,    during::both,  {  5,  10}},
    {"tCSHS8",   interval::cs_hold,     during::both,  {  5,  10}},
};
constexpr ac_row<2> rows_spi3[] = {
    {"tCYS9",    interval::cycle,       during::write, { 35,  60}},
    {"tLPWS9",   interval::clock_low,   during::write, { 17,  30}},
    {"tHPWS9",   interval::clock_high,  during::write, { 17,  30}},
    {"tDSS9",    interval::data_setup,  during::write, { 15,  24}},
    {"tDHS9",    interval::data_hold,   during::write, {  5,   5}},
    {"tCYS9",    interval::cycle,       during::read,  {110, 185}},
    {"tLPWS9",   interval::clock_low,   during::read,  { 55,  92}},
    {"tHPWS9",   interval::clock_high,  during::read,  { 55,  92}},
    {"tCSSAS9",  interval::cs_setup,    during::both,  {  5,  10}},
    {"tCSHS9",   interval::cs_hold,     during::both,  {  5,  10}},
};
constexpr ac_row<2> rows_i2c[] = {
    {"tCYI2C",   interval::cycle,       during::read,  {580, 750}},
    {"tCYI2C",   interval::cycle,       during::write, {275, 330}},
    {"tLPWI2C",  interval::clock_low,   during::read,  {290, 375}},
    {"tLPWI2C",  interval::clock_low,   during::write, {137, 165}},
    {"tHPWI2C",  interval::clock_high,  during::read,  {290, 375}},
    {"tHPWI2C",  interval::clock_high,  during::write, {137, 165}},
    {"tSSDAI2C", interval::data_setup,  during::both,  { 28,  55}},
    {"tHDAI2C",  interval::data_hold,   during::both,  { 11,  11}},
    {"tSSTAI2C", interval::start_setup, during::both,  { 28,  28}},
    {"tHSTAI2C", interval::start_hold,  during::both,  { 28,  60}},
    {"tSSTOI2C", interval::stop_setup,  during::both,  { 28,  28}},
    {"tBUF",     interval::bus_free,    during::both,  {165, 220}},
};
// clang-format on

constexpr auto ac_8080 = by_column(rows_8080);
constexpr auto ac_6800 = by_column(rows_6800);
constexpr auto ac_spi4 = by_column(rows_spi4);
constexpr auto ac_spi3 = by_column(rows_spi3);
constexpr auto ac_i2c = by_column(rows_i2c);

constexpr wire::ac_table ac_tables[] = {
    {bus_kind::i8080, 2.5, ac_8080[0]}, {bus_kind::i8080, 1.65, ac_8080[1]},
    {bus_kind::m6800, 2.5, ac_6800[0]}, {bus_kind::m6800, 1.65, ac_6800[1]},
    {bus_kind::spi4, 2.5, ac_spi4[0]},  {bus_kind::spi4, 1.65, ac_spi4[1]},
    {bus_kind::spi3, 2.5, ac_spi3[0]},  {bus_kind::spi3, 1.65, ac_spi3[1]},
    {bus_kind::i2c, 2.5, ac_i2c[0]},    {bus_kind::i2c, 1.65, ac_i2c[1]},
};

constexpr std::string_view aliases[] = {"uc1617"};
constexpr auto coefficient_list = coefficients_in(coefficient_table);

constexpr variant describe() {
    variant v{};
    v.name = v.family = "uc1617s";
    v.aliases = aliases;
    v.title = "128 x 128 dots in four shades";
    v.size = {columns, rows};
    v.commands = &commands;
    v.buses = buses;
    v.ac_tables = ac_tables;
    v.pins = pins;
    v.shortest_reset = [](double /*vdd*/) -> picoseconds { return 3us; };
    v.own_settings = own_settings;
    v.contrast_setting = key::volume;
    v.own_rules = own_rules;
    // Absolute Maximum Ratings and DC Characteristics. The limit of VLCD is whatever rounds to
    // 15.00 V, for one of the quick reference's own rows is 15.0004 V.
    v.rated.vdd = {1.65, 3.465, 4.0};
    v.rated.vdd_booster = {2.6, 3.465, 4.0};
    v.rated.vlcd.max = 15.004;
    v.rated.vlcd.absolute = 19.8;
    v.rated.celsius = {-30, 85};
    // Power-Down Sequence.
    v.order.stopped_by = "a reset";
    v.order.off_sequence = "send E2, wait three times 1 kohm x lcd_capacitor (1 ms with 330 nF), "
                           "and remove an external VLCD before vdd";
    v.coefficients = coefficient_list;
    v.typical = typical_values(coefficient_table);
    v.current_basis = basis::fitted;
    v.spread.logic = v.spread.lcd_supply =
        limits_from(basis::datasheet, 1, 1.5, "Power Consumption");
    v.spread.leakage = limits_from(basis::datasheet, 1, 5e-6 / 2.7 / v.typical.static_siemens,
                                   "Power Consumption: 5 uA at 2.7 V");
    v.spread.clock = limits_from(basis::datasheet, 0.9, 1.1, "DC Characteristics");
    v.spread.leakage_doubling_k =
        from_datasheet(v.spread.leakage_doubling_k.typical, "the two standby limits");
    v.make = make_chip<chip, variant>;
    return v;
}

} // namespace

span<const chips::variant* const> variants() {
    static constexpr variant uc1617s = describe();
    static constexpr const chips::variant* all[] = {&uc1617s};
    return all;
}

} // namespace lcdvp::chips::uc1617s
