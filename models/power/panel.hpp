#pragma once

// The panel as a load. Its capacitance is charged and discharged at a steady rate, so on average it
// draws a current in proportion to the LCD voltage.

#include "core/scan.hpp"
#include "power/circuit.hpp"

namespace lcdvp::power {

/// Amperes for each volt of the LCD voltage.
struct panel_load {
    double common_siemens = 0;
    double segment_siemens = 0;
};

/// `transitions` is how often the segment outputs, all together, change level in one frame when the
/// polarity does not.
panel_load load_of(const circuit& parts, const scan_timing& scan, double transitions);

} // namespace lcdvp::power
