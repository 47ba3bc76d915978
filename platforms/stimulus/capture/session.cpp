#include "stimulus/capture/session.hpp"

#include "core/digits.hpp"
#include "core/text.hpp"
#include "stimulus/capture/limits.hpp"
#include "stimulus/capture/times.hpp"

namespace lcdvp::capture {

std::string text_of_member(zip_archive& zip, std::string_view name) {
    const zip_archive::member* const found = zip.find(name);
    if (found == nullptr) {
        zip.fail(cat("the session is corrupt: the member ", quote(name), " is missing"));
    }
    return zip.read_whole(*found, limit::metadata_bytes);
}

metadata parse_metadata(std::string_view text, std::string_view heading) {
    metadata keys;
    int sections = 0;
    for (const std::string_view row : split(text, '\n')) {
        sections += starts_with(row, heading) ? 1 : 0;
        if (const auto equals = row.find('='); sections == 1 && equals != std::string_view::npos) {
            keys[std::string{trim(row.substr(0, equals))}] = trim(row.substr(equals + 1));
        }
    }
    return keys;
}

std::optional<std::uint64_t> number_after(std::string_view prefix, std::string_view text) {
    return starts_with(text, prefix) && text.size() - prefix.size() <= 18
               ? parse_digits<std::uint64_t>(text.substr(prefix.size()))
               : std::nullopt;
}

std::optional<double> stated_rate(const zip_archive& zip, std::string_view text) {
    try {
        return text.empty() || text == "0 Hz" ? std::nullopt
                                              : std::optional{parse_sample_rate(text)};
    } catch (const error& fault) {
        zip.fail(cat(fault.what(), "; give the sample rate as in --sample-rate 4MHz"));
    }
}

void check_total_size(const zip_archive& zip, std::uint64_t bytes) {
    if (bytes > limit::archive_bytes) {
        zip.fail(cat("the samples expand to ", bytes, " bytes, past the limit of ",
                     with_unit(static_cast<double>(limit::archive_bytes), "B")));
    }
}

double period_of_session(const description& about, std::uint64_t samples) {
    const double period = period_ps(about);
    if (static_cast<double>(samples) * period > static_cast<double>(time_limit.count())) {
        throw error{cat(about.file,
                        ": the capture is longer than the limit of 100 days; check --sample-rate")};
    }
    return period;
}

} // namespace lcdvp::capture
