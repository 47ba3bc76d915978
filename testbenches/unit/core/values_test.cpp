// Numbers and settings as people type them, and as messages give them back.

#include "core/digits.hpp"
#include "core/settings.hpp"
#include "core/text.hpp"
#include "support/errors.hpp"

#include <gmock/gmock.h>

#include <array>
#include <cmath>
#include <cstdio>
#include <random>

namespace lcdvp::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

TEST(units, a_quantity_reads_the_same_however_it_is_typed) {
    const struct {
        unit in;
        double value;
        std::vector<std::string_view> forms;
    } cases[] = {
        {unit::volt,
         3.3,
         {"3.3", "3.3V", "3.3 v", "+3.3V", "3300mV", "3300MV", "33e-1", " 3.3\u00A0V"}},
        {unit::farad,
         1e-6,
         {"1uF", "1µF", "1\u03BCF", "1 UF", "1000nf", "1u", "1000000pF", "1e-6"}},
        {unit::ohm, 150e3, {"150k", "150K", "150 kohm", "150k\u03A9", "0.15M", "0.15Mohms"}},
        {unit::hertz, 4e6, {"4MHz", "4mhz", "4M", "4000kHz", "0.004GHz", "4000000"}},
        {unit::second, 0.01, {"10ms", "10MS", "10 ms", "10000µs", "0.01s", "0.01"}},
        {unit::second, 5400, {"90min", "1.5h", "1.5 H"}},
        {unit::celsius, -20, {"-20", "-20C", "-20 °C", "\u221220\u2103", "\u201320\u00BAc"}},
        {unit::per_celsius, -0.0015, {"-0.15%/C", "-0.15 %/°C", "-0.15%", "-0.0015"}},
        {unit::ampere_hour, 0.22, {"220mAh", "0.22 Ah"}},
    };
    for (const auto& [in, value, forms] : cases) {
        for (const std::string_view form : forms) {
            EXPECT_DOUBLE_EQ(parse_quantity(form, in), value) << form;
        }
        EXPECT_DOUBLE_EQ(parse_quantity(format_quantity(value, in), in), value);
    }
}

TEST(units, what_is_ambiguous_or_meaningless_is_refused_with_the_cause) {
    const auto refusal = [](std::string_view text, unit in) {
        return error_of([&] { parse_quantity(text, in); });
    };
    EXPECT_THAT(refusal("3,3V", unit::volt), HasSubstr("has a comma"));
    EXPECT_THAT(refusal("3A", unit::volt), HasSubstr("wrong unit; expected V"));
    EXPECT_THAT(refusal("5m", unit::second), HasSubstr("ns, us, ms, s, min or h"));
    EXPECT_THAT(refusal("77F", unit::celsius), HasSubstr("wrong unit"));
    EXPECT_THAT(refusal("2k", unit::none), HasSubstr("expected none"));
    EXPECT_THAT(refusal("1e308GHz", unit::hertz), HasSubstr("too large"));
    for (const std::string_view text : {"", "V", "nan", "inf", "1e999"}) {
        EXPECT_THAT(refusal(text, unit::volt), HasSubstr("not a finite number")) << text;
    }
}

TEST(units, whole_numbers_are_decimal_unless_they_say_hex) {
    EXPECT_EQ(parse_integer("010"), 10);
    EXPECT_EQ(parse_integer("0x3C"), 60);
    EXPECT_EQ(parse_integer(" 0X3c "), 60);
    EXPECT_THAT(error_of([] { parse_integer("3C"); }), HasSubstr("hex starts with 0x"));
    EXPECT_THAT(error_of([] { parse_integer("1.5"); }), HasSubstr("not a whole number"));
    EXPECT_THAT(error_of([] { parse_integer("99999999999999999999"); }), HasSubstr("too large"));
}

TEST(units, a_time_runs_from_zero_to_a_hundred_days) {
    EXPECT_EQ(parse_time("0s"), 0s);
    EXPECT_EQ(parse_time("1.5ns"), picoseconds{1500});
    EXPECT_EQ(parse_time("2400h"), 100 * 24h);
    EXPECT_THAT(error_of([] { parse_time("2401h"); }), HasSubstr("100 days"));
    EXPECT_THAT(error_of([] { parse_time("-1ms"); }), HasSubstr("negative"));
}

TEST(text, numbers_get_the_prefix_that_they_round_to) {
    EXPECT_EQ(with_unit(4700, "ohm"), "4.7 kohm");
    EXPECT_EQ(with_unit(999.9e-6, "A"), "1 mA");
    EXPECT_EQ(with_unit(0, "A"), "0 A");
    EXPECT_EQ(cat(250ns), "250 ns");
    EXPECT_EQ(cat(24h), "86400 s");
    EXPECT_EQ(volts(-0.0), "0.00 V");
    EXPECT_EQ(hex(0x3FU) + hex(0x100U), "3F0100");
}

