#pragma once

// What the sessions of sigrok and DSView share: a ZIP file, with INI text that describes it.

#include "stimulus/capture/capture.hpp"
#include "stimulus/capture/zip_archive.hpp"

#include <cmath>
#include <map>

namespace lcdvp::capture {

using metadata = std::map<std::string, std::string, std::less<>>;

/// Throws lcdvp::error if the member is missing or large.
std::string text_of_member(zip_archive& zip, std::string_view name);

/// The keys of the first section whose heading starts with `heading`, such as "[device".
metadata parse_metadata(std::string_view text, std::string_view heading);

/// 12 for "probe" and "probe12".
std::optional<std::uint64_t> number_after(std::string_view prefix, std::string_view text);

/// Nothing if the session gives none.
std::optional<double> stated_rate(const zip_archive& zip, std::string_view text);

/// Refuses samples that expand past the limit.
void check_total_size(const zip_archive& zip, std::uint64_t bytes);

/// The sample period. Refuses a missing rate, and a capture past the limit of time.
double period_of_session(const description& about, std::uint64_t samples);

inline picoseconds time_of_sample(std::uint64_t index, double period_ps) {
    return picoseconds{std::llrint(static_cast<double>(index) * period_ps)};
}

} // namespace lcdvp::capture
