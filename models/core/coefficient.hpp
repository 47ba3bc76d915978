#pragma once

// The physical constants of the models, each with where it comes from. The manual's tables are
// made from these rows.

#include <array>
#include <string_view>

namespace lcdvp {

enum class basis { datasheet, fitted, assumed };

constexpr std::string_view name_of(basis from) {
    return from == basis::datasheet ? "datasheet" : from == basis::fitted ? "fitted" : "assumed";
}

/// A typical value, the limits that a real part may reach, and the source of the value.
struct estimate {
    double typical;
    double min;
    double max;
    basis from;
    std::string_view source;

    constexpr estimate within(double lowest, double highest) const {
        return {typical, lowest, highest, from, source};
    }
};

constexpr estimate from_datasheet(double value, std::string_view section) {
    return {value, value, value, basis::datasheet, section};
}

// Where nothing better is known, a value is assumed to be right within a factor of two.

constexpr estimate fitted(double value, std::string_view to_what) {
    return {value, value / 2, value * 2, basis::fitted, to_what};
}

constexpr estimate assumed(double value, std::string_view why) {
    return {value, value / 2, value * 2, basis::assumed, why};
}

inline constexpr std::string_view usual_for_cmos = "usual for a low-power CMOS driver";

/// How a coefficient differs from one part to the next, as a sum of these. A resistance moves the
/// other way, so that its current does what is said here.
namespace varies {
enum : unsigned {
    as_logic = 1,      ///< with the current of the running logic
    as_lcd_supply = 2, ///< with the current of the pump, the regulator and the followers
    as_leakage = 4,    ///< with the static current
    with_clock = 8,    ///< in proportion to the oscillator's frequency
    measurably = 16,   ///< a bench can determine it, so it is the setting `part_NAME`
};
} // namespace varies

struct coefficient {
    std::string_view name;
    std::string_view meaning;
    std::string_view unit; ///< an SI unit, or empty for a ratio
    estimate value;
    unsigned varies = 0;
};

/// A coefficient, and the member of `Values` that a model reads it from.
template <class Values>
struct coefficient_row {
    double Values::*member;
    std::string_view name;
    std::string_view meaning;
    std::string_view unit;
    estimate value;
    unsigned varies = 0;

    constexpr coefficient without_member() const { return {name, meaning, unit, value, varies}; }
};

template <class Values, std::size_t Size>
constexpr Values typical_values(const coefficient_row<Values> (&rows)[Size]) {
    static_assert(sizeof(Values) == Size * sizeof(double), "each member needs its row");
    Values values{};
    for (const coefficient_row<Values>& row : rows) {
        values.*row.member = row.value.typical;
    }
    return values;
}

/// The rows without their members, for code that serves every table.
template <class Values, std::size_t Size>
constexpr std::array<coefficient, Size>
coefficients_in(const coefficient_row<Values> (&rows)[Size]) {
    std::array<coefficient, Size> list{};
    for (std::size_t i = 0; i < Size; ++i) {
        list[i] = rows[i].without_member();
    }
    return list;
}

} // namespace lcdvp
