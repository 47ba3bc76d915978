#pragma once

// The answer in words.

#include "sweep/answer/best_choice_report.hpp"
#include "sweep/point_runner.hpp"
#include "sweep/tally.hpp"

namespace lcdvp::sweep {

/// The leader's facts, and those that only all the rows can give.
std::vector<fact> all_facts(const question& asked, const tally& counts,
                            const best_choice_report& leader);

/// "watch.lcd on uc1617s, spi4"
std::string workload_name(const setup& common);

/// "312 of 24,832 choices meet look=good and errors=0 at all 6 corners (148,992 points)."
std::string count_summary(const question& asked, const tally& counts);

/// The leader, its facts and how many choices meet.
std::vector<fact> answer(const question& asked, const tally& counts,
                         const best_choice_report& leader);

} // namespace lcdvp::sweep
