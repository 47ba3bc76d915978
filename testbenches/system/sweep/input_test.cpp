// Lists as people type them, what is refused, and users' text in the CSV.

#include "core/text.hpp"
#include "sweep_fixture.hpp"

namespace lcdvp::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

class input : public sweep_fixture {
protected:
    std::vector<std::string> values_of(const std::string& list) const {
        output_of("lcdvp sweep watch.lcd --chip hem-ic1 --csv points.csv --vary " +
                  shell_word(list));
        std::vector<std::string> values;
        for (const record& row : records("points.csv")) {
            values.push_back(row.at(lower_case(list.substr(0, list.find('=')))));
        }
        return values;
    }
};

TEST_F(input, lists_hold_values_and_ranges_in_any_unit) {
    EXPECT_THAT(values_of("Volume=9, 0x10..0x12, 0..10:4"),
                ElementsAre("9", "16", "17", "18", "0", "4", "8"));
    EXPECT_THAT(values_of("vdd=2.7V..3V:100mV"), ElementsAre("2.7", "2.8", "2.9", "3"));
    EXPECT_THAT(values_of("temperature=-1°C..1°C"), ElementsAre("-1", "0", "1"));
    EXPECT_THAT(values_of("temperature=-0.3..0.1:0.1"),
                ElementsAre("-0.3", "-0.2", "-0.1", "0", "0.1"));
    EXPECT_THAT(values_of("period=500ms,1min..2min:30s"), ElementsAre("0.5", "60", "90", "120"));
    EXPECT_THAT(values_of("glass_flip=x,none"), ElementsAre("x", "none"));
}

TEST_F(input, the_csv_has_the_varied_names_and_then_the_figures_with_corners_moving_fastest) {
    EXPECT_EQ(
        output_of("lcdvp sweep --chip hem-ic1 --corner vdd=3,3.3 --vary bias=9,7 --csv - | cut -d, "
                  "-f1,2"),
        "bias,vdd\n9,3\n9,3.3\n7,3\n7,3.3\n");
    EXPECT_EQ(
        output_of(
            "lcdvp sweep --chip hem-ic1 --vary glass_v10=1 --set glass_v90=2 --csv - | sed -n 1p"),
        "set_glass_v10,frame_hz,vlcd_V,current_uA,average_uA,average_uW,glass_v10,glass_v90,"
        "contrast,look,errors,warnings,meets,energy_uJ,battery_days,findings,peak_uA,flicker_dB,"
        "readable_share,lit_darkness,logic_uA,oscillator_uA,booster_uA,divider_uA,panel_uA,bus_"
        "uA\n");
}

TEST_F(input, no_two_columns_have_one_name) {
    folder.write("names.lcd", "param look 1\nparam set_look 1\nparam part 1\ninit\n");
    output_of("lcdvp sweep names.lcd --chip hem-ic1 --vary look=1 --vary set_look=2 --vary part=3 "
              "--parts 1 --spread part_vlcd=1% --csv points.csv");
    EXPECT_THAT(content_of("points.csv"),
                testing::StartsWith("set_set_look,set_look,set_part,part,"));
}

