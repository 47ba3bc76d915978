// What a run keeps: its findings, its dots and where its scan is.

#include "core/findings.hpp"
#include "core/scan.hpp"
#include "core/text.hpp"
#include "support/errors.hpp"

#include <lcdvp/dots.hpp>

#include <gmock/gmock.h>

namespace lcdvp::test {
namespace {

using testing::EndsWith;
using testing::HasSubstr;

advice words() {
    return {"first"};
}

TEST(findings, repeats_are_counted_and_only_the_first_is_explained) {
    findings_log log;
    const std::uint32_t script = log.add_source("init.lcd");
    log.report(rules::undefined_command, {2ms, {script, 4}}, words);
    log.report({rules::undefined_command, 5}, {3ms, {script, 9}}, [] {
        ADD_FAILURE();
        return advice{};
    });
    ASSERT_EQ(log.size(), 1U);
    const finding found = log.findings().front();
    EXPECT_EQ(found.count, 6U);
    EXPECT_EQ(found.time_s, 0.002);
    EXPECT_EQ(found.where, "init.lcd:4");
    EXPECT_EQ(found.fix, rules::undefined_command.fix);
}

TEST(findings, other_subjects_are_named_once_and_not_without_end) {
    findings_log log;
    for (const char* code : {"A8", "D3", "A8", "8D", "D3"}) {
        log.report(violation{rules::undefined_command}.about(code), {}, words);
    }
    EXPECT_EQ(log.findings().front().message, "first (other violations: D3 and 8D)");
    for (unsigned code = 0; code < 100; ++code) {
        log.report(violation{rules::undefined_command}.about(hex(code)), {}, words);
    }
    EXPECT_THAT(log.findings().front().message, EndsWith("0C and more)"));
}

TEST(findings, an_allowed_rule_is_silent) {
    findings_log log;
    log.allow(rules::display_off);
    log.report(rules::display_off, {}, words);
    log.report(rules::over_voltage, {}, words);
    ASSERT_EQ(log.size(), 1U);
    EXPECT_EQ(log.findings().front().severity, severity::error);
}

TEST(findings, a_place_in_a_capture_is_its_own_time) {
    findings_log log;
    EXPECT_EQ(log.describe({1s + 12500us, {log.add_source("boot.sr", 1s), 0}}),
              "boot.sr at 12.5 ms");
    EXPECT_EQ(log.describe({}), "");
}

TEST(dots, a_place_outside_is_refused) {
    const dots grid{3, 2, 7};
    EXPECT_EQ(grid.at(2, 1), 7);
    EXPECT_NE(grid, (dots{2, 3, 7}));
    EXPECT_THAT(error_of([&] { grid.at(3, 0); }), HasSubstr("outside 3 x 2"));
    EXPECT_THAT(error_of([&] { grid.at(0, 2); }), HasSubstr("outside 3 x 2"));
    EXPECT_THAT(error_of([] { const dots bad(-1, 1); }), HasSubstr("cannot be"));
}

// Ten lines of a millisecond each.
constexpr scan_timing hundred_hertz{true, true, 1000, 10};

TEST(scan_clock, counts_lines_and_frames_from_its_start) {
    scan_clock scan;
    EXPECT_EQ(scan.next_frame(0s), never);
    scan.change(hundred_hertz, 5ms);
    const auto at = scan.locate(38500us);
    EXPECT_EQ(at.frame, 3);
    EXPECT_EQ(at.line, 3);
    EXPECT_EQ(at.line_start, 38ms);
    EXPECT_EQ(scan.next_frame(35ms), 45ms);
    EXPECT_EQ(scan.frames_shown(24h + 5ms), 8'640'000);
}

TEST(scan_clock, a_new_rate_keeps_the_share_of_the_frame_and_a_dark_frame_is_not_shown) {
    scan_clock scan;
    scan.change(hundred_hertz, 0s);
    scan.change({true, false, 500, 10}, 25ms);
    EXPECT_EQ(scan.next_frame(25ms), 35ms);
    EXPECT_EQ(scan.locate(100ms).frame, 6);
    EXPECT_EQ(scan.frames_shown(100ms), 2);
}

TEST(scan_clock, polarity_turns_each_frame_or_every_n_lines) {
    scan_clock scan;
    scan.change(hundred_hertz, 0s);
    EXPECT_FALSE(scan.polarity(scan.locate(9ms)));
    EXPECT_TRUE(scan.polarity(scan.locate(10ms)));
    scan.change({true, true, 1000, 10, 3}, 0s);
    EXPECT_FALSE(scan.polarity(scan.locate(2ms)));
    EXPECT_TRUE(scan.polarity(scan.locate(3ms)));
    EXPECT_FALSE(scan.polarity(scan.locate(12ms)));
    EXPECT_EQ(scan.frames_per_polarity_cycle(), 3);
}

} // namespace
} // namespace lcdvp::test
