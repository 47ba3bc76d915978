#include "core/text.hpp"
#include "driver/driver.hpp"
#include "scan/drive_probe.hpp"
#include "scan/frame_latch.hpp"
#include "scan/signals.hpp"
#include "support/every_chip.hpp"

#include <lcdvp/error.hpp>

#include <gmock/gmock.h>

#include <map>

namespace lcdvp::scan {
namespace {

/// A display that its reference driver has started.
struct started {
    explicit started(const chips::model& model)
        : display{model, model.buses[0], model.default_settings()}, bus{display}, firmware{
                                                                                      make_driver(
                                                                                          bus)} {
        firmware->init();
    }

    /// A ramp from black to white, or text where the chip has no graphics.
    void show_every_shade() {
        if (display.summary().text) {
            firmware->text("Shade");
        } else {
            picture ramp{256, 256, {}};
            for (int i = 0; i < 3 * 256 * 256; ++i) {
                ramp.rgb.push_back(static_cast<std::uint8_t>(i / 3));
            }
            firmware->image(ramp);
        }
        bus.wait(2s);
    }

    void wait_for_frame() { display.advance(display.scan().next_frame(display.now())); }

    device display;
    direct_host bus;
    std::unique_ptr<driver> firmware;
};

/// Integrates the voltage across one dot.
struct meter {
    meter(device& display, int x, int y)
        : since{display.now()}, probe{display,
                                      {{output::kind::com, y}, {output::kind::seg, x}},
                                      [this](picoseconds at, span<const double> volts) {
                                          add_until(at);
                                          across = volts[0] - volts[1];
                                      }} {}

    void add_until(picoseconds at) {
        const double seconds = to_seconds(at - std::exchange(since, at));
        sum += across * seconds;
        squares += across * across * seconds;
    }

    picoseconds since;
    double across = 0;
    double sum = 0;
    double squares = 0;
    drive_probe probe;
};

class every_chip : public testing::TestWithParam<const chips::model*> {};

TEST_P(every_chip, the_waveforms_give_each_shade_its_rms_voltage_and_no_dc) {
    started lcd{*GetParam()};
    lcd.show_every_shade();
    const dots shown = lcd.display.dots();
    std::map<int, std::pair<int, int>> a_dot_of_value;
    for (int y = 0; y < shown.height(); ++y) {
        for (int x = 0; x < shown.width() && lcd.display.chip().line_of_row(y) >= 0; ++x) {
            a_dot_of_value[shown.at(x, y)] = {x, y};
        }
    }
    ASSERT_EQ(a_dot_of_value.count(0) + a_dot_of_value.count(255), 2U);

    const summary facts = lcd.display.summary();
    const double v = facts.rails.vlcd_V;
    const double b = facts.display.bias;
    const double n = facts.display.duty;
    const double on_squared = v * v / (b * b) * (b * b + n - 1) / n;
    const double off_squared = v * v / (b * b) * ((b - 2) * (b - 2) + n - 1) / n;
    ASSERT_GT(v, 3);

    for (const auto& [value, dot] : a_dot_of_value) {
        // A frame-rate shade of thirds repeats after three polarity cycles.
        const scan_clock& clock = lcd.display.scan();
        const picoseconds span = 3 * clock.frames_per_polarity_cycle() * clock.frame_period();
        do {
            lcd.wait_for_frame();
        } while (clock.locate(lcd.display.now()).frame % clock.frames_per_polarity_cycle() != 0);
        meter across{lcd.display, dot.first, dot.second};
        lcd.bus.wait(span);
        across.add_until(lcd.display.now());

        const double rms = std::sqrt(off_squared + value / 255.0 * (on_squared - off_squared));
        EXPECT_NEAR(std::sqrt(across.squares / to_seconds(span)), rms, rms * 0.0005) << value;
        EXPECT_NEAR(across.sum / to_seconds(span), 0, 1e-6) << value;
    }
}

TEST_P(every_chip, a_still_picture_is_scanned_as_its_dots_once_for_each_frame) {
    started lcd{*GetParam()};
    lcd.show_every_shade();
    const std::int64_t before = lcd.display.scan().frames_shown(lcd.display.now());
    const dots shown = lcd.display.dots();
    std::int64_t frames = 0;
    std::int64_t equal = 0;
    const frame_latch latch{lcd.display, [&](const dots& frame, picoseconds /*end*/) {
                                ++frames;
                                equal += frame == shown ? 1 : 0;
                            }};
    lcd.bus.wait(200ms);
    EXPECT_NEAR(static_cast<double>(equal), 0.2 * lcd.display.scan().timing().frame_hz(), 1);
    EXPECT_EQ(equal, frames);

    lcd.firmware->sleep();
    lcd.bus.wait(300ms);
    EXPECT_EQ(latch.latched(), lcd.display.dots());
    lcd.firmware->wake();
    lcd.bus.wait(100ms);
    EXPECT_EQ(frames, lcd.display.scan().frames_shown(lcd.display.now()) - before);
}

INSTANTIATE_TEST_SUITE_P(scan, every_chip, testing::ValuesIn(catalogue()), lcdvp::test::chip_name);

TEST(signals, the_polarity_turns_each_frame_or_every_n_lines) {
    const auto polarities = [](int inversion_lines) {
        scan_clock clock;
        clock.change({true, true, 1000, 4, inversion_lines}, 0s);
        std::string seen;
        for (int line = 0; line < 12; ++line) {
            seen += signals_at(clock, 1ms * line).polarity ? '+' : '-';
        }
        return seen;
    };
    EXPECT_EQ(polarities(0), "----++++----");
    EXPECT_EQ(polarities(3), "---+++---+++");
}

TEST(drive_probe, an_output_that_the_chip_lacks_is_refused) {
    started lcd{find_chip("hem-ic1")};
    EXPECT_EQ(parse_output("SEG131").name(), "seg131");
    EXPECT_THROW(parse_output("seg"), error);
    EXPECT_THROW(parse_output("com1x"), error);
    EXPECT_THROW(drive_probe(lcd.display, {parse_output("seg132")}, {}), error);
    EXPECT_THROW(drive_probe(lcd.display, {parse_output("com-1")}, {}), error);
}

} // namespace
} // namespace lcdvp::scan
