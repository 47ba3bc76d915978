#pragma once

// The answer in words.

#include "sweep/bench.hpp"
#include "sweep/portrait.hpp"
#include "sweep/tally.hpp"

namespace lcdvp::sweep {

/// `defaults` is the standing of the default settings.
std::vector<fact> facts_about(const bench& on, const standing& leader, const standing& defaults,
                              unsigned jobs);

/// "watch.lcd on uc1617s, spi4"
std::string workload_name(const setup& common);

/// "312 of 24,832 choices meet look=good and errors=0 at all 6 corners (148,992 points)."
std::string census(const question& asked, const tally& counts);

/// The leader, its facts and the census.
std::vector<fact> answer(const question& asked, const tally& counts, const portrait& leader);

} // namespace lcdvp::sweep
