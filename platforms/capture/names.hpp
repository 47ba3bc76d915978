#pragma once

// What people call the wires of a display.

#include "wire/levels.hpp"

#include <optional>
#include <string>
#include <vector>

namespace lcdvp::capture {

/// A channel's name without what does not tell its role: letter case, punctuation, marks for
/// active low, and words such as "SPI1", "Channel 3" or "LCD".
class channel_name {
public:
    explicit channel_name(std::string_view name);

    /// How well it fits a role, 0 being best.
    std::optional<int> rank_as(wire::line role) const;

    /// The same, as the name of a whole data bus.
    std::optional<int> rank_as_data_bus() const;

private:
    std::optional<int> rank_among(std::string_view usual) const;

    std::vector<std::string> words_;
    bool names_display_ = false;
};

} // namespace lcdvp::capture
