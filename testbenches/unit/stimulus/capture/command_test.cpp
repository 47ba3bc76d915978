// `lcdvp replay` itself.

#include "capture_fixture.hpp"
#include "support/cli_fixture.hpp"
#include "support/traffic.hpp"

#include <filesystem>

namespace lcdvp::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class replay_command : public cli_fixture {
protected:
    replay_command() { folder.write("spi.csv", logic2_csv(spi_transfer())); }

    dots dots_in(std::string_view name) const { return read_pgm(folder.path(name)); }

    /// `run`, its waveform, and the script of that must all show one picture.
    void expect_round_trip(const std::string& display, const std::string& shown) const {
        output_of(cat("lcdvp run ", shown, display, " --set pins=on --vcd run.vcd --dots run.pgm"));
        EXPECT_THAT(
            output_of("lcdvp replay run.vcd --dots replay.pgm --save-script saved.lcd" + display),
            Not(HasSubstr("warning")));
        output_of("lcdvp run saved.lcd --dots saved.pgm" + display);
        const dots expected = dots_in("run.pgm");
        EXPECT_NE(expected, (dots{expected.width(), expected.height()}));
        EXPECT_EQ(dots_in("replay.pgm"), expected);
        EXPECT_EQ(dots_in("saved.pgm"), expected);
    }
};

class round_trip : public replay_command, public testing::WithParamInterface<chip_on_bus> {};

TEST_P(round_trip, run_its_waveform_and_the_saved_script_give_the_same_dots) {
    expect_round_trip(cat(" --hold 50ms --chip ", GetParam().chip->name, " --bus ",
                          wire::traits_of(GetParam().bus).name),
                      "");
}

INSTANTIATE_TEST_SUITE_P(every_bus, round_trip, testing::ValuesIn(every_chip_and_every_bus()),
                         [](const auto& each) { return each.param.name(); });

TEST_F(replay_command, a_map_that_crosses_the_wires_of_a_run_is_named) {
    folder.write("own.lcd", "wait 10ms\ncmd A2 2F AF");
    output_of("lcdvp run own.lcd --set module=i2c-128x64 --hold 1ms --vcd run.vcd");
    EXPECT_THAT(run("lcdvp replay run.vcd --set module=i2c-128x64 --map scl=sda,sda=scl").out,
                HasSubstr("warning: wires-swapped"));
}

TEST_F(replay_command, a_master_and_its_slave_make_the_round_trip) {
    expect_round_trip(" --hold 50ms --chip hm17cm256 --set chip_count=2", "--text 12:45");
}

TEST_F(replay_command, gives_every_output_of_run) {
    const std::string out =
        output_of("lcdvp replay spi.csv --chip hem-ic1 --hold 50ms --log --dots d.pgm "
                  "--png g.png --gif g.gif --vcd w.vcd --json s.json");
    EXPECT_THAT(out, AllOf(HasSubstr("taken as sck=SCK"), HasSubstr("display on"),
                           HasSubstr("11 command bytes, 16 data bytes")));
    EXPECT_EQ(dots_in("d.pgm"), spi_dots());
    EXPECT_THAT(content_of("g.png"), StartsWith("\x89PNG"));
    EXPECT_THAT(content_of("g.gif"), StartsWith("GIF89a"));
    EXPECT_THAT(content_of("s.json"), HasSubstr("\"data_written\": 16"));
    output_of("lcdvp replay w.vcd --chip hem-ic1 --dots again.pgm");
    EXPECT_EQ(dots_in("again.pgm"), spi_dots());
}

TEST_F(replay_command, the_json_has_what_was_worked_out) {
    EXPECT_THAT(output_of("lcdvp replay spi.csv --chip hem-ic1 --sample-rate 16MHz --json -"),
                AllOf(HasSubstr(R"("capture": {"file": "spi.csv", "format": "a CSV of levels")"),
                      HasSubstr(R"("sample_rate_hz": 16000000)"), HasSubstr(R"("dc": "A0")"),
                      HasSubstr(R"("cs_active": "low", "words": 27)")));
}

TEST_F(replay_command, its_waveform_ties_off_the_wires_that_were_not_probed) {
    output_of("lcdvp run --chip hem-ic1 --bus 8080 --hold 0s --vcd run.vcd --dots run.pgm");
    const std::string display = " --chip hem-ic1 --bus 8080 --hold 0s";
    output_of("lcdvp replay run.vcd --map rd=none,cs=none --vcd replay.vcd" + display);
    output_of("lcdvp replay replay.vcd --dots again.pgm" + display);
    EXPECT_EQ(dots_in("again.pgm"), dots_in("run.pgm"));
}

