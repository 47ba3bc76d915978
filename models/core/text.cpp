#include "core/text.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <tuple>

namespace lcdvp {
namespace {

std::string format(double value, std::chars_format style, int precision) {
    std::array<char, 400> buffer; // the longest double in fixed notation has 309 digits
    // Adding zero turns -0 into 0.
    char* end = std::to_chars(buffer.begin(), buffer.end(), value + 0.0, style, precision).ptr;
    return {buffer.begin(), end};
}

/// What `format` gives in the general style, at a fifth of the cost, for the numbers that need no
/// exponent. Empty for any other, and for one that lies too near halfway for a double to tell.
std::string plain_decimal(double value, int digits) {
    constexpr double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8, 1e9,
                                 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18};
    const double size = std::abs(value);
    if (digits < 1 || digits > 15 || !(size >= 1e-3 && size < powers[digits] - 1)) {
        return value == 0 ? "0" : "";
    }
    int decimals = digits + 2;
    while (size * powers[decimals] >= powers[digits]) {
        --decimals;
    }
    const double scaled = size * powers[decimals];
    auto whole = static_cast<std::uint64_t>(scaled);
    const double past_halfway = scaled - static_cast<double>(whole) - 0.5;
    if (std::abs(past_halfway) <= scaled * 0x1p-52) {
        return {};
    }
    whole += past_halfway > 0 ? 1 : 0;
    for (; decimals > 0 && whole % 10 == 0; --decimals) {
        whole /= 10;
    }

    std::array<char, 24> buffer;
    char* first = buffer.end();
    for (int place = 0; whole != 0 || place <= decimals; ++place, whole /= 10) {
        if (place == decimals && place > 0) {
            *--first = '.';
        }
        *--first = static_cast<char>('0' + whole % 10);
    }
    if (value < 0) {
        *--first = '-';
    }
    return {first, buffer.end()};
}

template <class Whole>
void append_whole(std::string& text, Whole number) {
    std::array<char, 20> buffer;
    const char* end = std::to_chars(buffer.begin(), buffer.end(), number).ptr;
    text.append(buffer.data(), static_cast<std::size_t>(end - buffer.data()));
}

char lower(char c) {
    return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
}

constexpr std::size_t longest_name = 100; // of one that is compared letter by letter

std::size_t edit_distance(std::string_view a, std::string_view b) {
    std::vector<std::size_t> row(b.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : a) {
        std::size_t diagonal = row[0]++;
        for (std::size_t j = 1; j < row.size(); ++j) {
            const std::size_t replaced = diagonal + (lower(letter) == lower(b[j - 1]) ? 0 : 1);
            diagonal = row[j];
            row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
        }
    }
    return row.back();
}

/// "vop" of "glass_vop".
bool is_last_word(std::string_view typed, std::string_view known) {
    const std::size_t joint = known.rfind('_');
    return joint != std::string_view::npos && equal_ignoring_case(typed, known.substr(joint + 1));
}

// A slip of two letters after the right first one, or under half of a longer name, or its start or
// its last word.
bool is_near(std::string_view typed, std::string_view known) {
    if (typed.empty() || known.empty()) {
        return false;
    }
    typed = typed.substr(0, longest_name);
    const std::size_t edits = edit_distance(typed, known);
    return (edits <= 2 && lower(typed[0]) == lower(known[0])) ||
           2 * edits < std::max(typed.size(), known.size()) ||
           equal_ignoring_case(typed, known.substr(0, typed.size())) || is_last_word(typed, known);
}

} // namespace

std::string decimal(double value, int digits) {
    std::string text = plain_decimal(value, digits);
    if (text.empty()) {
        text = format(value, std::chars_format::general, digits);
    }
    return text;
}

std::string with_unit(double value, std::string_view unit, int digits) {
    constexpr std::array prefixes{"p", "n", "u", "m", "", "k", "M", "G"};
    constexpr int plain = 4;
    // A value that would round up to 1000 takes the next prefix.
    const double size = std::abs(value) * (1 + 0.5 * std::pow(10, -digits));
    const int step = size > 0 ? static_cast<int>(std::floor(std::log10(size) / 3)) : 0;
    const int index = std::clamp(plain + step, 0, unit == "s" ? plain : 7);
    const double scaled = value / std::pow(1000, index - plain);
    const std::string number = std::abs(scaled) < 1000
                                   ? decimal(scaled, std::max(digits, 3))
                                   : format(scaled, std::chars_format::fixed, 0);
    return cat(number, ' ', prefixes[static_cast<std::size_t>(index)], unit);
}

