#include "core/encoding.hpp"

#include "core/span.hpp"
#include "core/utf8.hpp"

#include <cstring>
#include <utility>

namespace lcdvp {
namespace {

unsigned code_of(char c) {
    return static_cast<unsigned char>(c);
}

std::size_t match(std::string_view text, span<const std::string_view> signs) {
    for (const std::string_view sign : signs) {
        if (text.substr(0, sign.size()) == sign) {
            return sign.size();
        }
    }
    return 0;
}

} // namespace

bool is_ascii(std::string_view text) {
    std::uint64_t seen = 0;
    for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
        std::memcpy(&word, text.data(), sizeof word);
        seen |= word;
    }
    for (const char c : text) {
        seen |= code_of(c);
    }
    return (seen & 0x8080'8080'8080'8080) == 0;
}

bool is_utf8(std::string_view text) {
    while (!text.empty()) {
        const std::size_t length = character_length(text);
        if (length == 0) {
            return false;
        }
        text.remove_prefix(length);
    }
    return true;
}

std::string windows_1252_to_utf8(std::string_view text) {
    // Codes 80 to 9F. The others are those of Unicode.
    constexpr std::u16string_view extras = u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD"
                                           u"\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
    static_assert(extras.size() == 0x20);
    std::string utf8;
    for (const char c : text) {
        const unsigned code = code_of(c);
        append_utf8(utf8, code >= 0x80 && code < 0xA0 ? extras[code - 0x80] : code);
    }
    return utf8;
}

void utf16_decoder::decode(std::string_view bytes, std::string& utf8) {
    for (const char c : bytes) {
        if (first_byte_ < 0) {
            first_byte_ = static_cast<int>(code_of(c));
        } else {
            const auto first = static_cast<unsigned>(std::exchange(first_byte_, -1));
            take(big_endian_ ? first << 8 | code_of(c) : code_of(c) << 8 | first, utf8);
        }
    }
}

void utf16_decoder::take(char32_t unit, std::string& utf8) {
    const char32_t high = std::exchange(high_surrogate_, 0);
    const bool is_low = (unit & 0xFC00) == 0xDC00;
    if (high != 0 && is_low) {
        append_utf8(utf8, 0x10000 + ((high & 0x3FF) << 10 | (unit & 0x3FF)));
        return;
    }
    if (high != 0) {
        append_utf8(utf8, replacement);
    }
    if ((unit & 0xFC00) == 0xD800) {
        high_surrogate_ = unit;
    } else {
        append_utf8(utf8, is_low ? replacement : unit);
    }
}

std::size_t blank_at(std::string_view text) {
    if (text.empty()) {
        return 0;
    }
    const unsigned code = code_of(text[0]);
    if (code < 0x80) {
        constexpr unsigned dos_end_of_file = 0x1A;
        return code == ' ' || (code >= '\t' && code <= '\r') || code == dos_end_of_file ? 1 : 0;
    }
    static constexpr std::string_view blanks[] = {"\u00A0", "\u2002", "\u2003", "\u2007",
                                                  "\u2009", "\u200A", "\u200B", "\u202F",
                                                  "\u2060", "\u3000", "\uFEFF"};
    return match(text, blanks);
}

std::string_view trim_blanks(std::string_view text) {
    while (const std::size_t blank = blank_at(text)) {
        text.remove_prefix(blank);
    }
    constexpr std::size_t longest_blank = 3;
    for (std::size_t size = 1; size <= longest_blank && size <= text.size(); ++size) {
        if (blank_at(text.substr(text.size() - size)) == size) {
            text.remove_suffix(std::exchange(size, 0));
        }
    }
    return text;
}

std::size_t quotation_mark_at(std::string_view text) {
    static constexpr std::string_view marks[] = {"\"", "“", "”", "„"};
    return match(text, marks);
}

} // namespace lcdvp
