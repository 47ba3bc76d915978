#include "core/units.hpp"

#include "core/encoding.hpp"
#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstdlib>
#include <optional>

namespace lcdvp {
namespace {

struct spelling {
    unit in;
    std::string_view text;
    double factor;
    bool takes_prefix;
};

// The first spelling of a unit is the one that is printed.
constexpr spelling spellings[] = {
    {unit::none, "", 1, false},
    {unit::volt, "V", 1, true},
    {unit::farad, "F", 1, true},
    {unit::ohm, "ohm", 1, true},
    {unit::ohm, "ohms", 1, true},
    {unit::ohm, "\u03A9", 1, true},
    {unit::ohm, "\u2126", 1, true},
    {unit::hertz, "Hz", 1, true},
    {unit::second, "s", 1, true},
    {unit::second, "min", 60, false},
    {unit::second, "h", 3600, false},
    {unit::celsius, "C", 1, false},
    {unit::celsius, "°C", 1, false},
    {unit::celsius, "\u00BAC", 1, false},
    {unit::celsius, "\u2103", 1, false},
    {unit::celsius, "degC", 1, false},
    {unit::per_year, "%/year", 0.01, false},
    {unit::per_year, "%/yr", 0.01, false},
    {unit::per_year, "%/month", 0.12, false},
    {unit::per_year, "%", 0.01, false},
    {unit::per_celsius, "%/C", 0.01, false},
    {unit::per_celsius, "%/°C", 0.01, false},
    {unit::per_celsius, "%", 0.01, false},
    {unit::ampere_hour, "Ah", 1, true},
    {unit::siemens, "S", 1, true},
    {unit::ampere, "A", 1, true},
    {unit::share, "%", 0.01, false},
};

bool spells(const spelling& s, unit in) {
    return s.in == (in == unit::small_ohm ? unit::ohm : in);
}

const spelling& printed(unit in) {
    const spelling* found = spellings;
    while (!spells(*found, in)) {
        ++found;
    }
    return *found;
}

// The power of ten. Letter case is free, because no unit here is used in both milli and mega.
std::optional<int> prefix_power(std::string_view prefix, unit in) {
    const bool large = in == unit::hertz || in == unit::ohm;
    const std::pair<std::string_view, int> prefixes[] = {{"", 0},
                                                         {"p", -12},
                                                         {"n", -9},
                                                         {"u", -6},
                                                         {"\u00B5", -6},
                                                         {"\u03BC", -6},
                                                         {"m", large ? 6 : -3},
                                                         {"k", 3},
                                                         {"g", 9}};
    for (const auto& [text, power] : prefixes) {
        if (equal_ignoring_case(prefix, text)) {
            return power;
        }
    }
    return std::nullopt;
}

// Dividing by an exact power of ten rounds once, so "3300mV" equals "3.3V".
double scaled(double value, int power) {
    return power < 0 ? value / std::pow(10, -power) : value * std::pow(10, power);
}

// The power of ten of its prefix, if `suffix` is spelt that way.
std::optional<int> power_in(std::string_view suffix, const spelling& s, unit in) {
    if (suffix.size() < s.text.size()) {
        return std::nullopt;
    }
    const std::string_view prefix = suffix.substr(0, suffix.size() - s.text.size());
    const bool fits = (prefix.empty() || s.takes_prefix) &&
                      equal_ignoring_case(suffix.substr(prefix.size()), s.text);
    return fits ? prefix_power(prefix, in) : std::nullopt;
}

std::optional<double> apply_suffix(double value, std::string_view suffix, unit in) {
    for (const spelling& s : spellings) {
        if (const auto power = spells(s, in) ? power_in(suffix, s, in) : std::nullopt) {
            return scaled(value * s.factor, *power);
        }
    }
    // A lone "m" after a time could be minutes or milliseconds.
    const auto power = prefix_power(suffix, in);
    if (power && (suffix.empty() || (printed(in).takes_prefix && in != unit::second))) {
        return scaled(value, *power);
    }
    return std::nullopt;
}

// Word processors and web pages bring their own blanks and minus signs.
std::string in_plain_signs(std::string_view text) {
    std::string plain{text};
    using sign = std::pair<std::string_view, std::string_view>;
    static constexpr sign signs[] = {
        {"\u00A0", " "}, {"\u202F", " "}, {"\u2009", " "}, {"\u2212", "-"}, {"\u2013", "-"}};
    for (const auto& [from, to] : is_ascii(text) ? span<const sign>{} : span<const sign>{signs}) {
        for (auto at = plain.find(from); at != std::string::npos; at = plain.find(from, at)) {
            plain.replace(at, from.size(), to);
        }
    }
    const std::string_view trimmed = trim(plain);
    return std::string{trimmed.substr(trimmed.substr(0, 1) == "+" ? 1 : 0)};
}

std::string_view take_digits(std::string_view& text) {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits;
}

bool take_one_of(std::string_view& text, std::string_view signs) {
    const bool there = !text.empty() && signs.find(text[0]) != std::string_view::npos;
    text.remove_prefix(there ? 1 : 0);
    return there;
}

// Takes a decimal number from the front. Not every library has from_chars for a double, so strtod
// gets the number with no point in it, which reads the same in every locale.
std::optional<double> take_number(std::string_view& text) {
    std::string digits = take_one_of(text, "-") ? "-" : "";
    const std::string_view whole = take_digits(text);
    const std::string_view fraction = take_one_of(text, ".") ? take_digits(text) : "";
    if (whole.empty() && fraction.empty()) {
        return std::nullopt;
    }
    std::int64_t exponent = 0;
    if (std::string_view rest = text; take_one_of(rest, "eE")) {
        const bool negative = rest.substr(0, 1) == "-";
        take_one_of(rest, "+-");
        for (const char digit : take_digits(rest)) {
            constexpr std::int64_t beyond_any = 1'000'000'000;
            exponent = std::clamp(exponent * 10 + (negative ? '0' - digit : digit - '0'),
                                  -beyond_any, beyond_any);
            text = rest;
        }
    }
    digits.append(whole).append(fraction);
    const bool is_zero = digits.find_first_not_of("-0") == std::string::npos;
    digits += cat('e', exponent - static_cast<std::int64_t>(fraction.size()));
    const double number = std::strtod(digits.c_str(), nullptr);
    return std::isfinite(number) && (number != 0 || is_zero) ? std::optional{number} : std::nullopt;
}

} // namespace

double parse_quantity(std::string_view text, unit in) {
    const std::string plain = in_plain_signs(text);
    std::string_view rest = plain;
    const std::optional<double> number = take_number(rest);
    if (!number) {
        throw error{cat(quote(text), " is not a finite number")};
    }
    const std::string_view suffix = trim(rest);
    if (suffix.substr(0, 1) == ",") {
        throw error{cat(quote(text), " has a comma; write decimals with a point, and no groups")};
    }
    const auto value = apply_suffix(*number, suffix, in);
    if (!value) {
        const std::string_view wanted = in == unit::second ? "ns, us, ms, s, min or h"
                                        : in == unit::none ? "none"
                                                           : printed(in).text;
        throw error{cat(quote(text), " has the wrong unit; expected ", wanted)};
    }
    if (!std::isfinite(*value)) {
        throw error{cat(quote(text), " is too large")};
    }
    return *value;
}

bool is_unit(std::string_view text) {
    return std::any_of(std::begin(spellings), std::end(spellings), [text](const spelling& s) {
        return s.in != unit::none && power_in(text, s, s.in);
    });
}

std::string format_quantity(double value, unit in) {
    const spelling& s = printed(in);
    if (!s.takes_prefix || (in != unit::second && value < 1 && prefix_power("m", in) == 6)) {
        return cat(decimal(value / s.factor, 12), s.text);
    }
    std::string text = with_unit(value, s.text, 12);
    return text.erase(text.find(' '), 1);
}

std::int64_t parse_integer(std::string_view text) {
    const std::string plain = in_plain_signs(text);
    const bool is_hex = equal_ignoring_case(std::string_view{plain}.substr(0, 2), "0x");
    const char* last = plain.data() + plain.size();
    std::int64_t value = 0;
    const auto [end, status] =
        std::from_chars(plain.data() + (is_hex ? 2 : 0), last, value, is_hex ? 16 : 10);
    if (status == std::errc::result_out_of_range) {
        throw error{cat(quote(text), " is too large")};
    }
    if (status != std::errc{} || end != last) {
        throw error{cat(quote(text), " is not a whole number; hex starts with 0x")};
    }
    return value;
}

picoseconds parse_time(std::string_view text) {
    const double seconds = parse_quantity(text, unit::second);
    if (seconds < 0) {
        throw error{cat(quote(text), " is a negative time")};
    }
    if (from_seconds(seconds) == never) {
        throw error{cat(quote(text), " is past the limit of 100 days of simulated time")};
    }
    return from_seconds(seconds);
}

} // namespace lcdvp