std::string text_part::join(std::initializer_list<text_part> parts) {
    std::size_t least_size = 0;
    for (const text_part& part : parts) {
        least_size += part.size_;
    }
    std::string text;
    text.reserve(least_size);
    for (const text_part& part : parts) {
        switch (part.kind_) {
        case kind::letter:
            text += static_cast<char>(part.bits_);
            break;
        case kind::text:
            text.append(part.text_, part.size_);
            break;
        case kind::whole:
            append_whole(text, static_cast<std::int64_t>(part.bits_));
            break;
        case kind::natural:
            append_whole(text, part.bits_);
            break;
        case kind::real:
            text += decimal(part.real_);
            break;
        case kind::time:
            text += with_unit(part.real_, "s", 4);
            break;
        }
    }
    return text;
}

std::string volts(double value) {
    return format(value, std::chars_format::fixed, 2) + " V";
}

std::string hertz(double value) {
    return with_unit(value, "Hz");
}

std::string hex(unsigned value) {
    std::string text;
    for (int shift = value > 0xFF ? 12 : 4; shift >= 0; shift -= 4) {
        text += "0123456789ABCDEF"[(value >> shift) & 0xF];
    }
    return text;
}

std::string hex(byte_span bytes) {
    std::string text;
    for (const std::uint8_t byte : bytes) {
        text += (text.empty() ? "" : " ") + hex(byte);
    }
    return text;
}

std::string quote(std::string_view text) {
    std::size_t shown = std::min<std::size_t>(text.size(), 60);
    while (shown > 0 && shown < text.size() && (text[shown] & 0xC0) == 0x80) {
        --shown; // keep a UTF-8 character whole
    }
    std::string quoted = "'";
    for (const char c : text.substr(0, shown)) {
        const auto code = static_cast<unsigned char>(c);
        quoted += code < 0x20 || code == 0x7F ? "\\x" + hex(code) : std::string{c};
    }
    return quoted + (shown < text.size() ? "...'" : "'");
}

bool is_one_of(std::string_view word, span<const std::string_view> words) {
    return std::find(words.begin(), words.end(), word) != words.end();
}

std::string_view trim(std::string_view text) {
    constexpr std::string_view blanks = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(blanks), text.size()));
    return text.substr(0, text.find_last_not_of(blanks) + 1);
}

std::string lower_case(std::string_view text) {
    std::string lowered{text};
    std::transform(lowered.begin(), lowered.end(), lowered.begin(), lower);
    return lowered;
}

bool equal_ignoring_case(std::string_view a, std::string_view b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                      [](char x, char y) { return lower(x) == lower(y); });
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t begin = 0; !text.empty() && begin <= text.size();) {
        const std::size_t end = std::min(text.find(separator, begin), text.size());
        parts.push_back(trim(text.substr(begin, end - begin)));
        begin = end + 1;
    }
    return parts;
}

std::string list_of(span<const std::string_view> words, std::string_view last) {
    std::string text;
    for (std::size_t i = 0; i < words.size(); ++i) {
        text += cat(i == 0 ? "" : i + 1 < words.size() ? ", " : cat(' ', last, ' '), words[i]);
    }
    return text;
}

std::string list_of(const std::vector<std::string>& words, std::string_view last) {
    return list_of(std::vector<std::string_view>{words.begin(), words.end()}, last);
}

std::string counted(std::uint64_t number, std::string_view noun) {
    return cat(number, ' ', noun, number == 1 ? "" : "s");
}

std::string_view nearest(std::string_view name, span<const std::string_view> known) {
    name = name.substr(0, longest_name);
    const auto rank = [name](std::string_view each) {
        return std::tuple{!is_near(name, each), !is_last_word(name, each),
                          edit_distance(name, each)};
    };
    const auto* best = std::min_element(known.begin(), known.end(),
                                        [&rank](auto a, auto b) { return rank(a) < rank(b); });
    return best != known.end() && is_near(name, *best) ? *best : std::string_view{};
}

std::string did_you_mean(std::string_view name, span<const std::string_view> known) {
    const std::string_view best = nearest(name, known);
    return best.empty() ? "" : cat("; did you mean '", best, "'?");
}

} // namespace lcdvp
