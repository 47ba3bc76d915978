#include "stimulus/script/c_array.hpp"

#include "core/digits.hpp"
#include "core/encoding.hpp"
#include "core/text.hpp"
#include "stimulus/script/c_source.hpp"
#include "stimulus/script/limits.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp::script {
namespace {

constexpr int deepest_nesting = 64;

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
    return is_one_of(word, words);
}

/// An `int` or an `unsigned` of 32 bits.
struct c_number {
    std::uint32_t bits = 0;
    bool is_unsigned = false;

    std::int64_t value() const {
        return is_unsigned ? std::int64_t{bits} : std::int64_t{static_cast<std::int32_t>(bits)};
    }
};

c_number character_value(std::string_view token) {
    constexpr std::string_view letters = "abfnrtv\\'\"?";
    constexpr std::string_view meanings = "\a\b\f\n\r\t\v\\'\"?";
    const std::string_view inside = token.substr(1, token.size() - 2);
    if (inside.size() == 1) {
        return {static_cast<unsigned char>(inside[0])};
    }
    if (const std::size_t at = letters.find(inside[1]); inside.size() == 2 && at < letters.size()) {
        return {static_cast<unsigned char>(meanings[at])};
    }
    const auto code = inside[1] == 'x' ? parse_digits<std::uint32_t>(inside.substr(2), 16)
                                       : parse_digits<std::uint32_t>(inside.substr(1), 8);
    if (!code) {
        throw error{cat(quote(inside), " is no character of C")};
    }
    return {*code};
}

/// How tightly a binary operator binds. 0 for any other token.
int precedence_of(std::string_view token) {
    return token == "|"                       ? 1
           : token == "^"                     ? 2
           : token == "&"                     ? 3
           : is_among(token, {"<<", ">>"})    ? 4
           : is_among(token, {"+", "-"})      ? 5
           : is_among(token, {"*", "/", "%"}) ? 6
                                              : 0;
}

c_number apply_operator(char sign, c_number left, c_number right) {
    if (sign == '<' || sign == '>') {
        if (right.bits > 31) {
            throw error{cat("C does not define a shift by ", right.value())};
        }
        return {sign == '<' ? left.bits << right.bits
                            : static_cast<std::uint32_t>(left.value() >> right.bits),
                left.is_unsigned};
    }
    const bool is_unsigned = left.is_unsigned || right.is_unsigned;
    left.is_unsigned = right.is_unsigned = is_unsigned;
    if (sign == '/' || sign == '%') {
        if (right.bits == 0) {
            throw error{"this divides by zero"};
        }
        return {static_cast<std::uint32_t>(sign == '/' ? left.value() / right.value()
                                                       : left.value() % right.value()),
                is_unsigned};
    }
    return {sign == '|'   ? left.bits | right.bits
            : sign == '^' ? left.bits ^ right.bits
            : sign == '&' ? left.bits & right.bits
            : sign == '+' ? left.bits + right.bits
            : sign == '-' ? left.bits - right.bits
                          : left.bits * right.bits,
            is_unsigned};
}

class c_reader {
public:
    explicit c_reader(span<const code_line> lines) : lines_{lines}, rest_{lines[0].text} {}

    c_array read() {
        try {
            advance();
            read_declaration();
            read_list(0);
            take(";");
            if (!token_.empty()) {
                refuse_token();
            }
        } catch (const error& cause) {
            array_.refusal = code_line{line_number(), cause.what()};
        }
        return std::move(array_);
    }

private:
    std::uint32_t line_number() const { return lines_[line_].number; }

    void advance() {
        rest_ = trim_blanks(rest_);
        while (rest_.empty() && line_ + 1 < lines_.size()) {
            rest_ = trim_blanks(lines_[++line_].text);
        }
        token_ = rest_.empty() ? rest_ : first_token(rest_);
        rest_.remove_prefix(token_.size());
    }

    bool take(std::string_view sign) {
        const bool found = token_ == sign;
        if (found) {
            advance();
        }
        return found;
    }

    void expect(std::string_view sign) {
        if (!take(sign)) {
            refuse_token();
        }
    }

    bool at_name() const { return !token_.empty() && starts_c_name(token_[0]); }

    [[noreturn]] void refuse_token() const {
        if (token_.empty()) {
            throw error{"a value, a bracket or a brace is missing at the end"};
        }
        if (at_name()) {
            const bool called = trim_blanks(rest_).substr(0, 1) == "(";
            throw error{cat(quote(token_), called ? " is a macro or a call" : " is a name",
                            ", and a script takes only the literals of C; write its value, as in "
                            "0xAE, or ",
                            use_the_c_api)};
        }
        throw error{is_digit(token_[0])
                        ? cat("a comma is missing before ", quote(token_))
                        : cat("unexpected ", quote(token_), " in a list of C literals")};
    }

    /// Only the sizes in its brackets matter.
    void read_declaration() {
        if (!at_name() || lines_[line_].text.find('[') == std::string::npos) {
            return;
        }
        array_.declared = true;
        while (token_ != "{") {
            if (is_among(token_, {"uint16_t", "int16_t", "u16", "short", "uint32_t", "int32_t",
                                  "u32", "long", "float", "double", "struct"})) {
                throw error{cat("the elements are ", quote(token_), ", and a script takes bytes")};
            }
            if (take("[")) {
                sizes_.push_back(read_size());
            } else if (token_.empty()) {
                throw error{"the array has no values in braces"};
            } else {
                advance();
            }
        }
    }

