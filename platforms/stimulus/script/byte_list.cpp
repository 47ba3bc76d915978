#include "stimulus/script/byte_list.hpp"

#include "core/digits.hpp"
#include "core/text.hpp"

#include <lcdvp/error.hpp>

#include <array>
#include <optional>

namespace lcdvp::script {
namespace {

constexpr unsigned not_hex = 0x100;

constexpr auto hex_digits = [] {
    std::array<std::uint16_t, 256> digits{};
    for (unsigned c = 0; c < digits.size(); ++c) {
        const unsigned letter = (c | 0x20) - 'a';
        digits[c] = static_cast<std::uint16_t>(c - '0' < 10 ? c - '0'
                                               : letter < 6 ? letter + 10
                                                            : not_hex);
    }
    return digits;
}();

unsigned hex_digit(char c) {
    return hex_digits[static_cast<unsigned char>(c)];
}

/// At least `not_hex` unless both characters are digits.
unsigned hex_pair(const char* text) {
    return hex_digit(text[0]) << 4 | hex_digit(text[1]);
}

constexpr std::ptrdiff_t group_bytes = 4;

/// Reads "00 7E FF 18 " with one branch. If the text is any other, what is left in `to` means
/// nothing.
bool read_group(const char* text, std::uint8_t* to) {
    unsigned values = 0;
    unsigned gaps = 0;
    for (std::ptrdiff_t i = 0; i < group_bytes; ++i) {
        const unsigned value = hex_pair(text + 3 * i);
        gaps |= static_cast<unsigned char>(text[3 * i + 2] ^ ' ');
        values |= value;
        to[i] = static_cast<std::uint8_t>(value);
    }
    return (gaps | values / not_hex) == 0;
}

bool has_prefix(std::string_view word, char letter) {
    return word.size() > 2 && word[0] == '0' && (word[1] | 0x20) == letter;
}

/// "AE", C's "0xAE", "0xAEu" and "0b10101110", or a datasheet's "AEh".
std::optional<std::uint32_t> literal_byte(std::string_view word) {
    const auto without = [&word](char suffix) {
        return word.substr(0, word.size() - ((word.back() | 0x20) == suffix ? 1 : 0));
    };
    if (has_prefix(word, 'x')) {
        return parse_digits<std::uint32_t>(without('u').substr(2), 16);
    }
    if (has_prefix(word, 'b') && (word[2] | 0x20) != 'h') {
        return parse_digits<std::uint32_t>(word.substr(2), 2);
    }
    return without('h').size() <= 2 ? parse_digits<std::uint32_t>(without('h'), 16) : std::nullopt;
}

bool is_separator(char c) {
    return c == ',' || c == '{' || c == '}' || c == ';';
}

} // namespace

std::string_view doubtful_decimal(std::string_view text) {
    scanner words;
    words.start(text);
    std::string_view first;
    while (!words.at_end()) {
        const std::string_view word = words.word();
        const bool digits = is_digits(word);
        if (digits && word.size() == 2 && word[0] != '0') {
            first = first.empty() ? word : first;
        } else if (!has_prefix(word, 'x') && !is_separator(word[0]) &&
                   !(digits && word.size() == 1)) {
            return {};
        }
    }
    return first;
}

bool byte_list::parse_plain(std::string_view text, statement& into) {
    if (bytes_.size() <= text.size() / 2) {
        bytes_.resize(text.size() / 2 + 1); // room for the text in any form
    }
    const char* at = text.data();
    const char* const end = at + text.size();
    std::uint8_t* next = bytes_.data();
    constexpr std::ptrdiff_t group_size = 3 * group_bytes;
    while (end - at > group_size && at[group_size] != '#' && read_group(at, next)) {
        at += group_size;
        next += group_bytes;
    }
    for (; end - at >= 2; at += 3) {
        const unsigned value = hex_pair(at);
        if (value >= not_hex) {
            return false;
        }
        *next++ = static_cast<std::uint8_t>(value);
        if (end - at == 2 || (at[2] == ' ' && (end - at == 3 || at[3] == '#'))) {
            left_open_ = has_prefix_ = has_comma_ = false;
            into.bytes = {bytes_.data(), static_cast<std::size_t>(next - bytes_.data())};
            return true;
        }
        if (at[2] != ' ') {
            return false;
        }
    }
    return false;
}

void byte_list::parse(scanner& words, holds what, statement& into) {
    if (parse_plain(words.rest(), into)) {
        words.advance_to(words.rest().size());
        return;
    }
    size_ = 0;
    runs_.clear();
    left_open_ = has_prefix_ = has_comma_ = false;
    perhaps_decimal_ = nullptr;
    while (!words.at_end()) {
        if (const std::size_t taken = take_simple(words.rest())) {
            words.advance_to(taken);
            continue;
        }
        const char next = words.rest()[0];
        left_open_ = next == ',' || next == '{';
        has_comma_ = has_comma_ || next == ',';
        if (is_separator(next)) {
            words.advance_to(1);
        } else {
            take_value(words, what);
        }
    }
    if (has_comma_ && has_prefix_ && perhaps_decimal_ != nullptr) {
        const std::string_view word{perhaps_decimal_, 2};
        throw error{cat(quote(word), " is hex in a script and decimal in C; write 0x", word,
                        " or 0x", hex(static_cast<unsigned>(value_for(use::byte, word))))};
    }
    into.bytes = {bytes_.data(), size_};
    into.runs = runs_;
}

/// Takes values of the forms "7E" and "0x7E" for as long as a comma follows, or a blank and then a
/// digit, so that no mask or count can. Returns the characters taken.
std::size_t byte_list::take_simple(std::string_view text) {
    const char* at = text.data();
    constexpr std::ptrdiff_t looked_at = 6; // "0x7E, "
    for (const char* const end = at + text.size(); end - at >= looked_at;) {
        const bool prefixed = at[0] == '0' && at[1] == 'x';
        const char* const digits = at + (prefixed ? 2 : 0);
        const unsigned value = hex_pair(digits);
        const bool comma = digits[2] == ',';
        if (value >= not_hex || !(comma || (digits[2] == ' ' && hex_digit(digits[3]) < not_hex))) {
            break;
        }
        bytes_[size_++] = static_cast<std::uint8_t>(value);
        note_form({at, prefixed ? 4U : 2U});
        left_open_ = comma;
        has_comma_ = has_comma_ || comma;
        at = digits + (digits[3] == ' ' ? 4 : 3);
    }
    return static_cast<std::size_t>(at - text.data());
}

void byte_list::note_form(std::string_view word) {
    has_prefix_ = has_prefix_ || has_prefix(word, 'x');
    // One test in place of a chain, which random digits would keep mispredicting.
    const bool decimal =
        word.size() == 2 && (word[0] > '0') + (word[0] <= '9') + (word[1] <= '9') == 3;
    perhaps_decimal_ = decimal ? word.data() : perhaps_decimal_;
}

void byte_list::take_value(scanner& words, holds what) {
    const std::string_view word = words.word();
    const bool patterns = what == holds::patterns;
    const bool any = patterns && equal_ignoring_case(word, "xx");
    const operand value = any ? 0 : parse_byte(word, use::byte);
    const operand mask = any                           ? 0
                         : patterns && words.take('/') ? parse_byte(words.word(), use::byte)
                                                       : 0xFF;
    const operand count = words.take('*') ? parse_number(words.word(), use::length) : 1;
    if (value >= 0 && mask == 0xFF && count == 1) {
        bytes_[size_++] = static_cast<std::uint8_t>(value);
    } else {
        runs_.push_back({static_cast<std::uint32_t>(size_), static_cast<std::int32_t>(value),
                         static_cast<std::int32_t>(mask), static_cast<std::int32_t>(count)});
    }
    note_form(word);
}

operand byte_list::parse_byte(std::string_view word, use as) {
    if (word.empty()) {
        throw error{"a byte is missing at the end of the line"};
    }
    if (word[0] == '$') {
        return parameters_.refer(word.substr(1), as);
    }
    const auto value = literal_byte(word);
    if (!value || *value > 0xFF) {
        throw error{cat(quote(word), " is not a byte; write two hex digits, 00 to FF")};
    }
    if (as == use::address && *value > 0x7F) {
        throw error{cat(quote(word), " is not a 7-bit address; without the read bit it is ",
                        hex(*value >> 1))};
    }
    return *value;
}

operand byte_list::parse_number(std::string_view word, use as) {
    if (word.empty()) {
        throw error{"a number is missing at the end of the line"};
    }
    return word[0] == '$' ? parameters_.refer(word.substr(1), as) : value_for(as, word);
}

} // namespace lcdvp::script
