// A capture that is itself at fault is named before the firmware is.

#include "capture_fixture.hpp"

namespace lcdvp::test {
namespace {

using testing::AllOf;
using testing::AnyOf;
using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Not;

class doubts : public capture_test {
protected:
    static auto has_no_doubt() {
        return Each(
            Not(AnyOf("capture-too-slow", "capture-spike", "wires-swapped", "dc-inverted")));
    }

    template <class Capture>
    finding first_finding(const Capture& content) const {
        return replay(content).explained.findings.at(0);
    }

    /// As an analyser would see it that takes one sample in `stride`.
    static probes resampled(const probes& fine, double stride) {
        probes coarse{fine.names, fine.rate_hz / stride};
        std::size_t next = 0;
        for (double at = 0; at < static_cast<double>(fine.length); at += stride) {
            while (next < fine.changes.size() &&
                   static_cast<double>(fine.changes[next].sample) <= at) {
                ++next;
            }
            for (std::size_t channel = 0; channel < fine.names.size(); ++channel) {
                coarse.set(static_cast<int>(channel),
                           (fine.changes[next - 1].levels >> channel & 1) != 0);
            }
            coarse.hold(1);
        }
        return coarse;
    }

    static probes inverted(probes seen, int channel) {
        for (probes::change& each : seen.changes) {
            each.levels ^= 1U << channel;
        }
        return seen;
    }

