#include "chips/common/variant.hpp"

#include "chips/common/part.hpp"
#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp::chips {

span<const setting> variant::part_settings() const {
    return coefficient_settings(coefficients);
}

settings variant::default_settings() const {
    return settings{{common_settings(), own_settings, part_settings()}};
}

std::array<setting_spread, 3> variant::spreads() const {
    const auto wider_side = [](std::string_view setting, const estimate& limits) {
        return setting_spread{setting, std::max(limits.max - 1, 1 - limits.min), limits.from};
    };
    return {wider_side(key::part_current, spread.logic), wider_side(key::part_clock, spread.clock),
            wider_side(key::part_vlcd, spread.vlcd)};
}

bool variant::calibrated(const settings& chosen) const {
    return std::any_of(coefficients.begin(), coefficients.end(), [&](const coefficient& each) {
        return (each.varies & varies::measurably) != 0 && measured_value(each.name, chosen);
    });
}

int variant::chip_count(const settings& chosen) const {
    return chip_selects > 1 ? chosen[key::chip_count].value() : 1;
}

geometry variant::whole_size(const settings& chosen) const {
    return {size.width, size.height * chip_count(chosen)};
}

bool variant::has_bus(bus_kind bus) const {
    return std::find(buses.begin(), buses.end(), bus) != buses.end();
}

std::string variant::relatives_with(bus_kind bus) const {
    if (family_members == nullptr || has_bus(bus)) {
        return {};
    }
    std::vector<std::string_view> names;
    for (const variant* other : family_members()) {
        if (other->has_bus(bus)) {
            names.push_back(other->name);
        }
    }
    return names.empty() ? ""
                         : cat("; for a module on ", wire::traits_of(bus).name,
                               ", try the related chip ", list_of(names));
}

bus_kind variant::parse_bus(std::string_view bus_name) const {
    try {
        return wire::parse_bus(bus_name, buses);
    } catch (const error& refusal) {
        const std::optional<bus_kind> bus = wire::find_bus(bus_name);
        throw error{refusal.what() + (bus ? relatives_with(*bus) : "")};
    }
}

wiring variant::wiring_on(bus_kind bus, const settings& chosen) const {
    const wire::bus_traits& traits = wire::traits_of(bus);
    wiring wired;
    wired.bus = parse_bus(traits.name);
    wired.clock_hz = chosen[key::bus_clock].value_or(traits.default_clock_hz);
    wired.data_level = data_level(chosen, bus);
    wired.address = static_cast<std::uint8_t>(chosen[key::i2c_address].value_or(0));
    wired.addressing = bus == bus_kind::i2c ? addressing : i2c_addressing::address_bit;
    return wired;
}

std::vector<const rule*> variant::added_rules() const {
    std::vector<const rule*> added;
    for (const rule* each : own_rules) {
        if (!is_relative() || family_members()[0]->find_rule(each->name) == nullptr) {
            added.push_back(each);
        }
    }
    return added;
}

const rule* variant::find_rule(std::string_view rule_name) const {
    for (const auto table : {common_rules(), own_rules}) {
        for (const rule* candidate : table) {
            if (equal_ignoring_case(candidate->name, rule_name)) {
                return candidate;
            }
        }
    }
    return nullptr;
}

} // namespace lcdvp::chips
