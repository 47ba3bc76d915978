#pragma once

#include "stimulus/driver/driver.hpp"

#include <algorithm>
#include <iterator>

namespace lcdvp::drivers {

/// A reference driver, which serves all the chips of a family.
struct family {
    span<const chips::variant* const> (*variants)();
    std::unique_ptr<driver> (*make)(firmware_bus& bus, const board_description& board);
};

/// For `family::make`.
template <class Driver>
std::unique_ptr<driver> make(firmware_bus& bus, const board_description& board) {
    return std::make_unique<Driver>(bus, board);
}

/// What a register holds to select that value: its place in the datasheet's table.
template <class Table, class Value>
int code_of(const Table& table, Value value) {
    return static_cast<int>(std::find(std::begin(table), std::end(table), value) -
                            std::begin(table));
}

// Each is defined in the file that is named after its family.
extern const family hem_ic1_family;
extern const family uc1617s_family;
extern const family hd66717_family;
extern const family hm17cm256_family;

} // namespace lcdvp::drivers
