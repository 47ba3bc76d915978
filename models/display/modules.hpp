#pragma once

// Well-known modules: a chip on its glass, as it is sold.

#include "chips/common/variant.hpp"

namespace lcdvp {

struct known_module {
    std::string_view name;
    std::string_view title;
    std::string_view chip;
    bus_kind bus;
    /// NAME=VALUE with blanks between. They become defaults, so whatever the user gives wins.
    std::string_view settings;
    std::string_view source;
};

span<const known_module> known_modules();

/// In any letter case. Throws lcdvp::error.
const known_module& find_module(std::string_view name);

/// The module's bus, if there is a module and it has that chip. Otherwise the chip's first.
bus_kind default_bus(const chips::variant& chip, const known_module* named);

/// `chosen`, with the defaults of the module that it names, if any. Throws lcdvp::error if that
/// module has another chip.
settings with_module(const chips::variant& chip, settings chosen);

/// The settings of a module as it is usually sold, whatever the user has given.
settings usual_settings(const chips::variant& chip, const known_module& named);

} // namespace lcdvp
