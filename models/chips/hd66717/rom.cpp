#include "chips/hd66717/rom.hpp"

#include "chips/hd66717/variant.hpp"
#include "core/text.hpp"
#include "core/utf8.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp::chips::hd66717 {
namespace {

constexpr char32_t private_use = 0xE000;

// Table 5 is taken to follow the HD44780U's ROM of the same name. From C0 on that is ISO 8859-1.
constexpr std::u32string_view european_from_10 = U"▶◀“”⏫⏬●↵↑↓→←≤≥▲▼";
constexpr std::u32string_view european_from_7f = U"⌂"
                                                 U"БДЖЗИЙЛПУЦЧШЩЪЫЭ"
                                                 U"α♪ΓπΣσ♫τ🔔ΘΩδ∞♥ε∩"
                                                 U"‖¡¢£¤¥¦§ƒ©ª«ЮЯ®‘"
                                                 U"°±²³₧µ¶·ω¹º»¼½¾¿";
static_assert(european_from_10.size() == 0x20 - 0x10 && european_from_7f.size() == 0xC0 - 0x7F);

char32_t european(std::size_t code) {
    return code < 0x20   ? european_from_10[code - 0x10]
           : code < 0xC0 ? european_from_7f[code - 0x7F]
                         : static_cast<char32_t>(code);
}

// Of Table 6 only the katakana of JIS X 0201 can be inferred. Unicode has them in the same order.
char32_t japanese(char32_t code) {
    return code >= 0xA1 && code <= 0xDF ? U'｡' + (code - 0xA1) : replacement;
}

} // namespace

character_rom::character_rom(const settings& chosen)
    : european_{chosen[key::rom].back() == '2'}, from_file_{!chosen[key::rom_file].empty()},
      shapes_{std::make_shared<shape_table>(from_file_ ? load(chosen) : built_in(chosen))} {}

character_rom::shape_table character_rom::built_in(const settings& chosen) const {
    shape_table shapes;
    // Each is looked up once, and not for every point of a sweep.
    if (european_) {
        static const shape_table european_shapes = upright_shapes();
        shapes = european_shapes;
    } else {
        static const shape_table japanese_shapes = upright_shapes();
        shapes = japanese_shapes;
    }
    if (const bool upside_down = chosen[key::rom][1] == '1'; upside_down) {
        for (font::shape& rows : shapes) {
            std::reverse(rows.begin(), rows.end());
        }
    }
    return shapes;
}

character_rom::shape_table character_rom::upright_shapes() const {
    shape_table shapes{};
    for (std::size_t code = first_code; code < shapes.size(); ++code) {
        const font::shape* known = font::find_shape(character_of(static_cast<std::uint8_t>(code)));
        shapes[code] = known != nullptr ? *known : font::missing_shape();
    }
    return shapes;
}

character_rom::shape_table character_rom::load(const settings& chosen) {
    try {
        return shapes_in(chosen.file(key::rom_file), chosen[key::rom_file]);
    } catch (const error& failure) {
        throw error{cat("rom_file: ", failure.what())};
    }
}

// Table 8: A11 to A4 are the code, A3 is 0, and A2 to A0 are the row.
character_rom::shape_table character_rom::shapes_in(std::string_view image,
                                                    const std::string& path) {
    constexpr std::size_t size = 4096;
    if (image.size() != size) {
        throw error{cat(path, ": a ROM image is ", size,
                        " bytes, 16 for each code, and this file has ", image.size(),
                        image.size() == settings::file_limit ? " or more" : "")};
    }
    shape_table shapes{};
    for (std::size_t code = first_code; code < shapes.size(); ++code) {
        for (std::size_t row = 0; row < font::height; ++row) {
            shapes[code][row] = image[code << 4 | row] & 0x1F;
        }
    }
    return shapes;
}

bool character_rom::knows(std::uint8_t code) const {
    return knows_all() || character_of(code) != replacement;
}

char32_t character_rom::character_of(std::uint8_t code) const {
    if (code < first_code) {
        return private_use + code % own_shapes;
    }
    if (code >= ' ' && code <= '~') {
        return code;
    }
    return european_ ? european(code) : japanese(code);
}

std::optional<std::uint8_t> character_rom::code_of(char32_t character) const {
    for (std::size_t code = 0; code < shapes_->size() && character != replacement; ++code) {
        if (character_of(static_cast<std::uint8_t>(code)) == character) {
            return static_cast<std::uint8_t>(code);
        }
    }
    return std::nullopt;
}

} // namespace lcdvp::chips::hd66717