TEST_F(replay_command, reads_a_pipe_and_keeps_standard_output_for_the_one_file) {
    const std::string json = output_of("lcdvp replay - --chip hem-ic1 --json - < <(cat spi.csv)");
    EXPECT_THAT(json, AllOf(StartsWith("{"), testing::EndsWith("}\n")));
    folder.write("saved.lcd", output_of("lcdvp replay spi.csv --chip hem-ic1 --save-script -"));
    output_of("lcdvp run saved.lcd --chip hem-ic1 --dots d.pgm");
    EXPECT_EQ(dots_in("d.pgm"), spi_dots());
}

TEST_F(replay_command, a_script_supplies_the_start_that_a_capture_lacks) {
    folder.write("late.csv", logic2_csv(spi_probes{}.data(pixels)));
    folder.write("start.lcd", "cmd " + hex(hem_ic1_start));
    EXPECT_THAT(output_of("lcdvp replay late.csv --chip hem-ic1"),
                HasSubstr("capture-starts-late"));
    EXPECT_EQ(run("lcdvp replay late.csv --chip hem-ic1 --fail-on note").status, 1);
    for (const char* setting : {"pins=off", "pins=on", "timing=clocked"}) {
        EXPECT_THAT(
            output_of(
                cat("lcdvp replay start.lcd late.csv --chip hem-ic1 --dots d.pgm --set ", setting)),
            Not(HasSubstr("capture-starts-late")));
        EXPECT_EQ(dots_in("d.pgm"), spi_dots());
    }
}

// The HD66717 drops a character that follows another at the full pace of 400 kHz.
TEST_F(replay_command, a_saved_script_keeps_the_pauses_inside_a_transfer) {
    i2c_probes bus;
    bus.rate_hz = 8e6;
    bus.hold(200'000);
    bus.write(0x38, parse_hex("1C 14 E0")).write(0x39, parse_hex("48 65 6C 6C 6F"));
    folder.write("paced.csv", logic2_csv(bus));
    folder.write("rounded.csv", "Time [s]," + headings(bus) + csv_rows(bus, [&](std::uint64_t at) {
                                    return printed("%.3f", static_cast<double>(at) / bus.rate_hz);
                                }));
    const std::string display = " --chip hd66717 --set bus_clock=400kHz";
    for (const char* name : {"paced.csv", "rounded.csv"}) {
        EXPECT_THAT(output_of(cat("lcdvp replay ", name, " --save-script saved.lcd", display)),
                    HasSubstr("|Hello"));
        EXPECT_THAT(output_of("lcdvp run saved.lcd" + display), HasSubstr("|Hello")) << name;
    }
}

TEST_F(replay_command, a_write_that_ends_with_the_reset_is_dropped_all_the_way_round) {
    folder.write("edge.lcd", "pin reset 0\nwait 1ms\ncmd AF\npin reset 1\n");
    for (const char* command : {"run edge.lcd --vcd edge.vcd",
                                "replay edge.vcd --save-script saved.lcd", "run saved.lcd"}) {
        EXPECT_THAT(output_of(cat("lcdvp ", command, " --chip hem-ic1 --hold 1ms --fail-on never")),
                    AllOf(HasSubstr("write-in-reset"), Not(HasSubstr("word-cut-short"))))
            << command;
    }
}

TEST_F(replay_command, bad_input_exits_2_with_one_line_and_writes_nothing) {
    folder.write("cut.csv", content_of("spi.csv") + "0.5,1");
    for (const auto& [arguments, cause] : std::map<std::string, std::string>{
             {"", "a capture is needed"},
             {"none.sr", "none.sr: cannot read"},
             {"cut.csv", "truncated"},
             {"spi.csv --json spi.csv", "both an input and an output"},
             {"spi.csv --png saved.lcd", "cannot share a file"},
             {"spi.csv --sample-rate fast", "--sample-rate: "},
             {"spi.csv --cs-active up", "not low or high"},
             {"spi.csv --address-bits 9", "not 7 or 8"},
             {"spi.csv --set volume=3", "nothing would send it"}}) {
        EXPECT_THAT(refusal_of("lcdvp replay --chip hem-ic1 --dots d.pgm --save-script saved.lcd " +
                               arguments),
                    HasSubstr(cause));
        EXPECT_FALSE(std::filesystem::exists(folder.path("d.pgm")));
        EXPECT_FALSE(std::filesystem::exists(folder.path("saved.lcd")));
    }
}

} // namespace
} // namespace lcdvp::test
