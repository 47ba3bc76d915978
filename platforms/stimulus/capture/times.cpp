#include "stimulus/capture/times.hpp"

#include "core/text.hpp"
#include "core/units.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <charconv>
#include <ctime>

namespace lcdvp::capture {
namespace {

constexpr wide_time second = picoseconds{1s}.count();
constexpr wide_time largest = second * second * 1'000'000; // far from overflow, and from any use

bool take(std::string_view& text, std::string_view start) {
    const bool there = starts_with(text, start);
    text.remove_prefix(there ? start.size() : 0);
    return there;
}

// A mark between two groups of digits, where it is not the decimal one.
bool take_group_mark(std::string_view& text) {
    std::string_view rest = text;
    if (const std::size_t blank = blank_at(rest); blank != 0) {
        rest.remove_prefix(blank);
    } else if (!take(rest, ",") && !take(rest, ".") && !take(rest, "'") && !take(rest, "\u2019")) {
        return false;
    }
    if (std::min(rest.find_first_not_of("0123456789"), rest.size()) != 3) {
        return false;
    }
    text = rest;
    return true;
}

// Where the decimal mark is, if there is one: a mark that comes twice separates groups.
const char* decimal_mark(std::string_view text) {
    const std::size_t last = text.find_last_of(".,");
    return last != std::string_view::npos && text.find(text[last]) == last ? &text[last] : nullptr;
}

std::optional<wide_time> scale(wide_time digits, int power) {
    for (; power > 0 && digits != 0; --power) {
        if (digits > largest) {
            return std::nullopt;
        }
        digits *= 10;
    }
    wide_time divisor = 1;
    for (; power < 0 && divisor <= largest * 100; ++power) {
        divisor *= 10;
    }
    return divisor == 1 ? digits : (digits + divisor / 2) / divisor;
}

std::optional<wide_time> parse_number(std::string_view text, int power, const char* mark) {
    const bool negative = take(text, "-") || take(text, "\u2212");
    if (!negative) {
        take(text, "+");
    }
    wide_time digits = 0;
    bool any = false;
    bool in_fraction = false;
    while (!text.empty()) {
        if (is_digit(text.front())) {
            const bool fits = digits < largest;
            digits = fits ? digits * 10 + (text.front() - '0') : digits;
            power += (fits ? 0 : 1) - (in_fraction ? 1 : 0);
            any = true;
        } else if (text.data() == mark) {
            in_fraction = true;
        } else if (any && !in_fraction && take_group_mark(text)) {
            continue;
        } else {
            break;
        }
        text.remove_prefix(1);
    }
    if (take(text, "e") || take(text, "E")) {
        take(text, "+");
        std::int16_t exponent = 0;
        const auto [end, fault] = std::from_chars(text.begin(), text.end(), exponent);
        any = any && fault == std::errc{};
        text.remove_prefix(static_cast<std::size_t>(end - text.begin()));
        power += exponent;
    }
    const auto value = any && text.empty() ? scale(digits, power) : std::nullopt;
    return value && negative ? -*value : value;
}

// "2025-03-01T12:00:00.000104250+01:00"
std::optional<wide_time> parse_date(std::string_view text) {
    const std::string head{text.substr(0, 10)};
    const std::string clock{text.substr(11, 8)};
    std::tm fields{};
    if (::strptime(head.c_str(), "%Y-%m-%d", &fields) != head.c_str() + head.size() ||
        ::strptime(clock.c_str(), "%H:%M:%S", &fields) != clock.c_str() + clock.size()) {
        return std::nullopt;
    }
    text.remove_prefix(19);
    const std::string_view fraction = text.substr(0, text.find_first_of("Z+- "));
    const std::string zone{trim(text.substr(fraction.size()))};
    std::tm offset{};
    const auto part = fraction.empty() ? 0 : parse_scaled(fraction, 12);
    if (!part || (!zone.empty() && ::strptime(zone.c_str(), "%z", &offset) == nullptr)) {
        return std::nullopt;
    }
    return (::timegm(&fields) - offset.tm_gmtoff) * second + *part;
}

} // namespace

std::optional<wide_time> parse_scaled(std::string_view text, int power) {
    return parse_number(text, power, decimal_mark(text));
}

std::optional<wide_time> parse_count(std::string_view text) {
    if (auto whole = parse_number(text, 0, nullptr);
        whole && text.find_first_of("eE") == text.npos) {
        return whole;
    }
    // A spreadsheet may write "12.0" or "1.2E+07".
    const auto thousandths = parse_scaled(text, 3);
    return thousandths && *thousandths % 1000 == 0 ? std::optional{*thousandths / 1000}
                                                   : std::nullopt;
}

std::optional<wide_time> parse_instant(std::string_view text, int power) {
    const bool is_date = text.size() >= 19 && text[4] == '-' && text[13] == ':';
    if (!is_date && !text.empty() && text.back() == 's') {
        const std::size_t digits = text.find_last_of("0123456789") + 1;
        const auto own = power_of_unit(squeezed(text.substr(digits)));
        return own ? parse_scaled(text.substr(0, digits), *own) : std::nullopt;
    }
    return is_date ? parse_date(text) : parse_scaled(text, power);
}

std::optional<int> power_of_unit(std::string_view lower_case_name) {
    static constexpr std::pair<std::string_view, int> prefixes[] = {
        {"", 12},      {"m", 9},     {"milli", 9}, {"u", 6},    {"\u00B5", 6},
        {"\u03BC", 6}, {"micro", 6}, {"n", 3},     {"nano", 3}, {"p", 0},
        {"pico", 0},   {"f", -3},    {"femto", -3}};
    for (const auto& [prefix, power] : prefixes) {
        std::string_view rest = lower_case_name;
        if (take(rest, prefix) && (rest == "s" || rest == "sec" || rest == "secs" ||
                                   rest == "second" || rest == "seconds")) {
            return power;
        }
    }
    return std::nullopt;
}

double parse_sample_rate(std::string_view text) {
    std::string plain{text};
    std::replace(plain.begin(), plain.end(), ',', '.');
    const double rate = parse_quantity(plain, unit::hertz);
    if (rate < 1 || rate > 1e12) {
        throw error{cat("the sample rate ", quote(text), " is not between 1 Hz and 1000 GHz")};
    }
    return rate;
}

double period_ps(const description& about) {
    if (!about.sample_rate_hz) {
        throw error{
            cat(about.file, ": the sample rate is missing; give it as in --sample-rate 4MHz")};
    }
    return 1e12 / *about.sample_rate_hz;
}

picoseconds time_axis::place(wide_time time, const text_file& file) {
    const bool first = !base_;
    if (first) {
        constexpr wide_time day = picoseconds{24h}.count();
        base_ = time > day || time < -day ? time : 0;
    }
    time -= *base_;
    if (time > time_limit.count()) {
        file.fail("the time is past the limit of 100 days");
    }
    if (!first && time < latest_.count()) {
        file.fail(cat("time runs backwards, from ", with_unit(to_seconds(latest_), "s", 12), " to ",
                      with_unit(static_cast<double>(time) / 1e12, "s", 12),
                      "; export the capture again, or sort it by time"));
    }
    latest_ = picoseconds{static_cast<std::int64_t>(time)};
    return latest_;
}

} // namespace lcdvp::capture
