#pragma once

// A host and a chip's pin front end, joined without a simulator.

#include "wire/decoder.hpp"
#include "wire/encoder.hpp"

#include <set>
#include <string>
#include <vector>

namespace lcdvp::wire::test {

inline constexpr std::uint8_t chip_address = 0x38;

/// The wires with two drivers on them: Z yields, and a conflict is X.
constexpr levels resolve(levels a, levels b) {
    const line_set conflict = differences(a, b) & ~a.floating() & ~b.floating();
    a.assign(a.floating(), b);
    a.assign(conflict, {0, all_lines});
    return a;
}

/// Notes what a decoder tells it. Its answers count up in steps of 0x135.
struct recorder final : receiver {
    struct word {
        direction way;
        channel on;
        std::uint16_t value;
        picoseconds at;
        chip_select chips;

        friend bool operator==(const word& a, const word& b) {
            return a.way == b.way && a.on == b.on && a.value == b.value && a.at == b.at &&
                   a.chips == b.chips;
        }
    };

    void select(chip_select chips) override { selected = chips; }
    bool open(std::uint8_t header, picoseconds at) override {
        opened.push_back(at);
        return header >> 2 == chip_address >> 1;
    }
    bool write(channel on, std::uint16_t value, picoseconds at) override {
        words.push_back({direction::write, on, value, at, selected});
        return !busy;
    }
    std::uint16_t read(channel on, picoseconds at) override {
        counter = static_cast<std::uint16_t>(counter + 0x135);
        words.push_back(
            {direction::read, on, static_cast<std::uint16_t>(counter & answer_mask), at, selected});
        return words.back().value;
    }
    bool drives_data_line() const override { return answers_fe && words.back().value == 0xFE; }
    void close(picoseconds /*at*/) override {}
    void add_wire_time(picoseconds time) override { spent += time; }
    void report(const violation& what, const advice& said, picoseconds /*at*/) override {
        rules.emplace(what.broken->name);
        subjects.emplace(what.subject);
        messages.push_back(said.message);
        violations += what.count;
    }

    std::vector<unsigned> values() const {
        std::vector<unsigned> all;
        for (const word& w : words) {
            all.push_back(w.value);
        }
        return all;
    }

    bool busy = false;
    bool answers_fe = false;
    std::uint16_t answer_mask = 0xFF;
    std::uint16_t counter = 0;
    chip_select selected = chip_select::master;

    std::vector<word> words;
    std::vector<picoseconds> opened;
    picoseconds spent{};
    std::set<std::string> rules;
    std::set<std::string> subjects;
    std::vector<std::string> messages;
    std::uint64_t violations = 0;
};

inline decoder_options options_for(bus_kind bus) {
    decoder_options options;
    options.bus = bus;
    options.present = all_lines;
    return options;
}

/// What a chip makes of a waveform.
inline recorder decode(const decoder_options& options, const std::vector<sample>& waveform,
                       span<const ac_limit> limits = {}, recorder chip = {}) {
    const auto front_end = make_decoder(options, chip);
    front_end->set_limits(limits, 3.0);
    front_end->feed(waveform);
    return chip;
}

class wire_fixture {
public:
    explicit wire_fixture(bus_kind bus, span<const ac_limit> limits = {})
        : host_{{bus, 1e6, true, chip_address}}, front_end_{make_decoder(options_for(bus), chip)} {
        chip.answer_mask = static_cast<std::uint16_t>(data_lines_of(bus));
        host_.set_limits(limits);
        front_end_->set_limits(limits, 3.0);
        show(now);
    }

    outcome play(direction way, channel on, std::vector<std::uint8_t>& words,
                 const framing& frame) {
        host_.begin({way, on, words, frame}, now);
        while (host_.busy()) {
            step();
        }
        return host_.result();
    }

    outcome write(channel on, std::vector<std::uint8_t> words, const framing& frame) {
        return play(direction::write, on, words, frame);
    }

    void wait(picoseconds time) {
        const picoseconds until = now + time;
        while (host_.next() <= until) {
            step();
        }
        now = until;
    }

    recorder chip;
    picoseconds now{};
    std::vector<sample> waveform;

private:
    void step() {
        now = host_.next();
        host_.step(waveform.back().wires);
        show(now);
    }

    // The chip's answer is a change on the wires too, at the same instant.
    void show(picoseconds at) {
        levels wires = resolve(host_.driven(), front_end_->answer());
        front_end_->feed({at, wires});
        wires = resolve(host_.driven(), front_end_->answer());
        front_end_->feed({at, wires});
        if (waveform.empty() || wires != waveform.back().wires) {
            waveform.push_back({at, wires});
        }
    }

    encoder host_;
    std::unique_ptr<decoder> front_end_;
};

} // namespace lcdvp::wire::test
