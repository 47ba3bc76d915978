// The fast path gives just what the slow one gives, and so does counting transitions in RAM.

#include "core/text.hpp"
#include "display/catalogue.hpp"
#include "support/every_chip.hpp"
#include "support/traffic.hpp"
#include "support/transitions.hpp"

#include <gmock/gmock.h>

#include <random>

namespace lcdvp::test {
namespace {

using wire::channel;
using wire::direction;

struct board {
    std::string chip;
    std::string bus;
    std::string settings;
};

// Every chip on every bus, and the straps that change how data is stored.
std::vector<board> boards() {
    std::vector<board> all{{"hem-ic1", "spi4", "duty=55"},
                           {"hem-ic1", "6800", "duty=49 column_overflow=wrap"},
                           {"hem-ic1", "8080", "duty=33"},
                           {"hd66717", "6800", "bus_clock=10kHz"},
                           {"hd66717", "i2c", "rom=A03"},
                           {"hm17cm256", "spi4", "chip_count=2"},
                           {"hm17cm256", "8080x16", "chip_count=2"}};
    for (const auto& [chip, bus] : every_chip_on_every_bus()) {
        all.push_back({cat(chip->name), cat(wire::traits_of(bus).name), ""});
    }
    return all;
}

void PrintTo(const board& shown, std::ostream* out) {
    *out << shown.chip << ' ' << shown.bus << ' ' << shown.settings;
}

class traffic_recorder final : public observer {
public:
    names entries;

    bool wants_data() const override { return true; }
    void on_traffic(const traffic_record& record) override {
        entries.push_back(cat(record.at.count(), ' ', hex(record.words), ' ', record.meaning));
    }
};

/// Notes the words of each write, and when it began.
class write_tap final : public host_tap {
public:
    names entries;

    void on_transfer(const wire::transfer& burst, picoseconds start, bool timed,
                     wire::outcome result) override {
        if (burst.way == direction::write) {
            on_write(burst.on, burst.words, true, start, timed, result.duration);
        }
    }
    void on_write(channel /*on*/, byte_span words, bool /*whole*/, picoseconds start, bool timed,
                  picoseconds duration) override {
        entries.push_back(
            cat(start.count(), timed ? " + " : " late + ", duration.count(), ' ', hex(words)));
    }
    void on_pin(pin /*which*/, bool level, bool /*timed*/) override {
        entries.emplace_back(level ? "high" : "low");
    }
    void on_decoded(const wire::transfer& /*part*/, picoseconds /*at*/) override {}
    void on_set(std::string_view /*name*/, std::string_view /*value*/) override {}
    void on_measure(bool /*begins*/) override {}
};

/// Two displays that get the same traffic: one as it comes, and one always on the slow path.
class fast_path : public testing::TestWithParam<board> {
protected:
    void start(unsigned seed) {
        random_.seed(seed);
        for (std::optional<display_fixture>* each : {&quick, &plain}) {
            each->emplace(GetParam().chip, GetParam().bus, GetParam().settings).init();
        }
        chips_ = wire::chip_select::master;
    }

    /// Mostly data and addresses, as a driver sends them, with every disturbance in between.
    void play(int steps) {
        for (int i = 0; i < steps && !HasFailure(); ++i) {
            const unsigned kind = below(1000);
            if (kind < 550) {
                send(direction::write, channel::data, noise(1 + below(below(3) == 0 ? 140 : 2)));
                send_more_bytes();
            } else if (kind < 800) {
                send(direction::write, channel::command, addresses(1 + below(3)));
            } else if (kind < 900) {
                send(direction::write, channel::command, noise(1 + below(2)));
            } else if (kind < 960) {
                send(direction::read, below(2) == 0 ? channel::data : channel::command,
                     noise(1 + below(2)));
            } else if (kind < 985) {
                send(direction::write, channel::command,
                     random_traffic(plain->display.variant(), 0, 0).back().sent);
            } else if (kind < 993) {
                const bool pair = plain->display.geometry().height > 128;
                chips_ = static_cast<wire::chip_select>(pair ? 1 + below(3) : 1);
            } else {
                pulse_reset();
            }
        }
    }

