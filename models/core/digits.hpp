#pragma once

#include "core/text.hpp"
#include "core/units.hpp"

#include <charconv>
#include <cmath>
#include <optional>

namespace lcdvp {

/// Nothing unless all of `text` is a whole number in that base, with no prefix, that fits.
template <class Number>
std::optional<Number> parse_digits(std::string_view text, int base = 10) {
    Number value = 0;
    const char* const last = text.data() + text.size();
    const auto [end, fault] = std::from_chars(text.data(), last, value, base);
    return fault == std::errc{} && end == last ? std::optional{value} : std::nullopt;
}

/// `value` rounded to that many significant digits.
inline double to_digits(double value, int digits) {
    return std::isfinite(value) ? parse_quantity(decimal(value, digits), unit::none) : value;
}

} // namespace lcdvp