TEST_F(input, a_mistake_is_refused_with_its_cause_before_any_point_runs) {
    folder.write("raw.lcd", "param level 1\ncmd 81 $level\n");
    folder.write("lost.lcd", "init\nimage lost.png\n");
    folder.write("endless.lcd", "init\nrepeat 200\nwait 24h\nend\n");
    const std::pair<const char*, const char*> mistakes[] = {
        {"", "nothing to sweep"},
        {"--vary volum=1,2", "did you mean 'volume'"},
        {"--corner temp=1,2", "unknown setting 'temp'"},
        {"--vary volume", "--vary"},
        {"--vary volume=", "volume"},
        {"--vary volume=1,,2", "empty value"},
        {"--vary volume=9..3", "'9..3' runs backward"},
        {"--vary glass_area=caf\xE9", "not UTF-8"},
        {"--vary volume=1..", "not a range"},
        {"--vary volume=1...5", "not a range"},
        {"--vary volume=1..5:0", "above zero"},
        {"--vary volume=1..5:-1", "above zero"},
        {"--vary volume=1..5:0.5", "not a whole number"},
        {"--vary volume=0..194", "'194' is outside 0 to 193"},
        {"--vary bias=6,7", "'7' is not one of 6, 9, 10 or 11"},
        {"--vary bias=6..11", "'7' is not one of"},
        {"--vary i2c_address=0x38..0x3E", "i2c_address"},
        {"--vary vdd=2.7..3.3", "needs a step"},
        {"--vary bus_clock=1MHz..4MHz", "needs a step"},
        {"--vary vdd=3Hz", "vdd"},
        {"--vary temperature=0..300:0.000001", "'300' is outside"},
        {"--vary volume=1 --corner VOLUME=2", "varied twice"},
        {"--vary volume=0..99 --vary mtp=0..99 --vary vdd=2..3:0.00001",
         "1000010000 points, and the limit is 1000000000"},
        {"--vary vdd=1..2:1e-300", "points, and the limit"},
        {"--vary volume=1 --require frame_hz", "a shell needs quotes"},
        {"--vary volume=1 --require 'frame_rate>1'", "did you mean 'frame_hz'"},
        {"--vary volume=1 --require 'frame_hz>fast'", "plain number"},
        {"--vary volume=1 --require look=nice", "not one of good"},
        {"--vary volume=1 --require 'look>good'", "no order"},
        {"--vary volume=1 --require 'battery_days>30'", "battery_capacity"},
        {"--vary volume=1 --minimize look", "not a number"},
        {"--vary volume=1 --minimize power", "unknown column 'power'; the columns are frame_hz, "},
        {"--vary volume=20-30", "write the range '20-30' as 20..30"},
        {"--vary volume=1 --minimize errors --maximize contrast", "give one of them"},
        {"--vary volume=1 --maximize look", "--maximize: look is not a number"},
        {"--corner volume=1 --require 'margin>1'", "is a corner"},
        {"raw.lcd --vary level=1 --maximize margin", "nothing would send it"},
        {"--vary volume=1 --adapt volume=2", "varied twice"},
        {"--corner vdd=3 --adapt volume=0..194", "'194' is outside"},
        {"--corner vdd=2..3:0.0001 --adapt volume=1", "the limit is 10000"},
        {"--vary vdd=2..3:1e-7 --adapt volume=0..193", "points, and the limit"},
        {"--vary volume=1 --jobs 0", "--jobs"},
        {"--vary volume=1 --shard 2/2", "I from 0 to N-1"},
        {"--vary volume=1 --shard 1", "I/N"},
        {"--vary volume=1 --set glass_v10=1.5", "glass_v90"},
        {"--vary volume=1 --html points.csv", "cannot share a file"},
        {"--vary volume=1 --html points.csv.partial", "needs this name"},
        {"--vary volume=1 --shard 0/1 --json points.csv.manifest", "needs this name"},
        {"--vary volume=1 --html nowhere/report.html", "nowhere/report.html"},
        {"watch.lcd --vary volume=1 --json watch.lcd", "watch.lcd"},
        {"raw.lcd --vary volume=1", "nothing would send it"},
        {"raw.lcd --vary level=0..256", "'256' is outside"},
        {"lost.lcd --vary volume=1,2", "lost.lcd:2"},
        {"endless.lcd --vary volume=1,2", "200 days"},
    };
    folder.write("points.csv", "older");
    for (const auto& [options, cause] : mistakes) {
        EXPECT_THAT(clean_refusal_of(cat("lcdvp sweep --chip uc1617s --csv points.csv ", options)),
                    HasSubstr(cause));
    }
    EXPECT_EQ(content_of("points.csv"), "older");
    EXPECT_THAT(clean_refusal_of("lcdvp sweep --chip uc1617s --vary volume=1 --shard 0/2"),
                HasSubstr("needs --csv"));
}

TEST_F(input, a_scripts_warnings_are_printed_once_as_a_run_prints_them) {
    folder.write("array.lcd", "init\ndata {0x10, 20}\n#ifdef BIG\n");
    const std::string warnings = run("lcdvp run array.lcd --chip hem-ic1").err;
    EXPECT_THAT(warnings, HasSubstr(": warning: "));
    EXPECT_EQ(run("lcdvp sweep array.lcd --chip hem-ic1 --vary volume=31,32").err, warnings);
}

TEST_F(input, the_confirming_line_pipes_in_what_the_sweep_read_from_standard_input) {
    const std::string sweep = " | lcdvp sweep contrast.lcd - --chip hem-ic1 --vary volume=31";
    EXPECT_THAT(fact_in(output_of("echo configure" + sweep), "Confirm"),
                testing::StartsWith("echo configure | lcdvp run contrast.lcd - --chip"));
    EXPECT_THAT(fact_in(output_of("seq -f 'wait %gms' 100" + sweep), "Confirm"),
                testing::EndsWith("with the same standard input"));
}

TEST_F(input, a_users_text_is_no_formula_and_stays_in_its_cell) {
    for (const char* name : {"=1+1", "@a;\"b\"", "-café"}) {
        folder.write(name, std::string(4096, '\x15'));
    }
    const std::string sweep =
        "lcdvp sweep --chip hd66717 --vary " + shell_word("rom_file==1+1,@a;\"b\",-café");
    output_of(sweep + " --csv points.csv");
    EXPECT_EQ(output_of("cut -d, -f1 points.csv"), "rom_file\n'=1+1\n\"'@a;\"\"b\"\"\"\n'-café\n");

    output_of(sweep + " --shard 0/1 --csv shard.csv; lcdvp merge shard.csv --csv merged.csv");
    EXPECT_EQ(content_of("merged.csv"), content_of("points.csv"));
}

TEST_F(input, a_scripts_name_in_a_refused_row_is_no_formula) {
    folder.write("=cmd|x.lcd", "param time 1s\ninit\nwait $time\nwait $time\n");
    output_of("lcdvp sweep '=cmd|x.lcd' --chip hem-ic1 --vary time=1s,2000h --csv points.csv");
    EXPECT_THAT(records("points.csv").at(1).at("findings"), testing::ContainsRegex("^\"?'=cmd"));
}

TEST_F(input, the_confirming_line_quotes_a_users_text_for_the_shell) {
    const std::string text = "-it's $HOME `x`";
    const std::string said =
        output_of("lcdvp sweep --chip hd66717 --vary volume=10,11 --text=" + shell_word(text));
    EXPECT_THAT(output_of("printf '%s\\n' " + fact_in(said, "Confirm")),
                HasSubstr("\n--text=" + text + '\n'));
}

} // namespace
} // namespace lcdvp::test
