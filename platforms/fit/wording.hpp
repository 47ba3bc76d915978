#pragma once

// A calibration in words, and as a config file.

#include "fit/calibration.hpp"
#include "io/text/columns.hpp"

#include <string>
#include <vector>

namespace lcdvp::fit {

/// Each starts with a row of headings.
text_rows comparison_table(const calibration& result);
text_rows coefficient_table(const calibration& result);

/// Whether the fit is good, in one sentence.
std::string verdict(const calibration& result);

std::string config_text(const calibration& result);

} // namespace lcdvp::fit
