#pragma once

// The checks that several chips make, each against the limits of its own datasheet.

#include "chips/common/context.hpp"
#include "chips/common/variant.hpp"
#include "core/text.hpp"

namespace lcdvp::chips {

/// Reports a quantity that is outside its rating. `say` puts a value in words, and `when` follows
/// the limit in the message.
void check_rating(std::string_view name, double value, const rating& rated,
                  std::string (*say)(double), const context& ctx, std::string_view when = "");

/// Reports an analog supply whose height above vdd is outside `allowed`.
void check_supply_gap(const rating& allowed, const context& ctx);

/// Reports a capacitor, by the name of its setting, that is smaller than `needed_f`.
void check_capacitor(std::string_view name, double farad, double needed_f, const context& ctx);
/// The same for both `lcd_capacitor` and `bias_capacitor`.
void check_capacitors(const capacitances& fitted, double needed_f, const context& ctx);

/// Reports a first write that comes too soon after a reset pulse.
void check_reset_recovery(picoseconds waited, picoseconds needed, const context& ctx);

} // namespace lcdvp::chips
