// From the drive to the darkness of a dot, and from there to a picture.

#include "glass/crystal.hpp"
#include "glass/film.hpp"
#include "glass/pixel_layout.hpp"
#include "glass/response.hpp"
#include "support/errors.hpp"

#include <gmock/gmock.h>

namespace lcdvp::glass {
namespace {

using numbers = std::vector<int>;

numbers numbers_of(const rect& r) {
    return {r.x, r.y, r.width, r.height};
}

TEST(rms, is_that_of_the_waveform_line_by_line) {
    for (const drive driven : {drive{9, 9, 65}, drive{14, 11, 128}, drive{5, 4, 10}}) {
        for (const int lit_frames : {0, 1, 3}) {
            const double step_v = driven.vlcd / driven.bias;
            double squares = 0;
            for (int line = 0; line < 3 * driven.duty; ++line) {
                const double selected_v = driven.vlcd - (line < lit_frames ? 0 : 2 * step_v);
                squares += std::pow(line < 3 ? selected_v : step_v, 2);
            }
            EXPECT_NEAR(driven.rms(lit_frames / 3.), std::sqrt(squares / 3 / driven.duty), 1e-12);
        }
    }
}

TEST(rms, separates_lit_from_unlit_best_at_alt_and_pleshkos_bias) {
    const auto ratio = [](double bias) {
        const drive driven{1, bias, 64};
        return driven.rms(1) / driven.rms(0);
    };
    EXPECT_DOUBLE_EQ(ratio(9), std::sqrt(9 / 7.));
    EXPECT_GT(ratio(9), std::max(ratio(8.9), ratio(9.1)));
}

TEST(crystal, passes_through_its_two_points_which_drift_with_temperature) {
    const crystal glass{1.5, 1.7, -0.002};
    for (const auto& [celsius, scale] : {std::pair{25., 1.}, {75., 0.9}, {-25., 1.1}}) {
        EXPECT_NEAR(glass.darkness(1.5 * scale, celsius), 0.1, 1e-12);
        EXPECT_NEAR(glass.darkness(1.6 * scale, celsius), 0.5, 1e-12);
        EXPECT_NEAR(glass.darkness(1.7 * scale, celsius), 0.9, 1e-12);
    }
}

TEST(crystal, stays_between_clear_and_black_however_steep_or_hot) {
    const crystal steep{1, 1 + 1e-12, -0.02};
    EXPECT_EQ(steep.darkness(0, 25), 0);
    EXPECT_EQ(steep.darkness(50, 25), 1);
    EXPECT_EQ(steep.darkness(0, 75), 0); // where the thresholds would reach zero
    EXPECT_EQ(steep.darkness(1, 200), 1);
}

TEST(crystal, has_its_most_contrast_at_its_best_voltage) {
    const crystal glass{1.5, 1.7, -0.002};
    const double best_v = glass.best_vlcd(7, 49, 60);
    const auto seen = [&](double scale) {
        return appearance_of(glass, {best_v * scale, 7, 49}, 60);
    };
    EXPECT_NEAR(seen(1).lit, 1 - seen(1).unlit, 1e-12);
    EXPECT_GT(seen(1).contrast(), std::max(seen(0.99).contrast(), seen(1.01).contrast()));
}

TEST(matching, centres_the_curve_and_makes_it_76_percent_of_the_swing) {
    // At 1/9 and 1/64, 12 V gives 2 V and the square root of 28 / 9.
    const double off_v = std::sqrt(28 / 9.);
    const crystal glass = matched_to({12, 9, 64}, -0.001);
    EXPECT_NEAR(glass.v10, off_v + 0.12 * (2 - off_v), 1e-12);
    EXPECT_NEAR(glass.v90, 2 - 0.12 * (2 - off_v), 1e-12);
    EXPECT_EQ(glass.tempco_per_c, -0.001);
}

TEST(matching, with_real_glass_keeps_the_steepness_and_limits_the_threshold) {
    const crystal ideal = matched_to({12, 9, 64}, 0);
    for (const auto& [vlcd, v10] : {std::pair{12., ideal.v10}, {0., 0.9}, {5., 0.9}, {16., 2.2}}) {
        const crystal glass = real_match({vlcd, 9, 64}, -0.001);
        EXPECT_NEAR(glass.v10, v10, 1e-12);
        EXPECT_NEAR(glass.v90 / glass.v10, ideal.v90 / ideal.v10, 1e-12);
        EXPECT_EQ(glass.tempco_per_c, -0.001);
    }
}

TEST(look, is_the_first_that_holds_up_to_each_limit) {
    const std::pair<appearance, const char*> cases[] = {
        {{0.149, 0}, "blank"},  {{0.15, 0}, "faint"},    {{0.599, 0.41}, "faint"},
        {{0.60, 0.40}, "good"}, {{0.60, 0.401}, "dark"}, {{1, 0.85}, "dark"},
        {{1, 0.851}, "black"}};
    for (const auto& [seen, name] : cases) {
        EXPECT_EQ(name_of(seen.look()), name) << seen.lit << ' ' << seen.unlit;
    }
}

/// One dot, on glass that is 10% dark at 1 V, half dark at 1.5 V, and 90% dark at 2 V.
dot_voltages one_dot_at(double rms_v, double response_s = 0.2) {
    return {{1, 2}, response_s, 1, 1, {rms_v}};
}

// After the response time a ninth of a step in V squared is left. So 0 to 2.53125 has reached 2.25,
// and so has 20.25 to 0.
TEST(film, follows_the_square_of_the_voltage_both_ways) {
    for (const auto& [from_v, to_v] : {std::pair{0.0, std::sqrt(2.53125)}, {4.5, 0.0}}) {
        film glass{one_dot_at(from_v)};
        glass.follow(one_dot_at(to_v), 200ms);
        EXPECT_NEAR(glass.darkness().at(0, 0), 127.5, 0.5) << from_v;
    }
}

TEST(film, has_not_settled_when_it_only_looks_so) {
    film glass{one_dot_at(5)};
    EXPECT_TRUE(glass.settled());
    glass.follow(one_dot_at(4), 200ms);
    EXPECT_EQ(glass.darkness().at(0, 0), 255);
    EXPECT_FALSE(glass.settled());
    glass.follow(one_dot_at(4), 2s);
    EXPECT_TRUE(glass.settled());
}

TEST(film, loses_nothing_to_small_steps_and_without_a_response_time_is_instant) {
    film glass{one_dot_at(4.5)};
    for (int step = 0; step < 2000; ++step) {
        glass.follow(one_dot_at(0), 100us);
    }
    EXPECT_NEAR(glass.darkness().at(0, 0), 127.5, 0.5);
    glass.follow(one_dot_at(2, 0), 1us);
    EXPECT_NEAR(glass.darkness().at(0, 0), 229.5, 0.5);
}

TEST(film, is_twice_as_slow_for_each_15_degrees_of_cold) {
    EXPECT_DOUBLE_EQ(response_time_s(0.2, -20), 1.6);
    EXPECT_DOUBLE_EQ(response_time_s(0.2, 40), 0.1);
}

TEST(area, is_a_size_with_or_without_a_corner) {
    EXPECT_EQ(numbers_of(parse_area("128x64+4+0")), (numbers{4, 0, 128, 64}));
    EXPECT_EQ(numbers_of(parse_area("1X010")), (numbers{0, 0, 1, 10}));
    EXPECT_EQ(numbers_of(parse_area("9999 x 1 + 0 + 7")), (numbers{0, 7, 9999, 1}));
    for (const char* text : {"", "128", "128x", "x64", "0x64", "64x0", "1x2x3", "8x8+1", "8x8+1+",
                             "8x8+1+2+3", "8x8+-1+0", "8.5x8", "10000x8", "+1+1"}) {
        EXPECT_THAT(test::error_of([&] { parse_area(text); }), testing::HasSubstr("128x64+4+0"))
            << text;
    }
}

TEST(area, overlaps_and_contains_up_to_its_edges) {
    const rect area{2, 3, 4, 5};
    EXPECT_EQ(numbers_of(overlap(area, {5, 0, 9, 5})), (numbers{5, 3, 1, 2}));
    EXPECT_EQ(overlap(area, {6, 3, 4, 5}).height, 0);
    EXPECT_EQ(overlap(area, {2, 8, 4, 5}).width, 0);
    EXPECT_TRUE(area.contains(2, 3) && area.contains(5, 7));
    EXPECT_FALSE(area.contains(1, 3) || area.contains(2, 2) || area.contains(6, 7) ||
                 area.contains(5, 8));
}

TEST(mounting, flips_and_then_turns_clockwise) {
    const rect whole{100, 200, 10, 6};
    for (const int flips : {0, 1, 2, 3}) {
        const bool flip_x = (flips & 1) != 0;
        const bool flip_y = (flips & 2) != 0;
        rect expected{flip_x ? 6 : 1, flip_y ? 4 : 0, 3, 2};
        for (const int turn : {0, 90, 180, 270}) {
            const mounting mounted{{}, flip_x, flip_y, turn};
            EXPECT_EQ(numbers_of(mounted.place({101, 200, 3, 2}, whole)), numbers_of(expected))
                << flips << ' ' << turn;
            // In a quarter turn, what was below becomes what is to the left.
            const int below = (turn % 180 == 0 ? 6 : 10) - expected.y - expected.height;
            expected = {below, expected.x, expected.height, expected.width};
        }
    }
}

// Counted from the first dot, inside the margin of 12 pixels.
numbers pixel(const picture& image, int x, int y) {
    const auto first = image.rgb.begin() + 3 * ((y + 12) * image.width + x + 12);
    return {first, first + 3};
}

TEST(painter, draws_dots_with_gaps_on_tinted_glass) {
    pixel_layout grid;
    add_grid(grid, {1, 1, 3, 2}, 40, 50);
    dots darkness{4, 3};
    darkness.row(1)[2] = 255;
    darkness.row(2)[3] = 128;
    const picture image = painter{grid, {{0, 0, 4, 3}}}.paint(darkness);
    ASSERT_EQ((numbers{image.width, image.height}), (numbers{14 + 24, 9 + 24}));

    const numbers clear = pixel(image, -12, -12);
    const numbers black = pixel(image, 5, 0);
    EXPECT_GT(clear[1], std::max({clear[0], clear[2], 150})) << "a pale green";
    EXPECT_THAT(black, testing::Each(testing::Lt(50)));
    EXPECT_EQ(pixel(image, 8, 3), black);
    for (const auto& [x, y] : {std::pair{0, 0}, {4, 0}, {9, 0}, {5, 4}, {25, 20}}) {
        EXPECT_EQ(pixel(image, x, y), clear) << x << ' ' << y;
    }
    EXPECT_NEAR(pixel(image, 13, 8)[0], (clear[0] + black[0]) / 2., 1);
}

TEST(painter, shows_only_the_mounted_area_and_turns_it) {
    pixel_layout grid;
    add_grid(grid, {0, 0, 8, 8}, 0, 0);
    dots darkness{8, 8};
    darkness.row(1)[2] = 255;
    const picture image = painter{grid, {{2, 1, 3, 2}, false, false, 90}}.paint(darkness);
    ASSERT_EQ((numbers{image.width, image.height}), (numbers{9 + 24, 14 + 24}));
    EXPECT_LT(pixel(image, 5, 0)[0], 50);
    EXPECT_GT(pixel(image, 0, 0)[0], 150);
    EXPECT_EQ(painter(grid, {{8, 8, 1, 1}}).paint(darkness).width, 24) << "only the margin";
}

// The patches differ in size, and a turn makes their lines overlap.
TEST(painter, gives_every_pixel_of_a_patch_its_dots_colour_and_leaves_the_rest_clear) {
    pixel_layout layout;
    add_grid(layout, {0, 0, 3, 2}, 0, 0);
    add_grid(layout, {0, 2, 2, 1}, 2, 11, 7);
    layout.push_back({2, 2, {1, 20, 13, 1}});
    dots darkness{3, 3};
    for (int i = 0; i < 9; ++i) {
        darkness.row(0)[i] = static_cast<std::uint8_t>(15 + 30 * i);
    }
    const auto colour_of = [](std::uint8_t turned) {
        return pixel(painter{{{0, 0, {0, 0, 1, 1}}}, {{0, 0, 1, 1}}}.paint(dots{1, 1, turned}), 0,
                     0);
    };
    for (const int turn : {0, 90, 180, 270}) {
        const mounting mounted{{0, 0, 3, 3}, false, false, turn};
        const picture image = painter{layout, mounted}.paint(darkness);
        for (int y = -12; y < image.height - 12; ++y) {
            for (int x = -12; x < image.width - 12; ++x) {
                const auto over =
                    std::find_if(layout.begin(), layout.end(), [&](const patch& each) {
                        return mounted.place(each.at, {0, 0, 15, 21}).contains(x, y);
                    });
                ASSERT_EQ(
                    pixel(image, x, y),
                    colour_of(over == layout.end() ? 0 : darkness.at(over->dot_x, over->dot_y)))
                    << x << ' ' << y << " turned by " << turn;
            }
        }
    }
}

TEST(painter, leaves_a_filter_dark_whose_dot_has_no_glass) {
    const rect at{0, 0, 4, 4};
    const pixel_layout one_pixel{
        {0, 0, at, filter::red}, {1, 0, at, filter::green}, {2, 0, at, filter::blue}};
    const picture image = painter{one_pixel, {{0, 0, 2, 1}}}.paint(dots{3, 1, 255});
    EXPECT_THAT(pixel(image, 3, 3), testing::ElementsAre(255, 255, testing::Lt(20)));
}

TEST(painter, blends_three_filters_on_black_glass) {
    const rect at{0, 0, 2, 2};
    const pixel_layout one_pixel{
        {0, 0, at, filter::blue}, {1, 0, at, filter::green}, {2, 0, at, filter::red}};
    dots darkness{3, 1, 255};
    darkness.row(0)[0] = 0;
    const picture image = painter{one_pixel, {{0, 0, 3, 1}}}.paint(darkness);
    EXPECT_THAT(pixel(image, 1, 1), testing::ElementsAre(255, 255, testing::Lt(20)));
    EXPECT_THAT(pixel(image, 2, 1), testing::Each(testing::Lt(20)));
}

} // namespace
} // namespace lcdvp::glass
