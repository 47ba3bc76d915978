#pragma once

#include "wire/ac_limits.hpp"
#include "wire/receiver.hpp"

#include <array>

namespace lcdvp::wire {

/// Holds measured times against a table of AC limits. A word counts as one violation however many
/// of its times are wrong, and every symbol that was broken is named.
class ac_checker {
public:
    ac_checker(receiver& chip, picoseconds resolution) : chip_{chip}, resolution_{resolution} {}

    void set_limits(span<const ac_limit> limits, double vdd);

    /// Checks the time from `since` to `at` against its minimum.
    void at_least(interval of, direction way, picoseconds since, picoseconds at) {
        if (at - since < bound_of(of, way).proves_short) {
            report(of, way, at - since, at);
        }
    }

    void at_most(interval of, direction way, picoseconds since, picoseconds at) {
        if (at - since > bound_of(of, way).proves_long) {
            report(of, way, at - since, at);
        }
    }

    void next_word() { counted_ = false; }

    /// From now on, writes are held to the limits of a bus that is also read.
    void bus_is_read();

private:
    struct bound {
        picoseconds proves_short = picoseconds::min();
        picoseconds proves_long = never;
        const ac_limit* limit = nullptr;
    };

    static std::size_t index_of(interval of, direction way) {
        return 2 * static_cast<std::size_t>(of) + static_cast<std::size_t>(way);
    }
    const bound& bound_of(interval of, direction way) const { return bounds_[index_of(of, way)]; }

    void tighten_writes();
    void report(interval of, direction way, picoseconds measured, picoseconds at);

    receiver& chip_;
    picoseconds resolution_;
    double vdd_ = 0;
    bool counted_ = false;
    bool was_read_ = false;
    std::array<bound, 2 * interval_count> bounds_;
    /// The words of each limit's first violation, so that a bus that is too fast throughout costs
    /// no more text. Too short is at the even places, too long at the odd ones.
    std::array<advice, 4 * interval_count> told_;
};

} // namespace lcdvp::wire
