#pragma once

// The HEM-IC1's rows of settings and its AC limits, from which its relatives take theirs.

#include "chips/common/ac_rows.hpp"
#include "chips/hem_ic1/variant.hpp"

namespace lcdvp::chips::hem_ic1 {

using role = setting::role;

inline constexpr setting duty_row{key::duty, role::board, denominator(one_of("65,55,49,33")), "65",
                                  "The duty that the pins SEL2 and SEL1 select: 65 means 1/65."};
inline constexpr setting bias_row{key::bias,
                                  role::drive,
                                  denominator(one_of("9,8,7,6,5")),
                                  in_words("the higher for the duty"),
                                  "The bias: 9 means 1/9. Duty 65 allows 9 or 7, duties 55 and 49 "
                                  "allow 8 or 6, and duty 33 allows 6 or 5.",
                                  "bs"};
inline constexpr setting ratio_row{key::ratio,
                                   role::drive,
                                   one_of("3.0,3.5,4.0,4.5,5.0,5.5,6.0,6.5"),
                                   in_words("5.0; 3.5 at duty 33"),
                                   "The regulation ratio, which sets the LCD voltage coarsely.",
                                   "rr"};
inline constexpr setting volume_row{key::volume,
                                    role::drive,
                                    integer(0, 63),
                                    "32",
                                    "The electronic volume EV, which trims the LCD voltage.",
                                    "ev"};
inline constexpr setting boost_row{key::boost,
                                   role::drive,
                                   one_of("4,5"),
                                   "5",
                                   "The factor by which the booster multiplies its supply.",
                                   "bl"};

constexpr setting column_overflow_row(std::string_view preset) {
    return {key::column_overflow, role::board, one_of("stop,wrap"), preset,
            "What the column address does after column 131."};
}

// The datasheet requires two capacitors, and leaves their value to the panel. Assumed: a tenth of
// the 1 uF in its examples is the least that will do. The Sitronix relatives state that figure.
inline constexpr double smallest_capacitor_f = 100e-9;

// Section 14. Each row has its minimum in nanoseconds at 3.3, 2.8 and 1.8 V.
using wire::during;
using wire::interval;

// clang-format off
inline constexpr ac_row<3> rows_6800[] = {
    {"tAW6",  interval::rs_setup,   during::both,  {  0,   0,   0}},
    {"tAH6",  interval::rs_hold,    during::both,  { 10,   0,   0}},
    {"tCYC6", interval::cycle,      during::both,  {240, 400, 640}},
    {"tEWLW", interval::clock_low,  during::write, { 80, 220, 360}},
    {"tEWHW", interval::clock_high, during::write, { 80, 180, 280}},
    {"tEWLR", interval::clock_low,  during::read,  { 80, 220, 360}},
    {"tEWHR", interval::clock_high, during::read,  {140, 180, 280}},
    {"tDS6",  interval::data_setup, during::write, { 40,  40,  80}},
    {"tDH6",  interval::data_hold,  during::write, { 10,  20,  20}},
};
inline constexpr ac_row<3> rows_8080[] = {
    {"tAW8",  interval::rs_setup,   during::both,  {  0,   0,   0}},
    {"tAH8",  interval::rs_hold,    during::both,  { 10,   0,   0}},
    {"tCYC8", interval::cycle,      during::both,  {240, 400, 640}},
    {"tCCLW", interval::clock_low,  during::write, { 80, 220, 360}},
    {"tCCHW", interval::clock_high, during::write, { 80, 180, 280}},
    {"tCCLR", interval::clock_low,  during::read,  {140, 220, 360}},
    {"tCCHR", interval::clock_high, during::read,  { 80, 180, 280}},
    {"tDS8",  interval::data_setup, during::write, { 40,  40,  80}},
    {"tDH8",  interval::data_hold,  during::write, { 20,  20,  20}},
};
inline constexpr ac_row<3> rows_spi[] = {
    {"tSCYC", interval::cycle,      during::both,  { 50, 100, 200}},
    {"tSHW",  interval::clock_high, during::both,  { 25,  50,  80}},
    {"tSLW",  interval::clock_low,  during::both,  { 25,  50,  80}},
    {"tSDS",  interval::data_setup, during::both,  { 20,  30,  60}},
    {"tSDH",  interval::data_hold,  during::both,  { 10,  20,  30}},
    {"tCSS",  interval::cs_setup,   during::both,  { 20,  30,  40}},
    {"tCSH",  interval::cs_hold,    during::both,  { 40,  60, 100}},
    // Three-wire SPI has all but these two.
    {"tSAS",  interval::rs_setup,   during::both,  { 20,  30,  60}},
    {"tSAH",  interval::rs_hold,    during::both,  { 10,  20,  30}},
};
// clang-format on

inline constexpr auto ac_6800 = by_column(rows_6800);
inline constexpr auto ac_8080 = by_column(rows_8080);
inline constexpr auto ac_spi = by_column(rows_spi);

inline constexpr wire::ac_table hem_ic1_ac_tables[] = {
    {bus_kind::m6800, 3.3, ac_6800[0]}, {bus_kind::m6800, 2.8, ac_6800[1]},
    {bus_kind::m6800, 1.8, ac_6800[2]}, {bus_kind::i8080, 3.3, ac_8080[0]},
    {bus_kind::i8080, 2.8, ac_8080[1]}, {bus_kind::i8080, 1.8, ac_8080[2]},
    {bus_kind::spi4, 3.3, ac_spi[0]},   {bus_kind::spi4, 2.8, ac_spi[1]},
    {bus_kind::spi4, 1.8, ac_spi[2]},
};

} // namespace lcdvp::chips::hem_ic1
