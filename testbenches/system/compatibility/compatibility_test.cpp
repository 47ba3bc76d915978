// What users wrote and stored with an earlier release still works. A later release may correct a
// voltage or a current, so nothing here expects one that the model has to work out anew.

#include "core/text.hpp"
#include "support/cli_fixture.hpp"
#include "support/example_pictures.hpp"

#include <lcdvp/display.hpp>

#include <nlohmann/json.hpp>

#include <fstream>

namespace platform_for_0_2 {
bool run(const std::string& prefix);
}

namespace lcdvp::test {
namespace {

using nlohmann::json;
using testing::HasSubstr;

std::string stored_path(std::string_view name) {
    return source_path(cat("testbenches/system/compatibility/", name));
}

std::string stored(std::string_view name) {
    return shell_word(stored_path(name));
}

using release_0_1 = cli_fixture;

// The scripts check their own results, with `expect`.
TEST_F(release_0_1, scripts_and_config_files_pass) {
    for (const std::string chip :
         {"hem-ic1 --bus 8080", "uc1617s --bus i2c", "hd66717 --bus 6800", "hm17cm256"}) {
        const std::string name = "0.1/" + chip.substr(0, chip.find(' '));
        output_of(cat("lcdvp run --fail-on warning --chip ", chip, ' ', stored(name + ".lcd"),
                      " --config ", stored("0.1/board.cfg"), " --config ", stored(name + ".cfg")));
    }
    EXPECT_EQ(output_of("ls"), "stripes.pgm\nstripes.png\n");
}

class release_0_2 : public cli_fixture {
protected:
    json summary_of(const std::string& arguments) const {
        return json::parse(output_of("lcdvp run --json - " + arguments));
    }

    /// Of squares of 4 x 4 pixels, with a dark one at the top left.
    static dots chessboard(int width, int height, int dots_per_pixel = 1) {
        return dots_by(width, height, [=](int x, int y) {
            return (x / dots_per_pixel / 4 + y / 4) % 2 == 0 ? 255 : 0;
        });
    }

    /// Opens a chip's checkpoint, and compares it with the summary that was saved beside it. Its
    /// one measured span had ended, so the energy is a stored figure.
    static display restored(std::string_view chip) {
        const std::string stem = stored_path(cat("0.2/checkpoints/", chip));
        std::ifstream file{stem + ".bin", std::ios::binary};
        display lcd = display::load(file);
        const json then = json::parse(read_file(stem + ".json"));
        const json now = json::parse(to_json(lcd.summary()));
        for (const char* field :
             {"/chip", "/bus", "/time_s", "/settings/vdd", "/settings/temperature",
              "/settings/battery", "/settings/module", "/settings/part_current",
              "/settings/part_vlcd", "/mtp", "/traffic/commands", "/traffic/data_written",
              "/display/on", "/power/energy_uJ", "/power/average_uA", "/power/peak_uA"}) {
            const json::json_pointer at{field};
            EXPECT_EQ(now.value(at, json{}), then.value(at, json{})) << field;
        }
        return lcd;
    }

