#pragma once

#include "core/span.hpp"

#include <lcdvp/pin.hpp>

#include <string_view>

namespace lcdvp {

std::string_view name_of(pin which);

/// The pin of that name among those that a chip has. Throws lcdvp::error.
pin parse_pin(std::string_view name, span<const pin> among);

} // namespace lcdvp
