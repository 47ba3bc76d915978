#include "sweep/phrases.hpp"

#include "core/text.hpp"

namespace lcdvp::sweep {

std::string grouped(std::uint64_t number) {
    std::string digits = cat(number);
    for (std::size_t end = digits.size(); end > 3; end -= 3) {
        digits.insert(end - 3, ",");
    }
    return digits;
}

std::string grouped(std::uint64_t number, std::string_view noun) {
    return cat(grouped(number), ' ', noun, number == 1 ? "" : "s");
}

std::string rounded(double number) {
    return std::abs(number) < 1000 ? decimal(number, 4) : decimal(std::round(number), 15);
}

std::string shell_word(std::string_view text) {
    constexpr std::string_view plain =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789%+,-./:=@_";
    if (!text.empty() && text.find_first_not_of(plain) == std::string_view::npos) {
        return std::string{text};
    }
    std::string word = "'";
    for (const char c : text) {
        word += c == '\'' ? "'\\''" : cat(c);
    }
    return word + '\'';
}

} // namespace lcdvp::sweep
