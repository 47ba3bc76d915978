// The HEM-IC1's instructions and bus rules, against sections 8, 9 and 14 of its datasheet.

#include "core/text.hpp"
#include "support/display_fixture.hpp"

#include <gmock/gmock.h>

namespace lcdvp::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;
using points = std::vector<std::pair<int, int>>;

// A started chip with clear RAM, at page 0 and column 0.
struct started : display_fixture {
    explicit started(std::string_view settings = "", std::string_view bus = "8080")
        : display_fixture{"hem-ic1", bus, settings} {
        init().cmd("B0 10 00");
    }

    points lit() const {
        const dots all = display.dots();
        points found;
        for (int y = 0; y < all.height(); ++y) {
            for (int x = 0; x < all.width(); ++x) {
                if (all.row(y)[x] != 0) {
                    found.emplace_back(x, y);
                }
            }
        }
        return found;
    }
};

TEST(ram, a_byte_is_eight_dots_of_a_column_with_d0_on_top) {
    started lcd;
    lcd.cmd("B2 15 03").data("81 02");
    EXPECT_EQ(lcd.lit(), (points{{0x53, 16}, {0x54, 17}, {0x53, 23}}));
    EXPECT_EQ(lcd.dot(0x53, 16), 255);
}

TEST(ram, each_half_of_the_column_address_keeps_the_other) {
    started lcd;
    lcd.cmd("07 12").data("01").cmd("01").data("01");
    EXPECT_EQ(lcd.lit(), (points{{0x21, 0}, {0x27, 0}}));
}

TEST(ram, the_icon_page_has_only_d0) {
    started lcd;
    lcd.cmd("B8").data("FE FF").cmd("00");
    EXPECT_EQ(lcd.lit(), (points{{1, 64}}));
    EXPECT_EQ(lcd.read_data(3), (bytes{0xFF, 0x00, 0x01}));
}

TEST(ram, the_column_stops_after_131) {
    started lcd;
    lcd.cmd("18 02").data("01 01 FF FF FF");
    EXPECT_EQ(lcd.lit(), (points{{130, 0}, {131, 0}}));
    EXPECT_EQ(lcd.found("address-out-of-range").count, 3);
    EXPECT_THAT(lcd.found("address-out-of-range").message, HasSubstr("column 132"));
}

TEST(ram, the_column_can_be_set_to_wrap) {
    started lcd{"column_overflow=wrap"};
    lcd.cmd("18 03").data("01 02");
    EXPECT_EQ(lcd.lit(), (points{{131, 0}, {0, 1}}));
    EXPECT_EQ(lcd.cmd("18 03").read_data(3), (bytes{0x02, 0x01, 0x02}));
    EXPECT_THAT(lcd.broken(), IsEmpty());
}

TEST(ram, a_page_past_8_is_not_written) {
    started lcd;
    lcd.cmd("B9").data("FF");
    EXPECT_THAT(lcd.lit(), IsEmpty());
    EXPECT_THAT(lcd.found("address-out-of-range").message, HasSubstr("page 9"));
}

TEST(ram, setting_an_address_outside_is_no_fault_until_it_is_used) {
    EXPECT_THAT(started{}.cmd("BF 1F 0F B0 10 00").data("00").broken(), IsEmpty());
}

TEST(ram, what_was_never_written_is_noise_and_is_named) {
    display_fixture lcd{"hem-ic1"};
    lcd.cmd("AF");
    int lit = 0;
    const dots noise = lcd.display.dots();
    std::for_each(noise.row(0), noise.row(65), [&](int dot) { lit += dot / 255; });
    EXPECT_NEAR(lit, 8580 / 2.0, 300);
    EXPECT_EQ(noise, display_fixture{"hem-ic1"}.cmd("AF").display.dots());
    EXPECT_THAT(lcd.found("unwritten-ram-shown").message, HasSubstr("8580 dots"));
}

TEST(ram, a_picture_that_is_shifted_on_narrow_glass_is_named) {
    const auto draw_from = [](std::string_view column) {
        display_fixture lcd{"hem-ic1", "", "glass_area=128x64+0+0"};
        lcd.cmd("A1 AF");
        for (int page = 0; page < 8; ++page) {
            lcd.cmd(cat('B', page, " 10 ", column)).data("00*128");
        }
        return lcd.found("unwritten-ram-shown");
    };
    EXPECT_THAT(draw_from("00").message, HasSubstr("shifted by 4 columns"));
    EXPECT_EQ(draw_from("04").count, 0);
}

