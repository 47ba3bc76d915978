#include "core/text.hpp"
#include "support/errors.hpp"
#include "support/files.hpp"
#include "support/traffic.hpp"

#include <gmock/gmock.h>

#include <filesystem>

namespace lcdvp::test {
namespace {

TEST(record, writes_each_kind_by_its_extension_and_not_for_a_copy) {
    const scratch_folder folder;
    display lcd{"hem-ic1", {{"record", folder.path("a.log") + ", " + folder.path("a.VCD")}}};
    lcd.command({0xAF});
    display{lcd}.command({0xAE});
    lcd.data({1, 2, 3});
    EXPECT_TRUE(lcd.stop_recording());
    lcd.command({0xAE});

    const std::string log = read_file(folder.path("a.log"));
    EXPECT_THAT(log, testing::ContainsRegex("cmd +AF .*data +01 02 03  3 bytes\n$"));
    EXPECT_THAT(log, testing::Not(testing::HasSubstr("AE")));
    EXPECT_THAT(read_file(folder.path("a.VCD")), testing::HasSubstr("vlcd_V"));
}

TEST(record, refuses_another_extension_and_a_file_twice) {
    const scratch_folder folder;
    display lcd{"hem-ic1"};
    lcd.record(folder.path("a.lcd"));
    EXPECT_THAT(error_of([&] { lcd.record(folder.path("a.lcd")); }), testing::HasSubstr("already"));
    EXPECT_THAT(error_of([&] { lcd.record(folder.path("a")); }), testing::HasSubstr("extension"));
}

TEST(record, ends_at_an_assignment) {
    const scratch_folder folder;
    display lcd{"hem-ic1"};
    const display before = lcd;
    lcd.record(folder.path("a.lcd"));
    lcd.command({0xAF});
    lcd = before;
    EXPECT_THAT(read_file(folder.path("a.lcd")), testing::EndsWith("\ncmd AF\n"));
}

TEST(record, comes_along_when_a_new_display_is_assigned) {
    const scratch_folder folder;
    display lcd{"uc1617s"};
    lcd = display{"hem-ic1", {{"record", folder.path("a.lcd")}}};
    lcd.command({0xAF});
    EXPECT_TRUE(lcd.stop_recording());
    EXPECT_THAT(
        read_file(folder.path("a.lcd")),
        testing::AllOf(testing::HasSubstr("--chip hem-ic1"), testing::EndsWith("\ncmd AF\n")));
}

TEST(record, keeps_what_a_used_display_has_recorded_when_that_is_assigned) {
    const scratch_folder folder;
    display lcd{"hem-ic1"};
    {
        display used{"hem-ic1", {{"record", folder.path("a.lcd")}}};
        used.command({0xAF});
        lcd = std::move(used);
    }
    lcd.command({0xAE});
    lcd.stop_recording();
    EXPECT_THAT(read_file(folder.path("a.lcd")), testing::EndsWith("\ncmd AF\n"));
}

TEST(record, alone_does_not_keep_a_display_from_becoming_another_chip) {
    const scratch_folder folder;
    display lcd{"hem-ic1"};
    lcd.record(folder.path("a.vcd"));
    lcd = display{"uc1617s"};
    EXPECT_EQ(lcd.chip(), "uc1617s");
}

TEST(record, goes_on_after_an_assignment_that_is_refused) {
    const scratch_folder folder;
    display lcd{"hem-ic1"};
    const display other{"uc1617s"};
    lcd.on_picture_change([](const auto&...) {});
    lcd.record(folder.path("a.lcd"));
    EXPECT_THAT(error_of([&] { lcd = other; }), testing::HasSubstr("wired the same"));
    lcd.command({0xAF});
    lcd.stop_recording();
    EXPECT_THAT(read_file(folder.path("a.lcd")), testing::HasSubstr("\ncmd AF\n"));
}

TEST(record, reports_a_file_that_cannot_be_written_once_and_goes_on) {
    const scratch_folder folder;
    std::filesystem::create_symlink("/dev/full", folder.path("full.lcd"));
    for (const char* name : {"full.lcd", "no/folder.lcd"}) {
        display lcd{"hem-ic1"};
        testing::internal::CaptureStderr();
        lcd.record(folder.path(name));
        const bytes block(100'000);
        lcd.data(block.data(), block.size());
        lcd.command({0x81, 0x11});
        EXPECT_FALSE(lcd.stop_recording());
        const std::string said = testing::internal::GetCapturedStderr();
        EXPECT_THAT(said, testing::HasSubstr(cat(name, ": cannot write")));
        EXPECT_EQ(std::count(said.begin(), said.end(), '\n'), 1);
        EXPECT_EQ(lcd.peek("ev"), 0x11);
    }
}

TEST(record, has_a_power_trace_that_adds_up_and_is_small_for_a_quiet_day) {
    for (const std::string& chip : chip_names()) {
        for (const picoseconds rest : {picoseconds{50ms}, picoseconds{24h}}) {
            const scratch_folder folder;
            display lcd{chip, {{"record", folder.path("a.csv")}}};
            direct_host bus{lcd};
            bus.reference_driver().init();
            bus.reference_driver().text("12:45");
            lcd.wait(rest);
            lcd.stop_recording();

            const std::string text = read_file(folder.path("a.csv"));
            const auto rows = split(trim(text), '\n');
            double microcoulombs = 0;
            const auto cell = [&](std::size_t row, std::size_t column) {
                return std::stod(std::string{split(rows[row], ',')[column]});
            };
            for (std::size_t row = 1; row + 1 < rows.size() && !rows[row + 1].empty(); ++row) {
                microcoulombs += cell(row, 1) * (cell(row + 1, 0) - cell(row, 0));
            }
            const summary figures = lcd.summary();
            EXPECT_NEAR(microcoulombs / figures.time_s / figures.power.average_uA, 1, 1e-3) << chip;
            EXPECT_LT(rows.size(), 1000U) << chip;
        }
    }
}

} // namespace
} // namespace lcdvp::test
