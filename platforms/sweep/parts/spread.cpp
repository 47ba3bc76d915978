#include "sweep/parts/spread.hpp"

#include "core/error_context.hpp"
#include "core/text.hpp"
#include "stimulus/script/fingerprint.hpp"
#include "sweep/row.hpp"

#include <lcdvp/error.hpp>

#include <algorithm>
#include <cmath>

namespace lcdvp::sweep {
namespace {

/// Few enough that the last bits of a library's logarithm and cosine do not show.
constexpr int drawn_digits = 6;

/// One step of SplitMix64. The standard library's distributions differ between its makers.
std::uint64_t split_mix(std::uint64_t state) {
    state += 0x9E37'79B9'7F4A'7C15;
    state = (state ^ state >> 30) * 0xBF58'476D'1CE4'E5B9;
    state = (state ^ state >> 27) * 0x94D0'49BB'1331'11EB;
    return state ^ state >> 31;
}

/// Above 0 and below 1.
double uniform_from(std::uint64_t bits) {
    return (static_cast<double>(bits >> 12) + 0.5) * 0x1p-52;
}

const domain& values_to_spread(const std::string& name, const settings& table) {
    const settings::value* known = table.find(name);
    if (known == nullptr) {
        std::vector<std::string_view> names;
        for (const settings::value& each : table.all()) {
            names.push_back(each.row->name);
        }
        throw error{cat("the chip has no such setting", did_you_mean(name, names))};
    }
    if (known->row->values.is != domain::form::quantity) {
        throw error{cat("only a number that can take any value has a spread, and this is ",
                        known->row->values.describe())};
    }
    return known->row->values;
}

} // namespace

double parse_share(std::string_view text) {
    const bool percent = !text.empty() && text.back() == '%';
    return as_printed(parse_quantity(text.substr(0, text.size() - (percent ? 1 : 0)), unit::none) /
                      (percent ? 100 : 1));
}

spread::spread(std::string name, std::string_view width, const settings& table)
    : name_{std::move(name)} {
    fingerprint letters;
    letters.add_text(name_);
    name_hash_ = letters.value();
    with_error_context("--spread " + name_, [&] {
        values_ = values_to_spread(name_, table);
        const bool is_share =
            width.empty() || width.back() == '%' || !std::isnan(read_number(width));
        width_ = is_share ? parse_share(width) : parse_quantity(width, values_.in);
        if (width_ < 0 || (is_share && width_ > 1)) {
            throw error{cat(quote(width), " is not a share from 0% to 100%, such as 3% or 0.03")};
        }
        relative_ = is_share && values_.in != unit::share;
    });
}

double spread::deviation(std::uint64_t seed, std::uint64_t part) const {
    if (part == 0) {
        return 0;
    }
    constexpr double full_turn = 6.283185307179586;
    const std::uint64_t first = split_mix(split_mix(split_mix(seed) ^ name_hash_) ^ part);
    // The method of Box and Muller.
    return std::sqrt(-2 * std::log(uniform_from(first))) *
           std::cos(full_turn * uniform_from(split_mix(first)));
}

double spread::value(double middle, double deviation) const {
    const double drawn = middle + (relative_ ? std::abs(middle) : 1) * width_ * deviation / 3;
    return std::clamp(read_number(decimal(drawn, drawn_digits)), values_.min, values_.max);
}

} // namespace lcdvp::sweep
