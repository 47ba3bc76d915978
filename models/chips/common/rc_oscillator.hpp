#pragma once

#include "core/span.hpp"

#include <algorithm>

namespace lcdvp::chips {

/// A row of a datasheet's table of an oscillator's frequency against its resistor.
struct rc_row {
    double ohm;
    double hz;
};

/// The rows are in the order of their resistance. The period is close to a straight line in that,
/// so the period is what is interpolated. Assumed: beyond the rows it is in proportion.
inline double rc_frequency(span<const rc_row> rows, double ohm) {
    const double within = std::clamp(ohm, rows[0].ohm, rows.end()[-1].ohm);
    const rc_row* above = std::find_if(rows.begin() + 1, rows.end(),
                                       [within](const rc_row& row) { return row.ohm >= within; });
    const rc_row& below = above[-1];
    const double share = (within - below.ohm) / (above->ohm - below.ohm);
    return within / ohm / ((1 - share) / below.hz + share / above->hz);
}

} // namespace lcdvp::chips
