#pragma once

// Phrases that several lines of the answer share.

#include "sweep/worst_case.hpp"

namespace lcdvp::sweep {

/// " at temperature=60C", or nothing in a sweep without corners.
std::string at_corner(const grid& points, std::uint64_t point, std::string_view lead = " at ");

std::string percent(double share);
std::string two_places(double contrast);

/// "0.7% more power"
std::string price_of(const question& asked, const worst_case& choice, const worst_case& best);

/// "bias=6 volume=145"
std::string choice_text(const question& asked, const worst_case& choice);

} // namespace lcdvp::sweep