TEST(reading, the_first_read_after_an_address_is_a_dummy) {
    started lcd;
    lcd.data("11 22 33 44").cmd("01");
    EXPECT_EQ(lcd.read_data(3), (bytes{0x44, 0x22, 0x33}));
}

TEST(reading, a_whole_page_and_its_dummy_break_no_rule) {
    started lcd;
    lcd.data("00*131 5A").cmd("10 00");
    EXPECT_EQ(lcd.read_data(133).back(), 0x5A);
    EXPECT_THAT(lcd.broken(), IsEmpty());
    lcd.read_data(1);
    EXPECT_THAT(lcd.broken(), ElementsAre("address-out-of-range"));
}

TEST(reading, the_status_has_mx_and_d_which_is_low_when_on) {
    started lcd;
    EXPECT_EQ(lcd.read_status(), bytes{0x00});
    EXPECT_EQ(lcd.cmd("A1").read_status(), bytes{0x40});
    EXPECT_EQ(lcd.cmd("AE").read_status(), bytes{0x60});
}

TEST(reading, the_status_shows_both_resets) {
    started lcd;
    EXPECT_EQ(lcd.cmd("E2").read_status(), bytes{0x10});
    EXPECT_EQ(lcd.wait(2us).read_status(), bytes{0x00});
    EXPECT_EQ(lcd.set_pin(pin::reset, false).wait(1ms).read_status(), bytes{0x30});
    EXPECT_EQ(lcd.set_pin(pin::reset, true).wait(2us).read_status(), bytes{0x20});
}

TEST(reading, spi_is_write_only) {
    started lcd{"", "spi4"};
    EXPECT_EQ(lcd.read_data(2), (bytes{0xFF, 0xFF}));
    lcd.data("01");
    EXPECT_EQ(lcd.lit(), (points{{0, 0}}));
    EXPECT_EQ(lcd.found("read-not-possible").count, 2);
}

TEST(read_modify_write, reads_stay_writes_advance_and_end_goes_back) {
    started lcd;
    lcd.cmd("05").data("01 02").cmd("05 E0");
    EXPECT_EQ(lcd.read_data(3), (bytes{0x02, 0x01, 0x01}));
    EXPECT_EQ(lcd.data("81").read_data(2).back(), 0x02);
    lcd.cmd("EE").data("04");
    EXPECT_EQ(lcd.lit(), (points{{6, 1}, {5, 2}}));
}

TEST(read_modify_write, end_alone_does_nothing_and_reset_leaves_the_mode) {
    started lcd;
    lcd.cmd("03 EE").data("01").cmd("E0 E2 07 EE").data("01");
    EXPECT_EQ(lcd.lit(), (points{{3, 0}, {7, 0}}));
}

TEST(direction, mx_acts_on_access_and_does_not_move_the_picture) {
    started lcd;
    lcd.data("01").cmd("A1 02").data("02 04");
    EXPECT_EQ(lcd.lit(), (points{{0, 0}, {129, 1}, {128, 2}}));
    EXPECT_EQ(lcd.cmd("18 03").read_data(2).back(), 0x01);
}

TEST(direction, my_acts_at_once_and_ignores_its_low_bits) {
    started lcd;
    lcd.data("02").cmd("CF");
    EXPECT_EQ(lcd.lit(), (points{{0, 62}}));
    lcd.cmd("C7");
    EXPECT_EQ(lcd.lit(), (points{{0, 1}}));
}

TEST(scan, every_duty_start_line_and_direction_maps_lines_to_commons) {
    for (const int duty : {65, 55, 49, 33}) {
        started lcd{cat("duty=", duty)};
        // A diagonal, so that column x shows where RAM line x is.
        for (int page = 0; page < 8; ++page) {
            lcd.cmd(cat('B', page, " 1", page / 2, " 0", page % 2 * 8))
                .data("01 02 04 08 10 20 40 80");
        }
        lcd.cmd("B8 16 04").data("01");
        for (unsigned start = 0; start < 64; ++start) {
            for (const bool my : {false, true}) {
                lcd.cmd(cat(hex(0x40 + start), my ? " C8" : " C0"));
                points expected;
                for (int com = 0; com < duty - 1; ++com) {
                    expected.emplace_back((start + (my ? duty - 2 - com : com)) % 64, com);
                }
                expected.emplace_back(100, 64);
                ASSERT_EQ(lcd.lit(), expected) << duty << ' ' << start << ' ' << my;
            }
        }
    }
}

TEST(scan, inverse_and_all_on_change_the_outputs_and_not_the_ram) {
    started lcd{"duty=33"};
    lcd.data("01").cmd("A7");
    EXPECT_EQ(lcd.lit().size(), 132 * 33 - 1);
    EXPECT_EQ(lcd.dot(0, 0), 0);
    lcd.cmd("A5");
    EXPECT_EQ(lcd.lit().size(), 132 * 33);
    lcd.cmd("A4 A6");
    EXPECT_EQ(lcd.lit(), (points{{0, 0}}));
}

