// Plays levels through the chip's pin decoder.

#include "core/text.hpp"
#include "stimulus/capture/player.hpp"
#include "stimulus/capture/spike_filter.hpp"
#include "stimulus/capture/survey.hpp"

namespace lcdvp::capture {
namespace {

using wire::level;
using wire::line;
using wire::line_set;
using wire::sample;

constexpr std::size_t surveyed_changes = 60'000;
constexpr line_set reset_line = set_of(line::reset);

/// The lines whose edges mean something.
constexpr line_set control_lines =
    set_of(line::sck, line::scl, line::sda, line::wr, line::rd, line::e) | wire::select_lines;

line_set wanted_lines(const device& display, bus_kind bus) {
    const bool has_slave = display.variant().chip_count(display.settings()) == 2;
    return (wire::lines_of(bus) | reset_line) & ~(has_slave ? 0 : set_of(line::cs2));
}

// The chip's other buses for which the channels would do.
std::string other_buses(const description& about, const device& display, const role_map& given) {
    std::vector<std::string_view> names;
    for (const bus_kind bus : display.variant().buses) {
        try {
            const line_set found = find_roles(about, wanted_lines(display, bus), given).lines();
            if ((needed_lines(bus) & ~found) == 0) {
                names.push_back(wire::traits_of(bus).name);
            }
        } catch (const error&) {
            continue; // so that bus is no way out
        }
    }
    return names.empty() ? "" : ", or give --bus " + list_of(names);
}

class waveform_player final : public player {
public:
    waveform_player(waveform& file, const device& display, const options& chosen, facts& found)
        : file_{file}, about_{file.about()}, facts_{found}, remarks_{found.remarks},
          hold_{chosen.hold}, mapped_{!chosen.map.empty()} {
        decoding_.bus = display.wiring().bus;
        decoding_.data_level = display.wiring().data_level;
        roles taken = find_roles(about_, wanted_lines(display, decoding_.bus), chosen.map);
        if (const line_set missing = needed_lines(decoding_.bus) & ~taken.lines(); missing != 0) {
            throw error{cat(about_.file, ": no channel is named like ", names_of(missing),
                            " of the bus ", wire::traits_of(decoding_.bus).name,
                            "; say which it is as in --map ", name_of(wire::first_of(missing)),
                            "=NAME", other_buses(about_, display, chosen.map))};
        }
        file_.connect(taken.taps);
        while (more_ && samples_.size() < surveyed_changes) {
            more_ = file_.read(samples_);
        }
        if (samples_.empty()) {
            throw error{cat(about_.file, ": the capture has no samples")};
        }

        choose_timing();
        filter_spikes();
        const survey opening{samples_, decoding_.bus};
        remarks_.push_back(cat(about_.file, ": ", about_.format, choose_resolution(opening)));
        const std::size_t place_of_roles = remarks_.size();
        drop_unrecorded(opening, taken);
        drop_system_reset(opening, chosen.map, taken);
        decoding_.present = taken.lines();
        remarks_.insert(remarks_.begin() + static_cast<std::ptrdiff_t>(place_of_roles),
                        "taken as " + taken.describe(about_));
        for (const line role : wire::each_of(decoding_.present)) {
            facts_.channels.push_back({std::string{name_of(role)}, taken.channel_of(role, about_)});
        }
        facts_.resolution_s = to_seconds(decoding_.resolution);
        notice_unused_roles(chosen.map, wanted_lines(display, decoding_.bus));
        choose_polarity(opening, chosen.cs_active_high);
        align_first_frame(opening);
    }

    line_set lines() const override { return decoding_.present; }
    bool is_exact() const override { return exact_; }
    picoseconds start() const override { return samples_.front().at; }
    picoseconds first_activity() const override { return samples_[samples_.size() > 1 ? 1 : 0].at; }

