#include "stimulus/capture/replay.hpp"

#include "core/text.hpp"
#include "stimulus/capture/player.hpp"

#include <algorithm>

namespace lcdvp::capture {
namespace {

/// A capture that starts later than this is played from its start, and not from its time 0, so that
/// the time that was not recorded does not swamp the averages.
constexpr picoseconds longest_lead_in = 10s;

const description& about_of(const contents& file) {
    return std::visit([](const auto& each) -> const description& { return each->about(); }, file);
}

std::size_t rules_broken_by_write_at(device trial, picoseconds at) {
    std::uint8_t zeros[2] = {};
    const span<std::uint8_t> word{zeros, wire::traits_of(trial.wiring().bus).word_bytes()};
    const wire::framing frame{trial.bus_clock(), wire::chip_select::master, std::nullopt};
    trial.advance_to(at);
    const std::size_t before = trial.log().size();
    trial.transfer({wire::direction::write, wire::channel::data, word, frame}, at);
    return trial.log().size() - before;
}

// How long the chip wants to be left alone after power-on, found by trying on copies of it.
picoseconds start_up_time(const device& display) {
    constexpr picoseconds surely = 1s;
    const std::size_t unavoidable = rules_broken_by_write_at(display, surely);
    for (const picoseconds wait : {0ms, 10ms, 200ms}) {
        if (rules_broken_by_write_at(display, wait) <= unavoidable) {
            return wait;
        }
    }
    return surely;
}

} // namespace

replay::replay(const std::string& path, const device& display, const options& chosen)
    : file_{open(path, chosen.sample_rate_hz)} {
    player_ = naming_channels(about_of(file_), [&] {
        return std::visit(
            [&](const auto& file) { return make_player(*file, display, chosen, facts_); }, file_);
    });
    facts_.file = about_of(file_).file;
    facts_.sample_rate_hz = about_of(file_).sample_rate_hz;
}

replay::~replay() = default;

wire::line_set replay::lines() const {
    return player_->lines();
}

// A run starts at power-on. An analyser or a test bench starts whenever it is told to, so the host
// is not blamed for a write that seems to come too soon after that.
picoseconds replay::time_of_zero(const device& display) {
    const picoseconds start = player_->start();
    const bool skips = start < 0s || start > longest_lead_in;
    const picoseconds zero = display.now() - (skips ? start : 0s);
    if (display.now() != 0s || about_of(file_).from_run) {
        return zero;
    }
    const picoseconds needed = start_up_time(display);
    if (zero + player_->first_activity() >= needed) {
        return zero;
    }
    facts_.remarks.push_back(cat("power-on is taken to be ", needed, " before the capture"));
    return zero + needed;
}

void replay::play(device& display, const extras& wanted) {
    const std::string& name = about_of(file_).file;
    const bool alone = display.now() == 0s;
    const picoseconds zero = time_of_zero(display);
    began_ = zero + player_->first_activity();
    display.set_place({display.log().add_source(name, zero), 0});
    // Only a simulation can show that there never was a reset.
    if ((lines() & set_of(wire::line::reset)) == 0 || !player_->is_exact()) {
        display.log().allow(rules::reset_missing);
    }

    std::optional<script_recorder> script;
    if (wanted.script != nullptr) {
        script.emplace(display, *wanted.script);
    }
    listener chip{display, script ? &*script : nullptr};
    const picoseconds end = player_->play(chip, zero, wanted);
    display.advance_to(end);
    chip.check_at_end(alone);
    if (script) {
        script->finish();
    }
    const std::vector<std::string> tally = chip.tally();
    facts_.remarks.insert(facts_.remarks.end(), tally.begin(), tally.end());
    facts_.format = about_of(file_).format;
    facts_.words = chip.words();
    doubts_ = chip.doubts();
}

// A doubt whose rule was silenced is not among the findings, and explains nothing.
void replay::explain(summary& figures) const {
    figures.capture = facts_;
    auto others = figures.findings.begin();
    std::string_view cause;
    for (const doubt& each : doubts_) {
        const std::string_view rule = each.what.broken->name;
        const auto found = std::find_if(others, figures.findings.end(),
                                        [&](const finding& f) { return f.rule == rule; });
        if (found != figures.findings.end()) {
            std::rotate(others++, found, found + 1);
            cause = each.spoils_decoding ? rule : cause;
        }
    }
    for (; !cause.empty() && others != figures.findings.end(); ++others) {
        if (others->time_s >= to_seconds(began_)) {
            others->message += cat("; this may follow from ", cause);
            others->fix = cat("rule out ", cause, " first; if this stays: ", others->fix);
        }
    }
}

} // namespace lcdvp::capture
