// Bad input and a hostile machine: one clear line, and no file lost or half written.

#include "support/cli_fixture.hpp"

namespace lcdvp::test {
namespace {

using testing::HasSubstr;

class faults : public cli_fixture {
protected:
    faults() {
        folder.write("good.lcd", "init\n");
        folder.write("old.pgm", "older");
    }

    /// Nothing has been replaced, and nothing added.
    void TearDown() override {
        EXPECT_EQ(content_of("old.pgm"), "older");
        EXPECT_EQ(content_of("good.lcd"), "init\n");
        EXPECT_EQ(output_of("ls -A -I '*.lcd' -I '*.cfg'"), "old.pgm\n");
    }

    const std::string good = "lcdvp run good.lcd --chip hem-ic1 --dots old.pgm ";
};

TEST_F(faults, a_mistake_in_the_usage_is_named) {
    const std::pair<std::string, std::string> cases[] = {
        {"lcdvp", "a command is needed"},
        {"lcdvp walk", "unknown command 'walk'"},
        {"lcdvp run", "--chip is needed: hem-ic1, "},
        {"lcdvp run --chip st7920", "unknown chip 'st7920'"},
        {"lcdvp run --chip nt7534", "st7565r is close to it"},
        {good + "--bus i2c", "try the related chip st7567s or st7567a"},
        {"lcdvp chips a b", "one name at a time"},
        {"lcdvp rules over-volts", "did you mean 'over-voltage'"},
        {good + "--bus i2c", "this chip has spi4, 8080 and 6800"},
        {good + "--pgn a", "did you mean --png"},
        {good + "--png", "--png"},
        {good + "--hold 1s --hold 2s", "--hold is given twice"},
        {good + "--hold soon", "--hold: 'soon'"},
        {good + "--fail-on fatal", "--fail-on: 'fatal'"},
        {good + "--allow all", "unknown rule 'all'"},
        {good + "--set vdd", "not NAME=VALUE"},
        {good + "--set vd=3", "did you mean 'vdd'"},
        {good + "--set vdd=nan", "vdd: 'nan'"},
        {good + "--text hi", "in a script, use the text statement"},
        {good + "--probe com0", "there is no --vcd"},
    };
    for (const auto& [line, cause] : cases) {
        EXPECT_THAT(refusal_of(line), HasSubstr(cause));
    }
}

TEST_F(faults, a_slip_with_an_output_is_refused_before_anything_is_written) {
    const std::pair<std::string, std::string> cases[] = {
        {"--json good.lcd", "--json: good.lcd is named as a script"},
        {"--vcd old.pgm", "the extension must be .vcd"},
        {"--png a.JPG", "the extension must be .png"},
        {"--png --log", "--png needs its FILE"},
        {"--png -h", "--png needs its FILE"},
        {"--text --png=a.png", "--text needs its TEXT"},
        {"--png - --json /dev/stdout", "two outputs"},
        {"--png /dev/fd/1 --json -", "two outputs"},
        {"--real-time", "there is no --window"},
    };
    for (const auto& [options, cause] : cases) {
        EXPECT_THAT(refusal_of("lcdvp run --chip hem-ic1 " + options), HasSubstr(cause));
    }
    EXPECT_THAT(refusal_of("lcdvp sweep --chip hem-ic1 --vary volume=1,2 --csv good.lcd"),
                HasSubstr("named as a script"));
    output_of("lcdvp run --chip hem-ic1 --json a.txt --png=--log && rm a.txt ./--log");
}

TEST_F(faults, a_text_may_start_with_a_dash) {
    const std::string line = "lcdvp run --chip hd66717 --text ";
    EXPECT_THAT(output_of(line + "-h"), HasSubstr("|-h  "));
    EXPECT_THAT(output_of(line + "--:--"), HasSubstr("|--:--  "));
    EXPECT_THAT(output_of(line + "a -h"), HasSubstr("usage: lcdvp run"));
}

TEST_F(faults, a_hint_is_near_or_absent) {
    EXPECT_THAT(refusal_of("echo delay 10ms | " + good + "-"), HasSubstr("did you mean 'wait'?"));
    EXPECT_THAT(refusal_of("echo command AF | " + good + "-"), HasSubstr("did you mean 'cmd'?"));
    EXPECT_THAT(refusal_of("echo reset | " + good + "-"), HasSubstr("'pin reset 0'"));
    EXPECT_THAT(refusal_of(good + "--set temp=0"), HasSubstr("did you mean 'temperature'?"));
    EXPECT_THAT(refusal_of(good + "--set vop=9"), HasSubstr("did you mean 'glass_vop'?"));
    for (const std::string& line :
         {"echo scroll | " + good + "-", good + "--brightness 3", good + "--set backlight=1"}) {
        EXPECT_THAT(refusal_of(line), testing::Not(HasSubstr("did you mean")));
    }
    EXPECT_THAT(refusal_of("echo '$date' >a.vcd; trap 'rm a.vcd' EXIT; " + good + "a.vcd"),
                HasSubstr("use lcdvp replay"));
}

TEST_F(faults, no_control_character_of_a_name_or_a_text_reaches_the_terminal) {
    const std::string name = "a\x1B[2J\n\x7F\xC2\x9B.lcd";
    folder.write(name, "init\ncmd FD\n");
    EXPECT_THAT(output_of("lcdvp run --chip hem-ic1 " + shell_word(name)),
                HasSubstr("a?[2J???.lcd:2: "));
    const shell_result result = run("lcdvp run --chip hd66717 --log --text " + shell_word(name));
    EXPECT_EQ((result.out + result.err).find_first_of("\x1B\x7F\x9B"), std::string::npos);
}

TEST_F(faults, a_mistake_in_a_file_is_named_with_its_line) {
    folder.write("word.lcd", "wait 1ms\nsned 00\n");
    folder.write("byte.lcd", "\n\ndata 00 1G\n");
    folder.write("image.lcd", "image none.png\n");
    folder.write("bad.cfg", "vdd=3\nduty=64\n");
    EXPECT_THAT(refusal_of(good + "word.lcd"), HasSubstr("word.lcd:2: "));
    EXPECT_THAT(refusal_of(good + "byte.lcd --gif a.gif --vcd a.vcd"),
                HasSubstr("byte.lcd:3: '1G'"));
    EXPECT_THAT(refusal_of(good + "image.lcd"), HasSubstr("image.lcd:1: "));
    EXPECT_THAT(refusal_of(good + "--config bad.cfg"), HasSubstr("bad.cfg:2: duty: '64'"));
    EXPECT_THAT(refusal_of(good + "none.lcd"), HasSubstr("none.lcd: "));
    EXPECT_THAT(refusal_of(good + "$'two\\nlines'"), HasSubstr("two?lines: "));
}

TEST_F(faults, an_output_is_no_input_and_no_other_output) {
    folder.write("board.cfg", "vdd=3\n");
    EXPECT_THAT(refusal_of(good + "--png ./good.lcd"), HasSubstr("input"));
    EXPECT_THAT(refusal_of(good + "--config board.cfg --json board.cfg"), HasSubstr("input"));
    EXPECT_THAT(refusal_of("lcdvp run --chip hem-ic1 --image old.pgm --png old.pgm"),
                HasSubstr("input"));
    EXPECT_THAT(refusal_of("lcdvp run - --chip hem-ic1 --png good.lcd <good.lcd"),
                HasSubstr("input"));
    EXPECT_THAT(refusal_of("lcdvp run --chip hd66717 --set rom_file=old.pgm --png old.pgm"),
                HasSubstr("input"));
    EXPECT_THAT(refusal_of(good + "--json old.pgm"), HasSubstr("two outputs"));
    EXPECT_THAT(refusal_of(good + "--json - --png -"), HasSubstr("two outputs"));
}

TEST_F(faults, an_output_that_cannot_be_written_spares_the_others) {
    EXPECT_THAT(refusal_of(good + "--png none/a.png"), HasSubstr("none/a.png: cannot write"));
    EXPECT_THAT(refusal_of(good + "--png ."), HasSubstr("Is a directory"));
    EXPECT_THAT(refusal_of(good + "--png /dev/full"), HasSubstr("No space left"));
    EXPECT_THAT(refusal_of("ulimit -f 4; " + good), HasSubstr("old.pgm: cannot write"));
}

TEST_F(faults, a_full_or_closed_standard_output_is_a_message) {
    folder.write("long.lcd", "repeat 100000\ncmd E3\nend\n");
    EXPECT_THAT(refusal_of("lcdvp run --chip hem-ic1 >/dev/full"), HasSubstr("standard output"));
    EXPECT_THAT(refusal_of(good + "long.lcd --log | head -1"), HasSubstr("Broken pipe"));
    EXPECT_THAT(refusal_of(good + "long.lcd --log >&-"), HasSubstr("standard output"));
}

TEST_F(faults, a_signal_leaves_the_older_files) {
    // Once the run has printed what it read, its outputs are open. It then waits for more input.
    for (const auto& [name, number] : {std::pair{"INT", 2}, {"TERM", 15}, {"KILL", 9}}) {
        const std::string line =
            "set -m; coproc { exec " + good +
            "- --bus 8080 --gif a.gif 2>&1; }; pid=$COPROC_PID; " +
            "echo 'read data 100000' >&${COPROC[1]}; head -c 1 <&${COPROC[0]}; kill -" + name +
            " $pid; wait $pid";
        EXPECT_EQ(run("trap : INT; " + line).status, 128 + number) << name;
    }
}

} // namespace
} // namespace lcdvp::test
