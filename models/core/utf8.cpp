#include "core/utf8.hpp"

namespace lcdvp {

void append_utf8(std::string& text, char32_t code) {
    constexpr unsigned lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    int following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>(lead[following] | code >> (6 * following));
    while (following-- > 0) {
        text += static_cast<char>(0x80 | (code >> (6 * following) & 0x3F));
    }
}

} // namespace lcdvp
