#include "wire/bus.hpp"

#include "core/text.hpp"

#include <lcdvp/error.hpp>

namespace lcdvp::wire {

std::optional<bus_kind> find_bus(std::string_view name) {
    for (std::size_t i = 0; i < std::size(bus_table); ++i) {
        if (equal_ignoring_case(name, bus_table[i].name)) {
            return static_cast<bus_kind>(i);
        }
    }
    return std::nullopt;
}

bus_kind parse_bus(std::string_view name, span<const bus_kind> among) {
    const std::optional<bus_kind> exists = find_bus(name);
    std::vector<std::string_view> known;
    for (const bus_kind bus : among) {
        if (bus == exists) {
            return bus;
        }
        known.push_back(traits_of(bus).name);
    }
    throw error{cat(exists ? "no bus " : "unknown bus ", quote(name), "; this chip has ",
                    list_of(known, "and"), exists ? "" : did_you_mean(name, known))};
}

} // namespace lcdvp::wire
