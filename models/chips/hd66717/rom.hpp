#pragma once

// The character generator ROM: what each code means, and how it looks.

#include "core/font.hpp"
#include "core/settings.hpp"

#include <memory>

namespace lcdvp::chips::hd66717 {

class character_rom {
public:
    /// The codes below this select CGRAM.
    static constexpr std::uint8_t first_code = 0x10;

    /// From the settings `rom` and `rom_file`. Throws lcdvp::error for a file that is no image.
    explicit character_rom(const settings& chosen);

    const font::shape& shape_of(std::uint8_t code) const { return (*shapes_)[code]; }

    /// False for a code that is drawn as the marked box.
    bool knows(std::uint8_t code) const;
    bool knows_all() const { return from_file_ || european_; }

    /// The four shapes of CGRAM are U+E000 to U+E003, and a code of unknown meaning is U+FFFD.
    char32_t character_of(std::uint8_t code) const;
    std::optional<std::uint8_t> code_of(char32_t character) const;

private:
    using shape_table = std::array<font::shape, 256>;

    shape_table built_in(const settings& chosen) const;
    shape_table upright_shapes() const;
    static shape_table load(const settings& chosen);
    static shape_table shapes_in(std::string_view image, const std::string& path);

    bool european_;
    bool from_file_;
    std::shared_ptr<const shape_table> shapes_; ///< they never change, so copies share them
};

} // namespace lcdvp::chips::hd66717