    picoseconds play(listener& chip, picoseconds zero, const extras& wanted) override {
        chip_ = &chip;
        show_wires_ = &wanted.show_wires;
        decoding_.watcher = &chip;
        restart();
        picoseconds last_change{};
        for (bool opening = true;; opening = false) {
            notice_colliding_times();
            last_change = samples_.empty() ? last_change : samples_.back().at;
            if (file_.end() > time_limit - zero) {
                throw error{cat(about_.file, ": the run is past the limit of 100 days")};
            }
            const std::uint64_t cut_before = chip.words_cut_short();
            play_batch(zero);
            if (opening || chip.words_cut_short() != cut_before) {
                examine_batch(opening);
            }
            if (!more_) {
                break;
            }
            samples_.clear();
            more_ = naming_channels(about_, [this] { return file_.read(samples_); });
            if (filter_) {
                filter_->apply(samples_, !more_);
            }
        }
        notice_spikes(zero);
        notice_dead_lines();
        return zero + std::max(last_change, file_.end() - (about_.from_run ? hold_ : 0s));
    }

private:
    // Working it out.

    void choose_timing() {
        exact_ = about_.timing == timing::exact ||
                 (about_.timing == timing::unstated &&
                  !survey{samples_, decoding_.bus}.looks_sampled(about_.rounding));
        if (about_.sample_rate_hz) {
            sample_period_ = from_seconds(1 / *about_.sample_rate_hz);
        }
    }

    void filter_spikes() {
        if (decoding_.bus == bus_kind::i2c && !about_.from_run &&
            !misses_the_clock({samples_, decoding_, sample_period_, sample_period_.has_value()})) {
            filter_.emplace(widest_spike({samples_, decoding_.bus}, sample_period_));
            filter_->apply(samples_, !more_);
        }
    }

    std::string choose_resolution(const survey& opening) {
        if (exact_) {
            return about_.timing == timing::exact
                       ? ", whose times are taken as exact"
                       : ", whose times are taken as exact (if an analyser wrote it, give "
                         "--sample-rate)";
        }
        if (about_.sample_rate_hz) {
            decoding_.resolution = from_seconds(1 / *about_.sample_rate_hz) + about_.rounding;
            return ", sampled at " + with_unit(*about_.sample_rate_hz, "Hz", 6);
        }
        const picoseconds step = std::min<picoseconds>(opening.shortest_step().value_or(1s), 1s);
        decoding_.resolution = step + about_.rounding;
        sample_period_ = opening.grid(about_.rounding);
        return cat(" with no sample rate, so times are trusted to its shortest step, ", step,
                   " (see --sample-rate)");
    }

    void drop_unrecorded(const survey& opening, roles& taken) {
        const line_set blank = about_.x_is_gap ? opening.never_defined() & taken.lines() : 0;
        if (const line_set needed = blank & needed_lines(decoding_.bus); needed != 0) {
            throw error{cat(about_.file, ": the channel for ", names_of(needed),
                            " holds only X; record it, or name another with --map")};
        }
        for (const line role : wire::each_of(blank)) {
            taken.drop(role);
            remarks_.push_back(
                cat("the channel for ", name_of(role), " holds only X, and is not used"));
        }
    }

    // A test bench's "rst" is high at first, and then low for good.
    void drop_system_reset(const survey& opening, const role_map& given, roles& taken) {
        const gating reset = opening.gating_by(line::reset);
        if (exact_ && !about_.from_run && given.count(line::reset) == 0 && reset.starts_high &&
            reset.most_clocks_high <= 1 && reset.most_clocks_low > 1) {
            taken.drop(line::reset);
            remarks_.emplace_back(
                "the reset in the file is low for all the traffic, so it is taken "
                "for the test bench's own (see --map reset=NAME)");
        }
    }

    void choose_polarity(const survey& opening, std::optional<bool> given) {
        if (decoding_.bus == bus_kind::i2c) {
            return;
        }
        if ((decoding_.present & set_of(line::cs)) == 0) {
            remarks_.emplace_back("there is no chip select, so the chip is always selected");
            return;
        }
        const bool has_slave = (decoding_.present & set_of(line::cs2)) != 0;
        const bool high =
            given.value_or(!about_.from_run && !has_slave && opening.is_active_high(line::cs));
        decoding_.inverted = high ? wire::select_lines : 0;
        facts_.cs_active = high ? "high" : "low";
        const gating select = opening.gating_by(line::cs);
        if (!high && !has_slave && select.most_clocks_low == 0 && select.most_clocks_high > 0) {
            remarks_.emplace_back("the capture opens with traffic that the chip does not take, "
                                  "because cs is high (see --cs-active)");
        } else {
            remarks_.push_back(cat("the chip select is active ", high ? "high" : "low",
                                   high && !given ? ", by the traffic; the chip's own pin is "
                                                    "active low (see --cs-active)"
                                                  : ""));
        }
    }

