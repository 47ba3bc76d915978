#pragma once

// What the first stretch of a capture tells about the rest.

#include "wire/levels.hpp"

#include <optional>
#include <vector>

namespace lcdvp::capture {

/// How the clock or the strobes of a bus run in relation to another line.
struct gating {
    bool moves = false;
    bool starts_high = false;
    std::uint64_t most_clocks_low = 0; ///< in any one stretch at that level
    std::uint64_t most_clocks_high = 0;
    std::optional<std::uint64_t> opening_clocks; ///< in the first stretch, if that ends
};

/// The clock of a serial bus, or the strobe of a parallel one's writes.
wire::line clock_of(bus_kind bus);

/// The median of the steps between times; 0 if there are none.
picoseconds median_step(const std::vector<picoseconds>& times);

class survey {
public:
    survey(span<const wire::sample> samples, bus_kind bus) : samples_{samples}, bus_{bus} {}

    gating gating_by(wire::line gate) const;

    /// Whether a line is high for the words, and never low for a whole one.
    bool is_active_high(wire::line select) const;

    wire::line_set never_defined() const;

    /// The shortest time between two changes. No sample period is longer.
    std::optional<picoseconds> shortest_step() const;

    /// The sample period, if all changes lie on a grid. Times are rounded to `tick`.
    std::optional<picoseconds> grid(picoseconds tick) const;

    /// Whether the clock's period wavers by one step of a grid, as it does in an analyser's eyes.
    bool looks_sampled(picoseconds tick) const;

    std::vector<picoseconds> changes_of(wire::line which) const;

    /// How long the clock usually stays at the level that it leaves sooner.
    picoseconds usual_phase() const;

    /// The number of samples up to and including so many clocks.
    std::size_t samples_to_clock(std::uint64_t clocks) const;

    /// Serial: the clocks before the first whole word, going by where the clock pauses. It is 0
    /// unless the pauses agree.
    std::uint64_t clocks_before_first_word() const;

    /// Whether the clock is already running at the first sample.
    bool starts_clocking() const;

private:
    std::vector<picoseconds> clocks() const;
    bool clocks_at(std::size_t index) const;

    span<const wire::sample> samples_;
    bus_kind bus_;
};

} // namespace lcdvp::capture
