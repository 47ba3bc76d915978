#include "wire/ac_limits.hpp"

#include "core/text.hpp"

namespace lcdvp::wire {

span<const ac_limit> limits_for(span<const ac_table> tables, bus_kind bus, double vdd) {
    const ac_table* lowest = nullptr;
    const ac_table* best = nullptr;
    for (const ac_table& table : tables) {
        if (table.bus != bus) {
            continue;
        }
        if (lowest == nullptr || table.from_vdd < lowest->from_vdd) {
            lowest = &table;
        }
        if (table.from_vdd <= vdd && (best == nullptr || table.from_vdd > best->from_vdd)) {
            best = &table;
        }
    }
    best = best != nullptr ? best : lowest;
    return best != nullptr ? best->limits : span<const ac_limit>{};
}

clock_window::clock_window(span<const ac_limit> limits, direction way) {
    picoseconds both_phases{};
    for (const ac_limit& limit : limits) {
        if (!limit.applies(way)) {
            continue;
        }
        const picoseconds min = 1ns * limit.min_ns;
        if (limit.of == interval::cycle) {
            symbol_ = limit.symbol;
            shortest_ = min;
            longest_ = limit.max_ns != 0 ? picoseconds{1ns * limit.max_ns} : never;
        } else if (limit.of == interval::clock_high || limit.of == interval::clock_low) {
            both_phases += min;
        }
    }
    shortest_ = std::max(shortest_, both_phases);
}

const rule& clock_window::broken_by(picoseconds clock) const {
    return clock < shortest_ ? rules::bus_too_fast : rules::bus_too_slow;
}

advice clock_window::explain(picoseconds clock, double vdd) const {
    const bool fast = clock < shortest_;
    const picoseconds limit = fast ? shortest_ : longest_;
    return {cat(symbol_, " is ", clock, ", and must be at ", fast ? "least " : "most ", limit,
                " at ", volts(vdd)),
            cat("set bus_clock to ", hertz(1 / to_seconds(limit)), fast ? " or less" : " or more")};
}

} // namespace lcdvp::wire