    void notice_unused_roles(const role_map& given, line_set wanted) {
        line_set unused = 0;
        for (const auto& [role, name] : given) {
            unused |= name.empty() ? 0 : set_of(role) & wire::all_lines & ~wanted;
        }
        if (unused != 0) {
            remarks_.push_back(cat("--map names ", names_of(unused), ", which the bus ",
                                   wire::traits_of(decoding_.bus).name, " does not use here"));
        }
    }

    // A transfer that was under way at the first sample is whole at its end, so count from there.
    // If no end is in sight, the pauses between the words show where they begin.
    void align_first_frame(const survey& opening) {
        const wire::bus_traits& bus = wire::traits_of(decoding_.bus);
        const gating select = opening.gating_by(line::cs);
        if (bus.parallel() || decoding_.bus == bus_kind::i2c || exact_ ||
            select.starts_high != (decoding_.inverted != 0)) {
            return;
        }
        const std::uint64_t odd =
            select.opening_clocks.value_or(opening.clocks_before_first_word()) %
            static_cast<unsigned>(bus.clocks_per_word);
        if (odd == 0) {
            return;
        }
        if (!select.opening_clocks && !opening.starts_clocking()) {
            remarks_.push_back(cat("the pauses in the clock come ", counted(odd, "bit"),
                                   " into the chip's words, so a stray or lost edge has put it out "
                                   "of step; only a chip select or a reset cures that"));
            return;
        }
        const std::uint64_t lost = bus.addressed ? select.opening_clocks.value_or(odd) : odd;
        const auto passed = static_cast<std::ptrdiff_t>(opening.samples_to_clock(lost)) - 1;
        samples_.erase(samples_.begin(), samples_.begin() + passed);
        remarks_.push_back(
            cat("the capture starts inside a word; passed over ", counted(lost, "bit")));
    }

    // Playing.

    void restart() {
        decoder_ = wire::make_decoder(decoding_, *chip_);
        if (checks_timing_) {
            decoder_->set_limits(chip_->display().ac_limits(), chip_->display().board().vdd);
        }
    }

    void notice_colliding_times() {
        if (checks_timing_ && file_.times_collide()) {
            checks_timing_ = false;
            chip_->distrust_times();
            decoder_->set_limits({}, 0);
            remarks_.emplace_back(
                "some changes share a time, as when a spreadsheet has dropped "
                "digits, so the bus timing is not judged, and no rule about time is applied");
        }
    }

    // A run's own waveform has no analyser to doubt, but --map can cross its wires.
    void examine_batch(bool opening) {
        if ((about_.from_run && !mapped_) || chip_->is_spoiled()) {
            return;
        }
        const stretch seen{samples_, decoding_, sample_period_, about_.sample_rate_hz.has_value(),
                           !opening};
        const auto found = doubt_edges(seen, [this](line role) { return channel_of(role); });
        if (found && (!about_.from_run || found->what.broken == &rules::wires_swapped)) {
            chip_->raise(*found);
        }
    }

    std::string channel_of(line role) const {
        for (const auto& each : facts_.channels) {
            if (each.role == name_of(role)) {
                return each.channel;
            }
        }
        return {};
    }

    void notice_spikes(picoseconds zero) {
        if (filter_ && filter_->removed().count != 0) {
            doubt found = filter_->removed().as_doubt(
                "; the replay passes over such pulses, as an I2C input with a filter does", false);
            found.at += zero;
            chip_->raise(found);
        }
    }

