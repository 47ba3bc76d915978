#pragma once

#include <string>
#include <string_view>

namespace lcdvp {

/// Stands for what is no character, or has no known one.
inline constexpr char32_t replacement = 0xFFFD;

/// Takes the first character off a text that is not empty. A byte that starts no valid sequence is
/// taken alone, as `replacement`.
constexpr char32_t take_character(std::string_view& utf8) {
    const auto lead = static_cast<unsigned char>(utf8.front());
    utf8.remove_prefix(1);
    if (lead < 0x80) {
        return lead;
    }
    const std::size_t following = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    if (lead < 0xC0 || lead > 0xF4 || utf8.size() < following) {
        return replacement;
    }
    char32_t code = lead & 0x3FU >> following;
    for (const char c : utf8.substr(0, following)) {
        if ((c & 0xC0) != 0x80) {
            return replacement;
        }
        code = code << 6 | (c & 0x3F);
    }
    constexpr char32_t least[] = {0, 0x80, 0x800, 0x10000};
    if (code < least[following] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) {
        return replacement;
    }
    utf8.remove_prefix(following);
    return code;
}

/// The bytes of the valid character that a text starts with, or 0. The text is not empty.
constexpr std::size_t character_length(std::string_view utf8) {
    std::string_view rest = utf8;
    const bool replaced = take_character(rest) == replacement;
    const std::size_t length = utf8.size() - rest.size();
    return replaced && length == 1 ? 0 : length;
}

void append_utf8(std::string& text, char32_t code);

} // namespace lcdvp
