#include "sweep/axis.hpp"

#include "core/encoding.hpp"
#include "core/error_context.hpp"
#include "core/text.hpp"
#include "sweep/row.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>

namespace lcdvp::sweep {
namespace {

constexpr int exact_digits = 15;

bool is_hex(std::string_view text) {
    return equal_ignoring_case(text.substr(0, 2), "0x");
}

double parse_number(std::string_view text, unit in) {
    return is_hex(text) ? static_cast<double>(parse_integer(text)) : parse_quantity(text, in);
}

double number_or_nan(std::string_view text, unit in) {
    try {
        return parse_number(text, in);
    } catch (const error&) {
        return no_value;
    }
}

/// "0..9:3" has three parts, and a single value one.
std::vector<std::string_view> parts_of(std::string_view item) {
    const std::size_t dots = item.find("..");
    if (dots == std::string_view::npos) {
        return {item};
    }
    std::vector<std::string_view> parts = split(item.substr(dots + 2), ':');
    parts.insert(parts.begin(), trim(item.substr(0, dots)));
    parts.resize(std::max<std::size_t>(parts.size(), 2));
    return parts;
}

/// A parameter has no unit of its own, so it takes the first in which its whole list can be read.
unit unit_of_parameter(const std::vector<std::string_view>& items) {
    for (const unit in : {unit::none, unit::second, unit::celsius, unit::hertz, unit::volt}) {
        const auto reads = [in](std::string_view item) {
            const auto parts = parts_of(item);
            return std::none_of(parts.begin(), parts.end(), [in](std::string_view part) {
                return std::isnan(number_or_nan(part, in));
            });
        };
        if (std::all_of(items.begin(), items.end(), reads)) {
            return in;
        }
    }
    return unit::none;
}

bool is_whole(double number) {
    return std::trunc(number) == number;
}

/// Whether a step of 1 goes without saying: "-20C" and "0x3F", but not "2.7V", "4MHz" or "5min".
bool counts_in_ones(std::string_view text, double number) {
    const std::size_t start = std::min(text.find_first_of("0123456789"), text.size());
    const std::string_view digits =
        text.substr(start, text.find_first_not_of("0123456789.eE+", start) - start);
    return is_whole(number) && (is_hex(text) || read_number(digits) == std::abs(number));
}

/// Zero is the same in any unit.
bool is_bare(std::string_view text) {
    return std::abs(number_or_nan(text, unit::none)) > 0 &&
           text.find_last_of("0123456789.") == text.size() - 1;
}

bool has_unit(std::string_view text, unit in) {
    return !std::isnan(number_or_nan(text, in)) && !is_hex(text) &&
           text.find_last_of("0123456789.") != text.size() - 1;
}

/// "50,100,200ms" is 50 s, "100..400kHz:100kHz" starts at 100 Hz, and "22,5C" is two values.
std::string doubt_about(const std::vector<std::string_view>& items, unit in) {
    std::string_view bare;
    bool units = false;
    bool fraction = false;
    for (std::size_t i = 0; i < items.size(); ++i) {
        std::vector<std::string_view> parts = parts_of(items[i]);
        // In "-20C..70C:10" the step can mean nothing else.
        if (parts.size() == 3 && is_bare(parts[2]) && in == unit::celsius) {
            parts.pop_back();
        }
        for (const std::string_view part : parts) {
            bare = bare.empty() && is_bare(part) ? part : bare;
            units = units || has_unit(part, in);
        }
        fraction =
            fraction || (i > 0 && parts.size() == 1 && is_bare(items[i - 1]) &&
                         has_unit(items[i], in) && items[i].find_first_not_of("0123456789") == 1);
    }
    if (bare.empty() || !units) {
        return {};
    }
    return cat("the list mixes bare numbers with units, and ", bare, " is taken as ",
               format_quantity(parse_number(bare, in), in), "; give each number its unit",
               fraction ? ", and write a fraction with a point, as a comma starts a new value"
                        : "");
}

} // namespace

axis::axis(std::string name, std::string_view list, const domain* values) : name_{std::move(name)} {
    const std::vector<std::string_view> items = split(list, ',');
    unit_ = values != nullptr ? values->in : unit_of_parameter(items);
    const bool is_text = values != nullptr && values->is == domain::form::text;
    with_error_context(name_, [&] {
        if (items.empty()) {
            throw error{"the list of values is empty"};
        }
        if (!is_utf8(list)) { // no manifest could hold it
            throw error{"the list of values is not UTF-8"};
        }
        for (const std::string_view item : items) {
            if (item.empty()) {
                throw error{cat(quote(list), " has an empty value")};
            }
            if (const auto ends = split(item, '-');
                !is_text && ends.size() == 2 && is_digits(ends[0]) && is_digits(ends[1])) {
                throw error{cat("write the range ", quote(item), " as ", ends[0], "..", ends[1])};
            }
            stretch next = is_text                      ? stretch{std::string{item}, no_value}
                           : parts_of(item).size() == 1 ? single(item)
                                                        : range(item);
            next.start = size_;
            size_ += next.count;
            stretches_.push_back(std::move(next));
        }
        doubt_ = is_text ? "" : doubt_about(items, unit_);
    });
}

axis::stretch axis::single(std::string_view text) const {
    return {std::string{text}, number_or_nan(text, unit_)};
}

axis::stretch axis::range(std::string_view text) {
    const std::vector<std::string_view> parts = parts_of(text);
    if (parts.size() > 3 || std::count(parts.begin(), parts.end(), "") > 0 ||
        text.find("...") != std::string_view::npos) {
        throw error{cat(quote(text), " is not a range like 0..63 or 0..63:4")};
    }
    const double first = parse_number(parts[0], unit_);
    const double last = parse_number(parts[1], unit_);
    const double step = parts.size() == 3 ? parse_number(parts[2], unit_) : 1;
    if (last < first) {
        throw error{cat("the range ", quote(text), " runs backward")};
    }
    if (step <= 0) {
        throw error{cat("the step of ", quote(text), " must be above zero")};
    }
    if (parts.size() == 2 && !(counts_in_ones(parts[0], first) && counts_in_ones(parts[1], last))) {
        throw error{cat("the range ", quote(text), " needs a step after a colon")};
    }
    // Tenths are not exact in binary, and 2.7..3.3:0.1 has to reach its end.
    stretch made{std::string{parts[0]}, first, step};
    const double steps = std::round((last - first) / step);
    made.count = steps > 0 && made.at(steps) > (is_whole(last) ? last : as_printed(last))
                     ? steps
                     : steps + 1;
    if (last - made.at(made.count - 1) > step * 1e-6) {
        short_range_ = text;
    }
    return made;
}

double axis::stretch::at(double offset) const {
    const double sum = first + offset * step;
    if (offset == 0 || is_whole(sum)) {
        return sum;
    }
    return std::abs(sum) < step * 1e-9 ? 0 : as_printed(sum);
}

const axis::stretch& axis::stretch_of(std::uint64_t index) const {
    return *std::prev(
        std::partition_point(stretches_.begin(), stretches_.end(), [index](const stretch& each) {
            return each.start <= static_cast<double>(index);
        }));
}

double axis::number(std::uint64_t index) const {
    const stretch& within = stretch_of(index);
    return within.at(static_cast<double>(index) - within.start);
}

std::string axis::value(std::uint64_t index) const {
    const double at = number(index);
    return std::isnan(at) ? stretch_of(index).typed : decimal(at, exact_digits);
}

std::string axis::shown(std::uint64_t index) const {
    const double at = number(index);
    return std::isnan(at) || unit_ == unit::none ? value(index) : format_quantity(at, unit_);
}

bool axis::is_numeric() const {
    return std::none_of(stretches_.begin(), stretches_.end(),
                        [](const stretch& each) { return std::isnan(each.first); });
}

double axis::lowest() const {
    double found = no_value;
    for (const stretch& each : stretches_) {
        found = std::fmin(found, each.first);
    }
    return found;
}

double axis::highest() const {
    double found = no_value;
    for (const stretch& each : stretches_) {
        found = std::fmax(found, each.at(each.count - 1));
    }
    return found;
}

std::vector<std::string> axis::witnesses() const {
    constexpr double from_each_start = 256;
    std::vector<std::string> texts;
    for (const stretch& each : stretches_) {
        texts.push_back(each.typed);
        const auto first = static_cast<std::uint64_t>(each.start);
        if (each.count > 1) {
            texts.push_back(value(first + static_cast<std::uint64_t>(each.count) - 1));
        }
        const auto more = static_cast<std::uint64_t>(std::min(each.count - 1, from_each_start));
        for (std::uint64_t offset = 1; offset < more; ++offset) {
            texts.push_back(value(first + offset));
        }
    }
    return texts;
}

} // namespace lcdvp::sweep
