// What whole drivers send, against the pictures that they mean to draw: the project's own examples,
// and real open-source drivers where the build has samples.

#include "core/text.hpp"
#include "display/catalogue.hpp"
#include "support/display_fixture.hpp"
#include "support/example_pictures.hpp"
#include "support/files.hpp"
#include "support/recordings.hpp"

#include <gmock/gmock.h>

namespace lcdvp::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;
using testing::IsEmpty;

/// Plays a script in recordings/ on the board that its first line names. It must break no rule.
display after_example(std::string_view name) {
    const std::string path = source_path(cat("testbenches/unit/display/recordings/", name));
    const std::string script = read_file(path);
    const auto words = split(std::string_view{script}.substr(0, script.find('\n')), ' ');
    std::map<std::string_view, std::string> options;
    for (std::size_t i = 1; i < words.size(); ++i) {
        options[words[i - 1]] += cat(' ', words[i]);
    }
    display_fixture lcd{trim(options["--chip"]), trim(options["--bus"]), trim(options["--set"])};
    play_script(lcd.bus, path);
    EXPECT_THAT(lcd.broken(severity::note), IsEmpty()) << name;
    return as_display(lcd.display);
}

TEST(recorded_examples, the_c_driver_draws_its_line) {
    EXPECT_EQ(after_example("c_driver.lcd").pixels(),
              dots_by(128, 64, [](int x, int y) { return x == 2 * y ? 255 : 0; }));
}

TEST(recorded_examples, the_watch_shows_the_time_after_it_has_slept) {
    EXPECT_EQ(after_example("soc/hem_ic1.lcd").dots(), soc_watch::on_hem_ic1());
    EXPECT_EQ(after_example("soc/hd66717.lcd").summary().text, soc_watch::on_hd66717());
}

TEST(recorded_examples, the_firmware_for_renode_draws_on_four_chips) {
    EXPECT_EQ(after_example("renode/hem_ic1.lcd").dots(), renode_example::on_hem_ic1());
    EXPECT_EQ(after_example("renode/uc1617s.lcd").dots(), renode_example::on_uc1617s());
    EXPECT_EQ(after_example("renode/hm17cm256.lcd").dots(), renode_example::on_hm17cm256());
    EXPECT_EQ(after_example("renode/hd66717.lcd").summary().text.value().at(0), "STM32F4     ");
}

// The samples use five statements, each of which is one public call, or on I2C a few.
void play_on(display& lcd, const std::string& script) {
    for (const std::string_view whole : split(script, '\n')) {
        const std::string_view line = trim(whole.substr(0, whole.find('#')));
        const std::string_view keyword = line.substr(0, line.find(' '));
        const std::string_view rest = trim(line.substr(keyword.size()));
        if (keyword == "wait") {
            lcd.wait(parse_time(rest));
        } else if (keyword == "pin") {
            lcd.set_pin(split(rest, ' ').at(0), rest.back() == '1');
        } else if (const bytes sent = parse_hex(rest); keyword == "cmd") {
            lcd.command(sent.data(), sent.size());
        } else if (keyword == "data") {
            lcd.data(sent.data(), sent.size());
        } else if (keyword == "i2c") {
            EXPECT_TRUE(lcd.i2c_start(sent.at(0), false));
            std::for_each(sent.begin() + 1, sent.end(), [&](auto byte) { lcd.i2c_write(byte); });
            lcd.i2c_stop();
        } else {
            ASSERT_EQ(line, "");
        }
    }
}

class recorded : public testing::Test {
protected:
    void SetUp() override {
        if (recordings().empty()) {
            GTEST_SKIP() << "LCDVP_SAMPLES_DIR is not set";
        }
    }

    static int wrong_dots(const dots& got, const recording& of) {
        const dots expected = read_pgm(of.path + ".pgm");
        const dots mask = read_pgm(of.path + ".mask.pgm");
        int wrong = 0;
        for (int y = 0; y < expected.height(); ++y) {
            for (int x = 0; x < expected.width(); ++x) {
                wrong += mask.row(y)[x] != 0 && got.at(x, y) != expected.row(y)[x] ? 1 : 0;
            }
        }
        return wrong;
    }

