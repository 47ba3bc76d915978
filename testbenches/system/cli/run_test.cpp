// `lcdvp run`, `chips` and `rules`, from the command line.

#include "io/image/image_file.hpp"
#include "support/cli_fixture.hpp"

#include <nlohmann/json.hpp>

#include <csignal>

namespace lcdvp::test {
namespace {

using nlohmann::json;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

class running : public cli_fixture {
protected:
    running() {
        folder.write("dot.lcd", "init\ncmd B1 10 05\ndata 04\n");
        folder.write("odd.lcd", "init\n\ncmd A8\n");
    }

    json summary_of(const std::string& options) const {
        return json::parse(output_of("lcdvp run --json - " + options));
    }
};

TEST_F(running, a_byte_becomes_the_same_dot_on_every_bus_and_at_every_level) {
    dots expected{132, 65};
    expected.row(10)[5] = 255; // bit 2 of page 1
    for (const std::string options :
         {"--bus spi4", "--bus 8080 --set pins=on", "--bus 6800 --set timing=clocked"}) {
        output_of("lcdvp run dot.lcd --chip st7567 --dots a.pgm " + options);
        EXPECT_EQ(read_dots(folder.path("a.pgm")), expected) << options;
    }
    output_of("lcdvp run - --chip HEM-IC1 --dots a.png <dot.lcd");
    EXPECT_THAT(content_of("a.png"), StartsWith("\x89PNG"));
    EXPECT_EQ(read_dots(folder.path("a.png")), expected);
}

TEST_F(running, the_summary_shows_the_capacity_and_the_load_and_one_digit_of_the_peak) {
    const std::string line = "lcdvp run dot.lcd --chip hem-ic1 --set ";
    EXPECT_THAT(output_of(line + "battery_capacity=225"),
                AllOf(HasSubstr("days from 225 Ah"), HasSubstr("peak about 1 mA")));
    EXPECT_THAT(output_of(line + "battery=cr2032 --set other_load=3"),
                AllOf(HasSubstr("0 days with 3 A of other load"), HasSubstr("235 mAh")));
}

TEST_F(running, a_bad_picture_that_lasted_keeps_its_fix_after_it_has_passed) {
    folder.write("late.lcd", "init\ncmd 81 10\nwait 10s\ncmd 81 20\n");
    EXPECT_THAT(
        output_of("lcdvp run late.lcd --chip hem-ic1 --set glass_vop=8.5V"),
        AllOf(HasSubstr("good only at the end"), HasSubstr("to be seen; for that time, send 81")));
}

TEST_F(running, unknown_glass_in_the_cold_is_advised_a_compensation_that_cures_it) {
    const std::string cold = "--chip uc1617s --hold 9s --set temperature=-20C";
    EXPECT_THAT(
        summary_of(cold).at("findings").at(0).at("fix").get<std::string>(),
        AllOf(HasSubstr("-0.15% a degree, with the setting compensation"), Not(HasSubstr("send"))));
    EXPECT_EQ(summary_of(cold + " --set compensation=2").at("glass").at("look"), "unjudged");
}

TEST_F(running, a_config_file_may_name_the_chip_and_the_bus_and_an_option_wins) {
    folder.write("board.cfg", "# the board\nChip = uc1617s\nbus=8080\n");
    EXPECT_THAT(output_of("lcdvp run --config board.cfg"), StartsWith("uc1617s on 8080"));
    EXPECT_THAT(output_of("lcdvp run --config board.cfg --chip hem-ic1 --set bus=6800"),
                StartsWith("hem-ic1 on 6800"));
    EXPECT_THAT(refusal_of("lcdvp run --config board.cfg --chip hd66717"),
                HasSubstr("board.cfg:3: "));
}

TEST_F(running, a_scripts_parameter_may_still_be_called_chip_or_bus) {
    folder.write("p.lcd", "param chip 1\nparam bus 2\ninit\ndata $chip $bus\n");
    EXPECT_THAT(output_of("lcdvp run p.lcd --chip hem-ic1 --set chip=0x55 --set bus=7 --log"),
                HasSubstr("55 07"));
}

TEST_F(running, a_bias_or_a_duty_may_be_given_as_the_summary_prints_it) {
    EXPECT_EQ(summary_of("--chip hem-ic1 --set bias=1/6 --set duty=1/49"),
              summary_of("--chip hem-ic1 --set bias=6 --set duty=49"));
    EXPECT_THAT(refusal_of("lcdvp run --chip hem-ic1 --set volume=1/9"), HasSubstr("volume"));
}

TEST_F(running, a_clock_that_is_too_fast_is_found_at_both_levels_though_words_come_one_by_one) {
    for (const std::string pins : {"off", "on"}) {
        EXPECT_THAT(
            output_of("lcdvp run --chip hd66717 --bus 6800 --set bus_clock=3MHz --set pins=" +
                      pins),
            HasSubstr("tCYCE is 333.3 ns"));
    }
}

TEST_F(running, an_image_that_comes_out_blank_gets_a_note) {
    folder.write("white.pgm", "P2 2 1 255 255 250");
    folder.write("dot.pgm", "P2 2 1 255 255 0");
    EXPECT_THAT(output_of("lcdvp run --chip hem-ic1 --image white.pgm"), HasSubstr("image-blank"));
    EXPECT_THAT(output_of("lcdvp run --chip hem-ic1 --image dot.pgm"), Not(HasSubstr("blank")));
}

TEST_F(running, the_power_trace_ends_where_the_summary_does) {
    const json figures = summary_of("--chip hem-ic1 --csv a.csv");
    EXPECT_THAT(content_of("a.csv"), StartsWith("time_s,current_uA,logic_uA,"));
    EXPECT_NEAR(std::stod(output_of("tail -n 1 a.csv | cut -d, -f1")), figures["time_s"], 1e-9);
    EXPECT_NEAR(std::stod(output_of("tail -n 1 a.csv | cut -d, -f2")),
                figures["power"]["current_uA"], 1e-3);
}

TEST_F(running, dots_are_not_written_under_the_name_of_another_format) {
    EXPECT_THAT(refusal_of("lcdvp run --chip hem-ic1 --dots a.bmp"), HasSubstr(".pgm or .png"));
    EXPECT_THAT(output_of("mkdir v1.0; lcdvp run --chip hem-ic1 --dots v1.0/a >log; cat v1.0/a"),
                StartsWith("P5"));
}

TEST_F(running, the_glass_can_be_read_as_soon_as_init_returns) {
    folder.write("nap.lcd", "init\nsleep\n");
    for (const std::string chip : {"hem-ic1", "uc1617s", "hd66717", "hm17cm256"}) {
        const double settled = summary_of("--chip " + chip)["glass"]["on_rms_V"];
        const json glass = summary_of("nap.lcd --chip " + chip)["glass"];
        EXPECT_EQ(glass["look"], "unjudged") << chip;
        EXPECT_NEAR(glass["on_rms_V"], settled, 0.005) << chip;
    }
}

TEST_F(running, a_voltage_that_the_chip_goes_to_sleep_with_is_judged_and_a_passing_one_is_not) {
    const auto report = [this](const std::string& commands) {
        folder.write("high.lcd", "init\n" + commands);
        return output_of("lcdvp run high.lcd --chip hem-ic1 --set boost=4");
    };
    // 6.5 x 131 / 162 x 2.1 V, against 3.0 V x 80% x 3 x 9 / 7.
    EXPECT_THAT(report("cmd 27 AE A5"),
                AllOf(HasSubstr("high.lcd:2: warning: booster-overloaded, at"),
                      HasSubstr("11.04 V is programmed, but x4 from 3.00 V holds only 9.26 V")));
    EXPECT_THAT(report("cmd 27\nwait 1s\ncmd AE A5"), HasSubstr("booster-overloaded, at"));
    for (const std::string mended : {"cmd 27 24 AE A5", "cmd 27 AE A5 24", "cmd 27 AE A5 F8 01"}) {
        EXPECT_THAT(report(mended), Not(HasSubstr("booster-overloaded"))) << mended;
    }
}

TEST_F(running, the_summary_is_all_that_json_leaves_on_standard_output) {
    folder.write("talk.lcd", "cmd AF A8\ndata 00*10\nread status\nwait 24h\n");
    const json all = summary_of("talk.lcd --chip hem-ic1 --bus 8080 --log --hold 0s");
    EXPECT_EQ(all["format"], 1);
    EXPECT_EQ(all["traffic"]["commands"], 2);
    EXPECT_EQ(all["traffic"]["data_written"], 10);
    EXPECT_NEAR(all["traffic"]["wire_time_s"], 13e-6, 1e-12);
    EXPECT_NEAR(all["display"]["frame_hz"], 75, 1e-6);
    EXPECT_NEAR(all["display"]["frames"], 75 * 86400, 1);
}

TEST_F(running, a_finding_gives_its_place_and_cure_and_fails_the_run_as_asked) {
    const std::string line = "lcdvp run odd.lcd --chip hem-ic1";
    EXPECT_THAT(output_of(line), AllOf(HasSubstr("odd.lcd:3: warning: undefined-command"),
                                       HasSubstr("A8"), HasSubstr("fix: ")));
    EXPECT_EQ(run(line + " --fail-on warning --dots a.pgm").status, 1);
    EXPECT_THAT(content_of("a.pgm"), StartsWith("P5"));
    EXPECT_THAT(output_of(line + " --fail-on note --allow undefined-command"),
                HasSubstr("no findings"));
    EXPECT_EQ(run(line + " --set vdd=6V").status, 1);
    EXPECT_EQ(run(line + " --set vdd=6V --fail-on never").status, 0);
}

TEST_F(running, a_failed_expect_fails_the_run_and_keeps_its_outputs) {
    folder.write("check.lcd", "init\nexpect status 20/20\nsnapshot after\n");
    const auto result =
        run("lcdvp run check.lcd --chip hem-ic1 --bus 8080 --snapshots shots --fail-on never");
    EXPECT_EQ(result.status, 1);
    EXPECT_THAT(result.err, StartsWith("lcdvp: check.lcd:2: "));
    EXPECT_THAT(result.out, HasSubstr("\nfailed: 1 check of the script"));
    EXPECT_EQ(output_of("ls shots"), "after.pgm\nafter.png\n");
}

TEST_F(running, the_log_gives_each_transfer_its_time_and_meaning) {
    folder.write("log.lcd", "pin reset 0\nwait 1ms\npin reset 1\nwait 1ms\ncmd AF\ndata 5A*9\n"
                            "read status\nread data 2\n");
    EXPECT_THAT(output_of("lcdvp run log.lcd --chip hem-ic1 --bus 8080 --log"),
                AllOf(HasSubstr("1.000000 ms  pin    reset  high\n"),
                      HasSubstr("2.001000 ms  cmd    AF  display on"),
                      HasSubstr("data   5A 5A 5A 5A 5A 5A 5A 5A ...  9 bytes\n"),
                      HasSubstr("log.lcd:7: status 00\n"), HasSubstr("2 bytes\n")));
}

TEST_F(running, a_setting_on_the_command_line_wins_over_a_config_file) {
    folder.write("board.cfg", "vdd = 3.3 V\ntemperature = -20 °C\n");
    const json set = summary_of("--chip hem-ic1 --set vdd=2.7 --config board.cfg")["settings"];
    EXPECT_EQ(set["vdd"], 2.7);
    EXPECT_EQ(set["temperature"], -20);
}

TEST_F(running, a_script_reads_the_same_however_it_was_saved_and_whatever_the_locale) {
    folder.write("clean.lcd",
                 "init\ncmd B1 10 05\ndata AE A2\nwait 1500us\nset temperature -20C\n");
    folder.write("typed.lcd", "INIT\t # départ \nCmd\tb1\u00A010 05\ndata 0xAE, 0xA2, // du C\n"
                              "wait 1500 µs  \nSET temperature -20 °C");
    const std::string options = " --chip hem-ic1 --dots /dev/stderr --json - 2>&1";
    const std::string clean = output_of("lcdvp run clean.lcd" + options);
    for (const std::string save :
         {"cat", "sed 's/$/\\r/'", "sed '1s/^/\\xEF\\xBB\\xBF/'", "tr '\\n' '\\r'",
          "iconv -f UTF-8 -t UTF-16", "iconv -f UTF-8 -t UTF-16BE",
          "iconv -f UTF-8 -t WINDOWS-1252"}) {
        output_of(save + " <typed.lcd >'écran été.lcd'");
        EXPECT_EQ(output_of("LC_ALL=C.UTF-8 LANG=de_DE lcdvp run 'écran été.lcd'" + options), clean)
            << save;
    }
}

TEST_F(running, a_users_text_stays_text_in_the_summary) {
    const std::string name = "a\"b\\c\t<d>\xFF.lcd";
    folder.write(name, "cmd A8\n");
    EXPECT_EQ(summary_of(shell_word(name) + " --chip hem-ic1")["findings"][0]["where"],
              "a\"b\\c\t<d>\uFFFD.lcd:1");
}

// The reader of the output holds each run up for longer than its progress takes to show.
TEST_F(running, a_long_run_shows_its_progress_on_a_terminal_only) {
    folder.write("long.lcd", "init\nrepeat 4000\ncmd B0 10 00\ndata 55*132\nwait 20ms\nend\n");
    const std::string held =
        "lcdvp run long.lcd --chip hem-ic1 --log | { head -c 1; sleep 2.1; cat; } >/dev/null";
    const auto on_terminal = [](const std::string& command) {
        return "script -qec " + shell_word(command) + " /dev/null";
    };
    const shell_result both = run(held + " &\n" + on_terminal(held) + "\nwait $!");
    EXPECT_THAT(both.out,
                testing::ContainsRegex("\\[[#-]{20}\\] [0-9]+%  [0-9.]+ m?s simulated, .* left"));
    EXPECT_THAT(both.out, testing::EndsWith("\r\033[K")) << "the line is wiped";
    EXPECT_EQ(both.err, "");
}

// The run has printed, and so opened its outputs, and now waits for more of its script.
TEST_F(running, ctrl_c_ends_a_run_at_once_and_leaves_the_older_file) {
    folder.write("a.json", "older");
    const shell_result stopped = run(
        "mkfifo script said\n"
        "env --default-signal=INT lcdvp run - --chip hem-ic1 --bus 8080 --json a.json <script "
        "2>said &\n"
        "exec 3>script 4<said; printf 'init\\nexpect status FF\\n%5000s\\n' '' >&3; read -r <&4\n"
        "kill -INT $!; cat <&4 >&2; wait $!");
    EXPECT_EQ(stopped.status, 128 + SIGINT);
    EXPECT_EQ(stopped.err, "lcdvp: stopped; no output file was written\n");
    EXPECT_EQ(content_of("a.json"), "older");
}

TEST_F(running, the_picture_is_drawn_on_a_terminal_or_when_asked) {
    const std::string line = "lcdvp run --chip hem-ic1 --text 8";
    EXPECT_THAT(output_of(line), Not(HasSubstr("█")));
    EXPECT_THAT(output_of(line + " --draw"), HasSubstr("█"));
    EXPECT_THAT(output_of("script -qec 'stty cols 140; " + line + "' /dev/null"), HasSubstr("█"));
}

TEST_F(running, a_text_that_does_not_fit_is_noted_on_every_chip) {
    for (const std::string chip : {"hem-ic1", "uc1617s", "hd66717", "hm17cm256"}) {
        const json found =
            summary_of("--chip " + chip + " --text " + std::string(2000, 'x'))["findings"];
        ASSERT_EQ(found.size(), 1U) << chip;
        EXPECT_EQ(found[0]["rule"], "text-cut-off");
    }
}

TEST_F(running, the_test_picture_fits_the_lines_that_are_scanned) {
    const json two = summary_of("--chip hd66717 --set lines=2");
    EXPECT_EQ(two["text"], json({"Hello, world", "12:45  21.5C"}));
    EXPECT_EQ(two["findings"], json::array());
}

TEST_F(running, the_command_explains_itself) {
    EXPECT_THAT(output_of("lcdvp --version"), StartsWith("lcdvp "));
    EXPECT_THAT(output_of("lcdvp -h"), HasSubstr("replay"));
    EXPECT_EQ(output_of("lcdvp help run"), output_of("lcdvp run --help"));
    EXPECT_THAT(output_of("lcdvp run --help"), HasSubstr("--fail-on LEVEL"));
    EXPECT_THAT(output_of("lcdvp chips"), HasSubstr("also called st7567; on spi4, 8080 or 6800"));
    EXPECT_THAT(output_of("lcdvp chips uc1617s"), AllOf(HasSubstr("line_rate"), HasSubstr("tst4")));
    EXPECT_THAT(output_of("lcdvp chips uc1617s | tr -s ' \\n' ' '"),
                AllOf(HasSubstr("20V; default: 3.0V]"), HasSubstr("20V; default: as vdd]"),
                      HasSubstr("50V; default: none]")));
    EXPECT_THAT(output_of("lcdvp rules"), HasSubstr("write-while-busy"));
    EXPECT_THAT(output_of("lcdvp rules over-voltage"),
                AllOf(HasSubstr("(error)"), HasSubstr("fix")));
}

} // namespace
} // namespace lcdvp::test
