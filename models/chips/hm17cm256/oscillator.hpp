#pragma once

// The oscillator, and the line rate that is divided from it (section 21, DC Characteristics).

#include "chips/hm17cm256/registers.hpp"

namespace lcdvp::chips::hm17cm256 {

double internal_clock_hz(const register_values& r);

/// With a resistor between OSC1 and OSC2.
double resistor_clock_hz(double ohm);

/// The clock periods in a line at the three highest duties.
int clocks_per_full_line(const register_values& r);

/// As it is while the chip scans. `external_hz` is what the board gives OSC1, or 0.
double line_hz(const register_values& r, double external_hz);

} // namespace lcdvp::chips::hm17cm256