    void expect_same_state() {
        EXPECT_EQ(to_json(quick->figures()), to_json(plain->figures()));
        EXPECT_EQ(quick->display.dots(), plain->display.dots());
        EXPECT_EQ(quick->display.refusals(), plain->display.refusals());
    }

    std::optional<display_fixture> quick;
    std::optional<display_fixture> plain;
    int fast_writes = 0;
    int fast_reads = 0;

private:
    unsigned below(std::size_t limit) { return static_cast<unsigned>(random_() % limit); }

    bytes noise(std::size_t count) {
        bytes made(count);
        std::generate(made.begin(), made.end(), [&] { return below(256); });
        return made;
    }

    // Runs of short writes, all alike, are what the buffer is for.
    void send_more_bytes() {
        const std::size_t size = below(4) == 0 ? 1 + below(write_buffer::longest_run) : 1;
        for (unsigned left = below(4) == 0 ? below(below(8) == 0 ? 700 / size : 12) : 0; left > 0;
             --left) {
            send(direction::write, channel::data, noise(size));
        }
    }

    // The low codes and those of B0 set an address on most chips.
    bytes addresses(std::size_t count) {
        bytes made = noise(count);
        for (std::uint8_t& code : made) {
            constexpr std::uint8_t kinds[] = {0x00, 0x10, 0x20, 0x60, 0x70, 0xB0};
            code = kinds[code % std::size(kinds)] |
                   static_cast<std::uint8_t>(below(below(8) != 0 ? 4 : 16));
        }
        return made;
    }

    void pulse_reset() {
        for (const bool level : {false, true}) {
            quick->set_pin(pin::reset, level);
            plain->set_pin(pin::reset, level);
            send(direction::write, channel::data, noise(1));
        }
        if (below(4) != 0) {
            quick->init();
            plain->init();
        }
    }

    // Some transfers come late, some early, and some end just as the panel's load is taken.
    picoseconds start_of(const wire::transfer& burst) {
        const device& display = plain->display;
        const bus_kind bus = display.wiring().bus;
        const picoseconds length =
            wire::timetable_of(bus, burst.way, burst.frame)
                .duration(burst.words.size() / wire::traits_of(bus).word_bytes());
        const unsigned kind = below(100);
        return kind < 2 && display.picture_due() != never ? display.picture_due() - length
               : kind < 10                                ? display.now() + 1us * below(2000)
               : kind < 20                                ? display.now() - 1us * below(20)
                                                          : display.now();
    }

    void send(direction way, channel on, bytes sent) {
        wire::word_packer packer{plain->display.wiring().bus};
        sent.resize(sent.size() + (packer.fits(on, sent.size()) ? 0 : 1));
        const span<std::uint8_t> packed = packer.pack(on, sent);
        bytes copy{packed.begin(), packed.end()};

        wire::framing frame =
            wire::framing_for(plain->display.wiring(), plain->display.bus_clock(), chips_);
        frame.closes = below(open_ ? 6 : 20) == 0 ? open_ : !open_;
        frame.opens = !std::exchange(open_, !frame.closes);
        frame.clock /= below(200) == 0 ? 100 : 1;
        const picoseconds start = start_of({way, on, copy, frame});
        const wire::outcome expected = plain->display.transfer_slow({way, on, copy, frame}, start);

        picoseconds duration{};
        if (way == direction::write && frame.opens == frame.closes &&
            frame.clock == quick->display.bus_clock()) {
            const extent part = frame.opens ? extent::whole : extent::part;
            const channel to = frame.opens ? on : quick->display.bus().channel(on);
            duration = quick->display.try_fast_write(to, packed, chips_, part, start);
            fast_writes += duration != 0s ? 1 : 0;
        }
        if (way == direction::read && quick->display.is_plain(frame, on)) {
            duration = quick->display.try_fast_read(on, packed, chips_, start);
            fast_reads += duration != 0s ? 1 : 0;
        }
        if (duration == 0s) {
            duration = quick->display.transfer({way, on, packed, frame}, start).duration;
        }
        EXPECT_EQ(duration.count(), expected.duration.count());
        EXPECT_EQ(quick->display.now().count(), plain->display.now().count());
        EXPECT_EQ(bytes(packed.begin(), packed.end()), copy);
    }

