#pragma once

// The little of C that a script may hold: an array of literals, and expressions of them.

#include "core/span.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace lcdvp::script {

/// A line without its comments.
struct code_line {
    std::uint32_t number;
    std::string text;
};

/// The bytes that one line holds.
struct line_of_bytes {
    std::uint32_t number;
    std::vector<std::uint8_t> bytes;
};

struct c_array {
    std::vector<line_of_bytes> lines;
    bool declared = false;   ///< a declaration comes before the braces
    bool has_prefix = false; ///< a literal starts with 0x or 0b
    bool has_tens = false;   ///< a literal is decimal, and so would be another value in hex

    /// Why C's reading failed, if it did, and where.
    std::optional<code_line> refusal;
};

/// Reads an optional declaration, and then a list with commas, whose braces may nest. An array that
/// is declared larger than its values is filled up with zeros.
c_array read_c_array(span<const code_line> lines);

} // namespace lcdvp::script
