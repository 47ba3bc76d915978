#pragma once

// The lines of the answer that are there to be copied.

#include "sweep/answer/best_choice_report.hpp"
#include "sweep/point_runner.hpp"

namespace lcdvp::sweep {

/// Adds the bytes that select the drive settings of a point, and what they mean.
void add_command_bytes(std::vector<fact>& facts, const point_runner& on, std::uint64_t point);

/// The `lcdvp run` that gives the figures of a point.
fact run_line(const point_runner& on, std::uint64_t point);
fact run_line(const point_runner& on, const std::vector<assignment>& values);

} // namespace lcdvp::sweep