    /// 0 if it is left out, or is not made of literals.
    std::int64_t read_size() {
        const std::string_view size = rest_.substr(0, rest_.find(']'));
        const bool literal = !token_.empty() && is_digit(token_[0]) &&
                             std::none_of(size.begin(), size.end(), starts_c_name);
        const std::int64_t count = literal ? read_expression(1, 0).value() : 0;
        while (!token_.empty() && token_ != "]") {
            advance();
        }
        expect("]");
        return std::max<std::int64_t>(count, 0);
    }

    /// The bytes of an array that is inside `depth` braces. 0 if that is not known.
    std::int64_t declared_bytes(int depth) const {
        const auto outer = static_cast<std::size_t>(depth);
        std::int64_t product = outer < sizes_.size() ? 1 : 0;
        for (std::size_t i = outer; i < sizes_.size(); ++i) {
            product = std::min(product * sizes_[i], limit::statement_bytes + 1);
        }
        return product;
    }

    void read_list(int depth) {
        check_depth(depth);
        while (!token_.empty() && token_ != "}" && token_ != ";") {
            if (take("{")) {
                read_braces(depth);
            } else {
                read_byte();
            }
            if (!take(",")) {
                return;
            }
        }
    }

    void read_braces(int depth) {
        const std::int64_t before = count_;
        read_list(depth + 1);
        if (token_ != "}") {
            refuse_token();
        }
        const std::int64_t given = count_ - before;
        const std::int64_t row = std::max<std::int64_t>(declared_bytes(depth + 1), 1);
        const std::int64_t size = declared_bytes(depth);
        if (size != 0 && given > size) {
            throw error{cat("these braces hold ", given, " values, and are declared for ", size)};
        }
        const std::int64_t zeros = size != 0 ? size - given : (row - given % row) % row;
        if (zeros > 0 && count_ + zeros > limit::statement_bytes) {
            throw error{cat("the array is past the limit of ", limit::statement_bytes, " bytes")};
        }
        for (std::int64_t i = 0; i < zeros; ++i) {
            add(line_number(), 0);
        }
        advance();
    }

    void read_byte() {
        const std::uint32_t line = line_number();
        const std::size_t first = line_;
        const auto value = static_cast<std::int32_t>(read_expression(1, 0).bits);
        // The complement of a byte is negative, down to -256.
        if (value < -256 || value > 255) {
            line_ = first;
            throw error{cat("the value ", value, " does not fit in a byte")};
        }
        add(line, static_cast<std::uint8_t>(value));
    }

    void add(std::uint32_t line, std::uint8_t byte) {
        if (array_.lines.empty() || array_.lines.back().number != line) {
            array_.lines.push_back({line, {}});
        }
        array_.lines.back().bytes.push_back(byte);
        ++count_;
    }

    static void check_depth(int depth) {
        if (depth > deepest_nesting) {
            throw error{cat("this nests deeper than the limit of ", deepest_nesting)};
        }
    }

    c_number read_expression(int weakest, int depth) {
        c_number left = read_operand(depth);
        for (int binds = precedence_of(token_); binds >= weakest; binds = precedence_of(token_)) {
            const char sign = token_[0];
            advance();
            left = apply_operator(sign, left, read_expression(binds + 1, depth));
        }
        return left;
    }

    c_number read_operand(int depth) {
        check_depth(depth);
        if (is_among(token_, {"~", "-", "+", "!"})) {
            const char sign = token_[0];
            advance();
            const auto [bits, is_unsigned] = read_operand(depth + 1);
            return sign == '!' ? c_number{bits == 0 ? 1U : 0U}
                               : c_number{sign == '~'   ? ~bits
                                          : sign == '-' ? 0U - bits
                                                        : bits,
                                          is_unsigned};
        }
        if (take("(")) {
            return is_byte_type(token_) ? read_cast(depth) : read_brackets(depth);
        }
        const bool is_character = character_size(token_) != 0;
        if (!is_character && (token_.empty() || !is_digit(token_[0]))) {
            refuse_token();
        }
        const c_number literal = is_character ? character_value(token_) : integer_value();
        advance();
        return literal;
    }

    c_number read_brackets(int depth) {
        const c_number inner = read_expression(1, depth + 1);
        expect(")");
        return inner;
    }

    c_number read_cast(int depth) {
        std::string_view type;
        for (; is_byte_type(token_); advance()) {
            type = token_;
        }
        expect(")");
        const c_number operand = read_operand(depth + 1);
        return type == "unsigned" ? c_number{operand.bits, true} : c_number{operand.bits & 0xFF};
    }

    c_number integer_value() {
        std::string digits = lower_case(token_);
        digits.erase(std::remove(digits.begin(), digits.end(), '\''), digits.end());
        const bool is_unsigned = digits.find('u') != std::string::npos;
        digits.erase(digits.find_last_not_of("ul") + 1);
        const std::string_view prefix = std::string_view{digits}.substr(0, 2);
        const int base = prefix == "0x" ? 16 : prefix == "0b" ? 2 : digits[0] == '0' ? 8 : 10;
        const bool prefixed = base == 16 || base == 2;
        const auto value =
            parse_digits<std::uint32_t>(std::string_view{digits}.substr(prefixed ? 2 : 0), base);
        if (!value) {
            throw error{cat(quote(token_), " is no integer of C; write hex as in 0xAE")};
        }
        array_.has_prefix = array_.has_prefix || prefixed;
        array_.has_tens = array_.has_tens || (base == 10 && *value >= 10);
        return {*value, is_unsigned || *value > 0x7FFFFFFF};
    }

    span<const code_line> lines_;
    std::size_t line_ = 0; ///< the one that holds `token_`
    std::string_view rest_;
    std::string_view token_; ///< empty at the end
    std::vector<std::int64_t> sizes_;
    std::int64_t count_ = 0;
    c_array array_;
};

} // namespace

c_array read_c_array(span<const code_line> lines) {
    return c_reader{lines}.read();
}

} // namespace lcdvp::script