    static void expect_stored_finding(const display& lcd) {
        const finding first = lcd.findings().at(0);
        EXPECT_EQ(first.rule, "undefined-command");
        EXPECT_EQ(first.where, "main.c:7");
    }
};

// Each checkpoint was saved in the middle of a command or a transfer, with a gap in its picture.

TEST_F(release_0_2, checkpoints_of_the_hem_ic1_and_its_relatives_go_on) {
    for (const char* chip : {"hem-ic1", "st7567s", "st7567a", "st7565r", "uc1701"}) {
        SCOPED_TRACE(chip);
        display lcd = restored(chip);
        lcd.command({0x1B}); // the argument of 81
        lcd.data({0xF0, 0xF0, 0xF0, 0xF0});
        lcd.command({0xAF}); // the UC1701 was off
        EXPECT_EQ(lcd.peek("ev"), 0x1B);
        EXPECT_TRUE(lcd.dots() == chessboard(132, 65));
        expect_stored_finding(lcd);
    }
    // Its battery file and its table of Vop are not in the working folder.
    const summary with_files = restored("hem-ic1").summary();
    EXPECT_THAT(with_files.battery.value().basis, HasSubstr("100 mAh"));
    EXPECT_EQ(with_files.glass.basis.drift, "stated");
}

TEST_F(release_0_2, a_checkpoint_of_the_uc1617s_goes_on) {
    display lcd = restored("uc1617s");
    lcd.command({0x50}); // the argument of 81
    lcd.data({0xFF});
    EXPECT_EQ(lcd.peek("pm"), 0x50);
    EXPECT_TRUE(lcd.dots() == chessboard(128, 128));
    expect_stored_finding(lcd);
}

TEST_F(release_0_2, a_checkpoint_of_the_hd66717_goes_on) {
    display lcd = restored("hd66717");
    EXPECT_TRUE(lcd.i2c_write('2'));
    lcd.i2c_stop();
    EXPECT_EQ(lcd.summary().text.value().at(0), "Stored 0.2  ");
}

TEST_F(release_0_2, a_checkpoint_of_a_pair_of_hm17cm256_goes_on) {
    display lcd = restored("hm17cm256");
    lcd.data({0xFF}); // to the slave
    const dots board = chessboard(384, 164, 3);
    const auto shade = [&](int x, int y) { return x < board.width() ? board.at(x, y) : 0; };
    EXPECT_TRUE(lcd.dots() == dots_by(396, 164, shade));
}

TEST_F(release_0_2, a_recorded_script_plays_with_the_options_of_its_first_line) {
    const std::string script = stored("0.2/recorded.lcd");
    const json played =
        summary_of(cat(script, " --dots dots.pgm $(sed 's/.*with://; q' ", script, ')'));
    EXPECT_TRUE(read_pgm(folder.path("dots.pgm")) == chessboard(132, 65));
    EXPECT_EQ(played["settings"]["vdd"], 3.1);
    EXPECT_EQ(played["settings"]["bus_clock"], 400e3);
}

TEST_F(release_0_2, the_new_statements_play) {
    const std::string play =
        stored("0.2/statements.lcd") + " --chip st7567s --bus i2c --set volume=40";
    const json played = summary_of(play + " --fail-on warning");
    EXPECT_EQ(played["traffic"]["untimed"], 1);
    // The ratio of 5 and the volume of 40, in the datasheet's formula for V0.
    EXPECT_NEAR(played["rails"]["vlcd_V"].get<double>(), 5 * (99 + 40) / 162.0 * 2.1, 0.02);
}

TEST_F(release_0_2, config_files_and_the_tables_that_they_name_are_read) {
    const std::string board =
        cat(stored("0.2/workload.lcd"), " --config ", stored("0.2/board.cfg"));
    const json product = summary_of(board);
    EXPECT_EQ(product["bus"], "spi4");
    EXPECT_EQ(product["settings"]["vdd"], 3.1); // the fresh cell's
    EXPECT_EQ(product["settings"]["part_clock"], "min");
    // 100 mAh last for ten hours at the 10 mA of the other load, and the display takes far less.
    EXPECT_NEAR(product["power"]["battery_days"].get<double>() * 24, 9.5, 0.5);
    const std::string in_the_cold = board + " --set temperature=-20C";
    const json cold = summary_of(in_the_cold);
    EXPECT_EQ(cold["settings"]["vdd"], 2.9);
    EXPECT_EQ(cold["glass"]["basis"]["drift"], "stated");
    EXPECT_EQ(
        cold["glass"],
        summary_of(in_the_cold + " --set glass_vop_table=-20C:9.4V,25C:8.5V,70C:8.1V")["glass"]);

    const json sold = summary_of("--config " + stored("0.2/module.cfg"));
    EXPECT_EQ(sold["chip"], "st7565r");
    EXPECT_EQ(sold["glass"]["look"], "faint");
}

TEST_F(release_0_2, a_fitted_config_and_a_new_fit_give_the_measured_current) {
    output_of("lcdvp fit --chip hem-ic1 --save again.cfg " + stored("0.2/bench/measured.csv"));
    for (const std::string& config : {stored("0.2/fitted.cfg"), std::string{"again.cfg"}}) {
        const json power = summary_of(
            cat(stored("0.2/bench/blank.lcd"), " --chip hem-ic1 --config ", config))["power"];
        EXPECT_EQ(power["basis"], "calibrated");
        EXPECT_NEAR(power["current_uA"].get<double>(), 188, 188 * 0.05);
    }
}

TEST_F(release_0_2, shards_merge_to_the_answer_of_the_whole_sweep) {
    for (const char* sweep : {"shards", "parts"}) {
        SCOPED_TRACE(sweep);
        // With another release in the manifests, this one plays their workload as a later one will.
        output_of(cat("cp ", stored(cat("0.2/", sweep)), R"(/* .
            sed -i 's/"release": "[^"]*/&-stored/' ?.csv.manifest
            lcdvp merge ?.csv* --csv all.csv --json all.json --html all.html)"));
        EXPECT_EQ(content_of("all.csv"), output_of("cat 0.csv; sed 1d 1.csv"));
        const json whole = json::parse(content_of("whole.json"));
        const json merged = json::parse(content_of("all.json"));
        for (const char* field :
             {"points", "choices_that_meet", "best", "table", "yield", "seed"}) {
            EXPECT_EQ(merged.value(field, json{}), whole.value(field, json{})) << field;
        }
        EXPECT_THAT(content_of("all.html"), HasSubstr("iVBOR")); // a PNG of the glass
    }
}

TEST_F(release_0_2, a_platform_builds_and_runs) {
    EXPECT_TRUE(platform_for_0_2::run(folder.path()));
    EXPECT_THAT(output_of("ls"), HasSubstr("dots.png\nfilm.gif\nglass.png\ntrace.vcd"));
}

} // namespace
} // namespace lcdvp::test
