#pragma once

#include "sweep/answer/best_choice_report.hpp"
#include "sweep/tally.hpp"

#include <nlohmann/json_fwd.hpp>

namespace lcdvp::sweep {

/// What `--json` writes.
nlohmann::json json_answer(const question& asked, const tally& counts,
                           const best_choice_report& leader);

/// A number where the axis has one there, and otherwise a string.
nlohmann::json value_of(const grid& points, std::size_t of_axis, std::uint64_t point);

} // namespace lcdvp::sweep
