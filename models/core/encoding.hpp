#pragma once

// What editors, word processors and Windows do to plain text.

#include <string>
#include <string_view>

namespace lcdvp {

bool is_ascii(std::string_view text);
bool is_utf8(std::string_view text);
std::string windows_1252_to_utf8(std::string_view text);

/// Turns UTF-16 into UTF-8, in pieces that may end anywhere.
class utf16_decoder {
public:
    explicit utf16_decoder(bool big_endian) : big_endian_{big_endian} {}

    /// A surrogate without its other half becomes U+FFFD.
    void decode(std::string_view bytes, std::string& utf8);

    /// False in the middle of a character.
    bool whole() const { return first_byte_ < 0 && high_surrogate_ == 0; }

private:
    void take(char32_t unit, std::string& utf8);

    bool big_endian_;
    int first_byte_ = -1;
    char32_t high_surrogate_ = 0;
};

/// The bytes of the blank that `text` starts with, or 0. Non-breaking and zero-width spaces count,
/// and so does the byte-order mark that joining two files leaves in the middle.
std::size_t blank_at(std::string_view text);

/// Like `trim`, for every kind of blank.
std::string_view trim_blanks(std::string_view text);

/// The bytes of the quotation mark that `text` starts with, straight or curly, or 0.
std::size_t quotation_mark_at(std::string_view text);

} // namespace lcdvp