    /// With a channel flipped for one sample, just after its `nth` rise.
    static probes spiked(probes seen, int channel, int nth) {
        const std::uint64_t bit = std::uint64_t{1} << channel;
        auto at = seen.changes.begin();
        while (nth > 0) {
            ++at;
            nth -= (at->levels & ~(at - 1)->levels & bit) != 0 ? 1 : 0;
        }
        seen.changes.insert(at + 1,
                            {{at->sample + 20, at->levels ^ bit}, {at->sample + 21, at->levels}});
        return seen;
    }
};

// The host's clock has 16 samples.
TEST_F(doubts, under_two_samples_a_clock_is_named_first_with_the_rate_to_use) {
    for (const double stride : {8.5, 10.0, 12.8, 15.0}) {
        EXPECT_EQ(first_finding(resampled(spi_transfer(), stride)).rule, "capture-too-slow")
            << stride;
    }
    const probes seen = resampled(spi_transfer(), 10);
    EXPECT_THAT(first_finding(seen).fix, HasSubstr("at 6.4 MHz or more"));
    EXPECT_THAT(first_finding(logic2_csv(seen)).message,
                HasSubstr("seems to have sampled at 1.6 MHz"));
    use("uc1617s", "i2c");
    EXPECT_EQ(first_finding(resampled(i2c_transfer(), 93)).rule, "capture-too-slow");
}

// The I2C clock has 160 samples, so these strides see it stand almost still.
TEST_F(doubts, i2c_that_is_sampled_near_a_fraction_of_its_clock_is_too_slow) {
    use("uc1617s", "i2c");
    for (const double stride : {160.0, 168.0, 320.0, 800.0}) {
        EXPECT_EQ(first_finding(resampled(i2c_transfer(), stride)).rule, "capture-too-slow")
            << stride;
    }
}

TEST_F(doubts, i2c_with_about_one_sample_a_clock_is_too_slow_even_if_the_file_has_no_rate) {
    use("uc1617s", "i2c");
    for (const double stride : {120.0, 128.0, 136.0, 145.0, 178.0, 190.0, 200.0}) {
        EXPECT_EQ(first_finding(logic2_csv(resampled(i2c_transfer(), stride))).rule,
                  "capture-too-slow")
            << stride;
    }
}

TEST_F(doubts, the_findings_after_a_doubt_say_that_they_may_follow_from_it) {
    const std::vector<finding> all = replay(resampled(spi_transfer(), 10)).explained.findings;
    ASSERT_GT(all.size(), 1U);
    for (std::size_t i = 1; i < all.size(); ++i) {
        EXPECT_THAT(all[i].message, HasSubstr("may follow from capture-too-slow"));
    }
}

TEST_F(doubts, a_bus_that_speeds_up_late_in_a_long_capture_is_caught) {
    spi_probes host;
    host.half_period = 64;
    host.data(bytes(4500, 0x0F));
    host.half_period = 8;
    EXPECT_EQ(first_finding(resampled(spi_transfer(host), 10)).rule, "capture-too-slow");
}

TEST_F(doubts, few_samples_that_lose_nothing_are_no_fault) {
    for (const double stride : {3.7, 4.0, 5.3, 6.9, 8.0}) {
        for (const int mode : {0, 3}) {
            const probes seen = resampled(spi_transfer(spi_probes{mode}), stride);
            EXPECT_THAT(replay(seen).broken(), IsEmpty()) << stride;
            EXPECT_THAT(replay(logic2_csv(seen)).broken(), IsEmpty()) << stride;
        }
    }
}

TEST_F(doubts, firmware_that_cuts_words_short_is_still_blamed) {
    spi_probes host;
    for (int i = 0; i < 3; ++i) {
        host.set(spi_probes::cs, false).hold(8);
        host.bits(0x1C, 5);
        host.hold(8).set(spi_probes::cs, true).hold(8);
        host.bits(0x03, 3);
        host.hold(16);
    }
    for (const double stride : {1.0, 8.0}) {
        EXPECT_THAT(replay(resampled(spi_transfer(host), stride)).broken(),
                    ElementsAre("word-cut-short"));
    }
}

TEST_F(doubts, swapped_wires_are_named_with_the_map_that_cures_them) {
    const auto expect_cure = [this](probes seen, int one, int other, const std::string& cure) {
        std::swap(seen.names[one], seen.names[other]);
        map("");
        const finding first = first_finding(seen);
        EXPECT_EQ(first.rule, "wires-swapped") << cure;
        EXPECT_THAT(first.fix, HasSubstr("--map '" + cure + "'"));
        map(cure);
        EXPECT_THAT(replay(seen).broken(), IsEmpty()) << cure;
    };
    expect_cure(spi_transfer(), spi_probes::sck, spi_probes::mosi, "sck=MOSI,mosi=SCK");
    expect_cure(spi_transfer(), spi_probes::sck, spi_probes::dc, "sck=A0,dc=SCK");
    expect_cure(spi_transfer(), spi_probes::sck, spi_probes::cs, "sck=CS,cs=SCK");
    expect_cure(spi_transfer(), spi_probes::mosi, spi_probes::dc, "mosi=A0,dc=MOSI");
    expect_cure(spi_transfer(), spi_probes::dc, spi_probes::cs, "dc=CS,cs=A0");
    use("uc1617s", "i2c");
    expect_cure(i2c_transfer(), i2c_probes::scl, i2c_probes::sda, "scl=SDA,sda=SCL");
}

TEST_F(doubts, an_inverted_dc_is_named_with_a_set_up_or_without) {
    const finding first = first_finding(inverted(spi_transfer(), spi_probes::dc));
    EXPECT_EQ(first.rule, "dc-inverted");
    EXPECT_THAT(first.fix, HasSubstr("low for commands and high for data"));

    const probes late =
        spi_probes{}.command(parse_hex("B0 10 00")).data(parse_hex("D5 D3 DA 8D A8"));
    EXPECT_EQ(first_finding(inverted(late, spi_probes::dc)).rule, "dc-inverted");
}

TEST_F(doubts, a_capture_that_starts_in_a_picture_has_no_inverted_dc) {
    bytes picture(128, 0x00);
    picture[40] = 0xAF;
    EXPECT_THAT(
        replay(spi_probes{}.data(picture).command(parse_hex("B1 10 00")).data(pixels)).broken(),
        has_no_doubt());
}

TEST_F(doubts, a_spike_on_i2c_is_passed_over_with_a_note) {
    use("uc1617s", "i2c");
    for (const int nth : {3, 30, 100}) {
        const replayed result = replay(spiked(i2c_transfer(), i2c_probes::scl, nth));
        EXPECT_EQ(result.display.dots(), i2c_dots());
        EXPECT_THAT(result.broken(), ElementsAre("capture-spike"));
        EXPECT_THAT(result.explained.findings.at(0).message,
                    HasSubstr("1 spike of 62.5 ns on scl"));
        EXPECT_THAT(result.explained.findings.back().message, Not(HasSubstr("may follow")));
    }
    EXPECT_THAT(replay(spiked(i2c_transfer(), i2c_probes::sda, 1)).broken(), IsEmpty())
        << "SCL is low";
}

TEST_F(doubts, a_spike_on_spi_is_played_and_named_first) {
    spi_probes host;
    host.half_period = 40;
    const replayed result = replay(spiked(spi_transfer(host), spi_probes::sck, 20));
    EXPECT_EQ(result.explained.findings.at(0).rule, "capture-spike");
    EXPECT_THAT(result.explained.findings.at(1).message,
                HasSubstr("may follow from capture-spike"));

    host.command(pixels).command(pixels).half_period = 1;
    EXPECT_THAT(replay(spi_transfer(host)).broken(), has_no_doubt()) << "a fast transfer";
}

TEST_F(doubts, no_rule_about_time_is_applied_to_times_that_have_lost_digits) {
    use("hd66717", "i2c");
    const probes seen = i2c_probes{}.write(0x38, parse_hex("01 14"));
    const auto csv = [&](const char* format) {
        return "Time [s]," + headings(seen) + csv_rows(seen, [&](std::uint64_t sample) {
                   return printed(format, static_cast<double>(sample) / seen.rate_hz);
               });
    };
    EXPECT_EQ(replay(csv("%.9f")).found("write-while-busy").count, 1U);
    const replayed rounded = replay(csv("%.3f"));
    EXPECT_EQ(rounded.found("write-while-busy").count, 0U);
    EXPECT_THAT(rounded.remarks,
                AllOf(HasSubstr("no rule about time"), HasSubstr("decoded 2 words")));
}

TEST_F(doubts, a_vcd_that_names_no_writer_is_sampled_if_its_clock_wavers) {
    const auto headless = [](const probes& seen) {
        const std::string vcd = sigrok_vcd(seen);
        return vcd.substr(vcd.find("$timescale"));
    };
    const replayed coarse = replay(headless(resampled(spi_transfer(), 16 / 2.4)));
    EXPECT_THAT(coarse.remarks, HasSubstr("with no sample rate"));
    EXPECT_EQ(coarse.display.dots(), spi_dots());
    EXPECT_THAT(replay(headless(spi_transfer())).remarks, HasSubstr("taken as exact"));
}

} // namespace
} // namespace lcdvp::test
