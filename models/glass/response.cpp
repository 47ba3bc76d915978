#include "glass/response.hpp"

#include "glass/coefficients.hpp"

#include <algorithm>
#include <cmath>

namespace lcdvp::glass {
namespace {

/// When `holds` first changes between two times, or `to` if it does not. The search widens from
/// `step`, so its cost depends on when the change is, and not on how far away `to` is.
template <class Holds>
double first_change(const Holds& holds, double from, double to, double step) {
    const bool before = holds(from);
    double after = std::min(from + step, to);
    while (holds(after) == before) {
        if (after == to) {
            return to;
        }
        from = after;
        step *= 2;
        after = std::min(from + step, to);
    }
    for (int halvings = 0; halvings < 20; ++halvings) {
        const double middle = (from + after) / 2;
        (holds(middle) == before ? from : after) = middle;
    }
    return after;
}

} // namespace

double response_time_s(double at_25c_s, double celsius) {
    return at_25c_s * std::exp2((25 - celsius) / typical.response_doubling_k);
}

double time_constant_s(double response_s) {
    // From 10% to 90% of a step, what is left of it shrinks nine times.
    return std::max(response_s / std::log(9), 1e-9);
}

double dot_response::drive_v2(double t) const {
    const double v =
        drive_.towards_v + (drive_.from_v - drive_.towards_v) * std::exp(-t / drive_.tau_s);
    return v * v;
}

// The square of the drive is a constant and two exponentials, and the answer to each is known.
double dot_response::at(double t) const {
    const double end_v = drive_.towards_v;
    const double step_v = drive_.from_v - end_v;
    const double own_decay = std::exp(-t / tau_s_);
    const double settling = end_v * end_v + (start_v2_ - end_v * end_v) * own_decay;
    if (step_v == 0) {
        return settling;
    }
    const auto answer = [&](double decay, double decay_tau_s) {
        const double apart = 1 - tau_s_ / decay_tau_s;
        return std::abs(apart) < 1e-6 ? t / tau_s_ * own_decay : (decay - own_decay) / apart;
    };
    const double decay = std::exp(-t / drive_.tau_s);
    return settling + 2 * end_v * step_v * answer(decay, drive_.tau_s) +
           step_v * step_v * answer(decay * decay, drive_.tau_s / 2);
}

// It turns where it meets a drive that is coming towards it.
double dot_response::turning_time() const {
    if ((drive_.from_v * drive_.from_v - start_v2_) * (drive_.towards_v - drive_.from_v) >= 0) {
        return 0;
    }
    const double all_settled_s = 30 * (tau_s_ + drive_.tau_s);
    return first_change([this](double t) { return at(t) < drive_v2(t); }, 0,
                        std::min(drive_.length_s, all_settled_s), tau_s_);
}

std::array<interval, 2> dot_response::on_side(double rms_v, bool above) const {
    const double level = rms_v * std::abs(rms_v);
    const double end = drive_.length_s;
    const auto [lowest, highest] =
        std::minmax({start_v2_, drive_.from_v * drive_.from_v, drive_v2(end)});
    if (level < lowest || level > highest) {
        return {{{0, (level < lowest) == above ? end : 0}, {end, end}}};
    }
    const auto holds = [&](double t) { return (at(t) >= level) == above; };
    const auto part_of = [&](double from, double to) -> interval {
        const bool at_first = holds(from);
        const double change = at_first == holds(to) ? to : first_change(holds, from, to, tau_s_);
        return at_first ? interval{from, change} : interval{change, to};
    };
    const double turn = turning_time();
    return {part_of(0, turn), part_of(turn, end)};
}

} // namespace lcdvp::glass
