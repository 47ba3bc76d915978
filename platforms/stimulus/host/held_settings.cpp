#include "stimulus/host/held_settings.hpp"

#include "core/text.hpp"
#include "display/registers.hpp"
#include "stimulus/host/host.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp {

held_registers registers_for(const device& display, const settings& chosen, std::string_view only) {
    // Only the reference driver knows the codes, so it programs a second chip to read them from.
    settings powered = chosen;
    powered.set("vdd", "3V");
    device pattern{display.variant(), display.wiring().bus, std::move(powered)};
    direct_host bus{pattern};
    bus.reference_driver().configure();

    std::vector<std::string_view> wanted;
    for (const settings::value& each : chosen.all()) {
        if (each.given && each.row->is == setting::role::drive &&
            (only.empty() || each.row->name == only)) {
            const std::vector<std::string_view> names = split(each.row->registers, ',');
            if (names.empty()) {
                throw error{cat("configure always cannot hold ", each.row->name, " on this chip")};
            }
            wanted.insert(wanted.end(), names.begin(), names.end());
        }
    }
    held_registers held;
    for (const std::string& name : registers_of(pattern.chip()).registers) {
        // A slave's register has "slave." in front of its name.
        if (is_one_of(std::string_view{name}.substr(name.rfind('.') + 1), wanted)) {
            held.emplace(name, peek(pattern.chip(), name, std::nullopt));
        }
    }
    return held;
}

void hold_drive_settings(device& display) {
    display.hold_registers(registers_for(display, display.settings()));
}

} // namespace lcdvp
