#pragma once

// Words and numbers for messages. Nothing here depends on the locale.

#include "core/span.hpp"
#include "core/time.hpp"

#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace lcdvp {

/// `value` with at most `digits` significant digits.
std::string decimal(double value, int digits = 6);

/// `value` with an SI prefix: "4.7 kohm", "250 ns".
std::string with_unit(double value, std::string_view unit, int digits = 3);

/// Two decimals: "8.49 V".
std::string volts(double value);
/// "32.8 kHz"
std::string hertz(double value);

/// "3F"; four digits above FF.
std::string hex(unsigned value);

/// "25 81 2A"
std::string hex(byte_span bytes);

/// Joins its arguments. Numbers are decimal, and a time gets its unit.
template <class... Parts>
std::string cat(const Parts&... parts) {
    std::string text;
    const auto append = [&text](const auto& part) {
        using type = std::decay_t<decltype(part)>;
        if constexpr (std::is_same_v<type, char>) {
            text += part;
        } else if constexpr (std::is_integral_v<type>) {
            text += std::to_string(part);
        } else if constexpr (std::is_floating_point_v<type>) {
            text += decimal(part);
        } else if constexpr (std::is_convertible_v<type, picoseconds>) {
            text += with_unit(to_seconds(part), "s", 4);
        } else {
            text += std::string_view{part};
        }
    };
    (append(parts), ...);
    return text;
}

/// A user's text in quotes, made safe for a one-line message: shortened, and without controls.
std::string quote(std::string_view text);

constexpr bool is_digit(char c) {
    return c >= '0' && c <= '9';
}

/// Of ASCII.
constexpr bool is_letter(char c) {
    return (c | 0x20) >= 'a' && (c | 0x20) <= 'z';
}

/// Not empty, and all decimal digits.
constexpr bool is_digits(std::string_view text) {
    return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

constexpr bool starts_with(std::string_view text, std::string_view start) {
    return text.substr(0, start.size()) == start;
}

constexpr bool ends_with(std::string_view text, std::string_view end) {
    return text.size() >= end.size() && text.substr(text.size() - end.size()) == end;
}

constexpr bool contains(std::string_view text, std::string_view part) {
    return text.find(part) != std::string_view::npos;
}

bool is_one_of(std::string_view word, span<const std::string_view> words);

std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);
bool equal_ignoring_case(std::string_view a, std::string_view b);

/// The trimmed parts between the separators. An empty text has none.
std::vector<std::string_view> split(std::string_view text, char separator);

/// "a, b or c"
std::string list_of(span<const std::string_view> words, std::string_view last = "or");
std::string list_of(const std::vector<std::string>& words, std::string_view last = "or");

/// "1 bit", "2 bits"
std::string counted(std::uint64_t number, std::string_view noun);

/// The known name that takes the fewest edits to reach from `name`; empty if none is near.
std::string_view nearest(std::string_view name, span<const std::string_view> known);

/// "; did you mean 'NAME'?", with the nearest known name, or nothing if none is near.
std::string did_you_mean(std::string_view name, span<const std::string_view> known);

} // namespace lcdvp
