// The parts of a supply, and the panel on it, each against a calculation of another kind.

#include "power/panel.hpp"
#include "power/rail.hpp"
#include "support/transitions.hpp"

#include <gtest/gtest.h>

#include <random>

namespace lcdvp::power {
namespace {

using mode = arc::mode;
using modes = std::vector<mode>;

TEST(regulator, multiplies_reference_ratio_volume_and_drift) {
    const regulator control{true, 2.1, 5, 0.8, -0.05e-2};
    EXPECT_DOUBLE_EQ(control.programmed_v(25), 8.4);
    EXPECT_DOUBLE_EQ(control.programmed_v(85), 8.4 * 0.97);
}

TEST(divider, counts_its_levels_from_either_end) {
    divider ladder;
    ladder.bias = 6;
    EXPECT_DOUBLE_EQ(ladder.level_v({1, -2}, 9), 6);
    ladder.base_v = 3;
    ladder.sign = -1;
    EXPECT_DOUBLE_EQ(ladder.level_v({0, 1}, 9), 1.5);
}

TEST(levels, put_the_textbook_voltages_on_a_dot_and_no_direct_voltage) {
    for (const drive_scheme& scheme : {centred_scheme, six_level_scheme}) {
        double sign = -1;
        for (const drive_phase& phase : scheme) {
            const auto ninths = [&](const tap& com, const tap& seg) {
                return sign * 9 * (com.share(9) - seg.share(9));
            };
            EXPECT_NEAR(ninths(phase.com_selected, phase.seg_lit), 9, 1e-9);
            EXPECT_NEAR(ninths(phase.com_selected, phase.seg_unlit), 7, 1e-9);
            EXPECT_NEAR(ninths(phase.com_idle, phase.seg_lit), 1, 1e-9);
            EXPECT_NEAR(ninths(phase.com_idle, phase.seg_unlit), -1, 1e-9);
            sign = -sign;
        }
    }
}

TEST(circuit, differs_from_another_by_any_one_of_its_values) {
    circuit usual;
    usual.regulator.emplace();
    circuit other = usual;
    const auto expect_noticed = [&](auto& value) {
        const auto before = value;
        value = value == 0 ? 1 : 0;
        EXPECT_FALSE(other == usual);
        value = before;
        EXPECT_TRUE(other == usual);
    };
    const auto each_of = [&](auto&... values) { (expect_noticed(values), ...); };
    each_of(other.logic_v, other.analog_v, other.logic_a, other.oscillator_a, other.rail_f,
            other.discharge_ohm);
    auto& [pumping, factor, input_v, output_ohm, pump_a, regulates, external] = other.pump;
    each_of(pumping, factor, input_v, output_ohm, pump_a, regulates, external);
    auto& [on, reference_v, ratio, volume, tempco, dropout_v, ceiling_v] = *other.regulator;
    each_of(on, reference_v, ratio, volume, tempco, dropout_v, ceiling_v);
    auto& [followers, bias, share, ohm, idle_a, base_v, sign, taps, highest_step_v] = other.divider;
    each_of(followers, bias, share, ohm, idle_a, base_v, sign, highest_step_v);
    auto& [scheme, rows, columns, banks, panel_f, stray_f, segments, waits, shifts] = other.outputs;
    each_of(rows, columns, banks, panel_f, stray_f, segments, waits, shifts);
    scheme = &centred_scheme;
    EXPECT_FALSE(other == usual);
}

TEST(arc, is_an_exponential_with_its_crossings) {
    const arc falling{mode::coasting, 10, 2, 0.5};
    EXPECT_DOUBLE_EQ(falling.voltage(0.5), 2 + 8 / std::exp(1));
    EXPECT_DOUBLE_EQ(falling.time_of(6), 0.5 * std::log(2));
    EXPECT_EQ(falling.time_of(10), 0);
    for (const double never_reached : {1.0, 2.0, 11.0}) {
        EXPECT_EQ(falling.time_of(never_reached), unlimited);
    }
}

TEST(arc, has_the_integrals_that_a_sum_gives) {
    for (const arc& each : {arc{mode::charging, 1, 9, 0.2}, arc{mode::coasting, 9, 0, 0.7},
                            arc{mode::holding, 4, 4}}) {
        arc::integrals sum{0, 0};
        for (int ms = 0; ms < 1000; ++ms) {
            const double v = each.voltage((ms + 0.5) / 1000);
            sum = {sum.v + v / 1000, sum.v_squared + v * v / 1000};
        }
        EXPECT_NEAR(each.integrate(1).v, sum.v, 1e-4);
        EXPECT_NEAR(each.integrate(1).v_squared, sum.v_squared, 1e-4);
    }
}

// The same rail by small steps of C dV = I dt.
double step(const rail_circuit& rail, double v, double seconds) {
    const double load_a = v * rail.load_siemens;
    if (v > rail.set_v) {
        return std::max(v - (load_a + v * rail.sink_siemens) * seconds / rail.farad, rail.set_v);
    }
    const double source_a = std::max(rail.source_v - v, 0.0) / rail.source_ohm;
    return std::min(v + (source_a - load_a) * seconds / rail.farad, rail.set_v);
}

TEST(rail, follows_small_steps_through_every_order_of_arcs) {
    const std::tuple<double, double, double, modes> cases[] = {
        {15, 9, 0, {mode::charging, mode::holding}},
        {15, 9, 9, {mode::holding}},
        {15, 9, 12, {mode::sinking, mode::holding}},
        {10, 9, 0, {mode::charging}},
        {10, 9, 9, {mode::charging}},
        {10, 9, 12, {mode::sinking, mode::charging}},
        {6, 9, 12, {mode::sinking, mode::coasting, mode::charging}},
        {6, unlimited, 12, {mode::coasting, mode::charging}},
        {0, unlimited, 12, {mode::coasting}},
        {15, 0, 12, {mode::sinking}},
    };
    for (const auto& [source_v, set_v, from_v, expected] : cases) {
        SCOPED_TRACE(testing::Message() << source_v << ' ' << set_v << ' ' << from_v);
        const rail_circuit rail{source_v, 20e3, set_v, 30e-6, 10e-6, 1e-6};
        const rail_path path{rail, from_v};
        modes passed;
        for (const arc& each : path) {
            passed.push_back(each.is);
        }
        EXPECT_EQ(passed, expected);

        double v = from_v;
        for (int n = 1; n <= 10000; ++n) {
            v = step(rail, v, 20e-6);
            ASSERT_NEAR(path.at(n * 20e-6).second, v, 0.01) << n;
        }
        EXPECT_NEAR(path.at(100).second, rail.final_v(), 1e-9);
    }
}

TEST(rail, finds_a_crossing_on_any_of_its_arcs) {
    // From 12 V to 9 V with 25 ms, to 6 V with 100 ms, and then towards 5 V with 1/60 s.
    const rail_path path{{6, 20e3, 9, 30e-6, 10e-6, 1e-6}, 12};
    const double at_9_v = 0.025 * std::log(12 / 9.);
    const double at_6_v = at_9_v + 0.1 * std::log(9 / 6.);
    EXPECT_NEAR(path.time_of(10), 0.025 * std::log(1.2), 1e-12);
    EXPECT_NEAR(path.time_of(8), at_9_v + 0.1 * std::log(9 / 8.), 1e-12);
    EXPECT_NEAR(path.settling_time(0.01), at_6_v + std::log(100) / 60, 1e-12);
    EXPECT_EQ(path.settling_time(7.5), 0);
    EXPECT_EQ(path.time_of(4), unlimited);
    EXPECT_EQ(path.time_of(13), unlimited);
}

using test::picture_rows;
using test::transitions_between;
using test::transitions_in;

TEST(transitions, of_grey_dots_depend_on_how_they_are_made) {
    const std::tuple<std::uint8_t, std::uint8_t, double, double> cases[] = {
        {0, 0, 0, 0},         {255, 255, 0, 0},    {0, 255, 1, 1},         {255, 0, 1, 1},
        {85, 85, 0, 2},       {0, 85, 1 / 3., 2},  {85, 0, 1 / 3., 0},     {255, 85, 2 / 3., 1},
        {85, 255, 2 / 3., 1}, {0, 1, 1 / 255., 2}, {0, 254, 254 / 255., 2}};
    for (const auto& [previous, next, by_frames, by_width] : cases) {
        SCOPED_TRACE(testing::Message() << +previous << ' ' << +next);
        EXPECT_DOUBLE_EQ(transitions_between(previous, next, shading::frame_rate), by_frames);
        EXPECT_EQ(transitions_between(previous, next, shading::pulse_width), by_width);
    }
}

circuit panel_of(int rows, int columns, const drive_scheme& scheme) {
    circuit parts;
    parts.divider.followers_on = true;
    parts.divider.bias = 7;
    parts.outputs = {&scheme, rows, columns, 1, 4e-9, 10e-12};
    return parts;
}

// Walks every output through its levels, and adds up the charge of each step upwards.
panel_load walk(const circuit& parts, const scan_timing& scan, const picture_rows& rows) {
    const outputs& out = parts.outputs;
    const int lines_a_phase = scan.inversion_lines == 0 ? scan.duty : scan.inversion_lines;
    const int lines = 2 * lines_a_phase * scan.duty;
    const auto phase = [&](int line) { return (*out.scheme)[line / lines_a_phase % 2]; };
    const auto charge = [&](double farad, const auto& level_in) {
        double sum = 0;
        for (int line = 0; line < lines; ++line) {
            sum += std::max(level_in(line + 1).share(7) - level_in(line).share(7), 0.0);
        }
        return sum * farad * scan.line_hz / lines;
    };
    panel_load load;
    for (int y = 0; y < scan.duty; ++y) {
        load.common_siemens += charge(out.panel_f / out.rows + out.stray_f, [&](int line) {
            return line % scan.duty == y ? phase(line).com_selected : phase(line).com_idle;
        });
    }
    for (int x = 0; x < out.columns; ++x) {
        load.segment_siemens += charge(out.panel_f / out.columns + out.stray_f, [&](int line) {
            return rows[line % scan.duty][x] != 0 ? phase(line).seg_lit : phase(line).seg_unlit;
        });
    }
    return load;
}

TEST(panel, draws_the_charge_of_its_waveforms) {
    constexpr int duty = 16;
    std::mt19937 random{3};
    picture_rows blank(duty, std::vector<std::uint8_t>(24));
    picture_rows checker = blank;
    picture_rows snow = blank;
    for (int y = 0; y < duty; ++y) {
        for (int x = 0; x < 24; ++x) {
            checker[y][x] = (x + y) % 2 == 0 ? 255 : 0;
            snow[y][x] = random() % 2 == 0 ? 255 : 0;
        }
    }
    const circuit parts = panel_of(20, 24, centred_scheme);
    for (const int inversion_lines : {0, 3, 7}) {
        for (const picture_rows* rows : {&blank, &checker, &snow}) {
            const scan_timing scan{true, true, 1200, duty, inversion_lines};
            const panel_load walked = walk(parts, scan, *rows);
            const panel_load load = load_of(parts, scan, transitions_in(*rows));
            // By frames, the inversion always meets the same line, which snow makes untypical.
            const double tolerance = rows == &snow && inversion_lines == 0 ? 0.03 : 1e-9;
            EXPECT_NEAR(load.common_siemens / walked.common_siemens, 1, 1e-9) << inversion_lines;
            EXPECT_NEAR(load.segment_siemens / walked.segment_siemens, 1, tolerance)
                << inversion_lines;
        }
    }
}

TEST(panel, on_six_levels_also_charges_each_outputs_own_capacitance_at_an_inversion) {
    const scan_timing scan{true, true, 1600, 16};
    const panel_load centred = load_of(panel_of(16, 24, centred_scheme), scan, 50);
    const panel_load six = load_of(panel_of(16, 24, six_level_scheme), scan, 50);
    // Forty outputs of 10 pF rise from 1/7 to 6/7, in every second of 100 frames.
    EXPECT_NEAR(six.common_siemens - centred.common_siemens, 40 * 10e-12 * 5 / 7 * 50, 1e-18);
    EXPECT_EQ(six.segment_siemens, centred.segment_siemens);
}

TEST(panel, of_two_banks_is_two_panels) {
    const scan_timing scan{true, true, 1600, 16};
    const circuit half = panel_of(16, 24, six_level_scheme);
    circuit whole = panel_of(32, 24, six_level_scheme);
    whole.outputs.banks = 2;
    whole.outputs.panel_f *= 2;
    EXPECT_DOUBLE_EQ(load_of(whole, scan, 100).common_siemens,
                     2 * load_of(half, scan, 50).common_siemens);
    EXPECT_DOUBLE_EQ(load_of(whole, scan, 100).segment_siemens,
                     2 * load_of(half, scan, 50).segment_siemens);
}

TEST(panel, draws_nothing_with_the_display_or_the_followers_off) {
    circuit parts = panel_of(16, 24, centred_scheme);
    EXPECT_EQ(load_of(parts, {true, false, 1600, 16}, 50).common_siemens, 0);
    parts.divider.followers_on = false;
    EXPECT_EQ(load_of(parts, {true, true, 1600, 16}, 50).segment_siemens, 0);
}

} // namespace
} // namespace lcdvp::power
