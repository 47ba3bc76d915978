#pragma once

#include "sweep/bench.hpp"
#include "sweep/portrait.hpp"
#include "sweep/standing.hpp"

namespace lcdvp::sweep {

/// Adds what only a report shows: the glass and the current by cause at each corner, and the map of
/// the readable window.
void add_views(portrait& to, const bench& on, const standing& leader, const standing& defaults,
               unsigned jobs);

} // namespace lcdvp::sweep
