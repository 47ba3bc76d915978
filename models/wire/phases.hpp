#pragma once

#include "wire/ac_limits.hpp"

namespace lcdvp::wire {

/// Where a host puts its edges in one clock period, counted from the period's start. The period
/// ends with the latching edge, or on I2C with the fall of SCL. The clock is symmetric unless a
/// limit asks otherwise, and every limit is kept whenever the `clock_window` holds.
struct phases {
    picoseconds turn;    ///< the clock's other edge
    picoseconds change;  ///< data and address change
    picoseconds release; ///< the previous transfer's chip select ends
    picoseconds select;  ///< this transfer's begins; on I2C, SDA falls for a START
    picoseconds opening; ///< the first data of a transfer; on I2C, SDA falls for a repeated START
    picoseconds least_deselected; ///< a shorter gap between two transfers is left out
};

phases phases_of(bus_kind bus, span<const ac_limit> limits, direction way, picoseconds clock);

} // namespace lcdvp::wire
