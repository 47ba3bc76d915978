#pragma once

// Words and numbers for messages. Nothing here depends on the locale.

#include "core/span.hpp"
#include "core/time.hpp"

#include <initializer_list>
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

/// One argument of `cat`. It only refers to a text, so it must not outlive the call.
class text_part {
public:
    explicit text_part(std::string_view text)
        : kind_{kind::text}, size_{text.size()}, text_{text.data()} {}
    explicit text_part(char letter)
        : kind_{kind::letter}, bits_{static_cast<unsigned char>(letter)} {}
    explicit text_part(double number) : kind_{kind::real}, real_{number} {}
    explicit text_part(picoseconds time) : kind_{kind::time}, real_{to_seconds(time)} {}

    template <class Whole, std::enable_if_t<std::is_integral_v<Whole>, bool> = true>
    explicit text_part(Whole number)
        : kind_{std::is_signed_v<Whole> ? kind::whole : kind::natural},
          bits_{static_cast<std::uint64_t>(number)} {}

    static std::string join(std::initializer_list<text_part> parts);

private:
    enum class kind { text, letter, whole, natural, real, time };

    kind kind_;
    std::size_t size_ = 1; ///< of a text, and the least of anything else
    union {
        const char* text_;
        std::uint64_t bits_;
        double real_;
    };
};

/// Joins its arguments. Numbers are decimal, and a time gets its unit.
///
/// It has many callers, so the work is outside the template, where it would slow the build.
template <class... Parts>
std::string cat(const Parts&... parts) {
    return text_part::join({text_part(parts)...});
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