    // A probe that has slipped off, a wrong channel, or a pin that the firmware never drives.
    void notice_dead_lines() {
        const line_set needed = needed_lines(decoding_.bus);
        const line_set reset = reset_line & decoding_.present;
        if (const line_set dead = (needed | reset) & ~ever_high_; dead != 0) {
            remarks_.push_back("never high in the whole capture: " + names_of(dead));
        }
        if (const line_set dead = needed & ~ever_low_; dead != 0) {
            remarks_.push_back("never low in the whole capture: " + names_of(dead));
        }
    }

    // Runs of ordinary samples go to the decoder in one piece.
    void play_batch(picoseconds zero) {
        const line_set gaps = about_.x_is_gap ? control_lines & decoding_.present : 0;
        const line_set reset = reset_line & decoding_.present;
        const bool shown = static_cast<bool>(*show_wires_);
        std::size_t fed = 0;
        for (std::size_t i = 0; i < samples_.size(); ++i) {
            sample& next = samples_[i];
            next.at += zero;
            ever_high_ |= next.wires.high;
            ever_low_ |= ~(next.wires.high | next.wires.undefined);
            if (shown || !latest_ || in_gap_ || (next.wires.undefined & gaps) != 0 ||
                (differences(next.wires, *latest_) & reset) != 0) {
                decoder_->feed({samples_.data() + fed, i - fed});
                play_special(next, gaps);
                fed = i + 1;
            } else {
                latest_ = next.wires;
            }
        }
        decoder_->feed({samples_.data() + fed, samples_.size() - fed});
    }

    void play_special(const sample& next, line_set gaps) {
        if (*show_wires_) {
            chip_->display().advance_to(next.at);
            show(next);
        }
        if ((next.wires.undefined & gaps) != 0) {
            in_gap_ = true;
            return;
        }
        // What changed during a gap is no edge.
        if (std::exchange(in_gap_, false) && latest_ &&
            (differences(next.wires, *latest_) & gaps) != 0) {
            chip_->close(next.at);
            restart();
        }
        // Within one sample, a word is given the benefit of the doubt. But a run latches a
        // transfer's last word at its very end, and so before a pin that it sets at that time.
        const level reset =
            (decoding_.present & reset_line) != 0 ? next.wires[line::reset] : level::x;
        if (about_.from_run) {
            decoder_->feed(next);
        }
        if (reset == level::high && in_reset_) {
            in_reset_ = false;
            chip_->set_reset(true, next.at, fall_unseen_ ? never : decoding_.resolution);
            decoder_->reset();
        }
        if (!about_.from_run) {
            decoder_->feed(next);
        }
        if (reset == level::low && !in_reset_) {
            in_reset_ = true;
            fall_unseen_ = !latest_ && !exact_;
            chip_->set_reset(false, next.at, {});
            decoder_->reset();
        }
        latest_ = next.wires;
    }

    // As the chip's own pins would have it, with those that were not probed tied off.
    void show(sample seen) const {
        seen.wires.high ^= decoding_.inverted & ~seen.wires.undefined;
        seen.wires.assign(~decoding_.present, {set_of(line::rd, line::cs2), 0});
        (*show_wires_)(seen);
    }

    waveform& file_;
    const description& about_;
    facts& facts_;
    std::vector<std::string>& remarks_;
    picoseconds hold_;
    bool mapped_;
    wire::decoder_options decoding_;
    bool exact_ = false;
    std::optional<picoseconds> sample_period_;
    std::optional<spike_filter> filter_;
    std::vector<sample> samples_;
    bool more_ = true;

    listener* chip_ = nullptr;
    const std::function<void(const sample&)>* show_wires_ = nullptr;
    std::unique_ptr<wire::decoder> decoder_;
    std::optional<wire::levels> latest_; ///< outside any gap
    line_set ever_high_ = 0;
    line_set ever_low_ = 0;
    bool in_gap_ = false;
    bool in_reset_ = false;
    bool fall_unseen_ = false; ///< reset was low before the capture began
    bool checks_timing_ = true;
};

} // namespace

std::unique_ptr<player> make_player(waveform& file, const device& display, const options& chosen,
                                    facts& found) {
    return std::make_unique<waveform_player>(file, display, chosen, found);
}

} // namespace lcdvp::capture
