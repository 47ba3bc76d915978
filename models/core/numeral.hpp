#pragma once

// Numbers as people and spreadsheets write them: with either decimal mark, and with digits grouped.

#include <optional>
#include <string>
#include <string_view>

namespace lcdvp {

/// A cell that holds a number: "-", "1.234,5" and "uA".
struct numeral {
    std::string_view sign;
    std::string_view digits; ///< with the marks between them
    std::string_view exponent;
    std::string_view unit;
};

std::optional<numeral> numeral_in(std::string_view cell);

/// The decimal mark of a number: '.', ',', 0 if it shows none, or '?' for the likes of "1,234".
char decimal_mark_of(std::string_view digits);

/// With a point for `mark`, and no groups. Digits that are grouped wrongly stay as they are.
std::string plain_digits(std::string_view digits, char mark);

} // namespace lcdvp
