#include "wire/phases.hpp"

#include <algorithm>

namespace lcdvp::wire {

namespace {

/// The minimum times that bind a host. A cycle also has to honour the holds of the one before it,
/// and an I2C read begins as a write, so only the clock's own limits go by direction.
class minima {
public:
    minima(span<const ac_limit> limits, direction way) : limits_{limits}, way_{way} {}

    /// The largest minimum of these intervals.
    template <class... Intervals>
    picoseconds operator()(Intervals... any_of) const {
        int most = 0;
        for (const ac_limit& limit : limits_) {
            const bool of_clock =
                limit.of == interval::clock_high || limit.of == interval::clock_low;
            if (((limit.of == any_of) || ...) && (!of_clock || limit.applies(way_))) {
                most = std::max(most, limit.min_ns);
            }
        }
        return 1ns * most;
    }

private:
    span<const ac_limit> limits_;
    direction way_;
};

/// The point nearest to the middle of `whole` that leaves room for both parts, if there is one.
picoseconds split(picoseconds whole, picoseconds first, picoseconds second) {
    return first + second <= whole ? std::clamp(whole / 2, first, whole - second) : whole / 2;
}

phases parallel_phases(bool strobe_is_low, const minima& least, picoseconds clock) {
    const interval active = strobe_is_low ? interval::clock_low : interval::clock_high;
    const interval idle = strobe_is_low ? interval::clock_high : interval::clock_low;
    const picoseconds hold = least(interval::data_hold, interval::rs_hold, interval::cs_hold);
    const picoseconds setup = least(interval::rs_setup, interval::cs_setup);

    const picoseconds turn =
        split(clock, std::max(least(idle), hold + setup), least(active, interval::data_setup));
    const picoseconds change = split(turn, hold, setup);
    const picoseconds release = std::min(change, std::max(hold, change / 2));
    return {turn, change, release, change, change, least(interval::cs_idle)};
}

phases spi_phases(const minima& least, picoseconds clock) {
    const picoseconds setup = least(interval::data_setup, interval::rs_setup);
    const picoseconds turn =
        split(clock, least(interval::clock_high, interval::data_hold, interval::rs_hold),
              std::max(least(interval::clock_low), setup));
    const picoseconds low = clock - turn;
    const picoseconds release = std::max(least(interval::cs_hold), turn + low / 4);
    const picoseconds select = clock - std::max(least(interval::cs_setup), low / 2);
    return {turn, turn, release, select, std::min(select, clock - setup), least(interval::cs_idle)};
}

phases i2c_phases(const minima& least, picoseconds clock) {
    const picoseconds hold = least(interval::data_hold);
    const picoseconds setup = least(interval::data_setup);
    const picoseconds start_setup = least(interval::start_setup);
    const picoseconds start_hold = least(interval::start_hold);

    const picoseconds turn = split(
        clock, std::max(least(interval::clock_low), hold + setup),
        std::max(least(interval::clock_high, interval::stop_setup), start_setup + start_hold));
    return {turn,
            split(turn, hold, setup),
            {},
            split(clock, least(interval::bus_free), start_hold),
            turn + split(clock - turn, start_setup, start_hold),
            {}};
}

} // namespace

phases phases_of(bus_kind bus, span<const ac_limit> limits, direction way, picoseconds clock) {
    const bool possible = clock_window{limits, way}.holds(clock);
    const minima least{possible ? limits : span<const ac_limit>{}, way};
    if (traits_of(bus).parallel()) {
        return parallel_phases(is_8080(bus), least, clock);
    }
    return bus == bus_kind::i2c ? i2c_phases(least, clock) : spi_phases(least, clock);
}

} // namespace lcdvp::wire
