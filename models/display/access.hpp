#pragma once

// For the project's own front ends: a display from settings that are already parsed, and the device
// behind one.

#include "display/device.hpp"

#include <lcdvp/display.hpp>

namespace lcdvp {

struct display_access {
    static display wrap(std::unique_ptr<device> made) { return display{std::move(made)}; }
    static device& unwrap(const display& lcd) { return *lcd.device_; }
};

/// Unlike the public constructor, this takes drive settings too, for a reference driver to send.
inline display make_display(const chips::variant& chip, bus_kind bus, settings chosen) {
    return display_access::wrap(std::make_unique<device>(chip, bus, std::move(chosen)));
}

/// It stays the same object for as long as the display lives, whatever is assigned to that.
inline device& device_of(display& lcd) {
    return display_access::unwrap(lcd);
}

inline const device& device_of(const display& lcd) {
    return display_access::unwrap(lcd);
}

/// From settings by name, "bus" and "allow" among them. The caller has taken the names `also_known`
/// out of `named`, so an unknown name may be a misspelling of one of those.
display make_display(std::string_view chip, const settings_map& named,
                     span<const std::string_view> also_known);

} // namespace lcdvp
