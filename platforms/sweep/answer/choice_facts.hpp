#pragma once

#include "sweep/answer/best_choice_report.hpp"
#include "sweep/point_runner.hpp"
#include "sweep/window.hpp"

namespace lcdvp::sweep {

/// What the best or the nearest choice costs, how much room it has, or why it is ruled out.
/// `defaults` is the worst case of the default settings.
std::vector<fact> facts_about(const point_runner& on, const worst_case& leader,
                              const worst_case& defaults, unsigned jobs);

/// "-11/+12 codes of volume: 145 to 168 meet"
fact window_fact(std::string label, const point_runner& on, const volume_window& window);

} // namespace lcdvp::sweep
