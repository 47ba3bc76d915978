#include "sweep/answer/assumptions.hpp"

#include "core/digits.hpp"
#include "core/text.hpp"
#include "sweep/probe.hpp"

#include <algorithm>

namespace lcdvp::sweep {

std::vector<assumption> open_assumptions(const point_runner& on, std::uint64_t point) {
    const chips::variant& chip = *on.common().chip;
    const settings chosen = on.settings_at(point);
    const auto is_open = [&](std::string_view name) {
        const settings::value* known = chosen.find(name);
        return known != nullptr && !known->given && !on.asked().moves(name) &&
               !on.has_parameter(name);
    };
    std::vector<assumption> open;
    const auto add_words = [&](std::string_view name, const std::string& low,
                               const std::string& high) {
        if (is_open(name)) {
            open.push_back({std::string{name}, low, high});
        }
    };
    const auto add_range = [&](std::string_view name, double low, double high) {
        if (is_open(name) && low < high) {
            const auto text = [in = chosen.find(name)->row->values.in](double value) {
                return format_quantity(to_digits(value, 2), in);
            };
            open.push_back({std::string{name}, text(low), text(high)});
        }
    };
    const auto add_guess = [&](std::string_view name) {
        const estimate guess = assumed(chosen.find(name)->number.value_or(0), "the default");
        add_range(name, guess.min, guess.max);
    };

    // One maker of STN modules gives 8 to 22 mV/C, which is taken to be of about 10 V.
    if (!chosen.given(key::glass_vop_table)) {
        add_range(key::glass_tempco, -0.0022, -0.0008);
    }
    add_guess(key::panel_capacitance);
    add_guess(key::glass_response);
    if (chosen.given(key::battery)) {
        add_guess(key::battery_capacitor);
    }
    if (!chosen.given(key::glass_v10) && !chosen.given(key::glass_v90)) {
        // Assumed: the curve may be a quarter wider or narrower than the one that suits the drive.
        const row figures = on.measure(point, values_at(on, point));
        const double width = figures[figure::glass_v90] / figures[figure::glass_v10] - 1;
        add_words(key::glass_steepness, decimal(1 + 0.75 * width, 3), decimal(1 + 1.25 * width, 3));
    }
    add_words(key::part_current, "typical", "max");
    add_words(key::part_clock, "min", "max");
    add_range(key::part_vlcd, chip.spread.vlcd.min - 1, chip.spread.vlcd.max - 1);
    for (const coefficient& each : chip.coefficients) {
        // A limit beyond a factor of two is that of the worst part, which `part_current` covers.
        const estimate guess = assumed(each.value.typical, each.value.source);
        add_range(cat("part_", each.name), std::max(each.value.min, guess.min),
                  std::min(each.value.max, guess.max));
    }
    return open;
}

} // namespace lcdvp::sweep
