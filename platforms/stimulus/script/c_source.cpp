#include "stimulus/script/c_source.hpp"

#include "core/encoding.hpp"
#include "core/text.hpp"

#include <algorithm>
#include <initializer_list>

namespace lcdvp::script {

bool starts_c_name(char c) {
    return c == '_' || is_letter(c);
}

bool is_byte_type(std::string_view word) {
    constexpr std::string_view types[] = {"uint8_t", "unsigned", "char",  "byte",
                                          "u8",      "uchar",    "uint8", "BYTE"};
    return is_one_of(word, types);
}

std::size_t character_size(std::string_view text) {
    if (text.size() < 3 || text[0] != '\'') {
        return 0;
    }
    const std::size_t close = text.substr(0, 6).find('\'', text[1] == '\\' ? 3 : 2);
    return close == std::string_view::npos || (text[1] != '\\' && close != 2) ? 0 : close + 1;
}

std::string_view first_token(std::string_view text) {
    std::size_t size = 0;
    while (size < text.size() && (is_digit(text[size]) || starts_c_name(text[size]) ||
                                  (text[size] == '\'' && is_digit(text[0])))) {
        ++size;
    }
    if (size == 0) {
        constexpr std::string_view pairs[] = {"<<", ">>", "&&", "||", "++", "--"};
        const bool doubled = is_one_of(text.substr(0, 2), pairs);
        size = std::max<std::size_t>(character_size(text), doubled ? 2 : 1);
    }
    return text.substr(0, size);
}

std::string without_comments(std::string_view line, bool& in_comment) {
    std::string code;
    while (!line.empty()) {
        const std::string_view pair = line.substr(0, 2);
        std::size_t size = 2;
        if (in_comment) {
            const std::size_t close = line.find("*/");
            in_comment = close == std::string_view::npos;
            size = in_comment ? line.size() : close + 2;
        } else if (line[0] == '#' || pair == "//") {
            break;
        } else if (pair == "/*") {
            in_comment = true;
            code += ' ';
        } else {
            size = std::max<std::size_t>(character_size(line), 1);
            code += line.substr(0, size);
        }
        line.remove_prefix(size);
    }
    return std::string{trim_blanks(code)};
}

int brace_balance(std::string_view code) {
    int balance = 0;
    for (; !code.empty(); code.remove_prefix(std::max<std::size_t>(character_size(code), 1))) {
        balance += code[0] == '{' ? 1 : code[0] == '}' ? -1 : 0;
    }
    return balance;
}

std::string_view directive_of(std::string_view line) {
    line = trim_blanks(line);
    line = line.substr(0, 1) == "#" ? trim_blanks(line.substr(1)) : std::string_view{};
    return line.empty() ? line : first_token(line);
}

bool declares_array(std::string_view line) {
    bool in_comment = false;
    const std::string code = without_comments(line, in_comment);
    const std::size_t equals = std::min(code.find('='), code.size());
    if (code.find('[') >= equals || !starts_c_name(code[0])) {
        return false;
    }
    const std::size_t value = code.find_first_not_of("= \t", equals);
    return value == std::string::npos ? code.back() != ';' : code[value] == '{';
}

bool looks_like_source_code(std::string_view line) {
    bool in_comment = false;
    const std::string code = without_comments(line, in_comment);
    if (code.empty() || !starts_c_name(code[0])) {
        return false;
    }
    constexpr std::string_view openers[] = {"static", "const", "void", "int", "import"};
    const std::string_view first = first_token(code);
    return is_byte_type(first) || is_one_of(first, openers) ||
           code.find('(') != std::string::npos ||
           (code.back() == ';' && code.find('=') != std::string::npos);
}

} // namespace lcdvp::script
