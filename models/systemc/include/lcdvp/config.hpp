#pragma once

#include <lcdvp/wiring.hpp>

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace lcdvp {

/// How a socket's addresses reach the display's bus.
struct address_map {
    /// The address bit that selects the register. The other bits are not decoded.
    unsigned rs_bit = 16;

    /// False: each byte of a payload is carried. True: only the lowest lanes of each 32-bit word
    /// are connected, so a 32-bit store is one cycle.
    bool byte_lanes = false;
};

/// What all controllers take. A field is the setting of the same name, in its base unit, and an
/// empty one keeps the chip's default. `lcdvp chips NAME` explains each.
struct controller_config : address_map {
    bus_kind bus = bus_kind::i8080;
    std::optional<double> bus_clock;

    double vdd = 3.0;
    std::optional<double> vdd_booster;
    double temperature = 25;

    std::optional<double> panel_capacitance;
    std::optional<double> glass_v10;
    std::optional<double> glass_v90;
    std::optional<double> glass_vop;

    /// Rules to silence.
    std::vector<std::string> allow;

    /// Any board setting by name, as `--set` takes it: {{"glass_area", "128x64+4+0"}}. Also "bus",
    /// "rs_bit" and "byte_lanes". These win over the fields. "allow" adds rules, with commas
    /// between.
    std::map<std::string, std::string> settings;
};

namespace detail {

/// A chip's own fields, as settings.
class named_settings {
public:
    named_settings& add(const char* name, const std::string& text);
    named_settings& add(const char* name, std::optional<double> number);

    const std::map<std::string, std::string>& all() const { return texts_; }

private:
    std::map<std::string, std::string> texts_;
};

} // namespace detail
} // namespace lcdvp