TEST(text, a_decimal_has_the_digits_that_printf_gives) {
    const auto check = [](double value, int digits) {
        std::array<char, 40> expected{};
        std::snprintf(expected.data(), expected.size(), "%.*g", digits, value);
        EXPECT_EQ(decimal(value, digits), expected.data()) << digits << " digits";
    };
    std::mt19937_64 random{1};
    for (int i = 0; i < 20'000 && !HasFailure(); ++i) {
        const int digits = 1 + i % 17;
        const double power = std::pow(10, static_cast<int>(random() % 24) - 7);
        const double halfway = (static_cast<double>(random() % 100'000) + 0.5) / 1000;
        for (const double value : {std::uniform_real_distribution{-power, power}(random), halfway,
                                   power, power * (1 - 0.5 * std::pow(10, -digits))}) {
            check(value, digits);
            check(std::nextafter(value, 0), digits);
        }
    }
    EXPECT_EQ(decimal(-0.0), "0");
}

TEST(text, a_quotation_is_one_short_line_of_whole_characters) {
    EXPECT_EQ(quote("a\nb\x1B"), "'a\\x0Ab\\x1B'");
    EXPECT_EQ(quote(std::string(59, 'x') + "éé"), "'" + std::string(59, 'x') + "...'");
}

TEST(text, a_part_is_found_at_its_place_only) {
    EXPECT_TRUE(starts_with("glass", "gl") && ends_with("glass", "ss") && contains("glass", "la"));
    EXPECT_FALSE(starts_with("gl", "glass") || ends_with("ss", "glass") || contains("glass", "gs"));
    EXPECT_TRUE(is_digits("007"));
    EXPECT_FALSE(is_digits("") || is_digits("-7"));
}

TEST(text, digits_are_read_whole_or_not_at_all) {
    EXPECT_EQ(parse_digits<std::uint8_t>("fF", 16), 255);
    EXPECT_EQ(parse_digits<int>("-12"), -12);
    for (const char* text : {"", "256", "-1", "1 ", "0x1"}) {
        EXPECT_EQ(parse_digits<std::uint8_t>(text), std::nullopt) << text;
    }
}

TEST(text, lists_split_and_join) {
    EXPECT_THAT(split(" a, b ,", ','), ElementsAre("a", "b", ""));
    EXPECT_THAT(split("", ','), ElementsAre());
    EXPECT_EQ(list_of(split("a,b,c", ','), "and"), "a, b and c");
    EXPECT_EQ(nearest("Temprature", split("vdd,timing,temperature", ',')), "temperature");
}

class table : public testing::Test {
protected:
    static constexpr setting rows[] = {
        {"vdd", setting::role::board, quantity(unit::volt, 1, 5), "3V", ""},
        {"volume", setting::role::drive, integer(0, 63), "", ""},
        {"ratio", setting::role::drive, one_of("3.0,3.5,auto"), "3.0", ""}};

    std::string refusal(std::string_view name, std::string_view text) {
        return error_of([&] { values.set(name, text); });
    }

    static constexpr setting_key<double> vdd{"vdd"};
    static constexpr setting_key<std::optional<int>> volume{"volume"};
    static constexpr setting_key<std::string> ratio{"ratio"};

    settings values{{rows}};
};

TEST_F(table, a_setting_has_its_default_until_it_is_given) {
    EXPECT_EQ(values[vdd], 3);
    EXPECT_FALSE(values.given(vdd));
    EXPECT_FALSE(values[volume]);
    values.set("VDD", " 5V ");
    values.set("volume", "0x3F");
    EXPECT_EQ(values[vdd], 5);
    EXPECT_TRUE(values.given(vdd));
    EXPECT_EQ(values[volume], 63);
}

TEST_F(table, a_choice_matches_by_value_or_in_any_case) {
    values.set("ratio", "3.50");
    EXPECT_EQ(values[ratio], "3.5");
    values.set("ratio", "0x3");
    EXPECT_EQ(values[ratio], "3.0");
    values.set("ratio", "AUTO");
    EXPECT_EQ(values[ratio], "auto");
}

TEST_F(table, a_refusal_names_the_setting_and_changes_nothing) {
    EXPECT_EQ(refusal("vdd", "5.1"), "vdd: '5.1' is outside 1V to 5V");
    EXPECT_EQ(refusal("volume", "-1"), "volume: '-1' is outside 0 to 63");
    EXPECT_EQ(refusal("ratio", "4"), "ratio: '4' is not one of 3.0, 3.5 or auto");
    EXPECT_EQ(refusal("volum", "1"), "unknown setting 'volum'; did you mean 'volume'?");
    EXPECT_EQ(values[vdd], 3);
    EXPECT_FALSE(values.given(vdd));
}

} // namespace
} // namespace lcdvp::test
