#include "stimulus/capture/survey.hpp"

#include <algorithm>
#include <set>

namespace lcdvp::capture {

using wire::level;
using wire::line;

namespace {

picoseconds median_of(std::vector<picoseconds> spans) {
    const auto middle = spans.begin() + static_cast<std::ptrdiff_t>(spans.size() / 2);
    std::nth_element(spans.begin(), middle, spans.end());
    return spans.empty() ? 0ns : *middle;
}

// Each longer step that fits gives the period more precisely, and so lets the next be judged.
std::optional<picoseconds> fit_grid(const std::set<picoseconds>& steps, int in_shortest,
                                    picoseconds tick) {
    const double rounding = static_cast<double>(tick.count());
    double period = static_cast<double>(steps.begin()->count()) / in_shortest;
    double slack = rounding / in_shortest;
    for (const picoseconds each : steps) {
        const auto step = static_cast<double>(each.count());
        const double count = std::round(step / period);
        if (count > 64 || rounding + count * slack > period / 2) {
            break;
        }
        if (std::abs(step - count * period) > rounding + count * slack) {
            return std::nullopt;
        }
        period = step / count;
        slack = rounding / count;
    }
    return period >= 8 * rounding ? std::optional{picoseconds{std::llround(period)}} : std::nullopt;
}

} // namespace

line clock_of(bus_kind bus) {
    if (wire::traits_of(bus).parallel()) {
        return wire::is_8080(bus) ? line::wr : line::e;
    }
    return bus == bus_kind::i2c ? line::scl : line::sck;
}

picoseconds median_step(const std::vector<picoseconds>& times) {
    std::vector<picoseconds> steps;
    for (std::size_t i = 1; i < times.size(); ++i) {
        steps.push_back(times[i] - times[i - 1]);
    }
    return median_of(std::move(steps));
}

bool survey::clocks_at(std::size_t index) const {
    const auto goes = [&](line which, level from, level to) {
        return samples_[index - 1].wires[which] == from && samples_[index].wires[which] == to;
    };
    if (!wire::traits_of(bus_).parallel()) {
        return goes(clock_of(bus_), level::low, level::high);
    }
    // The leading edge: a chip select may end together with the strobe.
    return wire::is_8080(bus_) ? goes(line::wr, level::high, level::low)
                               : goes(line::e, level::low, level::high);
}

gating survey::gating_by(line gate) const {
    gating found;
    std::optional<level> now;
    std::uint64_t clocks = 0;
    for (std::size_t i = 0; i < samples_.size(); ++i) {
        const level next = samples_[i].wires[gate];
        if (next != level::low && next != level::high) {
            continue;
        }
        if (!now) {
            found.starts_high = next == level::high;
        } else if (next != now) {
            found.moves = true;
            found.opening_clocks = found.opening_clocks.value_or(clocks + (clocks_at(i) ? 1 : 0));
            clocks = 0;
        }
        now = next;
        clocks += i > 0 && clocks_at(i) ? 1 : 0;
        std::uint64_t& most = next == level::high ? found.most_clocks_high : found.most_clocks_low;
        most = std::max(most, clocks);
    }
    return found;
}

// On a shared bus most clocks may be for other devices, so their number decides nothing.
bool survey::is_active_high(line select) const {
    const gating found = gating_by(select);
    const auto word = static_cast<std::uint64_t>(wire::traits_of(bus_).clocks_per_word);
    return found.moves && found.most_clocks_high >= word && found.most_clocks_low < (word + 1) / 2;
}

wire::line_set survey::never_defined() const {
    wire::line_set lines = wire::all_lines;
    for (const wire::sample& each : samples_) {
        lines &= each.wires.undefined;
    }
    return lines;
}

std::optional<picoseconds> survey::shortest_step() const {
    std::optional<picoseconds> shortest;
    for (std::size_t i = 1; i < samples_.size(); ++i) {
        if (const picoseconds step = samples_[i].at - samples_[i - 1].at; step > 0ns) {
            shortest = std::min(shortest.value_or(step), step);
        }
    }
    return shortest;
}

// The first sample is no edge, and may lie anywhere.
std::optional<picoseconds> survey::grid(picoseconds tick) const {
    std::set<picoseconds> steps;
    for (std::size_t i = 2; i < samples_.size(); ++i) {
        steps.insert(samples_[i].at - samples_[i - 1].at);
    }
    steps.erase(0ns);
    for (int in_shortest = 1; in_shortest <= 8 && !steps.empty(); ++in_shortest) {
        if (const auto period = fit_grid(steps, in_shortest, std::max(tick, picoseconds{1}))) {
            return period;
        }
    }
    return std::nullopt;
}

// One period in eight or nine may be longer for a pause between words, so it takes more than that.
bool survey::looks_sampled(picoseconds tick) const {
    const auto step = grid(tick);
    if (!step || wire::traits_of(bus_).parallel()) {
        return false;
    }
    const std::vector<picoseconds> edges = clocks();
    const picoseconds usual = median_step(edges);
    std::size_t wavering = 0;
    for (std::size_t i = 1; i < edges.size(); ++i) {
        const picoseconds off = std::chrono::abs(edges[i] - edges[i - 1] - usual);
        wavering += off > 0ns && off <= *step + 2 * tick ? 1 : 0;
    }
    return wavering * 6 > edges.size();
}

std::vector<picoseconds> survey::changes_of(line which) const {
    std::vector<picoseconds> times;
    for (std::size_t i = 1; i < samples_.size(); ++i) {
        if (((samples_[i].wires.high ^ samples_[i - 1].wires.high) & set_of(which)) != 0) {
            times.push_back(samples_[i].at);
        }
    }
    return times;
}

picoseconds survey::usual_phase() const {
    const std::vector<picoseconds> times = changes_of(clock_of(bus_));
    std::vector<picoseconds> phases[2];
    for (std::size_t i = 1; i < times.size(); ++i) {
        phases[i % 2].push_back(times[i] - times[i - 1]);
    }
    return std::min(median_of(std::move(phases[0])), median_of(std::move(phases[1])));
}

std::size_t survey::samples_to_clock(std::uint64_t clocks) const {
    std::size_t count = 1;
    for (; clocks > 0 && count < samples_.size(); ++count) {
        clocks -= clocks_at(count) ? 1 : 0;
    }
    return count;
}

std::vector<picoseconds> survey::clocks() const {
    std::vector<picoseconds> edges;
    for (std::size_t i = 1; i < samples_.size(); ++i) {
        if (clocks_at(i)) {
            edges.push_back(samples_[i].at);
        }
    }
    return edges;
}

std::uint64_t survey::clocks_before_first_word() const {
    const std::vector<picoseconds> edges = clocks();
    const picoseconds period = median_step(edges);
    std::vector<std::size_t> votes(static_cast<std::size_t>(wire::traits_of(bus_).clocks_per_word));
    std::size_t all = 0;
    for (std::size_t i = 1; i < edges.size(); ++i) {
        if (edges[i] - edges[i - 1] > period + period * 3 / 4) {
            ++votes[i % votes.size()];
            ++all;
        }
    }
    const auto most = std::max_element(votes.begin(), votes.end());
    const bool agree = *most >= 3 && *most * 5 >= all * 4;
    return agree ? static_cast<std::uint64_t>(most - votes.begin()) : 0;
}

bool survey::starts_clocking() const {
    const std::vector<picoseconds> edges = clocks();
    return edges.size() > 1 && edges[0] - samples_[0].at <= median_step(edges) * 3 / 2;
}

} // namespace lcdvp::capture
