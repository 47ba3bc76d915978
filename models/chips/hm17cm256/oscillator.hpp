#pragma once

// The oscillator, and the line rate that is divided from it (section 21, DC Characteristics).

#include "chips/hm17cm256/registers.hpp"

namespace lcdvp::chips::hm17cm256 {

double internal_clock_hz(const register_values& r);

/// With a resistor between OSC1 and OSC2.
double resistor_clock_hz(double ohm);

/// The clock periods in a line at the three highest duties.
int clocks_per_full_line(const register_values& r);

/// The lower duties stretch the line, to keep the frame rate in range.
int clocks_per_line(const register_values& r);

} // namespace lcdvp::chips::hm17cm256
