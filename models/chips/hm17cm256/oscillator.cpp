#include "chips/hm17cm256/oscillator.hpp"

#include "chips/common/rc_oscillator.hpp"

namespace lcdvp::chips::hm17cm256 {
namespace {

struct mode_clock {
    double normal_hz;
    double fast_hz;
    int clocks_per_line;
};

// By `display_mode`.
constexpr mode_clock mode_clocks[] = {{372e3, 762.6e3, 62}, {84e3, 172.2e3, 14}, {12e3, 24.6e3, 2}};

constexpr rc_row resistor_rows[] = {{6.2e3, 775.2e3}, {20e3, 373.9e3}, {51e3, 167.8e3},
                                    {110e3, 84.3e3},  {390e3, 25.8e3}, {820e3, 12.6e3}};

const mode_clock& clock_of(const register_values& r) {
    return mode_clocks[static_cast<int>(mode_of(r))];
}

} // namespace

// Assumed: the frequency goes as 1 / Rf.
double internal_clock_hz(const register_values& r) {
    return (r.is_set(reg::ffl) ? clock_of(r).fast_hz : clock_of(r).normal_hz) /
           rf_ratios[r[reg::rf]];
}

double resistor_clock_hz(double ohm) {
    return rc_frequency(resistor_rows, ohm);
}

int clocks_per_full_line(const register_values& r) {
    return clock_of(r).clocks_per_line;
}

// The lower duties stretch the line, to keep the frame rate in range.
double line_hz(const register_values& r, double external_hz) {
    const int stretch = r.duty() >= 66 ? 1 : r.duty() >= 26 ? 2 : 4;
    const bool external = r.is_set(reg::cks) && external_hz > 0;
    return (external ? external_hz : internal_clock_hz(r)) / (clocks_per_full_line(r) * stretch);
}

} // namespace lcdvp::chips::hm17cm256