TEST(scan, off_and_power_save_drive_nothing_and_keep_everything) {
    started lcd;
    lcd.data("01").cmd("41 AE");
    EXPECT_THAT(lcd.lit(), IsEmpty());
    EXPECT_EQ(lcd.found("display-off").count, 1);
    lcd.cmd("A5").data("02");
    EXPECT_THAT(lcd.lit(), IsEmpty());
    lcd.cmd("A4 AF");
    EXPECT_EQ(lcd.lit(), (points{{1, 0}, {0, 63}}));
    EXPECT_EQ(lcd.found("display-off").count, 0);
}

TEST(scan, there_are_75_frames_a_second_while_the_display_is_on) {
    started lcd;
    EXPECT_DOUBLE_EQ(lcd.figures().display.frame_hz, 75);
    EXPECT_NEAR(lcd.wait(24h).figures().display.frames, 75 * 86400, 1);
    EXPECT_NEAR(lcd.cmd("AE").wait(1h).figures().display.frames, 75 * 86400, 1);
    EXPECT_DOUBLE_EQ(lcd.figures().display.frame_hz, 75);
}

TEST(reset, the_instruction_resets_addresses_my_and_the_regulator_only) {
    started lcd;
    lcd.cmd("A1 A7 A3 C8 45 B3 15 05 22 81 3F E2").data("01").wait(1s);
    EXPECT_EQ(lcd.dot(131, 0), 0); // MX and inverse are kept
    EXPECT_EQ(lcd.lit().size(), 8580 - 1);
    EXPECT_EQ(lcd.figures().display.bias, 7);
    EXPECT_NEAR(lcd.figures().rails.vlcd_V, 5.0 * 131 / 162 * 2.1, 1e-6);
}

TEST(reset, the_pin_resets_every_register_and_keeps_the_ram) {
    started lcd;
    lcd.data("02").cmd("A1 A7 A5 A3 C8 45 B3 15 05 81");
    lcd.set_pin(pin::reset, false).wait(2us).set_pin(pin::reset, true).wait(1s);
    EXPECT_FALSE(lcd.figures().display.on);
    EXPECT_LT(lcd.figures().rails.vlcd_V, 0.01);
    lcd.cmd("AF 2F 01").data("01").wait(1s);
    EXPECT_EQ(lcd.lit(), (points{{1, 0}, {0, 1}}));
    EXPECT_EQ(lcd.figures().display.bias, 9);
    EXPECT_LT(lcd.figures().rails.booster_V, 4 * 3.0);
    EXPECT_THAT(lcd.broken(), IsEmpty());
}

TEST(reset, the_pulse_and_the_time_after_it_depend_on_the_supply) {
    for (const auto& [vdd, needed] :
         {std::pair{"3.3", 1us}, {"3.29", 2us}, {"2.8", 2us}, {"2.5", 3us}}) {
        for (const picoseconds less : {0ns, 1ns}) {
            display_fixture lcd{"hem-ic1", "8080", cat("vdd=", vdd)};
            lcd.set_pin(pin::reset, false).wait(needed - less).set_pin(pin::reset, true);
            lcd.display.write(wire::channel::command, 0xAF, lcd.display.now() + needed - less);
            EXPECT_EQ(lcd.found("reset-too-short").count, less.count() / 1000) << vdd;
            EXPECT_EQ(lcd.found("reset-recovery").count, less.count() / 1000) << vdd;
            EXPECT_TRUE(lcd.figures().display.on);
        }
    }
}

TEST(reset, writes_while_the_pin_is_low_are_lost) {
    started lcd;
    lcd.set_pin(pin::reset, false).cmd("AF").data("FF FF").set_pin(pin::reset, true);
    EXPECT_FALSE(lcd.figures().display.on);
    EXPECT_EQ(lcd.found("write-in-reset").count, 3);
    lcd.wait(1ms).cmd("AF");
    EXPECT_THAT(lcd.lit(), IsEmpty());
}

TEST(reset, none_since_power_up_is_a_note) {
    EXPECT_EQ(display_fixture{"hem-ic1"}.cmd("AF").found("reset-missing").count, 1);
    EXPECT_EQ(started{}.found("reset-missing").count, 0);
}

