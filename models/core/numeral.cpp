#include "core/numeral.hpp"

#include "core/encoding.hpp"
#include "core/text.hpp"
#include "core/units.hpp"

namespace lcdvp {

std::optional<numeral> numeral_in(std::string_view cell) {
    const auto take = [&cell](std::size_t size) {
        const std::string_view front = cell.substr(0, size);
        cell.remove_prefix(front.size());
        return front;
    };
    const auto digit_at = [&cell](std::size_t i) {
        return i < cell.size() && cell[i] >= '0' && cell[i] <= '9';
    };
    const auto one_at = [&cell](std::size_t i, std::string_view signs) {
        return i < cell.size() && signs.find(cell[i]) != std::string_view::npos;
    };
    numeral found;
    take(one_at(0, "'") ? 1 : 0); // a spreadsheet's mark of a number that is stored as text
    const bool long_minus = cell.substr(0, 3) == "\u2212" || cell.substr(0, 3) == "\u2013";
    found.sign = take(long_minus ? 3 : one_at(0, "+-") ? 1 : 0);
    std::size_t end = 0;
    for (std::size_t step = 1; step > 0; end += step) {
        const std::size_t gap = one_at(end, "'") ? 1 : blank_at(cell.substr(end));
        const bool starts_group = end > 0 && digit_at(end + gap) && digit_at(end + gap + 1) &&
                                  digit_at(end + gap + 2) && !digit_at(end + gap + 3);
        step = digit_at(end) || one_at(end, ".,") ? 1 : starts_group ? gap : 0;
    }
    found.digits = take(end);
    end = one_at(0, "eE") ? (one_at(1, "+-") ? 2 : 1) : 0;
    while (end > 0 && digit_at(end)) {
        ++end;
    }
    found.exponent = take(end);
    found.unit = trim_blanks(cell);
    // A unit may also be a lone prefix, as in "150k".
    const bool fits = found.digits.find_first_of("0123456789") != std::string_view::npos &&
                      (found.unit.empty() || is_unit(found.unit) || is_unit(cat(found.unit, 'V')));
    return fits ? std::optional{found} : std::nullopt;
}

char decimal_mark_of(std::string_view digits) {
    const std::size_t last = digits.find_last_of(".,");
    if (last == std::string_view::npos) {
        return 0;
    }
    if (digits.find(digits[last]) < last) {
        return digits[last] == '.' ? ',' : '.';
    }
    const bool may_group = digits.size() == last + 4 && last >= 1 && last <= 3 && digits[0] != '0';
    return may_group ? '?' : digits[last];
}

std::string plain_digits(std::string_view digits, char mark) {
    std::string plain;
    for (std::size_t i = 0; i < digits.size(); ++i) {
        const char c = digits[i];
        const bool groups = (c == '.' || c == ',') && c != mark;
        if (groups && digits.substr(i + 1, 4).find_first_not_of("0123456789") != 3 &&
            digits.size() != i + 4) {
            return std::string{digits};
        }
        if (c == mark || (c >= '0' && c <= '9')) {
            plain += c == mark ? '.' : c;
        }
    }
    return plain;
}

} // namespace lcdvp
