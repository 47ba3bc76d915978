// lcdvp::window, as a user sees it on an X server.

#include "io/window/animation.hpp"
#include "lit_glass.hpp"
#include "support/cli_fixture.hpp"
#include "x_server.hpp"

#include <lcdvp/window.hpp>

#include <algorithm>
#include <thread>

namespace lcdvp::test {
namespace {

using testing::HasSubstr;

/// Whether `glass` is at the top of `shown`, in the middle, pixel for pixel.
bool has_at_top(const picture& shown, const picture& glass) {
    bool same = shown.width >= glass.width && shown.height > glass.height;
    for (std::ptrdiff_t y = 0; same && y < glass.height; ++y) {
        const std::uint8_t* row = glass.rgb.data() + 3 * y * glass.width;
        same =
            std::equal(row, row + 3 * glass.width,
                       shown.rgb.data() + 3 * (y * shown.width + (shown.width - glass.width) / 2));
    }
    return same;
}

/// The window draws at its own pace. The limit only keeps a failure from hanging.
template <class Condition>
bool comes_true(const Condition& holds) {
    for (int tries = 0; tries < 1000; ++tries) {
        if (holds()) {
            return true;
        }
        std::this_thread::sleep_for(20ms);
    }
    return false;
}

class on_screen : public cli_fixture {
protected:
    bool comes_to_show(const display& lcd, const std::string& title = "lcdvp: hem-ic1") const {
        const picture glass = lcd.picture();
        return comes_true([&] { return has_at_top(server.screenshot(title), glass); });
    }

    x_server server;
};

TEST_F(on_screen, the_window_shows_the_picture_of_each_chip) {
    for (const std::string& chip : chip_names()) {
        display lcd{chip};
        direct_host bus{lcd};
        bus.reference_driver().init();
        lcd.wait(1s);
        const picture blank = lcd.picture();
        const window view{lcd, {chip}};
        bus.reference_driver().text("12:45");
        lcd.wait(1s);
        ASSERT_TRUE(lcd.picture().rgb != blank.rgb) << chip;
        EXPECT_TRUE(comes_to_show(lcd, chip)) << chip;
    }
}

TEST_F(on_screen, it_follows_the_contrast_and_a_refresh_shows_the_latest_write) {
    display lcd = lit_glass();
    window view{lcd};
    lcd.command({0x81, 0x3F});
    lcd.wait(1s);
    EXPECT_TRUE(comes_to_show(lcd));
    lcd.command({0xA7});
    view.refresh();
    EXPECT_TRUE(comes_to_show(lcd));
}

TEST_F(on_screen, closing_one_window_ends_neither_the_run_nor_another_window) {
    display lcd = lit_glass();
    const window stays{lcd};
    window goes{lcd, {"goes", true}};
    ASSERT_TRUE(goes.is_open());
    server.close("goes");
    lcd.wait(24h); // in real time, had it stayed open
    goes.wait_until_closed();
    EXPECT_TRUE(comes_true([&] { return server.screenshot("goes").rgb.empty(); }));
    EXPECT_TRUE(stays.is_open());
    EXPECT_TRUE(comes_to_show(lcd));
}

TEST_F(on_screen, in_real_time_the_display_is_never_ahead_of_the_host) {
    display lcd = lit_glass();
    const auto start = std::chrono::steady_clock::now();
    const window view{lcd, {"", true}};
    lcd.wait(320ms);
    EXPECT_GE(std::chrono::steady_clock::now() - start, 300ms);
}

TEST_F(on_screen, the_command_opens_a_window_and_gives_the_same_results_as_without) {
    folder.write("day.lcd", "init\ntext \"12:45\"\nwait 24h\n");
    const std::string line = "lcdvp run day.lcd --chip hem-ic1 --json - ";
    shell_result watched{};
    std::thread command{[&] { watched = run(line + "--window --real-time"); }};
    EXPECT_TRUE(comes_true([&] { return !server.screenshot("lcdvp: hem-ic1").rgb.empty(); }));
    server.close("lcdvp: hem-ic1");
    command.join();
    EXPECT_EQ(watched.status, 0);
    EXPECT_EQ(watched.out, output_of(line));
}

using no_screen = cli_fixture;

TEST_F(no_screen, the_window_says_so_and_the_run_goes_on) {
    const std::string line = "env -u DISPLAY -u WAYLAND_DISPLAY -u SDL_VIDEODRIVER "
                             "lcdvp run --chip hem-ic1 --hold 24h";
    const shell_result result = run(line + " --window --real-time");
    EXPECT_EQ(result.status, 0);
    EXPECT_THAT(result.err, HasSubstr("there is no screen"));
    EXPECT_EQ(result.out, output_of(line));
}

TEST_F(no_screen, a_run_without_a_window_loads_no_sdl) {
    const std::string line = "SDL_VIDEODRIVER=dummy LD_DEBUG=files lcdvp run --chip hem-ic1";
    EXPECT_EQ(run(line).err.find("libSDL2"), std::string::npos);
    EXPECT_NE(run(line + " --window").err.find("libSDL2"), std::string::npos);
}

class window_content : public testing::Test {
protected:
    static glass::painter one_dot() {
        glass::pixel_layout layout;
        glass::add_grid(layout, {0, 0, 1, 1}, 0, 0);
        return {layout, {{0, 0, 1, 1}}};
    }

    live::snapshot state{{{1, 2}, 0.2, 1, 1, {0}}, 1s, 100e-6, std::nullopt};
    live::mailbox box{"", one_dot(), state};
    live::animation content{box};
};

// Eight ninths of 1.8 V squared are those of 1.697 V, at which this glass is 70.4% dark.
TEST_F(window_content, fades_to_a_ninth_of_a_step_in_the_response_time) {
    state.drive.rms_v = {1.8};
    box.post(state);
    content.advance(200ms);
    EXPECT_TRUE(has_at_top(content.frame(), box.painter.paint(dots{1, 1, 179})));
}

TEST_F(window_content, changes_with_the_time_the_current_and_the_finding_and_otherwise_rests) {
    const auto changes = [this] {
        const picture before = content.frame();
        box.post(state);
        return content.advance(25ms) && content.frame().rgb != before.rgb;
    };
    EXPECT_FALSE(content.advance(25ms));
    EXPECT_FALSE(changes());
    state.time += 1ms;
    EXPECT_TRUE(changes());
    state.amperes *= 2;
    EXPECT_TRUE(changes());
    state.latest =
        finding{"a-rule", severity::error, 1, 0, "\x01\xC3\xA9", std::string(900, 'x'), ""};
    EXPECT_TRUE(changes());
}

} // namespace
} // namespace lcdvp::test