    bool open_ = false; ///< the last transfer was left open
    std::mt19937 random_;
    wire::chip_select chips_ = wire::chip_select::master;
};

TEST_P(fast_path, acts_as_the_slow_path) {
    const unsigned seeds = rounds_for(find_chip(GetParam().chip), 8);
    for (unsigned seed = 0; seed < seeds; ++seed) {
        start(seed);
        for (int round = 0; round < 4; ++round) {
            play(200);
            expect_same_state();
        }
    }
    EXPECT_GT(fast_writes, 300 * seeds / 8);
    const bus_front_end& bus = quick->display.bus();
    // On four bits, even one byte is two words.
    if (bus.traits().parallel() && bus.traits().word_bits >= 8 &&
        bus.clock_suits(direction::read)) {
        EXPECT_GT(fast_reads, 20 * seeds / 8);
    }
}

TEST_P(fast_path, tells_an_observer_what_the_slow_path_does) {
    start(100);
    traffic_recorder of_quick;
    traffic_recorder of_plain;
    quick->display.attach(of_quick);
    plain->display.attach(of_plain);
    play(600);
    EXPECT_EQ(of_quick.entries, of_plain.entries);
    EXPECT_GT(fast_writes, 10);
}

TEST_P(fast_path, tells_a_tap_what_the_slow_path_does) {
    start(101);
    write_tap of_quick;
    write_tap of_plain;
    quick->display.attach(of_quick);
    plain->display.attach(of_plain);
    play(300);
    quick->display.flush();
    EXPECT_EQ(of_quick.entries, of_plain.entries);
    EXPECT_GT(fast_writes, 10);
}

double count_drawn_transitions(const device& display) {
    const scan_timing& timing = display.scan().timing();
    const auto [width, rows] = display.variant().size;
    double sum = 0;
    for (int top = 0; top < display.geometry().height; top += rows) { // a slave has its own outputs
        picture_rows lines(static_cast<std::size_t>(timing.duty),
                           std::vector<std::uint8_t>(static_cast<std::size_t>(width)));
        for (int y = top; y < top + rows; ++y) {
            if (const int line = display.chip().line_of_row(y); line >= 0 && line < timing.duty) {
                display.chip().draw_row(y, {}, lines[static_cast<std::size_t>(line)].data());
            }
        }
        sum += transitions_in(lines, timing.shades);
    }
    return sum;
}

TEST_P(fast_path, transitions_from_ram_are_those_of_the_drawn_rows) {
    int with_transitions = 0;
    const unsigned seeds = rounds_for(find_chip(GetParam().chip), 30);
    for (unsigned seed = 0; seed < seeds; ++seed) {
        display_fixture lcd{GetParam().chip, GetParam().bus, GetParam().settings};
        test::play(lcd.bus, random_traffic(lcd.display.variant(), seed, 200));
        const scan_timing timing = lcd.display.scan().timing();
        if (!timing.on) {
            continue;
        }
        const double drawn = count_drawn_transitions(lcd.display);
        EXPECT_NEAR(lcd.display.chip().count_transitions(timing), drawn, 1e-6) << "seed " << seed;
        with_transitions += drawn > 0 ? 1 : 0;
    }
    EXPECT_GT(with_transitions, seeds / 3);
}

INSTANTIATE_TEST_SUITE_P(, fast_path, testing::ValuesIn(boards()), [](const auto& each) {
    return cat(identifier(each.param.chip), '_', each.param.bus, '_', each.index);
});

TEST(address_command, changes_the_hd66717s_picture_only_if_it_moves_a_cursor) {
    display_fixture lcd{"hd66717"};
    lcd.init().wait(1s).cmd("E3");
    EXPECT_EQ(lcd.display.picture_due(), never);
    lcd.wait(1ms).cmd("0A").wait(1s).cmd("E5");
    EXPECT_NE(lcd.display.picture_due(), never);
}

TEST(address_command, lets_the_hm17cm256_notice_a_board_that_has_changed) {
    display_fixture lcd{"hm17cm256"};
    lcd.init().cmd("00").wait(1s);
    lcd.display.set("external_clock", "100kHz", lcd.display.now());
    lcd.cmd("00").wait(1s);
    const std::vector<finding> logged = lcd.display.log().findings();
    EXPECT_THAT(logged, testing::Contains(testing::Field(&finding::rule, "wrong-clock-source")));
}

} // namespace
} // namespace lcdvp::test
