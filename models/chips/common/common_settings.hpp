#pragma once

// The settings that are not one family's own.

#include "core/settings.hpp"
#include "power/levels.hpp"

namespace lcdvp::key {

// Every chip has these.
inline constexpr setting_key<std::string> module{"module"};
inline constexpr setting_key<double> vdd{"vdd"};
inline constexpr setting_key<std::optional<double>> vdd_booster{"vdd_booster"};
inline constexpr setting_key<std::optional<double>> vlcd_external{"vlcd_external"};
inline constexpr setting_key<double> temperature{"temperature"};
inline constexpr setting_key<std::optional<double>> battery_capacity{"battery_capacity"};
inline constexpr setting_key<std::string> part_current{"part_current"};
inline constexpr setting_key<std::string> part_clock{"part_clock"};
inline constexpr setting_key<double> part_vlcd{"part_vlcd"};
inline constexpr setting_key<std::string> part_fit{"part_fit"};
inline constexpr setting_key<std::string> battery{"battery"};
inline constexpr setting_key<double> battery_capacitor{"battery_capacitor"};
inline constexpr setting_key<double> other_load{"other_load"};
inline constexpr setting_key<double> converter_efficiency{"converter_efficiency"};
inline constexpr setting_key<std::optional<double>> bus_clock{"bus_clock"};
inline constexpr setting_key<std::string> timing{"timing"};
inline constexpr setting_key<std::string> pins{"pins"};
inline constexpr setting_key<std::optional<double>> glass_v10{"glass_v10"};
inline constexpr setting_key<std::optional<double>> glass_v90{"glass_v90"};
inline constexpr setting_key<std::optional<double>> glass_vop{"glass_vop"};
inline constexpr setting_key<std::string> glass_vop_table{"glass_vop_table"};
inline constexpr setting_key<std::optional<double>> glass_steepness{"glass_steepness"};
inline constexpr setting_key<std::optional<int>> glass_duty{"glass_duty"};
inline constexpr setting_key<std::optional<double>> glass_bias{"glass_bias"};
inline constexpr setting_key<std::string> glass_like{"glass_like"};
inline constexpr setting_key<std::string> glass_looks{"glass_looks"};
inline constexpr setting_key<double> glass_tempco{"glass_tempco"};
inline constexpr setting_key<double> glass_response{"glass_response"};
inline constexpr setting_key<std::string> glass_area{"glass_area"};
inline constexpr setting_key<std::string> glass_flip{"glass_flip"};
inline constexpr setting_key<int> glass_turn{"glass_turn"};
inline constexpr setting_key<double> panel_capacitance{"panel_capacitance"};
inline constexpr setting_key<double> lcd_capacitor{"lcd_capacitor"};
inline constexpr setting_key<double> bias_capacitor{"bias_capacitor"};

// Only some chips have these.
inline constexpr setting_key<std::optional<int>> i2c_address{"i2c_address"};
inline constexpr setting_key<std::optional<int>> chip_count{"chip_count"};
inline constexpr setting_key<std::optional<double>> external_clock{"external_clock"};
inline constexpr setting_key<std::optional<double>> vout_external{"vout_external"};
inline constexpr setting_key<std::optional<double>> vref_external{"vref_external"};

} // namespace lcdvp::key

namespace lcdvp::chips {

/// The settings that every chip has.
span<const setting> common_settings();

// Rows that every chip has, with a default of its own.

constexpr setting panel_capacitance_row(std::string_view preset) {
    return {"panel_capacitance", setting::role::board, quantity(unit::farad, 0, 1e-6), preset,
            "Capacitance of the whole glass, about 1 nF for each square centimetre. 0 means that "
            "no glass is connected."};
}

constexpr setting lcd_capacitor_row(std::string_view preset) {
    return {"lcd_capacitor", setting::role::board, quantity(unit::farad, 1e-9, 1e-3), preset,
            "The capacitor on the LCD voltage."};
}

constexpr setting bias_capacitor_row(std::string_view preset) {
    return {"bias_capacitor", setting::role::board, quantity(unit::farad, 0, 1e-3), preset,
            "The capacitor on each bias level."};
}

/// The values of those three rows.
struct capacitances {
    explicit capacitances(const settings& chosen)
        : panel_f{chosen[key::panel_capacitance]}, lcd_f{chosen[key::lcd_capacitor]},
          bias_f{chosen[key::bias_capacitor]} {}

    /// What the rail sees with a capacitor on each of `levels`. Those count by the energy that they
    /// hold.
    double on_rail_f(span<const power::named_tap> levels, double bias) const {
        double farad = lcd_f;
        for (const power::named_tap& level : levels) {
            farad += bias_f * level.at.share(bias) * level.at.share(bias);
        }
        return farad;
    }

    double panel_f;
    double lcd_f;
    double bias_f;
};

} // namespace lcdvp::chips
