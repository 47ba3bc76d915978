#include "stimulus/capture/radix.hpp"

#include "core/digits.hpp"
#include "core/text.hpp"
#include "stimulus/capture/text_file.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp::capture {
namespace {

// The part that is in hex or binary, from its prefix on; empty if there is none.
std::string_view prefixed_part(std::string_view text) {
    if (const auto open = text.rfind("(0x"); open != std::string_view::npos && text.back() == ')') {
        return text.substr(open + 1, text.size() - open - 2);
    }
    return text.size() > 2 && text[0] == '0' && contains("xXbB", text.substr(1, 1))
               ? text
               : std::string_view{};
}

// Any form of the ASCII radix but a lone digit.
std::optional<unsigned> character(std::string_view text) {
    static constexpr std::pair<std::string_view, unsigned> named[] = {
        {"COMMA", ','}, {"' '", ' '}, {"\\n", '\n'}, {"\\r", '\r'},
        {"\\t", '\t'},  {"\\0", 0},   {"\"\"", '"'}};
    for (const auto& [name, code] : named) {
        if (text == name) {
            return code;
        }
    }
    if (text.size() == 1 && !is_digits(text)) {
        return static_cast<unsigned char>(text.front());
    }
    if (starts_with(text, "\\x")) {
        return parse_digits<unsigned>(text.substr(2), 16);
    }
    // A spreadsheet takes the first apostrophe for its own mark of text.
    if (text.size() > 1 && text.back() == '\'') {
        text.remove_prefix(text.front() == '\'' ? 1 : 0);
        return parse_digits<unsigned>(text.substr(0, text.size() - 1), 10);
    }
    return std::nullopt;
}

} // namespace

void radix_reader::learn(std::string_view text) {
    if (text.empty() || !prefixed_part(text).empty()) {
        return;
    }
    if (character(text)) {
        bare_ = std::max(bare_, bare::characters);
    } else if (text.size() > 1 && parse_digits<unsigned>(text, 16)) {
        bare_ = std::max(bare_, is_digits(text) ? bare::decimal : bare::hex);
    }
}

void radix_reader::assume(std::string_view name) {
    bare_ = starts_with(name, "hex")   ? bare::hex
            : starts_with(name, "dec") ? bare::decimal
            : starts_with(name, "bin") ? bare::binary
            : starts_with(name, "asc") ? bare::characters
                                       : bare_;
}

std::uint16_t radix_reader::parse(std::string_view text) {
    const std::string_view prefixed = prefixed_part(text);
    const auto value = prefixed.empty() ? parse_bare(text) : parse_prefixed(prefixed);
    if (!value || *value > 0xFFFF) {
        throw error{
            cat(quote(text), " is no value in the radix of the rows before it; export in hex")};
    }
    return static_cast<std::uint16_t>(*value);
}

std::optional<unsigned> radix_reader::parse_prefixed(std::string_view text) {
    const bool is_hex = text[1] == 'x' || text[1] == 'X';
    const std::string digits = squeezed(text.substr(2));
    const auto count = static_cast<int>(std::min<std::size_t>(digits.size(), 64));
    bits_written_ = std::max(bits_written_, count * (is_hex ? 4 : 1));
    return parse_digits<unsigned>(digits, is_hex ? 16 : 2);
}

std::optional<unsigned> radix_reader::parse_bare(std::string_view text) const {
    const bool lone_digit = text.size() == 1 && is_digits(text);
    switch (bare_) {
    case bare::binary:
        return parse_digits<unsigned>(squeezed(text), 2);
    case bare::hex:
        return parse_digits<unsigned>(text, 16);
    case bare::characters:
        return lone_digit ? static_cast<unsigned>(text.front()) : character(text);
    case bare::decimal:
        return parse_digits<unsigned>(text, 10);
    default:
        if (lone_digit) {
            throw error{cat(quote(text), " may be a number or an ASCII character; export in hex")};
        }
        return character(text);
    }
}

} // namespace lcdvp::capture
