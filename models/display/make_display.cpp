// From settings by name to a display.

#include "display/access.hpp"

#include "core/error_context.hpp"
#include "display/catalogue.hpp"
#include "display/modules.hpp"

namespace lcdvp {
namespace {

[[noreturn]] void refuse_unknown(std::string_view name, const settings& chosen,
                                 span<const std::string_view> also_known) {
    std::vector<std::string_view> known{"bus", "allow"};
    known.insert(known.end(), also_known.begin(), also_known.end());
    for (const settings::value& each : chosen.all()) {
        if (each.row->is == setting::role::board) {
            known.push_back(each.row->name);
        }
    }
    throw error{cat("unknown setting ", quote(name), did_you_mean(name, known))};
}

const known_module* module_in(const settings_map& named) {
    for (const auto& [name, text] : named) {
        if (equal_ignoring_case(name, key::module)) {
            return &find_module(trim(text));
        }
    }
    return nullptr;
}

} // namespace

display make_display(std::string_view chip, const settings_map& named,
                     span<const std::string_view> also_known) {
    const known_module* const module = module_in(named);
    const chips::variant& kind = find_chip(chip.empty() && module != nullptr ? module->chip : chip);
    bus_kind bus = default_bus(kind, module);
    settings chosen = kind.default_settings();
    std::vector<std::string_view> allowed;
    for (const auto& each : named) {
        const std::string& name = each.first;
        const settings::value* const known = chosen.find(name);
        if (equal_ignoring_case(name, "bus")) {
            bus = with_error_context("bus", [&] { return kind.parse_bus(trim(each.second)); });
        } else if (equal_ignoring_case(name, "allow")) {
            const auto rules = split(each.second, ',');
            allowed.insert(allowed.end(), rules.begin(), rules.end());
        } else if (known == nullptr) {
            refuse_unknown(name, chosen, also_known);
        } else {
            require_board_setting(*known->row);
            chosen.set(name, each.second);
        }
    }
    if (chosen.given(key::glass_like) && !chosen.given(key::glass_vop)) {
        throw error{"glass_like: only the lcdvp command plays scripts; give the glass_vop, "
                    "glass_bias and glass_duty that its JSON lists for this one"};
    }
    if (chosen[key::pins] == "on") {
        throw error{"pins: in a platform, put a chip_pins module of <lcdvp/pins.hpp> on the wires"};
    }

    display made = make_display(kind, bus, std::move(chosen));
    for (const std::string_view rule : allowed) {
        with_error_context("allow", [&] { made.allow(rule); });
    }
    return made;
}

} // namespace lcdvp