TEST(commands, exactly_the_codes_of_the_table_are_defined) {
    const std::pair<unsigned, unsigned> defined[] = {
        {0x00, 0x2F}, {0x40, 0x7F}, {0x81, 0x81}, {0xA0, 0xA7}, {0xAE, 0xCF},
        {0xE0, 0xE0}, {0xE2, 0xE3}, {0xEE, 0xEE}, {0xF8, 0xF8}, {0xFE, 0xFF}};
    for (unsigned code = 0; code < 256; ++code) {
        const bool known = std::any_of(std::begin(defined), std::end(defined), [code](auto range) {
            return code >= range.first && code <= range.second;
        });
        EXPECT_EQ(display_fixture{"hem-ic1"}.cmd(hex(code)).found("undefined-command").count,
                  known ? 0 : 1)
            << hex(code);
    }
}

TEST(commands, repeats_are_counted_and_each_undefined_code_is_named_once) {
    const finding found = started{}.cmd("A8 D3 A8 8D D3").found("undefined-command");
    EXPECT_EQ(found.count, 5);
    EXPECT_THAT(found.message, testing::AllOf(testing::StartsWith("A8 "),
                                              HasSubstr("(other violations: D3 and 8D)")));
}

TEST(commands, an_argument_is_not_a_command_and_keeps_only_its_own_bits) {
    started lcd;
    lcd.cmd("81 AE F8 AE").wait(1s);
    EXPECT_TRUE(lcd.figures().display.on);
    EXPECT_EQ(lcd.found("undefined-command").count, 1);
    EXPECT_THAT(lcd.found("volume-out-of-range").message, HasSubstr("took 2Eh (46)"));
    EXPECT_LT(lcd.figures().rails.booster_V, 4 * 3.0);
}

TEST(commands, a_missing_argument_is_reported_once_and_still_awaited) {
    started lcd;
    EXPECT_EQ(lcd.cmd("81").found("argument-missing").count, 1);
    EXPECT_EQ(lcd.cmd("20").found("argument-missing").count, 0);
    lcd.cmd("F8").data("01").data("01");
    EXPECT_EQ(lcd.found("argument-missing").count, 1);
    EXPECT_EQ(lcd.lit().size(), 2);
    EXPECT_TRUE(lcd.cmd("AE").figures().display.on);
}

TEST(commands, the_test_mode_is_a_warning_and_each_exit_leaves_a_working_chip) {
    for (const char* exit : {"FE E3", "FF E2"}) {
        started lcd;
        lcd.cmd(exit).data("01");
        EXPECT_THAT(lcd.broken(), ElementsAre("test-mode"));
        EXPECT_EQ(lcd.lit(), (points{{0, 0}}));
    }
}

TEST(commands, only_nop_and_the_resets_leave_the_test_mode) {
    started lcd;
    EXPECT_THAT(lcd.cmd("FF AF 81 E3").broken(), testing::Contains("test-mode-not-left"));
    lcd.set_pin(pin::reset, false).wait(2us).set_pin(pin::reset, true);
    EXPECT_EQ(lcd.found("test-mode-not-left").count, 0);
}

TEST(bus, the_cycle_time_is_that_of_the_table_at_or_below_the_supply) {
    const std::tuple<const char*, const char*, double> limits[] = {
        {"spi4", "3.3", 50},  {"spi4", "3.0", 100}, {"spi4", "2.79", 200}, {"spi4", "1.7", 200},
        {"8080", "3.3", 240}, {"8080", "2.8", 400}, {"8080", "1.8", 640},  {"6800", "3.4", 240},
        {"6800", "3.0", 400}, {"6800", "2.0", 640}};
    for (const auto& [bus, vdd, cycle_ns] : limits) {
        for (const int less : {0, 1}) {
            display_fixture lcd{
                "hem-ic1", bus,
                cat("vdd=", vdd, " bus_clock=", decimal(1e9 / (cycle_ns - less), 12))};
            EXPECT_EQ(lcd.cmd("AF").found("bus-too-fast").count, less) << bus << " at " << vdd;
            EXPECT_TRUE(lcd.figures().display.on);
        }
    }
}

TEST(bus, time_on_the_wire_is_a_clock_for_each_bit_or_cycle) {
    EXPECT_EQ(display_fixture("hem-ic1", "spi4", "bus_clock=4MHz").cmd("E3").data("00*9").bus.now(),
              20us);
    const summary parallel =
        display_fixture{"hem-ic1", "6800"}.cmd("E3").data("00*9").wait(1s).figures();
    EXPECT_DOUBLE_EQ(parallel.traffic.wire_time_s, 10e-6);
    EXPECT_EQ(parallel.traffic.commands, 1);
    EXPECT_EQ(parallel.traffic.data_written, 9);
}

} // namespace
} // namespace lcdvp::test
