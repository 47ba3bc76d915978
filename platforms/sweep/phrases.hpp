#pragma once

// Numbers and commands as a sweep shows them to a person.

#include <cstdint>
#include <string>
#include <string_view>

namespace lcdvp::sweep {

/// "148,992"
std::string grouped(std::uint64_t number);

/// "1 point", "148,992 points"
std::string grouped(std::uint64_t number, std::string_view noun);

/// Four digits, and never an exponent for a large number.
std::string rounded(double number);

/// A word that a POSIX shell reads as this text, whatever is in it.
std::string shell_word(std::string_view text);

} // namespace lcdvp::sweep