    /// Returns the number of recordings.
    static int check_all(std::string_view chip, severity unwanted = severity::error) {
        int count = 0;
        for (const recording& each : recordings()) {
            if (each.chip != chip) {
                continue;
            }
            ++count;
            for (const bus_kind bus : find_chip(chip).buses) {
                if (bus != bus_kind::i2c && each.needs_i2c()) {
                    continue;
                }
                SCOPED_TRACE(each.name + " on " + std::string{wire::traits_of(bus).name});
                display_fixture lcd{chip, wire::traits_of(bus).name, each.settings};
                play_script(lcd.bus, each.path + ".lcd");
                EXPECT_EQ(wrong_dots(lcd.display.dots(), each), 0);
                EXPECT_THAT(lcd.broken(unwanted), IsEmpty());

                settings_map named{{"bus", std::string{wire::traits_of(bus).name}}};
                for (const std::string_view pair : split(each.settings, ' ')) {
                    named.emplace(split(pair, '=').at(0), split(pair, '=').at(1));
                }
                display alone{chip, named};
                play_on(alone, read_file(each.path + ".lcd"));
                EXPECT_EQ(wrong_dots(alone.dots(), each), 0);
            }
        }
        return count;
    }

    static finding fault(display_fixture& lcd, const std::string& name, std::string_view rule) {
        play_script(lcd.bus, sample_path("recordings/faulty/" + name));
        return lcd.found(rule);
    }

    /// "NAME:LINE" of the first line that holds `text`.
    static std::string place_of(const std::string& name, std::string_view text) {
        const std::string script = read_file(sample_path("recordings/faulty/" + name));
        const std::string before = script.substr(0, script.find(text));
        return name + ":" + std::to_string(1 + std::count(before.begin(), before.end(), '\n'));
    }
};

TEST_F(recorded, hem_ic1_drivers_give_their_pictures_on_every_bus) {
    EXPECT_EQ(check_all("hem-ic1"), 24);
}

TEST_F(recorded, uc1617s_drivers_give_their_pictures_on_every_bus) {
    EXPECT_EQ(check_all("uc1617s"), 9);
}

TEST_F(recorded, the_relatives_drivers_give_their_pictures_on_every_bus_with_no_warning) {
    EXPECT_EQ(check_all("st7567s", severity::warning), 3);
    EXPECT_EQ(check_all("st7565r", severity::warning), 4);
    EXPECT_EQ(check_all("uc1701", severity::warning), 2);
}

TEST_F(recorded, a_command_of_another_chip_is_found_at_its_line) {
    display_fixture lcd{"uc1617s"};
    EXPECT_THAT(fault(lcd, "uc_tbd_12896_flip.lcd", "undefined-command").where,
                EndsWith(place_of("uc_tbd_12896_flip.lcd", "81 68 A9")));
}

TEST_F(recorded, an_argument_that_never_comes_is_found_at_its_commands_line) {
    display_fixture lcd{"uc1617s", "i2c", "i2c_address=0x3C"};
    EXPECT_THAT(fault(lcd, "uc_tbd_i2c_contrast.lcd", "argument-missing").where,
                EndsWith(place_of("uc_tbd_i2c_contrast.lcd", "i2c 3C 00 81")));
}

TEST_F(recorded, an_unscaled_contrast_is_named) {
    display_fixture lcd{"hem-ic1"};
    const finding found = fault(lcd, "st_luma_contrast200.lcd", "volume-out-of-range");
    EXPECT_THAT(found.message, HasSubstr("EV has six bits"));
    EXPECT_THAT(found.message, HasSubstr("took 08h (8)")); // 200 is C8h
    EXPECT_THAT(found.where, EndsWith(place_of("st_luma_contrast200.lcd", "cmd 81 C8")));
}

} // namespace
} // namespace lcdvp::test
