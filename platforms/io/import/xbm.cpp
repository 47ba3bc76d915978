// XBM: C source with the size in two macros, and rows of bits that start at each byte's lowest.

#include "io/import/decoders.hpp"

#include "core/line_reader.hpp"
#include "core/netpbm.hpp"
#include "core/units.hpp"
#include "io/image/planes.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <map>

namespace lcdvp {
namespace {

/// The words of C source, and each brace, without the comments.
class xbm_words {
public:
    xbm_words(const input_file& file, std::string_view text) : file_{file}, text_{text} {}

    /// Empty at the end.
    std::string_view next() {
        while (at_ < text_.size() && !in_word(text_[at_]) && !is_brace(text_[at_])) {
            const std::string_view pair = text_.substr(at_, 2);
            at_ = pair == "/*"   ? std::min(text_.find("*/", at_ + 2), text_.size() - 2) + 2
                  : pair == "//" ? std::min(text_.find('\n', at_), text_.size())
                                 : at_ + 1;
        }
        const std::size_t start = at_;
        while (at_ < text_.size() && in_word(text_[at_])) {
            ++at_;
        }
        if (at_ == start && at_ < text_.size()) {
            ++at_;
        }
        return text_.substr(start, at_ - start);
    }

    std::int64_t number(std::string_view word, std::int64_t highest) const {
        const std::string_view digits = word.substr(0, word.find_last_not_of("uU") + 1);
        try {
            if (const std::int64_t value = parse_integer(digits); value >= 0 && value <= highest) {
                return value;
            }
        } catch (const error&) {
        }
        fail(word, cat(quote(word), " is not a number from 0 to ", highest));
    }

    /// At the line of a word that `next` gave.
    [[noreturn]] void fail(std::string_view word, std::string_view cause) const {
        const auto line =
            std::count(text_.begin(), text_.begin() + (word.data() - text_.data()), '\n') + 1;
        throw error{cat(file_.name(), ':', line, ": ", cause)};
    }

private:
    static bool is_brace(char c) { return c == '{' || c == '}'; }
    static bool in_word(char c) { return c == '_' || c == '-' || is_digit(c) || is_letter(c); }

    const input_file& file_;
    std::string_view text_;
    std::size_t at_ = 0;
};

/// The first word of each macro, by its name in lower case.
using xbm_macros = std::map<std::string, std::string_view>;

/// A sketch may also define the size of its screen. The array "logo_bits" has "logo_width".
std::int64_t xbm_side(const xbm_words& words, const xbm_macros& macros, const std::string& stem,
                      std::string_view side) {
    constexpr std::int64_t highest = 1'000'000;
    if (const auto own = macros.find(cat(stem, side)); own != macros.end()) {
        return words.number(own->second, highest);
    }
    std::int64_t found = 0;
    for (const auto& [name, word] : macros) {
        if (name.size() >= side.size() && name.substr(name.size() - side.size()) == side) {
            const std::int64_t value = words.number(word, highest);
            if (found != 0 && value != found) {
                words.fail(word, cat("several macros give a ", side, "; keep only the picture's"));
            }
            found = value;
        }
    }
    return found;
}

/// In UTF-8, whatever an editor saved.
std::string xbm_text(input_file& file) {
    line_reader lines{input_file::of_bytes(file.name(), whole_content(file, 60))};
    std::string text;
    for (std::string_view line; lines.next(line);) {
        text.append(lines.line() == 1 ? "" : "\n").append(line);
    }
    return text;
}

} // namespace

bool is_xbm(input_file& file) {
    std::string start = lower_case(file.peek(65536));
    start.erase(std::remove(start.begin(), start.end(), '\0'), start.end()); // of UTF-16
    return contains(start, "#define") && contains(start, "width");
}

picture decode_xbm(input_file& file) {
    const std::string text = xbm_text(file);
    xbm_words words{file, text};
    xbm_macros macros;
    std::string stem;
    int bits = 8;
    std::string before;
    for (std::string_view next = words.next(); next != "{"; next = words.next()) {
        if (next.empty()) {
            file.fail("the XBM has no array of bits");
        }
        const std::string word = lower_case(next);
        if (before == "define" &&
            (word.find("width") != word.npos || word.find("height") != word.npos)) {
            macros[word] = words.next();
        } else if (word.size() > 5 && word.substr(word.size() - 5) == "_bits") {
            stem = word.substr(0, word.size() - 4);
        }
        bits = word == "short" ? 16 : bits; // the older form, of X10
        before = word;
    }
    const std::int64_t width = xbm_side(words, macros, stem, "width");
    const std::int64_t height = xbm_side(words, macros, stem, "height");
    check_image_size(file, width, height);

    picture image = white_picture(static_cast<int>(width), static_cast<int>(height));
    const std::string size = cat(width, " x ", height, " pixels");
    for (int y = 0; y < height; ++y) {
        for (int left = 0; left < width; left += bits) {
            const std::string_view word = words.next();
            if (word.empty() || word == "}") {
                words.fail(word, cat("the array is too short for ", size));
            }
            const std::int64_t value = words.number(word, (1 << bits) - 1);
            for (int x = left; x < std::min(left + bits, image.width); ++x) {
                if ((value >> (x - left) & 1) != 0) {
                    std::fill_n(pixel_at(image, x, y), 3, 0);
                }
            }
        }
    }
    if (const std::string_view last = words.next(); last != "}") {
        words.fail(last, cat("the array does not end after ", size));
    }
    return image;
}

} // namespace lcdvp
