#include "stimulus/capture/spike_filter.hpp"

#include "core/text.hpp"
#include "stimulus/capture/roles.hpp"

#include <algorithm>

namespace lcdvp::capture {

picoseconds widest_spike(const survey& edges, std::optional<picoseconds> sample_period) {
    // tSP of the I2C specification's fast mode. Assumed: no chip's datasheet gives a figure.
    constexpr picoseconds suppressed = 50ns;
    return std::min(std::max(suppressed, sample_period.value_or(0ns) * 5 / 4),
                    edges.usual_phase() / 5);
}

void spike_tally::add(wire::line on, picoseconds at, picoseconds width) {
    first = count++ == 0 ? at : first;
    lines |= set_of(on);
    widest = std::max(widest, width);
}

doubt spike_tally::as_doubt(std::string_view outcome, bool spoils_decoding) const {
    return {{rules::capture_spike, count},
            {cat("the capture has ", counted(count, "spike"), count == 1 ? " of " : " of up to ",
                 widest, " on ", names_of(lines), outcome)},
            first,
            spoils_decoding};
}

void spike_filter::apply(std::vector<wire::sample>& samples, bool is_last) {
    constexpr std::size_t look_ahead = 8;
    samples.insert(samples.begin(), kept_back_.begin(), kept_back_.end());
    const std::size_t ready = samples.size() - (is_last ? 0 : std::min(samples.size(), look_ahead));
    std::size_t kept = 0;
    for (std::size_t i = 0; i < ready; ++i) {
        if (before_ && i + 1 < samples.size() && samples[i + 1].at - samples[i].at <= widest_) {
            remove_pulse(samples, i, wire::line::scl);
            remove_pulse(samples, i, wire::line::sda);
        }
        if (before_ != samples[i].wires) {
            before_ = samples[i].wires;
            samples[kept++] = samples[i];
        }
    }
    kept_back_.assign(samples.begin() + static_cast<std::ptrdiff_t>(ready), samples.end());
    samples.resize(kept);
}

// While SCL is low, SDA may do as it likes: it often bounces as one device hands it to the other.
void spike_filter::remove_pulse(std::vector<wire::sample>& samples, std::size_t start,
                                wire::line on) {
    const wire::levels before = before_.value_or(wire::levels{});
    const auto differs = [&](std::size_t i) {
        return ((samples[i].wires.high ^ before.high) & set_of(on)) != 0;
    };
    std::size_t end = start;
    while (end < samples.size() && differs(end) && samples[end].at - samples[start].at <= widest_) {
        ++end;
    }
    const picoseconds width = end < samples.size() ? samples[end].at - samples[start].at : never;
    if (width == 0ns || width > widest_) {
        return;
    }
    if (on == wire::line::scl || (samples[start].wires.high & set_of(wire::line::scl)) != 0) {
        removed_.add(on, samples[start].at, width);
    }
    for (std::size_t i = start; i < end; ++i) {
        samples[i].wires.assign(set_of(on), before);
    }
}

} // namespace lcdvp::capture
