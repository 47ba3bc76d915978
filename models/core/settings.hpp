#pragma once

#include "core/span.hpp"
#include "core/units.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lcdvp {

/// The values that a setting takes.
struct domain {
    enum class form { quantity, integer, choice, text };

    form is;
    unit in = unit::none;
    double min = 0;
    double max = 0;
    std::string_view words = {}; ///< the choices with commas between, or the shape of a text
    /// Runs before the range is checked, and throws lcdvp::error with the cause.
    void (*check)(std::string_view value) = nullptr;

    /// "0V to 20V", "6, 9, 10 or 11"
    std::string describe() const;
};

constexpr domain quantity(unit in, double min, double max) {
    return {domain::form::quantity, in, min, max};
}
constexpr domain integer(double min, double max, void (*check)(std::string_view) = nullptr) {
    return {domain::form::integer, unit::none, min, max, {}, check};
}
/// Words or numbers. A number matches by value, so "5.0" is the choice "5".
constexpr domain one_of(std::string_view choices) {
    return {domain::form::choice, unit::none, 0, 0, choices};
}
constexpr domain any_text(std::string_view shape, void (*check)(std::string_view) = nullptr) {
    return {domain::form::text, unit::none, 0, 0, shape, check};
}

/// One row of a chip's table of settings.
struct setting {
    enum class role {
        board, ///< a strap, a part or a condition
        drive, ///< a register that the reference driver writes
    };

    std::string_view name;
    role is;
    domain values;
    std::string_view preset; ///< the default; empty if there is none, or if `help` explains it
    std::string_view help;
};

/// A value for each row of a table. Asking for a name that is not in the table is a bug.
class settings {
public:
    /// The rows are referred to, not copied.
    explicit settings(const std::vector<span<const setting>>& tables);

    /// Throws lcdvp::error that names the setting, or the nearest known one.
    void set(std::string_view name, std::string_view text);

    struct value {
        const setting* row;
        std::string text; ///< empty if there is no value
        std::optional<double> number;
        bool given; ///< by the user, and not by default
    };

    const std::vector<value>& all() const { return values_; }

    /// Null if the table has no such row. Letter case is free.
    const value* find(std::string_view name) const;

    bool given(std::string_view name) const { return at(name).given; }
    double number(std::string_view name) const { return at(name).number.value(); }
    int whole(std::string_view name) const { return static_cast<int>(number(name)); }
    std::optional<double> number_if_set(std::string_view name) const { return at(name).number; }
    const std::string& text(std::string_view name) const { return at(name).text; }

private:
    const value& at(std::string_view name) const;

    std::vector<value> values_;
};

} // namespace lcdvp
