#pragma once

// The crystal follows the square of its RMS voltage with one time constant.

#include <array>

namespace lcdvp::glass {

/// The time from 10% to 90% of a change, given that time at 25 C.
double response_time_s(double at_25c_s, double celsius);

/// The time constant, given the time from 10% to 90% of a change. It is never quite zero.
double time_constant_s(double response_s);

/// An RMS voltage that is one exponential, for `length_s`.
struct ramp {
    double from_v;
    double towards_v;
    double tau_s;
    double length_s;
};

struct interval {
    double from_s;
    double to_s;
};

/// The V squared that the crystal of one dot has reached, during a ramp.
class dot_response {
public:
    dot_response(double start_v2, const ramp& drive, double tau_s)
        : start_v2_{start_v2}, drive_{drive}, tau_s_{tau_s} {}

    double at(double t) const;

    // It turns at most once, so each of these is two intervals, of which any may be empty.

    std::array<interval, 2> while_above(double rms_v) const { return on_side(rms_v, true); }
    std::array<interval, 2> while_below(double rms_v) const { return on_side(rms_v, false); }

private:
    double drive_v2(double t) const;
    double turning_time() const;
    std::array<interval, 2> on_side(double rms_v, bool above) const;

    double start_v2_;
    ramp drive_;
    double tau_s_;
};

} // namespace lcdvp::glass
