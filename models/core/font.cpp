#include "core/font.hpp"

#include "core/font_sheet.hpp"
#include "core/text.hpp"
#include "core/utf8.hpp"

#include <algorithm>
#include <stdexcept>

namespace lcdvp::font {
namespace {

struct glyph {
    char32_t character = 0;
    shape rows{};
};

struct glyph_list {
    std::array<glyph, 512> all{};
    std::size_t count = 0;
};

// This runs in the compiler, where a throw is an error that shows the words.
constexpr void require(bool holds, const char* otherwise) {
    if (!holds) {
        throw std::logic_error{otherwise};
    }
}

constexpr void read_characters(std::string_view& rest, glyph_list& list) {
    for (char32_t next = take_character(rest); next != '\n'; next = take_character(rest)) {
        if (next != ' ') {
            next = next == U'␠' ? U' ' : next;
            require(list.count == 0 || list.all[list.count - 1].character < next,
                    "the characters of the sheet must rise");
            list.all.at(list.count++).character = next;
        }
    }
}

constexpr std::uint8_t read_row(std::string_view& rest, char end) {
    unsigned row = 0;
    for (const char dot : rest.substr(0, width)) {
        require(dot == '#' || dot == '.', "a row is five of '#' and '.'");
        row = row << 1 | (dot == '#' ? 1 : 0);
    }
    require(rest.at(width) == end, "a strip needs one shape for each of its characters");
    rest.remove_prefix(width + 1);
    return static_cast<std::uint8_t>(row);
}

constexpr glyph_list read_sheet(std::string_view rest) {
    glyph_list list;
    while (!rest.empty()) {
        const std::size_t first = list.count;
        read_characters(rest, list);
        for (std::size_t y = 0; y < height; ++y) {
            for (std::size_t i = first; i < list.count; ++i) {
                list.all[i].rows[y] = read_row(rest, i + 1 < list.count ? ' ' : '\n');
            }
        }
    }
    return list;
}

constexpr glyph_list glyphs = read_sheet(sheet);

} // namespace

const shape* find_shape(char32_t character) {
    const glyph* end = glyphs.all.data() + glyphs.count;
    const glyph* found = std::partition_point(
        glyphs.all.data(), end, [character](const glyph& g) { return g.character < character; });
    return found != end && found->character == character ? &found->rows : nullptr;
}

const shape& missing_shape() {
    return *find_shape(replacement);
}

std::string name_of(char32_t code) {
    std::string number = cat(hex(code >> 16), hex(code >> 8 & 0xFF), hex(code & 0xFF));
    number.replace(0, std::min<std::size_t>(number.find_first_not_of('0'), 2), "U+");
    if (code < 0x20 || (code >= 0x7F && code < 0xA0)) {
        return number; // a control would break the message's line
    }
    std::string itself;
    append_utf8(itself, code);
    return cat('\'', itself, "' (", number, ')');
}

} // namespace lcdvp::font
